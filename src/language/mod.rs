//! What is done to a language in any form: compiling, comparing, tracing, repairing and converting it.
//!
//! This layer chooses among the algorithms of `regular` and `context_free`. It returns evidence, not prose.

pub mod abridge;
pub mod compare;
pub mod compile;
pub mod construct;
pub mod distinguish;
mod grammar_nfa;
pub mod repair;
pub mod trace;
