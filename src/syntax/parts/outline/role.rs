//! What one statement looks like by itself.

use std::ops::Range;

use super::header::header;
use super::line::Role;
use super::signs::{arrows, definition, has_arrow, is_call};
use super::tuple::tuple;
use crate::syntax::text::scan::{self, Brackets};

/// An arrow with a space in it, and what Word's arrows turn into when their font is lost.
const BROKEN_ARROWS: [&str; 3] = ["- >", " à ", " ® "];

pub fn role(line: &str) -> Role<'_> {
    if let Some(header) = header(line) {
        return Role::Header(header.keys[0], header.value);
    }
    if is_quoted_start_row(line) {
        return Role::StartRow;
    }
    if let Some(inside) = tuple(line) {
        return Role::Tuple(inside);
    }
    // The arrows in `P = {S -> a}` are not the line's own.
    if let Some((name, value)) = definition(line)
        && is_set_with_no_arrow_after(value)
    {
        return Role::Definition { name, value };
    }
    match arrows(line).next() {
        Some(first) => with_arrow(line, first),
        None => without_arrow(line),
    }
}

/// A spreadsheet may have put quotation marks round every cell.
fn is_quoted_start_row(line: &str) -> bool {
    if !line.starts_with("\"->") && !line.starts_with("\"*->") {
        return false;
    }
    let first_cell = line.split('"').nth(1).unwrap_or("");
    first_cell.contains(char::is_alphanumeric)
}

fn is_set_with_no_arrow_after(value: &str) -> bool {
    if !value.starts_with('{') {
        return false;
    }
    match scan::bracket_len(value) {
        Some(len) => !has_arrow(&value[len..]),
        None => true,
    }
}

fn with_arrow(line: &str, first: Range<usize>) -> Role<'_> {
    // The arrow may be drawn longer, as `-->`. In `p - -> q` the dash is a label.
    let head = line[..first.start].trim_end_matches(['-', '=']).trim();
    let before_quote = head.strip_suffix('"').unwrap_or(head);
    if before_quote.chars().all(may_precede_start_arrow) {
        return Role::StartRow;
    }
    if is_one_name(head) {
        return Role::Rule { head, bodies: &line[first.end..] };
    }
    // In `p a, Z -> AZ -> q` the first arrow is the label's.
    let last = arrows(line).last().unwrap_or(first);
    Role::Move { left: &line[..last.start], right: &line[last.end..] }
}

/// Whether `c` is another mark on a table's row, or parts its cells.
fn may_precede_start_arrow(c: char) -> bool {
    matches!(c, '*' | '|' | ',' | ';' | '<' | '\\' | '-' | '&' | '#' | '^') || c.is_whitespace()
}

fn is_one_name(head: &str) -> bool {
    // Within `<…>` or `[…]`, a name may have any of the characters below.
    if scan::is_variable_like(head) || scan::wrapped(head, &['[']).is_some() {
        return true;
    }
    !head.contains(|c: char| c.is_whitespace() || matches!(c, ',' | '-' | '(' | ':'))
}

fn without_arrow(line: &str) -> Role<'_> {
    if let Some((head, bodies)) = BROKEN_ARROWS.into_iter().find_map(|arrow| line.split_once(arrow))
        && scan::is_variable_like(head.trim())
    {
        return Role::Rule { head: head.trim(), bodies };
    }
    // `q ∈ δ(p, a)` has its target first.
    if let Some((target, call)) = line.split_once('∈')
        && is_call(call.trim())
    {
        return Role::Move { left: call, right: target };
    }
    if let Some((left, right)) = move_as_equation(line) {
        return Role::Move { left, right };
    }
    match definition(line) {
        Some((name, value)) => Role::Definition { name, value },
        None => Role::Other,
    }
}

/// What stands before and after the last sign of `δ(p, a) = q` or `p, a ⊢ q`.
fn move_as_equation(line: &str) -> Option<(&str, &str)> {
    let sides = scan::split(line, Brackets::Group, |c| matches!(c, '=' | '∋' | '⊢'));
    let [first, .., right] = sides[..] else { return None };
    if !is_call(first.trim()) && !is_pair(first.trim()) {
        return None;
    }
    let up_to_right = &line[..line.len() - right.len()];
    let (sign_at, _) = up_to_right.char_indices().next_back()?;
    Some((&line[..sign_at], right))
}

/// `p, a`, or a PDA's `p, a, Z`.
fn is_pair(text: &str) -> bool {
    let items = scan::items(text, Brackets::Group);
    let [state, symbols @ ..] = &items[..] else { return false };
    let has_operator = state.contains(['*', '^', '+', '|']);
    !has_operator
        && text.contains(',')
        && matches!(symbols.len(), 1 | 2)
        && symbols.iter().all(|symbol| symbol.chars().count() == 1)
}
