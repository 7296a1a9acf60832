//! Many short lists, end to end in one array.

#[derive(Clone, Debug)]
pub struct Rows<T> {
    /// Row `r` is `items[offsets[r]..offsets[r + 1]]`.
    offsets: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Rows<T> {
    /// Puts each item in the row named beside it, keeping their order. A counting sort, so O(rows + items).
    pub fn new(rows: usize, placed: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        // Until it is filled, a row's start is kept one place late, where its end belongs.
        let mut offsets = vec![0_u32; rows + 2];
        // `for_each` runs a flattened iterator as nested loops, which `for` cannot, and minimization passes one.
        placed.clone().for_each(|(row, _)| offsets[row + 2] += 1);
        for row in 2..offsets.len() {
            offsets[row] += offsets[row - 1];
        }
        let total = offsets.pop().expect("there are two more offsets than rows");
        let mut items = vec![T::default(); total as usize];
        placed.for_each(|(row, item)| {
            items[offsets[row + 1] as usize] = item;
            offsets[row + 1] += 1;
        });
        Self { offsets, items }
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[T] {
        &self.items[self.offsets[row] as usize..self.offsets[row + 1] as usize]
    }

    /// Sorts each row, and drops its repeated items.
    pub fn sort_and_dedup(&mut self)
    where
        T: Ord,
    {
        // Rows move towards the front as they shrink: `start` is where this one was, and `kept` where it goes.
        let mut start = 0;
        let mut kept = 0;
        for end in &mut self.offsets[1..] {
            self.items[start..*end as usize].sort_unstable();
            for at in start..*end as usize {
                if at == start || self.items[at] != self.items[kept - 1] {
                    self.items[kept] = self.items[at];
                    kept += 1;
                }
            }
            start = *end as usize;
            *end = kept as u32;
        }
        self.items.truncate(kept);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn rows_hold_what_separate_lists_would() {
        for_seeds(200, |rng| {
            let count = rng.usize(1..6);
            let placed: Vec<(usize, u8)> = (0..rng.usize(..20)).map(|_| (rng.usize(..count), rng.u8(..4))).collect();
            let mut lists = vec![Vec::new(); count];
            for &(row, item) in &placed {
                lists[row].push(item);
            }
            let mut rows = Rows::new(count, placed.into_iter());
            assert_eq!((0..count).map(|row| rows.row(row)).collect::<Vec<_>>(), lists);
            rows.sort_and_dedup();
            for list in &mut lists {
                list.sort_unstable();
                list.dedup();
            }
            assert_eq!((0..count).map(|row| rows.row(row)).collect::<Vec<_>>(), lists);
        });
    }
}
