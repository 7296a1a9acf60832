//! Chooses a route for every arrow.
//!
//! Each arrow in turn takes the cheapest of a few shapes, given all the others, for a few passes.
//! Lengths are in pixels.

use std::collections::HashSet;

use super::geometry::{Circle, Point, Rectangle};
use super::graph::{Arrow, Graph};
use super::route::{LabelPlace, Route, START_ARROW, Side};

/// Degrees to the left of the straight line.
const BENDS: [f32; 13] = [0.0, 16.0, -16.0, 28.0, -28.0, 40.0, -40.0, 52.0, -52.0, 66.0, -66.0, 82.0, -82.0];
/// Degrees to the left of east, the likeliest first.
const LOOPS: [f32; 12] = [90.0, 270.0, 0.0, 45.0, 135.0, 315.0, 225.0, 180.0, 68.0, 112.0, 292.0, 248.0];
/// How far along an arrow its label may be, the likeliest first.
const LABEL_STOPS: [f32; 5] = [LabelPlace::MIDWAY, 0.38, 0.62, 0.26, 0.74];
const MOST_PASSES: usize = 4;

/// For an arrow through a state, or a label on a state or another label.
const COLLISION_COST: f32 = 1000.0;
const THROUGH_LABEL_COST: f32 = 150.0;
const NEAR_STATE_COST: f32 = 40.0;
const NEAR_LABEL_COST: f32 = 25.0;
const CROSSING_COST: usize = 14;
/// Times the square of the number of points at which two arrows run side by side.
const ALONGSIDE_COST: usize = 9;
/// For each of [`LOOPS`] that is passed over.
const LOOP_COST: f32 = 2.0;
/// For each degree.
const BEND_COST: f32 = 0.35;
const RIGHT_BEND_COST: f32 = 1.0;
/// Times the share of the arrow between its label and its middle.
const OFF_MIDDLE_COST: f32 = 20.0;
const INSIDE_BEND_COST: f32 = 6.0;
const BELOW_LINE_COST: f32 = 0.5;

/// The gaps below which an arrow passes through or near something.
const THROUGH_STATE: f32 = 4.0;
const NEAR_STATE: f32 = 14.0;
const THROUGH_LABEL: f32 = 1.0;
const NEAR_LABEL: f32 = 8.0;
const NEAR_ARROW: f32 = 7.0;
/// The gaps below which a label lies on something.
const ON_STATE: f32 = 1.0;
const ON_LABEL: f32 = 2.0;

/// Bounds are loosened by this, to be safe from rounding.
const SLACK: f32 = 1.0;

pub struct Routing {
    /// One for each arrow.
    pub routes: Vec<Route>,
    /// How many of them still collide with something.
    pub collisions: usize,
}

pub fn route(graph: &Graph, circles: &[Circle]) -> Routing {
    let arrows = &graph.arrows;
    let angles = angles_to_try(arrows);
    let routes = arrows.iter().zip(&angles).map(|(arrow, angles)| Route::new(arrow, circles, angles[0])).collect();
    if !graph.is_small() {
        return Routing { routes, collisions: 0 };
    }

    let start_arrows = graph.automaton.starts.iter().map(|start| start_arrow(circles[start.index()])).collect();
    let mut scene = Scene { circles, arrows, start_arrows, routes, versions: vec![1; arrows.len()] };
    let mut candidates: Vec<Candidates> = Vec::new();
    candidates.resize_with(arrows.len(), Candidates::default);
    for _ in 0..MOST_PASSES {
        let mut has_changed = false;
        for index in 0..arrows.len() {
            let route = scene.best_route(index, angles[index], &mut candidates[index]);
            if route.label.centre != scene.routes[index].label.centre {
                scene.routes[index] = route;
                scene.versions[index] += 1;
                has_changed = true;
            }
        }
        if !has_changed {
            break;
        }
    }

    let mut collisions = 0;
    for (index, candidates) in candidates.iter_mut().enumerate() {
        collisions += usize::from(scene.collides(index, candidates));
    }
    Routing { routes: scene.routes, collisions }
}

/// For each arrow, the likeliest first.
fn angles_to_try(arrows: &[Arrow]) -> Vec<&'static [f32]> {
    let ends: HashSet<_> = arrows.iter().map(|arrow| (arrow.from, arrow.to)).collect();
    let mut angles: Vec<&[f32]> = Vec::with_capacity(arrows.len());
    for arrow in arrows {
        if arrow.is_loop() {
            angles.push(&LOOPS);
        } else if ends.contains(&(arrow.to, arrow.from)) {
            // Straight, it would lie on the arrow that comes back.
            angles.push(&BENDS[1..]);
        } else {
            angles.push(&BENDS);
        }
    }
    angles
}

