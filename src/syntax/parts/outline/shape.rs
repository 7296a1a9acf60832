//! Which notation a text is in. A regex is what is left only when no line says otherwise.

use super::{Key, Line, Role, unfolded};
use crate::model::Kind;
use crate::syntax::parts::moves;
use crate::syntax::parts::reader::Reader;
use crate::syntax::read::table;
use crate::syntax::text::{Text, scan};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Grammar,
    List,
    Table,
    Regex,
}

#[derive(Default)]
struct Counts {
    rules: usize,
    moves: usize,
    start_rows: usize,
    /// Lines that have no arrow and no key.
    loose: usize,
    has_start: bool,
    says_automaton: bool,
    says_grammar: bool,
}

fn counts(reader: &Reader<'_>, lines: &[Line<'_>]) -> Counts {
    let mut counts = Counts::default();
    let mut state_sets = 0;
    for line in lines {
        match line.role {
            Role::Run(moves) => counts.moves += moves,
            Role::Move { .. } => counts.moves += 1,
            Role::Rule { bodies, .. } if moves::has_label_behind(reader, bodies) => counts.moves += 1,
            Role::Rule { .. } => counts.rules += 1,
            Role::StartRow => counts.start_rows += 1,
            Role::Other => counts.loose += 1,
            Role::Header(Key::Start, _) => counts.has_start = true,
            Role::Header(Key::Alphabet, _) => {}
            Role::Header(Key::Variables, _) => counts.says_grammar = true,
            Role::Header(..) => counts.says_automaton = true,
            Role::Tuple(inside) if scan::split(inside, true, |c| c == ',').len() == 4 => counts.says_grammar = true,
            Role::Tuple(_) => counts.says_automaton = true,
            Role::Definition { name, value } => {
                let is_set = scan::wrapped(value, &['{']).is_some();
                state_sets += usize::from(is_set && matches!(name, "Q" | "F"));
                counts.loose += usize::from(!is_set && value.contains([' ', '\t', '|']));
            }
        }
    }
    // A regex may call one of its parts `F`.
    counts.says_automaton |=
        state_sets >= 2 || state_sets == 1 && counts.rules + counts.moves + counts.start_rows + counts.loose > 1;
    counts
}

pub fn shape(reader: &Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Shape {
    let Counts { rules, moves, start_rows, loose, has_start, says_automaton, says_grammar } = counts(reader, lines);
    // A table's corner may have an arrow in it, as in `input ->`, and so may a row, as in `q0 (->)`.
    let has_variable = |line: &Line<'_>| matches!(line.role, Role::Rule { head, .. } if scan::is_variable_like(head));
    let may_be_table = rules + moves <= start_rows.max(1) && !lines.iter().any(has_variable);
    // A lone line is no table, though it may start with an arrow.
    if may_be_table && start_rows + loose >= 1 && lines.len() > 1 {
        let rows = unfolded(lines);
        if start_rows == 0 && moves::are_triples(reader, &rows, says_automaton || has_start) {
            return Shape::List;
        }
        let is_marked = start_rows > 0 || (loose >= 2 && (says_automaton || has_start));
        if table::is_table(reader, text, &rows) || (is_marked && rules == 0 && moves <= start_rows) {
            return Shape::Table;
        }
    }
    if says_automaton || moves > rules {
        return Shape::List;
    }
    if rules > 0 && !is_named_regex(reader, lines) {
        return Shape::Grammar;
    }
    if has_start || says_grammar || are_rules(reader, lines) { Shape::Grammar } else { Shape::Regex }
}

/// Whether rules only name the parts of a regex that follows them, as `W := a|b` does.
fn is_named_regex(reader: &Reader<'_>, lines: &[Line<'_>]) -> bool {
    let is_part = |line: &Line<'_>| !matches!(line.role, Role::Rule { .. }) || line.text.contains(" := ");
    let ends_in_regex = lines.last().is_some_and(|last| last.role == Role::Other && !last.text.starts_with('|'));
    (reader.options.asked == Kind::Regex || ends_in_regex) && lines.iter().all(is_part) && !is_recursive(lines)
}

/// Whether lines such as `S = aSb | ε` are rules. Without recursion they could as well name the parts of a regex.
fn are_rules(reader: &Reader<'_>, lines: &[Line<'_>]) -> bool {
    if reader.claims("=") && lines.iter().all(|line| !line.text.contains(" = ")) {
        return false;
    }
    let heads: Vec<&str> = sides(lines).map(|(head, _)| head).collect();
    let ends_in_rule = lines.last().is_some_and(|last| last.role != Role::Other || last.text.starts_with(['|', ';']));
    let wants_grammar = reader.options.asked.is_grammar() && ends_in_rule;
    // `R = …` twice is a regex worked out in steps.
    let has_two_rules = heads.iter().filter(|head| **head == "S").count() > 1;
    !heads.is_empty() && (wants_grammar || has_two_rules || is_recursive(lines))
}

/// The first few lines that give a variable its bodies.
fn sides<'t>(lines: &[Line<'t>]) -> impl Iterator<Item = (&'t str, &'t str)> {
    let sides = lines.iter().filter_map(|line| match line.role {
        Role::Definition { name, value } => Some((name, value)),
        Role::Rule { head, bodies } => Some((head, bodies)),
        _ => None,
    });
    sides.filter(|(head, _)| scan::is_variable_like(head)).take(60)
}

/// Whether some name is defined, in the end, by itself.
fn is_recursive(lines: &[Line<'_>]) -> bool {
    let mut open: Vec<(&str, &str)> = sides(lines).collect();
    let names: Vec<&str> = open.iter().map(|(name, _)| *name).collect();
    let uses = |body: &str, name: &str| {
        let is_longer = |rest: &str| names.iter().any(|other| other.len() > name.len() && rest.starts_with(other));
        // `L = L(r)` is the language of a regex.
        body.match_indices(name).any(|(at, _)| !is_longer(&body[at..]) && !body[at..].starts_with("L("))
    };
    // A definition that uses no open name is settled. Those that never are depend on a cycle.
    while let Some(at) = open.iter().position(|(_, body)| !open.iter().any(|(name, _)| uses(body, name))) {
        open.swap_remove(at);
    }
    !open.is_empty()
}
