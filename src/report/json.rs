//! JSON, whole or in pieces that threads can write apart.

use memchr::memmem;
use serde::Serialize;

use crate::grade::{Outcome, Results};
use crate::model::phrase::is_control;

/// Indented JSON. Control characters that JSON would let through are escaped too, for terminals.
pub fn json(value: &impl Serialize) -> String {
    let mut json = serde_json::to_string_pretty(value).expect("results have only string keys") + "\n";
    // A CI runner obeys `##[command]` anywhere in a line of its log.
    if memmem::find(json.as_bytes(), b"##[").is_some() {
        json = json.replace("##[", "##\\u005b");
    }
    // In UTF-8, each of those characters starts with one of these bytes.
    let bytes = json.as_bytes();
    let mut suspects = memchr::memchr3_iter(0xC2, 0xE2, 0xEF, bytes).chain(memchr::memchr_iter(0x7F, bytes));
    if !suspects.any(|at| json[at..].starts_with(is_control)) {
        return json;
    }
    let is_unsafe = |c: char| c >= '\u{7f}' && is_control(c);
    json.chars().map(|c| if is_unsafe(c) { format!("\\u{:04x}", c as u32) } else { c.to_string() }).collect()
}

const OPEN: &str = "\n  \"results\": [";
const CLOSE: &str = "\n  ]";

/// Some outcomes, as they stand in the JSON of whole results.
pub struct Piece(Box<str>);

impl Piece {
    pub fn new(outcomes: &[Outcome]) -> Self {
        #[derive(Serialize)]
        struct Nested<'a> {
            results: &'a [Outcome],
        }
        let text = json(&Nested { results: outcomes });
        let inside = text.split_once(OPEN).and_then(|(_, rest)| rest.strip_suffix("\n}\n")?.strip_suffix(CLOSE));
        Self(inside.unwrap_or("").into())
    }
}

/// Writes the text that [`json`] would give if `frame`, which has no outcomes, had those of `pieces`.
pub fn write_pieces(frame: &Results, pieces: &[Piece], out: &mut dyn std::io::Write) -> std::io::Result<()> {
    let frame = json(frame);
    let (head, tail) = frame.split_once(&format!("{OPEN}]")).expect("the frame has no outcomes");
    write!(out, "{head}{OPEN}")?;
    let mut is_empty = true;
    for Piece(text) in pieces.iter().filter(|piece| !piece.0.is_empty()) {
        write!(out, "{}{text}", if std::mem::take(&mut is_empty) { "" } else { "," })?;
    }
    write!(out, "{}{tail}", if is_empty { "]" } else { CLOSE })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_control_character_is_escaped() {
        for c in ('\0'..='\u{FFFF}').filter(|&c| is_control(c)) {
            let text = json(&format!("ε{c}"));
            assert!(!text.trim_end_matches('\n').contains(is_control), "{c:?}");
            assert_eq!(serde_json::from_str::<String>(&text).unwrap(), format!("ε{c}"));
        }
    }
}
