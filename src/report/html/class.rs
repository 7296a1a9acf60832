//! The instructor's report on the class. Unlike every other output, it holds nothing back.

use std::collections::HashMap;

use maud::{Markup, PreEscaped, html};
use rayon::prelude::*;

use super::review::reasons;
use super::{document, finding, href, prose, verdict};
use crate::exercise::{Exercise, Verdict};
use crate::grade::exhibit::{exhibit, in_full};
use crate::grade::{Outcome, Results};
use crate::model::phrase::{self, clip, count, visible};
use crate::model::{Code, Diagnostic, Keyword, Limits};
use crate::report::feedback::{self, score};
use crate::report::screen::badge;
use crate::report::{decimal, decisions, review, summary};

const GROUPS_SHOWN: usize = 3;
/// The most rows in a list of things to look at; the rest are in `results.json`.
const MOST_ROWS: usize = 1000;

struct Class<'a> {
    results: &'a Results,
    exercises: &'a [Exercise],
    limits: &'a Limits,
    /// Each student's page.
    pages: HashMap<&'a str, String>,
}

/// `file_names` has the name of each student's page, in order.
pub fn report(
    title: &str,
    results: &Results,
    exercises: &[Exercise],
    file_names: &[String],
    limits: &Limits,
) -> String {
    let pages =
        results.by_student().zip(file_names).map(|(outcomes, name)| (outcomes[0].student(), href(name))).collect();
    let class = Class { results, exercises, limits, pages };
    let sections: Vec<Markup> = (0..exercises.len()).into_par_iter().map(|at| class.wrong_languages(at)).collect();
    let body = html! {
        h1 { (visible(title)) }
        p.soft { (count(file_names.len(), "student")) ", " (count(exercises.len(), "exercise")) ". This page shows solutions: hand back only what is in " code { "feedback/" } "." }
        @if let Some(layout) = results.layout.as_ref().and_then(decisions::layout) { p.soft { (prose(&layout)) } }
        (finding::diagnostics(&class.diagnostics(|code| code == Code::GuessedLayout)))
        @if let Some(export) = &results.export { p.soft { (prose(&decisions::export(export))) } }
        (class.needs_a_person())
        (class.distribution())
        (class.pass_rates())
        (class.students())
        @for section in sections { (section) }
        script { (PreEscaped(include_str!("search.js"))) }
    };
    document(title, body)
}

