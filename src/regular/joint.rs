//! Searches pairs of subsets of two NFAs for a difference, skipping those that earlier pairs stand for.
//!
//! The search is breadth-first and keeps no pair deeper than the one at hand, so its first
//! difference is a shortest. Within a level the small pairs go first, since they stand for the
//! most; that loses alphabetical order, which [`Joint::list`] restores by using the search to
//! measure distances.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::closure::Closure;
use crate::model::{Budget, Difference, Nfa, NfaBuilder, OverBudget, StateId, Symbol, Word, concat, steps};

/// Two sets of states, as sorted ranks in the joint automaton.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pair {
    pub left: Vec<u32>,
    pub right: Vec<u32>,
}

/// The pairs kept so far, and the rule by which they stand for others.
pub trait Pruning {
    /// Finds the words of [`difference`]. The reference is on the left of `start`.
    fn compare(joint: &mut Joint<'_>, start: Pair, most: usize, budget: &mut Budget) -> Result<Difference, OverBudget>;

    fn new(ranks: usize) -> Self;

    /// Whether it is a difference for the two sets of a pair to accept, or not, like this.
    fn is_difference(left_accepts: bool, right_accepts: bool) -> bool;

    fn size(pair: &Pair) -> usize;

    /// What of `pair` has still to be searched: a word that tells the rest apart does so for a kept pair too.
    fn prune(&mut self, pair: Pair, budget: &mut Budget) -> Result<Option<Pair>, OverBudget>;

    fn keep(&mut self, pair: Pair);
}

/// The first words on which the two differ, up to `most` each way; none if they are equal.
///
/// Each [`Pruning`] says what becomes of the lists if the budget ends after a difference is known.
pub fn difference<P: Pruning>(
    reference: &Nfa,
    answer: &Nfa,
    symbols: usize,
    most: usize,
    budget: &mut Budget,
) -> Result<Difference, OverBudget> {
    // One automaton holds both, so that a set can have states of each.
    let mut builder = NfaBuilder::with_states(reference.len() + answer.len());
    let mut accepting = Vec::new();
    let reference_starts = copy_into(&mut builder, &mut accepting, reference, 0, budget)?;
    let answer_starts = copy_into(&mut builder, &mut accepting, answer, reference.len(), budget)?;
    let both = builder.finish(symbols, [], accepting);

    let mut closure = Closure::new(&both);
    let start = Pair { left: closure.of(&reference_starts, budget)?, right: closure.of(&answer_starts, budget)? };
    P::compare(&mut Joint { closure, symbols }, start, most, budget)
}

/// Adds the moves and accepting states of `nfa`, numbered from `offset`, and returns its start states.
fn copy_into(
    builder: &mut NfaBuilder,
    accepting: &mut Vec<StateId>,
    nfa: &Nfa,
    offset: usize,
    budget: &mut Budget,
) -> Result<Vec<StateId>, OverBudget> {
    let shifted = |state: StateId| StateId::new(offset + state.index());
    for state in StateId::all(nfa.len()) {
        budget.spend(8 + 4 * nfa.moves(state).count())?;
        for (label, to) in nfa.moves(state) {
            builder.add_move(shifted(state), label, shifted(to));
        }
        if nfa.accepts(state) {
            accepting.push(shifted(state));
        }
    }
    Ok(nfa.starts().iter().copied().map(shifted).collect())
}

pub struct Joint<'a> {
    closure: Closure<'a>,
    symbols: usize,
}

/// A word that is a difference.
pub struct Witness {
    pub word: Word,
    pub left_accepts: bool,
}

/// A word, as its last symbol and the visit that spelled the rest. The first visit is the empty word.
struct Visit {
    parent: usize,
    symbol: Symbol,
}

/// A prefix that may begin a difference. The order of the fields is the order of their turns.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Prefix {
    /// No difference that begins with it is shorter.
    least_length: usize,
    word: Word,
    pair: Pair,
    /// A guess at the rest of a shortest such difference.
    rest: Word,
}

