//! What the instructor has to look at: answers without a score, doubts, and files that were not graded.

use maud::{Markup, html};

use super::links::Links;
use crate::class::Unmatched;
use crate::grade::{Outcome, Results};
use crate::model::phrase::{clip, visible};
use crate::model::{Code, Diagnostic};
use crate::report::html::finding;
use crate::report::html::review::reasons;
use crate::report::html::text::{path, prose, verdict};
use crate::report::{review, wording};

// What goes beyond these is in `results.json`.
const MOST_ROWS: usize = 1000;
const MOST_DIAGNOSTICS: usize = 100;
/// In characters.
const LONGEST_REASON: usize = 200;

/// These go at the top: if the layout is wrong, so is all that follows.
pub fn doubts_of_layout(results: &Results) -> Markup {
    diagnostics(results, |code| code == Code::GuessedLayout)
}

fn other_diagnostics(results: &Results) -> Markup {
    diagnostics(results, |code| code != Code::GuessedLayout)
}

fn diagnostics(results: &Results, is_wanted: fn(Code) -> bool) -> Markup {
    let wanted = results.diagnostics.iter().filter(|diagnostic| is_wanted(diagnostic.code));
    let shown: Vec<Diagnostic> = wanted.take(MOST_DIAGNOSTICS).cloned().collect();
    finding::diagnostics(&shown)
}

pub fn needs_a_person(results: &Results, links: &Links<'_>) -> Markup {
    let rows = rows(results, links);
    let doubtful = review::count_doubtful(&results.results);
    html! {
        section {
            h2 { "Needs a person" }
            @if rows.is_empty() && results.diagnostics.is_empty() {
                p { "Nothing: every file was read, matched and decided." }
            }
            @if doubtful > 0 {
                p { strong.flag { (review::tally(doubtful)) "." } " " (review::HOW_TO_SETTLE) }
            }
            @if !rows.is_empty() { (table(&rows)) }
            (other_diagnostics(results))
        }
    }
}

fn table(rows: &[Markup]) -> Markup {
    html! {
        div.long tabindex="0" {
            table {
                thead { tr { th { "Student" } th { "Exercise" } th { "Why" } } }
                tbody { @for row in rows.iter().take(MOST_ROWS) { (row) } }
            }
        }
        @if rows.len() > MOST_ROWS {
            p { (rows.len() - MOST_ROWS) " more are in " code { "results.json" } "." }
        }
    }
}

fn rows(results: &Results, links: &Links<'_>) -> Vec<Markup> {
    let mut rows = Vec::new();
    for outcome in review::unresolved(results) {
        rows.push(unresolved_row(outcome, links));
    }
    // An unresolved answer has its doubts in the row above.
    let scored = results.results.iter().filter(|outcome| !review::is_unresolved(outcome));
    for shared in review::shared(scored) {
        rows.push(doubtful_row(&shared, links));
    }
    for file in &results.unmatched_details {
        rows.push(not_graded_row(file, links));
    }
    rows
}

/// A row for an answer that could not be read or decided, with any doubts that it has besides.
fn unresolved_row(outcome: &Outcome, links: &Links<'_>) -> Markup {
    let finding = &outcome.finding;
    html! {
        tr {
            th { (links.to(outcome.student())) }
            td { (visible(&outcome.exercise)) }
            td {
                (verdict(finding.verdict)) " " (prose(&clip(&wording::reason(finding), LONGEST_REASON)))
                (reasons(&finding.review))
            }
        }
    }
}

fn doubtful_row(shared: &review::Shared<'_>, links: &Links<'_>) -> Markup {
    html! {
        tr {
            th { (links.to(shared.student)) }
            td { @for outcome in &shared.outcomes { (in_brief(outcome)) } }
            td { (reasons(shared.doubts)) }
        }
    }
}

fn in_brief(outcome: &Outcome) -> Markup {
    html! {
        div.result {
            (visible(&outcome.exercise)) " " (verdict(outcome.finding.verdict)) " "
            span.soft { (wording::score(outcome.score, outcome.points)) }
        }
    }
}

fn not_graded_row(file: &Unmatched, links: &Links<'_>) -> Markup {
    html! {
        tr {
            th { @if let Some(student) = &file.student { (links.to(student)) } }
            td { @if let Some(nearest) = &file.nearest { (visible(nearest)) "?" } }
            td {
                strong.warning { "not graded" } " "
                code { (path(&file.file)) } ": "
                (prose(&clip(&file.reason, LONGEST_REASON)))
            }
        }
    }
}
