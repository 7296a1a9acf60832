//! Tells prose by its words: they have letters that the answer has no use for.

use std::collections::HashSet;

use crate::syntax::parts::outline::{Line, Role};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan;

/// With so many words of prose, a line is a sentence whatever else it has in it.
pub const LONG_SENTENCE: usize = 6;
/// With so many, it is one if it also looks like a title.
const SHORT_SENTENCE: usize = 3;
/// How many lines of a long answer its vocabulary is taken from.
const MOST_LINES: usize = 1000;
/// The fewest characters in a word that a capital at its start shows to be prose.
const SHORTEST_CAPITALISED: usize = 4;
/// The scripts of Chinese and Japanese come after this character.
const START_OF_KANA: char = '\u{3040}';
/// So many characters of those scripts count as two words.
const UNSPACED_PHRASE: usize = 4;

const HEADINGS: [&str; 12] = [
    "exercise",
    "problem",
    "question",
    "homework",
    "hw",
    "answer",
    "solution",
    "task",
    "name",
    "student",
    "assignment",
    "part",
];
const KEYWORDS: [&str; 4] = ["start", "initial", "accept", "final"];
const EMPTY_WORD: [&str; 3] = ["eps", "epsilon", "lambda"];

/// The names and letters that the answer itself uses.
pub struct Vocabulary<'t> {
    words: HashSet<&'t str>,
    /// The words without their final digits: `q` for `q0`.
    stems: HashSet<&'t str>,
    letters: HashSet<char>,
    is_regex: bool,
}

impl<'t> Vocabulary<'t> {
    pub fn new(reader: &Reader<'_>, answer: &[Line<'t>]) -> Self {
        let lines = answer.iter().map(content).flat_map(str::lines).take(MOST_LINES);
        let words: HashSet<&str> = lines.flat_map(words).collect();

        let mut stems = HashSet::new();
        let mut letters = HashSet::new();
        for &word in &words {
            if is_numbered(word) {
                stems.insert(stem(word));
            }
            // A declared alphabet says which small letters count, whatever the answer's names have in them.
            letters.extend(word.chars().filter(|c| !reader.options.closed || !c.is_lowercase()));
        }
        for name in reader.alphabet().names() {
            if let Ok(letter) = name.parse::<char>() {
                letters.insert(letter);
            }
        }
        Self { words, stems, letters, is_regex: matches!(answer, [only] if is_loose(only)) }
    }

    /// Whether the answer has `word` in it. A bare number does not count.
    fn uses(&self, word: &str) -> bool {
        self.words.contains(word) && !stem(word).is_empty()
    }

    /// Whether `word` belongs to a human language rather than to the answer.
    fn is_prose(&self, word: &str) -> bool {
        let length = word.chars().count();
        let is_name = self.words.contains(word) || (is_numbered(word) && self.stems.contains(stem(word)));
        let is_epsilon = EMPTY_WORD.iter().any(|known| known.eq_ignore_ascii_case(word));
        if length < 2 || is_name || is_epsilon {
            return false;
        }
        let mut strange_capitals = 0;
        for c in word.chars().filter(|c| !self.letters.contains(c)) {
            if c.is_uppercase() {
                strange_capitals += 1;
            } else if c.is_alphabetic() && !matches!(c, 'ε' | 'λ') {
                return true;
            }
        }
        // One strange capital may be a mistyped variable.
        let is_capitalised = word.starts_with(|c: char| c.is_uppercase() && !self.letters.contains(&c));
        strange_capitals >= 2 || (is_capitalised && length >= SHORTEST_CAPITALISED)
    }

    pub fn prose_words(&self, line: &str) -> usize {
        let mut count = 0;
        for word in words(line) {
            if self.is_prose(word) {
                count += if is_unspaced_phrase(word) { 2 } else { 1 };
            }
        }
        count
    }

    /// Whether `line` is so plainly a sentence that it can be left out wherever it stands.
    pub(super) fn is_sentence(&self, line: &str) -> bool {
        // It goes on with the line before, or is a row of a table.
        if line.starts_with('|') {
            return false;
        }
        let prose = self.prose_words(line);
        prose >= LONG_SENTENCE
            || (prose >= SHORT_SENTENCE && self.is_title(line))
            || (prose >= 2 && is_gloss(line) && !self.is_regex)
    }

    pub fn is_title(&self, line: &str) -> bool {
        let Some(first) = words(line).next() else { return false };
        if line.contains("closure(") || self.restates_question(line, first) {
            return true;
        }
        // "Start in A" may be a header in other words, and "Final answer: a*" a second answer.
        if self.may_be_header(line, first) || (self.is_regex && has_operator(line)) {
            return false;
        }
        if is_heading(first) && !self.uses(first) {
            return true;
        }
        let after_first = line[scan::offset(line, first) + first.len()..].trim_start_matches(['\'', ' ']);
        if self.starts_as_statement(first, after_first) {
            return false;
        }
        match self.prose_words(line) {
            0 => self.is_only_number(first, after_first),
            1 => {
                let starts_as_title = self.is_prose(first) || self.may_be_number(first);
                starts_as_title && !line.contains('|') && !words(line).any(|word| self.uses(word))
            }
            _ => true,
        }
    }

    /// `L = {words that end in b}`.
    fn restates_question(&self, line: &str, first: &str) -> bool {
        matches!(first, "L" | "L1" | "L2") && line.contains('=') && line.contains('{') && !self.words.contains(first)
    }

    /// Whether a line starts with a word such as "start", and goes on to name a part of the answer.
    fn may_be_header(&self, line: &str, first: &str) -> bool {
        if !words(line).take(2).any(starts_with_keyword) {
            return false;
        }
        let names_a_part = words(line).any(|word| word != first && self.uses(word) && has_capital_or_digit(word));
        names_a_part || words(line).last().is_some_and(|last| self.uses(last))
    }

    /// Whether a name stands before a sign, as in a rule or move whose arrow was mistyped.
    fn starts_as_statement(&self, first: &str, after_first: &str) -> bool {
        if self.uses(first) && !after_first.starts_with(char::is_alphanumeric) {
            return true;
        }
        let is_variable = stem(first).chars().count() == 1 && first.starts_with(char::is_uppercase);
        is_variable && after_first.starts_with(['=', '>'])
    }

    /// `2` or `Q1`, but not `ab1` where those letters are symbols.
    fn may_be_number(&self, word: &str) -> bool {
        is_numbered(word)
            && stem(word).chars().all(|c| c.is_alphabetic() && !(c.is_lowercase() && self.letters.contains(&c)))
    }

    /// `Q1`, `2.` or `3b)`, with nothing after it.
    fn is_only_number(&self, first: &str, after_first: &str) -> bool {
        if self.uses(first) || !after_first.chars().all(|c| matches!(c, '.' | ')' | ':' | '*')) {
            return false;
        }
        // Digits alone could be a word, so they need a letter before them or a mark after.
        let has_letter = self.may_be_number(first) && !stem(first).is_empty();
        let has_mark = first.starts_with(|c: char| c.is_ascii_digit()) && after_first.starts_with(['.', ')', ':']);
        has_letter || has_mark
    }
}

