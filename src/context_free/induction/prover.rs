//! The inductive step: checks each assumed claim, given all of them on shorter words.

use rustc_hash::FxHashMap;

use super::claims::{Claims, Form, Items};
use super::setting::Setting;
use crate::model::{Budget, OverBudget};

pub struct Prover<'a> {
    /// Each item's bodies; a terminal has none.
    bodies: &'a [Vec<Form>],
    assumed: &'a Claims,
    /// The true rules, and the claims that have been checked so far.
    checked: Claims,
    /// By form and depth.
    known: FxHashMap<(Form, usize), Known>,
}

/// The items that were asked about as holders of a form, and those that were shown to be.
#[derive(Clone, Copy, Default)]
struct Known {
    tried: Items,
    proved: Items,
}

impl<'a> Prover<'a> {
    pub fn new(setting: &'a Setting, assumed: &'a Claims) -> Self {
        Self { bodies: &setting.bodies, assumed, checked: setting.facts.clone(), known: FxHashMap::default() }
    }

    /// The assumed claims that pass. One that is checked can help another, so this goes on until none is added.
    pub fn check_all(mut self, depth: usize, budget: &mut Budget) -> Result<Claims, OverBudget> {
        loop {
            let before = self.checked.clone();
            // What failed before may follow from what has been checked since.
            self.known.clear();
            self.check_pairs(depth, budget)?;
            // One item takes one more unfolding to become a pair.
            self.check_items(depth + 1, budget)?;
            if self.checked == before || self.checked == *self.assumed {
                return Ok(self.checked);
            }
        }
    }

    fn check_pairs(&mut self, depth: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        for first in 0..self.bodies.len() {
            for second in 0..self.bodies.len() {
                let pair = self.checked.pair(first, second);
                let goals = self.assumed.of_pair[pair] & !self.checked.of_pair[pair];
                if goals != 0 {
                    let proved = self.holders(vec![first as u8, second as u8], goals, depth, budget)?;
                    self.checked.of_pair[pair] |= proved;
                }
            }
        }
        Ok(())
    }

    fn check_items(&mut self, depth: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        for item in 0..self.bodies.len() {
            let goals = self.assumed.of_item[item] & !self.checked.of_item[item];
            if goals != 0 {
                let proved = self.holders(vec![item as u8], goals, depth, budget)?;
                self.checked.of_item[item] |= proved;
            }
        }
        Ok(())
    }

    /// Those of `goals` that hold every case of `form`, unfolded at most `depth` times.
    fn holders(&mut self, form: Form, goals: Items, depth: usize, budget: &mut Budget) -> Result<Items, OverBudget> {
        budget.spend(16)?;
        let key = (form, depth);
        let Known { tried, mut proved } = self.known.get(&key).copied().unwrap_or_default();
        let untried = goals & !tried;
        if untried == 0 {
            return Ok(goals & proved);
        }
        let (form, _) = &key;
        proved |= self.checked.holders(form, self.assumed, budget)?;

        // Unfolding at either end exposes the terminals that decide which rule applies.
        let bodies = self.bodies;
        let has_bodies = |&item: &u8| !bodies[usize::from(item)].is_empty();
        if depth > 0
            && let Some(first) = form.iter().position(has_bodies)
            && let Some(last) = form.iter().rposition(has_bodies)
        {
            proved |= self.holders_by_cases(form, first, untried & !proved, depth - 1, budget)?;
            if last != first {
                proved |= self.holders_by_cases(form, last, untried & !proved, depth - 1, budget)?;
            }
        }
        self.known.insert(key, Known { tried: tried | goals, proved });
        Ok(goals & proved)
    }

    /// Those of `goals` that hold `form` whichever of its bodies replaces the variable `at` that place.
    fn holders_by_cases(
        &mut self,
        form: &[u8],
        at: usize,
        mut goals: Items,
        depth: usize,
        budget: &mut Budget,
    ) -> Result<Items, OverBudget> {
        for body in &self.bodies[usize::from(form[at])] {
            if goals == 0 {
                break;
            }
            let case = [&form[..at], body, &form[at + 1..]].concat();
            goals = self.holders(case, goals, depth, budget)?;
        }
        Ok(goals)
    }
}
