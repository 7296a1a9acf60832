//! All the words of a grammar, one length at a time.

use num_bigint::BigUint;

use super::forest::{Forest, LONGEST, Operation, Set};
use super::normal::Normal;
use crate::model::{Budget, Grammar, Item, OverBudget, Symbol, Word};

pub struct Slices<'a> {
    normal: &'a Normal,
    terminals: Vec<Set>,
    /// By length, then by variable.
    sets: Vec<Vec<Set>>,
    /// For each variable, the lengths at which it has words.
    lengths: Vec<Vec<usize>>,
}

impl<'a> Slices<'a> {
    pub fn new(normal: &'a Normal, symbols: usize, forest: &mut Forest) -> Self {
        let terminals = Symbol::all(symbols).map(|symbol| forest.symbol(symbol)).collect();
        Self { normal, terminals, sets: Vec::new(), lengths: vec![Vec::new(); normal.grammar.variables.len()] }
    }

    fn of(&self, item: Item, length: usize) -> Set {
        match item {
            Item::Terminal(symbol) if length == 1 => self.terminals[symbol.index()],
            Item::Terminal(_) => Set::EMPTY,
            Item::Variable(variable) => self.sets[length][variable.index()],
        }
    }

    /// The words of the next length, from 0 up. After a failure, the forest is not to be used again.
    pub fn next(&mut self, forest: &mut Forest, budget: &mut Budget) -> Result<Set, OverBudget> {
        let (grammar, length) = (&self.normal.grammar, self.sets.len());
        if length > LONGEST {
            return Err(OverBudget);
        }
        budget.spend(grammar.variables.len())?;
        let mut sets = vec![Set::EMPTY; grammar.variables.len()];
        for rule in grammar.rules.iter().filter(|_| length > 0) {
            let own = &mut sets[rule.head.index()];
            let splits: &[usize] = match rule.body[..] {
                [only] => {
                    *own = forest.apply(Operation::Union, *own, self.of(only, length), budget)?;
                    &[]
                }
                _ if length == 1 => &[],
                [Item::Terminal(_), _] => &[1],
                [_, Item::Terminal(_)] => &[length - 1],
                [Item::Variable(left), _] => &self.lengths[left.index()],
                _ => unreachable!("a normal body has one or two items"),
            };
            budget.spend(1 + splits.len())?;
            for &split in splits {
                let words = forest.apply(
                    Operation::Concatenation,
                    self.of(rule.body[0], split),
                    self.of(rule.body[1], length - split),
                    budget,
                )?;
                *own = forest.apply(Operation::Union, *own, words, budget)?;
            }
        }
        self.lengths
            .iter_mut()
            .zip(&sets)
            .filter(|(_, set)| **set != Set::EMPTY)
            .for_each(|(lengths, _)| lengths.push(length));
        self.sets.push(sets);
        Ok(if length == 0 && self.normal.has_empty_word {
            Set::EPSILON
        } else {
            self.sets[length][grammar.start.index()]
        })
    }
}

pub fn up_to(
    grammar: &Grammar,
    symbols: usize,
    longest: usize,
    budget: &mut Budget,
) -> Result<(Forest, Vec<Set>), OverBudget> {
    let (normal, mut forest) = (Normal::new(grammar, budget)?, Forest::new(symbols));
    let mut slices = Slices::new(&normal, symbols, &mut forest);
    let sets = (0..=longest).map(|_| slices.next(&mut forest, budget)).collect::<Result<_, _>>()?;
    Ok((forest, sets))
}

/// How many words there are of each length from 0 to `longest`.
pub fn counts(
    grammar: &Grammar,
    symbols: usize,
    longest: usize,
    budget: &mut Budget,
) -> Result<Vec<BigUint>, OverBudget> {
    up_to(grammar, symbols, longest, budget).map(|(forest, sets)| forest.sizes(&sets))
}

/// The first `most` words in shortlex order, or as many as the budget finds.
pub fn first_words(grammar: &Grammar, symbols: usize, most: usize, budget: &mut Budget) -> Vec<Word> {
    let (Ok(normal), mut forest, mut words) = (Normal::new(grammar, budget), Forest::new(symbols), Vec::new()) else {
        return Vec::new();
    };
    let mut slices = Slices::new(&normal, symbols, &mut forest);
    while words.len() < most
        && let Ok(set) = slices.next(&mut forest, budget)
    {
        words.extend(forest.first_words(set, most - words.len()));
    }
    words
}

/// The first `most` words in shortlex order, among those of up to `longest` symbols.
pub fn first_words_up_to(
    normal: &Normal,
    symbols: usize,
    most: usize,
    longest: usize,
    budget: &mut Budget,
) -> Result<Vec<Word>, OverBudget> {
    let mut forest = Forest::new(symbols);
    let mut slices = Slices::new(normal, symbols, &mut forest);
    let mut words = Vec::new();
    for _ in 0..=longest {
        if words.len() == most {
            break;
        }
        let set = slices.next(&mut forest, budget)?;
        words.extend(forest.first_words(set, most - words.len()));
    }
    Ok(words)
}
