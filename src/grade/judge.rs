//! One answer against one reference: the verdict, under the reading that suits it best.

use super::explain::explain;
use super::{Finding, Verdict, form, method, sealed};
use crate::course::{Exercise, Level, Target};
use crate::model::phrase::count;
use crate::model::{Budget, Code, Diagnostic, Language, Limits, OverBudget, Source};
use crate::regular::compare::{Comparison, Difference, compare};
use crate::regular::compile::Compiled;
use crate::syntax::decode::Decoded;
use crate::syntax::{self, Options, Reading};

/// How many misjudged words are listed in each direction.
const WORDS_LISTED: usize = 5;

/// A pack's starter files say this. One with nothing else but comments has not been started.
pub const STARTER_LINE: &str = "Write your answer below";

/// What an answer is held against.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub target: &'a Target,
    /// With none, any form will do, and nothing is scored.
    pub exercise: Option<&'a Exercise>,
    pub level: Level,
    /// How the answer is read.
    pub options: Options<'a>,
}

/// One reading of an answer, decided.
pub struct Decision {
    pub language: Language,
    pub compiled: Option<Compiled>,
    pub verdict: Verdict,
    pub difference: Difference,
    pub checked_up_to: Option<usize>,
    /// What is wrong with its form, or why it is undecided.
    pub diagnostics: Vec<Diagnostic>,
}

pub fn judge(exercise: &Exercise, decoded: &Decoded, level: Level, limits: &Limits) -> Finding {
    let task = Task { target: &exercise.target, exercise: Some(exercise), level, options: exercise.options(limits) };
    let mut finding = match syntax::read(&decoded.source, task.options) {
        Ok(reading) => judge_reading(&task, reading, &decoded.source),
        Err(errors) if errors[0].code == Code::EmptyFile && decoded.source.text.contains(STARTER_LINE) => {
            Finding::new(Verdict::Missing, Vec::new())
        }
        Err(diagnostics) => Finding::new(Verdict::Invalid, diagnostics),
    };
    finding.diagnostics.extend(decoded.warning.clone());
    finding
}

/// Judges a text that has been read over the reference's alphabet.
pub fn judge_reading(task: &Task<'_>, reading: Reading, source: &Source) -> Finding {
    let Task { target, exercise, options: Options { limits, .. }, .. } = *task;
    let Reading { language, alternatives, mut diagnostics, .. } = reading;
    let mut budget = limits.budget();
    let mut decision = decide(target, exercise, language, &mut budget);
    // An answer is right if it is right under any reading, so one that is undecided leaves it open.
    let merit = |decision: &Decision| match decision.verdict {
        Verdict::Correct => 4,
        Verdict::Undecided if decision.compiled.as_ref().is_none_or(|compiled| compiled.nfa().is_some()) => 3,
        Verdict::WrongForm => 2,
        Verdict::Undecided => 1,
        _ => 0,
    };
    for form in alternatives {
        if decision.verdict != Verdict::Correct {
            let other =
                decide(target, exercise, Language { alphabet: decision.language.alphabet.clone(), form }, &mut budget);
            if merit(&other) > merit(&decision) {
                decision = other;
                for warning in diagnostics
                    .iter_mut()
                    .filter(|each| matches!(each.code, Code::AmbiguousSplit | Code::AmbiguousSymbol))
                {
                    warning.message = warning.message.replacen("is read as", "can be read as", 1);
                }
                diagnostics.push(Diagnostic::note(
                    Code::AmbiguousSplit,
                    "the answer has more than one reading, and is judged by the one that suits it best",
                ));
            }
        }
    }
    diagnostics.splice(0..0, decision.diagnostics.iter().cloned().map(|diagnostic| diagnostic.locate(source)));
    let mut finding = Finding { checked_up_to: decision.checked_up_to, ..Finding::new(decision.verdict, diagnostics) };
    explain(&mut finding, &decision, task, source);
    finding
}

pub fn decide(target: &Target, exercise: Option<&Exercise>, language: Language, budget: &mut Budget) -> Decision {
    let mut decision = Decision {
        language,
        compiled: None,
        verdict: Verdict::Undecided,
        difference: Difference::default(),
        checked_up_to: None,
        diagnostics: Vec::new(),
    };
    // The form comes first and may take a quarter, since a search can use up all that it is given.
    let faults = exercise.map_or(Ok(Vec::new()), |exercise| {
        budget.share(budget.left() / 4, |budget| form::check(exercise, &decision.language, budget))
    });
    decision.compiled = Compiled::new(&decision.language, budget).ok();
    let alphabet = &decision.language.alphabet;
    let comparison = match (target, exercise, &decision.compiled) {
        (Target::Open(reference), _, Some(compiled)) => compare(
            &reference.compiled,
            compiled,
            alphabet.len().max(reference.language.alphabet.len()),
            WORDS_LISTED,
            budget,
        ),
        (Target::Sealed(seal), Some(exercise), Some(compiled)) => {
            sealed::compare(seal, exercise, compiled, alphabet, budget)
        }
        _ => Comparison::Undecided { agree_below: 0 },
    };
    decision.diagnostics = faults.clone().unwrap_or_default();
    match comparison {
        Comparison::Different(difference) => (decision.verdict, decision.difference) = (Verdict::Incorrect, difference),
        Comparison::Equal => {
            let departure = |exercise| method::check(exercise, &decision.language, budget);
            let faults = faults.and_then(|faults| {
                if faults.is_empty() { exercise.map_or(Ok(None), departure).map(Vec::from_iter) } else { Ok(faults) }
            });
            (decision.verdict, decision.diagnostics) = match faults {
                Ok(faults) => (if faults.is_empty() { Verdict::Correct } else { Verdict::WrongForm }, faults),
                Err(OverBudget) => (
                    Verdict::Undecided,
                    vec![over_budget(
                        "the language is right, but the budget ran out while its form was being checked".to_owned(),
                    )],
                ),
            };
        }
        Comparison::Undecided { agree_below } => {
            decision.checked_up_to = agree_below.checked_sub(1);
            let checked = decision
                .checked_up_to
                .map_or(String::new(), |length| format!("; no word of up to {} is misjudged", count(length, "symbol")));
            let is_context_free = [target.reference().map(|reference| &reference.compiled), decision.compiled.as_ref()]
                .into_iter()
                .flatten()
                .any(|compiled| compiled.nfa().is_none());
            // Whatever its language, a grammar that breaks the form asked for is not right.
            if is_context_free && agree_below > 0 && decision.diagnostics.iter().any(Diagnostic::is_error) {
                decision.verdict = Verdict::WrongForm;
            }
            decision.diagnostics.push(match is_context_free {
                true => Diagnostic::warning(
                    Code::NotRegular,
                    format!("a context-free grammar's language cannot be proved equal to another{checked}"),
                )
                .help("a right-linear or left-linear grammar can be"),
                false => over_budget(format!("the budget ran out before the languages were compared in full{checked}")),
            });
        }
    }
    decision
}

fn over_budget(message: String) -> Diagnostic {
    Diagnostic::warning(Code::OverBudget, message).help(
        "this does not mean that the answer is wrong; a person should look, or try again with a larger `--budget`",
    )
}
