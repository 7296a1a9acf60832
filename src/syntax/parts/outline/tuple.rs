//! Recognises `G = (V, Σ, R, S)` and `M = (Q, Σ, δ, q0, F)`, in any brackets.

use std::ops::RangeInclusive;

use super::signs::{definition, front};
use crate::syntax::text::scan::{self, Brackets};

/// A grammar has the fewest parts, and a PDA the most.
const PARTS: RangeInclusive<usize> = 4..=7;

/// The inside of a tuple that is all of the line but for its name.
pub fn tuple(line: &str) -> Option<&str> {
    // Four parts have three separators between them, and most lines have fewer.
    memchr::memchr2_iter(b',', b';', line.as_bytes()).nth(2)?;
    let inside = match bracketed(line) {
        Some(inside) => inside,
        // `M = {p, q}, Σ, δ, p, {q}` has no brackets round it.
        None => value_opened_by(line, &['{'])?,
    };
    let before = &line[..scan::offset(line, inside)];
    if is_tuple(before, inside) { Some(inside) } else { None }
}

/// The parts in the inside of a tuple, with the spaces round them.
pub fn written_parts(inside: &str) -> Vec<&str> {
    scan::split(inside, Brackets::Group, |c| c == ',' || c == ';')
}

/// As [`written_parts`], but trimmed.
pub fn parts(inside: &str) -> Vec<&str> {
    written_parts(inside).into_iter().map(str::trim).collect()
}

/// `before` is the line up to `inside`, with the opening bracket if there is one.
fn is_tuple(before: &str, inside: &str) -> bool {
    let parts = parts(inside);
    if !PARTS.contains(&parts.len()) {
        return false;
    }
    // A list of symbols or a PDA's move has no set among its parts, nor the letter for one.
    let has_set = parts.iter().any(|part| part.starts_with('{'));
    let has_letter = parts.iter().any(|part| matches!(*part, "Σ" | "δ" | "P" | "R"));
    let is_named =
        before.contains('=') && inside.starts_with(char::is_uppercase) && parts.iter().all(|part| !part.contains(' '));
    match before.trim_end().chars().last() {
        // Other things in braces are sets.
        Some('{') => before.starts_with(['G', 'M']) && (has_set || parts.contains(&"Σ") || parts.contains(&"P")),
        Some('(' | '<' | '[') => has_set || has_letter || is_named,
        _ => has_letter && parts.iter().all(|part| !part.contains('=')),
    }
}

/// The value that the line defines, if it starts with one of `opens`.
fn value_opened_by<'t>(line: &'t str, opens: &[char]) -> Option<&'t str> {
    let (_, value) = definition(line)?;
    if value.starts_with(opens) { Some(value) } else { None }
}

/// What stands in the one bracket of a line that has only a name and a few words besides.
fn bracketed(line: &str) -> Option<&str> {
    let mut written = from_first_bracket(line)?;
    let mut len = scan::bracket_len(written)?;
    // `G = (V, Σ, R, S) = ({S}, {a}, R, S)` says more the second time.
    if let Some(again) = written[len..].trim_start().strip_prefix('=') {
        written = again.trim_start();
        len = scan::bracket_len(written)?;
    }
    let after = written[len..].trim_matches([' ', ',', '.', ':', ';']);
    let only_words_follow = after.chars().all(|c| c.is_alphabetic() || " ,:".contains(c));
    if only_words_follow { Some(written[1..len - 1].trim()) } else { None }
}

/// The line from the bracket that follows a name or a few words.
fn from_first_bracket(line: &str) -> Option<&str> {
    if let Some(value) = value_opened_by(line, &['(', '<', '[', '{']) {
        return Some(value);
    }
    let open = front(line).find(['(', '<', '['])?;
    let follows_words = line[..open].chars().all(|c| c.is_alphanumeric() || " _'=:,-".contains(c));
    if follows_words { Some(&line[open..]) } else { None }
}
