//! A grammar as numbered items, with the claims that its rules make true and those that are worth assuming.

use indexmap::IndexSet;

use super::claims::{Claims, Form, Items, MOST_ITEMS, members};
use crate::context_free::normal::Normal;
use crate::context_free::sample::Sampler;
use crate::model::{Budget, Grammar, Item, OverBudget, Symbol};

/// How many words are drawn for an item, and the most that a pair is tried on.
const SAMPLES: usize = 8;
/// They have an item's first few lengths, unless those are too long.
const SAMPLE_LENGTHS: usize = 4;
const LONGEST_SAMPLE: usize = 24;

pub struct Setting {
    symbols: usize,
    /// Each item's bodies; a terminal has none.
    pub bodies: Vec<Vec<Form>>,
    /// That each body lies within its head.
    pub facts: Claims,
    /// The facts, and every claim that some sample words do not refute. Soundness does not rest on this.
    pub plausible: Claims,
}

impl Setting {
    /// None if there are too many items.
    pub fn new(grammar: &Grammar, symbols: usize, budget: &mut Budget) -> Result<Option<Self>, OverBudget> {
        let normal = Normal::with_all_variables(grammar, budget)?;
        let size = symbols + normal.grammar.variables.len();
        if size > MOST_ITEMS {
            return Ok(None);
        }
        let mut facts = Claims::none(size);
        let mut bodies = vec![Vec::new(); size];
        for rule in &normal.grammar.rules {
            let head = number(Item::Variable(rule.head), symbols);
            let body: Form = rule.body.iter().map(|&item| number(item, symbols) as u8).collect();
            if let [first, second] = body[..] {
                let pair = facts.pair(first.into(), second.into());
                facts.of_pair[pair] |= 1 << head;
            } else {
                facts.of_item[usize::from(body[0])] |= 1 << head;
            }
            bodies[head].push(body);
        }
        let samples = samples(&normal, symbols, budget)?;
        let plausible = plausible(&samples, &facts, budget)?;
        Ok(Some(Self { symbols, bodies, facts, plausible }))
    }

    pub fn number(&self, item: Item) -> usize {
        number(item, self.symbols)
    }
}

fn number(item: Item, symbols: usize) -> usize {
    match item {
        Item::Terminal(symbol) => symbol.index(),
        Item::Variable(variable) => symbols + variable.index(),
    }
}

/// For each item, a few of its short words.
fn samples(normal: &Normal, symbols: usize, budget: &mut Budget) -> Result<Vec<IndexSet<Form>>, OverBudget> {
    let mut sampler = Sampler::new(normal, budget)?;
    let terminals = Symbol::all(symbols).map(Item::Terminal);
    let variables = normal.grammar.ids().map(Item::Variable);
    let mut samples = Vec::new();
    for item in terminals.chain(variables) {
        let lengths = members(sampler.lengths(item)).take(SAMPLE_LENGTHS).filter(|&length| length <= LONGEST_SAMPLE);
        let mut words = IndexSet::new();
        for length in lengths.cycle().take(SAMPLES) {
            let word = sampler.word(item, length, budget)?;
            words.insert(word.iter().map(|symbol| symbol.0 as u8).collect());
        }
        samples.push(words);
    }
    Ok(samples)
}

fn plausible(samples: &[IndexSet<Form>], facts: &Claims, budget: &mut Budget) -> Result<Claims, OverBudget> {
    let mut claims = facts.clone();
    for (first, fronts) in samples.iter().enumerate() {
        // Every item holds itself, which needs no claim.
        let itself: Items = 1 << first;
        let holders = common_holders(fronts.iter().cloned(), facts.of_item[first] | itself, facts, budget)?;
        claims.of_item[first] = holders & !itself;
        for (second, backs) in samples.iter().enumerate() {
            let pair = facts.pair(first, second);
            claims.of_pair[pair] = common_holders(concatenations(fronts, backs), facts.of_pair[pair], facts, budget)?;
        }
    }
    Ok(claims)
}

/// A few words that join one of `fronts` to one of `backs`. Both vary from each word to the next.
fn concatenations(fronts: &IndexSet<Form>, backs: &IndexSet<Form>) -> impl Iterator<Item = Form> {
    (0..SAMPLES.min(fronts.len() * backs.len())).map(|at| {
        let front = &fronts[at % fronts.len()];
        let back = &backs[(at + at / fronts.len()) % backs.len()];
        [&front[..], back].concat()
    })
}

/// The items that derive all of `words`, and those `known` to. With no word to go by, just the latter.
fn common_holders(
    words: impl Iterator<Item = Form>,
    known: Items,
    facts: &Claims,
    budget: &mut Budget,
) -> Result<Items, OverBudget> {
    let mut common = None;
    for word in words {
        let holders = facts.holders(&word, facts, budget)?;
        let left = (common.unwrap_or(Items::MAX) & holders) | known;
        if left == known {
            return Ok(known);
        }
        common = Some(left);
    }
    Ok(common.unwrap_or(known))
}
