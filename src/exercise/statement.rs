//! What students are told of a question. The terminal, pages and starter files each show it in their own way.

use crate::model::{Alphabet, Form, Kind, Language};

/// It holds nothing that would give the answer away.
#[derive(Debug, Default)]
pub struct Statement<'a> {
    pub alphabet: Option<&'a Alphabet>,
    /// Set where the answer is a language, which the page then offers to draw or to run.
    pub asked: Option<Kind>,
    /// What the answer is marked on, as phrases: `a DFA`, `complete`, `at most 4 states`.
    pub demands: Vec<String>,
    /// What the student starts from.
    pub given: Option<&'a Language>,
    /// Whole sentences, on conventions that the prompt may not mention.
    pub remarks: Vec<&'static str>,
    /// Examples of words to accept, as they are shown.
    pub accept: Vec<String>,
    pub reject: Vec<String>,
    /// Completes "Write your answer below, with …".
    pub how_to_write: &'static str,
}

impl<'a> Statement<'a> {
    /// The given, unless it is a description, which the prompt says in better words.
    pub fn given_to_show(&self) -> Option<&'a Language> {
        let given = self.given?;
        if matches!(given.form, Form::Description(_)) { None } else { Some(given) }
    }
}
