//! Automata as SVG that needs nothing from outside, and reads in light and dark.

use std::fmt::Write;

use super::geometry::{Point, Rectangle};
use super::route::START_ARROW;
use super::{Diagram, LINE, LONGEST_TEXT};
use crate::model::StateId;
use crate::model::phrase::{self, clip, visible};

/// The rules for a diagram. A page with several gives them once.
pub const STYLE: &str = ".automaton{--ink:#1f2430;--paper:#fff;--run:#b4400a;--wash:#ffe9d6;font:14px ui-monospace,Menlo,Consolas,monospace}\
@media screen and (prefers-color-scheme:dark){.automaton{--ink:#e3e6ee;--paper:#171a21;--run:#ffab70;--wash:#46291a}}\
.automaton rect{fill:var(--paper)}.automaton circle{fill:var(--paper);stroke:var(--ink);stroke-width:1.4}\
.automaton path{fill:none;stroke:var(--ink);stroke-width:1.4}.automaton polygon{fill:var(--ink)}\
.automaton text{fill:var(--ink);text-anchor:middle;dominant-baseline:central}\
.automaton .run circle{fill:var(--wash);stroke:var(--run);stroke-width:2.2}.automaton .run path{stroke:var(--run);stroke-width:2.8}\
.automaton .run polygon{fill:var(--run)}.automaton .run text{font-weight:700}";

/// The states and arrows that a run passes through.
#[derive(Clone, Debug, Default)]
pub struct Highlight {
    pub states: Vec<StateId>,
    pub arrows: Vec<(StateId, StateId)>,
}

fn text(content: &str, most: usize) -> String {
    html_escape::encode_double_quoted_attribute(&visible(&clip(content, most))).into_owned()
}

fn arrowhead(tip: Point, from: Point) -> String {
    let back = (from - tip).unit() * 10.0;
    let (left, right) = (tip + back.turned(21.0), tip + back.turned(-21.0));
    format!("<polygon points=\"{:.0},{:.0} {:.1},{:.1} {:.1},{:.1}\"/>", tip.x, tip.y, left.x, left.y, right.x, right.y)
}

/// What a screen reader says for the picture.
fn description(diagram: &Diagram) -> String {
    let automaton = &diagram.graph.automaton;
    let names = |states: Vec<StateId>| {
        if states.is_empty() {
            "none".to_owned()
        } else {
            phrase::list(states.iter().map(|&id| automaton.name(id)), "and")
        }
    };
    let moves = diagram.graph.arrows.iter().take(60).map(|arrow| {
        format!(
            "{} on {} to {}",
            automaton.name(arrow.from),
            arrow.label.replace('\n', " or "),
            automaton.name(arrow.to)
        )
    });
    let accepting = names(automaton.ids().filter(|&id| automaton.accepts(id)).collect());
    format!(
        "Automaton. Start: {}. Accepting: {accepting}. Moves: {}.",
        names(automaton.starts.clone()),
        moves.collect::<Vec<_>>().join("; ")
    )
}

/// A file of its own.
pub fn file(diagram: &Diagram) -> String {
    element(diagram, &Highlight::default()).replacen("><rect", &format!("><style>{STYLE}</style><rect"), 1) + "\n"
}

/// An element for a page that has [`STYLE`].
pub fn element(diagram: &Diagram, highlight: &Highlight) -> String {
    let automaton = &diagram.graph.automaton;
    let room = |radius: f32| Point { x: radius, y: radius };
    let circles = diagram
        .circles
        .iter()
        .flat_map(|circle| [circle.centre - room(circle.radius), circle.centre + room(circle.radius)]);
    let tail = |start: &StateId| {
        diagram.circles[start.index()].centre - Point::RIGHT * (diagram.circles[start.index()].radius + START_ARROW)
    };
    let [low, high] = Rectangle::around(
        circles.chain(automaton.starts.iter().map(tail)).chain(diagram.routes.iter().flat_map(|route| route.extent())),
    )
    .corners();
    let (Point { x, y }, Point { x: width, y: height }) = (low - room(10.0), high - low + room(20.0));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"automaton\" role=\"img\" aria-label=\"{}\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\"><rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" rx=\"6\" fill=\"#fff\"/>",
        text(&description(diagram), 1500)
    );
    let class = |lit: bool| if lit { " class=\"run\"" } else { "" };
    // The attributes repeat the light theme, for viewers that ignore style sheets.
    svg += "<g font-family=\"monospace\" font-size=\"14\" text-anchor=\"middle\">";
    let line = "fill=\"none\" stroke=\"#1f2430\"";
    for start in &automaton.starts {
        let (tail, tip) = (tail(start), tail(start) + Point::RIGHT * START_ARROW);
        let _ =
            write!(svg, "<path {line} d=\"M{:.0} {:.0}H{:.0}\"/>{}", tail.x, tail.y, tip.x - 6.0, arrowhead(tip, tail));
    }
    for (arrow, route) in diagram.graph.arrows.iter().zip(&diagram.routes) {
        let [a, b, c, tip] = route.curve;
        let (d, [top, _]) = (tip + (c - tip).unit() * 6.0, route.label.corners());
        let line_of_label = |(line, index): (&str, u16)| {
            format!(
                "<text x=\"{:.0}\" y=\"{:.0}\">{}</text>",
                route.label.centre.x,
                top.y + LINE * (f32::from(index) + 0.5),
                text(line, LONGEST_TEXT)
            )
        };
        let _ = write!(
            svg,
            "<g{}><path {line} d=\"M{:.0} {:.0}C{:.0} {:.0} {:.0} {:.0} {:.0} {:.0}\"/>{}{}</g>",
            class(highlight.arrows.contains(&(arrow.from, arrow.to))),
            a.x,
            a.y,
            b.x,
            b.y,
            c.x,
            c.y,
            d.x,
            d.y,
            arrowhead(tip, c),
            arrow.label.lines().zip(0..).map(line_of_label).collect::<String>()
        );
    }
    for (id, circle) in automaton.ids().zip(&diagram.circles) {
        let Point { x, y } = circle.centre;
        let ring = |radius: f32| format!("<circle {line} cx=\"{x:.0}\" cy=\"{y:.0}\" r=\"{radius:.0}\"/>");
        let inner = if automaton.accepts(id) { ring(circle.radius - 4.0) } else { String::new() };
        let name = text(automaton.name(id), LONGEST_TEXT);
        let _ = write!(
            svg,
            "<g{}>{}{inner}<text x=\"{x:.0}\" y=\"{y:.0}\">{name}</text></g>",
            class(highlight.states.contains(&id)),
            ring(circle.radius)
        );
    }
    svg + "</g></svg>"
}
