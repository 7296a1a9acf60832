//! What an answer's language is held against: a reference, or in a sealed pack the hash of one.

use std::sync::OnceLock;

use crate::language::compare::{Comparison, Scope, compare};
use crate::language::compile::Compiled;
use crate::model::{Budget, Description, Dfa, Form, Language, Limits, steps};
use crate::regular::misread;

#[derive(Clone, Debug)]
pub enum Target {
    Open(Box<Reference>),
    Sealed(Seal),
}

impl Target {
    pub fn reference(&self) -> Option<&Reference> {
        match self {
            Self::Open(reference) => Some(reference),
            Self::Sealed(_) => None,
        }
    }
}

/// A salted hash of the canonical DFA.
#[derive(Clone, Debug)]
pub struct Seal {
    pub salt: String,
    pub hash: String,
}

/// The language that an answer must have.
#[derive(Clone, Debug)]
pub struct Reference {
    pub language: Language,
    pub compiled: Compiled,
    /// The exercise's other references, where they are context-free: a proof against any will do.
    pub others: Vec<Compiled>,
    /// The language as a description, if the exercise has one.
    pub description: Option<Description>,
    nearby: OnceLock<Vec<(Dfa, Description)>>,
}

impl Reference {
    pub fn new(language: Language, compiled: Compiled) -> Self {
        let mut description = None;
        if let Form::Description(written) = &language.form {
            description = Some(written.clone());
        }
        Self { language, compiled, others: Vec::new(), description, nearby: OnceLock::new() }
    }

    pub fn is_proved_equal(&self, other: &Compiled, limits: &Limits) -> bool {
        if let (Some(dfa), Some(other_dfa)) = (self.compiled.canonical(), other.canonical()) {
            return dfa == other_dfa;
        }

        // The other may have foreign symbols, which only its rules show.
        let mut symbols = self.language.alphabet.len();
        for rule in &other.grammar().rules {
            for symbol in rule.body.iter().filter_map(|item| item.terminal()) {
                symbols = symbols.max(symbol.index() + 1);
            }
        }
        let scope = Scope::for_one_difference(symbols);
        let comparison = compare(&[&self.compiled], other, scope, &mut limits.budget());
        matches!(comparison, Comparison::Equal(_))
    }

    /// The languages that misreadings of the prompt would give. They are built once, on first use.
    pub fn nearby(&self) -> &[(Dfa, Description)] {
        self.nearby.get_or_init(|| match self.described() {
            Some(description) => misread::nearby(&description, &self.language.alphabet),
            None => Vec::new(),
        })
    }

    /// The exercise's own description, or else a simple one that happens to have this language.
    fn described(&self) -> Option<Description> {
        if self.description.is_some() {
            return self.description.clone();
        }
        let dfa = self.compiled.canonical()?;
        let mut budget = Budget::new(steps::DESCRIBE_REFERENCE);
        misread::simple(dfa, &self.language.alphabet, &mut budget).ok()?
    }
}
