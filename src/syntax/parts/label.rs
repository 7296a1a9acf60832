//! The label on a move: `a`, `a, b`, `ε`, `"+"`, `0-9`, `[^a]`, or a PDA's `a, Z / AZ`.

use smallvec::smallvec;

use super::choice::Question;
use super::reader::{Parsed, Reader, syntax_error};
use super::stack;
use crate::model::phrase::code;
use crate::model::{Code, Symbol, Word};
use crate::syntax::text::{Text, scan};

const RANGE: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "write a range in square brackets, as `[0-9]`, and a word in quotes",
    others_are_rare: true,
};

/// One word that a label lets a move read.
#[derive(Clone, Debug)]
pub struct Label {
    pub word: Word,
    /// It is one long symbol only for want of a declared alphabet, and may be a word after all.
    pub assumed: bool,
    /// For a PDA, what the move pops and pushes.
    pub stack: Option<stack::Written>,
}

impl From<Word> for Label {
    fn from(word: Word) -> Self {
        Self { word, assumed: false, stack: None }
    }
}

fn each(symbols: impl IntoIterator<Item = Symbol>) -> Vec<Label> {
    symbols.into_iter().map(|symbol| smallvec![symbol].into()).collect()
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, label: &str) -> Parsed<Vec<Label>> {
    let label = if reader.claims(label) { label } else { label.trim() };
    if reader.claims(label) {
        return one(reader, text, label);
    }
    let Some(moves) = stack::labels(reader, text, label) else { return list(reader, text, label) };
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
        return Err(syntax_error("this move does not say what it reads", text.span(read))
            .help("write `ε` for nothing, as in `ε, Z / AZ`"));
    }
    let labels =
        if read == "-" && reader.rules_out('-') { vec![Word::new().into()] } else { list(reader, text, read)? };
    Ok(labels.into_iter().map(|label| Label { stack: Some(change.clone()), ..label }).collect())
}

