//! A breadth-first search of the product of two recognizers.

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::model::{Budget, Dfa, Difference, OverBudget, Recognizer, StateId, Symbol, Word};

/// Room that spares a small search from growing its tables.
const USUAL_VISITS: usize = 40;
const USUAL_PAIRS: usize = 28;

#[derive(Default)]
pub struct Search {
    pub found: Difference,
    /// Until a word is found, the two agree on all shorter words.
    pub agree_below: usize,
    stops_at_first: bool,
}

/// A state of the product. `None` is a state from which nothing is accepted.
#[derive(Clone, Copy)]
struct Pair {
    reference: Option<StateId>,
    answer: Option<StateId>,
}

impl Pair {
    const START: Self = Self { reference: Some(Dfa::START), answer: Some(Dfa::START) };

    /// Both states in one number, which is hashed in one step.
    fn key(self) -> u64 {
        const DEAD: StateId = StateId(u32::MAX);
        u64::from(self.reference.unwrap_or(DEAD).0) << 32 | u64::from(self.answer.unwrap_or(DEAD).0)
    }
}

/// A word, as its last symbol and the visit that spelled the rest. The first visit is the empty word.
struct Visit {
    pair: Pair,
    parent: u32,
    symbol: Symbol,
}

impl Search {
    pub fn for_one_word() -> Self {
        Self { stops_at_first: true, ..Self::default() }
    }

    /// Visits words in shortlex order, entering each pair of states at most `most` times: a later
    /// word to the same pair cannot begin one of the first `most` differences.
    ///
    /// Takes O(most·n·m·k) time for n and m states over k symbols. What was found before the
    /// budget ran out stays in `self`, and is still the beginning of each list.
    pub fn run(
        &mut self,
        reference: &mut (impl Recognizer + ?Sized),
        answer: &mut (impl Recognizer + ?Sized),
        symbols: usize,
        most: usize,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let mut visits = Vec::with_capacity(USUAL_VISITS);
        let mut times_entered = FxHashMap::with_capacity_and_hasher(USUAL_PAIRS, FxBuildHasher);
        visits.push(Visit { pair: Pair::START, parent: 0, symbol: Symbol(0) });
        times_entered.insert(Pair::START.key(), 1);
        let mut index = 0;
        // Where the words of the length at hand end among the visits.
        let mut level_end = 1;
        while let Some(&Visit { pair, .. }) = visits.get(index) {
            let in_reference = accepts(reference, pair.reference);
            if in_reference != accepts(answer, pair.answer) {
                let list = if in_reference { &mut self.found.missing } else { &mut self.found.extra };
                if list.len() < most {
                    list.push(word_of(&visits, index));
                }
                if self.stops_at_first || self.found.has_each_way(most) {
                    break;
                }
            }
            for symbol in Symbol::all(symbols) {
                budget.spend(8)?;
                let next = Pair {
                    reference: step(reference, pair.reference, symbol, budget)?,
                    answer: step(answer, pair.answer, symbol, budget)?,
                };
                let times = times_entered.entry(next.key()).or_default();
                if *times < most {
                    *times += 1;
                    visits.push(Visit { pair: next, parent: index as u32, symbol });
                }
            }
            index += 1;
            if index == level_end {
                self.agree_below += 1;
                level_end = visits.len();
            }
        }
        Ok(())
    }
}

#[inline]
fn accepts(machine: &(impl Recognizer + ?Sized), state: Option<StateId>) -> bool {
    state.is_some_and(|state| machine.is_accepting(state))
}

#[inline]
fn step(
    machine: &mut (impl Recognizer + ?Sized),
    state: Option<StateId>,
    symbol: Symbol,
    budget: &mut Budget,
) -> Result<Option<StateId>, OverBudget> {
    match state {
        Some(state) => machine.step(state, symbol, budget),
        None => Ok(None),
    }
}

fn word_of(visits: &[Visit], mut index: usize) -> Word {
    let mut word = Word::new();
    while index != 0 {
        word.push(visits[index].symbol);
        index = visits[index].parent as usize;
    }
    word.reverse();
    word
}
