//! The label on a move: `a`, `a, b`, `ε`, `"+"`, `0-9`, `[^a]`, or a PDA's `a, Z / AZ`.

mod list;
mod piece;
mod recognise;

pub use list::{symbols, words};
pub use piece::Label;
pub use recognise::is_label;

use super::reader::{Parsed, Reader, syntax_error};
use super::stack;
use crate::syntax::text::Text;

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, label: &str) -> Parsed<Vec<Label>> {
    // A symbol may be a space, or have the marks of a list in it.
    let label = if reader.claims(label) { label } else { label.trim() };
    if reader.claims(label) {
        return piece::parse(reader, text, label);
    }
    let Some(moves) = stack::labels(reader, text, label) else { return list::parse(reader, text, label) };
    let mut labels = Vec::new();
    for (read, change) in moves {
        labels.extend(with_stack(reader, text, read, &change)?);
    }
    Ok(labels)
}

/// The labels of a PDA's move that reads `read`.
pub fn with_stack(reader: &mut Reader<'_>, text: &Text<'_>, read: &str, change: &stack::Written) -> Parsed<Vec<Label>> {
    let read = read.trim();
    if read.is_empty() {
        let error = syntax_error("this move does not say what it reads", text.span(read));
        return Err(error.help("write `ε` for nothing, as in `ε, Z / AZ`"));
    }
    let reads_nothing = read == "-" && reader.rules_out('-');
    let mut labels = if reads_nothing { vec![Label::empty()] } else { list::parse(reader, text, read)? };
    for label in &mut labels {
        label.stack = Some(change.clone());
    }
    Ok(labels)
}
