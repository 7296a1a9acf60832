//! A last check on the layout: a "student" with rival files may be several students taken for one.

use std::collections::BTreeSet;

use super::bundle::Handed;
use super::layout::Found;
use super::matching::{self, Fit, Match, Matcher};
use super::names;
use super::student::Student;
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Doubt};

/// Where the files for one exercise come from. Greater is worse.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Crowding {
    #[default]
    None,
    /// From several folders, such as `old` and `new`.
    Folders,
    /// From under these names, which could be people's.
    Names(Vec<String>),
}

pub fn among<'a>(rivals: impl Iterator<Item = (&'a Handed, Fit)>, matcher: &Matcher<'_>) -> Crowding {
    let mut folders = BTreeSet::new();
    let mut names_on_folders = BTreeSet::new();
    let mut names_on_files = BTreeSet::new();
    for (file, fit) in rivals {
        let (folder, name) = file.name.rsplit_once('/').unwrap_or(("", &file.name));
        folders.insert(folder);
        let owner = possible_owner(folder, matcher);
        if !owner.is_empty() {
            names_on_folders.insert(owner);
        }
        let stem = matching::stem(name);
        if fit.has_prefix && !names::is_of_work(stem, matcher) {
            names_on_files.insert(names::original(stem));
        }
    }
    for names in [names_on_folders, names_on_files] {
        if names.len() > 1 {
            return Crowding::Names(names.into_iter().collect());
        }
    }
    if folders.len() > 1 { Crowding::Folders } else { Crowding::None }
}

/// The parts of a folder's path that could name a person: `ann` for `old/Ann (1).zip/src`.
fn possible_owner(folder: &str, matcher: &Matcher<'_>) -> String {
    let mut parts = Vec::new();
    for part in folder.split_terminator('/').map(matching::stem) {
        if !names::is_of_work(part, matcher) {
            parts.push(names::original(part));
        }
    }
    parts.join("/")
}

pub fn may_be_several(student: &Student, names: &[String]) -> Doubt {
    let message = format!(
        "{} is taken for one student, but may be several: {} answer the same exercise",
        code(&student.student),
        names::a_few(names.iter().map(String::as_str))
    );
    Doubt::new(Code::GuessedLayout, message)
}

/// Files such as `s01_q1.txt` that lie beside the students' folders may be students' too.
pub fn loose_answers(found: &Found<'_>, matcher: &Matcher<'_>) -> Option<Diagnostic> {
    let mut loose = Vec::new();
    for node in &found.strays {
        if !node.is_folder
            && let Match::Answers(_, fit) = matcher.find(node.name)
            && fit.has_prefix
        {
            loose.push(node);
        }
    }
    if loose.len() < 2 || found.places.is_empty() {
        return None;
    }
    let message = format!("{} answers, such as {}, lie in no student's folder", loose.len(), code(loose[0].path()));
    let help = "if they are named after their students, say how, as in `--students '{student}_*'`";
    Some(Diagnostic::warning(Code::GuessedLayout, message).help(help))
}

/// A warning for each guess about the layout, and one for all who only have rival folders.
pub fn warnings<'a>(students: impl Iterator<Item = &'a Student>, with_rival_folders: &[String]) -> Vec<Diagnostic> {
    // Students who may be one have the same doubt, which is told once.
    let mut guesses = BTreeSet::new();
    for doubt in students.flat_map(|student| &student.doubts) {
        if doubt.is(Code::GuessedLayout) {
            guesses.insert(doubt.message());
        }
    }
    let mut warnings = Vec::new();
    for guess in guesses {
        warnings.push(Diagnostic::warning(Code::GuessedLayout, guess));
    }
    if !with_rival_folders.is_empty() {
        let students = phrase::list(with_rival_folders.iter().map(|student| code(student)), "and");
        let message = format!("rival files from several folders are taken for one student's, in {students}");
        warnings.push(Diagnostic::warning(Code::GuessedLayout, message));
    }
    // The help is the same for all, so only the last has it.
    if let Some(last) = warnings.last_mut() {
        last.help = Some(
            "say where the students are, as in `--students 'section*/{student}'` or, for files, `'*/{student}.txt'`; \
             put one student's work in one folder, and give namesakes' folders different names"
                .to_owned(),
        );
    }
    warnings
}
