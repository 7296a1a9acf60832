//! What a cell of a table's header says of its column.

use crate::model::{Code, Diagnostic};
use crate::syntax::parts::grid::{is_accept_column, is_remark_column};
use crate::syntax::parts::label::{self, Label};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::Text;

pub enum Column {
    Moves(Vec<Label>),
    /// It says `yes` or `no`.
    Accepts,
    Remarks,
}

pub fn column(reader: &mut Reader<'_>, text: &Text<'_>, heading: &str) -> Parsed<Column> {
    if is_accept_column(reader, heading) {
        return Ok(Column::Accepts);
    }
    if !is_remark_column(reader, heading) {
        return label::parse(reader, text, heading).map(Column::Moves);
    }
    let note = Diagnostic::note(Code::SkippedText, "this column is taken for remarks, and is not part of the answer");
    reader.guess(note.at(text.span(heading)));
    Ok(Column::Remarks)
}
