//! A curve as short segments, for asking what comes near it.
//!
//! Most things asked about are far from it, so each question is first put to its box and to the
//! strip along its chord that holds it.

use super::geometry::{Point, Rectangle, Segment, cross};

const SEGMENTS: usize = 16;
/// How many points of each segment are held against a label.
const FINE: usize = 4;
/// The strip is made this much wider on either side, and boxes this much larger, to be safe from rounding.
const STRIP_MARGIN: f32 = 0.5;
const BOX_MARGIN: f32 = 1.0;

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
        Self {
            points,
            bounds: Rectangle::around(points),
            across,
            middle: strip.centre.x,
            half_width: strip.half.x + STRIP_MARGIN,
        }
    }

    fn segments(&self) -> impl Iterator<Item = Segment> + Clone {
        self.points.windows(2).map(|pair| (pair[0], pair[1]))
    }

    /// The segments that may come within `reach` of a box.
    fn segments_near(&self, area: Rectangle, reach: f32) -> impl Iterator<Item = Segment> {
        let [low, high] = Rectangle { half: area.half + Point::square(reach), ..area }.corners();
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
        let mut least = reach;
        for (from, to) in self.segments_near(spot, reach) {
            least = least.min(point.distance_to_segment(from, to));
        }
        least
    }

    /// The distance to a box, or `reach` if that is less.
    #[inline]
    pub fn gap(&self, area: Rectangle, reach: f32) -> f32 {
        if !self.may_be_near(area, reach) {
            return reach;
        }
        let mut least = reach;
        for (from, to) in self.segments_near(area, reach) {
            for step in 0..FINE {
                let point = from + (to - from) * (step as f32 / FINE as f32);
                least = least.min(area.distance_to(point));
            }
        }
        least
    }

    /// How many of its segments cross `other`, and how many of every second point are within `reach` of it.
    pub fn contacts(&self, other: &Self, reach: f32) -> (usize, usize) {
        if !self.bounds.may_be_near(other.bounds, reach) {
            return (0, 0);
        }
        let near = self.points.iter().step_by(2).filter(|&&point| other.distance_to(point, reach) < reach).count();
        (self.crossings(other), near)
    }

    fn crossings(&self, other: &Self) -> usize {
        let offsets = self.points.map(|point| point.dot(other.across) - other.middle);
        let half = other.half_width;
        let mut crossings = 0;
        for index in 0..SEGMENTS {
            let a = offsets[index];
            let b = offsets[index + 1];
            let enters_strip = ((a > -half) | (b > -half)) & ((a < half) | (b < half));
            if enters_strip && other.is_crossed_by((self.points[index], self.points[index + 1])) {
                crossings += 1;
            }
        }
        crossings
    }

    fn is_crossed_by(&self, segment: Segment) -> bool {
        let area = Rectangle::between(segment.0, segment.1);
        self.bounds.may_be_near(area, BOX_MARGIN)
            && self.segments_near(area, BOX_MARGIN).any(|near| cross(segment, near))
    }
}

/// Whether the numbers between `a` and `b`, which come in either order, meet those from `low` to `high`.
#[inline]
fn overlaps(a: f32, b: f32, low: f32, high: f32) -> bool {
    ((a >= low) | (b >= low)) & ((a <= high) | (b <= high))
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
            let [curve, other] = [(); 2].map(|()| {
                let (a, b, c) = (point(), point(), point());
                Polyline::new(|t| a * ((1.0 - t) * (1.0 - t)) + b * (2.0 * t * (1.0 - t)) + c * (t * t))
            });
            let area = Rectangle { centre: point(), half: point() * 0.1 };
            let distance = |line: &Polyline, point: Point| {
                line.segments().map(|(from, to)| point.distance_to_segment(from, to)).fold(f32::MAX, f32::min)
            };
            let fine = curve.segments().flat_map(|(from, to)| [0.0, 0.25, 0.5, 0.75].map(|t| from + (to - from) * t));
            let gap = fine.map(|point| area.distance_to(point)).fold(8.0, f32::min);
            let crossings = curve.segments().filter(|&ours| other.segments().any(|theirs| cross(ours, theirs))).count();
            let near = curve.points.iter().step_by(2).filter(|&&point| distance(&other, point) < 7.0).count();
            assert_eq!(curve.distance_to(area.centre, 30.0), distance(&curve, area.centre).min(30.0));
            assert_eq!((curve.gap(area, 8.0), curve.contacts(&other, 7.0)), (gap, (crossings, near)));
            seen.iter_mut().zip([gap < 8.0, crossings > 0, near > 0]).for_each(|(seen, is)| *seen += usize::from(is));
        });
        assert!(seen.iter().all(|&times| times > 100), "{seen:?}");
    }
}
