//! What a regex as a whole shows of its author's habits with braces and square brackets.

use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan::{self, is_number};

/// How many characters are searched, for a closing bracket or for signs of a habit.
const FURTHEST: usize = 4000;

#[derive(Default)]
pub struct Style {
    /// Some braces can only be a set.
    pub has_sets: bool,
    /// Some square brackets can only be a class.
    pub has_classes: bool,
    /// It has square brackets that may be a class, as a programmer's has.
    pub has_squares: bool,
    /// It has a union sign that no program knows, or square brackets that can only be a group.
    pub is_textbook: bool,
    /// It has digits that are neither in braces nor an exponent, and so are symbols.
    pub has_bare_digits: bool,
}

impl Style {
    pub fn of<'t>(reader: &Reader<'_>, parts: impl Iterator<Item = &'t str>) -> Self {
        let mut style = Self::default();
        for part in parts {
            style.learn(reader, part);
        }
        style
    }

    fn learn(&mut self, reader: &Reader<'_>, part: &str) {
        self.is_textbook |= part.contains(['∪', 'ε', 'λ']) || part.contains(" + ") || part.contains("[(");
        let mut braces_end = 0;
        for (at, c) in scan::unquoted(part).take(FURTHEST) {
            let before = part[..at].trim_end();
            match c {
                '{' if !reader.claims("{") => {
                    let inside = inside_brackets(&part[at..], '}').unwrap_or("");
                    braces_end = at + inside.len();
                    let follows_operand = !before.is_empty() && !before.ends_with(['(', '|', '∪', '·', ',', '[']);
                    let may_be_count = before.ends_with('^') || (follows_operand && is_count(inside));
                    self.has_sets |= !may_be_count;
                }
                '[' => {
                    let inside = inside_brackets(&part[at..], ']').unwrap_or("");
                    self.has_classes |= inside.starts_with('^') || inside.contains('-');
                    self.has_squares |= self.has_classes || inside.chars().all(char::is_alphanumeric);
                }
                _ => self.has_bare_digits |= c.is_ascii_digit() && at > braces_end && !before.ends_with('^'),
            }
        }
    }
}

/// What lies between the bracket that `rest` starts with and the first `close` that is not escaped.
pub fn inside_brackets(rest: &str, close: char) -> Option<&str> {
    for (at, c) in rest.char_indices().take(FURTHEST) {
        if c != close {
            continue;
        }
        let is_escaped = rest[..at].ends_with('\\') && !rest[..at].ends_with("\\\\");
        if !is_escaped {
            return Some(&rest[1..at]);
        }
    }
    None
}

/// Whether the inside of braces has the form of a count: `3`, `2,5`, `2,` or `,5`.
pub fn is_count(inside: &str) -> bool {
    let (low, high) = inside.split_once(',').unwrap_or((inside, inside));
    let ends = [low.trim(), high.trim()];
    ends.iter().all(|end| end.is_empty() || is_number(end)) && ends != ["", ""]
}
