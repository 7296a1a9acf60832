//! The pieces of a regex before all their meanings are settled, and how they stand to one another.

use super::parse::Kind;
use crate::model::Symbol;

/// The group of a lexeme that stands outside all brackets.
pub const OUTERMOST: usize = 0;

/// What a piece of a regex is, as far as it shows by itself.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Known(Kind),
    /// A union or "one or more".
    Plus,
    /// A concatenation, any one symbol, or a full stop.
    Dot,
    /// `U`, `or`, `/` or `,`: a union if it stands between two operands.
    Or,
    /// `e`, `_` or the like: the empty word if it is a whole alternative.
    StandIn,
}

#[derive(Clone, Debug)]
pub struct Lexeme<'t> {
    pub piece: Piece,
    pub written: &'t str,
    pub follows_space: bool,
    /// The symbol that this operator is too, in an alphabet that claims it.
    pub as_symbol: Option<Symbol>,
}

impl Lexeme<'_> {
    pub fn is(&self, kind: &Kind) -> bool {
        matches!(&self.piece, Piece::Known(known) if known == kind)
    }

    /// Whether an operand may end with it, as far as is known.
    pub fn ends_operand(&self) -> bool {
        !matches!(self.piece, Piece::Known(Kind::Open | Kind::Bar | Kind::Plus) | Piece::Or)
    }

    pub fn starts_operand(&self) -> bool {
        matches!(self.piece, Piece::Known(Kind::Open | Kind::Atom(_)) | Piece::Dot | Piece::StandIn)
    }
}

/// The lexemes before and after the one at `at`.
pub fn neighbours<'l, 't>(lexemes: &'l [Lexeme<'t>], at: usize) -> (Option<&'l Lexeme<'t>>, Option<&'l Lexeme<'t>>) {
    (lexemes[..at].last(), lexemes.get(at + 1))
}

pub fn stands_between_operands(lexemes: &[Lexeme<'_>], at: usize) -> bool {
    let (Some(before), Some(after)) = neighbours(lexemes, at) else { return false };
    before.ends_operand() && after.starts_operand()
}

/// Where `piece` stands among the lexemes.
pub fn places(lexemes: &[Lexeme<'_>], piece: &Piece) -> Vec<usize> {
    (0..lexemes.len()).filter(|&at| lexemes[at].piece == *piece).collect()
}

/// For each lexeme, one more than the place of the bracket that it stands in, or [`OUTERMOST`].
pub fn groups(lexemes: &[Lexeme<'_>]) -> Vec<usize> {
    let mut open = Vec::new();
    let mut groups = Vec::with_capacity(lexemes.len());
    for (at, lexeme) in lexemes.iter().enumerate() {
        groups.push(open.last().copied().unwrap_or(OUTERMOST));
        if lexeme.is(&Kind::Open) {
            open.push(at + 1);
        } else if lexeme.is(&Kind::Close) {
            open.pop();
        }
    }
    groups
}
