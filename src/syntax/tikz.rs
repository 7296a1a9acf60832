//! Automata drawn with TikZ's automata library: `\node[state]` and `edge`.
//!
//! No TeX is run, so a picture that is built by loops or macros is refused rather than guessed at.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::machine::Machine;
use super::reader::{Parsed, Reader, syntax_error};
use super::{Text, label, scan, tex, tidy};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Form, Limit, Span, StateId};

pub fn is_tikz(text: &str) -> bool {
    text.contains('\\')
        && (text.contains("\\begin{tikzpicture}") || (text.contains("\\node") && text.contains("state")))
}

/// A path is a sequence of these.
#[derive(Clone, Copy)]
enum Piece<'t> {
    Word(&'t str),
    Options(&'t str),
    Place(&'t str),
    Group(&'t str),
}

struct Node<'t> {
    label: &'t str,
    options: Vec<&'t str>,
    span: Span,
}

struct Edge<'t> {
    from: &'t str,
    to: Option<&'t str>,
    options: Vec<&'t str>,
    labels: Vec<&'t str>,
    span: Span,
}

#[derive(Default)]
struct Picture<'t> {
    styles: HashMap<&'t str, &'t str>,
    nodes: IndexMap<&'t str, Node<'t>>,
    edges: Vec<Edge<'t>>,
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Vec<Form>> {
    let text = tidy::punctuation(text, |c| reader.claims_char(c)).rewrite(|_, rest| match rest.as_bytes() {
        [b'\\', ..] if rest.starts_with("\\begin{comment}") || rest.starts_with("\\iffalse") => {
            let end = if rest.starts_with("\\iffalse") { "\\fi" } else { "\\end{comment}" };
            Some((rest.find(end).map_or(rest.len(), |at| at + end.len()), Some(String::new())))
        }
        [b'\\', escaped, ..] if escaped.is_ascii() => Some((2, None)),
        [b'%', ..] => Some((rest.find('\n').unwrap_or(rest.len()), Some(String::new()))),
        _ => None,
    });
    let all = text.as_str();
    let found = |needle: &'static str, nth: usize| all.matches(needle).nth(nth).map(|found| text.span(found));
    if let Some(span) = found("\\foreach", 0) {
        return Err(Diagnostic::error(Code::Unsupported, "Nerode does not run TeX loops")
            .at(span)
            .help("write out each node and edge"));
    }
    if let Some(span) = found("\\begin{tikzpicture}", 1) {
        return Err(Diagnostic::error(Code::NotAnAnswer, "this file has a second picture")
            .at(span)
            .help("hand in one automaton in each file"));
    }
    let mut picture = Picture::default();
    picture.gather_styles(all);
    let mut rest = all;
    while let Some(at) = rest.find('\\') {
        let (command, after) = scan::take_while(&rest[at + 1..], |c| c.is_ascii_alphabetic());
        rest = after;
        if matches!(command, "node" | "path" | "draw" | "coordinate") {
            let (mut pieces, after) = pieces(&text, command, after)?;
            if matches!(command, "node" | "coordinate") {
                pieces.insert(0, (Piece::Word(command), text.span(command)));
            }
            picture.add_path(&pieces);
            reader.limit(Limit::Rules, picture.edges.len(), "this picture", text.span(command))?;
            rest = after;
        }
    }
    picture.automaton(reader, &text)
}

/// The pieces of a path up to its semicolon, and the text after it.
fn pieces<'t>(text: &Text<'_>, command: &str, mut rest: &'t str) -> Parsed<(Vec<(Piece<'t>, Span)>, &'t str)> {
    let mut pieces = Vec::new();
    loop {
        rest = rest.trim_start();
        let bracketed = |open, close, piece: fn(&'t str) -> Piece<'t>| {
            let found = tex::balanced(rest, open, close).map(|(inside, len)| (piece(inside), len));
            found.ok_or_else(|| syntax_error(format!("this `{open}` is never closed"), text.span(&rest[..1])))
        };
        let (piece, len) =
            match rest.chars().next() {
                Some(';') => return Ok((pieces, &rest[1..])),
                Some('[') => bracketed('[', ']', Piece::Options)?,
                Some('(') => bracketed('(', ')', Piece::Place)?,
                Some('{') => bracketed('{', '}', Piece::Group)?,
                Some(c) if !["\\node", "\\path", "\\draw", "\\end"].iter().any(|next| rest.starts_with(next)) => {
                    let word = scan::take_while(rest, |next| {
                        if c.is_alphabetic() { next.is_alphabetic() } else { "-|.".contains(next) }
                    })
                    .0;
                    (Piece::Word(word), word.len().max(c.len_utf8()))
                }
                _ => {
                    return Err(syntax_error(format!("this `\\{command}` does not end with `;`"), text.span(command))
                        .help("add the semicolon"));
                }
            };
        pieces.push((piece, text.span(&rest[..len])));
        rest = &rest[len..];
    }
}

