//! All the words of a grammar, one length at a time.

use num_bigint::BigUint;

use super::forest::{Forest, LONGEST, Operation, Set};
use super::normal::Normal;
use crate::model::{Budget, Grammar, Item, OverBudget, Rule, Symbol, Word};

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
        let grammar = &self.normal.grammar;
        let length = self.sets.len();
        if length > LONGEST {
            return Err(OverBudget);
        }
        budget.spend(grammar.variables.len())?;
        let mut sets = vec![Set::EMPTY; grammar.variables.len()];
        if length == 0 {
            // No variable of a normal form derives ε.
            self.sets.push(sets);
            return Ok(if self.normal.has_empty_word { Set::EPSILON } else { Set::EMPTY });
        }
        for rule in &grammar.rules {
            let head = rule.head.index();
            sets[head] = self.with_words_of(rule, sets[head], forest, budget)?;
        }
        for (variable, &set) in sets.iter().enumerate() {
            if set != Set::EMPTY {
                self.lengths[variable].push(length);
            }
        }
        self.sets.push(sets);
        Ok(self.sets[length][grammar.start.index()])
    }

    /// Adds to `words` those of the next length that `rule` derives. Its parts are shorter, and so are known.
    #[inline]
    fn with_words_of(
        &self,
        rule: &Rule,
        mut words: Set,
        forest: &mut Forest,
        budget: &mut Budget,
    ) -> Result<Set, OverBudget> {
        let length = self.sets.len();
        // The lengths that the first of two items can have.
        let splits: &[usize] = match rule.body[..] {
            [only] => {
                words = forest.apply(Operation::Union, words, self.of(only, length), budget)?;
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
            let fronts = self.of(rule.body[0], split);
            let backs = self.of(rule.body[1], length - split);
            let joined = forest.apply(Operation::Concatenation, fronts, backs, budget)?;
            words = forest.apply(Operation::Union, words, joined, budget)?;
        }
        Ok(words)
    }
}

/// The words of each length from 0 to `longest`.
pub fn up_to(
    grammar: &Grammar,
    symbols: usize,
    longest: usize,
    budget: &mut Budget,
) -> Result<(Forest, Vec<Set>), OverBudget> {
    let normal = Normal::new(grammar, budget)?;
    let mut forest = Forest::new(symbols);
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
    let (forest, sets) = up_to(grammar, symbols, longest, budget)?;
    Ok(forest.sizes(&sets))
}

/// The first `most` words in shortlex order, or as many as the budget finds.
pub fn first_words(grammar: &Grammar, symbols: usize, most: usize, budget: &mut Budget) -> Vec<Word> {
    let Ok(normal) = Normal::new(grammar, budget) else { return Vec::new() };
    let mut forest = Forest::new(symbols);
    let mut words = Vec::new();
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
