//! A graph with its states placed and its arrows routed.

use super::geometry::{Circle, Point};
use super::graph::Graph;
use super::lettering::text_width;
use super::place;
use super::route::Route;
use super::router::{self, Routing};

const LEAST_RADIUS: f32 = 21.0;
/// Between a state's name and its circle.
const NAME_PADDING: f32 = 9.0;
/// Between the edges of the sheet and the nearest centres.
const MARGIN: f32 = 80.0;

/// How far the author's own layout may be spread out to end collisions, and how far one that was made here.
const DRAWN_SCALES: &[f32] = &[1.0, 1.25];
const GRID_SCALES: &[f32] = &[1.0, 1.2, 1.45, 1.75, 2.1, 2.6, 3.3];

/// A graph with a place for everything.
pub struct Diagram {
    pub graph: Graph,
    /// One for each state.
    pub(super) circles: Vec<Circle>,
    /// One for each arrow.
    pub(super) routes: Vec<Route>,
}

impl Diagram {
    /// Uses the author's layout if every state has a position, spread out if it is cramped.
    pub fn new(graph: Graph) -> Self {
        let radii: Vec<f32> = graph.automaton.states.iter().map(|state| radius_for(&state.name)).collect();
        let (centres, scales) = match place::as_drawn(&graph, &radii) {
            Some(centres) => (centres, DRAWN_SCALES),
            None => (place::on_grid(&graph, &radii), GRID_SCALES),
        };

        // Of the scales with the fewest collisions, the smallest is taken.
        let mut best = Layout::new(&graph, &centres, &radii, scales[0]);
        for &scale in &scales[1..] {
            if best.routing.collisions == 0 {
                break;
            }
            let wider = Layout::new(&graph, &centres, &radii, scale);
            if wider.routing.collisions < best.routing.collisions {
                best = wider;
            }
        }
        Self { graph, circles: best.circles, routes: best.routing.routes }
    }

    /// Each state's centre, in pixels from the top left, with a margin.
    pub fn positions(&self) -> Vec<(f32, f32)> {
        let mut least = Point::square(f32::MAX);
        for circle in &self.circles {
            least = least.min(circle.centre);
        }
        let left = least.x - MARGIN;
        let top = least.y - MARGIN;
        self.circles.iter().map(|circle| (circle.centre.x - left, circle.centre.y - top)).collect()
    }
}

fn radius_for(name: &str) -> f32 {
    (text_width(name) / 2.0 + NAME_PADDING).max(LEAST_RADIUS)
}

/// The picture at one scale. Only the distances between states grow, not the states or the labels.
struct Layout {
    circles: Vec<Circle>,
    routing: Routing,
}

impl Layout {
    fn new(graph: &Graph, centres: &[Point], radii: &[f32], scale: f32) -> Self {
        let mut circles = Vec::with_capacity(centres.len());
        for (&centre, &radius) in centres.iter().zip(radii) {
            circles.push(Circle { centre: centre * scale, radius });
        }
        let routing = router::route(graph, &circles);
        Self { circles, routing }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn no_label_overlaps_another_and_no_arrow_crosses_a_state() {
        for_seeds(60, |rng| {
            let states = rng.usize(1..=9);
            let Diagram { graph, circles, routes } =
                Diagram::new(Graph::new(&random_dfa(rng, states, 2, 8), &alphabet("a b")));
            for (index, (arrow, route)) in graph.arrows.iter().zip(&routes).enumerate() {
                assert!(routes[..index].iter().all(|other| other.label.gap(route.label) > 0.0));
                for (state, circle) in graph.automaton.ids().zip(&circles) {
                    assert!(route.label.distance_to(circle.centre) > circle.radius);
                    assert!(
                        state == arrow.from
                            || state == arrow.to
                            || route.line.distance_to(circle.centre, f32::MAX) > circle.radius
                    );
                }
            }
        });
    }
}
