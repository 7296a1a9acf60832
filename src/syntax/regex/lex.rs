//! A regex's text to tokens. Symbols are matched longest first; spaces only separate.

use super::parse::{Kind, Token};
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Limit, Node, Regex, Span, Symbol};
use crate::syntax::reader::{Parsed, Reader, syntax_error};
use crate::syntax::{Text, scan};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub fn lex(reader: &mut Reader<'_>, text: &Text<'_>, part: &str, tokens: &mut Vec<Token>) -> Parsed<()> {
    let mut rest = part.trim_start();
    while !rest.is_empty() {
        let before = &part[..part.len() - rest.len()];
        let follows_operand = tokens.last().is_some_and(|token| !matches!(token.kind, Kind::Open | Kind::Bar));
        let mut lexer = Lexer { reader, text, before, rest, quoted: Vec::new() };
        let (kind, len) = lexer.token(follows_operand)?;
        let (quoted, written) = (lexer.quoted, &rest[..len]);
        let span = text.span(written);
        let as_symbol = reader.claimed(written).filter(|_| !matches!(kind, Some(Kind::Atom(_))));
        tokens.extend(kind.map(|kind| Token { kind, span, as_symbol, quoted }));
        reader.limit(Limit::Rules, tokens.len(), "this regex, with a move for each character,", span)?;
        rest = rest[len..].trim_start();
    }
    Ok(())
}

struct Lexer<'l, 'a> {
    reader: &'l mut Reader<'a>,
    text: &'l Text<'l>,
    before: &'l str,
    rest: &'l str,
    quoted: Vec<Symbol>,
}

fn symbols(symbols: Vec<Symbol>, join: fn(Vec<Regex>) -> Regex) -> Option<Kind> {
    Some(Kind::Atom(join(symbols.into_iter().map(|symbol| Node::Symbol(symbol).into()).collect()).node))
}

impl Lexer<'_, '_> {
    fn span(&self, len: usize) -> Span {
        self.text.span(&self.rest[..len])
    }

