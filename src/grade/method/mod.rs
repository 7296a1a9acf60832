//! Whether an answer is what a construction gives, and if not, where it first departs.
//!
//! The language and the form have been checked by then. An answer may differ from the method's
//! result in names and order, and in the ways that textbooks differ from one another.

mod deterministic;
mod structural;
mod thompson;
mod variants;

use crate::context_free::useful;
use crate::course::Exercise;
use crate::model::{Budget, Code, Diagnostic, Form, Kind, Language, OverBudget};
use crate::regular::construct::{Method, Working};
use crate::regular::isomorphism::isomorphic;

pub fn check(exercise: &Exercise, answer: &Language, budget: &mut Budget) -> Result<Option<Diagnostic>, OverBudget> {
    let Some(given) = &exercise.given else { return Ok(None) };
    let Some((method, working)) = &given.method else { return unchanged(exercise, answer, budget) };
    let follows = match (&answer.form, method.gives()) {
        // Minimal DFAs are all alike, and state elimination has many right results.
        _ if matches!(method, Method::Partition | Method::TableFilling | Method::StateElimination) => true,
        (Form::Automaton(nfa), _) if *method == Method::Thompson => {
            thompson::departure(&given.language, nfa, budget)?.is_none()
        }
        (Form::Automaton(dfa), Kind::Dfa) => deterministic::follows(working, dfa, &answer.alphabet, budget)?,
        (form, _) => structural::follows(&variants::of(&given.language, working, budget)?, form, budget)?,
    };
    Ok((!follows).then(|| {
        Diagnostic::error(Code::WrongMethod, format!("this is not what the method `{method}` gives")).help(
            "follow the method step by step, without simplifying; the names and the order of things do not matter",
        )
    }))
}

/// With no method, any conversion will do, but the given itself is not one.
fn unchanged(exercise: &Exercise, answer: &Language, budget: &mut Budget) -> Result<Option<Diagnostic>, OverBudget> {
    // Where a property is asked for, a given that has it already is a fair trick question.
    if !exercise.demands.require.is_empty()
        || exercise.demands.max_states.is_some()
        || exercise.demands.kind == Kind::Dfa
    {
        return Ok(None);
    }
    let same = is_the_given(exercise, answer, budget)?;
    Ok(same.then(|| {
        Diagnostic::error(Code::Unchanged, format!("this is the given {}, unchanged", answer.form.noun()))
            .help("the exercise asks you to convert it")
    }))
}

/// Whether an answer is the exercise's given, but for names, order and useless parts.
pub fn is_the_given(exercise: &Exercise, answer: &Language, budget: &mut Budget) -> Result<bool, OverBudget> {
    match (exercise.given.as_ref().map(|given| &given.language.form), &answer.form) {
        (Some(Form::Automaton(left)), Form::Automaton(right)) => isomorphic(&left.trimmed(), &right.trimmed(), budget),
        (Some(Form::Grammar(left)), Form::Grammar(right)) => {
            isomorphic(&useful::trimmed(left), &useful::trimmed(right), budget)
        }
        (Some(Form::Regex(left)), Form::Regex(right)) => Ok(left == right),
        _ => Ok(false),
    }
}

/// A hint, for an answer that is wrong in its language or in its method.
pub fn first_wrong_step(exercise: &Exercise, answer: &Language, budget: &mut Budget) -> Option<Diagnostic> {
    let given = exercise.given.as_ref()?;
    let (method, working) = given.method.as_ref()?;
    let step = match (&answer.form, working) {
        (_, Working::StateElimination(_)) => return None,
        (Form::Automaton(nfa), Working::Thompson(_)) => thompson::departure(&given.language, nfa, budget),
        (Form::Automaton(dfa), _) if method.gives() == Kind::Dfa => {
            deterministic::first_wrong_step(working, dfa, &answer.alphabet, budget)
        }
        _ => variants::of(&given.language, working, budget)
            .and_then(|variants| structural::first_wrong_step(&variants, working, answer, budget)),
    };
    let (message, span) = step.ok()??;
    Some(Diagnostic::note(Code::WrongStep, message).at(span))
}
