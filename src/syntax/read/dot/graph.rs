//! DOT's statements to nodes and edges, each with the attributes that it has in the end.

use std::iter::Peekable;

use indexmap::IndexMap;

use super::lex::Token;
use crate::model::{Diagnostic, Limit, Span};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};

/// Stands for the shape until a statement about a node gives one.
const SHAPE_NOT_GIVEN: &str = "?";

#[derive(Default)]
pub struct Graph {
    /// By their names, in the order in which they are first met.
    pub nodes: IndexMap<String, Node>,
    pub edges: Vec<Edge>,
}

pub struct Node {
    pub style: Style,
    pub span: Span,
}

#[derive(Clone)]
pub struct Edge {
    /// A position in [`Graph::nodes`], as `to` is.
    pub from: usize,
    pub to: usize,
    pub style: Style,
    pub span: Span,
}

/// The few attributes that bear on the language.
#[derive(Clone, Default)]
pub struct Style {
    pub label: Option<(String, Span)>,
    pub shape: String,
    pub has_two_rings: bool,
    pub is_invisible: bool,
    pub direction: String,
}

impl Style {
    fn set(&mut self, key: &str, value: String, span: Span) {
        match key {
            "label" => self.label = Some((value, span)),
            "xlabel" if self.label.is_none() && !self.has_two_rings => self.label = Some((value, span)),
            "shape" => self.shape = value.to_lowercase(),
            "peripheries" => self.has_two_rings = matches!(value.parse::<u32>(), Ok(2..)),
            "style" => self.is_invisible = value.contains("invis"),
            "dir" => self.direction = value,
            _ => {}
        }
    }

    /// Adds what a statement gives to a node that may have been styled before.
    fn add(&mut self, given: &Style) {
        if given.label.is_some() {
            self.label.clone_from(&given.label);
        }
        if given.shape != SHAPE_NOT_GIVEN {
            self.shape.clone_from(&given.shape);
        }
        self.has_two_rings |= given.has_two_rings;
        self.is_invisible |= given.is_invisible;
    }
}

/// What `node [...]` and `edge [...]` have set. They hold to the end of their block.
#[derive(Clone, Default)]
struct Defaults {
    node: Style,
    edge: Style,
}

pub fn parse(reader: &Reader<'_>, tokens: Vec<(Token, Span)>) -> Parsed<Graph> {
    let mut parser =
        Parser { reader, tokens: tokens.into_iter().peekable(), last: Span::NONE, graph: Graph::default() };
    // Neither `strict digraph` nor the graph's name bears on the language.
    while parser.name().is_some() {}
    if !parser.eat("{") {
        return Err(parser.expected("`{`"));
    }
    parser.block(Defaults::default(), 0)?;
    Ok(parser.graph)
}

struct Parser<'p, 'a> {
    reader: &'p Reader<'a>,
    tokens: Peekable<std::vec::IntoIter<(Token, Span)>>,
    /// The place of the last name or mark that was taken.
    last: Span,
    graph: Graph,
}

impl Parser<'_, '_> {
    fn eat(&mut self, mark: &'static str) -> bool {
        let Some((_, span)) = self.tokens.next_if(|(token, _)| *token == Token::Mark(mark)) else { return false };
        self.last = span;
        true
    }

    fn eat_keyword(&mut self, keyword: &str) -> bool {
        self.tokens
            .next_if(|(token, _)| matches!(token, Token::Word(word) if word.eq_ignore_ascii_case(keyword)))
            .is_some()
    }

    fn name(&mut self) -> Option<String> {
        let (token, span) = self.tokens.next_if(|(token, _)| !matches!(token, Token::Mark(_)))?;
        let (Token::Word(name) | Token::Quoted(name)) = token else { return None };
        self.last = span;
        Some(name)
    }

    /// The place of the next token, or at the end of the text that of the last.
    fn next_span(&mut self) -> Span {
        match self.tokens.peek() {
            Some((_, span)) => *span,
            None => self.last,
        }
    }

    fn expected(&mut self, what: &str) -> Diagnostic {
        syntax_error(format!("expected {what} in this DOT graph"), self.next_span())
            .help("write a move as `q0 -> q1 [label=\"a\"];`")
    }

    fn expect_name(&mut self, what: &str) -> Parsed<String> {
        self.name().ok_or_else(|| self.expected(what))
    }

