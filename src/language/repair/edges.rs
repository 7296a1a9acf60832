//! Repairs of NFAs and linear grammars, which are both graphs with words on their edges.
//!
//! A wrongly accepted word must lose an edge of its run, and a wrongly rejected one must gain an
//! edge from some place that it reaches. A removal and an addition at one place count as one
//! edit: a redirected move, or an altered rule. Words found misjudged are kept, so that most
//! candidates fall to a few bit operations.

use std::ops::DerefMut;

use super::{Edit, Goal};
use crate::context_free::repair::RuleEdit;
use crate::model::{Budget, Form, Item, OverBudget, Side, StateId, Symbol, Variable, Word};

/// Sets of nodes are `u64`s. The last bit is the end, which accepting states and finished bodies lead to.
const END: usize = 63;
const MOST_NODES: usize = 60;

#[derive(Clone, PartialEq)]
struct Edge {
    from: usize,
    label: Word,
    to: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Kept,
    /// Kept, since an earlier branch tried without it.
    Fixed,
    Removed,
    Added,
}

pub struct Search<'a> {
    form: &'a Form,
    goal: Goal<'a>,
    /// For a grammar, its side; a left-linear one reads words backwards.
    side: Option<Side>,
    nodes: usize,
    own_nodes: usize,
    starts: u64,
    own_starts: u64,
    longest_label: usize,
    edges: Vec<(Edge, Status)>,
    /// Words, as the graph reads them, and whether each is to be accepted. Shortest first.
    known: Vec<(Word, bool)>,
    reached: Vec<u64>,
}

fn members(mut set: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        first
    })
}

impl<'a> Search<'a> {
    pub fn new(form: &'a Form, side: Option<Side>, goal: Goal<'a>) -> Option<Self> {
        let (nodes, starts, edges): (_, Vec<usize>, Vec<Edge>) = match form {
            Form::Automaton(nfa) => {
                let moves = nfa.moves.iter().map(|step| Edge {
                    from: step.from.index(),
                    label: step.label.clone(),
                    to: step.to.index(),
                });
                let ends = nfa.ids().filter(|&id| nfa.accepts(id)).map(|id| Edge {
                    from: id.index(),
                    label: Word::new(),
                    to: END,
                });
                (nfa.states.len(), nfa.starts.iter().map(|id| id.index()).collect(), ends.chain(moves).collect())
            }
            Form::Grammar(grammar) => {
                side.filter(|&side| grammar.is_linear(side) && goal.side.is_none_or(|wanted| wanted == side))?;
                let edge = |rule: &crate::model::Rule| Edge {
                    from: rule.head.index(),
                    label: oriented(side, rule.body.iter().filter_map(|item| item.terminal()).collect()),
                    to: rule.variables().next().map_or(END, Variable::index),
                };
                (grammar.variables.len(), vec![grammar.start.index()], grammar.rules.iter().map(edge).collect())
            }
            _ => return None,
        };
        let starts = (nodes <= MOST_NODES).then(|| starts.iter().fold(0, |set, start| set | 1 << start))?;
        let longest_label =
            if side.is_some() { edges.iter().map(|edge| edge.label.len()).fold(3, usize::max) } else { 1 };
        let edges = edges.into_iter().map(|edge| (edge, Status::Kept)).collect();
        Some(Self {
            form,
            goal,
            side,
            nodes,
            own_nodes: nodes,
            starts,
            own_starts: starts,
            longest_label,
            edges,
            known: Vec::new(),
            reached: Vec::new(),
        })
    }

    pub fn run(&mut self, most: usize, budget: &mut Budget) -> Result<Option<Vec<Edit>>, OverBudget> {
        let mut found = self.search(most, budget)?;
        let can_move_start = self.side.is_none();
        for start in (0..self.nodes).filter(|_| can_move_start) {
            if found.is_none() && self.own_starts != 1 << start {
                self.starts = 1 << start;
                found = self.search(most - 1, budget)?;
                self.starts = self.own_starts;
            }
        }
        Ok(found)
    }

    fn present(&self) -> impl Iterator<Item = &Edge> + Clone {
        self.edges.iter().filter(|(_, status)| *status != Status::Removed).map(|(edge, _)| edge)
    }

    /// Whether one edit can turn either edge into the other.
    fn same_place(&self, left: &Edge, right: &Edge) -> bool {
        left.from == right.from
            && (self.side.is_some() || (left.label == right.label && left.to != END && right.to != END))
    }

    /// 0 if changing `edge` to `status` completes an edit that has been paid for, and else 1.
    fn price(&self, edge: &Edge, status: Status) -> usize {
        let changed = self
            .edges
            .iter()
            .filter(|(other, own)| matches!(own, Status::Added | Status::Removed) && self.same_place(edge, other));
        usize::from(changed.map(|(_, own)| if *own == status { 1 } else { -1 }).sum::<i32>() >= 0)
    }

