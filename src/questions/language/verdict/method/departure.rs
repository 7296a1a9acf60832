//! What each comparison of an answer with a method finds.

use crate::model::Span;

/// A place where an answer is not what the method gives.
pub struct Departure {
    pub message: String,
    /// In the answer; [`Span::NONE`] if the fault has no place there.
    pub span: Span,
}

impl Departure {
    pub fn new(message: String, span: Span) -> Self {
        Self { message, span }
    }
}
