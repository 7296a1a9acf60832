//! The nodes and edges that a TikZ picture's paths draw.

use std::collections::HashMap;

use indexmap::IndexMap;

use crate::model::Span;
use crate::syntax::parts::reader::{Parsed, syntax_error, unknown_command};
use crate::syntax::text::{Text, scan, tex};

/// A path is a sequence of these.
#[derive(Clone, Copy)]
enum Piece<'t> {
    Word(&'t str),
    Options(&'t str),
    Place(&'t str),
    Group(&'t str),
}

pub struct Node<'t> {
    pub label: &'t str,
    pub options: Vec<&'t str>,
    pub span: Span,
}

pub struct Edge<'t> {
    pub from: &'t str,
    pub to: Option<&'t str>,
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
                    if let Some(error) = unknown_command(rest, text.span(&rest[..c.len_utf8()])) {
                        return Err(error);
                    }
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
    pub fn gather_styles(&mut self, all: &'t str) {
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

    /// Adds the path that follows `command`, and gives the text after it.
    pub fn add_statement(&mut self, text: &Text<'_>, command: &'t str, rest: &'t str) -> Parsed<&'t str> {
        let (mut pieces, after) = pieces(text, command, rest)?;
        if matches!(command, "node" | "coordinate") {
            pieces.insert(0, (Piece::Word(command), text.span(command)));
        }
        self.add_path(&pieces);
        Ok(after)
    }

    fn add_path(&mut self, pieces: &[(Piece<'t>, Span)]) {
        let (mut here, mut shared): (&str, Vec<&str>) = ("", Vec::new());
        // The edge being drawn, and whether the pen follows it, as it does `to` but not `edge`.
        let mut open: Option<(Edge<'t>, bool)> = None;
        // The edge that a node which comes next would label.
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
                        _ if let Some(name) = name => {
                            here = name;
                            self.nodes.insert(name, node);
                        }
                        _ => self.remarks.push(node),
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
                            let to = if place.is_empty() || edge.is_loop() { edge.from } else { place };
                            pen_edge = (pen_follows || edge.labels.is_empty()).then_some(self.edges.len());
                            here = if pen_follows { to } else { here };
                            self.edges.push(Edge { to: Some(to), span: edge.span.join(span), ..edge });
                        }
                        None => (here, pen_edge) = (place, None),
                    }
                }
                _ => {}
            }
        }
        self.edges.extend(open.map(|(edge, _)| Edge { to: edge.is_loop().then_some(edge.from), ..edge }));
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
}
