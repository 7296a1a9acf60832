//! The fuzz test's way in to the readers of names, which are private to the class.

use super::entry::Entry;
use super::matching::Matcher;
use super::people::{Clues, Register, list};
use super::tree::Node;
use super::{names, platform};
use crate::course::Listed;
use crate::model::Source;

/// Gives `text` to each reader of names and lists. Returns whether it is a platform's file name.
pub fn fuzz_names(text: &str) -> bool {
    let exercises = ["q1", "hw1/q1-2", "é"].map(|id| Listed { id: id.to_owned(), path: id.into() });
    let matcher = Matcher::new(&exercises, &[]);
    let entries = [Entry::in_memory(&[], text.replace('/', "-"))];
    let nodes: Vec<Node<'_>> = Node::root(&entries).children().collect();
    let people = list::roster(&Source::new("roster", text)).unwrap_or_default();
    let _ = (
        matcher.find(text),
        matcher.nearest(text),
        names::bare_names(&[text, "hw1"]),
        platform::blackboard::receipt(text),
        platform::gradescope::submitters(text),
        Register::new(people).find(&Clues::bare(text)),
    );
    platform::identify(&nodes, &matcher, &[]).iter().any(Option::is_some)
}
