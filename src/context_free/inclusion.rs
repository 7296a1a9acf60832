//! Decides whether a context-free language lies within a regular one.
//!
//! For each variable and pair of states it finds the first word that leads from one to the other.
//! A round takes O(r·n³) time for r rules and n states. For a small DFA, a first pass over sets of
//! bits, without words, finds out whether there is anything to look for.

use std::collections::BTreeMap;

use super::normal::Normal;
use crate::model::{Budget, Dfa, Grammar, Item, OverBudget, Rule, StateId, Symbol, Word, concat, shortlex};

/// Whether the DFA's states, and one more for foreign symbols, fit in the bits of a `u64`.
pub fn is_quick(dfa: &Dfa) -> bool {
    dfa.len() < u64::BITS as usize
}

/// Whether `dfa` accepts every non-empty word of the grammar. A round takes O(r·n²) time.
fn is_within(normal: &Normal, dfa: &Dfa, budget: &mut Budget) -> Result<bool, OverBudget> {
    let grammar = &normal.grammar;
    let outside = dfa.len();
    budget.spend_product([2, grammar.variables.len(), outside + 1])?;
    // By variable and state, the states to which the variable's words lead.
    let mut targets = vec![vec![0_u64; outside + 1]; grammar.variables.len()];
    let mut changed = true;
    while changed {
        changed = false;
        // Rules are mostly written from the start variable down, and words are built from below.
        for rule in grammar.rules.iter().rev() {
            for from in 0..=outside {
                let mut reached = 1_u64 << from;
                for item in &rule.body {
                    budget.spend(1 + reached.count_ones() as usize)?;
                    reached = targets_after(reached, *item, dfa, &targets);
                }
                let known = &mut targets[rule.head.index()][from];
                changed |= reached & !*known != 0;
                *known |= reached;
            }
        }
    }
    let mut accepting = 0_u64;
    for state in dfa.ids() {
        accepting |= u64::from(dfa.accepts(state)) << state.index();
    }
    Ok(targets[grammar.start.index()][Dfa::START.index()] & !accepting == 0)
}

/// The states to which the words of `item` lead from any of `states`, as far as `targets` knows.
#[inline]
fn targets_after(mut states: u64, item: Item, dfa: &Dfa, targets: &[Vec<u64>]) -> u64 {
    let mut reached = 0;
    while states != 0 {
        let state = states.trailing_zeros() as usize;
        states &= states - 1;
        reached |= match item {
            Item::Terminal(symbol) => 1 << step(dfa, state, symbol),
            Item::Variable(variable) => targets[variable.index()][state],
        };
    }
    reached
}

/// Where `state` moves. The state after the DFA's last takes the symbols that it does not have.
fn step(dfa: &Dfa, state: usize, symbol: Symbol) -> usize {
    if state == dfa.len() || symbol.index() >= dfa.symbols() {
        return dfa.len();
    }
    dfa.next(StateId::new(state), symbol).index()
}

/// The first word, in shortlex order, that the grammar derives and `dfa` rejects.
pub fn first_outside(normal: &Normal, dfa: &Dfa, budget: &mut Budget) -> Result<Option<Word>, OverBudget> {
    if normal.has_empty_word && !dfa.accepts(Dfa::START) {
        return Ok(Some(Word::new()));
    }
    if is_quick(dfa) && is_within(normal, dfa, budget)? {
        return Ok(None);
    }
    let mut first = FirstWords::new(&normal.grammar, dfa, budget)?;
    let mut ends = std::mem::take(&mut first.words[normal.grammar.start.index()][Dfa::START.index()]);
    ends.retain(|&to, _| to == dfa.len() || !dfa.accepts(StateId::new(to)));
    Ok(ends.into_values().min_by(|left, right| shortlex(left, right)))
}

struct FirstWords<'a> {
    dfa: &'a Dfa,
    /// By variable and two states, the first word of the variable that leads from the one to the other.
    words: Vec<Vec<BTreeMap<usize, Word>>>,
}

impl<'a> FirstWords<'a> {
    fn new(grammar: &Grammar, dfa: &'a Dfa, budget: &mut Budget) -> Result<Self, OverBudget> {
        let states = dfa.len() + 1;
        budget.spend_product([8, grammar.variables.len(), states])?;
        let mut first = Self { dfa, words: vec![vec![BTreeMap::new(); states]; grammar.variables.len()] };
        // Each change puts an earlier word in some cell, and a word has only so many before it.
        let mut changed = true;
        while changed {
            changed = false;
            for rule in &grammar.rules {
                for from in 0..states {
                    changed |= first.improve(rule, from, budget)?;
                }
            }
        }
        Ok(first)
    }

    /// Returns whether the rule gave its head an earlier word from that state to some other.
    fn improve(&mut self, rule: &Rule, from: usize, budget: &mut Budget) -> Result<bool, OverBudget> {
        let mut reached = vec![(from, Word::new())];
        for &item in &rule.body {
            reached = self.extended(reached, item);
            let size: usize = reached.iter().map(|(_, word)| 8 + word.len()).sum();
            budget.spend(4 + size)?;
        }
        let known = &mut self.words[rule.head.index()][from];
        let mut changed = false;
        for (to, word) in reached {
            if known.get(&to).is_none_or(|known| shortlex(&word, known).is_lt()) {
                known.insert(to, word);
                changed = true;
            }
        }
        Ok(changed)
    }

    /// Follows each word, from the state that it has reached, by the known words of `item`.
    fn extended(&self, reached: Vec<(usize, Word)>, item: Item) -> Vec<(usize, Word)> {
        let mut longer = Vec::new();
        for (state, word) in reached {
            match item {
                Item::Terminal(symbol) => longer.push((step(self.dfa, state, symbol), concat(&[&word, &[symbol]]))),
                Item::Variable(variable) => {
                    for (&to, rest) in &self.words[variable.index()][state] {
                        longer.push((to, concat(&[&word, rest])));
                    }
                }
            }
        }
        longer
    }
}
