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
    let by_walking = walk_together(left, right, budget)?;
    let named = climb(left, right, by_name, budget)?;
    let walked = climb(left, right, &by_walking, budget)?;
    let Pairing { partners, .. } = if walked.shared > named.shared { walked } else { named };

    let mut images: Vec<Fact> = left.facts.iter().map(|fact| image(fact, &partners)).collect();
    images.sort_unstable();
    Ok(Alignment {
        partner: partners[..left.nodes].iter().map(|&node| (node < right.nodes).then_some(node)).collect(),
        missing: right.facts.iter().filter(|fact| images.binary_search(fact).is_err()).cloned().collect(),
        extra: left.facts.iter().filter(|fact| !is_shared(fact, &partners, right)).cloned().collect(),
    })
}

struct Pairing {
    /// For each node on the left, one on the right. The smaller side is padded with nodes that have no facts.
    partners: Vec<usize>,
    /// How many of the left's facts then hold on the right.
    shared: usize,
}

/// Swaps two partners at a time, for as long as some swap gains a fact.
fn climb(
    left: &Structure,
    right: &Structure,
    guess: &[Option<usize>],
    budget: &mut Budget,
) -> Result<Pairing, OverBudget> {
    let size = left.nodes.max(right.nodes);
    let mut partners = completed(guess, size);
    let mut shared = count_shared(left, right, &partners, budget)?;
    let mut improved = true;
    while improved {
        improved = false;
        for p in 0..size {
            for q in 0..p {
                partners.swap(p, q);
                let shared_now = count_shared(left, right, &partners, budget)?;
                if shared_now > shared {
                    shared = shared_now;
                    improved = true;
                } else {
                    partners.swap(p, q);
                }
            }
        }
    }
    Ok(Pairing { partners, shared })
}

/// Gives each node that `guess` leaves alone the next partner that it does not use.
fn completed(guess: &[Option<usize>], size: usize) -> Vec<usize> {
    let mut spare = (0..size).filter(|&node| !guess.contains(&Some(node)));
    let mut partners = Vec::new();
    for node in 0..size {
        match guess.get(node) {
            Some(&Some(partner)) => partners.push(partner),
            Some(None) | None => partners.extend(spare.next()),
        }
    }
    partners
}

fn count_shared(
    left: &Structure,
    right: &Structure,
    partners: &[usize],
    budget: &mut Budget,
) -> Result<usize, OverBudget> {
    budget.spend(8 * left.facts.len())?;
    Ok(left.facts.iter().filter(|fact| is_shared(fact, partners, right)).count())
}

fn is_shared(fact: &Fact, partners: &[usize], right: &Structure) -> bool {
    right.facts.binary_search(&image(fact, partners)).is_ok()
}

/// One of the left's facts, over the right's nodes.
fn image((label, nodes): &Fact, partners: &[usize]) -> Fact {
    (label.clone(), nodes.iter().map(|&node| partners[node]).collect())
}

/// Pairs the starts, then whatever like labels lead to from nodes that are already paired.
fn walk_together(left: &Structure, right: &Structure, budget: &mut Budget) -> Result<Vec<Option<usize>>, OverBudget> {
    let mut partner = vec![None; left.nodes];
    let mut is_taken = vec![false; right.nodes];
    let mut queue = VecDeque::new();
    if let (Some(p), Some(q)) = (first_start(left), first_start(right)) {
        queue.push_back((p, q));
    }
    while let Some((p, q)) = queue.pop_front() {
        if partner[p].is_some() || is_taken[q] {
            continue;
        }
        partner[p] = Some(q);
        is_taken[q] = true;
        for (label, nodes) in facts_from(left, p) {
            budget.spend(left.facts.len() + 4 * right.facts.len())?;
            for (other_label, other_nodes) in facts_from(right, q) {
                if other_label == label {
                    queue.extend(nodes[1..].iter().copied().zip(other_nodes[1..].iter().copied()));
                }
            }
        }
    }
    Ok(partner)
}

fn first_start(structure: &Structure) -> Option<usize> {
    let (_, nodes) = structure.facts.iter().find(|(label, _)| *label == [START])?;
    Some(nodes[0])
}

/// The facts whose first node is `node`: the moves out of a state, or a variable's rules.
fn facts_from(structure: &Structure, node: usize) -> impl Iterator<Item = &Fact> {
    structure.facts.iter().filter(move |(_, nodes)| nodes[0] == node)
}
