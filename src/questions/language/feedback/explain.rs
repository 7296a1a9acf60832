//! Adds to a finding as much feedback as its level allows.

use super::diagnosis::{Diagnosis, Footing};
use super::{allowance, context_free, diff, repair, run};
use crate::exercise::{Finding, Level, Verdict};
use crate::model::{Code, Diagnostic, Source};
use crate::questions::language::verdict::method;

pub fn explain(finding: &mut Finding, diagnosis: &Diagnosis<'_>, source: &Source) {
    let level = diagnosis.task.level;
    if level >= Level::Counterexample {
        add_counterexamples(finding, diagnosis, source);
    }
    if level >= Level::Hint && finding.verdict.is_wrong() {
        let Hints { what, place } = hints(diagnosis, source);
        for hint in [what, place].into_iter().flatten() {
            finding.hints.push(hint.locate(source));
        }
        finding.word_diff = word_diff(diagnosis);
    }
    if level >= Level::Solution {
        add_solution(finding, diagnosis, source);
    }
}

fn add_counterexamples(finding: &mut Finding, diagnosis: &Diagnosis<'_>, source: &Source) {
    let answer = diagnosis.answer();
    let difference = &diagnosis.decision.difference;
    let Some(first) = difference.first() else { return };
    finding.wrongly_rejected = difference.missing.iter().map(|word| answer.alphabet.spell(word)).collect();
    finding.wrongly_accepted = difference.extra.iter().map(|word| answer.alphabet.spell(word)).collect();

    let is_accepted = difference.extra.first() == Some(first);
    if let Ok(run) = run::run(answer, first, source, &mut allowance()) {
        // This replay is on the form as written, so it checks the normalization too.
        assert!(run.accepted == is_accepted, "a run contradicts its counterexample");
        finding.run = Some(Box::new(run));
    }

    let drops_epsilon = diagnosis.task.question.is_some_and(|question| question.drops_epsilon);
    if drops_epsilon && is_accepted && first.is_empty() {
        let message = "in this exercise an ε-free grammar leaves the empty word out, even if the language has it";
        finding.diagnostics.push(Diagnostic::note(Code::OtherConvention, message));
    }
}

struct Hints {
    what: Option<Diagnostic>,
    place: Option<Diagnostic>,
}

/// At most two hints: what is wrong, and where. The instructor's own words come first.
fn hints(diagnosis: &Diagnosis<'_>, source: &Source) -> Hints {
    let foreseen = instructors_hint(diagnosis);

    // In a construction, the first wrong step says it all.
    if let Some(step) = first_wrong_step(diagnosis) {
        return Hints { what: foreseen, place: Some(step) };
    }

    // When one slip explains every wrong word, pointing at a place would mislead.
    if let Some(slip) = slip_that_explains_all(diagnosis, source) {
        return Hints { what: foreseen.or(Some(slip)), place: None };
    }

    let what = foreseen.or_else(|| what_is_wrong(diagnosis));
    Hints { what, place: place_of_fault(diagnosis) }
}

fn instructors_hint(diagnosis: &Diagnosis<'_>) -> Option<Diagnostic> {
    let mistake = diagnosis.mistake()?;
    Some(Diagnostic::note(Code::KnownMistake, mistake.message.as_str()))
}

fn first_wrong_step(diagnosis: &Diagnosis<'_>) -> Option<Diagnostic> {
    let question = diagnosis.task.question?;
    method::first_wrong_step(question, diagnosis.answer(), &mut allowance())
}

fn slip_that_explains_all(diagnosis: &Diagnosis<'_>, source: &Source) -> Option<Diagnostic> {
    if diagnosis.decision.verdict != Verdict::Incorrect {
        return None;
    }
    // The instructor's account of a mistake stands over any slip that happens to give the same language.
    if diagnosis.mistake().is_none()
        && let Some(case) = diagnosis.case()
        && let Some(slip) = case.whole_slip(source, diagnosis.task.options, &mut allowance())
    {
        return Some(slip);
    }
    context_free::other_convention(diagnosis.task, diagnosis.answer())
}

fn what_is_wrong(diagnosis: &Diagnosis<'_>) -> Option<Diagnostic> {
    diagnosis.case()?.what(&mut allowance())
}

fn place_of_fault(diagnosis: &Diagnosis<'_>) -> Option<Diagnostic> {
    match diagnosis.repair() {
        Some(found) => repair::place(found, diagnosis.answer()),
        None => diagnosis.case()?.confusion(&mut allowance()),
    }
}

fn word_diff(diagnosis: &Diagnosis<'_>) -> Option<String> {
    let decision = diagnosis.decision;
    if decision.verdict != Verdict::Incorrect {
        return None;
    }
    let reference = diagnosis.task.target.reference()?;
    let answer = decision.compiled.as_ref()?;
    diff::words(&reference.compiled, answer, &decision.language.alphabet, &mut allowance())
}

fn add_solution(finding: &mut Finding, diagnosis: &Diagnosis<'_>, source: &Source) {
    let answer = diagnosis.answer();
    if let Some(found) = diagnosis.repair() {
        finding.repair = Some(Box::new(repair::named(found, answer, source, diagnosis.task.options)));
    }
    if let Footing::Regular { reference_dfa, answer_dfa, .. } = diagnosis.footing {
        finding.table_diff = Some(diff::tables(reference_dfa, answer_dfa, &answer.alphabet));
    }
}
