//! Decides whether two languages are equal, and finds the first words on which they differ.
//!
//! Invariant: an exhausted budget means "undecided", never "different".

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::comparison::{Comparison, Proof};
use crate::language::compile::Compiled;
use crate::model::{Budget, Dfa, Difference, Nfa, OverBudget, Recognizer, StateId, Symbol, Word};
use crate::regular::{antichain, congruence};

type WithoutDfas = fn(&Nfa, &Nfa, usize, usize, &mut Budget) -> Result<Difference, OverBudget>;

/// Compares two regular languages whose symbols have the same ids, listing up to `most` words each way.
pub fn compare(
    reference: &Compiled,
    answer: &Compiled,
    symbols: usize,
    most: usize,
    budget: &mut Budget,
) -> Comparison {
    if reference.canonical().is_some_and(|dfa| Some(dfa) == answer.canonical()) {
        return Comparison::Equal(Proof::Regular);
    }
    let lacks_dfa = reference.canonical().is_none() || answer.canonical().is_none();
    let without_dfas = |method: WithoutDfas, steps: u64, budget: &mut Budget| {
        let (left, right) = reference.nfa().zip(answer.nfa()).filter(|_| lacks_dfa)?;
        let found = budget.share(steps, |budget| method(left, right, symbols, most, budget)).ok()?;
        Some(match found.first() {
            Some(_) => replayed(found, reference, answer, budget),
            None => Comparison::Equal(Proof::Regular),
        })
    };
    if let Some(comparison) = without_dfas(congruence::difference, budget.left() / 2, budget) {
        return comparison;
    }
    let mut search = Search::default();
    let finished = budget.share(budget.left() / 4 * 3, |budget| {
        match reference.canonical().zip(answer.canonical()) {
            // The usual case gets a copy of the search with no calls in it.
            Some((mut left, mut right)) => search.run(&mut left, &mut right, symbols, most, budget),
            None => {
                search.run(&mut *reference.recognizer(budget)?, &mut *answer.recognizer(budget)?, symbols, most, budget)
            }
        }
    });
    match (search.found.first(), finished) {
        (Some(_), _) => replayed(search.found, reference, answer, budget),
        (None, Ok(())) => Comparison::Equal(Proof::Regular),
        (None, Err(OverBudget)) => without_dfas(antichain::difference, budget.left() / 8 * 7, budget)
            .unwrap_or(Comparison::Undecided { agree_below: search.agree_below }),
    }
}

/// The words that the budget allows to be replayed on both sides. One that fails its replay is a fault in Nerode.
pub fn replayed(mut found: Difference, reference: &Compiled, answer: &Compiled, budget: &mut Budget) -> Comparison {
    let first = found.first().expect("there is a word to replay").clone();
    let mut replay = |word: &Word, in_reference: bool| -> Result<(), OverBudget> {
        let replayed = (reference.replay(word, budget)?, answer.replay(word, budget)?);
        assert_eq!(replayed, (in_reference, !in_reference), "a counterexample did not survive its replay");
        Ok(())
    };
    // The first word goes first, so that it is the last to be lost to the budget.
    if replay(&first, found.missing.first() == Some(&first)).is_err() {
        return Comparison::Unconfirmed { length: first.len() };
    }
    for (words, in_reference) in [(&mut found.missing, true), (&mut found.extra, false)] {
        let replayed = words.iter().take_while(|&word| *word == first || replay(word, in_reference).is_ok()).count();
        words.truncate(replayed);
    }
    Comparison::Different(found)
}

/// A breadth-first search of the product of two recognizers.
#[derive(Default)]
struct Search {
    found: Difference,
    agree_below: usize,
    stops_at_first: bool,
}

/// A word, as its last symbol and the visit that spelled the rest.
struct Visit {
    pair: (Option<StateId>, Option<StateId>),
    parent: u32,
    symbol: Symbol,
}

impl Search {
    /// Visits words in shortlex order, entering each pair of states at most `most` times: a later
    /// word to the same pair cannot begin one of the first `most` differences.
    ///
    /// Takes O(most·n·m·k) time for n and m states over k symbols. What was found before the
    /// budget ran out stays in `self`, and is still the beginning of each list.
    fn run(
        &mut self,
        reference: &mut (impl Recognizer + ?Sized),
        answer: &mut (impl Recognizer + ?Sized),
        symbols: usize,
        most: usize,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let start = (Some(Dfa::START), Some(Dfa::START));
        let key = |(left, right): (Option<StateId>, Option<StateId>)| {
            u64::from(left.map_or(u32::MAX, |state| state.0)) << 32 | u64::from(right.map_or(u32::MAX, |state| state.0))
        };
        let (mut visits, mut entered) =
            (Vec::with_capacity(40), FxHashMap::with_capacity_and_hasher(28, FxBuildHasher));
        visits.push(Visit { pair: start, parent: 0, symbol: Symbol(0) });
        entered.insert(key(start), 1);
        let (mut index, mut level_end) = (0, 1);
        while let Some(&Visit { pair: (left, right), .. }) = visits.get(index) {
            let in_reference = left.is_some_and(|state| reference.is_accepting(state));
            if in_reference != right.is_some_and(|state| answer.is_accepting(state)) {
                let list = if in_reference { &mut self.found.missing } else { &mut self.found.extra };
                if list.len() < most {
                    list.push(word_of(&visits, index));
                }
                if self.stops_at_first || (self.found.missing.len() == most && self.found.extra.len() == most) {
                    break;
                }
            }
            for symbol in Symbol::all(symbols) {
                budget.spend(8)?;
                let pair = (
                    left.map_or(Ok(None), |state| reference.step(state, symbol, budget))?,
                    right.map_or(Ok(None), |state| answer.step(state, symbol, budget))?,
                );
                let times = entered.entry(key(pair)).or_default();
                if *times < most {
                    *times += 1;
                    visits.push(Visit { pair, parent: index as u32, symbol });
                }
            }
            index += 1;
            if index == level_end {
                (self.agree_below, level_end) = (self.agree_below + 1, visits.len());
            }
        }
        Ok(())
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

/// The first word that just one side accepts. Unlike [`compare`], this replays nothing.
pub fn first_difference(
    mut left: &Dfa,
    right: &Compiled,
    symbols: usize,
    budget: &mut Budget,
) -> Result<Option<Word>, OverBudget> {
    let mut search = Search { stops_at_first: true, ..Search::default() };
    search.run(&mut left, &mut *right.recognizer(budget)?, symbols, 1, budget)?;
    Ok(search.found.first().cloned())
}
