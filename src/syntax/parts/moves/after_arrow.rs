//! Moves whose label stands after the arrow: `p -> q: a`, `p -> q on a`, `p -> a -> q` or `p -> a q`.

use super::written::without_words;
use crate::syntax::parts::label::is_label;
use crate::syntax::parts::outline;
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan::{self, Brackets};

/// Whether what follows an arrow is plainly a state and a label, as `q: a` is, and so no rule's body.
pub fn has_label_behind(reader: &Reader<'_>, rest: &str) -> bool {
    let mut words = rest.split_whitespace();
    let Some(first) = words.next() else { return false };
    let second = words.next().unwrap_or("");
    let has_colon = (first.contains(':') || second.starts_with(':')) && reader.rules_out(':');
    let has_word = second == "on" && reader.options.closed && !reader.spells("on");
    // Quoted terminals and alternatives are a grammar's.
    (has_colon || has_word) && !first.starts_with(['"', '\'']) && !rest.contains(" | ")
}

/// The label and the target in what follows the first arrow.
pub fn label_and_target<'t>(reader: &Reader<'_>, rest: &'t str) -> Option<(&'t str, &'t str)> {
    // `p -> a -> q`. With a colon, as in `p -> q: a, Z -> AZ`, the second arrow is the label's.
    if let Some(arrow) = outline::arrows(rest).last() {
        let label = rest[..arrow.start].trim();
        if is_label(reader, label) && !rest.contains(':') {
            return Some((label, &rest[arrow.end..]));
        }
    }
    let first = first_name(rest);
    let after = rest[first.len()..].trim_start();
    let second = after.strip_prefix([':', ',']).unwrap_or(after).trim();
    if first.is_empty() || second.is_empty() {
        return None;
    }
    // `p -> q: a`, `p -> q (a)`, `p -> q on a` or `p -> q a`.
    let label = without_words(reader, second);
    let is_marked = after.starts_with([':', '(', '[']) || label.len() < second.len();
    if is_marked || is_label(reader, label) {
        return Some((without_attribute(label), first));
    }
    // `p -> a q`.
    if is_label(reader, first) && !after.starts_with(',') { Some((first, second)) } else { None }
}

/// The `q` of `q: a` or `q(a)`. A name may itself be in brackets, as `[p,q]` is.
fn first_name(text: &str) -> &str {
    let word = scan::split(text, Brackets::Group, |c| c == ':' || c == ',' || c.is_whitespace())[0];
    match word.split_once(['(', '[']) {
        Some((name, _)) if !name.is_empty() => name,
        _ => word,
    }
}

/// The `a` of DOT's `[label=a]`.
fn without_attribute(label: &str) -> &str {
    let Some(opened) = label.strip_prefix("[label=") else { return label };
    opened.strip_suffix(']').unwrap_or(label)
}
