//! The names of files, as operating systems leave them.

use std::cmp::Ordering;
use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use super::scan;

/// What operating systems, editors and version control leave behind.
pub fn is_litter(name: &str) -> bool {
    name.starts_with('.')
        || name.starts_with("~$")
        || ["__MACOSX", "Thumbs.db", "desktop.ini", "Icon\r"].iter().any(|litter| litter.eq_ignore_ascii_case(name))
}

/// A name with its accents composed, since macOS saves them apart.
pub fn composed(name: &str) -> String {
    if name.is_ascii() { name.to_owned() } else { name.nfc().collect() }
}

/// A path as messages give it: from `root`, with `/`.
pub fn shown(path: &Path, root: &Path) -> String {
    let relative = path.strip_prefix(root).unwrap_or(path);
    relative.to_string_lossy().replace('\\', "/")
}

/// The order in which people number things: `q2` before `q10`. All else goes by code point.
///
/// Names that differ only in leading zeros are still told apart, so no two names are ever equal.
pub fn natural_order(left: &str, right: &str) -> Ordering {
    pieces(left).cmp(pieces(right)).then(left.cmp(right))
}

/// Each character or whole number of a name, as something to sort by.
///
/// A number stands where `0` does among the characters. Of two numbers the longer is the larger, so
/// none is too long to compare.
fn pieces(mut name: &str) -> impl Iterator<Item = (char, usize, &str)> {
    std::iter::from_fn(move || {
        let first = name.chars().next()?;
        if !first.is_ascii_digit() {
            name = &name[first.len_utf8()..];
            return Some((first, 0, ""));
        }
        let (digits, rest) = scan::take_while(name, |c| c.is_ascii_digit());
        name = rest;
        let number = digits.trim_start_matches('0');
        Some(('0', number.len(), number))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_sort_by_their_value() {
        let sorted = [
            "Q3",
            "a-b",
            "a/b",
            "a1",
            "ab",
            "hw2/q10",
            "hw10/q2",
            "q",
            "q0",
            "q01",
            "q1",
            "q1.2",
            "q1.10",
            "q1a",
            "q2",
            "q10",
            "q99999999999999999999",
            "q100000000000000000000",
            "é",
        ];
        for (i, left) in sorted.iter().enumerate() {
            for (j, right) in sorted.iter().enumerate() {
                assert_eq!(natural_order(left, right), i.cmp(&j), "{left} and {right}");
            }
        }
    }
}
