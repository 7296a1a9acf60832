//! The exercises as students may see them, and how far the student has got.

use maud::html;
use serde_json::{Map, Value, json};

use super::{Desk, answers};
use crate::exercise::{Exercise, Verdict};
use crate::grade::batch;
use crate::language::construct::Method;
use crate::language::construct::route::Target;
use crate::model::phrase::visible;
use crate::model::{Alphabet, Diagnostic, Keyword, Kind};
use crate::report::feedback::score;
use crate::report::html::{finding, review, verdict};
use crate::syntax::write;

pub fn course(desk: &Desk) -> Value {
    let method = |method: &Method| json!({ "name": method, "takes": method.takes(), "gives": method.gives() });
    json!({
        "name": desk.course.name.as_deref().unwrap_or("Exercises"),
        "folder": desk.folder.to_string_lossy(),
        "exercises": desk.exercises.iter().map(exercise).collect::<Vec<_>>(),
        "methods": Method::ALL.iter().map(method).collect::<Vec<_>>(),
        "targets": Target::ALL,
    })
}

fn exercise(exercise: &Exercise) -> Value {
    let statement = exercise.question.statement();
    let no_symbols = Alphabet::default();
    let alphabet = statement.alphabet.unwrap_or(&no_symbols);
    let labels: Vec<String> = alphabet.symbols().map(|symbol| write::drawn_label(Some(symbol), alphabet)).collect();
    json!({
        "id": exercise.id,
        "title": visible(exercise.title.as_ref().unwrap_or(&exercise.id)),
        "prompt": exercise.prompt,
        "taskMarkup": finding::task(exercise).into_string(),
        "kind": statement.asked.map_or(exercise.answer, Kind::name),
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
    let results = batch::grade_class(answers::class_to_grade(desk)?, &desk.exercises, &desk.course.limits, &|| ());
    let statuses = results.results.iter().map(|outcome| {
        let own = outcome.finding.verdict;
        let markup = html! {
            @if own == Verdict::Missing { span.missing { "not started" } }
            @else { (verdict(own)) " " span.soft { (score(outcome.score, outcome.points)) } }
        };
        let doubts = review::reasons(&outcome.finding.review).into_string();
        let status = json!({ "passes": own.passes(), "markup": markup.into_string(), "doubtsMarkup": doubts });
        (outcome.exercise.clone(), status)
    });
    Ok(statuses.collect::<Map<_, _>>().into())
}