    /// The next token, if the text there is one, and its length.
    fn token(&mut self, follows_operand: bool) -> Parsed<(Option<Kind>, usize)> {
        let rest = self.rest;
        let first = scan::cluster(rest);
        let atom = |node: Node, len: usize| Ok((Some(Kind::Atom(node)), len));
        let operator = match first {
            "(" => Some(Kind::Open),
            ")" => Some(Kind::Close),
            "|" | "∪" => Some(Kind::Bar),
            "+" => Some(Kind::Plus),
            "*" => Some(Kind::Repeat(0, None)),
            "?" => Some(Kind::Repeat(0, Some(1))),
            _ => None,
        };
        if !self.before.ends_with(|c: char| c.is_ascii_alphabetic()) {
            let word = scan::take_while(rest, |c| c.is_ascii_alphabetic()).0;
            if self.reader.is_epsilon(word, self.span(word.len())) {
                return atom(Node::Epsilon, word.len());
            }
        }
        if let Some((content, len)) = self.reader.quotation(rest) {
            let word = self.reader.quoted_word(&content, self.span(len))?;
            self.quoted = word.to_vec();
            return Ok((symbols(word.into_vec(), Regex::concat), len));
        }
        match self.reader.claimed_prefix(rest) {
            Some((symbol, len)) if len > first.len() || operator.is_none() => {
                self.warn_if_it_splits(len);
                return atom(Node::Symbol(symbol), len);
            }
            _ if operator.is_some() => return Ok((operator, first.len())),
            _ => {}
        }
        if let Some(len) = self.reader.epsilon_letter(rest) {
            return atom(Node::Epsilon, len);
        }
        match first {
            "∅" | "Ø" | "ø" => atom(Node::Empty, first.len()),
            "φ" | "Φ" if self.reader.options.closed => atom(Node::Empty, first.len()),
            "Σ" => atom(Node::AnyBut(Vec::new()), first.len()),
            "U" if self.reader.options.closed && self.before.ends_with([' ', ')', '*']) => {
                let warning =
                    Diagnostic::warning(Code::TypedOperator, "`U` is not in the alphabet, and is read as a union");
                self.reader.report(warning.at(self.span(1)).help("write `|` or `∪`"));
                Ok((Some(Kind::Bar), 1))
            }
            // Markdown escapes its own marks.
            "\\" if self.reader.options.closed
                && rest[1..].starts_with(['*', '|'])
                && !self.reader.claims(&rest[1..2]) =>
            {
                Ok((None, 1))
            }
            "·" => Ok((None, first.len())),
            "⁺" => Ok((Some(Kind::Repeat(1, None)), first.len())),
            "^" => self.power(),
            "[" => self.class(),
            "{" => self.braces(follows_operand),
            "]" | "}" | "\"" | "'" => Err(syntax_error(format!("this `{first}` has no partner"), self.span(1))
                .help(format!("if it is a symbol, write `\\{first}`"))),
            "\\" => match rest[1..].chars().next().filter(char::is_ascii_punctuation) {
                Some(_) => {
                    let symbol = self.reader.symbol(&rest[1..2], self.span(2))?;
                    self.quoted = vec![symbol];
                    atom(Node::Symbol(symbol), 2)
                }
                None => {
                    let len = 1 + scan::take_while(&rest[1..], char::is_alphanumeric).0.len();
                    Err(syntax_error(format!("{} has no meaning in a regex here", code(&rest[..len])), self.span(len))
                        .help("write the symbols themselves, or a class such as `[0-9]`; `Σ` is any one symbol"))
                }
            },
            _ if SUPERSCRIPTS.contains(first) => {
                let raised = scan::take_while(rest, |c| SUPERSCRIPTS.contains(c)).0;
                let digits: String = raised
                    .chars()
                    .filter_map(|c| char::from_digit(SUPERSCRIPTS.chars().position(|s| s == c)? as u32, 10))
                    .collect();
                let times = self.number(&digits, raised.len())?;
                Ok((Some(Kind::Repeat(times, Some(times))), raised.len()))
            }
            _ => atom(Node::Symbol(self.reader.symbol(first, self.span(first.len()))?), first.len()),
        }
    }

    /// Over `a`, `b` and `ab`, the text `abb` has a second reading.
    fn warn_if_it_splits(&mut self, len: usize) {
        let (name, after) = self.rest.split_at(len);
        let alphabet = self.reader.alphabet();
        let splits = alphabet.prefixes(name).any(|(_, short)| short < len && alphabet.split(&name[short..]).is_some());
        if splits && (self.before.ends_with(char::is_alphanumeric) || after.starts_with(char::is_alphanumeric)) {
            let warning = Diagnostic::warning(
                Code::AmbiguousSplit,
                format!("{} is read as one symbol, but also splits into several", code(name)),
            );
            self.reader.report(warning.at(self.span(len)).help("put spaces between the symbols"));
        }
    }

    fn number(&self, digits: &str, len: usize) -> Parsed<u32> {
        let number = digits.trim().parse::<u32>().unwrap_or(u32::MAX);
        self.reader.limit(Limit::Repetition, number as usize, "this count", self.span(len))?;
        Ok(number)
    }

