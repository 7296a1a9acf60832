//! Seeded words of a grammar, of chosen lengths.

use super::normal::Normal;
use crate::model::{Budget, Item, OverBudget, Random, Rule, Word};

/// Sets of lengths are `u128`s.
pub const LONGEST: usize = 127;
const ONLY_LENGTH_ONE: u128 = 1 << 1;

pub struct Sampler<'a> {
    rules: Vec<Vec<&'a Rule>>,
    /// For each variable, the lengths at which it has words.
    lengths: Vec<u128>,
    random: Random,
}

impl<'a> Sampler<'a> {
    pub fn new(normal: &'a Normal, budget: &mut Budget) -> Result<Self, OverBudget> {
        let grammar = &normal.grammar;
        let mut sampler =
            Self { rules: grammar.by_head(), lengths: vec![0; grammar.variables.len()], random: Random::new(1) };
        for length in 1..=LONGEST {
            budget.spend(2 * grammar.rules.len())?;
            for rule in &grammar.rules {
                if sampler.splits(rule, length) != 0 {
                    sampler.lengths[rule.head.index()] |= 1 << length;
                }
            }
        }
        Ok(sampler)
    }

    pub fn lengths(&self, item: Item) -> u128 {
        match item {
            Item::Terminal(_) => ONLY_LENGTH_ONE,
            Item::Variable(variable) => self.lengths[variable.index()],
        }
    }

    /// The lengths that the body's first item can have in a word of `length` symbols.
    fn splits(&self, rule: &Rule, length: usize) -> u128 {
        match rule.body[..] {
            // Reversing and shifting moves bit n to bit `length` − n.
            [left, right] => self.lengths(left) & (self.lengths(right).reverse_bits() >> (LONGEST - length)),
            _ if length == 1 => ONLY_LENGTH_ONE,
            _ => 0,
        }
    }

    /// One of the members of a non-empty set of lengths.
    pub fn pick(&mut self, mut lengths: u128) -> usize {
        let skipped = self.random.below(lengths.count_ones() as usize);
        for _ in 0..skipped {
            lengths &= lengths - 1;
        }
        lengths.trailing_zeros() as usize
    }

    /// A word that `item` derives. `length` must be one of its lengths.
    pub fn word(&mut self, item: Item, length: usize, budget: &mut Budget) -> Result<Word, OverBudget> {
        let mut word = Word::new();
        let mut pending = vec![(item, length)];
        while let Some((item, length)) = pending.pop() {
            let rules = match item {
                Item::Terminal(symbol) => {
                    word.push(symbol);
                    continue;
                }
                Item::Variable(variable) => &self.rules[variable.index()],
            };
            budget.spend(8 + 2 * rules.len())?;
            let usable: Vec<&Rule> = rules.iter().copied().filter(|rule| self.splits(rule, length) != 0).collect();
            let rule = usable[self.random.below(usable.len())];
            let split = self.pick(self.splits(rule, length));
            // The first item goes on top, so that the word is spelled from the left.
            if let Some(&second) = rule.body.get(1) {
                pending.push((second, length - split));
            }
            pending.push((rule.body[0], split));
        }
        Ok(word)
    }
}
