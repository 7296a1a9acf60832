//! The verdict on an answer: its language, its form and its method, under each of its readings.

pub mod decide;
pub mod form;
pub mod method;
mod packed;
pub mod readings;
mod sealed;
mod undecided;
