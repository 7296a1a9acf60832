//! The working of the methods between regexes and automata.

use super::phrases::{arrow, last_state};
use super::{Room, Step};
use crate::language::construct::state_elimination::StateElimination;
use crate::language::construct::thompson::{Fragment, Thompson};
use crate::model::{Alphabet, Automaton, Node, Regex, StateId};
use crate::syntax::write;

/// From where, to where, and on what.
type Arc = (StateId, StateId, Regex);

pub fn thompson(working: &Thompson, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let rows = working.fragments.iter().map(|fragment| fragment_row(fragment, &working.result, alphabet));
    let step = room
        .step("fragments", "Build a machine for each part, from the inside out")
        .say(
            "Each machine has one start and one end. A symbol is one move. A union adds a start and an end, \
             with ε-moves into and out of each alternative. A concatenation joins each end to the next start. \
             A star adds a start and an end, an ε-move back to go round again, and one past to skip it.",
        )
        .table(["Part", "Rule", "Start", "End", "New moves"], rows);
    vec![step]
}

fn fragment_row(fragment: &Fragment, nfa: &Automaton, alphabet: &Alphabet) -> Vec<String> {
    let rule = match fragment.part.node {
        Node::Union(_) => "union",
        Node::Concat(_) => "concatenation",
        Node::Repeat { .. } => "star",
        Node::Symbol(_) => "symbol",
        Node::Empty | Node::Epsilon | Node::AnyBut(_) => "constant",
    };
    let moves: Vec<String> = nfa.moves[fragment.moves.clone()].iter().map(|step| arrow(nfa, step, alphabet)).collect();
    vec![
        write::regex(&fragment.part, alphabet),
        rule.to_owned(),
        nfa.name(fragment.start).to_owned(),
        nfa.name(fragment.end).to_owned(),
        moves.join(", "),
    ]
}

pub fn state_elimination(working: &StateElimination, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let mut steps = vec![label_arcs(working, alphabet, room)];
    let removals = working.removals.iter().map(|(state, arcs)| removal(*state, arcs, &working.states, alphabet, room));
    steps.extend(room.run(removals));
    steps
}

fn label_arcs(working: &StateElimination, alphabet: &Alphabet, room: Room) -> Step {
    let states = &working.states;
    let start = states.name(states.starts[0]);
    let end = last_state(states);
    room.step("arcs", "Label the arcs with regexes")
        .say(format!(
            "Drop the states that are on no accepting run. Add a state {start}, with an ε-move to the old \
             start, and a state {end}, with one from each accepting state. Parallel moves become a union."
        ))
        .say(
            "Then remove the old states one by one. A path p → q → r through the removed state q becomes an \
             arc from p to r, labelled (p to q)(q to q)*(q to r) and joined to any arc that is already there.",
        )
        .table(["From", "To", "Label"], working.arcs.iter().map(|arc| arc_row(arc, states, alphabet)))
}

/// `arcs` are those that the removal of `state` made or changed.
fn removal(state: StateId, arcs: &[Arc], states: &Automaton, alphabet: &Alphabet, room: Room) -> Step {
    let mut step = room.step("eliminate", format!("Remove {}", states.name(state)));
    if arcs.is_empty() {
        step = step.say("No path leads through it.");
    }
    step.table(["From", "To", "New label"], arcs.iter().map(|arc| arc_row(arc, states, alphabet)))
}

fn arc_row((from, to, label): &Arc, states: &Automaton, alphabet: &Alphabet) -> Vec<String> {
    vec![states.name(*from).to_owned(), states.name(*to).to_owned(), write::regex(label, alphabet)]
}
