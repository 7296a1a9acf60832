//! What the text typed into one of JFLAP's fields stands for.

use smallvec::smallvec;

use super::xml::{Element, Field};
use crate::model::phrase::{self, code, count};
use crate::model::{Code, Diagnostic, Span, Symbol, Word};
use crate::syntax::parts::reader::{Parsed, Reader, is_mark, syntax_error};
use crate::syntax::parts::{label, tidy};
use crate::syntax::text::{Text, characters, scan};

/// Version 8 saves its alphabets, and its strings have to be split against them.
pub fn declare_symbols(reader: &mut Reader<'_>, alphabet: Option<Element<'_>>) -> Parsed<()> {
    let symbols = alphabet.into_iter().flat_map(|alphabet| alphabet.children("symbol"));
    for symbol in symbols.filter(|symbol| !symbol.text().is_empty()) {
        let is_plain = reader.options.literal
            || symbol.text().chars().all(|c| c.is_alphanumeric() && reader.epsilon_letter(symbol.text()).is_none());
        if !reader.options.closed && is_plain {
            reader.named_symbol(symbol.text(), symbol.span())?;
        }
    }
    Ok(())
}

/// A field's text, with accents composed and look-alikes made plain unless the reading is literal.
pub fn content<'d>(reader: &Reader<'_>, field: impl Into<Field<'d>>) -> Text<'d> {
    let content = field.into().content();
    if reader.options.literal || content.as_str().is_ascii() {
        content
    } else if reader.options.closed {
        tidy::plain(&content, reader)
    } else {
        characters::punctuation(&content, |c| reader.claims_char(c))
    }
}

/// Whether `c` is free to mean what the student meant by it.
pub fn is_free(reader: &Reader<'_>, c: char) -> bool {
    !reader.options.literal && !reader.claims_char(c)
}

pub fn warn_of_spaces(reader: &mut Reader<'_>, span: Span) {
    reader.report(
        Diagnostic::warning(
            Code::StraySpace,
            "the spaces here are ignored, though JFLAP itself reads a space as a symbol",
        )
        .at(span)
        .help("remove them"),
    );
}

pub fn warn_of_lambda(reader: &mut Reader<'_>, typed: &str, span: Span, instead: &str) {
    let message = format!("{} is read as the empty word, though JFLAP itself reads it as input", code(typed));
    reader.report(
        Diagnostic::warning(Code::TypedLambda, message)
            .at(span)
            .help(format!("in JFLAP, {instead} for the empty word")),
    );
}

/// Whether `typed` is someone's way of typing the empty word into a field that should be empty.
pub fn is_typed_lambda(reader: &mut Reader<'_>, typed: &str, span: Span) -> bool {
    let is_lambda = !reader.options.literal && reader.may_be_epsilon(typed);
    if is_lambda {
        warn_of_lambda(reader, typed, span, "leave the field empty");
    }
    is_lambda
}

/// The symbol that a label is, if it is plainly one, as nearly all are.
pub fn lone_symbol(reader: &Reader<'_>, label: &str) -> Option<Symbol> {
    reader.claimed(label).filter(|_| label.is_ascii() && label != "[")
}

/// The words that a move's label lets it read.
///
/// Symbols with only spaces between them are a sequence, unless `spaces_separate`.
pub fn label(reader: &mut Reader<'_>, text: &Text<'_>, spaces_separate: bool) -> Parsed<Vec<Word>> {
    let whole = text.as_str();
    if let Some(symbol) = reader.claimed(whole).filter(|_| whole != "[" || !reader.options.literal) {
        return Ok(vec![smallvec![symbol]]);
    }
    let span = text.span(whole);
    if is_typed_notation(reader, whole) {
        return as_typed(reader, text);
    }
    if whole.contains('[') && (reader.options.literal || (!reader.claims_char('[') && whole.contains(']'))) {
        return range(reader, whole, span);
    }
    // With no alphabet to go by, `+` is far more often a symbol than a union.
    let separates = |c: char| (matches!(c, ',' | '|') || (c == '+' && reader.options.closed)) && is_free(reader, c);
    let mut pieces: Vec<&str> = whole.split(separates).collect();
    if pieces.len() > 1
        && pieces.iter().any(|piece| !piece.trim().is_empty())
        && (reader.options.closed || pieces.iter().all(|piece| !piece.trim().is_empty()))
    {
        pieces.retain(|piece| !piece.trim().is_empty());
        let choices = phrase::list(pieces.iter().map(|piece| code(piece.trim())), "or");
        let message = format!(
            "{} is read as {choices}, though JFLAP itself reads it as {} in a row",
            code(whole),
            count(whole.chars().count(), "character")
        );
        reader.report(
            Diagnostic::warning(Code::CommaLabel, message)
                .at(span)
                .help("in JFLAP, draw one transition for each symbol"),
        );
    } else {
        pieces = vec![whole];
        if whole.contains(' ') && is_free(reader, ' ') {
            warn_of_spaces(reader, span);
        }
    }
    if !is_free(reader, ' ') && pieces.len() == 1 && (reader.options.literal || whole.contains(' ')) {
        return Ok(vec![reader.symbols(text, whole)?]);
    }
    if spaces_separate {
        pieces = pieces
            .into_iter()
            .flat_map(|piece| piece.trim().split(' ').filter(|part| !part.is_empty() || whole.trim().is_empty()))
            .collect();
    }
    let mut words = Vec::new();
    for piece in pieces.into_iter().map(str::trim) {
        words.push(if is_typed_lambda(reader, piece, text.span(piece)) {
            Word::new()
        } else {
            reader.word(text, piece)?
        });
    }
    Ok(words)
}

