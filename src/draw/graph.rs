//! What a diagram shows, before anything has a place.

use indexmap::IndexMap;

use crate::model::{Alphabet, Automaton, Form, Language, StateId, Symbol};
use crate::syntax::write;

/// Above this many states or arrows no effort goes into the layout, since a table reads better.
const MOST_STATES: usize = 30;
const MOST_ARROWS: usize = 120;
/// Above this many states and symbols on moves, no graph is built just to see whether it is small.
const MOST_PARTS: usize = 1000;

/// All the moves from one state to another.
#[derive(Clone, Debug)]
pub struct Arrow {
    pub from: StateId,
    pub to: StateId,
    /// A PDA's has a line for each move.
    pub label: String,
}

impl Arrow {
    pub(super) fn is_loop(&self) -> bool {
        self.from == self.to
    }
}

/// An automaton ready to be drawn: each move has one symbol, and parallel moves share an arrow.
pub struct Graph {
    pub automaton: Automaton,
    pub arrows: Vec<Arrow>,
}

impl Graph {
    /// The graph of an automaton or a PDA.
    pub fn of(language: &Language) -> Option<Self> {
        match &language.form {
            Form::Automaton(automaton) => Some(Self::new(automaton, &language.alphabet)),
            Form::Pushdown(pda) => {
                let (automaton, labels) = write::labelled(pda, &language.alphabet);
                Some(Self::with_labels(&automaton, &|word| labels.spell(word), "\n"))
            }
            Form::Grammar(_) | Form::Regex(_) | Form::Description(_) => None,
        }
    }

    /// As [`Self::of`], if it is small enough to read as a picture.
    pub fn if_small(language: &Language) -> Option<Self> {
        let automaton = language.form.control()?;
        let symbols: usize = automaton.moves.iter().map(|step| step.label.len()).sum();
        if automaton.states.len() + symbols > MOST_PARTS {
            return None;
        }
        Self::of(language).filter(Self::is_small)
    }

    pub fn new(automaton: &Automaton, alphabet: &Alphabet) -> Self {
        Self::with_labels(automaton, &|word| drawn_word(word, alphabet), ", ")
    }

    fn with_labels(automaton: &Automaton, spell: &dyn Fn(&[Symbol]) -> String, separator: &str) -> Self {
        // A long label is kept whole in the student's own layout, which has no place for more states.
        let is_placed = automaton.states.iter().all(|state| state.position.is_some());
        let automaton = if is_placed { automaton.clone() } else { automaton.with_short_labels() };

        let mut words_between: IndexMap<(StateId, StateId), Vec<&[Symbol]>> = IndexMap::new();
        for step in &automaton.moves {
            words_between.entry((step.from, step.to)).or_default().push(&step.label);
        }
        let mut arrows = Vec::with_capacity(words_between.len());
        for ((from, to), mut words) in words_between {
            words.sort_unstable();
            let spelled: Vec<String> = words.into_iter().map(spell).collect();
            arrows.push(Arrow { from, to, label: spelled.join(separator) });
        }
        Self { automaton, arrows }
    }

    pub(super) fn is_small(&self) -> bool {
        self.automaton.states.len() <= MOST_STATES && self.arrows.len() <= MOST_ARROWS
    }
}

fn drawn_word(word: &[Symbol], alphabet: &Alphabet) -> String {
    if word.len() > 1 { alphabet.spell(word) } else { write::drawn_label(word.first().copied(), alphabet) }
}
