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

/// The unquoted names that have punctuation in them, each with where it first stands and whether it
/// stands in another kind of place too.
#[derive(Default)]
pub struct OddNames(BTreeMap<StateId, (Place, Span, bool)>);

/// The first punctuation in a name, other than what names usually have: primes, and a set's own.
fn odd_mark(name: &str) -> Option<(usize, char)> {
    let is_list = name.contains(',') && name.split(',').all(|member| !member.trim().is_empty());
    let is_set = scan::wrapped(name, &['{', '[', '(', '<']).is_some() || is_list;
    let is_usual = |c: char| matches!(c, '_' | '\'' | '∅') || (is_set && "{}[]()<>, ".contains(c));
    name.char_indices().find(|&(_, c)| is_mark(c) && !is_usual(c))
}

impl OddNames {
    pub fn note(&mut self, state: StateId, name: &str, place: Place, span: Span) {
        if scan::is_name(name) || odd_mark(name).is_none() {
            return;
        }
        let (first, _, is_repeated) = self.0.entry(state).or_insert((place, span, false));
        *is_repeated |= *first != place;
    }

    /// Punctuation that was meant as syntax, as in `m: 0 -> n`, stands in one kind of place only.
    /// A name that is spelled the same in two is taken to be meant.
    pub fn check(&self, reader: &mut Reader<'_>, automaton: &Automaton) {
        for (&state, &(_, span, is_repeated)) in &self.0 {
            let name = automaton.name(state);
            let Some((at, mark)) = odd_mark(name) else { continue };
            let is_inner = at > 0 && name.ends_with(char::is_alphanumeric);
            let message = format!("{} is read as part of the name {}", code(&mark.to_string()), code(name));
            let help = "if it is part of the name, put the name in quotes";
            if let Some(error) = unknown_command(&name[at..], span) {
                reader.report(error);
            } else if is_repeated && (is_inner || reader.claims_char(mark)) {
                continue;
            } else if is_repeated || (is_inner && matches!(mark, '-' | '.')) {
                reader.guess(Diagnostic::note(Code::AmbiguousSymbol, message).at(span).help(help));
            } else {
                let message = format!("{} has no meaning in the state's name {}", code(&mark.to_string()), code(name));
                reader.report(syntax_error(message, span).help(help));
            }
        }
    }
}

/// Makes one state of names that differ only in subscripts or capitals, in the reading that takes them so.
///
/// A word processor capitalises the first name on a line, and people mix `q_0` and `qo` with `q0`. But some
/// authors mean `a` and `A` to differ.
pub fn merge_twins(reader: &mut Reader<'_>, automaton: &mut Automaton) {
    let has_one_spelling = |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit();
    if automaton.states.iter().all(|state| state.name.bytes().all(has_one_spelling) && state.name != "qo") {
        return;
    }
    let mut first_spelled: HashMap<String, StateId> = HashMap::new();
    let mut twin_of = |state: StateId| {
        let folded = scan::flattened(automaton.name(state)).to_lowercase();
        *first_spelled.entry(if folded == "qo" { "q0".to_owned() } else { folded }).or_insert(state)
    };
    let twins: Vec<StateId> = automaton.ids().map(&mut twin_of).collect();
    let Some(second) = automaton.ids().find(|state| twins[state.index()] != *state) else { return };
    let [name, other] = [second, twins[second.index()]].map(|state| automaton.name(state));
    let same = format!("the state {}", code(other));
    let mut meanings = [(false, "a state of its own"), (true, same.as_str())];
    let is_subscript = scan::flattened(name) == scan::flattened(other);
    if is_subscript && reader.options.is_answer {
        meanings.reverse();
    }
    let span = automaton.state(second).span;
    if !reader.choose(TWINS, &code(name), span, &meanings) {
        return;
    }
    let message = format!("{} is taken for another spelling of {}", code(name), code(other));
    reader.report(Diagnostic::note(Code::LookAlike, message).at(span));
    for state in automaton.ids() {
        automaton.states[twins[state.index()].index()].accepting |= automaton.accepts(state);
    }
    automaton.starts.iter_mut().for_each(|start| *start = twins[start.index()]);
    for step in &mut automaton.moves {
        (step.from, step.to) = (twins[step.from.index()], twins[step.to.index()]);
    }
    let kept: Vec<bool> = automaton.ids().map(|state| twins[state.index()] == state).collect();
    *automaton = automaton.restricted(&kept);
}
