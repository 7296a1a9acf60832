//! `window`: the linear merging pass of Senthil Kumar and Malathi, with a guard.
//!
//! As published it merges states with equal rows even if only one accepts, which can change the
//! language; here they must agree. Even so it need not reach the minimum, so it never grades.

use std::collections::BTreeMap;

use super::table::transition_table;
use crate::model::{Automaton, Budget, Dfa, OverBudget, StateId, Symbol};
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

/// How many of the states after it each state is compared with.
const LOOKAHEAD: usize = 2;

pub fn window(given: &Automaton, symbols: usize, budget: &mut Budget) -> Result<Window, OverBudget> {
    let table = transition_table(given, symbols, budget)?;
    let mut pass = Pass { given, table, merged_into: given.ids().collect(), comparisons: Vec::new() };
    let mut at = 0;
    while at < given.states.len() {
        at = pass.look_from(StateId::new(at));
    }

    let result = pass.merged();
    let reachable = result.reachable();
    let unreachable = result.ids().filter(|id| !reachable[id.index()]).collect();
    let missed = equivalent_groups(&result, symbols, budget)?;
    Ok(Window { given: given.clone(), comparisons: pass.comparisons, result, missed, unreachable })
}

struct Pass<'a> {
    given: &'a Automaton,
    table: Vec<Vec<Option<StateId>>>,
    /// A state that others merge into is behind the window for good, so one lookup is enough.
    merged_into: Vec<StateId>,
    comparisons: Vec<(StateId, StateId, Finding)>,
}

impl Pass<'_> {
    /// Merges into `state` the first state in its window that agrees with it. Returns where the pass goes on.
    fn look_from(&mut self, state: StateId) -> usize {
        let following = state.index() + 1..self.table.len();
        for other in following.take(LOOKAHEAD).map(StateId::new) {
            let finding = self.compare(state, other);
            self.comparisons.push((state, other, finding));
            if finding == Finding::Merged {
                self.merged_into[other.index()] = state;
                return other.index() + 1;
            }
        }
        state.index() + 1
    }

    fn compare(&self, state: StateId, other: StateId) -> Finding {
        if !self.row(state).eq(self.row(other)) {
            Finding::RowsDiffer
        } else if self.given.accepts(state) != self.given.accepts(other) {
            Finding::OnlyOneAccepts
        } else {
            Finding::Merged
        }
    }

    /// A state's targets, after the merges so far.
    fn row(&self, state: StateId) -> impl Iterator<Item = Option<StateId>> {
        self.table[state.index()].iter().map(|&to| Some(self.merged_into[to?.index()]))
    }

    /// The given automaton without the states that were merged into others.
    fn merged(&self) -> Automaton {
        let mut redirected = self.given.clone();
        redirected.starts[0] = self.merged_into[self.given.starts[0].index()];
        for step in &mut redirected.moves {
            step.to = self.merged_into[step.to.index()];
        }
        let kept: Vec<bool> = self.given.ids().map(|id| self.merged_into[id.index()] == id).collect();
        redirected.restricted(&kept)
    }
}

/// The groups of two or more states of a DFA, complete or not, that accept the same words.
pub fn equivalent_groups(
    dfa: &Automaton,
    symbols: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<StateId>>, OverBudget> {
    let complete = completed(dfa, symbols, budget)?;
    let mut groups: BTreeMap<u32, Vec<StateId>> = BTreeMap::new();
    for (state, class) in dfa.ids().zip(equivalence_classes(&complete, budget)?) {
        groups.entry(class).or_default().push(state);
    }
    let mut groups: Vec<Vec<StateId>> = groups.into_values().filter(|group| group.len() > 1).collect();
    groups.sort();
    Ok(groups)
}

/// The DFA with a dead state added last, which takes every missing move.
fn completed(dfa: &Automaton, symbols: usize, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    let table = transition_table(dfa, symbols, budget)?;
    let dead = dfa.states.len();
    let next = |state: usize, symbol: Symbol| {
        if state != dead
            && let Some(to) = table[state][symbol.index()]
        {
            return to.index();
        }
        dead
    };
    Ok(Dfa::tabulate(dead + 1, symbols, next, |state| state != dead && dfa.states[state].accepting))
}
