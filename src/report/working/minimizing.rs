//! The working of the methods that merge states, by a window or by refining a partition.

use super::step::headings;
use super::{Room, Step};
use crate::language::construct::partition::{Prepared, Quotient, Refinement, blocks};
use crate::language::construct::window::{Finding, Window};
use crate::model::phrase::{count, list};
use crate::model::{Alphabet, Automaton, StateId};

/// The most groups of equivalent states that a shortfall names.
const MOST_MISSED: usize = 10;

/// What the linear pass left undone.
pub fn shortfall(working: &Window) -> Option<String> {
    let mut faults = Vec::new();
    for group in working.missed.iter().take(MOST_MISSED) {
        faults.push(format!("{} are equivalent but were not merged", names(&working.result, group)));
    }
    if !working.unreachable.is_empty() {
        faults.push(format!("no word reaches {}", names(&working.result, &working.unreachable)));
    }
    if faults.is_empty() {
        return None;
    }
    Some(format!(
        "The pass fell short, and the result is not minimal: {}. The method `partition` always reaches the minimum.",
        faults.join("; ")
    ))
}

fn names(automaton: &Automaton, states: &[StateId]) -> String {
    list(states.iter().map(|&id| automaton.name(id)), "and")
}

pub fn window(working: &Window, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    vec![
        room.step("table", "The states, in order").automaton(&working.given, alphabet),
        comparisons(working, room),
        is_it_minimal(working, room),
    ]
}

fn comparisons(working: &Window, room: Room) -> Step {
    let Window { given, comparisons, .. } = working;
    let rows = comparisons
        .iter()
        .map(|&(state, other, finding)| comparison_row(given.name(state), given.name(other), finding));
    room.step("window", "Compare each state with the next two")
        .say(
            "Merge at the first with the same row of targets and the same acceptance, and go on after the \
             merged state.",
        )
        .table(["State", "Against", "Finding"], rows)
}

fn comparison_row(state: &str, other: &str, finding: Finding) -> Vec<String> {
    let outcome = match finding {
        Finding::RowsDiffer => "their rows differ".to_owned(),
        Finding::OnlyOneAccepts => "their rows are equal, but only one accepts, so they stay apart".to_owned(),
        Finding::Merged => format!("their rows are equal: merge {other} into {state}"),
    };
    vec![state.to_owned(), other.to_owned(), outcome]
}

fn is_it_minimal(working: &Window, room: Room) -> Step {
    let left = count(working.result.states.len(), "state");
    let step =
        room.step("check", "Is it minimal?").say(format!("The pass leaves {left} of {}.", working.given.states.len()));
    match shortfall(working) {
        Some(shortfall) => step.say(shortfall),
        None => step.say("No two of them are equivalent, so here it has reached the minimum."),
    }
}

/// The step that a method of minimizing begins with, unless the DFA was reachable and complete as given.
pub fn prepare(prepared: &Prepared, room: Room) -> Option<Step> {
    let mut step = room.step("prepare", "Make the DFA reachable and complete");
    if !prepared.dropped.is_empty() {
        step = step.say(format!("Drop the states that no word reaches: {}.", list(&prepared.dropped, "and")));
    }
    if let Some(dead) = prepared.added_dead {
        let dead = prepared.dfa.name(dead);
        step = step.say(format!("Some moves are missing, so add the state {dead} and send them there."));
    }
    if step.text.is_empty() { None } else { Some(step) }
}

/// The step that it ends with.
pub fn merge(quotient: &Quotient, room: Room) -> Step {
    let Quotient { prepared, blocks, result } = quotient;
    let rows = result
        .ids()
        .zip(blocks)
        .map(|(state, block)| vec![prepared.dfa.show_set(block), result.name(state).to_owned()]);
    room.step("merge", "Merge equivalent states")
        .say("Each group becomes one state, named after its first member.")
        .table(["Group", "State"], rows)
}

pub fn partition(working: &Refinement, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let prepared = &working.quotient.prepared;
    let mut steps = Vec::from_iter(prepare(prepared, room));
    let at_first = show_partition(&prepared.dfa, &working.rounds[0]);
    steps.push(room.step("round", "Round 0").say(format!("Part the accepting states from the others: {at_first}.")));
    let rounds = (1..working.rounds.len()).map(|round| refinement(working, round, alphabet, room));
    steps.extend(room.run(rounds));
    steps.push(merge(&working.quotient, room));
    steps
}

/// A round after the first. Its table has the blocks as they were before it, which decide what splits.
fn refinement(working: &Refinement, round: usize, alphabet: &Alphabet, room: Room) -> Step {
    let prepared = &working.quotient.prepared;
    let before = &working.rounds[round - 1];
    let after = &working.rounds[round];
    let outcome = if before == after {
        "Within each block all the rows agree, so nothing splits and the partition is final.".to_owned()
    } else {
        format!(
            "Note the block that each move leads to, and split a block where its rows differ. This gives {}.",
            show_partition(&prepared.dfa, after)
        )
    };
    let rows = blocks(before).concat().into_iter().map(|state| block_row(state, prepared, before));
    room.step("round", format!("Round {round}")).say(outcome).table(headings(&["State", "Block"], alphabet), rows)
}

/// A state, its block, and the block of each of its targets.
fn block_row(state: StateId, prepared: &Prepared, block_of: &[usize]) -> Vec<String> {
    let mut row = vec![prepared.dfa.name(state).to_owned(), block_name(block_of[state.index()])];
    for target in &prepared.next[state.index()] {
        row.push(block_name(block_of[target.index()]));
    }
    row
}

/// `B1 = {p, q}, B2 = {r}`.
fn show_partition(dfa: &Automaton, block_of: &[usize]) -> String {
    let mut shown = Vec::new();
    for (block, members) in blocks(block_of).iter().enumerate() {
        shown.push(format!("{} = {}", block_name(block), dfa.show_set(members)));
    }
    shown.join(", ")
}

fn block_name(block: usize) -> String {
    format!("B{}", block + 1)
}
