//! Splits what a PDA pops and pushes into stack symbols.
//!
//! A stack has no declared alphabet, so any letter or digit is a symbol. Punctuation is one only if it
//! is an input symbol or a customary bottom, or if the PDA shows that it is by popping it alone.

use std::collections::BTreeSet;

use super::{Written, is_customary};
use crate::model::phrase::code;
use crate::model::{Alphabet, Code, Limit, Span, Word};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::{Parsed, Reader, is_mark, syntax_error, unknown_command};
use crate::syntax::text::scan;

const EMPTY_FIELD: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "write `ε` for nothing, or put a stack symbol in quotes",
    others_are_rare: true,
};

pub struct Words {
    /// The names that are one symbol wherever they stand.
    known: Alphabet,
    /// Fields such as `e` or `-` that this PDA writes for nothing.
    nothing: Vec<String>,
    stack: Alphabet,
}

impl Words {
    /// For a text notation, where `Z0` or `A1` is one symbol if it is ever popped alone.
    pub fn typed(reader: &mut Reader<'_>, written: &[Written], starts: &[&str], declared: &[String]) -> Self {
        // So is `k0`, unless those are two input symbols.
        let is_small_indexed =
            |pop: &String| is_indexed(&pop.to_uppercase()) && reader.options.closed && !reader.spells(pop);
        let pops = written.iter().map(|change| plain_indices(change.pop.trim()));
        let small: BTreeSet<String> = pops.filter(is_small_indexed).collect();
        Self::new(reader, written, starts, declared, |name| is_indexed(name) || small.contains(name))
    }

    /// For JFLAP, where each character is a symbol. Only `Z0` is one, in a PDA that never pops `Z`.
    pub fn drawn(reader: &mut Reader<'_>, written: &[Written], start: &str, declared: &[String]) -> Self {
        let is_popped = |name: &str| written.iter().any(|change| change.pop.trim() == name);
        let stems_popped: Vec<&str> = ["Z", "z"].into_iter().filter(|stem| is_popped(stem)).collect();
        let is_whole = |name: &str| is_customary(name) && !stems_popped.iter().any(|stem| name.starts_with(stem));
        Self::new(reader, written, &[start], declared, is_whole)
    }

    fn new(
        reader: &mut Reader<'_>,
        written: &[Written],
        starts: &[&str],
        declared: &[String],
        is_whole: impl Fn(&str) -> bool,
    ) -> Self {
        let pops: BTreeSet<String> = written.iter().map(|change| plain_indices(change.pop.trim())).collect();
        let pushes: BTreeSet<String> = written.iter().map(|change| plain_indices(change.push.trim())).collect();
        let mut nothing = Vec::new();
        for field in pops.union(&pushes).filter(|field| !declared.contains(field) && !starts.contains(&field.as_str()))
        {
            if is_nothing(reader, field, written) {
                nothing.push(field.clone());
            }
        }
        let starts: Vec<String> = starts.iter().flat_map(|start| start.split_whitespace()).map(plain_indices).collect();
        let is_lone_mark = |name: &str| name.parse::<char>().is_ok_and(|c| is_mark(c) && c != '\\');
        let at_start = starts.iter().filter(|name| is_indexed(name) || is_lone_mark(name) || pops.contains(*name));
        let popped = pops.iter().filter(|name| is_whole(name) || is_lone_mark(name));
        let declared: Vec<String> = declared.iter().map(|name| plain_indices(name)).collect();
        let names = at_start.chain(popped).chain(&declared).map(String::as_str);
        let names = names.filter(|name| {
            (1..=scan::LONGEST_NAME).contains(&name.len()) && !reader.may_be_epsilon(name) || is_lone_mark(name)
        });
        let known = Alphabet::new(names.take(2000).chain(reader.alphabet().names()));
        Self { known, nothing, stack: Alphabet::default() }
    }

    pub fn into_alphabet(self) -> Alphabet {
        self.stack
    }

