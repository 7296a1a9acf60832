//! The text in a piece of HTML: an answer typed into a course platform, or a Graphviz label.

mod formula;
mod inline_tex;
mod mathml;
mod page;
mod tokens;

pub use page::Line;
use page::Subscripts;
pub use tokens::entities;

/// What a browser would show, with a line for each paragraph and a tab after each cell.
pub fn lines(html: &str) -> Vec<Line> {
    page::lines(html, Subscripts::Marked)
}

/// As [`lines`], for a drawing's label, in which `q<sub>0</sub>` is the name `q0`.
pub fn text(html: &str) -> String {
    let lines: Vec<String> = page::lines(html, Subscripts::Joined).into_iter().map(|line| line.text).collect();
    lines.join("\n")
}
