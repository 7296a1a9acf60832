//! A language stated as a prompt would state it.

use super::{Regex, Symbol, Word};

keywords! {
    /// Two-character spellings come first, so that a parser can take the first that matches.
    Relation {
        Equal = "==",
        NotEqual = "!=",
        AtMost = "<=",
        AtLeast = ">=",
        Less = "<",
        Greater = ">",
    }
}

impl Relation {
    pub fn holds(self, left: u64, right: u64) -> bool {
        match self {
            Self::Equal => left == right,
            Self::NotEqual => left != right,
            Self::AtMost => left <= right,
            Self::AtLeast => left >= right,
            Self::Less => left < right,
            Self::Greater => left > right,
        }
    }
}

/// A number that every word has.
#[derive(Clone, Debug, PartialEq)]
pub enum Quantity {
    Length,
    /// Occurrences of a non-empty word, overlapping ones included.
    Count(Word),
    /// The word read as a numeral in this base, most significant digit first.
    Value(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Description {
    Constant(bool),
    StartsWith(Word),
    EndsWith(Word),
    Contains(Word),
    Subsequence(Word),
    OneOf(Vec<Word>),
    Matches(Regex),
    /// `quantity % modulus relation bound`.
    Compare {
        quantity: Quantity,
        modulus: Option<u32>,
        relation: Relation,
        bound: u32,
    },
    /// The position exists and holds the symbol; 1 is the first, -1 the last.
    At(i32, Symbol),
    Not(Box<Description>),
    And(Vec<Description>),
    Or(Vec<Description>),
    Concat(Vec<Description>),
    Star(Box<Description>),
    Reverse(Box<Description>),
}

impl Description {
    /// The digit that a symbol's name stands for in `base`.
    pub fn digit(name: &str, base: u32) -> Option<u32> {
        name.parse::<char>().ok()?.to_digit(base)
    }

    pub fn children_mut(&mut self) -> &mut [Description] {
        match self {
            Self::Not(inner) | Self::Star(inner) | Self::Reverse(inner) => std::slice::from_mut(inner),
            Self::And(parts) | Self::Or(parts) | Self::Concat(parts) => parts,
            _ => &mut [],
        }
    }

    pub(super) fn each_symbol(&mut self, visit: &mut impl FnMut(&mut Symbol)) {
        match self {
            Self::StartsWith(word)
            | Self::EndsWith(word)
            | Self::Contains(word)
            | Self::Subsequence(word)
            | Self::Compare { quantity: Quantity::Count(word), .. } => {
                for symbol in word {
                    visit(symbol);
                }
            }
            Self::OneOf(words) => {
                for symbol in words.iter_mut().flatten() {
                    visit(symbol);
                }
            }
            Self::Matches(regex) => regex.each_symbol(visit),
            Self::At(_, symbol) => visit(symbol),
            _ => {
                for child in self.children_mut() {
                    child.each_symbol(visit);
                }
            }
        }
    }
}