/// The words in a label that is known to have no stack fields.
pub fn words(reader: &mut Reader<'_>, text: &Text<'_>, label: &str) -> Parsed<Vec<Word>> {
    Ok(list(reader, text, label.trim())?.into_iter().map(|label| label.word).collect())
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

/// Whether `written` is plainly what a move reads, and so no state's name.
pub fn is_label(reader: &Reader<'_>, written: &str) -> bool {
    let is_one = |piece: &&str| {
        let is_short = piece.chars().count() == 1 && !piece.starts_with(char::is_uppercase);
        let is_symbol = reader.claims(piece) || (!reader.options.closed && is_short);
        is_symbol || reader.may_be_epsilon(piece) || *piece == "Σ" || scan::unquote(piece).is_some()
    };
    let list = scan::wrapped(written, &['{', '[', '(']).unwrap_or(written);
    let pieces = scan::split(list, false, |c| c.is_whitespace() || (",/|-^".contains(c) && !reader.claims_char(c)));
    let pieces: Vec<&str> = pieces.into_iter().filter(|piece| !piece.is_empty()).collect();
    reader.claims(written) || (!pieces.is_empty() && pieces.iter().all(is_one))
}

fn list(reader: &mut Reader<'_>, text: &Text<'_>, label: &str) -> Parsed<Vec<Label>> {
    if reader.claims(label) || label.chars().count() == 1 {
        return one(reader, text, label);
    }
    if let Some(excepted) = exception(reader, label) {
        let excepted = symbols(reader, text, excepted)?;
        return Ok(each(all_symbols(reader, text, label)?.filter(|symbol| !excepted.contains(symbol))));
    }
    let is_free = |open: char| !reader.claims_char(open) && (open == '{' || reader.options.closed);
    let opens: Vec<char> = ['{', '('].into_iter().filter(|&open| is_free(open)).collect();
    let pieces = pieces(reader, scan::wrapped(label, &opens).unwrap_or(label));
    let mut labels = Vec::new();
    for (at, &piece) in pieces.iter().enumerate() {
        if piece.is_empty() {
            return Err(syntax_error("a symbol is missing from this label", text.span(label))
                .help("write symbols with commas between them, as in `a, b`; write `ε` for the empty word, and `\",\"` for a comma"));
        }
        // `0, 1, …, 9`.
        if matches!(piece, "…" | "..." | "..")
            && let (Some(low), Some(high)) = (pieces[..at].last(), pieces.get(at + 1))
            && let Some(range) = between(reader, low, high)
        {
            labels.extend(each(range[1..range.len() - 1].iter().copied()));
            continue;
        }
        labels.extend(one(reader, text, piece)?);
    }
    Ok(labels)
}

/// The members of a list, trimmed.
fn pieces<'t>(reader: &Reader<'_>, list: &'t str) -> Vec<&'t str> {
    let is_nested = !reader.claims_char('[') && list.contains('[');
    let other_bar = |c: char| "/;+∪".contains(c) && reader.rules_out(c) && !reader.claims_marks();
    let mut pieces = scan::split(list, is_nested, |c| c == ',' || (c == '|' && !reader.claims("|")) || other_bar(c));
    // In `a, |` the bar is a symbol.
    if pieces.iter().any(|piece| piece.trim().is_empty()) {
        pieces = scan::split(list, is_nested, |c| c == ',');
    }
    if reader.options.closed && !reader.claims("or") {
        pieces = pieces.into_iter().flat_map(|piece| piece.split(" or ")).collect();
    }
    pieces.into_iter().map(str::trim).collect()
}

/// The `a` of `[^a]`, `Σ - {a}` or `not a`.
fn exception<'t>(reader: &Reader<'_>, label: &'t str) -> Option<&'t str> {
    if let Some(rest) = label.strip_prefix('Σ').filter(|_| !reader.claims("Σ")) {
        // TeX's escape has taken the backslash of `Σ\{a}`.
        let rest = rest.trim_start();
        return rest.strip_prefix(['-', '\\']).or(rest.starts_with('{').then_some(rest));
    }
    let negated = label.strip_prefix(|c| "¬≠!~^".contains(c) && reader.rules_out(c));
    let in_words = ["not ", "except ", "all but ", "anything but "].iter().find_map(|words| label.strip_prefix(words));
    negated.map(|rest| rest.trim_start_matches('=')).or(in_words).filter(|_| reader.options.closed)
}

fn all_symbols(reader: &Reader<'_>, text: &Text<'_>, label: &str) -> Parsed<impl Iterator<Item = Symbol> + use<>> {
    if !reader.options.closed {
        return Err(syntax_error(
            format!("{} depends on the alphabet, but none is given", code(label)),
            text.span(label),
        )
        .help("list the symbols, or pass `--alphabet a,b`"));
    }
    Ok(Symbol::all(reader.alphabet().declared()))
}

/// The symbols from `low` to `high`, if they are letters or digits, in order, and all in the alphabet.
fn between(reader: &Reader<'_>, low: &str, high: &str) -> Option<Vec<Symbol>> {
    let (low, high) = (low.trim().parse::<char>().ok()?, high.trim().parse::<char>().ok()?);
    if !low.is_ascii_alphanumeric() || !high.is_ascii_alphanumeric() || low >= high {
        return None;
    }
    (low..=high).map(|c| reader.claimed(&c.to_string())).collect()
}

/// `0-9` or `a..z`.
fn bare_range(reader: &mut Reader<'_>, text: &Text<'_>, piece: &str) -> Option<Vec<Symbol>> {
    let (low, high) = ["...", "..", "…", "-"].iter().find_map(|dash| piece.split_once(dash))?;
    let range = between(reader, low, high)?;
    if !reader.spells(piece) {
        return Some(range);
    }
    let mut meanings = [(false, "these symbols in a row"), (true, "a range")];
    if reader.options.is_answer {
        meanings.reverse();
    }
    reader.choose(RANGE, &code(piece), text.span(piece), &meanings).then_some(range)
}

/// `[a-c]`, `[a, b]` or `[^a]`, without the brackets.
fn class(reader: &mut Reader<'_>, text: &Text<'_>, inside: &str) -> Parsed<Vec<Label>> {
    let negated = inside.strip_prefix('^').filter(|listed| !listed.is_empty() && !reader.claims("^"));
    let mut labels = Vec::new();
    let mut members = Vec::new();
    for (low, high) in scan::ranges(negated.unwrap_or(inside)) {
        if low == high && matches!(low, ',' | ' ' | '|') && !reader.claims_char(low) && inside.len() > 1 {
            continue;
        }
        if low == high && reader.epsilon_letter(&low.to_string()).is_some() {
            labels.push(Word::new().into());
            continue;
        }
        members.extend(reader.range((low, high), text.span(inside))?);
    }
    if negated.is_some() {
        return Ok(each(all_symbols(reader, text, inside)?.filter(|symbol| !members.contains(symbol))));
    }
    labels.extend(each(members));
    Ok(labels)
}

fn one(reader: &mut Reader<'_>, text: &Text<'_>, piece: &str) -> Parsed<Vec<Label>> {
    let span = text.span(piece);
    if let Some(symbol) = reader.claimed(piece) {
        return Ok(each([symbol]));
    }
    if reader.is_epsilon(piece, span) {
        return Ok(vec![Word::new().into()]);
    }
    if let Some(content) = scan::unquote(piece) {
        return Ok(vec![reader.quoted_word(&content, span)?.into()]);
    }
    if let [b'\\', escaped] = piece.as_bytes()
        && escaped.is_ascii_punctuation()
    {
        return Ok(each([reader.named_symbol(&piece[1..], span)?]));
    }
    if piece == "Σ" || (matches!(piece, "any" | "all" | "Sigma") && reader.options.closed && !reader.spells(piece)) {
        return Ok(each(all_symbols(reader, text, piece)?));
    }
    if let Some(inside) = scan::enclosed(piece, '[', ']').filter(|inside| !inside.is_empty() && !reader.claims("[")) {
        return class(reader, text, inside);
    }
    if let Some(range) = bare_range(reader, text, piece) {
        return Ok(each(range));
    }
    if piece.contains(char::is_whitespace) && !piece.contains('\\') {
        let message = format!("{} could mean any one of these symbols, or all of them in a row", code(piece));
        return Err(syntax_error(message, span).help(
            "put commas between symbols to mean any one of them, and nothing between them to mean all in a row",
        ));
    }
    let alphabet = reader.alphabet();
    let is_spelled = reader.options.closed && (!alphabet.has_long_symbols() || alphabet.split(piece).is_some());
    if is_spelled || scan::cluster(piece) == piece {
        return Ok(vec![reader.symbols(text, piece)?.into()]);
    }
    Ok(vec![Label { word: smallvec![reader.symbol(text, piece)?], assumed: !reader.options.closed, stack: None }])
}
