//! Symbols, words and their order.

use std::cmp::Ordering;
use std::sync::Arc;

use indexmap::IndexSet;
use smallvec::{SmallVec, smallvec};

id! {
    /// A symbol's position in its alphabet, which is also its rank in shortlex order.
    Symbol
}

/// Nearly every label is one symbol, so short words are kept without an allocation.
pub type Word = SmallVec<[Symbol; 4]>;

/// The concatenation of `parts`.
pub fn concat(parts: &[&[Symbol]]) -> Word {
    let mut word = Word::with_capacity(parts.iter().map(|part| part.len()).sum());
    for part in parts {
        word.extend_from_slice(part);
    }
    word
}

/// Orders words by length, then by the alphabet's order.
pub fn shortlex(left: &[Symbol], right: &[Symbol]) -> Ordering {
    left.len().cmp(&right.len()).then_with(|| left.cmp(right))
}

/// Looking through this many symbols is quicker than hashing.
const MOST_SCANNED: usize = 16;

/// An ordered set of symbols, each a non-empty string.
///
/// Foreign symbols, which an answer uses but its exercise does not declare, come last.
/// So the declared symbols have the same ids in the reference and in every answer.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    /// Shared, because every answer starts from its exercise's alphabet.
    names: Arc<IndexSet<String>>,
    declared: usize,
    longest_bytes: usize,
    has_long_symbols: bool,
}

impl Alphabet {
    pub fn new(names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut alphabet = Self::default();
        for name in names {
            alphabet.append(name.as_ref());
        }
        alphabet.declared = alphabet.len();
        alphabet
    }

    /// The alphabet of `names` in code-point order, for when none is declared.
    pub fn sorted<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut names: Vec<&str> = names.into_iter().collect();
        names.sort_unstable();
        Self::new(names)
    }

    /// Finds `name`, or adds it as a foreign symbol.
    pub fn append(&mut self, name: &str) -> Symbol {
        if let Some(symbol) = self.find(name) {
            return symbol;
        }
        self.longest_bytes = self.longest_bytes.max(name.len());
        self.has_long_symbols |= name.chars().nth(1).is_some();
        let (index, _) = Arc::make_mut(&mut self.names).insert_full(name.to_owned());
        Symbol::new(index)
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    /// How many symbols are not foreign; `Σ` ranges over these.
    pub fn declared(&self) -> usize {
        self.declared
    }

    /// Whether a text brought `symbol` in, beyond those that were declared.
    #[inline]
    pub fn is_foreign(&self, symbol: Symbol) -> bool {
        symbol.index() >= self.declared
    }

    pub fn has_long_symbols(&self) -> bool {
        self.has_long_symbols
    }

    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = Symbol> + Clone + use<> {
        Symbol::all(self.len())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<Symbol> {
        let index = match name.as_bytes() {
            &[byte] if self.len() <= MOST_SCANNED => self.names.iter().position(|known| known.as_bytes() == [byte]),
            _ => self.names.get_index_of(name),
        };
        index.map(Symbol::new)
    }

    /// The symbols that `text` starts with, longest first, each with its length in bytes.
    pub fn prefixes<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (Symbol, usize)> + 'a {
        let longest = self.longest_bytes.min(text.len());
        (1..=longest).rev().filter_map(move |end| Some((self.find(text.get(..end)?)?, end)))
    }

    /// Splits all of `text` into symbols, taking the longest that lets the rest split too.
    pub fn split(&self, text: &str) -> Option<Word> {
        if let Some(symbol) = self.find(text) {
            return Some(smallvec![symbol]);
        }
        // For each place, the symbol to take there. It is filled from the end, so that the rest is known to split.
        let mut choice: Vec<Option<(Symbol, usize)>> = vec![None; text.len()];
        for (at, _) in text.char_indices().rev() {
            choice[at] =
                self.prefixes(&text[at..]).find(|&(_, len)| at + len == text.len() || choice[at + len].is_some());
        }
        let mut word = Word::new();
        let mut at = 0;
        while at < text.len() {
            let (symbol, len) = choice[at]?;
            word.push(symbol);
            at += len;
        }
        Some(word)
    }

    /// A word as JSON holds it: empty when empty, spaced only if some symbol is long.
    pub fn spell(&self, word: &[Symbol]) -> String {
        let mut text = String::with_capacity(word.len());
        for (at, &symbol) in word.iter().enumerate() {
            if self.has_long_symbols && at > 0 {
                text.push(' ');
            }
            text.push_str(self.name(symbol));
        }
        text
    }

    /// A word as people read it: the empty word is visible.
    pub fn show(&self, word: &[Symbol]) -> String {
        if word.is_empty() { self.epsilon().to_owned() } else { self.spell(word) }
    }

    /// A spelling of the empty word that is not a symbol.
    pub fn epsilon(&self) -> &'static str {
        ["ε", "λ", "Λ"].into_iter().find(|name| self.find(name).is_none()).unwrap_or("\"\"")
    }
}
