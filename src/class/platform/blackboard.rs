//! `<assignment>_<username>_attempt_<stamp>_<original>`, and `….txt` for the receipt.

use super::tag::{Attempt, Part, Tag, student};
use crate::class::student::Platform;

/// Each `0` stands for any digit.
const STAMP: &[u8] = b"_0000-00-00-00-00-00";

fn is_stamp(text: &[u8]) -> bool {
    text.iter().zip(STAMP).all(|(&byte, &shape)| if shape == b'0' { byte.is_ascii_digit() } else { byte == shape })
}

/// Any word may stand for `attempt`, since Blackboard translates it.
pub fn read(name: &str) -> Option<Tag> {
    let at = name.as_bytes().windows(STAMP.len()).position(is_stamp)?;
    let (owner, word) = name[..at].rsplit_once('_')?;
    if !word.chars().all(char::is_alphabetic) {
        return None;
    }
    let username = match owner.rsplit_once('_') {
        Some((_, username)) => username,
        None if word == "attempt" => owner,
        None => return None,
    };
    let (stamp, rest) = name[at + 1..].split_at(STAMP.len() - 1);
    let (original, part) = match rest.strip_prefix('_') {
        Some(original) => (original, Part::Upload),
        None if rest == ".txt" => ("", Part::Receipt),
        None if rest.is_empty() || word == "attempt" => ("", Part::Upload),
        None => return None,
    };
    Some(Tag {
        identity: format!("blackboard {owner}"),
        student: student(Platform::Blackboard, username, None),
        attempt: Attempt::stamped(stamp),
        original: original.to_owned(),
        part,
        upload: 0,
    })
}

/// A username may have `_` in it, so it begins where the assignment's title, which all names share, ends.
pub fn with_whole_usernames(mut tags: Vec<Option<Tag>>) -> Vec<Option<Tag>> {
    // In the shortest name, the username is likeliest to be a single word.
    let Some(shortest) = tags.iter().flatten().min_by_key(|tag| tag.identity.matches('_').count()) else { return tags };
    let title = shortest.identity.strip_suffix(shortest.owner()).unwrap_or_default().to_owned();
    if tags.iter().flatten().all(|tag| tag.identity.starts_with(&title)) {
        for tag in tags.iter_mut().flatten() {
            tag.student.student = tag.identity[title.len()..].to_owned();
        }
    }
    tags
}

/// What a receipt holds besides boilerplate.
pub struct Receipt<'a> {
    /// The full name and the username.
    pub names: Option<(&'a str, &'a str)>,
    pub typed: Option<&'a str>,
}

pub fn receipt(text: &str) -> Receipt<'_> {
    Receipt { names: names(text), typed: typed(text) }
}

fn names(receipt: &str) -> Option<(&str, &str)> {
    let line = receipt.lines().next()?.strip_prefix("Name:")?;
    line.trim().strip_suffix(')')?.rsplit_once(" (")
}

fn typed(receipt: &str) -> Option<&str> {
    let (_, rest) = receipt.split_once("Submission Field:")?;
    let field = rest.split("\nComments:").next()?.trim();
    if field.is_empty() || field.starts_with("There is no student submission") {
        return None;
    }
    Some(field)
}
