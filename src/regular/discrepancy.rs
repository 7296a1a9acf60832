//! How two regular languages differ as a whole: in which direction, and on how many words.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::words::first_words;
use crate::model::{Budget, Dfa, OverBudget, StateId, Symbol, Word};

/// Room that spares a small product from growing its tables.
const USUAL_PAIRS: usize = 28;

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
        let mut pairs = IndexSet::with_capacity_and_hasher(USUAL_PAIRS, FxBuildHasher);
        pairs.insert((Some(Dfa::START), Some(Dfa::START)));
        let mut table = Vec::with_capacity(2 * USUAL_PAIRS);
        let mut wanted = Vec::with_capacity(USUAL_PAIRS);
        while let Some(&(left, right)) = pairs.get_index(wanted.len()) {
            budget.spend(8 + 4 * symbols)?;
            for symbol in 0..symbols {
                let (to, _) = pairs.insert_full((step(reference, left, symbol), step(answer, right, symbol)));
                table.push(to);
            }
            wanted.push(accepts(reference, left));
        }
        let next = |state: usize, symbol: Symbol| table[state * symbols + symbol.index()];
        let is_misjudged = |state: usize| wanted[state] != accepts(answer, pairs[state].1);
        let product = Dfa::tabulate(wanted.len(), symbols, next, is_misjudged);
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
        if finished && words.len() <= most { Some(words) } else { None }
    }

    /// Exact counts for each length up to `longest`, or for as long as they fit in 128 bits.
    pub fn tallies(&self, longest: usize, budget: &mut Budget) -> impl Iterator<Item = Result<Tally, OverBudget>> {
        let product = &self.product;
        // For each state, how many words of the length at hand lead to it.
        let mut ways = vec![0_u128; product.len()];
        let mut next = vec![0_u128; product.len()];
        ways[Dfa::START.index()] = 1;
        // A tally also counts the ways of the next length, so those must fit too.
        let fits = |length: &u32| (product.symbols() as u128).checked_pow(length + 1).is_some();
        (0..=longest as u32).take_while(fits).map(move |length| {
            budget.spend_product([product.len(), 2 + product.symbols()])?;
            let tally = self.tally(length, &mut ways, &mut next);
            std::mem::swap(&mut ways, &mut next);
            Ok(tally)
        })
    }

    /// Counts the words in `ways`, leaves that at zero, and adds the words that are one symbol longer to `next`.
    fn tally(&self, length: u32, ways: &mut [u128], next: &mut [u128]) -> Tally {
        let mut tally = Tally::default();
        for state in self.product.ids() {
            let count = ways[state.index()];
            if count == 0 {
                continue;
            }
            ways[state.index()] = 0;
            let is_wanted = self.wanted[state.index()];
            if is_wanted {
                tally.accepted += count;
            }
            if self.product.accepts(state) {
                tally.misjudged += count;
                if is_wanted {
                    tally.missing += count;
                }
            }
            for to in self.product.row(state) {
                next[to.index()] += count;
            }
        }
        tally.rejected = (self.declared as u128).pow(length) - tally.accepted;
        tally
    }
}

/// `None` is where a symbol that the DFA lacks leads. Nothing is accepted from there.
fn step(dfa: &Dfa, state: Option<StateId>, symbol: usize) -> Option<StateId> {
    dfa.row(state?).get(symbol).copied()
}

fn accepts(dfa: &Dfa, state: Option<StateId>) -> bool {
    state.is_some_and(|state| dfa.accepts(state))
}
