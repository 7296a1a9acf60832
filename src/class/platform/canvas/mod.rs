//! `<name>_[LATE_]<user>_<attachment>_<original>`, `…_<user>_text.html`, or `[LATE_]anon_<id>_…`.
//!
//! Nothing marks these names as Canvas's, and a name can split in two ways: a group's name may end
//! in a number, and a student's file name may start with one. So both questions are put to all the
//! names together.

mod company;
mod split;

use std::collections::{BTreeMap, BTreeSet};

pub use split::LEAST_LIKELY_ATTACHMENT;

use super::tag::Tag;
use crate::class::matching::{Matcher, without_copy_mark};
use crate::class::names;
use crate::class::people::Register;
use crate::class::tree::Node;
use company::Company;
use split::Splits;

pub fn fits(name: &str) -> bool {
    Splits::of(name).is_some()
}

/// A tag for each of `nodes` that is Canvas's. The others are plain folders and stray files.
pub fn read(nodes: &[Node<'_>], matcher: &Matcher<'_>, known: &[&Register]) -> Vec<Option<Tag>> {
    let splits: Vec<Option<Splits<'_>>> = nodes.iter().map(|node| Splits::of(node.name)).collect();
    let company = Company::new(splits.iter().flatten(), known);
    let mut tags: Vec<Option<Tag>> = splits.iter().map(|splits| Some(company.tag(splits.as_ref()?))).collect();
    if shares_ids(&tags) || merges_archives(nodes, &tags, matcher) {
        return vec![None; nodes.len()];
    }
    drop_plain_folders(nodes, &mut tags, matcher);
    tags
}

fn count_owners(tags: &[Option<Tag>]) -> usize {
    let owners: BTreeSet<&str> = tags.iter().flatten().map(Tag::owner).collect();
    owners.len()
}

/// Canvas hands over files. A folder is one of them unzipped only in a download that plainly is Canvas's,
/// and an archive is one of them unless most of the class has plain folders.
fn drop_plain_folders(nodes: &[Node<'_>], tags: &mut [Option<Tag>], matcher: &Matcher<'_>) {
    let owners = count_owners(tags);
    let uploads: BTreeSet<u64> = tags.iter().flatten().map(|tag| tag.upload).collect();
    let plain_folders = nodes.iter().zip(&*tags).filter(|(node, tag)| node.is_folder && tag.is_none()).count();
    let is_outnumbered = plain_folders > tags.iter().flatten().count();
    for (node, slot) in nodes.iter().zip(tags) {
        let Some(tag) = slot else { continue };
        if !node.is_folder {
            continue;
        }
        let has_likely_number = tag.upload >= LEAST_LIKELY_ATTACHMENT;
        let is_by_chance = names::is_of_work(tag.owner(), matcher) || (owners == 1 && !has_likely_number);
        let may_be_unzipped = owners > 1 && uploads.len() > 1 && has_likely_number;
        let may_be_upload = node.is_archive() || may_be_unzipped;
        if is_outnumbered || is_by_chance || !may_be_upload {
            *slot = None;
        }
    }
}

/// Whether most ids come under several names, which Canvas's never do.
fn shares_ids(tags: &[Option<Tag>]) -> bool {
    let mut owners_by_id: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for tag in tags.iter().flatten() {
        if let Some(id) = &tag.student.student_id {
            owners_by_id.entry(id).or_default().insert(tag.owner());
        }
    }
    let mut alone = 0;
    let mut sharing = 0;
    for owners in owners_by_id.values() {
        match owners.len() {
            1 => alone += 1,
            several => sharing += several,
        }
    }
    sharing > alone
}

/// Whether most entries are archives that differ only in a name at their end, as `CS_301_1_ann.zip` does.
fn merges_archives(nodes: &[Node<'_>], tags: &[Option<Tag>], matcher: &Matcher<'_>) -> bool {
    let mut merged_archives = 0;
    let mut merging_owners = 0;
    for endings in endings_by_owner(nodes, tags, matcher).values() {
        if endings.len() > 1 {
            merged_archives += endings.len();
            merging_owners += 1;
        }
    }
    // One student's own archives have numbers of their own, beside other students who have one each.
    2 * merged_archives > tags.iter().flatten().count() && 2 * merging_owners > count_owners(tags)
}

/// What follows the numbers in the names of each owner's archives and folders, where that could name a person.
fn endings_by_owner<'t>(
    nodes: &[Node<'_>],
    tags: &'t [Option<Tag>],
    matcher: &Matcher<'_>,
) -> BTreeMap<&'t str, BTreeSet<String>> {
    let mut by_owner: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    for (node, tag) in nodes.iter().zip(tags) {
        let Some(tag) = tag else { continue };
        if !node.is_folder {
            continue;
        }
        let extension_length = node.name.len() - node.title().len();
        let ending = &tag.original[..tag.original.len().saturating_sub(extension_length)];
        let endings = by_owner.entry(tag.owner()).or_default();
        // Canvas numbers a name that is used again, but `s-1` and `s-2` alone are two names.
        if let Some((first_use, _)) = without_copy_mark(ending)
            && endings.contains(&first_use.to_lowercase())
        {
            continue;
        }
        if !names::is_of_work(ending, matcher) {
            endings.insert(ending.to_lowercase());
        }
    }
    by_owner
}
