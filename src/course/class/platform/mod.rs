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

pub use tag::{Attempt, Part, Tag};

use super::people::Register;
use super::tree::Node;
use crate::course::matching::Matcher;

#[derive(Clone, Copy)]
enum Scheme {
    /// Each name can be read by itself.
    Marked(fn(&str) -> Option<Tag>),
    Canvas,
}

/// In order of how hard it is to fit them by chance, which settles a tie.
const SCHEMES: [Scheme; 4] =
    [Scheme::Marked(moodle::read), Scheme::Marked(brightspace::read), Scheme::Marked(blackboard::read), Scheme::Canvas];

impl Scheme {
    fn fits(self, name: &str) -> bool {
        // Most names are plain, and this spares them the rest.
        if !name.contains(['_', '-']) {
            return false;
        }
        match self {
            Self::Marked(read) => read(name).is_some(),
            Self::Canvas => canvas::fits(name),
        }
    }
}

/// Whether some platform could have given this name.
pub fn may_be_tagged(name: &str) -> bool {
    SCHEMES.iter().any(|scheme| scheme.fits(name))
}

/// A tag for each of `nodes` that a platform named.
pub fn identify(nodes: &[Node<'_>], matcher: &Matcher<'_>, known: &[&Register]) -> Vec<Option<Tag>> {
    let mut votes = SCHEMES.map(|scheme| (nodes.iter().filter(|node| scheme.fits(node.name)).count(), scheme));
    votes.sort_by_key(|&(count, _)| Reverse(count));
    let mut tags: Vec<Option<Tag>> = vec![None; nodes.len()];
    for (_, scheme) in votes.into_iter().filter(|&(count, _)| count > 0) {
        let open: Vec<usize> = (0..nodes.len()).filter(|&at| tags[at].is_none()).collect();
        let unread: Vec<Node<'_>> = open.iter().map(|&at| nodes[at]).collect();
        let read = match scheme {
            Scheme::Marked(read) => unread.iter().map(|node| read(node.name)).collect(),
            Scheme::Canvas => canvas::read(&unread, matcher, known),
        };
        for (at, tag) in open.into_iter().zip(read) {
            tags[at] = tag;
        }
    }
    tags
}
