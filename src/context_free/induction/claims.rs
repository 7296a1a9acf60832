//! Claims that an item, or two in a row, derive only words of another, and what follows from them.

use crate::model::{Budget, OverBudget};

/// A set of items, by number: the terminals first, then the variables.
pub type Items = u128;
pub const MOST_ITEMS: usize = Items::BITS as usize;

/// A sentential form, as the numbers of its items.
pub type Form = Vec<u8>;

/// The bits that are set, from the lowest.
pub fn members(mut set: u128) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let first = set.trailing_zeros() as usize;
        set &= set - 1;
        Some(first)
    })
}

/// For each item, and each pair of items, its *holders*: the items whose languages are taken to hold its words.
#[derive(Clone, PartialEq)]
pub struct Claims {
    pub of_item: Vec<Items>,
    /// Indexed by [`Self::pair`].
    pub of_pair: Vec<Items>,
}

impl Claims {
    pub fn none(items: usize) -> Self {
        Self { of_item: vec![0; items], of_pair: vec![0; items * items] }
    }

    #[inline]
    pub fn pair(&self, first: usize, second: usize) -> usize {
        first * self.of_item.len() + second
    }

    pub fn says_within(&self, inner: usize, outer: usize) -> bool {
        self.of_item[inner] >> outer & 1 == 1
    }

    fn with_holders(&self, items: Items) -> Items {
        let mut all = items;
        for item in members(items) {
            all |= self.of_item[item];
        }
        all
    }

    /// The holders of any item of `left` followed by any of `right`.
    fn holders_of_pairs(&self, left: Items, right: Items, budget: &mut Budget) -> Result<Items, OverBudget> {
        budget.spend(1 + (left.count_ones() * right.count_ones()) as usize / 4)?;
        let mut all = 0;
        for first in members(left) {
            for second in members(right) {
                all |= self.of_pair[self.pair(first, second)];
            }
        }
        Ok(all)
    }

    /// The items that hold `form`, by `on_parts` on its proper parts and by these claims on the whole (CYK).
    pub fn holders(&self, form: &[u8], on_parts: &Claims, budget: &mut Budget) -> Result<Items, OverBudget> {
        let size = form.len();
        let cell = |start: usize, length: usize| length * size + start;
        let mut table = vec![0; size * (size + 1)];
        for length in 1..=size {
            let claims = if length == size { self } else { on_parts };
            for start in 0..=size - length {
                let mut items = if length == 1 { 1 << form[start] } else { 0 };
                for split in 1..length {
                    let left = table[cell(start, split)];
                    let right = table[cell(start + split, length - split)];
                    items |= claims.holders_of_pairs(left, right, budget)?;
                }
                table[cell(start, length)] = claims.with_holders(items);
            }
        }
        Ok(table[cell(0, size)])
    }
}
