//! A tuple and the `X = …` lines that go with it, as the headers that they amount to.
//!
//! Books differ in the order and the letters of the parts, so those are told by their content too.

mod automaton;
mod grammar;
mod sets;

pub use automaton::of_automaton;
pub use grammar::of_grammar;
pub use sets::declare_alphabet;
