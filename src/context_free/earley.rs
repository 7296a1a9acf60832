//! Earley's parser, for any grammar: ε-rules, unit cycles and ambiguity included.
//!
//! Columns form a tree, one for each prefix read, so words that share a prefix share its work.
//! Nullable variables are stepped over when predicted (Aycock and Horspool).
//! A word of length n takes O(n³) time at worst and O(n²) on a linear grammar.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::useful;
use crate::model::{Budget, Dfa, Grammar, Item, OverBudget, Recognizer, StateId, Symbol, Variable};

/// How a dotted rule came to be. Links lead to earlier entries only, so following them ends.
#[derive(Clone, Copy)]
enum Link {
    Predicted,
    Scanned { before: u32 },
    Completed { before: u32, child: u32 },
    Nulled { before: u32 },
}

#[derive(Clone, Copy)]
struct Entry {
    rule: u32,
    dot: u32,
    origin: StateId,
    link: Link,
}

pub struct Earley {
    /// Without useless rules, so that a non-empty column means the prefix begins some word.
    grammar: Grammar,
    rules_of: Vec<Vec<u32>>,
    nullable: Vec<Option<usize>>,
    entries: Vec<Entry>,
    columns: Vec<Range<usize>>,
    in_column: FxHashSet<(u32, u32, StateId)>,
}

/// How one variable of a sentential form derives its piece of the word.
enum Subtree {
    /// By the entry, which is at the end of its rule.
    Entry(usize),
    /// By the witness of its being nullable.
    Empty(Variable),
}

/// What became of a word.
pub enum Parse {
    /// The sentential forms of a leftmost derivation, from the start variable to the word.
    Derivation(Vec<Vec<Item>>),
    /// The first `read` symbols begin some word of the language, and no more of them do.
    Fails { read: usize },
}

impl Earley {
    pub fn new(grammar: &Grammar, budget: &mut Budget) -> Result<Self, OverBudget> {
        let grammar = useful::useful_rules(grammar);
        let mut rules_of = vec![Vec::new(); grammar.variables.len()];
        for (index, rule) in (0..).zip(&grammar.rules) {
            rules_of[rule.head.index()].push(index);
        }
        let nullable = useful::nullable(&grammar);
        let mut parser = Self {
            grammar,
            rules_of,
            nullable,
            entries: Vec::new(),
            columns: Vec::new(),
            in_column: FxHashSet::default(),
        };
        parser.predict(parser.grammar.start, Dfa::START, budget)?;
        parser.close(0, budget)?;
        Ok(parser)
    }

    fn after_dot(&self, entry: Entry) -> Option<Item> {
        self.grammar.rules[entry.rule as usize].body.get(entry.dot as usize).copied()
    }

    fn add(&mut self, entry: Entry, budget: &mut Budget) -> Result<(), OverBudget> {
        let is_new = self.in_column.insert((entry.rule, entry.dot, entry.origin));
        if is_new {
            self.entries.push(entry);
        }
        budget.spend(6)
    }

    fn advance(&mut self, index: usize, link: Link, budget: &mut Budget) -> Result<(), OverBudget> {
        let entry = self.entries[index];
        self.add(Entry { dot: entry.dot + 1, link, ..entry }, budget)
    }

    fn predict(&mut self, variable: Variable, origin: StateId, budget: &mut Budget) -> Result<(), OverBudget> {
        for at in 0..self.rules_of[variable.index()].len() {
            let rule = self.rules_of[variable.index()][at];
            self.add(Entry { rule, dot: 0, origin, link: Link::Predicted }, budget)?;
        }
        Ok(())
    }

    /// Finishes the column whose first entry is `first`.
    fn close(&mut self, first: usize, budget: &mut Budget) -> Result<StateId, OverBudget> {
        let column = StateId::new(self.columns.len());
        let mut index = first;
        while let Some(&entry) = self.entries.get(index) {
            match self.after_dot(entry) {
                Some(Item::Variable(variable)) => {
                    self.predict(variable, column, budget)?;
                    if self.nullable[variable.index()].is_some() {
                        self.advance(index, Link::Nulled { before: index as u32 }, budget)?;
                    }
                }
                // A rule that began in this column derived ε, and its head has been stepped over.
                None if entry.origin == column => {}
                None => self.complete(index, budget)?,
                Some(Item::Terminal(_)) => {}
            }
            index += 1;
        }
        self.columns.push(first..self.entries.len());
        Ok(column)
    }

