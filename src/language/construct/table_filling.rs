//! `table-filling`: minimization by marking the pairs of states that some word tells apart.
//!
//! Takes O(k·n³) time at worst and O(n²) space.

use super::partition::{Prepared, Quotient};
use crate::model::{Automaton, Budget, OverBudget, StateId, Symbol, number_by};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Marked {
    /// The length of the shortest word that tells the pair apart.
    pub round: usize,
    /// That word's first symbol, unless it is empty.
    pub symbol: Option<Symbol>,
}

/// The lower triangle: `marks[p][q]` for `q < p`.
type Marks = Vec<Vec<Option<Marked>>>;

#[derive(Clone, Debug)]
pub struct TableFilling {
    pub marks: Marks,
    pub quotient: Quotient,
}

pub fn fill(given: &Automaton, symbols: usize, budget: &mut Budget) -> Result<TableFilling, OverBudget> {
    let prepared = Prepared::new(given, symbols, budget)?;
    let states = prepared.dfa.states.len();
    budget.spend(states.saturating_mul(states).saturating_mul(4))?;
    let mut marks = marked_by_acceptance(&prepared.dfa);
    for round in 1.. {
        budget.spend_wide(Budget::product([states, states, symbols]) / 2)?;
        let newly_marked = mark_round(&mut marks, &prepared.next, round);
        if newly_marked == 0 {
            break;
        }
    }

    // A state's block is known by its first member: the first state that it was never told apart from.
    let first_members = marks.iter().enumerate().map(|(p, row)| row.iter().position(Option::is_none).unwrap_or(p));
    let block = number_by(first_members);
    Ok(TableFilling { marks, quotient: prepared.quotient(&block) })
}

/// Round 0, in which the empty word tells an accepting state from a rejecting one.
fn marked_by_acceptance(dfa: &Automaton) -> Marks {
    let mut marks = Vec::with_capacity(dfa.states.len());
    for p in dfa.ids() {
        let mut row = vec![None; p.index()];
        for q in StateId::all(p.index()) {
            if dfa.accepts(p) != dfa.accepts(q) {
                row[q.index()] = Some(Marked { round: 0, symbol: None });
            }
        }
        marks.push(row);
    }
    marks
}

/// Marks each pair that some symbol takes to a pair marked in an earlier round, and counts them.
fn mark_round(marks: &mut Marks, next: &[Vec<StateId>], round: usize) -> usize {
    let mut newly_marked = 0;
    for p in 0..marks.len() {
        for q in 0..p {
            if marks[p][q].is_some() {
                continue;
            }
            let mut targets = next[p].iter().zip(&next[q]);
            if let Some(symbol) = targets.position(|(&r, &s)| is_marked_before(marks, r, s, round)) {
                marks[p][q] = Some(Marked { round, symbol: Some(Symbol::new(symbol)) });
                newly_marked += 1;
            }
        }
    }
    newly_marked
}

/// Marks of the round itself do not count, or a round would not be the length of a shortest word.
fn is_marked_before(marks: &Marks, r: StateId, s: StateId, round: usize) -> bool {
    r != s && marks[r.max(s).index()][r.min(s).index()].is_some_and(|mark| mark.round < round)
}
