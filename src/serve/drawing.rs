//! An automaton as the editor holds it. Unlike the model's, it may be unfinished: it needs no
//! start state, and its labels are whatever was typed.

use serde::{Deserialize, Serialize};

use super::Fault;
use crate::draw::{self, Diagram, Graph};
use crate::model::{Alphabet, Automaton, Form, Language, StateId};
use crate::syntax::write;

/// A larger automaton is edited as text. `page/edits.js` has the same number.
const MOST_STATES: usize = 60;
const MOST_ARROWS: usize = MOST_STATES * MOST_STATES;
/// The distance between neighbours, in pixels, when states are added to a layout.
const PITCH: i32 = 130;
/// An added state is farther than this from every other, across or down.
const CLEARANCE: i32 = PITCH * 2 / 3;
/// Added states fill a grid this wide, row by row.
const COLUMNS: i32 = 4;
/// An editor needs more room between states than a picture, for the rims that are dragged.
const SPREAD: f32 = 1.2;
/// No one drags this far, and sums of such coordinates cannot overflow.
const FARTHEST: i32 = 1_000_000;

/// Across and down, in pixels.
type Point = (i32, i32);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Drawing {
    pub states: Vec<State>,
    pub arrows: Vec<Arrow>,
    /// No state has been placed by hand, so all may be laid out again as the text changes.
    #[serde(default)]
    pub automatic: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct State {
    pub name: String,
    pub x: i32,
    pub y: i32,
    pub start: bool,
    pub accepting: bool,
}

/// All the moves between two states, which are given by their positions in the list.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    /// A PDA's has a line for each move.
    pub label: String,
}

impl Drawing {
    /// Everything else here relies on this, for a drawing that came from a request or a file.
    pub fn validate(&self) -> Result<(), Fault> {
        let is_sound = self.states.len() <= MOST_STATES
            && self.arrows.len() <= MOST_ARROWS
            && self.states.iter().all(|state| is_near(state.x) && is_near(state.y))
            && self.arrows.iter().all(|arrow| arrow.from.max(arrow.to) < self.states.len());
        if !is_sound {
            return Err(Fault::Malformed("the drawing is too large, or has a loose arrow".to_owned()));
        }
        Ok(())
    }

    /// The drawing of an automaton or a PDA, with its states where `earlier` has them.
    pub fn of(language: &Language, earlier: &Self) -> Option<Self> {
        let control = language.form.control()?;
        if control.states.len() > MOST_STATES {
            return None;
        }
        // Once its states are placed, a graph keeps long labels whole and adds no states.
        let graph = Graph::of(&placed(language, |_| Some((0.0, 0.0))))?;

        let mut drawing = Self::default();
        for id in control.ids() {
            drawing.states.push(State {
                name: control.name(id).to_owned(),
                start: control.starts.contains(&id),
                accepting: control.accepts(id),
                ..State::default()
            });
        }
        for arrow in graph.arrows {
            drawing.arrows.push(Arrow { from: arrow.from.index(), to: arrow.to.index(), label: arrow.label });
        }

        let known: Vec<Option<Point>> = control.ids().map(|id| known_position(control, id, earlier)).collect();
        if known.iter().all(Option::is_none) {
            return Some(drawing.tidied());
        }
        drawing.place(&known);
        Some(drawing)
    }

    pub fn position(&self, name: &str) -> Option<Point> {
        let state = self.states.iter().find(|state| state.name == name)?;
        Some((state.x, state.y))
    }

    /// Puts each state that has no known place, or shares one, in the first gap on a grid.
    fn place(&mut self, known: &[Option<Point>]) {
        let mut taken: Vec<Point> = known.iter().flatten().copied().collect();
        let corner = top_left(&taken);
        for (at, state) in self.states.iter_mut().enumerate() {
            (state.x, state.y) = match known[at] {
                Some(point) if !known[..at].contains(&Some(point)) => point,
                _ => {
                    let gap = first_gap(corner, &taken);
                    taken.push(gap);
                    gap
                }
            };
        }
    }

