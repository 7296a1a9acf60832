//! The smallest repair within the exercise's form, and what the student is told of it.

mod hint;
mod naming;

pub use hint::place;
pub use naming::named;

use crate::language::repair::{self, Goal, Repair};
use crate::model::{Budget, Code, Dfa, Diagnostic, Form, Language, OverBudget, steps};
use crate::questions::language::demands::{Demands, Requirement};
use crate::questions::language::question::LanguageQuestion;
use crate::questions::language::verdict::{form, method};

/// `faults` are those of the answer's form, which a repair has to mend too.
pub fn find(
    answer: &Language,
    target: &Dfa,
    question: Option<&LanguageQuestion>,
    faults: &[Diagnostic],
) -> Option<Repair> {
    let mut budget = Budget::new(steps::REPAIR);
    let mut goal = Goal::new(target, &answer.alphabet);
    let Some(question) = question else { return repair::repair(&answer.form, goal, &mut budget) };

    let demands = form::demands(question);
    if is_beyond_repair(&answer.form, target, &demands, faults) {
        return None;
    }
    goal.deterministic = demands.wants_dfa();
    goal.complete = demands.has(Requirement::Complete);
    goal.epsilon_free = demands.has(Requirement::EpsilonFree);
    goal.side = form::side_asked_for(demands.kind);

    // Checking each candidate in full costs steps, so it is left out where only the kind is asked for, and is right.
    let fits = |form: &Form, budget: &mut Budget| {
        let mended = Language { alphabet: answer.alphabet.clone(), form: form.clone() };
        has_form_and_method(question, &mended, budget)
    };
    let asks_for_more = !demands.require.is_empty() || demands.max_states.is_some() || question.given.is_some();
    if asks_for_more || !faults.is_empty() {
        goal.fits = Some(&fits);
    }
    repair::repair(&answer.form, goal, &mut budget)
}

/// No edit changes the kind of an answer, or takes a state away.
fn is_beyond_repair(answer: &Form, target: &Dfa, demands: &Demands, faults: &[Diagnostic]) -> bool {
    // A minimal answer may have one state more than the target, since a dead state is excused.
    if let Form::Automaton(automaton) = answer
        && demands.has(Requirement::Minimal)
        && automaton.states.len() > target.len() + 1
    {
        return true;
    }
    faults.iter().any(|fault| matches!(fault.code, Code::WrongKind | Code::TooManyStates))
}

fn has_form_and_method(
    question: &LanguageQuestion,
    answer: &Language,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    if !form::check(question, answer, budget)?.is_empty() {
        return Ok(false);
    }
    Ok(method::check(question, answer, budget)?.is_none())
}
