//! Sets of words of one length, as tries in which equal subtries are one node.
//!
//! Two sets are equal exactly when their ids are, and words share all the work on their common
//! prefixes and suffixes. The 184,756 words of twenty symbols with as many a's as b's take 121 nodes.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::model::{Budget, Nfa, NfaBuilder, OverBudget, StateId, Symbol, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set(u32);

impl Set {
    pub const EMPTY: Self = Self(0);
    /// The set of the empty word.
    pub const EPSILON: Self = Self(1);
}

/// Operations recurse once for each symbol of a word, so this bounds their depth.
pub const LONGEST: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
    Concatenation,
}

pub struct Forest {
    symbols: usize,
    /// Each node's subtries, one for each symbol.
    children: Vec<Set>,
    index: HashTable<Set>,
    known: FxHashMap<(Operation, Set, Set), Set>,
    /// The children of the nodes that are being built.
    stack: Vec<Set>,
}

impl Forest {
    pub fn new(symbols: usize) -> Self {
        // A node needs a width, even over no symbols at all.
        let symbols = symbols.max(1);
        Self {
            symbols,
            children: vec![Set::EMPTY; 2 * symbols],
            index: HashTable::new(),
            known: FxHashMap::default(),
            stack: Vec::new(),
        }
    }

    fn row(&self, set: Set) -> &[Set] {
        row(&self.children, self.symbols, set)
    }

    /// The subtries of `set` that are not empty, each with its symbol.
    fn branches(&self, set: Set) -> impl DoubleEndedIterator<Item = (Symbol, Set)> {
        let numbered = self.row(set).iter().enumerate().map(|(index, &child)| (Symbol::new(index), child));
        numbered.filter(|&(_, child)| child != Set::EMPTY)
    }

    /// The node for the last row on the stack, which is taken off.
    fn intern(&mut self) -> Set {
        let Self { symbols, children, index, stack, .. } = self;
        let base = stack.len() - *symbols;
        let new = &stack[base..];
        let hash = FxBuildHasher.hash_one(new);
        let set = if let Some(&known) = index.find(hash, |&set| row(children, *symbols, set) == new) {
            known
        } else if new.iter().all(|&child| child == Set::EMPTY) {
            // Neither of the two first nodes is in the index, as their rows are the same.
            Set::EMPTY
        } else {
            let set = Set((children.len() / *symbols) as u32);
            children.extend(new);
            index.insert_unique(hash, set, |&set| FxBuildHasher.hash_one(row(children, *symbols, set)));
            set
        };
        stack.truncate(base);
        set
    }

    pub fn symbol(&mut self, symbol: Symbol) -> Set {
        for other in Symbol::all(self.symbols) {
            self.stack.push(if other == symbol { Set::EPSILON } else { Set::EMPTY });
        }
        self.intern()
    }

    /// For all but concatenation, the two sets must hold words of one length.
    pub fn apply(
        &mut self,
        operation: Operation,
        left: Set,
        right: Set,
        budget: &mut Budget,
    ) -> Result<Set, OverBudget> {
        if let Some(plain) = without_recursion(operation, left, right) {
            return Ok(plain);
        }
        if let Some(&known) = self.known.get(&(operation, left, right)) {
            return Ok(known);
        }
        budget.spend(12 + 2 * self.symbols)?;
        for symbol in 0..self.symbols {
            let other = if operation == Operation::Concatenation { right } else { self.row(right)[symbol] };
            let child = self.apply(operation, self.row(left)[symbol], other, budget)?;
            self.stack.push(child);
        }
        let set = self.intern();
        self.known.insert((operation, left, right), set);
        Ok(set)
    }

    /// The first `most` words, in the alphabet's order.
    pub fn first_words(&self, set: Set, most: usize) -> Vec<Word> {
        let mut words = Vec::new();
        let mut word = Word::new();
        // Each subtrie, with the length of the word above it and the symbol that leads to it.
        let mut pending = vec![(set, 0, None)];
        while words.len() < most
            && let Some((set, depth, symbol)) = pending.pop()
        {
            word.truncate(depth);
            word.extend(symbol);
            if set == Set::EPSILON {
                words.push(word.clone());
            }
            for (symbol, child) in self.branches(set).rev() {
                pending.push((child, word.len(), Some(symbol)));
            }
        }
        words
    }

    /// The size of each of `sets`. A node's children are older than it, so one pass counts them all.
    pub fn sizes(&self, sets: &[Set]) -> Vec<BigUint> {
        let mut sizes = vec![BigUint::ZERO, BigUint::from(1_u8)];
        for row in self.children.chunks(self.symbols).skip(2) {
            sizes.push(row.iter().map(|child| &sizes[child.0 as usize]).sum());
        }
        sets.iter().map(|set| sizes[set.0 as usize].clone()).collect()
    }

    /// An NFA for the union of `sets`.
    pub fn to_nfa(&self, sets: &[Set], symbols: usize) -> Nfa {
        let mut builder = NfaBuilder::with_states(self.children.len() / self.symbols);
        let mut seen = FxHashSet::default();
        let mut pending = sets.to_vec();
        while let Some(set) = pending.pop() {
            for (symbol, child) in self.branches(set) {
                builder.add_move(StateId(set.0), Some(symbol), StateId(child.0));
                let is_new = seen.insert(child);
                if is_new {
                    pending.push(child);
                }
            }
        }
        builder.finish(symbols, sets.iter().map(|set| StateId(set.0)), [StateId(Set::EPSILON.0)])
    }
}

#[inline]
fn row(children: &[Set], symbols: usize, set: Set) -> &[Set] {
    &children[set.0 as usize * symbols..][..symbols]
}

/// The result, if the ids alone show it. They always do once the words are empty, which ends the recursion.
#[inline]
fn without_recursion(operation: Operation, left: Set, right: Set) -> Option<Set> {
    use Operation::{Concatenation, Difference, Intersection, Union};
    match (operation, left, right) {
        (Union, only, Set::EMPTY) | (Union, Set::EMPTY, only) | (Difference, only, Set::EMPTY) => Some(only),
        (Concatenation, only, Set::EPSILON) | (Concatenation, Set::EPSILON, only) => Some(only),
        (_, Set::EMPTY, _) | (_, _, Set::EMPTY) => Some(Set::EMPTY),
        (Union | Intersection, ..) if left == right => Some(left),
        (Difference, ..) if left == right => Some(Set::EMPTY),
        _ => None,
    }
}
