//! Scores and comments that the instructor sets by hand.

use std::path::Path;

use super::listing::Listed;
use crate::exercise::Exercise;
use crate::exercise::key::{keys, names};
use crate::exercise::lookup::{Found, Keys, TomlFile};
use crate::exercise::shapes::{Format, List, Name, Number, Section};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Limits, Source, Span};

keys! {
    pub const KEYS;

    /// The version of the file's format.
    FORMAT = "format", Format = Format;
    /// A score or a comment, for one student's answer or for a group of answers.
    OVERRIDE = "override", List<Section> = List { item: Section { keys: &[ENTRY_KEYS] } };
}

keys! {
    const ENTRY_KEYS;

    /// Whose answer it is, as `grades.csv` names them.
    STUDENT = "student", Name = Name;
    /// The id of the exercise that they answered.
    EXERCISE = "exercise", Name = Name;
    /// In place of those two, the name of a group of wrong answers.
    GROUP = "group", Name = Name;
    /// At most the exercise's points.
    SCORE = "score", Number = Number::POINTS;
    /// Shown to the student.
    COMMENT = "comment", Name = Name;
    /// The digest of the answer that was looked at, so that a changed one is noticed.
    ANSWER = "answer", Name = Name;
}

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

/// `all` are the course's exercises, and `graded` those that this run is for.
pub fn read(
    path: &Path,
    name: &str,
    all: &[Listed],
    graded: &[Exercise],
    limits: &Limits,
) -> Result<Overrides, Vec<Diagnostic>> {
    let mut warnings = Vec::new();
    let file = TomlFile::read(path, name, &limits.for_course_files(), &mut warnings)?;
    let mut keys = Keys::new(&file, None);
    keys.expect_only(names(KEYS), "the overrides", &|_| None);
    keys.get(&FORMAT);

    let mut list: Vec<Override> = Vec::new();
    for found in keys.find(&OVERRIDE).into_iter().flat_map(Found::items) {
        let Some(entry) = entry(&mut keys, found, all, graded) else { continue };
        if let Some(earlier) = list.iter().find(|earlier| earlier.subject == entry.subject) {
            let error = Diagnostic::error(Code::BadValue, "there are two overrides for this");
            keys.report_in_file(error.at(entry.span).label(earlier.span, "the first"));
        }
        list.push(entry);
    }

    if keys.has_errors() {
        return Err(keys.problems);
    }
    Ok(Overrides { source: file.source, list, is_whole_course: all.len() == graded.len(), warnings })
}

/// `None` if it is at fault, or is for an exercise that is not being graded.
fn entry<'a>(keys: &mut Keys<'a>, found: Found<'a>, all: &[Listed], graded: &[Exercise]) -> Option<Override> {
    let section = keys.open(found, &OVERRIDE.shape.item)?;
    let student = keys.get_in(section, &STUDENT);
    let id = keys.get_in(section, &EXERCISE);
    let group = keys.get_in(section, &GROUP);
    let comment = keys.get_in(section, &COMMENT);
    let answer = keys.get_in(section, &ANSWER);

    // Which exercise a group is of shows only in the results, so its score is held against the points there.
    let exercise = graded.iter().find(|exercise| Some(&exercise.id) == id.as_ref());
    let scores = Number { most: exercise.map_or(SCORE.shape.most, |exercise| exercise.points) };
    let written_score = section.find(&SCORE);
    let score = written_score.and_then(|found| keys.read(found, &scores));
    if written_score.is_none() && comment.is_none() {
        keys.report(found, Diagnostic::error(Code::MissingKey, "an override needs a `score`, a `comment`, or both"));
        return None;
    }

    if let Some(id) = &id
        && exercise.is_none()
    {
        if !all.iter().any(|listed| listed.id == *id) {
            let error = Diagnostic::error(Code::BadValue, format!("no exercise is called {}", code(id)));
            keys.report(found, error.help(phrase::suggestion(id, all.iter().map(|listed| listed.id.as_str()))));
        }
        return None;
    }

    let subject = match (student, id, group) {
        (Some(student), Some(exercise), None) => Subject::Student { student, exercise },
        (None, _, Some(group)) => Subject::Group(group),
        _ => {
            let message = "an override names either a `student` and an `exercise`, or a `group`";
            keys.report(found, Diagnostic::error(Code::MissingKey, message));
            return None;
        }
    };
    Some(Override { subject, score, comment, answer, span: found.value.span })
}
