//! The label on a move, in every notation for automata but JFLAP's: `a`, `a, b`, `ε`, `"+"`.

use smallvec::smallvec;

use super::reader::{Parsed, Reader, syntax_error};
use super::{Text, scan, stack};
use crate::model::phrase::code;
use crate::model::{Symbol, Word};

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

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, label: &str) -> Parsed<Vec<Label>> {
    let span = text.span(label);
    let label = if reader.claims(label) { label } else { label.trim() };
    if reader.claims(label) || (label.chars().count() == 1 && label != "Σ") {
        return one(reader, text, label);
    }
    if let Some(moves) = stack::labels(reader, label) {
        let each = moves.into_iter().map(|(read, change)| with_stack(reader, text, read, &change));
        return each.collect::<Parsed<Vec<_>>>().map(|labels| labels.concat());
    }
    let list = scan::enclosed(label, '{', '}').filter(|_| !reader.claims("{")).unwrap_or(label);
    let bar_separates = !reader.claims("|");
    let mut pieces = scan::split(list, false, |c| c == ',' || (c == '|' && bar_separates));
    // In `a, |` the bar is a symbol.
    if pieces.iter().any(|piece| piece.trim().is_empty()) {
        pieces = scan::split(list, false, |c| c == ',');
    }
    let mut labels = Vec::new();
    for piece in pieces {
        if piece.trim().is_empty() {
            return Err(syntax_error("a symbol is missing from this label", span)
                .help("write symbols with commas between them, as in `a, b`; write `ε` for the empty word, and `\",\"` for a comma"));
        }
        labels.extend(one(reader, text, piece.trim())?);
    }
    Ok(labels)
}

/// The labels of a PDA's move that reads `read`.
pub fn with_stack(reader: &mut Reader<'_>, text: &Text<'_>, read: &str, change: &stack::Written) -> Parsed<Vec<Label>> {
    if read.trim().is_empty() {
        return Err(syntax_error("this move does not say what it reads", text.span(read))
            .help("write `ε` for nothing, as in `ε, Z / AZ`"));
    }
    Ok(one(reader, text, read.trim())?
        .into_iter()
        .map(|label| Label { stack: Some(change.clone()), ..label })
        .collect())
}

fn one(reader: &mut Reader<'_>, text: &Text<'_>, piece: &str) -> Parsed<Vec<Label>> {
    let span = text.span(piece);
    let each = |symbols: Vec<Symbol>| symbols.into_iter().map(|symbol| smallvec![symbol].into()).collect();
    if let Some(symbol) = reader.claimed(piece) {
        return Ok(each(vec![symbol]));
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
        return Ok(each(vec![reader.symbol(&piece[1..], span)?]));
    }
    if piece == "Σ" {
        return match reader.options.closed {
            true => Ok(each(Symbol::all(reader.alphabet().declared()).collect())),
            false => Err(syntax_error("`Σ` stands for the alphabet, but none is given", span)
                .help("list the symbols, or pass `--alphabet a,b`")),
        };
    }
    if let Some(class) = scan::enclosed(piece, '[', ']').filter(|class| !class.is_empty() && !reader.claims("[")) {
        let mut symbols = Vec::new();
        for range in scan::ranges(class) {
            symbols.extend(reader.range(range, span)?);
        }
        return Ok(each(symbols));
    }
    if piece.contains(char::is_whitespace) {
        return Err(syntax_error(
            format!("{} could mean any one of these symbols, or all of them in a row", code(piece)),
            span,
        )
        .help("put commas between symbols to mean any one of them, and nothing between them to mean all in a row"));
    }
    let spelled =
        reader.options.closed && (!reader.alphabet().has_long_symbols() || reader.alphabet().split(piece).is_some());
    if spelled || scan::cluster(piece) == piece {
        return Ok(vec![reader.symbols(text, piece)?.into()]);
    }
    Ok(vec![Label { word: smallvec![reader.symbol(piece, span)?], assumed: !reader.options.closed, stack: None }])
}