    /// Any number of lists such as `[a=b, c=d]`.
    fn attributes(&mut self, style: &mut Style) -> Parsed<()> {
        const ATTRIBUTE: &str = "`name=value` or `]`";
        while self.eat("[") {
            while !self.eat("]") {
                let key = self.expect_name(ATTRIBUTE)?;
                if !self.eat("=") {
                    return Err(self.expected(ATTRIBUTE));
                }
                let value = self.expect_name("a value")?;
                style.set(&key, value, self.last);
                if !self.eat(",") {
                    self.eat(";");
                }
            }
        }
        Ok(())
    }

    /// The statements up to a closing brace. Returns the nodes that they name.
    fn block(&mut self, mut defaults: Defaults, depth: usize) -> Parsed<Vec<usize>> {
        self.reader.limit(Limit::Nesting, depth, "this graph", self.last)?;
        let mut named = Vec::new();
        while !self.eat("}") {
            if self.eat_keyword("node") {
                self.attributes(&mut defaults.node)?;
            } else if self.eat_keyword("edge") {
                self.attributes(&mut defaults.edge)?;
            } else if self.eat_keyword("graph") {
                self.attributes(&mut Style::default())?;
            } else if !self.eat(";") {
                named.extend(self.statement(&defaults, depth)?);
            }
        }
        named.sort_unstable();
        named.dedup();
        Ok(named)
    }

    /// A statement about nodes, or a chain of edges. Returns the nodes that it names.
    fn statement(&mut self, defaults: &Defaults, depth: usize) -> Parsed<Vec<usize>> {
        let start = self.next_span();
        let mut ends = vec![self.end(defaults, depth)?];
        while self.eat("->") {
            ends.push(self.end(defaults, depth)?);
        }
        if self.eat("--") {
            return Err(syntax_error("an automaton's moves have a direction", self.last)
                .help("write `digraph` for `graph`, and `->` for `--`"));
        }
        match &ends[..] {
            [nodes] => self.style_nodes(nodes)?,
            chain => self.add_edges(chain, defaults.edge.clone(), start)?,
        }
        Ok(ends.concat())
    }

    /// Gives the attributes that come next to each of `nodes`.
    fn style_nodes(&mut self, nodes: &[usize]) -> Parsed<()> {
        let mut given = Style { shape: SHAPE_NOT_GIVEN.to_owned(), ..Style::default() };
        self.attributes(&mut given)?;
        for &node in nodes {
            self.graph.nodes[node].style.add(&given);
        }
        Ok(())
    }

    /// Joins every node of each end to every node of the next, with the attributes that come next.
    fn add_edges(&mut self, ends: &[Vec<usize>], mut style: Style, start: Span) -> Parsed<()> {
        self.attributes(&mut style)?;
        let span = start.join(self.last);
        for pair in ends.windows(2) {
            let total = self.graph.edges.len() + pair[0].len() * pair[1].len();
            self.reader.limit(Limit::Rules, total, "this graph", start)?;
            for &from in &pair[0] {
                for &to in &pair[1] {
                    self.graph.edges.push(Edge { from, to, style: style.clone(), span });
                }
            }
        }
        Ok(())
    }

    /// One end of an edge: nodes or a subgraph. A setting such as `rankdir=LR` names no node.
    fn end(&mut self, defaults: &Defaults, depth: usize) -> Parsed<Vec<usize>> {
        if self.eat_keyword("subgraph") {
            self.name();
        }
        if self.eat("{") {
            return self.block(defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        loop {
            let name = self.expect_name("the name of a node, or `}`")?;
            if self.eat("=") {
                self.expect_name("a value")?;
                return Ok(Vec::new());
            }
            nodes.push(self.node(name, &defaults.node)?);
            // A port, as in `q0:n`, only says where the edge touches the node.
            while self.eat(":") && self.name().is_some() {}
            if !self.eat(",") {
                return Ok(nodes);
            }
        }
    }

    /// The position of the node `name`. Only a new one takes the default style.
    fn node(&mut self, name: String, default: &Style) -> Parsed<usize> {
        let entry = self.graph.nodes.entry(name);
        let position = entry.index();
        entry.or_insert_with(|| Node { style: default.clone(), span: self.last });
        self.reader.limit(Limit::States, self.graph.nodes.len(), "this graph", self.last)?;
        Ok(position)
    }
}
