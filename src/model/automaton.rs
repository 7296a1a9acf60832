//! A finite automaton as someone wrote or drew it.

use std::collections::HashSet;

use compact_str::CompactString;
use smallvec::{SmallVec, smallvec};

use super::{Rows, Span, Symbol, Word, fresh_name};

id! {
    /// A state's position in its own automaton.
    StateId
}

#[derive(Clone, Debug)]
pub struct State {
    pub name: CompactString,
    pub accepting: bool,
    pub span: Span,
    /// Where the author drew it, in pixels, with y growing downward.
    pub position: Option<(f32, f32)>,
}

#[derive(Clone, Debug)]
pub struct Move {
    pub from: StateId,
    /// Empty for an ε-move; longer than one symbol for a label that is read whole.
    pub label: Word,
    pub to: StateId,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Automaton {
    pub states: Vec<State>,
    pub starts: Vec<StateId>,
    pub moves: Vec<Move>,
}

impl Automaton {
    pub fn add_state(&mut self, name: impl Into<CompactString>, accepting: bool) -> StateId {
        self.states.push(State { name: name.into(), accepting, span: Span::NONE, position: None });
        StateId::new(self.states.len() - 1)
    }

    pub fn add_move(&mut self, from: StateId, label: Option<Symbol>, to: StateId) {
        self.moves.push(Move { from, label: label.into_iter().collect(), to, span: Span::NONE });
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::all(self.states.len())
    }

    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    pub fn name(&self, id: StateId) -> &str {
        &self.state(id).name
    }

    pub fn accepts(&self, id: StateId) -> bool {
        self.state(id).accepting
    }

    /// The moves out of each state, in the order written.
    pub fn outgoing(&self) -> Vec<Vec<&Move>> {
        let mut outgoing = vec![Vec::new(); self.states.len()];
        for step in &self.moves {
            outgoing[step.from.index()].push(step);
        }
        outgoing
    }

    pub(super) fn each_symbol(&mut self, visit: &mut impl FnMut(&mut Symbol)) {
        for step in &mut self.moves {
            for symbol in &mut step.label {
                visit(symbol);
            }
        }
    }

    /// Drops moves that repeat an earlier one: drawing an arrow twice is not nondeterminism.
    pub fn merge_duplicates(&mut self) {
        if self.plainly_has_no_choice() {
            return;
        }
        let key = |index: &usize| {
            let step = &self.moves[*index];
            (step.from, step.to, &step.label)
        };
        // The sort is stable, so of equal moves the first written comes first, and is the one kept.
        let mut order: Vec<usize> = (0..self.moves.len()).collect();
        order.sort_by_key(key);
        let mut repeated = vec![false; order.len()];
        for pair in order.windows(2) {
            repeated[pair[1]] = key(&pair[0]) == key(&pair[1]);
        }
        let mut repeated = repeated.into_iter();
        self.moves.retain(|_| repeated.next() == Some(false));
    }

    /// A test in linear time that spares most DFAs a sort. A false answer says nothing.
    fn plainly_has_no_choice(&self) -> bool {
        // A bit for each symbol. Symbols that share a bit can only make the answer false.
        let mut symbols_read: SmallVec<[u32; 32]> = smallvec![0; self.states.len()];
        for step in &self.moves {
            let [symbol] = step.label[..] else { return false };
            let bit = 1 << (symbol.0 % u32::BITS);
            let read = &mut symbols_read[step.from.index()];
            if *read & bit != 0 {
                return false;
            }
            *read |= bit;
        }
        true
    }

    /// The first two moves that leave one state on one label.
    pub fn clash(&self) -> Option<(&Move, &Move)> {
        self.clashes().into_iter().next()
    }

    /// Pairs of moves that leave one state on one label, by state and then label.
    pub fn clashes(&self) -> Vec<(&Move, &Move)> {
        if self.plainly_has_no_choice() {
            return Vec::new();
        }
        let mut moves: Vec<&Move> = self.moves.iter().filter(|step| !step.label.is_empty()).collect();
        moves.sort_by_key(|&step| (step.from, &step.label));
        moves
            .chunk_by(|left, right| (left.from, &left.label) == (right.from, &right.label))
            .filter_map(|same| Some((same[0], *same.get(1)?)))
            .collect()
    }

    pub fn is_deterministic(&self) -> bool {
        self.starts.len() == 1 && self.moves.iter().all(|step| step.label.len() == 1) && self.clash().is_none()
    }

    pub fn has_epsilon_moves(&self) -> bool {
        self.moves.iter().any(|step| step.label.is_empty())
    }

    /// Whether some word leads to each state.
    pub fn reachable(&self) -> Vec<bool> {
        self.flood(self.starts.iter().copied(), |step| (step.from, step.to))
    }

    /// Whether some word leads from each state to acceptance. The others are dead.
    pub fn live(&self) -> Vec<bool> {
        self.flood(self.ids().filter(|&id| self.accepts(id)), |step| (step.to, step.from))
    }

