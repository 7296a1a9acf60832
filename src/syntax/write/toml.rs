//! Answers as TOML files.

use super::automaton::targets_by_symbol;
use super::grammar::grammar;
use super::pushdown::pushdown;
use super::quoting::is_plain;
use super::regex::regex;
use crate::model::{Alphabet, Automaton, Form, Language, Move};

/// A TOML string.
pub fn string(text: &str) -> String {
    toml::Value::from(text).to_string()
}

fn key(name: &str) -> String {
    let is_bare = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    // JSON's escapes are TOML's too, and keep the key on one line.
    if is_bare { name.to_owned() } else { serde_json::Value::from(name).to_string() }
}

pub fn strings<'a>(items: impl IntoIterator<Item = &'a str>) -> String {
    format!("[{}]", items.into_iter().map(string).collect::<Vec<_>>().join(", "))
}

fn string_or_list(names: &[&str]) -> String {
    match names {
        [only] => string(only),
        _ => strings(names.iter().copied()),
    }
}

/// `None` for a description, which is never an answer.
pub fn answer(language: &Language) -> Option<String> {
    let alphabet = &language.alphabet;
    Some(match &language.form {
        Form::Automaton(machine) => alphabet_if_needed(alphabet) + &automaton(machine, alphabet, "automaton"),
        Form::Grammar(rules) => format!("grammar = {}\n", string(&grammar(rules, alphabet))),
        Form::Regex(expression) => format!("regex = {}\n", string(&regex(expression, alphabet))),
        Form::Pushdown(pda) => format!("pda = {}\n", string(&pushdown(pda, alphabet))),
        Form::Description(_) => return None,
    })
}

/// A key has no quoting of its own, so only an alphabet can say that it is one symbol.
fn alphabet_if_needed(alphabet: &Alphabet) -> String {
    if alphabet.names().all(|name| is_plain(name) || matches!(name, "+" | "-")) {
        return String::new();
    }
    format!("alphabet = {}\n\n", strings(alphabet.names()))
}

/// The automaton as the tables `[heading]` and `[heading.transitions]`.
pub fn automaton(automaton: &Automaton, alphabet: &Alphabet, heading: &str) -> String {
    let automaton = automaton.with_short_labels();
    let starts: Vec<&str> = automaton.starts.iter().map(|&id| automaton.name(id)).collect();
    let accepting = automaton.states.iter().filter(|state| state.accepting).map(|state| state.name.as_str());
    let mut lines = vec![
        format!("[{heading}]"),
        format!("start = {}", string_or_list(&starts)),
        format!("accept = {}", strings(accepting)),
        format!("\n[{heading}.transitions]"),
    ];
    for (state, moves) in automaton.states.iter().zip(automaton.outgoing()) {
        lines.push(format!("{} = {}", key(&state.name), inline_table(&moves, &automaton, alphabet)));
    }
    lines.join("\n") + "\n"
}

/// The moves of one state, as in `{ a = "q1", b = ["q0", "q2"] }`.
fn inline_table(moves: &[&Move], automaton: &Automaton, alphabet: &Alphabet) -> String {
    if moves.is_empty() {
        return "{}".to_owned();
    }
    let mut entries = Vec::new();
    for (symbol, targets) in targets_by_symbol(moves, |target| automaton.name(target)) {
        let read = match symbol {
            Some(symbol) => alphabet.name(symbol),
            None => alphabet.epsilon(),
        };
        entries.push(format!("{} = {}", key(read), string_or_list(&targets)));
    }
    format!("{{ {} }}", entries.join(", "))
}
