//! What a reader is told before it starts.

use crate::model::{Acceptance, Alphabet, Kind, Limits, keywords};

keywords! {
    /// What `+` means in a regex.
    Plus {
        Union = "union",
        Repeat = "repeat",
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Options<'a> {
    /// The symbols known beforehand.
    pub alphabet: Option<&'a Alphabet>,
    /// Whether that is all of them, so that any other is foreign.
    pub closed: bool,
    pub plus: Option<Plus>,
    /// Read JFLAP files exactly as JFLAP does.
    pub literal: bool,
    /// How a PDA accepts, and what its stack starts with.
    pub accept_by: Option<Acceptance>,
    pub stack_start: Option<&'a str>,
    /// An answer may not be a description, and is also tried in readings that are far from the manual.
    pub is_answer: bool,
    /// The kind of answer that is asked for, which decides between `S = a|b` as a rule and as a regex.
    pub asked: Kind,
    pub limits: &'a Limits,
}

impl<'a> Options<'a> {
    pub fn new(alphabet: Option<&'a Alphabet>, limits: &'a Limits) -> Self {
        Self {
            alphabet,
            closed: alphabet.is_some(),
            plus: None,
            literal: false,
            accept_by: None,
            stack_start: None,
            is_answer: false,
            asked: Kind::Any,
            limits,
        }
    }
}