/// The box that is kept clear for the arrow into a start. It stops short of the circle.
fn start_arrow(circle: Circle) -> Rectangle {
    const INSET: f32 = 2.0;
    const HALF_HEIGHT: f32 = 3.0;
    let centre = circle.centre - Point::RIGHT * (circle.radius + START_ARROW / 2.0 + INSET);
    Rectangle { centre, half: Point { x: START_ARROW / 2.0 - INSET, y: HALF_HEIGHT } }
}

/// A place for each of an arrow's angles, filled when that angle is first tried.
type Candidates = [Option<Candidate>; BENDS.len()];

/// One shape for an arrow, with what is known of its cost.
struct Candidate {
    route: Route,
    /// For the states and the start arrows, which stay where they are.
    fixed_cost: f32,
    /// One for each arrow.
    against: Vec<KnownCost>,
}

/// What a candidate costs for being near one version of another arrow. No arrow has the version 0.
#[derive(Clone, Copy, Default)]
struct KnownCost {
    version: u8,
    cost: f32,
}

/// An arrow is named by its `index` in `arrows`. A cost with a `bound` is exact only if it is below that.
struct Scene<'a> {
    circles: &'a [Circle],
    arrows: &'a [Arrow],
    start_arrows: Vec<Rectangle>,
    routes: Vec<Route>,
    /// Each starts at 1, and grows when its route changes.
    versions: Vec<u8>,
}

impl Scene<'_> {
    /// The first of the cheapest routes.
    fn best_route(&self, index: usize, angles: &[f32], candidates: &mut Candidates) -> Route {
        let arrow = &self.arrows[index];
        // The present shape is often still the best, so trying it first cuts the others short.
        let present = angles.iter().position(|&angle| angle == self.routes[index].angle).unwrap_or(0);
        let others = (0..angles.len()).filter(|&shape| shape != present);

        let mut least_cost = f32::MAX;
        let mut best_shape = present;
        let mut best_place = LabelPlace::USUAL;
        for shape in std::iter::once(present).chain(others) {
            // An earlier shape wins a tie, even if it is tried later.
            let bound = if shape < best_shape { least_cost.next_up() } else { least_cost };
            let shape_cost = if arrow.is_loop() { LOOP_COST * shape as f32 } else { bend_cost(angles[shape]) };
            if shape_cost >= bound {
                continue;
            }
            let candidate = candidates[shape].get_or_insert_with(|| self.candidate(index, angles[shape]));
            let line_cost = shape_cost + self.line_cost(index, candidate, bound - shape_cost + SLACK);
            if let Some((place, cost)) = self.best_label_place(index, &candidate.route, line_cost, bound) {
                least_cost = cost;
                best_shape = shape;
                best_place = place;
            }
        }
        let route = match &candidates[best_shape] {
            Some(candidate) => &candidate.route,
            None => &self.routes[index],
        };
        route.clone().with_label_at(best_place)
    }

    /// The first of the cheapest places, with the cost of line and label together, if that is below `bound`.
    fn best_label_place(
        &self,
        index: usize,
        route: &Route,
        line_cost: f32,
        mut bound: f32,
    ) -> Option<(LabelPlace, f32)> {
        let is_loop = self.arrows[index].is_loop();
        let stops = if is_loop { &LABEL_STOPS[..1] } else { &LABEL_STOPS };
        let sides: &[Side] = if is_loop { &[Side::Left] } else { &[Side::Left, Side::Right] };
        let mut best = None;
        for &along in stops {
            for &side in sides {
                let mut cost = line_cost + OFF_MIDDLE_COST * (along - LabelPlace::MIDWAY).abs();
                if !is_loop {
                    cost += side_cost(route, side);
                }
                if cost >= bound {
                    continue;
                }
                let place = LabelPlace { along, side };
                cost += self.label_cost(index, route.label_at(place), bound - cost + SLACK);
                if cost < bound {
                    bound = cost;
                    best = Some((place, cost));
                }
            }
        }
        best
    }

    fn candidate(&self, index: usize, angle: f32) -> Candidate {
        let arrow = &self.arrows[index];
        let route = Route::new(arrow, self.circles, angle);
        let mut fixed_cost = 0.0;
        for (state, &circle) in self.circles.iter().enumerate() {
            if state != arrow.from.index() && state != arrow.to.index() {
                fixed_cost += passing_state_cost(&route, circle);
            }
        }
        for &start_arrow in &self.start_arrows {
            fixed_cost += passing_label_cost(&route, start_arrow);
        }
        Candidate { route, fixed_cost, against: Vec::new() }
    }

    fn line_cost(&self, index: usize, candidate: &mut Candidate, bound: f32) -> f32 {
        let mut cost = candidate.fixed_cost;
        if cost >= bound {
            return cost;
        }
        candidate.against.resize(self.routes.len(), KnownCost::default());

        // What is still known comes first, since it may reach the bound with no geometry at all.
        for (known, &version) in candidate.against.iter().zip(&self.versions) {
            if known.version == version {
                cost += known.cost;
            }
        }
        for (other, known) in candidate.against.iter_mut().enumerate() {
            if cost >= bound {
                break;
            }
            let version = self.versions[other];
            if other != index && known.version != version {
                *known = KnownCost { version, cost: passing_arrow_cost(&candidate.route, &self.routes[other]) };
                cost += known.cost;
            }
        }
        cost
    }

    fn label_cost(&self, index: usize, label: Rectangle, bound: f32) -> f32 {
        let mut cost = 0.0;
        for circle in self.circles {
            if label.distance_to(circle.centre) < circle.radius + ON_STATE {
                cost += COLLISION_COST;
            }
        }
        for &start_arrow in &self.start_arrows {
            cost += overlap_cost(label, start_arrow);
        }
        for (other, route) in self.routes.iter().enumerate() {
            if cost >= bound {
                break;
            }
            if other != index {
                cost += overlap_cost(label, route.label) + passing_label_cost(route, label);
            }
        }
        cost
    }

    /// Whether the present line costs as much as a collision, or its label as much as being struck through.
    fn collides(&self, index: usize, candidates: &mut Candidates) -> bool {
        let route = &self.routes[index];
        for candidate in candidates.iter_mut().flatten() {
            if candidate.route.angle != route.angle {
                continue;
            }
            let line_cost = self.line_cost(index, candidate, COLLISION_COST);
            if line_cost >= COLLISION_COST {
                return true;
            }
        }
        self.label_cost(index, route.label, THROUGH_LABEL_COST) >= THROUGH_LABEL_COST
    }
}

