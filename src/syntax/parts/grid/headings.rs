//! What stands at the top of a table's column: a symbol, or a word such as `accepting` or `notes`.

use crate::syntax::parts::label::is_label;
use crate::syntax::parts::outline;
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan::{self, Brackets};

const REMARKS: [&str; 6] = ["note", "comment", "meaning", "description", "remark", "explanation"];
const SUBSETS: [&str; 3] = ["nfa state", "dfa state", "subset"];

/// The `a` of `δ(q, a)`, `input a` or `x = a`.
pub fn heading<'t>(reader: &Reader<'_>, cell: &'t str) -> &'t str {
    if is_label(reader, cell) {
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
    let is_prose = is_call || (words.starts_with(char::is_alphabetic) && !words.contains(','));
    if is_prose && is_label(reader, last) { last } else { cell }
}

/// Several words head a column only as a list, in quotes, or as the name of a column with no moves.
pub fn may_head_column(reader: &Reader<'_>, heading: &str) -> bool {
    if heading.is_empty() {
        return false;
    }
    !heading.contains(' ')
        || heading.contains([',', '"'])
        || is_accept_column(reader, heading)
        || is_remark_column(reader, heading)
}

/// Whether a heading is one that a table would have, and a title would not.
pub fn is_expected(reader: &Reader<'_>, heading: &str) -> bool {
    let may_be_symbol = !reader.options.closed && heading.chars().count() == 1;
    let first = scan::items(heading, Brackets::Plain).first().copied().unwrap_or(heading);
    may_be_symbol || reader.claims(first) || is_label(reader, heading) || is_accept_column(reader, heading)
}

/// Whether a column says which states accept.
pub fn is_accept_column(reader: &Reader<'_>, heading: &str) -> bool {
    let heading = heading.trim_end_matches('?');
    let word = heading.strip_suffix(" state").unwrap_or(heading).to_lowercase();
    matches!(word.as_str(), "accept" | "accepts" | "accepting" | "final") && !reader.claims(heading)
}

/// Whether a column only says what the states stand for.
pub fn is_remark_column(reader: &Reader<'_>, heading: &str) -> bool {
    if !reader.options.closed || reader.claims(heading) {
        return false;
    }
    let lower = heading.to_lowercase();
    SUBSETS.iter().any(|words| lower.contains(words)) || REMARKS.contains(&lower.trim_end_matches('s'))
}

/// The cells of a header over `width` columns that spaces part. It has no marks, so `*` and `>` are symbols in it.
pub fn spaced_header<'t>(reader: &Reader<'_>, line: &'t str, width: usize) -> Vec<&'t str> {
    let has_calls = !reader.claims("(") && line.contains(',');
    let brackets = if has_calls { Brackets::Group } else { Brackets::Plain };
    let mut cells = scan::split(line, brackets, char::is_whitespace);
    cells.retain(|cell| !cell.is_empty());
    // One bar may set the corner off from the symbols.
    if cells.len() > width
        && let Some(bar) = cells.iter().take(2).position(|&cell| cell == "|")
    {
        cells.remove(bar);
    }
    // `Present state  Input 0  Input 1` has more words than cells.
    if cells.len() > width + 1 && reader.options.closed && reader.claims(cells[cells.len() - 1]) {
        cells.retain(|cell| is_label(reader, heading(reader, cell)));
    }
    cells
}
