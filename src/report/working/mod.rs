//! A construction's working, as the steps of a model solution.
//!
//! The algorithms record what they did; this puts words and tables to it, once for all formats.

mod automata;
mod context_free;
mod grammars;
mod lr_items;
mod minimizing;
mod phrases;
mod prefix;
mod regexes;
pub mod render;
mod room;
mod step;
mod table_filling;

pub use room::Room;
pub use step::{Step, Table};

use crate::language::construct::route::Stage;
use crate::language::construct::{Method, Working};
use crate::model::{Alphabet, Automaton};

pub fn steps(stages: &[Stage], alphabet: &Alphabet, room: Room) -> Vec<Step> {
    stages.iter().flat_map(|stage| of_stage(stage, alphabet, room)).collect()
}

fn of_stage(stage: &Stage, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    match stage {
        Stage::Method(method, working) => of_method(*method, working, alphabet, room),
        Stage::Chomsky(working) => context_free::chomsky(working, alphabet, room),
        Stage::Built(automaton) => vec![built(automaton, alphabet, room)],
        Stage::Reversed(automaton) => vec![reversed(automaton, alphabet, room)],
        Stage::TopDown(pda) => vec![context_free::top_down(pda, alphabet, room)],
        Stage::Triples(grammar) => vec![context_free::triples(grammar, alphabet, room)],
        Stage::Mirrored => vec![mirrored(room)],
        Stage::Renumbered => vec![renumbered(room)],
        Stage::Shortcut => vec![shortcut(room)],
    }
}

fn of_method(method: Method, working: &Working, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let mut steps = match working {
        Working::Chains(working) => grammars::chains(working, alphabet, room),
        Working::EpsilonFree(working) => grammars::epsilon_free(working, alphabet, room),
        Working::FinalState(working) => grammars::final_state(working, alphabet, room),
        Working::Productions(working) => grammars::productions(working, alphabet, room),
        Working::LrItems(working) => lr_items::steps(working, alphabet, room),
        Working::Prefix(working) => prefix::steps(working, alphabet, room),
        Working::Subset(working) => automata::subset(working, alphabet, room),
        Working::RemoveEpsilon(working) => automata::remove_epsilon(working, alphabet, room),
        Working::Window(working) => minimizing::window(working, alphabet, room),
        Working::Partition(working) => minimizing::partition(working, alphabet, room),
        Working::TableFilling(working) => table_filling::steps(working, alphabet, room),
        Working::Thompson(working) => regexes::thompson(working, alphabet, room),
        Working::StateElimination(working) => regexes::state_elimination(working, alphabet, room),
    };
    for step in &mut steps {
        step.method = Some(method);
    }
    steps
}

fn built(automaton: &Automaton, alphabet: &Alphabet, room: Room) -> Step {
    room.step("build", "Build an automaton")
        .say("No method starts from this form, so an automaton for the language is built directly.")
        .automaton(automaton, alphabet)
}

fn reversed(automaton: &Automaton, alphabet: &Alphabet, room: Room) -> Step {
    room.step("reverse", "Reverse the automaton")
        .say(
            "Turn every move round, and let the start and accepting states change roles. This accepts each \
             word spelled backwards.",
        )
        .automaton(automaton, alphabet)
}

fn mirrored(room: Room) -> Step {
    room.step("mirror", "Reverse every body")
        .say("Writing each body backwards reverses the language again, and makes the grammar left-linear.")
}

fn renumbered(room: Room) -> Step {
    room.step("renumber", "Number the states").say(
        "Name the states q0, q1, … in the order in which a breadth-first search finds them. Every DFA for \
             this language ends in this same table.",
    )
}

fn shortcut(room: Room) -> Step {
    room.step("cut-short", "Take a faster way")
        .cut("The working is left out, since the textbook's methods run past the budget here.")
}

/// What someone who asked only for the result should still be told.
pub fn caveat(working: &Working, alphabet: &Alphabet) -> Option<String> {
    match working {
        Working::Chains(working) => grammars::clash(&working.result, alphabet),
        Working::Window(working) => minimizing::shortfall(working),
        _ => None,
    }
}
