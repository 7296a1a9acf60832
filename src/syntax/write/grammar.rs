//! Grammars, written so that no body splits two ways.

use std::collections::HashSet;

use super::quoting::{is_plain, is_plain_letter, is_subscript, quote, spells_epsilon};
use crate::model::{Alphabet, Grammar, Item, Rule, Variable};

/// The most characters that are kept of a name in angle brackets.
const LONGEST_BRACKETED_NAME: usize = 40;

pub fn grammar(grammar: &Grammar, alphabet: &Alphabet) -> String {
    let writer = Writer::new(grammar, alphabet);
    let mut lines = Vec::new();
    // Otherwise the first head would be taken for the start.
    if !writer.has_rules(grammar.start) {
        lines.push(format!("start: {}", writer.name(grammar.start)));
    }
    let (defined, undefined): (Vec<_>, Vec<_>) = start_first(grammar).partition(|&id| writer.has_rules(id));
    if !undefined.is_empty() {
        let all: Vec<&str> = defined.iter().chain(&undefined).map(|&id| writer.name(id)).collect();
        lines.push(format!("variables: {}", all.join(", ")));
    }
    lines.extend(writer.rule_lines("->"));
    lines.join("\n") + "\n"
}

/// One line for each variable that has rules, with `arrow` after its head.
pub fn rule_lines(grammar: &Grammar, alphabet: &Alphabet, arrow: &str) -> Vec<String> {
    Writer::new(grammar, alphabet).rule_lines(arrow)
}

/// Every variable, with the start moved to the front.
pub fn start_first(grammar: &Grammar) -> impl Iterator<Item = Variable> {
    std::iter::once(grammar.start).chain(grammar.ids().filter(|&id| id != grammar.start))
}

struct Writer<'a> {
    grammar: &'a Grammar,
    alphabet: &'a Alphabet,
    /// Each variable's, as written.
    names: Vec<String>,
    has_long_names: bool,
    by_head: Vec<Vec<&'a Rule>>,
}

impl<'a> Writer<'a> {
    fn new(grammar: &'a Grammar, alphabet: &'a Alphabet) -> Self {
        let names = variable_names(grammar, alphabet);
        let has_long_names = names.iter().any(|name| name.len() > 1);
        Self { grammar, alphabet, names, has_long_names, by_head: grammar.by_head() }
    }

    fn name(&self, variable: Variable) -> &str {
        &self.names[variable.index()]
    }

    fn has_rules(&self, variable: Variable) -> bool {
        !self.by_head[variable.index()].is_empty()
    }

    fn rule_lines(&self, arrow: &str) -> Vec<String> {
        let mut lines = Vec::new();
        for head in start_first(self.grammar) {
            if self.has_rules(head) {
                let bodies: Vec<String> = self.by_head[head.index()].iter().map(|rule| self.body(&rule.body)).collect();
                lines.push(format!("{} {arrow} {}", self.name(head), bodies.join(" | ")));
            }
        }
        lines
    }

    fn body(&self, items: &[Item]) -> String {
        if items.is_empty() {
            return self.alphabet.epsilon().to_owned();
        }
        let parts: Vec<String> = items.iter().map(|&item| self.item(item)).collect();
        let unspaced = parts.concat();
        // Spaces keep `S` and `1` from reading as `S1`, and `e p s` from reading as the empty word.
        let has_terminal_after_variable =
            items.windows(2).any(|pair| matches!(pair, [Item::Variable(_), Item::Terminal(_)]));
        let needs_spaces = (has_terminal_after_variable && self.has_long_names)
            || spells_epsilon(&unspaced)
            || self.alphabet.has_long_symbols()
            || parts.iter().any(|part| part.starts_with(['"', '\'', '<']));
        if needs_spaces { parts.join(" ") } else { unspaced }
    }

    fn item(&self, item: Item) -> String {
        match item {
            Item::Terminal(symbol) => terminal(self.alphabet.name(symbol), self.alphabet),
            Item::Variable(variable) => self.name(variable).to_owned(),
        }
    }
}

fn terminal(name: &str, alphabet: &Alphabet) -> String {
    let is_bare = match name {
        "+" | "*" | "(" | ")" | "[" | "]" | "." | "!" | "?" | "@" => true,
        // With a `>` it could make an arrow.
        "-" => alphabet.find(">").is_none(),
        // A capital would be taken for a variable.
        _ => is_plain(name) && !name.starts_with(char::is_uppercase),
    };
    if is_bare { name.to_owned() } else { quote(name, alphabet) }
}

/// Each variable's name as written: bare if it is a capital with an index, else in angle brackets.
fn variable_names(grammar: &Grammar, alphabet: &Alphabet) -> Vec<String> {
    let originals: HashSet<&str> = grammar.ids().map(|id| grammar.name(id)).collect();
    let mut taken = HashSet::new();
    let mut names = Vec::with_capacity(grammar.variables.len());
    for (original, _) in &grammar.variables {
        let is_bare = is_capital_with_index(original, alphabet) && !splits(original, &originals, alphabet);
        let stem = bracketed_stem(original);
        let mut name = if is_bare { original.clone() } else { format!("<{stem}>") };
        // Two names may differ only in characters that were dropped.
        let mut number = 1;
        while taken.contains(&name) {
            number += 1;
            name = format!("<{stem}_{number}>");
        }
        taken.insert(name.clone());
        names.push(name);
    }
    names
}

fn is_capital_with_index(name: &str, alphabet: &Alphabet) -> bool {
    let [b'A'..=b'Z', ..] = name.as_bytes() else { return false };
    // A prime is safe only where no terminal is written in quotes.
    name[1..].chars().all(|c| c.is_ascii_digit() || is_subscript(c) || (c == '\'' && alphabet.names().all(is_plain)))
}

/// Whether `name` starts with a terminal, or with a variable and a terminal: `S1` is safe unless `S` and `1` are
/// both names too.
fn splits(name: &str, variables: &HashSet<&str>, alphabet: &Alphabet) -> bool {
    for (at, _) in name.char_indices() {
        let (stem, rest) = name.split_at(at);
        if (stem.is_empty() || variables.contains(stem)) && alphabet.prefixes(rest).next().is_some() {
            return true;
        }
    }
    false
}

/// As much of `name` as is safe between angle brackets.
fn bracketed_stem(name: &str) -> String {
    let with_underscores = name.chars().map(|c| if c == ',' { '_' } else { c });
    let safe = with_underscores.filter(|&c| is_plain_letter(c) || is_subscript(c));
    let stem: String = safe.take(LONGEST_BRACKETED_NAME).collect();
    if stem.is_empty() { "X".to_owned() } else { stem }
}
