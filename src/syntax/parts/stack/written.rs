//! A PDA's stack as a text has it, before it is split into symbols.

use crate::model::{Acceptance, Span};

/// What a move pops and pushes, as written. They are split into symbols once all are known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Written {
    pub pop: String,
    pub push: String,
    pub span: Span,
}

/// What a text says of its own conventions.
#[derive(Default)]
pub struct Declared {
    pub start: Option<(String, Span)>,
    pub symbols: Vec<String>,
    pub acceptance: Option<(Acceptance, Span)>,
}
