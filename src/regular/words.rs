//! Lists and counts the words of a language.

use std::collections::VecDeque;

use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::model::{Budget, Dfa, OverBudget, Recognizer, StateId, Symbol, Word};

/// Room that spares a small search from growing its tables.
const USUAL_WORDS: usize = 60;
const USUAL_STATES: usize = 28;
/// The index of the empty word, which has no link.
const NO_LINK: usize = usize::MAX;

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
    let ended = list_words(machine, symbols, most, &mut words, budget);
    (words, ended.is_ok())
}

/// No state is entered more than `most` times, since a later word to it cannot begin one of the first `most`.
fn list_words(
    machine: &mut dyn Recognizer,
    symbols: usize,
    most: usize,
    words: &mut Vec<Word>,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    // Each word is the index of its front, and its last symbol.
    let mut links: Vec<(usize, Symbol)> = Vec::with_capacity(USUAL_WORDS);
    let mut times_entered = FxHashMap::with_capacity_and_hasher(USUAL_STATES, FxBuildHasher);
    let mut queue = VecDeque::with_capacity(USUAL_STATES);
    times_entered.insert(Dfa::START, 1);
    queue.push_back((Dfa::START, NO_LINK));
    while let Some((state, link)) = queue.pop_front() {
        if machine.is_accepting(state) {
            words.push(word_of(&links, link));
            if words.len() == most {
                break;
            }
        }
        for symbol in Symbol::all(symbols) {
            budget.spend(4)?;
            let Some(next) = machine.step(state, symbol, budget)? else { continue };
            let times = times_entered.entry(next).or_default();
            if *times < most {
                *times += 1;
                queue.push_back((next, links.len()));
                links.push((link, symbol));
            }
        }
    }
    Ok(())
}

fn word_of(links: &[(usize, Symbol)], mut link: usize) -> Word {
    let mut word = Word::new();
    while let Some(&(front, symbol)) = links.get(link) {
        word.push(symbol);
        link = front;
    }
    word.reverse();
    word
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
