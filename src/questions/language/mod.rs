//! Exercises whose answer is a language: an automaton, a grammar or a regex.
//!
//! Invariants: `correct` is proved. `incorrect` has a replayed word, except against a seal, where the
//! hash proves it. An exhausted budget is `undecided`, and no verdict or score depends on the feedback level.

mod demands;
pub mod feedback;
pub mod judge;
mod keys;
mod lint;
mod load;
mod pack;
mod question;
mod reference;
pub mod refusal;
mod score;
mod statement;
mod verdict;

#[cfg(test)]
mod tests;

pub use question::LanguageQuestion;
pub use reference::Reference;

use crate::exercise::{Finding, Level, PackRequest, Question, QuestionKind, Statement};
use crate::model::{Diagnostic, Keyword, Kind, Language, Limits, Source};
use crate::syntax::Options;

pub const KIND: QuestionKind = QuestionKind {
    answers: || Kind::names().collect(),
    keys: keys::KEYS,
    load: |keys, setting| Some(Box::new(load::read(keys, setting)?)),
};

impl Question for LanguageQuestion {
    fn statement(&self) -> Statement<'_> {
        statement::of(self)
    }

    fn judge(&self, answer: &Source, level: Level, limits: &Limits) -> Finding {
        judge::judge(self, answer, level, limits)
    }

    fn pack(&self, request: &PackRequest<'_>, remarks: &mut Vec<Diagnostic>) -> Option<toml::Table> {
        let packing = pack::choose(self, request, remarks)?;
        Some(keys::packed(&packing))
    }

    fn default_prompt(&self) -> Option<String> {
        statement::default_prompt(self)
    }

    fn lint(&self, limits: &Limits) -> Vec<Diagnostic> {
        Vec::from_iter(lint::construction(self, limits))
    }

    fn is_dear_to_judge(&self) -> bool {
        self.target.reference().is_some_and(|reference| !reference.compiled.is_regular())
    }

    fn reading_options<'a>(&'a self, limits: &'a Limits) -> Option<Options<'a>> {
        Some(self.options(limits))
    }

    fn language(&self) -> Result<&Language, &'static str> {
        if let Some(given) = &self.given {
            return Ok(&given.language);
        }
        match self.target.reference() {
            Some(reference) => Ok(&reference.language),
            None => Err("this exercise is sealed, so it has no language to read"),
        }
    }
}
