//! Works out whose each file is, once for the whole class, and says what was decided.

mod found;
mod listed;
mod outline;
mod pattern;
mod roles;
mod survey;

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
    let mut found = match guides.patterns {
        [] => survey::Survey { matcher, known: guides.known, limits }.run(root)?,
        patterns => pattern::find(patterns, root, matcher)?,
    };
    join_across_exercises(&mut found.places, matcher);
    let students = match guides.patterns {
        [] => patterns_of(&found.places),
        patterns => patterns.iter().map(|pattern| pattern.text.clone()).collect(),
    };
    let given = !guides.patterns.is_empty();
    let layout = Layout { platforms: platforms_of(&found.places), students, given };
    Ok((found, layout))
}

/// In a class filed by exercise, as `hw1/s01` and `hw2/s01` are, one name in several folders is one student.
fn join_across_exercises(places: &mut [Place<'_>], matcher: &Matcher<'_>) {
    let parents: BTreeSet<&str> = places.iter().map(|place| place.node.parent()).collect();
    if parents.len() < 2 {
        return;
    }
    let mut homes: HashMap<&str, &str> = HashMap::new();
    for place in places.iter() {
        let parent = place.node.parent();
        let answered = match place.node.is_folder {
            true => place.node.entries.iter().filter_map(|entry| outline::exercise_of(&entry.path, matcher)).collect(),
            false => Vec::from_iter(outline::exercise_of(&[parent, &place.tag.original].concat(), matcher)),
        };
        if answered.into_iter().any(|id| *homes.entry(id).or_insert(parent) != parent) {
            return;
        }
    }
    for place in places {
        if place.is_plain() {
            place.tag.identity = place.tag.student.student.to_lowercase();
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
    for platform in places.iter().filter_map(|place| place.tag.student.platform) {
        match counts.iter_mut().find(|(counted, _)| *counted == platform) {
            Some((_, count)) => *count += 1,
            None => counts.push((platform, 1)),
        }
    }
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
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
    let pattern = |(depth, paths): (usize, Vec<Vec<&str>>)| {
        let folders = (0..depth).map(|at| wildcard(paths.iter().map(|path| path[at]).collect()) + "/");
        folders.collect::<String>() + STUDENT
    };
    by_depth.into_iter().map(pattern).collect()
}

/// `section*` for `section1` and `section2`.
fn wildcard(names: BTreeSet<&str>) -> String {
    let (Some(first), Some(last)) = (names.first(), names.last()) else { return String::new() };
    if first == last {
        return globset::escape(first);
    }
    // The names are sorted, so what the first and the last share, all do.
    let shared: String =
        first.chars().zip(last.chars()).take_while(|(left, right)| left == right).map(|(c, _)| c).collect();
    globset::escape(&shared) + "*"
}
