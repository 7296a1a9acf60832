//! The edits that a repair is made of, and what each does to an answer.

use crate::context_free::repair::RuleEdit;
use crate::model::{Automaton, Form, Move, Regex, Span, StateId, Word};

#[derive(Clone, Debug)]
pub enum Edit {
    Accept(StateId),
    Reject(StateId),
    /// A rejecting state with no moves; it gets the next id.
    AddState(StateId),
    Start(StateId),
    /// Adds a move if there is no `old` target, removes one if there is no `new`, or else redirects it.
    Move {
        from: StateId,
        label: Word,
        old: Option<StateId>,
        new: Option<StateId>,
    },
    Rule(RuleEdit),
    /// Replaces the part `old` of a regex, which gives `whole`.
    Part {
        kind: Rewriting,
        old: Regex,
        new: Regex,
        whole: Regex,
    },
}

/// The kinds of edit to a regex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rewriting {
    AddParentheses,
    AddStar,
    /// Something that is there is changed or dropped.
    Change,
    Insert,
    /// Several factors get parentheses and a star.
    AddStarredGroup,
}

impl Edit {
    pub fn apply(&self, form: &mut Form) {
        match form {
            Form::Automaton(automaton) => self.apply_to_automaton(automaton),
            Form::Grammar(grammar) => {
                let Self::Rule(edit) = self else { misapplied() };
                edit.apply(grammar);
            }
            Form::Regex(regex) => {
                let Self::Part { whole, .. } = self else { misapplied() };
                *regex = whole.clone();
            }
            Form::Description(_) | Form::Pushdown(_) => misapplied(),
        }
    }

    fn apply_to_automaton(&self, automaton: &mut Automaton) {
        match self {
            Self::Accept(state) => automaton.states[state.index()].accepting = true,
            Self::Reject(state) => automaton.states[state.index()].accepting = false,
            Self::AddState(_) => {
                automaton.add_state(automaton.unused_name("new"), false);
            }
            Self::Start(state) => automaton.starts = vec![*state],
            Self::Move { from, label, old, new } => {
                if let Some(to) = *old {
                    automaton.moves.retain(|step| !(step.from == *from && step.label == *label && step.to == to));
                }
                if let Some(to) = *new {
                    automaton.moves.push(Move { from: *from, label: label.clone(), to, span: Span::NONE });
                }
            }
            Self::Rule(_) | Self::Part { .. } => misapplied(),
        }
    }
}

fn misapplied() -> ! {
    unreachable!("an edit is applied to the form that it was found for")
}

pub fn edited(form: &Form, edits: &[Edit]) -> Form {
    let mut form = form.clone();
    for edit in edits {
        edit.apply(&mut form);
    }
    form
}
