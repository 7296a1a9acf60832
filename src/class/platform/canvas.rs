//! `<name>_[LATE_]<user>_<attachment>_<original>`, `…_<user>_text.html`, or `[LATE_]anon_<id>_…`.
//!
//! Nothing marks these names as Canvas's, and a name can split in two ways: a group's name may end
//! in a number, and a student's file name may start with one. So both questions are put to all the
//! names together.

use std::collections::{BTreeMap, BTreeSet};

use super::tag::{Part, Tag, student};
use crate::class::matching::{Matcher, without_copy_mark};
use crate::class::names;
use crate::class::people::Register;
use crate::class::student::Platform;
use crate::class::tree::Node;
use crate::model::phrase::code;
use crate::model::{Code, Doubt};
use crate::syntax::text::scan::is_number;

const ANONYMOUS: &str = "anon";

/// One way to split a name.
#[derive(Clone, Debug)]
struct Split<'a> {
    owner: String,
    is_late: bool,
    user: &'a str,
    /// Typed text and links have none.
    attachment: Option<u64>,
    original: String,
}

/// A name's splits: at its first two numbers, and perhaps also at its second and third.
struct Splits<'a> {
    early: Split<'a>,
    late: Option<Split<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Early,
    Late,
}

fn split_at<'a>(parts: &[&'a str], at: usize) -> Option<Split<'a>> {
    let (user, next) = (*parts.get(at)?, *parts.get(at + 1)?);
    let mut owner = &parts[..at];
    let is_late_mark = |part: &str| part.eq_ignore_ascii_case("LATE");
    match owner {
        [rest @ .., last] if !rest.is_empty() && is_late_mark(last) => owner = rest,
        ["LATE", rest @ ..] if !rest.is_empty() => owner = rest,
        _ => {}
    }
    if !is_number(user) && owner != [ANONYMOUS] {
        return None;
    }
    let (attachment, original) = match &parts[at + 2..] {
        [] if matches!(next, "text.html" | "link.html") => (None, next.to_owned()),
        [month, day, ..] if names::is_date(next, month) && day.starts_with(|c: char| c.is_ascii_digit()) => {
            return None;
        }
        original @ [_, ..] if is_number(next) && !names::is_date(user, next) => {
            (Some(next.parse().ok()?), original.join("_"))
        }
        _ => return None,
    };
    Some(Split { owner: owner.join("_"), is_late: owner.len() < at, user, attachment, original })
}

fn splits(name: &str) -> Option<Splits<'_>> {
    if !name.contains('_') {
        return None;
    }
    let parts: Vec<&str> = name.split('_').collect();
    let at = (1..parts.len()).find(|&at| split_at(&parts, at).is_some())?;
    // What follows a year and a month is the rest of a date.
    if at >= 2 && names::is_date(parts[at - 1], parts[at]) {
        return None;
    }
    let early = split_at(&parts, at)?;
    // The late mark ends the name, and Canvas has long since numbered its first hundred files.
    let is_closed = early.is_late || early.owner == ANONYMOUS;
    let late = match split_at(&parts, at + 1) {
        Some(late) if !is_closed && late.attachment.is_none_or(|number| number >= 100) => Some(late),
        _ => None,
    };
    Some(Splits { early, late })
}

pub fn fits(name: &str) -> bool {
    splits(name).is_some()
}

