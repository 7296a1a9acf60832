//! The sets and letters that tuples of both automata and grammars are made of.

use crate::syntax::parts::outline::line::{Key, Line, Role, values};
use crate::syntax::parts::outline::tuple;
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, Brackets};

/// The most bytes before the `=` of a tuple's part such as `F = {q1}`.
const LONGEST_PART_NAME: usize = 7;

/// Takes note of any `alphabet:` line, before a symbol is read.
pub fn declare_alphabet(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<()> {
    for value in values(lines, Key::Alphabet) {
        if value.is_empty() {
            continue;
        }
        let names: Vec<String> = members(value).into_iter().map(unquoted).collect();
        reader.declare(&names, text.span(value))?;
    }
    Ok(())
}

fn unquoted(member: &str) -> String {
    scan::unquote(member).unwrap_or_else(|| member.to_owned())
}

pub fn without_braces(value: &str) -> &str {
    scan::enclosed(value, '{', '}').unwrap_or(value)
}

pub fn members(set: &str) -> Vec<&str> {
    scan::items(without_braces(set), Brackets::Plain)
}

pub fn is_set(value: &str) -> bool {
    scan::wrapped(value, &['{']).is_some() || matches!(value, "∅" | "φ" | "Φ" | "Ø")
}

/// The sets that lines such as `name = {…}` give.
pub fn sets_named<'t>(lines: &[Line<'t>], wanted: &str) -> impl Iterator<Item = &'t str> {
    lines.iter().filter_map(move |line| match line.role {
        Role::Definition { name, value } if name == wanted && is_set(value) => Some(value),
        _ => None,
    })
}

pub fn is_declaration(line: &Line<'_>) -> bool {
    matches!(line.role, Role::Tuple(_) | Role::Definition { .. })
}

pub fn has_header(lines: &[Line<'_>], key: Key) -> bool {
    values(lines, key).next().is_some()
}

/// The name that a definition gives, as a tuple would have it: `q0` for `and q_0`.
pub fn letter(name: &str) -> String {
    let last_word = name.rsplit(' ').next().unwrap_or(name);
    scan::flattened(last_word)
}

/// The parts of a tuple. A part such as `F = {q1}` is its value.
pub fn part_values(inside: &str) -> Vec<&str> {
    tuple::written_parts(inside).into_iter().map(part_value).collect()
}

fn part_value(part: &str) -> &str {
    match part.split_once('=') {
        Some((name, value)) if name.len() <= LONGEST_PART_NAME => value.trim(),
        _ => part.trim(),
    }
}
