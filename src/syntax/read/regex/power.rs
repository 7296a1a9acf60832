//! Counts and exponents in a regex: `a^3`, `a³`, `a^+`, `a{2,5}`.

use super::lexer::{Found, Lexer, known};
use super::parse::Kind;
use super::style::is_count;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Limit, Span};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::{Parsed, syntax_error};
use crate::syntax::text::scan;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// The most bytes in an exponent with its brackets.
const LONGEST_EXPONENT: usize = 40;

const LONG_EXPONENT: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "put the exponent in braces, as in `1^{3}0` or `1^{30}`",
    others_are_rare: true,
};

impl Lexer<'_, '_, '_> {
    /// The exponent that `rest` starts with, if it does.
    pub fn raised(&mut self, rest: &str) -> Option<Found> {
        if rest.starts_with('⁺') {
            return Some(known(Kind::Repeat(1, None), '⁺'.len_utf8()));
        }
        let (raised, _) = scan::take_while(rest, |c| SUPERSCRIPTS.contains(c));
        if !raised.is_empty() {
            let digits: String = raised.chars().filter_map(lowered).collect();
            return Some(self.count(&digits, rest, raised.len()));
        }
        // Where nothing stands before it, `^` may be the empty word.
        if rest.starts_with('^') && self.follows_operand() {
            return Some(self.power(rest));
        }
        None
    }

    /// `rest` starts with `^`.
    fn power(&mut self, rest: &str) -> Found {
        let after = rest[1..].trim_start();
        let (exponent, len) = match after.chars().next() {
            Some('{' | '(') => {
                let Some(len) = scan::bracket_len(&after[..after.floor_char_boundary(LONGEST_EXPONENT)]) else {
                    return Err(self.bad_exponent(rest, 1));
                };
                (after[1..len - 1].trim(), len)
            }
            Some('+' | '*' | '?') => (&after[..1], 1),
            _ => {
                let digits = self.digits_of_exponent(after);
                (digits, digits.len())
            }
        };
        let len = rest.len() - after.len() + len;
        match exponent {
            "+" => known(Kind::Repeat(1, None), len),
            "*" => known(Kind::Repeat(0, None), len),
            "?" => known(Kind::Repeat(0, Some(1)), len),
            _ if is_count(exponent) => self.count(exponent, rest, len),
            _ => Err(self.bad_exponent(rest, len)),
        }
    }

    /// TeX raises one digit only, so in `0^21` the `1` may be a symbol. Plain text raises them all.
    fn digits_of_exponent<'r>(&mut self, after: &'r str) -> &'r str {
        let (digits, rest) = scan::take_while(after, |c| c.is_ascii_digit());
        if digits.len() < 2 {
            return digits;
        }
        let (first, others) = digits.split_at(1);
        let may_be_symbols = self.reader.spells(others) || !self.reader.options.closed;
        // An exponent has no exponent of its own, and nobody raises to the power of 0 or 1.
        let has_exponent = rest.starts_with(['^', '*']);
        let is_idle = matches!(first, "0" | "1");
        if !may_be_symbols || (is_idle && !has_exponent) {
            return digits;
        }
        if has_exponent || (self.reader.is_tex && self.reader.options.closed) {
            return first;
        }
        let mut meanings = [(digits, "one exponent"), (first, "an exponent of one digit, and then symbols")];
        if self.reader.is_tex && self.reader.alphabet().split(others).is_some() {
            meanings.reverse();
        }
        self.reader.choose(LONG_EXPONENT, &code(digits), self.text.span(digits), &meanings)
    }

    pub fn bad_exponent(&self, rest: &str, len: usize) -> Diagnostic {
        syntax_error("`^` must follow an expression, and be followed by a number, `+` or `*`", self.span(rest, len))
            .help("a regex cannot count with a variable, as in `a^n`")
    }

    /// `inside` must be a [count](is_count).
    pub fn count(&self, inside: &str, rest: &str, len: usize) -> Found {
        let span = self.span(rest, len);
        let (low, high) = inside.split_once(',').unwrap_or((inside, inside));
        let min = self.number(low, span)?.unwrap_or(0);
        let max = self.number(high, span)?;
        if let Some(max) = max
            && max < min
        {
            return Err(syntax_error("this count runs backwards", span).help("put the smaller number first"));
        }
        known(Kind::Repeat(min, max), len)
    }

    /// One end of a count, which may be left out. One too large for a `u32` is held to the limit like any other.
    fn number(&self, digits: &str, span: Span) -> Parsed<Option<u32>> {
        if digits.trim().is_empty() {
            return Ok(None);
        }
        let number = digits.trim().parse::<u32>().unwrap_or(u32::MAX);
        self.reader.limit(Limit::Repetition, number as usize, "this count", span)?;
        Ok(Some(number))
    }
}

/// The digit that a superscript stands for.
fn lowered(superscript: char) -> Option<char> {
    let value = SUPERSCRIPTS.chars().position(|known| known == superscript)?;
    char::from_digit(value as u32, 10)
}
