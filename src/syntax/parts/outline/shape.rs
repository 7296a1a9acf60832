//! Which notation a text is in. A regex is what is left only when no line says otherwise.

use super::line::{Key, Line, Role};
use super::lines::unfolded;
use crate::model::Kind;
use crate::syntax::parts::reader::Reader;
use crate::syntax::parts::{grid, moves};
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, Brackets};

const PARTS_OF_GRAMMAR: usize = 4;
/// The most definitions that are looked at, since the search for recursion compares them all with each other.
const MOST_DEFINITIONS: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Grammar,
    List,
    Table,
    Regex,
}

pub fn shape(reader: &Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Shape {
    let counts = Counts::new(reader, lines);
    if may_be_table(&counts, lines)
        && let Some(shape) = shape_of_rows(reader, text, &counts, &unfolded(lines))
    {
        return shape;
    }
    if counts.says_automaton || counts.moves > counts.rules {
        return Shape::List;
    }
    if counts.rules > 0 && !is_named_regex(reader, lines) {
        return Shape::Grammar;
    }
    if counts.has_start || counts.says_grammar || are_rules(reader, lines) {
        return Shape::Grammar;
    }
    Shape::Regex
}

/// What the lines of a text look like, taken together.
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

impl Counts {
    fn new(reader: &Reader<'_>, lines: &[Line<'_>]) -> Self {
        let mut counts = Self::default();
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
                Role::Tuple(inside) if is_tuple_of_grammar(inside) => counts.says_grammar = true,
                Role::Tuple(_) => counts.says_automaton = true,
                Role::Definition { name, value } if scan::wrapped(value, &['{']).is_some() => {
                    state_sets += usize::from(matches!(name, "Q" | "F"));
                }
                // It may be a row whose head ends in a colon, as `q0: q1 q2` is.
                Role::Definition { value, .. } if value.contains([' ', '\t', '|']) => counts.loose += 1,
                Role::Definition { .. } => {}
            }
        }
        // A regex may call one of its parts `F`.
        let other_lines = counts.rules + counts.moves + counts.start_rows + counts.loose;
        if state_sets >= 2 || (state_sets == 1 && other_lines > 1) {
            counts.says_automaton = true;
        }
        counts
    }
}

fn is_tuple_of_grammar(inside: &str) -> bool {
    scan::split(inside, Brackets::Group, |c| c == ',').len() == PARTS_OF_GRAMMAR
}

fn may_be_table(counts: &Counts, lines: &[Line<'_>]) -> bool {
    // A lone line is no table, though it may start with an arrow.
    if lines.len() <= 1 || counts.start_rows + counts.loose == 0 {
        return false;
    }
    // A table's corner may have an arrow in it, as in `input ->`, and so may a row, as in `q0 (->)`.
    let has_few_arrows = counts.rules + counts.moves <= counts.start_rows.max(1);
    has_few_arrows && !lines.iter().any(is_rule_of_variable)
}

fn is_rule_of_variable(line: &Line<'_>) -> bool {
    matches!(line.role, Role::Rule { head, .. } if scan::is_variable_like(head))
}

/// Lines with hardly an arrow among them may be moves such as `p a q`, or a table, or neither.
fn shape_of_rows(reader: &Reader<'_>, text: &Text<'_>, counts: &Counts, rows: &[Line<'_>]) -> Option<Shape> {
    let is_automaton = counts.says_automaton || counts.has_start;
    if counts.start_rows == 0 && moves::are_triples(reader, rows, is_automaton) {
        return Some(Shape::List);
    }
    if grid::is_table(reader, text, rows) {
        return Some(Shape::Table);
    }
    // The rows do not fit a header, but they are marked as an automaton's: the table's reader can say what is amiss.
    let is_marked = counts.start_rows > 0 || (counts.loose >= 2 && is_automaton);
    if is_marked && counts.rules == 0 && counts.moves <= counts.start_rows {
        return Some(Shape::Table);
    }
    None
}

/// Whether rules only name the parts of a regex that follows them, as `W := a|b` does.
fn is_named_regex(reader: &Reader<'_>, lines: &[Line<'_>]) -> bool {
    let Some(last) = lines.last() else { return false };
    let ends_in_regex = last.role == Role::Other && !last.text.starts_with('|');
    if !ends_in_regex && reader.options.asked != Kind::Regex {
        return false;
    }
    let rules_only_assign = lines.iter().all(|line| !line.role.is_rule() || line.text.contains(" := "));
    rules_only_assign && !is_recursive(definitions(lines))
}

/// Whether lines such as `S = aSb | ε` are rules. Without recursion they could as well name the parts of a regex.
fn are_rules(reader: &Reader<'_>, lines: &[Line<'_>]) -> bool {
    // Where `=` is a symbol, only one with spaces round it defines anything.
    if reader.claims("=") && lines.iter().all(|line| !line.text.contains(" = ")) {
        return false;
    }
    let definitions = definitions(lines);
    if definitions.is_empty() {
        return false;
    }
    let ends_in_rule = lines.last().is_some_and(|last| last.role != Role::Other || last.text.starts_with(['|', ';']));
    if reader.options.asked.is_grammar() && ends_in_rule {
        return true;
    }
    // Only `S` counts, since `R = …` twice is a regex worked out in steps.
    let rules_of_start = definitions.iter().filter(|definition| definition.name == "S").count();
    rules_of_start > 1 || is_recursive(definitions)
}

/// A line that gives a variable its bodies, or a part of a regex its name.
struct Definition<'t> {
    name: &'t str,
    body: &'t str,
}

fn definitions<'t>(lines: &[Line<'t>]) -> Vec<Definition<'t>> {
    let mut definitions = Vec::new();
    for line in lines {
        if let Role::Definition { name, value: body } | Role::Rule { head: name, bodies: body } = line.role
            && scan::is_variable_like(name)
        {
            definitions.push(Definition { name, body });
        }
        if definitions.len() == MOST_DEFINITIONS {
            break;
        }
    }
    definitions
}

/// Whether some name is defined, in the end, by itself.
fn is_recursive(mut open: Vec<Definition<'_>>) -> bool {
    let all_names: Vec<&str> = open.iter().map(|definition| definition.name).collect();
    // A definition that uses no open name is settled. Those that never are depend on a cycle.
    while let Some(settled) = open.iter().position(|definition| !definition.uses_any(&open, &all_names)) {
        open.swap_remove(settled);
    }
    !open.is_empty()
}

impl Definition<'_> {
    fn uses_any(&self, others: &[Definition<'_>], all_names: &[&str]) -> bool {
        others.iter().any(|other| self.uses(other.name, all_names))
    }

    fn uses(&self, name: &str, all_names: &[&str]) -> bool {
        for (at, _) in self.body.match_indices(name) {
            let rest = &self.body[at..];
            let is_start_of_longer = all_names.iter().any(|other| other.len() > name.len() && rest.starts_with(other));
            // `L = L(r)` is the language of a regex.
            if !is_start_of_longer && !rest.starts_with("L(") {
                return true;
            }
        }
        false
    }
}
