//! The automaton that a DOT graph shows.
//!
//! A double circle accepts. An edge with no label, from a node that is only there to carry it,
//! points at the start state.

use super::graph::{Edge, Graph, Node, Style};
use crate::model::{Form, StateId};
use crate::syntax::parts::machine::Machine;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::parts::{label, stack, tidy};
use crate::syntax::text::characters;

const HOW_TO_START: &str = "add `start [shape=point]; start -> q0;`";

pub fn of(reader: &mut Reader<'_>, mut graph: Graph) -> Parsed<Form> {
    orient_as_drawn(&mut graph.edges);
    let mut labels = graph.edges.iter().filter_map(|edge| edge.style.label.as_ref());
    reader.expects_stack |= labels.any(|(label, _)| stack::is_evident(reader, label));

    let mut machine = Machine::default();
    let mut states = Vec::new();
    for ((id, node), is_marker) in graph.nodes.iter().zip(markers(&graph)) {
        let state = if is_marker { None } else { Some(add_state(reader, &mut machine, id, node)?) };
        states.push(state);
    }
    for edge in &graph.edges {
        add_edge(reader, &mut machine, &states, edge)?;
    }
    machine.guess_by_names(reader, HOW_TO_START);
    machine.finish(reader, HOW_TO_START)
}

/// Leaves one edge for each arrowhead that can be seen, pointing its way.
fn orient_as_drawn(edges: &mut Vec<Edge>) {
    edges.retain(|edge| !edge.style.is_invisible);
    let mut backward = Vec::new();
    for edge in edges.iter() {
        if matches!(edge.style.direction.as_str(), "back" | "both") {
            backward.push(Edge { from: edge.to, to: edge.from, ..edge.clone() });
        }
    }
    edges.retain(|edge| edge.style.direction != "back");
    edges.extend(backward);
}

/// For each node, whether it is no state, but only there to carry the arrow to the start state.
fn markers(graph: &Graph) -> Vec<bool> {
    let mut has_move = vec![false; graph.nodes.len()];
    let mut has_edge_out = vec![false; graph.nodes.len()];
    for edge in &graph.edges {
        has_move[edge.from] |= !may_point_at_start(&edge.style);
        has_move[edge.to] = true;
        has_edge_out[edge.from] = true;
    }
    let mut markers = Vec::new();
    for (at, Node { style, .. }) in graph.nodes.values().enumerate() {
        let is_state = has_move[at] || style.has_two_rings || style.shape == "doublecircle";
        let is_hidden = style.is_invisible || matches!(style.shape.as_str(), "point" | "none" | "plain" | "plaintext");
        markers.push(!is_state && (has_edge_out[at] || is_hidden));
    }
    markers
}

fn may_point_at_start(edge: &Style) -> bool {
    let label = trimmed_label(edge);
    label.is_empty() || label.eq_ignore_ascii_case("start")
}

fn trimmed_label(style: &Style) -> &str {
    match &style.label {
        Some((label, _)) => label.trim(),
        None => "",
    }
}

fn add_state(reader: &Reader<'_>, machine: &mut Machine, id: &str, node: &Node) -> Parsed<StateId> {
    let shown = match trimmed_label(&node.style) {
        // `\N` is Graphviz's way to say "the node's name".
        "" | "\\N" => id,
        label => label,
    };
    // Two nodes that show the same label are still two states.
    let name = if machine.find(shown).is_none() { shown.to_owned() } else { machine.automaton.unused_name(id) };
    let state = machine.state(reader, &characters::name(&name, |_| false), node.span)?;
    machine.automaton.states[state.index()].accepting =
        node.style.has_two_rings || node.style.shape.starts_with("double");
    Ok(state)
}

/// `states` has the state of each node, or none for a marker.
fn add_edge(reader: &mut Reader<'_>, machine: &mut Machine, states: &[Option<StateId>], edge: &Edge) -> Parsed<()> {
    let to = states[edge.to].expect("a node that an edge enters is no marker");
    let Some(from) = states[edge.from] else {
        machine.automaton.starts.push(to);
        return Ok(());
    };
    match &edge.style.label {
        Some((written, span)) if !written.is_empty() => {
            let label = tidy::label(reader, written, *span);
            let labels = label::parse(reader, &label, label.as_str())?;
            machine.add_moves(reader, from, &labels, to, edge.span)?;
        }
        _ => {
            let error = syntax_error("this edge has no label", edge.span);
            reader.report(error.help("add `[label=\"a\"]`; for the empty word, `[label=\"ε\"]`"));
        }
    }
    Ok(())
}
