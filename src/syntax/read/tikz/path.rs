//! Cuts one TikZ statement into the pieces of its path.

use crate::model::Span;
use crate::syntax::parts::reader::{Parsed, syntax_error, unknown_command};
use crate::syntax::text::{Text, scan, tex};

/// Commands that begin something new. Within a path, they show that its semicolon is missing.
const NEXT_STATEMENTS: [&str; 4] = ["\\node", "\\path", "\\draw", "\\end"];

#[derive(Clone, Copy)]
pub enum Piece<'t> {
    /// Such as `edge`, `node` or `--`.
    Word(&'t str),
    /// The inside of `[…]`.
    Options(&'t str),
    /// The inside of `(…)`.
    Place(&'t str),
    /// The inside of `{…}`.
    Group(&'t str),
}

/// The pieces of the path that follows `command` up to its semicolon, and the text after that.
pub fn pieces<'t>(text: &Text<'_>, command: &str, mut rest: &'t str) -> Parsed<(Vec<(Piece<'t>, Span)>, &'t str)> {
    let mut pieces = Vec::new();
    loop {
        rest = rest.trim_start();
        let (piece, len) = match rest.chars().next() {
            Some(';') => return Ok((pieces, &rest[1..])),
            Some('[') => bracketed(text, rest, ['[', ']'], Piece::Options)?,
            Some('(') => bracketed(text, rest, ['(', ')'], Piece::Place)?,
            Some('{') => bracketed(text, rest, ['{', '}'], Piece::Group)?,
            Some(first) if !NEXT_STATEMENTS.iter().any(|next| rest.starts_with(next)) => word(text, rest, first)?,
            _ => {
                return Err(syntax_error(format!("this `\\{command}` does not end with `;`"), text.span(command))
                    .help("add the semicolon"));
            }
        };
        pieces.push((piece, text.span(&rest[..len])));
        rest = &rest[len..];
    }
}

fn bracketed<'t>(
    text: &Text<'_>,
    rest: &'t str,
    [open, close]: [char; 2],
    piece: fn(&'t str) -> Piece<'t>,
) -> Parsed<(Piece<'t>, usize)> {
    match tex::balanced(rest, open, close) {
        Some((inside, len)) => Ok((piece(inside), len)),
        None => Err(syntax_error(format!("this `{open}` is never closed"), text.span(&rest[..1]))),
    }
}

/// A run of letters, or of the signs that draw lines. Any other character is passed over as an empty word.
fn word<'t>(text: &Text<'_>, rest: &'t str, first: char) -> Parsed<(Piece<'t>, usize)> {
    if let Some(error) = unknown_command(rest, text.span(&rest[..first.len_utf8()])) {
        return Err(error);
    }
    let (word, _) = if first.is_alphabetic() {
        scan::take_while(rest, char::is_alphabetic)
    } else {
        scan::take_while(rest, |c| "-|.".contains(c))
    };
    Ok((Piece::Word(word), word.len().max(first.len_utf8())))
}
