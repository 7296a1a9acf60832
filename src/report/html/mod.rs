//! Pages that stand alone: no requests, no fonts, and no script but the class report's search.
//!
//! maud escapes everything that is spliced in. The only raw markup is Nerode's own.

mod class;
mod document;
pub mod finding;
pub mod review;
mod student;
mod text;

pub use class::report;
pub use document::STYLE;
pub use student::{Tasks, page};
pub use text::{lines, prose, verdict};
