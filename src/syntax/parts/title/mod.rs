//! Tells a title or a name above an answer from a line of the answer that was mistyped.
//!
//! When in doubt a line is not a title: an error costs a minute, a skipped rule costs marks.

mod vocabulary;

pub use vocabulary::{LONG_SENTENCE, Vocabulary};

use std::borrow::Cow;

use super::outline::{Key, Line, Role};
use super::reader::Reader;
use crate::model::{Code, Diagnostic};
use crate::syntax::text::Text;
use vocabulary::{is_heading, is_loose, words};

/// Notes that `line` was left out. Unless it is only a name or a number, it may have mattered.
pub fn skip(reader: &mut Reader<'_>, text: &Text<'_>, line: &str) {
    let message = "this line is taken for a title or remark, and is not part of the answer";
    let note = Diagnostic::note(Code::SkippedText, message).at(text.span(line));
    let may_have_mattered = !is_name_or_number(line);
    reader.guess_if(may_have_mattered, note.help("start it with `#` or `//` to say so"));
}

/// `Name: Ada Lovelace`, `Q1` or `Problem 2:`.
fn is_name_or_number(line: &str) -> bool {
    let mut words = words(line);
    let first = words.next().unwrap_or("");
    if first.eq_ignore_ascii_case("name") || first.eq_ignore_ascii_case("student") {
        return true;
    }
    match words.count() {
        0 => true,
        // What follows the colon of `Answer: ab` is no number.
        1 => is_heading(first) && !line.trim_end_matches(':').contains(':'),
        _ => false,
    }
}

/// Drops the titles above the lines that `is_answer` picks, remarks outside a fence, and whole sentences.
pub fn strip<'l, 't>(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    lines: &'l [Line<'t>],
    is_answer: impl Fn(usize, &Line<'t>) -> bool,
) -> Cow<'l, [Line<'t>]> {
    // Most texts are all answer, and a large one is then not copied.
    if lines.iter().enumerate().all(|(index, line)| is_answer(index, line)) {
        return lines.into();
    }
    let mut answer = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        if is_answer(index, line) {
            answer.push(*line);
        }
    }
    let vocabulary = Vocabulary::new(reader, &answer);

    let mut kept = Vec::new();
    let mut is_above_answer = true;
    for (index, line) in lines.iter().enumerate() {
        if !is_answer(index, line) {
            let may_be_title = is_above_answer || is_set_apart(line);
            if (may_be_title && vocabulary.is_title(line.text)) || vocabulary.is_sentence(line.text) {
                skip(reader, text, line.text);
                continue;
            }
        }
        // A title may still follow the alphabet.
        is_above_answer &= matches!(line.role, Role::Header(Key::Alphabet, _));
        kept.push(*line);
    }
    kept.into()
}

fn is_set_apart(line: &Line<'_>) -> bool {
    // Where `#` is a symbol it starts no comment, yet people write comments with it.
    line.outside_fence || line.text.starts_with("# ") || line.text.ends_with(':')
}

/// Drops titles from a notation in which every line has an arrow or a key.
pub fn strip_plain<'l, 't>(reader: &mut Reader<'_>, text: &Text<'_>, lines: &'l [Line<'t>]) -> Cow<'l, [Line<'t>]> {
    strip(reader, text, lines, |_, line| !is_loose(line))
}
