//! Works out whose each file is, once for the whole class, and says what was decided.

mod company;
mod found;
mod listed;
mod outline;
mod pattern;
mod roles;
mod survey;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use schemars::JsonSchema;
use serde::Serialize;

pub use found::{Found, Place};

use super::entry::Entry;
use super::matching::Matcher;
use super::people::Register;
use super::student::Platform;
use super::tree::Node;
use crate::course::students::{Pattern, STUDENT};
use crate::model::{Diagnostic, Limits};

/// How the students were found.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
pub struct Layout {
    /// Whose names were recognised, the commonest first.
    pub platforms: Vec<Platform>,
    /// Where the students that no platform named are, written as for `--students`.
    pub students: Vec<String>,
    /// Whether the instructor gave those patterns.
    pub given: bool,
}

/// What the instructor has said of the class, beyond the files themselves.
#[derive(Clone, Copy, Default)]
pub struct Guides<'a> {
    pub patterns: &'a [Pattern],
    /// The roster and the gradebook.
    pub known: &'a [&'a Register],
}

pub fn find<'e>(
    entries: &'e [Entry],
    guides: Guides<'_>,
    matcher: &Matcher<'_>,
    limits: &Limits,
) -> Result<(Found<'e>, Layout), Diagnostic> {
    let root = Node::root(entries);
    let given = !guides.patterns.is_empty();
    let mut found = if given {
        pattern::find(guides.patterns, root, matcher)?
    } else {
        survey::Survey { matcher, known: guides.known, limits }.run(root)?
    };
    if is_filed_by_exercise(&found.places, matcher) {
        join_across_exercises(&mut found.places, matcher);
    }
    let students = if given {
        guides.patterns.iter().map(|pattern| pattern.text.clone()).collect()
    } else {
        patterns_of(&found.places)
    };
    let layout = Layout { platforms: platforms_of(&found.places), students, given };
    Ok((found, layout))
}

/// Whether the students lie in several folders, and no exercise is answered in two of those.
fn is_filed_by_exercise(places: &[Place<'_>], matcher: &Matcher<'_>) -> bool {
    let parents: BTreeSet<&str> = places.iter().map(|place| place.node.parent()).collect();
    if parents.len() < 2 {
        return false;
    }
    let mut home_of_exercise: HashMap<&str, &str> = HashMap::new();
    for place in places {
        let parent = place.node.parent();
        for id in exercises_answered(place, matcher) {
            let home = *home_of_exercise.entry(id).or_insert(parent);
            if home != parent {
                return false;
            }
        }
    }
    true
}

fn exercises_answered<'m>(place: &Place<'_>, matcher: &Matcher<'m>) -> Vec<&'m str> {
    if place.node.is_folder {
        return place.node.entries.iter().filter_map(|entry| outline::exercise_of(&entry.path, matcher)).collect();
    }
    let path = [place.node.parent(), &place.tag.original].concat();
    Vec::from_iter(outline::exercise_of(&path, matcher))
}

/// In a class filed by exercise, as `hw1/s01` and `hw2/s01` are, one name in several folders is one student.
fn join_across_exercises(places: &mut [Place<'_>], matcher: &Matcher<'_>) {
    for place in places {
        if place.is_plain() {
            place.tag.identity = place.tag.owner().to_lowercase();
        }
        // Only the folder above tells `hw1/q1` from `hw2/q1`.
        let above = place.node.parent_name();
        if matcher.is_course_folder(above) && !place.tag.original.starts_with(place.node.parent()) {
            place.tag.original = [above, "/", &place.tag.original].concat().trim_end_matches('/').to_owned();
        }
    }
}

fn platforms_of(places: &[Place<'_>]) -> Vec<Platform> {
    let mut counts: Vec<(Platform, usize)> = Vec::new();
    for place in places {
        let Some(platform) = place.tag.student.platform else { continue };
        match counts.iter_mut().find(|(counted, _)| *counted == platform) {
            Some((_, count)) => *count += 1,
            None => counts.push((platform, 1)),
        }
    }
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts.into_iter().map(|(platform, _)| platform).collect()
}

/// A pattern for each depth at which there are plain folders.
fn patterns_of(places: &[Place<'_>]) -> Vec<String> {
    let parents: BTreeSet<&str> =
        places.iter().filter(|place| place.is_plain()).map(|place| place.node.parent()).collect();
    let mut by_depth: BTreeMap<usize, Vec<Vec<&str>>> = BTreeMap::new();
    for parent in parents {
        let folders: Vec<&str> = parent.split_terminator('/').collect();
        by_depth.entry(folders.len()).or_default().push(folders);
    }
    let mut patterns = Vec::new();
    for (depth, paths) in by_depth {
        let mut pattern = String::new();
        for at in 0..depth {
            pattern += &wildcard(paths.iter().map(|path| path[at]).collect());
            pattern.push('/');
        }
        patterns.push(pattern + STUDENT);
    }
    patterns
}

/// `section*` for `section1` and `section2`.
fn wildcard(names: BTreeSet<&str>) -> String {
    let mut names = names.into_iter();
    let first = names.next().unwrap_or_default();
    let Some(last) = names.next_back() else { return globset::escape(first) };
    // The names are sorted, so what the first and the last share, all do.
    let mut shared = String::new();
    for (in_first, in_last) in first.chars().zip(last.chars()) {
        if in_first != in_last {
            break;
        }
        shared.push(in_first);
    }
    globset::escape(&shared) + "*"
}
