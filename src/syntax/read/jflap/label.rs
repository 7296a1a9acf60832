//! The words that the label of a move lets it read.

use smallvec::smallvec;

use super::field::{is_free, take_as_lambda, warn_of_spaces};
use crate::model::phrase::{self, code, count};
use crate::model::{Code, Diagnostic, Span, Symbol, Word};
use crate::syntax::parts::label as typed_label;
use crate::syntax::parts::reader::{Parsed, Reader, is_mark, syntax_error};
use crate::syntax::text::{Text, scan};

pub const ONE_FOR_EACH: &str = "in JFLAP, draw one transition for each symbol";

/// Whether `a b` reads both symbols in a row, or either one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spaces {
    Join,
    Separate,
}

/// The first and the last character.
type Range = (char, char);

/// The symbol that a label is, if it is plainly one, as nearly all are.
pub fn lone_symbol(reader: &Reader<'_>, label: &str) -> Option<Symbol> {
    let symbol = reader.claimed(label)?;
    if label.is_ascii() && label != "[" { Some(symbol) } else { None }
}

pub fn words(reader: &mut Reader<'_>, text: &Text<'_>, spaces: Spaces) -> Parsed<Vec<Word>> {
    let label = text.as_str();
    let is_literal = reader.options.literal;
    // To JFLAP itself a `[` starts a range, even if it is a symbol.
    if let Some(symbol) = reader.claimed(label)
        && !(is_literal && label == "[")
    {
        return Ok(vec![smallvec![symbol]]);
    }
    let span = text.span(label);
    if is_typed_notation(reader, label) {
        return as_typed(reader, text);
    }
    if label.contains('[') && (is_literal || (!reader.claims_char('[') && label.contains(']'))) {
        return as_ranges(reader, label, span);
    }

    let mut choices = choices(reader, label, span);
    let keeps_spaces = is_literal || (label.contains(' ') && reader.claims_char(' '));
    if keeps_spaces && choices.len() == 1 {
        return Ok(vec![reader.symbols(text, label)?]);
    }
    // A blank label stays one choice, the empty word.
    if spaces == Spaces::Separate && !is_blank(label) {
        choices = choices.into_iter().flat_map(|choice| choice.trim().split(' ')).collect();
        choices.retain(|choice| !choice.is_empty());
    }
    let mut words = Vec::new();
    for choice in choices.into_iter().map(str::trim) {
        let is_lambda = take_as_lambda(reader, choice, text.span(choice));
        words.push(if is_lambda { Word::new() } else { reader.word(text, choice)? });
    }
    Ok(words)
}

fn is_blank(text: &str) -> bool {
    text.trim().is_empty()
}

/// The items of a list such as `a,b`, or else the whole label. Warns where JFLAP would read it otherwise.
fn choices<'t>(reader: &mut Reader<'_>, label: &'t str, span: Span) -> Vec<&'t str> {
    let Some(items) = list_items(reader, label) else {
        if label.contains(' ') && is_free(reader, ' ') {
            warn_of_spaces(reader, span);
        }
        return vec![label];
    };
    let choices = phrase::list(items.iter().map(|item| code(item.trim())), "or");
    let characters = count(label.chars().count(), "character");
    let message =
        format!("{} is read as {choices}, though JFLAP itself reads it as {characters} in a row", code(label));
    reader.report(Diagnostic::warning(Code::CommaLabel, message).at(span).help(ONE_FOR_EACH));
    items
}

fn list_items<'t>(reader: &Reader<'_>, label: &'t str) -> Option<Vec<&'t str>> {
    let mut items: Vec<&str> = label.split(|c| separates_items(reader, c)).collect();
    let pieces = items.len();
    items.retain(|item| !is_blank(item));
    // With no alphabet to go by, the comma of `a,` may be a symbol.
    let has_stray_separator = items.len() < pieces;
    if pieces == 1 || items.is_empty() || (has_stray_separator && !reader.options.closed) {
        return None;
    }
    Some(items)
}

