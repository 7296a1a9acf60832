//! Searches pairs of subsets of two NFAs for a difference, skipping those that earlier pairs stand for.
//!
//! The search is breadth-first and keeps no pair deeper than the one at hand, so its first
//! difference is a shortest. Within a level the small pairs go first, since they stand for the
//! most; that loses alphabetical order, which [`Joint::list`] restores by using the search to
//! measure distances.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::determinize::Closure;
use crate::model::{Budget, Nfa, NfaBuilder, OverBudget, StateId, Symbol, Word, concat};

/// Two sets of states, as sorted ranks in the joint automaton.
pub type Pair = [Vec<u32>; 2];

/// The pairs kept so far, and the rule by which they stand for others.
pub trait Pruning {
    fn new(ranks: usize) -> Self;

    /// Whether it is a difference for the two sets of a pair to accept, or not, like this.
    fn is_difference(accepts: [bool; 2]) -> bool;

    fn size(pair: &Pair) -> usize;

    /// What of `pair` has still to be searched: a word that tells the rest apart does so for a kept pair too.
    fn prune(&mut self, pair: Pair, budget: &mut Budget) -> Result<Option<Pair>, OverBudget>;

    fn keep(&mut self, pair: Pair);
}

/// One automaton that holds both, and the start states of each.
pub fn side_by_side(
    nfas: [&Nfa; 2],
    symbols: usize,
    budget: &mut Budget,
) -> Result<(Nfa, [Vec<StateId>; 2]), OverBudget> {
    let mut builder = NfaBuilder::with_states(nfas[0].len() + nfas[1].len());
    let (mut starts, mut accepting) = ([Vec::new(), Vec::new()], Vec::new());
    for (side, nfa) in nfas.into_iter().enumerate() {
        let shift = |state: StateId| StateId::new(state.index() + side * nfas[0].len());
        for state in StateId::all(nfa.len()) {
            budget.spend(8 + 4 * nfa.moves(state).count())?;
            nfa.moves(state).for_each(|(label, to)| builder.add_move(shift(state), label, shift(to)));
            accepting.extend(nfa.accepts(state).then(|| shift(state)));
        }
        starts[side].extend(nfa.starts().iter().copied().map(shift));
    }
    Ok((builder.finish(symbols, [], accepting), starts))
}

pub struct Joint<'a> {
    closure: Closure<'a>,
    symbols: usize,
}

impl<'a> Joint<'a> {
    /// Takes what [`side_by_side`] gives, and also returns the pair to start from.
    pub fn new(nfa: &'a Nfa, starts: &[Vec<StateId>; 2], budget: &mut Budget) -> Result<(Self, Pair), OverBudget> {
        let mut closure = Closure::new(nfa);
        let start = [closure.of(&starts[0], budget)?, closure.of(&starts[1], budget)?];
        Ok((Self { closure, symbols: nfa.symbols() }, start))
    }

    fn step(&mut self, pair: &Pair, symbol: Symbol, budget: &mut Budget) -> Result<Pair, OverBudget> {
        Ok([self.closure.after(&pair[0], symbol, budget)?, self.closure.after(&pair[1], symbol, budget)?])
    }

    fn accepts(&self, pair: &Pair) -> [bool; 2] {
        pair.each_ref().map(|set| self.closure.accepts(set))
    }

    /// A shortest word that is a difference, and whether the first side accepts it.
    pub fn shortest<P: Pruning>(
        &mut self,
        start: &Pair,
        budget: &mut Budget,
    ) -> Result<Option<(Word, bool)>, OverBudget> {
        budget.spend(self.closure.len())?;
        let mut kept = P::new(self.closure.len());
        // Each visit's parent and last symbol.
        let mut visits = vec![(0, Symbol(0))];
        let mut level = vec![(start.clone(), 0)];
        while !level.is_empty() {
            if let Some((pair, visit)) = level.iter().find(|(pair, _)| P::is_difference(self.accepts(pair))) {
                let path = std::iter::successors(Some(*visit), |&visit| Some(visits[visit].0));
                let mut word: Word = path.take_while(|&visit| visit != 0).map(|visit| visits[visit].1).collect();
                word.reverse();
                return Ok(Some((word, self.accepts(pair)[0])));
            }
            level.sort_by_key(|(pair, _)| P::size(pair));
            for (pair, visit) in std::mem::take(&mut level) {
                if let Some(pair) = kept.prune(pair, budget)? {
                    for symbol in Symbol::all(self.symbols) {
                        level.push((self.step(&pair, symbol, budget)?, visits.len()));
                        visits.push((visit, symbol));
                    }
                    kept.keep(pair);
                }
            }
        }
        Ok(None)
    }

    /// The first `most` words that tell `start` apart, in shortlex order, as far as half of the budget finds them.
    ///
    /// If it finds none, the list is `known`, which is a shortest such word.
    pub fn list<P: Pruning>(
        &mut self,
        start: Pair,
        known: Option<Word>,
        most: usize,
        budget: &mut Budget,
    ) -> Vec<Word> {
        let mut words = Vec::new();
        let _ =
            budget.share(budget.left() / 2, |budget| self.extend::<P>(start, known.clone(), most, &mut words, budget));
        if words.is_empty() {
            words.extend(known);
        }
        words
    }

    /// Prefixes wait under a lower bound on the length of their shortest such word, each with a guess
    /// at that word's rest. A search is needed only when a prefix's turn comes and its guess is wrong.
    fn extend<P: Pruning>(
        &mut self,
        start: Pair,
        known: Option<Word>,
        most: usize,
        words: &mut Vec<Word>,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let length = known.as_ref().map_or(0, Word::len);
        let mut waiting = BinaryHeap::from([Reverse((length, Word::new(), start, known.unwrap_or_default()))]);
        while let Some(Reverse((length, prefix, pair, rest))) = waiting.pop().filter(|_| words.len() < most) {
            let end = rest.iter().try_fold(pair.clone(), |pair, &symbol| self.step(&pair, symbol, budget))?;
            if !P::is_difference(self.accepts(&end)) {
                let found = self.shortest::<P>(&pair, budget)?;
                waiting.extend(found.map(|(rest, _)| Reverse((prefix.len() + rest.len(), prefix, pair, rest))));
                continue;
            }
            for symbol in Symbol::all(self.symbols) {
                budget.spend(2 * length)?;
                let (longer, rest) = (concat(&[&prefix, &[symbol]]), rest.get(1..).unwrap_or_default().into());
                waiting.push(Reverse((length.max(longer.len()), longer, self.step(&pair, symbol, budget)?, rest)));
            }
            words.extend(rest.is_empty().then_some(prefix));
        }
        Ok(())
    }
}
