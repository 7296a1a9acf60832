//! A deterministic automaton as a table, for the methods that look its moves up.

use crate::model::{Automaton, Budget, OverBudget, StateId};

/// A deterministic automaton's moves, by state and then by symbol.
pub fn transition_table(
    dfa: &Automaton,
    symbols: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<Option<StateId>>>, OverBudget> {
    budget.spend_product([dfa.states.len(), 8 + 2 * symbols])?;
    let mut table = vec![vec![None; symbols]; dfa.states.len()];
    for step in &dfa.moves {
        table[step.from.index()][step.label[0].index()] = Some(step.to);
    }
    Ok(table)
}
