//! Around the pairing of an answer's states or variables with a method's: the first guess, and how well it went.

use crate::model::Automaton;
use crate::regular::align::Alignment;

pub fn state_names(automaton: &Automaton) -> Vec<&str> {
    automaton.ids().map(|state| automaton.name(state)).collect()
}

/// For each of `left`'s names, where `right` has it.
pub fn by_name(left: &[&str], right: &[&str]) -> Vec<Option<usize>> {
    left.iter().map(|name| right.iter().position(|other| other == name)).collect()
}

/// How many facts only one of the two sides has.
pub fn distance(alignment: &Alignment) -> usize {
    alignment.missing.len() + alignment.extra.len()
}