    /// Fills `reached` with the nodes after each prefix of a known word, and says if it is accepted.
    fn accepts(&mut self, known: usize) -> bool {
        let (word, reached) = (&self.known[known].0, &mut self.reached);
        reached.clear();
        reached.resize(word.len() + 1, 0);
        reached[0] = self.starts;
        for at in 0..=word.len() {
            let mut done = 0;
            while reached[at] & !(1 << END) != done {
                let new = reached[at] & !(1 << END) & !done;
                done |= new;
                for (edge, status) in &self.edges {
                    if new >> edge.from & 1 == 1 && *status != Status::Removed && reads(&word[at..], &edge.label) {
                        reached[at + edge.label.len()] |= 1 << edge.to;
                    }
                }
            }
        }
        reached[word.len()] >> END == 1
    }

    /// The nodes from which each suffix of `word` is accepted.
    fn accepting_from(&self, word: &[Symbol]) -> Vec<u64> {
        let mut sets = vec![0; word.len() + 1];
        sets[word.len()] = 1 << END;
        for at in (0..=word.len()).rev() {
            while let Some(edge) = self.present().find(|edge| {
                sets[at] >> edge.from & 1 == 0
                    && reads(&word[at..], &edge.label)
                    && sets[at + edge.label.len()] >> edge.to & 1 == 1
            }) {
                sets[at] |= 1 << edge.from;
            }
        }
        sets
    }

    fn search(&mut self, left: usize, budget: &mut Budget) -> Result<Option<Vec<Edit>>, OverBudget> {
        for known in 0..self.known.len() {
            budget.spend(4 + (1 + self.known[known].0.len()) * self.edges.len() / 2)?;
            match (self.known[known].1, self.accepts(known)) {
                (true, false) => return self.add(self.known[known].0.clone(), left, budget),
                (false, true) => return self.remove(self.run_of(&self.known[known].0), left, budget),
                _ => {}
            }
        }
        let edits = self.edits();
        match self.goal.misjudged(crate::language::repair::edited(self.form, &edits), budget)? {
            Some((word, wanted)) => {
                let at = self.known.partition_point(|(other, _)| other.len() <= word.len());
                self.known.insert(at, (oriented(self.side, word), wanted));
                self.search(left, budget)
            }
            None if self.goal.is_fit(self.form, &edits, budget)? => Ok(Some(edits)),
            // What breaks a form is nearly always something that is there.
            None => self.remove((0..self.edges.len()).collect(), left, budget),
        }
    }

    /// The edges of one accepting run on the word just read, last first.
    fn run_of(&self, word: &[Symbol]) -> Vec<usize> {
        let mut trail = vec![(END, word.len(), 0, 0)];
        let mut at = 0;
        while let (node, read, ..) = trail[at]
            && (read > 0 || self.starts >> node & 1 == 0)
        {
            for (index, (edge, status)) in self.edges.iter().enumerate() {
                let before = read.checked_sub(edge.label.len()).filter(|&before| {
                    edge.to == node
                        && *status != Status::Removed
                        && word[before..read] == *edge.label
                        && self.reached[before] >> edge.from & 1 == 1
                });
                if let Some(before) =
                    before.filter(|&before| !trail.iter().any(|seen| (seen.0, seen.1) == (edge.from, before)))
                {
                    trail.push((edge.from, before, at, index));
                }
            }
            at += 1;
        }
        let mut run: Vec<usize> = std::iter::successors(Some(at), |&at| Some(trail[at].2))
            .take_while(|&at| at != 0)
            .map(|at| trail[at].3)
            .collect();
        run.reverse();
        run
    }

    fn remove(&mut self, run: Vec<usize>, left: usize, budget: &mut Budget) -> Result<Option<Vec<Edit>>, OverBudget> {
        budget.spend(run.len() * self.edges.len())?;
        let (mut found, mut tried) = (None, Vec::new());
        for index in run {
            let price = self.price(&self.edges[index].0, Status::Removed);
            if found.is_none() && self.edges[index].1 == Status::Kept && price <= left {
                self.edges[index].1 = Status::Removed;
                found = self.search(left - price, budget)?;
                self.edges[index].1 = Status::Fixed;
                tried.push(index);
            }
        }
        tried.into_iter().for_each(|index| self.edges[index].1 = Status::Kept);
        Ok(found)
    }

