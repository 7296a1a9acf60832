//! Picks the way to read a line's moves, by the line's role.

use super::after_arrow::label_and_target;
use super::before_arrow::with_label_first;
use super::without_arrow::{in_fields, punctuated};
use super::written::{BEFORE_LABEL, Written};
use crate::syntax::parts::label::is_label;
use crate::syntax::parts::outline::{self, Line, Role};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan::{self, Brackets};

/// The moves on a line; none if it is not one. `source` is the state that the line before started from.
pub fn on_line<'t>(reader: &Reader<'_>, line: &Line<'t>, source: Option<&'t str>) -> Vec<Written<'t>> {
    let moves = match line.role {
        Role::Header(..) => return Vec::new(),
        Role::Move { left, right } => of_move(reader, left, right, line.text, source),
        Role::Rule { head, bodies } => Vec::from_iter(of_rule(reader, head, bodies, line.text, source)),
        Role::Other => of_loose_line(reader, line.text),
        Role::Tuple(_) | Role::Definition { .. } | Role::Run(_) | Role::StartRow => Vec::new(),
    };
    if !moves.is_empty() && moves.iter().all(is_sound) {
        return moves;
    }
    match punctuated(reader, line.text) {
        Some(only) => vec![only],
        None => moves,
    }
}

/// A move with no label, or with a separator left over in a part, may have been cut in the wrong places.
fn is_sound(step: &Written<'_>) -> bool {
    !step.label.trim().is_empty() && !step.label.starts_with(['-', '=', '+']) && !step.targets.starts_with('=')
}

fn of_move<'t>(
    reader: &Reader<'_>,
    left: &'t str,
    targets: &'t str,
    line: &'t str,
    source: Option<&'t str>,
) -> Vec<Written<'t>> {
    // `on a -> q`, under the name of a state.
    if let Some(from) = source
        && let Some(label) = scan::without_word(left.trim(), &BEFORE_LABEL)
    {
        return vec![Written::new(from, label, targets, line)];
    }
    // In `δ(p, a) = δ(q, a) = r` several moves have one target.
    let calls = scan::split(left, Brackets::Group, |c| c == '=');
    if calls.iter().all(|call| outline::is_call(call.trim())) {
        return calls.into_iter().map(|call| with_label_first(reader, call, targets, line)).collect();
    }
    vec![with_label_first(reader, left, targets, line)]
}

/// The move on a line that has only one name before its arrow.
fn of_rule<'t>(
    reader: &Reader<'_>,
    head: &'t str,
    rest: &'t str,
    line: &'t str,
    source: Option<&'t str>,
) -> Option<Written<'t>> {
    if let Some((label, target)) = label_and_target(reader, rest.trim()) {
        return Some(Written::new(head, label, target, line));
    }
    // `a -> q`, under the name of a state.
    let from = source?;
    if is_label(reader, head) { Some(Written::new(from, head, rest, line)) } else { None }
}

/// `p a q`, or `(p, a, q), (q, b, p)` if every one of those is a move.
fn of_loose_line<'t>(reader: &Reader<'_>, line: &'t str) -> Vec<Written<'t>> {
    let items = scan::items(line, Brackets::Group);
    let are_tuples = items.iter().all(|item| item.starts_with('(') && item.matches(',').count() >= 2);
    if !are_tuples {
        return Vec::from_iter(in_fields(reader, line));
    }
    let mut moves = Vec::new();
    for tuple in items {
        let Some(step) = in_fields(reader, tuple) else { return Vec::new() };
        moves.push(step);
    }
    moves
}
