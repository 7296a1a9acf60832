//! A class: who handed in what, found in a folder or a platform's download.
//!
//! Invariant: every file is either some student's answer or is listed as unmatched, with the
//! reason. Only litter and the platform's own index files are passed over.

mod archive;
mod assign;
mod crowding;
mod earlier;
mod entry;
mod gather;
mod layout;
pub mod matching;
mod names;
pub mod people;
mod platform;
mod stray;
mod student;
mod tree;
mod typed;

use std::path::Path;

use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Serialize;

pub use entry::Entry;
pub use layout::{Guides, Layout};
pub use student::{Person, Platform, Student};

use crate::course::Course;
use crate::model::{Diagnostic, Doubt, Limits};
use crowding::Crowding;
use matching::Matcher;
use tree::Node;

/// What one student handed in for one exercise.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    pub entry: Option<Entry>,
    /// How the file was chosen, or why there is none.
    pub notes: Vec<Diagnostic>,
    /// The other files for the exercise that could be an answer, likeliest first.
    pub rivals: Vec<Rival>,
    /// Why it may be missing only by the choice among attempts.
    pub doubt: Option<Doubt>,
}

impl Answer {
    /// A file that was named outright, so that there was nothing to choose.
    pub fn of(entry: Entry) -> Self {
        Self { entry: Some(entry), ..Self::default() }
    }
}

#[derive(Clone, Debug)]
pub struct Rival {
    pub entry: Entry,
    pub standing: Standing,
}

/// What is known against a file that was passed over.
#[derive(Clone, Copy, Debug)]
pub enum Standing {
    /// It is a document, a picture or a backup.
    Document,
    /// It was uploaded earlier, or its name says that it is a draft.
    Earlier,
    /// Nothing: only Nerode's own order of preference decided.
    Equal,
}

#[derive(Clone, Debug)]
pub struct Submission {
    pub student: Student,
    /// One for each exercise being graded.
    pub answers: Vec<Answer>,
}

/// A file that was not graded.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct Unmatched {
    pub file: String,
    pub student: Option<String>,
    pub reason: String,
    /// The exercise that it may have been meant for.
    pub nearest: Option<String>,
    /// It matched nothing, and could be an answer under the wrong name.
    #[serde(skip)]
    pub may_hold_answer: bool,
}

impl Unmatched {
    /// Whether it is worth a mention in a student's own folder, where any file may lie.
    ///
    /// With only some exercises chosen, a drawing may well belong to another.
    pub fn looks_like_answer(&self, is_whole_course: bool) -> bool {
        let is_jflap = self.file.ends_with(".jff") || self.file.ends_with(".jflap");
        self.nearest.is_some() || (is_jflap && is_whole_course)
    }
}

#[derive(Debug, Default)]
pub struct Class {
    /// In order of `student`.
    pub submissions: Vec<Submission>,
    pub unmatched: Vec<Unmatched>,
    pub warnings: Vec<Diagnostic>,
    /// `None` for one student's own folder.
    pub layout: Option<Layout>,
}

/// A file as one student handed it in.
#[derive(Clone, Debug)]
struct Handed {
    /// Its path within the submission, without what the platform added.
    name: String,
    entry: Entry,
    /// Larger for a later upload, where the platform says.
    upload: u64,
    /// Typed into the platform, as HTML.
    typed: bool,
}

/// Everything that one student handed in.
#[derive(Clone, Debug, Default)]
struct Bundle {
    student: Student,
    files: Vec<Handed>,
    notes: Vec<Diagnostic>,
    /// The files of earlier attempts.
    superseded: Vec<Handed>,
    /// Whether only the structure of the class says that all these are one student's.
    is_inferred: bool,
}

