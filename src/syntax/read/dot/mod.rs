//! Automata in Graphviz's DOT language, read as Graphviz would draw them.
//!
//! A double circle accepts. An edge with no label, from a node that is only there to carry it,
//! points at the start state.

mod lex;

use indexmap::IndexMap;

use crate::model::{Form, Limit, Span};
use crate::syntax::parts::machine::Machine;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::parts::{label, stack, tidy};
use crate::syntax::text::{Text, characters, scan, tex};
use lex::Token;

const HOW_TO_START: &str = "add `start [shape=point]; start -> q0;`";

/// The graph in a file, from its first word on, if the file is DOT.
pub fn find(text: &str) -> Option<&str> {
    text.lines().take(100).map(str::trim_start).find_map(|line| {
        // TeX's graphviz package has `\digraph[options]{name}{ body }`.
        if let Some(command) = line.strip_prefix("\\digraph") {
            let after = &text[scan::offset(text, command)..];
            let after = tex::balanced(after, '[', ']').map_or(after, |(_, len)| &after[len..]).trim_start();
            return Some(&after[tex::group(after)?.1..]);
        }
        let named = line.strip_prefix("strict ").unwrap_or(line);
        let keyword = ["digraph", "graph"]
            .into_iter()
            .find(|keyword| named.get(..keyword.len()).is_some_and(|word| word.eq_ignore_ascii_case(keyword)))?;
        let graph = &text[scan::offset(text, line)..];
        let (name, _) = graph[line.len() - named.len() + keyword.len()..].split_once('{')?;
        (!name.starts_with(char::is_alphanumeric)
            && (name.contains('"') || name.split_whitespace().count() <= 1)
            && !name.contains("->"))
        .then_some(graph)
    })
}

/// The few attributes that bear on the language.
#[derive(Clone, Default)]
struct Style {
    label: Option<(String, Span)>,
    shape: String,
    double: bool,
    invisible: bool,
    direction: String,
}

struct Parser<'p, 'a> {
    reader: &'p Reader<'a>,
    tokens: std::iter::Peekable<std::vec::IntoIter<(Token, Span)>>,
    last: Span,
    nodes: IndexMap<String, (Style, Span)>,
    edges: Vec<(usize, usize, Style, Span)>,
}

impl Parser<'_, '_> {
    fn eat(&mut self, mark: &'static str) -> bool {
        self.tokens.next_if(|(token, _)| *token == Token::Mark(mark)).inspect(|(_, span)| self.last = *span).is_some()
    }

    fn name(&mut self) -> Option<String> {
        let (Token::Word(name) | Token::Quoted(name), span) =
            self.tokens.next_if(|(token, _)| !matches!(token, Token::Mark(_)))?
        else {
            return None;
        };
        self.last = span;
        Some(name)
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        self.tokens
            .next_if(|(token, _)| matches!(token, Token::Word(word) if word.eq_ignore_ascii_case(keyword)))
            .is_some()
    }

    fn expected<T>(&mut self, what: &str) -> Parsed<T> {
        let span = self.tokens.peek().map_or(self.last, |(_, span)| *span);
        Err(syntax_error(format!("expected {what} in this DOT graph"), span)
            .help("write a move as `q0 -> q1 [label=\"a\"];`"))
    }

    fn attributes(&mut self, style: &mut Style) -> Parsed<()> {
        while self.eat("[") {
            while !self.eat("]") {
                let Some(key) = self.name().filter(|_| self.eat("=")) else {
                    return self.expected("`name=value` or `]`");
                };
                let Some(value) = self.name() else { return self.expected("a value") };
                match key.as_str() {
                    "label" => style.label = Some((value, self.last)),
                    "xlabel" if style.label.is_none() && !style.double => style.label = Some((value, self.last)),
                    "shape" => style.shape = value.to_lowercase(),
                    "peripheries" => style.double = value.parse().is_ok_and(|rings: u32| rings >= 2),
                    "style" => style.invisible = value.contains("invis"),
                    "dir" => style.direction = value,
                    _ => {}
                }
                let _ = self.eat(",") || self.eat(";");
            }
        }
        Ok(())
    }

    /// The statements up to a closing brace. Returns the nodes that they name.
    fn block(&mut self, mut node_style: Style, mut edge_style: Style, depth: usize) -> Parsed<Vec<usize>> {
        self.reader.limit(Limit::Nesting, depth, "this graph", self.last)?;
        let mut named = Vec::new();
        while !self.eat("}") {
            if self.keyword("node") {
                self.attributes(&mut node_style)?;
            } else if self.keyword("edge") {
                self.attributes(&mut edge_style)?;
            } else if self.keyword("graph") {
                self.attributes(&mut Style::default())?;
            } else if !self.eat(";") {
                named.extend(self.statement(&node_style, &edge_style, depth)?);
            }
        }
        named.sort_unstable();
        named.dedup();
        Ok(named)
    }

