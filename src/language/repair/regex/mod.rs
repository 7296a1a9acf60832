//! Repairs of regexes, by small edits of the tree.
//!
//! The last edit is not tried inside a part unless the part matters: the known words must come
//! out right for some language in its place, somewhere between ∅ and Σ*.

mod known;
mod rewritings;
mod tree;

use std::rc::Rc;

use self::known::Known;
use self::tree::{STAR, Swap, Tree, any_symbol, leaf, node};
use super::edit::{Edit, Rewriting};
use super::goal::{Goal, Searched};
use crate::model::{Budget, Form, Node, OverBudget, Regex};

pub const MOST_REWRITINGS: usize = 2;
const MOST_NODES: usize = 200;
/// Matching takes time exponential in how deeply repetitions nest.
const MOST_NESTED_REPETITIONS: usize = 4;

/// The likelier slips come first, and are preferred wherever in the regex they are.
const LIKELIEST_FIRST: [Rewriting; 5] =
    [Rewriting::AddParentheses, Rewriting::AddStar, Rewriting::Change, Rewriting::Insert, Rewriting::AddStarredGroup];

/// Which of the known words a candidate is held against.
#[derive(Clone, Copy)]
enum Words {
    All,
    ToAccept,
    ToReject,
}

impl Words {
    fn include(self, word: &Known) -> bool {
        match self {
            Self::All => true,
            Self::ToAccept => word.wanted,
            Self::ToReject => !word.wanted,
        }
    }
}

pub struct Search<'a> {
    goal: Goal<'a>,
    regex: &'a Regex,
    /// The one that last refuted a candidate is first.
    known: Vec<Known>,
}

impl<'a> Search<'a> {
    /// `None` if the regex is too large to search.
    pub fn new(regex: &'a Regex, goal: Goal<'a>) -> Option<Self> {
        if regex.size() > MOST_NODES || nested_repetitions(regex) > MOST_NESTED_REPETITIONS {
            return None;
        }
        Some(Self { goal, regex, known: Vec::new() })
    }

    /// A repair of one edit, or of two.
    pub fn run(&mut self, edits: usize, budget: &mut Budget) -> Searched {
        let root = Tree::of(self.regex);
        if edits == 1 { self.one_edit(&root, budget) } else { self.two_edits(&root, budget) }
    }

    fn one_edit(&mut self, root: &Rc<Tree>, budget: &mut Budget) -> Searched {
        for kind in LIKELIEST_FIRST {
            if let Some(edit) = self.last_edit(root, root, Some(kind), budget)? {
                return Ok(Some(vec![edit]));
            }
        }
        Ok(None)
    }

    /// Tries every first edit of every part, and looks for a last one after each.
    fn two_edits(&mut self, root: &Rc<Tree>, budget: &mut Budget) -> Searched {
        let mut pending = vec![root];
        while let Some(part) = pending.pop() {
            pending.extend(&part.parts);
            for (kind, new) in rewritings::of(part, self.goal.alphabet.declared()) {
                budget.spend(8 * self.regex.size())?;
                let halfway = Tree::of(&root.regex(Swap::new(part, &new)));
                if let Some(second) = self.last_edit(&halfway, &halfway, None, budget)? {
                    return Ok(Some(vec![edit(root, part, kind, &new), second]));
                }
            }
        }
        Ok(None)
    }

    /// One edit of `part`, or within it, that makes `root` right. It is of the kind `only`, if that is given.
    fn last_edit(
        &mut self,
        root: &Tree,
        part: &Rc<Tree>,
        only: Option<Rewriting>,
        budget: &mut Budget,
    ) -> Result<Option<Edit>, OverBudget> {
        if !self.matters(root, part, budget)? {
            return Ok(None);
        }
        // Its parts go first, so that the edit is shown on the smallest piece.
        for inner in &part.parts {
            if let Some(edit) = self.last_edit(root, inner, only, budget)? {
                return Ok(Some(edit));
            }
        }
        for (kind, new) in rewritings::of(part, self.goal.alphabet.declared()) {
            if only.is_some_and(|only| only != kind) {
                continue;
            }
            if self.is_right(root, Swap::new(part, &new), budget)? {
                return Ok(Some(edit(root, part, kind, &new)));
            }
        }
        Ok(None)
    }

    /// Whether anything in the place of `part` might get the known words right.
    ///
    /// A larger language there never makes the whole accept less. So a word that is wrongly accepted
    /// even with ∅, or wrongly rejected even with Σ*, stays wrong.
    fn matters(&mut self, root: &Tree, part: &Tree, budget: &mut Budget) -> Result<bool, OverBudget> {
        let nothing = leaf(Node::Empty);
        if !self.agrees(root, Swap::new(part, &nothing), Words::ToReject, budget)? {
            return Ok(false);
        }
        let everything = node(STAR, &[&[any_symbol()]]);
        self.agrees(root, Swap::new(part, &everything), Words::ToAccept, budget)
    }

    /// Whether `root`, with the swap made, has the right language. A new word that shows otherwise is kept.
    fn is_right(&mut self, root: &Tree, swap: Swap<'_>, budget: &mut Budget) -> Result<bool, OverBudget> {
        if !self.agrees(root, swap, Words::All, budget)? {
            return Ok(false);
        }
        let Some(misjudged) = self.goal.misjudged(Form::Regex(root.regex(swap)), budget)? else { return Ok(true) };
        if let Some(known) = Known::new(misjudged, self.goal.alphabet) {
            self.known.insert(0, known);
        }
        Ok(false)
    }

    /// Whether `root`, with the swap made, is right on those known `words`.
    fn agrees(&mut self, root: &Tree, swap: Swap<'_>, words: Words, budget: &mut Budget) -> Result<bool, OverBudget> {
        let refuted_at = self.known.iter().position(|word| words.include(word) && word.refutes(root, swap));
        budget.spend(16 + 16 * refuted_at.unwrap_or(self.known.len()))?;
        let Some(at) = refuted_at else { return Ok(true) };
        // A word that refutes one candidate is likely to refute the next.
        self.known[..=at].rotate_right(1);
        Ok(false)
    }
}

fn nested_repetitions(regex: &Regex) -> usize {
    let within = regex.children().iter().map(nested_repetitions).max().unwrap_or(0);
    if matches!(regex.node, Node::Repeat { .. }) { within + 1 } else { within }
}

fn edit(root: &Tree, old: &Tree, kind: Rewriting, new: &Tree) -> Edit {
    let whole = root.regex(Swap::new(old, new));
    Edit::Part { kind, old: old.regex(Swap::NONE), new: new.regex(Swap::NONE), whole }
}
