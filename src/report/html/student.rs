//! A student's own page. It is made from that student's results alone, which are already
//! filtered to each exercise's feedback level.

use maud::{Markup, html};

use super::{document, finding, lines, prose, review, verdict};
use crate::class::Unmatched;
use crate::exercise::{Exercise, Verdict};
use crate::grade::Outcome;
use crate::grade::exhibit::exhibit;
use crate::model::Limits;
use crate::model::phrase::{clip, list, visible};
use crate::report::feedback::{self, score, sentence};
use crate::report::review::{MARK, shared};

/// Each exercise's prompt and given, which are the same on every page.
pub struct Tasks<'a> {
    exercises: &'a [Exercise],
    drawn: Vec<Markup>,
}

impl<'a> Tasks<'a> {
    pub fn new(exercises: &'a [Exercise]) -> Self {
        Self { exercises, drawn: exercises.iter().map(finding::task).collect() }
    }
}

pub fn page(title: &str, outcomes: &[Outcome], tasks: &Tasks<'_>, unmatched: &[&Unmatched], limits: &Limits) -> String {
    let (student, (earned, points)) = (&outcomes[0].student, feedback::total(outcomes));
    let name = visible(student.name.as_ref().unwrap_or(&student.student));
    let is_shown = |outcome: &Outcome| {
        outcome.finding.verdict != Verdict::Missing
            || outcome.overruled.is_some()
            || !outcome.finding.diagnostics.is_empty()
    };
    let body = html! {
        p.soft { (visible(title)) }
        div.head { h1 { (name) } h1 { (score(earned, points)) } }
        @if outcomes.len() > 1 || !is_shown(&outcomes[0]) {
            section { table.grid {
                thead { tr { th { "Exercise" } th { "Verdict" } th { "Score" } } }
                tbody { @for (index, outcome) in outcomes.iter().enumerate() {
                    tr {
                        th style="white-space:normal" { @if is_shown(outcome) { a href={ "#e" (index) } { (visible(&outcome.exercise)) } } @else { (visible(&outcome.exercise)) } }
                        td { (verdict(outcome.finding.verdict)) @if outcome.is_doubtful() { div.flag { (MARK) } } }
                        td { (score(outcome.score, outcome.points)) }
                    }
                } }
            } }
        }
        // A result with a section of its own has its doubts there.
        @for shared in shared(outcomes.iter().filter(|outcome| !is_shown(outcome))) {
            section {
                h2 { "In doubt: " (visible(&list(shared.outcomes.iter().map(|outcome| outcome.exercise()), "and"))) }
                (review::for_student(shared.doubts))
            }
        }
        @if !unmatched.is_empty() {
            section { h2 { "Not graded" } ul { @for file in unmatched.iter().take(20) { li { code { (visible(&clip(&file.file, 200))) } ": " (prose(&file.reason)) } } } }
        }
        @for (index, (outcome, exercise)) in outcomes.iter().zip(tasks.exercises).enumerate().filter(|(_, (outcome, _))| is_shown(outcome)) {
            section id={ "e" (index) } { (result(outcome, exercise, &tasks.drawn[index], limits)) }
        }
    };
    document(&format!("{title}: {name}"), body)
}

fn result(outcome: &Outcome, exercise: &Exercise, task: &Markup, limits: &Limits) -> Markup {
    let own = &outcome.finding;
    html! {
        div.head {
            h2 { (visible(exercise.title.as_ref().unwrap_or(&exercise.id))) }
            span { (verdict(own.verdict)) "  " (score(outcome.score, outcome.points)) }
        }
        div.soft { (task) }
        @if let Some(overruled) = &outcome.overruled {
            div.aside { strong { (feedback::overruled(overruled)) } @if let Some(comment) = &overruled.comment { p.prose { (lines(comment)) } } }
        }
        (review::for_student(&own.review))
        @if let Some(meaning) = feedback::meaning(own) { p { (meaning) } }
        (finding::words(own, usize::MAX, finding::word))
        @if let Some(exhibit) = exhibit(outcome, exercise, limits) {
            h3 { "Your answer " span.soft { (visible(&clip(outcome.file.as_deref().unwrap_or(""), 200))) } }
            (finding::answer(&exhibit, own.run.as_deref()))
        }
        @if let Some(run) = &own.run {
            @if !run.steps.is_empty() { pre { (visible(&run.steps.join(" "))) } }
            p { "On " (finding::word(&run.word)) ": " (prose(&sentence(&run.summary))) }
        }
        (finding::details(own))
        @if let Some(reason) = own.score_reason.as_ref().filter(|_| outcome.overruled.as_ref().is_none_or(|overruled| overruled.score.is_none())) { p.soft { (reason) } }
    }
}
