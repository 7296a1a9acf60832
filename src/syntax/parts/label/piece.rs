//! One member of a label's list: a symbol, a word, `ε`, `Σ`, a range or a class.

use smallvec::smallvec;

use crate::model::phrase::code;
use crate::model::{Code, Symbol, Word};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::parts::stack;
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

impl Label {
    pub(super) fn empty() -> Self {
        Word::new().into()
    }
}

pub fn one_for_each(symbols: impl IntoIterator<Item = Symbol>) -> Vec<Label> {
    symbols.into_iter().map(|symbol| smallvec![symbol].into()).collect()
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, piece: &str) -> Parsed<Vec<Label>> {
    let span = text.span(piece);
    if let Some(symbol) = reader.claimed(piece) {
        return Ok(one_for_each([symbol]));
    }
    if reader.is_epsilon(piece, span) {
        return Ok(vec![Label::empty()]);
    }
    if let Some(content) = scan::unquote(piece) {
        return Ok(vec![reader.quoted_word(&content, span)?.into()]);
    }
    if let [b'\\', escaped] = piece.as_bytes()
        && escaped.is_ascii_punctuation()
    {
        return Ok(one_for_each([reader.named_symbol(&piece[1..], span)?]));
    }
    if means_any_symbol(reader, piece) {
        return all_except(reader, text, piece, &[]);
    }
    if let Some(inside) = scan::enclosed(piece, '[', ']')
        && !inside.is_empty()
        && !reader.claims("[")
    {
        return class(reader, text, inside);
    }
    if let Some(range) = bare_range(reader, text, piece) {
        return Ok(one_for_each(range));
    }
    Ok(vec![bare_word(reader, text, piece)?])
}

fn means_any_symbol(reader: &Reader<'_>, piece: &str) -> bool {
    match piece {
        "Σ" => true,
        "any" | "all" | "Sigma" => reader.options.closed && !reader.spells(piece),
        _ => false,
    }
}

/// A label for each declared symbol but `excepted`. `written` is what asks for them.
pub fn all_except(reader: &Reader<'_>, text: &Text<'_>, written: &str, excepted: &[Symbol]) -> Parsed<Vec<Label>> {
    if !reader.options.closed {
        let message = format!("{} depends on the alphabet, but none is given", code(written));
        return Err(syntax_error(message, text.span(written)).help("list the symbols, or pass `--alphabet a,b`"));
    }
    let declared = Symbol::all(reader.alphabet().declared());
    Ok(one_for_each(declared.filter(|symbol| !excepted.contains(symbol))))
}

/// `[a-c]`, `[a, b]` or `[^a]`, without the brackets.
fn class(reader: &mut Reader<'_>, text: &Text<'_>, inside: &str) -> Parsed<Vec<Label>> {
    let is_negated = inside.starts_with('^') && inside.len() > 1 && !reader.claims("^");
    let listed = if is_negated { &inside[1..] } else { inside };
    let mut labels = Vec::new();
    let mut members = Vec::new();
    for (low, high) in scan::ranges(listed) {
        let is_single = low == high;
        let is_separator = is_single && matches!(low, ',' | ' ' | '|') && !reader.claims_char(low) && inside.len() > 1;
        if is_separator {
            continue;
        }
        if is_single && reader.epsilon_letter(&low.to_string()).is_some() {
            labels.push(Label::empty());
        } else {
            members.extend(reader.range((low, high), text.span(inside))?);
        }
    }
    if is_negated {
        return all_except(reader, text, inside, &members);
    }
    labels.extend(one_for_each(members));
    Ok(labels)
}

/// `0-9` or `a..z`.
fn bare_range(reader: &mut Reader<'_>, text: &Text<'_>, piece: &str) -> Option<Vec<Symbol>> {
    let (low, high) = ["...", "..", "…", "-"].iter().find_map(|dash| piece.split_once(dash))?;
    let range = between(reader, low, high)?;
    if !reader.spells(piece) {
        return Some(range);
    }
    // The dash is a symbol too.
    let mut meanings = [(false, "these symbols in a row"), (true, "a range")];
    if reader.options.is_answer {
        meanings.reverse();
    }
    let is_range = reader.choose(RANGE, &code(piece), text.span(piece), &meanings);
    if is_range { Some(range) } else { None }
}

/// The symbols from `low` to `high`, if they are letters or digits, in order, and all in the alphabet.
pub fn between(reader: &Reader<'_>, low: &str, high: &str) -> Option<Vec<Symbol>> {
    let low: char = low.trim().parse().ok()?;
    let high: char = high.trim().parse().ok()?;
    if !low.is_ascii_alphanumeric() || !high.is_ascii_alphanumeric() || low >= high {
        return None;
    }
    (low..=high).map(|c| reader.claimed(&c.to_string())).collect()
}

/// Several symbols in a row, or one with a long name.
fn bare_word(reader: &mut Reader<'_>, text: &Text<'_>, piece: &str) -> Parsed<Label> {
    if piece.contains(char::is_whitespace) && !piece.contains('\\') {
        let message = format!("{} could mean any one of these symbols, or all of them in a row", code(piece));
        let help = "put commas between symbols to mean any one of them, and nothing between them to mean all in a row";
        return Err(syntax_error(message, text.span(piece)).help(help));
    }
    let alphabet = reader.alphabet();
    let is_spelled = reader.options.closed && (!alphabet.has_long_symbols() || alphabet.split(piece).is_some());
    let is_one_character = scan::cluster(piece) == piece;
    if is_spelled || is_one_character {
        return Ok(reader.symbols(text, piece)?.into());
    }
    let symbol = reader.symbol(text, piece)?;
    Ok(Label { word: smallvec![symbol], assumed: !reader.options.closed, stack: None })
}