impl Class {
    /// Finds the students in a folder or zip, leaving out the folders in `skip`.
    pub fn read(
        path: &Path,
        skip: &[&Path],
        guides: Guides<'_>,
        course: &Course,
        matcher: &Matcher<'_>,
    ) -> Result<Self, Diagnostic> {
        let mut entries = entry::list(path, skip, &course.limits, Some(matcher))?;
        let mut class = Self::default();
        for folder in earlier::remove_results(&mut entries) {
            let file = if folder.is_empty() { "report.html" } else { folder.trim_end_matches('/') };
            class.unmatched.push(nobodys(file, "it holds the results of an earlier run", None));
        }
        let (mut found, layout) = layout::find(&entries, guides, matcher, &course.limits)?;
        class.warnings = std::mem::take(&mut found.warnings);
        class.unmatched.extend(found.strays.iter().map(|node| outside(*node, guides, matcher)));
        class.warnings.extend(crowding::loose_answers(&found, matcher));
        let with_rival_folders = class.add(gather::bundles(found.places, &course.limits), course, matcher);
        class
            .warnings
            .extend(crowding::warnings(class.submissions.iter().map(|each| &each.student), &with_rival_folders));
        class.layout = Some(layout);
        Ok(class)
    }

    /// Takes all that is under `folder` as one student's, as `check` does.
    pub fn of_one(folder: &Path, course: &Course, matcher: &Matcher<'_>) -> Result<Self, Diagnostic> {
        let generated = ["target", "node_modules"].map(|name| folder.join(name));
        let skip: Vec<&Path> = generated.iter().chain(&course.submissions).map(|path| path.as_path()).collect();
        let entries = entry::list(folder, &skip, &course.limits, None)?;
        let files = entries.into_iter().map(|entry| Handed {
            name: entry.path.clone(),
            entry: entry.confined_to(""),
            upload: 0,
            typed: false,
        });
        let mut class = Self::default();
        class.add(
            vec![Bundle { student: Student::you(), files: files.collect(), ..Bundle::default() }],
            course,
            matcher,
        );
        Ok(class)
    }

    /// Returns the students who have rival files from several folders, and are not in doubt for it.
    fn add(&mut self, bundles: Vec<Bundle>, course: &Course, matcher: &Matcher<'_>) -> Vec<String> {
        let assigned: Vec<_> = bundles.into_par_iter().map(|bundle| assign::assign(bundle, course, matcher)).collect();
        let mut with_rival_folders = Vec::new();
        for (mut submission, unmatched, crowding) in assigned {
            if crowding == Crowding::Folders {
                with_rival_folders.push(submission.student.student.clone());
            }
            submission.student.doubts.extend(crowding::doubt(&submission.student, &crowding));
            self.submissions.push(submission);
            self.unmatched.extend(unmatched);
        }
        self.submissions.sort_by(|left, right| left.student.student.cmp(&right.student.student));
        self.unmatched.sort();
        with_rival_folders
    }
}

fn nobodys(file: &str, reason: &str, nearest: Option<&str>) -> Unmatched {
    let nearest = nearest.map(str::to_owned);
    Unmatched { file: file.to_owned(), student: None, reason: reason.to_owned(), nearest, may_hold_answer: false }
}

/// A file or folder that is no student's.
fn outside(node: Node<'_>, guides: Guides<'_>, matcher: &Matcher<'_>) -> Unmatched {
    if node.is_folder {
        return nobodys(node.path(), "it fits no pattern for students' folders", None);
    }
    let reason =
        if guides.patterns.is_empty() { "it is in no student's folder" } else { "it fits no pattern for students" };
    nobodys(node.path(), reason, matcher.nearest(node.name))
}

/// The text of one of the platform's own files.
fn text_of(entry: &Entry, limits: &Limits) -> Result<String, Diagnostic> {
    entry.read(limits).map(|decoded| decoded.source.text)
}

/// Gives `text` to each reader of names and lists. Returns whether it is a platform's file name.
#[cfg(test)]
pub fn fuzz_names(text: &str) -> bool {
    let listed = ["q1", "hw1/q1-2", "é"].map(|id| crate::course::Listed { id: id.to_owned(), path: id.into() });
    let matcher = Matcher::new(&listed, &[]);
    let entries = [Entry::in_memory(&[], text.replace('/', "-"))];
    let nodes: Vec<Node<'_>> = Node::root(&entries).children().collect();
    let listed = people::list::roster(&crate::model::Source::new("roster", text)).unwrap_or_default();
    let _ = (
        matcher.find(text),
        matcher.nearest(text),
        names::bare_names(&[text, "hw1"]),
        platform::blackboard::receipt(text),
        platform::gradescope::submitters(text),
        people::Register::new(listed).find(&people::Clues::bare(text)),
    );
    platform::identify(&nodes, &matcher, &[]).iter().any(Option::is_some)
}