/// What a line adds to the answer. A header's key is prose.
fn content<'t>(line: &Line<'t>) -> &'t str {
    match line.role {
        Role::Header(_, value) => value,
        _ => line.text,
    }
}

/// Whether a line has no arrow and no key.
pub fn is_loose(line: &Line<'_>) -> bool {
    matches!(line.role, Role::Other | Role::Definition { .. })
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

fn stem(word: &str) -> &str {
    word.trim_end_matches(char::is_numeric)
}

fn is_numbered(word: &str) -> bool {
    word.ends_with(char::is_numeric)
}

pub fn is_heading(word: &str) -> bool {
    HEADINGS.iter().any(|heading| heading.eq_ignore_ascii_case(stem(word)))
}

fn starts_with_keyword(word: &str) -> bool {
    for keyword in KEYWORDS {
        if let Some(start) = word.get(..keyword.len())
            && start.eq_ignore_ascii_case(keyword)
        {
            return true;
        }
    }
    false
}

fn has_capital_or_digit(word: &str) -> bool {
    word.contains(|c: char| c.is_uppercase() || c.is_numeric())
}

/// Two stars together are Markdown's bold.
fn has_operator(line: &str) -> bool {
    line.split("**").any(|part| part.contains(['|', '*', '∪']))
}

/// Chinese and Japanese put no spaces between their words.
fn is_unspaced_phrase(word: &str) -> bool {
    word.chars().filter(|&c| c >= START_OF_KANA && c.is_alphabetic()).count() >= UNSPACED_PHRASE
}

/// `q0: nothing seen yet` says what a state stands for.
fn is_gloss(line: &str) -> bool {
    let Some((name, _)) = line.split_once(": ") else { return false };
    scan::is_name(&scan::flattened(name)) && !line.contains(['|', '*'])
}