fn separates_items(reader: &Reader<'_>, c: char) -> bool {
    match c {
        ',' | '|' => is_free(reader, c),
        // With no alphabet to go by, `+` is far more often a symbol than a union.
        '+' => reader.options.closed && is_free(reader, c),
        _ => false,
    }
}

/// Whether a label has notation that JFLAP lacks, such as `Σ`, `0-9` or `[^a]`, beyond a list of symbols.
fn is_typed_notation(reader: &Reader<'_>, label: &str) -> bool {
    if reader.options.literal || !reader.options.closed || reader.may_be_epsilon(label.trim()) {
        return false;
    }
    if label.starts_with('[') {
        return label.starts_with("[^") && reader.rules_out('^');
    }
    let has_operator = label.chars().any(|c| may_be_operator(c) && reader.rules_out(c));
    has_operator || (label.contains(" or ") && !reader.spells("or"))
}

/// Leaves out the marks of a plain list, and JFLAP's own sign for the empty word.
fn may_be_operator(c: char) -> bool {
    c == 'Σ' || (is_mark(c) && !",|+ !".contains(c))
}

fn as_typed(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Vec<Word>> {
    let label = text.as_str();
    let words = typed_label::words(reader, text, label)?;
    let choices = phrase::list(words.iter().map(|word| code(&reader.alphabet().show(word))), "or");
    let message = format!("{} is read as {choices}, though JFLAP itself takes it literally", code(label));
    reader.report(Diagnostic::warning(Code::CommaLabel, message).at(text.span(label)).help(ONE_FOR_EACH));
    Ok(words)
}

/// A label with a `[` in it: as the class that was meant if it is one, and else as JFLAP reads it.
fn as_ranges(reader: &mut Reader<'_>, label: &str, span: Span) -> Parsed<Vec<Word>> {
    // JFLAP takes the first and third characters after a `[` for the ends of a range, and drops the rest.
    let after_bracket: Vec<char> = label.chars().skip_while(|&c| c != '[').skip(1).take(3).collect();
    let as_jflap = match after_bracket[..] {
        [low, _, high] => Some((low, high)),
        _ => None,
    };
    let in_jflap = match as_jflap {
        Some((low, high)) => format!("reads it as any one character from `{low}` to `{high}`"),
        None => "cannot run it".to_owned(),
    };
    let shown = code(label);
    let (ranges, message) = match (meant_ranges(reader, label), as_jflap) {
        (Some(ranges), _) => {
            (ranges, format!("{shown} is read as any one of the characters in it, though JFLAP itself {in_jflap}"))
        }
        (None, Some(range)) => (vec![range], format!("{shown} has a `[`, so JFLAP {in_jflap}, and so does Nerode")),
        (None, None) => {
            let message = format!("JFLAP cannot run the label {shown}, since `[` starts a range");
            return Err(syntax_error(message, span).help("write a range as `[0-9]`"));
        }
    };
    let is_one_plain_range = label.chars().count() == "[0-9]".len() && after_bracket.get(1) == Some(&'-');
    if !is_one_plain_range {
        let help = "in JFLAP, draw one transition for each symbol or range";
        reader.report(Diagnostic::warning(Code::RangeLabel, message).at(span).help(help));
    }

    let mut words = Vec::new();
    for range in ranges {
        for symbol in reader.range(range, span)? {
            words.push(smallvec![symbol]);
        }
    }
    Ok(words)
}

/// The ranges of a class such as `[a-c, x]`, unless the reading is literal.
fn meant_ranges(reader: &Reader<'_>, label: &str) -> Option<Vec<Range>> {
    let class = scan::enclosed(label.trim(), '[', ']')?;
    if class.is_empty() || reader.options.literal {
        return None;
    }
    let mut ranges = if class.contains(',') && is_free(reader, ',') {
        class.split(',').flat_map(scan::ranges).collect()
    } else {
        scan::ranges(class)
    };
    ranges.retain(|&range| !is_separator(reader, range));
    Some(ranges)
}

fn is_separator(reader: &Reader<'_>, (low, high): Range) -> bool {
    low == high && matches!(low, ',' | ' ') && is_free(reader, low)
}
