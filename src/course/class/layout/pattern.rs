//! `--students 'section*/{student}_hw1'`: the instructor's word on where the students are.

use std::collections::HashSet;
use std::ops::Range;

use globset::{GlobBuilder, GlobMatcher};

use super::found::{Found, Place};
use super::outline::exercise_of;
use crate::course::class::composed;
use crate::course::class::tree::Node;
use crate::course::matching::Matcher;
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic};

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
        let fault = |cause: &str| {
            Diagnostic::error(Code::BadValue, format!("the pattern {} {cause}", code(text))).help(
                "write the path of a student's folder, from the top of the class, such as `section*/{student}_hw1`",
            )
        };
        let path = composed(&text.replace('\\', "/"));
        let path = path.trim_start_matches("./").trim_matches('/');
        let Some((above, behind)) = path.split_once(STUDENT) else { return Err(fault("has no `{student}`")) };
        if behind.contains(STUDENT) {
            return Err(fault("has `{student}` twice"));
        }
        if behind.contains('/') {
            return Err(fault("goes on below the student's folder"));
        }
        if path.contains("**") {
            return Err(fault("has `**`, but needs a `*/` for each folder"));
        }
        let glob = |part: &str| match GlobBuilder::new(part).case_insensitive(true).build() {
            Ok(glob) => Ok(glob.compile_matcher()),
            Err(error) => Err(fault(&format!("cannot be read: {}", error.kind()))),
        };
        let mut folders = above.split('/').map(glob).collect::<Result<Vec<_>, _>>()?;
        let before = folders.pop().expect("a split has a last part");
        Ok(Self { text: path.to_owned(), folders, before, behind: glob(behind)? })
    }

    /// Where the student's name may lie in `name`. The longest comes first, since a shorter one could merge two people.
    fn students_in(&self, name: &str) -> Vec<Range<usize>> {
        let mut cuts = (0..=name.len()).filter(|&at| name.is_char_boundary(at));
        let Some(start) = cuts.find(|&at| self.before.is_match(&name[..at])) else { return Vec::new() };
        cuts.rev().filter(|&at| self.behind.is_match(&name[at..])).map(|end| start..end).collect()
    }

    /// Whether the folders of `path`, which ends in `/`, begin as the pattern's do.
    fn leads_through(&self, path: &str) -> bool {
        path.matches('/').count() <= self.folders.len()
            && path.split_terminator('/').zip(&self.folders).all(|(name, glob)| {
                glob.is_match(name) || name.strip_suffix(".zip").is_some_and(|title| glob.is_match(title))
            })
    }

    /// Each way in which `node` fits, the likeliest first.
    fn places<'e>(&self, node: Node<'e>, matcher: &Matcher<'_>) -> Vec<Place<'e>> {
        if node.depth() != self.folders.len() || !self.leads_through(node.parent()) {
            return Vec::new();
        }
        let mut names = self.students_in(node.title());
        if names.is_empty() {
            names = self.students_in(node.name);
        }
        // With nothing around it, `{student}` would take any stray file for a student.
        names.retain(|name| node.is_folder || name.len() < node.name.len());
        let place = |name: Range<usize>| {
            let mut place = Place::plain(node, &node.name[name.clone()]);
            if !node.is_folder {
                place.tag.original = file_name(node, name, matcher);
            }
            place
        };
        names.into_iter().map(place).collect()
    }
}

/// What a file would be called in a folder of the student's own: `q1.txt` for `s01_q1.txt` or `q1/s01.txt`.
fn file_name(file: Node<'_>, student: Range<usize>, matcher: &Matcher<'_>) -> String {
    let is_separator = |c: char| !c.is_alphanumeric();
    let before = [file.parent(), &file.name[..student.start]].concat();
    let behind = &file.name[student.end..];
    if !behind.starts_with('.') {
        return before + behind.trim_start_matches(is_separator);
    }
    let name = [before.trim_end_matches(is_separator), behind].concat();
    match matcher.exercises {
        [only] if exercise_of(&name, matcher).is_none() => [&only.id, behind].concat(),
        _ => name,
    }
}

/// The places that the patterns name. A deeper pattern wins, so `{student}` leaves `late/` to `late/{student}`.
pub fn find<'e>(patterns: &[Pattern], root: Node<'e>, matcher: &Matcher<'_>) -> Result<Found<'e>, Diagnostic> {
    let mut found = Found::default();
    search(patterns, root, matcher, &mut found);
    // A file that answers nothing makes no student, but may be one's: `s01_scan.pdf`, and not `class_list.csv`.
    let students: HashSet<String> = found.places.iter().map(|place| place.tag.student.student.clone()).collect();
    for stray in std::mem::take(&mut found.strays) {
        let mut places = patterns.iter().flat_map(|pattern| pattern.places(stray, matcher));
        match places.find(|place| students.contains(&place.tag.student.student)) {
            Some(place) => found.places.push(place),
            None => found.strays.push(stray),
        }
    }
    if !found.places.is_empty() {
        return Ok(found);
    }
    let tried = phrase::list(patterns.iter().map(|pattern| code(&pattern.text)), "or");
    let example = root.entries.iter().find(|entry| !entry.path.ends_with('/')).map_or("", |entry| &entry.path);
    Err(Diagnostic::error(Code::UnclearLayout, format!("no student's folder or answer fits {tried}")).help(format!(
        "a pattern starts at the top of the class, where paths look like `{}`",
        phrase::clip(example, 200)
    )))
}

fn search<'e>(patterns: &[Pattern], folder: Node<'e>, matcher: &Matcher<'_>, found: &mut Found<'e>) {
    for child in folder.children() {
        let (places, strays) = (found.places.len(), found.strays.len());
        let is_entered = child.is_folder && patterns.iter().any(|pattern| pattern.leads_through(child.path()));
        if is_entered {
            search(patterns, child, matcher, found);
            if found.places.len() > places {
                continue;
            }
            found.strays.truncate(strays);
        }
        let is_work = |place: &Place<'e>| child.is_folder || exercise_of(&place.tag.original, matcher).is_some();
        match patterns.iter().flat_map(|pattern| pattern.places(child, matcher)).find(is_work) {
            Some(place) => found.places.push(place),
            None => found.strays.push(child),
        }
    }
}