/// A tag for each of `nodes` that is Canvas's. The others are plain folders and stray files.
pub fn read(nodes: &[Node<'_>], matcher: &Matcher<'_>, known: &[&Register]) -> Vec<Option<Tag>> {
    let all: Vec<Option<Splits<'_>>> = nodes.iter().map(|node| splits(node.name)).collect();
    let company = Company::new(all.iter().flatten(), known);
    let mut tags: Vec<Option<Tag>> = all.iter().map(|splits| Some(company.tag(splits.as_ref()?))).collect();

    let found: Vec<(Node<'_>, &Tag)> =
        nodes.iter().zip(&tags).filter_map(|(node, tag)| Some((*node, tag.as_ref()?))).collect();
    if shares_ids(&found) || merges_archives(&found, matcher) {
        return vec![None; nodes.len()];
    }
    drop_plain_folders(nodes, &mut tags, matcher);
    tags
}

/// Canvas hands over files. A folder is one of them unzipped only in a download that plainly is Canvas's,
/// and an archive is one of them unless most of the class has plain folders.
fn drop_plain_folders(nodes: &[Node<'_>], tags: &mut [Option<Tag>], matcher: &Matcher<'_>) {
    let owners: BTreeSet<String> = tags.iter().flatten().map(|tag| tag.student.student.clone()).collect();
    let uploads: BTreeSet<u64> = tags.iter().flatten().map(|tag| tag.upload).collect();
    let plain = nodes.iter().zip(&*tags).filter(|(node, tag)| node.is_folder && tag.is_none()).count();
    let is_outnumbered = plain > tags.iter().flatten().count();
    for (node, slot) in nodes.iter().zip(tags) {
        let Some(tag) = slot else { continue };
        let may_be_unzipped = owners.len() > 1 && uploads.len() > 1 && tag.upload >= 100;
        let is_by_chance = names::is_of_work(&tag.student.student, matcher) || (owners.len() == 1 && tag.upload < 100);
        if node.is_folder && (is_outnumbered || is_by_chance || !(node.is_archive() || may_be_unzipped)) {
            *slot = None;
        }
    }
}

/// Whether most ids come under several names, which Canvas's never do.
fn shares_ids(found: &[(Node<'_>, &Tag)]) -> bool {
    let mut owners: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for (_, Tag { student, .. }) in found {
        if let Some(id) = &student.student_id {
            owners.entry(id).or_default().insert(&student.student);
        }
    }
    let sharing: usize = owners.values().map(BTreeSet::len).filter(|&count| count > 1).sum();
    sharing > owners.values().filter(|names| names.len() == 1).count()
}

/// Whether most entries are archives that differ only in a name at their end, as `CS_301_1_ann.zip` does.
fn merges_archives(found: &[(Node<'_>, &Tag)], matcher: &Matcher<'_>) -> bool {
    let mut endings: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    for (node, tag) in found.iter().filter(|(node, _)| node.is_folder) {
        let extension = node.name.len() - node.title().len();
        let ending = &tag.original[..tag.original.len().saturating_sub(extension)];
        // Canvas numbers a name that is used again, but `s-1` and `s-2` alone are two names.
        let is_copy = without_copy_mark(ending).is_some_and(|(first, _)| {
            endings.get(tag.student.student.as_str()).is_some_and(|seen| seen.contains(&first.to_lowercase()))
        });
        if !is_copy && !names::is_of_work(ending, matcher) {
            endings.entry(&tag.student.student).or_default().insert(ending.to_lowercase());
        }
    }
    let merged: usize = endings.values().map(BTreeSet::len).filter(|&count| count > 1).sum();
    // One student's own archives have numbers of their own, beside other students who have one each.
    let owners: BTreeSet<&str> = found.iter().map(|(_, tag)| tag.student.student.as_str()).collect();
    let merging_owners = endings.values().filter(|endings| endings.len() > 1).count();
    2 * merged > found.len() && 2 * merging_owners > owners.len()
}

/// What the other names in a download say about how one splits.
struct Company<'s, 'a> {
    /// By the owner and the user of their early split.
    alike: BTreeMap<(&'s str, &'a str), Vec<&'s Splits<'a>>>,
    /// The middle one among the attachment numbers that are not in question.
    usual_attachment: Option<u64>,
    known: &'s [&'s Register],
}

impl<'s, 'a> Company<'s, 'a> {
    fn new(all: impl Iterator<Item = &'s Splits<'a>>, known: &'s [&'s Register]) -> Self {
        let mut alike: BTreeMap<_, Vec<_>> = BTreeMap::new();
        let mut attachments = Vec::new();
        for splits in all {
            alike.entry((splits.early.owner.as_str(), splits.early.user)).or_default().push(splits);
            if splits.late.is_none() {
                attachments.extend(splits.early.attachment);
            }
        }
        attachments.sort_unstable();
        Self { alike, usual_attachment: attachments.get(attachments.len() / 2).copied(), known }
    }

    fn tag(&self, splits: &Splits<'_>) -> Tag {
        let Splits { early, late: Some(late) } = splits else { return tag(&splits.early) };
        let proved =
            self.by_export(early, late).or_else(|| self.by_own_files(early)).or_else(|| self.by_size(early, late));
        let (taken, other) = match proved.unwrap_or_else(|| likelier(early, late)) {
            Side::Early => (early, late),
            Side::Late => (late, early),
        };
        let mut tag = tag(taken);
        if proved.is_none() {
            let message = format!(
                "the Canvas id of {} is taken to be {}, but may be {}; Canvas's export, as `--gradebook`, would tell",
                code(&taken.owner),
                taken.user,
                other.user
            );
            tag.student.doubts.push(Doubt::new(Code::GuessedStudent, message));
        }
        tag
    }

    fn by_export(&self, early: &Split<'_>, late: &Split<'_>) -> Option<Side> {
        let is_listed = |split: &Split<'_>| self.known.iter().any(|register| register.has_id(split.user));
        let is_named = self.known.iter().any(|register| register.names(&early.owner));
        match (is_listed(early), is_listed(late)) {
            (true, false) => Some(Side::Early),
            (true, true) if is_named => Some(Side::Early),
            (false, true) if !is_named => Some(Side::Late),
            _ => None,
        }
    }

    /// One owner's files agree on the user, and differ in the attachment.
    fn by_own_files(&self, early: &Split<'_>) -> Option<Side> {
        let files = &self.alike[&(early.owner.as_str(), early.user)];
        if files.iter().any(|file| file.late.is_none() || file.early.attachment != early.attachment) {
            return Some(Side::Early);
        }
        (files.len() > 1).then_some(Side::Late)
    }

    /// One assignment's attachments are numbered within days of each other, and groups from 1.
    fn by_size(&self, early: &Split<'_>, late: &Split<'_>) -> Option<Side> {
        if let (Some(usual), Some(first), Some(second)) = (self.usual_attachment, early.attachment, late.attachment) {
            let ratio = |number: u64| 100 * u128::from(number.max(usual)) / u128::from(number.min(usual).max(1));
            match (ratio(first), ratio(second)) {
                (..125, 200..) => return Some(Side::Early),
                (200.., ..125) => return Some(Side::Late),
                _ => {}
            }
        }
        let is_group = names_a_group(&early.owner);
        match early.user.len() {
            ..=2 if is_group => Some(Side::Late),
            4.. if !is_group => Some(Side::Early),
            _ => None,
        }
    }
}

fn names_a_group(owner: &str) -> bool {
    let owner = owner.to_lowercase();
    ["team", "group", "pair", "project"].iter().any(|word| owner.ends_with(word))
}

/// With no evidence: few files are called `text.html`, and few users have a number of one digit.
fn likelier(early: &Split<'_>, late: &Split<'_>) -> Side {
    if names_a_group(&early.owner) || late.attachment.is_none() || early.user.len() == 1 {
        Side::Late
    } else {
        Side::Early
    }
}

fn tag(split: &Split<'_>) -> Tag {
    let mut student = match split.owner.as_str() {
        ANONYMOUS => student(Platform::Canvas, &format!("{ANONYMOUS}_{}", split.user), None),
        owner => student(Platform::Canvas, owner, Some(split.user)),
    };
    student.late = split.is_late;
    let is_typed = split.attachment.is_none() && split.original == "text.html";
    Tag {
        identity: format!("canvas {} {}", split.user, split.owner),
        student,
        original: split.original.clone(),
        upload: split.attachment.unwrap_or(0),
        part: if is_typed { Part::Typed } else { Part::Upload },
        ..Tag::default()
    }
}
