//! `prefix`: the DFA for the words that start with a given word.

use crate::model::{Automaton, Dfa, Symbol, Word};

#[derive(Clone, Debug)]
pub struct Prefix {
    pub prefix: Word,
    /// State i stands for the first i symbols; a dead state, if one is needed, is last.
    /// Its moves are the cells of the table, in the order filled.
    pub result: Automaton,
}

pub fn prefix(prefix: Word, symbols: usize) -> Prefix {
    let last = prefix.len();
    let dead = last + 1;
    // A word can go wrong only if there is a symbol to expect, and another to read in its place.
    let needs_dead = last > 0 && symbols > 1;
    let next = |state: usize, symbol| match prefix.get(state) {
        Some(&wanted) if wanted == symbol => state + 1,
        Some(_) => dead,
        None => state,
    };
    let dfa = Dfa::tabulate(dead + usize::from(needs_dead), symbols, next, |state| state == last);
    let result =
        dfa.to_automaton(|state| if state.index() == dead { "dead".to_owned() } else { format!("q{}", state.0) });
    Prefix { prefix, result }
}

/// The word w for which a minimal DFA's language is wΣ*, if there is one.
pub fn prefix_of(minimal: &Dfa) -> Option<Word> {
    let trap = minimal.trap();
    let mut state = Dfa::START;
    let mut word = Word::new();
    while !minimal.accepts(state) {
        let mut onward = Symbol::all(minimal.symbols()).filter(|&symbol| Some(minimal.next(state, symbol)) != trap);
        // Every state but the trap is live, so a path without a choice reaches acceptance.
        let symbol = onward.next()?;
        if onward.next().is_some() {
            return None;
        }
        word.push(symbol);
        state = minimal.next(state, symbol);
    }
    let accepts_any_rest = minimal.row(state).iter().all(|&to| to == state);
    accepts_any_rest.then_some(word)
}
