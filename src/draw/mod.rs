//! Diagrams of automata: placed, routed, and written as SVG, TikZ or DOT.

pub mod dot;
mod geometry;
mod place;
mod polyline;
mod route;
pub mod svg;
pub mod tikz;

use indexmap::IndexMap;
use unicode_width::UnicodeWidthStr;

use crate::model::{Alphabet, Automaton, Form, Language, StateId, Symbol};
use crate::syntax::write;
use geometry::Point;
use route::Route;

/// Above this many states or arrows no effort goes into the layout, since a table reads better.
pub const MOST_STATES: usize = 30;
const MOST_ARROWS: usize = 120;
/// The width of a character of a name or label, in pixels.
const CHARACTER: f32 = 8.4;
const LINE: f32 = 17.0;

/// All the moves from one state to another.
#[derive(Clone, Debug)]
pub struct Arrow {
    pub from: StateId,
    pub to: StateId,
    /// A PDA's has a line for each move.
    pub label: String,
}

/// An automaton ready to be drawn: each move has one symbol, and parallel moves share an arrow.
pub struct Graph {
    pub automaton: Automaton,
    pub arrows: Vec<Arrow>,
}

impl Graph {
    /// The graph of an automaton or a PDA.
    pub fn of(language: &Language) -> Option<Self> {
        match &language.form {
            Form::Automaton(automaton) => Some(Self::new(automaton, &language.alphabet)),
            Form::Pushdown(pda) => {
                let (automaton, labels) = write::labelled(pda, &language.alphabet);
                Some(Self::with_labels(&automaton, &|word| labels.spell(word), "\n"))
            }
            _ => None,
        }
    }

    /// As [`Self::of`], if it is small enough to read as a picture.
    pub fn if_small(language: &Language) -> Option<Self> {
        let automaton = language.form.control()?;
        let size = automaton.states.len() + automaton.moves.iter().map(|step| step.label.len()).sum::<usize>();
        (size <= 1000).then(|| Self::of(language)).flatten().filter(Self::is_small)
    }

    pub fn new(automaton: &Automaton, alphabet: &Alphabet) -> Self {
        let written = |word: &[Symbol]| {
            if word.len() > 1 { alphabet.spell(word) } else { write::drawn_label(word.first().copied(), alphabet) }
        };
        Self::with_labels(automaton, &written, ", ")
    }

    fn with_labels(automaton: &Automaton, written: &dyn Fn(&[Symbol]) -> String, separator: &str) -> Self {
        // A long label is kept whole in the student's own layout, which has no place for more states.
        let is_placed = automaton.states.iter().all(|state| state.position.is_some());
        let automaton = if is_placed { automaton.clone() } else { automaton.with_short_labels() };
        let mut labels: IndexMap<(StateId, StateId), Vec<&[_]>> = IndexMap::new();
        automaton.moves.iter().for_each(|step| labels.entry((step.from, step.to)).or_default().push(&step.label));
        let arrow = |((from, to), mut words): ((StateId, StateId), Vec<&[_]>)| {
            words.sort_unstable();
            Arrow { from, to, label: words.into_iter().map(written).collect::<Vec<_>>().join(separator) }
        };
        let arrows = labels.into_iter().map(arrow).collect();
        Self { automaton, arrows }
    }

    fn is_small(&self) -> bool {
        self.automaton.states.len() <= MOST_STATES && self.arrows.len() <= MOST_ARROWS
    }
}

#[derive(Clone, Copy, Debug)]
struct Circle {
    centre: Point,
    radius: f32,
}

/// A graph with a place for everything.
pub struct Diagram {
    pub graph: Graph,
    circles: Vec<Circle>,
    /// One for each arrow.
    routes: Vec<Route>,
}

impl Diagram {
    /// Uses the author's layout if every state has a position, spread out if it is cramped.
    pub fn new(graph: Graph) -> Self {
        let states = &graph.automaton.states;
        let radii: Vec<f32> = states.iter().map(|state| (text_width(&state.name) / 2.0 + 9.0).max(21.0)).collect();
        let own = place::as_drawn(&graph, &radii);
        let scales: &[f32] = if own.is_some() { &[1.0, 1.25] } else { &[1.0, 1.2, 1.45, 1.75, 2.1, 2.6, 3.3] };
        let centres = own.unwrap_or_else(|| place::on_grid(&graph, &radii));
        let mut best: Option<(usize, Vec<Circle>, Vec<Route>)> = None;
        for &scale in scales {
            let circles: Vec<Circle> = centres
                .iter()
                .zip(&radii)
                .map(|(&centre, &radius)| Circle { centre: centre * scale, radius })
                .collect();
            let (routes, collisions) = route::route(&graph, &circles);
            best = best.filter(|(fewest, ..)| *fewest <= collisions).or(Some((collisions, circles, routes)));
            if collisions == 0 {
                break;
            }
        }
        let (_, circles, routes) = best.expect("there is a first scale");
        Self { graph, circles, routes }
    }

    /// Each state's centre, in pixels from the top left, with a margin.
    pub fn positions(&self) -> Vec<(f32, f32)> {
        let least =
            |coordinate: fn(&Circle) -> f32| self.circles.iter().map(coordinate).fold(f32::MAX, f32::min) - 80.0;
        let (left, top) = (least(|circle| circle.centre.x), least(|circle| circle.centre.y));
        self.circles.iter().map(|circle| (circle.centre.x - left, circle.centre.y - top)).collect()
    }
}

/// The most characters of a name or label that a picture has room for.
const LONGEST_TEXT: usize = 40;

fn text_width(text: &str) -> f32 {
    text.lines().map(UnicodeWidthStr::width).max().unwrap_or(0).min(LONGEST_TEXT + 1) as f32 * CHARACTER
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
