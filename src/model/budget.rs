//! The limit on work.

use super::steps::Fraction;

/// Counts steps, not seconds, so that a busy machine cannot change a grade.
///
/// A step is a few nanoseconds of work or a few bytes kept, so the budget bounds memory too.
#[derive(Clone, Debug)]
pub struct Budget {
    left: u64,
}

/// The work was cut short. This never means that an answer is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OverBudget;

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self { left: steps }
    }

    /// For work that is bounded by the size of what it is given.
    pub fn unlimited() -> Self {
        Self::new(u64::MAX)
    }

    pub fn left(&self) -> u64 {
        self.left
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), OverBudget> {
        let left = self.left.checked_sub(steps as u64);
        self.left = left.unwrap_or(0);
        left.map(drop).ok_or(OverBudget)
    }

    /// Lets `work` spend at most `steps` of what is left, so that its failure leaves the rest.
    pub fn share<T>(&mut self, steps: u64, work: impl FnOnce(&mut Budget) -> T) -> T {
        let granted = steps.min(self.left);
        let mut share = Budget::new(granted);
        let result = work(&mut share);
        self.left -= granted - share.left;
        result
    }

    /// Like [`Self::share`], with a fraction of what is left.
    pub fn part<T>(&mut self, fraction: Fraction, work: impl FnOnce(&mut Budget) -> T) -> T {
        self.share(fraction.of(self.left), work)
    }
}
