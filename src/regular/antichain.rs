//! Compares two NFAs one inclusion at a time, by antichains.
//!
//! A word that one state accepts and a set rejects is rejected by every subset of that set too. So
//! a state is dropped from a pair once it has been kept against a subset of the other side. Unlike
//! congruence, this never looks at a combination of the first side's states, of which there may be
//! exponentially many.

use super::joint::{Joint, Pair, Pruning, side_by_side};
use crate::model::{Budget, Difference, Nfa, OverBudget};

/// The first words on which the two differ, up to `most` each way; none if they are equal.
///
/// One direction is enough for a difference, so the other's list may be empty for lack of budget.
/// Each list starts with a shortest word of its direction.
pub fn difference(
    reference: &Nfa,
    answer: &Nfa,
    symbols: usize,
    most: usize,
    budget: &mut Budget,
) -> Result<Difference, OverBudget> {
    let (nfa, starts) = side_by_side([reference, answer], symbols, budget)?;
    let (mut joint, [left, right]) = Joint::new(&nfa, &starts, budget)?;
    let pairs = [[left.clone(), right.clone()], [right, left]];
    let shortest = [
        budget.share(budget.left() / 2, |budget| joint.shortest::<Antichains>(&pairs[0], budget)),
        joint.shortest::<Antichains>(&pairs[1], budget),
    ];
    let mut found = Difference::default();
    for ((pair, shortest), list) in pairs.into_iter().zip(&shortest).zip([&mut found.missing, &mut found.extra]) {
        let Ok(Some((word, _))) = shortest else { continue };
        *list = joint.list::<Antichains>(pair, Some(word.clone()), most, budget);
    }
    if found.first().is_none() && shortest.contains(&Err(OverBudget)) { Err(OverBudget) } else { Ok(found) }
}

struct Antichains {
    /// The second side of each kept pair.
    sets: Vec<Vec<u32>>,
    /// For each rank, the sets that it has been kept against.
    against: Vec<Vec<usize>>,
    /// The members of the set at hand have the latest stamp.
    stamps: Vec<u64>,
    stamp: u64,
}

impl Pruning for Antichains {
    fn new(ranks: usize) -> Self {
        Self { sets: Vec::new(), against: vec![Vec::new(); ranks], stamps: vec![0; ranks], stamp: 0 }
    }

    fn is_difference([left, right]: [bool; 2]) -> bool {
        left && !right
    }

    fn size([_, right]: &Pair) -> usize {
        right.len()
    }

    fn prune(&mut self, [mut left, right]: Pair, budget: &mut Budget) -> Result<Option<Pair>, OverBudget> {
        self.stamp += 1;
        right.iter().for_each(|&rank| self.stamps[rank as usize] = self.stamp);
        let mut steps = 8 + left.len() + right.len();
        let mut is_subset = |&set: &usize| {
            let lacking = self.sets[set].iter().rev().position(|&rank| self.stamps[rank as usize] != self.stamp);
            steps += 2 + lacking.unwrap_or(self.sets[set].len()) / 2;
            lacking.is_none()
        };
        left.retain(|&rank| !self.against[rank as usize].iter().any(&mut is_subset));
        budget.spend(steps)?;
        Ok((!left.is_empty()).then_some([left, right]))
    }

    fn keep(&mut self, [left, right]: Pair) {
        left.iter().for_each(|&rank| self.against[rank as usize].push(self.sets.len()));
        self.sets.push(right);
    }
}
