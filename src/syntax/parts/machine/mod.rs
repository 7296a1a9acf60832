//! Builds an automaton from states that are known by name.

mod headers;
mod lists;
mod long_labels;
pub mod marks;
mod names;
mod spelling;

pub use spelling::Place;

use std::collections::BTreeMap;

use smallvec::smallvec;

use super::choice::Question;
use super::label::Label;
use super::reader::{Parsed, Reader, syntax_error};
use super::stack;
use crate::model::phrase::code;
use crate::model::{Automaton, Code, Diagnostic, Form, Limit, Move, Span, StateId, Symbol};
use crate::syntax::text::{Text, scan};
use names::Names;
use spelling::OddNames;

const PAIR: Question = Question {
    code: Code::LookAlike,
    help: "write a state's members in one order, or list both states in a `states:` line",
    others_are_rare: false,
};

/// How many of the first states an unknown name is compared with, as another spelling.
const MOST_SPELLINGS: usize = 100;

#[derive(Default)]
pub struct Machine {
    pub automaton: Automaton,
    ids: Names,
    odd_names: OddNames,
    /// Some state is named like a set, so braces elsewhere make a name too, and not a list.
    names_are_sets: bool,
    /// Whether the text says which states start, and which accept, even if that is none.
    pub says_start: bool,
    pub says_accept: bool,
    /// Whether one state's name may be spelled in two ways.
    is_typed: bool,
    /// The long labels that were taken for one symbol for want of an alphabet, each with where it first stands.
    assumed: BTreeMap<Symbol, Span>,
    /// What the moves do to the stack, by their positions; empty unless it is a PDA.
    changes: BTreeMap<usize, stack::Written>,
    pub declared: stack::Declared,
}

