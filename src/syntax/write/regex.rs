//! Regexes, written without a bare `+`, so that they read the same under either meaning of it.

use super::quoting::{is_plain, quote};
use crate::model::{Alphabet, Node, Regex, Symbol};

pub fn regex(regex: &Regex, alphabet: &Alphabet) -> String {
    let mut writer = Writer { alphabet, text: String::new() };
    writer.write(regex, Binding::Union);
    let mut text = writer.text;

    // An operator that is also a symbol is taken for the operator once the symbol is seen in quotes.
    // If the regex has no use for the symbol, it is repeated no times.
    for symbol in alphabet.symbols() {
        let name = alphabet.name(symbol);
        let is_used_as_operator = matches!(name, "|" | "*" | "?" | "(" | ")") && text.contains(name);
        if !is_used_as_operator || has_symbol(regex, symbol) {
            continue;
        }
        if matches!(regex.node, Node::Union(_)) {
            text = format!("({text})");
        }
        text = format!("{text} {}^0", quote(name, alphabet));
    }
    text
}

fn has_symbol(regex: &Regex, symbol: Symbol) -> bool {
    regex.find(&|node| *node == Node::Symbol(symbol)).is_some()
}

/// The union of the symbols that a leaf stands for.
pub fn written_out(leaf: &Regex, alphabet: &Alphabet) -> Regex {
    let symbols = leaf.leaf_symbols(alphabet);
    Regex::union(symbols.into_iter().map(|symbol| Node::Symbol(symbol).into()).collect())
}

/// How tightly an operator holds its parts, the loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Repeat,
}

struct Writer<'a> {
    alphabet: &'a Alphabet,
    text: String,
}

impl Writer<'_> {
    fn write(&mut self, regex: &Regex, context: Binding) {
        let binding = match &regex.node {
            Node::Union(_) => Binding::Union,
            Node::Concat(_) => Binding::Concat,
            _ => Binding::Repeat,
        };
        let needs_parentheses = binding < context;
        if needs_parentheses {
            self.text.push('(');
        }
        match &regex.node {
            Node::Empty if self.is_symbol("∅") => self.text.push('Ø'),
            Node::Empty => self.text.push('∅'),
            Node::Epsilon => self.text += self.alphabet.epsilon(),
            Node::Symbol(symbol) => self.symbol(*symbol),
            // `Σ` would mean something else where the alphabet is not known.
            Node::AnyBut(_) => self.write(&written_out(regex, self.alphabet), context),
            Node::Union(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    if index > 0 {
                        self.text.push('|');
                    }
                    self.write(part, Binding::Union);
                }
            }
            Node::Concat(parts) => {
                for part in parts {
                    self.write(part, Binding::Concat);
                }
            }
            Node::Repeat { inner, min, max } => self.repeat(inner, *min, *max, context),
        }
        if needs_parentheses {
            self.text.push(')');
        }
    }

    fn is_symbol(&self, name: &str) -> bool {
        self.alphabet.find(name).is_some()
    }

    fn symbol(&mut self, symbol: Symbol) {
        let may_spell_epsilon = self.ends_in("ep") || self.ends_in("lambd");
        let starts_alternative = self.text.is_empty() || self.text.ends_with(['(', '|']);
        if may_spell_epsilon || (self.alphabet.has_long_symbols() && !starts_alternative) {
            self.text.push(' ');
        }
        let name = self.alphabet.name(symbol);
        if is_plain(name) {
            self.text += name;
        } else {
            self.text += &quote(name, self.alphabet);
        }
    }

    /// In any case.
    fn ends_in(&self, letters: &str) -> bool {
        let start = self.text.len().saturating_sub(letters.len());
        self.text.as_bytes()[start..].eq_ignore_ascii_case(letters.as_bytes())
    }

    fn repeat(&mut self, inner: &Regex, min: u32, max: Option<u32>, context: Binding) {
        // Where `{` or `^` is a symbol, counts are written out.
        let needs_count = !matches!((min, max), (0, None | Some(1)));
        if needs_count && (self.is_symbol("{") || self.is_symbol("^")) {
            self.write(&copies(inner, min, max), context);
            return;
        }
        self.write(inner, Binding::Repeat);
        // Where digits are symbols, only a raised count is sure not to be a set of words.
        let has_digits = self.alphabet.names().any(|name| matches!(name.as_bytes(), [b'0'..=b'9', ..]));
        let raise = if has_digits { "^" } else { "" };
        self.text += &match (min, max) {
            (0, None) => "*".to_owned(),
            (1, None) => "^+".to_owned(),
            (0, Some(1)) => "?".to_owned(),
            (_, None) => format!("{raise}{{{min},}}"),
            (_, Some(max)) if min == max => format!("{raise}{{{min}}}"),
            (_, Some(max)) => format!("{raise}{{{min},{max}}}"),
        };
    }
}

/// A repetition with only `?` and `*`.
fn copies(inner: &Regex, min: u32, max: Option<u32>) -> Regex {
    let mut copies = vec![inner.clone(); min as usize];
    match max {
        Some(max) => copies.resize(max as usize, inner.clone().repeat(0, Some(1))),
        None => copies.push(inner.clone().star()),
    }
    Regex::concat(copies)
}
