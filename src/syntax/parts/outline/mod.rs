//! Divides plain text into statements, and tells from all of them which notation it is in.
//!
//! `lines` finds the statements, `role` says what each looks like by itself, `shape` names the
//! notation, and `declarations` then settles what a tuple and its `X = …` lines mean in it.

mod declarations;
mod header;
mod keys;
mod lead_in;
mod line;
mod lines;
mod role;
mod shape;
mod signs;
mod statements;
mod tuple;

pub use declarations::{declare_alphabet, of_automaton, of_grammar};
pub use line::{Key, Line, Role, misplaced, values};
pub use lines::{folded, unfolded};
pub use shape::{Shape, shape};
pub use signs::{arrows, is_call};
