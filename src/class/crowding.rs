//! A last check on the layout: a "student" with rival files may be several students taken for one.

use std::collections::BTreeSet;

use super::layout::Found;
use super::matching::{self, Fit, Match, Matcher};
use super::student::Student;
use super::tree::Node;
use super::{Handed, names};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Doubt};

/// Where the files for one exercise come from.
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
    let mut hands = BTreeSet::new();
    let mut prefixed = BTreeSet::new();
    for (file, fit) in rivals {
        let (folder, name) = file.name.rsplit_once('/').unwrap_or(("", &file.name));
        folders.insert(folder);
        let mut parts: Vec<&str> = folder.split_terminator('/').map(matching::stem).collect();
        parts.retain(|part| !names::is_of_work(part, matcher));
        let hand = parts.into_iter().map(names::original).collect::<Vec<_>>().join("/");
        if fit.has_prefix && !names::is_of_work(matching::stem(name), matcher) {
            prefixed.insert(names::original(matching::stem(name)));
        }
        if !hand.is_empty() {
            hands.insert(hand);
        }
    }
    if hands.len() < 2 {
        hands = prefixed;
    }
    match (hands.len(), folders.len()) {
        (2.., _) => Crowding::Names(hands.into_iter().collect()),
        (_, 2..) => Crowding::Folders,
        _ => Crowding::None,
    }
}

pub fn doubt(student: &Student, crowding: &Crowding) -> Option<Doubt> {
    let Crowding::Names(names) = crowding else { return None };
    let message = format!(
        "{} is taken for one student, but may be several: {} answer the same exercise",
        code(&student.student),
        phrase::list_up_to(3, names.iter().map(|name| code(name)), "and")
    );
    Some(Doubt::new(Code::GuessedLayout, message))
}

/// Files such as `s01_q1.txt` that lie beside the students' folders may be students' too.
pub fn loose_answers(found: &Found<'_>, matcher: &Matcher<'_>) -> Option<Diagnostic> {
    let is_signed = |file: &&Node<'_>| matches!(matcher.find(file.name), Match::Answers(_, fit) if fit.has_prefix);
    let loose: Vec<&Node<'_>> = found.strays.iter().filter(|node| !node.is_folder).filter(is_signed).collect();
    if loose.len() < 2 || found.places.is_empty() {
        return None;
    }
    let message = format!("{} answers, such as {}, lie in no student's folder", loose.len(), code(loose[0].path()));
    let help = "if they are named after their students, say how, as in `--students '{student}_*'`";
    Some(Diagnostic::warning(Code::GuessedLayout, message).help(help))
}

/// A warning for each guess about the layout, and one for all who only have rival folders.
pub fn warnings<'a>(students: impl Iterator<Item = &'a Student>, with_rival_folders: &[String]) -> Vec<Diagnostic> {
    let doubts = students.flat_map(|student| &student.doubts).filter(|doubt| doubt.is(Code::GuessedLayout));
    let guesses: BTreeSet<&str> = doubts.map(Doubt::message).collect();
    let mut warnings: Vec<Diagnostic> =
        guesses.into_iter().map(|guess| Diagnostic::warning(Code::GuessedLayout, guess)).collect();
    if !with_rival_folders.is_empty() {
        let students = phrase::list(with_rival_folders.iter().map(|student| code(student)), "and");
        let message = format!("rival files from several folders are taken for one student's, in {students}");
        warnings.push(Diagnostic::warning(Code::GuessedLayout, message));
    }
    if let Some(last) = warnings.last_mut() {
        last.help = Some(
            "say where the students are, as in `--students 'section*/{student}'` or, for files, `'*/{student}.txt'`; \
             put one student's work in one folder, and give namesakes' folders different names"
                .to_owned(),
        );
    }
    warnings
}
