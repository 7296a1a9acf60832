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
/// No one drags this far, and sums of such coordinates cannot overflow.
const FARTHEST: i32 = 1_000_000;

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
        let is_near = |coordinate: i32| (-FARTHEST..=FARTHEST).contains(&coordinate);
        let is_sound = self.states.len() <= MOST_STATES
            && self.arrows.len() <= MOST_ARROWS
            && self.states.iter().all(|state| is_near(state.x) && is_near(state.y))
            && self.arrows.iter().all(|arrow| arrow.from.max(arrow.to) < self.states.len());
        is_sound.then_some(()).ok_or(Fault::Malformed("the drawing is too large, or has a loose arrow".to_owned()))
    }

    /// The drawing of an automaton or a PDA, with its states where `earlier` has them.
    pub fn of(language: &Language, earlier: &Self) -> Option<Self> {
        let control = language.form.control().filter(|control| control.states.len() <= MOST_STATES)?;
        // Once its states are placed, a graph keeps long labels whole and adds no states.
        let Graph { arrows, .. } = Graph::of(&placed(language, |_| Some((0.0, 0.0))))?;
        let state = |id: StateId| State {
            name: control.name(id).to_owned(),
            start: control.starts.contains(&id),
            accepting: control.accepts(id),
            ..State::default()
        };
        let arrow = |own: draw::Arrow| Arrow { from: own.from.index(), to: own.to.index(), label: own.label };
        let (states, arrows) = (control.ids().map(state).collect(), arrows.into_iter().map(arrow).collect());
        let mut drawing = Self { states, arrows, automatic: false };
        let known: Vec<Option<(i32, i32)>> = (control.states.iter())
            .map(|state| {
                let bounded = |coordinate: f32| (coordinate as i32).clamp(-FARTHEST, FARTHEST);
                let own = state.position.map(|(x, y)| (bounded(x), bounded(y)));
                earlier.position(&state.name).filter(|_| !earlier.automatic).or(own)
            })
            .collect();
        if known.iter().all(Option::is_none) {
            return Some(drawing.tidied());
        }
        drawing.place(&known);
        Some(drawing)
    }

    pub fn position(&self, name: &str) -> Option<(i32, i32)> {
        self.states.iter().find(|state| state.name == name).map(|state| (state.x, state.y))
    }

    /// Puts each state that has no known place, or shares one, in the first gap on a grid.
    fn place(&mut self, known: &[Option<(i32, i32)>]) {
        let mut taken: Vec<(i32, i32)> = known.iter().flatten().copied().collect();
        let (left, top) = taken.iter().fold((FARTHEST, FARTHEST), |(x, y), own| (x.min(own.0), y.min(own.1)));
        for (at, state) in self.states.iter_mut().enumerate() {
            (state.x, state.y) = known[at].filter(|_| !known[..at].contains(&known[at])).unwrap_or_else(|| {
                let is_free = |&(x, y): &(i32, i32)| {
                    taken.iter().all(|other| (other.0 - x).abs().max((other.1 - y).abs()) > PITCH * 2 / 3)
                };
                let mut cells = (0..).map(|cell| (left + cell % 4 * PITCH, top + cell / 4 * PITCH));
                let gap = cells.find(is_free).expect("the grid is endless");
                taken.push(gap);
                gap
            });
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
        let arrow = |own: &Arrow| draw::Arrow {
            from: StateId::new(own.from),
            to: StateId::new(own.to),
            label: own.label.clone(),
        };
        let positions = Diagram::new(Graph { automaton, arrows: self.arrows.iter().map(arrow).collect() }).positions();
        // An editor needs more room between states than a picture, for the rims that are dragged.
        for (state, (x, y)) in tidy.states.iter_mut().zip(positions) {
            (state.x, state.y) = ((x * 1.2) as i32, (y * 1.2) as i32);
        }
        tidy
    }

    /// Each line of a label stands as one symbol, so that it is written out as it was typed.
    fn automaton(&self) -> (Automaton, Alphabet) {
        let (mut automaton, mut labels) = (Automaton::default(), Alphabet::default());
        for state in &self.states {
            let id = automaton.add_state(state.name.as_str(), state.accepting);
            automaton.starts.extend(state.start.then_some(id));
        }
        for arrow in &self.arrows {
            for line in arrow.label.lines().map(str::trim).filter(|line| !line.is_empty()) {
                automaton.add_move(StateId::new(arrow.from), Some(labels.append(line)), StateId::new(arrow.to));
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
        write::list_with(&automaton, &|symbol| symbol.map_or("", |symbol| labels.name(symbol)).to_owned())
    }
}

/// The language with its states, if it has any, where `position` puts them by name.
pub fn placed(language: &Language, position: impl Fn(&str) -> Option<(f32, f32)>) -> Language {
    let mut language = language.clone();
    let states = match &mut language.form {
        Form::Automaton(automaton) => &mut automaton.states[..],
        Form::Pushdown(pda) => &mut pda.control.states[..],
        _ => &mut [],
    };
    states.iter_mut().for_each(|state| state.position = position(&state.name));
    language
}