    /// The drawing laid out afresh.
    pub fn tidied(&self) -> Self {
        let mut tidy = Self { automatic: true, ..self.clone() };
        if self.states.is_empty() {
            return tidy;
        }
        let (mut automaton, _) = self.automaton();
        if automaton.starts.is_empty() {
            automaton.starts.push(StateId::new(0));
        }
        let mut arrows = Vec::new();
        for Arrow { from, to, label } in &self.arrows {
            arrows.push(draw::Arrow { from: StateId::new(*from), to: StateId::new(*to), label: label.clone() });
        }
        let positions = Diagram::new(Graph { automaton, arrows }).positions();
        for (state, (x, y)) in tidy.states.iter_mut().zip(positions) {
            state.x = (x * SPREAD) as i32;
            state.y = (y * SPREAD) as i32;
        }
        tidy
    }

    /// Each line of a label stands as one symbol, so that it is written out as it was typed.
    fn automaton(&self) -> (Automaton, Alphabet) {
        let mut automaton = Automaton::default();
        let mut labels = Alphabet::default();
        for state in &self.states {
            let id = automaton.add_state(state.name.as_str(), state.accepting);
            if state.start {
                automaton.starts.push(id);
            }
        }
        for arrow in &self.arrows {
            for line in arrow.label.lines().map(str::trim).filter(|line| !line.is_empty()) {
                let symbol = labels.append(line);
                automaton.add_move(StateId::new(arrow.from), Some(symbol), StateId::new(arrow.to));
            }
        }
        (automaton, labels)
    }

    /// The transition list.
    pub fn text(&self) -> String {
        if self.states.is_empty() {
            return String::new();
        }
        let (automaton, labels) = self.automaton();
        write::list_with(&automaton, &|symbol| match symbol {
            Some(symbol) => labels.name(symbol).to_owned(),
            None => String::new(),
        })
    }
}

fn is_near(coordinate: i32) -> bool {
    (-FARTHEST..=FARTHEST).contains(&coordinate)
}

/// Where a state was put by hand in the `earlier` drawing, or else where the text itself has it.
fn known_position(control: &Automaton, id: StateId, earlier: &Drawing) -> Option<Point> {
    if !earlier.automatic
        && let Some(point) = earlier.position(control.name(id))
    {
        return Some(point);
    }
    let (x, y) = control.state(id).position?;
    Some(((x as i32).clamp(-FARTHEST, FARTHEST), (y as i32).clamp(-FARTHEST, FARTHEST)))
}

fn top_left(points: &[Point]) -> Point {
    let mut left = FARTHEST;
    let mut top = FARTHEST;
    for &(x, y) in points {
        left = left.min(x);
        top = top.min(y);
    }
    (left, top)
}

/// The first point of an endless grid, from its top left corner, that is clear of all that are `taken`.
fn first_gap((left, top): Point, taken: &[Point]) -> Point {
    let mut cell = 0;
    loop {
        let x = left + cell % COLUMNS * PITCH;
        let y = top + cell / COLUMNS * PITCH;
        if taken.iter().all(|&(other_x, other_y)| (other_x - x).abs().max((other_y - y).abs()) > CLEARANCE) {
            return (x, y);
        }
        cell += 1;
    }
}

/// The language with its states, if it has any, where `position` puts them by name.
pub fn placed(language: &Language, position: impl Fn(&str) -> Option<(f32, f32)>) -> Language {
    let mut language = language.clone();
    let states = match &mut language.form {
        Form::Automaton(automaton) => &mut automaton.states[..],
        Form::Pushdown(pda) => &mut pda.control.states[..],
        Form::Grammar(_) | Form::Regex(_) | Form::Description(_) => &mut [],
    };
    for state in states {
        state.position = position(&state.name);
    }
    language
}
