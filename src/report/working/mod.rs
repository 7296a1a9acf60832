//! A construction's working, as the steps of a model solution.
//!
//! The algorithms record what they did; this puts words and tables to it, once for all formats.

mod automata;
mod context_free;
mod grammars;
mod minimizing;
mod regexes;
pub mod render;
mod room;
mod step;

pub use room::Room;
pub use step::{Step, Table};

use crate::language::construct::Working;
use crate::language::construct::route::Stage;
use crate::model::Alphabet;

/// The symbols' names, after some other headings.
fn headings<'a>(lead: &[&'a str], alphabet: &'a Alphabet) -> Vec<&'a str> {
    lead.iter().copied().chain(alphabet.names()).collect()
}

pub fn steps(stages: &[Stage], alphabet: &Alphabet, room: Room) -> Vec<Step> {
    stages.iter().flat_map(|stage| of_stage(stage, alphabet, room)).collect()
}

fn of_stage(stage: &Stage, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let step = match stage {
        Stage::Method(method, working) => {
            let mut steps = of_method(working, alphabet, room);
            steps.iter_mut().for_each(|step| step.method = Some(*method));
            return steps;
        }
        Stage::Chomsky(working) => return context_free::chomsky(working, alphabet, room),
        Stage::Built(automaton) => room
            .step("build", "Build an automaton")
            .say("No method starts from this form, so an automaton for the language is built directly.")
            .automaton(automaton, alphabet),
        Stage::Reversed(automaton) => room
            .step("reverse", "Reverse the automaton")
            .say("Turn every move round, and let the start and accepting states change roles. This accepts each word spelled backwards.")
            .automaton(automaton, alphabet),
        Stage::TopDown(pda) => context_free::top_down(pda, alphabet, room),
        Stage::Triples(grammar) => context_free::triples(grammar, alphabet, room),
        Stage::Mirrored => room
            .step("mirror", "Reverse every body")
            .say("Writing each body backwards reverses the language again, and makes the grammar left-linear."),
        Stage::Renumbered => room
            .step("renumber", "Number the states")
            .say("Name the states q0, q1, … in the order in which a breadth-first search finds them. Every DFA for this language ends in this same table."),
        Stage::Shortcut => room
            .step("cut-short", "Take a faster way")
            .cut("The working is left out, since the textbook's methods run past the budget here."),
    };
    vec![step]
}

fn of_method(working: &Working, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    match working {
        Working::Chains(working) => grammars::chains(working, alphabet, room),
        Working::EpsilonFree(working) => grammars::epsilon_free(working, alphabet, room),
        Working::FinalState(working) => grammars::final_state(working, alphabet, room),
        Working::Productions(working) => grammars::productions(working, alphabet, room),
        Working::LrItems(working) => automata::lr_items(working, alphabet, room),
        Working::Prefix(working) => automata::prefix(working, alphabet, room),
        Working::Subset(working) => automata::subset(working, alphabet, room),
        Working::RemoveEpsilon(working) => automata::remove_epsilon(working, alphabet, room),
        Working::Window(working) => minimizing::window(working, alphabet, room),
        Working::Partition(working) => minimizing::partition(working, alphabet, room),
        Working::TableFilling(working) => minimizing::table_filling(working, alphabet, room),
        Working::Thompson(working) => regexes::thompson(working, alphabet, room),
        Working::StateElimination(working) => regexes::state_elimination(working, alphabet, room),
    }
}

/// What someone who asked only for the result should still be told.
pub fn caveat(working: &Working, alphabet: &Alphabet) -> Option<String> {
    match working {
        Working::Chains(working) => grammars::clash(&working.result, alphabet),
        Working::Window(working) => minimizing::shortfall(working),
        _ => None,
    }
}
