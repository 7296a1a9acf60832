//! Holds a DFA against a method's DFA by walking the two together from their starts.

mod expected;
mod walk;

use super::departure::Departure;
use super::{evened, pairing};
use crate::language::construct::Working;
use crate::model::{Alphabet, Automaton, Budget, OverBudget, StateId, steps};
use crate::regular::align::align;
use crate::regular::isomorphism::Structure;

pub fn follows(
    working: &Working,
    answer: &Automaton,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    for expected in expected::variants(working, alphabet, budget)? {
        let unpaired = vec![None; answer.states.len()];
        if walk::departure(&expected, answer, unpaired, alphabet, budget)?.is_none() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Where the answer first departs from the variant that it is nearest to.
pub fn first_departure(
    working: &Working,
    answer: &Automaton,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Option<Departure>, OverBudget> {
    if !answer.is_deterministic() || follows(working, answer, alphabet, budget)? {
        return Ok(None);
    }
    // A blind walk would take a wrong move's target for a new state, and blame a later move.
    // So the states are first paired as well as they can be.
    let without_traps = evened::without_traps(answer);
    let mut paired = Vec::new();
    for expected in expected::variants(working, alphabet, budget)? {
        let pairing = pair_states(answer, &without_traps, &expected.dfa, budget);
        paired.push((expected, pairing));
    }
    let Some((expected, pairing)) = paired.into_iter().min_by_key(|(_, pairing)| pairing.distance) else {
        return Ok(None);
    };
    walk::departure(&expected, answer, pairing.stands_for, alphabet, budget)
}

struct Pairing {
    /// For each of the answer's states, the method's state that it seems to be.
    stands_for: Vec<Option<StateId>>,
    distance: usize,
}

/// Dead ends are left out on both sides, since an answer may have one or not.
fn pair_states(answer: &Automaton, without_traps: &Automaton, expected: &Automaton, budget: &mut Budget) -> Pairing {
    let live = expected.restricted(&expected.live());
    let live_names = pairing::state_names(&live);
    let guess = pairing::by_name(&pairing::state_names(without_traps), &live_names);
    let alignment = budget.part(steps::STATE_PAIRING, |budget| {
        align(&Structure::from(without_traps), &Structure::from(&live), &guess, budget)
    });

    let mut stands_for = vec![None; answer.states.len()];
    // Without a pairing, the walk can still be made blind.
    let Ok(alignment) = alignment else { return Pairing { stands_for, distance: usize::MAX } };

    // Leaving states out has renumbered the rest, so they are found again by name.
    for state in answer.ids() {
        if let Some(kept) = state_named(without_traps, answer.name(state))
            && let Some(partner) = alignment.partner[kept.index()]
        {
            stands_for[state.index()] = state_named(expected, live_names[partner]);
        }
    }
    Pairing { stands_for, distance: pairing::distance(&alignment) }
}

fn state_named(automaton: &Automaton, name: &str) -> Option<StateId> {
    automaton.ids().find(|&state| automaton.name(state) == name)
}
