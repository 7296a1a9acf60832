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

#[derive(Clone, Debug)]
pub struct TableFilling {
    /// The lower triangle: `marks[p][q]` for `q < p`.
    pub marks: Vec<Vec<Option<Marked>>>,
    pub quotient: Quotient,
}

pub fn fill(given: &Automaton, symbols: usize, budget: &mut Budget) -> Result<TableFilling, OverBudget> {
    let prepared = Prepared::new(given, symbols, budget)?;
    let (dfa, states) = (&prepared.dfa, prepared.dfa.states.len());
    budget.spend(states.saturating_mul(states).saturating_mul(4))?;
    let at_once = |p, q| (dfa.accepts(p) != dfa.accepts(q)).then_some(Marked { round: 0, symbol: None });
    let mut marks: Vec<Vec<Option<Marked>>> =
        dfa.ids().map(|p| StateId::all(p.index()).map(|q| at_once(p, q)).collect()).collect();
    for round in 1.. {
        budget.spend(states * states * symbols / 2)?;
        let mut changed = false;
        for (p, q) in (0..states).flat_map(|p| (0..p).map(move |q| (p, q))) {
            let marked_earlier = |&symbol: &Symbol| {
                let (r, s) = (prepared.next[p][symbol.index()], prepared.next[q][symbol.index()]);
                r != s && marks[r.max(s).index()][r.min(s).index()].is_some_and(|mark| mark.round < round)
            };
            if marks[p][q].is_none()
                && let Some(symbol) = Symbol::all(symbols).find(marked_earlier)
            {
                marks[p][q] = Some(Marked { round, symbol: Some(symbol) });
                changed = true;
            }
        }
        if !changed {
            break;
        }
    }
    let block = number_by(marks.iter().enumerate().map(|(p, row)| row.iter().position(Option::is_none).unwrap_or(p)));
    Ok(TableFilling { marks, quotient: prepared.quotient(&block) })
}
