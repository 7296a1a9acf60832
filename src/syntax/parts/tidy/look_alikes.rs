//! Puts the plain character for each that only looks like it, unless the alphabet claims that one.

use super::rewrite::quotation;
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::Text;
use crate::syntax::text::characters::{composed, latin_twin, look_alike, name};
use crate::syntax::text::edit::{Edit, keep};

/// For each ASCII character, whether a text has it.
type AsciiSet = [bool; 128];

/// `text` with each look-alike as the plain character, outside quotes.
pub fn plain(text: &Text<'_>, reader: &Reader<'_>) -> Text<'static> {
    let mut in_text: AsciiSet = [false; _];
    for byte in text.as_str().bytes().filter(u8::is_ascii) {
        in_text[usize::from(byte)] = true;
    }
    text.rewrite(|_, rest| edit(reader, &in_text, rest))
}

fn edit(reader: &Reader<'_>, in_text: &AsciiSet, rest: &str) -> Edit {
    // A quotation is only normalized as a symbol's name is.
    if let Some((content, len)) = quotation(reader, rest) {
        if as_name(reader, &content) == content {
            return keep(len);
        }
        return Some((len, Some(as_name(reader, &rest[..len]))));
    }
    let c = rest.chars().next()?;
    if c.is_ascii() || reader.claims_char(c) {
        return composed(rest);
    }
    // A twin is a slip only in a text that has the Latin letter too, or whose alphabet has.
    if let Some(latin) = latin_twin(c)
        && reader.options.is_answer
        && (reader.claims_char(latin) || in_text[latin as usize])
    {
        return Some((c.len_utf8(), Some(latin.to_string())));
    }
    match look_alike(c) {
        Some(plain) => Some((c.len_utf8(), Some(plain))),
        None => composed(rest),
    }
}

fn as_name(reader: &Reader<'_>, text: &str) -> String {
    name(text, |c| reader.claims_char(c))
}
