//! Checks on how states' names are spelled, which need the whole automaton.

use std::collections::{BTreeMap, HashMap};

use crate::model::phrase::code;
use crate::model::{Automaton, Code, Diagnostic, Span, StateId};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::{Reader, is_mark, syntax_error, unknown_command};
use crate::syntax::text::scan;

const TWINS: Question =
    Question { code: Code::LookAlike, help: "if they are the same, spell them the same way", others_are_rare: true };

/// Where a name stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Before a move's label, or at the head of a row.
    Source,
    Target,
    /// In a `states:` line.
    Declared,
    /// In a `start:` or `accept:` line.
    Marked,
}

/// The states whose unquoted names have punctuation in them.
#[derive(Default)]
pub struct OddNames(BTreeMap<StateId, OddName>);

struct OddName {
    first_place: Place,
    first_span: Span,
    /// Whether it stands in another kind of place too.
    is_repeated: bool,
}

impl OddNames {
    pub fn note(&mut self, state: StateId, name: &str, place: Place, span: Span) {
        if scan::is_name(name) || odd_mark(name).is_none() {
            return;
        }
        let odd = self.0.entry(state).or_insert(OddName { first_place: place, first_span: span, is_repeated: false });
        odd.is_repeated |= odd.first_place != place;
    }

    pub fn check(&self, reader: &mut Reader<'_>, automaton: &Automaton) {
        for (&state, odd) in &self.0 {
            odd.check(reader, automaton.name(state));
        }
    }
}

impl OddName {
    /// Punctuation that was meant as syntax, as in `m: 0 -> n`, stands in one kind of place only.
    /// A name that is spelled the same in two is taken to be meant.
    fn check(&self, reader: &mut Reader<'_>, name: &str) {
        let Some((at, mark)) = odd_mark(name) else { return };
        if let Some(error) = unknown_command(&name[at..], self.first_span) {
            reader.report(error);
            return;
        }
        let is_inner = at > 0 && name.ends_with(char::is_alphanumeric);
        if self.is_repeated && (is_inner || reader.claims_char(mark)) {
            return;
        }
        let help = "if it is part of the name, put the name in quotes";
        let joins_words = is_inner && matches!(mark, '-' | '.');
        if self.is_repeated || joins_words {
            let message = format!("{} is read as part of the name {}", code(&mark.to_string()), code(name));
            reader.guess(Diagnostic::note(Code::AmbiguousSymbol, message).at(self.first_span).help(help));
        } else {
            let message = format!("{} has no meaning in the state's name {}", code(&mark.to_string()), code(name));
            reader.report(syntax_error(message, self.first_span).help(help));
        }
    }
}

/// The first punctuation in a name, other than what names usually have: primes, and a set's own.
fn odd_mark(name: &str) -> Option<(usize, char)> {
    let is_list = name.contains(',') && name.split(',').all(|member| !member.trim().is_empty());
    let is_set = scan::wrapped(name, &['{', '[', '(', '<']).is_some() || is_list;
    for (at, c) in name.char_indices() {
        let is_usual = matches!(c, '_' | '\'' | '∅') || (is_set && "{}[]()<>, ".contains(c));
        if is_mark(c) && !is_usual {
            return Some((at, c));
        }
    }
    None
}

/// Makes one state of names that differ only in subscripts or capitals, in the reading that takes them so.
///
/// A word processor capitalises the first name on a line, and people mix `q_0` and `qo` with `q0`. But some
/// authors mean `a` and `A` to differ.
pub fn merge_twins(reader: &mut Reader<'_>, automaton: &mut Automaton) {
    // This spares most automata a copy of every name.
    if automaton.states.iter().all(|state| is_folded(&state.name)) {
        return;
    }
    let first_twins = first_twins(automaton);
    let Some(second) = automaton.ids().find(|state| first_twins[state.index()] != *state) else { return };

    // One author has one habit, so the first pair is asked about for all.
    let name = automaton.name(second);
    let other = automaton.name(first_twins[second.index()]);
    let span = automaton.state(second).span;
    let same = format!("the state {}", code(other));
    let mut meanings = [(false, "a state of its own"), (true, same.as_str())];
    let differ_only_in_subscript = scan::flattened(name) == scan::flattened(other);
    if differ_only_in_subscript && reader.options.is_answer {
        meanings.reverse();
    }
    let are_same = reader.choose(TWINS, &code(name), span, &meanings);
    if are_same {
        let message = format!("{} is taken for another spelling of {}", code(name), code(other));
        reader.report(Diagnostic::note(Code::LookAlike, message).at(span));
        merge_into(automaton, &first_twins);
    }
}

/// The spelling that twins have in common.
fn folded(name: &str) -> String {
    let lower = scan::flattened(name).to_lowercase();
    if lower == "qo" { "q0".to_owned() } else { lower }
}

/// Whether [`folded`] plainly leaves a name as it is.
fn is_folded(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit()) && name != "qo"
}

/// For each state, the first whose name folds to the same, which may be itself.
fn first_twins(automaton: &Automaton) -> Vec<StateId> {
    let mut first_by_name = HashMap::new();
    let mut twins = Vec::with_capacity(automaton.states.len());
    for state in automaton.ids() {
        let first = first_by_name.entry(folded(automaton.name(state))).or_insert(state);
        twins.push(*first);
    }
    twins
}

/// Gives each state's marks and moves to its first twin, and keeps only those.
fn merge_into(automaton: &mut Automaton, first_twins: &[StateId]) {
    for state in automaton.ids() {
        let twin = first_twins[state.index()];
        automaton.states[twin.index()].accepting |= automaton.accepts(state);
    }
    for start in &mut automaton.starts {
        *start = first_twins[start.index()];
    }
    for step in &mut automaton.moves {
        step.from = first_twins[step.from.index()];
        step.to = first_twins[step.to.index()];
    }
    let kept: Vec<bool> = automaton.ids().map(|state| first_twins[state.index()] == state).collect();
    *automaton = automaton.restricted(&kept);
}
