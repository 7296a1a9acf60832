//! Descriptions: `starts_with("ab") and length % 2 == 0`.

use super::regex;
use crate::model::phrase::{self, code};
use crate::model::{Description, Diagnostic, Keyword, Limit, Quantity, Relation, Span, Word};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::parts::tidy;
use crate::syntax::text::{Text, characters, scan};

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

    fn separated<T>(&mut self, separator: &str, mut each: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![each(self)?];
        while self.eat(separator) {
            items.push(each(self)?);
        }
        Ok(items)
    }

    fn parenthesised<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect("(")?;
        let value = inside(self)?;
        self.expect(")").map(|()| value)
    }

    fn any_of(&mut self, depth: usize) -> Parsed<Description> {
        let gather = |mut parts: Vec<Description>, many: fn(Vec<Description>) -> Description| {
            if parts.len() == 1 { parts.remove(0) } else { many(parts) }
        };
        let all_of = |parser: &mut Self| {
            Ok(gather(parser.separated("and", |parser| parser.condition(depth + 1))?, Description::And))
        };
        Ok(gather(self.separated("or", all_of)?, Description::Or))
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
            "matches" => {
                let pattern = self.parenthesised(Self::string)?;
                let pattern = self.text.part(pattern);
                let pattern = tidy::notation(&pattern, self.reader)?;
                Description::Matches(regex::parse(self.reader, &pattern, &[pattern.as_str()], &[])?)
            }
            "at" => self.position()?,
            "length" => self.comparison(Quantity::Length)?,
            "count" => {
                let span = self.text.span(name);
                match self.parenthesised(Self::word)? {
                    word if word.is_empty() => {
                        return Err(syntax_error("the empty word cannot be counted", span).help("use `length`"));
                    }
                    word => self.comparison(Quantity::Count(word))?,
                }
            }
            _ => {
                let base = self.parenthesised(Self::base)?;
                self.comparison(Quantity::Value(base))?
            }
        })
    }

    /// The inside of a string, with its escapes still in it.
    fn string(&mut self) -> Parsed<&'p str> {
        let rest = self.rest;
        let mark = rest
            .chars()
            .next()
            .filter(|c| matches!(c, '"' | '\''))
            .ok_or_else(|| self.expected("a word in quotes, such as \"ab\""))?;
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
        let unescape = |_: &str, rest: &str| {
            rest.strip_prefix('\\')
                .filter(|next| next.starts_with(['"', '\'', '\\']))
                .map(|next| (2, Some(next[..1].to_owned())))
        };
        let word = self.text.part(written).rewrite(unescape);
        self.reader.word(&word, word.as_str())
    }

    fn number(&mut self) -> Parsed<(u32, Span)> {
        let digits = self.peek();
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected("a number"));
        }
        let span = self.advance(digits.len());
        let number = digits.parse().ok().filter(|&number| number < 1 << 31);
        Ok((number.ok_or_else(|| syntax_error("this number is too large", span))?, span))
    }

    fn relation(&mut self) -> Parsed<Relation> {
        let relation = Relation::ALL.iter().find(|relation| self.rest.starts_with(relation.name()));
        let relation = *relation.ok_or_else(|| self.expected("one of `==`, `!=`, `<`, `<=`, `>` and `>=`"))?;
        self.advance(relation.name().len());
        Ok(relation)
    }

    fn comparison(&mut self, quantity: Quantity) -> Parsed<Description> {
        let modulus = match self.eat("%").then(|| self.number()).transpose()? {
            Some((0, span)) => return Err(syntax_error("there is no remainder on division by 0", span)),
            other => other.map(|(modulus, _)| modulus),
        };
        let relation = self.relation()?;
        Ok(Description::Compare { quantity, modulus, relation, bound: self.number()?.0 })
    }

    fn base(&mut self) -> Parsed<u32> {
        let (base, span) = self.number()?;
        if !(2..=36).contains(&base) {
            return Err(syntax_error("a base must be from 2 to 36", span));
        }
        if self.reader.options.closed {
            let alphabet = self.reader.alphabet();
            if let Some(name) =
                alphabet.names().take(alphabet.declared()).find(|name| Description::digit(name, base).is_none())
            {
                return Err(syntax_error(format!("the symbol {} is not a digit in base {base}", code(name)), span)
                    .help("`value` needs an alphabet of digits"));
            }
        } else {
            for digit in (0..base).filter_map(|digit| char::from_digit(digit, base)) {
                self.reader.named_symbol(&digit.to_string(), span)?;
            }
        }
        Ok(base)
    }

    /// What follows `at`: `(-2) == "b"`.
    fn position(&mut self) -> Parsed<Description> {
        let (negative, (distance, span)) = self.parenthesised(|parser| Ok((parser.eat("-"), parser.number()?)))?;
        if distance == 0 {
            return Err(syntax_error("there is no position 0", span).help("1 is the first position, and -1 the last"));
        }
        self.reader.limit(Limit::Repetition, distance as usize, "this position", span)?;
        if !self.rest.starts_with("==") {
            return Err(self.expected("`==`").help("for the opposite, write `not at(1) == \"a\"`, which is also true of words too short to have that position"));
        }
        self.advance(2);
        let start = self.rest;
        match self.word()?[..] {
            [symbol] => Ok(Description::At(if negative { -(distance as i32) } else { distance as i32 }, symbol)),
            _ => Err(syntax_error(
                "a position holds exactly one symbol",
                self.text.span(start[..start.len() - self.rest.len()].trim_end()),
            )),
        }
    }
}
