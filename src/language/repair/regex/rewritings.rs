//! Everything that one edit can turn a part of a regex into, in the order in which it is tried.

use std::rc::Rc;

use super::tree::{OPTIONAL, PLUS, STAR, Shape, Tree, any_symbol, leaf, node};
use crate::language::repair::edit::Rewriting;
use crate::model::{Node, Symbol};

/// The repetitions that are written without a count.
const UNCOUNTED: [Shape; 3] = [STAR, OPTIONAL, PLUS];

/// What one edit can turn `tree` into, over an alphabet of so many `symbols`.
pub fn of(tree: &Rc<Tree>, symbols: usize) -> Vec<(Rewriting, Rc<Tree>)> {
    let mut rewriter = Rewriter { tree, symbols, found: Vec::new() };
    match tree.shape {
        Shape::Leaf(_) => rewriter.change_leaf(),
        Shape::Repeat(min, max) => {
            rewriter.narrow_repetition();
            rewriter.change_repetition(min, max);
        }
        Shape::Union => {
            rewriter.group_alternatives();
            rewriter.change_operator(Shape::Concat);
            rewriter.drop_a_part();
        }
        Shape::Concat => {
            rewriter.group_factors();
            rewriter.change_operator(Shape::Union);
            rewriter.drop_a_part();
            rewriter.swap_or_part_factors();
        }
    }
    rewriter.add_repetition();
    rewriter.add_alternative();
    // A concatenation gains a factor by a rewriting of the factor beside it.
    if tree.shape != Shape::Concat {
        rewriter.add_factor();
    }
    rewriter.found
}

struct Rewriter<'t> {
    tree: &'t Rc<Tree>,
    symbols: usize,
    found: Vec<(Rewriting, Rc<Tree>)>,
}

