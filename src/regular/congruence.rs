//! Compares two NFAs without determinizing them, by bisimulation up to congruence (Bonchi and Pous).
//!
//! A pair of subsets is skipped when it follows, by union and transitivity, from pairs already
//! kept. Any word that tells a skipped pair apart then tells a kept pair apart.

use super::joint::{Joint, Pair, Pruning, Witness};
use super::marks::Marks;
use crate::model::{Budget, Difference, OverBudget};

/// The kept pairs as rules: a set that holds one side of a pair may take in the other.
///
/// Each rule waits on one member of its side, and moves on to a member that is still lacking, so
/// that few rules are looked at.
pub struct Congruence {
    /// Sides 2i and 2i + 1 are a pair.
    sides: Vec<Vec<u32>>,
    /// For each rank, the sides that wait on it.
    waiting: Vec<Vec<usize>>,
    /// One past the last rank. Every set is taken to hold it, so the empty sides wait on it.
    always: u32,
    /// The set that is being grown.
    grown: Marks,
}

impl Pruning for Congruence {
    /// If the budget ends after a difference is known, the lists are cut short, and the first word is
    /// a shortest but perhaps not the first in the alphabet.
    fn compare(joint: &mut Joint<'_>, start: Pair, most: usize, budget: &mut Budget) -> Result<Difference, OverBudget> {
        let mut found = Difference::default();
        let Some(Witness { word, left_accepts }) = joint.shortest::<Self>(&start, budget)? else { return Ok(found) };
        // L ∪ M differs from M on just the words of L that M lacks.
        let mut union = [&start.left[..], &start.right].concat();
        union.sort_unstable();
        let for_missing = Pair { left: union.clone(), right: start.right };
        let for_extra = Pair { left: union, right: start.left };
        // The direction that is known to have a word goes first, and so has more of the budget.
        if left_accepts {
            found.missing = joint.list::<Self>(for_missing, Some(word), most, budget);
            found.extra = joint.list::<Self>(for_extra, None, most, budget);
        } else {
            found.extra = joint.list::<Self>(for_extra, Some(word), most, budget);
            found.missing = joint.list::<Self>(for_missing, None, most, budget);
        }
        Ok(found)
    }

    fn new(ranks: usize) -> Self {
        let waiting = vec![Vec::new(); ranks + 1];
        Self { sides: Vec::new(), waiting, always: ranks as u32, grown: Marks::new(ranks + 1) }
    }

    fn is_difference(left_accepts: bool, right_accepts: bool) -> bool {
        left_accepts != right_accepts
    }

    fn size(pair: &Pair) -> usize {
        pair.left.len() + pair.right.len()
    }

    fn prune(&mut self, pair: Pair, budget: &mut Budget) -> Result<Option<Pair>, OverBudget> {
        let is_implied =
            self.grows_to(&pair.left, &pair.right, budget)? && self.grows_to(&pair.right, &pair.left, budget)?;
        Ok(if is_implied { None } else { Some(pair) })
    }

    fn keep(&mut self, pair: Pair) {
        for side in [pair.left, pair.right] {
            let awaited = side.last().copied().unwrap_or(self.always);
            self.waiting[awaited as usize].push(self.sides.len());
            self.sides.push(side);
        }
    }
}

impl Congruence {
    /// Whether the rules let `set` take in all of `goal`.
    fn grows_to(&mut self, set: &[u32], goal: &[u32], budget: &mut Budget) -> Result<bool, OverBudget> {
        let mut pending = [set, &[self.always]].concat();
        self.grown.set_to(&pending);
        let mut steps = 8 + set.len() as u64;
        while let Some(rank) = pending.pop() {
            let mut woken = std::mem::take(&mut self.waiting[rank as usize]);
            woken.retain(|&side| self.apply_or_move_on(side, &mut pending, &mut steps));
            self.waiting[rank as usize] = woken;
        }
        budget.spend_wide(steps)?;
        Ok(goal.iter().all(|&rank| self.grown.contains(rank)))
    }

    /// Takes in the other side of `side`, if the set holds all of this one. Returns whether it did:
    /// if not, the rule now waits on another rank.
    #[inline]
    fn apply_or_move_on(&mut self, side: usize, pending: &mut Vec<u32>, steps: &mut u64) -> bool {
        let members = &self.sides[side];
        let lacking = members.iter().rposition(|&member| !self.grown.contains(member));
        let scanned = members.len() - lacking.unwrap_or(0);
        *steps += 2 + scanned as u64 / 2;
        if let Some(at) = lacking {
            self.waiting[members[at] as usize].push(side);
            return false;
        }
        let other = &self.sides[side ^ 1];
        *steps += other.len() as u64 / 2;
        for &rank in other {
            let is_new = self.grown.insert(rank);
            if is_new {
                pending.push(rank);
            }
        }
        true
    }
}
