//! Lists of people, and the one way in which students are matched to them.
//!
//! Rosters, gradebooks and overrides all go through [`Register::find`].

mod clues;
pub mod columns;
mod index;
mod likeness;
pub mod list;
mod lookup;
mod register;
mod roll;
pub mod roster;
mod seating;
mod spelling;

pub use clues::Clues;
pub use lookup::{Kind, Lookup};
pub use register::Register;
pub use seating::{Seat, seat};
pub use spelling::{Closeness, squashed};
