//! DOT's tokens.

use crate::model::{Diagnostic, Span};
use crate::syntax::parts::reader::{Parsed, syntax_error};
use crate::syntax::text::{Text, html, scan};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Word(String),
    /// A string as Graphviz would show it, with `,` for a line break.
    Quoted(String),
    Mark(&'static str),
}

const MARKS: [&str; 10] = ["->", "--", "{", "}", "[", "]", "=", ";", ",", ":"];

/// The tokens up to the brace that closes the graph.
pub fn tokens(text: &Text<'_>) -> Parsed<Vec<(Token, Span)>> {
    let mut tokens = Vec::new();
    let mut depth = 0_usize;
    let mut rest = text.as_str().trim_start();
    while let Some(first) = rest.chars().next() {
        if let Some(len) = comment_len(text, rest)? {
            rest = rest[len..].trim_start();
            continue;
        }
        let (token, len) = token(text, rest, first)?;
        tokens.push((token, text.span(&rest[..len])));
        match first {
            '{' => depth += 1,
            '}' if depth <= 1 => break,
            '}' => depth -= 1,
            _ => {}
        }
        rest = rest[len..].trim_start();
    }
    Ok(tokens)
}

fn comment_len(text: &Text<'_>, rest: &str) -> Parsed<Option<usize>> {
    if rest.starts_with('#') || rest.starts_with("//") {
        return Ok(Some(rest.find('\n').unwrap_or(rest.len())));
    }
    let Some(comment) = rest.strip_prefix("/*") else { return Ok(None) };
    match comment.find("*/") {
        Some(len) => Ok(Some(len + "/**/".len())),
        None => Err(unclosed(text, rest, "comment")),
    }
}

/// The token that `rest` starts with, and its length. `first` is its first character.
fn token(text: &Text<'_>, rest: &str, first: char) -> Parsed<(Token, usize)> {
    if let Some(mark) = MARKS.into_iter().find(|mark| rest.starts_with(mark)) {
        return Ok((Token::Mark(mark), mark.len()));
    }
    match first {
        '"' => string(rest).ok_or_else(|| unclosed(text, rest, "string")),
        '<' => html_label(rest).ok_or_else(|| unclosed(text, rest, "label")),
        _ => word(rest).ok_or_else(|| {
            syntax_error(format!("`{first}` cannot stand here in DOT"), text.span(&rest[..first.len_utf8()]))
                .help("put names and labels in double quotes")
        }),
    }
}

fn unclosed(text: &Text<'_>, rest: &str, what: &str) -> Diagnostic {
    syntax_error(format!("this {what} is never closed"), text.span(&rest[..1]))
}

fn string(rest: &str) -> Option<(Token, usize)> {
    let mut content = String::new();
    let mut chars = rest.char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        match c {
            '"' => {
                // `\l` and `\r` end a line, so a break at the very end parts nothing.
                let lines = content.strip_suffix('\n').unwrap_or(&content);
                return Some((Token::Quoted(html::entities(lines).replace('\n', ",")), at + 1));
            }
            '\\' => match chars.next()?.1 {
                '\n' => {}
                'n' | 'l' | 'r' => content.push('\n'),
                escaped @ ('"' | '\\') => content.push(escaped),
                other => content.extend(['\\', other]),
            },
            _ => content.push(c),
        }
    }
    None
}

/// `<…>`, within which the angle brackets of tags are balanced.
fn html_label(rest: &str) -> Option<(Token, usize)> {
    let mut depth = 0;
    for (at, c) in rest.char_indices() {
        match c {
            '<' => depth += 1,
            '>' => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            let shown = html::text(&rest[1..at]);
            let rows: Vec<&str> = shown.lines().map(str::trim).filter(|row| !row.is_empty()).collect();
            return Some((Token::Quoted(rows.join(",")), at + 1));
        }
    }
    None
}

/// A name, or a number with any minus sign.
fn word(rest: &str) -> Option<(Token, usize)> {
    let unsigned = rest.strip_prefix('-').unwrap_or(rest);
    let (name, after) = scan::take_while(unsigned, is_word_part);
    if name.is_empty() {
        return None;
    }
    let len = rest.len() - after.len();
    Some((Token::Word(rest[..len].to_owned()), len))
}

fn is_word_part(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || matches!(c, '_' | '.');
    }
    // Curly quotes and invisible spaces must fail, so that the text is lexed again without them.
    !c.is_whitespace() && !"“”\u{200B}\u{FEFF}".contains(c)
}
