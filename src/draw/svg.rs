//! Automata as SVG that needs nothing from outside, and reads in light and dark.

use std::fmt::Write;

use super::diagram::Diagram;
use super::geometry::{Circle, Point, Rectangle};
use super::lettering::{LINE_HEIGHT, LONGEST_TEXT};
use super::route::{Route, START_ARROW};
use crate::model::phrase::{self, clip, visible};
use crate::model::{Automaton, StateId};

/// The rules for a diagram. A page with several gives them once.
pub const STYLE: &str = ".automaton{--ink:#1f2430;--paper:#fff;--run:#b4400a;--wash:#ffe9d6;font:14px ui-monospace,Menlo,Consolas,monospace}\
@media screen and (prefers-color-scheme:dark){.automaton{--ink:#e3e6ee;--paper:#171a21;--run:#ffab70;--wash:#46291a}}\
.automaton rect{fill:var(--paper)}.automaton circle{fill:var(--paper);stroke:var(--ink);stroke-width:1.4}\
.automaton path{fill:none;stroke:var(--ink);stroke-width:1.4}.automaton polygon{fill:var(--ink)}\
.automaton text{fill:var(--ink);text-anchor:middle;dominant-baseline:central}\
.automaton .run circle{fill:var(--wash);stroke:var(--run);stroke-width:2.2}.automaton .run path{stroke:var(--run);stroke-width:2.8}\
.automaton .run polygon{fill:var(--run)}.automaton .run text{font-weight:700}";

/// These attributes repeat the light theme, for viewers that ignore style sheets.
const PLAIN_TEXT: &str = "font-family=\"monospace\" font-size=\"14\" text-anchor=\"middle\"";
const PLAIN_LINE: &str = "fill=\"none\" stroke=\"#1f2430\"";

/// Around the picture, in pixels.
const MARGIN: f32 = 10.0;
/// Between the two rings of an accepting state.
const RING_GAP: f32 = 4.0;
const ARROWHEAD_LENGTH: f32 = 10.0;
/// The degrees between an arrow and either side of its head.
const ARROWHEAD_SPREAD: f32 = 21.0;
/// A line ends this far short of the tip, inside the head, so as not to blunt it.
const SHORT_OF_TIP: f32 = 6.0;

/// How much a screen reader is given to say.
const MOST_SPOKEN_ARROWS: usize = 60;
const MOST_SPOKEN_CHARACTERS: usize = 1500;

/// The states and arrows that a run passes through.
#[derive(Clone, Debug, Default)]
pub struct Highlight {
    pub states: Vec<StateId>,
    pub arrows: Vec<(StateId, StateId)>,
}

/// A file of its own.
pub fn file(diagram: &Diagram) -> String {
    picture(diagram, &Highlight::default(), &format!("<style>{STYLE}</style>")) + "\n"
}

/// An element for a page that has [`STYLE`].
pub fn element(diagram: &Diagram, highlight: &Highlight) -> String {
    picture(diagram, highlight, "")
}

fn picture(diagram: &Diagram, highlight: &Highlight, style_element: &str) -> String {
    let automaton = &diagram.graph.automaton;
    let mut svg = opening(diagram, style_element);
    let _ = write!(svg, "<g {PLAIN_TEXT}>");
    for start in &automaton.starts {
        write_start_arrow(&mut svg, diagram.circles[start.index()]);
    }
    for (arrow, route) in diagram.graph.arrows.iter().zip(&diagram.routes) {
        let is_in_run = highlight.arrows.contains(&(arrow.from, arrow.to));
        svg += if is_in_run { "<g class=\"run\">" } else { "<g>" };
        write_arrow(&mut svg, route);
        write_label(&mut svg, &arrow.label, route.label);
        svg += "</g>";
    }
    for (id, &circle) in automaton.ids().zip(&diagram.circles) {
        let is_in_run = highlight.states.contains(&id);
        svg += if is_in_run { "<g class=\"run\">" } else { "<g>" };
        write_ring(&mut svg, circle);
        if automaton.accepts(id) {
            write_ring(&mut svg, Circle { radius: circle.radius - RING_GAP, ..circle });
        }
        write_text(&mut svg, automaton.name(id), circle.centre);
        svg += "</g>";
    }
    svg + "</g></svg>"
}

