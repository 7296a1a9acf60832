//! Tells a title or a name above an answer from a line of the answer that was mistyped.
//!
//! When in doubt a line is not a title: an error costs a minute, a skipped rule costs marks.

use std::borrow::Cow;
use std::collections::HashSet;

use super::outline::{Key, Line, Role};
use super::reader::Reader;
use crate::model::{Code, Diagnostic};
use crate::syntax::text::{Text, scan};

/// With so many words of prose, a line is a sentence whatever else it has in it.
pub const LONG_SENTENCE: usize = 6;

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

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// The names and letters that the answer itself uses.
pub struct Vocabulary<'t> {
    words: HashSet<&'t str>,
    /// The words without their final digits: `q` for `q0`.
    stems: HashSet<&'t str>,
    letters: HashSet<char>,
    is_regex: bool,
}

fn stem(word: &str) -> &str {
    word.trim_end_matches(char::is_numeric)
}

fn is_heading(word: &str) -> bool {
    HEADINGS.iter().any(|heading| heading.eq_ignore_ascii_case(stem(word)))
}

impl<'t> Vocabulary<'t> {
    pub fn new(reader: &Reader<'_>, answer: &[Line<'t>]) -> Self {
        let content = |line: &Line<'t>| if let Role::Header(_, value) = line.role { value } else { line.text };
        let words: HashSet<&str> = answer.iter().map(content).flat_map(str::lines).take(1000).flat_map(words).collect();
        let used = words.iter().flat_map(|word| word.chars()).filter(|c| !reader.options.closed || !c.is_lowercase());
        let letters = used.chain(reader.alphabet().names().filter_map(|name| name.parse::<char>().ok())).collect();
        let stems = words.iter().filter(|word| stem(word) != **word).map(|word| stem(word)).collect();
        Self { words, stems, letters, is_regex: matches!(answer, [only] if is_loose(only)) }
    }

    /// Whether `word` belongs to a human language rather than to the answer.
    fn is_prose(&self, word: &str) -> bool {
        let strange =
            |wanted: fn(char) -> bool| word.chars().filter(|&c| wanted(c) && !self.letters.contains(&c)).count();
        let length = word.chars().count();
        let is_name = self.words.contains(word) || (stem(word) != word && self.stems.contains(stem(word)));
        let is_epsilon = ["eps", "epsilon", "lambda"].iter().any(|known| known.eq_ignore_ascii_case(word));
        let capitalised = length >= 4 && word.starts_with(|c: char| c.is_uppercase() && !self.letters.contains(&c));
        let foreign_letters = strange(|c| c.is_alphabetic() && !c.is_uppercase() && !matches!(c, 'ε' | 'λ'));
        length >= 2
            && !is_name
            && !is_epsilon
            && (foreign_letters > 0 || strange(char::is_uppercase) >= 2 || capitalised)
    }

    pub fn prose_words(&self, line: &str) -> usize {
        // Chinese and Japanese put no spaces between their words.
        let is_unspaced = |word: &str| word.chars().filter(|&c| c >= '\u{3040}' && c.is_alphabetic()).count() >= 4;
        words(line).filter(|word| self.is_prose(word)).map(|word| if is_unspaced(word) { 2 } else { 1 }).sum()
    }

    /// Whether `line` is so plainly a sentence that it can be left out wherever it stands.
    fn is_sentence(&self, line: &str) -> bool {
        let prose = self.prose_words(line);
        // `q0: nothing seen yet` says what a state stands for.
        let is_gloss = line.split_once(": ").is_some_and(|(name, _)| scan::is_name(&scan::flattened(name)))
            && !line.contains(['|', '*']);
        !line.starts_with('|')
            && (prose >= LONG_SENTENCE
                || (prose >= 3 && self.is_title(line))
                || (prose >= 2 && is_gloss && !self.is_regex))
    }

    pub fn is_title(&self, line: &str) -> bool {
        let Some(first) = words(line).next() else { return false };
        let after_first = line.split_once(first).map_or("", |(_, after)| after).trim_start_matches(['\'', ' ']);
        if line.contains("closure(") {
            return true;
        }
        // `L = {words that end in b}` restates the question.
        if matches!(first, "L" | "L1" | "L2") && line.contains('=') && line.contains('{') && !self.words.contains(first)
        {
            return true;
        }
        let is_used = |word: &str| self.words.contains(word) && !stem(word).is_empty();
        let is_keyword = |word: &str| {
            ["start", "initial", "accept", "final"]
                .iter()
                .any(|keyword| word.get(..keyword.len()).is_some_and(|own| own.eq_ignore_ascii_case(keyword)))
        };
        // "Start in A" may be a header in other words, and "Final answer: a*" a second answer.
        let names_a_part = words(line)
            .any(|word| is_used(word) && word.contains(|c: char| c.is_uppercase() || c.is_numeric()) && word != first);
        let has_operator = line.replace("**", "").contains(['|', '*', '∪']);
        if (words(line).take(2).any(is_keyword) && (names_a_part || words(line).last().is_some_and(is_used)))
            || (has_operator && self.is_regex)
        {
            return false;
        }
        if is_heading(first) && !is_used(first) {
            return true;
        }
        let is_variable = stem(first).chars().count() == 1 && first.starts_with(char::is_uppercase);
        let is_number = stem(first) != first
            && stem(first).chars().all(|c| c.is_alphabetic() && !(c.is_lowercase() && self.letters.contains(&c)));
        let prose = self.prose_words(line);
        if (is_used(first) && !after_first.starts_with(char::is_alphanumeric))
            || (is_variable && after_first.starts_with(['=', '>']))
        {
            return false;
        }
        match prose {
            // `Q1`, `2.` or `3b)`, with nothing after it.
            0 => {
                let closed =
                    after_first.starts_with(['.', ')', ':']) && first.starts_with(|c: char| c.is_ascii_digit());
                !is_used(first)
                    && (closed || (is_number && !stem(first).is_empty()))
                    && after_first.chars().all(|c| matches!(c, '.' | ')' | ':' | '*'))
            }
            1 => (self.is_prose(first) || is_number) && !line.contains('|') && !words(line).any(is_used),
            _ => true,
        }
    }
}

