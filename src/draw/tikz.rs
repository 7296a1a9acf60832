//! Automata for TikZ's automata library.

use super::diagram::Diagram;
use super::graph::Arrow;
use super::route::{LOOP_SPREAD, LabelPlace, Route, Side};
use crate::syntax::text::tex;

pub const PREAMBLE: &str = "\\usepackage{tikz}\n\\usetikzlibrary{automata}\n";
const PIXELS_PER_CENTIMETRE: f32 = 48.0;
/// TeX's dimensions end at about 570 cm.
const MOST_CENTIMETRES: f32 = 200.0;

/// The `tikzpicture`, shrunk if it is wider than the page.
pub fn picture(diagram: &Diagram) -> String {
    let automaton = &diagram.graph.automaton;
    let positions = diagram.positions();
    let farthest = positions.iter().map(|(x, y)| x.max(*y)).fold(0.0, f32::max);
    let scale = PIXELS_PER_CENTIMETRE.max(farthest / MOST_CENTIMETRES);
    let mut lines =
        vec!["\\fit{%\n\\begin{tikzpicture}[->, >=stealth, auto, align=center, semithick, initial text={}]".to_owned()];
    for (id, (x, y)) in automaton.ids().zip(positions) {
        let initial = if automaton.starts.contains(&id) { ", initial" } else { "" };
        let accepting = if automaton.accepts(id) { ", accepting" } else { "" };
        // TikZ's y grows upward.
        let position = format!("{:.2}, {:.2}", x / scale, -y / scale);
        let name = state_name(automaton.name(id));
        lines.push(format!("  \\node[state{initial}{accepting}] (s{}) at ({position}) {{{name}}};", id.0));
    }
    for (arrow, route) in diagram.graph.arrows.iter().zip(&diagram.routes) {
        let shape = edge_options(arrow, route);
        let place = label_options(route.label_place);
        let label = arrow.label.lines().map(tex::escape).collect::<Vec<_>>().join(" \\\\ ");
        lines.push(format!("  \\path (s{}) edge{shape} node{place} {{{label}}} (s{});", arrow.from.0, arrow.to.0));
    }
    lines.join("\n") + "\n\\end{tikzpicture}}\n"
}

/// `q0` is set as q with a subscript.
fn state_name(name: &str) -> String {
    let Some((letter, digits)) = name.split_at_checked(1) else { return tex::escape(name) };
    if !letter.as_bytes()[0].is_ascii_alphabetic() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return tex::escape(name);
    }
    if digits.is_empty() { format!("${letter}$") } else { format!("${letter}_{{{digits}}}$") }
}

fn edge_options(arrow: &Arrow, route: &Route) -> String {
    let angle = route.angle;
    if arrow.is_loop() {
        return format!(
            "[out={}, in={}, loop, min distance=9mm, looseness=4]",
            angle + LOOP_SPREAD,
            angle - LOOP_SPREAD
        );
    }
    if angle == 0.0 {
        return String::new();
    }
    let direction = if angle > 0.0 { "left" } else { "right" };
    format!("[bend {direction}={}]", angle.abs())
}

fn label_options(place: LabelPlace) -> String {
    let mut options = Vec::new();
    if place.along != LabelPlace::MIDWAY {
        options.push(format!("pos={}", place.along));
    }
    if place.side == Side::Right {
        options.push("swap".to_owned());
    }
    if options.is_empty() { String::new() } else { format!("[{}]", options.join(", ")) }
}

/// A document that compiles as it stands.
pub fn document(diagram: &Diagram) -> String {
    tex::document(&format!("{PREAMBLE}\\pagestyle{{empty}}\n"), &picture(diagram))
}