impl Class<'_> {
    fn of_exercise(&self, at: usize) -> impl Iterator<Item = &Outcome> + Clone {
        self.results.results.iter().skip(at).step_by(self.exercises.len())
    }

    /// The first hundred of the class's diagnostics that are wanted; the rest are in `results.json`.
    fn diagnostics(&self, is_wanted: fn(Code) -> bool) -> Vec<Diagnostic> {
        self.results.diagnostics.iter().filter(|diagnostic| is_wanted(diagnostic.code)).take(100).cloned().collect()
    }

    fn link(&self, student: &str) -> Markup {
        html! { a href=[self.pages.get(student)] { (visible(&clip(student, 60))) } }
    }

    /// A row for an answer that could not be read or decided, with any doubts that it has besides.
    fn unresolved_row(&self, outcome: &Outcome) -> Markup {
        html! {
            tr {
                th { (self.link(outcome.student())) }
                td { (visible(&outcome.exercise)) }
                td {
                    (verdict(outcome.finding.verdict)) " " (prose(&clip(&summary::reason(outcome), 200)))
                    (reasons(&outcome.finding.review))
                }
            }
        }
    }

    fn doubtful_row(&self, shared: &review::Shared<'_>) -> Markup {
        html! {
            tr {
                th { (self.link(shared.student)) }
                td { @for outcome in &shared.outcomes {
                    div.result {
                        (visible(&outcome.exercise)) " " (verdict(outcome.finding.verdict)) " "
                        span.soft { (score(outcome.score, outcome.points)) }
                    }
                } }
                td { (reasons(shared.doubts)) }
            }
        }
    }

    fn needs_a_person(&self) -> Markup {
        let unresolved = review::unresolved(self.results);
        let mut rows: Vec<Markup> = unresolved.iter().map(|outcome| self.unresolved_row(outcome)).collect();
        let scored = self.results.results.iter().filter(|outcome| !review::is_unresolved(outcome));
        rows.extend(review::shared(scored).iter().map(|shared| self.doubtful_row(shared)));
        let doubtful = review::count_doubtful(&self.results.results);
        rows.extend(self.results.unmatched_details.iter().map(|file| html! {
            tr {
                th { @if let Some(student) = &file.student { (self.link(student)) } }
                td { @if let Some(nearest) = &file.nearest { (visible(nearest)) "?" } }
                td { strong.warning { "not graded" } " " code { (visible(&clip(&file.file, 200))) } ": " (prose(&clip(&file.reason, 200))) }
            }
        }));
        html! {
            section {
                h2 { "Needs a person" }
                @if rows.is_empty() && self.results.diagnostics.is_empty() { p { "Nothing: every file was read, matched and decided." } }
                @if doubtful > 0 { p { strong.flag { (review::tally(doubtful)) "." } " " (review::HOW_TO_SETTLE) } }
                @if !rows.is_empty() {
                    div.long tabindex="0" { table {
                        thead { tr { th { "Student" } th { "Exercise" } th { "Why" } } }
                        tbody { @for row in rows.iter().take(MOST_ROWS) { (row) } }
                    } }
                }
                @if rows.len() > MOST_ROWS { p { (rows.len() - MOST_ROWS) " more are in " code { "results.json" } "." } }
                (finding::diagnostics(&self.diagnostics(|code| code != Code::GuessedLayout)))
            }
        }
    }

    fn distribution(&self) -> Markup {
        let totals = self.results.by_student().map(feedback::total);
        let mut shares: Vec<f64> = totals
            .clone()
            .filter_map(|(earned, points)| Some(100.0 * earned? / points).filter(|_| points > 0.0))
            .collect();
        shares.sort_by(f64::total_cmp);
        let mut bins = [0_usize; 10];
        shares.iter().for_each(|share| bins[(share / 10.0).min(9.0) as usize] += 1);
        let (tallest, held) =
            (bins.iter().copied().fold(1, usize::max), totals.filter(|(earned, _)| earned.is_none()).count());
        html! {
            section {
                h2 { "Scores" }
                p {
                    @if !shares.is_empty() {
                        (format!("Mean {:.0}%, median {:.0}%. ", shares.iter().sum::<f64>() / shares.len() as f64, (shares[shares.len() / 2] + shares[(shares.len() - 1) / 2]) / 2.0))
                    }
                    @if held > 0 { span.undecided { "Left out until reviewed: " (count(held, "student")) "." } }
                }
                ol.bars aria-label="Students by share of the points" {
                    @for (bin, &students) in bins.iter().enumerate() {
                        li { (students) i style={ "height:" (90 * students / tallest) "px" } {} span.soft { (10 * bin) "%+" } }
                    }
                }
            }
        }
    }

    fn pass_rates(&self) -> Markup {
        let verdicts: Vec<Verdict> = Verdict::ALL
            .iter()
            .copied()
            .filter(|&each| self.results.results.iter().any(|outcome| outcome.finding.verdict == each))
            .collect();
        html! {
            section {
                h2 { "Exercises" }
                div.scroll tabindex="0" { table.grid {
                    thead { tr { th { "Exercise" } th { "Pass rate" } th { "Mean" } @for &each in &verdicts { th { (badge(each).0) " " (each) } } } }
                    tbody { @for (at, exercise) in self.exercises.iter().enumerate() {
                        @let outcomes = self.of_exercise(at);
                        @let rate = outcomes.clone().filter(|outcome| outcome.finding.verdict.passes()).count() as f64 / self.pages.len().max(1) as f64;
                        tr {
                            th { span.soft { (at + 1) ". " } @if outcomes.clone().any(|outcome| outcome.finding.group.is_some()) { a href={ "#e" (at) } { (visible(&exercise.id)) } } @else { (visible(&exercise.id)) } }
                            td { (format!("{:.0}% ", 100.0 * rate)) meter value=(format!("{rate:.2}")) aria-hidden="true" {} }
                            td { @if let Some(mean) = summary::mean(outcomes.clone()) { (format!("{:.0}%", 100.0 * mean)) } }
                            @for &each in &verdicts { td { @match outcomes.clone().filter(|outcome| outcome.finding.verdict == each).count() { 0 => span.soft { "–" }, number => (number) } } }
                        }
                    } }
                } }
            }
        }
    }

    fn students(&self) -> Markup {
        html! {
            section {
                div.head { h2 { "Students" } label { "Search " input #search type="search" placeholder="a name or a verdict"; } }
                p.soft {
                    "The columns are the exercises, as numbered above. ✎ marks an override, and "
                    (review::SIGN) " a doubt; search for " code { "doubtful" } " to see only those."
                }
                div.long tabindex="0" { table.grid {
                    thead { tr { th { "Student" } th { "Total" } @for (at, exercise) in self.exercises.iter().enumerate() { th title=(visible(&exercise.id)) { (at + 1) } } } }
                    tbody #students { @for outcomes in self.results.by_student() {
                        @let (student, (earned, points)) = (&outcomes[0].student, feedback::total(outcomes));
                        @let attempts = outcomes[0].finding.diagnostics.iter().any(|note| note.code == Code::SeveralAttempts).then_some("latest of several attempts");
                        @let name = student.full_name();
                        @let remarks = [name.as_deref(), student.late.then_some("late"), attempts].into_iter().flatten().collect::<Vec<_>>().join(", ");
                        tr {
                            th { (self.link(&student.student)) @if !remarks.is_empty() { " " span.soft { (visible(&clip(&remarks, 100))) } } }
                            td { (score(earned, points)) }
                            @for outcome in outcomes {
                                td.(outcome.finding.verdict).doubtful[outcome.is_doubtful()] {
                                    @if outcome.is_doubtful() { span.flag { (review::SIGN) } " " }
                                    @if outcome.overruled.is_some() { "✎" } (badge(outcome.finding.verdict).0) " " (outcome.score.map(decimal).unwrap_or_default())
                                }
                            }
                        }
                    } }
                } }
            }
        }
    }

    fn wrong_languages(&self, at: usize) -> Markup {
        let (exercise, groups) = (&self.exercises[at], Results::groups(self.of_exercise(at)));
        html! {
            @if !groups.is_empty() {
                section id={ "e" (at) } {
                    h2 { (at + 1) ". " (visible(&exercise.id)) span.soft { ": commonest wrong languages" } }
                    @if let Some(prompt) = &exercise.prompt { p.soft.prose { (super::lines(prompt)) } }
                    @for members in groups.iter().take(GROUPS_SHOWN) { (self.group(members, exercise)) }
                    @if groups.len() > GROUPS_SHOWN { p.soft { "There are " (phrase::thousands(groups.len() as u64)) " different wrong languages in all." } }
                }
            }
        }
    }

    /// A wrong language, shown by the first answer that has it.
    fn group(&self, members: &[&Outcome], exercise: &Exercise) -> Markup {
        let Some(own) = in_full(members[0], exercise, self.limits) else { return html! {} };
        html! {
            article {
                div.head { h3 { (count(members.len(), "student")) } span.soft { "group " code { (own.group.as_deref().unwrap_or("")) } } }
                p { @for (index, member) in members.iter().take(12).enumerate() { @if index > 0 { ", " } (self.link(member.student())) } @if members.len() > 12 { " and others" } }
                (finding::words(&own, 3, finding::word))
                @if let Some(exhibit) = exhibit(members[0], exercise, self.limits) { (finding::answer(&exhibit, own.run.as_deref())) }
                @if let Some(hint) = own.hints.first().filter(|hint| hint.code != Code::WrongPlace) { p { strong { "Hint: " } (prose(hint.message.trim_end_matches('.'))) "." } }
                @if let Some(repair) = &own.repair { (finding::edits(repair)) }
            }
        }
    }
}
