//! Transition lists and tables.

use std::collections::BTreeMap;

use super::columns::aligned;
use super::quoting::{double_quoted, is_plain, is_plain_letter, is_subscript, quote, spells_epsilon};
use crate::model::{Alphabet, Automaton, Move, StateId, Symbol};
use crate::syntax::text::scan;

/// One symbol or ε, as it stands in a move's label.
pub fn label(symbol: Option<Symbol>, alphabet: &Alphabet) -> String {
    let Some(symbol) = symbol else { return alphabet.epsilon().to_owned() };
    let name = alphabet.name(symbol);
    if is_plain(name) || matches!(name, "+" | "." | "@" | "!" | "?") { name.to_owned() } else { quote(name, alphabet) }
}

/// One symbol or ε on an arrow of a diagram, in quotes only where it would be misread without.
pub fn drawn_label(symbol: Option<Symbol>, alphabet: &Alphabet) -> String {
    if let Some(symbol) = symbol
        && is_clear_on_an_arrow(alphabet.name(symbol), alphabet)
    {
        return alphabet.name(symbol).to_owned();
    }
    label(symbol, alphabet)
}

fn is_clear_on_an_arrow(name: &str, alphabet: &Alphabet) -> bool {
    if let Ok(c) = name.parse::<char>() {
        return c.is_ascii_punctuation() && !",\"'\\{}".contains(c);
    }
    let starts_with_another = alphabet.prefixes(name).any(|(_, len)| len < name.len());
    let is_keyword = spells_epsilon(name) || name.eq_ignore_ascii_case("start");
    scan::is_name(name) && !starts_with_another && !is_keyword
}

/// Each state's name as it is written.
fn state_names(automaton: &Automaton) -> Vec<String> {
    let mut names = Vec::with_capacity(automaton.states.len());
    for state in &automaton.states {
        let name = state.name.as_str();
        let is_bare = is_word(name) || is_set_of_words(name) || name == "∅";
        names.push(if is_bare { name.to_owned() } else { double_quoted(name) });
    }
    names
}

fn is_word(name: &str) -> bool {
    name.starts_with(is_plain_letter)
        && name.chars().all(|c| is_plain_letter(c) || is_subscript(c))
        && !name.eq_ignore_ascii_case("none")
}

fn is_set_of_words(name: &str) -> bool {
    let Some(members) = scan::enclosed(name, '{', '}') else { return false };
    members.split(',').all(is_word)
}

pub fn list(automaton: &Automaton, alphabet: &Alphabet) -> String {
    list_with(automaton, &|symbol| label(symbol, alphabet))
}

/// The line of a transition list that declares `alphabet`.
pub fn alphabet_line(alphabet: &Alphabet) -> String {
    let symbols: Vec<String> = alphabet.symbols().map(|symbol| label(Some(symbol), alphabet)).collect();
    format!("alphabet: {}", symbols.join(", "))
}

/// A move that reads at most one symbol.
struct ShortMove {
    from: StateId,
    symbol: Option<Symbol>,
    to: StateId,
}

/// A transition list in which `label` spells each symbol.
pub fn list_with(automaton: &Automaton, label: &dyn Fn(Option<Symbol>) -> String) -> String {
    let automaton = automaton.with_short_labels();
    let names = state_names(&automaton);
    let mut moves = Vec::with_capacity(automaton.moves.len());
    for step in &automaton.moves {
        moves.push(ShortMove { from: step.from, symbol: step.label.first().copied(), to: step.to });
    }
    moves.sort_by_key(|step| (step.from, step.symbol));

    let mut text = String::with_capacity(64 + 16 * moves.len());
    // A state with no moves of its own would otherwise lose its place, or be lost.
    let states_with_moves = moves.chunk_by(|left, right| left.from == right.from).count();
    if states_with_moves < names.len() {
        text += &states_line(&names);
    }
    text.extend(["start: ", &listed(&names, automaton.starts.iter().copied()), "\n"]);
    let accepting = listed(&names, automaton.ids().filter(|&id| automaton.accepts(id)));
    let gap = if accepting.is_empty() { "" } else { " " };
    text.extend(["accept:", gap, &accepting, "\n"]);

    for line in moves.chunk_by(|left, right| left.from == right.from && left.symbol == right.symbol) {
        let first = &line[0];
        text.extend([&names[first.from.index()], " ", &label(first.symbol), " -> ", &names[first.to.index()]]);
        for step in &line[1..] {
            text.extend([", ", &names[step.to.index()]]);
        }
        text.push('\n');
    }
    text
}

fn states_line(names: &[String]) -> String {
    match names {
        // Without a second pair of braces, it would be read as the set of the states.
        [only] if only.starts_with('{') => format!("states: {{{only}}}\n"),
        _ => format!("states: {}\n", names.join(", ")),
    }
}

fn listed(names: &[String], states: impl Iterator<Item = StateId>) -> String {
    let names: Vec<&str> = states.map(|id| names[id.index()].as_str()).collect();
    names.join(", ")
}

/// The header and the rows of an automaton's table.
pub fn table_cells(automaton: &Automaton, alphabet: &Alphabet) -> Vec<Vec<String>> {
    let automaton = automaton.with_short_labels();
    let names = state_names(&automaton);
    let mut columns: Vec<Option<Symbol>> = alphabet.symbols().map(Some).collect();
    if automaton.has_epsilon_moves() || columns.is_empty() {
        columns.push(None);
    }
    let mut header = vec![String::new()];
    header.extend(columns.iter().map(|&symbol| label(symbol, alphabet)));

    // Where states are named like sets, braces cannot also list several targets.
    let has_set_names = names.iter().any(|name| name.starts_with('{'));
    let mut rows = vec![header];
    for (id, moves) in automaton.ids().zip(automaton.outgoing()) {
        let start_mark = if automaton.starts.contains(&id) { "->" } else { "  " };
        let accept_mark = if automaton.accepts(id) { "*" } else { " " };
        let mut row = Vec::with_capacity(1 + columns.len());
        row.push(format!("{start_mark}{accept_mark}{}", names[id.index()]));

        let targets = targets_by_symbol(&moves, |target| &names[target.index()]);
        for symbol in &columns {
            row.push(match targets.get(symbol) {
                None => "-".to_owned(),
                Some(targets) if targets.len() == 1 || has_set_names => targets.join(","),
                Some(targets) => format!("{{{}}}", targets.join(",")),
            });
        }
        rows.push(row);
    }
    rows
}

/// The names of the states that some short moves lead to, under what they read.
pub fn targets_by_symbol<'n>(
    moves: &[&Move],
    name: impl Fn(StateId) -> &'n str,
) -> BTreeMap<Option<Symbol>, Vec<&'n str>> {
    let mut targets: BTreeMap<_, Vec<&str>> = BTreeMap::new();
    for step in moves {
        targets.entry(step.label.first().copied()).or_default().push(name(step.to));
    }
    targets
}

pub fn table(automaton: &Automaton, alphabet: &Alphabet) -> String {
    aligned(&table_cells(automaton, alphabet), "  ").join("\n") + "\n"
}
