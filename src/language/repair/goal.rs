//! What a repaired answer must be, and the two tests that every search puts its candidates to.

use super::edit::{Edit, edited};
use crate::language::compare::regular::first_difference;
use crate::language::compile::Compiled;
use crate::model::{Alphabet, Budget, Dfa, Form, Language, OverBudget, Side, Symbol, Word};

pub const MOST_EDITS: usize = 3;

/// What it costs to test a candidate at all, beside the steps that the test itself counts.
const LANGUAGE_TEST_COST: usize = 1000;
const FIT_TEST_COST: usize = 2000;

/// What a search comes to: the edits, or `None` if it has ruled out all that it was to try.
pub type Searched = Result<Option<Vec<Edit>>, OverBudget>;

/// A further test that a repaired answer must pass.
pub type Fits<'a> = &'a dyn Fn(&Form, &mut Budget) -> Result<bool, OverBudget>;

/// What a repaired answer must be.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    /// A minimal DFA.
    pub target: &'a Dfa,
    pub alphabet: &'a Alphabet,
    pub most_edits: usize,
    /// These four spare the search what `fits` would refuse anyway.
    pub deterministic: bool,
    pub complete: bool,
    pub epsilon_free: bool,
    pub side: Option<Side>,
    pub fits: Option<Fits<'a>>,
}

/// A word that some candidate got wrong.
pub struct Misjudged {
    pub word: Word,
    /// Whether it is to be accepted.
    pub wanted: bool,
}

impl<'a> Goal<'a> {
    /// The language, in any form.
    pub fn new(target: &'a Dfa, alphabet: &'a Alphabet) -> Self {
        Self {
            target,
            alphabet,
            most_edits: MOST_EDITS,
            deterministic: false,
            complete: false,
            epsilon_free: false,
            side: None,
            fits: None,
        }
    }

    pub(super) fn is_fit(&self, form: &Form, edits: &[Edit], budget: &mut Budget) -> Result<bool, OverBudget> {
        let Some(fits) = self.fits else { return Ok(true) };
        budget.spend(FIT_TEST_COST)?;
        fits(&edited(form, edits), budget)
    }

    /// The first word that `form` misjudges.
    pub(super) fn misjudged(&self, form: Form, budget: &mut Budget) -> Result<Option<Misjudged>, OverBudget> {
        budget.spend(LANGUAGE_TEST_COST)?;
        let compiled = Compiled::new(&Language { alphabet: self.alphabet.clone(), form }, budget)?;
        if compiled.canonical() == Some(self.target) {
            return Ok(None);
        }
        let Some(word) = first_difference(self.target, &compiled, self.alphabet.len(), budget)? else {
            return Ok(None);
        };
        let wanted = self.wants(&word);
        Ok(Some(Misjudged { word, wanted }))
    }

    fn wants(&self, word: &[Symbol]) -> bool {
        let mut state = Dfa::START;
        for symbol in word {
            // The answer may use symbols that the target has no column for.
            let Some(&next) = self.target.row(state).get(symbol.index()) else { return false };
            state = next;
        }
        self.target.accepts(state)
    }
}
