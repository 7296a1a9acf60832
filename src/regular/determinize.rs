//! The subset construction, carried out on demand or in full.
//!
//! An NFA of n states can have 2^n subsets, so every step draws on the budget. A subset holds
//! only the states that matter after ε-closure: those that accept or can read a symbol.

use std::hash::BuildHasher;

use fixedbitset::FixedBitSet;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::model::{Budget, Dfa, Nfa, OverBudget, Recognizer, StateId, Symbol};

/// Up to this many states that matter, subsets are bit sets; above it, sorted lists.
const MOST_IN_BIT_SETS: usize = 256;
const UNKNOWN: StateId = StateId(u32::MAX);

pub fn determinize(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    if nfa.is_deterministic() {
        return complete(nfa, budget);
    }
    Subsets::new(nfa, budget)?.into_dfa(budget)
}

/// A deterministic NFA as a table, with a dead state added.
fn complete(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    let (dead, start) = (nfa.len(), nfa.starts()[0].index());
    budget.spend((dead + 1).saturating_mul(nfa.symbols()))?;
    // The start state and state 0 change places.
    let swap = |state: usize| {
        if state == start {
            0
        } else if state == 0 {
            start
        } else {
            state
        }
    };
    let mut next = vec![StateId::new(dead); (dead + 1) * nfa.symbols()];
    let mut accepting = FixedBitSet::with_capacity(dead + 1);
    for old in StateId::all(dead) {
        let new = swap(old.index());
        accepting.set(new, nfa.accepts(old));
        for (symbol, to) in nfa.moves(old).filter_map(|(label, to)| label.zip(Some(to))) {
            next[new * nfa.symbols() + symbol.index()] = StateId::new(swap(to.index()));
        }
    }
    Ok(Dfa::new(nfa.symbols(), next, accepting))
}

/// Computes ε-closures, marking visited states with a stamp so that nothing needs clearing.
pub struct Closure<'a> {
    nfa: &'a Nfa,
    /// The states that matter, and each state's position among them.
    members: Vec<StateId>,
    rank: Vec<Option<u32>>,
    stamps: Vec<u64>,
    stamp: u64,
    pending: Vec<StateId>,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let matters = |&state: &StateId| nfa.accepts(state) || nfa.moves(state).any(|(label, _)| label.is_some());
        let members: Vec<StateId> = StateId::all(nfa.len()).filter(matters).collect();
        let mut rank = vec![None; nfa.len()];
        (0..).zip(&members).for_each(|(position, state)| rank[state.index()] = Some(position));
        Self { nfa, members, rank, stamps: vec![0; nfa.len()], stamp: 0, pending: Vec::new() }
    }

    /// How many states matter.
    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn accepts(&self, ranks: &[u32]) -> bool {
        ranks.iter().any(|&rank| self.nfa.accepts(self.members[rank as usize]))
    }

    /// The sorted ranks of the closure of `states` and of whatever is pending.
    pub fn of(&mut self, states: &[StateId], budget: &mut Budget) -> Result<Vec<u32>, OverBudget> {
        let mut ranks = Vec::new();
        self.pending.extend(states);
        self.drain(budget, |rank| ranks.push(rank))?;
        ranks.sort_unstable();
        budget.spend(16 + 2 * ranks.len()).map(|()| ranks)
    }

    pub fn after(&mut self, ranks: &[u32], symbol: Symbol, budget: &mut Budget) -> Result<Vec<u32>, OverBudget> {
        ranks.iter().for_each(|&rank| self.pending.extend(self.nfa.targets(self.members[rank as usize], Some(symbol))));
        self.of(&[], budget)
    }

    /// Empties `pending`, passing the rank of each state in its closure to `found`.
    fn drain(&mut self, budget: &mut Budget, mut found: impl FnMut(u32)) -> Result<(), OverBudget> {
        self.stamp += 1;
        let mut steps = 0;
        while let Some(state) = self.pending.pop() {
            steps += 1;
            if std::mem::replace(&mut self.stamps[state.index()], self.stamp) != self.stamp {
                self.rank[state.index()].into_iter().for_each(&mut found);
                self.pending.extend(self.nfa.targets(state, None));
            }
        }
        budget.spend(steps)
    }
}

/// A DFA whose states are subsets, made as they are reached.
pub struct Subsets<'a> {
    closure: Closure<'a>,
    /// The words in a bit set, or 0 when subsets are sorted lists.
    width: usize,
    /// For bit sets: the closed successors of each member on each symbol, and who accepts.
    successors: Vec<u32>,
    accepting_members: Vec<u32>,
    /// All subsets end to end. `ends` is not needed when each is `width` long.
    store: Vec<u32>,
    ends: Vec<usize>,
    /// Each state with its hash, so that growing the table need not look at the subsets.
    index: HashTable<(StateId, u32)>,
    next: Vec<StateId>,
    accepting: Vec<bool>,
    scratch: Vec<u32>,
}

fn set_bit(bits: &mut [u32], rank: u32) {
    bits[rank as usize / 32] |= 1 << (rank % 32);
}

/// Sets `union` to the union of the rows of `table` that `members` picks, and counts them.
///
/// With the width a constant, the union stays in registers.
fn unite<const WIDTH: usize>(members: &[u32], table: &[u32], stride: usize, union: &mut [u32]) -> usize {
    let (mut sum, mut rows) = ([0; WIDTH], 0);
    for (word, mut bits) in members.iter().copied().enumerate() {
        while bits != 0 {
            let row = &table[(word * 32 + bits.trailing_zeros() as usize) * stride..][..WIDTH];
            sum.iter_mut().zip(row).for_each(|(sum, bits)| *sum |= bits);
            bits &= bits - 1;
            rows += 1;
        }
    }
    union.copy_from_slice(&sum);
    rows
}

