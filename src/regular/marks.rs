//! A set of small numbers that is emptied in constant time.

/// The members are those with the latest stamp, so emptying the set only takes a new one.
pub struct Marks {
    stamps: Vec<u64>,
    latest: u64,
}

impl Marks {
    /// An empty set of numbers below `bound`.
    pub fn new(bound: usize) -> Self {
        Self { stamps: vec![0; bound], latest: 1 }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.latest += 1;
    }

    #[inline]
    pub fn contains(&self, number: u32) -> bool {
        self.stamps[number as usize] == self.latest
    }

    /// Returns whether it is new.
    #[inline]
    pub fn insert(&mut self, number: u32) -> bool {
        std::mem::replace(&mut self.stamps[number as usize], self.latest) != self.latest
    }

    #[inline]
    pub fn set_to(&mut self, numbers: &[u32]) {
        self.clear();
        for &number in numbers {
            self.insert(number);
        }
    }
}
