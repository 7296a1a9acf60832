//! How parts of an automaton are put in the working of several methods.

use crate::model::{Alphabet, Automaton, Move, StateId};

/// `S -a→ p1 -b→ A`.
pub fn path(automaton: &Automaton, moves: &[Move], alphabet: &Alphabet) -> String {
    let Some(first) = moves.first() else { return String::new() };
    let mut path = automaton.name(first.from).to_owned();
    for step in moves {
        path += &format!(" -{}→ {}", alphabet.show(&step.label), automaton.name(step.to));
    }
    path
}

/// `S -a→ A`.
pub fn arrow(automaton: &Automaton, step: &Move, alphabet: &Alphabet) -> String {
    path(automaton, std::slice::from_ref(step), alphabet)
}

pub fn accepting_names(automaton: &Automaton) -> Vec<&str> {
    automaton.ids().filter(|&id| automaton.accepts(id)).map(|id| automaton.name(id)).collect()
}

/// `q1, q3`, or `none`.
pub fn accepting(automaton: &Automaton) -> String {
    let names = accepting_names(automaton);
    if names.is_empty() { "none".to_owned() } else { names.join(", ") }
}

/// The name of the state that a method added after all the others.
pub fn last_state(automaton: &Automaton) -> &str {
    match automaton.states.last() {
        Some(state) => &state.name,
        None => "",
    }
}

/// A move of a DFA that was built breadth-first.
#[derive(Clone, Copy)]
pub struct Discovery<'a> {
    pub step: &'a Move,
    /// Whether it was the first to reach its target.
    pub is_new: bool,
}

/// States are numbered as they are found, so a target is new if it is beyond all before it.
pub fn discoveries(dfa: &Automaton) -> Vec<Discovery<'_>> {
    let mut newest = StateId(0);
    let mut discoveries = Vec::with_capacity(dfa.moves.len());
    for step in &dfa.moves {
        discoveries.push(Discovery { step, is_new: step.to > newest });
        newest = newest.max(step.to);
    }
    discoveries
}
