//! The lexer's state, and what its rules give. The rules are in `lex`, `brackets` and `power`.

use super::lexeme::{Lexeme, Piece};
use super::parse::Kind;
use super::style::Style;
use crate::model::{Node, Regex, Span, Symbol};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::Text;

/// A name, and the text that it stands for.
pub type NamedPart<'t> = (&'t str, &'t str);

pub struct Lexer<'l, 'a, 't> {
    pub reader: &'l mut Reader<'a>,
    pub text: &'t Text<'t>,
    pub named: &'l [NamedPart<'t>],
    pub style: Style,
    pub lexemes: Vec<Lexeme<'t>>,
    /// The symbols that are spelled in quotes, in a class or with an escape.
    pub quoted: Vec<Symbol>,
    /// The closing brackets that are still to come, other than `)`.
    pub awaited: Vec<char>,
}

impl<'l, 'a, 't> Lexer<'l, 'a, 't> {
    pub fn new(reader: &'l mut Reader<'a>, text: &'t Text<'t>, named: &'l [NamedPart<'t>], style: Style) -> Self {
        Self { reader, text, named, style, lexemes: Vec::new(), quoted: Vec::new(), awaited: Vec::new() }
    }

    pub fn span(&self, rest: &str, len: usize) -> Span {
        self.text.span(&rest[..len])
    }

    /// Whether an operand surely ends here. After a `+`, which may be a union, it does not.
    pub fn follows_operand(&self) -> bool {
        self.lexemes.last().is_some_and(|last| last.ends_operand() && last.piece != Piece::Plus)
    }

    pub fn finish(mut self) -> Vec<Lexeme<'t>> {
        // Whoever quotes a symbol somewhere means the operator wherever it is bare.
        self.quoted.sort_unstable();
        for lexeme in &mut self.lexemes {
            if let Some(symbol) = lexeme.as_symbol
                && self.quoted.binary_search(&symbol).is_ok()
            {
                lexeme.as_symbol = None;
            }
        }
        self.lexemes
    }
}

/// A piece, if the text there is one, and the text's length.
pub type Found = Parsed<(Option<Piece>, usize)>;

pub fn known(kind: Kind, len: usize) -> Found {
    Ok((Some(Piece::Known(kind)), len))
}

pub fn atom(node: Node, len: usize) -> Found {
    known(Kind::Atom(node), len)
}

/// A piece whose meaning is left to `settle`.
pub fn unsettled(piece: Piece, len: usize) -> Found {
    Ok((Some(piece), len))
}

/// A sign of concatenation, which needs no lexeme.
pub fn nothing(len: usize) -> Found {
    Ok((None, len))
}

pub fn word_regex(symbols: impl IntoIterator<Item = Symbol>) -> Regex {
    Regex::concat(leaves(symbols))
}

pub fn any_one_of(symbols: Vec<Symbol>) -> Node {
    Regex::union(leaves(symbols)).node
}

fn leaves(symbols: impl IntoIterator<Item = Symbol>) -> Vec<Regex> {
    symbols.into_iter().map(|symbol| Node::Symbol(symbol).into()).collect()
}
