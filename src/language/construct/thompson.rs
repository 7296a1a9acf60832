//! `thompson`: a regex to an NFA, built up from its parts (as in Hopcroft and Ullman).

use std::ops::Range;

use crate::model::{Alphabet, Automaton, Budget, Node, OverBudget, Regex, StateId};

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
    let regex = written_out(regex, plus, alphabet, budget)?;
    let mut working = Thompson { fragments: Vec::new(), result: Automaton::default() };
    let Ends { start, end } = working.build(&regex, budget)?;
    working.result.starts = vec![start];
    working.result.states[end.index()].accepting = true;
    Ok(working)
}

/// The regex with `Σ`, `?` and counted repetition written out in the three basic operations.
fn written_out(regex: &Regex, plus: Plus, alphabet: &Alphabet, budget: &mut Budget) -> Result<Regex, OverBudget> {
    let mut parts = Vec::new();
    for child in regex.children() {
        parts.push(written_out(child, plus, alphabet, budget)?);
    }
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
            budget.spend_product([16, inner.size(), 1 + max.unwrap_or(min) as usize])?;
            let mut copies = vec![inner.clone(); min as usize];
            match max {
                Some(max) => copies.resize(max as usize, Regex::union(vec![inner, Node::Epsilon.into()])),
                None => copies.push(inner.star()),
            }
            Regex::concat(copies)
        }
    })
}

/// Where the machine for a part is entered and left.
#[derive(Clone, Copy)]
struct Ends {
    start: StateId,
    end: StateId,
}

impl Thompson {
    fn add_state(&mut self) -> StateId {
        self.result.add_state(format!("q{}", self.result.states.len()), false)
    }

    fn build(&mut self, regex: &Regex, budget: &mut Budget) -> Result<Ends, OverBudget> {
        budget.spend(64 + 16 * regex.size())?;
        let parts;
        let whole = if let Node::Concat(_) = regex.node {
            // A concatenation only joins its parts, and has no states but theirs.
            parts = self.build_parts(regex, budget)?;
            Ends { start: parts[0].start, end: parts[parts.len() - 1].end }
        } else {
            // The start is added before the parts and the end after them, so that the numbers run left to right.
            let start = self.add_state();
            parts = self.build_parts(regex, budget)?;
            Ends { start, end: self.add_state() }
        };

        let first_move = self.result.moves.len();
        self.join(&regex.node, whole, &parts);
        let moves = first_move..self.result.moves.len();
        self.fragments.push(Fragment { part: regex.clone(), start: whole.start, end: whole.end, moves });
        Ok(whole)
    }

    fn build_parts(&mut self, regex: &Regex, budget: &mut Budget) -> Result<Vec<Ends>, OverBudget> {
        regex.children().iter().map(|part| self.build(part, budget)).collect()
    }

    /// Adds the moves that make the machines for a node's `parts` into one for the `whole`.
    fn join(&mut self, node: &Node, whole: Ends, parts: &[Ends]) {
        let nfa = &mut self.result;
        match *node {
            // `written_out` leaves no `AnyBut`.
            Node::Empty | Node::AnyBut(_) => {}
            Node::Epsilon => nfa.add_move(whole.start, None, whole.end),
            Node::Symbol(symbol) => nfa.add_move(whole.start, Some(symbol), whole.end),
            Node::Union(_) => {
                for part in parts {
                    nfa.add_move(whole.start, None, part.start);
                    nfa.add_move(part.end, None, whole.end);
                }
            }
            Node::Concat(_) => {
                for pair in parts.windows(2) {
                    nfa.add_move(pair[0].end, None, pair[1].start);
                }
            }
            // `written_out` leaves no repetition but `r*` and `r⁺`.
            Node::Repeat { min, .. } => {
                let inner = parts[0];
                nfa.add_move(whole.start, None, inner.start);
                nfa.add_move(inner.end, None, inner.start);
                nfa.add_move(inner.end, None, whole.end);
                if min == 0 {
                    nfa.add_move(whole.start, None, whole.end);
                }
            }
        }
    }
}
