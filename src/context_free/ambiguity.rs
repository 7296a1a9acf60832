//! The first word with two parse trees. Ambiguity is undecidable, so the search is bounded.

use std::ops::Range;

use super::forest::{Forest, Operation, Set};
use super::normal::binarized;
use super::useful;
use crate::model::{Budget, Grammar, Item, OverBudget, Rule, Symbol, Variable, Word, steps};

/// The search goes no farther than this, unless it is told to.
const FURTHEST_LENGTH: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Leaf(Symbol),
    Node(Variable, Vec<Tree>),
}

pub struct Ambiguity {
    pub word: Word,
    pub trees: [Tree; 2],
}

/// Tries every word of up to `least` symbols, and then longer ones for a while.
pub fn find(
    grammar: &Grammar,
    symbols: usize,
    least: usize,
    budget: &mut Budget,
) -> Result<Option<Ambiguity>, OverBudget> {
    let binary = binarized(&useful::useful_rules(grammar), String::new);
    let mut search = Search { binary: &binary, forest: Forest::new(symbols), sets: Vec::new() };
    let mut found = search.up_to(least, budget)?;
    if found.is_none() {
        // Nothing is claimed of the longer words, so running out of steps on them is no failure.
        found = budget.share(steps::FURTHER_AMBIGUITY, |budget| search.up_to(FURTHEST_LENGTH, budget)).unwrap_or(None);
    }
    let Some(word) = found else { return Ok(None) };
    let trees = two_trees(&binary, grammar.variables.len(), &word, budget)?;
    Ok(Some(Ambiguity { word, trees }))
}

/// Some words of one length.
#[derive(Clone, Copy, PartialEq)]
struct Words {
    all: Set,
    /// Those with more than one tree.
    ambiguous: Set,
}

impl Words {
    const NONE: Self = Self::unambiguous(Set::EMPTY);

    const fn unambiguous(all: Set) -> Self {
        Self { all, ambiguous: Set::EMPTY }
    }
}

struct Search<'a> {
    binary: &'a Grammar,
    forest: Forest,
    /// By length, then by variable.
    sets: Vec<Vec<Words>>,
}

impl Search<'_> {
    /// Goes on from the last length tried.
    fn up_to(&mut self, longest: usize, budget: &mut Budget) -> Result<Option<Word>, OverBudget> {
        for length in self.sets.len()..=longest {
            self.add_next_length(budget)?;
            let Words { ambiguous, .. } = self.sets[length][self.binary.start.index()];
            if ambiguous != Set::EMPTY {
                return Ok(self.forest.first_words(ambiguous, 1).pop());
            }
        }
        Ok(None)
    }

    /// Unit rules and ε-rules make a length depend on itself, so it is computed until it settles.
    fn add_next_length(&mut self, budget: &mut Budget) -> Result<(), OverBudget> {
        let length = self.sets.len();
        let variables = self.binary.variables.len();
        self.sets.push(vec![Words::NONE; variables]);
        loop {
            let mut new = vec![Words::NONE; variables];
            for rule in &self.binary.rules {
                for split in 0..=length {
                    budget.spend(2)?;
                    let left = self.words_of(rule.body.first(), split);
                    let right = self.words_of(rule.body.get(1), length - split);
                    let head = rule.head.index();
                    new[head] = self.with_concatenation(new[head], left, right, budget)?;
                }
            }
            if new == self.sets[length] {
                return Ok(());
            }
            self.sets[length] = new;
        }
    }

    /// A short body is padded with `None`, which derives ε.
    fn words_of(&mut self, item: Option<&Item>, length: usize) -> Words {
        match item {
            None if length == 0 => Words::unambiguous(Set::EPSILON),
            Some(Item::Terminal(symbol)) if length == 1 => Words::unambiguous(self.forest.symbol(*symbol)),
            Some(Item::Variable(variable)) => self.sets[length][variable.index()],
            None | Some(Item::Terminal(_)) => Words::NONE,
        }
    }

    /// Adds to `known` the words of one rule at one split.
    fn with_concatenation(
        &mut self,
        known: Words,
        left: Words,
        right: Words,
        budget: &mut Budget,
    ) -> Result<Words, OverBudget> {
        let forest = &mut self.forest;
        let added = forest.apply(Operation::Concatenation, left.all, right.all, budget)?;
        // A word has two trees if another rule or split gave it too, or if either half has two.
        let given_twice = forest.apply(Operation::Intersection, known.all, added, budget)?;
        let by_left_half = forest.apply(Operation::Concatenation, left.ambiguous, right.all, budget)?;
        let by_right_half = forest.apply(Operation::Concatenation, left.all, right.ambiguous, budget)?;
        let all = forest.apply(Operation::Union, known.all, added, budget)?;
        let mut ambiguous = known.ambiguous;
        for more in [given_twice, by_left_half, by_right_half] {
            ambiguous = forest.apply(Operation::Union, ambiguous, more, budget)?;
        }
        Ok(Words { all, ambiguous })
    }
}

