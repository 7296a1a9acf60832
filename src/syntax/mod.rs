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
#[cfg(test)]
pub use parts::reading::MOST_RUNS;
pub use parts::reading::{Read, Reading};
pub use read::notations::{answer_extensions, is_answer_extension};
pub use read::settings::{Setting, settings};

use crate::model::{Alphabet, Diagnostic, Form, Limits, Source, Span, Word};
use parts::choice::Choices;
use parts::reader::{Parsed, Reader};
use parts::reading;
use read::{description, notations, typed};
use text::scan::{self, Brackets};
use text::{Text, characters};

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

fn parse(reader: &mut Reader<'_>, notation: Notation, text: &Text<'_>) -> Parsed<Form> {
    match notation {
        Notation::Any => notations::recognise(reader, text),
        Notation::Grammar => typed::parse_as_grammar(reader, text),
        Notation::Regex => typed::parse_as_regex(reader, text),
        Notation::Description => description::parse(reader, text).map(Form::Description),
    }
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
    let list = characters::name_with_joiners(list);
    let mut names = Vec::new();
    for item in scan::split(&list, Brackets::Plain, |c| c == ',') {
        let name = scan::unquote(item.trim()).unwrap_or_else(|| item.trim().to_owned());
        if !can_be_symbol(&name) {
            return None;
        }
        names.push(name);
    }
    let alphabet = Alphabet::new(&names);
    let has_repeats = alphabet.len() != names.len();
    if has_repeats { None } else { Some(alphabet) }
}

fn can_be_symbol(name: &str) -> bool {
    (1..=scan::LONGEST_NAME).contains(&name.len()) && (name == " " || !name.contains(char::is_whitespace))
}
