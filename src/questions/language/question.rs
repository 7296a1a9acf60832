//! A language exercise, once its keys have been read and its references compiled.

use super::demands::Demands;
use super::reference::{Reference, Target};
use crate::language::construct::{Method, Working};
use crate::model::{Acceptance, Alphabet, Language, Limits, Word};
use crate::syntax::{Options, Plus};

#[derive(Debug)]
pub struct LanguageQuestion {
    /// The exercise's id, which salts the names of its groups and its seal.
    pub id: String,
    pub points: f64,
    pub alphabet: Alphabet,
    /// As the exercise states them; a method may imply more.
    pub demands: Demands,
    pub target: Target,
    pub given: Option<Given>,
    /// Words shown to students, each with whether it is to be accepted.
    pub examples: Vec<(Word, bool)>,
    /// `None` under all-or-nothing credit.
    pub partial: Option<Partial>,
    pub mistakes: Vec<Mistake>,
    pub conventions: Conventions,
    /// Short of this length, an answer that is neither proved nor refuted is undecided.
    pub min_checked_length: usize,
    /// In a pack, the length past which the reference has no words.
    pub reference_up_to: Option<usize>,
    /// In an open pack, some words past that length, each with whether it is to be accepted.
    pub reference_samples: Vec<(Word, bool)>,
    /// Whether the answer is to leave out the empty word. The target has lost it; the given has not.
    pub drops_epsilon: bool,
}

impl LanguageQuestion {
    /// The examples to accept, or those to reject.
    pub fn example_words(&self, accepted: bool) -> impl Iterator<Item = &Word> {
        self.examples.iter().filter(move |(_, is_accepted)| *is_accepted == accepted).map(|(word, _)| word)
    }

    /// The construction that is asked for, if any.
    pub fn method(&self) -> Option<Method> {
        self.given.as_ref()?.method()
    }

    /// How an answer is read.
    pub fn options<'a>(&'a self, limits: &'a Limits) -> Options<'a> {
        let options = self.conventions.options(Some(&self.alphabet), limits);
        Options { is_answer: true, asked: self.demands.kind, ..options }
    }
}

/// What books and tools differ on, as far as the exercise settles it.
#[derive(Clone, Debug)]
pub struct Conventions {
    pub plus: Option<Plus>,
    /// Read JFLAP files exactly as JFLAP does.
    pub literal: bool,
    pub accept_by: Option<Acceptance>,
    pub stack_start: Option<String>,
}

impl Conventions {
    pub fn options<'a>(&'a self, alphabet: Option<&'a Alphabet>, limits: &'a Limits) -> Options<'a> {
        Options {
            plus: self.plus,
            literal: self.literal,
            accept_by: self.accept_by,
            stack_start: self.stack_start.as_deref(),
            ..Options::new(alphabet, limits)
        }
    }
}

/// What a construction exercise starts from.
#[derive(Clone, Debug)]
pub struct Given {
    pub language: Language,
    /// The method asked for, and its working on `language`.
    pub method: Option<(Method, Working)>,
}

impl Given {
    pub fn method(&self) -> Option<Method> {
        self.method.as_ref().map(|(method, _)| *method)
    }
}

/// The most that each measure can give, as shares of the points.
#[derive(Clone, Debug)]
pub struct Partial {
    pub repair: f64,
    pub misread: f64,
    pub words: f64,
    pub wrong_form: f64,
    /// Scores are multiples of this many points.
    pub round: f64,
}

impl Partial {
    pub const USUAL: Self = Self { repair: 0.95, misread: 0.5, words: 0.6, wrong_form: 0.5, round: 0.01 };
}

/// A wrong language that the instructor has foreseen.
#[derive(Clone, Debug)]
pub struct Mistake {
    pub reference: Reference,
    pub message: String,
    pub score: Option<f64>,
}
