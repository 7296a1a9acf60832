//! Points, circles, boxes and segments in the plane, with y growing downward.

use std::ops::{Add, Mul, Sub};

/// Anything shorter has no direction to speak of. The square guards a division by a segment's squared length.
const TINY: f32 = 1e-3;
const TINY_SQUARED: f32 = 1e-6;

pub type Segment = (Point, Point);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Mul<f32> for Point {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

impl Point {
    pub const RIGHT: Self = Self { x: 1.0, y: 0.0 };

    pub const fn square(side: f32) -> Self {
        Self { x: side, y: side }
    }

    /// The lesser of each coordinate.
    pub fn min(self, other: Self) -> Self {
        Self { x: self.x.min(other.x), y: self.y.min(other.y) }
    }

    /// The greater of each coordinate.
    pub fn max(self, other: Self) -> Self {
        Self { x: self.x.max(other.x), y: self.y.max(other.y) }
    }

    pub fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub fn unit(self) -> Self {
        if self.length() < TINY { Self::RIGHT } else { self * self.length().recip() }
    }

    /// Turned to the left as seen on the page, by `degrees`.
    pub fn turned(self, degrees: f32) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        Self { x: self.x * cos + self.y * sin, y: self.y * cos - self.x * sin }
    }

    /// Whether the segment comes within `reach`. Most are ruled out by their lines, with no division.
    pub fn is_near_segment(self, from: Self, to: Self, reach: f32) -> bool {
        let along = to - from;
        let area = signed_area((from, to), self);
        area * area <= reach * reach * along.dot(along) && self.distance_to_segment(from, to) < reach
    }

    pub fn distance_to_segment(self, from: Self, to: Self) -> f32 {
        let along = to - from;
        let share = ((self - from).dot(along) / along.dot(along).max(TINY_SQUARED)).clamp(0.0, 1.0);
        (self - (from + along * share)).length()
    }
}

/// Of the parallelogram that a segment and a point span. Its sign tells which side the point is on.
#[inline]
fn signed_area((from, to): Segment, point: Point) -> f32 {
    (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x)
}

/// Whether two segments cross at a point inside both.
pub fn cross(a: Segment, b: Segment) -> bool {
    let a_parts_b = signed_area(a, b.0) * signed_area(a, b.1) < 0.0;
    let b_parts_a = signed_area(b, a.0) * signed_area(b, a.1) < 0.0;
    // `&` spares the innermost loops a branch.
    a_parts_b & b_parts_a
}

#[derive(Clone, Copy, Debug)]
pub struct Circle {
    pub centre: Point,
    pub radius: f32,
}

impl Circle {
    /// `direction` has the length 1.
    pub fn edge(self, direction: Point) -> Point {
        self.centre + direction * self.radius
    }

    pub fn bounds(self) -> Rectangle {
        Rectangle { centre: self.centre, half: Point::square(self.radius) }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Rectangle {
    pub centre: Point,
    /// Half the width and half the height.
    pub half: Point,
}

impl Rectangle {
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let mut low = Point::square(f32::MAX);
        let mut high = Point::square(f32::MIN);
        for point in points {
            low = low.min(point);
            high = high.max(point);
        }
        Self { centre: (low + high) * 0.5, half: (high - low) * 0.5 }
    }

    pub fn between(a: Point, b: Point) -> Self {
        Self { centre: (a + b) * 0.5, half: Point { x: (a.x - b.x).abs(), y: (a.y - b.y).abs() } * 0.5 }
    }

    /// False only if the gap between two boxes is at least `reach`. It is quicker than [`Self::gap`].
    #[inline]
    pub fn may_be_near(self, other: Self, reach: f32) -> bool {
        let offset = self.centre - other.centre;
        let room = self.half + other.half;
        (offset.x.abs() < room.x + reach) & (offset.y.abs() < room.y + reach)
    }

    pub fn corners(self) -> [Point; 2] {
        [self.centre - self.half, self.centre + self.half]
    }

    /// The gap between two boxes, which is 0 where they overlap.
    pub fn gap(self, other: Self) -> f32 {
        Self { centre: self.centre, half: self.half + other.half }.distance_to(other.centre)
    }

    pub fn distance_to(self, point: Point) -> f32 {
        let offset = point - self.centre;
        Point { x: (offset.x.abs() - self.half.x).max(0.0), y: (offset.y.abs() - self.half.y).max(0.0) }.length()
    }
}
