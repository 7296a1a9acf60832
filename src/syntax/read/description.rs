//! Descriptions: `starts_with("ab") and length % 2 == 0`.

use super::regex;
use crate::model::phrase::{self, code};
use crate::model::{Description, Diagnostic, Keyword, Limit, Quantity, Regex, Relation, Span, Word};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::parts::tidy;
use crate::syntax::text::{Text, characters, scan};

/// What a condition can start with, besides a parenthesis.
const NAMES: [&str; 16] = [
    "starts_with",
    "ends_with",
    "contains",
    "subsequence",
    "one_of",
    "matches",
    "length",
    "count",
    "value",
    "at",
    "concat",
    "star",
    "reverse",
    "not",
    "true",
    "false",
];

/// A position is signed, so every number must fit an `i32`.
const LARGEST_NUMBER: u32 = i32::MAX as u32;

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Description> {
    let text = characters::punctuation(text, |c| reader.claims_char(c));
    let mut parser = Parser { reader, text: &text, rest: text.as_str().trim() };
    let description = parser.any_of(0)?;
    if parser.rest.is_empty() { Ok(description) } else { Err(parser.expected("`and`, `or` or the end")) }
}

struct Parser<'p, 'a> {
    reader: &'p mut Reader<'a>,
    text: &'p Text<'p>,
    /// Never starts with a space.
    rest: &'p str,
}

