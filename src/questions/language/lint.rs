//! Hands in a construction exercise's own solution, and then its given, to see that each fares as it should.

use super::question::{Given, LanguageQuestion};
use super::verdict::{form, method};
use crate::language::compile::Compiled;
use crate::model::{Budget, Code, Diagnostic, Language, Limits, OverBudget};

/// A check that runs out of steps finds nothing.
pub fn construction(question: &LanguageQuestion, limits: &Limits) -> Option<Diagnostic> {
    let given = question.given.as_ref()?;
    let mut budget = limits.for_course_files().budget();
    if let Some(error) = failing_solution(question, given, &mut budget).ok()? {
        return Some(error);
    }
    if given_passes(question, &given.language, &mut budget).ok()? {
        let message = "the given is already a right answer, so there is nothing to convert";
        return Some(Diagnostic::warning(Code::Unchanged, message));
    }
    None
}

fn failing_solution(
    question: &LanguageQuestion,
    given: &Given,
    budget: &mut Budget,
) -> Result<Option<Diagnostic>, OverBudget> {
    let Some((method, working)) = &given.method else { return Ok(None) };
    let solution = Language { alphabet: given.language.alphabet.clone(), form: working.result() };
    for fault in form::check(question, &solution, budget)? {
        // A student can add a dead state or drop useless parts, and still follow the method.
        if matches!(fault.code, Code::Incomplete | Code::Useless) {
            continue;
        }
        let message = format!("no answer can meet this exercise: in what `{method}` gives, {}", fault.message);
        let error = Diagnostic::error(Code::Unsatisfiable, message);
        return Ok(Some(error.help("change `answer`, `require` or `max_states`")));
    }
    Ok(None)
}

fn given_passes(question: &LanguageQuestion, given: &Language, budget: &mut Budget) -> Result<bool, OverBudget> {
    // A given with the empty word then has a word too many.
    if question.drops_epsilon && Compiled::new(given, budget)?.replay(&[], budget)? {
        return Ok(false);
    }
    if !form::check(question, given, budget)?.is_empty() {
        return Ok(false);
    }
    Ok(method::check(question, given, budget)?.is_none())
}
