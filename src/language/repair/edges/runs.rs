//! Runs a word through a graph as it now is, forwards and backwards.

use super::graph::{END, Graph, Nodes, ONLY_END, Status, contains};
use crate::model::Symbol;

/// Whether `word` is accepted. Fills `reached` with the nodes after each of its prefixes.
pub fn accepts(graph: &Graph, word: &[Symbol], reached: &mut Vec<Nodes>) -> bool {
    reached.clear();
    reached.resize(word.len() + 1, 0);
    reached[0] = graph.starts;
    for at in 0..=word.len() {
        // An edge that reads nothing adds to the very set that is being followed.
        let mut followed = 0;
        while reached[at] & !ONLY_END != followed {
            let new = reached[at] & !ONLY_END & !followed;
            followed |= new;
            for (edge, status) in &graph.edges {
                if contains(new, edge.from) && *status != Status::Removed && reads(&word[at..], &edge.label) {
                    reached[at + edge.label.len()] |= 1 << edge.to;
                }
            }
        }
    }
    contains(reached[word.len()], END)
}

/// The nodes from which each suffix of `word` is accepted.
pub fn accepting_from(graph: &Graph, word: &[Symbol]) -> Vec<Nodes> {
    let mut sets = vec![0; word.len() + 1];
    sets[word.len()] = ONLY_END;
    for at in (0..=word.len()).rev() {
        while let Some(node) = another_accepting_node(graph, &word[at..], &sets[at..]) {
            sets[at] |= 1 << node;
        }
    }
    sets
}

/// A node that accepts `rest` but is not yet in `sets[0]`, given the sets for each suffix of `rest`.
fn another_accepting_node(graph: &Graph, rest: &[Symbol], sets: &[Nodes]) -> Option<usize> {
    for (edge, status) in &graph.edges {
        if *status != Status::Removed
            && !contains(sets[0], edge.from)
            && reads(rest, &edge.label)
            && contains(sets[edge.label.len()], edge.to)
        {
            return Some(edge.from);
        }
    }
    None
}

/// A point on the way back from the end of a word to a start.
#[derive(Clone, Copy)]
struct Point {
    node: usize,
    /// How many symbols have been read there.
    read: usize,
    /// The edge that goes on from there, and the position in the trail of the point that it leads to.
    edge: usize,
    next: usize,
}

/// The edges of one accepting run on `word`, last first. `reached` is as [`accepts`] left it.
///
/// Searches breadth-first, so the run is one with the fewest edges to branch on.
pub fn accepting_run(graph: &Graph, word: &[Symbol], reached: &[Nodes]) -> Vec<usize> {
    let mut trail = vec![Point { node: END, read: word.len(), edge: 0, next: 0 }];
    let mut at = 0;
    loop {
        let Point { node, read, .. } = trail[at];
        if read == 0 && contains(graph.starts, node) {
            break;
        }
        for (index, (edge, status)) in graph.edges.iter().enumerate() {
            if edge.to != node || *status == Status::Removed || !word[..read].ends_with(&edge.label) {
                continue;
            }
            let before = read - edge.label.len();
            if contains(reached[before], edge.from)
                && !trail.iter().any(|seen| seen.node == edge.from && seen.read == before)
            {
                trail.push(Point { node: edge.from, read: before, edge: index, next: at });
            }
        }
        at += 1;
    }

    let mut run = Vec::new();
    while at != 0 {
        run.push(trail[at].edge);
        at = trail[at].next;
    }
    run.reverse();
    run
}

/// As `starts_with`, but without a call to compare memory, since labels are so short.
#[inline]
fn reads(rest: &[Symbol], label: &[Symbol]) -> bool {
    rest.len() >= label.len() && label.iter().zip(rest).all(|(expected, found)| expected == found)
}
