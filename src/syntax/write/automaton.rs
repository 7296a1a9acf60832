//! Transition lists and tables.

use std::collections::BTreeMap;

use super::{aligned, is_plain, is_plain_letter, quote};
use crate::model::{Alphabet, Automaton, StateId, Symbol};

/// One symbol or ε, as it stands in a move's label.
pub fn label(symbol: Option<Symbol>, alphabet: &Alphabet) -> String {
    match symbol.map(|symbol| alphabet.name(symbol)) {
        None => alphabet.epsilon().to_owned(),
        Some(name) if is_plain(name) || matches!(name, "+" | "." | "@" | "!" | "?") => name.to_owned(),
        Some(name) => quote(name, alphabet),
    }
}

/// One symbol or ε on an arrow of a diagram, in quotes only where it would be misread without.
pub fn drawn_label(symbol: Option<Symbol>, alphabet: &Alphabet) -> String {
    let is_clear = |name: &&str| match name.parse::<char>() {
        Ok(c) => c.is_ascii_punctuation() && !",\"'\\{}".contains(c),
        Err(_) => {
            let splits = alphabet.prefixes(name).any(|(_, len)| len < name.len());
            name.chars().all(|c| c.is_ascii_alphanumeric())
                && !splits
                && !["eps", "epsilon", "lambda", "start"].contains(&name.to_lowercase().as_str())
        }
    };
    symbol.map(|symbol| alphabet.name(symbol)).filter(is_clear).map_or_else(|| label(symbol, alphabet), str::to_owned)
}

fn state_names(automaton: &Automaton) -> Vec<String> {
    let is_word = |name: &str| {
        name.starts_with(is_plain_letter)
            && name.chars().all(|c| is_plain_letter(c) || matches!(c, '_' | '₀'..='₉'))
            && !name.eq_ignore_ascii_case("none")
    };
    let is_set = |name: &str| {
        name.strip_prefix('{')
            .and_then(|name| name.strip_suffix('}'))
            .is_some_and(|members| members.split(',').all(is_word))
    };
    let written = |name: &str| {
        if is_word(name) || is_set(name) || name == "∅" { name.to_owned() } else { quote(name, &Alphabet::default()) }
    };
    automaton.states.iter().map(|state| written(&state.name)).collect()
}

pub fn list(automaton: &Automaton, alphabet: &Alphabet) -> String {
    list_with(automaton, &|symbol| label(symbol, alphabet))
}

/// A transition list in which `label` spells each symbol.
pub fn list_with(automaton: &Automaton, label: &dyn Fn(Option<Symbol>) -> String) -> String {
    let automaton = automaton.with_short_labels();
    let names = state_names(&automaton);
    let join = |states: &mut dyn Iterator<Item = StateId>| {
        states.map(|id| names[id.index()].as_str()).collect::<Vec<_>>().join(", ")
    };
    let mut moves: Vec<_> =
        automaton.moves.iter().map(|step| (step.from, step.label.first().copied(), step.to)).collect();
    moves.sort_by_key(|&(from, symbol, _)| (from, symbol));
    let mut text = String::with_capacity(64 + 16 * moves.len());
    // A state with no moves of its own would otherwise lose its place, or be lost.
    if moves.chunk_by(|left, right| left.0 == right.0).count() < names.len() {
        let all = join(&mut automaton.ids());
        let (open, close) = if names.len() == 1 && all.starts_with('{') { ("{", "}") } else { ("", "") };
        text.extend(["states: ", open, &all, close, "\n"]);
    }
    text.extend(["start: ", &join(&mut automaton.starts.iter().copied()), "\n"]);
    let accepting = join(&mut automaton.ids().filter(|&id| automaton.accepts(id)));
    text.extend(["accept:", if accepting.is_empty() { "" } else { " " }, &accepting, "\n"]);
    for line in moves.chunk_by(|left, right| (left.0, left.1) == (right.0, right.1)) {
        let (from, symbol, first) = line[0];
        text.extend([&names[from.index()], " ", &label(symbol), " -> ", &names[first.index()]]);
        line[1..].iter().for_each(|(.., to)| text.extend([", ", &names[to.index()]]));
        text.push('\n');
    }
    text
}

/// The header and the rows of an automaton's table.
pub fn table_cells(automaton: &Automaton, alphabet: &Alphabet) -> Vec<Vec<String>> {
    let automaton = automaton.with_short_labels();
    let names = state_names(&automaton);
    let with_epsilon = automaton.has_epsilon_moves() || alphabet.len() == 0;
    let columns: Vec<Option<Symbol>> = alphabet.symbols().map(Some).chain(with_epsilon.then_some(None)).collect();
    let mut rows = vec![
        std::iter::once(String::new()).chain(columns.iter().map(|&symbol| label(symbol, alphabet))).collect::<Vec<_>>(),
    ];
    // Where states are named like sets, braces cannot also list several targets.
    let (open, close) = if names.iter().any(|name| name.starts_with('{')) { ("", "") } else { ("{", "}") };
    for (id, moves) in automaton.ids().zip(automaton.outgoing()) {
        let mut targets: BTreeMap<Option<Symbol>, Vec<&str>> = BTreeMap::new();
        moves
            .iter()
            .for_each(|step| targets.entry(step.label.first().copied()).or_default().push(&names[step.to.index()]));
        let cell = |symbol: &Option<Symbol>| match targets.get(symbol).map(Vec::as_slice) {
            None => "-".to_owned(),
            Some([only]) => (*only).to_owned(),
            Some(several) => format!("{open}{}{close}", several.join(",")),
        };
        let marks =
            [if automaton.starts.contains(&id) { "->" } else { "  " }, if automaton.accepts(id) { "*" } else { " " }]
                .concat();
        rows.push(std::iter::once(format!("{marks}{}", names[id.index()])).chain(columns.iter().map(cell)).collect());
    }
    rows
}

pub fn table(automaton: &Automaton, alphabet: &Alphabet) -> String {
    aligned(&table_cells(automaton, alphabet), "  ").join("\n") + "\n"
}
