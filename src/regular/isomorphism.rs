//! Decides whether two automata, or two grammars, differ only in names and order.
//!
//! Colour refinement settles nearly every pair. Where it leaves a tie, one node is paired with
//! each of its candidates in turn, which is exponential at worst, so the budget applies.

use std::collections::BTreeMap;

use crate::model::{Automaton, Budget, Grammar, Item, OverBudget};

/// Nodes, and labelled facts about them: a move joins two nodes, a rule its head and variables.
pub struct Structure {
    pub nodes: usize,
    /// Sorted, and without repeats.
    pub facts: Vec<Fact>,
}

/// A label, made of symbols' ids and the marks below, and the nodes that it joins.
pub type Fact = (Vec<u32>, Vec<usize>);

pub const START: u32 = u32::MAX;
pub const ACCEPTING: u32 = u32::MAX - 1;
/// Stands, in a rule's label, for the next of its nodes after the head.
pub const VARIABLE: u32 = u32::MAX - 2;

impl From<&Automaton> for Structure {
    fn from(automaton: &Automaton) -> Self {
        let starts = automaton.starts.iter().map(|id| (vec![START], vec![id.index()]));
        let accepting =
            automaton.ids().filter(|&id| automaton.accepts(id)).map(|id| (vec![ACCEPTING], vec![id.index()]));
        let moves = (automaton.moves.iter())
            .map(|step| (step.label.iter().map(|symbol| symbol.0).collect(), vec![step.from.index(), step.to.index()]));
        Self::new(automaton.states.len(), starts.chain(accepting).chain(moves))
    }
}

impl From<&Grammar> for Structure {
    fn from(grammar: &Grammar) -> Self {
        let label = |item: &Item| item.terminal().map_or(VARIABLE, |symbol| symbol.0);
        let rules = grammar.rules.iter().map(|rule| {
            let nodes = std::iter::once(rule.head).chain(rule.variables()).map(|variable| variable.index());
            (rule.body.iter().map(label).collect(), nodes.collect())
        });
        Self::new(grammar.variables.len(), rules.chain([(vec![START], vec![grammar.start.index()])]))
    }
}

impl Structure {
    fn new(nodes: usize, facts: impl Iterator<Item = Fact>) -> Self {
        let mut facts: Vec<_> = facts.collect();
        facts.sort_unstable();
        facts.dedup();
        Self { nodes, facts }
    }
}

pub fn isomorphic(
    left: impl Into<Structure>,
    right: impl Into<Structure>,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    let (left, right) = (left.into(), right.into());
    if (left.nodes, left.facts.len()) != (right.nodes, right.facts.len()) {
        return Ok(false);
    }
    // Both are coloured together, with the right's nodes after the left's.
    let half = left.nodes;
    let shifted = right.facts.into_iter().map(|(label, nodes)| (label, nodes.iter().map(|node| node + half).collect()));
    let both = Structure { nodes: 2 * half, facts: left.facts.into_iter().chain(shifted).collect() };
    let mut pending = vec![vec![0; both.nodes]];
    while let Some(colours) = pending.pop() {
        let colours = refine(&both, colours, budget)?;
        let mut sizes = vec![(0, 0); both.nodes];
        colours[..half].iter().for_each(|&colour| sizes[colour].0 += 1);
        colours[half..].iter().for_each(|&colour| sizes[colour].1 += 1);
        if sizes.iter().any(|(left, right)| left != right) {
            continue;
        }
        // A stable colouring with one node of each colour on each side is itself a renaming.
        let Some(tied) = (0..half).find(|&node| sizes[colours[node]].0 > 1) else { return Ok(true) };
        for candidate in (half..both.nodes).filter(|&node| colours[node] == colours[tied]) {
            budget.spend(2 * both.nodes)?;
            let mut paired = colours.clone();
            (paired[tied], paired[candidate]) = (both.nodes, both.nodes);
            pending.push(paired);
        }
    }
    Ok(false)
}

/// Splits colours by the facts that each node takes part in, until none splits.
fn refine(structure: &Structure, mut colours: Vec<usize>, budget: &mut Budget) -> Result<Vec<usize>, OverBudget> {
    let mut count = 0;
    loop {
        let mut kinds = BTreeMap::new();
        let mut roles = vec![Vec::new(); structure.nodes];
        for (label, nodes) in &structure.facts {
            budget.spend(16 + 4 * (label.len() + nodes.len()))?;
            let fresh = kinds.len();
            let kind =
                *kinds.entry((label, nodes.iter().map(|&node| colours[node]).collect::<Vec<_>>())).or_insert(fresh);
            nodes.iter().enumerate().for_each(|(position, &node)| roles[node].push((kind, position)));
        }
        let mut renamed = BTreeMap::new();
        for (colour, mut roles) in colours.iter_mut().zip(roles) {
            budget.spend(16)?;
            roles.sort_unstable();
            let fresh = renamed.len();
            *colour = *renamed.entry((*colour, roles)).or_insert(fresh);
        }
        if std::mem::replace(&mut count, renamed.len()) == count {
            return Ok(colours);
        }
    }
}
