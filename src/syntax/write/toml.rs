//! Answers as TOML files.

use indexmap::IndexMap;

use crate::model::{Alphabet, Automaton, Form, Language};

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

/// `None` for a description, which is never an answer.
pub fn answer(language: &Language) -> Option<String> {
    let alphabet = &language.alphabet;
    Some(match &language.form {
        Form::Automaton(machine) => {
            // A key has no quoting of its own, so only an alphabet can say that it is one symbol.
            let is_plain = alphabet.names().all(|name| super::is_plain(name) || matches!(name, "+" | "-"));
            let declaration =
                if is_plain { String::new() } else { format!("alphabet = {}\n\n", strings(alphabet.names())) };
            declaration + &automaton(machine, alphabet, "automaton")
        }
        Form::Grammar(grammar) => format!("grammar = {}\n", string(&super::grammar(grammar, alphabet))),
        Form::Regex(regex) => format!("regex = {}\n", string(&super::regex(regex, alphabet))),
        Form::Pushdown(_) => format!("pda = {}\n", string(&super::text(language)?)),
        Form::Description(_) => return None,
    })
}

/// The automaton as the tables `[heading]` and `[heading.transitions]`.
pub fn automaton(automaton: &Automaton, alphabet: &Alphabet, heading: &str) -> String {
    let automaton = automaton.with_short_labels();
    let one_or_list = |names: Vec<&str>| if let [only] = names[..] { string(only) } else { strings(names) };
    let mut lines = vec![
        format!("[{heading}]"),
        format!("start = {}", one_or_list(automaton.starts.iter().map(|&id| automaton.name(id)).collect())),
        format!(
            "accept = {}",
            strings(automaton.ids().filter(|&id| automaton.accepts(id)).map(|id| automaton.name(id)))
        ),
        format!("\n[{heading}.transitions]"),
    ];
    for (state, moves) in automaton.states.iter().zip(automaton.outgoing()) {
        let mut targets: IndexMap<_, Vec<&str>> = IndexMap::new();
        moves
            .iter()
            .for_each(|step| targets.entry(step.label.first().copied()).or_default().push(automaton.name(step.to)));
        targets.sort_keys();
        let cell = |(symbol, targets): (Option<_>, _)| {
            format!(
                "{} = {}",
                key(symbol.map_or(alphabet.epsilon(), |symbol| alphabet.name(symbol))),
                one_or_list(targets)
            )
        };
        let cells: Vec<String> = targets.into_iter().map(cell).collect();
        lines.push(format!(
            "{} = {}",
            key(&state.name),
            if cells.is_empty() { "{}".to_owned() } else { format!("{{ {} }}", cells.join(", ")) }
        ));
    }
    lines.join("\n") + "\n"
}
