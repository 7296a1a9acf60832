//! DOT's tokens.

use crate::model::Span;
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
    let (mut tokens, mut rest, mut depth) = (Vec::new(), text.as_str().trim_start(), 0_usize);
    while let Some(c) = rest.chars().next() {
        let unclosed = |what: &str| syntax_error(format!("this {what} is never closed"), text.span(&rest[..1]));
        let (token, len) = if c == '#' || rest.starts_with("//") {
            (None, rest.find('\n').unwrap_or(rest.len()))
        } else if let Some(comment) = rest.strip_prefix("/*") {
            (None, comment.find("*/").ok_or_else(|| unclosed("comment"))? + 4)
        } else if let Some(mark) = MARKS.into_iter().find(|mark| rest.starts_with(mark)) {
            (Some(Token::Mark(mark)), mark.len())
        } else if c == '"' {
            string(rest).map(|(content, len)| (Some(Token::Quoted(content)), len)).ok_or_else(|| unclosed("string"))?
        } else if c == '<' {
            let mut open = 0;
            let closes = |c: char| {
                open += i32::from(c == '<') - i32::from(c == '>');
                open == 0
            };
            let end = rest.find(closes).ok_or_else(|| unclosed("label"))?;
            let shown = html::text(&rest[1..end]);
            let rows: Vec<&str> = shown.lines().map(str::trim).filter(|row| !row.is_empty()).collect();
            (Some(Token::Quoted(rows.join(","))), end + 1)
        } else {
            let sign = usize::from(c == '-');
            let is_part = |c: char| {
                c.is_alphanumeric()
                    || matches!(c, '_' | '.')
                    || (!c.is_ascii() && !c.is_whitespace() && !"“”\u{200B}\u{FEFF}".contains(c))
            };
            match scan::take_while(&rest[sign..], is_part).0.len() {
                0 => {
                    return Err(syntax_error(
                        format!("`{c}` cannot stand here in DOT"),
                        text.span(&rest[..c.len_utf8()]),
                    )
                    .help("put names and labels in double quotes"));
                }
                len => (Some(Token::Word(rest[..sign + len].to_owned())), sign + len),
            }
        };
        depth = (depth + usize::from(c == '{')).saturating_sub(usize::from(c == '}'));
        tokens.extend(token.map(|token| (token, text.span(&rest[..len]))));
        if c == '}' && depth == 0 {
            break;
        }
        rest = rest[len..].trim_start();
    }
    Ok(tokens)
}

fn string(text: &str) -> Option<(String, usize)> {
    let (mut content, mut chars) = (String::new(), text.char_indices().skip(1));
    while let Some((at, c)) = chars.next() {
        match c {
            '"' => {
                return Some((
                    html::entities(content.strip_suffix('\n').unwrap_or(&content)).replace('\n', ","),
                    at + 1,
                ));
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
