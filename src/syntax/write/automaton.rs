//! Transition lists and tables.

use std::collections::BTreeMap;

use indexmap::IndexMap;

use super::{aligned, is_plain, quote};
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
        name.starts_with(|c: char| is_plain(&c.to_string()))
            && name.chars().all(|c| is_plain(&c.to_string()) || matches!(c, '_' | '₀'..='₉'))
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
    let (names, outgoing) = (state_names(&automaton), automaton.outgoing());
    let join = |states: &mut dyn Iterator<Item = StateId>| {
        states.map(|id| names[id.index()].as_str()).collect::<Vec<_>>().join(", ")
    };
    let mut lines = Vec::new();
    // A state with no moves of its own would otherwise lose its place, or be lost.
    if outgoing.iter().any(Vec::is_empty) {
        let all = join(&mut automaton.ids());
        lines.push(if names.len() == 1 && all.starts_with('{') {
            format!("states: {{{all}}}")
        } else {
            format!("states: {all}")
        });
    }
    lines.push(format!("start: {}", join(&mut automaton.starts.iter().copied())));
    lines.push(
        format!("accept: {}", join(&mut automaton.ids().filter(|&id| automaton.accepts(id)))).trim_end().to_owned(),
    );
    for (name, moves) in names.iter().zip(outgoing) {
        let mut targets: IndexMap<Option<Symbol>, Vec<StateId>> = IndexMap::new();
        moves.iter().for_each(|step| targets.entry(step.label.first().copied()).or_default().push(step.to));
        targets.sort_keys();
        for (symbol, targets) in targets {
            lines.push(format!("{name} {} -> {}", label(symbol), join(&mut targets.into_iter())));
        }
    }
    lines.join("\n") + "\n"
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
