//! The course of each arrow, and the place of its label.
//!
//! Each arrow in turn takes the cheapest of a few shapes, given all the others, for a few passes.
//! The shapes are TikZ's `bend` and `loop`, so that both outputs look alike.

use super::geometry::{Point, Rectangle};
use super::polyline::Polyline;
use super::{Arrow, Circle, Graph, LINE, text_width};

/// Degrees to the left of the straight line.
const BENDS: [f32; 13] = [0.0, 16.0, -16.0, 28.0, -28.0, 40.0, -40.0, 52.0, -52.0, 66.0, -66.0, 82.0, -82.0];
/// Degrees to the left of east, the likeliest first.
const LOOPS: [f32; 12] = [90.0, 270.0, 0.0, 45.0, 135.0, 315.0, 225.0, 180.0, 68.0, 112.0, 292.0, 248.0];
pub const LOOP_SPREAD: f32 = 22.0;
pub const START_ARROW: f32 = 28.0;
/// The cost of an arrow through a state, or of a label on a state or another label.
const COLLISION: f32 = 1000.0;

#[derive(Clone, Debug)]
pub struct Route {
    /// A cubic Bézier curve, from the edge of one circle to the edge of another.
    pub curve: [Point; 4],
    /// The bend, or for a loop its direction.
    pub angle: f32,
    pub label: Rectangle,
    /// How far along the curve the label is, and whether it is on the left.
    pub along: f32,
    pub on_left: bool,
    pub line: Polyline,
}

fn at([a, b, c, d]: [Point; 4], t: f32) -> Point {
    let u = 1.0 - t;
    a * (u * u * u) + b * (3.0 * u * u * t) + c * (3.0 * u * t * t) + d * (t * t * t)
}

impl Route {
    fn new(arrow: &Arrow, circles: &[Circle], angle: f32) -> Self {
        let (from, to) = (circles[arrow.from.index()], circles[arrow.to.index()]);
        let forward = (to.centre - from.centre).unit();
        let (out, back) = match arrow.from == arrow.to {
            true => (Point::RIGHT.turned(angle + LOOP_SPREAD), Point::RIGHT.turned(angle - LOOP_SPREAD)),
            false => (forward.turned(angle), (forward * -1.0).turned(-angle)),
        };
        let (start, end) = (from.centre + out * from.radius, to.centre + back * to.radius);
        let reach = if arrow.from == arrow.to { 42.0 } else { 0.39 * (end - start).length() };
        let curve = [start, start + out * reach, end + back * reach, end];
        let label = Rectangle {
            centre: start,
            half: Point {
                x: text_width(&arrow.label) / 2.0 + 1.0,
                y: LINE / 2.0 * arrow.label.lines().count().max(1) as f32,
            },
        };
        let line = Polyline::new(|t| at(curve, t));
        Self { curve, angle, label, along: 0.5, on_left: true, line }.labelled(0.5, angle >= 0.0)
    }

    fn label_at(&self, along: f32, on_left: bool) -> Rectangle {
        let tangent = (at(self.curve, along + 0.01) - at(self.curve, along - 0.01)).unit();
        let normal = Point { x: tangent.y, y: -tangent.x } * if on_left { 1.0 } else { -1.0 };
        let clearance = normal.x.abs() * self.label.half.x + normal.y.abs() * self.label.half.y + 2.5;
        Rectangle { centre: at(self.curve, along) + normal * clearance, ..self.label }
    }

    fn labelled(self, along: f32, on_left: bool) -> Self {
        Self { label: self.label_at(along, on_left), along, on_left, ..self }
    }

    /// The cost of this line passing through or close by a label that is not its own.
    #[inline]
    fn crowding(&self, label: Rectangle) -> f32 {
        match self.line.gap(label, 8.0) {
            ..1.0 => 150.0,
            ..8.0 => 25.0,
            _ => 0.0,
        }
    }

    pub fn extent(&self) -> impl Iterator<Item = Point> + use<> {
        self.line.bounds.corners().into_iter().chain(self.label.corners())
    }
}

