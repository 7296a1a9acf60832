//! Algorithms on context-free grammars and PDAs. They return evidence, not prose.
//!
//! Equivalence is undecidable here. [`compare`] refutes where it can, proves where it can, and
//! otherwise says exactly how far it looked.

pub mod ambiguity;
pub mod cnf;
pub mod compare;
pub mod earley;
pub mod epsilon_free;
mod forest;
mod inclusion;
mod induction;
pub mod normal;
pub mod pushdown;
mod renaming;
pub mod repair;
mod sample;
mod simple;
pub mod slices;
pub mod triples;
pub mod useful;

#[cfg(test)]
mod tests;
