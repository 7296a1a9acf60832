//! The evidence that two languages differ.

use super::{Word, shortlex};

/// The first words, in shortlex order, that one side accepts and the other does not.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Difference {
    /// In the reference, but not in the answer.
    pub missing: Vec<Word>,
    /// In the answer, but not in the reference.
    pub extra: Vec<Word>,
}

impl Difference {
    /// Whether both lists have just `count` words.
    pub fn has_each_way(&self, count: usize) -> bool {
        self.missing.len() == count && self.extra.len() == count
    }

    /// The first word of either list.
    pub fn first(&self) -> Option<&Word> {
        self.missing.first().into_iter().chain(self.extra.first()).min_by(|left, right| shortlex(left, right))
    }
}
