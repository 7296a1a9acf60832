//! What an exercise asks of an answer's form.

use crate::model::{Kind, keywords};

keywords! {
    /// The values of `require`.
    Requirement {
        Complete = "complete",
        Minimal = "minimal",
        EpsilonFree = "epsilon-free",
        Strict = "strict",
        NoUseless = "no-useless",
        Cnf = "cnf",
        Unambiguous = "unambiguous",
    }
}

impl Requirement {
    /// Whether an answer of `kind` can meet it.
    pub fn applies_to(self, kind: Kind) -> bool {
        if kind == Kind::Any {
            return true;
        }
        match self {
            Self::Complete | Self::Minimal => kind.is_automaton(),
            Self::Strict | Self::Unambiguous => kind.is_grammar(),
            Self::Cnf => kind == Kind::Cfg,
            Self::EpsilonFree | Self::NoUseless => kind.is_automaton() || kind.is_grammar(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Demands {
    pub kind: Kind,
    pub require: Vec<Requirement>,
    pub max_states: Option<usize>,
}

impl Demands {
    pub fn has(&self, requirement: Requirement) -> bool {
        self.require.contains(&requirement)
    }

    /// Whether it asks for something that only an automaton can have.
    pub fn wants_automaton(&self) -> bool {
        self.has(Requirement::Complete) || self.wants_dfa() || self.max_states.is_some()
    }

    /// Whether it asks for something that only a grammar can have.
    pub fn wants_grammar(&self) -> bool {
        self.has(Requirement::Strict) || self.has(Requirement::Cnf) || self.has(Requirement::Unambiguous)
    }

    /// Only a DFA can be shown to be minimal.
    pub fn wants_dfa(&self) -> bool {
        self.kind == Kind::Dfa || self.has(Requirement::Minimal)
    }

    /// Whether every answer that meets it has a regular language.
    pub fn wants_regular(&self) -> bool {
        self.kind.is_regular() || self.has(Requirement::Strict) || self.wants_dfa()
    }
}