    fn add(&mut self, word: Word, left: usize, budget: &mut Budget) -> Result<Option<Vec<Edit>>, OverBudget> {
        let tally = |wanted: Status| self.edges.iter().filter(|(_, status)| *status == wanted).count();
        let unpaid = self
            .edges
            .iter()
            .filter(|(edge, status)| *status == Status::Removed && self.price(edge, Status::Added) == 0)
            .count();
        if left + unpaid == 0 {
            return Ok(None);
        }
        budget.spend((2 + word.len()) * (8 + self.edges.len()) + tally(Status::Added))?;
        // The last edge to be added must also lead to where the rest of the word is accepted.
        let onward = (left + unpaid == 1).then(|| self.accepting_from(&word));
        let can_grow = self.side.is_none() && left >= 3 && self.nodes < MOST_NODES;
        let all = (1 << (self.nodes + usize::from(can_grow))) - 1;
        let mut places: Vec<(&[Symbol], u64, u64)> = Vec::new();
        for length in (1..=self.longest_label).chain([0]) {
            for at in (0..(word.len() + 1).saturating_sub(length)).rev() {
                let may_end = at + length == word.len() && (self.side.is_some() || length == 0);
                let may_go_on =
                    length > 0 || !(self.goal.epsilon_free || self.goal.deterministic) || self.side.is_some();
                let targets = (if may_go_on { all } else { 0 } | u64::from(may_end) << END)
                    & onward.as_ref().map_or(u64::MAX, |sets| sets[at + length]);
                let (label, sources) = (&word[at..at + length], self.reached[at] & !(1 << END));
                match places.iter_mut().find(|place| place.0 == label) {
                    Some(place) => *place = (label, place.1 | sources, place.2 | targets),
                    None => places.push((label, sources, targets)),
                }
            }
        }
        // Ending a word comes first, as the plainest of edits.
        for to_end in [true, false] {
            for &(label, sources, targets) in &places {
                let targets = if to_end { targets & 1 << END } else { targets & !(1 << END) };
                for (from, to) in members(sources).flat_map(|from| members(targets).map(move |to| (from, to))) {
                    budget.spend(4 + self.edges.len() / 2)?;
                    let (edge, grows) = (Edge { from, label: label.into(), to }, usize::from(to == self.nodes));
                    let price = self.price(&edge, Status::Added) + grows;
                    if price <= left
                        && !(label.is_empty() && from == to)
                        && !self.edges.iter().any(|(other, _)| *other == edge)
                    {
                        self.edges.push((edge, Status::Added));
                        self.nodes += grows;
                        let found = self.search(left - price, budget)?;
                        self.nodes -= grows;
                        self.edges.pop();
                        if found.is_some() {
                            return Ok(found);
                        }
                    }
                }
            }
        }
        Ok(None)
    }

    fn edits(&self) -> Vec<Edit> {
        let mut edits: Vec<Edit> =
            (self.own_nodes..self.nodes).map(|state| Edit::AddState(StateId::new(state))).collect();
        edits.extend(
            members(self.starts)
                .filter(|_| self.starts != self.own_starts)
                .map(|start| Edit::Start(StateId::new(start))),
        );
        let with =
            |wanted: Status| self.edges.iter().filter(move |(_, status)| *status == wanted).map(|(edge, _)| edge);
        let mut added: Vec<&Edge> = with(Status::Added).collect();
        let partner =
            |old| (Some(old), added.iter().position(|new| self.same_place(old, new)).map(|at| added.remove(at)));
        let mut changes: Vec<(Option<&Edge>, Option<&Edge>)> = with(Status::Removed).map(partner).collect();
        changes.extend(added.into_iter().map(|new| (None, Some(new))));
        let body = |edge: &Edge| {
            let variable = (edge.to != END).then(|| Item::Variable(Variable::new(edge.to)));
            oriented(self.side, edge.label.iter().map(|&symbol| Item::Terminal(symbol)).chain(variable).collect())
        };
        for (old, new) in changes {
            let Some(edge) = old.or(new) else { continue };
            let (from, target) = (StateId::new(edge.from), |edge: &Edge| StateId::new(edge.to));
            edits.push(match (self.side, edge.to) {
                (Some(_), _) => {
                    Edit::Rule(RuleEdit { head: Variable::new(edge.from), old: old.map(body), new: new.map(body) })
                }
                (None, END) if old.is_some() => Edit::Reject(from),
                (None, END) => Edit::Accept(from),
                (None, _) => Edit::Move { from, label: edge.label.clone(), old: old.map(target), new: new.map(target) },
            });
        }
        edits
    }
}

/// As `starts_with`, but without a call to compare memory, since labels are so short.
#[inline]
fn reads(rest: &[Symbol], label: &[Symbol]) -> bool {
    rest.len() >= label.len() && label.iter().zip(rest).all(|(own, other)| own == other)
}

fn oriented<T, Items: DerefMut<Target = [T]>>(side: Option<Side>, mut items: Items) -> Items {
    if side == Some(Side::Left) {
        items.reverse();
    }
    items
}
