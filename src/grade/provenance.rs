//! Doubts about which file is the answer, and whose it is. Those about its reading come from `judge`.
//!
//! Invariant: a doubt here never depends on how well an ungraded file would score, so it tells
//! nothing of the reference, and handing in several guesses still gains nothing.

use std::collections::HashMap;

use crate::class::{Answer, Entry, Rival, Standing, Student, Unmatched};
use crate::exercise::{STARTER_LINE, Verdict};
use crate::model::phrase::{self, clip};
use crate::model::{Code, Diagnostic, Doubt, Limits, Severity};

/// The most files that one doubt names. All of them are listed as not graded.
const MOST_NAMED: usize = 3;

/// Each student's files that matched no exercise, but could be an answer.
pub struct Strays<'a>(HashMap<&'a str, Vec<&'a Unmatched>>);

impl<'a> Strays<'a> {
    pub fn new(unmatched: &'a [Unmatched]) -> Self {
        let mut by_student: HashMap<&str, Vec<&Unmatched>> = HashMap::new();
        for file in unmatched.iter().filter(|file| file.may_hold_answer) {
            if let Some(student) = &file.student {
                by_student.entry(student).or_default().push(file);
            }
        }
        Self(by_student)
    }

    pub fn of(&self, student: &Student) -> &[&'a Unmatched] {
        match self.0.get(student.student.as_str()) {
            Some(files) => files,
            None => &[],
        }
    }
}

/// How one answer came to be graded as this student's, for this exercise.
pub struct Provenance<'a> {
    pub student: &'a Student,
    pub exercise: &'a str,
    pub answer: &'a Answer,
    pub strays: &'a [&'a Unmatched],
    pub limits: &'a Limits,
    /// Whether a file that has a starter's words in it has nothing else.
    pub is_untouched: &'a dyn Fn(&Entry) -> bool,
}

impl Provenance<'_> {
    /// For a student with one file to an exercise and no others, this reads and allocates nothing.
    pub fn doubts(&self, verdict: Verdict) -> Vec<Doubt> {
        let mut doubts = Vec::new();
        doubts.extend(self.stray_files(verdict));
        doubts.extend(self.competing_files(verdict));
        for note in &self.answer.notes {
            if is_guess(note, verdict) {
                doubts.push(Doubt::new(note.code, &note.message));
            }
        }
        // An earlier attempt may have the missing answer. One doubt about attempts is enough.
        if verdict == Verdict::Missing && !doubts.iter().any(|doubt| doubt.is(Code::SeveralAttempts)) {
            doubts.extend(self.answer.doubt.clone());
        }
        for doubt in &self.student.doubts {
            if bears_on(doubt, verdict) {
                doubts.push(doubt.clone());
            }
        }
        doubts
    }

    fn stray_files(&self, verdict: Verdict) -> Option<Doubt> {
        if verdict != Verdict::Missing || self.strays.is_empty() {
            return None;
        }
        // A file that is named much like this exercise must be among the few that are named.
        let mut strays = self.strays.to_vec();
        strays.sort_by_key(|file| file.nearest.as_deref() != Some(self.exercise));
        let mut names: Vec<String> = strays.iter().take(MOST_NAMED).map(|file| path(&file.file)).collect();
        if strays.len() > MOST_NAMED {
            names.push(phrase::count(strays.len() - MOST_NAMED, "other file"));
        }
        let names = phrase::list(names, "and");
        let message = format!("{names} matched no exercise, and may hold the missing answer");
        Some(Doubt::new(Code::UnmatchedFile, message))
    }

    fn competing_files(&self, verdict: Verdict) -> Option<Doubt> {
        if self.answer.rivals.is_empty() {
            return None;
        }
        let graded = self.answer.entry.as_ref()?;
        let graded_content = graded.content(self.limits);
        let mut contenders = self.answer.rivals.iter().filter(|rival| contends(rival, verdict));
        let rival = contenders.find(|rival| self.is_another_answer(&rival.entry, &graded_content))?;
        let message = if rival.entry.path == graded.path {
            format!("{} answers this exercise more than once, and only one answer is graded", path(&graded.path))
        } else {
            format!("{} is graded, but {} may be the answer instead", path(&graded.path), path(&rival.entry.path))
        };
        Some(Doubt::new(Code::CompetingFiles, message))
    }

    /// A copy of the graded file is no other answer, nor is the starter left beside a drawing.
    fn is_another_answer(&self, rival: &Entry, graded_content: &[u8]) -> bool {
        let content = rival.content(self.limits);
        if content.trim_ascii().is_empty() || content.trim_ascii() == graded_content.trim_ascii() {
            return false;
        }
        let is_starter = memchr::memmem::find(&content, STARTER_LINE.as_bytes()).is_some();
        !(is_starter && (self.is_untouched)(rival))
    }
}

/// Whether a note on how the file was chosen tells of a guess that could have cost points.
fn is_guess(note: &Diagnostic, verdict: Verdict) -> bool {
    match note.code {
        // An answer that passes has nothing to gain from the file that was left out.
        Code::AmbiguousFile => !verdict.passes(),
        // It is a warning only where the attempts could not be put in order.
        Code::SeveralAttempts => note.severity == Severity::Warning,
        _ => false,
    }
}

/// Whose work it is matters only where there is some. Which files are theirs matters either way.
fn bears_on(doubt_of_student: &Doubt, verdict: Verdict) -> bool {
    let is_about_files = doubt_of_student.is(Code::MaybePresent) || doubt_of_student.is(Code::GuessedLayout);
    is_about_files || verdict != Verdict::Missing
}

/// The better the reason for passing a file over, the worse the verdict that it takes to doubt it.
fn contends(rival: &Rival, verdict: Verdict) -> bool {
    match rival.standing {
        Standing::Document => verdict == Verdict::Missing,
        Standing::Earlier => !verdict.passes(),
        Standing::Equal => true,
    }
}

/// A platform's paths are long and end in the part that matters, so they get more room than a name.
fn path(file: &str) -> String {
    format!("`{}`", clip(file, 200))
}
