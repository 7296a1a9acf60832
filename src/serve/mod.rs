//! The local page on which students draw, check and save their answers.
//!
//! An answer is a text, and its drawing is a view of that text. The server keeps nothing between
//! calls but the course, so the files in the student's folder are the only state.
//!
//! Invariant: a reference is touched only by `grade`, at the exercise's own feedback level.

mod answers;
mod assets;
mod calls;
mod convert;
mod document;
mod drawing;
mod feedback;
mod guard;
mod http;
mod overview;
mod reply;
mod stored;
mod subject;
mod trace;

use std::path::{Path, PathBuf};
use std::sync::Mutex;

pub use http::Server;

use crate::course::{Course, Listed};
use crate::exercise::{Exercise, Flags};
use crate::model::Diagnostic;
use crate::syntax::text::decode;

/// A course, and the folder that holds one student's answers to it.
pub struct Desk {
    course: Course,
    /// Every exercise, shown or not, so that a file is matched as `check` would match it.
    all: Vec<Listed>,
    exercises: Vec<Exercise>,
    folder: PathBuf,
    flags: Flags,
    /// Held from comparing a file's version until it is replaced.
    saving: Mutex<()>,
}

impl Desk {
    pub fn new(course: Course, only: &[String], folder: &Path, flags: Flags) -> Result<Self, Vec<Diagnostic>> {
        let all = course.list()?;
        let (exercises, _) = course.load_for_grading(&course.select(&all, only)?)?;
        let folder = folder.canonicalize().map_err(|error| decode::unreadable(".", &error))?;
        Ok(Self { course, all, exercises, folder, flags, saving: Mutex::new(()) })
    }
}

/// Why a call was not carried out.
#[derive(Debug)]
enum Fault {
    /// It names a call or an exercise that does not exist.
    Unknown(String),
    /// It is not what the page would send.
    Malformed(String),
    /// The answer's file is no longer the one that the page was given.
    Changed(String),
    /// It is in order, but cannot be done.
    Refused(Box<Diagnostic>),
}

impl From<Diagnostic> for Fault {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Refused(diagnostic.into())
    }
}

impl From<Vec<Diagnostic>> for Fault {
    fn from(diagnostics: Vec<Diagnostic>) -> Self {
        diagnostics.into_iter().find(Diagnostic::is_error).expect("a failed reading has an error").into()
    }
}
