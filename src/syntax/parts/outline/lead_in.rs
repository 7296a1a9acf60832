//! What may stand before a statement: a bullet, a number, a label, or the start of a sentence.

use super::line::Role;
use super::role::role;
use super::signs::{arrows, definition, has_arrow, is_call};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan::{self, Brackets};

const BULLETS: [&str; 5] = ["- ", "* ", "+ ", "·", ">"];
/// Words that join one statement to the last.
const CONNECTIVES: [&str; 10] = ["where", "with", "and", "let", "here", "then", "also", "so", "note:", "note"];
/// What people call the list of rules or moves.
#[rustfmt::skip]
const LABELS: [&str; 14] = [
    "rules", "rule", "productions", "production", "grammar", "cfg", "answer", "solution",
    "transitions", "transition", "moves", "function", "delta", "δ",
];
/// The most bullets, numbers and labels that stand before one statement.
const MOST_LEAD_INS: usize = 4;
/// The most bytes in a tuple's name for a part, such as `Q` or `q_0`. A longer name is a word.
const LONGEST_LETTER: usize = 3;

/// Parts `So the grammar is S -> aSb` into its prose, which is a line of its own, and its rule.
pub fn prose_and_rule<'t>(reader: &Reader<'_>, line: &'t str) -> Option<(&'t str, &'t str)> {
    let arrow = arrows(line).next()?;
    let (prose, head) = line[..arrow.start].trim_end().rsplit_once(' ')?;
    let is_variable = scan::is_variable_like(head.trim_start_matches('{')) && !reader.claims(head);
    if !is_variable || !is_sentence(reader, prose) {
        return None;
    }
    Some((prose, &line[prose.len() + 1..]))
}

fn is_sentence(reader: &Reader<'_>, text: &str) -> bool {
    if text.contains(['{', '(', '<', '=', '/', ';']) || text.ends_with(',') {
        return false;
    }
    text.split([' ', ',', ':']).filter(|word| is_prose_word(reader, word)).count() >= 2
}

fn is_prose_word(reader: &Reader<'_>, word: &str) -> bool {
    let small_letters = word.chars().filter(|c| c.is_lowercase()).count();
    word.chars().all(char::is_alphabetic) && small_letters > 1 && !reader.spells(word)
}

/// The statement that follows any bullets, numbers and labels.
pub fn without_lead_in(line: &str) -> &str {
    let mut rest = line;
    let mut statement = line;
    for _ in 0..MOST_LEAD_INS {
        let Some(after) = after_one_lead_in(rest) else { break };
        rest = after.trim_start();
        // What looks like a lead-in may be part of a regex or a row, so it goes only if a statement is left.
        if is_statement(rest) {
            statement = rest;
        }
    }
    statement
}

fn is_statement(text: &str) -> bool {
    !scan::is_name(text) && !matches!(role(text), Role::Other | Role::StartRow)
}

fn after_one_lead_in(line: &str) -> Option<&str> {
    if let Some(rest) = after_bullet(line) {
        return Some(rest);
    }
    if let Some(rest) = after_connective(line) {
        return Some(rest);
    }
    if let Some(rest) = after_number(line) {
        return Some(rest);
    }
    after_label(line)
}

fn after_bullet(line: &str) -> Option<&str> {
    let rest = BULLETS.iter().find_map(|bullet| line.strip_prefix(bullet))?;
    // `* A = {p,q}  B  C` is a row of a table, with its mark.
    if line.starts_with(['*', '>']) && is_row_of_subset(rest.trim_start()) {
        return None;
    }
    Some(rest)
}

/// `A = {p,q}  B  C`.
fn is_row_of_subset(line: &str) -> bool {
    let Some((_, value)) = definition(line) else { return false };
    value.starts_with('{') && scan::bracket_len(value).is_some_and(|len| value[len..].contains(' '))
}

fn after_connective(line: &str) -> Option<&str> {
    let rest = scan::without_word(line, &CONNECTIVES)?;
    // In `so a -> q` the word is a state's name.
    if is_move_after_name(rest) { None } else { Some(rest) }
}

/// Whether `rest` is what follows a state's name in a move, as in `a -> q`.
fn is_move_after_name(rest: &str) -> bool {
    match role(rest) {
        Role::Rule { head, .. } => !scan::is_variable_like(head),
        // `a, b -> q` or `a, Z / AZ -> q`.
        Role::Move { left, .. } => {
            let first_word = scan::split(left.trim(), Brackets::Group, |c| c == ' ')[0];
            !is_call(left.trim()) && first_word.contains(',')
        }
        _ => false,
    }
}

/// After `1.`, `1)`, `(1)`, `a)` or `(iv)`.
fn after_number(line: &str) -> Option<&str> {
    let opened = line.strip_prefix(['(', '[']).unwrap_or(line);
    let (number, after) = scan::take_while(opened, |c| c.is_ascii_digit() || c.is_ascii_lowercase());
    let rest = after.strip_prefix(marks_that_end(number)?)?;
    if rest.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    // `[3] b -> [4]` and `3: b -> 4` begin with the name of a state.
    let may_be_state = line.starts_with(['(', '[']) || after.starts_with(':');
    if may_be_state && is_move_after_name(rest.trim_start()) {
        return None;
    }
    Some(rest)
}

/// The marks that can follow `number` in a numbered list. `None` if it is no such number.
fn marks_that_end(number: &str) -> Option<&'static [char]> {
    if scan::is_number(number) {
        return Some(&['.', ')', ':', ']']);
    }
    let is_roman = !number.is_empty() && number.bytes().all(|byte| matches!(byte, b'i' | b'v' | b'x'));
    if number.len() == 1 || is_roman { Some(&['.', ')']) } else { None }
}

/// After `P:`, `R1:` or `Productions =`.
fn after_label(line: &str) -> Option<&str> {
    let (name, rest) = definition(line)?;
    // The colon of `:=` is an arrow's, and a set of rules is opened elsewhere.
    let is_arrow = line.contains(":=") && arrows(line).count() == 1;
    if is_arrow || rest.starts_with('{') {
        return None;
    }
    let names_the_list = name.split(' ').any(|word| LABELS.contains(&word.to_lowercase().as_str()));
    // In `Zustände: Q = {p, q}` a word that is no key only repeats what follows.
    let is_other_word = name.len() > LONGEST_LETTER && !role(line).is_header();
    let has_sides = has_arrow(rest) || rest.starts_with(['δ', 'd']);
    let is_label = match role(rest) {
        Role::Header(..) | Role::Tuple(_) => is_other_word,
        Role::Definition { name: letter, value } => {
            is_other_word && letter.len() <= LONGEST_LETTER && value.starts_with('{')
        }
        Role::Rule { head, .. } => has_sides && (names_the_list || scan::is_variable_like(head)),
        Role::Move { left, .. } => has_sides && (names_the_list || (is_call(left.trim()) && !left.starts_with('('))),
        Role::Run(_) | Role::StartRow | Role::Other => false,
    };
    if is_label { Some(rest) } else { None }
}
