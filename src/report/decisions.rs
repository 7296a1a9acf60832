//! The words for how the students were found and for what an upload will do, so that every output agrees.

use super::platform::moodle;
use crate::class::Layout;
use crate::grade::Export;
use crate::model::phrase::{self, clip, count};

/// `Read as a Canvas download.`, or nothing for an empty class.
pub fn layout(layout: &Layout) -> Option<String> {
    let patterns = phrase::list(layout.students.iter().map(|pattern| format!("`{}`", clip(pattern, 120))), "and");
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
    (!parts.is_empty()).then(|| format!("Read as {}.", phrase::list(parts, "and")))
}

pub fn export(export: &Export) -> String {
    let file = &export.file;
    match (export.changed, export.left) {
        (Some(changed), Some(left)) => {
            let advice = if file == moodle::WORKSHEET { moodle::ORDER_OF_UPLOADS } else { "" };
            format!("`{file}` fills {}, changes {changed} and leaves {left}.{advice}", count(export.filled, "cell"))
        }
        _ => format!(
            "`{file}` fills {}, whatever is in the gradebook now. With `--gradebook`, it leaves excusals alone.",
            count(export.filled, "cell")
        ),
    }
}
