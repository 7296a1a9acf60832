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
    if may_have_raw_control(&json) { with_controls_escaped(&json) } else { json }
}

/// Only some bytes are looked at: in UTF-8, each control character that JSON lets through starts with one of them.
fn may_have_raw_control(json: &str) -> bool {
    let bytes = json.as_bytes();
    let mut suspects = memchr::memchr3_iter(0xC2, 0xE2, 0xEF, bytes).chain(memchr::memchr_iter(0x7F, bytes));
    suspects.any(|at| json[at..].starts_with(is_control))
}

fn with_controls_escaped(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for c in json.chars() {
        // Of the lower ones, only the line ends of the layout are left.
        if c >= '\u{7f}' && is_control(c) {
            escaped += &format!("\\u{:04x}", c as u32);
        } else {
            escaped.push(c);
        }
    }
    escaped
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
        // Nested as in the whole, they get the same indentation.
        let text = json(&Nested { results: outcomes });
        Self(inside_list(&text).unwrap_or("").into())
    }
}

/// What stands between the brackets of `results`; `None` for an empty list, which is closed on its own line.
fn inside_list(json: &str) -> Option<&str> {
    let (_, rest) = json.split_once(OPEN)?;
    rest.strip_suffix("\n}\n")?.strip_suffix(CLOSE)
}

/// Writes the text that [`json`] would give if `frame`, which has no outcomes, had those of `pieces`.
pub fn write_pieces(frame: &Results, pieces: &[Piece], out: &mut dyn std::io::Write) -> std::io::Result<()> {
    let frame = json(frame);
    let (head, tail) = frame.split_once(&format!("{OPEN}]")).expect("the frame has no outcomes");
    write!(out, "{head}{OPEN}")?;
    let mut is_empty = true;
    for Piece(text) in pieces {
        if text.is_empty() {
            continue;
        }
        let separator = if is_empty { "" } else { "," };
        write!(out, "{separator}{text}")?;
        is_empty = false;
    }
    let close = if is_empty { "]" } else { CLOSE };
    write!(out, "{close}{tail}")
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
