//! A label with no stack fields: a list such as `a, b` or `{0, …, 9}`, or an exception such as `not a`.

use super::piece::{self, Label, all_except, between, one_for_each};
use crate::model::{Symbol, Word};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, Brackets};

const NEGATIONS: [&str; 4] = ["not ", "except ", "all but ", "anything but "];

/// The words in a label that is known to have no stack fields.
pub fn words(reader: &mut Reader<'_>, text: &Text<'_>, label: &str) -> Parsed<Vec<Word>> {
    let labels = parse(reader, text, label.trim())?;
    Ok(labels.into_iter().map(|label| label.word).collect())
}

/// The symbols in a set such as `a`, `{a, b}` or `[a-c]`.
pub fn symbols(reader: &mut Reader<'_>, text: &Text<'_>, set: &str) -> Parsed<Vec<Symbol>> {
    let mut symbols = Vec::new();
    for word in words(reader, text, set)? {
        let [symbol] = word[..] else {
            return Err(syntax_error("only single symbols can stand here", text.span(set))
                .help("put commas between them, as in `{a, b}`"));
        };
        symbols.push(symbol);
    }
    Ok(symbols)
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, label: &str) -> Parsed<Vec<Label>> {
    if reader.claims(label) || label.chars().count() == 1 {
        return piece::parse(reader, text, label);
    }
    if let Some(excepted) = exception(reader, label) {
        let excepted = symbols(reader, text, excepted)?;
        return all_except(reader, text, label, &excepted);
    }
    let pieces = pieces(reader, without_brackets(reader, label));
    let mut labels = Vec::new();
    for (at, &piece) in pieces.iter().enumerate() {
        if piece.is_empty() {
            let help = "write symbols with commas between them, as in `a, b`; \
                        write `ε` for the empty word, and `\",\"` for a comma";
            return Err(syntax_error("a symbol is missing from this label", text.span(label)).help(help));
        }
        match elided(reader, &pieces, at) {
            Some(symbols) => labels.extend(one_for_each(symbols)),
            None => labels.extend(piece::parse(reader, text, piece)?),
        }
    }
    Ok(labels)
}

fn without_brackets<'t>(reader: &Reader<'_>, label: &'t str) -> &'t str {
    // With no alphabet to go by, parentheses may be symbols.
    let opens_list =
        (label.starts_with('{') && !reader.claims_char('{')) || (label.starts_with('(') && reader.rules_out('('));
    if opens_list { scan::wrapped(label, &['{', '(']).unwrap_or(label) } else { label }
}

/// The symbols that the dots of `0, 1, …, 9` stand for, if `pieces[at]` is such dots.
fn elided(reader: &Reader<'_>, pieces: &[&str], at: usize) -> Option<Vec<Symbol>> {
    if !matches!(pieces[at], "…" | "..." | "..") {
        return None;
    }
    let low = pieces[..at].last()?;
    let high = pieces.get(at + 1)?;
    let range = between(reader, low, high)?;
    // Its two ends are pieces themselves.
    Some(range[1..range.len() - 1].to_vec())
}

/// The members of a list, trimmed.
fn pieces<'t>(reader: &Reader<'_>, list: &'t str) -> Vec<&'t str> {
    let has_class = !reader.claims_char('[') && list.contains('[');
    let brackets = if has_class { Brackets::Group } else { Brackets::Plain };
    let mut pieces = scan::split(list, brackets, |c| is_separator(reader, c));
    // In `a, |` the bar is a symbol.
    if pieces.iter().any(|piece| piece.trim().is_empty()) {
        pieces = scan::split(list, brackets, |c| c == ',');
    }
    if reader.options.closed && !reader.claims("or") {
        pieces = pieces.into_iter().flat_map(|piece| piece.split(" or ")).collect();
    }
    pieces.into_iter().map(str::trim).collect()
}

fn is_separator(reader: &Reader<'_>, c: char) -> bool {
    match c {
        ',' => true,
        '|' => !reader.claims("|"),
        '/' | ';' | '+' | '∪' => reader.rules_out(c) && !reader.claims_marks(),
        _ => false,
    }
}

/// The `a` of `¬a`, `Σ - {a}` or `not a`.
fn exception<'t>(reader: &Reader<'_>, label: &'t str) -> Option<&'t str> {
    if let Some(rest) = label.strip_prefix('Σ')
        && !reader.claims("Σ")
    {
        let rest = rest.trim_start();
        // TeX's escape has taken the backslash of `Σ\{a}`.
        return if rest.starts_with('{') { Some(rest) } else { rest.strip_prefix(['-', '\\']) };
    }
    if !reader.options.closed {
        return None;
    }
    if let Some(rest) = label.strip_prefix(|c| "¬≠!~^".contains(c) && reader.rules_out(c)) {
        // `!=a`.
        return Some(rest.trim_start_matches('='));
    }
    NEGATIONS.iter().find_map(|words| label.strip_prefix(words))
}
