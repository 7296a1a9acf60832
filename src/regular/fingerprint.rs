//! A digest of a regular language, the same for every way of writing it.

use sha2::{Digest, Sha256};

use super::minimize::minimize;
use crate::model::{Alphabet, Budget, Dfa, StateId, Symbol};

/// The SHA-256 of `salt`, the symbols' names and the canonical table, in hexadecimal.
///
/// Sealed packs and overrides store these, so what is hashed must never change.
pub fn fingerprint(canonical: &Dfa, alphabet: &Alphabet, salt: &str) -> String {
    // Foreign symbols have their ids in order of appearance, so those in use are put in order of name.
    let (declared, trap) = (alphabet.declared(), canonical.trap());
    let is_used = |symbol: &Symbol| {
        symbol.index() < declared || canonical.ids().any(|state| Some(canonical.next(state, *symbol)) != trap)
    };
    let mut symbols: Vec<Symbol> = Symbol::all(canonical.symbols()).filter(is_used).collect();
    symbols[declared..].sort_by_key(|&symbol| alphabet.name(symbol));
    let reordered = (symbols.len() > declared).then(|| {
        let next = |state: usize, symbol: Symbol| canonical.next(StateId::new(state), symbols[symbol.index()]).index();
        let table = Dfa::tabulate(canonical.len(), symbols.len(), next, |state| canonical.accepts(StateId::new(state)));
        minimize(&table, &mut Budget::new(u64::MAX)).expect("the budget is endless")
    });
    let dfa = reordered.as_ref().unwrap_or(canonical);

    let mut bytes = Vec::with_capacity(64 + dfa.len() * (1 + 4 * dfa.symbols()));
    bytes.extend((symbols.len() as u32).to_le_bytes());
    for text in std::iter::once(salt).chain(symbols.iter().map(|&symbol| alphabet.name(symbol))) {
        bytes.extend((text.len() as u32).to_le_bytes().iter().chain(text.as_bytes()));
    }
    for state in dfa.ids() {
        bytes.push(dfa.accepts(state).into());
        bytes.extend(dfa.row(state).iter().flat_map(|to| to.0.to_le_bytes()));
    }
    digest(&bytes)
}

/// The SHA-256 of some bytes, in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(64);
    let digits = Sha256::digest(bytes).into_iter().flat_map(|byte| [byte >> 4, byte & 15]);
    text.extend(digits.map(|digit| char::from(b"0123456789abcdef"[usize::from(digit)])));
    text
}
