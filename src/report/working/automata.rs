//! The working of the methods that use ε-closures: the subset construction, and removing ε-moves.

use std::collections::BTreeSet;

use super::phrases::{Discovery, accepting, accepting_names, discoveries};
use super::step::headings;
use super::{Room, Step};
use crate::language::construct::remove_epsilon::EpsilonMoveRemoval;
use crate::language::construct::subset::Subset;
use crate::model::phrase::{list, set};
use crate::model::{Alphabet, Automaton, Move, StateId, Symbol};

fn closures(nfa: &Automaton, closures: &[Vec<StateId>], room: Room) -> Step {
    let rows = nfa.ids().zip(closures).map(|(state, closure)| closure_row(nfa, state, closure));
    room.step("closures", "ε-closures")
        .say("A state's ε-closure holds the state itself and all that ε-moves alone can reach from it.")
        .table(["State", "ε-closure"], rows)
}

fn closure_row(nfa: &Automaton, state: StateId, closure: &[StateId]) -> Vec<String> {
    vec![nfa.name(state).to_owned(), nfa.show_set(closure)]
}

/// Where some states move on one label, before any closure.
fn targets(outgoing: &[Vec<&Move>], states: &[StateId], label: &[Symbol]) -> Vec<StateId> {
    let mut targets = BTreeSet::new();
    for state in states {
        for step in &outgoing[state.index()] {
            if *step.label == *label {
                targets.insert(step.to);
            }
        }
    }
    Vec::from_iter(targets)
}

pub fn subset(working: &Subset, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let nfa = &working.given;
    let account = Subsets { working, alphabet, room, outgoing: nfa.outgoing(), has_epsilon: nfa.has_epsilon_moves() };
    let mut steps = Vec::new();
    if account.has_epsilon {
        steps.push(closures(nfa, &working.closures, room));
    }
    steps.extend([account.start_state(), account.moves(), account.accepting_states()]);
    steps
}

struct Subsets<'a> {
    working: &'a Subset,
    alphabet: &'a Alphabet,
    room: Room,
    /// The NFA's moves, by state.
    outgoing: Vec<Vec<&'a Move>>,
    has_epsilon: bool,
}

impl Subsets<'_> {
    fn start_state(&self) -> Step {
        let start = self.with_members(StateId(0));
        self.room
            .step("start", "The start state")
            .say(format!("Each state of the DFA is the set of states that the NFA could be in. It starts in {start}."))
    }

    fn moves(&self) -> Step {
        let mut columns = vec!["From", "On", "Moves reach"];
        if self.has_epsilon {
            columns.push("ε-closure");
        }
        // The last column only marks the new states.
        columns.push("");
        let rows = discoveries(&self.working.result).into_iter().map(|discovery| self.row(discovery));
        self.room
            .step("subsets", "Follow each symbol from each set")
            .say(
                "Gather the targets of all the set's moves on the symbol. A set not seen before is a new state, \
                 whose turn comes later.",
            )
            .table(columns, rows)
    }

    fn row(&self, Discovery { step, is_new }: Discovery<'_>) -> Vec<String> {
        let from = match self.numbered_name(step.from) {
            Some(name) => name.to_owned(),
            None => self.members(step.from),
        };
        let mut row = vec![from, self.alphabet.show(&step.label)];
        // Without ε-moves, what the moves reach is the target itself.
        if self.has_epsilon {
            let reached = targets(&self.outgoing, &self.working.sets[step.from.index()], &step.label);
            row.push(self.working.given.show_set(&reached));
        }
        row.push(self.with_members(step.to));
        row.push(if is_new { "new".to_owned() } else { String::new() });
        row
    }

    fn accepting_states(&self) -> Step {
        self.room.step("accepting", "Accepting states").say(format!(
            "A set accepts if it holds any of the NFA's accepting states, {}. These do: {}.",
            set(accepting_names(&self.working.given)),
            accepting(&self.working.result)
        ))
    }

    /// The DFA's states are named as sets, or else D0, D1, … where sets would make poor names.
    fn numbered_name(&self, state: StateId) -> Option<&str> {
        let name = self.working.result.name(state);
        if name.starts_with('D') { Some(name) } else { None }
    }

    fn members(&self, state: StateId) -> String {
        self.working.given.show_set(&self.working.sets[state.index()])
    }

    /// `{p, q}`, or `D1 = {p, q}`.
    fn with_members(&self, state: StateId) -> String {
        match self.numbered_name(state) {
            Some(name) => format!("{name} = {}", self.members(state)),
            None => self.members(state),
        }
    }
}

pub fn remove_epsilon(working: &EpsilonMoveRemoval, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    vec![
        closures(&working.given, &working.closures, room),
        moves_of_closures(working, alphabet, room),
        newly_accepting(working, room),
    ]
}

fn moves_of_closures(working: &EpsilonMoveRemoval, alphabet: &Alphabet, room: Room) -> Step {
    let given = &working.given;
    let outgoing = given.outgoing();
    let rows = given.ids().zip(&working.closures).map(|(state, closure)| {
        let mut row = closure_row(given, state, closure);
        for symbol in alphabet.symbols() {
            row.push(given.show_set(&targets(&outgoing, closure, &[symbol])));
        }
        row
    });
    room.step("moves", "Each state takes the moves of its closure")
        .say(
            "On a symbol, a state now moves wherever some member of its ε-closure does. The ε-moves are then \
             dropped.",
        )
        .table(headings(&["State", "ε-closure"], alphabet), rows)
}

fn newly_accepting(working: &EpsilonMoveRemoval, room: Room) -> Step {
    let given = &working.given;
    let mut names = Vec::new();
    for state in given.ids() {
        if working.result.accepts(state) && !given.accepts(state) {
            names.push(given.name(state));
        }
    }
    let added = if names.is_empty() { "no state".to_owned() } else { list(names, "and") };
    room.step("accepting", "Accepting states")
        .say(format!("A state accepts if its ε-closure holds an accepting state. That adds {added}."))
}
