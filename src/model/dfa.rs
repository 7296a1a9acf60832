//! A deterministic automaton as a flat table, and anything that can be walked like one.

use fixedbitset::FixedBitSet;

use super::{Automaton, Budget, Nfa, NfaBuilder, OverBudget, StateId, Symbol};

/// A complete DFA that starts in [`Dfa::START`].
///
/// Two canonical DFAs over one alphabet are `==` exactly when their languages are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    symbols: usize,
    /// Row by row: state `q` moves on symbol `a` to `next[q * symbols + a]`.
    next: Vec<StateId>,
    accepting: FixedBitSet,
}

impl Dfa {
    pub const START: StateId = StateId(0);

    /// `accepting` has one bit, and `next` one row, for each state.
    pub fn new(symbols: usize, next: Vec<StateId>, accepting: FixedBitSet) -> Self {
        assert_eq!(next.len(), accepting.len() * symbols, "a DFA's table is complete");
        Self { symbols, next, accepting }
    }

    /// The DFA on the states `0..states` with the given transition function.
    pub fn tabulate(
        states: usize,
        symbols: usize,
        mut next: impl FnMut(usize, Symbol) -> usize,
        accepts: impl Fn(usize) -> bool,
    ) -> Self {
        let mut table = Vec::with_capacity(states * symbols);
        let mut accepting = FixedBitSet::with_capacity(states);
        for state in 0..states {
            table.extend(Symbol::all(symbols).map(|symbol| StateId::new(next(state, symbol))));
            accepting.set(state, accepts(state));
        }
        Self::new(symbols, table, accepting)
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn symbols(&self) -> usize {
        self.symbols
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::all(self.len())
    }

    #[inline]
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state.index() * self.symbols..][..self.symbols]
    }

    #[inline]
    pub fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        self.row(state)[symbol.index()]
    }

    #[inline]
    pub fn accepts(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// The rejecting state that loops on every symbol. A minimal DFA has no other dead state.
    pub fn trap(&self) -> Option<StateId> {
        self.ids().find(|&state| !self.accepts(state) && self.row(state).iter().all(|&to| to == state))
    }

    /// How many states a minimal DFA has, not counting its dead one.
    pub fn live_states(&self) -> usize {
        self.len() - usize::from(self.trap().is_some())
    }

    /// For a DFA whose states are all reachable.
    pub fn accepts_nothing(&self) -> bool {
        self.ids().all(|state| !self.accepts(state))
    }

    pub fn complement(mut self) -> Self {
        self.accepting.toggle_range(..);
        self
    }

    /// The same states with only some of the table's columns: symbol `a` moves as `old_symbol(a)` did.
    pub fn with_symbols(&self, symbols: usize, old_symbol: impl Fn(Symbol) -> Symbol) -> Self {
        let next = |state, symbol| self.next(StateId::new(state), old_symbol(symbol)).index();
        Self::tabulate(self.len(), symbols, next, |state| self.accepts(StateId::new(state)))
    }

    pub fn to_nfa(&self) -> Nfa {
        let mut builder = NfaBuilder::with_states(self.len());
        for state in self.ids() {
            for symbol in Symbol::all(self.symbols) {
                builder.add_move(state, Some(symbol), self.next(state, symbol));
            }
        }
        builder.finish(self.symbols, [Self::START], self.accepting.ones().map(StateId::new))
    }

    /// The same DFA with a name for each state.
    pub fn to_automaton(&self, name: impl Fn(StateId) -> String) -> Automaton {
        let mut automaton = Automaton { starts: vec![Self::START], ..Automaton::default() };
        for state in self.ids() {
            automaton.add_state(name(state), self.accepts(state));
            for symbol in Symbol::all(self.symbols) {
                automaton.add_move(state, Some(symbol), self.next(state, symbol));
            }
        }
        automaton
    }
}

/// A deterministic machine, perhaps infinite, whose states may be made as they are reached.
///
/// States are numbered densely from [`Dfa::START`]. `None` is a state from which nothing is
/// accepted; a symbol outside the machine's alphabet leads there.
pub trait Recognizer {
    fn step(&mut self, state: StateId, symbol: Symbol, budget: &mut Budget) -> Result<Option<StateId>, OverBudget>;

    fn is_accepting(&self, state: StateId) -> bool;
}

impl Recognizer for &Dfa {
    fn step(&mut self, state: StateId, symbol: Symbol, _: &mut Budget) -> Result<Option<StateId>, OverBudget> {
        Ok(self.row(state).get(symbol.index()).copied())
    }

    fn is_accepting(&self, state: StateId) -> bool {
        self.accepts(state)
    }
}
