//! Decides the lexemes whose meaning depends on their neighbours, or on their author's habits.

use super::lexeme::{Lexeme, OUTERMOST, Piece, groups, neighbours, stands_between_operands};
use super::lexer::word_regex;
use super::parse::{Kind, Token};
use super::{dots, pluses};
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Node};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::Text;

const OPERATOR_SYMBOL: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "put it in quotes where it is a symbol, as in `\"+\"`; it is then the operator wherever it is bare",
    others_are_rare: false,
};

pub fn settle(reader: &mut Reader<'_>, text: &Text<'_>, mut lexemes: Vec<Lexeme<'_>>) -> Parsed<Vec<Token>> {
    // The order matters: each step judges a lexeme by what the earlier steps made of its neighbours.
    operators_as_symbols(reader, text, &mut lexemes);
    unions_and_stand_ins(reader, text, &mut lexemes)?;
    dots::settle(reader, text, &mut lexemes);
    pluses::settle(reader, text, &mut lexemes)?;
    Ok(lexemes.into_iter().map(|lexeme| token(text, lexeme)).collect())
}

fn token(text: &Text<'_>, lexeme: Lexeme<'_>) -> Token {
    match lexeme.piece {
        Piece::Known(kind) => Token { kind, span: text.span(lexeme.written), as_symbol: lexeme.as_symbol },
        Piece::Plus | Piece::Dot | Piece::Or | Piece::StandIn => unreachable!("each of these has been settled"),
    }
}

/// Where the alphabet has `+` or `*` and the regex never quotes it, it may be either.
fn operators_as_symbols(reader: &mut Reader<'_>, text: &Text<'_>, lexemes: &mut [Lexeme<'_>]) {
    let Some(first) = lexemes.iter().find(|lexeme| lexeme.as_symbol.is_some()) else { return };
    let subject = code(first.written);
    let span = text.span(first.written);
    // An alphabet that was only gathered from another text has no say over this one's operators.
    if !reader.options.closed {
        let message =
            format!("{subject} is read as an operator where it can be, though the other language has it as a symbol");
        let warning = Diagnostic::warning(Code::AssumedAlphabet, message).at(span);
        reader.guess(warning.help("if it is a symbol, put it in quotes or pass `--alphabet`"));
        return;
    }
    let meanings = [(true, "a symbol of the alphabet"), (false, "an operator")];
    let are_symbols = reader.choose(OPERATOR_SYMBOL, &subject, span, &meanings);
    if !are_symbols {
        return;
    }
    for lexeme in lexemes {
        if let Some(symbol) = lexeme.as_symbol.take() {
            lexeme.piece = Piece::Known(Kind::Atom(Node::Symbol(symbol)));
        }
    }
}

/// What is not in the place for its usual meaning is read as symbols, and so is foreign or refused.
fn unions_and_stand_ins(reader: &mut Reader<'_>, text: &Text<'_>, lexemes: &mut [Lexeme<'_>]) -> Parsed<()> {
    let groups = groups(lexemes);
    for at in 0..lexemes.len() {
        let written = lexemes[at].written;
        let kind = match lexemes[at].piece {
            Piece::Known(_) | Piece::Plus | Piece::Dot => continue,
            Piece::Or if stands_between_operands(lexemes, at) => {
                warn_of_union(reader, text, written, groups[at]);
                Kind::Bar
            }
            Piece::StandIn if is_whole_alternative(lexemes, at) && reader.is_epsilon(written, text.span(written)) => {
                Kind::Atom(Node::Epsilon)
            }
            Piece::Or | Piece::StandIn => Kind::Atom(word_regex(reader.symbols(text, written)?).node),
        };
        lexemes[at].piece = Piece::Known(kind);
    }
    Ok(())
}

fn warn_of_union(reader: &mut Reader<'_>, text: &Text<'_>, written: &str, group: usize) {
    let message = format!("{} is not in the alphabet, and is read as a union", code(written));
    let warning = Diagnostic::warning(Code::TypedOperator, message).at(text.span(written)).help("write `|` or `∪`");
    // Outside all brackets, a comma or a slash may as well part two answers.
    reader.guess_if(group == OUTERMOST && matches!(written, "," | "/"), warning);
}

fn is_whole_alternative(lexemes: &[Lexeme<'_>], at: usize) -> bool {
    let (before, after) = neighbours(lexemes, at);
    bounds_alternative(before, &Kind::Open) && bounds_alternative(after, &Kind::Close)
}

/// Whether `neighbour` is the regex's edge, `bracket`, or something that may be a union.
fn bounds_alternative(neighbour: Option<&Lexeme<'_>>, bracket: &Kind) -> bool {
    let Some(neighbour) = neighbour else { return true };
    neighbour.is(bracket) || neighbour.is(&Kind::Bar) || matches!(neighbour.piece, Piece::Plus | Piece::Or)
}
