//! Takes out of an automaton or a grammar the small things on which textbooks differ.

use crate::model::{Automaton, Grammar, Move, StateId};

/// Rules `A → A` derive nothing, and books differ on keeping them.
pub fn grammar(grammar: &Grammar) -> Grammar {
    let mut kept = grammar.clone();
    kept.rules.retain(|rule| rule.unit() != Some(rule.head));
    kept
}

/// Evens out how an automaton ends: one accepting state or several, reached by ε or not, and a dead state or none.
pub fn automaton(automaton: &Automaton) -> Automaton {
    let mut even = without_traps(&automaton.with_short_labels());
    // An ε-move into an end says only that its source accepts. Dropping it can make the source an end in turn.
    loop {
        let is_end = ends(&even);
        let into_ends: Vec<Move> =
            even.moves.extract_if(.., |step| step.label.is_empty() && is_end[step.to.index()]).collect();
        if into_ends.is_empty() {
            return with_one_end(even, &is_end);
        }
        for step in into_ends {
            even.states[step.from.index()].accepting = true;
        }
    }
}

/// For each state, whether it is an end: it accepts, and has no move.
fn ends(automaton: &Automaton) -> Vec<bool> {
    let outgoing = automaton.outgoing();
    automaton.ids().map(|state| automaton.accepts(state) && outgoing[state.index()].is_empty()).collect()
}

/// Merges all ends into the first, which is dropped too if nothing leads to it.
fn with_one_end(mut automaton: Automaton, is_end: &[bool]) -> Automaton {
    let mut is_kept: Vec<bool> = is_end.iter().map(|is_end| !is_end).collect();
    if let Some(end) = automaton.ids().find(|state| is_end[state.index()]) {
        let targets = automaton.moves.iter_mut().map(|step| &mut step.to);
        for target in targets.chain(&mut automaton.starts) {
            if is_end[target.index()] {
                *target = end;
                is_kept[end.index()] = true;
            }
        }
    }
    automaton.merge_duplicates();
    automaton.restricted(&is_kept)
}

/// The automaton without the rejecting states that nothing leaves. A start state stays in any case.
pub fn without_traps(automaton: &Automaton) -> Automaton {
    let outgoing = automaton.outgoing();
    let is_kept = |state: StateId| {
        let can_leave = outgoing[state.index()].iter().any(|step| step.to != state);
        automaton.accepts(state) || automaton.starts.contains(&state) || can_leave
    };
    let kept: Vec<bool> = automaton.ids().map(is_kept).collect();
    automaton.restricted(&kept)
}
