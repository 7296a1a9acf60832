//! Compares two NFAs without determinizing them, by bisimulation up to congruence (Bonchi and Pous).
//!
//! A pair of subsets is skipped when it follows, by union and transitivity, from pairs already
//! kept. Any word that tells a skipped pair apart then tells a kept pair apart.

use super::joint::{Joint, Pair, Pruning, side_by_side};
use crate::model::{Budget, Difference, Nfa, OverBudget};

/// The first words on which the two differ, up to `most` each way; none if they are equal.
///
/// If the budget ends after a difference is known, the lists are cut short, and the first word is
/// a shortest but perhaps not the first in the alphabet.
pub fn difference(
    reference: &Nfa,
    answer: &Nfa,
    symbols: usize,
    most: usize,
    budget: &mut Budget,
) -> Result<Difference, OverBudget> {
    let (nfa, starts) = side_by_side([reference, answer], symbols, budget)?;
    let (mut joint, start) = Joint::new(&nfa, &starts, budget)?;
    let mut found = Difference::default();
    let Some((shortest, in_reference)) = joint.shortest::<Relation>(&start, budget)? else { return Ok(found) };
    // L ∪ M differs from M on just the words of L that M lacks.
    let mut union = start.concat();
    union.sort_unstable();
    for (turn, is_missing) in [in_reference, !in_reference].into_iter().enumerate() {
        let (list, other) = if is_missing { (&mut found.missing, &start[1]) } else { (&mut found.extra, &start[0]) };
        let known = (turn == 0).then(|| shortest.clone());
        *list = joint.list::<Relation>([union.clone(), other.clone()], known, most, budget);
    }
    Ok(found)
}

/// The kept pairs as rules: a set that holds one side of a pair may take in the other.
///
/// Each rule waits on one member of its side, and moves on to a member that is still lacking, so
/// that few rules are looked at.
struct Relation {
    /// Sides 2i and 2i + 1 are a pair.
    sides: Vec<Vec<u32>>,
    /// For each rank, the sides that wait on it; last, the empty sides.
    waiting: Vec<Vec<usize>>,
    stamps: Vec<u64>,
    stamp: u64,
}

impl Pruning for Relation {
    fn new(ranks: usize) -> Self {
        Self { sides: Vec::new(), waiting: vec![Vec::new(); ranks + 1], stamps: vec![0; ranks + 1], stamp: 0 }
    }

    fn is_difference([left, right]: [bool; 2]) -> bool {
        left != right
    }

    fn size([left, right]: &Pair) -> usize {
        left.len() + right.len()
    }

    fn keep(&mut self, pair: Pair) {
        for side in pair {
            let rank = side.last().map_or(self.waiting.len() - 1, |&rank| rank as usize);
            self.waiting[rank].push(self.sides.len());
            self.sides.push(side);
        }
    }

    fn prune(&mut self, pair: Pair, budget: &mut Budget) -> Result<Option<Pair>, OverBudget> {
        let is_implied = self.grows_to(&pair[0], &pair[1], budget)? && self.grows_to(&pair[1], &pair[0], budget)?;
        Ok((!is_implied).then_some(pair))
    }
}

impl Relation {
    fn grows_to(&mut self, set: &[u32], goal: &[u32], budget: &mut Budget) -> Result<bool, OverBudget> {
        self.stamp += 1;
        let (stamp, stamps) = (self.stamp, &mut self.stamps);
        let mut pending = [set, &[self.waiting.len() as u32 - 1]].concat();
        pending.iter().for_each(|&rank| stamps[rank as usize] = stamp);
        let mut steps = 8 + set.len();
        while let Some(rank) = pending.pop() {
            let mut rules = std::mem::take(&mut self.waiting[rank as usize]);
            rules.retain(|&side| {
                let lacking = self.sides[side].iter().rposition(|&member| stamps[member as usize] != stamp);
                steps += 2 + (self.sides[side].len() - lacking.unwrap_or(0)) / 2;
                match lacking {
                    Some(at) => self.waiting[self.sides[side][at] as usize].push(side),
                    None => {
                        let other = self.sides[side ^ 1].iter().copied();
                        steps += other.len() / 2;
                        pending
                            .extend(other.filter(|&new| std::mem::replace(&mut stamps[new as usize], stamp) != stamp));
                    }
                }
                lacking.is_none()
            });
            self.waiting[rank as usize] = rules;
        }
        budget.spend(steps)?;
        Ok(goal.iter().all(|&rank| stamps[rank as usize] == stamp))
    }
}