impl Joint<'_> {
    fn step(&mut self, pair: &Pair, symbol: Symbol, budget: &mut Budget) -> Result<Pair, OverBudget> {
        let left = self.closure.after(&pair.left, symbol, budget)?;
        let right = self.closure.after(&pair.right, symbol, budget)?;
        Ok(Pair { left, right })
    }

    fn is_difference<P: Pruning>(&self, pair: &Pair) -> bool {
        P::is_difference(self.closure.accepts(&pair.left), self.closure.accepts(&pair.right))
    }

    /// A shortest word that is a difference.
    pub fn shortest<P: Pruning>(&mut self, start: &Pair, budget: &mut Budget) -> Result<Option<Witness>, OverBudget> {
        budget.spend(self.closure.len())?;
        let mut kept = P::new(self.closure.len());
        let mut visits = vec![Visit { parent: 0, symbol: Symbol(0) }];
        let mut level = vec![(start.clone(), 0)];
        while !level.is_empty() {
            for (pair, visit) in &level {
                if self.is_difference::<P>(pair) {
                    let left_accepts = self.closure.accepts(&pair.left);
                    return Ok(Some(Witness { word: word_of(&visits, *visit), left_accepts }));
                }
            }
            level.sort_by_key(|(pair, _)| P::size(pair));
            for (pair, visit) in std::mem::take(&mut level) {
                let Some(pair) = kept.prune(pair, budget)? else { continue };
                for symbol in Symbol::all(self.symbols) {
                    level.push((self.step(&pair, symbol, budget)?, visits.len()));
                    visits.push(Visit { parent: visit, symbol });
                }
                kept.keep(pair);
            }
        }
        Ok(None)
    }

    /// The first `most` words that tell `start` apart, in shortlex order, as far as a part of the budget finds them.
    ///
    /// If it finds none, the list is `known`, which is a shortest such word.
    pub fn list<P: Pruning>(
        &mut self,
        start: Pair,
        known: Option<Word>,
        most: usize,
        budget: &mut Budget,
    ) -> Vec<Word> {
        let rest = known.clone().unwrap_or_default();
        let first = Prefix { least_length: rest.len(), word: Word::new(), pair: start, rest };
        let mut words = Vec::new();
        // Running out only cuts the list short.
        let _ = budget.part(steps::MORE_DIFFERENCES, |budget| self.extend::<P>(first, most, &mut words, budget));
        if words.is_empty() {
            words.extend(known);
        }
        words
    }

    /// A search is needed only when a prefix's turn comes and its guess is wrong.
    fn extend<P: Pruning>(
        &mut self,
        first: Prefix,
        most: usize,
        words: &mut Vec<Word>,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let mut waiting = BinaryHeap::from([Reverse(first)]);
        while words.len() < most
            && let Some(Reverse(prefix)) = waiting.pop()
        {
            if !self.guess_is_right::<P>(&prefix, budget)? {
                if let Some(Witness { word: rest, .. }) = self.shortest::<P>(&prefix.pair, budget)? {
                    let least_length = prefix.word.len() + rest.len();
                    waiting.push(Reverse(Prefix { least_length, rest, ..prefix }));
                }
                continue;
            }
            for symbol in Symbol::all(self.symbols) {
                budget.spend(2 * prefix.least_length)?;
                let word = concat(&[&prefix.word, &[symbol]]);
                waiting.push(Reverse(Prefix {
                    least_length: prefix.least_length.max(word.len()),
                    word,
                    pair: self.step(&prefix.pair, symbol, budget)?,
                    rest: prefix.rest.get(1..).unwrap_or_default().into(),
                }));
            }
            if prefix.rest.is_empty() {
                words.push(prefix.word);
            }
        }
        Ok(())
    }

    fn guess_is_right<P: Pruning>(&mut self, prefix: &Prefix, budget: &mut Budget) -> Result<bool, OverBudget> {
        let mut pair = prefix.pair.clone();
        for &symbol in &prefix.rest {
            pair = self.step(&pair, symbol, budget)?;
        }
        Ok(self.is_difference::<P>(&pair))
    }
}

fn word_of(visits: &[Visit], mut index: usize) -> Word {
    let mut word = Word::new();
    while index != 0 {
        word.push(visits[index].symbol);
        index = visits[index].parent;
    }
    word.reverse();
    word
}
