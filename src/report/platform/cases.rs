//! Results and lint findings as test cases, which is how CI services see them.

use rayon::prelude::*;

use crate::course::{Course, Listed, MANIFEST};
use crate::exercise::Verdict;
use crate::grade::{Outcome, Results};
use crate::model::{Diagnostic, Doubt};
use crate::report::screen::{PLAIN, Screen};
use crate::report::{diagnostics, feedback, review, wording};

/// The suite of a course's own cases. Any other is a student's.
pub const LINT_SUITE: &str = "lint";

/// The most characters of a case's details that go in a report.
pub const LONGEST_DETAILS: usize = 4000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Passed,
    Failed,
    /// Neither: a person has to look.
    Open,
}

pub struct Case<'a> {
    pub suite: &'a str,
    pub name: &'a str,
    pub file: Option<String>,
    pub status: Status,
    /// One line, and then the whole story. Both are free of control characters.
    pub headline: String,
    pub details: String,
    pub diagnostics: Vec<&'a Diagnostic>,
    /// They leave the status as it is.
    pub doubts: &'a [Doubt],
}

/// How many of `cases` have this status.
pub fn tally(cases: &[Case<'_>], status: Status) -> usize {
    cases.iter().filter(|case| case.status == status).count()
}

/// All that a student is told of one answer, as plain text.
pub fn details(outcome: &Outcome) -> String {
    let mut screen = Screen::default();
    feedback::account(&mut screen, outcome);
    screen.plain()
}

pub fn of_results(results: &Results) -> Vec<Case<'_>> {
    results.results.par_iter().map(of_outcome).collect()
}

fn of_outcome(outcome: &Outcome) -> Case<'_> {
    let finding = &outcome.finding;
    let status = status(outcome);
    Case {
        suite: outcome.student(),
        name: &outcome.exercise,
        file: outcome.file.clone(),
        status,
        headline: without_controls(&headline(outcome, status)),
        details: details(outcome),
        diagnostics: finding.hints.iter().chain(&finding.diagnostics).collect(),
        doubts: &finding.review,
    }
}

fn status(outcome: &Outcome) -> Status {
    let verdict = outcome.finding.verdict;
    let is_overruled_to_full_marks = outcome.overruled.is_some() && outcome.score == Some(outcome.points);
    if verdict.passes() || is_overruled_to_full_marks {
        Status::Passed
    } else if verdict == Verdict::Undecided && outcome.score.is_none() {
        Status::Open
    } else {
        Status::Failed
    }
}

/// `incorrect, 0/10: wrongly accepts ab`.
fn headline(outcome: &Outcome, status: Status) -> String {
    let score = wording::score(outcome.score, outcome.points);
    let mut headline = format!("{}, {score}{}", outcome.finding.verdict, review::remark(outcome));
    if status != Status::Passed
        && let Some(cause) = wording::cause(&outcome.finding)
    {
        headline += &format!(": {cause}");
    }
    headline
}

fn without_controls(text: &str) -> String {
    Screen::of(PLAIN, text).plain()
}

/// A case for each exercise, and one for `grader.toml` and whatever else is not an exercise.
pub fn of_lint<'a>(course: Option<&Course>, listed: &'a [Listed], problems: &'a [Diagnostic]) -> Vec<Case<'a>> {
    let mut of_exercises = Vec::new();
    let mut others: Vec<&Diagnostic> = problems.iter().collect();
    if let Some(course) = course {
        for exercise in listed {
            let file = course.show(&exercise.path);
            let in_file = problems.iter().filter(|problem| is_in(problem, &file)).collect();
            others.retain(|problem| !is_in(problem, &file));
            of_exercises.push(of_problems(&exercise.id, file, in_file));
        }
    }
    let mut cases = vec![of_problems(MANIFEST, MANIFEST.to_owned(), others)];
    cases.extend(of_exercises);
    cases
}

fn is_in(problem: &Diagnostic, file: &str) -> bool {
    problem.file.as_deref() == Some(file)
}

fn of_problems<'a>(name: &'a str, file: String, problems: Vec<&'a Diagnostic>) -> Case<'a> {
    let (status, headline) = match problems.iter().find(|problem| problem.is_error()) {
        Some(error) => (Status::Failed, error.message.as_str()),
        None => (Status::Passed, "no errors"),
    };
    let mut screen = Screen::default();
    for &problem in &problems {
        diagnostics::all(&mut screen, "", std::slice::from_ref(problem));
    }
    Case {
        suite: LINT_SUITE,
        name,
        file: Some(file),
        status,
        headline: without_controls(headline),
        details: screen.plain(),
        diagnostics: problems,
        doubts: &[],
    }
}
