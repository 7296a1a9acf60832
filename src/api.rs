//! The library's front door. Everything public is promised, so there is little of it.

use std::path::Path;
use std::sync::Arc;

use crate::class::matching::Matcher;
use crate::class::{Answer, Class, Entry, Guides, Student};
use crate::course::{self, Listed, overrides};
use crate::exercise::{Exercise, Flags};
use crate::grade::ties::Ties;
use crate::grade::{Outcome, Results, batch, overrule};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic};
use crate::report::diagnostics;
use crate::report::screen::Screen;

/// A fault in a course or in a call. A bad answer is never one: it gets a verdict.
#[derive(Clone, Debug)]
pub struct Error(Vec<Diagnostic>);

impl Error {
    /// Each fault, with its place.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut screen = Screen::default();
        diagnostics::all(&mut screen, "", &self.0);
        f.write_str(screen.plain().trim_end())
    }
}

impl std::error::Error for Error {}

fn fault(diagnostic: Diagnostic) -> Error {
    Error(vec![diagnostic])
}

/// A course with every reference compiled, ready to grade any number of answers from any thread.
#[derive(Debug)]
pub struct Course {
    course: course::Course,
    listed: Vec<Listed>,
    exercises: Vec<Exercise>,
    pool: rayon::ThreadPool,
}

impl Course {
    /// Opens the course whose `grader.toml` is in `folder`.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self, Error> {
        let (course, pool) = (
            course::Course::open(folder.as_ref(), Flags::default()).map_err(fault)?,
            batch::pool(None).map_err(fault)?,
        );
        let listed = course.list().map_err(fault)?;
        let (exercises, _) = pool.install(|| course.load_for_grading(&listed)).map_err(Error)?;
        Ok(Self { course, listed, exercises, pool })
    }

    /// The ids of the exercises, in order.
    pub fn exercises(&self) -> impl Iterator<Item = &str> {
        self.exercises.iter().map(|exercise| exercise.id.as_str())
    }

    /// Grades one answer, given as the bytes of a file. `file` is only the name that results use.
    pub fn check(&self, exercise: &str, file: &str, content: &[u8]) -> Result<Outcome, Error> {
        let unknown = || {
            fault(
                Diagnostic::error(Code::Usage, format!("no exercise is called {}", code(exercise)))
                    .help(phrase::suggestion(exercise, self.exercises())),
            )
        };
        let exercise = self.exercises.iter().find(|each| each.id == exercise).ok_or_else(unknown)?;
        let answer = Answer::of(Entry::in_memory(content, file.to_owned()));
        Ok(self.pool.install(|| batch::grade_answer(Arc::new(Student::you()), exercise, answer, &self.course.limits)))
    }

    /// Grades a class: a folder or zip of students' folders, or a platform's download.
    ///
    /// The course's overrides are applied. If it cannot be told which folders are students', that is an
    /// error, which `students` in `grader.toml` settles.
    pub fn grade(&self, submissions: impl AsRef<Path>) -> Result<Results, Error> {
        let submissions = submissions.as_ref();
        self.pool.install(|| {
            let guides = Guides { patterns: &self.course.students, known: &[] };
            let matcher = Matcher::new(&self.listed, &self.exercises);
            let class = Class::read(submissions, &[], guides, &self.course, &matcher).map_err(fault)?;
            let (course, limits) = (&self.course, &self.course.limits);
            let overrides = course
                .overrides
                .as_ref()
                .map(|path| overrides::read(path, &course.show(path), &self.listed, &self.exercises, limits))
                .transpose()
                .map_err(Error)?;
            let mut results = batch::grade_class(class, &self.exercises, limits, &|| ());
            overrides.iter().for_each(|overrides| overrule::apply(&mut results, overrides, &Ties::default(), limits));
            Ok(results)
        })
    }
}