impl Rewriter<'_> {
    fn offer(&mut self, kind: Rewriting, new: Rc<Tree>) {
        self.found.push((kind, new));
    }

    /// `a` to `b`, `Σ` or `ε`.
    fn change_leaf(&mut self) {
        for new in symbol_leaves(self.symbols).chain([any_symbol(), leaf(Node::Epsilon)]) {
            if new.shape != self.tree.shape {
                self.offer(Rewriting::Change, new);
            }
        }
    }

    /// `(ab)*` to `ab*`.
    fn narrow_repetition(&mut self) {
        let inner = &self.tree.parts[0];
        if matches!(inner.shape, Shape::Concat | Shape::Union)
            && let Some((last, lead)) = inner.parts.split_last()
        {
            let repeated = node(self.tree.shape.clone(), &[one(last)]);
            self.offer(Rewriting::Change, node(inner.shape.clone(), &[lead, &[repeated]]));
        }
    }

    /// `a*` to `a?` or `a⁺`, `a{2}` to `a{3}` as well, and either to `a`.
    fn change_repetition(&mut self, min: u32, max: Option<u32>) {
        let tree = self.tree;
        let counted = if UNCOUNTED.contains(&tree.shape) { Vec::new() } else { nearby_counts(min, max) };
        for shape in UNCOUNTED.into_iter().chain(counted) {
            if shape != tree.shape {
                self.offer(Rewriting::Change, node(shape, &[&tree.parts]));
            }
        }
        self.offer(Rewriting::Change, Rc::clone(&tree.parts[0]));
    }

    /// `ab*` to `(ab)*`, and `ab` to `(ab)*`, for each run of two or more factors.
    fn group_factors(&mut self) {
        let parts = &self.tree.parts;
        for last in 0..parts.len() {
            for first in 0..last {
                if let repeat @ Shape::Repeat(..) = &parts[last].shape {
                    let group = concat(&[&parts[first..last], &parts[last].parts]);
                    self.offer_in_place(Rewriting::AddParentheses, first, last, node(repeat.clone(), &[&[group]]));
                } else {
                    let group = concat(&[&parts[first..=last]]);
                    self.offer_in_place(Rewriting::AddStarredGroup, first, last, node(STAR, &[&[group]]));
                }
            }
        }
    }

    fn group_alternatives(&mut self) {
        for last in 0..self.tree.parts.len() {
            for first in 0..last {
                self.group_alternatives_between(first, last);
            }
        }
    }

    /// `ab|cd` to `a(b|c)d`, and `a|b*` to `(a|b)*`.
    ///
    /// The parentheses open before any factor of the alternative `first`, and close after any of `last`.
    fn group_alternatives_between(&mut self, first: usize, last: usize) {
        let parts = &self.tree.parts;
        let left = factors(&parts[first]);
        let between = &parts[first + 1..last];
        let right = factors(&parts[last]);
        for open in 0..left.len() {
            let (before, opening) = left.split_at(open);
            for close in 0..right.len() {
                let (closing, after) = right.split_at(close + 1);
                let group = union(&[&[concat(&[opening])], between, &[concat(&[closing])]]);
                self.offer_in_place(Rewriting::AddParentheses, first, last, concat(&[before, &[group], after]));

                // They may also close between a factor and its star, which then repeats the group.
                if let repeat @ Shape::Repeat(..) = &right[close].shape {
                    let unrepeated = concat(&[&right[..close], &right[close].parts]);
                    let group = union(&[&[concat(&[opening])], between, &[unrepeated]]);
                    let repeated = node(repeat.clone(), &[&[group]]);
                    self.offer_in_place(Rewriting::AddParentheses, first, last, concat(&[before, &[repeated], after]));
                }
            }
        }
    }

    /// Offers the tree with `new` in the place of its parts from `first` to `last`.
    fn offer_in_place(&mut self, kind: Rewriting, first: usize, last: usize, new: Rc<Tree>) {
        let parts = &self.tree.parts;
        self.offer(kind, node(self.tree.shape.clone(), &[&parts[..first], &[new], &parts[last + 1..]]));
    }

    /// `a|b` to `ab`, or back.
    fn change_operator(&mut self, operator: Shape) {
        self.offer(Rewriting::Change, node(operator, &[&self.tree.parts]));
    }

    /// `a|b|c` to `a|c`, and `abc` to `ac`.
    fn drop_a_part(&mut self) {
        let parts = &self.tree.parts;
        for at in 0..parts.len() {
            self.offer(Rewriting::Change, node(self.tree.shape.clone(), &[&parts[..at], &parts[at + 1..]]));
        }
    }

    /// `abc` to `bac`, and to `a|bc`, at each place between two factors.
    fn swap_or_part_factors(&mut self) {
        let parts = &self.tree.parts;
        for at in 1..parts.len() {
            let swapped = concat(&[&parts[..at - 1], one(&parts[at]), one(&parts[at - 1]), &parts[at + 1..]]);
            self.offer(Rewriting::Change, swapped);
            let parted = union(&[&[concat(&[&parts[..at]]), concat(&[&parts[at..]])]]);
            self.offer(Rewriting::Change, parted);
        }
    }

    /// `r` to `r*`, `r?` or `r⁺`, none of which changes a star.
    fn add_repetition(&mut self) {
        if self.tree.shape == STAR {
            return;
        }
        self.offer(Rewriting::AddStar, node(STAR, &[one(self.tree)]));
        self.offer(Rewriting::Insert, node(OPTIONAL, &[one(self.tree)]));
        self.offer(Rewriting::Insert, node(PLUS, &[one(self.tree)]));
    }

    /// `r` to `r|a`.
    fn add_alternative(&mut self) {
        for symbol in symbol_leaves(self.symbols) {
            self.offer(Rewriting::Insert, union(&[one(self.tree), &[symbol]]));
        }
    }

    /// `r` to `ra` or `ar`, and the same with `a*` and `a?`, for each symbol and for `Σ`.
    fn add_factor(&mut self) {
        for symbol in symbol_leaves(self.symbols).chain([any_symbol()]) {
            let starred = node(STAR, &[one(&symbol)]);
            let optional = node(OPTIONAL, &[one(&symbol)]);
            for factor in [symbol, starred, optional] {
                self.offer(Rewriting::Insert, concat(&[one(self.tree), one(&factor)]));
                self.offer(Rewriting::Insert, concat(&[one(&factor), one(self.tree)]));
            }
        }
    }
}

/// The repetitions with a bound that is off by one or is dropped, and an exact count that is off by one.
fn nearby_counts(min: u32, max: Option<u32>) -> Vec<Shape> {
    let mut counts = Vec::new();
    if min > 0 {
        counts.push((min - 1, max));
    }
    counts.push((min + 1, max));
    if let Some(max) = max {
        if max > 0 {
            counts.push((min, Some(max - 1)));
        }
        counts.push((min, Some(max + 1)));
    }
    counts.push((min, None));
    counts.push((0, max));
    if max == Some(min) {
        for count in [min.saturating_sub(1), min + 1] {
            counts.push((count, Some(count)));
        }
    }

    let mut shapes = Vec::new();
    for (min, max) in counts {
        if max.is_none_or(|max| min <= max) {
            shapes.push(Shape::Repeat(min, max));
        }
    }
    shapes
}

fn symbol_leaves(symbols: usize) -> impl Iterator<Item = Rc<Tree>> {
    Symbol::all(symbols).map(Node::Symbol).map(leaf)
}

fn factors(tree: &Rc<Tree>) -> &[Rc<Tree>] {
    if tree.shape == Shape::Concat { &tree.parts } else { one(tree) }
}

/// A run of one part.
fn one(tree: &Rc<Tree>) -> &[Rc<Tree>] {
    std::slice::from_ref(tree)
}

fn concat(runs: &[&[Rc<Tree>]]) -> Rc<Tree> {
    node(Shape::Concat, runs)
}

fn union(runs: &[&[Rc<Tree>]]) -> Rc<Tree> {
    node(Shape::Union, runs)
}
