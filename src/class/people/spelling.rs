//! The ways in which one name or number may be written, from the closest to the loosest.

use unicode_normalization::UnicodeNormalization;

use crate::syntax::text::scan::is_number;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Closeness {
    Exact,
    /// But for capitals and spacing, or a number's leading zeros.
    Folded,
    /// `Last, First` for `First Last`.
    Turned,
    /// But for accents and punctuation.
    Squashed,
    /// With the words in another order, and no comma to say so.
    Rotated,
}

pub const LEVELS: [Closeness; 5] =
    [Closeness::Exact, Closeness::Folded, Closeness::Turned, Closeness::Squashed, Closeness::Rotated];

/// With more words than this it is no name, and each rotation is a copy.
const MOST_ROTATIONS: usize = 8;

/// A name without case, accents or punctuation, which is how Canvas writes it.
pub fn squashed(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for c in text.nfd().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase) {
        // Unicode does not take these apart into a letter and a mark.
        match c {
            'ø' => plain.push('o'),
            'ł' => plain.push('l'),
            'đ' => plain.push('d'),
            'ı' => plain.push('i'),
            'ß' => plain.push_str("ss"),
            'æ' => plain.push_str("ae"),
            _ => plain.push(c),
        }
    }
    plain
}

/// A spreadsheet drops the zeros before a number.
pub fn folded(text: &str) -> String {
    if is_number(text) {
        return format!("0{}", text.trim_start_matches('0'));
    }
    text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

fn turned(text: &str) -> String {
    match text.split_once(',') {
        Some((last, first)) => folded(&format!("{first} {last}")),
        None => folded(text),
    }
}

pub fn is_one_word(text: &str) -> bool {
    !text.contains([' ', ','])
}

fn words(name: &str) -> Vec<&str> {
    name.split([' ', ',']).filter(|word| !word.is_empty()).collect()
}

/// The words run together, from the one at `first` round to the one before it.
fn rotated(words: &[&str], first: usize) -> String {
    let (before, from_first) = words.split_at(first);
    from_first.concat() + &before.concat()
}

/// Two texts match at `closeness` if they share one of these.
pub fn keys(text: &str, closeness: Closeness) -> Vec<String> {
    let mut keys = match closeness {
        Closeness::Exact => vec![text.to_owned()],
        Closeness::Folded => vec![folded(text)],
        Closeness::Turned => vec![turned(text)],
        Closeness::Squashed => vec![squashed(text), squashed(&turned(text))],
        Closeness::Rotated => {
            let words = words(text);
            (0..words.len().min(MOST_ROTATIONS)).map(|first| squashed(&rotated(&words, first))).collect()
        }
    };
    keys.retain(|key| !key.is_empty());
    keys.dedup();
    keys
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Same,
    Other,
}

/// How two spellings of a full name order its words; `None` if they are not of one name.
pub fn order(name: &str, listed: &str) -> Option<Order> {
    let spelt = squashed(&turned(name));
    if is_one_word(listed) || !keys(listed, Closeness::Rotated).contains(&spelt) {
        return None;
    }
    Some(if spelt == squashed(&turned(listed)) { Order::Same } else { Order::Other })
}
