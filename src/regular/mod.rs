//! Algorithms on regular languages, one to a file. They return evidence, not prose.
//!
//! Invariant: whatever can blow up draws on a [`Budget`](crate::model::Budget), and running
//! out is never mistaken for an answer.

pub mod align;
pub mod antichain;
pub mod congruence;
pub mod described;
pub mod determinize;
pub mod discrepancy;
pub mod fingerprint;
pub mod isomorphism;
mod joint;
pub mod minimize;
pub mod misread;
pub mod normalize;
mod refinable;
pub mod words;

#[cfg(test)]
mod tests;