/// The start tag, any style sheet, and the background.
fn opening(diagram: &Diagram, style_element: &str) -> String {
    let [low, high] = bounds(diagram).corners();
    let Point { x, y } = low - Point::square(MARGIN);
    let Point { x: width, y: height } = high - low + Point::square(2.0 * MARGIN);
    let spoken = escaped(&description(diagram), MOST_SPOKEN_CHARACTERS);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"automaton\" role=\"img\" aria-label=\"{spoken}\" \
         width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\">{style_element}\
         <rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" rx=\"6\" fill=\"#fff\"/>"
    )
}

fn bounds(diagram: &Diagram) -> Rectangle {
    let states = diagram.circles.iter().flat_map(|circle| circle.bounds().corners());
    let tails = diagram.graph.automaton.starts.iter().map(|start| start_tail(diagram.circles[start.index()]));
    let arrows = diagram.routes.iter().flat_map(Route::extent);
    Rectangle::around(states.chain(tails).chain(arrows))
}

/// Where the arrow into a start begins.
fn start_tail(circle: Circle) -> Point {
    circle.centre - Point::RIGHT * (circle.radius + START_ARROW)
}

fn write_start_arrow(svg: &mut String, circle: Circle) {
    let tail = start_tail(circle);
    let tip = tail + Point::RIGHT * START_ARROW;
    let _ = write!(svg, "<path {PLAIN_LINE} d=\"M{:.0} {:.0}H{:.0}\"/>", tail.x, tail.y, tip.x - SHORT_OF_TIP);
    write_arrowhead(svg, tip, tail);
}

fn write_arrow(svg: &mut String, route: &Route) {
    let [a, b, c, tip] = route.curve;
    let d = tip + (c - tip).unit() * SHORT_OF_TIP;
    let _ = write!(svg, "<path {PLAIN_LINE} d=\"M{:.0} {:.0}", a.x, a.y);
    let _ = write!(svg, "C{:.0} {:.0} {:.0} {:.0} {:.0} {:.0}\"/>", b.x, b.y, c.x, c.y, d.x, d.y);
    write_arrowhead(svg, tip, c);
}

fn write_arrowhead(svg: &mut String, tip: Point, from: Point) {
    let back = (from - tip).unit() * ARROWHEAD_LENGTH;
    let left = tip + back.turned(ARROWHEAD_SPREAD);
    let right = tip + back.turned(-ARROWHEAD_SPREAD);
    let _ = write!(svg, "<polygon points=\"{:.0},{:.0} ", tip.x, tip.y);
    let _ = write!(svg, "{:.1},{:.1} {:.1},{:.1}\"/>", left.x, left.y, right.x, right.y);
}

fn write_label(svg: &mut String, label: &str, area: Rectangle) {
    let [top_left, _] = area.corners();
    for (index, line) in label.lines().enumerate() {
        let y = top_left.y + LINE_HEIGHT * (index as f32 + 0.5);
        write_text(svg, line, Point { x: area.centre.x, y });
    }
}

fn write_ring(svg: &mut String, Circle { centre, radius }: Circle) {
    let _ = write!(svg, "<circle {PLAIN_LINE} cx=\"{:.0}\" cy=\"{:.0}\" r=\"{radius:.0}\"/>", centre.x, centre.y);
}

fn write_text(svg: &mut String, text: &str, centre: Point) {
    let _ = write!(svg, "<text x=\"{:.0}\" y=\"{:.0}\">{}</text>", centre.x, centre.y, escaped(text, LONGEST_TEXT));
}

fn escaped(text: &str, most_characters: usize) -> String {
    html_escape::encode_double_quoted_attribute(&visible(&clip(text, most_characters))).into_owned()
}

/// What a screen reader says for the picture.
fn description(diagram: &Diagram) -> String {
    let automaton = &diagram.graph.automaton;
    let starts = spoken_states(automaton, &automaton.starts);
    let accepting: Vec<StateId> = automaton.ids().filter(|&id| automaton.accepts(id)).collect();
    let accepting = spoken_states(automaton, &accepting);
    let mut moves = Vec::new();
    for arrow in diagram.graph.arrows.iter().take(MOST_SPOKEN_ARROWS) {
        let choices: Vec<&str> = arrow.label.split('\n').collect();
        let from = automaton.name(arrow.from);
        let to = automaton.name(arrow.to);
        moves.push(format!("{from} on {} to {to}", choices.join(" or ")));
    }
    format!("Automaton. Start: {starts}. Accepting: {accepting}. Moves: {}.", moves.join("; "))
}

fn spoken_states(automaton: &Automaton, states: &[StateId]) -> String {
    if states.is_empty() {
        return "none".to_owned();
    }
    phrase::list(states.iter().map(|&id| automaton.name(id)), "and")
}
