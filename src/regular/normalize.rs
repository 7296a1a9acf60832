//! Turns automata and regexes, as written, into flat NFAs.

use crate::model::{Alphabet, Automaton, Budget, Nfa, NfaBuilder, Node, OverBudget, Regex, StateId};

/// The automaton's states keep their ids; long labels add states after them.
pub fn automaton_nfa(automaton: &Automaton, symbols: usize) -> Nfa {
    let mut builder = NfaBuilder::with_states(automaton.states.len());
    for step in &automaton.moves {
        builder.add_path(step.from, &step.label, step.to);
    }
    builder.finish(symbols, automaton.starts.iter().copied(), automaton.ids().filter(|&id| automaton.accepts(id)))
}

/// An NFA whose size is linear in the regex with its repetitions written out.
pub fn regex_nfa(regex: &Regex, alphabet: &Alphabet, budget: &mut Budget) -> Result<Nfa, OverBudget> {
    let mut builder = NfaBuilder::default();
    let start = builder.add_state();
    let end = builder.add_state();
    connect(&mut builder, start, regex, end, alphabet, budget)?;
    Ok(builder.finish(alphabet.len(), [start], [end]))
}

/// Adds paths from `from` to `to` that spell the regex's words.
///
/// No move enters `from` or leaves `to`, which is why alternatives can share them.
fn connect(
    builder: &mut NfaBuilder,
    mut from: StateId,
    regex: &Regex,
    to: StateId,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    budget.spend(8)?;
    match &regex.node {
        Node::Empty => {}
        Node::Epsilon => builder.add_move(from, None, to),
        Node::Symbol(_) | Node::AnyBut(_) => {
            for symbol in regex.leaf_symbols(alphabet) {
                budget.spend(4)?;
                builder.add_move(from, Some(symbol), to);
            }
        }
        Node::Union(parts) => {
            for part in parts {
                connect(builder, from, part, to, alphabet, budget)?;
            }
        }
        Node::Concat(parts) => {
            for part in parts {
                let next = builder.add_state();
                connect(builder, from, part, next, alphabet, budget)?;
                from = next;
            }
            builder.add_move(from, None, to);
        }
        Node::Repeat { inner, min, max } => {
            // Without a maximum, the last required copy is the loop itself.
            for copies in 0..max.unwrap_or(min.saturating_sub(1)) {
                if copies >= *min {
                    builder.add_move(from, None, to);
                }
                let next = builder.add_state();
                connect(builder, from, inner, next, alphabet, budget)?;
                from = next;
            }
            if max.is_none() {
                // The loop has states of its own, since no move may enter `from` or leave `to`.
                let enter = builder.add_state();
                let leave = builder.add_state();
                connect(builder, enter, inner, leave, alphabet, budget)?;
                builder.add_move(from, None, enter);
                builder.add_move(leave, None, enter);
                builder.add_move(leave, None, to);
            }
            if max.is_some() || *min == 0 {
                builder.add_move(from, None, to);
            }
        }
    }
    Ok(())
}
