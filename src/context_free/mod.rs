//! Algorithms on grammars of any shape. They return evidence, not prose.

pub mod earley;
pub mod epsilon_free;
pub mod repair;
pub mod useful;
