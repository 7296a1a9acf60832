//! JFLAP's regular expressions: `+` for union, `*`, parentheses, and `!` for the empty word.

use super::field::{self, is_free};
use super::xml::Element;
use crate::model::{Code, Diagnostic, Form, Limit, Node};
use crate::syntax::Plus;
use crate::syntax::parts::reader::{Parsed, Reader, is_mark, syntax_error};
use crate::syntax::read::regex::parse::{self, Kind, Token};
use crate::syntax::read::regex::{self};
use crate::syntax::text::{Text, scan};

pub fn parse(reader: &mut Reader<'_>, field: Element<'_>) -> Parsed<Form> {
    let text = field::content(reader, field);
    let all = if matches!(field.name(), "expression" | "exp") { text.as_str() } else { &text.as_str()[..0] };
    let is_own = |c: char| "()+*|∪∅øØ! ".contains(c) || reader.epsilon_letter(&c.to_string()).is_some();
    let is_typed = |c: char| !is_own(c) && (is_mark(c) || "ΣeEU".contains(c)) && reader.rules_out(c);
    if !reader.options.literal
        && let Some((at, c)) = all.char_indices().find(|&(_, c)| is_typed(c))
    {
        return as_typed(reader, &text, &all[at..at + c.len_utf8()]);
    }
    let (mut tokens, mut rest): (Vec<Token>, &str) = (Vec::new(), all);
    while let Some(c) = rest.chars().next() {
        let len = reader.alphabet().prefixes(rest).next().map_or(scan::cluster(rest).len(), |(_, len)| len);
        let (name, after) = rest.split_at(len);
        let span = text.span(name);
        let meant = |meaning: &str, instead: &str| {
            let message = format!("`{name}` is read as {meaning}, though JFLAP itself reads it as a symbol");
            Diagnostic::warning(Code::TypedOperator, message).at(span).help(instead)
        };
        let kind = match name {
            "(" => Some(Kind::Open),
            ")" => Some(Kind::Close),
            "+" => Some(Kind::Plus),
            "*" => Some(Kind::Repeat(0, None)),
            _ => None,
        };
        let free = kind.is_none() && is_free(reader, c);
        let kind = match name {
            _ if kind.is_some() => kind,
            "|" | "∪" if free => {
                reader.report(meant("a union", "in JFLAP, write `+` for a union"));
                Some(Kind::Bar)
            }
            "∅" | "ø" | "Ø" if free => {
                reader.report(meant("the empty language", "JFLAP has no way to write the empty language"));
                Some(Kind::Atom(Node::Empty))
            }
            "!" | "λ" if free || reader.options.literal => {
                let stands_alone = tokens.last().is_none_or(|before| {
                    matches!(before.kind, Kind::Open | Kind::Plus)
                        && (after.is_empty() || after.starts_with([')', '+', '*']))
                });
                if name == "!" && reader.options.literal && !stands_alone {
                    return Err(
                        syntax_error("JFLAP does not let `!` be joined to another expression", span).help("remove it")
                    );
                }
                Some(Kind::Atom(Node::Epsilon))
            }
            _ if free && c.is_whitespace() => {
                field::warn_of_spaces(reader, text.span(all));
                None
            }
            _ if free && reader.epsilon_letter(name).is_some() => {
                field::warn_of_lambda(reader, name, span, "write `!`");
                Some(Kind::Atom(Node::Epsilon))
            }
            _ => Some(Kind::Atom(Node::Symbol(reader.symbol(&text, name)?))),
        };
        tokens.extend(kind.map(|kind| Token::new(kind, span)));
        reader.limit(Limit::Rules, tokens.len(), "this regex, with a move for each character,", span)?;
        rest = after;
    }
    if tokens.is_empty() {
        return Err(syntax_error("the expression is empty", field.span())
            .help("type it into JFLAP and save again; write `!` for the empty word"));
    }
    parse::parse(reader, &tokens).map(Form::Regex)
}

/// An expression with notation that JFLAP lacks, such as `^+` or `Σ`, is read as it would be in a text file.
fn as_typed(reader: &mut Reader<'_>, text: &Text<'_>, first_unknown: &str) -> Parsed<Form> {
    let message = format!("JFLAP itself reads `{first_unknown}` as a symbol; here the regex is read as typed text is");
    reader.report(Diagnostic::warning(Code::TypedOperator, message).at(text.span(first_unknown)));
    reader.options.plus = Some(Plus::Union);
    regex::parse(reader, text, &[text.as_str()], &[]).map(Form::Regex)
}