    /// The inside of the bracket that `rest` starts with, and its length with the brackets.
    fn bracketed<'r>(&self, rest: &'r str, close: char) -> Parsed<(&'r str, usize)> {
        let escaped = |at: usize| rest[..at].ends_with('\\') && !rest[..at].ends_with("\\\\");
        let end = rest.char_indices().take(4000).find(|&(at, c)| c == close && !escaped(at));
        let unclosed = || {
            syntax_error(format!("this `{}` is never closed", &rest[..1]), self.text.span(&rest[..1]))
                .help(format!("add the `{close}`"))
        };
        end.map(|(at, _)| (&rest[1..at], at + 1)).ok_or_else(unclosed)
    }

    /// `^3`, `^+`, `^*`, each also with braces.
    fn power(&mut self) -> Parsed<(Option<Kind>, usize)> {
        let after = self.rest[1..].trim_start();
        let (exponent, len) = match after.chars().next() {
            Some('{') => self.bracketed(after, '}')?,
            Some('+' | '*') => (&after[..1], 1),
            _ => Some(scan::take_while(after, |c| c.is_ascii_digit()).0)
                .map(|digits| (digits, digits.len()))
                .unwrap_or_default(),
        };
        let len = self.rest.len() - after.len() + len;
        let kind = match exponent.trim() {
            "+" => Kind::Repeat(1, None),
            "*" => Kind::Repeat(0, None),
            digits if is_number(digits) => self.number(digits, len).map(|times| Kind::Repeat(times, Some(times)))?,
            _ => {
                return Err(syntax_error("`^` must be followed by a number, `+` or `*`", self.span(len))
                    .help("a regex always matches the whole word, so it needs no `^` or `$`; and it cannot count with a variable, as in `a^n`"));
            }
        };
        Ok((Some(kind), len))
    }

    /// `[a-c]`, `[abc]` or `[^a]`.
    fn class(&mut self) -> Parsed<(Option<Kind>, usize)> {
        let (inside, len) = self.bracketed(self.rest, ']')?;
        let span = self.span(len);
        let negated = inside.strip_prefix('^').filter(|rest| !rest.is_empty());
        let mut members = Vec::new();
        for (low, high) in scan::ranges(negated.unwrap_or(inside)) {
            if low > high {
                return Err(syntax_error(format!("the range `{low}-{high}` runs backwards"), span)
                    .help("put the smaller end first, or put `-` last if it is a symbol"));
            }
            let separates =
                low == high && matches!(low, ' ' | ',') && !self.reader.claims_char(low) && inside.len() > 1;
            if !separates {
                members.extend(self.reader.range((low, high), span)?);
            }
        }
        members.sort_unstable();
        members.dedup();
        self.quoted.clone_from(&members);
        Ok((
            if negated.is_some() { Some(Kind::Atom(Node::AnyBut(members))) } else { symbols(members, Regex::union) },
            len,
        ))
    }

    /// A count such as `{2,3}` after an operand; anywhere else a set of words, such as `{a, bb}`.
    fn braces(&mut self, follows_operand: bool) -> Parsed<(Option<Kind>, usize)> {
        let (inside, len) = self.bracketed(self.rest, '}')?;
        let span = self.span(len);
        let (low, high) = inside.split_once(',').unwrap_or((inside, inside));
        let (low, high) = (low.trim(), high.trim());
        if follows_operand
            && [low, high].iter().all(|end| end.is_empty() || is_number(end))
            && !(low.is_empty() && high.is_empty())
        {
            let min = if low.is_empty() { 0 } else { self.number(low, len)? };
            let max = (!high.is_empty()).then(|| self.number(high, len)).transpose()?;
            if max.is_some_and(|max| max < min) {
                return Err(syntax_error("this count runs backwards", span).help("put the smaller number first"));
            }
            if inside.contains(',')
                && self.reader.claims(low)
                && self.reader.claims(high)
                && self.rest[len..].starts_with(['*', '^'])
            {
                let message =
                    format!("{} is read as a number of repetitions, not as a set of symbols", code(&self.rest[..len]));
                self.reader.report(
                    Diagnostic::warning(Code::AmbiguousSymbol, message)
                        .at(span)
                        .help(format!("for the set, write `({low}|{high})`")),
                );
            }
            return Ok((Some(Kind::Repeat(min, max)), len));
        }
        if inside.contains(|c| "*|+?({".contains(c) && !self.reader.claims_char(c)) {
            return Err(syntax_error("braces hold a count, as in `a{2,3}`, or a set of words, as in `{a, bb}`", span)
                .help("use parentheses to group"));
        }
        let mut words = Vec::new();
        for member in inside.split(',').filter(|member| !member.trim().is_empty()) {
            let word = self.reader.word(self.text, member)?;
            words.push(Regex::concat(word.into_iter().map(|symbol| Node::Symbol(symbol).into()).collect()));
        }
        Ok((Some(Kind::Atom(Regex::union(words).node)), len))
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
