//! Automata in DOT, for Graphviz to lay out.

use super::graph::Graph;

fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n"))
}

pub fn dot(graph: &Graph) -> String {
    let automaton = &graph.automaton;
    let mut lines =
        vec!["digraph automaton {".to_owned(), "  rankdir=LR;".to_owned(), "  node [shape=circle];".to_owned()];
    for id in automaton.ids() {
        let shape = if automaton.accepts(id) { ", shape=doublecircle" } else { "" };
        lines.push(format!("  s{} [label={}{shape}];", id.0, string(automaton.name(id))));
    }
    for start in &automaton.starts {
        lines.push(format!("  start{0} [shape=none, label=\"\", width=0, height=0];\n  start{0} -> s{0};", start.0));
    }
    for arrow in &graph.arrows {
        lines.push(format!("  s{} -> s{} [label={}];", arrow.from.0, arrow.to.0, string(&arrow.label)));
    }
    lines.join("\n") + "\n}\n"
}
