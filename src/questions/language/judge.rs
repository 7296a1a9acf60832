//! One answer against one reference: read it, decide it, score it and explain it.

use super::demands::Requirement;
use super::feedback::diagnosis::Diagnosis;
use super::feedback::explain::explain;
use super::question::LanguageQuestion;
use super::reference::{Reference, Target};
use super::score;
use super::verdict::decide::Task;
use super::verdict::readings::{self, Judged};
use crate::exercise::{Finding, Level, Verdict};
use crate::model::phrase::count;
use crate::model::{Code, Diagnostic, Limits, Source};
use crate::syntax::{self, Options, Reading};

pub fn judge(question: &LanguageQuestion, answer: &Source, level: Level, limits: &Limits) -> Finding {
    let task = Task { target: &question.target, question: Some(question), level, options: question.options(limits) };
    match syntax::read(answer, task.options) {
        Ok(reading) => judge_reading(&task, reading, answer),
        Err(errors) => Finding::new(Verdict::Invalid, errors),
    }
}

/// Holds a text against a bare language, with no exercise. It has been read with `options`, over the same alphabet.
pub fn against(reference: Reference, reading: Reading, source: &Source, level: Level, options: Options<'_>) -> Finding {
    let target = Target::Open(Box::new(reference));
    judge_reading(&Task { target: &target, question: None, level, options }, reading, source)
}

fn judge_reading(task: &Task<'_>, reading: Reading, source: &Source) -> Finding {
    let judged = readings::best(task, reading);
    let doubts = readings::doubts(&judged);
    let Judged { reading, decision, likeliest, .. } = judged;

    let mut finding = Finding::new(decision.verdict, Vec::new());
    finding.review = doubts;
    finding.proof = decision.proof;
    finding.checked_up_to = decision.checked_up_to;
    for fault in &decision.diagnostics {
        finding.diagnostics.push(fault.clone().locate(source));
    }
    finding.diagnostics.extend(reading.diagnostics);

    let diagnosis = Diagnosis::new(task, &decision);
    finding.group = diagnosis.group();
    // Overrides name groups, so a wrong answer stays in that of its likeliest reading.
    if finding.group.is_some()
        && let Some(likeliest) = &likeliest
    {
        finding.group = Diagnosis::new(task, likeliest).group();
    }

    if let Some(question) = task.question {
        if decision.verdict.passes() && question.demands.has(Requirement::Unambiguous) {
            finding.diagnostics.push(ambiguity_is_undecidable(question));
        }
        score::award(&mut finding, question, &diagnosis);
    }
    explain(&mut finding, &diagnosis, source);
    finding
}

fn ambiguity_is_undecidable(question: &LanguageQuestion) -> Diagnostic {
    let length = count(question.min_checked_length, "symbol");
    let message = format!("no word of up to {length} has two parse trees; that cannot be decided for all words");
    Diagnostic::note(Code::Unproved, message)
}
