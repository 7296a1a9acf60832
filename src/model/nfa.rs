//! A nondeterministic automaton as flat tables.

use fixedbitset::FixedBitSet;

use super::{Rows, StateId, Symbol};

/// The label of an ε-move; it sorts after every symbol.
const EPSILON: Symbol = Symbol(u32::MAX);

#[derive(Clone, Debug)]
pub struct Nfa {
    symbols: usize,
    starts: Vec<StateId>,
    accepting: FixedBitSet,
    /// A row for each state, sorted by label.
    moves: Rows<(Symbol, StateId)>,
    is_deterministic: bool,
}

impl Nfa {
    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn symbols(&self) -> usize {
        self.symbols
    }

    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    pub fn accepts(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    fn row(&self, state: StateId) -> &[(Symbol, StateId)] {
        self.moves.row(state.index())
    }

    /// The moves out of `state`, with `None` for ε.
    pub fn moves(&self, state: StateId) -> impl Iterator<Item = (Option<Symbol>, StateId)> {
        self.row(state).iter().map(|&(label, to)| ((label != EPSILON).then_some(label), to))
    }

    /// Where `state` moves on `label`, with `None` for ε.
    #[inline]
    pub fn targets(&self, state: StateId, label: Option<Symbol>) -> impl Iterator<Item = StateId> {
        let row = self.row(state);
        let wanted = label.unwrap_or(EPSILON);
        let first = row.partition_point(|&(label, _)| label < wanted);
        row[first..].iter().take_while(move |&&(label, _)| label == wanted).map(|&(_, to)| to)
    }

    pub fn is_deterministic(&self) -> bool {
        self.is_deterministic
    }

    /// The automaton for the same words spelled backwards.
    pub fn reversed(&self) -> Self {
        let mut builder = NfaBuilder::with_states(self.len());
        for state in StateId::all(self.len()) {
            for (label, to) in self.moves(state) {
                builder.add_move(to, label, state);
            }
        }
        builder.finish(self.symbols, self.accepting.ones().map(StateId::new), self.starts.iter().copied())
    }
}

#[derive(Debug, Default)]
pub struct NfaBuilder {
    states: usize,
    moves: Vec<(StateId, Symbol, StateId)>,
}

impl NfaBuilder {
    pub fn with_states(states: usize) -> Self {
        Self { states, moves: Vec::with_capacity(2 * states) }
    }

    pub fn add_state(&mut self) -> StateId {
        self.states += 1;
        StateId::new(self.states - 1)
    }

    pub fn add_move(&mut self, from: StateId, label: Option<Symbol>, to: StateId) {
        self.moves.push((from, label.unwrap_or(EPSILON), to));
    }

    /// Adds a path that spells `word`, through fresh states.
    #[inline]
    pub fn add_path(&mut self, mut from: StateId, word: &[Symbol], to: StateId) {
        for &symbol in &word[..word.len().saturating_sub(1)] {
            let next = self.add_state();
            self.add_move(from, Some(symbol), next);
            from = next;
        }
        self.add_move(from, word.last().copied(), to);
    }

    pub fn finish(
        self,
        symbols: usize,
        starts: impl IntoIterator<Item = StateId>,
        accepting: impl IntoIterator<Item = StateId>,
    ) -> Nfa {
        let mut moves = Rows::new(self.states, self.moves.iter().map(|&(from, label, to)| (from.index(), (label, to))));
        moves.sort_and_dedup();
        let mut bits = FixedBitSet::with_capacity(self.states);
        bits.extend(accepting.into_iter().map(StateId::index));
        let starts: Vec<StateId> = starts.into_iter().collect();
        let is_deterministic = starts.len() == 1 && (0..self.states).all(|state| has_no_choice(moves.row(state)));
        Nfa { symbols, starts, accepting: bits, moves, is_deterministic }
    }
}

/// Whether a sorted row has no ε-move, which would come last, and no label twice.
fn has_no_choice(row: &[(Symbol, StateId)]) -> bool {
    if let Some(&(EPSILON, _)) = row.last() {
        return false;
    }
    row.windows(2).all(|pair| pair[0].0 != pair[1].0)
}
