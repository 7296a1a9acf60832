//! Algorithms on regular languages, one to a file. They return evidence, not prose.
//!
//! Invariant: whatever can blow up draws on a [`Budget`](crate::model::Budget), and running
//! out is never mistaken for an answer.

pub mod align;
pub mod antichain;
mod closure;
pub mod congruence;
pub mod described;
pub mod determinize;
pub mod discrepancy;
pub mod fingerprint;
pub mod isomorphism;
pub mod joint;
mod marks;
pub mod minimize;
pub mod misread;
pub mod normalize;
mod refinable;
pub mod subsets;
pub mod words;

#[cfg(test)]
mod tests;
