//! PDAs, as automata whose labels say what is popped and pushed.

use smallvec::smallvec;

use super::automaton::{label, list_with};
use super::quoting::{double_quoted, is_plain};
use crate::model::{Acceptance, Alphabet, Automaton, Move, Pushdown, Symbol};

/// The PDA's states and moves, with each whole label, such as `a, Z / AZ`, for one symbol.
pub fn labelled(pda: &Pushdown, alphabet: &Alphabet) -> (Automaton, Alphabet) {
    let mut automaton = Automaton { moves: Vec::new(), ..pda.control.clone() };
    let mut labels = Alphabet::default();
    for (step, change) in pda.moves() {
        let read = if step.label.len() > 1 {
            alphabet.spell(&step.label).replace(' ', "")
        } else {
            label(step.label.first().copied(), alphabet)
        };
        let pop = stack_word(&change.pop, &pda.stack);
        let push = stack_word(&change.push, &pda.stack);
        let whole = labels.append(&format!("{read}, {pop} / {push}"));
        automaton.moves.push(Move { label: smallvec![whole], ..*step });
    }
    (automaton, labels)
}

/// A transition list.
pub fn pushdown(pda: &Pushdown, alphabet: &Alphabet) -> String {
    let initial: Vec<String> = pda.initial_stack.iter().map(|&symbol| stack_symbol(symbol, &pda.stack)).collect();
    let initial = if initial.is_empty() { "ε".to_owned() } else { initial.join(" ") };
    let convention = if pda.acceptance == Acceptance::EmptyStack { "accept by: empty stack\n" } else { "" };
    let (automaton, labels) = labelled(pda, alphabet);
    let moves = list_with(&automaton, &|symbol| match symbol {
        Some(symbol) => labels.name(symbol).to_owned(),
        None => String::new(),
    });
    format!("stack: {initial}\n{convention}{moves}")
}

fn stack_word(word: &[Symbol], stack: &Alphabet) -> String {
    if word.is_empty() {
        return "ε".to_owned();
    }
    let names: Vec<String> = word.iter().map(|&symbol| stack_symbol(symbol, stack)).collect();
    let separator = if names.iter().any(|name| needs_spaces(name)) { " " } else { "" };
    names.join(separator)
}

/// Spaces keep `Z` and `0` from reading as `Z0`, and letters from spelling `eps` or `lambda`.
fn needs_spaces(written: &str) -> bool {
    matches!(written.as_bytes(), [_, _, ..] | [b'0'..=b'9' | b'p' | b'm'])
}

fn stack_symbol(symbol: Symbol, stack: &Alphabet) -> String {
    let name = stack.name(symbol);
    // A bare `e` could be the empty word.
    let is_bare = (is_plain(name) && name != "e") || name == "$";
    if is_bare { name.to_owned() } else { double_quoted(name) }
}
