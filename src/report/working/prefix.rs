//! The working of the method that builds a DFA for the words with a given prefix.

use std::cmp::Ordering;

use super::step::headings;
use super::{Room, Step};
use crate::language::construct::prefix::Prefix;
use crate::model::phrase::count;
use crate::model::{Alphabet, Move, StateId};

pub fn steps(working: &Prefix, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let account = Account { working, alphabet, room, shown_prefix: alphabet.show(&working.prefix) };
    vec![account.states(), account.cells(), account.finished_table()]
}

struct Account<'a> {
    working: &'a Prefix,
    alphabet: &'a Alphabet,
    room: Room,
    shown_prefix: String,
}

impl Account<'_> {
    fn states(&self) -> Step {
        let length = self.working.prefix.len();
        let states = self.working.result.states.len();
        let dead = if states > length + 1 {
            "One more state is dead, for the words that have gone wrong."
        } else {
            "No word can go wrong here, so no dead state is needed."
        };
        self.room
            .step("states", "One state for each part of the prefix")
            .say(format!(
                "The prefix {} has {}. State qi stands for its first i symbols, so q{length} accepts.",
                self.shown_prefix,
                count(length, "symbol"),
            ))
            .say(format!("{dead} That makes {}.", count(states, "state")))
    }

    fn cells(&self) -> Step {
        let rows = self.working.result.moves.iter().map(|step| self.cell_row(step));
        self.room.step("cells", "Fill the table, a cell at a time").table(["From", "On", "To", "Because"], rows)
    }

    fn cell_row(&self, step: &Move) -> Vec<String> {
        let dfa = &self.working.result;
        vec![
            dfa.name(step.from).to_owned(),
            self.alphabet.show(&step.label),
            dfa.name(step.to).to_owned(),
            self.reason(step),
        ]
    }

    fn reason(&self, step: &Move) -> String {
        let prefix = &self.working.prefix;
        // A state's number is how much of the prefix has been read, and the dead state's is beyond them all.
        let read = step.from.index();
        match read.cmp(&prefix.len()) {
            Ordering::Less if step.to.index() == read + 1 => {
                format!("{} is the next symbol of {}", self.alphabet.show(&step.label), self.shown_prefix)
            }
            Ordering::Less => {
                let gone_wrong = [&prefix[..read], &step.label].concat();
                format!("{} does not start with {}", self.shown_prefix, self.alphabet.show(&gone_wrong))
            }
            Ordering::Equal => "the prefix has been read, and anything may follow".to_owned(),
            Ordering::Greater => "a word that has gone wrong stays wrong".to_owned(),
        }
    }

    fn finished_table(&self) -> Step {
        let dfa = &self.working.result;
        let rows = dfa.ids().zip(dfa.outgoing()).map(|(state, moves)| self.state_row(state, &moves));
        self.room.step("table", "The finished table").table(headings(&["Read so far", "State"], self.alphabet), rows)
    }

    fn state_row(&self, state: StateId, moves: &[&Move]) -> Vec<String> {
        let dfa = &self.working.result;
        let read = match self.working.prefix.get(..state.index()) {
            Some(part) => self.alphabet.show(part),
            // The dead state stands for no part of it.
            None => String::new(),
        };
        let remark = if dfa.accepts(state) { ", accepting" } else { "" };
        let mut row = vec![read, format!("{}{remark}", dfa.name(state))];
        for step in moves {
            row.push(dfa.name(step.to).to_owned());
        }
        row
    }
}
