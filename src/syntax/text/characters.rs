//! Characters that look like others: what word processors and other keyboards make of plain text.

use unicode_normalization::UnicodeNormalization;

use super::{Edit, Text, scan};

/// These are the empty word wherever they stand.
pub const EPSILON_LETTERS: [char; 11] = ['ε', 'ϵ', 'λ', 'Λ', 'ɛ', '∈', '∊', 'Ɛ', 'ԑ', 'ℇ', 'ℰ'];

/// How far each full-width form is from the ASCII character that it stands for.
const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;

fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{AD}' // The soft hyphen.
        | '\u{200B}'..='\u{200F}' // Spaces of no width, joiners and marks of direction.
        | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' // Changes of direction.
        | '\u{2060}'..='\u{2064}' // The word joiner and the invisible operators.
        | '\u{FE0E}' | '\u{FE0F}' // The choice between text and emoji.
        | '\u{FEFF}' // The byte-order mark.
    )
}

fn is_odd_space(c: char) -> bool {
    c.is_whitespace() && !c.is_ascii()
}

/// The ASCII character that `c` is the wide form of, as East Asian keyboards type it.
pub fn from_full_width(c: char) -> Option<char> {
    match c {
        '！'..='～' => char::from_u32(u32::from(c) - FULL_WIDTH_OFFSET),
        _ => None,
    }
}

/// The plain spelling of a space or quotation mark.
fn plain_punctuation(c: char) -> Option<&'static str> {
    Some(match c {
        _ if is_invisible(c) => "",
        _ if is_odd_space(c) => " ",
        '‘' | '’' | '‚' | '′' | '´' | 'ʼ' => "'",
        '“' | '”' | '„' | '«' | '»' => "\"",
        _ => return None,
    })
}

/// The plain spelling of a character that looks like part of a notation.
pub fn look_alike(c: char) -> Option<String> {
    let plain = match c {
        _ if "→⟶⇒⟹⇾↦⟼➔➙➛➜➝➞➟➡⮕⭢⇢⇨🡒🡢🡪￫▶►▷⊳".contains(c) => "->",
        // Word's Wingdings and Symbol fonts keep their glyphs among the private code points.
        '\u{F0E0}' | '\u{F0E8}' | '\u{F0AE}' | '\u{F0DE}' => "->",
        '\u{F065}' | '\u{F0CE}' => "ε",
        '\u{F06C}' | '\u{F04C}' => "λ",
        '\u{F064}' => "δ",
        '\u{F053}' | '\u{F0E5}' => "Σ",
        '\u{F0C8}' => "∪",
        '\u{F0C6}' => "∅",
        '\u{F07C}' | '\u{F0BD}' | '\u{F0EF}' => "|",
        '\u{F02A}' => "*",
        '\u{F02B}' => "+",
        '\u{F0B7}' | '\u{F0D7}' => "·",
        '\u{F020}' => " ",
        '←' | '⟵' => "<-",
        '↔' | '⟷' => "<->",
        '–' | '—' | '−' | '‐' | '‑' | '‒' | '─' => "-",
        '∣' | '│' | '┃' | '¦' | 'ǀ' | '⏐' | '❘' | '⎪' | '⎮' | '∥' | '‖' => "|",
        '∗' | '⋆' | '✱' | '✲' | '⁎' | '★' | '﹡' | '٭' | '⁕' | '✳' => "*",
        '″' => "''",
        '⟨' | '〈' | '‹' => "<",
        '⟩' | '〉' | '›' => ">",
        '⩴' | '≔' => "::=",
        '⋃' | '∨' | '⋁' | 'ᴜ' => "∪",
        '∑' | 'Ʃ' => "Σ",
        '⌀' | '⦰' => "∅",
        '∆' => "Δ",
        'ϕ' => "φ",
        '⟂' => "⊥",
        '∂' | 'ẟ' => "δ",
        '∖' => "-",
        '⁄' | '∕' => "/",
        '∶' => ":",
        '、' => ",",
        '。' => ".",
        '∙' | '⋅' | '∘' | '•' | '◦' | '○' | '●' | '・' => "·",
        _ if let Some(ascii) = from_full_width(c) => return Some(ascii.to_string()),
        // The italic letters of equation editors.
        '\u{1D400}'..='\u{1D7FF}' | 'ℎ' => return Some(std::iter::once(c).nfkc().collect()),
        _ => plain_punctuation(c)?,
    };
    Some(plain.to_owned())
}

/// The Latin letter that a Cyrillic or Greek one cannot be told from.
pub fn latin_twin(c: char) -> Option<char> {
    const TWINS: &str = "аесорхуАВСЕНКМОРТХЅΑΒΕΖΗΙΚΜΝΟΡΤΥΧο";
    const LATIN: &str = "aecopxyABCEHKMOPTXSABEZHIKMNOPTYXo";
    let index = TWINS.chars().position(|twin| twin == c)?;
    LATIN.chars().nth(index)
}

/// Whether `c` would be replaced by another character, were it not in the alphabet.
pub fn is_look_alike(c: char) -> bool {
    look_alike(c).is_some()
}

/// Composes a letter with its accents, so that both spellings of `é` are one symbol.
pub fn composed(rest: &str) -> Edit {
    let cluster = scan::cluster(rest);
    if cluster.is_ascii() || unicode_normalization::is_nfc(cluster) {
        return None;
    }
    Some((cluster.len(), Some(cluster.nfc().collect())))
}

/// A state's name or a symbol, from a format that has its own quoting.
pub fn name(text: &str, claims: impl Fn(char) -> bool) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let visible = text.chars().filter(|&c| !is_invisible(c) || claims(c));
    let plainly_spaced = visible.map(|c| if is_odd_space(c) && !claims(c) { ' ' } else { c });
    plainly_spaced.nfc().collect()
}

/// As [`name`], where no alphabet is known yet. It keeps the zero-width joiner, which can hold an emoji together.
pub fn name_with_joiners(text: &str) -> String {
    name(text, |c| c == '\u{200D}')
}

/// Plain spaces and quotation marks: all that a format with its own grammar can safely be given.
pub fn punctuation(text: &Text<'_>, claims: impl Fn(char) -> bool) -> Text<'static> {
    text.rewrite(|_, rest| {
        let c = rest.chars().next()?;
        if let Some(plain) = plain_punctuation(c)
            && !claims(c)
        {
            return Some((c.len_utf8(), Some(plain.to_owned())));
        }
        composed(rest)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn full_width_forms_are_narrowed_as_unicode_says() {
        for wide in '\u{FF01}'..='\u{FF5E}' {
            assert_eq!(look_alike(wide), Some(std::iter::once(wide).nfkc().collect()));
        }
        assert_eq!(from_full_width('\u{FF00}'), None);
        assert_eq!(from_full_width('\u{FF5F}'), None);
    }
}
