//! The subset construction, carried out on demand or in full.
//!
//! An NFA of n states can have 2^n subsets, so every step draws on the budget. A subset holds
//! ranks, as a [`Closure`] does: as a bit set if there are few, and otherwise as a sorted list.

use std::hash::BuildHasher;

use fixedbitset::FixedBitSet;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::closure::Closure;
use crate::model::{Budget, Dfa, Nfa, OverBudget, Recognizer, StateId, Symbol};

/// Up to this many states that matter, subsets are bit sets; above it, sorted lists.
const MOST_IN_BIT_SETS: usize = 256;
const WORD_BITS: usize = u32::BITS as usize;
/// A cell of the table that has not been asked for yet.
const UNKNOWN: StateId = StateId(u32::MAX);

/// A DFA whose states are subsets, made as they are reached.
pub struct Subsets<'a> {
    closure: Closure<'a>,
    symbols: usize,
    /// For bit sets: the closed successors of each rank on each symbol, and the ranks that accept.
    successors: Vec<u32>,
    accepting_ranks: Vec<u32>,
    store: Store,
    /// Each state with its hash, so that growing the table need not look at the subsets.
    index: HashTable<(StateId, u32)>,
    next: Vec<StateId>,
    accepting: Vec<bool>,
    /// The subset that is being made.
    scratch: Vec<u32>,
}

/// All subsets end to end.
struct Store {
    /// The words in a bit set, or 0 when subsets are sorted lists.
    width: usize,
    words: Vec<u32>,
    /// For lists: where each begins, and where the last ends.
    offsets: Vec<usize>,
}

impl Store {
    fn has_bit_sets(&self) -> bool {
        self.width > 0
    }

    #[inline]
    fn get(&self, state: StateId) -> &[u32] {
        if self.has_bit_sets() {
            &self.words[state.index() * self.width..][..self.width]
        } else {
            &self.words[self.offsets[state.index()]..self.offsets[state.index() + 1]]
        }
    }

    fn push(&mut self, subset: &[u32]) {
        self.words.extend(subset);
        if !self.has_bit_sets() {
            self.offsets.push(self.words.len());
        }
    }
}

impl<'a> Subsets<'a> {
    pub fn new(nfa: &'a Nfa, budget: &mut Budget) -> Result<Self, OverBudget> {
        Self::with_threshold(nfa, MOST_IN_BIT_SETS, budget)
    }

    pub fn with_threshold(nfa: &'a Nfa, most_in_bit_sets: usize, budget: &mut Budget) -> Result<Self, OverBudget> {
        let closure = Closure::new(nfa);
        let ranks = closure.len();
        let symbols = nfa.symbols();
        let width = if ranks <= most_in_bit_sets { ranks.div_ceil(WORD_BITS) } else { 0 };
        budget.spend_wide(Budget::product([ranks, symbols, width]).saturating_add(nfa.len() as u64))?;
        let mut subsets = Self {
            closure,
            symbols,
            successors: vec![0; ranks * symbols * width],
            accepting_ranks: vec![0; width],
            store: Store { width, words: Vec::new(), offsets: vec![0] },
            index: HashTable::new(),
            next: Vec::new(),
            accepting: Vec::new(),
            scratch: vec![0; width],
        };
        if subsets.store.has_bit_sets() {
            subsets.tabulate_successors(budget)?;
        }
        subsets.closure.add_states(nfa.starts());
        subsets.close_into_scratch(budget)?;
        subsets.intern(budget)?;
        Ok(subsets)
    }

    /// With these, the successor of a bit set is a union of rows, and needs no closure.
    fn tabulate_successors(&mut self, budget: &mut Budget) -> Result<(), OverBudget> {
        let mut rows = self.successors.chunks_mut(self.store.width);
        for rank in 0..self.closure.len() as u32 {
            if self.closure.accepts(&[rank]) {
                set_bit(&mut self.accepting_ranks, rank);
            }
            for symbol in Symbol::all(self.symbols) {
                let row = rows.next().expect("there is a row for each rank and symbol");
                self.closure.add_targets(&[rank], symbol);
                self.closure.drain(budget, |reached| set_bit(row, reached))?;
            }
        }
        Ok(())
    }

    /// A bit set comes here only for the start state, when `scratch` is still empty.
    fn close_into_scratch(&mut self, budget: &mut Budget) -> Result<(), OverBudget> {
        if self.store.has_bit_sets() {
            return self.closure.drain(budget, |rank| set_bit(&mut self.scratch, rank));
        }
        self.scratch.clear();
        self.closure.drain(budget, |rank| self.scratch.push(rank))?;
        self.scratch.sort_unstable();
        Ok(())
    }