fn bend_cost(angle: f32) -> f32 {
    let cost = BEND_COST * angle.abs();
    if angle < 0.0 { cost + RIGHT_BEND_COST } else { cost }
}

/// A label is best on the outside of a bend, and above a straight arrow.
fn side_cost(route: &Route, side: Side) -> f32 {
    if route.angle == 0.0 {
        let [start, .., end] = route.curve;
        let below = if end.x < start.x { Side::Left } else { Side::Right };
        return if side == below { BELOW_LINE_COST } else { 0.0 };
    }
    let inside = if route.angle > 0.0 { Side::Right } else { Side::Left };
    if side == inside { INSIDE_BEND_COST } else { 0.0 }
}

fn passing_state_cost(route: &Route, circle: Circle) -> f32 {
    let reach = circle.radius + (NEAR_STATE + SLACK);
    match route.line.distance_to(circle.centre, reach) - circle.radius {
        ..THROUGH_STATE => COLLISION_COST,
        ..NEAR_STATE => NEAR_STATE_COST,
        _ => 0.0,
    }
}

/// For a label that is not the route's own.
#[inline]
fn passing_label_cost(route: &Route, label: Rectangle) -> f32 {
    match route.line.gap(label, NEAR_LABEL) {
        ..THROUGH_LABEL => THROUGH_LABEL_COST,
        ..NEAR_LABEL => NEAR_LABEL_COST,
        _ => 0.0,
    }
}

fn passing_arrow_cost(route: &Route, other: &Route) -> f32 {
    let (crossings, alongside) = route.line.contacts(&other.line, NEAR_ARROW);
    let line_cost = CROSSING_COST * crossings + ALONGSIDE_COST * alongside * alongside;
    passing_label_cost(route, other.label) + line_cost as f32
}

#[inline]
fn overlap_cost(label: Rectangle, other: Rectangle) -> f32 {
    if label.may_be_near(other, ON_LABEL) && label.gap(other) < ON_LABEL { COLLISION_COST } else { 0.0 }
}
