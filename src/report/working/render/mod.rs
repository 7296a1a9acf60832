//! A model solution as plain text, Markdown or LaTeX.

mod latex;
mod markdown;
mod sections;
mod text;

pub use latex::latex;
pub use markdown::markdown;
pub use text::text;