    /// The state for the subset in `scratch`.
    fn intern(&mut self, budget: &mut Budget) -> Result<StateId, OverBudget> {
        let hash = FxBuildHasher.hash_one(&self.scratch[..]) as u32;
        let is_same = |&(state, known_hash): &(StateId, u32)| {
            known_hash == hash && self.store.get(state).iter().eq(&self.scratch)
        };
        if let Some(&(known, _)) = self.index.find(spread(hash), is_same) {
            return Ok(known);
        }
        budget.spend(4 + self.scratch.len() + self.symbols)?;
        let state = StateId::new(self.accepting.len());
        self.store.push(&self.scratch);
        self.accepting.push(self.scratch_accepts());
        self.next.resize(self.next.len() + self.symbols, UNKNOWN);
        self.index.insert_unique(spread(hash), (state, hash), |&(_, known_hash)| spread(known_hash));
        Ok(state)
    }

    fn scratch_accepts(&self) -> bool {
        if self.store.has_bit_sets() {
            self.scratch.iter().zip(&self.accepting_ranks).any(|(bits, accepting)| bits & accepting != 0)
        } else {
            self.closure.accepts(&self.scratch)
        }
    }

    fn successor(&mut self, state: StateId, symbol: Symbol, budget: &mut Budget) -> Result<StateId, OverBudget> {
        let cell = state.index() * self.symbols + symbol.index();
        if self.next[cell] != UNKNOWN {
            return Ok(self.next[cell]);
        }
        let subset = self.store.get(state);
        if self.store.has_bit_sets() {
            let width = self.store.width;
            let table = &self.successors[symbol.index() * width..];
            let rows = UNITE[width - 1](subset, table, self.symbols * width, &mut self.scratch);
            budget.spend(2 + rows * width / 8)?;
        } else {
            budget.spend(2 + subset.len())?;
            self.closure.add_targets(subset, symbol);
            self.close_into_scratch(budget)?;
        }
        self.next[cell] = self.intern(budget)?;
        Ok(self.next[cell])
    }

    pub fn into_dfa(mut self, budget: &mut Budget) -> Result<Dfa, OverBudget> {
        // Filling a row can add states.
        let mut done = 0;
        while done < self.accepting.len() {
            for symbol in Symbol::all(self.symbols) {
                self.successor(StateId::new(done), symbol, budget)?;
            }
            done += 1;
        }
        let mut accepting = FixedBitSet::with_capacity(done);
        accepting.extend((0..done).filter(|&state| self.accepting[state]));
        Ok(Dfa::new(self.symbols, self.next, accepting))
    }
}

impl Recognizer for Subsets<'_> {
    fn step(&mut self, state: StateId, symbol: Symbol, budget: &mut Budget) -> Result<Option<StateId>, OverBudget> {
        if symbol.index() >= self.symbols {
            return Ok(None);
        }
        self.successor(state, symbol, budget).map(Some)
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }
}

/// A hash in both halves, since the table reads its low bits and its high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) * 0x1_0000_0001
}

fn set_bit(bits: &mut [u32], rank: u32) {
    bits[rank as usize / WORD_BITS] |= 1 << (rank % u32::BITS);
}

/// Sets `union` to the union of the rows of `table` that `subset` picks, and counts them.
///
/// With the width a constant, the union stays in registers.
fn unite<const WIDTH: usize>(subset: &[u32], table: &[u32], stride: usize, union: &mut [u32]) -> usize {
    let mut sum = [0; WIDTH];
    let mut rows = 0;
    for (word, mut bits) in subset.iter().copied().enumerate() {
        while bits != 0 {
            let rank = word * WORD_BITS + bits.trailing_zeros() as usize;
            let row = &table[rank * stride..][..WIDTH];
            for at in 0..WIDTH {
                sum[at] |= row[at];
            }
            bits &= bits - 1;
            rows += 1;
        }
    }
    union.copy_from_slice(&sum);
    rows
}

type Unite = fn(&[u32], &[u32], usize, &mut [u32]) -> usize;
/// By width, from 1.
const UNITE: [Unite; MOST_IN_BIT_SETS / WORD_BITS] =
    [unite::<1>, unite::<2>, unite::<3>, unite::<4>, unite::<5>, unite::<6>, unite::<7>, unite::<8>];
