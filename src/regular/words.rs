//! Lists and counts the words of a language.

use std::collections::VecDeque;

use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::model::{Budget, Dfa, OverBudget, Recognizer, StateId, Symbol, Word};

/// The first `most` words in shortlex order, and whether the budget let the search finish.
///
/// If it did not, the words are still the first of the language.
pub fn first_words(
    machine: &mut dyn Recognizer,
    symbols: usize,
    most: usize,
    budget: &mut Budget,
) -> (Vec<Word>, bool) {
    let mut words = Vec::new();
    // Each word is its last symbol and the index of the rest. No state is entered more than
    // `most` times, since a later word to the same state cannot begin one of the first `most`.
    let mut links: Vec<(usize, Symbol)> = Vec::with_capacity(60);
    let (mut entered, mut queue) =
        (FxHashMap::with_capacity_and_hasher(28, FxBuildHasher), VecDeque::with_capacity(32));
    entered.insert(Dfa::START, 1);
    queue.push_back((Dfa::START, usize::MAX));
    while let Some((state, link)) = queue.pop_front() {
        if machine.is_accepting(state) {
            let backwards = std::iter::successors(links.get(link), |(rest, _)| links.get(*rest));
            let mut word: Word = backwards.map(|&(_, symbol)| symbol).collect();
            word.reverse();
            words.push(word);
            if words.len() == most {
                break;
            }
        }
        for symbol in Symbol::all(symbols) {
            let Ok(next) = budget.spend(4).and_then(|()| machine.step(state, symbol, budget)) else {
                return (words, false);
            };
            let Some(next) = next else { continue };
            let times = entered.entry(next).or_default();
            if *times < most {
                *times += 1;
                links.push((link, symbol));
                queue.push_back((next, links.len() - 1));
            }
        }
    }
    (words, true)
}

/// How many words there are of each length from 0 to `longest`.
pub fn counts(
    machine: &mut dyn Recognizer,
    symbols: usize,
    longest: usize,
    budget: &mut Budget,
) -> Result<Vec<BigUint>, OverBudget> {
    let mut counts = Vec::new();
    let mut level: FxHashMap<StateId, BigUint> = FxHashMap::from_iter([(Dfa::START, BigUint::from(1_u8))]);
    loop {
        budget.spend(16)?;
        counts.push(level.iter().filter(|(state, _)| machine.is_accepting(**state)).map(|(_, ways)| ways).sum());
        if counts.len() > longest {
            return Ok(counts);
        }
        for (state, ways) in std::mem::take(&mut level) {
            for symbol in Symbol::all(symbols) {
                budget.spend(4 + ways.bits() as usize / 32)?;
                if let Some(next) = machine.step(state, symbol, budget)? {
                    *level.entry(next).or_default() += &ways;
                }
            }
        }
    }
}
