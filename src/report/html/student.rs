//! A student's own page. It is made from that student's results alone, which are already
//! filtered to each exercise's feedback level.

use maud::{Markup, html};

use super::document::document;
use super::text::{lines, link_to_section, path, prose, section_id, verdict};
use super::{finding, review};
use crate::class::Unmatched;
use crate::exercise::{Exercise, Run, Verdict};
use crate::grade::exhibit::exhibit;
use crate::grade::{Outcome, Overruled};
use crate::model::Limits;
use crate::model::phrase::{list, visible};
use crate::report::figures::Total;
use crate::report::review::{MARK, shared};
use crate::report::wording::{self, MOST_NOT_GRADED, score, sentence};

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
    let student = &outcomes[0].student;
    let name = visible(student.name.as_ref().unwrap_or(&student.student));
    // For a single result, the table would only repeat the head of its section.
    let needs_table = outcomes.len() > 1 || !has_section(&outcomes[0]);
    let body = html! {
        p.soft { (visible(title)) }
        div.head { h1 { (name) } h1 { (Total::of(outcomes).shown()) } }
        @if needs_table { (table(outcomes)) }
        (doubts_without_section(outcomes))
        @if !unmatched.is_empty() { (not_graded(unmatched)) }
        (sections(outcomes, tasks, limits))
    };
    document(&format!("{title}: {name}"), body)
}

/// A missing answer of which nothing more is said has only its row in the table.
fn has_section(outcome: &Outcome) -> bool {
    let finding = &outcome.finding;
    finding.verdict != Verdict::Missing || outcome.overruled.is_some() || !finding.diagnostics.is_empty()
}

fn table(outcomes: &[Outcome]) -> Markup {
    html! {
        section {
            table.grid {
                thead { tr { th { "Exercise" } th { "Verdict" } th { "Score" } } }
                tbody { @for (at, outcome) in outcomes.iter().enumerate() { (row(at, outcome)) } }
            }
        }
    }
}

fn row(at: usize, outcome: &Outcome) -> Markup {
    let id = outcome.exercise();
    html! {
        tr {
            th style="white-space:normal" {
                @if has_section(outcome) { (link_to_section(at, id)) } @else { (visible(id)) }
            }
            td {
                (verdict(outcome.finding.verdict))
                @if outcome.is_doubtful() { div.flag { (MARK) } }
            }
            td { (score(outcome.score, outcome.points)) }
        }
    }
}

/// A result with a section has its doubts there.
fn doubts_without_section(outcomes: &[Outcome]) -> Markup {
    let without_section = outcomes.iter().filter(|outcome| !has_section(outcome));
    html! {
        @for shared in shared(without_section) {
            section {
                h2 { "In doubt: " (visible(&list(shared.exercises(), "and"))) }
                (review::for_student(shared.doubts))
            }
        }
    }
}

fn not_graded(unmatched: &[&Unmatched]) -> Markup {
    html! {
        section {
            h2 { "Not graded" }
            ul {
                @for file in unmatched.iter().take(MOST_NOT_GRADED) {
                    li { code { (path(&file.file)) } ": " (prose(&file.reason)) }
                }
            }
        }
    }
}

fn sections(outcomes: &[Outcome], tasks: &Tasks<'_>, limits: &Limits) -> Markup {
    html! {
        @for (at, (outcome, exercise)) in outcomes.iter().zip(tasks.exercises).enumerate() {
            @if has_section(outcome) {
                section id=(section_id(at)) { (result(outcome, exercise, &tasks.drawn[at], limits)) }
            }
        }
    }
}

fn result(outcome: &Outcome, exercise: &Exercise, task: &Markup, limits: &Limits) -> Markup {
    let finding = &outcome.finding;
    html! {
        div.head {
            h2 { (visible(exercise.title.as_ref().unwrap_or(&exercise.id))) }
            span { (verdict(finding.verdict)) "  " (score(outcome.score, outcome.points)) }
        }
        div.soft { (task) }
        @if let Some(overruled) = &outcome.overruled { (instructors_word(overruled)) }
        (review::for_student(&finding.review))
        @if let Some(meaning) = wording::meaning(finding) { p { (meaning) } }
        (finding::words(finding, usize::MAX, finding::word))
        (your_answer(outcome, exercise, limits))
        @if let Some(shown) = &finding.run { (run(shown)) }
        (finding::details(finding))
        (score_reason(outcome))
    }
}

fn instructors_word(overruled: &Overruled) -> Markup {
    html! {
        div.aside {
            strong { (wording::override_heading(overruled)) }
            @if let Some(comment) = &overruled.comment { p.prose { (lines(comment)) } }
        }
    }
}

fn your_answer(outcome: &Outcome, exercise: &Exercise, limits: &Limits) -> Markup {
    let Some(exhibit) = exhibit(outcome, exercise, limits) else { return html! {} };
    let file = outcome.file.as_deref().unwrap_or("");
    html! {
        h3 { "Your answer " span.soft { (path(file)) } }
        (finding::answer(&exhibit, outcome.finding.run.as_deref()))
    }
}

fn run(run: &Run) -> Markup {
    html! {
        @if !run.steps.is_empty() { pre { (visible(&run.steps.join(" "))) } }
        p { "On " (finding::word(&run.word)) ": " (prose(&sentence(&run.summary))) }
    }
}

/// The reason is for the score that Nerode gave, and not for one that a person put in its place.
fn score_reason(outcome: &Outcome) -> Markup {
    match &outcome.finding.score_reason {
        Some(reason) if !outcome.has_set_score() => html! { p.soft { (reason) } },
        _ => html! {},
    }
}
