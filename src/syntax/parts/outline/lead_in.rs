//! What may stand before a statement: a bullet, a number, a label, or the start of a sentence.

use super::Role;
use super::role::{arrows, definition, is_call, role};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan;

/// Words that join one statement to the last.
const CONNECTIVES: [&str; 10] = ["where", "with", "and", "let", "here", "then", "also", "so", "note:", "note"];
/// What people call the list of rules or moves.
#[rustfmt::skip]
const LABELS: [&str; 14] = [
    "rules", "rule", "productions", "production", "grammar", "cfg", "answer", "solution",
    "transitions", "transition", "moves", "function", "delta", "δ",
];

/// Parts `So the grammar is S -> aSb` into its prose, which is a line of its own, and its rule.
pub fn after_prose<'t>(reader: &Reader<'_>, line: &'t str) -> (Option<&'t str>, &'t str) {
    let Some(arrow) = arrows(line).next() else { return (None, line) };
    let Some((prose, head)) = line[..arrow.start].trim_end().rsplit_once(' ') else { return (None, line) };
    let is_word = |word: &&str| {
        word.chars().all(char::is_alphabetic)
            && word.chars().filter(|c| c.is_lowercase()).count() > 1
            && !reader.spells(word)
    };
    let words: Vec<&str> = prose.split([' ', ',', ':']).filter(|word| !word.is_empty()).collect();
    let is_sentence = words.iter().filter(|word| is_word(word)).count() >= 2
        && !prose.contains(['{', '(', '<', '=', '/', ';'])
        && !prose.ends_with(',');
    if !is_sentence || !scan::is_variable_like(head.trim_start_matches('{')) || reader.claims(head) {
        return (None, line);
    }
    (Some(prose), &line[prose.len() + 1..])
}

fn is_statement(text: &str) -> bool {
    !scan::is_name(text) && !matches!(role(text), Role::Other | Role::StartRow)
}

/// The statement that follows any bullets, numbers and labels.
pub fn without_lead_in(line: &str) -> &str {
    let mut rest = line;
    let mut statement = line;
    for _ in 0..4 {
        let Some(after) = after_bullet(rest).or_else(|| after_number(rest)).or_else(|| after_label(rest)) else {
            break;
        };
        rest = after.trim_start();
        if is_statement(rest) {
            statement = rest;
        }
    }
    statement
}

fn after_bullet(line: &str) -> Option<&str> {
    let rest = ["- ", "* ", "+ ", "·", ">"].iter().find_map(|bullet| line.strip_prefix(bullet));
    let rest = rest.or_else(|| scan::without_word(line, &CONNECTIVES).filter(|rest| !is_move_after_name(rest)))?;
    // `* A = {p,q}  B  C` is a row of a table, with its mark.
    let value = definition(rest.trim_start()).map_or("", |(_, value)| value);
    let is_row = value.starts_with('{') && scan::bracket_len(value).is_some_and(|len| value[len..].contains(' '));
    (!is_row || !line.starts_with(['*', '>'])).then_some(rest)
}

/// Whether `rest` is what follows a state's name in a move, as in `a -> q`.
fn is_move_after_name(rest: &str) -> bool {
    match role(rest) {
        Role::Rule { head, .. } => !scan::is_variable_like(head),
        // `a, b -> q` or `a, Z / AZ -> q`.
        Role::Move { left, .. } => {
            !is_call(left.trim()) && scan::split(left.trim(), true, |c| c == ' ')[0].contains(',')
        }
        _ => false,
    }
}

/// After `1.`, `1)`, `(1)`, `a)` or `(iv)`.
fn after_number(line: &str) -> Option<&str> {
    let inside = line.strip_prefix(['(', '[']).unwrap_or(line);
    let (number, rest) = scan::take_while(inside, |c| c.is_ascii_digit() || c.is_ascii_lowercase());
    let is_digits = number.bytes().all(|byte| byte.is_ascii_digit());
    let is_letter = number.len() == 1 || number.bytes().all(|byte| matches!(byte, b'i' | b'v' | b'x'));
    let ends = if is_digits { ".):]" } else { ".)" };
    let rest = rest.strip_prefix(|c| ends.contains(c))?;
    if number.is_empty() || !(is_digits || is_letter) || rest.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    // `[3] b -> [4]` and `3: b -> 4` begin with the name of a state.
    let may_be_state = line.starts_with(['(', '[']) || line[..line.len() - rest.len()].ends_with(':');
    (!may_be_state || !is_move_after_name(rest.trim_start())).then_some(rest)
}

/// After `P:`, `R1:` or `Productions =`.
fn after_label(line: &str) -> Option<&str> {
    let (name, rest) = definition(line)?;
    // The colon of `:=` is an arrow's, and a set of rules is opened elsewhere.
    let is_arrow = line.contains(":=") && arrows(line).count() == 1;
    if is_arrow || rest.starts_with('{') {
        return None;
    }
    let is_label = name.split(' ').any(|word| LABELS.contains(&word.to_lowercase().as_str()));
    // In `Zustände: Q = {p, q}` a word that is no key only repeats what follows.
    let is_other_word = name.len() > 3 && !matches!(role(line), Role::Header(..));
    match role(rest) {
        Role::Header(..) | Role::Tuple(_) if is_other_word => Some(rest),
        Role::Definition { name: letter, value } if value.starts_with('{') && is_other_word && letter.len() <= 3 => {
            Some(rest)
        }
        _ if arrows(rest).next().is_none() && !rest.starts_with(['δ', 'd']) => None,
        Role::Rule { head, .. } => (is_label || scan::is_variable_like(head)).then_some(rest),
        Role::Move { left, .. } => (is_label || (is_call(left.trim()) && !left.starts_with('('))).then_some(rest),
        _ => None,
    }
}
