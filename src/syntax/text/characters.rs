//! Characters that look like others: what word processors and other keyboards make of plain text.

use unicode_normalization::UnicodeNormalization;

use super::{Text, scan};

/// These are the empty word wherever they stand.
pub const EPSILON_LETTERS: [char; 11] = ['ε', 'ϵ', 'λ', 'Λ', 'ɛ', '∈', '∊', 'Ɛ', 'ԑ', 'ℇ', 'ℰ'];

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2064}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}' | '\u{AD}' | '\u{FE0E}' | '\u{FE0F}')
}

/// The plain spelling of a space or quotation mark.
fn plain_punctuation(c: char) -> Option<&'static str> {
    Some(match c {
        _ if is_invisible(c) => "",
        _ if c.is_whitespace() && !c.is_ascii() => " ",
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
        // Full-width forms, and the italic letters of equation editors.
        '\u{FF01}'..='\u{FF5E}' | '\u{1D400}'..='\u{1D7FF}' | 'ℎ' => {
            return Some(std::iter::once(c).nfkc().collect());
        }
        _ => plain_punctuation(c)?,
    };
    Some(plain.to_owned())
}

/// The Latin letter that a Cyrillic or Greek one cannot be told from.
pub fn latin_twin(c: char) -> Option<char> {
    const TWINS: &str = "аесорхуАВСЕНКМОРТХЅΑΒΕΖΗΙΚΜΝΟΡΤΥΧο";
    const LATIN: &str = "aecopxyABCEHKMOPTXSABEZHIKMNOPTYXo";
    TWINS.chars().zip(LATIN.chars()).find_map(|(twin, latin)| (twin == c).then_some(latin))
}

/// Whether `c` would be replaced by another character, were it not in the alphabet.
pub fn is_look_alike(c: char) -> bool {
    look_alike(c).is_some()
}

/// Composes a letter with its accents, so that both spellings of `é` are one symbol.
pub fn composed(rest: &str) -> Option<(usize, Option<String>)> {
    let cluster = scan::cluster(rest);
    (!cluster.is_ascii() && !unicode_normalization::is_nfc(cluster))
        .then(|| (cluster.len(), Some(cluster.nfc().collect())))
}

/// A state's name or a symbol, from a format that has its own quoting.
pub fn name(text: &str, claims: impl Fn(char) -> bool) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let visible = text.chars().filter(|&c| !is_invisible(c) || claims(c));
    visible.map(|c| if c.is_whitespace() && !c.is_ascii() && !claims(c) { ' ' } else { c }).nfc().collect()
}

/// Plain spaces and quotation marks: all that a format with its own grammar can safely be given.
pub fn punctuation(text: &Text<'_>, claims: impl Fn(char) -> bool) -> Text<'static> {
    text.rewrite(|_, rest| {
        let c = rest.chars().next()?;
        let plain = plain_punctuation(c).filter(|_| !claims(c));
        plain.map(|plain| (c.len_utf8(), Some(plain.to_owned()))).or_else(|| composed(rest))
    })
}
