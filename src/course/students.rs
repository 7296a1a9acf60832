//! `students = "section*/{student}_hw1"`: the instructor's word on where the students are.

use std::ops::Range;

use globset::{GlobBuilder, GlobMatcher};

use crate::model::phrase::code;
use crate::model::{Code, Diagnostic};
use crate::syntax::text::file_name::composed;

pub const STUDENT: &str = "{student}";

#[derive(Clone, Debug)]
pub struct Pattern {
    pub text: String,
    /// One for each folder above the students.
    folders: Vec<GlobMatcher>,
    /// What surrounds the student's name.
    before: GlobMatcher,
    behind: GlobMatcher,
}

impl Pattern {
    pub fn new(text: &str) -> Result<Self, Diagnostic> {
        let path = composed(&text.replace('\\', "/"));
        let path = path.trim_start_matches("./").trim_matches('/');
        Self::parse(path).map_err(|cause| {
            let help =
                "write the path of a student's folder, from the top of the class, such as `section*/{student}_hw1`";
            Diagnostic::error(Code::BadValue, format!("the pattern {} {cause}", code(text))).help(help)
        })
    }

    /// An error goes on from "the pattern".
    fn parse(path: &str) -> Result<Self, String> {
        let Some((above, behind)) = path.split_once(STUDENT) else { return Err("has no `{student}`".to_owned()) };
        if behind.contains(STUDENT) {
            return Err("has `{student}` twice".to_owned());
        }
        if behind.contains('/') {
            return Err("goes on below the student's folder".to_owned());
        }
        if path.contains("**") {
            return Err("has `**`, but needs a `*/` for each folder".to_owned());
        }
        let mut folders = above.split('/').map(glob).collect::<Result<Vec<_>, _>>()?;
        let before = folders.pop().expect("a split has a last part");
        Ok(Self { text: path.to_owned(), folders, before, behind: glob(behind)? })
    }

    /// Where the student's name may lie in `name`. The longest comes first, since a shorter one could merge two people.
    pub fn students_in(&self, name: &str) -> Vec<Range<usize>> {
        let mut cuts = (0..=name.len()).filter(|&at| name.is_char_boundary(at));
        let Some(start) = cuts.find(|&at| self.before.is_match(&name[..at])) else { return Vec::new() };
        // Only the cuts behind `start` are left, so no name is empty.
        let mut students = Vec::new();
        for end in cuts.rev() {
            if self.behind.is_match(&name[end..]) {
                students.push(start..end);
            }
        }
        students
    }

    /// Whether the folders of `path`, which ends in `/`, begin as the pattern's do.
    pub fn leads_through(&self, path: &str) -> bool {
        if path.matches('/').count() > self.depth() {
            return false;
        }
        path.split_terminator('/').zip(&self.folders).all(|(name, glob)| fits_folder(glob, name))
    }

    /// How many folders lie above the students.
    pub fn depth(&self) -> usize {
        self.folders.len()
    }
}

fn glob(part: &str) -> Result<GlobMatcher, String> {
    match GlobBuilder::new(part).case_insensitive(true).build() {
        Ok(glob) => Ok(glob.compile_matcher()),
        Err(error) => Err(format!("cannot be read: {}", error.kind())),
    }
}

/// An archive counts as a folder, with or without its `.zip`.
fn fits_folder(glob: &GlobMatcher, name: &str) -> bool {
    glob.is_match(name) || name.strip_suffix(".zip").is_some_and(|title| glob.is_match(title))
}
