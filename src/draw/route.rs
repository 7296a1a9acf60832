//! The course of one arrow, and the place of its label.
//!
//! The shapes are TikZ's `bend` and `loop`, so that both outputs look alike. Lengths are in pixels.

use super::geometry::{Circle, Point, Rectangle};
use super::graph::Arrow;
use super::lettering::{text_height, text_width};
use super::polyline::Polyline;

/// The degrees between a loop's direction and either of its ends.
pub const LOOP_SPREAD: f32 = 22.0;
/// The length of the arrow that marks a start.
pub const START_ARROW: f32 = 28.0;
/// How far a loop's control points are from its ends.
const LOOP_REACH: f32 = 42.0;
/// The same for a bend, as a share of the distance between its ends.
const BEND_REACH: f32 = 0.39;
/// On either side of a label's text.
const LABEL_PADDING: f32 = 1.0;
/// Between a label and its arrow.
const LABEL_CLEARANCE: f32 = 2.5;
/// The curve's direction is taken between the points this share of it before and after.
const TANGENT_STEP: f32 = 0.01;

/// As seen by one who follows the arrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug)]
pub struct LabelPlace {
    /// How far along the curve, from 0 to 1.
    pub along: f32,
    pub side: Side,
}

impl LabelPlace {
    pub const MIDWAY: f32 = 0.5;
    /// Where TikZ puts a label unless it is told otherwise.
    pub const USUAL: Self = Self { along: Self::MIDWAY, side: Side::Left };
}

#[derive(Clone, Debug)]
pub struct Route {
    /// A cubic Bézier curve, from the edge of one circle to the edge of another.
    pub curve: [Point; 4],
    /// The bend, or for a loop its direction.
    pub angle: f32,
    pub label: Rectangle,
    pub label_place: LabelPlace,
    pub line: Polyline,
}

impl Route {
    /// With the label midway, on the outside of the bend.
    pub fn new(arrow: &Arrow, circles: &[Circle], angle: f32) -> Self {
        let from = circles[arrow.from.index()];
        let to = circles[arrow.to.index()];
        let curve = if arrow.is_loop() { loop_curve(from, angle) } else { bent_curve(from, to, angle) };
        let line = Polyline::new(|along| point_on(curve, along));

        let half = Point { x: text_width(&arrow.label) / 2.0 + LABEL_PADDING, y: text_height(&arrow.label) / 2.0 };
        let side = if angle >= 0.0 { Side::Left } else { Side::Right };
        let label_place = LabelPlace { along: LabelPlace::MIDWAY, side };
        Self { curve, angle, label: label_beside(curve, half, label_place), label_place, line }
    }

    /// The box that the label would have in another place.
    pub fn label_at(&self, place: LabelPlace) -> Rectangle {
        label_beside(self.curve, self.label.half, place)
    }

    pub fn with_label_at(self, label_place: LabelPlace) -> Self {
        Self { label: self.label_at(label_place), label_place, ..self }
    }

    /// The corners of boxes that hold the line and the label.
    pub fn extent(&self) -> impl Iterator<Item = Point> + use<> {
        self.line.bounds.corners().into_iter().chain(self.label.corners())
    }
}

fn loop_curve(circle: Circle, angle: f32) -> [Point; 4] {
    let out = Point::RIGHT.turned(angle + LOOP_SPREAD);
    let back = Point::RIGHT.turned(angle - LOOP_SPREAD);
    let start = circle.edge(out);
    let end = circle.edge(back);
    [start, start + out * LOOP_REACH, end + back * LOOP_REACH, end]
}

fn bent_curve(from: Circle, to: Circle, angle: f32) -> [Point; 4] {
    let forward = (to.centre - from.centre).unit();
    let out = forward.turned(angle);
    let back = (forward * -1.0).turned(-angle);
    let start = from.edge(out);
    let end = to.edge(back);
    let reach = BEND_REACH * (end - start).length();
    [start, start + out * reach, end + back * reach, end]
}

fn point_on([a, b, c, d]: [Point; 4], t: f32) -> Point {
    let u = 1.0 - t;
    a * (u * u * u) + b * (3.0 * u * u * t) + c * (3.0 * u * t * t) + d * (t * t * t)
}

/// A box of the size `half`, moved off the curve until its nearest corner clears the tangent.
fn label_beside(curve: [Point; 4], half: Point, LabelPlace { along, side }: LabelPlace) -> Rectangle {
    let tangent = (point_on(curve, along + TANGENT_STEP) - point_on(curve, along - TANGENT_STEP)).unit();
    let leftward = Point { x: tangent.y, y: -tangent.x };
    let normal = match side {
        Side::Left => leftward,
        Side::Right => leftward * -1.0,
    };
    let distance = normal.x.abs() * half.x + normal.y.abs() * half.y + LABEL_CLEARANCE;
    Rectangle { centre: point_on(curve, along) + normal * distance, half }
}