/// One shape for an arrow, with what is known of its cost.
struct Candidate {
    route: Route,
    /// For the states and the start arrows, which stay where they are.
    fixed: f32,
    /// For each other arrow: which version of it was looked at, and what it cost.
    against: Vec<(u8, f32)>,
}

struct Scene<'a> {
    circles: &'a [Circle],
    arrows: &'a [Arrow],
    start_arrows: Vec<Rectangle>,
    routes: Vec<Route>,
    /// Each starts at 1, and grows when its route changes.
    versions: Vec<u8>,
}

/// The sum of `start` and some costs, or as much of it as reaches `bound`.
fn sum_to(bound: f32, start: f32, mut costs: impl Iterator<Item = f32>) -> f32 {
    let mut sum = start;
    while sum < bound
        && let Some(cost) = costs.next()
    {
        sum += cost;
    }
    sum
}

impl Scene<'_> {
    fn candidate(&self, index: usize, angle: f32) -> Candidate {
        let arrow = &self.arrows[index];
        let route = Route::new(arrow, self.circles, angle);
        let passed = self
            .circles
            .iter()
            .enumerate()
            .filter(|(state, _)| ![arrow.from.index(), arrow.to.index()].contains(state));
        let on_states = passed.map(|(_, circle)| {
            match route.line.distance_to(circle.centre, circle.radius + 15.0) - circle.radius {
                ..4.0 => COLLISION,
                ..14.0 => 40.0,
                _ => 0.0,
            }
        });
        let fixed = on_states.chain(self.start_arrows.iter().map(|&start| route.crowding(start))).sum();
        Candidate { route, fixed, against: Vec::new() }
    }

    /// Exact if it is below `bound`.
    fn line_cost(&self, index: usize, Candidate { route, fixed, against }: &mut Candidate, bound: f32) -> f32 {
        if *fixed >= bound {
            return *fixed;
        }
        against.resize(self.routes.len(), (0, 0.0));
        let is_stale = |other: usize, known: (u8, f32)| other != index && known.0 != self.versions[other];
        let known =
            against.iter().enumerate().filter(|&(other, &known)| !is_stale(other, known)).map(|(_, known)| known.1);
        let known = *fixed + known.sum::<f32>();
        let stale = against.iter_mut().enumerate().filter(|(other, known)| is_stale(*other, **known));
        let costs = stale.map(|(other, known)| {
            let (crossings, alongside) = route.line.contacts(&self.routes[other].line, 7.0);
            let cost = route.crowding(self.routes[other].label) + (14 * crossings + 9 * alongside * alongside) as f32;
            *known = (self.versions[other], cost);
            cost
        });
        sum_to(bound, known, costs)
    }

    /// Exact if it is below `bound`.
    fn label_cost(&self, index: usize, label: Rectangle, bound: f32) -> f32 {
        let collision = |collides: bool| if collides { COLLISION } else { 0.0 };
        let on_label = |other: Rectangle| collision(label.may_be_near(other, 2.0) && label.gap(other) < 2.0);
        let on_states =
            self.circles.iter().map(|circle| collision(label.distance_to(circle.centre) < circle.radius + 1.0));
        let fixed = on_states.chain(self.start_arrows.iter().copied().map(on_label)).sum();
        let others = self.routes.iter().enumerate().filter(|(other, _)| *other != index);
        sum_to(bound, fixed, others.map(|(_, other)| on_label(other.label) + other.crowding(label)))
    }

    /// The first of the cheapest routes. `candidates` has a place for each of `angles`.
    fn best(&self, index: usize, angles: &[f32], candidates: &mut [Option<Candidate>]) -> Route {
        let is_loop = self.arrows[index].from == self.arrows[index].to;
        // The present shape is often still the best, so trying it first cuts the others short.
        let present = angles.iter().position(|&angle| angle == self.routes[index].angle).unwrap_or(0);
        let (mut least, mut best) = (f32::MAX, (present, 0.5, true));
        for order in std::iter::once(present).chain((0..angles.len()).filter(|&order| order != present)) {
            let angle = angles[order];
            let shape = if is_loop { 2.0 * order as f32 } else { 0.35 * angle.abs() + f32::from(angle < 0.0) };
            let mut bound = if order < best.0 { least.next_up() } else { least };
            if shape >= bound {
                continue;
            }
            let candidate = candidates[order].get_or_insert_with(|| self.candidate(index, angle));
            // The bounds are loosened by 1, to be safe from rounding.
            let line_cost = shape + self.line_cost(index, candidate, bound - shape + 1.0);
            let route = &candidate.route;
            let places = [0.5, 0.38, 0.62, 0.26, 0.74].into_iter().flat_map(|along| [(along, true), (along, false)]);
            for (along, on_left) in places.take(if is_loop { 1 } else { 10 }) {
                let inside_bend = if angle == 0.0 {
                    0.5 * f32::from(on_left == (route.curve[3].x < route.curve[0].x))
                } else {
                    6.0 * f32::from(on_left != (angle > 0.0))
                };
                let cost = line_cost + 20.0 * (along - 0.5_f32).abs() + if is_loop { 0.0 } else { inside_bend };
                if cost < bound {
                    let cost = cost + self.label_cost(index, route.label_at(along, on_left), bound - cost + 1.0);
                    if cost < bound {
                        (least, bound, best) = (cost, cost, (order, along, on_left));
                    }
                }
            }
        }
        let (order, along, on_left) = best;
        candidates[order].as_ref().map_or(&self.routes[index], |best| &best.route).clone().labelled(along, on_left)
    }
}

