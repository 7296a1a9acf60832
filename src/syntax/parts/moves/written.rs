//! A move in its parts, and the words that may stand before its label.

use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan;

pub const BEFORE_LABEL: [&str; 11] =
    ["on", "with", "via", "for", "when", "by", "if", "upon", "input", "read", "reading"];

/// A move in its parts, as they are written.
#[derive(Clone, Copy, Debug)]
pub struct Written<'t> {
    pub from: &'t str,
    pub label: &'t str,
    /// One state or several. For a PDA the words pushed may stand with them.
    pub targets: &'t str,
    /// What a PDA's move pops and pushes, where those are fields of their own.
    pub stack: Option<(&'t str, &'t str)>,
    /// Whether the state and the label are in brackets together, as in `δ(p, a)`.
    pub is_call: bool,
    pub line: &'t str,
}

impl<'t> Written<'t> {
    /// A move that is no call, and has no fields for a stack.
    pub fn new(from: &'t str, label: &'t str, targets: &'t str, line: &'t str) -> Self {
        Self { from, label, targets, stack: None, is_call: false, line }
    }
}

/// The `a` of `on input a`. A word that is a symbol stays.
pub fn without_words<'t>(reader: &Reader<'_>, mut label: &'t str) -> &'t str {
    while let Some(rest) = scan::without_word(label, &BEFORE_LABEL) {
        let word = label[..label.len() - rest.len()].trim_end();
        if reader.claims(word) {
            break;
        }
        label = rest;
    }
    label
}
