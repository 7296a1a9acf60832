//! Algorithms on regular languages, one to a file. They return evidence, not prose.
//!
//! Invariant: whatever can blow up draws on a [`Budget`](crate::model::Budget), and running
//! out is never mistaken for an answer.

pub mod align;
pub mod compare;
pub mod compile;
pub mod construct;
mod described;
mod determinize;
mod grammar_nfa;
pub mod isomorphism;
pub mod minimize;
mod normalize;
pub mod trace;
pub mod words;

#[cfg(test)]
mod tests;
