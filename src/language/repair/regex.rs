//! Repairs of regexes, by small edits of the tree.
//!
//! The last edit is not tried inside a part unless the part matters: the known words must come
//! out right for some language in its place, somewhere between ∅ and Σ*.

use std::rc::Rc;

use super::{Edit, Goal};
use crate::model::{Budget, Form, Node, OverBudget, Regex, Span, Symbol, Word};

/// Sets of positions in a word are `u64`s.
const LONGEST_WORD: usize = 63;
const MOST_NODES: usize = 200;

/// The kinds of edit. The likelier slips come first, and are preferred.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rewriting {
    AddParentheses,
    AddStar,
    /// Something that is there is changed or dropped.
    Change,
    Insert,
    /// Several factors get parentheses and a star.
    AddStarredGroup,
}

/// A regex whose parts are shared, so that a candidate costs one new node.
#[derive(Clone)]
struct Tree {
    /// Without its children, which are in `parts`.
    shape: Shape,
    parts: Vec<Rc<Tree>>,
    span: Span,
}

#[derive(Clone, PartialEq)]
enum Shape {
    Leaf(Node),
    Union,
    Concat,
    Repeat(u32, Option<u32>),
}

const STAR: Shape = Shape::Repeat(0, None);
const REPEATS: [Shape; 3] = [STAR, Shape::Repeat(0, Some(1)), Shape::Repeat(1, None)];

fn node(shape: Shape, parts: &[&[Rc<Tree>]]) -> Rc<Tree> {
    let mut parts = parts.concat();
    match (&shape, parts.len()) {
        (Shape::Union | Shape::Concat, 1) => parts.remove(0),
        _ => Rc::new(Tree { shape, parts, span: Span::NONE }),
    }
}

fn one(tree: &Rc<Tree>) -> &[Rc<Tree>] {
    std::slice::from_ref(tree)
}

impl Tree {
    fn of(regex: &Regex) -> Rc<Self> {
        let shape = match regex.node {
            Node::Union(_) => Shape::Union,
            Node::Concat(_) => Shape::Concat,
            Node::Repeat { min, max, .. } => Shape::Repeat(min, max),
            _ => Shape::Leaf(regex.node.clone()),
        };
        Rc::new(Self { shape, parts: regex.children().iter().map(Self::of).collect(), span: regex.span })
    }

    /// The regex, with `swap.1` in place of the part `swap.0`.
    fn regex(&self, swap: Swap<'_>) -> Regex {
        let own = swap.applied(self);
        let mut parts: Vec<Regex> = own.parts.iter().map(|part| part.regex(swap.below(self))).collect();
        let regex = match &own.shape {
            Shape::Leaf(leaf) => leaf.clone().into(),
            Shape::Union => Regex::union(parts),
            Shape::Concat => Regex::concat(parts),
            Shape::Repeat(min, max) => parts.remove(0).repeat(*min, *max),
        };
        Regex { span: if own.span == Span::NONE { regex.span } else { own.span }, ..regex }
    }

    /// The positions of `word` at which a match can end, if it starts at one of `starts`.
    #[inline(always)]
    fn ends(&self, starts: u64, word: &Known, swap: Swap<'_>) -> u64 {
        match &swap.applied(self).shape {
            Shape::Leaf(Node::Symbol(symbol)) => (starts & word.positions[symbol.index()]) << 1,
            _ if starts == 0 => 0,
            _ => self.ends_of_compound(starts, word, swap),
        }
    }

    /// The rest of [`Self::ends`], apart so that a symbol, which most nodes are, costs no call.
    fn ends_of_compound(&self, starts: u64, word: &Known, swap: Swap<'_>) -> u64 {
        let (own, swap) = (swap.applied(self), swap.below(self));
        match &own.shape {
            Shape::Leaf(Node::AnyBut(except)) => {
                (starts & except.iter().fold(word.declared, |set, symbol| set & !word.positions[symbol.index()])) << 1
            }
            Shape::Leaf(leaf) => {
                if *leaf == Node::Epsilon {
                    starts
                } else {
                    0
                }
            }
            Shape::Union => own.parts.iter().fold(0, |ends, part| ends | part.ends(starts, word, swap)),
            Shape::Concat => own.parts.iter().fold(starts, |ends, part| part.ends(ends, word, swap)),
            Shape::Repeat(min, max) => {
                let mut all =
                    (0..(*min).min(word.length + 1)).fold(starts, |ends, _| own.parts[0].ends(ends, word, swap));
                let (mut newest, mut copies) = (all, *min);
                while newest != 0 && Some(copies) != *max {
                    newest = own.parts[0].ends(newest, word, swap) & !all;
                    (all, copies) = (all | newest, copies + 1);
                }
                all
            }
        }
    }
}