/// Two trees of an ambiguous word, over the first `written` variables. The rest were added for long bodies.
fn two_trees(binary: &Grammar, written: usize, word: &[Symbol], budget: &mut Budget) -> Result<[Tree; 2], OverBudget> {
    let places = word.len() + 1;
    budget.spend_product([8, places, places, binary.variables.len()])?;
    let mut chart = Chart { word, written, cells: vec![Vec::new(); binary.variables.len() * places * places] };
    for length in 0..places {
        for from in 0..places - length {
            chart.fill(&binary.rules, from..from + length, budget)?;
        }
    }
    let whole = chart.cell(binary.start, &(0..word.len()));
    Ok(chart.cells[whole].concat().try_into().expect("an ambiguous word has two trees"))
}

/// Trees side by side. A variable that was added for a long body has no node, only the row of its children.
type Row = Vec<Tree>;

/// A CYK table that keeps up to two rows for each variable and piece of the word.
struct Chart<'a> {
    word: &'a [Symbol],
    written: usize,
    cells: Vec<Vec<Row>>,
}

impl Chart<'_> {
    fn cell(&self, variable: Variable, piece: &Range<usize>) -> usize {
        let places = self.word.len() + 1;
        (variable.index() * places + piece.start) * places + piece.end
    }

    /// Unit rules and ε-rules make a piece depend on itself, so it is filled until it settles.
    fn fill(&mut self, rules: &[Rule], piece: Range<usize>, budget: &mut Budget) -> Result<(), OverBudget> {
        let mut changed = true;
        while changed {
            changed = false;
            for rule in rules {
                for split in piece.start..=piece.end {
                    let left = self.rows(rule.body.first(), piece.start..split);
                    let right = self.rows(rule.body.get(1), split..piece.end);
                    // Each side has at most two rows.
                    budget.spend_wide(2 + Budget::product([8, piece.len(), left.len() + right.len()]))?;
                    changed |= self.add(rule.head, &piece, &left, &right);
                }
            }
        }
        Ok(())
    }

    /// A short body is padded with `None`, which derives ε.
    fn rows(&self, item: Option<&Item>, piece: Range<usize>) -> Vec<Row> {
        match item {
            None if piece.is_empty() => vec![Row::new()],
            Some(Item::Terminal(symbol)) if self.word[piece.clone()] == [*symbol] => vec![vec![Tree::Leaf(*symbol)]],
            Some(Item::Variable(variable)) => self.cells[self.cell(*variable, &piece)].clone(),
            None | Some(Item::Terminal(_)) => Vec::new(),
        }
    }

    /// Returns whether the cell gained a row.
    fn add(&mut self, head: Variable, piece: &Range<usize>, fronts: &[Row], backs: &[Row]) -> bool {
        let cell = self.cell(head, piece);
        let known = &mut self.cells[cell];
        let before = known.len();
        for front in fronts {
            for back in backs {
                let children = [&front[..], back].concat();
                let row = if head.index() < self.written { vec![Tree::Node(head, children)] } else { children };
                if known.len() < 2 && !known.contains(&row) {
                    known.push(row);
                }
            }
        }
        known.len() > before
    }
}
