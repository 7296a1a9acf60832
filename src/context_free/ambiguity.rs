//! The first word with two parse trees. Ambiguity is undecidable, so the search is bounded.

use super::forest::{Forest, LONGEST, Operation, Set};
use super::normal::binarized;
use super::useful;
use crate::model::{Budget, Grammar, Item, OverBudget, Symbol, Variable, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Leaf(Symbol),
    Node(Variable, Vec<Tree>),
}

pub struct Ambiguity {
    pub word: Word,
    pub trees: [Tree; 2],
}

/// Some words, and those of them that have more than one tree.
type Counted = (Set, Set);
const NOTHING: Counted = (Set::EMPTY, Set::EMPTY);
/// What the search may spend beyond the length that it has to reach.
const FURTHER_STEPS: u64 = 1_000_000;

/// Tries every word of up to `least` symbols, and then longer ones for a while.
pub fn find(
    grammar: &Grammar,
    symbols: usize,
    least: usize,
    budget: &mut Budget,
) -> Result<Option<Ambiguity>, OverBudget> {
    let binary = binarized(&useful::useful_rules(grammar), String::new);
    let (mut forest, mut sets) = (Forest::new(symbols), Vec::new());
    let mut search = |longest: usize, budget: &mut Budget| {
        while sets.len() <= longest {
            next_length(&binary, &mut forest, &mut sets, budget)?;
            if let Some(word) = forest.first_words(sets[sets.len() - 1][binary.start.index()].1, 1).pop() {
                return Ok(Some(word));
            }
        }
        Ok(None)
    };
    let word = search(least, budget)?
        .or_else(|| budget.share(FURTHER_STEPS, |budget| search(LONGEST.min(64), budget)).ok().flatten());
    word.map(|word| Ok(Ambiguity { trees: two_trees(&binary, grammar.variables.len(), &word, budget)?, word }))
        .transpose()
}

/// Unit rules and ε-rules make a length depend on itself, so it is computed until it settles.
fn next_length(
    binary: &Grammar,
    forest: &mut Forest,
    sets: &mut Vec<Vec<Counted>>,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    use Operation::{Concatenation, Intersection, Union};
    let length = sets.len();
    sets.push(vec![NOTHING; binary.variables.len()]);
    loop {
        let mut new = vec![NOTHING; binary.variables.len()];
        for (rule, split) in binary.rules.iter().flat_map(|rule| (0..=length).map(move |split| (rule, split))) {
            budget.spend(2)?;
            let mut part = |item: Option<&Item>, length: usize| match item {
                None if length == 0 => (Set::EPSILON, Set::EMPTY),
                Some(Item::Terminal(symbol)) if length == 1 => (forest.symbol(*symbol), Set::EMPTY),
                Some(Item::Variable(variable)) => sets[length][variable.index()],
                _ => NOTHING,
            };
            let (left, right, (all, twice)) =
                (part(rule.body.first(), split), part(rule.body.get(1), length - split), new[rule.head.index()]);
            let words = forest.apply(Concatenation, left.0, right.0, budget)?;
            let again = [
                forest.apply(Intersection, all, words, budget)?,
                forest.apply(Concatenation, left.1, right.0, budget)?,
                forest.apply(Concatenation, left.0, right.1, budget)?,
            ];
            new[rule.head.index()] = (
                forest.apply(Union, all, words, budget)?,
                again.into_iter().try_fold(twice, |twice, more| forest.apply(Union, twice, more, budget))?,
            );
        }
        if std::mem::replace(&mut sets[length], new) == sets[length] {
            return Ok(());
        }
    }
}

/// CYK that keeps up to two rows of trees in each cell. Variables from `own` on were added for long bodies.
fn two_trees(binary: &Grammar, own: usize, word: &[Symbol], budget: &mut Budget) -> Result<[Tree; 2], OverBudget> {
    let size = word.len() + 1;
    budget.spend(8 * size * size * binary.variables.len())?;
    let mut table: Vec<Vec<Vec<Tree>>> = vec![Vec::new(); binary.variables.len() * size * size];
    let cell = |variable: Variable, from: usize, to: usize| (variable.index() * size + from) * size + to;
    for (from, to) in (0..size).flat_map(|length| (0..size - length).map(move |from| (from, from + length))) {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (rule, split) in binary.rules.iter().flat_map(|rule| (from..=to).map(move |split| (rule, split))) {
                let rows = |item: Option<&Item>, from: usize, to: usize| match item {
                    None if from == to => vec![Vec::new()],
                    Some(Item::Terminal(symbol)) if word[from..to] == [*symbol] => vec![vec![Tree::Leaf(*symbol)]],
                    Some(Item::Variable(variable)) => table[cell(*variable, from, to)].clone(),
                    _ => Vec::new(),
                };
                let (left, right) = (rows(rule.body.first(), from, split), rows(rule.body.get(1), split, to));
                budget.spend(2 + 8 * (to - from) * (left.len() + right.len()))?;
                let known = &mut table[cell(rule.head, from, to)];
                for row in left.iter().flat_map(|left| right.iter().map(move |right| [&left[..], right].concat())) {
                    let row = if rule.head.index() < own { vec![Tree::Node(rule.head, row)] } else { row };
                    if known.len() < 2 && !known.contains(&row) {
                        known.push(row);
                        changed = true;
                    }
                }
            }
        }
    }
    Ok(table
        .swap_remove(cell(binary.start, 0, word.len()))
        .concat()
        .try_into()
        .expect("an ambiguous word has two trees"))
}
