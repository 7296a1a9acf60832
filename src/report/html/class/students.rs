//! The grid of every student's results. `search.js` finds its field and its rows by their ids.

use maud::{Markup, html};

use super::links::Links;
use crate::exercise::Exercise;
use crate::grade::{Outcome, Results};
use crate::model::phrase::{clip, visible};
use crate::report::figures::{self, Total};
use crate::report::html::text::sign;
use crate::report::{decimal, review};

/// In characters.
const LONGEST_REMARKS: usize = 100;

pub fn section(results: &Results, exercises: &[Exercise], links: &Links<'_>) -> Markup {
    html! {
        section {
            div.head {
                h2 { "Students" }
                label { "Search " input #search type="search" placeholder="a name or a verdict"; }
            }
            p.soft {
                "The columns are the exercises, as numbered above. ✎ marks an override, and "
                (review::SIGN) " a doubt; search for " code { "doubtful" } " to see only those."
            }
            div.long tabindex="0" {
                table.grid {
                    thead { (headings(exercises)) }
                    tbody #students { @for outcomes in results.by_student() { (row(outcomes, links)) } }
                }
            }
        }
    }
}

fn headings(exercises: &[Exercise]) -> Markup {
    html! {
        tr {
            th { "Student" }
            th { "Total" }
            @for (at, exercise) in exercises.iter().enumerate() {
                th title=(visible(&exercise.id)) { (at + 1) }
            }
        }
    }
}

fn row(outcomes: &[Outcome], links: &Links<'_>) -> Markup {
    let remarks = remarks(outcomes);
    html! {
        tr {
            th {
                (links.to(outcomes[0].student()))
                @if !remarks.is_empty() { " " span.soft { (visible(&clip(&remarks, LONGEST_REMARKS))) } }
            }
            td { (Total::of(outcomes).shown()) }
            @for outcome in outcomes { (cell(outcome)) }
        }
    }
}

fn remarks(outcomes: &[Outcome]) -> String {
    let student = &outcomes[0].student;
    let mut remarks = Vec::from_iter(student.full_name());
    if student.late {
        remarks.push("late".to_owned());
    }
    if figures::several_attempts(outcomes).is_some() {
        remarks.push("latest of several attempts".to_owned());
    }
    remarks.join(", ")
}

fn cell(outcome: &Outcome) -> Markup {
    let verdict = outcome.finding.verdict;
    html! {
        td.(verdict).doubtful[outcome.is_doubtful()] {
            @if outcome.is_doubtful() { span.flag { (review::SIGN) } " " }
            @if outcome.overruled.is_some() { "✎" }
            (sign(verdict)) " "
            @if let Some(score) = outcome.score { (decimal(score)) }
        }
    }
}
