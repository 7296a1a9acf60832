//! The nodes and edges that a TikZ picture's paths draw.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::path::{self, Piece};
use crate::model::Span;
use crate::syntax::parts::reader::Parsed;
use crate::syntax::text::scan::{self, Brackets};
use crate::syntax::text::{Text, tex};

/// The most styles that are noted, in each of the two ways to define one.
const MOST_STYLES: usize = 200;
/// The most options of one list that are looked up as styles, since a style may name itself.
const MOST_EXPANDED: usize = 100;
/// The most of a path's options that are copied to each of its edges.
const MOST_SHARED: usize = 20;

pub struct Node<'t> {
    pub label: &'t str,
    pub options: Vec<&'t str>,
    pub span: Span,
}

pub struct Edge<'t> {
    pub from: &'t str,
    /// Empty if the path ends before it says where the edge leads.
    pub to: &'t str,
    pub options: Vec<&'t str>,
    pub labels: Vec<&'t str>,
    pub span: Span,
}

impl Edge<'_> {
    /// TikZ draws a loop on the source, whatever the target is.
    fn is_loop(&self) -> bool {
        self.options.iter().any(|option| *option == "loop" || option.starts_with("loop "))
    }
}

#[derive(Default)]
pub struct Picture<'t> {
    styles: HashMap<&'t str, &'t str>,
    pub nodes: IndexMap<&'t str, Node<'t>>,
    /// Nodes that have no name and lie on no edge.
    pub remarks: Vec<Node<'t>>,
    pub edges: Vec<Edge<'t>>,
}

/// How far the drawing of one path has come.
#[derive(Default)]
struct Pen<'t> {
    /// Where the next edge starts.
    place: &'t str,
    /// The options of the path itself, which its later edges share.
    options: Vec<&'t str>,
    open: Option<OpenEdge<'t>>,
    /// The position of the finished edge that a node which comes next would label.
    edge_to_label: Option<usize>,
}

/// An edge whose target is still to come.
struct OpenEdge<'t> {
    edge: Edge<'t>,
    /// The pen goes along with `to` and `--`, but stays behind an `edge`.
    moves_pen: bool,
}

impl Pen<'_> {
    fn open_edge(&mut self, operation: &str, span: Span) {
        let options = self.options.iter().copied().take(MOST_SHARED).collect();
        let edge = Edge { from: self.place, to: "", options, labels: Vec::new(), span };
        self.open = Some(OpenEdge { edge, moves_pen: operation != "edge" });
    }
}

impl<'t> Picture<'t> {
    /// Notes `name/.style={…}` and `\tikzstyle{name}=[…]`, since a style may hold `accepting`.
    pub fn gather_styles(&mut self, all: &'t str) {
        for (at, found) in all.match_indices("/.style").take(MOST_STYLES) {
            let name = all[..at].rsplit([',', '{', '[', '\n']).next().unwrap_or("").trim();
            if let Some((style, _)) = tex::group(after_equals(&all[at + found.len()..])) {
                self.styles.insert(name, style);
            }
        }
        for (at, found) in all.match_indices("\\tikzstyle").take(MOST_STYLES) {
            let rest = &all[at + found.len()..];
            if let Some((name, len)) = tex::group(rest)
                && let Some((style, _)) = tex::balanced(after_equals(&rest[len..]), '[', ']')
            {
                self.styles.insert(name, style);
            }
        }
    }

