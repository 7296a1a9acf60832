//! Algorithms on regular languages, one to a file. They return evidence, not prose.
//!
//! Invariant: whatever can blow up draws on a [`Budget`](crate::model::Budget), and running
//! out is never mistaken for an answer.

pub mod align;
mod antichain;
pub mod compare;
pub mod compile;
mod congruence;
pub mod construct;
mod described;
mod determinize;
pub mod discrepancy;
pub mod distinguish;
pub mod fingerprint;
mod grammar_nfa;
pub mod isomorphism;
mod joint;
pub mod minimize;
pub mod misread;
mod normalize;
mod refinable;
pub mod repair;
pub mod trace;
pub mod words;

#[cfg(test)]
mod tests;
