//! A regex whose parts are shared, so that a candidate costs one new node.

use std::rc::Rc;

use crate::model::{Node, Regex, Span};

pub struct Tree {
    /// Without its children, which are in `parts`.
    pub shape: Shape,
    pub parts: Vec<Rc<Tree>>,
    span: Span,
}

#[derive(Clone, PartialEq)]
pub enum Shape {
    Leaf(Node),
    Union,
    Concat,
    Repeat(u32, Option<u32>),
}

pub const STAR: Shape = Shape::Repeat(0, None);
pub const OPTIONAL: Shape = Shape::Repeat(0, Some(1));
pub const PLUS: Shape = Shape::Repeat(1, None);

/// A node whose parts are those of all the `runs`, in order. A union or a concatenation of one part is that part.
pub fn node(shape: Shape, runs: &[&[Rc<Tree>]]) -> Rc<Tree> {
    let mut parts = runs.concat();
    if matches!(shape, Shape::Union | Shape::Concat) && parts.len() == 1 {
        return parts.remove(0);
    }
    Rc::new(Tree { shape, parts, span: Span::NONE })
}

pub fn leaf(leaf: Node) -> Rc<Tree> {
    node(Shape::Leaf(leaf), &[])
}

/// `Σ`.
pub fn any_symbol() -> Rc<Tree> {
    leaf(Node::AnyBut(Vec::new()))
}

impl Tree {
    pub fn of(regex: &Regex) -> Rc<Self> {
        let shape = match regex.node {
            Node::Union(_) => Shape::Union,
            Node::Concat(_) => Shape::Concat,
            Node::Repeat { min, max, .. } => Shape::Repeat(min, max),
            Node::Empty | Node::Epsilon | Node::Symbol(_) | Node::AnyBut(_) => Shape::Leaf(regex.node.clone()),
        };
        Rc::new(Self { shape, parts: regex.children().iter().map(Self::of).collect(), span: regex.span })
    }

    /// The regex, with the swap made.
    pub fn regex(&self, swap: Swap<'_>) -> Regex {
        let tree = swap.applied(self);
        let mut parts: Vec<Regex> = tree.parts.iter().map(|part| part.regex(swap.below(self))).collect();
        let mut regex = match &tree.shape {
            Shape::Leaf(leaf) => leaf.clone().into(),
            Shape::Union => Regex::union(parts),
            Shape::Concat => Regex::concat(parts),
            Shape::Repeat(min, max) => parts.remove(0).repeat(*min, *max),
        };
        if tree.span != Span::NONE {
            regex.span = tree.span;
        }
        regex
    }
}

/// A part to be replaced, and its replacement, which may hold the part itself.
///
/// The part is known by its address, since a regex may have several that look alike.
#[derive(Clone, Copy)]
pub struct Swap<'t>(Option<(&'t Tree, &'t Tree)>);

impl<'t> Swap<'t> {
    pub const NONE: Self = Self(None);

    pub fn new(old: &'t Tree, new: &'t Tree) -> Self {
        Self(Some((old, new)))
    }

    /// What stands in the place of `tree`.
    #[inline]
    pub fn applied(self, tree: &'t Tree) -> &'t Tree {
        match self.0 {
            Some((old, new)) if std::ptr::eq(old, tree) => new,
            _ => tree,
        }
    }

    /// The swap for the parts in the place of `tree`. It is made only once, or a part within its own
    /// replacement would be replaced for ever.
    #[inline]
    pub fn below(self, tree: &Tree) -> Self {
        match self.0 {
            Some((old, _)) if std::ptr::eq(old, tree) => Self::NONE,
            _ => self,
        }
    }
}