    /// The options in a list, with the author's own styles written out.
    fn options(&self, list: &'t str) -> Vec<&'t str> {
        let mut options: Vec<&str> = split_options(list).collect();
        let mut done = 0;
        while done < options.len().min(MOST_EXPANDED) {
            if let Some(style) = self.styles.get(options[done]) {
                options.extend(split_options(style));
            }
            done += 1;
        }
        options
    }

    /// Adds the path that follows `command`, and gives the text after it.
    pub fn add_statement(&mut self, text: &Text<'_>, command: &'t str, rest: &'t str) -> Parsed<&'t str> {
        let (mut pieces, after) = path::pieces(text, command, rest)?;
        // `\node` is short for `\path node`.
        if matches!(command, "node" | "coordinate") {
            pieces.insert(0, (Piece::Word(command), text.span(command)));
        }
        self.add_path(&pieces);
        Ok(after)
    }

    fn add_path(&mut self, pieces: &[(Piece<'t>, Span)]) {
        let mut pen = Pen::default();
        let mut pieces = pieces.iter().copied();
        while let Some((piece, span)) = pieces.next() {
            match piece {
                Piece::Word(operation @ ("node" | "coordinate")) => {
                    let (name, node) = self.read_node(&mut pieces, operation, span);
                    self.add_node(&mut pen, name, node);
                }
                // A curve's control point is no end of an edge.
                Piece::Word("controls" | "and") => _ = pieces.find(|(piece, _)| matches!(piece, Piece::Place(_))),
                Piece::Word(operation @ ("edge" | "to" | "--" | "-|" | "|-" | "..")) if pen.open.is_none() => {
                    pen.open_edge(operation, span);
                }
                Piece::Options(list) => match &mut pen.open {
                    Some(open) => open.edge.options.extend(self.options(list)),
                    None => pen.options.extend(self.options(list)),
                },
                Piece::Place(place) => self.reach(&mut pen, place, span),
                Piece::Word(_) | Piece::Group(_) => {}
            }
        }
        if let Some(OpenEdge { mut edge, .. }) = pen.open {
            if edge.is_loop() {
                edge.to = edge.from;
            }
            self.edges.push(edge);
        }
    }

    /// Reads `[options] (name) at (place) {label}`, in any order up to the label.
    fn read_node(
        &self,
        pieces: &mut impl Iterator<Item = (Piece<'t>, Span)>,
        operation: &str,
        span: Span,
    ) -> (Option<&'t str>, Node<'t>) {
        let mut name = None;
        let mut node = Node { label: "", options: Vec::new(), span };
        while let Some((piece, span)) = pieces.next() {
            node.span = node.span.join(span);
            match piece {
                Piece::Options(list) => node.options.extend(self.options(list)),
                Piece::Word("at") => _ = pieces.next(),
                Piece::Word(_) => {}
                Piece::Place(place) => name = name.or(Some(place.trim())),
                Piece::Group(label) => {
                    node.label = label;
                    break;
                }
            }
            // A coordinate has no label, so it ends with its name.
            if operation == "coordinate" && name.is_some() {
                break;
            }
        }
        (name, node)
    }

    /// A node on an edge is that edge's label.
    fn add_node(&mut self, pen: &mut Pen<'t>, name: Option<&'t str>, node: Node<'t>) {
        if let Some(open) = &mut pen.open {
            open.edge.labels.push(node.label);
        } else if let Some(edge) = pen.edge_to_label
            && !node.options.contains(&"state")
        {
            self.edges[edge].labels.push(node.label);
        } else if let Some(name) = name {
            pen.place = name;
            self.nodes.insert(name, node);
        } else {
            self.remarks.push(node);
        }
    }

    /// Ends the open edge at `place`, or with none open moves the pen there.
    fn reach(&mut self, pen: &mut Pen<'t>, place: &'t str, span: Span) {
        let place = self.without_anchor(place.trim());
        let Some(OpenEdge { mut edge, moves_pen }) = pen.open.take() else {
            pen.place = place;
            pen.edge_to_label = None;
            return;
        };
        edge.to = if place.is_empty() || edge.is_loop() { edge.from } else { place };
        edge.span = edge.span.join(span);
        if moves_pen {
            pen.place = edge.to;
        }
        let takes_later_label = moves_pen || edge.labels.is_empty();
        pen.edge_to_label = if takes_later_label { Some(self.edges.len()) } else { None };
        self.edges.push(edge);
    }

    /// `q0.north` is a point of `q0`.
    fn without_anchor(&self, place: &'t str) -> &'t str {
        match place.split_once('.') {
            Some((name, _)) if !self.nodes.contains_key(place) => name,
            _ => place,
        }
    }
}

fn after_equals(text: &str) -> &str {
    text.trim_start_matches(|c: char| c == '=' || c.is_whitespace())
}

fn split_options(list: &str) -> impl Iterator<Item = &str> {
    scan::split(list, Brackets::Group, |c| c == ',').into_iter().map(str::trim)
}
