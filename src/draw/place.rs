//! Where the states go.
//!
//! Columns by distance from the start give a first layout that reads from left to right.
//! Seeded annealing on a grid then trades that against short arrows and few crossings.

use std::collections::VecDeque;

use super::geometry::{Point, cross};
use super::{Graph, text_width};
use crate::model::Random;

/// The author's own positions, if all states have one, spread out until no two are too close.
pub fn as_drawn(graph: &Graph, radii: &[f32]) -> Option<Vec<Point>> {
    let centres: Vec<Point> = graph
        .automaton
        .states
        .iter()
        .map(|state| state.position.map(|(x, y)| Point { x, y }))
        .collect::<Option<_>>()?;
    let pairs = (0..centres.len().min(200)).flat_map(|p| (0..p).map(move |q| (p, q)));
    let scale =
        pairs.map(|(p, q)| (radii[p] + radii[q] + 30.0) / (centres[p] - centres[q]).length()).fold(1.0, f32::max);
    // States drawn on top of each other are better placed afresh.
    (scale <= 4.0).then(|| centres.into_iter().map(|centre| centre * scale).collect())
}

/// Each state's distance from the start. Unreachable parts begin again at the left.
fn ranks(graph: &Graph) -> Vec<usize> {
    let (automaton, outgoing) = (&graph.automaton, graph.automaton.outgoing());
    let mut rank = vec![usize::MAX; automaton.states.len()];
    for root in automaton.starts.iter().copied().chain(automaton.ids()) {
        let mut queue = VecDeque::from([(root, 0)]);
        while let Some((state, distance)) = queue.pop_front() {
            if rank[state.index()] == usize::MAX {
                rank[state.index()] = distance;
                queue.extend(outgoing[state.index()].iter().map(|step| (step.to, distance + 1)));
            }
        }
    }
    rank
}

pub fn on_grid(graph: &Graph, radii: &[f32]) -> Vec<Point> {
    let rank = ranks(graph);
    let mut heights = vec![0.0_f32; rank.len()];
    rank.iter().for_each(|&rank| heights[rank] += 1.0);
    let mut filled = vec![0.0_f32; rank.len()];
    let mut cells: Vec<Point> = (rank.iter())
        .map(|&rank| {
            filled[rank] += 1.0;
            Point { x: rank as f32, y: filled[rank] - (heights[rank] + 1.0) / 2.0 }
        })
        .collect();
    if graph.is_small() {
        anneal(graph, &rank, &mut cells);
    }
    let diameter = 2.0 * radii.iter().copied().fold(0.0, f32::max);
    let label = graph
        .arrows
        .iter()
        .filter(|arrow| arrow.from != arrow.to)
        .map(|arrow| text_width(&arrow.label))
        .fold(0.0, f32::max);
    let pitch = Point { x: diameter + 56.0 + label.min(140.0), y: diameter + 60.0 };
    cells.into_iter().map(|cell| Point { x: cell.x * pitch.x, y: cell.y * pitch.y }).collect()
}

fn anneal(graph: &Graph, rank: &[usize], cells: &mut Vec<Point>) {
    let mut links: Vec<(usize, usize)> = graph
        .arrows
        .iter()
        .filter(|arrow| arrow.from != arrow.to)
        .map(|arrow| (arrow.from.min(arrow.to).index(), arrow.from.max(arrow.to).index()))
        .collect();
    links.sort_unstable();
    links.dedup();
    let start = graph.automaton.starts[0].index();
    let incident = |state: usize| links.iter().copied().filter(|&(p, q)| p == state || q == state).collect();
    let incident: Vec<Vec<(usize, usize)>> = (0..cells.len()).map(incident).collect();
    // The part of the cost that depends on where `state` is; exact if it is below `bound`. The cheap terms come first.
    let cost_of = |cells: &[Point], state: usize, bound: f32| {
        let (here, origin) = (cells[state], cells[start]);
        let is_behind = state != start && (here.x < origin.x || (here.x == origin.x && rank[state] > 1));
        let overlaps = cells.iter().filter(|&&there| (here - there).dot(here - there) < 0.9).count() - 1;
        let mut cost = 0.35 * (here.x - origin.x - rank[state] as f32).abs() + 0.25 * (here.y - origin.y).abs();
        cost += 1000.0 * overlaps as f32 + 6.0 * f32::from(is_behind);
        cost += incident[state].iter().map(|&(p, q)| (cells[p] - cells[q]).length()).sum::<f32>();
        let blocks = |other: usize, (p, q): (usize, usize)| {
            other != p && other != q && cells[other].is_near_segment(cells[p], cells[q], 0.3)
        };
        for &(p, q) in &incident[state] {
            if cost < bound {
                cost += 1.5 * (0..cells.len()).filter(|&other| blocks(other, (p, q))).count() as f32;
                cost += 2.0
                    * links.iter().filter(|&&(r, s)| cross((cells[p], cells[q]), (cells[r], cells[s]))).count() as f32;
            }
        }
        if cost < bound { cost + 1.5 * links.iter().filter(|&&link| blocks(state, link)).count() as f32 } else { cost }
    };
    let mut generator = Random::new(1);
    let mut random = |below: usize| generator.below(below);
    let total = |cells: &[Point]| (0..cells.len()).map(|state| cost_of(cells, state, f32::MAX)).sum::<f32>();
    let (first, rounds) = (cells.clone(), 250 * cells.len());
    // Most moves are turned down, so each state's cost is kept until one is made.
    let mut known: Vec<Option<f32>> = vec![None; cells.len()];
    for round in 0..rounds {
        let state = random(cells.len());
        let target =
            cells[random(cells.len())] + Point { x: random(3) as f32 - 1.0, y: (random(5) as f32 - 2.0) / 2.0 };
        let displaced = cells.iter().position(|&cell| cell == target).filter(|&other| other != state);
        if state == start || displaced == Some(start) {
            continue;
        }
        let mut present = |state: usize| *known[state].get_or_insert_with(|| cost_of(cells, state, f32::MAX));
        let (before, origin) = (present(state) + displaced.map_or(0.0, present), cells[state]);
        let shift = |cells: &mut [Point], to: Point, back: Point| {
            cells[state] = to;
            displaced.into_iter().for_each(|other| cells[other] = back);
        };
        shift(cells, target, origin);
        let tolerance = 3.0 * (1.0 - round as f32 / (0.85 * rounds as f32)).max(0.0) * random(100) as f32 / 100.0;
        let left = before + tolerance - cost_of(cells, state, before + tolerance);
        if displaced.map_or(0.0, |other| cost_of(cells, other, left)) >= left {
            shift(cells, origin, target);
        } else {
            known.fill(None);
        }
    }
    if total(&first) <= total(cells) {
        *cells = first;
    }
}
