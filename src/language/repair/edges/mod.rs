//! Repairs of NFAs and linear grammars, which are both graphs with words on their edges.
//!
//! A wrongly accepted word must lose an edge of its run, and a wrongly rejected one must gain an
//! edge from some place that it reaches. A removal and an addition at one place count as one
//! edit: a redirected move, or an altered rule. Words found misjudged are kept, so that most
//! candidates fall to a few bit operations.

mod graph;
mod runs;

use self::graph::{Edge, Graph, MOST_NODES, Nodes, ONLY_END, Status, members};
use super::edit::edited;
use super::goal::{Goal, Misjudged, Searched};
use crate::model::{Budget, Form, Side, Symbol, Word};

/// A new state is of use only with an edge into it and one out of it, which makes three edits.
const EDITS_FOR_A_NEW_STATE: usize = 3;

pub struct Search<'a> {
    form: &'a Form,
    goal: Goal<'a>,
    graph: Graph,
    /// The words that earlier candidates misjudged, as the graph reads them. Shortest first.
    known: Vec<Misjudged>,
    /// The nodes after each prefix of the word that was last run.
    reached: Vec<Nodes>,
}

/// The edges with one label that might be added: from any of the `sources` to any of the `targets`.
struct Gap<'w> {
    label: &'w [Symbol],
    sources: Nodes,
    targets: Nodes,
}

/// A search for each way of taking `form` as a graph. There is none if it is too large.
pub fn searches<'a>(form: &'a Form, goal: Goal<'a>) -> Vec<Search<'a>> {
    let mut graphs = Vec::new();
    match form {
        Form::Automaton(nfa) => graphs.extend(Graph::of_automaton(nfa)),
        // A grammar with no variable beside a terminal is linear on both sides, and can become either.
        Form::Grammar(grammar) => {
            for side in [Side::Right, Side::Left] {
                if grammar.is_linear(side) && goal.side.is_none_or(|wanted| wanted == side) {
                    graphs.extend(Graph::of_grammar(grammar, side));
                }
            }
        }
        Form::Regex(_) | Form::Description(_) | Form::Pushdown(_) => {}
    }
    graphs.into_iter().map(|graph| Search { form, goal, graph, known: Vec::new(), reached: Vec::new() }).collect()
}

