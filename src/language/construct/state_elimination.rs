//! `state-elimination`: an automaton to a regex.
//!
//! The state whose removal adds least to the labels goes first (Delgado and Morais). The result
//! can still be exponentially long, so the budget applies.

use std::collections::{BTreeMap, BTreeSet};

use super::simplify::{concat, star, union};
use crate::model::{Automaton, Budget, Node, OverBudget, Regex, StateId};

/// Arcs labelled with regexes; there is at most one from any state to another.
pub type Arcs = Vec<(StateId, StateId, Regex)>;

#[derive(Clone, Debug)]
pub struct StateElimination {
    /// The given automaton's useful states, then a fresh start and a fresh accepting state.
    pub states: Automaton,
    pub arcs: Arcs,
    /// Each state removed, with the arcs that its removal made or changed.
    pub removals: Vec<(StateId, Arcs)>,
    pub result: Regex,
}

/// Labels deeper than this would not be read back, and would strain the stack.
const DEEPEST: usize = 200;

pub fn eliminate(given: &Automaton, budget: &mut Budget) -> Result<StateElimination, OverBudget> {
    let mut states = given.trimmed();
    let mut remaining: Vec<StateId> = states.ids().collect();
    let (start, end) = add_start_and_end(&mut states);
    let mut graph = Graph::of(&states, budget)?;
    let mut arcs = graph.arcs_from(start);
    for &state in &remaining {
        arcs.extend(graph.arcs_from(state));
    }

    let mut removals = Vec::new();
    let mut weights: Vec<usize> = remaining.iter().map(|&state| graph.weight(state)).collect();
    // Of several that weigh least, the first goes.
    while let Some(at) = (0..remaining.len()).min_by_key(|&at| weights[remaining[at].index()]) {
        budget.spend(remaining.len())?;
        let state = remaining.remove(at);
        let neighbours = graph.neighbours(state);
        let changed = graph.remove(state, budget)?;
        removals.push((state, changed));
        // No other state's arcs have changed.
        for neighbour in neighbours {
            if neighbour != start && neighbour != end {
                weights[neighbour.index()] = graph.weight(neighbour);
            }
        }
    }
    let result = graph.out[start.index()].remove(&end).unwrap_or(Node::Empty.into());
    Ok(StateElimination { states, arcs, removals, result })
}

/// Adds the only start state and the only accepting state, joined to the old ones by ε-moves.
fn add_start_and_end(automaton: &mut Automaton) -> (StateId, StateId) {
    let old_states = automaton.ids();
    let start = automaton.add_state(automaton.unused_name("start"), false);
    let end = automaton.add_state(automaton.unused_name("end"), true);
    let old_starts = std::mem::replace(&mut automaton.starts, vec![start]);
    for state in old_starts {
        automaton.add_move(start, None, state);
    }
    for state in old_states {
        if automaton.accepts(state) {
            automaton.states[state.index()].accepting = false;
            automaton.add_move(state, None, end);
        }
    }
    (start, end)
}

struct Graph {
    /// For each state, the label of its arc to each target.
    out: Vec<BTreeMap<StateId, Regex>>,
    /// For each state, those with an arc to it.
    into: Vec<BTreeSet<StateId>>,
}

impl Graph {
    fn of(automaton: &Automaton, budget: &mut Budget) -> Result<Self, OverBudget> {
        let states = automaton.states.len();
        let mut graph = Self { out: vec![BTreeMap::new(); states], into: vec![BTreeSet::new(); states] };
        for step in &automaton.moves {
            let symbols = step.label.iter().map(|&symbol| Node::Symbol(symbol).into()).collect();
            graph.add(step.from, step.to, &Regex::concat(symbols), budget)?;
        }
        Ok(graph)
    }

    /// Adds `label` as an alternative on the arc, and returns the arc's whole label.
    fn add(&mut self, from: StateId, to: StateId, label: &Regex, budget: &mut Budget) -> Result<&Regex, OverBudget> {
        self.into[to.index()].insert(from);
        let arc = self.out[from.index()].entry(to).or_insert(Node::Empty.into());
        budget.spend(64 * (arc.size() + label.size()))?;
        *arc = union(arc, label);
        if arc.depth() > DEEPEST { Err(OverBudget) } else { Ok(arc) }
    }

    fn arcs_from(&self, from: StateId) -> Arcs {
        self.out[from.index()].iter().map(|(&to, label)| (from, to, label.clone())).collect()
    }

    /// The other states with an arc to or from `state`.
    fn neighbours(&self, state: StateId) -> BTreeSet<StateId> {
        let mut neighbours = self.into[state.index()].clone();
        neighbours.extend(self.out[state.index()].keys());
        neighbours.remove(&state);
        neighbours
    }

    /// How much longer the labels get in all if `state` is removed.
    fn weight(&self, state: StateId) -> usize {
        let mut entering = Vec::new();
        for &from in &self.into[state.index()] {
            if from != state {
                entering.push(self.out[from.index()][&state].size());
            }
        }
        let mut leaving = Vec::new();
        let mut loop_size = 0;
        for (&to, label) in &self.out[state.index()] {
            if to == state {
                loop_size = label.size();
            } else {
                leaving.push(label.size());
            }
        }
        // Each label is copied once for each path through the state that it lies on, and is there once already.
        entering.iter().sum::<usize>() * leaving.len().saturating_sub(1)
            + leaving.iter().sum::<usize>() * entering.len().saturating_sub(1)
            + loop_size * (entering.len() * leaving.len()).saturating_sub(1)
    }

    /// Replaces each path through `state` with an arc, and returns the arcs that this made or changed.
    fn remove(&mut self, state: StateId, budget: &mut Budget) -> Result<Arcs, OverBudget> {
        let mut outs = std::mem::take(&mut self.out[state.index()]);
        let mut ins = std::mem::take(&mut self.into[state.index()]);
        let around = match outs.remove(&state) {
            Some(label) => star(&label),
            None => Node::Epsilon.into(),
        };
        ins.remove(&state);

        let mut changed = Arcs::new();
        for from in ins {
            let entering = self.out[from.index()].remove(&state).expect("`into` mirrors `out`");
            for (&to, leaving) in &outs {
                let path = concat(&[&entering, &around, leaving]);
                let label = self.add(from, to, &path, budget)?;
                changed.push((from, to, label.clone()));
            }
        }
        for to in outs.keys() {
            self.into[to.index()].remove(&state);
        }
        Ok(changed)
    }
}
