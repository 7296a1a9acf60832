//! What `M = (Q, Σ, δ, q0, F)`, and lines such as `F = {q1}`, say of an automaton.

use std::borrow::Cow;

use super::sets::{has_header, is_declaration, is_set, letter, members, part_values, sets_named};
use crate::syntax::parts::outline::line::{Key, Line, Role};
use crate::syntax::parts::outline::lines::statements_in;
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan::{self, Brackets};

/// The most tuples that are read, since every definition is compared with all their parts.
const MOST_TUPLES: usize = 4;
/// The fewest bytes in a remark such as `(the states)`, without its brackets.
const SHORTEST_GLOSS: usize = 4;

/// A part of a tuple, and what it sets.
struct Part<'t> {
    written: &'t str,
    key: Key,
}

/// The lines of an automaton, with headers in place of its tuple and definitions.
pub fn of_automaton<'l, 't>(reader: &Reader<'_>, lines: &'l [Line<'t>]) -> Cow<'l, [Line<'t>]> {
    if !lines.iter().any(is_declaration) {
        return lines.into();
    }
    let declared = Declared { reader, lines, parts: parts_of_tuples(reader, lines) };
    let mut resolved = declared.resolve_definitions();
    declared.add_undefined_parts(&mut resolved);
    resolved.into()
}

struct Declared<'d, 't> {
    reader: &'d Reader<'d>,
    lines: &'d [Line<'t>],
    parts: Vec<Part<'t>>,
}

impl<'t> Declared<'_, 't> {
    fn defines_set(&self, name: &str) -> bool {
        sets_named(self.lines, name).next().is_some()
    }

    /// The lines without the tuples, and with a header for each definition that amounts to one.
    fn resolve_definitions(&self) -> Vec<Line<'t>> {
        let has_legend = self.defines_set("A") && self.defines_set("B") && !self.defines_set("Q");
        let mut resolved = Vec::with_capacity(self.lines.len());
        for line in self.lines {
            let role = match line.role {
                Role::Tuple(_) => continue,
                Role::Definition { name, value } => {
                    let value = without_gloss(value);
                    if has_legend && is_legend_entry(name, value) {
                        continue;
                    }
                    match self.key_of(name, value) {
                        Some(key) => Role::Header(key, value),
                        None => line.role,
                    }
                }
                role => role,
            };
            resolved.push(Line { role, ..*line });
        }
        resolved
    }

    /// What `name = value` sets. The text's tuple counts first, then its other definitions, then custom.
    fn key_of(&self, name: &str, value: &str) -> Option<Key> {
        // `S = {p,q}  A  B` is a row of a table.
        if value.is_empty() || !has_commas_between_items(value) {
            return None;
        }
        let letter = letter(name);
        if let Some(part) = self.parts.iter().find(|part| scan::flattened(part.written) == letter) {
            return Some(part.key);
        }
        match letter.as_str() {
            // Some books call the accepting states `A`, and others the alphabet.
            "A" if is_set(value) && !self.defines_set("F") && !are_symbols(self.reader, value) => Some(Key::Accept),
            // The states have a letter already.
            "S" if self.defines_set("Q") => Some(Key::Start),
            _ => usual_key(self.reader, &letter, value),
        }
    }

    /// A part that no line defines stands for itself. Of two tuples, the later counts.
    fn add_undefined_parts(&self, resolved: &mut Vec<Line<'t>>) {
        let Some(tuple) = self.lines.iter().find(|line| line.role.is_tuple()) else { return };
        for part in self.parts.iter().rev() {
            if part.may_be_value() && !has_header(resolved, part.key) {
                resolved.push(Line { role: Role::Header(part.key, part.written), ..*tuple });
            }
        }
    }
}

impl Part<'_> {
    /// Whether it can be the thing itself, as `q0` and `{q1}` can, and not only a letter for it.
    fn may_be_value(&self) -> bool {
        match self.key {
            Key::Start | Key::Stack => true,
            Key::Accept => {
                let is_usual_letter = matches!(letter(self.written).trim_end_matches(['\'', '1', '2']), "F" | "A");
                is_set(self.written) || !is_usual_letter
            }
            Key::States | Key::Alphabet | Key::Variables | Key::StackAlphabet | Key::AcceptBy => is_set(self.written),
        }
    }
}