impl<'t> Picture<'t> {
    /// Notes `name/.style={…}` and `\tikzstyle{name}=[…]`, since a style may hold `accepting`.
    fn gather_styles(&mut self, all: &'t str) {
        let after_equals = |text: &'t str| text.trim_start_matches(|c: char| c == '=' || c.is_whitespace());
        for (at, found) in all.match_indices("/.style").take(200) {
            let name = all[..at].rsplit([',', '{', '[', '\n']).next().unwrap_or("").trim();
            self.styles.extend(tex::group(after_equals(&all[at + found.len()..])).map(|(style, _)| (name, style)));
        }
        for (at, found) in all.match_indices("\\tikzstyle").take(200) {
            let rest = &all[at + found.len()..];
            let style = tex::group(rest)
                .and_then(|(name, len)| Some((name, tex::balanced(after_equals(&rest[len..]), '[', ']')?.0)));
            self.styles.extend(style);
        }
    }

    /// The options in a list, with the author's own styles written out.
    fn options(&self, list: &'t str) -> Vec<&'t str> {
        let split = |list: &'t str| scan::split(list, true, |c| c == ',').into_iter().map(str::trim);
        let mut options: Vec<&str> = split(list).collect();
        let mut done = 0;
        while done < options.len().min(100) {
            options.extend(self.styles.get(options[done]).into_iter().flat_map(|style| split(style)));
            done += 1;
        }
        options
    }

    fn add_path(&mut self, pieces: &[(Piece<'t>, Span)]) {
        let (mut here, mut shared): (&str, Vec<&str>) = ("", Vec::new());
        // The edge being drawn, and whether the pen follows it, as it does `to` but not `edge`.
        let mut open: Option<(Edge<'t>, bool)> = None;
        let mut pen_edge: Option<usize> = None;
        let mut pieces = pieces.iter().copied();
        while let Some((piece, span)) = pieces.next() {
            match (piece, &mut open) {
                (Piece::Word(kind @ ("node" | "coordinate")), _) => {
                    let (name, node) = self.node(&mut pieces, span, kind == "node");
                    match (&mut open, pen_edge) {
                        (Some((edge, _)), _) => edge.labels.push(node.label),
                        (None, Some(drawn)) if !node.options.contains(&"state") => {
                            self.edges[drawn].labels.push(node.label)
                        }
                        _ => {
                            here = name.unwrap_or(here);
                            self.nodes.extend(name.map(|name| (name, node)));
                        }
                    }
                }
                (Piece::Word("controls" | "and"), _) => {
                    _ = pieces.find(|(piece, _)| matches!(piece, Piece::Place(_)));
                }
                (Piece::Word(word @ ("edge" | "to" | "--" | "-|" | "|-" | "..")), None) => {
                    open = Some((
                        Edge {
                            from: here,
                            to: None,
                            options: shared.iter().copied().take(20).collect(),
                            labels: Vec::new(),
                            span,
                        },
                        word != "edge",
                    ));
                }
                (Piece::Options(list), Some((edge, _))) => edge.options.extend(self.options(list)),
                (Piece::Options(list), None) => shared.extend(self.options(list)),
                (Piece::Place(place), _) => {
                    // `q0.north` is a point of `q0`.
                    let place = place.trim();
                    let place =
                        if self.nodes.contains_key(place) { place } else { place.split('.').next().unwrap_or(place) };
                    match open.take() {
                        Some((edge, pen_follows)) => {
                            let to = if place.is_empty() { edge.from } else { place };
                            pen_edge = pen_follows.then_some(self.edges.len());
                            here = if pen_follows { to } else { here };
                            self.edges.push(Edge { to: Some(to), span: edge.span.join(span), ..edge });
                        }
                        None => (here, pen_edge) = (place, None),
                    }
                }
                _ => {}
            }
        }
        self.edges.extend(open.map(|(edge, _)| edge));
    }

    /// Reads `[options] (name) at (place) {label}`, in any order up to the label.
    fn node(
        &self,
        pieces: &mut impl Iterator<Item = (Piece<'t>, Span)>,
        span: Span,
        has_label: bool,
    ) -> (Option<&'t str>, Node<'t>) {
        let (mut name, mut node) = (None, Node { label: "", options: Vec::new(), span });
        while let Some((piece, span)) = pieces.next() {
            node.span = node.span.join(span);
            match piece {
                Piece::Options(list) => node.options.extend(self.options(list)),
                Piece::Word("at") => drop(pieces.next()),
                Piece::Place(place) => name = name.or(Some(place.trim())),
                Piece::Group(label) => node.label = label,
                Piece::Word(_) => {}
            }
            if matches!(piece, Piece::Group(_)) || (!has_label && name.is_some()) {
                break;
            }
        }
        (name, node)
    }

    fn automaton(self, reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Vec<Form>> {
        let has = |node: &Node<'_>, wanted: &str| {
            node.options.iter().any(|option| option.split(' ').next() == Some(wanted) && !option.contains('='))
        };
        let mut machine = Machine::default();
        let mut states: HashMap<&str, StateId> = HashMap::new();
        for (&id, node) in self
            .nodes
            .iter()
            .filter(|(_, node)| ["state", "circle", "initial", "accepting"].iter().any(|wanted| has(node, wanted)))
        {
            let shown = tex::plain(node.label);
            // A subscript is shown without its underscore.
            let shown = if node.label.contains("\\_") { shown } else { shown.replace('_', "") };
            let name = if shown.trim().is_empty() || machine.find(shown.trim()).is_some() {
                machine.automaton.unused_name(id)
            } else {
                shown.trim().to_owned()
            };
            let state = machine.state(reader, &name, node.span)?;
            machine.automaton.states[state.index()].accepting = has(node, "accepting") || has(node, "double");
            machine.automaton.starts.extend(has(node, "initial").then_some(state));
            states.insert(id, state);
        }
        if states.is_empty() {
            return Err(Diagnostic::error(Code::Unsupported, "this TikZ picture has no `\\node[state]`")
                .help("draw it with the automata library, as in `\\node[state, initial] (q0) {$q_0$};`"));
        }
        for mut edge in self.edges {
            edge.labels.extend(edge.options.iter().filter_map(|option| option.strip_prefix('"')?.split('"').next()));
            edge.labels.retain(|label| !tex::plain(label).trim().is_empty());
            let mut ends = [edge.from, edge.to.unwrap_or("")];
            let tips = edge.options.iter().copied().rfind(|option| matches!(*option, "<-" | "->" | "<->"));
            if tips == Some("<-") {
                ends.reverse();
            }
            let says_start = edge.labels.iter().all(|label| tex::plain(label).trim().eq_ignore_ascii_case("start"));
            match (ends.map(|end| states.get(end).copied()), ends.iter().find(|end| !states.contains_key(**end))) {
                ([None, Some(start)], _)
                    if says_start && (ends[0].contains([',', ':']) || self.nodes.contains_key(ends[0])) =>
                {
                    machine.automaton.starts.push(start)
                }
                ([Some(from), Some(to)], _) if !edge.labels.is_empty() => {
                    for written in edge.labels {
                        let label = Text::opaque(&tex::plain(written), text.span(written));
                        let labels = label::parse(reader, &label, label.as_str())?;
                        for (from, to) in
                            [(from, to), (to, from)].into_iter().take(if tips == Some("<->") { 2 } else { 1 })
                        {
                            machine.add_moves(reader, from, &labels, to, edge.span)?;
                        }
                    }
                }
                (_, Some(unknown)) => reader.report(
                    Diagnostic::error(
                        Code::UnknownState,
                        format!("this edge names {}, which is not a state", code(unknown)),
                    )
                    .at(edge.span)
                    .help(phrase::suggestion(
                        unknown,
                        self.nodes.keys().copied().filter(|id| states.contains_key(id)).take(100),
                    )),
                ),
                _ => reader.report(
                    syntax_error("this edge has no label", edge.span)
                        .help("add `node {$a$}`; for the empty word, `node {$\\varepsilon$}`"),
                ),
            }
        }
        machine.finish(reader, "add `initial` to the start state's options")
    }
}
