//! Results and lint findings as test cases, which is how CI services see them.

use rayon::prelude::*;

use crate::course::{Course, Listed};
use crate::exercise::Verdict;
use crate::grade::{Outcome, Results};
use crate::model::{Diagnostic, Doubt, Severity};
use crate::report::screen::{PLAIN, Screen};
use crate::report::{diagnostics, feedback, review, summary};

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

/// All that a student is told of one answer, as plain text.
pub fn details(outcome: &Outcome) -> String {
    let mut screen = Screen::default();
    feedback::account(&mut screen, outcome);
    screen.plain()
}

pub fn of_results(results: &Results) -> Vec<Case<'_>> {
    fn case(outcome: &Outcome) -> Case<'_> {
        let finding = &outcome.finding;
        let status = match finding.verdict {
            verdict if verdict.passes() || (outcome.overruled.is_some() && outcome.score == Some(outcome.points)) => {
                Status::Passed
            }
            Verdict::Undecided if outcome.score.is_none() => Status::Open,
            _ => Status::Failed,
        };
        let reason = Some(summary::reason(outcome))
            .filter(|reason| status != Status::Passed && *reason != finding.verdict.to_string());
        let remark = review::remark(outcome);
        let headline = format!(
            "{}, {}{remark}{}",
            finding.verdict,
            feedback::score(outcome.score, outcome.points),
            reason.map_or(String::new(), |reason| format!(": {reason}"))
        );
        let diagnostics = finding.hints.iter().chain(&finding.diagnostics).collect();
        Case {
            suite: outcome.student(),
            name: &outcome.exercise,
            file: outcome.file.clone(),
            status,
            headline: Screen::of(PLAIN, &headline).plain(),
            details: details(outcome),
            diagnostics,
            doubts: &finding.review,
        }
    }
    results.results.par_iter().map(case).collect()
}

/// A case for each exercise, and one for `grader.toml` and whatever else is not an exercise.
pub fn of_lint<'a>(course: Option<&Course>, listed: &'a [Listed], problems: &'a [Diagnostic]) -> Vec<Case<'a>> {
    let files: Vec<(&str, String)> =
        listed.iter().filter_map(|listed| Some((listed.id.as_str(), course?.show(&listed.path)))).collect();
    let case = |name: &'a str, file: &str, own: Vec<&'a Diagnostic>| {
        let error = own.iter().find(|problem| problem.severity == Severity::Error);
        let mut screen = Screen::default();
        own.iter().for_each(|problem| diagnostics::all(&mut screen, "", std::slice::from_ref(problem)));
        let headline = Screen::of(PLAIN, error.map_or("no errors", |error| &error.message)).plain();
        Case {
            suite: "lint",
            name,
            file: Some(file.to_owned()),
            status: if error.is_some() { Status::Failed } else { Status::Passed },
            headline,
            details: screen.plain(),
            diagnostics: own,
            doubts: &[],
        }
    };
    let is_in = |problem: &Diagnostic, file: &String| problem.file.as_ref() == Some(file);
    let others = problems.iter().filter(|problem| !files.iter().any(|(_, file)| is_in(problem, file))).collect();
    let exercises =
        files.iter().map(|(id, file)| case(id, file, problems.iter().filter(|problem| is_in(problem, file)).collect()));
    std::iter::once(case(crate::course::MANIFEST, crate::course::MANIFEST, others)).chain(exercises).collect()
}
