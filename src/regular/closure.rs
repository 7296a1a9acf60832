//! ε-closures in an NFA.
//!
//! A closure holds only the states that matter: those that accept or can read a symbol. Each is
//! known by its *rank*, which is its position among them.

use super::marks::Marks;
use crate::model::{Budget, Nfa, OverBudget, StateId, Symbol};

pub struct Closure<'a> {
    nfa: &'a Nfa,
    /// The states that matter, by rank.
    members: Vec<StateId>,
    rank: Vec<Option<u32>>,
    visited: Marks,
    /// The states whose closure [`Self::drain`] will take.
    pending: Vec<StateId>,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let mut members = Vec::new();
        let mut rank = vec![None; nfa.len()];
        for state in StateId::all(nfa.len()) {
            if nfa.accepts(state) || nfa.moves(state).any(|(label, _)| label.is_some()) {
                rank[state.index()] = Some(members.len() as u32);
                members.push(state);
            }
        }
        Self { nfa, members, rank, visited: Marks::new(nfa.len()), pending: Vec::new() }
    }

    /// How many states matter.
    pub fn len(&self) -> usize {
        self.members.len()
    }

    #[inline]
    pub fn accepts(&self, ranks: &[u32]) -> bool {
        ranks.iter().any(|&rank| self.nfa.accepts(self.members[rank as usize]))
    }

    /// The sorted ranks of the closure of `states`.
    pub fn of(&mut self, states: &[StateId], budget: &mut Budget) -> Result<Vec<u32>, OverBudget> {
        self.add_states(states);
        self.drain_sorted(budget)
    }

    /// The sorted ranks of the closure of where `ranks` move on `symbol`.
    pub fn after(&mut self, ranks: &[u32], symbol: Symbol, budget: &mut Budget) -> Result<Vec<u32>, OverBudget> {
        self.add_targets(ranks, symbol);
        self.drain_sorted(budget)
    }

    pub fn add_states(&mut self, states: &[StateId]) {
        self.pending.extend(states);
    }

    #[inline]
    pub fn add_targets(&mut self, ranks: &[u32], symbol: Symbol) {
        for &rank in ranks {
            self.pending.extend(self.nfa.targets(self.members[rank as usize], Some(symbol)));
        }
    }

    /// Passes to `found` each rank in the closure of what has been added since the last call.
    pub fn drain(&mut self, budget: &mut Budget, mut found: impl FnMut(u32)) -> Result<(), OverBudget> {
        self.visited.clear();
        let mut steps = 0;
        while let Some(state) = self.pending.pop() {
            steps += 1;
            let is_new = self.visited.insert(state.0);
            if !is_new {
                continue;
            }
            if let Some(rank) = self.rank[state.index()] {
                found(rank);
            }
            self.pending.extend(self.nfa.targets(state, None));
        }
        budget.spend(steps)
    }

    fn drain_sorted(&mut self, budget: &mut Budget) -> Result<Vec<u32>, OverBudget> {
        let mut ranks = Vec::new();
        self.drain(budget, |rank| ranks.push(rank))?;
        ranks.sort_unstable();
        budget.spend(16 + 2 * ranks.len())?;
        Ok(ranks)
    }
}
