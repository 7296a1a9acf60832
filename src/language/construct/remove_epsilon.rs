//! `remove-epsilon`: an NFA to one on the same states with no ε-moves.

use std::collections::BTreeSet;

use crate::model::{Automaton, Budget, OverBudget, StateId};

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
}

/// The states that each state reaches by ε-moves alone, itself included, in order.
pub fn closures(nfa: &Automaton, budget: &mut Budget) -> Result<Vec<Vec<StateId>>, OverBudget> {
    let outgoing = nfa.outgoing();
    let closure = |state: StateId| {
        let (mut closure, mut pending) = (BTreeSet::new(), vec![state]);
        while let Some(state) = pending.pop() {
            budget.spend(4 + outgoing[state.index()].len())?;
            if closure.insert(state) {
                pending.extend(outgoing[state.index()].iter().filter(|step| step.label.is_empty()).map(|step| step.to));
            }
        }
        Ok(closure.into_iter().collect())
    };
    nfa.ids().map(closure).collect()
}

pub fn remove_epsilon_moves(
    given: &Automaton,
    closing: Closing,
    budget: &mut Budget,
) -> Result<EpsilonMoveRemoval, OverBudget> {
    let given = given.with_short_labels();
    let (closures, outgoing) = (closures(&given, budget)?, given.outgoing());
    let close = |state: StateId, wanted: bool| if wanted { closures[state.index()].clone() } else { vec![state] };
    let mut result = Automaton { moves: Vec::new(), ..given.clone() };
    for state in given.ids() {
        let mut moves = BTreeSet::new();
        for source in close(state, closing != Closing::After) {
            for step in outgoing[source.index()].iter().filter(|step| !step.label.is_empty()) {
                let targets = close(step.to, closing != Closing::Before);
                budget.spend(16 * targets.len())?;
                moves.extend(targets.into_iter().map(|to| (step.label[0], to)));
            }
        }
        moves.into_iter().for_each(|(symbol, to)| result.add_move(state, Some(symbol), to));
        let may_become_accepting = match closing {
            Closing::Before | Closing::Both => true,
            Closing::BothKeepingAccepting => given.starts.contains(&state),
            Closing::After => false,
        };
        result.states[state.index()].accepting = close(state, may_become_accepting).iter().any(|&id| given.accepts(id));
    }
    let starts: BTreeSet<StateId> =
        given.starts.iter().flat_map(|&start| close(start, closing == Closing::After)).collect();
    result.starts = starts.into_iter().collect();
    Ok(EpsilonMoveRemoval { given, closures, result })
}
