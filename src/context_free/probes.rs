//! Long words of a grammar, and words close to them, on which to try another language.
//!
//! A list of short words lacks the long ones, and a language that is lax beyond some length has
//! their near misses. All choices are seeded, so every run tries the same words.

use super::normal::Normal;
use super::recursion::recursive_places;
use super::sample::{self, Sampler};
use super::shortest::{LONGEST_WORD, Place, Shortest, Surroundings};
use crate::model::{Budget, Item, OverBudget, Random, Symbol, Word, concat, shortlex};

/// How many of a grammar's recursions are pumped, if it has more.
const MOST_RECURSIONS: usize = 8;
const WALKS: usize = 3;

#[derive(PartialEq, Eq)]
pub struct Probe {
    pub word: Word,
    /// False for a near miss, which the grammar may or may not derive.
    pub is_derived: bool,
}

/// Gathers probes. Those made before the budget ran out are kept.
pub struct Probes<'a> {
    normal: &'a Normal,
    symbols: usize,
    /// Shorter words are left out, as they have all been tried.
    least_length: usize,
    random: Random,
    made: Vec<Probe>,
}

impl<'a> Probes<'a> {
    pub fn new(normal: &'a Normal, symbols: usize, least_length: usize) -> Self {
        Self { normal, symbols, least_length, random: Random::new(1), made: Vec::new() }
    }

    /// Shortest first, since those cost less and read better.
    pub fn finish(mut self) -> Vec<Probe> {
        self.made.retain(|probe| probe.word.len() >= self.least_length);
        self.made.sort_by(|left, right| shortlex(&left.word, &right.word));
        self.made.dedup();
        self.made
    }

    /// For each rule, a shortest word whose derivation uses it, so that no rule goes untried.
    pub fn add_rule_words(&mut self, budget: &mut Budget) -> Result<(), OverBudget> {
        let shortest = Shortest::new(self.normal, budget)?;
        let from_start = shortest.descents(self.normal.grammar.start, budget)?;
        for (length, rule) in shortest.through_each_rule(&from_start) {
            if length < self.least_length as u64 {
                continue;
            }
            let Surroundings { before, after } = from_start.surroundings(rule.head, budget)?;
            let word = shortest.spell(&[&before[..], &rule.body, &after].concat(), budget)?;
            self.made.push(Probe { word, is_derived: true });
        }
        Ok(())
    }

    /// `count` seeded words, spread over the lengths up to `longest`, each with a near miss.
    pub fn add_samples(&mut self, count: usize, longest: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        let wanted = self.least_length.max(1)..=longest.min(sample::LONGEST);
        if wanted.is_empty() {
            return Ok(());
        }
        let start = Item::Variable(self.normal.grammar.start);
        let mut sampler = Sampler::new(self.normal, budget)?;
        let lengths: Vec<usize> = wanted.filter(|&length| sampler.lengths(start) >> length & 1 == 1).collect();
        if lengths.is_empty() {
            return Ok(());
        }
        for round in 1..=count {
            // Squaring favours the short ones, and still ends at the longest.
            let index = (lengths.len() - 1) * round * round / (count * count);
            let word = sampler.word(start, lengths[index], budget)?;
            self.add_with_near_miss(word);
        }
        Ok(())
    }

    /// Words that go round one recursion at least `rounds` times and are longer than `exceeding`,
    /// each with a near miss. A finite language has none.
    pub fn add_pumped_words(&mut self, rounds: u64, exceeding: u64, budget: &mut Budget) -> Result<(), OverBudget> {
        let shortest = Shortest::new(self.normal, budget)?;
        let from_start = shortest.descents(self.normal.grammar.start, budget)?;
        let places = recursive_places(self.normal);
        let stride = places.len().div_ceil(MOST_RECURSIONS).max(1);
        for &Place { rule, index } in places.iter().step_by(stride) {
            // S ⇒* uAy, A ⇒* vAx and A ⇒* w, as in the pumping lemma.
            let inner = rule.body[index].variable().expect("a place holds a variable");
            let outer = from_start.surroundings(rule.head, budget)?;
            let back = shortest.descents(inner, budget)?.surroundings(rule.head, budget)?;
            let u = shortest.spell(&outer.before, budget)?;
            let v = shortest.spell(&[&rule.body[..index], &back.before[..]].concat(), budget)?;
            let w = shortest.spell(&[Item::Variable(rule.head)], budget)?;
            let x = shortest.spell(&[&back.after[..], &rule.body[index + 1..]].concat(), budget)?;
            let y = shortest.spell(&outer.after, budget)?;

            let growth = (v.len() + x.len()) as u64;
            let rounds = rounds.max((exceeding / growth).saturating_add(1));
            // Two neighbouring counts, so that a language with a longer period cannot have both.
            for rounds in [rounds, rounds.saturating_add(1)] {
                if rounds.saturating_mul(growth) > LONGEST_WORD {
                    return Err(OverBudget);
                }
                let rounds = rounds as usize;
                let word = concat(&[&u, &v.repeat(rounds), &w, &x.repeat(rounds), &y]);
                budget.spend(4 * word.len())?;
                self.add_with_near_miss(word);
            }
        }
        Ok(())
    }

    /// Words whose derivations take `steps` recursive rules in a row, chosen at random, each with a near miss.
    ///
    /// These catch a grammar that has each recursion by itself, but mixes them only to some depth.
    pub fn add_walks(&mut self, steps: u64, budget: &mut Budget) -> Result<(), OverBudget> {
        let shortest = Shortest::new(self.normal, budget)?;
        let from_start = shortest.descents(self.normal.grammar.start, budget)?;
        let places = recursive_places(self.normal);
        let mut places_of = vec![Vec::new(); self.normal.grammar.variables.len()];
        for &place in &places {
            places_of[place.rule.head.index()].push(place);
        }
        let stride = places.len().div_ceil(WALKS).max(1);
        for first in places.iter().step_by(stride) {
            let mut variable = first.rule.head;
            let Surroundings { mut before, mut after } = from_start.surroundings(variable, budget)?;
            // What follows the variable grows at its front, so it is kept backwards.
            after.reverse();
            for _ in 0..steps {
                budget.spend(8)?;
                // A recursive place holds a variable on a cycle, so the walk can always go on.
                let choices = &places_of[variable.index()];
                let Place { rule, index } = choices[self.random.below(choices.len())];
                before.extend(&rule.body[..index]);
                after.extend(rule.body[index + 1..].iter().rev());
                variable = rule.body[index].variable().expect("a place holds a variable");
            }
            before.push(Item::Variable(variable));
            before.extend(after.iter().rev());
            let word = shortest.spell(&before, budget)?;
            self.add_with_near_miss(word);
        }
        Ok(())
    }

    /// Adds a non-empty word of the grammar, and the same with one symbol changed, dropped, added or moved.
    fn add_with_near_miss(&mut self, word: Word) {
        let mut near = word.clone();
        let at = self.random.below(word.len());
        let shift = 1 + self.random.below((self.symbols - 1).max(1));
        let other = Symbol::new((word[at].index() + shift) % self.symbols);
        match self.random.below(4) {
            0 => near[at] = other,
            1 => drop(near.remove(at)),
            2 => near.insert(at, other),
            _ => near.swap(at, self.random.below(word.len())),
        }
        if near != word {
            self.made.push(Probe { word: near, is_derived: false });
        }
        self.made.push(Probe { word, is_derived: true });
    }
}
