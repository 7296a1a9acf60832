//! A tuple and the `X = …` lines that go with it, as the headers that they amount to.
//!
//! Books differ in the order and the letters of the parts, so those are told by their content too.

use std::borrow::Cow;

use super::lines::statements_in;
use super::{Key, Line, Role, values};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::{Text, scan};

/// Takes note of any `alphabet:` line, before a symbol is read.
pub fn declare_alphabet(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<()> {
    for value in values(lines, Key::Alphabet).filter(|value| !value.is_empty()) {
        let items = members(value).into_iter();
        let names: Vec<String> = items.map(|item| scan::unquote(item).unwrap_or_else(|| item.to_owned())).collect();
        reader.declare(&names, text.span(value))?;
    }
    Ok(())
}

fn members(set: &str) -> Vec<&str> {
    scan::items(scan::enclosed(set, '{', '}').unwrap_or(set), false)
}

fn is_set(value: &str) -> bool {
    scan::wrapped(value, &['{']).is_some() || matches!(value, "∅" | "φ" | "Φ" | "Ø")
}

fn is_declaration(line: &Line<'_>) -> bool {
    matches!(line.role, Role::Tuple(_) | Role::Definition { .. })
}

/// The name that a definition gives, as a tuple would have it: `q0` for `and q_0`.
fn letter(name: &str) -> String {
    scan::flattened(name.rsplit(' ').next().unwrap_or(name))
}

/// The parts of a tuple. A part such as `F = {q1}` is its value.
fn parts(inside: &str) -> Vec<&str> {
    let parts = scan::split(inside, true, |c| c == ',' || c == ';').into_iter();
    parts
        .map(|part| part.split_once('=').filter(|(name, _)| name.len() < 8).map_or(part, |(_, value)| value).trim())
        .collect()
}

/// A tuple's parts, each with what it is.
type Parts<'t> = Vec<(&'t str, Key)>;

