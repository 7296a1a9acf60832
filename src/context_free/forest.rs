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
        &self.children[set.0 as usize * self.symbols..][..self.symbols]
    }

    /// The node for the last row on the stack, which is taken off.
    fn intern(&mut self) -> Set {
        let (symbols, base) = (self.symbols, self.stack.len() - self.symbols);
        let (new, children) = (&self.stack[base..], &mut self.children);
        let row = |children: &[Set], set: Set| FxBuildHasher.hash_one(&children[set.0 as usize * symbols..][..symbols]);
        let hash = FxBuildHasher.hash_one(new);
        let found = self.index.find(hash, |set| children[set.0 as usize * symbols..][..symbols] == *new).copied();
        let set = found.or(new.iter().all(|&child| child == Set::EMPTY).then_some(Set::EMPTY)).unwrap_or_else(|| {
            let set = Set((children.len() / symbols) as u32);
            children.extend(new);
            self.index.insert_unique(hash, set, |&set| row(children, set));
            set
        });
        self.stack.truncate(base);
        set
    }

    pub fn symbol(&mut self, symbol: Symbol) -> Set {
        self.stack
            .extend(Symbol::all(self.symbols).map(|other| if other == symbol { Set::EPSILON } else { Set::EMPTY }));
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
        use Operation as O;
        match (operation, left, right) {
            (O::Union, only, Set::EMPTY) | (O::Union, Set::EMPTY, only) | (O::Difference, only, Set::EMPTY) => {
                return Ok(only);
            }
            (O::Concatenation, only, Set::EPSILON) | (O::Concatenation, Set::EPSILON, only) => return Ok(only),
            (_, Set::EMPTY, _) | (_, _, Set::EMPTY) => return Ok(Set::EMPTY),
            (O::Union | O::Intersection, ..) if left == right => return Ok(left),
            (O::Difference, ..) if left == right => return Ok(Set::EMPTY),
            _ => {}
        }
        if let Some(&known) = self.known.get(&(operation, left, right)) {
            return Ok(known);
        }
        budget.spend(12 + 2 * self.symbols)?;
        for symbol in 0..self.symbols {
            let other = if operation == O::Concatenation { right } else { self.row(right)[symbol] };
            let child = self.apply(operation, self.row(left)[symbol], other, budget)?;
            self.stack.push(child);
        }
        let set = self.intern();
        self.known.insert((operation, left, right), set);
        Ok(set)
    }

    /// The first `most` words, in the alphabet's order.
    pub fn first_words(&self, set: Set, most: usize) -> Vec<Word> {
        let (mut words, mut word) = (Vec::new(), Word::new());
        let mut pending = vec![(set, 0, None)];
        while words.len() < most
            && let Some((set, depth, symbol)) = pending.pop()
        {
            word.truncate(depth);
            word.extend(symbol);
            words.extend((set == Set::EPSILON).then(|| word.clone()));
            let onward = self.row(set).iter().enumerate().rev().filter(|(_, child)| **child != Set::EMPTY);
            pending.extend(onward.map(|(symbol, &child)| (child, word.len(), Some(Symbol::new(symbol)))));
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
        let (mut seen, mut pending) = (FxHashSet::default(), sets.to_vec());
        while let Some(set) = pending.pop() {
            for (symbol, &child) in self.row(set).iter().enumerate().filter(|(_, child)| **child != Set::EMPTY) {
                builder.add_move(StateId(set.0), Some(Symbol::new(symbol)), StateId(child.0));
                pending.extend(seen.insert(child).then_some(child));
            }
        }
        builder.finish(symbols, sets.iter().map(|set| StateId(set.0)), [StateId(Set::EPSILON.0)])
    }
}