type Unite = fn(&[u32], &[u32], usize, &mut [u32]) -> usize;
const UNITE: [Unite; MOST_IN_BIT_SETS / 32] =
    [unite::<1>, unite::<2>, unite::<3>, unite::<4>, unite::<5>, unite::<6>, unite::<7>, unite::<8>];

fn subset<'s>(store: &'s [u32], ends: &[usize], width: usize, state: StateId) -> &'s [u32] {
    match width {
        0 => &store[ends[state.index()]..ends[state.index() + 1]],
        _ => &store[state.index() * width..][..width],
    }
}

impl<'a> Subsets<'a> {
    pub fn new(nfa: &'a Nfa, budget: &mut Budget) -> Result<Self, OverBudget> {
        Self::with_threshold(nfa, MOST_IN_BIT_SETS, budget)
    }

    pub fn with_threshold(nfa: &'a Nfa, most_in_bit_sets: usize, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut closure = Closure::new(nfa);
        let members = closure.members.len();
        let width = if members <= most_in_bit_sets { members.div_ceil(32) } else { 0 };
        budget.spend(nfa.len() + members * nfa.symbols() * width)?;
        let mut successors = vec![0; members * nfa.symbols() * width];
        let mut accepting_members = vec![0; width];
        if width > 0 {
            let mut rows = successors.chunks_mut(width);
            for rank in 0..members {
                let state = closure.members[rank];
                if nfa.accepts(state) {
                    set_bit(&mut accepting_members, rank as u32);
                }
                for (symbol, row) in Symbol::all(nfa.symbols()).zip(&mut rows) {
                    closure.pending.extend(nfa.targets(state, Some(symbol)));
                    closure.drain(budget, |rank| set_bit(row, rank))?;
                }
            }
        }
        let (store, index, next, accepting) = Default::default();
        let (ends, scratch) = (vec![0], vec![0; width]);
        let mut subsets =
            Self { closure, width, successors, accepting_members, store, ends, index, next, accepting, scratch };
        subsets.closure.pending.extend(nfa.starts());
        subsets.close_into_scratch(budget)?;
        subsets.intern(budget)?;
        Ok(subsets)
    }

    fn close_into_scratch(&mut self, budget: &mut Budget) -> Result<(), OverBudget> {
        if self.width > 0 {
            return self.closure.drain(budget, |rank| set_bit(&mut self.scratch, rank));
        }
        self.scratch.clear();
        self.closure.drain(budget, |rank| self.scratch.push(rank))?;
        self.scratch.sort_unstable();
        Ok(())
    }

    /// The state for the subset in `scratch`.
    fn intern(&mut self, budget: &mut Budget) -> Result<StateId, OverBudget> {
        let (nfa, width) = (self.closure.nfa, self.width);
        let (hash, spread) =
            (FxBuildHasher.hash_one(&self.scratch[..]) as u32, |hash: u32| u64::from(hash) * 0x1_0000_0001);
        let is_same =
            |&(state, own): &_| own == hash && subset(&self.store, &self.ends, width, state).iter().eq(&self.scratch);
        if let Some(&(known, _)) = self.index.find(spread(hash), is_same) {
            return Ok(known);
        }
        budget.spend(4 + self.scratch.len() + nfa.symbols())?;
        let state = StateId::new(self.accepting.len());
        self.store.extend(&self.scratch);
        self.accepting.push(if width > 0 {
            self.scratch.iter().zip(&self.accepting_members).any(|(bits, accepting)| bits & accepting != 0)
        } else {
            self.ends.push(self.store.len());
            self.scratch.iter().any(|&rank| nfa.accepts(self.closure.members[rank as usize]))
        });
        self.next.resize(self.next.len() + nfa.symbols(), UNKNOWN);
        self.index.insert_unique(spread(hash), (state, hash), |&(_, own)| spread(own));
        Ok(state)
    }

    fn successor(&mut self, state: StateId, symbol: Symbol, budget: &mut Budget) -> Result<StateId, OverBudget> {
        let (nfa, width) = (self.closure.nfa, self.width);
        let cell = state.index() * nfa.symbols() + symbol.index();
        if self.next[cell] != UNKNOWN {
            return Ok(self.next[cell]);
        }
        let members = subset(&self.store, &self.ends, width, state);
        if width > 0 {
            let (table, stride) = (&self.successors[symbol.index() * width..], nfa.symbols() * width);
            let rows = UNITE[width - 1](members, table, stride, &mut self.scratch);
            budget.spend(2 + rows * width / 8)?;
        } else {
            budget.spend(2 + members.len())?;
            for &rank in members {
                self.closure.pending.extend(nfa.targets(self.closure.members[rank as usize], Some(symbol)));
            }
            self.close_into_scratch(budget)?;
        }
        self.next[cell] = self.intern(budget)?;
        Ok(self.next[cell])
    }

    pub fn into_dfa(mut self, budget: &mut Budget) -> Result<Dfa, OverBudget> {
        let symbols = self.closure.nfa.symbols();
        let mut state = 0;
        while state < self.accepting.len() {
            for symbol in Symbol::all(symbols) {
                self.successor(StateId::new(state), symbol, budget)?;
            }
            state += 1;
        }
        let mut accepting = FixedBitSet::with_capacity(state);
        accepting.extend((0..state).filter(|&state| self.accepting[state]));
        Ok(Dfa::new(symbols, self.next, accepting))
    }
}

impl Recognizer for Subsets<'_> {
    fn step(&mut self, state: StateId, symbol: Symbol, budget: &mut Budget) -> Result<Option<StateId>, OverBudget> {
        if symbol.index() >= self.closure.nfa.symbols() {
            return Ok(None);
        }
        self.successor(state, symbol, budget).map(Some)
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }
}
