//! How results look. Nothing here decides anything.
//!
//! Invariant: whatever came from a student reaches each output through that output's own
//! escaping, so it stays text in a terminal, a spreadsheet, a page and a file name.

pub mod bundle;
pub mod diagnostics;
pub mod export;
pub mod feedback;
pub mod folder;
pub mod grades;
pub mod html;
pub mod pack;
pub mod platform;
pub mod screen;
pub mod summary;
pub mod working;

use serde::Serialize;

use crate::model::phrase::is_control;

/// Indented JSON. Control characters that JSON would let through are escaped too, for terminals.
pub fn json(value: &impl Serialize) -> String {
    let mut json = serde_json::to_string_pretty(value).expect("results have only string keys") + "\n";
    // A CI runner obeys `##[command]` anywhere in a line of its log.
    if json.contains("##[") {
        json = json.replace("##[", "##\\u005b");
    }
    let is_unsafe = |c: char| c >= '\u{7f}' && is_control(c);
    let is_plain = |piece: &[u8]| piece.iter().fold(true, |all, &byte| all & (byte < 0x7f));
    if json.as_bytes().chunks(256).all(is_plain) || !json.contains(is_unsafe) {
        return json;
    }
    json.chars().map(|c| if is_unsafe(c) { format!("\\u{:04x}", c as u32) } else { c.to_string() }).collect()
}

/// A score with no more decimals than it needs.
pub fn decimal(number: f64) -> String {
    ((number * 1e6).round() / 1e6 + 0.0).to_string()
}

/// The same text as [`json`] gives, in pieces that are written in parallel.
pub fn json_pieces(mut results: crate::grade::Results) -> Vec<String> {
    use rayon::prelude::*;
    #[derive(Serialize)]
    struct Piece<'a> {
        results: &'a [crate::grade::Outcome],
    }
    let outcomes = std::mem::take(&mut results.results);
    let (frame, (open, close)) = (json(&results), ("\n  \"results\": [", "\n  ]"));
    let Some((head, tail)) = frame.split_once(&format!("{open}]")).filter(|_| !outcomes.is_empty()) else {
        return vec![frame];
    };
    let piece = |(index, chunk): (usize, Vec<_>)| {
        let text = json(&Piece { results: &chunk });
        [if index == 0 { open } else { "," }, &text["{".len() + open.len()..text.len() - close.len() - "\n}\n".len()]]
            .concat()
    };
    let pieces: Vec<String> = outcomes.into_par_iter().chunks(128).enumerate().map(piece).collect();
    std::iter::once(head.to_owned()).chain(pieces).chain([[close, tail].concat()]).collect()
}
