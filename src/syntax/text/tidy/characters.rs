//! Characters that look like others: what word processors and other keyboards make of plain text.

use unicode_normalization::UnicodeNormalization;

use crate::syntax::parts::reader::Reader;
use crate::syntax::text::{Text, scan};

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
fn look_alike(c: char) -> Option<String> {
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
fn latin_twin(c: char) -> Option<char> {
    const TWINS: &str = "аесорхуАВСЕНКМОРТХЅΑΒΕΖΗΙΚΜΝΟΡΤΥΧο";
    const LATIN: &str = "aecopxyABCEHKMOPTXSABEZHIKMNOPTYXo";
    TWINS.chars().zip(LATIN.chars()).find_map(|(twin, latin)| (twin == c).then_some(latin))
}

/// `text` with each look-alike as the plain character, outside quotes.
pub fn plain(text: &Text<'_>, reader: &Reader<'_>) -> Text<'static> {
    let claims = |c: char| reader.claims_char(c);
    // A twin is a slip only in a text that has the Latin letter too, or whose alphabet has.
    let mut has_letter = [false; 128];
    text.as_str().bytes().filter(u8::is_ascii).for_each(|byte| has_letter[usize::from(byte)] = true);
    text.rewrite(|_, rest| {
        if let Some((content, len)) = crate::syntax::text::tidy::quotation(reader, rest) {
            let is_tidy = name(&content, claims) == content;
            return Some((len, (!is_tidy).then(|| name(&rest[..len], claims))));
        }
        let c = rest.chars().next()?;
        if c.is_ascii() || claims(c) {
            return composed(rest);
        }
        if let Some(latin) = latin_twin(c)
            && reader.options.is_answer
            && (claims(latin) || has_letter[latin as usize])
        {
            return Some((c.len_utf8(), Some(latin.to_string())));
        }
        look_alike(c).map(|plain| (c.len_utf8(), Some(plain))).or_else(|| composed(rest))
    })
}

/// Whether `c` would be replaced by another character, were it not in the alphabet.
pub fn is_look_alike(c: char) -> bool {
    look_alike(c).is_some()
}

/// Composes a letter with its accents, so that both spellings of `é` are one symbol.
fn composed(rest: &str) -> Option<(usize, Option<String>)> {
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
