//! Finds the students where the instructor's patterns say that they are.

use std::collections::HashSet;
use std::ops::Range;

use super::found::{Found, Place};
use super::outline::exercise_of;
use crate::class::matching::Matcher;
use crate::class::tree::Node;
use crate::course::students::Pattern;
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic};

/// Each way in which `node` fits, the likeliest first.
fn places_of<'e>(pattern: &Pattern, node: Node<'e>, matcher: &Matcher<'_>) -> Vec<Place<'e>> {
    if node.depth() != pattern.depth() || !pattern.leads_through(node.parent()) {
        return Vec::new();
    }
    let mut names = pattern.students_in(node.title());
    if names.is_empty() {
        names = pattern.students_in(node.name);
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
        let mut places = patterns.iter().flat_map(|pattern| places_of(pattern, stray, matcher));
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
        match patterns.iter().flat_map(|pattern| places_of(pattern, child, matcher)).find(is_work) {
            Some(place) => found.places.push(place),
            None => found.strays.push(child),
        }
    }
}
