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

    fn may_start_operand(&self) -> bool {
        matches!(self.kind, Kind::Atom(_) | Kind::Open) || self.as_symbol.is_some()
    }
}

pub fn parse(reader: &Reader<'_>, tokens: &[Token]) -> Parsed<Regex> {
    let mut parser = Parser { reader, tokens };
    let Tree { regex, .. } = parser.union(0)?;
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

struct Tree {
    regex: Regex,
    /// How many repetitions lie one within another in it. They deepen the tree as brackets do.
    height: usize,
}

impl<'p> Parser<'p> {
    fn next(&mut self) -> Option<&'p Token> {
        let (first, rest) = self.tokens.split_first()?;
        self.tokens = rest;
        Some(first)
    }

    /// Whether the next token is a union sign after the factors `left`. One that is also a symbol needs both operands.
    fn at_union(&self, left: &[Regex]) -> bool {
        let [sign, rest @ ..] = self.tokens else { return false };
        let has_right = rest.first().is_some_and(Token::may_start_operand);
        let is_sign = matches!(sign.kind, Kind::Bar | Kind::Plus);
        is_sign && (sign.as_symbol.is_none() || (!left.is_empty() && has_right))
    }

    fn next_is_close(&self) -> bool {
        matches!(self.tokens, [Token { kind: Kind::Close, .. }, ..])
    }

    /// The alternatives up to a closing bracket or the end.
    fn union(&mut self, depth: usize) -> Parsed<Tree> {
        let mut alternatives = Vec::new();
        let mut height = 0;
        let mut sign_before = None;
        loop {
            let mut factors = Vec::new();
            while !self.tokens.is_empty() && !self.next_is_close() && !self.at_union(&factors) {
                let factor = self.factor(depth)?;
                factors.push(factor.regex);
                height = height.max(factor.height);
            }
            let sign_after = if self.at_union(&factors) { self.next() } else { None };
            if factors.is_empty() {
                factors.push(empty_alternative(sign_before, sign_after)?);
            }
            alternatives.push(Regex::concat(factors));
            if sign_after.is_none() {
                return Ok(Tree { regex: Regex::union(alternatives), height });
            }
            sign_before = sign_after;
        }
    }

    /// An operand, with any repetitions after it.
    fn factor(&mut self, depth: usize) -> Parsed<Tree> {
        let Tree { mut regex, mut height } = self.operand(depth)?;
        while let Some(token) = self.tokens.first() {
            let Kind::Repeat(min, max) = token.kind else { break };
            self.next();
            height += 1;
            self.reader.limit(Limit::Nesting, height, "this regex", token.span)?;
            regex = Regex { span: regex.span.join(token.span), ..regex.repeat(min, max) };
        }
        Ok(Tree { regex, height })
    }

    fn operand(&mut self, depth: usize) -> Parsed<Tree> {
        let token = self.next().expect("the caller saw a token");
        let node = match &token.kind {
            Kind::Atom(node) => node.clone(),
            Kind::Open => return self.group(token.span, depth),
            // Where an operator lacks its operand, it can only be the symbol.
            Kind::Close | Kind::Bar | Kind::Plus | Kind::Repeat(..) => {
                let Some(symbol) = token.as_symbol else {
                    return Err(syntax_error("there is nothing before this to repeat", token.span)
                        .help("put it after a symbol or a group, as in `(ab)*`; if it is a symbol, put it in quotes"));
                };
                Node::Symbol(symbol)
            }
        };
        Ok(Tree { regex: Regex { node, span: token.span }, height: 0 })
    }

    /// What follows the opening bracket at `open`, through its partner.
    fn group(&mut self, open: Span, depth: usize) -> Parsed<Tree> {
        self.reader.limit(Limit::Nesting, depth + 1, "this regex", open)?;
        let is_empty = self.next_is_close();
        let mut tree = self.union(depth + 1)?;
        let Some(close) = self.next() else {
            return Err(syntax_error("this bracket is never closed", open).help("add the one that closes it"));
        };
        tree.regex.span = open.join(close.span);
        if is_empty {
            return Err(syntax_error("nothing stands between these parentheses", tree.regex.span)
                .help("write `ε` for the empty word"));
        }
        Ok(tree)
    }
}

/// Nothing beside a bar is the empty word. Beside a `+` it is an error, since that may have been meant to repeat.
fn empty_alternative(sign_before: Option<&Token>, sign_after: Option<&Token>) -> Parsed<Regex> {
    for sign in [sign_before, sign_after].into_iter().flatten() {
        if sign.kind == Kind::Plus {
            return Err(syntax_error("`+` means union here, so it needs an expression on each side", sign.span)
                .help("for one or more of `a`, write `aa*`; for the empty word, write `ε` (in JFLAP, `!`)"));
        }
    }
    let span = match sign_after.or(sign_before) {
        Some(sign) => sign.span,
        None => Span::NONE,
    };
    Ok(Regex { node: Node::Epsilon, span })
}
