//! `window`: the linear merging pass of Senthil Kumar and Malathi, with a guard.
//!
//! As published it merges states with equal rows even if only one accepts, which can change the
//! language; here they must agree. Even so it need not reach the minimum, so it never grades.

use std::collections::BTreeMap;

use super::transition_table;
use crate::model::{Automaton, Budget, Dfa, OverBudget, StateId};
use crate::regular::minimize::equivalence_classes;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finding {
    RowsDiffer,
    /// The published pass would have merged these.
    OnlyOneAccepts,
    Merged,
}

#[derive(Clone, Debug)]
pub struct Window {
    pub given: Automaton,
    pub comparisons: Vec<(StateId, StateId, Finding)>,
    pub result: Automaton,
    /// The groups of the result's states that are equivalent, yet still apart.
    pub missed: Vec<Vec<StateId>>,
    /// The result's states that no word reaches.
    pub unreachable: Vec<StateId>,
}

pub fn window(given: &Automaton, symbols: usize, budget: &mut Budget) -> Result<Window, OverBudget> {
    let table = transition_table(given, symbols, budget)?;
    // A state that others merge into is behind the window for good, so one lookup is enough.
    let mut merged_into: Vec<StateId> = given.ids().collect();
    let mut comparisons = Vec::new();
    let mut at = 0;
    while at < table.len() {
        let (state, mut resume) = (StateId::new(at), at + 1);
        for other in (at + 1..table.len()).take(2).map(StateId::new) {
            let row = |state: StateId| table[state.index()].iter().map(|to| to.map(|to| merged_into[to.index()]));
            let finding = match (row(state).eq(row(other)), given.accepts(state) == given.accepts(other)) {
                (false, _) => Finding::RowsDiffer,
                (true, false) => Finding::OnlyOneAccepts,
                (true, true) => Finding::Merged,
            };
            comparisons.push((state, other, finding));
            if finding == Finding::Merged {
                merged_into[other.index()] = state;
                resume = other.index() + 1;
                break;
            }
        }
        at = resume;
    }
    let mut redirected = given.clone();
    redirected.starts[0] = merged_into[given.starts[0].index()];
    redirected.moves.iter_mut().for_each(|step| step.to = merged_into[step.to.index()]);
    let kept: Vec<bool> = given.ids().map(|id| merged_into[id.index()] == id).collect();
    let result = redirected.restricted(&kept);
    let reachable = result.reachable();
    let unreachable = result.ids().filter(|id| !reachable[id.index()]).collect();
    let missed = equivalent_groups(&result, symbols, budget)?;
    Ok(Window { given: given.clone(), comparisons, result, missed, unreachable })
}

/// The groups of two or more states of a DFA, complete or not, that accept the same words.
pub fn equivalent_groups(
    dfa: &Automaton,
    symbols: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<StateId>>, OverBudget> {
    let (table, dead) = (transition_table(dfa, symbols, budget)?, dfa.states.len());
    let complete = Dfa::tabulate(
        dead + 1,
        symbols,
        |state, symbol| table.get(state).and_then(|row| row[symbol.index()]).map_or(dead, StateId::index),
        |state| state != dead && dfa.states[state].accepting,
    );
    let mut groups: BTreeMap<u32, Vec<StateId>> = BTreeMap::new();
    for (state, class) in dfa.ids().zip(equivalence_classes(&complete, budget)?) {
        groups.entry(class).or_default().push(state);
    }
    let mut groups: Vec<Vec<StateId>> = groups.into_values().filter(|group| group.len() > 1).collect();
    groups.sort();
    Ok(groups)
}
