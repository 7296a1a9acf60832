//! Tells a label from a state's name, without reading it.

use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan::{self, Brackets};

/// Whether `written` is plainly what a move reads, and so no state's name.
pub fn is_label(reader: &Reader<'_>, written: &str) -> bool {
    if reader.claims(written) {
        return true;
    }
    let list = scan::wrapped(written, &['{', '[', '(']).unwrap_or(written);
    let mut pieces =
        scan::split(list, Brackets::Plain, |c| c.is_whitespace() || (",/|-^".contains(c) && !reader.claims_char(c)));
    pieces.retain(|piece| !piece.is_empty());
    !pieces.is_empty() && pieces.iter().all(|piece| is_piece(reader, piece))
}

fn is_piece(reader: &Reader<'_>, piece: &str) -> bool {
    // With no alphabet to go by, a lone capital is likelier to be a state.
    let may_be_symbol = !reader.options.closed && piece.chars().count() == 1 && !piece.starts_with(char::is_uppercase);
    reader.claims(piece)
        || may_be_symbol
        || reader.may_be_epsilon(piece)
        || piece == "Σ"
        || scan::unquote(piece).is_some()
}
