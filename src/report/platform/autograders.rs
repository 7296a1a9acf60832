//! The `results.json` files of Gradescope and PrairieLearn.

use serde_json::{Value, json};

use super::cases::details;
use crate::exercise::Verdict;
use crate::grade::{Outcome, Results};
use crate::model::phrase::{clip, list, visible};
use crate::report::screen::Screen;
use crate::report::{feedback, review, summary};

fn not_graded(results: &Results) -> String {
    let mut screen = Screen::default();
    results.unmatched_details.iter().take(20).for_each(|file| feedback::not_graded(&mut screen, file));
    if results.unmatched_details.is_empty() { String::new() } else { format!("Not graded:\n{}", screen.plain()) }
}

/// A line that counts the doubts; empty if there are none.
fn in_doubt(results: &Results) -> String {
    let doubtful: Vec<&str> =
        results.results.iter().filter(|outcome| outcome.is_doubtful()).map(Outcome::exercise).collect();
    if doubtful.is_empty() {
        return String::new();
    }
    format!("{}: {}.\n", review::tally(doubtful.len()), visible(&list(&doubtful, "and")))
}

/// The verdict, as the name or the message of a test.
fn label(outcome: &Outcome) -> String {
    if outcome.score.is_none() {
        return "needs review".to_owned();
    }
    let remark = review::remark(outcome);
    format!("{}{remark}", outcome.finding.verdict)
}

const NEEDS_REVIEW: &str =
    "An answer could not be decided. That does not mean that it is wrong: the course staff have to grade it by hand.\n";

/// It gives no cause, since an error in a course may quote a reference. That goes to the staff's log.
const FAILURE: &str = "The autograder failed. The fault is in the autograder, not in your work, which has not been \
                       graded. Please tell the course staff.";

/// Gradescope must have a total. A hidden test keeps a provisional one from the student.
fn provisional_total() -> Value {
    json!({ "name": "Needs review: the total is provisional", "status": "failed", "visibility": "hidden" })
}

pub fn gradescope_failure() -> Value {
    let test = json!({
        "name": "The autograder failed",
        "status": "failed",
        "output": FAILURE,
        "tags": ["needs-review"],
        "visibility": "visible",
    });
    json!({
        "score": 0.0,
        "output": FAILURE,
        "output_format": "text",
        "stdout_visibility": "hidden",
        "tests": [test, provisional_total()],
    })
}

pub fn prairielearn_failure() -> Value {
    json!({ "gradable": false, "format_errors": [FAILURE], "output": FAILURE })
}

/// Every format is set to `text`, since Gradescope's default would take `<S>` for markup.
pub fn gradescope(results: &Results) -> Value {
    let test = |(outcome, number): (&Outcome, usize)| {
        let mut test = json!({
            "name": format!("{}: {}", outcome.exercise, label(outcome)),
            "name_format": "text",
            "number": number.to_string(),
            "status": if outcome.finding.verdict.passes() { "passed" } else { "failed" },
            "output": details(outcome),
            "output_format": "text",
            "visibility": "visible",
        });
        let mut tags = Vec::new();
        match outcome.score {
            Some(score) => (test["score"], test["max_score"]) = (score.into(), outcome.points.into()),
            None => tags.push("needs-review"),
        }
        if outcome.is_doubtful() {
            tags.push("doubtful");
        }
        if !tags.is_empty() {
            test["tags"] = json!(tags);
        }
        test
    };
    let mut tests: Vec<Value> = results.results.iter().zip(1..).map(test).collect();
    let is_open = feedback::total(&results.results).0.is_none();
    tests.extend(is_open.then(provisional_total));
    let score: f64 = results.results.iter().filter_map(|outcome| outcome.score).sum();
    let output = [if is_open { NEEDS_REVIEW } else { "" }, &in_doubt(results), &not_graded(results)].concat();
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
        let stories: String = outcomes.iter().map(story).collect();
        let output = [in_doubt(results), stories, not_graded(results)].concat();
        return json!({ "gradable": false, "format_errors": errors, "output": output });
    };
    let test = |outcome: &Outcome| json!({ "name": outcome.exercise, "points": outcome.score, "max_points": outcome.points, "message": label(outcome), "output": story(outcome) });
    let share = if points > 0.0 {
        earned / points
    } else {
        f64::from(u8::from(outcomes.iter().all(|outcome| outcome.finding.verdict.passes())))
    };
    let output = in_doubt(results) + &not_graded(results);
    json!({ "gradable": true, "score": share, "output": output, "tests": outcomes.iter().map(test).collect::<Vec<_>>() })
}
