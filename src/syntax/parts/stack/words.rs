//! Splits what a PDA pops and pushes into stack symbols.
//!
//! A stack has no declared alphabet, so any letter or digit is a symbol. Punctuation is one only if it
//! is an input symbol or a customary bottom, or if the PDA shows that it is by popping it alone.

use std::collections::BTreeSet;

use super::bottom::is_customary;
use super::written::Written;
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

/// The most names that are known as one symbol, besides the input symbols.
const MOST_NAMES: usize = 2000;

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
        let mut small_indexed = BTreeSet::new();
        for change in written {
            let pop = plain_field(&change.pop);
            // So is `k0`, unless those are two input symbols.
            if is_indexed(&pop.to_uppercase()) && reader.options.closed && !reader.spells(&pop) {
                small_indexed.insert(pop);
            }
        }
        Self::new(reader, written, starts, declared, |name| is_indexed(name) || small_indexed.contains(name))
    }

    /// For JFLAP, where each character is a symbol. Only `Z0` is one, in a PDA that never pops `Z`.
    pub fn drawn(reader: &mut Reader<'_>, written: &[Written], start: &str, declared: &[String]) -> Self {
        let mut popped_stems = vec!['Z', 'z'];
        popped_stems.retain(|stem| is_popped_alone(written, &stem.to_string()));
        Self::new(reader, written, &[start], declared, |name| {
            is_customary(name) && !name.starts_with(&popped_stems[..])
        })
    }

    /// `is_whole` says which of the fields that are popped are one symbol.
    fn new(
        reader: &mut Reader<'_>,
        written: &[Written],
        starts: &[&str],
        declared: &[String],
        is_whole: impl Fn(&str) -> bool,
    ) -> Self {
        let pops: BTreeSet<String> = written.iter().map(|change| plain_field(&change.pop)).collect();
        let pushes: BTreeSet<String> = written.iter().map(|change| plain_field(&change.push)).collect();
        let mut nothing = Vec::new();
        for field in pops.union(&pushes) {
            let is_named_as_symbol = declared.contains(field) || starts.contains(&field.as_str());
            if !is_named_as_symbol && is_nothing(reader, field, written) {
                nothing.push(field.clone());
            }
        }

        let mut names = whole_names_at_start(starts, &pops);
        names.extend(pops.into_iter().filter(|name| is_whole(name) || is_lone_mark(name)));
        names.extend(declared.iter().map(|name| plain_indices(name)));
        names.retain(|name| may_be_symbol(reader, name));
        names.truncate(MOST_NAMES);
        let known = Alphabet::new(names.iter().map(String::as_str).chain(reader.alphabet().names()));
        Self { known, nothing, stack: Alphabet::default() }
    }

    pub fn into_alphabet(self) -> Alphabet {
        self.stack
    }

    pub fn word(&mut self, reader: &mut Reader<'_>, written: &str, span: Span) -> Parsed<Word> {
        let written = plain_field(written);
        let mut word = Word::new();
        if self.nothing.contains(&written) || reader.is_plainly_epsilon(&written, span) {
            return Ok(word);
        }
        let mut rest = written.as_str();
        while !rest.is_empty() {
            let len = if self.is_joining_dot(&word, rest) {
                scan::cluster(rest).len()
            } else {
                let (name, len) = self.next_symbol(reader, rest, span)?;
                if !name.is_empty() {
                    word.push(self.stack.append(&name));
                    reader.limit(Limit::Symbols, self.stack.len(), "this PDA's stack alphabet", span)?;
                }
                len
            };
            rest = rest[len..].trim_start();
        }
        Ok(word)
    }

    /// Whether `rest` starts with the dot of `A·Z`, which only joins two symbols.
    fn is_joining_dot(&self, before: &Word, rest: &str) -> bool {
        let first = scan::cluster(rest);
        let is_between = !before.is_empty() && rest.len() > first.len();
        matches!(first, "·" | ".") && is_between && self.known.prefixes(rest).next().is_none()
    }

    /// The symbol that `rest` starts with, which is empty if it starts with none, and the length to go on by.
    fn next_symbol(&self, reader: &Reader<'_>, rest: &str, span: Span) -> Parsed<(String, usize)> {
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
        if first == "\\" && rest[1..].starts_with(|c: char| c.is_ascii_punctuation()) {
            return Ok((rest[1..2].to_owned(), 2));
        }
        if first.starts_with(is_mark) && !is_customary(first) && reader.options.closed {
            let message = format!("{} has no meaning in what a PDA pops or pushes", code(first));
            let help = "write a move's label as `a, Z / AZ`; if this is a stack symbol, put it in quotes";
            return Err(syntax_error(message, span).help(help));
        }
        Ok((first.to_owned(), first.len()))
    }
}

