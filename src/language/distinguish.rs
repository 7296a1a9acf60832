//! The Myhill–Nerode argument against a DFA: two words that it confuses, and a suffix that parts them.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::construct::transition_table;
use crate::model::{Automaton, Budget, Dfa, OverBudget, StateId, Symbol, Word, concat};

pub struct Confusion {
    /// Both prefixes lead here.
    pub state: StateId,
    /// With the suffix, the first must be accepted and the second must not.
    pub prefixes: [Word; 2],
    pub suffix: Word,
}

/// The first two words, breadth-first, that reach one state of `dfa` but two of the minimal `target`.
pub fn confusion(
    dfa: &Automaton,
    target: &Dfa,
    symbols: usize,
    budget: &mut Budget,
) -> Result<Option<Confusion>, OverBudget> {
    let table = transition_table(dfa, symbols, budget)?;
    // For each state of `dfa`, the first word to reach it, and its role: where that word leads in `target`.
    let mut first: Vec<Option<(StateId, Word)>> = vec![None; dfa.states.len()];
    let mut queue = VecDeque::from([(dfa.starts[0], Dfa::START, Word::new())]);
    while let Some((state, role, word)) = queue.pop_front() {
        match &first[state.index()] {
            Some((other, _)) if *other == role => continue,
            Some((other, earlier)) => {
                let (suffix, first_accepts) = parting_suffix(target, *other, role, budget)?;
                let prefixes = if first_accepts { [earlier.clone(), word] } else { [word, earlier.clone()] };
                return Ok(Some(Confusion { state, prefixes, suffix }));
            }
            None => {}
        }
        for symbol in Symbol::all(target.symbols()) {
            budget.spend(8 + word.len())?;
            if let Some(to) = table[state.index()][symbol.index()] {
                queue.push_back((to, target.next(role, symbol), concat(&[&word, &[symbol]])));
            }
        }
        first[state.index()] = Some((role, word));
    }
    Ok(None)
}

/// The first word that just one of two states of a minimal DFA accepts, and whether that is `left`.
fn parting_suffix(dfa: &Dfa, left: StateId, right: StateId, budget: &mut Budget) -> Result<(Word, bool), OverBudget> {
    let mut seen = FxHashSet::default();
    let mut queue = VecDeque::from([(left, right, Word::new())]);
    while let Some((left, right, word)) = queue.pop_front() {
        if dfa.accepts(left) != dfa.accepts(right) {
            return Ok((word, dfa.accepts(left)));
        }
        let is_new = seen.insert((left, right));
        if !is_new {
            continue;
        }
        for symbol in Symbol::all(dfa.symbols()) {
            budget.spend(8 + word.len())?;
            queue.push_back((dfa.next(left, symbol), dfa.next(right, symbol), concat(&[&word, &[symbol]])));
        }
    }
    unreachable!("the states of a minimal DFA all differ")
}
