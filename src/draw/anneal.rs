//! Improves a layout on a grid by simulated annealing.
//!
//! The seed is fixed, so an automaton always gets the same picture. Lengths are in cells, and a cost of 1 is that of
//! an arrow one cell long.

use super::geometry::{Point, cross};
use super::graph::Graph;
use crate::model::Random;

const SEED: u64 = 1;
const ROUNDS_PER_STATE: usize = 250;
/// The most that a move may add to the cost in the first round.
const FIRST_TOLERANCE: f32 = 3.0;
/// After this share of the rounds, only moves that lower the cost are made.
const COOLING_SHARE: f32 = 0.85;

/// For each cell between a state and the column of its rank.
const OFF_COLUMN_COST: f32 = 0.35;
/// For each cell between a state and the row of the start.
const OFF_ROW_COST: f32 = 0.25;
const OVERLAP_COST: f32 = 1000.0;
const BEHIND_START_COST: f32 = 6.0;
/// For a state in the way of a link.
const BLOCKING_COST: f32 = 1.5;
const CROSSING_COST: f32 = 2.0;

/// Two states overlap if the square of their distance is below this.
const OVERLAP_SQUARED: f32 = 0.9;
/// A state is in the way of a link that comes this near.
const BLOCKING_REACH: f32 = 0.3;

/// Two states with an arrow between them in either direction, the lesser first.
type Link = (usize, usize);

/// Each state's cell in a layout that is cheaper than `first`, or else `first`.
pub fn anneal(graph: &Graph, ranks: &[usize], first: Vec<Point>) -> Vec<Point> {
    let costs = Costs::new(graph, ranks);
    let mut search = Search { costs: &costs, cells: first.clone(), known_costs: vec![None; first.len()] };
    let mut random = Random::new(SEED);
    let rounds = ROUNDS_PER_STATE * first.len();
    for round in 0..rounds {
        let Some(shift) = search.propose(&mut random) else { continue };
        let heat = (1.0 - round as f32 / (COOLING_SHARE * rounds as f32)).max(0.0);
        let percent = random.below(100) as f32;
        search.attempt(shift, FIRST_TOLERANCE * heat * percent / 100.0);
    }
    if costs.total(&first) <= costs.total(&search.cells) { first } else { search.cells }
}

/// A move of `state` to `target`. A state that is there already takes the cell that is left.
#[derive(Clone, Copy)]
struct Shift {
    state: usize,
    target: Point,
    displaced: Option<usize>,
}

struct Search<'a> {
    costs: &'a Costs<'a>,
    cells: Vec<Point>,
    /// Most moves are turned down, so each state's cost is kept until one is made.
    known_costs: Vec<Option<f32>>,
}

impl Search<'_> {
    /// A move to within a cell of some state. `None` if it would move the start, from which all is measured.
    fn propose(&self, random: &mut Random) -> Option<Shift> {
        let state = random.below(self.cells.len());
        let neighbour = random.below(self.cells.len());
        // Rows go by halves, since a column of an even height is centred between two.
        let x = random.below(3) as f32 - 1.0;
        let y = (random.below(5) as f32 - 2.0) / 2.0;
        let target = self.cells[neighbour] + Point { x, y };

        let mut displaced = self.cells.iter().position(|&cell| cell == target);
        if displaced == Some(state) {
            displaced = None;
        }
        if state == self.costs.start || displaced == Some(self.costs.start) {
            return None;
        }
        Some(Shift { state, target, displaced })
    }

    /// Makes the move if it adds less than `tolerance` to the costs of the states that it moves.
    fn attempt(&mut self, Shift { state, target, displaced }: Shift, tolerance: f32) {
        let mut cost_before = self.present_cost(state);
        if let Some(other) = displaced {
            cost_before += self.present_cost(other);
        }
        let allowed = cost_before + tolerance;

        let origin = self.cells[state];
        self.cells[state] = target;
        if let Some(other) = displaced {
            self.cells[other] = origin;
        }
        let to_spare = allowed - self.costs.of_state(&self.cells, state, allowed);
        let displaced_cost = match displaced {
            Some(other) => self.costs.of_state(&self.cells, other, to_spare),
            None => 0.0,
        };
        if displaced_cost < to_spare {
            self.known_costs.fill(None);
            return;
        }

        self.cells[state] = origin;
        if let Some(other) = displaced {
            self.cells[other] = target;
        }
    }

    fn present_cost(&mut self, state: usize) -> f32 {
        *self.known_costs[state].get_or_insert_with(|| self.costs.of_state(&self.cells, state, f32::MAX))
    }
}

