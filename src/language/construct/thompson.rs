//! `thompson`: a regex to an NFA, built up from its parts (as in Hopcroft and Ullman).

use std::ops::Range;

use crate::model::{Alphabet, Automaton, Budget, Node, OverBudget, Regex, StateId, Symbol};

/// The machine for one part of the regex.
#[derive(Clone, Debug)]
pub struct Fragment {
    pub part: Regex,
    pub start: StateId,
    pub end: StateId,
    /// The moves of the result that this part adds to those of its own parts.
    pub moves: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Thompson {
    /// Parts come before the wholes that they are in.
    pub fragments: Vec<Fragment>,
    pub result: Automaton,
}

/// Whether `r⁺` is built as `rr*`, or as a star that cannot be skipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plus {
    Copy,
    Loop,
}

pub fn thompson(regex: &Regex, plus: Plus, alphabet: &Alphabet, budget: &mut Budget) -> Result<Thompson, OverBudget> {
    let mut working = Thompson { fragments: Vec::new(), result: Automaton::default() };
    let (start, end) = working.build(&written_out(regex, plus, alphabet, budget)?, budget)?;
    working.result.starts = vec![start];
    working.result.states[end.index()].accepting = true;
    Ok(working)
}

/// The regex with `Σ`, `?` and counted repetition written out in the three basic operations.
fn written_out(regex: &Regex, plus: Plus, alphabet: &Alphabet, budget: &mut Budget) -> Result<Regex, OverBudget> {
    let parts = regex.children().iter().map(|child| written_out(child, plus, alphabet, budget));
    let mut parts = parts.collect::<Result<Vec<Regex>, OverBudget>>()?;
    Ok(match regex.node {
        Node::Empty | Node::Epsilon | Node::Symbol(_) => regex.clone(),
        Node::AnyBut(_) => {
            budget.spend(16 * alphabet.len())?;
            Regex::union(regex.leaf_symbols(alphabet).into_iter().map(|symbol| Node::Symbol(symbol).into()).collect())
        }
        Node::Union(_) => Regex::union(parts),
        Node::Concat(_) => Regex::concat(parts),
        Node::Repeat { min: 1, max: None, .. } if plus == Plus::Loop => parts.remove(0).repeat(1, None),
        Node::Repeat { min, max, .. } => {
            let inner = parts.remove(0);
            budget.spend(inner.size().saturating_mul(16 * (1 + max.unwrap_or(min) as usize)))?;
            let mut copies = vec![inner.clone(); min as usize];
            match max {
                Some(max) => copies.resize(max as usize, Regex::union(vec![inner, Node::Epsilon.into()])),
                None => copies.push(inner.star()),
            }
            Regex::concat(copies)
        }
    })
}

impl Thompson {
    fn add_state(&mut self) -> StateId {
        self.result.add_state(format!("q{}", self.result.states.len()), false)
    }

    fn build(&mut self, regex: &Regex, budget: &mut Budget) -> Result<(StateId, StateId), OverBudget> {
        budget.spend(64 + 16 * regex.size())?;
        let own_start = (!matches!(regex.node, Node::Concat(_))).then(|| self.add_state());
        let parts = regex.children().iter().map(|part| self.build(part, budget)).collect::<Result<Vec<_>, _>>()?;
        let (start, end) = match own_start {
            Some(start) => (start, self.add_state()),
            None => (parts[0].0, parts[parts.len() - 1].1),
        };
        let mut label: Option<Symbol> = None;
        let moves: Vec<(StateId, StateId)> = match regex.node {
            Node::Empty | Node::AnyBut(_) => Vec::new(),
            Node::Epsilon => vec![(start, end)],
            Node::Symbol(symbol) => {
                label = Some(symbol);
                vec![(start, end)]
            }
            Node::Union(_) => parts.iter().flat_map(|&(first, last)| [(start, first), (last, end)]).collect(),
            Node::Concat(_) => parts.windows(2).map(|pair| (pair[0].1, pair[1].0)).collect(),
            Node::Repeat { min, .. } => {
                let (first, last) = parts[0];
                [(start, first), (last, first), (last, end)]
                    .into_iter()
                    .chain((min == 0).then_some((start, end)))
                    .collect()
            }
        };
        let first_move = self.result.moves.len();
        moves.into_iter().for_each(|(from, to)| self.result.add_move(from, label, to));
        self.fragments.push(Fragment { part: regex.clone(), start, end, moves: first_move..self.result.moves.len() });
        Ok((start, end))
    }
}