/// Whether a label has notation that JFLAP lacks, such as `Σ`, `0-9` or `[^a]`, beyond a list of symbols.
fn is_typed_notation(reader: &Reader<'_>, label: &str) -> bool {
    if reader.options.literal || !reader.options.closed || reader.may_be_epsilon(label.trim()) {
        return false;
    }
    if label.starts_with('[') {
        return label.starts_with("[^") && reader.rules_out('^');
    }
    let is_notation = |c: char| (c == 'Σ' || (is_mark(c) && !",|+ !".contains(c))) && reader.rules_out(c);
    label.contains(is_notation) || (label.contains(" or ") && !reader.spells("or"))
}

fn as_typed(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Vec<Word>> {
    let whole = text.as_str();
    let words = label::words(reader, text, whole)?;
    let choices = phrase::list(words.iter().map(|word| code(&reader.alphabet().show(word))), "or");
    let message = format!("{} is read as {choices}, though JFLAP itself takes it literally", code(whole));
    let warning = Diagnostic::warning(Code::CommaLabel, message).at(text.span(whole));
    reader.report(warning.help("in JFLAP, draw one transition for each symbol"));
    Ok(words)
}

/// JFLAP takes the first and third characters after a `[` for the ends of a range, and drops the rest.
fn range(reader: &mut Reader<'_>, label: &str, span: Span) -> Parsed<Vec<Word>> {
    let after: Vec<char> = label.chars().skip_while(|&c| c != '[').skip(1).take(3).collect();
    let as_jflap = match after[..] {
        [low, _, high] => Some((low, high)),
        _ => None,
    };
    let meant = scan::enclosed(label.trim(), '[', ']')
        .filter(|class| !class.is_empty() && !reader.options.literal)
        .map(|class| {
            let separates =
                |&(low, high): &(char, char)| low == high && matches!(low, ',' | ' ') && is_free(reader, low);
            let ranges = if class.contains(',') && is_free(reader, ',') {
                class.split(',').flat_map(scan::ranges).collect()
            } else {
                scan::ranges(class)
            };
            ranges.into_iter().filter(|range| !separates(range)).collect::<Vec<_>>()
        });
    let ranges = meant.clone().or(as_jflap.map(|range| vec![range])).ok_or_else(|| {
        syntax_error(format!("JFLAP cannot run the label {}, since `[` starts a range", code(label)), span)
            .help("write a range as `[0-9]`")
    })?;
    if label.chars().count() != 5 || after.get(1) != Some(&'-') {
        let jflap = as_jflap.map_or("cannot run it".to_owned(), |(low, high)| {
            format!("reads it as any one character from `{low}` to `{high}`")
        });
        let message = match meant {
            Some(_) => {
                format!("{} is read as any one of the characters in it, though JFLAP itself {jflap}", code(label))
            }
            None => format!("{} has a `[`, so JFLAP {jflap}, and so does Nerode", code(label)),
        };
        reader.report(
            Diagnostic::warning(Code::RangeLabel, message)
                .at(span)
                .help("in JFLAP, draw one transition for each symbol or range"),
        );
    }
    let mut words = Vec::new();
    for range in ranges {
        words.extend(reader.range(range, span)?.into_iter().map(|symbol| smallvec![symbol]));
    }
    Ok(words)
}
