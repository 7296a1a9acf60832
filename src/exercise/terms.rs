//! The keys that every exercise takes, whatever its kind.

use super::key::keys;
use super::shapes::{FilePattern, List, Number, OneOf, Text, Trimmed};
use super::{Exercise, Level};

keys! {
    pub const KEYS;
    pub fn packed(exercise: &Exercise);

    /// A name for students.
    TITLE = "title", Trimmed = Trimmed,
        packed: exercise.title.as_ref();

    /// The task. A description's English serves if there is none.
    PROMPT = "prompt", Trimmed = Trimmed,
        packed: exercise.prompt.as_ref();

    /// The kind of answer asked for.
    ANSWER = "answer", Text = Text,
        packed: Some(exercise.answer);

    /// What the exercise is worth.
    POINTS = "points", Number = Number::POINTS,
        packed: Some(exercise.points);

    /// The share of the points that `likely-correct` earns.
    LIKELY_CORRECT = "likely_correct", Number = Number::SHARE,
        packed: (exercise.likely_correct < 1.0).then_some(exercise.likely_correct);

    /// How much a result says.
    FEEDBACK = "feedback", OneOf<Level> = OneOf::ALL,
        packed: Some(exercise.feedback);

    /// The most that --feedback can ask for.
    MAX_FEEDBACK = "max_feedback", OneOf<Level> = OneOf::ALL,
        packed: Some(exercise.feedback);

    /// Patterns for the names of answers.
    FILES = "files", List<FilePattern> = List { item: FilePattern },
        packed: file_patterns(exercise);
}

fn file_patterns(exercise: &Exercise) -> Option<Vec<&str>> {
    if exercise.files.is_empty() {
        return None;
    }
    Some(exercise.files.iter().map(|pattern| pattern.glob().glob()).collect())
}
