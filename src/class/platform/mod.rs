//! The names that platforms give to what they hand over.
//!
//! A student's own file name follows the platform's prefix, so one name can fit two platforms.
//! The platform that most names fit therefore reads them first.

pub mod blackboard;
mod brightspace;
mod canvas;
pub mod gradescope;
mod moodle;
mod tag;

use std::cmp::Reverse;

pub use canvas::LEAST_LIKELY_ATTACHMENT;
pub use tag::{Attempt, Part, Tag};

use super::matching::Matcher;
use super::people::Register;
use super::student::Platform;
use super::tree::Node;

/// Those that names alone show, in order of how hard it is to fit them by chance, which settles a tie.
const BY_NAME: [Platform; 4] = [Platform::Moodle, Platform::Brightspace, Platform::Blackboard, Platform::Canvas];

fn fits(platform: Platform, name: &str) -> bool {
    // Most names are plain, and this spares them the rest.
    if !name.contains(['_', '-']) {
        return false;
    }
    match platform {
        Platform::Moodle => moodle::read(name).is_some(),
        Platform::Brightspace => brightspace::read(name).is_some(),
        Platform::Blackboard => blackboard::read(name).is_some(),
        Platform::Canvas => canvas::fits(name),
        Platform::Gradescope => false,
    }
}

fn read(platform: Platform, nodes: &[Node<'_>], matcher: &Matcher<'_>, known: &[&Register]) -> Vec<Option<Tag>> {
    match platform {
        Platform::Moodle => one_by_one(nodes, moodle::read),
        Platform::Brightspace => one_by_one(nodes, brightspace::read),
        Platform::Blackboard => blackboard::with_whole_usernames(one_by_one(nodes, blackboard::read)),
        Platform::Canvas => canvas::read(nodes, matcher, known),
        Platform::Gradescope => vec![None; nodes.len()],
    }
}

fn one_by_one(nodes: &[Node<'_>], read_name: fn(&str) -> Option<Tag>) -> Vec<Option<Tag>> {
    nodes.iter().map(|node| read_name(node.name)).collect()
}

/// Whether some platform could have given this name.
pub fn may_be_tagged(name: &str) -> bool {
    BY_NAME.iter().any(|&platform| fits(platform, name))
}

/// A tag for each of `nodes` that a platform named.
pub fn identify(nodes: &[Node<'_>], matcher: &Matcher<'_>, known: &[&Register]) -> Vec<Option<Tag>> {
    let mut tags: Vec<Option<Tag>> = vec![None; nodes.len()];
    for platform in by_votes(nodes) {
        let untagged: Vec<usize> = (0..nodes.len()).filter(|&at| tags[at].is_none()).collect();
        let untagged_nodes: Vec<Node<'_>> = untagged.iter().map(|&at| nodes[at]).collect();
        for (at, tag) in untagged.into_iter().zip(read(platform, &untagged_nodes, matcher, known)) {
            tags[at] = tag;
        }
    }
    tags
}

/// The platforms that some name fits, from the one that most do.
fn by_votes(nodes: &[Node<'_>]) -> Vec<Platform> {
    let mut votes = Vec::new();
    for platform in BY_NAME {
        let count = nodes.iter().filter(|node| fits(platform, node.name)).count();
        if count > 0 {
            votes.push((platform, count));
        }
    }
    votes.sort_by_key(|&(_, count)| Reverse(count));
    votes.into_iter().map(|(platform, _)| platform).collect()
}