/// The lines of an automaton, with headers in place of its tuple and definitions.
pub fn of_automaton<'l, 't>(reader: &Reader<'_>, lines: &'l [Line<'t>]) -> Cow<'l, [Line<'t>]> {
    if !lines.iter().any(is_declaration) {
        return lines.into();
    }
    let tuples = lines.iter().filter_map(|line| if let Role::Tuple(inside) = line.role { Some(inside) } else { None });
    let named: Parts<'t> = tuples.take(4).flat_map(|inside| automaton_parts(reader, inside)).collect();
    let defines_set = |wanted: &str| {
        let is_wanted =
            |line: &Line<'_>| matches!(line.role, Role::Definition { name, value } if name == wanted && is_set(value));
        lines.iter().any(is_wanted)
    };
    let has_legend = defines_set("A") && defines_set("B") && !defines_set("Q");
    let key_of = |name: &str, value: &str| {
        let letter = letter(name);
        let by_tuple = named.iter().find(|(part, _)| scan::flattened(part) == letter).map(|(_, key)| *key);
        // `S = {p,q}  A  B` is a row of a table.
        let is_value = scan::split(value, true, |c| c == ',').iter().all(|item| scan::items(item, true).len() == 1);
        let by_others = match letter.as_str() {
            "A" if is_set(value) && !defines_set("F") && !members(value).iter().all(|name| reader.claims(name)) => {
                Some(Key::Accept)
            }
            "S" if defines_set("Q") => Some(Key::Start),
            _ => None,
        };
        by_tuple
            .or(by_others)
            .or_else(|| usual_automaton_key(reader, &letter, value))
            .filter(|_| is_value && !value.is_empty())
    };
    let mut resolved = Vec::with_capacity(lines.len());
    for line in lines {
        let role = match line.role {
            Role::Definition { name, value } => {
                let value = without_gloss(value);
                // `B = {1, 2}` says which subset the state B stands for.
                if has_legend && is_set(value) && name.len() == 1 && name.starts_with(|c| ('A'..='P').contains(&c)) {
                    continue;
                }
                key_of(name, value).map_or(line.role, |key| Role::Header(key, value))
            }
            Role::Tuple(_) => continue,
            role => role,
        };
        resolved.push(Line { role, ..*line });
    }
    // A part that no line defines stands for itself.
    let Some(tuple) = lines.iter().find(|line| matches!(line.role, Role::Tuple(_))) else { return resolved.into() };
    for &(part, key) in named.iter().rev() {
        let is_literal = match key {
            Key::Start | Key::Stack => true,
            Key::Accept => is_set(part) || !matches!(letter(part).trim_end_matches(['\'', '1', '2']), "F" | "A"),
            _ => is_set(part),
        };
        if is_literal && values(&resolved, key).next().is_none() {
            resolved.push(Line { role: Role::Header(key, part), ..*tuple });
        }
    }
    resolved.into()
}

/// The `{p, q}` of `{p, q} (the states)`.
fn without_gloss(value: &str) -> &str {
    let Some((bare, gloss)) = value.rsplit_once(" (") else { return value };
    let is_words = gloss
        .strip_suffix(')')
        .is_some_and(|words| words.len() > 3 && words.chars().all(|c| c.is_alphabetic() || c == ' '));
    if is_words { bare.trim_end() } else { value }
}

fn automaton_parts<'t>(reader: &Reader<'_>, inside: &'t str) -> Parts<'t> {
    let mut parts = parts(inside);
    let is_function = |part: &&str| part.starts_with(['δ', 'Δ']) || matches!(*part, "d" | "delta" | "f");
    let function = parts.iter().position(|part| is_function(part) || statements_in(part).is_some());
    let usual_place = if parts.len() == 5 { 2 } else { 3 };
    parts.remove(function.unwrap_or(usual_place));
    let is_alphabet =
        |part: &str| part == "Σ" || (is_set(part) && members(part).iter().all(|name| reader.claims(name)));
    if is_alphabet(parts[0]) && !is_alphabet(parts[1]) {
        parts.swap(0, 1);
    }
    let is_accepting = |part: &str| is_set(part) || part.starts_with(['F', 'A']);
    let keys: &[Key] = match parts[..] {
        [_, _, third, _] if is_accepting(third) && !is_accepting(parts[3]) => &[Key::Accept, Key::Start],
        [_, _, _, _] => &[Key::Start, Key::Accept],
        [.., last] if parts.len() == 5 && is_accepting(last) => &[Key::StackAlphabet, Key::Start, Key::Accept],
        [_, _, _, _, _] => &[Key::StackAlphabet, Key::Start, Key::Stack],
        _ => &[Key::StackAlphabet, Key::Start, Key::Stack, Key::Accept],
    };
    parts.into_iter().zip([Key::States, Key::Alphabet].iter().chain(keys).copied()).collect()
}

fn usual_automaton_key(reader: &Reader<'_>, letter: &str, value: &str) -> Option<Key> {
    Some(match letter.trim_end_matches('\'') {
        "Q" | "K" => Key::States,
        "S" if is_set(value) && value.contains(',') => Key::States,
        "Σ" | "E" if is_set(value) => Key::Alphabet,
        "F" | "Qf" | "QF" | "qf" | "qF" => Key::Accept,
        "q0" | "Q0" | "qo" | "s" | "s0" | "S" | "S0" | "qs" => Key::Start,
        "I" if members(value).iter().all(|name| reader.claims(name)) => Key::Alphabet,
        "I" => Key::Start,
        "Γ" => Key::StackAlphabet,
        "Z" | "Z0" | "z" | "z0" if !is_set(value) => Key::Stack,
        _ => return None,
    })
}

/// The lines of a grammar, with headers and rules in place of its tuple and definitions.
pub fn of_grammar<'l, 't>(reader: &Reader<'_>, lines: &'l [Line<'t>]) -> Cow<'l, [Line<'t>]> {
    if !lines.iter().any(is_declaration) {
        return lines.into();
    }
    let has_arrows = lines.iter().any(|line| matches!(line.role, Role::Rule { .. }));
    let heads: std::collections::HashSet<&str> = lines.iter().filter_map(|line| head(line, has_arrows)).collect();
    let key_of_set = |set: &str| {
        let members = members(set);
        if members.iter().any(|member| heads.contains(member) || heads.contains(&*format!("<{member}>"))) {
            // Some books put the terminals into V as well.
            return Some(if members.iter().any(|member| reader.claims(member)) { None } else { Some(Key::Variables) });
        }
        let is_terminal = |member: &&str| !scan::is_variable_like(member) || reader.claims(member);
        members.iter().all(is_terminal).then_some(reader.options.closed.then_some(Key::Alphabet))
    };
    let mut resolved = Vec::with_capacity(lines.len());
    let mut start = None;
    for line in lines {
        let role = match line.role {
            Role::Tuple(inside) => {
                start = start.or(start_of(&parts(inside), lines, &heads).map(|name| (name, line)));
                continue;
            }
            Role::Definition { name, value } if has_arrows && is_start_letter(name, value, &heads) => {
                Role::Header(Key::Start, scan::enclosed(value, '{', '}').unwrap_or(value).trim())
            }
            Role::Definition { name, value } if is_set(value) && !heads.contains(name) || is_listing(name, value) => {
                match key_of_set(value) {
                    Some(Some(key)) => Role::Header(key, value),
                    Some(None) => continue,
                    None => line.role,
                }
            }
            Role::Definition { name, value } if is_rule(line, has_arrows) => Role::Rule { head: name, bodies: value },
            // `N = Q` says where a part of the tuple comes from.
            Role::Definition { name: "N" | "V", value } if scan::is_variable_like(value) => continue,
            Role::Definition { .. } => Role::Other,
            role => role,
        };
        resolved.push(Line { role, ..*line });
    }
    if let Some((name, line)) = start
        && values(&resolved, Key::Start).next().is_none()
    {
        resolved.push(Line { role: Role::Header(Key::Start, name), ..*line });
    }
    resolved.into()
}

/// `T = {a, b}`, even where `T` is a variable too.
fn is_listing(name: &str, value: &str) -> bool {
    is_set(value) && matches!(letter(name).to_uppercase().as_str(), "V" | "N" | "T" | "VN" | "VT")
}

/// Among rules with arrows, `Q1: ends in b` is a title and `L = …` the language.
fn is_rule(line: &Line<'_>, has_arrows: bool) -> bool {
    let Role::Definition { name, value } = line.role else { return false };
    !has_arrows && scan::is_variable_like(name) && !is_listing(name, value)
}

fn head<'t>(line: &Line<'t>, has_arrows: bool) -> Option<&'t str> {
    match line.role {
        Role::Rule { head, .. } => Some(head),
        Role::Definition { name, .. } if is_rule(line, has_arrows) => Some(name),
        _ => None,
    }
}

/// `S = E` or `S = {S}`, which says which variable starts.
fn is_start_letter(name: &str, value: &str, heads: &std::collections::HashSet<&str>) -> bool {
    let value = scan::enclosed(value, '{', '}').unwrap_or(value).trim();
    matches!(letter(name).as_str(), "S" | "s" | "S0")
        && heads.contains(value)
        && (name == value || !heads.contains(name))
}

/// The part of a four-tuple that is a variable. `T`, `P` and `R` may be variables too, but then name sets here.
fn start_of<'t>(parts: &[&'t str], lines: &[Line<'t>], heads: &std::collections::HashSet<&str>) -> Option<&'t str> {
    let is_defined = |part: &str| {
        lines.iter().any(|line| matches!(line.role, Role::Definition { name, value } if name == part && is_set(value) && value.contains(',')))
    };
    let mut variables: Vec<&str> =
        parts.iter().copied().filter(|part| heads.contains(part) && !is_defined(part)).collect();
    if variables.len() > 1 || parts.contains(&"S") {
        variables.retain(|part| !matches!(*part, "V" | "N" | "T" | "P" | "R"));
    }
    variables.pop()
}
