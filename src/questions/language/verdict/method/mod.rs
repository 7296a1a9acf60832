//! Whether an answer is what a construction gives, and if not, where it first departs.
//!
//! The language and the form have been checked by then. An answer may differ from the method's
//! result in names and order, and in the ways that textbooks differ from one another.

mod departure;
mod deterministic;
mod evened;
mod padded_regex;
mod pairing;
mod skeleton;
mod structural;
mod thompson;
pub mod unchanged;
mod variants;

use crate::language::construct::{Method, Working};
use crate::model::{Budget, Code, Diagnostic, Form, Kind, Language, OverBudget};
use crate::questions::language::question::LanguageQuestion;
use departure::Departure;

pub fn check(
    question: &LanguageQuestion,
    answer: &Language,
    budget: &mut Budget,
) -> Result<Option<Diagnostic>, OverBudget> {
    let Some(construction) = Construction::of(question) else { return unchanged::check(question, answer, budget) };
    if construction.is_followed_by(answer, budget)? {
        return Ok(None);
    }
    let message = format!("this is not what the method `{}` gives", construction.method);
    let help = "follow the method step by step, without simplifying; the names and the order of things do not matter";
    Ok(Some(Diagnostic::error(Code::WrongMethod, message).help(help)))
}

/// A hint, for an answer that is wrong in its language or in its method.
pub fn first_wrong_step(question: &LanguageQuestion, answer: &Language, budget: &mut Budget) -> Option<Diagnostic> {
    let construction = Construction::of(question)?;
    let Ok(Some(departure)) = construction.first_departure(answer, budget) else { return None };
    Some(Diagnostic::note(Code::WrongStep, departure.message).at(departure.span))
}

/// The method that an exercise asks for, carried out on its given.
struct Construction<'a> {
    question: &'a LanguageQuestion,
    given: &'a Language,
    method: Method,
    working: &'a Working,
}

impl<'a> Construction<'a> {
    fn of(question: &'a LanguageQuestion) -> Option<Self> {
        let given = question.given.as_ref()?;
        let (method, working) = given.method.as_ref()?;
        Some(Self { question, given: &given.language, method: *method, working })
    }

    fn is_followed_by(&self, answer: &Language, budget: &mut Budget) -> Result<bool, OverBudget> {
        // Minimal DFAs are all alike, and state elimination has many right results.
        if matches!(self.method, Method::Partition | Method::TableFilling | Method::StateElimination) {
            return Ok(true);
        }
        if let Form::Automaton(automaton) = &answer.form {
            if self.method == Method::Thompson {
                return Ok(thompson::departure(self.given, automaton, budget)?.is_none());
            }
            if self.method.gives() == Kind::Dfa {
                return deterministic::follows(self.working, automaton, &answer.alphabet, budget);
            }
        }
        let variants = variants::of(self.question, self.given, self.working, budget)?;
        structural::follows(&variants, &answer.form, budget)
    }

    fn first_departure(&self, answer: &Language, budget: &mut Budget) -> Result<Option<Departure>, OverBudget> {
        // A regex does not show the steps that led to it.
        if self.method == Method::StateElimination {
            return Ok(None);
        }
        if let Form::Automaton(automaton) = &answer.form {
            if self.method == Method::Thompson {
                return thompson::departure(self.given, automaton, budget);
            }
            if self.method.gives() == Kind::Dfa {
                return deterministic::first_departure(self.working, automaton, &answer.alphabet, budget);
            }
        }
        let variants = variants::of(self.question, self.given, self.working, budget)?;
        structural::first_departure(&variants, self.working, answer, budget)
    }
}
