//! The models as text that Nerode reads back with the same meaning, and with only that meaning.

mod automaton;
mod columns;
mod description;
pub mod english;
mod grammar;
pub mod jff;
mod pushdown;
mod quoting;
mod regex;
pub mod toml;

pub use automaton::{alphabet_line, drawn_label, list, list_with, table, table_cells};
pub use columns::aligned;
pub use description::description;
pub use grammar::{grammar, rule_lines};
pub use pushdown::labelled;
pub use regex::regex;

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

/// The ways to start a comment that `alphabet` has not claimed, the usual one first.
pub fn comment_marks(alphabet: Option<&Alphabet>) -> impl Iterator<Item = &'static str> {
    ["#", "//", "%"].into_iter().filter(move |mark| match alphabet {
        Some(alphabet) => !alphabet.names().any(|name| name.contains(&mark[..1])),
        None => true,
    })
}
