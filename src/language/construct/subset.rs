//! `subset`: an NFA to a DFA whose states are the reachable sets of its states.

use std::collections::{BTreeSet, HashSet};

use indexmap::IndexSet;

use super::remove_epsilon::closures;
use crate::model::{Automaton, Budget, OverBudget, StateId, Symbol};

#[derive(Clone, Debug)]
pub struct Subset {
    /// The given automaton, with long labels spelled out.
    pub given: Automaton,
    pub closures: Vec<Vec<StateId>>,
    /// What each state of the result stands for, in the order found.
    pub sets: Vec<Vec<StateId>>,
    pub result: Automaton,
}

/// Most books start from the ε-closure of the start state; Linz starts from that state alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    Closed,
    Bare,
}

/// Past this many characters a set makes a poor name, and the states are numbered instead.
const LONGEST_NAME: usize = 24;

pub fn subset(given: &Automaton, start: Start, symbols: usize, budget: &mut Budget) -> Result<Subset, OverBudget> {
    let given = given.with_short_labels();
    let (closures, outgoing) = (closures(&given, budget)?, given.outgoing());
    let close = |states: &[StateId], budget: &mut Budget| -> Result<Vec<StateId>, OverBudget> {
        budget.spend(32 + states.iter().map(|state| 2 * closures[state.index()].len()).sum::<usize>())?;
        let closed: BTreeSet<StateId> = states.iter().flat_map(|state| &closures[state.index()]).copied().collect();
        Ok(closed.into_iter().collect())
    };
    let first = if start == Start::Closed { close(&given.starts, budget)? } else { given.starts.clone() };
    let mut sets = IndexSet::from([first]);
    let mut result = Automaton { starts: vec![StateId(0)], ..Automaton::default() };
    while let Some(set) = sets.get_index(result.states.len()) {
        let set = close(set, budget)?;
        let from = result.add_state("", set.iter().any(|&state| given.accepts(state)));
        for symbol in Symbol::all(symbols) {
            let moves = set.iter().flat_map(|state| &outgoing[state.index()]);
            budget.spend(moves.clone().count())?;
            let targets: Vec<StateId> = moves.filter(|step| *step.label == [symbol]).map(|step| step.to).collect();
            result.add_move(from, Some(symbol), StateId::new(sets.insert_full(close(&targets, budget)?).0));
        }
    }
    let sets: Vec<Vec<StateId>> = sets.into_iter().collect();
    let names = sets.iter().map(|set| given.show_set(set).replace(", ", ","));
    let names: Vec<String> = names.take_while(|name| name.chars().count() <= LONGEST_NAME).collect();
    let usable = names.iter().collect::<HashSet<_>>().len() == sets.len();
    for (number, state) in result.states.iter_mut().enumerate() {
        state.name = if usable { names[number].as_str().into() } else { format!("D{number}").into() };
    }
    Ok(Subset { given, closures, sets, result })
}
