//! The seam between a kind of exercise and everything else.
//!
//! A kind is a folder under `questions/` that implements [`Question`], and a [`QuestionKind`] in the
//! table there. Courses, classes, reports, packs and the page reach it through this file alone.

use std::any::Any;
use std::fmt::Debug;
use std::path::{Path, PathBuf};

use super::key::AnyKey;
use super::lookup::Keys;
use super::{Finding, Flags, Level, Statement};
use crate::model::{Diagnostic, Language, Limits, Source};
use crate::syntax::Options;

/// What an exercise asks, ready to judge answers. It reads no file and knows no student.
///
/// It is `Any` so that a kind's own tests can get their type back from a loaded exercise.
pub trait Question: Any + Debug + Send + Sync {
    fn statement(&self) -> Statement<'_>;

    /// The verdict on one answer, what it has earned if it is wrong, and the feedback that `level` allows.
    ///
    /// It must be pure and start no parallel work, since identical answers share one finding. Neither the
    /// verdict nor the score may depend on `level`. A text with only comments is `invalid`, with
    /// `empty-file` as its first diagnostic, by which an untouched starter file is known.
    fn judge(&self, answer: &Source, level: Level, limits: &Limits) -> Finding;

    /// Its keys as students may see them; `None` if it has to be left out, with the reason among `remarks`.
    fn pack(&self, request: &PackRequest<'_>, remarks: &mut Vec<Diagnostic>) -> Option<toml::Table>;

    /// Serves where the exercise has no `prompt`.
    fn default_prompt(&self) -> Option<String> {
        None
    }

    /// Faults that need not stop grading, or that cost too much to look for at every load.
    fn lint(&self, _limits: &Limits) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// Whether judging costs so much that even a long answer's finding is worth keeping, in case it comes again.
    fn is_dear_to_judge(&self) -> bool {
        false
    }

    /// Where an answer is a language, how it is read, so that it can be drawn, run and converted.
    fn reading_options<'a>(&'a self, _limits: &'a Limits) -> Option<Options<'a>> {
        None
    }

    /// The language that the exercise's file stands for as an operand of `equiv`, `run`, `convert` or `info`.
    fn language(&self) -> Result<&Language, &'static str> {
        Err("this exercise is not about one language, so it has none to read")
    }
}

/// A row of the table of kinds.
pub struct QuestionKind {
    /// The values of `answer` that choose it. The first row's first value is the default.
    pub answers: fn() -> Vec<&'static str>,
    /// The keys that it takes, beside those that every exercise does.
    pub keys: &'static [&'static dyn AnyKey],
    /// Reports every fault to the keys. Whatever it returns is dropped if one of them is an error.
    pub load: fn(&mut Keys<'_>, &mut Setting<'_>) -> Option<Box<dyn Question>>,
}

/// What a question is told of its exercise and its course while it loads.
pub struct Setting<'a> {
    pub id: &'a str,
    /// One of the kind's own [`QuestionKind::answers`].
    pub answer: &'static str,
    pub points: f64,
    pub flags: Flags,
    pub limits: &'a Limits,
    /// The course's folder, from which messages give paths.
    pub root: &'a Path,
    /// The exercise's own folder, from which its keys name files.
    pub folder: &'a Path,
    /// Each file that a key names is added, even if it cannot be read, so that bundles carry it.
    pub named_files: &'a mut Vec<PathBuf>,
}

pub struct PackRequest<'a> {
    /// Set for a sealed pack, from which the answer must not be readable.
    pub salt: Option<&'a str>,
    /// The most that the pack's feedback will say.
    pub level: Level,
    pub limits: &'a Limits,
}
