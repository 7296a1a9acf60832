//! An NFA or a linear grammar as a graph whose edges can be changed, and those changes as edits.

use std::ops::DerefMut;

use crate::context_free::repair::RuleEdit;
use crate::language::repair::edit::Edit;
use crate::model::{Automaton, Grammar, Item, Side, StateId, Variable, Word};

/// A set of nodes, with a bit for each.
pub type Nodes = u64;

/// The last bit is the end, which accepting states and finished bodies lead to.
pub const END: usize = 63;
pub const ONLY_END: Nodes = 1 << END;
pub const MOST_NODES: usize = 60;

/// A new rule may have this many terminals, or as many as the grammar's longest has.
const TERMINALS_IN_A_NEW_RULE: usize = 3;

#[inline]
pub fn contains(set: Nodes, node: usize) -> bool {
    set >> node & 1 == 1
}

pub fn members(mut set: Nodes) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let first = set.trailing_zeros() as usize;
        set &= set - 1;
        Some(first)
    })
}

#[derive(Clone, PartialEq)]
pub struct Edge {
    pub from: usize,
    pub label: Word,
    pub to: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Kept,
    /// Kept, since an earlier branch tried without it.
    Fixed,
    Removed,
    Added,
}

pub struct Graph {
    /// For a grammar, its side; a left-linear one reads words backwards.
    side: Option<Side>,
    /// How many nodes there are, added ones included, and how many there were.
    pub nodes: usize,
    original_nodes: usize,
    pub starts: Nodes,
    pub original_starts: Nodes,
    /// The most symbols that an added edge may read.
    pub longest_label: usize,
    pub edges: Vec<(Edge, Status)>,
}

impl Graph {
    /// `None` if it has too many states for a set of nodes.
    pub fn of_automaton(nfa: &Automaton) -> Option<Self> {
        let nodes = nfa.states.len();
        if nodes > MOST_NODES {
            return None;
        }
        let mut starts = 0;
        for start in &nfa.starts {
            starts |= 1 << start.index();
        }
        let mut edges = Vec::new();
        for state in nfa.ids() {
            if nfa.accepts(state) {
                edges.push((Edge { from: state.index(), label: Word::new(), to: END }, Status::Kept));
            }
        }
        for step in &nfa.moves {
            let edge = Edge { from: step.from.index(), label: step.label.clone(), to: step.to.index() };
            edges.push((edge, Status::Kept));
        }
        Some(Self {
            side: None,
            nodes,
            original_nodes: nodes,
            starts,
            original_starts: starts,
            longest_label: 1,
            edges,
        })
    }

    /// For a grammar that is linear on `side`. `None` if it has too many variables for a set of nodes.
    pub fn of_grammar(grammar: &Grammar, side: Side) -> Option<Self> {
        let nodes = grammar.variables.len();
        if nodes > MOST_NODES {
            return None;
        }
        let side = Some(side);
        let starts = 1 << grammar.start.index();
        let mut longest_label = TERMINALS_IN_A_NEW_RULE;
        let mut edges = Vec::new();
        for rule in &grammar.rules {
            let terminals: Word = rule.body.iter().filter_map(|item| item.terminal()).collect();
            longest_label = longest_label.max(terminals.len());
            let to = match rule.variables().next() {
                Some(variable) => variable.index(),
                None => END,
            };
            edges.push((Edge { from: rule.head.index(), label: oriented(side, terminals), to }, Status::Kept));
        }
        Some(Self { side, nodes, original_nodes: nodes, starts, original_starts: starts, longest_label, edges })
    }

    pub fn is_grammar(&self) -> bool {
        self.side.is_some()
    }

    /// The word in the order in which the graph reads it.
    pub fn as_read(&self, word: Word) -> Word {
        oriented(self.side, word)
    }

    pub fn edges_with(&self, wanted: Status) -> impl Iterator<Item = &Edge> {
        self.edges.iter().filter(move |(_, status)| *status == wanted).map(|(edge, _)| edge)
    }

    /// Whether the edge is there, or was until it was removed.
    pub fn has_had(&self, edge: &Edge) -> bool {
        self.edges.iter().any(|(other, _)| other == edge)
    }

    /// Whether one edit can turn either edge into the other.
    fn same_place(&self, left: &Edge, right: &Edge) -> bool {
        if left.from != right.from {
            return false;
        }
        // A rule can be given any other body, but a move only another target, and acceptance is no move.
        self.is_grammar() || (left.label == right.label && left.to != END && right.to != END)
    }

    /// 0 if `change`, a removal or an addition of `edge`, completes an edit that has been paid for, and else 1.
    pub fn price(&self, edge: &Edge, change: Status) -> usize {
        let mut alike = 0;
        let mut opposite = 0;
        for (other, status) in &self.edges {
            if matches!(status, Status::Added | Status::Removed) && self.same_place(edge, other) {
                if *status == change {
                    alike += 1;
                } else {
                    opposite += 1;
                }
            }
        }
        if opposite > alike { 0 } else { 1 }
    }

    /// How the graph now differs from the answer that it was made from.
    pub fn edits(&self) -> Vec<Edit> {
        let mut edits = Vec::new();
        for node in self.original_nodes..self.nodes {
            edits.push(Edit::AddState(StateId::new(node)));
        }
        if self.starts != self.original_starts {
            for start in members(self.starts) {
                edits.push(Edit::Start(StateId::new(start)));
            }
        }

        // A removal and an addition at one place are one edit.
        let mut added: Vec<&Edge> = self.edges_with(Status::Added).collect();
        for old in self.edges_with(Status::Removed) {
            let mut new = None;
            if let Some(at) = added.iter().position(|new| self.same_place(old, new)) {
                new = Some(added.remove(at));
            }
            edits.push(self.edit(old, Some(old), new));
        }
        for new in added {
            edits.push(self.edit(new, None, Some(new)));
        }
        edits
    }

    /// The edit that turns `old` into `new`. `place` is one of the two.
    fn edit(&self, place: &Edge, old: Option<&Edge>, new: Option<&Edge>) -> Edit {
        if self.is_grammar() {
            let old = old.map(|edge| self.body(edge));
            let new = new.map(|edge| self.body(edge));
            return Edit::Rule(RuleEdit { head: Variable::new(place.from), old, new });
        }
        let from = StateId::new(place.from);
        if place.to == END {
            return if old.is_some() { Edit::Reject(from) } else { Edit::Accept(from) };
        }
        let old = old.map(|edge| StateId::new(edge.to));
        let new = new.map(|edge| StateId::new(edge.to));
        Edit::Move { from, label: place.label.clone(), old, new }
    }

    /// The body of the rule that an edge stands for.
    fn body(&self, edge: &Edge) -> Vec<Item> {
        let mut body = Vec::with_capacity(edge.label.len() + 1);
        body.extend(edge.label.iter().copied().map(Item::Terminal));
        if edge.to != END {
            body.push(Item::Variable(Variable::new(edge.to)));
        }
        oriented(self.side, body)
    }
}

fn oriented<T, Items: DerefMut<Target = [T]>>(side: Option<Side>, mut items: Items) -> Items {
    if side == Some(Side::Left) {
        items.reverse();
    }
    items
}
