//! Automata drawn with TikZ's automata library: `\node[state]` and `edge`.
//!
//! No TeX is run. Macros that the file defines are written out; a picture that is built by loops or
//! by other macros is refused rather than guessed at.

mod picture;

use std::collections::{HashMap, HashSet};

use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Form, Limit, StateId};
use crate::syntax::parts::machine::Machine;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::parts::{label, stack, tidy};
use crate::syntax::text::{Text, characters, tex};
use picture::{Edge, Node, Picture};

const BEGIN: &str = "\\begin{tikzpicture}";
const END: &str = "\\end{tikzpicture}";

/// All of `text` if it has a picture, since the macros and styles around a picture bear on it.
pub fn find(text: &str) -> Option<&str> {
    // Most answers have no backslash, and are spared the other searches.
    if !text.contains('\\') {
        return None;
    }
    let has_picture = text.contains(BEGIN) || (text.contains("\\node") && text.contains("state"));
    if has_picture { Some(text) } else { None }
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Form> {
    reader.is_tex = true;
    let text = characters::punctuation(text, |c| reader.claims_char(c));
    let text = tex::expand(reader.options.limits, &tex::without_comments(&text, |_| false))?;
    let all = text.as_str();
    let found = |needle: &'static str, nth: usize| all.matches(needle).nth(nth).map(|found| text.span(found));
    if let Some(span) = found("\\foreach", 0) {
        return Err(Diagnostic::error(Code::Unsupported, "Nerode does not run TeX loops")
            .at(span)
            .help("write out each node and edge"));
    }
    if let Some(span) = found(BEGIN, 1) {
        return Err(Diagnostic::error(Code::NotAnAnswer, "this file has a second picture")
            .at(span)
            .help("hand in one automaton in each file"));
    }
    let mut picture = Picture::default();
    picture.gather_styles(all);
    let body = all.split_once(BEGIN).map_or_else(|| &all[all.find("\\node").unwrap_or(0)..], |(_, body)| body);
    add_statements(reader, &text, &mut picture, body.split(END).next().unwrap_or(body))?;
    automaton(reader, &text, picture)
}

fn add_statements<'t>(reader: &Reader<'_>, text: &Text<'_>, picture: &mut Picture<'t>, body: &'t str) -> Parsed<()> {
    // Commands within the picture's own options draw nothing.
    let mut rest = without_arguments(body, &['[']);
    while let Some(at) = rest.find('\\') {
        let Some((command, after)) = tex::command_name(&rest[at..]) else {
            rest = &rest[rest.ceil_char_boundary(at + 2)..];
            continue;
        };
        let span = text.span(&rest[at..=at + command.len()]);
        rest = match command {
            "node" | "path" | "draw" | "coordinate" => picture.add_statement(text, command, after)?,
            "fill" | "filldraw" | "clip" | "useasboundingbox" => after.split_once(';').map_or("", |(_, after)| after),
            "begin" | "end" | "tikzset" | "tikzstyle" | "definecolor" => without_arguments(after, &['[', '{']),
            _ if tex::is_layout(command) => after,
            _ => {
                let message =
                    format!("{} is not defined in this file, and may draw moves", code(&format!("\\{command}")));
                return Err(syntax_error(message, span).help("add its `\\newcommand`, or write out what it draws"));
            }
        };
        reader.limit(Limit::Rules, picture.edges.len(), "this picture", span)?;
    }
    Ok(())
}

/// What follows any arguments in the brackets that `opens` lists.
fn without_arguments<'t>(mut rest: &'t str, opens: &[char]) -> &'t str {
    loop {
        let next = rest.trim_start_matches([' ', '=', '+']);
        let close = if next.starts_with('[') { ']' } else { '}' };
        let argument = opens.iter().find_map(|&open| tex::balanced(next, open, close));
        let Some((_, len)) = argument else { return rest };
        rest = &next[len..];
    }
}

fn has(node: &Node<'_>, wanted: &str) -> bool {
    node.options.iter().any(|option| option.split(' ').next() == Some(wanted) && !option.contains('='))
}

fn says_start(label: &str) -> bool {
    tex::plain(label).eq_ignore_ascii_case("start")
}

