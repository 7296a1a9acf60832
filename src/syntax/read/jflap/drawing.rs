//! What a JFLAP file says of an automaton, before any of it is interpreted.

use super::xml::{Element, Field};
use crate::model::Span;

/// A coordinate as large as this is not used.
const OUT_OF_BOUNDS: f32 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Machine {
    Finite,
    Pushdown,
}

#[derive(Debug, PartialEq)]
pub struct Drawing<'d> {
    pub machine: Machine,
    pub states: Vec<State<'d>>,
    pub transitions: Vec<Transition<'d>>,
}

#[derive(Debug, PartialEq)]
pub struct State<'d> {
    pub id: Option<&'d str>,
    pub name: Option<&'d str>,
    pub initial: bool,
    pub accepting: bool,
    pub position: Option<(f32, f32)>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub struct Transition<'d> {
    pub from: End<'d>,
    pub to: End<'d>,
    pub read: Option<Field<'d>>,
    pub pop: Option<Field<'d>>,
    pub push: Option<Field<'d>>,
    pub span: Span,
}

/// The id by which something names a state, and where it does so.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct End<'d> {
    pub id: Option<&'d str>,
    pub span: Span,
}

impl<'d> Drawing<'d> {
    /// The automaton in a file of versions 4 to 7.
    pub fn classic(root: Element<'d>, machine: Machine) -> Self {
        // Version 4 has no `automaton` element.
        let parent = root.children("automaton").next().unwrap_or(root);
        Self {
            machine,
            states: parent.children("state").map(State::classic).collect(),
            transitions: parent.children("transition").map(Transition::classic).collect(),
        }
    }
}

impl<'d> State<'d> {
    fn classic(element: Element<'d>) -> Self {
        Self {
            id: element.attribute("id"),
            name: element.field_text("name").or(element.attribute("name")),
            initial: element.field("initial").is_some(),
            accepting: element.field("final").is_some(),
            position: position_in(element),
            span: element.span(),
        }
    }
}

impl<'d> Transition<'d> {
    fn classic(element: Element<'d>) -> Self {
        Self::new(element, End::classic(element, "from"), End::classic(element, "to"), "read")
    }

    pub fn version_8(element: Element<'d>) -> Self {
        Self::new(element, End::version_8(element, "from"), End::version_8(element, "to"), "input")
    }

    /// `label` names the field that holds what is read.
    fn new(element: Element<'d>, from: End<'d>, to: End<'d>, label: &str) -> Self {
        Self {
            from,
            to,
            read: element.field(label).map(Field::from),
            pop: element.field("pop").map(Field::from),
            push: element.field("push").map(Field::from),
            span: element.span(),
        }
    }
}

impl<'d> End<'d> {
    /// The field is the id.
    fn classic(transition: Element<'d>, name: &str) -> Self {
        match transition.field(name) {
            Some(field) => Self { id: Some(field.text()), span: field.span() },
            None => Self { id: None, span: transition.span() },
        }
    }

    /// The field is a whole state, with its id in a field of its own.
    fn version_8(transition: Element<'d>, name: &str) -> Self {
        let id = transition.field(name).and_then(|state| state.field_text("id"));
        Self { id, span: transition.span() }
    }
}

/// The position in an element's fields `x` and `y`.
pub fn position_in(element: Element<'_>) -> Option<(f32, f32)> {
    position(element.field_text("x")?, element.field_text("y")?)
}

pub fn position(x: &str, y: &str) -> Option<(f32, f32)> {
    Some((coordinate(x)?, coordinate(y)?))
}

fn coordinate(text: &str) -> Option<f32> {
    // Most are whole pixels, and an integer is quicker to parse.
    if let Some(digits) = text.strip_suffix(".0")
        && let Ok(whole) = digits.parse::<u16>()
    {
        return Some(f32::from(whole));
    }
    let value: f32 = text.trim().parse().ok()?;
    if value.abs() < OUT_OF_BOUNDS { Some(value) } else { None }
}