impl Search<'_> {
    /// A repair of at most `most` edits. Unless the budget runs out, the graph is left as it was.
    pub fn run(&mut self, most: usize, budget: &mut Budget) -> Searched {
        let found = self.search(most, budget)?;
        if found.is_some() || self.graph.is_grammar() {
            return Ok(found);
        }

        // An automaton may also start in another state, for one of the edits.
        for start in 0..self.graph.nodes {
            if self.graph.original_starts == 1 << start {
                continue;
            }
            self.graph.starts = 1 << start;
            let found = self.search(most - 1, budget)?;
            self.graph.starts = self.graph.original_starts;
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// A repair of the graph as it now is, by at most `left` more edits.
    fn search(&mut self, left: usize, budget: &mut Budget) -> Searched {
        for Misjudged { word, wanted } in &self.known {
            budget.spend_wide(4 + Budget::product([1 + word.len(), self.graph.edges.len()]) / 2)?;
            let is_accepted = runs::accepts(&self.graph, word, &mut self.reached);
            if *wanted && !is_accepted {
                return self.add_for(word.clone(), left, budget);
            }
            if is_accepted && !*wanted {
                let run = runs::accepting_run(&self.graph, word, &self.reached);
                return self.remove_one_of(run, left, budget);
            }
        }

        // Only a candidate that is right on every known word is worth a full comparison.
        let edits = self.graph.edits();
        if let Some(misjudged) = self.goal.misjudged(edited(self.form, &edits), budget)? {
            self.learn(misjudged);
            return self.search(left, budget);
        }
        if self.goal.is_fit(self.form, &edits, budget)? {
            return Ok(Some(edits));
        }
        // What breaks a form is nearly always something that is there.
        let every_edge = (0..self.graph.edges.len()).collect();
        self.remove_one_of(every_edge, left, budget)
    }

    fn learn(&mut self, Misjudged { word, wanted }: Misjudged) {
        let at = self.known.partition_point(|known| known.word.len() <= word.len());
        self.known.insert(at, Misjudged { word: self.graph.as_read(word), wanted });
    }

    /// Tries the graph without each of the `suspects`, which are positions in its list of edges.
    fn remove_one_of(&mut self, suspects: Vec<usize>, left: usize, budget: &mut Budget) -> Searched {
        budget.spend_product([suspects.len(), self.graph.edges.len()])?;
        let mut found = None;
        let mut tried = Vec::new();
        for index in suspects {
            let (edge, status) = &self.graph.edges[index];
            if *status != Status::Kept {
                continue;
            }
            let price = self.graph.price(edge, Status::Removed);
            if price > left {
                continue;
            }
            self.graph.edges[index].1 = Status::Removed;
            found = self.search(left - price, budget)?;
            self.graph.edges[index].1 = Status::Fixed;
            tried.push(index);
            if found.is_some() {
                break;
            }
        }
        for index in tried {
            self.graph.edges[index].1 = Status::Kept;
        }
        Ok(found)
    }

    /// Tries each edge that takes the rejected `word`, which was the last to be run, any further.
    fn add_for(&mut self, word: Word, left: usize, budget: &mut Budget) -> Searched {
        let most_additions = left + self.free_additions();
        if most_additions == 0 {
            return Ok(None);
        }
        let added = self.graph.edges_with(Status::Added).count();
        budget.spend_wide(Budget::product([2 + word.len(), 8 + self.graph.edges.len()]) + added as u64)?;

        // The last edge to be added must also lead to where the rest of the word is accepted.
        let onward = if most_additions == 1 { Some(runs::accepting_from(&self.graph, &word)) } else { None };
        let gaps = self.gaps(&word, onward.as_deref(), left);

        // Ending a word comes first, as the plainest of edits.
        for among in [ONLY_END, !ONLY_END] {
            for gap in &gaps {
                let gap = Gap { targets: gap.targets & among, ..*gap };
                if let Some(edits) = self.bridge(&gap, left, budget)? {
                    return Ok(Some(edits));
                }
            }
        }
        Ok(None)
    }

    /// How many removed edges are at a place where one can be added at no further cost.
    fn free_additions(&self) -> usize {
        let removed = self.graph.edges_with(Status::Removed);
        removed.filter(|edge| self.graph.price(edge, Status::Added) == 0).count()
    }

    /// One gap for each label that is a part of `word`: short labels first, but ε last, and from the word's end back.
    ///
    /// `onward`, if given, has the nodes to which an edge may lead at each position in the word.
    fn gaps<'w>(&self, word: &'w [Symbol], onward: Option<&[Nodes]>, left: usize) -> Vec<Gap<'w>> {
        let graph = &self.graph;
        let may_add_node = !graph.is_grammar() && left >= EDITS_FOR_A_NEW_STATE && graph.nodes < MOST_NODES;
        let every_node: Nodes = (1 << (graph.nodes + usize::from(may_add_node))) - 1;
        let may_read_nothing = graph.is_grammar() || !(self.goal.epsilon_free || self.goal.deterministic);

        let mut gaps: Vec<Gap<'w>> = Vec::new();
        for length in (1..=graph.longest_label).chain([0]) {
            for at in (0..(word.len() + 1).saturating_sub(length)).rev() {
                let after = at + length;
                let mut targets = if length > 0 || may_read_nothing { every_node } else { 0 };
                // A rule can end the word as it reads, but a state accepts without reading.
                if after == word.len() && (graph.is_grammar() || length == 0) {
                    targets |= ONLY_END;
                }
                if let Some(onward) = onward {
                    targets &= onward[after];
                }

                let label = &word[at..after];
                let sources = self.reached[at] & !ONLY_END;
                match gaps.iter_mut().find(|gap| gap.label == label) {
                    Some(gap) => {
                        gap.sources |= sources;
                        gap.targets |= targets;
                    }
                    None => gaps.push(Gap { label, sources, targets }),
                }
            }
        }
        gaps
    }

    /// Tries the graph with each edge of a gap.
    fn bridge(&mut self, gap: &Gap<'_>, left: usize, budget: &mut Budget) -> Searched {
        for from in members(gap.sources) {
            for to in members(gap.targets) {
                budget.spend(4 + self.graph.edges.len() / 2)?;
                let edge = Edge { from, label: gap.label.into(), to };
                let new_nodes = usize::from(to == self.graph.nodes);
                let price = self.graph.price(&edge, Status::Added) + new_nodes;
                let does_nothing = gap.label.is_empty() && from == to;
                if price > left || does_nothing || self.graph.has_had(&edge) {
                    continue;
                }

                self.graph.edges.push((edge, Status::Added));
                self.graph.nodes += new_nodes;
                let found = self.search(left - price, budget)?;
                self.graph.nodes -= new_nodes;
                self.graph.edges.pop();
                if found.is_some() {
                    return Ok(found);
                }
            }
        }
        Ok(None)
    }
}
