//! The working of the methods between regexes and automata.

use super::grammars::path;
use super::{Room, Step};
use crate::language::construct::state_elimination::StateElimination;
use crate::language::construct::thompson::{Fragment, Thompson};
use crate::model::{Alphabet, Node, Regex, StateId};
use crate::syntax::write;

pub fn thompson(working: &Thompson, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let nfa = &working.result;
    let row = |fragment: &Fragment| {
        let rule = match fragment.part.node {
            Node::Union(_) => "union",
            Node::Concat(_) => "concatenation",
            Node::Repeat { .. } => "star",
            Node::Symbol(_) => "symbol",
            _ => "constant",
        };
        let moves: Vec<String> =
            nfa.moves[fragment.moves.clone()].chunks(1).map(|step| path(nfa, step, alphabet)).collect();
        vec![
            write::regex(&fragment.part, alphabet),
            rule.to_owned(),
            nfa.name(fragment.start).to_owned(),
            nfa.name(fragment.end).to_owned(),
            moves.join(", "),
        ]
    };
    vec![
        room.step("fragments", "Build a machine for each part, from the inside out")
            .say("Each machine has one start and one end. A symbol is one move. A union adds a start and an end, with ε-moves into and out of each alternative. A concatenation joins each end to the next start. A star adds a start and an end, an ε-move back to go round again, and one past to skip it.")
            .table(["Part", "Rule", "Start", "End", "New moves"], working.fragments.iter().map(row)),
    ]
}

pub fn state_elimination(working: &StateElimination, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let states = &working.states;
    let row = |(from, to, label): &(StateId, StateId, Regex)| {
        vec![states.name(*from).to_owned(), states.name(*to).to_owned(), write::regex(label, alphabet)]
    };
    let (start, end) = (states.name(states.starts[0]), states.states.last().map_or("", |state| &state.name));
    let mut steps = vec![
        room.step("arcs", "Label the arcs with regexes")
            .say(format!("Drop the states that are on no accepting run. Add a state {start}, with an ε-move to the old start, and a state {end}, with one from each accepting state. Parallel moves become a union."))
            .say("Then remove the old states one by one. A path p → q → r through the removed state q becomes an arc from p to r, labelled (p to q)(q to q)*(q to r) and joined to any arc that is already there.")
            .table(["From", "To", "Label"], working.arcs.iter().map(row)),
    ];
    let removals = working.removals.iter().map(|(state, arcs)| {
        room.step("eliminate", format!("Remove {}", states.name(*state)))
            .say_if(arcs.is_empty().then(|| "No path leads through it.".to_owned()))
            .table(["From", "To", "New label"], arcs.iter().map(row))
    });
    steps.extend(room.run(removals));
    steps
}
