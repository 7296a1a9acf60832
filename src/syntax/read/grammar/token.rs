//! The tokens of a rule's body, and which of them can stand at a given place.

use std::cmp::Reverse;

use crate::model::{Alphabet, Symbol};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan::{self, LONGEST_NAME};

/// The most variables among which another spelling of a name is sought.
const MOST_COMPARED: usize = 100;
/// The most bytes of index and primes after a capital.
const LONGEST_SUFFIX: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token<'t> {
    /// A head, or a name on a `variables:` line.
    Variable(Symbol),
    Terminal(Symbol),
    Quoted(String),
    Epsilon,
    /// A capital or `<name>` that is no head.
    Undefined(&'t str),
    /// A character that is not yet in the alphabet. It may be an operator of EBNF.
    Unknown,
}

impl Token<'_> {
    /// 1 if it leaves its text unexplained, and otherwise 0.
    pub fn cost(&self) -> u32 {
        matches!(self, Self::Undefined(_) | Self::Unknown).into()
    }

    pub fn is_variable(&self) -> bool {
        matches!(self, Self::Variable(_) | Self::Undefined(_))
    }
}

/// A token, and the length of its text.
pub type Candidate<'t> = (Token<'t>, usize);

/// The tokens that `rest` can start with, longest first, and a variable before a terminal.
pub fn candidates<'t>(reader: &Reader<'_>, names: &Alphabet, rest: &'t str) -> Vec<Candidate<'t>> {
    let mut found = Vec::new();
    for (name, len) in names.prefixes(rest) {
        found.push((Token::Variable(name), len));
    }
    found.extend(in_angle_brackets(reader, names, rest));
    for (symbol, len) in reader.alphabet().prefixes(rest) {
        let is_foreign = reader.options.closed && reader.alphabet().is_foreign(symbol);
        if !is_foreign {
            found.push((Token::Terminal(symbol), len));
        }
    }
    if let Some((content, len)) = reader.quotation(rest) {
        found.push((Token::Quoted(content), len));
    }
    if let Some(len) = reader.epsilon_letter(rest) {
        found.push((Token::Epsilon, len));
    }
    if starts_with_escape(reader, rest) {
        found.push((Token::Quoted(rest[1..2].to_owned()), 2));
    }
    let first = scan::cluster(rest);
    if first.starts_with(char::is_uppercase) {
        found.push(capital(reader, names, rest));
    } else if first != "\"" || found.is_empty() {
        found.push((Token::Unknown, first.len()));
    }

    // An explained token hides an unexplained one of the same length.
    found.sort_by_key(|(token, len)| (Reverse(*len), token.cost()));
    found.dedup_by(|(later, later_len), (_, earlier_len)| later_len == earlier_len && later.cost() > 0);
    found
}

/// Whether `rest` starts with two bytes such as `\|`.
pub fn starts_with_escape(reader: &Reader<'_>, rest: &str) -> bool {
    matches!(rest.as_bytes(), [b'\\', escaped, ..] if escaped.is_ascii_punctuation()) && !reader.claims("\\")
}

/// The `<name>` that `rest` starts with, unless a head is spelled exactly so.
fn in_angle_brackets<'t>(reader: &Reader<'_>, names: &Alphabet, rest: &'t str) -> Option<Candidate<'t>> {
    let inside = rest.strip_prefix('<')?;
    let name_len = inside.bytes().take(LONGEST_NAME).position(|byte| byte == b'>' || byte == b'<')?;
    let written = &rest[..name_len + "<>".len()];
    if name_len == 0 || !written.ends_with('>') || names.find(written).is_some() {
        return None;
    }
    let name = inside[..name_len].trim();
    let token = if let Some(variable) = names.find(name) {
        Token::Variable(variable)
    } else if let Some(variable) = names.find(&format!("<{name}>")) {
        Token::Variable(variable)
    } else if name_len > 1 && reader.may_be_epsilon(written) {
        Token::Epsilon
    } else {
        Token::Undefined(written)
    };
    Some((token, written.len()))
}

/// The capital that `rest` starts with, and any index on it, as a variable that is not spelled as a head is.
fn capital<'t>(reader: &Reader<'_>, names: &Alphabet, rest: &'t str) -> Candidate<'t> {
    let letter_len = scan::cluster(rest).len();
    let written = &rest[..letter_len + suffix_len(reader, &rest[letter_len..])];
    match twin(reader, names, written) {
        Some(variable) => (Token::Variable(variable), written.len()),
        None => (Token::Undefined(written), written.len()),
    }
}

/// The variable that `written` is another spelling of: `<S>` for `S`, or `S_1` for `S₁`.
fn twin(reader: &Reader<'_>, names: &Alphabet, written: &str) -> Option<Symbol> {
    if names.find(written).is_some() {
        return None;
    }
    if let Some(bracketed) = names.find(&format!("<{written}>"))
        && !reader.claims("<")
    {
        return Some(bracketed);
    }
    let flat = scan::flattened(written);
    if flat.chars().count() < 2 {
        return None;
    }
    names.symbols().take(MOST_COMPARED).find(|&name| scan::flattened(names.name(name)) == flat)
}

/// How much of `after` belongs to the undefined capital before it: an index or primes.
fn suffix_len(reader: &Reader<'_>, after: &str) -> usize {
    let after = &after[..after.floor_char_boundary(LONGEST_SUFFIX)];
    // In `A'b'` the mark opens a quotation, but in `A''` both are primes.
    if let Some((content, _)) = reader.quotation(after)
        && !content.is_empty()
    {
        return 0;
    }
    let (suffix, _) = scan::take_while(after, |c| match c {
        '0'..='9' => after.starts_with('_') || reader.rules_out(c),
        '_' | '\'' | '₀'..='₉' => !reader.claims_char(c),
        _ => false,
    });
    suffix.len()
}
