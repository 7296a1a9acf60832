//! Diffs of lines.
//!
//! This calls one algorithm of `similar` on one type. That crate's `TextDiff` chooses at run time, so to use
//! it is to compile some sixty copies of Myers's algorithm, a seventh of all the code in this crate.

use similar::algorithms::{Capture, Compact, Replace, myers};
use similar::{Change, DiffOp, group_diff_ops};

fn operations(old: &[&str], new: &[&str]) -> Vec<DiffOp> {
    let mut hook = Compact::new(Replace::new(Capture::new()), old, new);
    let Ok(()) = myers::diff(&mut hook, old, 0..old.len(), new, 0..new.len());
    hook.into_inner().into_inner().into_ops()
}

/// Every line of both lists in order, each marked as kept, deleted or inserted.
pub fn changes<'t>(old: &[&'t str], new: &[&'t str]) -> Vec<Change<&'t str>> {
    let mut changes = Vec::new();
    for operation in operations(old, new) {
        changes.extend(operation.iter_changes(old, new));
    }
    changes
}

/// The hunks of a unified diff, with `context` unchanged lines round each change.
pub fn hunks(before: &str, after: &str, context: usize) -> String {
    // The line ends are kept, so that a last line without one differs from the same line with one.
    let old: Vec<&str> = before.split_inclusive('\n').collect();
    let new: Vec<&str> = after.split_inclusive('\n').collect();

    let mut text = String::new();
    for hunk in group_diff_ops(operations(&old, &new), context) {
        let (Some(first), Some(last)) = (hunk.first(), hunk.last()) else { continue };
        let old_lines = line_range(first.old_range().start, last.old_range().end);
        let new_lines = line_range(first.new_range().start, last.new_range().end);
        text += &format!("@@ -{old_lines} +{new_lines} @@\n");
        for change in hunk.iter().flat_map(|operation| operation.iter_changes(&old[..], &new[..])) {
            text += &format!("{}{}", change.tag(), change.value());
            if !change.value().ends_with('\n') {
                text += "\n\\ No newline at end of file\n";
            }
        }
    }
    text
}

/// Lines count from 1, and an empty range is named by the line before it.
fn line_range(start: usize, end: usize) -> String {
    match end - start {
        0 => format!("{start},0"),
        1 => format!("{end}"),
        length => format!("{},{length}", start + 1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hunks_are_as_patch_takes_them() {
        let cases = [
            ("a\n", "a\n", ""),
            ("", "a\n", "@@ -0,0 +1 @@\n+a\n"),
            ("a", "a\n", "@@ -1 +1 @@\n-a\n\\ No newline at end of file\n+a\n"),
            ("a\nb\nc\nd\ne\nf\n", "b\nc\nd\ne\nx\n", "@@ -1,2 +1 @@\n-a\n b\n@@ -5,2 +4,2 @@\n e\n-f\n+x\n"),
        ];
        for (before, after, expected) in cases {
            assert_eq!(hunks(before, after, 1), expected);
        }
    }
}
