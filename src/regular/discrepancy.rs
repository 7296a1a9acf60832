//! How two regular languages differ as a whole: in which direction, and on how many words.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::words::first_words;
use crate::model::{Budget, Dfa, OverBudget, StateId, Symbol, Word};

/// The product of a reference and an answer, which accepts the misjudged words.
pub struct Discrepancy {
    product: Dfa,
    /// Whether the reference accepts, at each state of the product.
    wanted: Vec<bool>,
    declared: usize,
}

/// The words of one length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub accepted: u128,
    /// Over the reference's own symbols.
    pub rejected: u128,
    pub misjudged: u128,
    /// Those of the misjudged that should be accepted.
    pub missing: u128,
}

impl Tally {
    /// Those of the misjudged that should be rejected.
    pub fn extra(&self) -> u128 {
        self.misjudged - self.missing
    }
}

impl Discrepancy {
    /// The answer may have foreign symbols after the reference's.
    pub fn new(reference: &Dfa, answer: &Dfa, budget: &mut Budget) -> Result<Self, OverBudget> {
        let symbols = reference.symbols().max(answer.symbols());
        let step = |dfa: &Dfa, state: Option<StateId>, symbol: usize| dfa.row(state?).get(symbol).copied();
        let accepts = |dfa: &Dfa, state: Option<StateId>| state.is_some_and(|state| dfa.accepts(state));
        let mut pairs = IndexSet::with_capacity_and_hasher(28, FxBuildHasher);
        pairs.insert((Some(Dfa::START), Some(Dfa::START)));
        let (mut table, mut wanted) = (Vec::with_capacity(64), Vec::with_capacity(32));
        while let Some(&(left, right)) = pairs.get_index(wanted.len()) {
            budget.spend(8 + 4 * symbols)?;
            table.extend(
                (0..symbols)
                    .map(|symbol| pairs.insert_full((step(reference, left, symbol), step(answer, right, symbol))).0),
            );
            wanted.push(accepts(reference, left));
        }
        let next = |state: usize, symbol: Symbol| table[state * symbols + symbol.index()];
        let product =
            Dfa::tabulate(wanted.len(), symbols, next, |state| wanted[state] != accepts(answer, pairs[state].1));
        Ok(Self { product, wanted, declared: reference.symbols() })
    }

    /// Whether the answer rejects some word that it should accept.
    pub fn has_missing(&self) -> bool {
        self.product.ids().any(|state| self.product.accepts(state) && self.wanted[state.index()])
    }

    /// Whether the answer accepts some word that it should reject.
    pub fn has_extra(&self) -> bool {
        self.product.ids().any(|state| self.product.accepts(state) && !self.wanted[state.index()])
    }

    /// Whether both sides accept equally many words of each length up to `longest`.
    pub fn is_balanced(&self, longest: usize, budget: &mut Budget) -> bool {
        self.tallies(longest, budget).all(|tally| tally.is_ok_and(|tally| 2 * tally.missing == tally.misjudged))
    }

    /// All the misjudged words, if there are at most `most`.
    pub fn all_words(&self, most: usize, budget: &mut Budget) -> Option<Vec<Word>> {
        let (words, finished) = first_words(&mut &self.product, self.product.symbols(), most + 1, budget);
        (finished && words.len() <= most).then_some(words)
    }

    /// Exact counts for each length up to `longest`, or for as long as they fit in 128 bits.
    pub fn tallies(&self, longest: usize, budget: &mut Budget) -> impl Iterator<Item = Result<Tally, OverBudget>> {
        let product = &self.product;
        let (mut ways, mut next) = (vec![0_u128; product.len()], vec![0_u128; product.len()]);
        ways[Dfa::START.index()] = 1;
        let fits = |length: &u32| (product.symbols() as u128).checked_pow(length + 1).is_some();
        (0..=longest as u32).take_while(fits).map(move |length| {
            budget.spend(product.len() * (2 + product.symbols()))?;
            // By whether the words are wanted, then by whether they are misjudged.
            let mut words = [[0; 2]; 2];
            for (state, count) in product.ids().zip(&mut ways).filter(|(_, count)| **count > 0) {
                let count = std::mem::take(count);
                words[usize::from(self.wanted[state.index()])][usize::from(product.accepts(state))] += count;
                product.row(state).iter().for_each(|to| next[to.index()] += count);
            }
            std::mem::swap(&mut ways, &mut next);
            let [[_, extra], [right, missing]] = words;
            let accepted = right + missing;
            Ok(Tally {
                accepted,
                rejected: (self.declared as u128).pow(length) - accepted,
                misjudged: extra + missing,
                missing,
            })
        })
    }
}