/// A part to be replaced, and its replacement, which may hold the part itself.
#[derive(Clone, Copy)]
struct Swap<'t>(Option<(&'t Tree, &'t Tree)>);

impl<'t> Swap<'t> {
    fn applied(self, tree: &'t Tree) -> &'t Tree {
        self.0.filter(|(old, _)| std::ptr::eq(*old, tree)).map_or(tree, |(_, new)| new)
    }

    fn below(self, tree: &Tree) -> Self {
        Self(self.0.filter(|(old, _)| !std::ptr::eq(*old, tree)))
    }
}

/// A word that some candidate misjudged, as the positions of each symbol.
struct Known {
    positions: Vec<u64>,
    declared: u64,
    length: u32,
    wanted: bool,
}

pub struct Search<'a> {
    goal: Goal<'a>,
    regex: &'a Regex,
    leaves: Vec<Node>,
    known: Vec<Known>,
}

impl<'a> Search<'a> {
    pub fn new(regex: &'a Regex, goal: Goal<'a>) -> Option<Self> {
        // Matching takes time exponential in how deeply repetitions nest.
        fn height(regex: &Regex) -> usize {
            usize::from(matches!(regex.node, Node::Repeat { .. }))
                + regex.children().iter().map(height).max().unwrap_or(0)
        }
        let leaves = Symbol::all(goal.alphabet.declared())
            .map(Node::Symbol)
            .chain([Node::AnyBut(Vec::new()), Node::Epsilon])
            .collect();
        (regex.size() <= MOST_NODES && height(regex) <= 4).then_some(Self { goal, regex, leaves, known: Vec::new() })
    }

    pub fn run(&mut self, edits: usize, budget: &mut Budget) -> Result<Option<Vec<Edit>>, OverBudget> {
        let root = Tree::of(self.regex);
        if edits == 1 {
            // The plainer kind of edit is preferred wherever it is.
            let passes = [
                Rewriting::AddParentheses,
                Rewriting::AddStar,
                Rewriting::Change,
                Rewriting::Insert,
                Rewriting::AddStarredGroup,
            ];
            return passes
                .into_iter()
                .find_map(|kind| self.last(&root, &root, kind..=kind, budget).transpose())
                .transpose()
                .map(|edit| edit.map(|edit| vec![edit]));
        }
        let mut parts = vec![Rc::clone(&root)];
        while let Some(part) = parts.pop() {
            parts.extend(part.parts.iter().cloned());
            for (kind, new) in self.rewritings(&part) {
                budget.spend(8 * self.regex.size())?;
                let first = edit(&root, &part, kind, &new);
                let Edit::Part { whole, .. } = &first else { continue };
                let tree = Tree::of(whole);
                if let Some(second) =
                    self.last(&tree, &tree, Rewriting::AddParentheses..=Rewriting::AddStarredGroup, budget)?
                {
                    return Ok(Some(vec![first, second]));
                }
            }
        }
        Ok(None)
    }

    /// Whether every known word that is `wanted`, or every one at all, comes out right.
    fn agrees(
        &mut self,
        root: &Tree,
        swap: Swap<'_>,
        only: Option<bool>,
        budget: &mut Budget,
    ) -> Result<bool, OverBudget> {
        let is_wrong = |word: &Known| {
            only.is_none_or(|only| only == word.wanted)
                && (root.ends(1, word, swap) >> word.length & 1 == 1) != word.wanted
        };
        let wrong = self.known.iter().position(is_wrong);
        budget.spend(16 + 16 * wrong.unwrap_or(self.known.len()))?;
        // A word that refutes one candidate is likely to refute the next.
        wrong.into_iter().for_each(|at| self.known[..=at].rotate_right(1));
        Ok(wrong.is_none())
    }

