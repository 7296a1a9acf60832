//! What people write before a regex on its line: `regex:`, `R =`, `1.` or a few words.

use crate::model::phrase::code;
use crate::model::{Code, Diagnostic};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::Reader;
use crate::syntax::parts::title::Vocabulary;
use crate::syntax::text::{Text, scan};

/// As in `1. Answer: R = …`.
const MOST_LEAD_INS: usize = 3;
/// The most words of a sentence that leads into a regex.
const MOST_WORDS: usize = 40;

const KNOWN_LABELS: [&str; 5] = ["regex", "answer", "r", "re", "l"];

const LETTER: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "if it is a number, remove it; if not, remove the parentheses",
    others_are_rare: true,
};

struct LeadIn<'t> {
    written: &'t str,
    after: &'t str,
    /// Whether it could be part of the regex, so that dropping it is a guess.
    is_doubtful: bool,
}

/// The expression on `line`, without what leads into it.
pub fn without<'t>(reader: &mut Reader<'_>, text: &Text<'_>, line: &'t str) -> &'t str {
    let mut rest = line;
    for _ in 0..MOST_LEAD_INS {
        let Some(LeadIn { written, after, is_doubtful }) = find(reader, rest) else { break };
        let message = format!("{} is taken for a label, and is not part of the regex", code(written));
        let note = Diagnostic::note(Code::SkippedText, message).at(text.span(written));
        if is_doubtful {
            reader.guess(note);
        } else if !written.eq_ignore_ascii_case("regex") {
            reader.report(note);
        }
        rest = after.trim();
    }
    without_question_letter(reader, text, rest)
}

fn find<'t>(reader: &Reader<'_>, line: &'t str) -> Option<LeadIn<'t>> {
    if let Some((label, after)) = numbered(reader, line).or_else(|| labelled(reader, line)) {
        let written = label.trim();
        // Over digits, `1. 0` could be a concatenation.
        let is_doubtful = written.strip_suffix('.').is_some_and(|number| reader.spells(number));
        return Some(LeadIn { written, after, is_doubtful });
    }
    let (prose, after) = after_prose(reader, line)?;
    Some(LeadIn { written: prose.trim(), after, is_doubtful: true })
}

/// In `(a) b*` the first part is a regex, but may also be the number of the question.
fn without_question_letter<'t>(reader: &mut Reader<'_>, text: &Text<'_>, line: &'t str) -> &'t str {
    let Some((mark, after)) = line.split_once(' ') else { return line };
    let may_be_number = letter(mark).is_some() || (reader.options.is_answer && mark == "(1)");
    if !may_be_number {
        return line;
    }
    let mut meanings = [(line, "part of the regex"), (after.trim(), "the number of the question")];
    if !reader.options.is_answer {
        let message = format!("{} is read as part of the regex, not as the number of the question", code(mark));
        reader.report(Diagnostic::warning(LETTER.code, message).at(text.span(mark)).help(LETTER.help));
    } else if after.starts_with(' ') {
        // A wide gap sets a number off.
        meanings.reverse();
    }
    reader.choose(LETTER, &code(mark), text.span(mark), &meanings)
}

/// The `a` of `(a)` or `a)`.
fn letter(mark: &str) -> Option<&str> {
    let letter = mark.strip_prefix('(').unwrap_or(mark).strip_suffix(')')?;
    match letter.as_bytes() {
        [b'a'..=b'z'] => Some(letter),
        _ => None,
    }
}

/// The number or bullet that `line` starts with, and the rest.
fn numbered<'t>(reader: &Reader<'_>, line: &'t str) -> Option<(&'t str, &'t str)> {
    let (mark, rest) = line.split_once(' ')?;
    let is_bullet = matches!(mark, "-" | "*" | "·" | ">" | "->" | "=>" | "=") && is_foreign(reader, mark);
    // `a)` can be no regex, and neither can `(c)` where `c` is no symbol.
    let is_letter = letter(mark).is_some_and(|letter| is_foreign(reader, letter) || !mark.starts_with('('));
    if is_bullet || is_letter || is_number(reader, mark) || is_abbreviation(reader, mark) {
        Some((mark, rest))
    } else {
        None
    }
}

fn is_foreign(reader: &Reader<'_>, name: &str) -> bool {
    reader.options.closed && !reader.claims(name)
}

/// `1.`, `1)`, or `(1)` where that is no regex.
fn is_number(reader: &Reader<'_>, mark: &str) -> bool {
    let Some(mut digits) = mark.strip_suffix(['.', ')']) else { return false };
    let stop = &mark[digits.len()..];
    if let Some(bracketed) = digits.strip_prefix('(')
        && reader.options.closed
        && !reader.spells(bracketed)
    {
        digits = bracketed;
    }
    digits.parse::<u8>().is_ok() && !reader.claims(stop)
}

/// `Q1.`, `Ans.` or `a.`
fn is_abbreviation(reader: &Reader<'_>, mark: &str) -> bool {
    let Some(name) = mark.strip_suffix('.') else { return false };
    name.starts_with(|c: char| c.is_alphabetic() && reader.rules_out(c))
        && scan::is_name(name)
        && !reader.may_be_epsilon(name)
}

/// `R = …`, `L(r) = …`, `Answer: …` or `The regular expression is …`.
fn labelled<'t>(reader: &Reader<'_>, line: &'t str) -> Option<(&'t str, &'t str)> {
    let signs = [":", "=", " is ", " be "].into_iter().filter_map(|sign| Some((line.find(sign)?, sign)));
    let (at, sign) = signs.min()?;
    let name = &line[..at];
    let is_name =
        name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || " _'.,()".contains(c));
    if !is_name || reader.claims(sign) {
        return None;
    }
    let is_known = KNOWN_LABELS.iter().any(|known| known.eq_ignore_ascii_case(name.trim()));
    let is_no_regex = reader.options.closed && !reader.spells(&name.replace([' ', '(', ')'], ""));
    if !is_known && !is_no_regex {
        return None;
    }
    Some((name, line[at + sign.len()..].trim_start_matches([':', '=', ' '])))
}

/// `So the final regex was …`, where an operator shows that a regex follows.
fn after_prose<'t>(reader: &Reader<'_>, line: &'t str) -> Option<(&'t str, &'t str)> {
    let vocabulary = Vocabulary::new(reader, &[]);
    let mut prose_len = None;
    for word in line.split(' ').take(MOST_WORDS) {
        if !word.trim_end_matches(',').chars().all(char::is_alphabetic) {
            break;
        }
        if vocabulary.prose_words(word) == 1 {
            prose_len = Some(scan::offset(line, word) + word.len());
        }
    }
    let (prose, rest) = line.split_at(prose_len?);
    let is_sentence =
        reader.options.closed && !reader.alphabet().has_long_symbols() && vocabulary.prose_words(prose) >= 2;
    if is_sentence && rest.contains(['*', '|', '+', '∪']) { Some((prose, rest)) } else { None }
}
