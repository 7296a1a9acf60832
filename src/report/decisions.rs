//! The words for how the students were found and for what an upload will do, so that every output agrees.

use super::platform::moodle;
use crate::class::Layout;
use crate::grade::Export;
use crate::model::phrase::{self, clip, count};

/// In characters.
const LONGEST_PATTERN: usize = 120;

/// `Read as a Canvas download.`, or nothing for an empty class.
pub fn layout(layout: &Layout) -> Option<String> {
    let quoted = layout.students.iter().map(|pattern| format!("`{}`", clip(pattern, LONGEST_PATTERN)));
    let patterns = phrase::list(quoted, "and");
    if layout.given {
        return Some(format!("Students are where you said: {patterns}."));
    }
    let mut parts: Vec<String> =
        layout.platforms.iter().map(|platform| format!("a {} download", platform.title())).collect();
    match layout.students.as_slice() {
        [] => {}
        [only] if only == "{student}" => parts.push("a folder for each student".to_owned()),
        _ => parts.push(format!("students' folders at {patterns}")),
    }
    if parts.is_empty() {
        return None;
    }
    Some(format!("Read as {}.", phrase::list(parts, "and")))
}

pub fn export(export: &Export) -> String {
    let file = &export.file;
    let filled = count(export.filled, "cell");
    // Only the gradebook can tell what changes and what stays.
    if let Some(changed) = export.changed
        && let Some(left) = export.left
    {
        let advice = if file == moodle::WORKSHEET { moodle::ORDER_OF_UPLOADS } else { "" };
        return format!("`{file}` fills {filled}, changes {changed} and leaves {left}.{advice}");
    }
    format!("`{file}` fills {filled}, whatever is in the gradebook now. With `--gradebook`, it leaves excusals alone.")
}
