//! What a command line can set over a course's own keys.

use crate::model::keywords;
use crate::syntax::Plus;

keywords! {
    /// How much a result says. Each level adds to the one before.
    Level {
        Verdict = "verdict",
        Counterexample = "counterexample",
        Hint = "hint",
        Solution = "solution",
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Flags {
    pub plus: Option<Plus>,
    pub literal: bool,
    pub feedback: Option<Level>,
    pub budget: Option<u64>,
}
