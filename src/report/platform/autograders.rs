//! The `results.json` files of Gradescope and PrairieLearn.

use serde_json::{Value, json};

use super::cases::details;
use crate::exercise::Verdict;
use crate::grade::{Outcome, Results};
use crate::model::phrase::{clip, list, visible};
use crate::report::figures::Total;
use crate::report::screen::Screen;
use crate::report::wording::{self, MOST_NOT_GRADED};
use crate::report::{feedback, review, rounded};

/// The characters of feedback that the answers share on PrairieLearn, whose file may have a megabyte at most.
const ROOM_FOR_STORIES: usize = 100_000;

/// A list of the files that were not graded; empty if there are none.
fn not_graded(results: &Results) -> String {
    if results.unmatched_details.is_empty() {
        return String::new();
    }
    let mut screen = Screen::default();
    for file in results.unmatched_details.iter().take(MOST_NOT_GRADED) {
        feedback::not_graded(&mut screen, file);
    }
    format!("Not graded:\n{}", screen.plain())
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
    let outcomes = &results.results;
    let mut tests = Vec::new();
    for (at, outcome) in outcomes.iter().enumerate() {
        tests.push(gradescope_test(outcome, at + 1));
    }
    let mut output = String::new();
    if Total::of(outcomes).is_open() {
        tests.push(provisional_total());
        output += NEEDS_REVIEW;
    }
    output += &in_doubt(results);
    output += &not_graded(results);

    let earned_so_far: f64 = outcomes.iter().filter_map(Outcome::score).sum();
    json!({
        "score": rounded(earned_so_far),
        "output": output,
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": tests,
    })
}

fn gradescope_test(outcome: &Outcome, number: usize) -> Value {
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
    if let Some(score) = outcome.score {
        test["score"] = score.into();
        test["max_score"] = outcome.points.into();
    } else {
        tags.push("needs-review");
    }
    if outcome.is_doubtful() {
        tags.push("doubtful");
    }
    if !tags.is_empty() {
        test["tags"] = json!(tags);
    }
    test
}

pub fn prairielearn(results: &Results) -> Value {
    let outcomes = &results.results;
    if outcomes.iter().all(is_unread) {
        return not_gradable(results, outcomes.iter().map(format_error).collect());
    }
    let Total { earned: Some(earned), points } = Total::of(outcomes) else {
        return not_gradable(results, vec![NEEDS_REVIEW.to_owned()]);
    };

    // With no points to earn, it is all or nothing.
    let share = if points > 0.0 {
        earned / points
    } else if outcomes.iter().all(|outcome| outcome.finding.verdict.passes()) {
        1.0
    } else {
        0.0
    };
    let tests: Vec<Value> = outcomes.iter().map(|outcome| prairielearn_test(outcome, outcomes.len())).collect();
    let output = in_doubt(results) + &not_graded(results);
    json!({ "gradable": true, "score": share, "output": output, "tests": tests })
}

fn is_unread(outcome: &Outcome) -> bool {
    matches!(outcome.finding.verdict, Verdict::Invalid | Verdict::Missing)
}

fn format_error(outcome: &Outcome) -> String {
    format!("{}: {}", outcome.exercise, wording::reason(&outcome.finding))
}

/// A submission that is not `gradable` gets no score, and spends no attempt.
fn not_gradable(results: &Results, errors: Vec<String>) -> Value {
    let mut output = in_doubt(results);
    for outcome in &results.results {
        output += &story(outcome, results.results.len());
    }
    output += &not_graded(results);
    json!({ "gradable": false, "format_errors": errors, "output": output })
}

fn prairielearn_test(outcome: &Outcome, answers: usize) -> Value {
    json!({
        "name": outcome.exercise,
        "points": outcome.score,
        "max_points": outcome.points,
        "message": label(outcome),
        "output": story(outcome, answers),
    })
}

/// The details of one of so many `answers`, cut to its share of the room.
fn story(outcome: &Outcome, answers: usize) -> String {
    clip(&details(outcome), ROOM_FOR_STORIES / answers).into_owned()
}