    /// Breadth-first, since a large automaton's next states can then be fetched from memory together.
    fn flood(&self, seeds: impl Iterator<Item = StateId>, arc: impl Fn(&Move) -> (StateId, StateId)) -> Vec<bool> {
        let arcs = Rows::new(self.states.len(), self.moves.iter().map(&arc).map(|(from, to)| (from.index(), to)));
        let mut seen = vec![false; self.states.len()];
        let mut queue = Vec::with_capacity(self.states.len());
        for seed in seeds {
            if !seen[seed.index()] {
                seen[seed.index()] = true;
                queue.push(seed);
            }
        }
        let mut done = 0;
        while let Some(state) = queue.get(done) {
            for &to in arcs.row(state.index()) {
                if !seen[to.index()] {
                    seen[to.index()] = true;
                    queue.push(to);
                }
            }
            done += 1;
        }
        seen
    }

    /// The automaton on the states that `keep` marks.
    pub fn restricted(&self, keep: &[bool]) -> Self {
        let mut kept = Self::default();
        let mut renumbered = vec![None; self.states.len()];
        for id in self.ids().filter(|id| keep[id.index()]) {
            renumbered[id.index()] = Some(StateId::new(kept.states.len()));
            kept.states.push(self.state(id).clone());
        }
        kept.starts = self.starts.iter().filter_map(|id| renumbered[id.index()]).collect();
        for step in &self.moves {
            if let Some(from) = renumbered[step.from.index()]
                && let Some(to) = renumbered[step.to.index()]
            {
                kept.moves.push(Move { from, to, ..step.clone() });
            }
        }
        kept
    }

    /// The automaton on its start states and the states that lie on an accepting run.
    pub fn trimmed(&self) -> Self {
        let reachable = self.reachable();
        let live = self.live();
        let mut keep: Vec<bool> = self.ids().map(|id| reachable[id.index()] && live[id.index()]).collect();
        for start in &self.starts {
            keep[start.index()] = true;
        }
        let mut trimmed = self.restricted(&keep);
        // A start state is kept even if it is dead, but the moves into it are not.
        let live = trimmed.live();
        trimmed.moves.retain(|step| live[step.to.index()]);
        trimmed
    }

    /// The same automaton with every long label spelled out through fresh states.
    pub fn with_short_labels(&self) -> Self {
        if self.moves.iter().all(|step| step.label.len() <= 1) {
            return self.clone();
        }
        let taken: HashSet<&str> = self.states.iter().map(|state| state.name.as_str()).collect();
        let mut supply = (1..).map(|number| format!("p{number}"));
        let mut short = Self { moves: Vec::new(), ..self.clone() };
        for step in &self.moves {
            let (lead, last) = step.label.split_at(step.label.len().saturating_sub(1));
            let mut from = step.from;
            for &symbol in lead {
                let to = short.add_state(fresh_name(&mut supply, |name| taken.contains(name)), false);
                short.moves.push(Move { from, label: smallvec![symbol], to, span: step.span });
                from = to;
            }
            short.moves.push(Move { from, label: last.into(), to: step.to, span: step.span });
        }
        short
    }

    /// The same automaton with one start state, adding one with ε-moves if need be.
    pub fn with_one_start(&self) -> Self {
        let mut single = self.clone();
        if self.starts.len() != 1 {
            let start = single.add_state(self.unused_name("s"), false);
            for &old in &self.starts {
                single.add_move(start, None, old);
            }
            single.starts = vec![start];
        }
        single
    }

    /// `wanted`, or failing that `wanted` with a number, as no state is named.
    pub fn unused_name(&self, wanted: &str) -> String {
        let taken: HashSet<&str> = self.states.iter().map(|state| state.name.as_str()).collect();
        let numbered = (1..).map(|number| format!("{wanted}{number}"));
        fresh_name(std::iter::once(wanted.to_owned()).chain(numbered), |name| taken.contains(name))
    }

    /// The states' names as a set: `{q0, q2}`, or `∅`.
    pub fn show_set(&self, states: &[StateId]) -> String {
        super::phrase::set(states.iter().map(|&id| self.name(id)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn clashes_and_repeats_are_found_over_any_alphabet() {
        for_seeds(500, |rng| {
            let mut automaton = random_dfa(rng, 3, 2, 0);
            automaton.moves.truncate(rng.usize(..5));
            for _ in 0..rng.usize(..3) {
                let label = [None, Some(0), Some(1), Some(2), Some(32), Some(33)][rng.usize(..6)].map(Symbol);
                automaton.add_move(StateId(rng.u32(..2)), label, StateId(rng.u32(..2)));
            }
            let moves: HashSet<_> =
                automaton.moves.iter().map(|step| (step.from, step.label.clone(), step.to)).collect();
            let reading = moves.iter().filter(|(_, label, _)| !label.is_empty());
            let cells: HashSet<_> = reading.clone().map(|(from, label, _)| (from, label)).collect();
            automaton.merge_duplicates();
            assert_eq!(automaton.moves.len(), moves.len());
            assert_eq!(automaton.clash().is_some(), cells.len() < reading.count());
        });
    }
}