/// Those of the names that the stack starts with that are one symbol each.
fn whole_names_at_start(starts: &[&str], pops: &BTreeSet<String>) -> Vec<String> {
    let mut names = Vec::new();
    for start in starts {
        for written in start.split_whitespace() {
            let name = plain_indices(written);
            if is_indexed(&name) || is_lone_mark(&name) || pops.contains(&name) {
                names.push(name);
            }
        }
    }
    names
}

/// A mark such as `$` can stand for the empty word elsewhere, but a PDA that pops one alone has it on its stack.
fn may_be_symbol(reader: &Reader<'_>, name: &str) -> bool {
    is_lone_mark(name) || ((1..=scan::LONGEST_NAME).contains(&name.len()) && !reader.may_be_epsilon(name))
}

fn is_lone_mark(name: &str) -> bool {
    matches!(name.parse::<char>(), Ok(c) if is_mark(c) && c != '\\')
}

fn is_popped_alone(written: &[Written], name: &str) -> bool {
    written.iter().any(|change| change.pop.trim() == name)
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
    if written.iter().any(|change| stands_within(reader, field, &change.push)) {
        return false;
    }
    // A symbol that is never pushed, or never popped, would be of no use. Only `E` may be popped without being pushed.
    let Some(pushing) = written.iter().find(|change| change.push.trim() == field) else { return field != "E" };
    if !is_popped_alone(written, field) {
        return true;
    }
    let mut meanings = [(true, "nothing"), (false, "a stack symbol")];
    if field == "E" || (!reader.options.is_answer && field == "e") {
        meanings.reverse();
    }
    reader.choose(EMPTY_FIELD, &code(field), pushing.span, &meanings)
}

/// Whether `letter` stands beside other symbols in `field`. The `e` of `eps` does not.
fn stands_within(reader: &Reader<'_>, letter: &str, field: &str) -> bool {
    field.trim() != letter && plain_indices(field).contains(letter) && !reader.may_be_epsilon(field.trim())
}

/// Whether a name is a capital or a `z` with an index, such as `Z0`, which is one symbol and not two.
fn is_indexed(name: &str) -> bool {
    let index = name.strip_prefix(|c: char| c.is_uppercase() || c == 'z').unwrap_or("");
    let is_index = index.starts_with('_') || index.chars().all(|c| c.is_numeric() || c == '\'');
    is_customary(name) || (!index.is_empty() && is_index && !index.contains(' '))
}

fn plain_field(field: &str) -> String {
    plain_indices(field.trim())
}

/// `Z₀` and `Z_0` as `Z0`.
fn plain_indices(text: &str) -> String {
    let on_the_line: String = text.chars().map(|c| scan::subscript_digit(c).unwrap_or(c)).collect();
    let mut plain = String::with_capacity(on_the_line.len());
    for (at, c) in on_the_line.char_indices() {
        if c != '_' || !ties_index(&on_the_line[..at], &on_the_line[at + 1..]) {
            plain.push(c);
        }
    }
    plain
}

/// Whether a `_` between these two ties an index to a letter. People type `o` for the index 0.
fn ties_index(before: &str, after: &str) -> bool {
    before.ends_with(char::is_alphabetic) && after.starts_with(|c: char| c.is_numeric() || c == 'o')
}
