//! Automata for TikZ's automata library.

use super::Diagram;
use super::route::LOOP_SPREAD;
use crate::syntax::text::tex;

pub const PREAMBLE: &str = "\\usepackage{tikz}\n\\usetikzlibrary{automata}\n";
const PIXELS_PER_CENTIMETRE: f32 = 48.0;

/// `q0` is set as q with a subscript.
fn name(name: &str) -> String {
    match name.split_at_checked(1) {
        Some((letter, digits))
            if letter.as_bytes()[0].is_ascii_alphabetic() && digits.bytes().all(|byte| byte.is_ascii_digit()) =>
        {
            if digits.is_empty() {
                format!("${letter}$")
            } else {
                format!("${letter}_{{{digits}}}$")
            }
        }
        _ => tex::escape(name),
    }
}

/// The `tikzpicture`, shrunk if it is wider than the page.
pub fn picture(diagram: &Diagram) -> String {
    let automaton = &diagram.graph.automaton;
    // TeX's dimensions end at about 570 cm.
    let farthest = diagram.positions().iter().map(|(x, y)| x.max(*y)).fold(0.0, f32::max);
    let scale = PIXELS_PER_CENTIMETRE.max(farthest / 200.0);
    let mut lines =
        vec!["\\fit{%\n\\begin{tikzpicture}[->, >=stealth, auto, align=center, semithick, initial text={}]".to_owned()];
    for (id, (x, y)) in automaton.ids().zip(diagram.positions()) {
        let initial = if automaton.starts.contains(&id) { ", initial" } else { "" };
        let accepting = if automaton.accepts(id) { ", accepting" } else { "" };
        lines.push(format!(
            "  \\node[state{initial}{accepting}] (s{}) at ({:.2}, {:.2}) {{{}}};",
            id.0,
            x / scale,
            -y / scale,
            name(automaton.name(id))
        ));
    }
    for (arrow, route) in diagram.graph.arrows.iter().zip(&diagram.routes) {
        let shape = match route.angle {
            angle if arrow.from == arrow.to => format!(
                "[out={}, in={}, loop, min distance=9mm, looseness=4]",
                angle + LOOP_SPREAD,
                angle - LOOP_SPREAD
            ),
            0.0 => String::new(),
            angle => format!("[bend {}={}]", if angle > 0.0 { "left" } else { "right" }, angle.abs()),
        };
        let place =
            [(route.along != 0.5).then(|| format!("pos={}", route.along)), (!route.on_left).then(|| "swap".to_owned())];
        let place = place.into_iter().flatten().collect::<Vec<_>>().join(", ");
        let place = if place.is_empty() { place } else { format!("[{place}]") };
        lines.push(format!(
            "  \\path (s{}) edge{shape} node{place} {{{}}} (s{});",
            arrow.from.0,
            arrow.label.lines().map(tex::escape).collect::<Vec<_>>().join(" \\\\ "),
            arrow.to.0
        ));
    }
    lines.join("\n") + "\n\\end{tikzpicture}}\n"
}

/// A document that compiles as it stands.
pub fn document(diagram: &Diagram) -> String {
    tex::document(&format!("{PREAMBLE}\\pagestyle{{empty}}\n"), &picture(diagram))
}
