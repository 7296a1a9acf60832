//! `subset`: an NFA to a DFA whose states are the reachable sets of its states.

use std::collections::{BTreeSet, HashSet};

use indexmap::IndexSet;

use super::remove_epsilon::closures;
use crate::model::{Automaton, Budget, Move, OverBudget, StateId, Symbol};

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
    let closures = closures(&given, budget)?;
    let outgoing = given.outgoing();
    let first = match start {
        Start::Closed => closed(&given.starts, &closures, budget)?,
        Start::Bare => given.starts.clone(),
    };

    // The sets that have no state yet are the queue.
    let mut sets = IndexSet::from([first]);
    let mut result = Automaton { starts: vec![StateId(0)], ..Automaton::default() };
    while let Some(set) = sets.get_index(result.states.len()) {
        // A bare start is the one set that is not closed already.
        let set = closed(set, &closures, budget)?;
        let is_accepting = set.iter().any(|&state| given.accepts(state));
        let from = result.add_state("", is_accepting);
        for symbol in Symbol::all(symbols) {
            let targets = targets(&set, symbol, &outgoing, budget)?;
            let (to, _) = sets.insert_full(closed(&targets, &closures, budget)?);
            result.add_move(from, Some(symbol), StateId::new(to));
        }
    }

    let sets: Vec<Vec<StateId>> = sets.into_iter().collect();
    let names = set_names(&given, &sets);
    for (number, state) in result.states.iter_mut().enumerate() {
        state.name = match &names {
            Some(names) => names[number].as_str().into(),
            None => format!("D{number}").into(),
        };
    }
    Ok(Subset { given, closures, sets, result })
}

/// The ε-closure of a set of states, in order.
fn closed(states: &[StateId], closures: &[Vec<StateId>], budget: &mut Budget) -> Result<Vec<StateId>, OverBudget> {
    let members: usize = states.iter().map(|state| closures[state.index()].len()).sum();
    budget.spend(32 + 2 * members)?;
    let closed: BTreeSet<StateId> = states.iter().flat_map(|state| &closures[state.index()]).copied().collect();
    Ok(closed.into_iter().collect())
}

/// The target of each move on `symbol` from a state of `set`.
fn targets(
    set: &[StateId],
    symbol: Symbol,
    outgoing: &[Vec<&Move>],
    budget: &mut Budget,
) -> Result<Vec<StateId>, OverBudget> {
    let moves = set.iter().flat_map(|state| &outgoing[state.index()]);
    budget.spend(moves.clone().count())?;
    let mut targets = Vec::new();
    for step in moves {
        if *step.label == [symbol] {
            targets.push(step.to);
        }
    }
    Ok(targets)
}

/// Each set written as a name, such as `{q0,q2}`. `None` if one is too long, or two come out alike.
fn set_names(given: &Automaton, sets: &[Vec<StateId>]) -> Option<Vec<String>> {
    let mut names = Vec::new();
    for set in sets {
        let name = given.show_set(set).replace(", ", ",");
        if name.chars().count() > LONGEST_NAME {
            return None;
        }
        names.push(name);
    }
    let distinct: HashSet<&String> = names.iter().collect();
    if distinct.len() < names.len() {
        return None;
    }
    Some(names)
}
