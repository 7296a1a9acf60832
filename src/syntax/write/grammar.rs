//! Grammars, written so that no body splits two ways.

use std::collections::HashSet;

use super::{is_plain, quote};
use crate::model::{Alphabet, Grammar, Item, fresh_name};

/// Each variable's name as written: bare if it is a capital with an index, else in angle brackets.
fn variable_names(grammar: &Grammar, alphabet: &Alphabet) -> Vec<String> {
    let all: HashSet<&str> = grammar.variables.iter().map(|(name, _)| name.as_str()).collect();
    let is_bare = |name: &str| {
        let index = name.strip_prefix(|c: char| c.is_ascii_uppercase());
        // `S1` is safe unless `S` and `1` are both names too.
        let splits = (1..name.len()).any(|at| {
            name.get(..at).is_some_and(|stem| all.contains(stem) && alphabet.prefixes(&name[at..]).next().is_some())
        });
        index.is_some_and(|index| {
            index.chars().all(|c| {
                c.is_ascii_digit() || matches!(c, '_' | '₀'..='₉') || (c == '\'' && alphabet.names().all(is_plain))
            })
        }) && !splits
            && alphabet.prefixes(name).next().is_none()
    };
    let mut taken = HashSet::new();
    let written = |(name, _): &(String, _)| {
        let inner: String = name
            .chars()
            .filter(|&c| c.is_ascii_alphanumeric() || is_plain(&c.to_string()) || matches!(c, '_' | ',' | '₀'..='₉'))
            .map(|c| if c == ',' { '_' } else { c })
            .take(40)
            .collect();
        let inner = if inner.is_empty() { "X".to_owned() } else { inner };
        let first = if is_bare(name) { name.clone() } else { format!("<{inner}>") };
        let chosen =
            fresh_name(std::iter::once(first).chain((2..).map(|number| format!("<{inner}_{number}>"))), |name| {
                taken.contains(name)
            });
        taken.insert(chosen.clone());
        chosen
    };
    grammar.variables.iter().map(written).collect()
}

/// Each head with its bodies, the start variable first, and the variables that have no rules.
fn parts(grammar: &Grammar, alphabet: &Alphabet) -> (Vec<(String, Vec<String>)>, Vec<String>) {
    let names = variable_names(grammar, alphabet);
    let terminal = |name: &str| {
        let is_bare = (is_plain(name) && !name.starts_with(char::is_uppercase))
            || matches!(name, "+" | "*" | "(" | ")" | "[" | "]" | "." | "!" | "?" | "@");
        if is_bare || (name == "-" && alphabet.find(">").is_none()) { name.to_owned() } else { quote(name, alphabet) }
    };
    let body = |items: &[Item]| {
        let written = |item: &Item| match *item {
            Item::Terminal(symbol) => terminal(alphabet.name(symbol)),
            Item::Variable(variable) => names[variable.index()].clone(),
        };
        let parts: Vec<String> = items.iter().map(written).collect();
        // Spaces keep `S` and `1` from reading as `S1`, and `e p s` from reading as the empty word.
        let joins = items.windows(2).any(|pair| pair[0].variable().is_some() && pair[1].terminal().is_some())
            && names.iter().any(|name| name.len() > 1);
        let spells_epsilon = ["eps", "epsilon", "lambda"].iter().any(|word| word.eq_ignore_ascii_case(&parts.concat()));
        let spaced = joins
            || spells_epsilon
            || alphabet.has_long_symbols()
            || parts.iter().any(|part| part.starts_with(['"', '\'', '<']));
        if parts.is_empty() { alphabet.epsilon().to_owned() } else { parts.join(if spaced { " " } else { "" }) }
    };
    let by_head = grammar.by_head();
    let order = std::iter::once(grammar.start).chain(grammar.ids().filter(|&id| id != grammar.start));
    let (defined, undefined): (Vec<_>, Vec<_>) = order.partition(|id| !by_head[id.index()].is_empty());
    let line = |id: crate::model::Variable| {
        (names[id.index()].clone(), by_head[id.index()].iter().map(|rule| body(&rule.body)).collect())
    };
    (defined.into_iter().map(line).collect(), undefined.iter().map(|id| names[id.index()].clone()).collect())
}

/// One line for each variable that has rules, with `arrow` after its head.
pub fn rule_lines(grammar: &Grammar, alphabet: &Alphabet, arrow: &str) -> Vec<String> {
    parts(grammar, alphabet).0.iter().map(|(head, bodies)| format!("{head} {arrow} {}", bodies.join(" | "))).collect()
}

pub fn grammar(grammar: &Grammar, alphabet: &Alphabet) -> String {
    let (defined, undefined) = parts(grammar, alphabet);
    let mut lines = Vec::new();
    if !grammar.rules.iter().any(|rule| rule.head == grammar.start) {
        lines.push(format!("start: {}", undefined[0]));
    }
    if !undefined.is_empty() {
        let all: Vec<&str> = defined.iter().map(|(head, _)| head).chain(&undefined).map(String::as_str).collect();
        lines.push(format!("variables: {}", all.join(", ")));
    }
    lines.extend(rule_lines(grammar, alphabet, "->"));
    lines.join("\n") + "\n"
}
