//! A regular expression as someone wrote it.
//!
//! Algorithms recurse over this tree; whoever builds one keeps its depth within the `nesting` limit.

use super::{Alphabet, Span, Symbol};

#[derive(Clone, Debug)]
pub struct Regex {
    pub node: Node,
    pub span: Span,
}

/// Spans are ignored: two expressions are equal when they have the same tree.
impl PartialEq for Regex {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Empty,
    Epsilon,
    Symbol(Symbol),
    /// Any one declared symbol but these: `Σ`, or `[^ab]`.
    AnyBut(Vec<Symbol>),
    Union(Vec<Regex>),
    Concat(Vec<Regex>),
    /// From `min` to `max` copies; a star has no `max`.
    Repeat {
        inner: Box<Regex>,
        min: u32,
        max: Option<u32>,
    },
}

impl From<Node> for Regex {
    fn from(node: Node) -> Self {
        Self { node, span: Span::NONE }
    }
}

impl Regex {
    /// The union of `parts`, which is `∅` for none and the part itself for one.
    pub fn union(parts: Vec<Regex>) -> Self {
        Self::gather(parts, Node::Empty, Node::Union)
    }

    /// The concatenation of `parts`, which is `ε` for none and the part itself for one.
    pub fn concat(parts: Vec<Regex>) -> Self {
        Self::gather(parts, Node::Epsilon, Node::Concat)
    }

    fn gather(mut parts: Vec<Regex>, none: Node, many: fn(Vec<Regex>) -> Node) -> Self {
        if parts.len() <= 1 {
            return parts.pop().unwrap_or(none.into());
        }
        let span = parts.iter().fold(Span::NONE, |span, part| span.join(part.span));
        Self { node: many(parts), span }
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        Self { span: self.span, node: Node::Repeat { inner: Box::new(self), min, max } }
    }

    pub fn star(self) -> Self {
        self.repeat(0, None)
    }

    pub fn children(&self) -> &[Regex] {
        match &self.node {
            Node::Union(parts) | Node::Concat(parts) => parts,
            Node::Repeat { inner, .. } => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    pub fn children_mut(&mut self) -> &mut [Regex] {
        match &mut self.node {
            Node::Union(parts) | Node::Concat(parts) => parts,
            Node::Repeat { inner, .. } => std::slice::from_mut(inner),
            _ => &mut [],
        }
    }

    /// The symbols that this node matches if it is a leaf.
    pub fn leaf_symbols(&self, alphabet: &Alphabet) -> Vec<Symbol> {
        match &self.node {
            Node::Symbol(symbol) => vec![*symbol],
            Node::AnyBut(except) => Symbol::all(alphabet.declared()).filter(|s| !except.contains(s)).collect(),
            _ => Vec::new(),
        }
    }

    /// The first node, from the root down and left to right, that `wanted` picks.
    pub fn find(&self, wanted: &impl Fn(&Node) -> bool) -> Option<&Regex> {
        if wanted(&self.node) { Some(self) } else { self.children().iter().find_map(|child| child.find(wanted)) }
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        1 + self.children().iter().map(Regex::size).sum::<usize>()
    }

    pub fn depth(&self) -> usize {
        1 + self.children().iter().map(Regex::depth).max().unwrap_or(0)
    }

    /// The number of leaves once every repetition is written out.
    pub fn expanded_size(&self) -> u64 {
        let inside = self.children().iter().map(Regex::expanded_size).fold(0, u64::saturating_add).max(1);
        match self.node {
            Node::Repeat { min, max, .. } => inside.saturating_mul(max.unwrap_or(min).max(1).into()),
            _ => inside,
        }
    }

    pub fn is_nullable(&self) -> bool {
        match &self.node {
            Node::Epsilon => true,
            Node::Empty | Node::Symbol(_) | Node::AnyBut(_) => false,
            Node::Union(parts) => parts.iter().any(Regex::is_nullable),
            Node::Concat(parts) => parts.iter().all(Regex::is_nullable),
            Node::Repeat { inner, min, .. } => *min == 0 || inner.is_nullable(),
        }
    }

    pub(super) fn each_symbol(&mut self, visit: &mut impl FnMut(&mut Symbol)) {
        match &mut self.node {
            Node::Symbol(symbol) => visit(symbol),
            Node::AnyBut(symbols) => {
                for symbol in symbols {
                    visit(symbol);
                }
            }
            _ => {
                for child in self.children_mut() {
                    child.each_symbol(visit);
                }
            }
        }
    }
}
