//! Comments: from `#`, `//` or `%` to the end of the line, and `/* … */` within one.

use super::rewrite::start_of_last_line;
use crate::model::{Code, Diagnostic};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, PAGE_BREAK};

pub fn remove<'t>(text: Text<'t>, reader: &mut Reader<'_>) -> Text<'t> {
    let all = text.as_str();
    let mut kept = Text::default();
    let mut copied = 0;
    let mut searched = 0;
    // Only the lines that have one of the marks are looked at closely.
    while let Some(offset) = memchr::memchr3(b'#', b'/', b'%', &all.as_bytes()[searched..]) {
        let start = start_of_last_line(&all[..searched + offset]);
        let line = all[start..].split('\n').next().unwrap_or("");
        searched = start + line.len();
        let Some(comment) = find(reader, line) else { continue };
        let range = text.range(comment);
        warn_if_it_may_be_a_symbol(reader, &text, &all[start..range.start], comment);
        kept.copy(&text, &all[copied..range.start]);
        // A heading of Markdown's starts a new section.
        if line.starts_with("##") {
            kept.push(PAGE_BREAK, text.span(comment));
        }
        copied = range.end;
    }
    if copied == 0 {
        return text;
    }
    kept.copy(&text, &all[copied..]);
    kept
}

fn find<'t>(reader: &Reader<'_>, line: &'t str) -> Option<&'t str> {
    for (at, c) in scan::unquoted(line) {
        if !matches!(c, '#' | '/' | '%') || reader.claims_char(c) {
            continue;
        }
        let (before, rest) = line.split_at(at);
        let starts_line = before.trim().is_empty();
        let is_set_apart = reader.options.closed && before.ends_with(char::is_whitespace);
        match c {
            // In a cell of a Markdown table it marks a state.
            '#' if line.starts_with('|') && line.trim_end().ends_with('|') => {}
            '#' if starts_line || !is_stack_symbol(before, &rest[1..]) => return Some(rest),
            '%' if starts_line || (is_set_apart && rest.starts_with("% ")) => return Some(rest),
            '/' if rest.starts_with("//") => return Some(rest),
            '/' if rest.starts_with("/*") && (starts_line || is_set_apart) => {
                let content_len = rest[2..].find("*/")?;
                return Some(&rest[..content_len + "/**/".len()]);
            }
            _ => {}
        }
    }
    None
}

/// Whether a `#` between these two stands in a field of a PDA's move, as in `ε, # / A#`.
fn is_stack_symbol(before: &str, after: &str) -> bool {
    let in_field = before.trim_end().ends_with([',', '/', ';', '>', ':', '=', '{']) || !before.ends_with(' ');
    if !in_field {
        return false;
    }
    let after = after.trim_start();
    if !after.is_empty() {
        return after.starts_with(['/', ',', ';', ')', '}']) || after.starts_with("->");
    }
    // It ends the line, as in `stack: #`, `a, # / A#` or `a, Z / #`.
    before.to_lowercase().contains("stack") || before.contains('#') || before.trim_end().ends_with([',', '/'])
}

/// `a#b` and `S -> # | a` look more like a symbol than a comment.
fn warn_if_it_may_be_a_symbol(reader: &mut Reader<'_>, text: &Text<'_>, code: &str, comment: &str) {
    let expects_more =
        code.trim_end().ends_with(['|', '>', '(']) && !code.trim_start().starts_with('|') && !code.contains('<');
    if code.trim().is_empty() || comment.starts_with("/*") || (code.ends_with(char::is_whitespace) && !expects_more) {
        return;
    }
    reader.guess(
        Diagnostic::warning(Code::Comment, "the rest of this line is read as a comment")
            .at(text.span(comment))
            .help("if it is a comment, set it apart with a space; if it is a symbol, put it in quotes"),
    );
}