/// What the cost of a layout depends on, apart from the cells.
struct Costs<'a> {
    start: usize,
    ranks: &'a [usize],
    links: Vec<Link>,
    /// For each state, the links that end in it.
    incident: Vec<Vec<Link>>,
}

impl<'a> Costs<'a> {
    fn new(graph: &Graph, ranks: &'a [usize]) -> Self {
        let mut links = Vec::new();
        for arrow in &graph.arrows {
            if !arrow.is_loop() {
                links.push((arrow.from.min(arrow.to).index(), arrow.from.max(arrow.to).index()));
            }
        }
        links.sort_unstable();
        links.dedup();
        let mut incident = vec![Vec::new(); ranks.len()];
        for &(p, q) in &links {
            incident[p].push((p, q));
            incident[q].push((p, q));
        }
        Self { start: graph.automaton.starts[0].index(), ranks, links, incident }
    }

    fn total(&self, cells: &[Point]) -> f32 {
        (0..cells.len()).map(|state| self.of_state(cells, state, f32::MAX)).sum()
    }

    /// The part of the cost that depends on where `state` is; exact if it is below `bound`.
    ///
    /// The terms that are quick to work out come first, so that a bad move is turned down early.
    fn of_state(&self, cells: &[Point], state: usize, bound: f32) -> f32 {
        let mut cost = self.of_cell(cells, state);
        cost += self.incident[state].iter().map(|&(p, q)| (cells[p] - cells[q]).length()).sum::<f32>();
        for &link in &self.incident[state] {
            if cost >= bound {
                return cost;
            }
            let in_the_way = (0..cells.len()).filter(|&other| blocks(cells, other, link)).count();
            cost += BLOCKING_COST * in_the_way as f32;
            cost += CROSSING_COST * self.crossings(cells, link) as f32;
        }
        if cost >= bound {
            return cost;
        }
        let blocked = self.links.iter().filter(|&&link| blocks(cells, state, link)).count();
        cost + BLOCKING_COST * blocked as f32
    }

    /// The cost of a state's cell, whatever its links.
    fn of_cell(&self, cells: &[Point], state: usize) -> f32 {
        let here = cells[state];
        let start = cells[self.start];
        let rank = self.ranks[state];
        let off_column = (here.x - start.x - rank as f32).abs();
        let off_row = (here.y - start.y).abs();
        let straying = OFF_COLUMN_COST * off_column + OFF_ROW_COST * off_row;

        // Only a state that is at most one move from a start may share the start's column.
        let is_behind = state != self.start && (here.x < start.x || (here.x == start.x && rank > 1));
        // The state itself is among those that are near.
        let overlaps = cells.iter().filter(|&&there| (here - there).dot(here - there) < OVERLAP_SQUARED).count() - 1;
        let penalties = OVERLAP_COST * overlaps as f32 + BEHIND_START_COST * f32::from(is_behind);
        straying + penalties
    }

    fn crossings(&self, cells: &[Point], (p, q): Link) -> usize {
        self.links.iter().filter(|&&(r, s)| cross((cells[p], cells[q]), (cells[r], cells[s]))).count()
    }
}

#[inline]
fn blocks(cells: &[Point], state: usize, (p, q): Link) -> bool {
    state != p && state != q && cells[state].is_near_segment(cells[p], cells[q], BLOCKING_REACH)
}
