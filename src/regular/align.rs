//! Pairs the states of two nearly equal automata, or the variables of two grammars.
//!
//! The best pairing is NP-hard to find, so this climbs by swaps from a few first guesses.
//! It serves hints only: a poor pairing makes a hint less useful, and never changes a verdict.

use std::collections::VecDeque;

use super::isomorphism::{Fact, START, Structure};
use crate::model::{Budget, OverBudget};

pub struct Alignment {
    /// For each node on the left, its partner on the right.
    pub partner: Vec<Option<usize>>,
    /// The right's facts that the left lacks, over the right's nodes.
    pub missing: Vec<Fact>,
    /// The left's facts that the right lacks, over the left's nodes.
    pub extra: Vec<Fact>,
}

/// `by_name` pairs the nodes that the two sides call the same.
pub fn align(
    left: &Structure,
    right: &Structure,
    by_name: &[Option<usize>],
    budget: &mut Budget,
) -> Result<Alignment, OverBudget> {
    let size = left.nodes.max(right.nodes);
    let image =
        |fact: &Fact, order: &[usize]| -> Fact { (fact.0.clone(), fact.1.iter().map(|&node| order[node]).collect()) };
    let shared = |order: &[usize], budget: &mut Budget| {
        budget.spend(8 * left.facts.len())?;
        Ok(left.facts.iter().filter(|fact| right.facts.binary_search(&image(fact, order)).is_ok()).count())
    };
    let mut best = (0, Vec::new());
    for guess in [by_name.to_vec(), walk_together(left, right, budget)?] {
        let mut spare = (0..size).filter(|node| !guess.contains(&Some(*node)));
        let mut order: Vec<usize> =
            (0..size).filter_map(|node| guess.get(node).copied().flatten().or_else(|| spare.next())).collect();
        let (mut score, mut improved) = (shared(&order, budget)?, true);
        while std::mem::take(&mut improved) {
            for (p, q) in (0..size).flat_map(|p| (0..p).map(move |q| (p, q))) {
                order.swap(p, q);
                match shared(&order, budget)? {
                    better if better > score => (score, improved) = (better, true),
                    _ => order.swap(p, q),
                }
            }
        }
        if score > best.0 || best.1.is_empty() {
            best = (score, order);
        }
    }
    let order = best.1;
    let mut images: Vec<Fact> = left.facts.iter().map(|fact| image(fact, &order)).collect();
    images.sort_unstable();
    Ok(Alignment {
        partner: order[..left.nodes].iter().map(|&node| (node < right.nodes).then_some(node)).collect(),
        missing: right.facts.iter().filter(|fact| images.binary_search(fact).is_err()).cloned().collect(),
        extra: left
            .facts
            .iter()
            .filter(|fact| right.facts.binary_search(&image(fact, &order)).is_err())
            .cloned()
            .collect(),
    })
}

/// Pairs the starts, then whatever like labels lead to from nodes that are already paired.
fn walk_together(left: &Structure, right: &Structure, budget: &mut Budget) -> Result<Vec<Option<usize>>, OverBudget> {
    let start = |side: &Structure| side.facts.iter().find(|fact| fact.0 == [START]).map(|fact| fact.1[0]);
    let (mut partner, mut taken) = (vec![None; left.nodes], vec![false; right.nodes]);
    let mut queue: VecDeque<(usize, usize)> = start(left).zip(start(right)).into_iter().collect();
    while let Some((p, q)) = queue.pop_front() {
        if partner[p].is_some() || taken[q] {
            continue;
        }
        (partner[p], taken[q]) = (Some(q), true);
        for own in left.facts.iter().filter(|fact| fact.1[0] == p) {
            budget.spend(left.facts.len() + 4 * right.facts.len())?;
            for other in right.facts.iter().filter(|other| other.1[0] == q && other.0 == own.0) {
                queue.extend(own.1.iter().copied().zip(other.1.iter().copied()).skip(1));
            }
        }
    }
    Ok(partner)
}
