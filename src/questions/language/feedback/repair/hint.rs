//! A hint at where a repair is, which does not say what the repair is.

use crate::language::repair::{self, Edit, Repair, Rewriting};
use crate::model::phrase::{code, count};
use crate::model::{Automaton, Code, Diagnostic, Form, Grammar, Kind, Language, Span};

/// Where one edit is, and as much as is said of it.
struct Place {
    code: Code,
    message: String,
    span: Span,
}

impl Place {
    fn new(message: impl Into<String>, span: Span) -> Self {
        Self { code: Code::WrongPlace, message: message.into(), span }
    }
}

/// Points at the first edit that has a place in the text, or else tells of the first.
pub fn place(repair: &Repair, answer: &Language) -> Option<Diagnostic> {
    let places = repair.edits.iter().filter_map(|edit| place_of(edit, repair.edits.len(), &answer.form));
    let Place { code, mut message, span } = places.min_by_key(|place| place.span == Span::NONE)?;

    if repair.checked_up_to.is_some() {
        // The mended answer is not proved right, so the hint must not say that it is.
        message += "; after one change, no misjudged word is found";
    } else if code == Code::WrongPlace {
        message += &match repair.edits.len() {
            1 => "; one change would make your answer right".to_owned(),
            edits => format!("; in all, {} would make your answer right", count(edits, "change")),
        };
    }
    if makes_a_dfa_nondeterministic(repair, &answer.form) {
        message += ", as an NFA";
    }
    Some(Diagnostic::note(code, message).at(span))
}

fn makes_a_dfa_nondeterministic(repair: &Repair, answer: &Form) -> bool {
    answer.kind() == Kind::Dfa && repair::edited(answer, &repair.edits).kind() == Kind::Nfa
}

fn place_of(edit: &Edit, edits_in_all: usize, answer: &Form) -> Option<Place> {
    match answer {
        Form::Automaton(automaton) => in_automaton(edit, automaton),
        Form::Grammar(grammar) => in_grammar(edit, grammar),
        Form::Regex(_) => in_regex(edit, edits_in_all),
        Form::Pushdown(_) | Form::Description(_) => None,
    }
}

/// `None` for an edit of a state that the repair itself adds.
fn in_automaton(edit: &Edit, automaton: &Automaton) -> Option<Place> {
    match edit {
        Edit::AddState(_) => Some(Place::new("one more state is needed", Span::NONE)),
        Edit::Accept(state) | Edit::Reject(state) => {
            let state = automaton.states.get(state.index())?;
            let message = format!("look again at the state {}, and at the words that end there", code(&state.name));
            Some(Place::new(message, state.span))
        }
        Edit::Start(_) => {
            let start = automaton.state(automaton.starts[0]);
            Some(Place::new("look again at where the automaton starts", start.span))
        }
        Edit::Move { from, old, .. } => {
            let state = automaton.states.get(from.index())?;
            let fault = if old.is_some() { "wrong" } else { "missing" };
            Some(Place::new(format!("one move out of {} is {fault}", code(&state.name)), state.span))
        }
        Edit::Rule(_) | Edit::Part { .. } => None,
    }
}

fn in_grammar(edit: &Edit, grammar: &Grammar) -> Option<Place> {
    let Edit::Rule(edit) = edit else { return None };
    let fault = if edit.old.is_some() { "wrong" } else { "missing" };
    let message = format!("one rule of {} is {fault}", code(grammar.name(edit.head)));
    Some(Place::new(message, grammar.span(edit.head)))
}

/// A common slip is named only if it is all that is wrong.
fn in_regex(edit: &Edit, edits_in_all: usize) -> Option<Place> {
    let Edit::Part { kind, old, .. } = edit else { return None };
    let (code, message) = match kind {
        Rewriting::AddStar | Rewriting::AddStarredGroup if edits_in_all == 1 => {
            (Code::MissingStar, "a star is missing: something here has to repeat")
        }
        Rewriting::AddParentheses if edits_in_all == 1 => {
            (Code::MissingParentheses, "a pair of parentheses is missing here; `*` binds tightest, and union loosest")
        }
        _ => (Code::WrongPlace, "something is wrong in or beside this part of the regex"),
    };
    Some(Place { code, message: message.to_owned(), span: old.span })
}
