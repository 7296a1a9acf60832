//! The exact test that a regular side allows: whether the other side lies within it.

use super::both::{Both, Role};
use super::comparison::Check;
use crate::context_free::inclusion;
use crate::context_free::normal::Normal;
use crate::language::compile::Compiled;
use crate::model::{Budget, Difference, OverBudget};

/// The ways of being wrong that have not been ruled out.
#[derive(Clone, Copy)]
pub struct Possible {
    /// The reference may have a word that the answer lacks.
    pub missing_words: bool,
    /// The answer may have a word that the reference lacks.
    pub extra_words: bool,
}

impl Possible {
    pub const BOTH: Self = Self { missing_words: true, extra_words: true };

    /// The exact test that was due and did not end, given that none found a word.
    pub fn unfinished_test(self, languages: Both<&Compiled>) -> Option<Check> {
        if self.missing_words && languages.answer.is_regular() {
            return Some(Check::MissingWords);
        }
        // Against a large DFA the test is dear for any answer, which is no fault of this one.
        let is_small = languages.reference.canonical().is_some_and(inclusion::is_quick);
        if self.extra_words && is_small {
            return Some(Check::ExtraWords);
        }
        None
    }
}

pub struct Inclusions {
    pub possible: Possible,
    /// The first word that lies outside the regular side, if one was found. It has not been replayed.
    pub outside: Difference,
}

impl Inclusions {
    /// Tests each side against the other's DFA, if it has one, in at most `share` steps.
    pub fn test(languages: Both<&Compiled>, normals: &Both<Normal>, share: u64, budget: &mut Budget) -> Self {
        let mut possible = Possible::BOTH;
        let mut outside = Difference::default();
        for role in [Role::Reference, Role::Answer] {
            let Some(dfa) = languages[role.other()].canonical() else { continue };
            match budget.share(share, |budget| inclusion::first_outside(&normals[role], dfa, budget)) {
                Ok(Some(word)) => role.words_in(&mut outside).push(word),
                Ok(None) => match role {
                    Role::Reference => possible.missing_words = false,
                    Role::Answer => possible.extra_words = false,
                },
                Err(OverBudget) => {}
            }
        }
        Self { possible, outside }
    }
}
