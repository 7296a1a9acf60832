//! Algorithms on context-free grammars and PDAs. They return evidence, not prose.
//!
//! Equivalence is undecidable here, so each prover may fail on a pair that is equal.

pub mod ambiguity;
pub mod cnf;
pub mod earley;
pub mod embedding;
pub mod epsilon_free;
pub mod exercised;
pub mod forest;
pub mod inclusion;
pub mod induction;
pub mod membership;
pub mod normal;
pub mod probes;
pub mod pushdown;
pub mod recursion;
pub mod renaming;
pub mod repair;
pub mod sample;
mod shortest;
pub mod simple;
pub mod slices;
pub mod triples;
pub mod useful;

#[cfg(test)]
mod tests;
