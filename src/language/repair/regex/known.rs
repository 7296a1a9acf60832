//! Matches a candidate against a word that an earlier one misjudged, on all positions at once.

use super::tree::{Shape, Swap, Tree};
use crate::language::repair::goal::Misjudged;
use crate::model::{Alphabet, Node};

/// A set of positions in a word, with a bit for each. Position i is just before the symbol at i.
type Positions = u64;

/// The position after the last symbol needs a bit too.
const LONGEST_WORD: usize = 63;
const ONLY_START: Positions = 1;

/// A word that some candidate misjudged, as the positions of each symbol.
pub struct Known {
    positions: Vec<Positions>,
    /// Where it has a symbol of the declared alphabet, which is all that `Σ` matches.
    declared: Positions,
    length: u32,
    /// Whether it is to be accepted.
    pub wanted: bool,
}

impl Known {
    /// `None` if the word is too long.
    pub fn new(Misjudged { word, wanted }: Misjudged, alphabet: &Alphabet) -> Option<Self> {
        if word.len() > LONGEST_WORD {
            return None;
        }
        let mut positions = vec![0; alphabet.len()];
        let mut declared = 0;
        for (at, symbol) in word.iter().enumerate() {
            positions[symbol.index()] |= 1 << at;
            if !alphabet.is_foreign(*symbol) {
                declared |= 1 << at;
            }
        }
        Some(Self { positions, declared, length: word.len() as u32, wanted })
    }

    /// Whether `root`, with the swap made, gets this word wrong.
    #[inline]
    pub fn refutes(&self, root: &Tree, swap: Swap<'_>) -> bool {
        let is_accepted = self.ends(root, ONLY_START, swap) >> self.length & 1 == 1;
        is_accepted != self.wanted
    }

    /// The positions at which a match of `tree` can end, if it starts at one of `starts`.
    #[inline(always)]
    fn ends(&self, tree: &Tree, starts: Positions, swap: Swap<'_>) -> Positions {
        match &swap.applied(tree).shape {
            Shape::Leaf(Node::Symbol(symbol)) => (starts & self.positions[symbol.index()]) << 1,
            _ if starts == 0 => 0,
            _ => self.ends_of_compound(tree, starts, swap),
        }
    }

    /// The rest of [`Self::ends`], apart so that a symbol, which most nodes are, costs no call.
    fn ends_of_compound(&self, tree: &Tree, starts: Positions, swap: Swap<'_>) -> Positions {
        let Tree { shape, parts, .. } = swap.applied(tree);
        let swap = swap.below(tree);
        match shape {
            Shape::Leaf(Node::AnyBut(except)) => {
                let mut matching = self.declared;
                for symbol in except {
                    matching &= !self.positions[symbol.index()];
                }
                (starts & matching) << 1
            }
            Shape::Leaf(Node::Epsilon) => starts,
            // This is ∅, since `ends` has dealt with symbols.
            Shape::Leaf(_) => 0,
            Shape::Union => {
                let mut ends = 0;
                for part in parts {
                    ends |= self.ends(part, starts, swap);
                }
                ends
            }
            Shape::Concat => {
                let mut ends = starts;
                for part in parts {
                    ends = self.ends(part, ends, swap);
                }
                ends
            }
            Shape::Repeat(min, max) => self.ends_of_repeat(&parts[0], *min, *max, starts, swap),
        }
    }

    #[inline(always)]
    fn ends_of_repeat(&self, inner: &Tree, min: u32, max: Option<u32>, starts: Positions, swap: Swap<'_>) -> Positions {
        // With more copies than symbols one of them matches ε, and then further copies change nothing.
        let mut ends = starts;
        for _ in 0..min.min(self.length + 1) {
            ends = self.ends(inner, ends, swap);
        }
        // Each further copy need only start from the positions that the last one added.
        let mut newest = ends;
        let mut copies = min;
        while newest != 0 && Some(copies) != max {
            newest = self.ends(inner, newest, swap) & !ends;
            ends |= newest;
            copies += 1;
        }
        ends
    }
}
