//! Where the states go.
//!
//! Columns by distance from the start give a first layout that reads from left to right.
//! Annealing then trades that against short arrows and few crossings.

use std::collections::VecDeque;

use super::anneal::anneal;
use super::geometry::Point;
use super::graph::Graph;
use super::lettering::text_width;

/// The least gap between two circles in the author's own layout, in pixels.
const LEAST_GAP: f32 = 30.0;
/// States that need more spreading out than this were drawn on top of each other, and are better placed afresh.
const MOST_SPREAD: f32 = 4.0;
/// Only so many states are held against each other, since that takes quadratic time.
const MOST_COMPARED: usize = 200;

/// The gaps between the largest circles on the grid, in pixels.
const COLUMN_GAP: f32 = 56.0;
const ROW_GAP: f32 = 60.0;
/// Columns move apart by the width of the widest label, up to this.
const MOST_LABEL_ROOM: f32 = 140.0;

/// The author's own positions, if all states have one, spread out until no two are too close.
pub fn as_drawn(graph: &Graph, radii: &[f32]) -> Option<Vec<Point>> {
    let mut centres = Vec::new();
    for state in &graph.automaton.states {
        let (x, y) = state.position?;
        centres.push(Point { x, y });
    }
    let mut scale = 1.0_f32;
    for p in 0..centres.len().min(MOST_COMPARED) {
        for q in 0..p {
            let wanted = radii[p] + radii[q] + LEAST_GAP;
            scale = scale.max(wanted / (centres[p] - centres[q]).length());
        }
    }
    if scale > MOST_SPREAD {
        return None;
    }
    Some(centres.into_iter().map(|centre| centre * scale).collect())
}

pub fn on_grid(graph: &Graph, radii: &[f32]) -> Vec<Point> {
    let ranks = ranks(graph);
    let mut cells = in_columns(&ranks);
    if graph.is_small() {
        cells = anneal(graph, &ranks, cells);
    }
    let pitch = cell_size(graph, radii);
    cells.into_iter().map(|cell| Point { x: cell.x * pitch.x, y: cell.y * pitch.y }).collect()
}

/// Each state's distance from the start. Unreachable parts begin again at the left.
fn ranks(graph: &Graph) -> Vec<usize> {
    const UNSEEN: usize = usize::MAX;
    let automaton = &graph.automaton;
    let outgoing = automaton.outgoing();
    let mut ranks = vec![UNSEEN; automaton.states.len()];
    for root in automaton.starts.iter().copied().chain(automaton.ids()) {
        let mut queue = VecDeque::from([(root, 0)]);
        while let Some((state, distance)) = queue.pop_front() {
            if ranks[state.index()] == UNSEEN {
                ranks[state.index()] = distance;
                queue.extend(outgoing[state.index()].iter().map(|step| (step.to, distance + 1)));
            }
        }
    }
    ranks
}

/// Each state's cell, in the column of its rank. Every column is centred on the row 0.
fn in_columns(ranks: &[usize]) -> Vec<Point> {
    let mut heights = vec![0.0_f32; ranks.len()];
    for &rank in ranks {
        heights[rank] += 1.0;
    }
    let mut filled = vec![0.0_f32; ranks.len()];
    let mut cells = Vec::with_capacity(ranks.len());
    for &rank in ranks {
        filled[rank] += 1.0;
        cells.push(Point { x: rank as f32, y: filled[rank] - (heights[rank] + 1.0) / 2.0 });
    }
    cells
}

fn cell_size(graph: &Graph, radii: &[f32]) -> Point {
    let diameter = 2.0 * radii.iter().copied().fold(0.0, f32::max);
    let mut widest_label = 0.0_f32;
    for arrow in &graph.arrows {
        if !arrow.is_loop() {
            widest_label = widest_label.max(text_width(&arrow.label));
        }
    }
    Point { x: diameter + COLUMN_GAP + widest_label.min(MOST_LABEL_ROOM), y: diameter + ROW_GAP }
}
