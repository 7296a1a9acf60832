//! The course of each arrow, and the place of its label.
//!
//! Each arrow in turn takes the cheapest of a few shapes, given all the others, for a few passes.
//! The shapes are TikZ's `bend` and `loop`, so that both outputs look alike.

use super::geometry::{Point, Rectangle, cross};
use super::{Arrow, Circle, Graph, LINE, text_width};

/// Degrees to the left of the straight line.
const BENDS: [f32; 13] = [0.0, 16.0, -16.0, 28.0, -28.0, 40.0, -40.0, 52.0, -52.0, 66.0, -66.0, 82.0, -82.0];
/// Degrees to the left of east, the likeliest first.
const LOOPS: [f32; 12] = [90.0, 270.0, 0.0, 45.0, 135.0, 315.0, 225.0, 180.0, 68.0, 112.0, 292.0, 248.0];
pub const LOOP_SPREAD: f32 = 22.0;
pub const START_ARROW: f32 = 28.0;
const SAMPLES: usize = 16;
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
    points: [Point; SAMPLES + 1],
    bounds: Rectangle,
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
        let points = std::array::from_fn(|index| at(curve, index as f32 / SAMPLES as f32));
        let label = Rectangle {
            centre: start,
            half: Point {
                x: text_width(&arrow.label) / 2.0 + 1.0,
                y: LINE / 2.0 * arrow.label.lines().count().max(1) as f32,
            },
        };
        Self { curve, angle, label, along: 0.5, on_left: true, points, bounds: Rectangle::around(points) }
            .labelled(0.5, angle >= 0.0)
    }

    fn labelled(&self, along: f32, on_left: bool) -> Self {
        let tangent = (at(self.curve, along + 0.01) - at(self.curve, along - 0.01)).unit();
        let normal = tangent.turned(if on_left { 90.0 } else { -90.0 });
        let clearance = normal.x.abs() * self.label.half.x + normal.y.abs() * self.label.half.y + 2.5;
        Self {
            label: Rectangle { centre: at(self.curve, along) + normal * clearance, ..self.label },
            along,
            on_left,
            ..self.clone()
        }
    }

    fn segments(&self) -> impl Iterator<Item = (Point, Point)> + Clone {
        self.points.windows(2).map(|pair| (pair[0], pair[1]))
    }

    pub fn distance_to(&self, point: Point) -> f32 {
        self.segments().map(|(from, to)| point.distance_to_segment(from, to)).fold(f32::MAX, f32::min)
    }

    /// The cost of this line passing through or close by a label that is not its own.
    fn crowding(&self, label: Rectangle) -> f32 {
        if self.bounds.gap(label) > 8.0 {
            return 0.0;
        }
        let fine =
            self.segments().flat_map(|(from, to)| (0..4).map(move |step| from + (to - from) * (step as f32 / 4.0)));
        match fine.map(|point| label.distance_to(point)).fold(f32::MAX, f32::min) {
            ..1.0 => 150.0,
            ..8.0 => 25.0,
            _ => 0.0,
        }
    }

    pub fn extent(&self) -> impl Iterator<Item = Point> + use<> {
        self.bounds.corners().into_iter().chain(self.label.corners())
    }
}

struct Scene<'a> {
    circles: &'a [Circle],
    start_arrows: Vec<Rectangle>,
    routes: Vec<Route>,
}

impl Scene<'_> {
    fn others(&self, index: usize) -> impl Iterator<Item = &Route> {
        self.routes.iter().enumerate().filter(move |(other, _)| *other != index).map(|(_, route)| route)
    }

    fn line_cost(&self, index: usize, arrow: &Arrow, route: &Route) -> f32 {
        let mut cost = 0.0;
        for (state, circle) in self
            .circles
            .iter()
            .enumerate()
            .filter(|(_, circle)| route.bounds.distance_to(circle.centre) < circle.radius + 14.0)
        {
            if state != arrow.from.index() && state != arrow.to.index() {
                cost += match route.distance_to(circle.centre) - circle.radius {
                    ..4.0 => COLLISION,
                    ..14.0 => 40.0,
                    _ => 0.0,
                };
            }
        }
        cost += self.start_arrows.iter().map(|&start| route.crowding(start)).sum::<f32>();
        for other in self.others(index) {
            cost += route.crowding(other.label);
            if route.bounds.gap(other.bounds) < 8.0 {
                let crossings =
                    route.segments().filter(|&own| other.segments().any(|theirs| cross(own, theirs))).count();
                let alongside = route.points.iter().step_by(2).filter(|&&point| other.distance_to(point) < 7.0).count();
                cost += 14.0 * crossings as f32 + 9.0 * (alongside * alongside) as f32;
            }
        }
        cost
    }

    fn label_cost(&self, index: usize, route: &Route) -> f32 {
        let label = route.label;
        let on_states =
            self.circles.iter().filter(|circle| label.distance_to(circle.centre) < circle.radius + 1.0).count();
        let on_labels = self
            .others(index)
            .map(|other| other.label)
            .chain(self.start_arrows.iter().copied())
            .filter(|&other| label.gap(other) < 2.0)
            .count();
        COLLISION * (on_states + on_labels) as f32 + self.others(index).map(|other| other.crowding(label)).sum::<f32>()
    }

    fn best(&self, index: usize, arrow: &Arrow, has_opposite: bool) -> (f32, Route) {
        let is_loop = arrow.from == arrow.to;
        let mut best = (f32::MAX, self.routes[index].clone());
        for (order, &angle) in if is_loop { &LOOPS[..] } else { &BENDS[usize::from(has_opposite)..] }.iter().enumerate()
        {
            let shape = if is_loop { 2.0 * order as f32 } else { 0.35 * angle.abs() + f32::from(angle < 0.0) };
            if shape >= best.0 {
                continue;
            }
            let line = Route::new(arrow, self.circles, angle);
            let line_cost = shape + self.line_cost(index, arrow, &line);
            let places = [0.5, 0.38, 0.62, 0.26, 0.74].into_iter().flat_map(|along| [(along, true), (along, false)]);
            for (along, on_left) in places.take(if is_loop { 1 } else { 10 }) {
                let inside_bend = if angle == 0.0 {
                    0.5 * f32::from(on_left == (line.curve[3].x < line.curve[0].x))
                } else {
                    6.0 * f32::from(on_left != (angle > 0.0))
                };
                let cost = line_cost + 20.0 * (along - 0.5_f32).abs() + if is_loop { 0.0 } else { inside_bend };
                if cost < best.0 {
                    let route = line.labelled(along, on_left);
                    let cost = cost + self.label_cost(index, &route);
                    best = if cost < best.0 { (cost, route) } else { best };
                }
            }
        }
        best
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
    let mut scene = Scene { circles, start_arrows, routes: graph.arrows.iter().map(plain).collect() };
    if !graph.is_small() {
        return (scene.routes, 0);
    }
    for _ in 0..4 {
        let mut changed = false;
        for (index, arrow) in graph.arrows.iter().enumerate() {
            let (_, route) = scene.best(index, arrow, has_opposite(arrow));
            changed |= route.label.centre != scene.routes[index].label.centre;
            scene.routes[index] = route;
        }
        if !changed {
            break;
        }
    }
    let collides = |&(index, arrow): &(usize, &Arrow)| {
        let route = &scene.routes[index];
        scene.line_cost(index, arrow, route) >= COLLISION || scene.label_cost(index, route) >= 150.0
    };
    let collisions = graph.arrows.iter().enumerate().filter(collides).count();
    (scene.routes, collisions)
}
