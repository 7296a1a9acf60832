//! The models as text that Nerode reads back with the same meaning, and with only that meaning.

mod automaton;
mod description;
pub mod english;
mod grammar;
pub mod jff;
mod pushdown;
mod regex;
pub mod toml;

pub use automaton::{drawn_label, list, list_with, table, table_cells};
pub use description::description;
pub use grammar::{grammar, rule_lines};
pub use pushdown::labelled;
pub use regex::regex;

use std::ops::Deref;

use unicode_width::UnicodeWidthStr;

use super::text::characters;
use crate::model::{Alphabet, Form, Language};

/// The form's usual text notation. A description has none, and must be converted first.
pub fn text(language: &Language) -> Option<String> {
    match &language.form {
        Form::Automaton(automaton) => Some(list(automaton, &language.alphabet)),
        Form::Grammar(rules) => Some(grammar(rules, &language.alphabet)),
        Form::Regex(expression) => Some(regex(expression, &language.alphabet) + "\n"),
        Form::Pushdown(pda) => Some(pushdown::pushdown(pda, &language.alphabet)),
        Form::Description(_) => None,
    }
}

/// `name` in quotation marks that are not a symbol.
fn quote(name: &str, alphabet: &Alphabet) -> String {
    match alphabet.find("\"").is_some() && alphabet.find("'").is_none() && !name.contains(['\'', ' ']) {
        true => format!("'{name}'"),
        false => format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"")),
    }
}

/// Whether a symbol is one character that no notation gives a meaning to.
fn is_plain(name: &str) -> bool {
    name.parse().is_ok_and(is_plain_letter)
}

fn is_plain_letter(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || (c.is_alphabetic()
            && c < '\u{1D400}'
            && !"ΣØøφΦ".contains(c)
            && !characters::EPSILON_LETTERS.contains(&c)
            && !characters::is_look_alike(c)
            && !('\u{FF00}'..='\u{FFEF}').contains(&c))
}

/// Rows of cells, each column as wide as its widest cell.
pub fn aligned<Cell: Deref<Target = str>>(rows: &[Vec<Cell>], gap: &str) -> Vec<String> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<usize> = (0..columns)
        .map(|column| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max().unwrap_or(0))
        .collect();
    let line = |row: &Vec<Cell>| {
        let mut line = String::with_capacity(widths.iter().map(|width| width + gap.len()).sum());
        for (index, (cell, width)) in row.iter().zip(&widths).enumerate() {
            line.extend([if index == 0 { "" } else { gap }, cell]);
            line.extend(std::iter::repeat_n(' ', width - cell.width()));
        }
        line.truncate(line.trim_end().len());
        line
    };
    rows.iter().map(line).collect()
}

/// The ways to start a comment that `alphabet` has not claimed, the usual one first.
pub fn comment_marks(alphabet: Option<&Alphabet>) -> impl Iterator<Item = &'static str> {
    let is_claimed =
        move |mark: &str| alphabet.into_iter().flat_map(Alphabet::names).any(|name| name.contains(&mark[..1]));
    ["#", "//", "%"].into_iter().filter(move |mark| !is_claimed(mark))
}
