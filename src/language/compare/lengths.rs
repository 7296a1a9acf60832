//! Compares all the words of two grammars, length by length.

use super::both::Both;
use super::scope::Scope;
use crate::context_free::forest::{Forest, Operation};
use crate::context_free::normal::Normal;
use crate::context_free::slices::Slices;
use crate::model::{Budget, Difference, OverBudget};

pub struct Lengths<'a> {
    forest: Forest,
    slices: Both<Slices<'a>>,
    /// How many words to list each way.
    most: usize,
    next_length: usize,
    /// The two agree on all shorter words.
    pub agree_below: usize,
    pub found: Difference,
}

impl<'a> Lengths<'a> {
    pub fn new(normals: &'a Both<Normal>, scope: Scope) -> Self {
        let mut forest = Forest::new(scope.symbols);
        let slices = Both {
            reference: Slices::new(&normals.reference, scope.symbols, &mut forest),
            answer: Slices::new(&normals.answer, scope.symbols, &mut forest),
        };
        Self { forest, slices, most: scope.words, next_length: 0, agree_below: 0, found: Difference::default() }
    }

    /// Goes on through `longest`, but only a little past the first difference. It cannot go on after a failure.
    pub fn search(&mut self, longest: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        while self.next_length <= self.last_length(longest) && !self.found.has_each_way(self.most) {
            self.compare_next_length(budget)?;
        }
        Ok(())
    }

    fn last_length(&self, longest: usize) -> usize {
        match self.found.first() {
            // That is enough to fill a list that gains a word at every second length.
            Some(first) => first.len() + 2 * self.most - 2,
            None => longest,
        }
    }

    fn compare_next_length(&mut self, budget: &mut Budget) -> Result<(), OverBudget> {
        let Self { forest, slices, found, .. } = self;
        let expected = slices.reference.next(forest, budget)?;
        let actual = slices.answer.next(forest, budget)?;
        let missing = forest.apply(Operation::Difference, expected, actual, budget)?;
        let extra = forest.apply(Operation::Difference, actual, expected, budget)?;
        found.missing.extend(forest.first_words(missing, self.most - found.missing.len()));
        found.extra.extend(forest.first_words(extra, self.most - found.extra.len()));
        self.next_length += 1;
        if found.first().is_none() {
            self.agree_below += 1;
        }
        Ok(())
    }
}
