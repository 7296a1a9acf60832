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

struct Graph {
    out: Vec<BTreeMap<StateId, Regex>>,
    into: Vec<BTreeSet<StateId>>,
}

impl Graph {
    fn add(&mut self, from: StateId, to: StateId, label: &Regex, budget: &mut Budget) -> Result<&Regex, OverBudget> {
        self.into[to.index()].insert(from);
        let arc = self.out[from.index()].entry(to).or_insert(Node::Empty.into());
        budget.spend(64 * (arc.size() + label.size()))?;
        *arc = union(arc, label);
        if arc.depth() > DEEPEST { Err(OverBudget) } else { Ok(arc) }
    }

    /// How much longer the labels get in all if `state` is removed.
    fn weight(&self, state: StateId) -> usize {
        let others = |other: &StateId| *other != state;
        let ins: Vec<usize> = self.into[state.index()]
            .iter()
            .filter(|id| others(id))
            .map(|from| self.out[from.index()][&state].size())
            .collect();
        let outs: Vec<usize> =
            self.out[state.index()].iter().filter(|(id, _)| others(id)).map(|(_, label)| label.size()).collect();
        let own_loop = self.out[state.index()].get(&state).map_or(0, Regex::size);
        ins.iter().sum::<usize>() * outs.len().saturating_sub(1)
            + outs.iter().sum::<usize>() * ins.len().saturating_sub(1)
            + own_loop * (ins.len() * outs.len()).saturating_sub(1)
    }
}

pub fn eliminate(given: &Automaton, budget: &mut Budget) -> Result<StateElimination, OverBudget> {
    let mut states = given.trimmed();
    let mut remaining: Vec<StateId> = states.ids().collect();
    let start = states.add_state(states.unused_name("start"), false);
    let end = states.add_state(states.unused_name("end"), true);
    for old in std::mem::replace(&mut states.starts, vec![start]) {
        states.add_move(start, None, old);
    }
    for &state in &remaining {
        if std::mem::take(&mut states.states[state.index()].accepting) {
            states.add_move(state, None, end);
        }
    }
    let mut graph =
        Graph { out: vec![BTreeMap::new(); states.states.len()], into: vec![BTreeSet::new(); states.states.len()] };
    for step in &states.moves {
        let label = Regex::concat(step.label.iter().map(|&symbol| Node::Symbol(symbol).into()).collect());
        graph.add(step.from, step.to, &label, budget)?;
    }
    let order = std::iter::once(start).chain(remaining.iter().copied());
    let arcs = order
        .flat_map(|from| graph.out[from.index()].iter().map(move |(&to, label)| (from, to, label.clone())))
        .collect();

    let mut removals = Vec::new();
    let mut weights: Vec<usize> = remaining.iter().map(|&state| graph.weight(state)).collect();
    while let Some(at) = (0..remaining.len()).min_by_key(|&at| weights[remaining[at].index()]) {
        budget.spend(remaining.len())?;
        let state = remaining.remove(at);
        let mut outs = std::mem::take(&mut graph.out[state.index()]);
        let mut ins = std::mem::take(&mut graph.into[state.index()]);
        let around = outs.remove(&state).map_or(Node::Epsilon.into(), |own_loop| star(&own_loop));
        ins.remove(&state);
        let mut changed = Arcs::new();
        for &from in &ins {
            let entering = graph.out[from.index()].remove(&state).expect("`into` mirrors `out`");
            for (&to, leaving) in &outs {
                changed.push((from, to, graph.add(from, to, &concat(&[&entering, &around, leaving]), budget)?.clone()));
            }
        }
        for to in outs.keys() {
            graph.into[to.index()].remove(&state);
        }
        for neighbour in ins.iter().chain(outs.keys()).filter(|&&neighbour| neighbour < start) {
            weights[neighbour.index()] = graph.weight(*neighbour);
        }
        removals.push((state, changed));
    }
    let result = graph.out[start.index()].remove(&end).unwrap_or(Node::Empty.into());
    Ok(StateElimination { states, arcs, removals, result })
}
