//! JFLAP's regular expressions: `+` for union, `*`, parentheses, and `!` for the empty word.

use super::field::{self, is_free};
use super::xml::Element;
use crate::model::{Code, Diagnostic, Form, Limit, Node, Span};
use crate::syntax::Plus;
use crate::syntax::parts::reader::{Parsed, Reader, is_mark, syntax_error};
use crate::syntax::read::regex;
use crate::syntax::read::regex::parse::{self, Kind, Token};
use crate::syntax::text::Text;

/// `expression` is the field that holds it. If there is none, the error points at `owner`.
pub fn parse(reader: &mut Reader<'_>, expression: Option<Element<'_>>, owner: Element<'_>) -> Parsed<Form> {
    let Some(expression) = expression else { return Err(empty_expression(owner.span())) };
    let text = field::content(reader, expression);
    if !reader.options.literal
        && let Some(operator) = text.as_str().matches(|c| is_typed_operator(reader, c)).next()
    {
        return as_typed(reader, &text, operator);
    }
    let tokens = tokens(reader, &text)?;
    if tokens.is_empty() {
        return Err(empty_expression(expression.span()));
    }
    parse::parse(reader, &tokens).map(Form::Regex)
}

fn empty_expression(span: Span) -> Diagnostic {
    syntax_error("the expression is empty", span)
        .help("type it into JFLAP and save again; write `!` for the empty word")
}

/// Whether `c` is no symbol, and can have a meaning only in the notation of text files.
fn is_typed_operator(reader: &Reader<'_>, c: char) -> bool {
    let is_read_here = "()+*|∪∅øØ! ".contains(c) || reader.epsilon_letter(&c.to_string()).is_some();
    !is_read_here && (is_mark(c) || "ΣeEU".contains(c)) && reader.rules_out(c)
}

/// An expression with notation that JFLAP lacks, such as `^+` or `Σ`, is read as it would be in a text file.
fn as_typed(reader: &mut Reader<'_>, text: &Text<'_>, first_unknown: &str) -> Parsed<Form> {
    let message = format!("JFLAP itself reads `{first_unknown}` as a symbol; here the regex is read as typed text is");
    reader.report(Diagnostic::warning(Code::TypedOperator, message).at(text.span(first_unknown)));
    reader.options.plus = Some(Plus::Union);
    regex::parse(reader, text, &[text.as_str()], &[]).map(Form::Regex)
}

fn tokens(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Vec<Token>> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut rest = text.as_str();
    while !rest.is_empty() {
        let (name, after) = field::split_symbol(rest, reader.alphabet());
        let span = text.span(name);
        if name == "!" && reader.options.literal && is_joined(tokens.last(), after) {
            return Err(syntax_error("JFLAP does not let `!` be joined to another expression", span).help("remove it"));
        }
        if let Some(kind) = token_kind(reader, text, name)? {
            tokens.push(Token::new(kind, span));
        }
        reader.limit(Limit::Rules, tokens.len(), "this regex, with a move for each character,", span)?;
        rest = after;
    }
    Ok(tokens)
}

/// Whether a `!` is less than a whole alternative. One at the very start always passes.
fn is_joined(before: Option<&Token>, after: &str) -> bool {
    let Some(before) = before else { return false };
    let starts_alternative = matches!(before.kind, Kind::Open | Kind::Plus);
    let ends_alternative = after.is_empty() || after.starts_with([')', '+', '*']);
    !(starts_alternative && ends_alternative)
}

/// `None` for a space that is skipped.
fn token_kind(reader: &mut Reader<'_>, text: &Text<'_>, name: &str) -> Parsed<Option<Kind>> {
    let span = text.span(name);
    let first = name.chars().next().expect("a symbol is never empty");
    let kind = match name {
        // These are JFLAP's operators, whatever the alphabet.
        "(" => Kind::Open,
        ")" => Kind::Close,
        "+" => Kind::Plus,
        "*" => Kind::Repeat(0, None),
        "!" | "λ" if reader.options.literal || is_free(reader, first) => Kind::Atom(Node::Epsilon),
        _ if !is_free(reader, first) => Kind::Atom(Node::Symbol(reader.symbol(text, name)?)),

        // These are symbols to JFLAP, but were plainly not meant so.
        "|" | "∪" => {
            reader.report(read_as(name, "a union", span).help("in JFLAP, write `+` for a union"));
            Kind::Bar
        }
        "∅" | "ø" | "Ø" => {
            let help = "JFLAP has no way to write the empty language";
            reader.report(read_as(name, "the empty language", span).help(help));
            Kind::Atom(Node::Empty)
        }
        _ if first.is_whitespace() => {
            field::warn_of_spaces(reader, text.span(text.as_str()));
            return Ok(None);
        }
        _ if reader.epsilon_letter(name).is_some() => {
            field::warn_of_lambda(reader, name, span, "write `!`");
            Kind::Atom(Node::Epsilon)
        }
        _ => Kind::Atom(Node::Symbol(reader.symbol(text, name)?)),
    };
    Ok(Some(kind))
}

fn read_as(name: &str, meaning: &str, span: Span) -> Diagnostic {
    let message = format!("`{name}` is read as {meaning}, though JFLAP itself reads it as a symbol");
    Diagnostic::warning(Code::TypedOperator, message).at(span)
}
