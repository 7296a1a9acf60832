//! The `results.json` files of Gradescope and PrairieLearn.

use serde_json::{Value, json};

use super::cases::details;
use crate::grade::{Outcome, Results, Verdict};
use crate::model::phrase::clip;
use crate::report::screen::Screen;
use crate::report::{feedback, summary};

fn not_graded(results: &Results) -> String {
    let mut screen = Screen::default();
    results.unmatched_details.iter().take(20).for_each(|file| feedback::not_graded(&mut screen, file));
    if results.unmatched_details.is_empty() { String::new() } else { format!("Not graded:\n{}", screen.plain()) }
}

const NEEDS_REVIEW: &str =
    "An answer could not be decided. That does not mean that it is wrong: the course staff have to grade it by hand.\n";

/// Every format is set to `text`, since Gradescope's default would take `<S>` for markup.
pub fn gradescope(results: &Results) -> Value {
    let test = |(outcome, number): (&Outcome, usize)| {
        let mut test = json!({
            "name": format!("{}: {}", outcome.exercise, if outcome.score.is_some() { outcome.finding.verdict.to_string() } else { "needs review".to_owned() }),
            "name_format": "text",
            "number": number.to_string(),
            "status": if outcome.finding.verdict.passes() { "passed" } else { "failed" },
            "output": details(outcome),
            "output_format": "text",
            "visibility": "visible",
        });
        match outcome.score {
            Some(score) => (test["score"], test["max_score"]) = (score.into(), outcome.points.into()),
            None => test["tags"] = json!(["needs-review"]),
        }
        test
    };
    let mut tests: Vec<Value> = results.results.iter().zip(1..).map(test).collect();
    let is_open = feedback::total(&results.results).0.is_none();
    // Gradescope must have a total. A hidden test keeps that provisional number from the student.
    tests.extend(is_open.then(
        || json!({ "name": "Needs review: the total is provisional", "status": "failed", "visibility": "hidden" }),
    ));
    let score: f64 = results.results.iter().filter_map(|outcome| outcome.score).sum();
    let output = [if is_open { NEEDS_REVIEW } else { "" }, &not_graded(results)].concat();
    json!({ "score": (score * 1e6).round() / 1e6 + 0.0, "output": output, "output_format": "text", "test_output_format": "text", "test_name_format": "text", "tests": tests })
}

/// A submission that is not `gradable` gets no score, and spends no attempt.
pub fn prairielearn(results: &Results) -> Value {
    let (outcomes, (earned, points)) = (&results.results, feedback::total(&results.results));
    // The file may have a megabyte at most.
    let story = |outcome: &Outcome| clip(&details(outcome), 100_000 / outcomes.len()).into_owned();
    let is_unread =
        outcomes.iter().all(|outcome| matches!(outcome.finding.verdict, Verdict::Invalid | Verdict::Missing));
    let Some(earned) = earned.filter(|_| !is_unread) else {
        let errors: Vec<String> = if is_unread {
            outcomes.iter().map(|outcome| format!("{}: {}", outcome.exercise, summary::reason(outcome))).collect()
        } else {
            vec![NEEDS_REVIEW.to_owned()]
        };
        return json!({ "gradable": false, "format_errors": errors, "output": outcomes.iter().map(story).chain([not_graded(results)]).collect::<String>() });
    };
    let test = |outcome: &Outcome| json!({ "name": outcome.exercise, "points": outcome.score, "max_points": outcome.points, "message": outcome.finding.verdict, "output": story(outcome) });
    let share = if points > 0.0 {
        earned / points
    } else {
        f64::from(u8::from(outcomes.iter().all(|outcome| outcome.finding.verdict.passes())))
    };
    json!({ "gradable": true, "score": share, "output": not_graded(results), "tests": outcomes.iter().map(test).collect::<Vec<_>>() })
}
