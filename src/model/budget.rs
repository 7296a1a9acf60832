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

    /// For a size, or a small multiple of one. A product of sizes goes to [`Self::spend_product`].
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), OverBudget> {
        self.spend_wide(steps as u64)
    }

    #[inline]
    pub fn spend_product<const N: usize>(&mut self, factors: [usize; N]) -> Result<(), OverBudget> {
        self.spend_wide(Self::product(factors))
    }

    /// For a cost that need not fit in 32 bits. A failure leaves no steps.
    #[inline]
    pub fn spend_wide(&mut self, steps: u64) -> Result<(), OverBudget> {
        if steps > self.left {
            self.left = 0;
            return Err(OverBudget);
        }
        self.left -= steps;
        Ok(())
    }

    /// Multiplies in 64 bits and saturates. A `usize` could wrap on a 32-bit machine, and so change a grade.
    #[inline]
    pub fn product<const N: usize>(factors: [usize; N]) -> u64 {
        let mut product = 1_u64;
        for factor in factors {
            product = product.saturating_mul(factor as u64);
        }
        product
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_does_not_wrap() {
        let mut budget = Budget::new((1 << 32) + 5);
        assert_eq!(budget.spend_product([1 << 16, 1 << 16]), Ok(()));
        assert_eq!(budget.left(), 5);
        assert_eq!(budget.spend_product([1 << 16; 4]), Err(OverBudget));
        assert_eq!(budget.left(), 0);
    }
}
