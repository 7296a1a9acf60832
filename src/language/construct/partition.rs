//! `partition`: minimization by rounds of refinement (Moore). Takes O(k·n²) time.

use super::table::transition_table;
use crate::model::{Automaton, Budget, OverBudget, StateId, Symbol, number_by};

/// A DFA made ready for minimizing: reachable and complete.
#[derive(Clone, Debug)]
pub struct Prepared {
    pub dfa: Automaton,
    /// By state, then by symbol.
    pub next: Vec<Vec<StateId>>,
    /// The names of the unreachable states that were dropped.
    pub dropped: Vec<String>,
    pub added_dead: Option<StateId>,
}

impl Prepared {
    pub fn new(given: &Automaton, symbols: usize, budget: &mut Budget) -> Result<Self, OverBudget> {
        let reachable = given.reachable();
        let mut dropped = Vec::new();
        for state in given.ids() {
            if !reachable[state.index()] {
                dropped.push(given.name(state).to_owned());
            }
        }

        let mut dfa = given.restricted(&reachable);
        let mut table = transition_table(&dfa, symbols, budget)?;
        let mut added_dead = None;
        if table.iter().flatten().any(Option::is_none) {
            added_dead = Some(dfa.add_state(dfa.unused_name("dead"), false));
            table.push(vec![None; symbols]);
        }
        // If any move is missing there is a dead state to take it, so no row loses a cell.
        let mut next = Vec::with_capacity(table.len());
        for row in table {
            next.push(row.into_iter().filter_map(|to| to.or(added_dead)).collect());
        }
        Ok(Self { dfa, next, dropped, added_dead })
    }

    /// Merges the states of each block. `block` numbers them from 0 in order of first member.
    pub fn quotient(self, block: &[usize]) -> Quotient {
        let blocks = blocks(block);
        let start = StateId::new(block[self.dfa.starts[0].index()]);
        let mut result = Automaton { starts: vec![start], ..Automaton::default() };
        for members in &blocks {
            let from = result.add_state(self.dfa.name(members[0]), self.dfa.accepts(members[0]));
            for (symbol, to) in self.next[members[0].index()].iter().enumerate() {
                result.add_move(from, Some(Symbol::new(symbol)), StateId::new(block[to.index()]));
            }
        }
        Quotient { prepared: self, blocks, result }
    }
}

/// The members of each block, given each state's block.
pub fn blocks(block: &[usize]) -> Vec<Vec<StateId>> {
    let Some(&last) = block.iter().max() else { return Vec::new() };
    let mut blocks = vec![Vec::new(); last + 1];
    for (state, &number) in block.iter().enumerate() {
        blocks[number].push(StateId::new(state));
    }
    blocks
}

#[derive(Clone, Debug)]
pub struct Quotient {
    pub prepared: Prepared,
    /// What each state of the result stands for; it takes the first member's name.
    pub blocks: Vec<Vec<StateId>>,
    pub result: Automaton,
}

#[derive(Clone, Debug)]
pub struct Refinement {
    /// Each state's block after each round. The last round is the first that splits nothing.
    pub rounds: Vec<Vec<usize>>,
    pub quotient: Quotient,
}

pub fn refine(given: &Automaton, symbols: usize, budget: &mut Budget) -> Result<Refinement, OverBudget> {
    let prepared = Prepared::new(given, symbols, budget)?;
    let mut block = number_by(prepared.dfa.states.iter().map(|state| state.accepting));
    let mut rounds = vec![block.clone()];
    loop {
        budget.spend_product([block.len(), 16 + 2 * symbols])?;
        let refined = number_by((0..block.len()).map(|state| signature(state, &block, &prepared.next)));
        rounds.push(refined.clone());
        if refined == block {
            return Ok(Refinement { rounds, quotient: prepared.quotient(&block) });
        }
        block = refined;
    }
}

/// A state's block, and the block that each symbol takes it to. States stay together while these agree.
fn signature(state: usize, block: &[usize], next: &[Vec<StateId>]) -> (usize, Vec<usize>) {
    let targets = next[state].iter().map(|to| block[to.index()]).collect();
    (block[state], targets)
}
