//! Which names may stand bare in every notation, and how the others are quoted.

use crate::model::Alphabet;
use crate::syntax::text::characters;

/// Letters that a reader may take for the whole alphabet, or for the empty set.
const SET_LETTERS: &str = "ΣØøφΦ";
/// The styled letters of equation editors begin here.
const FIRST_STYLED_LETTER: char = '\u{1D400}';
const WIDE_AND_NARROW_FORMS: std::ops::RangeInclusive<char> = '\u{FF00}'..='\u{FFEF}';

/// Runs of letters that a reader takes for the empty word, in any case.
const EPSILON_WORDS: [&str; 3] = ["eps", "epsilon", "lambda"];

/// `name` in quotation marks that are not a symbol.
pub fn quote(name: &str, alphabet: &Alphabet) -> String {
    let only_single_is_free = alphabet.find("\"").is_some() && alphabet.find("'").is_none();
    if only_single_is_free && !name.contains(['\'', ' ']) { format!("'{name}'") } else { double_quoted(name) }
}

pub fn double_quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// Whether a symbol is one character that no notation gives a meaning to.
pub fn is_plain(name: &str) -> bool {
    name.parse().is_ok_and(is_plain_letter)
}

pub fn is_plain_letter(c: char) -> bool {
    if c.is_ascii_alphanumeric() {
        return true;
    }
    c.is_alphabetic()
        && c < FIRST_STYLED_LETTER
        && !SET_LETTERS.contains(c)
        && !characters::EPSILON_LETTERS.contains(&c)
        && !characters::is_look_alike(c)
        && !WIDE_AND_NARROW_FORMS.contains(&c)
}

/// Whether `c` starts or is part of a subscript, as in `q_1` and `q₁`.
pub fn is_subscript(c: char) -> bool {
    matches!(c, '_' | '₀'..='₉')
}

pub fn spells_epsilon(text: &str) -> bool {
    EPSILON_WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}
