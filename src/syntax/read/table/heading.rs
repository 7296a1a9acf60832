//! What a cell of a table's header says of its column.

use crate::model::{Code, Diagnostic};
use crate::syntax::parts::label::{self, Label};
use crate::syntax::parts::outline;
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::{Text, scan};

const REMARK_WORDS: [&str; 6] = ["note", "comment", "meaning", "description", "remark", "explanation"];
/// These head the column that gives each state's subset, in the subset construction.
const SUBSET_WORDS: [&str; 3] = ["nfa state", "dfa state", "subset"];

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

/// The `a` of `δ(q, a)`, `input a` or `x = a`. Any other cell is given whole.
pub fn of_cell<'t>(reader: &Reader<'_>, cell: &'t str) -> &'t str {
    if label::is_label(reader, cell) {
        return cell;
    }
    let mut unclosed = cell;
    if cell.starts_with(char::is_alphabetic) {
        unclosed = cell.strip_suffix([')', ']']).unwrap_or(cell);
    }
    let is_call = outline::is_call(cell);
    let Some((words, last)) = unclosed.rsplit_once(|c: char| " =:([".contains(c) || (c == ',' && is_call)) else {
        return cell;
    };
    // In `a, b` the first word is a symbol too.
    let is_prose = is_call || (words.starts_with(char::is_alphabetic) && !words.contains(','));
    if is_prose && label::is_label(reader, last) { last } else { cell }
}

/// Whether `heading` could head a column at all, as a few words of a title could not.
pub fn is_possible(reader: &Reader<'_>, heading: &str) -> bool {
    if heading.is_empty() {
        return false;
    }
    let is_phrase = heading.contains(' ') && !heading.contains([',', '"']);
    !is_phrase || is_accept_column(reader, heading) || is_remark_column(reader, heading)
}

/// Whether `heading` is what tables usually have: symbols, or the word for acceptance.
pub fn is_expected(reader: &Reader<'_>, heading: &str) -> bool {
    let may_be_new_symbol = !reader.options.closed && heading.chars().count() == 1;
    let first = scan::items(heading, false).first().copied().unwrap_or(heading);
    may_be_new_symbol || reader.claims(first) || label::is_label(reader, heading) || is_accept_column(reader, heading)
}

/// Whether a column says which states accept.
fn is_accept_column(reader: &Reader<'_>, heading: &str) -> bool {
    let heading = heading.trim_end_matches('?');
    let word = heading.strip_suffix(" state").unwrap_or(heading).to_lowercase();
    matches!(word.as_str(), "accept" | "accepts" | "accepting" | "final") && !reader.claims(heading)
}

/// Whether a column only says what the states stand for. With no alphabet declared, any word may be a symbol.
fn is_remark_column(reader: &Reader<'_>, heading: &str) -> bool {
    let lower = heading.to_lowercase();
    let is_subset = SUBSET_WORDS.iter().any(|words| lower.contains(words));
    let is_remark = REMARK_WORDS.contains(&lower.trim_end_matches('s'));
    (is_subset || is_remark) && reader.options.closed && !reader.claims(heading)
}