/// Notes that `line` was left out. Unless it is only a name or a number, it may have mattered.
pub fn skip(reader: &mut Reader<'_>, text: &Text<'_>, line: &str) {
    let note =
        Diagnostic::note(Code::SkippedText, "this line is taken for a title or remark, and is not part of the answer")
            .at(text.span(line))
            .help("start it with `#` or `//` to say so");
    let mut words = words(line);
    let first = words.next().unwrap_or("");
    let others = words.count();
    let is_name = ["name", "student"].iter().any(|word| word.eq_ignore_ascii_case(first));
    let is_number = others == 0 || (others == 1 && is_heading(first) && !line.trim_end_matches(':').contains(':'));
    if is_name || is_number { reader.report(note) } else { reader.guess(note) }
}

/// Whether a line has no arrow and no key.
fn is_loose(line: &Line<'_>) -> bool {
    matches!(line.role, Role::Other | Role::Definition { .. })
}

/// Drops the titles above the lines that `is_answer` picks, remarks outside a fence, and whole sentences.
pub fn strip<'l, 't>(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    lines: &'l [Line<'t>],
    is_answer: impl Fn(usize, &Line<'t>) -> bool,
) -> Cow<'l, [Line<'t>]> {
    let picked = || lines.iter().enumerate().filter(|(index, line)| is_answer(*index, line));
    if picked().count() == lines.len() {
        return lines.into();
    }
    let answer: Vec<Line<'t>> = picked().map(|(_, line)| *line).collect();
    let vocabulary = Vocabulary::new(reader, &answer);
    let mut kept: Vec<Line<'t>> = Vec::new();
    let mut is_above = true;
    for (index, line) in lines.iter().enumerate() {
        // Where `#` is a symbol it starts no comment, yet people write comments with it.
        let is_set_apart = is_above || line.outside_fence || line.text.starts_with("# ") || line.text.ends_with(':');
        let is_remark = || (is_set_apart && vocabulary.is_title(line.text)) || vocabulary.is_sentence(line.text);
        if !is_answer(index, line) && is_remark() {
            skip(reader, text, line.text);
        } else {
            is_above &= matches!(line.role, Role::Header(Key::Alphabet, _));
            kept.push(*line);
        }
    }
    kept.into()
}

/// Drops titles from a notation in which every line has an arrow or a key.
pub fn strip_plain<'l, 't>(reader: &mut Reader<'_>, text: &Text<'_>, lines: &'l [Line<'t>]) -> Cow<'l, [Line<'t>]> {
    strip(reader, text, lines, |_, line| !is_loose(line))
}
