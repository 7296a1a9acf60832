//! The signs that give a statement its two sides: an arrow, `=` or `:`, and the brackets of `δ(p, a)`.

use std::ops::Range;

use crate::syntax::text::scan;

const ARROWS: [&str; 4] = ["->", "::=", ":=", "=>"];
/// The most bytes before the sign or bracket that ends a name.
const LONGEST_FRONT: usize = 80;

/// The places of the arrows in a line, outside quotes.
pub fn arrows(line: &str) -> impl Iterator<Item = Range<usize>> {
    // Every arrow has one of these, and seeking them is far quicker than minding quotes.
    let searched = if memchr::memchr2(b'>', b'=', line.as_bytes()).is_some() { line } else { "" };
    // Without this, the `:=` within `::=` would be an arrow too.
    let mut end_of_last = 0;
    scan::unquoted(searched).filter_map(move |(at, c)| {
        if at < end_of_last || !matches!(c, '-' | ':' | '=') {
            return None;
        }
        let arrow = ARROWS.iter().find(|arrow| line[at..].starts_with(*arrow))?;
        end_of_last = at + arrow.len();
        Some(at..end_of_last)
    })
}

pub fn has_arrow(line: &str) -> bool {
    arrows(line).next().is_some()
}

/// `δ(p, a)`, under any name for the function or none.
pub fn is_call(text: &str) -> bool {
    let Some(open) = text.find(['(', '[']) else { return false };
    let name = text[..open].trim();
    let is_delta = matches!(name, "δ" | "delta" | "d");
    let is_name = name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '\''));
    is_name && text.ends_with([')', ']']) && (is_delta || text[open..].contains(','))
}

/// As much of a line as can hold the name that it starts with.
pub fn front(line: &str) -> &str {
    &line[..line.floor_char_boundary(LONGEST_FRONT)]
}

/// The two sides of `name = value` or `name: value`. The name may have words before it, as in `Let G`.
pub fn definition(line: &str) -> Option<(&str, &str)> {
    let front = front(line);
    // As for arrows, the quick search comes first.
    memchr::memchr2(b'=', b':', front.as_bytes())?;
    let (at, _) = scan::unquoted(front).find(|&(_, c)| matches!(c, '=' | ':'))?;
    let name = line[..at].trim();
    if !is_phrase(name) && !scan::is_variable_like(name) {
        return None;
    }
    Some((name, line[at + 1..].trim()))
}

/// `Let G`, `q_0` or `L(M)`.
fn is_phrase(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || " _'()[]".contains(c))
}
