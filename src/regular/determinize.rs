//! A complete DFA for an NFA's language.

use fixedbitset::FixedBitSet;

use super::subsets::Subsets;
use crate::model::{Budget, Dfa, Nfa, OverBudget, StateId};

pub fn determinize(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    if nfa.is_deterministic() {
        return complete(nfa, budget);
    }
    Subsets::new(nfa, budget)?.into_dfa(budget)
}

/// A deterministic NFA as a table, with a dead state added.
fn complete(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    let states = nfa.len() + 1;
    let dead = StateId::new(nfa.len());
    let start = nfa.starts()[0];
    budget.spend_product([states, nfa.symbols()])?;
    let mut next = vec![dead; states * nfa.symbols()];
    let mut accepting = FixedBitSet::with_capacity(states);
    for state in StateId::all(nfa.len()) {
        let row = renumbered(state, start).index();
        accepting.set(row, nfa.accepts(state));
        for (label, to) in nfa.moves(state) {
            if let Some(symbol) = label {
                next[row * nfa.symbols() + symbol.index()] = renumbered(to, start);
            }
        }
    }
    Ok(Dfa::new(nfa.symbols(), next, accepting))
}

/// A DFA starts in its first state, so that and the NFA's `start` change places.
fn renumbered(state: StateId, start: StateId) -> StateId {
    if state == start {
        Dfa::START
    } else if state == Dfa::START {
        start
    } else {
        state
    }
}
