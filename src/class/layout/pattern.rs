//! Finds the students where the instructor's patterns say that they are.

use std::collections::HashSet;
use std::ops::Range;

use super::found::{Found, Place};
use super::outline::exercise_of;
use crate::class::matching::Matcher;
use crate::class::names::is_separator;
use crate::class::tree::Node;
use crate::course::students::Pattern;
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic};

/// How much of a path is shown as an example.
const LONGEST_EXAMPLE: usize = 200;

/// The places that the patterns name. A deeper pattern wins, so `{student}` leaves `late/` to `late/{student}`.
pub fn find<'e>(patterns: &[Pattern], root: Node<'e>, matcher: &Matcher<'_>) -> Result<Found<'e>, Diagnostic> {
    let mut search = Search { patterns, matcher, found: Found::default() };
    search.look_in(root);
    search.give_strays_to_students();
    if search.found.places.is_empty() {
        return Err(nothing_fits(patterns, root));
    }
    Ok(search.found)
}

struct Search<'a, 'e> {
    patterns: &'a [Pattern],
    matcher: &'a Matcher<'a>,
    found: Found<'e>,
}

impl<'e> Search<'_, 'e> {
    fn look_in(&mut self, folder: Node<'e>) {
        for child in folder.children() {
            if child.is_folder && self.patterns.iter().any(|pattern| pattern.leads_through(child.path())) {
                let places_before = self.found.places.len();
                let strays_before = self.found.strays.len();
                self.look_in(child);
                if self.found.places.len() > places_before {
                    continue;
                }
                // With no student in it, the folder is a student's or a stray as a whole.
                self.found.strays.truncate(strays_before);
            }
            let matcher = self.matcher;
            self.place(child, |place| child.is_folder || exercise_of(&place.tag.original, matcher).is_some());
        }
    }

    /// A file that answers nothing makes no student, but may be one's: `s01_scan.pdf`, and not `class_list.csv`.
    fn give_strays_to_students(&mut self) {
        let students: HashSet<String> = self.found.places.iter().map(|place| place.tag.owner().to_owned()).collect();
        for stray in std::mem::take(&mut self.found.strays) {
            self.place(stray, |place| students.contains(place.tag.owner()));
        }
    }

    /// Takes the first way of fitting a pattern that is wanted. With none, `node` is a stray.
    fn place(&mut self, node: Node<'e>, is_wanted: impl Fn(&Place<'e>) -> bool) {
        for pattern in self.patterns {
            if let Some(place) = places_of(pattern, node, self.matcher).into_iter().find(&is_wanted) {
                self.found.places.push(place);
                return;
            }
        }
        self.found.strays.push(node);
    }
}

/// Each way in which `node` fits, the likeliest first.
fn places_of<'e>(pattern: &Pattern, node: Node<'e>, matcher: &Matcher<'_>) -> Vec<Place<'e>> {
    if node.depth() != pattern.depth() || !pattern.leads_through(node.parent()) {
        return Vec::new();
    }
    let mut names = pattern.students_in(node.title());
    if names.is_empty() {
        names = pattern.students_in(node.name);
    }
    let mut places = Vec::new();
    for name in names {
        // With nothing around it, `{student}` would take any stray file for a student.
        if !node.is_folder && name.len() >= node.name.len() {
            continue;
        }
        let mut place = Place::plain(node, &node.name[name.clone()]);
        if !node.is_folder {
            place.tag.original = file_name(node, name, matcher);
        }
        places.push(place);
    }
    places
}

/// What a file would be called in a folder of the student's own: `q1.txt` for `s01_q1.txt` or `q1/s01.txt`.
fn file_name(file: Node<'_>, student: Range<usize>, matcher: &Matcher<'_>) -> String {
    let before = [file.parent(), &file.name[..student.start]].concat();
    let behind = &file.name[student.end..];
    if !behind.starts_with('.') {
        return before + behind.trim_start_matches(is_separator);
    }
    let name = [before.trim_end_matches(is_separator), behind].concat();
    // With only one exercise being graded, a file need not name it.
    match matcher.exercises {
        [only] if exercise_of(&name, matcher).is_none() => [&only.id, behind].concat(),
        _ => name,
    }
}

fn nothing_fits(patterns: &[Pattern], root: Node<'_>) -> Diagnostic {
    let tried = phrase::list(patterns.iter().map(|pattern| code(&pattern.text)), "or");
    let example = match root.entries.iter().find(|entry| !entry.path.ends_with('/')) {
        Some(file) => file.path.as_str(),
        None => "",
    };
    let example = phrase::clip(example, LONGEST_EXAMPLE);
    Diagnostic::error(Code::UnclearLayout, format!("no student's folder or answer fits {tried}"))
        .help(format!("a pattern starts at the top of the class, where paths look like `{example}`"))
}