/// A route for each arrow, and how many of them still collide with something.
pub fn route(graph: &Graph, circles: &[Circle]) -> (Vec<Route>, usize) {
    let pairs: std::collections::HashSet<_> = graph.arrows.iter().map(|arrow| (arrow.from, arrow.to)).collect();
    let has_opposite = |arrow: &Arrow| pairs.contains(&(arrow.to, arrow.from));
    let plain = |arrow: &Arrow| {
        Route::new(
            arrow,
            circles,
            if arrow.from == arrow.to { LOOPS[0] } else { BENDS[usize::from(has_opposite(arrow))] },
        )
    };
    let start_arrow = |circle: Circle| {
        let half = Point { x: START_ARROW / 2.0 - 2.0, y: 3.0 };
        Rectangle { centre: circle.centre - Point::RIGHT * (circle.radius + START_ARROW / 2.0 + 2.0), half }
    };
    let start_arrows = graph.automaton.starts.iter().map(|start| start_arrow(circles[start.index()])).collect();
    let (arrows, routes) = (&graph.arrows, graph.arrows.iter().map(plain).collect());
    if !graph.is_small() {
        return (routes, 0);
    }
    let mut scene = Scene { circles, arrows, start_arrows, routes, versions: vec![1; arrows.len()] };
    let angles =
        |arrow: &Arrow| if arrow.from == arrow.to { &LOOPS[..] } else { &BENDS[usize::from(has_opposite(arrow))..] };
    let angles: Vec<&[f32]> = arrows.iter().map(angles).collect();
    let mut candidates: Vec<[Option<Candidate>; BENDS.len()]> = arrows.iter().map(|_| Default::default()).collect();
    for _ in 0..4 {
        let mut changed = false;
        for (index, own) in candidates.iter_mut().enumerate() {
            let route = scene.best(index, angles[index], own);
            if route.label.centre != scene.routes[index].label.centre {
                (scene.routes[index], scene.versions[index], changed) = (route, scene.versions[index] + 1, true);
            }
        }
        if !changed {
            break;
        }
    }
    let mut collisions = 0;
    for (index, (own, route)) in candidates.iter_mut().zip(&scene.routes).enumerate() {
        let mut taken = own.iter_mut().flatten().filter(|candidate| candidate.route.angle == route.angle);
        let is_blocked = taken.any(|taken| scene.line_cost(index, taken, COLLISION) >= COLLISION);
        collisions += usize::from(is_blocked || scene.label_cost(index, route.label, 150.0) >= 150.0);
    }
    (scene.routes, collisions)
}
