//! A digest of a regular language, the same for every way of writing it.

use sha2::{Digest, Sha256};

use super::minimize::minimize;
use crate::model::{Alphabet, Budget, Dfa, Symbol};

/// The SHA-256 of `salt`, the symbols' names and the canonical table, in hexadecimal.
///
/// Sealed packs and overrides store these, so what is hashed must never change.
pub fn fingerprint(canonical: &Dfa, alphabet: &Alphabet, salt: &str) -> String {
    let symbols = symbols_in_order(canonical, alphabet);
    let reordered;
    let dfa = if symbols.len() > alphabet.declared() {
        // Canonical numbering follows the order of the symbols, so it has to be made again.
        let table = canonical.with_symbols(symbols.len(), |symbol| symbols[symbol.index()]);
        reordered = minimize(&table, &mut Budget::unlimited()).expect("the budget is endless");
        &reordered
    } else {
        canonical
    };

    let mut bytes = Vec::with_capacity(64 + dfa.len() * (1 + 4 * dfa.symbols()));
    bytes.extend((symbols.len() as u32).to_le_bytes());
    for text in std::iter::once(salt).chain(symbols.iter().map(|&symbol| alphabet.name(symbol))) {
        bytes.extend((text.len() as u32).to_le_bytes());
        bytes.extend(text.as_bytes());
    }
    for state in dfa.ids() {
        bytes.push(dfa.accepts(state).into());
        bytes.extend(dfa.row(state).iter().flat_map(|to| to.0.to_le_bytes()));
    }
    digest(&bytes)
}

/// The declared symbols, and then the foreign ones that some accepted word has.
///
/// Foreign symbols have their ids in order of appearance, so they are put in order of name.
fn symbols_in_order(canonical: &Dfa, alphabet: &Alphabet) -> Vec<Symbol> {
    let declared = alphabet.declared();
    let trap = canonical.trap();
    let mut symbols = Vec::new();
    for symbol in Symbol::all(canonical.symbols()) {
        if symbol.index() < declared || canonical.ids().any(|state| Some(canonical.next(state, symbol)) != trap) {
            symbols.push(symbol);
        }
    }
    symbols[declared..].sort_by_key(|&symbol| alphabet.name(symbol));
    symbols
}

/// The SHA-256 of some bytes, in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut text = String::with_capacity(64);
    for byte in Sha256::digest(bytes) {
        text.push(char::from(DIGITS[usize::from(byte / 16)]));
        text.push(char::from(DIGITS[usize::from(byte % 16)]));
    }
    text
}
