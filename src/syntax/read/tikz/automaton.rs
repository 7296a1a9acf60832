//! The automaton that a TikZ picture's nodes and edges show.

use std::collections::{HashMap, HashSet};

use super::picture::{Edge, Node, Picture};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Form, StateId};
use crate::syntax::parts::machine::Machine;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::parts::{label, stack, tidy};
use crate::syntax::text::{Text, tex};

/// Options that make a node a state.
const STATE_STYLES: [&str; 4] = ["state", "circle", "initial", "accepting"];
/// The most names that a misspelt one is compared with.
const MOST_COMPARED: usize = 100;

pub fn of(reader: &mut Reader<'_>, text: &Text<'_>, mut picture: Picture<'_>) -> Parsed<Form> {
    for edge in &mut picture.edges {
        edge.labels.extend(edge.options.iter().copied().filter_map(quoted_label));
        edge.labels.retain(|label| !tex::plain(label).is_empty());
    }
    let mut labels = picture.edges.iter().flat_map(|edge| &edge.labels);
    reader.expects_stack |= labels.any(|label| stack::is_evident(reader, &tex::plain(label)));

    let mut builder = Builder { text, picture: &picture, machine: Machine::default(), states: HashMap::new() };
    builder.add_states(reader)?;
    for edge in &picture.edges {
        let result = builder.add_edge(reader, edge);
        reader.recover(result)?;
    }
    builder.note_nodes_left_out(reader);
    builder.machine.finish(reader, "add `initial` to the start state's options")
}

/// The `a` of `edge["a"]`, as TikZ's quotes library writes a label.
fn quoted_label(option: &str) -> Option<&str> {
    option.strip_prefix('"')?.split('"').next()
}

/// `initial above` counts as `initial`, but a setting such as `initial text=` does not.
fn has_style(node: &Node<'_>, wanted: &str) -> bool {
    node.options.iter().any(|option| option.split(' ').next() == Some(wanted) && !option.contains('='))
}

fn says_start(label: &str) -> bool {
    tex::plain(label).eq_ignore_ascii_case("start")
}

fn reads_nothing(edge: &Edge<'_>) -> bool {
    edge.labels.iter().copied().all(says_start)
}

struct Builder<'b> {
    text: &'b Text<'b>,
    picture: &'b Picture<'b>,
    machine: Machine,
    /// By the names of their nodes.
    states: HashMap<&'b str, StateId>,
}

impl<'b> Builder<'b> {
    fn add_states(&mut self, reader: &Reader<'_>) -> Parsed<()> {
        // A style that is defined elsewhere may make a node a state; a move to or from it shows that.
        let mut ends_of_moves = HashSet::new();
        for edge in &self.picture.edges {
            if !reads_nothing(edge) {
                ends_of_moves.extend([edge.from, edge.to]);
            }
        }
        for (&id, node) in &self.picture.nodes {
            let is_styled = STATE_STYLES.iter().any(|style| has_style(node, style));
            let shown = tex::plain(node.label);
            if is_styled || (!shown.is_empty() && ends_of_moves.contains(id)) {
                self.add_state(reader, id, node, shown)?;
            }
        }
        if self.states.is_empty() {
            return Err(Diagnostic::error(Code::Unsupported, "this TikZ picture has no `\\node[state]`")
                .help("draw it with the automata library, as in `\\node[state, initial] (q0) {$q_0$};`"));
        }
        Ok(())
    }

    /// `shown` is the node's label as plain text.
    fn add_state(&mut self, reader: &Reader<'_>, id: &'b str, node: &Node<'_>, shown: String) -> Parsed<()> {
        let machine = &mut self.machine;
        // A subscript is shown without its underscore.
        let mut name = if node.label.contains("\\_") { shown } else { shown.replace('_', "") };
        if name.is_empty() || machine.find(&name).is_some() {
            name = machine.automaton.unused_name(id);
        }
        let state = machine.state(reader, &name, node.span)?;
        machine.automaton.states[state.index()].accepting = has_style(node, "accepting") || has_style(node, "double");
        if has_style(node, "initial") {
            machine.automaton.starts.push(state);
        }
        self.states.insert(id, state);
        Ok(())
    }

    fn add_edge(&mut self, reader: &mut Reader<'_>, edge: &Edge<'_>) -> Parsed<()> {
        // A later option overrides an earlier one.
        let tips = edge.options.iter().copied().rfind(|option| matches!(*option, "<-" | "->" | "<->"));
        let (tail, head) = if tips == Some("<-") { (edge.to, edge.from) } else { (edge.from, edge.to) };

        let Some(&from) = self.states.get(tail) else {
            // The arrow to the start state comes from coordinates, or from a node that is no state.
            let comes_from_nowhere = tail.contains([',', ':']) || self.picture.nodes.contains_key(tail);
            if let Some(&start) = self.states.get(head)
                && comes_from_nowhere
                && reads_nothing(edge)
            {
                self.machine.automaton.starts.push(start);
                return Ok(());
            }
            return Err(self.unknown_state(edge, tail));
        };
        let Some(&to) = self.states.get(head) else { return Err(self.unknown_state(edge, head)) };
        if edge.labels.is_empty() {
            return Err(syntax_error("this edge has no label", edge.span)
                .help("add `node {$a$}`; for the empty word, `node {$\\varepsilon$}`"));
        }

        for written in &edge.labels {
            let label = tidy::typeset_label(reader, &tex::plain(written), self.text.span(written));
            let labels = label::parse(reader, &label, label.as_str())?;
            self.machine.add_moves(reader, from, &labels, to, edge.span)?;
            if tips == Some("<->") {
                self.machine.add_moves(reader, to, &labels, from, edge.span)?;
            }
        }
        Ok(())
    }

    fn unknown_state(&self, edge: &Edge<'_>, name: &str) -> Diagnostic {
        // The nodes keep the order of the text, which the map of states does not.
        let known = self.picture.nodes.keys().copied().filter(|id| self.states.contains_key(id));
        Diagnostic::error(Code::UnknownState, format!("this edge names {}, which is not a state", code(name)))
            .at(edge.span)
            .help(phrase::suggestion(name, known.take(MOST_COMPARED)))
    }

    fn note_nodes_left_out(&self, reader: &mut Reader<'_>) {
        for (id, node) in &self.picture.nodes {
            if !self.states.contains_key(id) {
                note_left_out(reader, node);
            }
        }
        for node in &self.picture.remarks {
            note_left_out(reader, node);
        }
    }
}

fn note_left_out(reader: &mut Reader<'_>, node: &Node<'_>) {
    if tex::plain(node.label).is_empty() || says_start(node.label) {
        return;
    }
    let note = Diagnostic::note(Code::SkippedText, "this node is no state and lies on no edge, so it is left out");
    reader.guess(note.at(node.span));
}
