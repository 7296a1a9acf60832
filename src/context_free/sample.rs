//! Seeded words of a grammar, of chosen lengths.

use smallvec::smallvec;

use super::normal::Normal;
use crate::model::{Budget, Item, OverBudget, Random, Rule, Word, concat, shortlex};

/// Sets of lengths are `u128`s.
pub const LONGEST: usize = 127;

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
                sampler.lengths[rule.head.index()] |= u128::from(sampler.splits(rule, length) != 0) << length;
            }
        }
        Ok(sampler)
    }

    pub fn lengths(&self, item: Item) -> u128 {
        item.variable().map_or(0b10, |variable| self.lengths[variable.index()])
    }

    /// The lengths that the body's first item can have in a word of `length` symbols.
    fn splits(&self, rule: &Rule, length: usize) -> u128 {
        match rule.body[..] {
            [left, right] => self.lengths(left) & self.lengths(right).reverse_bits() >> (LONGEST - length),
            _ => u128::from(length == 1) << 1,
        }
    }

    /// One of the members of a non-empty set of lengths.
    pub fn pick(&mut self, mut lengths: u128) -> usize {
        (0..self.random.below(lengths.count_ones() as usize)).for_each(|_| lengths &= lengths - 1);
        lengths.trailing_zeros() as usize
    }

    /// A word that `item` derives. `length` must be one of its lengths.
    pub fn word(&mut self, item: Item, length: usize, budget: &mut Budget) -> Result<Word, OverBudget> {
        let (mut word, mut pending) = (Word::new(), vec![(item, length)]);
        while let Some((item, length)) = pending.pop() {
            match item {
                Item::Terminal(symbol) => word.push(symbol),
                Item::Variable(variable) => {
                    budget.spend(8 + 2 * self.rules[variable.index()].len())?;
                    let usable: Vec<&Rule> = self.rules[variable.index()]
                        .iter()
                        .copied()
                        .filter(|rule| self.splits(rule, length) != 0)
                        .collect();
                    let rule = usable[self.random.below(usable.len())];
                    let split = self.pick(self.splits(rule, length));
                    pending.extend(
                        rule.body
                            .get(1)
                            .map(|&right| (right, length - split))
                            .into_iter()
                            .chain([(rule.body[0], split)]),
                    );
                }
            }
        }
        Ok(word)
    }
}

/// For each rule, a shortest word whose derivation uses it, so that no rule goes untried.
pub fn through_each_rule(normal: &Normal, budget: &mut Budget) -> Result<Vec<Word>, OverBudget> {
    let grammar = &normal.grammar;
    let spell = |items: &[Item], shortest: &[Option<Word>], budget: &mut Budget| {
        let own = |item: &Item| {
            item.variable().map_or(item.terminal().map(|symbol| smallvec![symbol]), |id| shortest[id.index()].clone())
        };
        let word = items.iter().map(own).collect::<Option<Vec<Word>>>().map(|parts| Word::from(parts.concat()));
        budget.spend(4 + word.as_ref().map_or(0, Word::len)).map(|()| word)
    };
    // Each variable's shortest word, and the shortest words that can stand before and after it.
    let mut shortest: Vec<Option<Word>> = vec![None; grammar.variables.len()];
    let mut around: Vec<Option<[Word; 2]>> = vec![None; grammar.variables.len()];
    around[grammar.start.index()] = Some(Default::default());
    let (mut changed, mut words) = (true, Vec::new());
    while std::mem::take(&mut changed) {
        words.clear();
        for rule in &grammar.rules {
            let Some(word) = spell(&rule.body, &shortest, budget)? else { continue };
            if shortest[rule.head.index()].as_ref().is_none_or(|known| word.len() < known.len()) {
                (shortest[rule.head.index()], changed) = (Some(word.clone()), true);
            }
            let Some([before, after]) = around[rule.head.index()].clone() else { continue };
            budget.spend(3 * (before.len() + after.len()))?;
            words.push(concat(&[&before, &word, &after]));
            for (at, inner) in rule.body.iter().enumerate().filter_map(|(at, item)| Some((at, item.variable()?))) {
                let left = concat(&[&before, &spell(&rule.body[..at], &shortest, budget)?.unwrap_or_default()]);
                let right = concat(&[&spell(&rule.body[at + 1..], &shortest, budget)?.unwrap_or_default(), &after]);
                if around[inner.index()].as_ref().is_none_or(|[a, b]| left.len() + right.len() < a.len() + b.len()) {
                    (around[inner.index()], changed) = (Some([left, right]), true);
                }
            }
        }
    }
    words.sort_by(|left, right| shortlex(left, right));
    words.dedup();
    Ok(words)
}
