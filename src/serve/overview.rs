//! The exercises as students may see them, and how far the student has got.

use maud::html;
use serde_json::{Map, Value, json};

use super::{Desk, answers};
use crate::exercise::{Exercise, Verdict};
use crate::grade::{Outcome, batch};
use crate::language::construct::Method;
use crate::language::construct::route::Target;
use crate::model::phrase::visible;
use crate::model::{Alphabet, Diagnostic, Keyword};
use crate::report::feedback::score;
use crate::report::html::{finding, review, verdict};
use crate::syntax::write;

pub fn course(desk: &Desk) -> Value {
    json!({
        "name": desk.course.name.as_deref().unwrap_or("Exercises"),
        "folder": desk.folder.to_string_lossy(),
        "exercises": desk.exercises.iter().map(exercise).collect::<Vec<_>>(),
        "methods": Method::ALL.iter().map(method).collect::<Vec<_>>(),
        "targets": Target::ALL,
    })
}

fn method(method: &Method) -> Value {
    json!({ "name": method, "takes": method.takes(), "gives": method.gives() })
}

fn exercise(exercise: &Exercise) -> Value {
    let statement = exercise.question.statement();
    let no_symbols = Alphabet::default();
    let alphabet = statement.alphabet.unwrap_or(&no_symbols);
    let labels: Vec<String> = alphabet.symbols().map(|symbol| write::drawn_label(Some(symbol), alphabet)).collect();
    let kind = match statement.asked {
        Some(kind) => kind.name(),
        None => exercise.answer,
    };
    json!({
        "id": exercise.id,
        "title": visible(exercise.title.as_ref().unwrap_or(&exercise.id)),
        "prompt": exercise.prompt,
        "taskMarkup": finding::task(exercise).into_string(),
        "kind": kind,
        "terms": statement.demands,
        "alphabet": Vec::from_iter(alphabet.names()),
        "labels": labels,
        "epsilon": alphabet.epsilon(),
        "accept": statement.accept,
        "reject": statement.reject,
    })
}

/// The verdict on each exercise's file, and any doubts, by id.
pub fn progress(desk: &Desk) -> Result<Value, Diagnostic> {
    let class = answers::class_to_grade(desk)?;
    let graded = batch::grade_class(class, &desk.exercises, &desk.course.limits, &|| ());
    let mut statuses = Map::new();
    for outcome in &graded.results {
        statuses.insert(outcome.exercise.clone(), status(outcome));
    }
    Ok(statuses.into())
}

fn status(outcome: &Outcome) -> Value {
    let finding = &outcome.finding;
    let markup = html! {
        @if finding.verdict == Verdict::Missing { span.missing { "not started" } }
        @else { (verdict(finding.verdict)) " " span.soft { (score(outcome.score, outcome.points)) } }
    };
    let doubts = review::reasons(&finding.review).into_string();
    json!({ "passes": finding.verdict.passes(), "markup": markup.into_string(), "doubtsMarkup": doubts })
}
