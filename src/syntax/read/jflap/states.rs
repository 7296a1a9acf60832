//! The states of a machine of either version. Moves name them by id, never by name.

use std::collections::{BTreeMap, HashSet};

use compact_str::{CompactString, format_compact};

use super::drawing::{End, Transition};
use crate::model::phrase::code;
use crate::model::{Automaton, Code, Diagnostic, Limit, Span, StateId};
use crate::syntax::parts::machine::no_start;
use crate::syntax::parts::reader::{Parsed, Reader};

const DRAW_AGAIN: &str = "JFLAP cannot open this file either; draw the automaton again and save it";
/// Up to this many states, comparing every pair of names is quicker than hashing them.
const FEW_STATES: usize = 32;

#[derive(Default)]
pub struct States {
    /// It has no moves yet.
    pub automaton: Automaton,
    /// The first `in_order` states have the ids 0, 1, 2, …, as all do unless one was deleted.
    in_order: usize,
    others: BTreeMap<i64, StateId>,
}

/// A transition with the states at its ends.
#[derive(Clone, Copy)]
pub struct Arrow<'d> {
    pub from: StateId,
    pub to: StateId,
    pub transition: &'d Transition<'d>,
}

/// JFLAP takes an id that is not a number for -1.
pub fn id_of(text: Option<&str>) -> i64 {
    const NO_NUMBER: i64 = -1;
    let Some(text) = text else { return NO_NUMBER };
    // Nearly every id has nothing to trim.
    if let Ok(id) = text.parse() {
        return id;
    }
    text.trim().parse().unwrap_or(NO_NUMBER)
}

impl States {
    pub fn by_id(&self, id: i64) -> Option<StateId> {
        if let Ok(index) = usize::try_from(id)
            && index < self.in_order
        {
            return Some(StateId::new(index));
        }
        self.others.get(&id).copied()
    }

    pub fn add(&mut self, reader: &Reader<'_>, span: Span, id: i64, name: Option<&str>) -> Parsed<StateId> {
        reader.limit(Limit::States, self.automaton.states.len() + 1, "this automaton", span)?;
        if let Some(earlier) = self.by_id(id) {
            return Err(Diagnostic::error(Code::DuplicateState, format!("two states have the id {id}"))
                .at(span)
                .label(self.automaton.state(earlier).span, "the first")
                .help(DRAW_AGAIN));
        }
        let name = match name {
            None | Some("") => format_compact!("q{id}"),
            Some(name) => CompactString::new(name),
        };
        let state = self.automaton.add_state(name, false);
        self.automaton.states[state.index()].span = span;
        if self.others.is_empty() && id == i64::from(state.0) {
            self.in_order += 1;
        } else {
            self.others.insert(id, state);
        }
        Ok(state)
    }

    pub fn find(&self, end: End<'_>) -> Parsed<StateId> {
        if end.id.is_some()
            && let Some(state) = self.by_id(id_of(end.id))
        {
            return Ok(state);
        }
        Err(missing_state(end))
    }

    pub fn arrows<'d>(&self, transitions: &'d [Transition<'d>]) -> Parsed<Vec<Arrow<'d>>> {
        let mut arrows = Vec::with_capacity(transitions.len());
        for transition in transitions {
            arrows.push(Arrow { from: self.find(transition.from)?, to: self.find(transition.to)?, transition });
        }
        Ok(arrows)
    }

    /// The automaton, with a start and a name for each state that no other has.
    pub fn finish(mut self, reader: &mut Reader<'_>) -> Parsed<Automaton> {
        if self.automaton.starts.is_empty() {
            return Err(no_start(&self.automaton, "in JFLAP, right-click the start state and choose Initial"));
        }
        if self.may_share_names() {
            self.make_names_unique(reader);
        }
        Ok(self.automaton)
    }

    fn may_share_names(&self) -> bool {
        let states = &self.automaton.states;
        if states.len() > FEW_STATES {
            return true;
        }
        for (at, state) in states.iter().enumerate() {
            if states[..at].iter().any(|earlier| earlier.name == state.name) {
                return true;
            }
        }
        false
    }

    /// JFLAP lets states share a name, but feedback has to tell them apart. The least id keeps the name.
    fn make_names_unique(&mut self, reader: &mut Reader<'_>) {
        let mut by_id = self.others.clone();
        for state in StateId::all(self.in_order) {
            by_id.insert(i64::from(state.0), state);
        }
        let mut taken = HashSet::new();
        for (id, state) in by_id {
            let state = &mut self.automaton.states[state.index()];
            let name = state.name.clone();
            while taken.contains(&state.name) {
                state.name = format_compact!("{}_{id}", state.name);
            }
            taken.insert(state.name.clone());
            if state.name != name {
                let message =
                    format!("two states are named {}, so this one is called {} here", code(&name), code(&state.name));
                reader.report(Diagnostic::note(Code::DuplicateState, message).at(state.span));
            }
        }
    }
}

#[cold]
fn missing_state(End { id, span }: End<'_>) -> Diagnostic {
    let id = match id {
        Some(id) => format!("the id {}", code(id)),
        None => "no id".to_owned(),
    };
    let message = format!("this transition names a missing state: {id}, which no state has");
    Diagnostic::error(Code::UnknownState, message).at(span).help(DRAW_AGAIN)
}