impl<'p> Parser<'p, '_> {
    /// The next word, or else the next character.
    fn peek(&self) -> &'p str {
        match scan::take_while(self.rest, |c| c.is_alphanumeric() || c == '_').0 {
            "" => scan::cluster(self.rest),
            word => word,
        }
    }

    fn advance(&mut self, len: usize) -> Span {
        let span = self.text.span(&self.rest[..len]);
        self.rest = self.rest[len..].trim_start();
        span
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.peek() == token;
        if found {
            self.advance(token.len());
        }
        found
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let found = if self.rest.is_empty() {
            "the description ends".to_owned()
        } else {
            format!("found {}", code(self.peek()))
        };
        syntax_error(format!("expected {what}, but {found}"), self.text.span(self.peek()))
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&code(token))) }
    }

    fn separated<T>(&mut self, separator: &str, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn parenthesised<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect("(")?;
        let value = inside(self)?;
        self.expect(")")?;
        Ok(value)
    }

    /// `or` binds more loosely than `and`, and that more loosely than `not`.
    fn any_of(&mut self, depth: usize) -> Parsed<Description> {
        let parts = self.separated("or", |parser| parser.all_of(depth))?;
        Ok(joined(parts, Description::Or))
    }

    fn all_of(&mut self, depth: usize) -> Parsed<Description> {
        let parts = self.separated("and", |parser| parser.condition(depth + 1))?;
        Ok(joined(parts, Description::And))
    }

    fn condition(&mut self, depth: usize) -> Parsed<Description> {
        let name = self.peek();
        self.reader.limit(Limit::Nesting, depth, "this description", self.text.span(name))?;
        let inner = |parser: &mut Self| parser.any_of(depth);
        if name == "(" {
            return self.parenthesised(inner);
        }
        if !NAMES.contains(&name) {
            return Err(self.expected("a condition").help(phrase::suggestion(name, NAMES)));
        }
        self.advance(name.len());
        Ok(match name {
            "true" | "false" => Description::Constant(name == "true"),
            "not" => Description::Not(self.condition(depth + 1)?.into()),
            "starts_with" => Description::StartsWith(self.parenthesised(Self::word)?),
            "ends_with" => Description::EndsWith(self.parenthesised(Self::word)?),
            "contains" => Description::Contains(self.parenthesised(Self::word)?),
            "subsequence" => Description::Subsequence(self.parenthesised(Self::word)?),
            "one_of" => Description::OneOf(self.parenthesised(|parser| parser.separated(",", Self::word))?),
            "concat" => Description::Concat(self.parenthesised(|parser| parser.separated(",", inner))?),
            "star" => Description::Star(self.parenthesised(inner)?.into()),
            "reverse" => Description::Reverse(self.parenthesised(inner)?.into()),
            "matches" => Description::Matches(self.pattern()?),
            "at" => self.position()?,
            "length" => self.comparison(Quantity::Length)?,
            "count" => self.count(self.text.span(name))?,
            "value" => {
                let base = self.parenthesised(Self::base)?;
                self.comparison(Quantity::Value(base))?
            }
            _ => unreachable!("each of the names has an arm"),
        })
    }

    /// What follows `matches`: `("a*b")`.
    fn pattern(&mut self) -> Parsed<Regex> {
        let written = self.parenthesised(Self::string)?;
        let written = self.text.part(written);
        let pattern = tidy::notation(&written, self.reader)?;
        regex::parse(self.reader, &pattern, &[pattern.as_str()], &[])
    }

    /// What follows `count`, which stands at `span`: `("ab") >= 2`.
    fn count(&mut self, span: Span) -> Parsed<Description> {
        let word = self.parenthesised(Self::word)?;
        if word.is_empty() {
            return Err(syntax_error("the empty word cannot be counted", span).help("use `length`"));
        }
        self.comparison(Quantity::Count(word))
    }

    /// The inside of a string, with its escapes still in it.
    fn string(&mut self) -> Parsed<&'p str> {
        let rest = self.rest;
        let Some(mark @ ('"' | '\'')) = rest.chars().next() else {
            return Err(self.expected("a word in quotes, such as \"ab\""));
        };
        let mut chars = rest.char_indices().skip(1);
        while let Some((at, c)) = chars.next() {
            if c == mark {
                self.advance(at + 1);
                return Ok(&rest[1..at]);
            } else if c == '\\' {
                chars.next();
            }
        }
        Err(syntax_error("this quotation is never closed", self.text.span(rest))
            .help(format!("add the closing `{mark}`")))
    }

    fn word(&mut self) -> Parsed<Word> {
        let written = self.string()?;
        let word = self.text.part(written).rewrite(|_, rest| unescape(rest));
        self.reader.word(&word, word.as_str())
    }

    fn number(&mut self) -> Parsed<(u32, Span)> {
        let digits = self.peek();
        if !scan::is_number(digits) {
            return Err(self.expected("a number"));
        }
        let span = self.advance(digits.len());
        match digits.parse() {
            Ok(number) if number <= LARGEST_NUMBER => Ok((number, span)),
            _ => Err(syntax_error("this number is too large", span)),
        }
    }

    fn relation(&mut self) -> Parsed<Relation> {
        let Some(&relation) = Relation::ALL.iter().find(|relation| self.rest.starts_with(relation.name())) else {
            return Err(self.expected("one of `==`, `!=`, `<`, `<=`, `>` and `>=`"));
        };
        self.advance(relation.name().len());
        Ok(relation)
    }

    /// What follows a quantity: `% 2 == 0` or `> 3`.
    fn comparison(&mut self, quantity: Quantity) -> Parsed<Description> {
        let modulus = if self.eat("%") { Some(self.modulus()?) } else { None };
        let relation = self.relation()?;
        let (bound, _) = self.number()?;
        Ok(Description::Compare { quantity, modulus, relation, bound })
    }

    fn modulus(&mut self) -> Parsed<u32> {
        let (modulus, span) = self.number()?;
        if modulus == 0 {
            return Err(syntax_error("there is no remainder on division by 0", span));
        }
        Ok(modulus)
    }

    fn base(&mut self) -> Parsed<u32> {
        let (base, span) = self.number()?;
        if !(2..=36).contains(&base) {
            return Err(syntax_error("a base must be from 2 to 36", span));
        }
        // With no alphabet declared, the base brings its digits with it.
        if !self.reader.options.closed {
            for digit in (0..base).filter_map(|digit| char::from_digit(digit, base)) {
                self.reader.named_symbol(&digit.to_string(), span)?;
            }
            return Ok(base);
        }
        let alphabet = self.reader.alphabet();
        for name in alphabet.names().take(alphabet.declared()) {
            if Description::digit(name, base).is_none() {
                return Err(syntax_error(format!("the symbol {} is not a digit in base {base}", code(name)), span)
                    .help("`value` needs an alphabet of digits"));
            }
        }
        Ok(base)
    }

    /// What follows `at`: `(-2) == "b"`.
    fn position(&mut self) -> Parsed<Description> {
        self.expect("(")?;
        let sign = if self.eat("-") { -1 } else { 1 };
        let (distance, span) = self.number()?;
        self.expect(")")?;
        if distance == 0 {
            return Err(syntax_error("there is no position 0", span).help("1 is the first position, and -1 the last"));
        }
        self.reader.limit(Limit::Repetition, distance as usize, "this position", span)?;

        if !self.rest.starts_with("==") {
            return Err(self.expected("`==`").help(
                "for the opposite, write `not at(1) == \"a\"`, which is also true of words too short to have that \
                 position",
            ));
        }
        self.advance("==".len());
        let from_word = self.rest;
        let [symbol] = self.word()?[..] else {
            let written = from_word[..from_word.len() - self.rest.len()].trim_end();
            return Err(syntax_error("a position holds exactly one symbol", self.text.span(written)));
        };
        Ok(Description::At(sign * distance as i32, symbol))
    }
}

/// One part stands for itself.
fn joined(mut parts: Vec<Description>, join: fn(Vec<Description>) -> Description) -> Description {
    if parts.len() == 1 { parts.remove(0) } else { join(parts) }
}

/// The edit for [`Text::rewrite`] that undoes an escape at the start of `rest`.
fn unescape(rest: &str) -> Option<(usize, Option<String>)> {
    match rest.as_bytes() {
        [b'\\', b'"' | b'\'' | b'\\', ..] => Some((2, Some(rest[1..2].to_owned()))),
        _ => None,
    }
}
