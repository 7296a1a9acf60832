//! Reads a class, from the list of its files to each student's answers.

use std::path::Path;

use rayon::prelude::*;

use super::assign::{Assigned, assign};
use super::bundle::{Bundle, Handed};
use super::crowding::{self, Crowding};
use super::layout::{self, Guides, Layout};
use super::matching::Matcher;
use super::student::Student;
use super::submission::{Submission, Unmatched};
use super::tree::Node;
use super::{earlier, gather, listing};
use crate::course::Course;
use crate::model::Diagnostic;

/// What build tools fill, at the top of a student's own folder.
const GENERATED_FOLDERS: [&str; 2] = ["target", "node_modules"];

#[derive(Debug, Default)]
pub struct Class {
    /// In order of `student`.
    pub submissions: Vec<Submission>,
    pub unmatched: Vec<Unmatched>,
    pub warnings: Vec<Diagnostic>,
    /// `None` for one student's own folder.
    pub layout: Option<Layout>,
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
        let mut class = Self::default();
        let mut entries = listing::list(path, skip, &course.limits, Some(matcher))?;
        for folder in earlier::remove_results(&mut entries) {
            class.unmatched.push(earlier_results(&folder));
        }

        let (mut found, layout) = layout::find(&entries, guides, matcher, &course.limits)?;
        class.layout = Some(layout);
        class.warnings.append(&mut found.warnings);
        class.warnings.extend(crowding::loose_answers(&found, matcher));
        for &node in &found.strays {
            class.unmatched.push(outside(node, guides, matcher));
        }

        let bundles = gather::bundles(found.places, &course.limits);
        let with_rival_folders = class.add(bundles, course, matcher);
        let students = class.submissions.iter().map(|submission| &submission.student);
        class.warnings.extend(crowding::warnings(students, &with_rival_folders));
        Ok(class)
    }

    /// Takes all that is under `folder` as one student's, as `check` does.
    pub fn of_one(folder: &Path, course: &Course, matcher: &Matcher<'_>) -> Result<Self, Diagnostic> {
        let generated = GENERATED_FOLDERS.map(|name| folder.join(name));
        let skip: Vec<&Path> = generated.iter().chain(&course.submissions).map(|path| path.as_path()).collect();
        let mut bundle = Bundle { student: Student::you(), ..Bundle::default() };
        for entry in listing::list(folder, &skip, &course.limits, None)? {
            let name = entry.path.clone();
            bundle.files.push(Handed { name, entry: entry.confined_to(""), upload: 0, is_typed: false });
        }
        let mut class = Self::default();
        class.add(vec![bundle], course, matcher);
        Ok(class)
    }

    /// Returns the students who have rival files from several folders, and are not in doubt for it.
    fn add(&mut self, bundles: Vec<Bundle>, course: &Course, matcher: &Matcher<'_>) -> Vec<String> {
        let assigned: Vec<Assigned> = bundles.into_par_iter().map(|bundle| assign(bundle, course, matcher)).collect();
        let mut with_rival_folders = Vec::new();
        for Assigned { mut submission, unmatched, crowding } in assigned {
            let student = &mut submission.student;
            match crowding {
                Crowding::None => {}
                Crowding::Folders => with_rival_folders.push(student.student.clone()),
                Crowding::Names(names) => student.doubts.push(crowding::may_be_several(student, &names)),
            }
            self.submissions.push(submission);
            self.unmatched.extend(unmatched);
        }
        self.sort_submissions();
        self.unmatched.sort();
        with_rival_folders
    }

    pub(super) fn sort_submissions(&mut self) {
        self.submissions.sort_by(|left, right| left.student.student.cmp(&right.student.student));
    }
}

fn earlier_results(folder: &str) -> Unmatched {
    // The top of the class has no name, so one of the files stands for them all.
    let file = if folder.is_empty() { "report.html" } else { folder.trim_end_matches('/') };
    Unmatched::new(file, "it holds the results of an earlier run", None)
}

/// A file or folder that is no student's.
fn outside(node: Node<'_>, guides: Guides<'_>, matcher: &Matcher<'_>) -> Unmatched {
    if node.is_folder {
        return Unmatched::new(node.path(), "it fits no pattern for students' folders", None);
    }
    let reason =
        if guides.patterns.is_empty() { "it is in no student's folder" } else { "it fits no pattern for students" };
    Unmatched::new(node.path(), reason, matcher.nearest(node.name))
}
