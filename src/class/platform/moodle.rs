//! `<Full Name>_<N>_assignsubmission_file`, as a folder or before `_<file>`.

use super::tag::{Part, Tag, student};
use crate::class::student::Platform;
use crate::syntax::text::scan::is_number;

pub fn read(name: &str) -> Option<Tag> {
    let (owner, rest) = name.split_once("_assignsubmission_")?;
    let (plugin, original) = rest.split_once('_').unwrap_or((rest, ""));
    let student = match owner.rsplit_once('_') {
        Some((name, number)) if is_number(number) => student(Platform::Moodle, name, Some(number)),
        // The default team has no number.
        _ => student(Platform::Moodle, owner.trim_end_matches('_'), None),
    };
    Some(Tag {
        identity: format!("moodle {owner}"),
        student,
        original: original.to_owned(),
        part: if plugin == "onlinetext" { Part::Typed } else { Part::Upload },
        ..Tag::default()
    })
}
