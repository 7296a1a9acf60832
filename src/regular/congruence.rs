//! Compares two NFAs without determinizing them, by bisimulation up to congruence (Bonchi and Pous).
//!
//! A pair of subsets is skipped when it follows, by union and transitivity, from pairs already
//! kept. Any word that tells a skipped pair apart then tells a kept pair apart. The search is
//! breadth-first and keeps no pair deeper than the one at hand, so its first difference is a
//! shortest. Within a level the small pairs go first, since they imply the most; that loses
//! alphabetical order, which [`Joint::list`] restores by using the search to measure distances.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::compare::Difference;
use super::determinize::Closure;
use crate::model::{Budget, Nfa, NfaBuilder, OverBudget, StateId, Symbol, Word, concat};

/// Two sets of states, as sorted ranks in the joint automaton.
type Pair = [Vec<u32>; 2];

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
    let mut joint = Joint { closure: Closure::new(&nfa), symbols };
    let start = [joint.closure.of(&starts[0], budget)?, joint.closure.of(&starts[1], budget)?];
    let mut found = Difference::default();
    let Some((shortest, in_reference)) = joint.shortest(&start, budget)? else { return Ok(found) };
    // L ∪ M differs from M on just the words of L that M lacks.
    let mut union = start.concat();
    union.sort_unstable();
    for (turn, is_missing) in [in_reference, !in_reference].into_iter().enumerate() {
        let (list, other) = if is_missing { (&mut found.missing, &start[1]) } else { (&mut found.extra, &start[0]) };
        let known = (turn == 0).then(|| shortest.clone());
        let pair = [union.clone(), other.clone()];
        let _ = budget.share(budget.left() / 2, |budget| joint.list(pair, known.clone(), most, list, budget));
        if list.is_empty() {
            list.extend(known);
        }
    }
    Ok(found)
}

fn side_by_side(nfas: [&Nfa; 2], symbols: usize, budget: &mut Budget) -> Result<(Nfa, [Vec<StateId>; 2]), OverBudget> {
    let mut builder = NfaBuilder::with_states(nfas[0].len() + nfas[1].len());
    let (mut starts, mut accepting) = ([Vec::new(), Vec::new()], Vec::new());
    for (side, nfa) in nfas.into_iter().enumerate() {
        let shift = |state: StateId| StateId::new(state.index() + side * nfas[0].len());
        for state in StateId::all(nfa.len()) {
            budget.spend(8 + 4 * nfa.moves(state).count())?;
            nfa.moves(state).for_each(|(label, to)| builder.add_move(shift(state), label, shift(to)));
            accepting.extend(nfa.accepts(state).then(|| shift(state)));
        }
        starts[side].extend(nfa.starts().iter().copied().map(shift));
    }
    Ok((builder.finish(symbols, [], accepting), starts))
}

struct Joint<'a> {
    closure: Closure<'a>,
    symbols: usize,
}

impl Joint<'_> {
    fn step(&mut self, pair: &Pair, symbol: Symbol, budget: &mut Budget) -> Result<Pair, OverBudget> {
        Ok([self.closure.after(&pair[0], symbol, budget)?, self.closure.after(&pair[1], symbol, budget)?])
    }

    fn accepts(&self, pair: &Pair) -> [bool; 2] {
        pair.each_ref().map(|set| self.closure.accepts(set))
    }

    /// A shortest word that just one side accepts, and whether that is the first side.
    fn shortest(&mut self, start: &Pair, budget: &mut Budget) -> Result<Option<(Word, bool)>, OverBudget> {
        budget.spend(self.closure.len())?;
        let mut relation = Relation::new(self.closure.len());
        // Each visit's parent and last symbol.
        let mut visits = vec![(0, Symbol(0))];
        let mut level = vec![(start.clone(), 0)];
        while !level.is_empty() {
            if let Some((pair, visit)) = level.iter().find(|(pair, _)| self.accepts(pair)[0] != self.accepts(pair)[1]) {
                let path = std::iter::successors(Some(*visit), |&visit| Some(visits[visit].0));
                let mut word: Word = path.take_while(|&visit| visit != 0).map(|visit| visits[visit].1).collect();
                word.reverse();
                return Ok(Some((word, self.accepts(pair)[0])));
            }
            level.sort_by_key(|(pair, _)| pair[0].len() + pair[1].len());
            for (pair, visit) in std::mem::take(&mut level) {
                if !relation.implies(&pair, budget)? {
                    for symbol in Symbol::all(self.symbols) {
                        level.push((self.step(&pair, symbol, budget)?, visits.len()));
                        visits.push((visit, symbol));
                    }
                    relation.add(pair);
                }
            }
        }
        Ok(None)
    }

    /// Adds the first `most` words that tell `start` apart to `words`, in shortlex order.
    ///
    /// Prefixes wait under a lower bound on the length of their shortest such word, each with a guess
    /// at that word's rest. A search is needed only when a prefix's turn comes and its guess is wrong.
    fn list(
        &mut self,
        start: Pair,
        known: Option<Word>,
        most: usize,
        words: &mut Vec<Word>,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let length = known.as_ref().map_or(0, Word::len);
        let mut waiting = BinaryHeap::from([Reverse((length, Word::new(), start, known.unwrap_or_default()))]);
        while let Some(Reverse((length, prefix, pair, rest))) = waiting.pop().filter(|_| words.len() < most) {
            let end = rest.iter().try_fold(pair.clone(), |pair, &symbol| self.step(&pair, symbol, budget))?;
            if self.accepts(&end)[0] == self.accepts(&end)[1] {
                let found = self.shortest(&pair, budget)?;
                waiting.extend(found.map(|(rest, _)| Reverse((prefix.len() + rest.len(), prefix, pair, rest))));
                continue;
            }
            for symbol in Symbol::all(self.symbols) {
                budget.spend(2 * length)?;
                let (longer, rest) = (concat(&[&prefix, &[symbol]]), rest.get(1..).unwrap_or_default().into());
                waiting.push(Reverse((length.max(longer.len()), longer, self.step(&pair, symbol, budget)?, rest)));
            }
            words.extend(rest.is_empty().then_some(prefix));
        }
        Ok(())
    }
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

impl Relation {
    fn new(ranks: usize) -> Self {
        Self { sides: Vec::new(), waiting: vec![Vec::new(); ranks + 1], stamps: vec![0; ranks + 1], stamp: 0 }
    }

    fn add(&mut self, pair: Pair) {
        for side in pair {
            let rank = side.last().map_or(self.waiting.len() - 1, |&rank| rank as usize);
            self.waiting[rank].push(self.sides.len());
            self.sides.push(side);
        }
    }

    fn implies(&mut self, [left, right]: &Pair, budget: &mut Budget) -> Result<bool, OverBudget> {
        Ok(self.grows_to(left, right, budget)? && self.grows_to(right, left, budget)?)
    }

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
