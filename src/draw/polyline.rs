//! A curve as short segments, for asking what comes near it.
//!
//! Most things asked about are far from it, so each question is first put to its box and to the
//! strip along its chord that holds it.

use super::geometry::{Point, Rectangle, cross};

const SEGMENTS: usize = 16;
/// How many points of each segment are held against a label.
const FINE: usize = 4;

#[derive(Clone, Debug)]
pub struct Polyline {
    points: [Point; SEGMENTS + 1],
    pub bounds: Rectangle,
    /// Each point's product with `across` is within `half_width` of `middle`.
    across: Point,
    middle: f32,
    half_width: f32,
}

impl Polyline {
    /// `at` gives the curve's point for each number from 0 to 1.
    pub fn new(at: impl Fn(f32) -> Point) -> Self {
        let points: [Point; SEGMENTS + 1] = std::array::from_fn(|index| at(index as f32 / SEGMENTS as f32));
        let chord = (points[SEGMENTS] - points[0]).unit();
        let across = Point { x: -chord.y, y: chord.x };
        let strip = Rectangle::around(points.map(|point| Point::RIGHT * point.dot(across)));
        // The margin is for rounding.
        Self {
            points,
            bounds: Rectangle::around(points),
            across,
            middle: strip.centre.x,
            half_width: strip.half.x + 0.5,
        }
    }

    fn segments(&self) -> impl Iterator<Item = (Point, Point)> + Clone {
        self.points.windows(2).map(|pair| (pair[0], pair[1]))
    }

    /// The segments that may come within `reach` of a box.
    fn segments_near(&self, area: Rectangle, reach: f32) -> impl Iterator<Item = (Point, Point)> {
        let room = area.half + Point { x: reach, y: reach };
        let (low, high) = (area.centre - room, area.centre + room);
        let overlaps = |a: f32, b: f32, low: f32, high: f32| ((a >= low) | (b >= low)) & ((a <= high) | (b <= high));
        self.segments().filter(move |(a, b)| overlaps(a.x, b.x, low.x, high.x) & overlaps(a.y, b.y, low.y, high.y))
    }

    /// False only if the box is at least `reach` away.
    #[inline]
    fn may_be_near(&self, area: Rectangle, reach: f32) -> bool {
        let radius = self.across.x.abs() * area.half.x + self.across.y.abs() * area.half.y;
        ((area.centre.dot(self.across) - self.middle).abs() < self.half_width + radius + reach)
            & self.bounds.may_be_near(area, reach)
    }

    /// The distance to a point, or `reach` if that is less.
    #[inline]
    pub fn distance_to(&self, point: Point, reach: f32) -> f32 {
        let spot = Rectangle { centre: point, half: Point::default() };
        if !self.may_be_near(spot, reach) {
            return reach;
        }
        self.segments_near(spot, reach).map(|(from, to)| point.distance_to_segment(from, to)).fold(reach, f32::min)
    }

    /// The distance to a box, or `reach` if that is less.
    #[inline]
    pub fn gap(&self, area: Rectangle, reach: f32) -> f32 {
        if !self.may_be_near(area, reach) {
            return reach;
        }
        self.segments_near(area, reach).fold(reach, |least, (from, to)| {
            let fine = (0..FINE).map(|step| from + (to - from) * (step as f32 / FINE as f32));
            fine.map(|point| area.distance_to(point)).fold(least, f32::min)
        })
    }

    /// How many of its segments cross `other`, and how many of every second point are within `reach` of it.
    pub fn contacts(&self, other: &Self, reach: f32) -> (usize, usize) {
        if !self.bounds.may_be_near(other.bounds, reach) {
            return (0, 0);
        }
        let offsets = self.points.map(|point| point.dot(other.across) - other.middle);
        let enters_strip = |index: &usize| {
            let (a, b, half) = (offsets[*index], offsets[index + 1], other.half_width);
            ((a > -half) | (b > -half)) & ((a < half) | (b < half))
        };
        let crosses = |&index: &usize| {
            let (from, to) = (self.points[index], self.points[index + 1]);
            let area = Rectangle::between(from, to);
            other.bounds.may_be_near(area, 1.0)
                && other.segments_near(area, 1.0).any(|theirs| cross((from, to), theirs))
        };
        let is_near = |index: &usize| other.distance_to(self.points[2 * index], reach) < reach;
        ((0..SEGMENTS).filter(enters_strip).filter(crosses).count(), (0..SEGMENTS / 2 + 1).filter(is_near).count())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn the_shortcuts_change_no_answer() {
        let mut seen = [0; 3];
        for_seeds(2000, |rng| {
            let mut point = || Point { x: rng.f32() * 200.0, y: rng.f32() * 200.0 };
            let [own, other] = [(); 2].map(|()| {
                let (a, b, c) = (point(), point(), point());
                Polyline::new(|t| a * ((1.0 - t) * (1.0 - t)) + b * (2.0 * t * (1.0 - t)) + c * (t * t))
            });
            let area = Rectangle { centre: point(), half: point() * 0.1 };
            let distance = |line: &Polyline, point: Point| {
                line.segments().map(|(from, to)| point.distance_to_segment(from, to)).fold(f32::MAX, f32::min)
            };
            let fine = own.segments().flat_map(|(from, to)| [0.0, 0.25, 0.5, 0.75].map(|t| from + (to - from) * t));
            let gap = fine.map(|point| area.distance_to(point)).fold(8.0, f32::min);
            let crossings = own.segments().filter(|&own| other.segments().any(|theirs| cross(own, theirs))).count();
            let near = own.points.iter().step_by(2).filter(|&&point| distance(&other, point) < 7.0).count();
            assert_eq!(own.distance_to(area.centre, 30.0), distance(&own, area.centre).min(30.0));
            assert_eq!((own.gap(area, 8.0), own.contacts(&other, 7.0)), (gap, (crossings, near)));
            seen.iter_mut().zip([gap < 8.0, crossings > 0, near > 0]).for_each(|(seen, is)| *seen += usize::from(is));
        });
        assert!(seen.iter().all(|&times| times > 100), "{seen:?}");
    }
}
