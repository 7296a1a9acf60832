//! A regex's tokens to its tree. Repetition binds tightest, and union loosest.

use crate::model::{Limit, Node, Regex, Span, Symbol};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Atom(Node),
    Open,
    Close,
    Bar,
    /// A `+` that is a union. Unlike a bar, it needs an operand on each side.
    Plus,
    Repeat(u32, Option<u32>),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// The symbol that this operator is too, in an alphabet that claims it.
    pub as_symbol: Option<Symbol>,
}

impl Token {
    pub fn new(kind: Kind, span: Span) -> Self {
        Self { kind, span, as_symbol: None }
    }
}

pub fn parse(reader: &Reader<'_>, tokens: &[Token]) -> Parsed<Regex> {
    let mut parser = Parser { reader, tokens };
    let (regex, _) = parser.union(0)?;
    if let Some(stray) = parser.tokens.first() {
        return Err(
            syntax_error("this bracket closes nothing", stray.span).help("remove it, or add the one that opens it")
        );
    }
    let size = usize::try_from(regex.expanded_size()).unwrap_or(usize::MAX);
    reader.limit(Limit::States, size, "this regex, with its repetitions written out,", regex.span)?;
    Ok(regex)
}

struct Parser<'p> {
    reader: &'p Reader<'p>,
    tokens: &'p [Token],
}

/// A tree, and how many repetitions lie one within another in it.
type Tree = (Regex, usize);

impl<'p> Parser<'p> {
    fn next(&mut self) -> Option<&'p Token> {
        let (first, rest) = self.tokens.split_first()?;
        self.tokens = rest;
        Some(first)
    }

    /// Whether the next token is a union sign here. One that is also a symbol needs both operands.
    fn at_union(&self, has_left: bool) -> bool {
        let [sign, rest @ ..] = self.tokens else { return false };
        let has_right = rest
            .first()
            .is_some_and(|next| matches!(next.kind, Kind::Atom(_) | Kind::Open) || next.as_symbol.is_some());
        let is_sign = matches!(sign.kind, Kind::Bar | Kind::Plus);
        is_sign && (sign.as_symbol.is_none() || (has_left && has_right))
    }

    fn union(&mut self, depth: usize) -> Parsed<Tree> {
        let (mut parts, mut height, mut sign_before) = (Vec::new(), 0, None);
        loop {
            let mut factors = Vec::new();
            while !self.at_union(!factors.is_empty())
                && self.tokens.first().is_some_and(|token| token.kind != Kind::Close)
            {
                let (factor, own) = self.factor(depth)?;
                factors.push(factor);
                height = height.max(own);
            }
            let sign = self.at_union(!factors.is_empty()).then(|| self.next()).flatten();
            if factors.is_empty() {
                if let Some(plus) = [sign_before, sign].into_iter().flatten().find(|sign| sign.kind == Kind::Plus) {
                    return Err(syntax_error(
                        "`+` means union here, so it needs an expression on each side",
                        plus.span,
                    )
                    .help("for one or more of `a`, write `aa*`; for the empty word, write `ε` (in JFLAP, `!`)"));
                }
                factors.push(Regex {
                    node: Node::Epsilon,
                    span: sign.or(sign_before).map_or(Span::NONE, |sign| sign.span),
                });
            }
            parts.push(Regex::concat(factors));
            if sign.is_none() {
                return Ok((Regex::union(parts), height));
            }
            sign_before = sign;
        }
    }

    fn factor(&mut self, depth: usize) -> Parsed<Tree> {
        let token = self.next().expect("the caller saw a token");
        let (mut regex, mut height) = match (&token.kind, token.as_symbol) {
            (Kind::Atom(node), _) => (Regex { node: node.clone(), span: token.span }, 0),
            (Kind::Open, _) => {
                self.reader.limit(Limit::Nesting, depth + 1, "this regex", token.span)?;
                let empty = self.tokens.first().is_some_and(|next| next.kind == Kind::Close);
                let (inner, height) = self.union(depth + 1)?;
                let close = self.next().ok_or_else(|| {
                    syntax_error("this bracket is never closed", token.span).help("add the one that closes it")
                })?;
                if empty {
                    return Err(syntax_error("nothing stands between these parentheses", token.span.join(close.span))
                        .help("write `ε` for the empty word"));
                }
                (Regex { node: inner.node, span: token.span.join(close.span) }, height)
            }
            (_, Some(symbol)) => (Regex { node: Node::Symbol(symbol), span: token.span }, 0),
            _ => {
                return Err(syntax_error("there is nothing before this to repeat", token.span)
                    .help("put it after a symbol or a group, as in `(ab)*`; if it is a symbol, put it in quotes"));
            }
        };
        while let Some(token) = self.tokens.first() {
            let Kind::Repeat(min, max) = token.kind else { break };
            self.next();
            height += 1;
            self.reader.limit(Limit::Nesting, height, "this regex", token.span)?;
            regex = Regex { span: regex.span.join(token.span), ..regex.repeat(min, max) };
        }
        Ok((regex, height))
    }
}
