//! Notations: from bytes to the models, and back. Nothing here knows of courses.
//!
//! Invariant: every character is syntax, a symbol, a name, a comment or known decoration, or else the
//! text is refused. Where it has several readings, all are returned. Where something was dropped or
//! guessed at, the reading says so among its doubts.

mod parts;
pub mod read;
pub mod text;
pub mod write;

#[cfg(test)]
mod tests;

pub use parts::options::{Options, Plus};
pub use parts::reading::{Read, Reading};

use crate::model::{Alphabet, Code, Diagnostic, Form, Limits, Source, Span, Word};
use parts::choice::Choices;
use parts::outline::{self, Shape};
use parts::reader::{Parsed, Reader};
use parts::{reading, tidy};
use read::{description, dot, grammar, jflap, list, regex, table, tikz, toml_answer};
use text::{Text, characters, scan};

/// What a piece of text is said to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Whatever its content shows.
    Any,
    Grammar,
    Regex,
    Description,
}

/// Reads a whole file, recognising the notation from its content.
pub fn read(source: &Source, options: Options<'_>) -> Read {
    read_as(Notation::Any, source, options)
}

pub fn read_as(notation: Notation, source: &Source, options: Options<'_>) -> Read {
    reading::gather(source, options, |reader| parse(reader, notation, &Text::whole(&source.text)))
}

/// Splits a word, as typed on a command line or in an exercise, into symbols of `alphabet`.
///
/// Any other character is appended to the alphabet that is returned.
pub fn read_word(text: &str, alphabet: &Alphabet, limits: &Limits) -> Result<(Word, Alphabet), Diagnostic> {
    let mut reader = Reader::new(Options::new(Some(alphabet), limits), Choices::default());
    reader.is_verbatim = true;
    let text = Text::opaque(&characters::name(text, |c| reader.claims_char(c)), Span::NONE);
    let word = reader.word(&text, text.as_str())?;
    Ok((word, reader.into_alphabet()))
}

/// The alphabet in a list such as `a,b` or `0, 1, ","`, unless a symbol is empty or repeated.
pub fn read_alphabet(list: &str) -> Option<Alphabet> {
    let list = characters::name(list, |c| c == '\u{200D}');
    let name = |item: &str| scan::unquote(item.trim()).unwrap_or_else(|| item.trim().to_owned());
    let names: Vec<String> = scan::split(&list, false, |c| c == ',').into_iter().map(name).collect();
    let is_symbol = |name: &String| {
        (1..=scan::LONGEST_NAME).contains(&name.len()) && (name == " " || !name.contains(char::is_whitespace))
    };
    Some(Alphabet::new(&names)).filter(|alphabet| alphabet.len() == names.len() && names.iter().all(is_symbol))
}

fn parse(reader: &mut Reader<'_>, notation: Notation, text: &Text<'_>) -> Parsed<Form> {
    match notation {
        Notation::Any => recognise(reader, text),
        Notation::Description => description::parse(reader, text).map(Form::Description),
        Notation::Regex => {
            let text = tidy::notation(text, reader)?;
            let lines = outline::unfolded(&outline::folded(reader, &text));
            regex::parse_lines(reader, &text, &lines)
        }
        Notation::Grammar => {
            let text = tidy::notation(text, reader)?;
            let lines = outline::unfolded(&outline::folded(reader, &text));
            grammar::parse(reader, &text, &lines)
        }
    }
}

fn recognise(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Form> {
    if let Some(xml) = jflap::find(text.as_str()) {
        return jflap::parse(reader, &text.part(xml));
    }
    if let Some(toml) = toml_answer::find(text.as_str()) {
        return toml_answer::parse(reader, text, toml);
    }
    if let Some(graph) = dot::find(text.as_str()) {
        return dot::parse(reader, &text.part(graph));
    }
    if tikz::is_tikz(text.as_str()) {
        return tikz::parse(reader, text);
    }
    let text = tidy::notation(text, reader)?;
    let lines = outline::folded(reader, &text);
    if lines.is_empty() {
        return Err(Diagnostic::error(Code::EmptyFile, "there is no answer in this file")
            .help("it is empty, or holds only comments; write your answer in it and save it"));
    }
    match outline::shape(reader, &text, &lines) {
        Shape::Grammar => grammar::parse(reader, &text, &outline::unfolded(&lines)),
        Shape::List => list::parse(reader, &text, &lines),
        Shape::Table => table::parse(reader, &text, &outline::unfolded(&lines)),
        Shape::Regex => regex::parse_file(reader, &text, &outline::unfolded(&lines)),
    }
}