    fn statement(&mut self, node_style: &Style, edge_style: &Style, depth: usize) -> Parsed<Vec<usize>> {
        let start = self.tokens.peek().map_or(self.last, |(_, span)| *span);
        let mut ends = vec![self.end(node_style, edge_style, depth)?];
        while self.eat("->") {
            ends.push(self.end(node_style, edge_style, depth)?);
        }
        if self.eat("--") {
            return Err(syntax_error("an automaton's moves have a direction", self.last)
                .help("write `digraph` for `graph`, and `->` for `--`"));
        }
        if let [nodes] = &ends[..] {
            // Attributes go to the node, or to each node of a list.
            let mut own = Style { shape: "?".to_owned(), ..Style::default() };
            self.attributes(&mut own)?;
            for &node in nodes {
                let style = &mut self.nodes[node].0;
                style.label = own.label.clone().or(style.label.take());
                style.shape = if own.shape == "?" { std::mem::take(&mut style.shape) } else { own.shape.clone() };
                (style.double, style.invisible) = (style.double || own.double, style.invisible || own.invisible);
            }
        } else {
            let mut style = edge_style.clone();
            self.attributes(&mut style)?;
            for pair in ends.windows(2) {
                self.reader.limit(
                    Limit::Rules,
                    self.edges.len() + pair[0].len() * pair[1].len(),
                    "this graph",
                    start,
                )?;
                let edges = pair[0].iter().flat_map(|&from| pair[1].iter().map(move |&to| (from, to)));
                self.edges.extend(edges.map(|(from, to)| (from, to, style.clone(), start.join(self.last))));
            }
        }
        Ok(ends.concat())
    }

    /// One end of an edge: nodes or a subgraph. A setting such as `rankdir=LR` names no node.
    fn end(&mut self, node_style: &Style, edge_style: &Style, depth: usize) -> Parsed<Vec<usize>> {
        if self.keyword("subgraph") {
            self.name();
        }
        if self.eat("{") {
            return self.block(node_style.clone(), edge_style.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        loop {
            let Some(name) = self.name() else { return self.expected("the name of a node, or `}`") };
            if self.eat("=") {
                return self.name().map_or_else(|| self.expected("a value"), |_| Ok(Vec::new()));
            }
            let entry = self.nodes.entry(name);
            nodes.push(entry.index());
            entry.or_insert_with(|| (node_style.clone(), self.last));
            self.reader.limit(Limit::States, self.nodes.len(), "this graph", self.last)?;
            while self.eat(":") && self.name().is_some() {}
            if !self.eat(",") {
                return Ok(nodes);
            }
        }
    }
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Form> {
    let tokens =
        lex::tokens(text).or_else(|_| lex::tokens(&characters::punctuation(text, |c| reader.claims_char(c))))?;
    let mut parser = Parser {
        reader,
        tokens: tokens.into_iter().peekable(),
        last: Span::NONE,
        nodes: IndexMap::new(),
        edges: Vec::new(),
    };
    while parser.name().is_some() {}
    if !parser.eat("{") {
        return parser.expected("`{`");
    }
    parser.block(Style::default(), Style::default(), 0)?;
    let Parser { nodes, mut edges, .. } = parser;
    edges.retain(|(.., style, _)| !style.invisible);
    let turned = |(from, to, style, span): &(usize, usize, Style, Span)| (*to, *from, style.clone(), *span);
    let backward: Vec<_> =
        edges.iter().filter(|edge| matches!(edge.2.direction.as_str(), "back" | "both")).map(turned).collect();
    edges.retain(|edge| edge.2.direction != "back");
    edges.extend(backward);

    let text_of = |style: &Style| style.label.as_ref().map(|(label, _)| label.trim().to_owned());
    let says_start =
        |style: &Style| text_of(style).is_none_or(|label| label.is_empty() || label.eq_ignore_ascii_case("start"));
    let mut is_marker: Vec<bool> =
        nodes.values().map(|(style, _)| !style.double && style.shape != "doublecircle").collect();
    let mut has_edge = vec![false; nodes.len()];
    for (from, to, style, _) in &edges {
        is_marker[*from] &= says_start(style);
        (is_marker[*to], has_edge[*from]) = (false, true);
    }
    let mut labels = edges.iter().filter_map(|(.., style, _)| style.label.as_ref());
    reader.expects_stack |= labels.any(|(label, _)| stack::is_evident(reader, label));
    let (mut machine, mut states) = (Machine::default(), Vec::new());
    for (index, (id, (style, span))) in nodes.iter().enumerate() {
        let hidden = style.invisible || matches!(style.shape.as_str(), "point" | "none" | "plain" | "plaintext");
        states.push(if is_marker[index] && (has_edge[index] || hidden) {
            None
        } else {
            let shown =
                text_of(style).filter(|label| !label.is_empty() && label != "\\N").unwrap_or_else(|| id.clone());
            let name = if machine.find(&shown).is_none() { shown } else { machine.automaton.unused_name(id) };
            let state = machine.state(reader, &characters::name(&name, |_| false), *span)?;
            machine.automaton.states[state.index()].accepting = style.double || style.shape.starts_with("double");
            Some(state)
        });
    }
    for (from, to, style, span) in edges {
        match (states[from], states[to], style.label.filter(|(label, _)| !label.is_empty())) {
            (None, start, _) => machine.automaton.starts.extend(start),
            (Some(from), Some(to), Some((label, place))) => {
                let label = tidy::label(reader, &label, place);
                let labels = label::parse(reader, &label, label.as_str())?;
                machine.add_moves(reader, from, &labels, to, span)?;
            }
            _ => reader.report(
                syntax_error("this edge has no label", span)
                    .help("add `[label=\"a\"]`; for the empty word, `[label=\"ε\"]`"),
            ),
        }
    }
    machine.guess_by_names(reader, HOW_TO_START);
    machine.finish(reader, HOW_TO_START)
}