/// `B = {1, 2}`, which says which subset the state B stands for.
fn is_legend_entry(name: &str, value: &str) -> bool {
    matches!(name.as_bytes(), [b'A'..=b'P']) && is_set(value)
}

fn has_commas_between_items(value: &str) -> bool {
    scan::split(value, Brackets::Group, |c| c == ',').iter().all(|item| scan::items(item, Brackets::Group).len() == 1)
}

fn are_symbols(reader: &Reader<'_>, set: &str) -> bool {
    members(set).iter().all(|name| reader.claims(name))
}

/// The `{p, q}` of `{p, q} (the states)`.
fn without_gloss(value: &str) -> &str {
    if let Some((bare, gloss)) = value.rsplit_once(" (")
        && let Some(words) = gloss.strip_suffix(')')
        && words.len() >= SHORTEST_GLOSS
        && words.chars().all(|c| c.is_alphabetic() || c == ' ')
    {
        return bare.trim_end();
    }
    value
}

fn parts_of_tuples<'t>(reader: &Reader<'_>, lines: &[Line<'t>]) -> Vec<Part<'t>> {
    let mut parts = Vec::new();
    for line in lines.iter().filter(|line| line.role.is_tuple()).take(MOST_TUPLES) {
        if let Role::Tuple(inside) = line.role {
            parts.extend(parts_of_tuple(reader, inside));
        }
    }
    parts
}

/// Every part but the function, whose moves are lines of their own.
fn parts_of_tuple<'t>(reader: &Reader<'_>, inside: &'t str) -> Vec<Part<'t>> {
    let mut parts = part_values(inside);
    // It is third in `(Q, Σ, δ, q0, F)`, and fourth in a PDA's `(Q, Σ, Γ, δ, …)`.
    let usual_place = if parts.len() == 5 { 2 } else { 3 };
    let function = parts.iter().position(|part| is_function(part));
    parts.remove(function.unwrap_or(usual_place));

    if is_alphabet(reader, parts[0]) && !is_alphabet(reader, parts[1]) {
        parts.swap(0, 1);
    }
    let keys = [Key::States, Key::Alphabet].iter().chain(keys_after_alphabet(&parts[2..]));
    std::iter::zip(parts, keys).map(|(written, &key)| Part { written, key }).collect()
}

fn is_function(part: &str) -> bool {
    part.starts_with(['δ', 'Δ']) || matches!(part, "d" | "delta" | "f") || statements_in(part).is_some()
}

fn is_alphabet(reader: &Reader<'_>, part: &str) -> bool {
    part == "Σ" || (is_set(part) && are_symbols(reader, part))
}

/// What the parts after the states and the alphabet set. A finite automaton has two of them, and a PDA more.
fn keys_after_alphabet(parts: &[&str]) -> &'static [Key] {
    match *parts {
        [first, second] if may_be_accepting(first) && !may_be_accepting(second) => &[Key::Accept, Key::Start],
        [_, _] => &[Key::Start, Key::Accept],
        [_, _, last] if may_be_accepting(last) => &[Key::StackAlphabet, Key::Start, Key::Accept],
        [_, _, _] => &[Key::StackAlphabet, Key::Start, Key::Stack],
        _ => &[Key::StackAlphabet, Key::Start, Key::Stack, Key::Accept],
    }
}

fn may_be_accepting(part: &str) -> bool {
    is_set(part) || part.starts_with(['F', 'A'])
}

/// What a letter stands for by custom.
fn usual_key(reader: &Reader<'_>, letter: &str, value: &str) -> Option<Key> {
    let key = match letter.trim_end_matches('\'') {
        "Q" | "K" => Key::States,
        "S" if is_set(value) && value.contains(',') => Key::States,
        "Σ" | "E" if is_set(value) => Key::Alphabet,
        "F" | "Qf" | "QF" | "qf" | "qF" => Key::Accept,
        "q0" | "Q0" | "qo" | "s" | "s0" | "S" | "S0" | "qs" => Key::Start,
        // It may be short for "inputs" or for "initial".
        "I" if are_symbols(reader, value) => Key::Alphabet,
        "I" => Key::Start,
        "Γ" => Key::StackAlphabet,
        "Z" | "Z0" | "z" | "z0" if !is_set(value) => Key::Stack,
        _ => return None,
    };
    Some(key)
}
