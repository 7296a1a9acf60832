//! Whether an answer is what a construction gives, and if not, where it first departs.
//!
//! The language and the form have been checked by then. An answer may differ from the method's
//! result in names and order, and in the ways that textbooks differ from one another.

mod deterministic;
mod padded_regex;
mod skeleton;
mod structural;
mod thompson;
pub mod unchanged;
mod variants;

use crate::language::construct::{Method, Working};
use crate::model::{Budget, Code, Diagnostic, Form, Kind, Language, OverBudget};
use crate::questions::language::question::LanguageQuestion;

pub fn check(
    question: &LanguageQuestion,
    answer: &Language,
    budget: &mut Budget,
) -> Result<Option<Diagnostic>, OverBudget> {
    let Some(given) = &question.given else { return Ok(None) };
    let Some((method, working)) = &given.method else { return unchanged::check(question, answer, budget) };
    let follows = match (&answer.form, method.gives()) {
        // Minimal DFAs are all alike, and state elimination has many right results.
        _ if matches!(method, Method::Partition | Method::TableFilling | Method::StateElimination) => true,
        (Form::Automaton(nfa), _) if *method == Method::Thompson => {
            thompson::departure(&given.language, nfa, budget)?.is_none()
        }
        (Form::Automaton(dfa), Kind::Dfa) => deterministic::follows(working, dfa, &answer.alphabet, budget)?,
        (form, _) => structural::follows(&variants::of(question, &given.language, working, budget)?, form, budget)?,
    };
    Ok((!follows).then(|| {
        Diagnostic::error(Code::WrongMethod, format!("this is not what the method `{method}` gives")).help(
            "follow the method step by step, without simplifying; the names and the order of things do not matter",
        )
    }))
}

/// A hint, for an answer that is wrong in its language or in its method.
pub fn first_wrong_step(question: &LanguageQuestion, answer: &Language, budget: &mut Budget) -> Option<Diagnostic> {
    let given = question.given.as_ref()?;
    let (method, working) = given.method.as_ref()?;
    let step = match (&answer.form, working) {
        (_, Working::StateElimination(_)) => return None,
        (Form::Automaton(nfa), Working::Thompson(_)) => thompson::departure(&given.language, nfa, budget),
        (Form::Automaton(dfa), _) if method.gives() == Kind::Dfa => {
            deterministic::first_wrong_step(working, dfa, &answer.alphabet, budget)
        }
        _ => variants::of(question, &given.language, working, budget)
            .and_then(|variants| structural::first_wrong_step(&variants, working, answer, budget)),
    };
    let (message, span) = step.ok()??;
    Some(Diagnostic::note(Code::WrongStep, message).at(span))
}