    /// One edit of `part`, or within it, that makes `root` right.
    fn last(
        &mut self,
        root: &Tree,
        part: &Rc<Tree>,
        kinds: std::ops::RangeInclusive<Rewriting>,
        budget: &mut Budget,
    ) -> Result<Option<Edit>, OverBudget> {
        let leaf = |leaf: Node| node(Shape::Leaf(leaf), &[]);
        let (nothing, everything) = (leaf(Node::Empty), node(STAR, &[&[leaf(Node::AnyBut(Vec::new()))]]));
        if !self.agrees(root, Swap(Some((part, &nothing))), Some(false), budget)?
            || !self.agrees(root, Swap(Some((part, &everything))), Some(true), budget)?
        {
            return Ok(None);
        }
        for inner in &part.parts {
            if let Some(edit) = self.last(root, inner, kinds.clone(), budget)? {
                return Ok(Some(edit));
            }
        }
        for (kind, new) in self.rewritings(part).into_iter().filter(|(kind, _)| kinds.contains(kind)) {
            if self.agrees(root, Swap(Some((part, &new))), None, budget)? {
                match self.goal.misjudged(Form::Regex(root.regex(Swap(Some((part, &new))))), budget)? {
                    None => return Ok(Some(edit(root, part, kind, &new))),
                    Some((word, wanted)) => self.learn(&word, wanted),
                }
            }
        }
        Ok(None)
    }

    fn learn(&mut self, word: &Word, wanted: bool) {
        if word.len() <= LONGEST_WORD {
            let mut positions = vec![0; self.goal.alphabet.len()];
            word.iter().enumerate().for_each(|(at, symbol)| positions[symbol.index()] |= 1 << at);
            let declared = positions[..self.goal.alphabet.declared()].iter().fold(0, |all, own| all | own);
            self.known.insert(0, Known { positions, declared, length: word.len() as u32, wanted });
        }
    }

    /// Everything that one edit can turn `tree` into.
    fn rewritings(&self, tree: &Rc<Tree>) -> Vec<(Rewriting, Rc<Tree>)> {
        let (mut all, parts) = (regroupings(tree), &tree.parts[..]);
        let leaves = || self.leaves.iter().map(|leaf| node(Shape::Leaf(leaf.clone()), &[]));
        let symbols = || leaves().take(self.leaves.len() - 1);
        let mut others = Vec::new();
        match tree.shape {
            Shape::Leaf(_) => others.extend(leaves().filter(|leaf| leaf.shape != tree.shape)),
            Shape::Repeat(min, max) => {
                let nearby = [
                    min.checked_sub(1).map(|less| (less, max)),
                    Some((min + 1, max)),
                    max.and_then(|max| Some((min, Some(max.checked_sub(1)?)))),
                    max.map(|max| (min, Some(max + 1))),
                    Some((min, None)),
                    Some((0, max)),
                ];
                let exact =
                    [min.saturating_sub(1), min + 1].map(|count| (max == Some(min)).then_some((count, Some(count))));
                let counts = nearby
                    .into_iter()
                    .chain(exact)
                    .flatten()
                    .filter(|(min, max)| !REPEATS.contains(&tree.shape) && max.is_none_or(|max| *min <= max));
                let shapes = REPEATS.into_iter().chain(counts.map(|(min, max)| Shape::Repeat(min, max)));
                others.extend(
                    shapes
                        .filter(|shape| *shape != tree.shape)
                        .map(|shape| node(shape, &[parts]))
                        .chain(parts.iter().cloned()),
                );
            }
            Shape::Union | Shape::Concat => {
                others.push(node(if tree.shape == Shape::Union { Shape::Concat } else { Shape::Union }, &[parts]));
                others.extend((0..parts.len()).map(|at| node(tree.shape.clone(), &[&parts[..at], &parts[at + 1..]])));
                for at in (1..parts.len()).filter(|_| tree.shape == Shape::Concat) {
                    others.push(node(
                        Shape::Concat,
                        &[&parts[..at - 1], one(&parts[at]), one(&parts[at - 1]), &parts[at + 1..]],
                    ));
                    others.push(node(
                        Shape::Union,
                        &[&[node(Shape::Concat, &[&parts[..at]]), node(Shape::Concat, &[&parts[at..]])]],
                    ));
                }
            }
        }
        all.extend(others.drain(..).map(|new| (Rewriting::Change, new)));
        if tree.shape != STAR {
            all.push((Rewriting::AddStar, node(STAR, &[one(tree)])));
            others.extend(REPEATS[1..].iter().map(|shape| node(shape.clone(), &[one(tree)])));
        }
        others.extend(
            symbols().take(self.goal.alphabet.declared()).map(|symbol| node(Shape::Union, &[one(tree), &[symbol]])),
        );
        for symbol in symbols()
            .flat_map(|symbol| {
                [Rc::clone(&symbol), node(STAR, &[one(&symbol)]), node(REPEATS[1].clone(), &[&[symbol]])]
            })
            .filter(|_| tree.shape != Shape::Concat)
        {
            others.extend([
                node(Shape::Concat, &[one(tree), one(&symbol)]),
                node(Shape::Concat, &[&[symbol], one(tree)]),
            ]);
        }
        all.extend(others.into_iter().map(|new| (Rewriting::Insert, new)));
        all
    }
}