impl Machine {
    /// For a notation in which a state's name is typed again wherever it is used.
    pub fn typed() -> Self {
        Self { is_typed: true, ..Self::default() }
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<StateId> {
        self.ids.get(name)
    }

    /// The state called `name`, which is added if it is new.
    pub fn state(&mut self, reader: &Reader<'_>, name: &str, span: Span) -> Parsed<StateId> {
        if let Some(id) = self.find(name) {
            return Ok(id);
        }
        reader.limit(Limit::States, self.automaton.states.len() + 1, "this automaton", span)?;
        let id = self.automaton.add_state(name, false);
        self.automaton.states[id.index()].span = span;
        self.ids.insert(name, id);
        Ok(id)
    }

    /// As [`Self::state`], for a name in a text notation, which may be quoted.
    pub fn written_state(
        &mut self,
        reader: &mut Reader<'_>,
        text: &Text<'_>,
        name: &str,
        place: Place,
    ) -> Parsed<StateId> {
        let span = text.span(name);
        if let Some(unquoted) = scan::unquote(name) {
            return self.state(reader, &unquoted, span);
        }
        if let Some(state) = self.respelled(reader, name, place, span) {
            return Ok(state);
        }
        self.names_are_sets |= name.starts_with('{');
        let state = self.state(reader, name, span)?;
        self.odd_names.note(state, name, place, span);
        Ok(state)
    }

    /// The state that a new name refers to by its members, as `[n,m]` may to `{m, n}`.
    fn respelled(&self, reader: &mut Reader<'_>, name: &str, place: Place, span: Span) -> Option<StateId> {
        let is_reference = matches!(place, Place::Target | Place::Marked);
        if !is_reference || self.find(name).is_some() {
            return None;
        }
        let state = self.ids.get_by_members(name)?;
        let known = self.automaton.name(state);
        // Some books write the ordered pairs of a product so.
        let may_be_pair = name.starts_with('[') && known.starts_with('[');
        if !may_be_pair {
            return Some(state);
        }
        let same = format!("the state {}", code(known));
        reader.choose(PAIR, &code(name), span, &[(Some(state), same.as_str()), (None, "a state of its own")])
    }

    pub fn add_moves(
        &mut self,
        reader: &Reader<'_>,
        from: StateId,
        labels: &[Label],
        to: StateId,
        span: Span,
    ) -> Parsed<()> {
        reader.limit(Limit::Rules, self.automaton.moves.len() + labels.len(), "this automaton", span)?;
        for label in labels {
            if label.assumed {
                self.assumed.entry(label.word[0]).or_insert(span);
            }
            if let Some(change) = &label.stack {
                self.changes.insert(self.automaton.moves.len(), change.clone());
            }
            self.automaton.moves.push(Move { from, label: label.word.clone(), to, span });
        }
        Ok(())
    }

    pub fn add_move(
        &mut self,
        reader: &Reader<'_>,
        from: StateId,
        symbol: Symbol,
        to: StateId,
        span: Span,
    ) -> Parsed<()> {
        reader.limit(Limit::Rules, self.automaton.moves.len() + 1, "this automaton", span)?;
        self.automaton.moves.push(Move { from, label: smallvec![symbol], to, span });
        Ok(())
    }

    /// Warns of a name that nothing defines, unless it is only another spelling, which is reported as that.
    pub fn report_unknown(&self, reader: &mut Reader<'_>, state: StateId, warning: Diagnostic) {
        if self.is_typed && reader.options.is_answer && self.has_earlier_spelling(state) {
            return;
        }
        reader.guess(warning);
    }

    fn has_earlier_spelling(&self, state: StateId) -> bool {
        let flat = scan::flattened(self.automaton.name(state));
        let earlier = &self.automaton.states[..state.index()];
        earlier.iter().take(MOST_SPELLINGS).any(|other| scan::flattened(&other.name) == flat)
    }

    /// `how_to_start` tells the author how this notation marks the start state.
    pub fn finish(self, reader: &mut Reader<'_>, how_to_start: &str) -> Parsed<Form> {
        let mut automaton = self.automaton;
        long_labels::settle(reader, &mut automaton, &self.assumed);
        self.odd_names.check(reader, &automaton);
        if self.is_typed && !self.ids.are_numbered() {
            spelling::merge_twins(reader, &mut automaton);
        }

        automaton.starts.sort_unstable();
        automaton.starts.dedup();
        // After an error, the start state may be on the line that could not be read.
        if automaton.starts.is_empty() && !reader.has_failed() {
            return Err(no_start(&automaton, how_to_start));
        }
        reader.may_have_missed_accepting = !self.says_accept;

        if self.changes.is_empty() && self.declared.start.is_none() {
            automaton.merge_duplicates();
            return Ok(Form::Automaton(automaton));
        }
        let changes = change_of_every_move(&automaton, self.changes)?;
        stack::pushdown(reader, automaton, &changes, self.declared)
    }
}

fn change_of_every_move(control: &Automaton, changes: BTreeMap<usize, stack::Written>) -> Parsed<Vec<stack::Written>> {
    for (at, step) in control.moves.iter().enumerate() {
        if !changes.contains_key(&at) {
            let error = syntax_error("this is a PDA, but this move does not say what it pops and pushes", step.span);
            return Err(error.help("write its label as `a, Z / AZ`: read, pop, push; `ε` stands for nothing"));
        }
    }
    Ok(changes.into_values().collect())
}

pub fn no_start(automaton: &Automaton, how_to_start: &str) -> Diagnostic {
    let first = automaton.states.first().map_or(Span::NONE, |state| state.span);
    Diagnostic::error(Code::NoStart, "this automaton has no start state (no initial state is marked)")
        .at(first)
        .help(how_to_start)
}

/// Refuses an empty name.
pub fn named<'t>(name: &'t str, text: &Text<'_>, line: &str) -> Parsed<&'t str> {
    if name.is_empty() { Err(syntax_error("the name of a state is missing here", text.span(line))) } else { Ok(name) }
}
