//! Moves whose label stands before the arrow: `q0 a`, `q0, a`, `q0: a`, `q0 -a`, `(q0, a)` or `δ(q0, a)`.

use super::written::{Written, without_words};
use crate::syntax::parts::label::is_label;
use crate::syntax::parts::outline;
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan::{self, Brackets};

/// Whether a space stands between a label and its arrow.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Arrow {
    Touches,
    Apart,
}

/// The move whose state and label are both in `left`.
pub fn with_label_first<'t>(reader: &Reader<'_>, left: &'t str, targets: &'t str, line: &'t str) -> Written<'t> {
    if let Some(arguments) = arguments(reader, left.trim()) {
        let (from, label) = state_and_label(reader, arguments.trim());
        return Written { is_call: true, ..Written::new(from, without_words(reader, label), targets, line) };
    }
    let (from, label) = state_and_label(reader, left.trim());
    let arrow = if left.ends_with(char::is_whitespace) { Arrow::Apart } else { Arrow::Touches };
    let label = off_shaft(reader, label, arrow);
    Written::new(from, without_words(reader, label), targets, line)
}

/// The `p, a` of `δ(p, a)`, under any name for the function or none.
fn arguments<'t>(reader: &Reader<'_>, left: &'t str) -> Option<&'t str> {
    let (name, call) = left.split_at(left.find(['(', '['])?);
    let inside = match scan::enclosed(call, '(', ')') {
        Some(inside) => inside,
        None => scan::wrapped(call, &['['])?,
    };
    if name.is_empty() {
        // `(p, q) (a)` is a state and a label, each in brackets of its own.
        let is_one_bracket = scan::items(call, Brackets::Group).len() == 1;
        return if is_one_bracket { Some(inside) } else { None };
    }
    let is_apart = name.ends_with(' ');
    // `d (a)` and `d(a, Z / AZ)` start from a state called `d`.
    let is_delta = matches!(name.trim(), "δ" | "delta" | "d");
    if is_delta && (!is_apart || inside.contains(',')) && !inside.contains('/') {
        return Some(inside);
    }
    // In `p (a, Z / AZ)` and `p(a, b)` the brackets are the label's.
    if is_apart || !outline::is_call(left) {
        return None;
    }
    let is_usual_name = matches!(name, "T" | "f" | "t" | "Δ" | "σ") || name.starts_with('δ');
    let first = scan::items(inside, Brackets::Group).first().copied().unwrap_or("");
    if is_usual_name || !is_label(reader, first) { Some(inside) } else { None }
}

fn state_and_label<'t>(reader: &Reader<'_>, mut pair: &'t str) -> (&'t str, &'t str) {
    // In `from a` and `state a, b` the word is the state's name.
    if let Some(rest) = scan::without_word(pair, &["from", "state"])
        && scan::items(rest, Brackets::Group).len() > 1
        && !rest.contains(',')
    {
        pair = rest;
    }
    let mut state = scan::split(pair, Brackets::Group, |c| c == ',' || c == ':' || c.is_whitespace())[0];
    // A name may have a dash in it, so a dash parts the two only if nothing else does.
    if state.len() == pair.len() {
        state = scan::split(pair, Brackets::Group, |c| c == '-')[0];
    }
    let rest = pair[state.len()..].trim_start();
    (state, without_separator(reader, rest))
}

fn without_separator<'t>(reader: &Reader<'_>, label: &'t str) -> &'t str {
    // A mark with nothing after it is the label itself.
    if label.chars().count() <= 1 {
        return label;
    }
    let after = label.strip_prefix(|c| c == ',' || (matches!(c, ':' | '×' | '+') && reader.rules_out(c)));
    after.unwrap_or(label).trim_start()
}

/// The label may sit on the arrow's shaft, which is not to be confused with the symbol `-`.
fn off_shaft<'t>(reader: &Reader<'_>, label: &'t str, arrow: Arrow) -> &'t str {
    if label.len() <= 1 {
        return label;
    }
    if reader.rules_out('-') {
        // In `p -, Z / - -> q` the dashes are fields.
        let is_on_shaft = arrow == Arrow::Touches || (label.starts_with('-') && !label.starts_with("-,"));
        return if is_on_shaft { label.trim_matches('-').trim() } else { label };
    }
    // A dash may be a symbol here, so only the shafts of `p -a-> q` and `p --a--> q` come off.
    if arrow == Arrow::Apart {
        return label;
    }
    let Some(rest) = label.strip_prefix('-') else { return label };
    match scan::enclosed(rest, '-', '-') {
        Some(inside) if !inside.is_empty() => inside,
        _ => rest,
    }
}
