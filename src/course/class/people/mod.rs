//! Lists of people, and the one way in which students are matched to them.
//!
//! Rosters, gradebooks and overrides all go through [`Register::find`].

pub mod columns;
pub mod list;
mod register;
pub mod roster;
mod seating;
mod spelling;

pub use register::{Clues, Kind, Lookup, Register};
pub use seating::{Seat, seat};
pub use spelling::squashed;
