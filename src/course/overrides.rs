//! Scores and comments that the instructor sets by hand.

use std::path::Path;

use super::keys::{Found, Keys, TomlFile};
use super::{Exercise, Listed};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Limits, Source, Span};
use crate::syntax::toml_tree::Value;

pub const KEYS: [&str; 6] = ["student", "exercise", "group", "score", "comment", "answer"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    Student { student: String, exercise: String },
    Group(String),
}

#[derive(Clone, Debug)]
pub struct Override {
    pub subject: Subject,
    pub score: Option<f64>,
    pub comment: Option<String>,
    /// The digest of the answer that the instructor looked at.
    pub answer: Option<String>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Overrides {
    pub source: Source,
    /// Without those for exercises that are not being graded.
    pub list: Vec<Override>,
    /// Whether every exercise is being graded, so that a group which is not found does not exist.
    pub is_whole_course: bool,
    /// About the file as a whole, such as a guess at its encoding.
    pub warnings: Vec<Diagnostic>,
}

pub fn read(
    path: &Path,
    name: &str,
    all: &[Listed],
    graded: &[Exercise],
    limits: &Limits,
) -> Result<Overrides, Vec<Diagnostic>> {
    let mut warnings = Vec::new();
    let file = TomlFile::read(path, name, &limits.for_course_files(), &mut warnings)?;
    let problems = file
        .table
        .unknown_keys(&["format", "override"], "the overrides")
        .into_iter()
        .map(|error| error.locate(&file.source))
        .collect();
    let mut keys = Keys { own: &file, defaults: &TomlFile::empty(name), problems };
    keys.get("format", |value| if value.integer(1) == Ok(1) { Ok(()) } else { Err(value.must_be("1")) });
    let mut list: Vec<Override> = Vec::new();
    let entries = keys
        .find("override")
        .into_iter()
        .flat_map(|found| found.value.items().iter().map(move |item| found.inner(item)));
    for found in entries {
        let Some(own) = entry(&mut keys, found, all, graded) else { continue };
        if let Some(earlier) = list.iter().find(|earlier| earlier.subject == own.subject) {
            keys.problems.push(
                Diagnostic::error(Code::BadValue, "there are two overrides for this")
                    .at(own.span)
                    .label(earlier.span, "the first")
                    .locate(&file.source),
            );
        }
        list.push(own);
    }
    if keys.has_errors() {
        Err(keys.problems)
    } else {
        Ok(Overrides { source: file.source.clone(), list, is_whole_course: all.len() == graded.len(), warnings })
    }
}

fn entry<'a>(keys: &mut Keys<'a>, found: Found<'a>, all: &[Listed], graded: &[Exercise]) -> Option<Override> {
    let table = keys.table(found, &KEYS)?;
    let [student, exercise, group, comment, answer] = ["student", "exercise", "group", "comment", "answer"]
        .map(|key| keys.read(found.inner(table.get(key)?), Value::name));
    let points = graded.iter().find(|each| Some(&each.id) == exercise.as_ref()).map(|exercise| exercise.points);
    let score =
        table.get("score").and_then(|value| keys.read(found.inner(value), |value| value.number(points.unwrap_or(1e6))));
    let mut refuse = |error: Diagnostic| {
        keys.problems.push(found.blame(error));
        None
    };
    if table.get("score").is_none() && comment.is_none() {
        return refuse(Diagnostic::error(Code::MissingKey, "an override needs a `score`, a `comment`, or both"));
    }
    let subject = match (student, exercise, group) {
        (_, Some(id), _) if !all.iter().any(|listed| listed.id == id) => {
            return refuse(
                Diagnostic::error(Code::BadValue, format!("no exercise is called {}", code(&id)))
                    .help(phrase::suggestion(&id, all.iter().map(|listed| listed.id.as_str()))),
            );
        }
        (_, Some(_), _) if points.is_none() => return None,
        (Some(student), Some(exercise), None) => Subject::Student { student, exercise },
        (None, _, Some(group)) => Subject::Group(group),
        _ => {
            return refuse(Diagnostic::error(
                Code::MissingKey,
                "an override names either a `student` and an `exercise`, or a `group`",
            ));
        }
    };
    Some(Override { subject, score, comment, answer, span: found.value.span })
}
