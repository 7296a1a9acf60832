//! The ways in which one name or number may be written, from the closest to the loosest.

use unicode_normalization::UnicodeNormalization;

use crate::syntax::scan::is_number;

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

/// Two texts match at `closeness` if they share one of these.
pub fn keys(text: &str, closeness: Closeness) -> Vec<String> {
    let mut keys = match closeness {
        Closeness::Exact => vec![text.to_owned()],
        Closeness::Folded => vec![folded(text)],
        Closeness::Turned => vec![turned(text)],
        Closeness::Squashed => vec![squashed(text), squashed(&turned(text))],
        Closeness::Rotated => {
            let words = words(text);
            // Longer than this it is no name, and each rotation is a copy.
            let turns = words.len().min(8);
            (0..turns).map(|at| squashed(&[&words[at..], &words[..at]].concat().concat())).collect()
        }
    };
    keys.retain(|key| !key.is_empty());
    keys.dedup();
    keys
}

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

/// The words of a name or a path that are long enough to tell people apart.
pub fn telling_words(text: &str) -> impl Iterator<Item = String> {
    text.split(|c: char| !c.is_alphanumeric()).map(squashed).filter(|word| word.chars().count() >= 3)
}

/// Whether a longer name has all the words of `name` in a row, as `hw-team_1.zip` has `Team 1`.
pub fn is_within(name: &str, longer: &str) -> bool {
    let words = |text: &str| -> Vec<String> {
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
    };
    let (sought, all) = (words(name), words(longer));
    // A lone letter or digit is in many names by chance.
    name.len() >= 3
        && !sought.is_empty()
        && all.len() > sought.len()
        && all.windows(sought.len()).any(|run| run == sought)
}

/// Whether `name` may be `other`, mistyped. Numbers that differ at all are different people's.
pub fn is_slip_for(name: &str, other: &str) -> bool {
    let digits = |text: &str| folded(&text.chars().filter(char::is_ascii_digit).collect::<String>());
    if digits(name) != digits(other) {
        return false;
    }
    let typed = squashed(name);
    let most_slips = (typed.chars().count() / 5).max(1);
    keys(other, Closeness::Rotated).iter().any(|meant| strsim::osa_distance(meant, &typed) <= most_slips)
}

/// Whether one name is made wholly of words of the other, as when a middle name is left out.
pub fn is_part_of_either(left: &str, right: &str) -> bool {
    is_made_of(left, right) || is_made_of(right, left)
}

fn is_made_of(name: &str, fuller: &str) -> bool {
    let mut parts: Vec<String> = fuller.split([' ', ',', '-']).map(squashed).filter(|part| !part.is_empty()).collect();
    // The longest first, so that `ann` is not taken out of `annabel`.
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let mut rest = squashed(name);
    for part in parts {
        rest = rest.replacen(&part, " ", 1);
    }
    rest.trim().is_empty()
}
