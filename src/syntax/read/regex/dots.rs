//! What `.` means in a regex whose alphabet lacks it: a concatenation, any one symbol, or a full stop.

use super::lexeme::{Lexeme, Piece, places, stands_between_operands};
use super::parse::Kind;
use crate::model::{Code, Diagnostic, Node, Span};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::Text;

const DOT: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "write `Σ` for any one symbol, and nothing for a concatenation",
    others_are_rare: false,
};
const LAST_DOT: Question =
    Question { code: Code::SkippedText, help: "remove it; for any one symbol, write `Σ`", others_are_rare: false };

#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Concatenation,
    Wildcard,
    FullStop,
}

const CONCATENATION: (Meaning, &str) = (Meaning::Concatenation, "a concatenation");
const WILDCARD: (Meaning, &str) = (Meaning::Wildcard, "any one symbol");
const FULL_STOP: (Meaning, &str) = (Meaning::FullStop, "a full stop");

/// Makes atoms of the dots that are wildcards, and removes the others.
pub fn settle(reader: &mut Reader<'_>, text: &Text<'_>, lexemes: &mut Vec<Lexeme<'_>>) {
    let mut inner = places(lexemes, &Piece::Dot);
    if inner.is_empty() {
        return;
    }
    // A dot at the very end may be a full stop, whatever the others are.
    let may_end_in_stop =
        matches!(&lexemes[..], [.., before, last] if last.piece == Piece::Dot && before.ends_operand());
    let last = if may_end_in_stop { inner.pop() } else { None };

    let inner_meaning = inner_meaning(reader, text, lexemes, &inner);
    let mut wildcards = if inner_meaning == Some(Meaning::Wildcard) { inner } else { Vec::new() };
    if let Some(last) = last {
        let meaning = last_meaning(reader, text.span(lexemes[last].written), inner_meaning);
        if meaning == Meaning::Wildcard {
            wildcards.push(last);
        }
    }
    for at in wildcards {
        lexemes[at].piece = Piece::Known(Kind::Atom(Node::AnyBut(Vec::new())));
    }
    lexemes.retain(|lexeme| lexeme.piece != Piece::Dot);
}

/// The one meaning of all the dots at `inner`, if there are any.
fn inner_meaning(reader: &mut Reader<'_>, text: &Text<'_>, lexemes: &[Lexeme<'_>], inner: &[usize]) -> Option<Meaning> {
    let span = text.span(lexemes[*inner.first()?].written);
    // No program spaces a regex out, or has these signs.
    let is_textbook =
        reader.is_tex || lexemes.iter().any(|lexeme| lexeme.follows_space || matches!(lexeme.written, "∪" | "ε" | "λ"));

    if !inner.iter().all(|&at| may_join(lexemes, at)) {
        let message = "`.` is not in the alphabet, and is read as any one symbol";
        let note = Diagnostic::note(Code::TypedOperator, message).at(span);
        reader.guess_if(is_textbook, note);
        return Some(Meaning::Wildcard);
    }
    let is_spaced = inner.iter().any(|&at| lexemes[at].follows_space);
    if is_spaced || (is_textbook && !reader.options.is_answer) {
        return Some(Meaning::Concatenation);
    }
    Some(reader.choose(DOT, "`.`", span, &[CONCATENATION, WILDCARD]))
}

fn may_join(lexemes: &[Lexeme<'_>], at: usize) -> bool {
    stands_between_operands(lexemes, at) && lexemes[at + 1].piece != Piece::Dot
}

/// The meaning of a dot that ends the regex, given that of any dots before it.
fn last_meaning(reader: &mut Reader<'_>, span: Span, inner_meaning: Option<Meaning>) -> Meaning {
    let meanings = match inner_meaning {
        None => [FULL_STOP, WILDCARD],
        Some(Meaning::Wildcard) => [WILDCARD, FULL_STOP],
        Some(Meaning::Concatenation | Meaning::FullStop) => return Meaning::FullStop,
    };
    reader.choose(LAST_DOT, "this `.`", span, &meanings)
}