    /// Advances the entries that were waiting for the head of `child`, which is at its end.
    #[inline]
    fn complete(&mut self, child: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        let entry = self.entries[child];
        let head = Item::Variable(self.grammar.rules[entry.rule as usize].head);
        let origin = self.columns[entry.origin.index()].clone();
        budget.spend(origin.len())?;
        for before in origin {
            if self.after_dot(self.entries[before]) == Some(head) {
                self.advance(before, Link::Completed { before: before as u32, child: child as u32 }, budget)?;
            }
        }
        Ok(())
    }

    /// An entry by which the start variable derives all that leads to `column`.
    fn finished(&self, column: StateId) -> Option<usize> {
        self.columns[column.index()].clone().find(|&index| {
            let entry = self.entries[index];
            let head = self.grammar.rules[entry.rule as usize].head;
            entry.origin == Dfa::START && head == self.grammar.start && self.after_dot(entry).is_none()
        })
    }

    pub fn accepts(&mut self, word: &[Symbol], budget: &mut Budget) -> Result<bool, OverBudget> {
        let mut column = Dfa::START;
        for &symbol in word {
            let Some(next) = self.step(column, symbol, budget)? else { return Ok(false) };
            column = next;
        }
        Ok(self.is_accepting(column))
    }

    pub fn parse(&mut self, word: &[Symbol], budget: &mut Budget) -> Result<Parse, OverBudget> {
        let mut column = Dfa::START;
        for (read, &symbol) in word.iter().enumerate() {
            match self.step(column, symbol, budget)? {
                Some(next) => column = next,
                None => return Ok(Parse::Fails { read }),
            }
        }
        match self.finished(column) {
            Some(root) => self.derivation(root, budget).map(Parse::Derivation),
            None => Ok(Parse::Fails { read: word.len() }),
        }
    }

    /// Pushes a subtree for each variable before the entry's dot, from right to left.
    fn push_children(&self, mut index: usize, pending: &mut Vec<Subtree>) {
        loop {
            let before = match self.entries[index].link {
                Link::Predicted => return,
                Link::Scanned { before } => before,
                Link::Completed { before, child } => {
                    pending.push(Subtree::Entry(child as usize));
                    before
                }
                Link::Nulled { before } => {
                    if let Some(Item::Variable(variable)) = self.after_dot(self.entries[before as usize]) {
                        pending.push(Subtree::Empty(variable));
                    }
                    before
                }
            };
            index = before as usize;
        }
    }

    fn derivation(&self, root: usize, budget: &mut Budget) -> Result<Vec<Vec<Item>>, OverBudget> {
        let mut form = vec![Item::Variable(self.grammar.start)];
        let mut forms = vec![form.clone()];
        // One subtree for each variable of `form`, with the leftmost on top.
        let mut pending = vec![Subtree::Entry(root)];
        while let Some(subtree) = pending.pop() {
            let rule = match subtree {
                Subtree::Empty(variable) => {
                    let rule = &self.grammar.rules[self.nullable[variable.index()].expect("it was nulled")];
                    pending.extend(rule.body.iter().rev().filter_map(|item| item.variable()).map(Subtree::Empty));
                    rule
                }
                Subtree::Entry(index) => {
                    self.push_children(index, &mut pending);
                    &self.grammar.rules[self.entries[index].rule as usize]
                }
            };
            let leftmost = form.iter().position(|item| item.variable().is_some()).expect("a subtree was pending");
            form.splice(leftmost..=leftmost, rule.body.iter().copied());
            budget.spend(form.len() * 2 + 8)?;
            forms.push(form.clone());
        }
        Ok(forms)
    }
}

impl Recognizer for Earley {
    fn step(&mut self, column: StateId, symbol: Symbol, budget: &mut Budget) -> Result<Option<StateId>, OverBudget> {
        let first = self.entries.len();
        let previous = self.columns[column.index()].clone();
        budget.spend(previous.len())?;
        self.in_column.clear();
        for before in previous {
            if self.after_dot(self.entries[before]) == Some(Item::Terminal(symbol)) {
                self.advance(before, Link::Scanned { before: before as u32 }, budget)?;
            }
        }
        if self.entries.len() == first { Ok(None) } else { self.close(first, budget).map(Some) }
    }

    fn is_accepting(&self, column: StateId) -> bool {
        self.finished(column).is_some()
    }
}
