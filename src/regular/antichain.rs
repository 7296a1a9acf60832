//! Compares two NFAs one inclusion at a time, by antichains.
//!
//! A word that one state accepts and a set rejects is rejected by every subset of that set too. So
//! a state is dropped from a pair once it has been kept against a subset of the other side. Unlike
//! congruence, this never looks at a combination of the first side's states, of which there may be
//! exponentially many.

use super::joint::{Joint, Pair, Pruning};
use super::marks::Marks;
use crate::model::{Budget, Difference, OverBudget, steps};

pub struct Antichains {
    /// The right side of each kept pair.
    sets: Vec<Vec<u32>>,
    /// For each rank, the sets that it has been kept against.
    against: Vec<Vec<usize>>,
    /// The right side of the pair that is being pruned.
    right: Marks,
}

impl Pruning for Antichains {
    /// One direction is enough for a difference, so the other's list may be empty for lack of budget.
    /// Each list starts with a shortest word of its direction.
    fn compare(joint: &mut Joint<'_>, start: Pair, most: usize, budget: &mut Budget) -> Result<Difference, OverBudget> {
        let for_extra = Pair { left: start.right.clone(), right: start.left.clone() };
        let for_missing = start;
        let missing =
            budget.part(steps::ANTICHAINS_FIRST_DIRECTION, |budget| joint.shortest::<Self>(&for_missing, budget));
        let extra = joint.shortest::<Self>(&for_extra, budget);
        let both_ended = missing.is_ok() && extra.is_ok();

        let mut found = Difference::default();
        if let Ok(Some(shortest)) = missing {
            found.missing = joint.list::<Self>(for_missing, Some(shortest.word), most, budget);
        }
        if let Ok(Some(shortest)) = extra {
            found.extra = joint.list::<Self>(for_extra, Some(shortest.word), most, budget);
        }
        if found.first().is_none() && !both_ended {
            return Err(OverBudget);
        }
        Ok(found)
    }

    fn new(ranks: usize) -> Self {
        Self { sets: Vec::new(), against: vec![Vec::new(); ranks], right: Marks::new(ranks) }
    }

    fn is_difference(left_accepts: bool, right_accepts: bool) -> bool {
        left_accepts && !right_accepts
    }

    fn size(pair: &Pair) -> usize {
        pair.right.len()
    }

    fn prune(&mut self, mut pair: Pair, budget: &mut Budget) -> Result<Option<Pair>, OverBudget> {
        self.right.set_to(&pair.right);
        let mut steps = (8 + pair.left.len() + pair.right.len()) as u64;
        pair.left.retain(|&rank| !self.was_kept_against_a_subset(rank, &mut steps));
        budget.spend_wide(steps)?;
        Ok(if pair.left.is_empty() { None } else { Some(pair) })
    }

    fn keep(&mut self, pair: Pair) {
        for rank in pair.left {
            self.against[rank as usize].push(self.sets.len());
        }
        self.sets.push(pair.right);
    }
}

impl Antichains {
    #[inline]
    fn was_kept_against_a_subset(&self, rank: u32, steps: &mut u64) -> bool {
        for &index in &self.against[rank as usize] {
            let set = &self.sets[index];
            let lacking = set.iter().rev().position(|&member| !self.right.contains(member));
            let scanned = lacking.unwrap_or(set.len());
            *steps += 2 + scanned as u64 / 2;
            if lacking.is_none() {
                return true;
            }
        }
        false
    }
}