/// What adding or moving a pair of parentheses can make of `tree`.
fn regroupings(tree: &Rc<Tree>) -> Vec<(Rewriting, Rc<Tree>)> {
    let (mut all, parts) = (Vec::new(), &tree.parts[..]);
    let factors =
        |part: &Rc<Tree>| if part.shape == Shape::Concat { part.parts.clone() } else { vec![Rc::clone(part)] };
    let concat = |pieces: &[&[Rc<Tree>]]| node(Shape::Concat, pieces);
    for (first, last) in (0..parts.len()).flat_map(|last| (0..last).map(move |first| (first, last))) {
        let within = |new: Rc<Tree>| node(tree.shape.clone(), &[&parts[..first], &[new], &parts[last + 1..]]);
        if tree.shape == Shape::Concat {
            // `ab*` to `(ab)*`, and `ab` to `(ab)*`.
            all.push(match &parts[last].shape {
                repeat @ Shape::Repeat(..) => (
                    Rewriting::AddParentheses,
                    within(node(repeat.clone(), &[&[concat(&[&parts[first..last], &parts[last].parts])]])),
                ),
                _ => (Rewriting::AddStarredGroup, within(node(STAR, &[&[concat(&[&parts[first..=last]])]]))),
            });
            continue;
        }
        // `ab|cd` to `a(b|c)d`, and `a|b*` to `(a|b)*`.
        let (left, right) = (factors(&parts[first]), factors(&parts[last]));
        for (open, close) in (0..left.len()).flat_map(|open| (0..right.len()).map(move |close| (open, close))) {
            let group = |end: &[Rc<Tree>]| {
                node(
                    Shape::Union,
                    &[&[concat(&[&left[open..]])], &parts[first + 1..last], &[concat(&[&right[..close], end])]],
                )
            };
            let mut groups = vec![group(one(&right[close]))];
            if let repeat @ Shape::Repeat(..) = &right[close].shape {
                groups.push(node(repeat.clone(), &[&[group(&right[close].parts)]]));
            }
            all.extend(groups.into_iter().map(|group| {
                (Rewriting::AddParentheses, within(concat(&[&left[..open], &[group], &right[close + 1..]])))
            }));
        }
    }
    // `(ab)*` to `ab*`.
    if let (Shape::Repeat(..), [inner]) = (&tree.shape, parts)
        && let (Shape::Concat | Shape::Union, Some((last, lead))) = (&inner.shape, inner.parts.split_last())
    {
        all.push((Rewriting::Change, node(inner.shape.clone(), &[lead, &[node(tree.shape.clone(), &[one(last)])]])));
    }
    all
}

fn edit(root: &Tree, old: &Tree, kind: Rewriting, new: &Tree) -> Edit {
    Edit::Part {
        kind,
        old: old.regex(Swap(None)),
        new: new.regex(Swap(None)),
        whole: root.regex(Swap(Some((old, new)))),
    }
}
