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
        let mut facts = Vec::new();
        for start in &automaton.starts {
            facts.push((vec![START], vec![start.index()]));
        }
        for state in automaton.ids() {
            if automaton.accepts(state) {
                facts.push((vec![ACCEPTING], vec![state.index()]));
            }
        }
        for step in &automaton.moves {
            let label = step.label.iter().map(|symbol| symbol.0).collect();
            facts.push((label, vec![step.from.index(), step.to.index()]));
        }
        Self::new(automaton.states.len(), facts)
    }
}

impl From<&Grammar> for Structure {
    fn from(grammar: &Grammar) -> Self {
        let mut facts = vec![(vec![START], vec![grammar.start.index()])];
        for rule in &grammar.rules {
            let mut label = Vec::with_capacity(rule.body.len());
            let mut nodes = vec![rule.head.index()];
            for &item in &rule.body {
                match item {
                    Item::Terminal(symbol) => label.push(symbol.0),
                    Item::Variable(variable) => {
                        label.push(VARIABLE);
                        nodes.push(variable.index());
                    }
                }
            }
            facts.push((label, nodes));
        }
        Self::new(grammar.variables.len(), facts)
    }
}

impl Structure {
    fn new(nodes: usize, mut facts: Vec<Fact>) -> Self {
        facts.sort_unstable();
        facts.dedup();
        Self { nodes, facts }
    }

    /// Both as one, with the nodes of `other` after these. Only for colouring, as the facts are not sorted again.
    fn beside(mut self, other: Self) -> Self {
        for (label, nodes) in other.facts {
            self.facts.push((label, nodes.iter().map(|node| self.nodes + node).collect()));
        }
        self.nodes += other.nodes;
        self
    }
}

pub fn isomorphic(
    left: impl Into<Structure>,
    right: impl Into<Structure>,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    let left: Structure = left.into();
    let right: Structure = right.into();
    if left.nodes != right.nodes || left.facts.len() != right.facts.len() {
        return Ok(false);
    }
    // Both are coloured together, so that a colour means the same on each side.
    let half = left.nodes;
    let both = left.beside(right);
    let mut pending = vec![vec![0; both.nodes]];
    while let Some(colours) = pending.pop() {
        let colours = refine(&both, colours, budget)?;
        let sizes = class_sizes(&colours[..half], both.nodes);
        if sizes != class_sizes(&colours[half..], both.nodes) {
            continue;
        }
        // A stable colouring with one node of each colour on each side is itself a renaming.
        let Some(tied) = (0..half).find(|&node| sizes[colours[node]] > 1) else { return Ok(true) };
        // There are no more colours than nodes, and they count from 0.
        let unused_colour = both.nodes;
        for candidate in (half..both.nodes).filter(|&node| colours[node] == colours[tied]) {
            budget.spend(2 * both.nodes)?;
            let mut paired = colours.clone();
            paired[tied] = unused_colour;
            paired[candidate] = unused_colour;
            pending.push(paired);
        }
    }
    Ok(false)
}

/// How many nodes have each colour below `bound`.
fn class_sizes(colours: &[usize], bound: usize) -> Vec<usize> {
    let mut sizes = vec![0; bound];
    for &colour in colours {
        sizes[colour] += 1;
    }
    sizes
}

/// Splits colours by the facts that each node takes part in, until none splits.
fn refine(structure: &Structure, mut colours: Vec<usize>, budget: &mut Budget) -> Result<Vec<usize>, OverBudget> {
    let mut count = 0;
    loop {
        // Facts are of one kind if their labels and their nodes' colours agree. A role is a kind and a place in it.
        let mut kinds = BTreeMap::new();
        let mut roles = vec![Vec::new(); structure.nodes];
        for (label, nodes) in &structure.facts {
            budget.spend(16 + 4 * (label.len() + nodes.len()))?;
            let fresh = kinds.len();
            let node_colours: Vec<usize> = nodes.iter().map(|&node| colours[node]).collect();
            let kind = *kinds.entry((label, node_colours)).or_insert(fresh);
            for (position, &node) in nodes.iter().enumerate() {
                roles[node].push((kind, position));
            }
        }
        let mut renamed = BTreeMap::new();
        for (colour, mut roles) in colours.iter_mut().zip(roles) {
            budget.spend(16)?;
            roles.sort_unstable();
            let fresh = renamed.len();
            *colour = *renamed.entry((*colour, roles)).or_insert(fresh);
        }
        if renamed.len() == count {
            return Ok(colours);
        }
        count = renamed.len();
    }
}
