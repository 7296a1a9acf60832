//! Puts the plain character for each that only looks like it, unless the alphabet claims that one.

use crate::syntax::parts::reader::Reader;
use crate::syntax::text::Text;
use crate::syntax::text::characters::{composed, latin_twin, look_alike, name};

/// `text` with each look-alike as the plain character, outside quotes.
pub fn plain(text: &Text<'_>, reader: &Reader<'_>) -> Text<'static> {
    let claims = |c: char| reader.claims_char(c);
    // A twin is a slip only in a text that has the Latin letter too, or whose alphabet has.
    let mut has_letter = [false; 128];
    text.as_str().bytes().filter(u8::is_ascii).for_each(|byte| has_letter[usize::from(byte)] = true);
    text.rewrite(|_, rest| {
        if let Some((content, len)) = super::quotation(reader, rest) {
            let is_tidy = name(&content, claims) == content;
            return Some((len, (!is_tidy).then(|| name(&rest[..len], claims))));
        }
        let c = rest.chars().next()?;
        if c.is_ascii() || claims(c) {
            return composed(rest);
        }
        if let Some(latin) = latin_twin(c)
            && reader.options.is_answer
            && (claims(latin) || has_letter[latin as usize])
        {
            return Some((c.len_utf8(), Some(latin.to_string())));
        }
        look_alike(c).map(|plain| (c.len_utf8(), Some(plain))).or_else(|| composed(rest))
    })
}
