//! How the class did: the spread of its totals, and each exercise's verdicts.

use maud::{Markup, html};

use crate::exercise::{Exercise, Verdict};
use crate::grade::Results;
use crate::model::Keyword;
use crate::model::phrase::{count, visible};
use crate::report::figures::{self, OnExercise, Total};
use crate::report::html::text::{link_to_section, sign};
use crate::report::wording::percent;

const BARS: usize = 10;
const PERCENT_IN_A_BAR: usize = 100 / BARS;
const TALLEST_BAR_IN_PIXELS: usize = 90;

pub fn distribution(results: &Results) -> Markup {
    let mut percentages = Vec::new();
    let mut left_out = 0;
    for total in results.by_student().map(Total::of) {
        match total.earned {
            Some(earned) if total.points > 0.0 => percentages.push(100.0 * earned / total.points),
            // There is no share of no points.
            Some(_) => {}
            None => left_out += 1,
        }
    }
    percentages.sort_by(f64::total_cmp);

    html! {
        section {
            h2 { "Scores" }
            p {
                @if !percentages.is_empty() { (mean_and_median(&percentages)) }
                @if left_out > 0 {
                    span.undecided { "Left out until reviewed: " (count(left_out, "student")) "." }
                }
            }
            (histogram(&percentages))
        }
    }
}

fn mean_and_median(sorted: &[f64]) -> String {
    let mean = sorted.iter().sum::<f64>() / sorted.len() as f64;
    // Of an odd number, these two are the same.
    let upper_middle = sorted[sorted.len() / 2];
    let lower_middle = sorted[(sorted.len() - 1) / 2];
    let median = (upper_middle + lower_middle) / 2.0;
    format!("Mean {mean:.0}%, median {median:.0}%. ")
}

fn histogram(percentages: &[f64]) -> Markup {
    let mut bars = [0_usize; BARS];
    for percentage in percentages {
        // Full marks, and any more than that, go in the last bar.
        let bar = (percentage / PERCENT_IN_A_BAR as f64).min((BARS - 1) as f64);
        bars[bar as usize] += 1;
    }
    // At least one, since the heights are divided by it.
    let tallest = bars.into_iter().fold(1, usize::max);

    html! {
        ol.bars aria-label="Students by share of the points" {
            @for (bar, students) in bars.into_iter().enumerate() {
                li {
                    (students)
                    i style={ "height:" (TALLEST_BAR_IN_PIXELS * students / tallest) "px" } {}
                    span.soft { (PERCENT_IN_A_BAR * bar) "%+" }
                }
            }
        }
    }
}

pub fn pass_rates(results: &Results, exercises: &[Exercise], students: usize) -> Markup {
    let mut verdicts = Verdict::ALL.to_vec();
    verdicts.retain(|&verdict| figures::occurs(verdict, results));
    html! {
        section {
            h2 { "Exercises" }
            div.scroll tabindex="0" {
                table.grid {
                    thead { (headings(&verdicts)) }
                    tbody {
                        @for (at, exercise) in exercises.iter().enumerate() {
                            @let answers = OnExercise::new(results, at, exercises.len());
                            tr { (name(at, exercise, answers)) (cells(answers, students, &verdicts)) }
                        }
                    }
                }
            }
        }
    }
}

fn headings(verdicts: &[Verdict]) -> Markup {
    html! {
        tr {
            th { "Exercise" }
            th { "Pass rate" }
            th { "Mean" }
            @for &verdict in verdicts { th { (sign(verdict)) " " (verdict) } }
        }
    }
}

fn name(at: usize, exercise: &Exercise, answers: OnExercise<'_>) -> Markup {
    // Only an exercise with a wrong language has a section below.
    let has_section = answers.outcomes().any(|outcome| outcome.finding.group.is_some());
    html! {
        th {
            span.soft { (at + 1) ". " }
            @if has_section { (link_to_section(at, &exercise.id)) } @else { (visible(&exercise.id)) }
        }
    }
}

fn cells(answers: OnExercise<'_>, students: usize, verdicts: &[Verdict]) -> Markup {
    let pass_rate = figures::count_passes(answers.outcomes()) as f64 / students.max(1) as f64;
    html! {
        td { (percent(pass_rate)) " " meter value=(format!("{pass_rate:.2}")) aria-hidden="true" {} }
        td { @if let Some(mean) = answers.mean() { (percent(mean)) } }
        @for &verdict in verdicts { td { (count_or_dash(answers.count(verdict))) } }
    }
}

fn count_or_dash(number: usize) -> Markup {
    match number {
        0 => html! { span.soft { "–" } },
        _ => html! { (number) },
    }
}
