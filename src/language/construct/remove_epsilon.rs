//! `remove-epsilon`: an NFA to one on the same states with no ε-moves.

use std::collections::BTreeSet;
use std::slice;

use crate::model::{Automaton, Budget, Move, OverBudget, StateId, Symbol};

#[derive(Clone, Debug)]
pub struct EpsilonMoveRemoval {
    /// The given automaton, with long labels spelled out.
    pub given: Automaton,
    pub closures: Vec<Vec<StateId>>,
    pub result: Automaton,
}

/// On which side of each symbol the ε-closure is taken. Textbooks differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closing {
    /// A state accepts if its closure holds an accepting state.
    Before,
    /// With the same accepting states as `Before`.
    Both,
    /// Only a start state can become accepting (Hopcroft and Ullman).
    BothKeepingAccepting,
    /// The start state's whole closure starts.
    After,
}

impl Closing {
    pub const WITH_ONE_START: [Self; 3] = [Self::Before, Self::Both, Self::BothKeepingAccepting];

    fn closes_before(self) -> bool {
        self != Self::After
    }

    fn closes_after(self) -> bool {
        self != Self::Before
    }
}

/// The states that each state reaches by ε-moves alone, itself included, in order.
pub fn closures(nfa: &Automaton, budget: &mut Budget) -> Result<Vec<Vec<StateId>>, OverBudget> {
    let outgoing = nfa.outgoing();
    nfa.ids().map(|state| closure(state, &outgoing, budget)).collect()
}

fn closure(state: StateId, outgoing: &[Vec<&Move>], budget: &mut Budget) -> Result<Vec<StateId>, OverBudget> {
    let mut closure = BTreeSet::new();
    let mut pending = vec![state];
    while let Some(state) = pending.pop() {
        let moves = &outgoing[state.index()];
        budget.spend(4 + moves.len())?;
        let is_new = closure.insert(state);
        if !is_new {
            continue;
        }
        for step in moves {
            if step.label.is_empty() {
                pending.push(step.to);
            }
        }
    }
    Ok(closure.into_iter().collect())
}

pub fn remove_epsilon_moves(
    given: &Automaton,
    closing: Closing,
    budget: &mut Budget,
) -> Result<EpsilonMoveRemoval, OverBudget> {
    let given = given.with_short_labels();
    let closures = closures(&given, budget)?;
    let outgoing = given.outgoing();

    let mut result = Automaton { moves: Vec::new(), ..given.clone() };
    for state in given.ids() {
        for (symbol, to) in closed_moves(state, closing, &closures, &outgoing, budget)? {
            result.add_move(state, Some(symbol), to);
        }
        let may_become_accepting = match closing {
            Closing::Before | Closing::Both => true,
            Closing::BothKeepingAccepting => given.starts.contains(&state),
            Closing::After => false,
        };
        if may_become_accepting {
            result.states[state.index()].accepting = closures[state.index()].iter().any(|&id| given.accepts(id));
        }
    }

    // Unless a move takes the closure before its symbol, the first ε-moves have to be made by starting there.
    let mut starts = BTreeSet::new();
    for &start in &given.starts {
        starts.insert(start);
        if !closing.closes_before() {
            starts.extend(&closures[start.index()]);
        }
    }
    result.starts = starts.into_iter().collect();
    Ok(EpsilonMoveRemoval { given, closures, result })
}

/// The moves that `state` has in the result, by symbol and then by target.
fn closed_moves(
    state: StateId,
    closing: Closing,
    closures: &[Vec<StateId>],
    outgoing: &[Vec<&Move>],
    budget: &mut Budget,
) -> Result<BTreeSet<(Symbol, StateId)>, OverBudget> {
    let mut moves = BTreeSet::new();
    let sources = if closing.closes_before() { &closures[state.index()] } else { slice::from_ref(&state) };
    for source in sources {
        for step in &outgoing[source.index()] {
            let Some(&symbol) = step.label.first() else { continue };
            let targets = if closing.closes_after() { &closures[step.to.index()] } else { slice::from_ref(&step.to) };
            budget.spend(16 * targets.len())?;
            for &to in targets {
                moves.insert((symbol, to));
            }
        }
    }
    Ok(moves)
}