fn automaton(reader: &mut Reader<'_>, text: &Text<'_>, mut picture: Picture<'_>) -> Parsed<Form> {
    for edge in &mut picture.edges {
        edge.labels.extend(edge.options.iter().filter_map(|option| option.strip_prefix('"')?.split('"').next()));
        edge.labels.retain(|label| !tex::plain(label).is_empty());
    }
    let mut labels = picture.edges.iter().flat_map(|edge| &edge.labels);
    reader.expects_stack |= labels.any(|label| stack::is_evident(reader, &tex::plain(label)));
    let mut machine = Machine::default();
    let states = add_states(reader, &mut machine, &picture)?;
    for edge in &picture.edges {
        let result = add_edge(reader, text, &mut machine, &picture, &states, edge);
        reader.recover(result)?;
    }
    let unused = picture.nodes.iter().filter(|(id, _)| !states.contains_key(*id)).map(|(_, node)| node);
    for node in
        unused.chain(&picture.remarks).filter(|node| !tex::plain(node.label).is_empty() && !says_start(node.label))
    {
        let note = Diagnostic::note(Code::SkippedText, "this node is no state and lies on no edge, so it is left out");
        reader.guess(note.at(node.span));
    }
    machine.finish(reader, "add `initial` to the start state's options")
}

fn add_states<'t>(
    reader: &Reader<'_>,
    machine: &mut Machine,
    picture: &Picture<'t>,
) -> Parsed<HashMap<&'t str, StateId>> {
    // A style that is defined elsewhere may make a node a state; a move to or from it shows that.
    let moves = picture.edges.iter().filter(|edge| edge.labels.iter().any(|label| !says_start(label)));
    let ends: HashSet<&str> = moves.flat_map(|edge| [edge.from, edge.to.unwrap_or("")]).collect();
    let mut states = HashMap::new();
    for (&id, node) in &picture.nodes {
        let is_styled = ["state", "circle", "initial", "accepting"].iter().any(|style| has(node, style));
        let shown = tex::plain(node.label);
        if !is_styled && (shown.is_empty() || !ends.contains(id)) {
            continue;
        }
        // A subscript is shown without its underscore.
        let shown = if node.label.contains("\\_") { shown } else { shown.replace('_', "") };
        let is_taken = shown.is_empty() || machine.find(&shown).is_some();
        let name = if is_taken { machine.automaton.unused_name(id) } else { shown };
        let state = machine.state(reader, &name, node.span)?;
        machine.automaton.states[state.index()].accepting = has(node, "accepting") || has(node, "double");
        machine.automaton.starts.extend(has(node, "initial").then_some(state));
        states.insert(id, state);
    }
    if states.is_empty() {
        return Err(Diagnostic::error(Code::Unsupported, "this TikZ picture has no `\\node[state]`")
            .help("draw it with the automata library, as in `\\node[state, initial] (q0) {$q_0$};`"));
    }
    Ok(states)
}

fn add_edge(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    machine: &mut Machine,
    picture: &Picture<'_>,
    states: &HashMap<&str, StateId>,
    edge: &Edge<'_>,
) -> Parsed<()> {
    let tips = edge.options.iter().copied().rfind(|option| matches!(*option, "<-" | "->" | "<->"));
    let mut ends = [edge.from, edge.to.unwrap_or("")];
    if tips == Some("<-") {
        ends.reverse();
    }
    let comes_from_nowhere = ends[0].contains([',', ':']) || picture.nodes.contains_key(ends[0]);
    let (from, to) = match ends.map(|end| states.get(end).copied()) {
        [Some(from), Some(to)] => (from, to),
        [None, Some(start)] if comes_from_nowhere && edge.labels.iter().all(|label| says_start(label)) => {
            machine.automaton.starts.push(start);
            return Ok(());
        }
        [from, _] => {
            let unknown = ends[usize::from(from.is_some())];
            let known = picture.nodes.keys().copied().filter(|id| states.contains_key(id)).take(100);
            let message = format!("this edge names {}, which is not a state", code(unknown));
            return Err(Diagnostic::error(Code::UnknownState, message)
                .at(edge.span)
                .help(phrase::suggestion(unknown, known)));
        }
    };
    if edge.labels.is_empty() {
        return Err(syntax_error("this edge has no label", edge.span)
            .help("add `node {$a$}`; for the empty word, `node {$\\varepsilon$}`"));
    }
    for written in &edge.labels {
        let label = tidy::typeset_label(reader, &tex::plain(written), text.span(written));
        let labels = label::parse(reader, &label, label.as_str())?;
        machine.add_moves(reader, from, &labels, to, edge.span)?;
        if tips == Some("<->") {
            machine.add_moves(reader, to, &labels, from, edge.span)?;
        }
    }
    Ok(())
}
