//! What a JFLAP file says of an automaton, before any of it is interpreted.

use super::xml::{Element, Field};
use crate::model::Span;

#[derive(Debug, PartialEq)]
pub struct Drawing<'d> {
    pub has_stack: bool,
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
    pub fn classic(root: Element<'d>, has_stack: bool) -> Self {
        // Version 4 has no `automaton` element.
        let parent = root.children("automaton").next().unwrap_or(root);
        let state = |element: Element<'d>| State {
            id: element.attribute("id"),
            name: element.field_text("name").or(element.attribute("name")),
            initial: element.field("initial").is_some(),
            accepting: element.field("final").is_some(),
            position: position(element.field_text("x"), element.field_text("y")),
            span: element.span(),
        };
        let transition = |element: Element<'d>| {
            let end =
                |name: &str| End { id: element.field_text(name), span: element.field(name).unwrap_or(element).span() };
            Transition::new(element, [end("from"), end("to")], "read")
        };
        Self {
            has_stack,
            states: parent.children("state").map(state).collect(),
            transitions: parent.children("transition").map(transition).collect(),
        }
    }
}

impl<'d> Transition<'d> {
    /// `label` names the field that holds what is read.
    pub fn new(element: Element<'d>, [from, to]: [End<'d>; 2], label: &str) -> Self {
        let [read, pop, push] = [label, "pop", "push"].map(|name| element.field(name).map(Field::from));
        Self { from, to, read, pop, push, span: element.span() }
    }
}

pub fn position(x: Option<&str>, y: Option<&str>) -> Option<(f32, f32)> {
    let whole = |text: &str| text.strip_suffix(".0")?.parse::<u16>().ok().map(f32::from);
    let coordinate =
        |text: Option<&str>| whole(text?).or_else(|| text?.trim().parse().ok()).filter(|value| value.abs() < 1e6);
    coordinate(x).zip(coordinate(y))
}
