//! A statement of a text, and what it looks like.

use crate::model::Diagnostic;
use crate::syntax::parts::reader::syntax_error;
use crate::syntax::text::Text;

/// What a line such as `start: q0` sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Start,
    Accept,
    States,
    Alphabet,
    Variables,
    /// What a PDA's stack starts with.
    Stack,
    StackAlphabet,
    AcceptBy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role<'t> {
    Header(Key, &'t str),
    /// The inside of `G = (V, Σ, R, S)` or `M = (Q, Σ, δ, q0, F)`.
    Tuple(&'t str),
    /// `name = value` or `name: value`: a part of a tuple or of a regex, or a rule.
    Definition {
        name: &'t str,
        value: &'t str,
    },
    /// One name before an arrow.
    Rule {
        head: &'t str,
        bodies: &'t str,
    },
    /// More than one name before an arrow, or `δ(q, a) = r`.
    Move {
        left: &'t str,
        right: &'t str,
    },
    /// So many plain moves, a line each. A large file is mostly this.
    Run(usize),
    /// Nothing but marks before an arrow: the start state's row of a table.
    StartRow,
    Other,
}

impl Role<'_> {
    pub fn is_header(self) -> bool {
        matches!(self, Self::Header(..))
    }

    pub fn is_rule(self) -> bool {
        matches!(self, Self::Rule { .. })
    }

    pub fn is_tuple(self) -> bool {
        matches!(self, Self::Tuple(_))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Line<'t> {
    /// Without its number and the spaces around it.
    pub text: &'t str,
    /// The whole line with its spaces, since a tab at either end can stand for an empty cell.
    pub padded: &'t str,
    pub role: Role<'t>,
    /// Whether the text has a Markdown fence, and this line is outside it.
    pub outside_fence: bool,
    /// How many headings and fences come before it.
    pub section: usize,
}

/// The values of the lines that set `wanted`.
pub fn values<'t>(lines: &[Line<'t>], wanted: Key) -> impl Iterator<Item = &'t str> {
    lines.iter().filter_map(move |line| match line.role {
        Role::Header(key, value) if key == wanted => Some(value),
        _ => None,
    })
}

/// The error for a header that belongs to another notation.
pub fn misplaced(text: &Text<'_>, line: &Line<'_>, notation: &str) -> Diagnostic {
    syntax_error(format!("this line has no meaning in {notation}"), text.span(line.text))
        .help("an automaton has `start:`, `accept:` and `states:`; a grammar has `start:` and `variables:`")
}