    pub fn word(&mut self, reader: &mut Reader<'_>, written: &str, span: Span) -> Parsed<Word> {
        let written = plain_indices(written.trim());
        let mut word = Word::new();
        if self.nothing.contains(&written) || reader.is_plainly_epsilon(&written, span) {
            return Ok(word);
        }
        let mut rest = written.as_str();
        while !rest.is_empty() {
            let (name, len) = self.next_symbol(reader, rest, !word.is_empty(), span)?;
            if !name.is_empty() {
                word.push(self.stack.append(&name));
                reader.limit(Limit::Symbols, self.stack.len(), "this PDA's stack alphabet", span)?;
            }
            rest = rest[len..].trim_start();
        }
        Ok(word)
    }

    /// The symbol that `rest` starts with, which is empty if it starts with none, and the length to go on by.
    fn next_symbol(
        &self,
        reader: &Reader<'_>,
        rest: &str,
        follows_symbol: bool,
        span: Span,
    ) -> Parsed<(String, usize)> {
        if let Some(quotation) = scan::quoted(rest) {
            return Ok(quotation);
        }
        if let Some((_, len)) = self.known.prefixes(rest).next() {
            return Ok((rest[..len].to_owned(), len));
        }
        if let Some(len) = reader.epsilon_letter(rest) {
            return Ok((String::new(), len));
        }
        if let Some(error) = unknown_command(rest, span) {
            return Err(error);
        }
        let first = scan::cluster(rest);
        match first {
            "\\" if rest[1..].starts_with(|c: char| c.is_ascii_punctuation()) => Ok((rest[1..2].to_owned(), 2)),
            "·" | "." if follows_symbol && rest.len() > first.len() => Ok((String::new(), first.len())),
            _ if !first.starts_with(is_mark) || is_customary(first) || !reader.options.closed => {
                Ok((first.to_owned(), first.len()))
            }
            _ => Err(syntax_error(format!("{} has no meaning in what a PDA pops or pushes", code(first)), span)
                .help("write a move's label as `a, Z / AZ`; if this is a stack symbol, put it in quotes")),
        }
    }
}

/// Whether a field such as `e` or `-` stands for nothing. One that stands beside other symbols is a symbol.
fn is_nothing(reader: &mut Reader<'_>, field: &str, written: &[Written]) -> bool {
    let is_stand_in = field != "$" && (reader.may_be_epsilon(field) || (field == "-" && reader.rules_out('-')));
    if !is_stand_in || reader.epsilon_letter(field).is_some() {
        return false;
    }
    if field.chars().count() > 1 {
        return true;
    }
    let is_within = |other: &String| {
        other.trim() != field && plain_indices(other).contains(field) && !reader.may_be_epsilon(other.trim())
    };
    if written.iter().any(|change| is_within(&change.push)) {
        return false;
    }
    let is_popped = written.iter().any(|change| change.pop.trim() == field);
    let Some(pushing) = written.iter().find(|change| change.push.trim() == field) else { return field != "E" };
    if !is_popped {
        return true;
    }
    let mut meanings = [(true, "nothing"), (false, "a stack symbol")];
    if field == "E" || (!reader.options.is_answer && field == "e") {
        meanings.reverse();
    }
    reader.choose(EMPTY_FIELD, &code(field), pushing.span, &meanings)
}

/// Whether a name is a capital or a `z` with an index, such as `Z0`, which is one symbol and not two.
fn is_indexed(name: &str) -> bool {
    let index = name.strip_prefix(|c: char| c.is_uppercase() || c == 'z').unwrap_or("");
    let is_index = index.starts_with('_') || index.chars().all(|c| c.is_numeric() || c == '\'');
    is_customary(name) || (!index.is_empty() && is_index && !index.contains(' '))
}

/// `Z₀` and `Z_0` as `Z0`.
fn plain_indices(text: &str) -> String {
    let digits: String = text.chars().map(|c| scan::subscript_digit(c).unwrap_or(c)).collect();
    let is_tie = |at: usize| {
        let is_index = digits[at + 1..].starts_with(|c: char| c.is_numeric() || c == 'o');
        digits[..at].ends_with(char::is_alphabetic) && is_index
    };
    digits.char_indices().filter(|&(at, c)| c != '_' || !is_tie(at)).map(|(_, c)| c).collect()
}
