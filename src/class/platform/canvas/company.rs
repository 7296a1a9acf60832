//! Chooses between a name's two splits, by the lists of people and by the other names in the download.

use std::collections::BTreeMap;

use super::split::{Split, Splits};
use crate::class::people::Register;
use crate::class::platform::tag::Tag;
use crate::model::phrase::code;
use crate::model::{Code, Doubt};

/// The larger of two numbers, in percent of the smaller: below the first they are near, and from the second, far.
const NEAR_PERCENT: u128 = 125;
const FAR_PERCENT: u128 = 200;
const MOST_GROUP_DIGITS: usize = 2;
const FEWEST_USER_DIGITS: usize = 4;
const GROUP_WORDS: [&str; 4] = ["team", "group", "pair", "project"];

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

pub struct Company<'s, 'a> {
    /// By the owner and the user of their left split.
    alike: BTreeMap<(&'s str, &'a str), Vec<&'s Splits<'a>>>,
    /// The middle one among the attachment numbers that are not in question.
    usual_attachment: Option<u64>,
    known: &'s [&'s Register],
}

impl<'s, 'a> Company<'s, 'a> {
    pub fn new(all: impl Iterator<Item = &'s Splits<'a>>, known: &'s [&'s Register]) -> Self {
        let mut alike: BTreeMap<_, Vec<_>> = BTreeMap::new();
        let mut attachments = Vec::new();
        for splits in all {
            alike.entry((splits.left.owner.as_str(), splits.left.user)).or_default().push(splits);
            if splits.right.is_none() {
                attachments.extend(splits.left.attachment);
            }
        }
        attachments.sort_unstable();
        Self { alike, usual_attachment: attachments.get(attachments.len() / 2).copied(), known }
    }

    /// A choice that nothing bears out comes with a doubt.
    pub fn tag(&self, splits: &Splits<'_>) -> Tag {
        let Splits { left, right: Some(right) } = splits else { return splits.left.tag() };
        match self.evidence(left, right) {
            Some(Side::Left) => left.tag(),
            Some(Side::Right) => right.tag(),
            None if is_right_likelier(left, right) => guess(right, left),
            None => guess(left, right),
        }
    }

    /// The first kind of evidence that says anything decides.
    fn evidence(&self, left: &Split<'_>, right: &Split<'_>) -> Option<Side> {
        if let Some(side) = self.by_lists(left, right) {
            return Some(side);
        }
        if let Some(side) = self.by_owners_files(left) {
            return Some(side);
        }
        if let Some(side) = self.by_size_of_attachment(left, right) {
            return Some(side);
        }
        by_size_of_user(left)
    }

    fn by_lists(&self, left: &Split<'_>, right: &Split<'_>) -> Option<Side> {
        let is_owner_listed = self.known.iter().any(|register| register.names(&left.owner));
        match (self.is_user_listed(left), self.is_user_listed(right)) {
            (true, false) => Some(Side::Left),
            (true, true) if is_owner_listed => Some(Side::Left),
            (false, true) if !is_owner_listed => Some(Side::Right),
            _ => None,
        }
    }

    fn is_user_listed(&self, split: &Split<'_>) -> bool {
        self.known.iter().any(|register| register.has_id(split.user))
    }

    /// One owner's files agree on the user, and differ in the attachment.
    fn by_owners_files(&self, left: &Split<'_>) -> Option<Side> {
        let files = &self.alike[&(left.owner.as_str(), left.user)];
        if files.iter().any(|file| file.right.is_none() || file.left.attachment != left.attachment) {
            return Some(Side::Left);
        }
        // A second number that several files share is no attachment's.
        if files.len() > 1 { Some(Side::Right) } else { None }
    }

    /// One assignment's attachments are numbered within days of each other.
    fn by_size_of_attachment(&self, left: &Split<'_>, right: &Split<'_>) -> Option<Side> {
        let usual = self.usual_attachment?;
        match (percent(left.attachment?, usual), percent(right.attachment?, usual)) {
            (..NEAR_PERCENT, FAR_PERCENT..) => Some(Side::Left),
            (FAR_PERCENT.., ..NEAR_PERCENT) => Some(Side::Right),
            _ => None,
        }
    }
}

/// The larger of two numbers, in percent of the smaller.
fn percent(one: u64, other: u64) -> u128 {
    let larger = u128::from(one.max(other));
    let smaller = u128::from(one.min(other));
    100 * larger / smaller.max(1)
}

/// Groups are numbered from 1, so a small number behind `team` is a part of its name.
fn by_size_of_user(left: &Split<'_>) -> Option<Side> {
    let is_group = names_a_group(&left.owner);
    match left.user.len() {
        ..=MOST_GROUP_DIGITS if is_group => Some(Side::Right),
        FEWEST_USER_DIGITS.. if !is_group => Some(Side::Left),
        _ => None,
    }
}

fn names_a_group(owner: &str) -> bool {
    let owner = owner.to_lowercase();
    GROUP_WORDS.iter().any(|word| owner.ends_with(word))
}

/// With no evidence: few files are called `text.html`, and few users have a number of one digit.
fn is_right_likelier(left: &Split<'_>, right: &Split<'_>) -> bool {
    names_a_group(&left.owner) || right.attachment.is_none() || left.user.len() == 1
}

fn guess(taken: &Split<'_>, other: &Split<'_>) -> Tag {
    let message = format!(
        "the Canvas id of {} is taken to be {}, but may be {}; Canvas's export, as `--gradebook`, would tell",
        code(&taken.owner),
        taken.user,
        other.user
    );
    let mut tag = taken.tag();
    tag.student.doubts.push(Doubt::new(Code::GuessedStudent, message));
    tag
}
