//! Repairs of a grammar of any shape, by one rule added, removed or altered.
//!
//! The candidates are the bodies one item away from those that are there, and all short ones.
//! Words that refuted earlier candidates are tried first, so few candidates are checked in full.

use indexmap::IndexSet;

use super::earley::Earley;
use crate::model::{Budget, Grammar, Item, OverBudget, Rule, Span, Symbol, Variable, Word};

/// Adds a rule if there is no `old` body, removes one if there is no `new`, and else alters it.
#[derive(Clone, Debug)]
pub struct RuleEdit {
    pub head: Variable,
    pub old: Option<Vec<Item>>,
    pub new: Option<Vec<Item>>,
}

impl RuleEdit {
    pub fn apply(&self, grammar: &mut Grammar) {
        // A new body takes the old one's place, or else comes last.
        let mut at = grammar.rules.len();
        if let Some(old) = &self.old
            && let Some(index) = position_of(grammar, self.head, old)
        {
            grammar.rules.remove(index);
            at = index;
        }
        if let Some(new) = &self.new {
            grammar.rules.insert(at, Rule { head: self.head, body: new.clone(), span: Span::NONE });
        }
    }

    fn repeats_a_rule(&self, grammar: &Grammar) -> bool {
        self.new.as_ref().is_some_and(|new| position_of(grammar, self.head, new).is_some())
    }
}

fn position_of(grammar: &Grammar, head: Variable, body: &[Item]) -> Option<usize> {
    grammar.rules.iter().position(|rule| rule.head == head && rule.body == body)
}

/// What a full check of a candidate found.
pub enum Check {
    Passes,
    /// A word that it misjudges, and whether that word is to be accepted.
    Misjudges(Word, bool),
    Fails,
}

/// A word that refuted some candidate.
struct Refutation {
    word: Word,
    is_wanted: bool,
    /// Whether the grammar as it stands accepts it.
    is_accepted: bool,
}

impl Refutation {
    /// Removing a rule cannot gain a word, and adding one cannot lose one.
    fn rules_out(&self, edit: &RuleEdit) -> bool {
        match (self.is_wanted, self.is_accepted) {
            (true, false) => edit.new.is_none(),
            (false, true) => edit.old.is_none(),
            (true, true) | (false, false) => false,
        }
    }
}

/// The first edit after which the grammar passes `check`.
pub fn repair(
    grammar: &Grammar,
    symbols: usize,
    check: &mut dyn FnMut(&Grammar, &mut Budget) -> Result<Check, OverBudget>,
    budget: &mut Budget,
) -> Result<Option<RuleEdit>, OverBudget> {
    let items: Vec<Item> = Symbol::all(symbols).map(Item::Terminal).chain(grammar.ids().map(Item::Variable)).collect();
    budget.spend_wide(cost_of_listing(grammar, items.len()))?;
    let mut refutations: Vec<Refutation> = Vec::new();
    for edit in edits(grammar, symbols, &items) {
        if edit.repeats_a_rule(grammar) || refutations.iter().any(|refutation| refutation.rules_out(&edit)) {
            continue;
        }
        let mut candidate = grammar.clone();
        edit.apply(&mut candidate);
        budget.spend(32 * candidate.rules.len())?;
        if let Some(at) = first_misjudged(&candidate, &refutations, budget)? {
            // The next candidate is much like this one, so the same word is tried first.
            refutations[..=at].rotate_right(1);
            continue;
        }
        match check(&candidate, budget)? {
            Check::Passes => return Ok(Some(edit)),
            Check::Misjudges(word, is_wanted) => {
                let is_accepted = Earley::new(grammar, budget)?.accepts(&word, budget)?;
                refutations.insert(0, Refutation { word, is_wanted, is_accepted });
            }
            Check::Fails => {}
        }
    }
    Ok(None)
}

fn first_misjudged(
    candidate: &Grammar,
    refutations: &[Refutation],
    budget: &mut Budget,
) -> Result<Option<usize>, OverBudget> {
    let mut parser = Earley::new(candidate, budget)?;
    for (at, refutation) in refutations.iter().enumerate() {
        if parser.accepts(&refutation.word, budget)? != refutation.is_wanted {
            return Ok(Some(at));
        }
    }
    Ok(None)
}

/// For the short bodies of each variable, and the variations of each rule.
fn cost_of_listing(grammar: &Grammar, items: usize) -> u64 {
    let mut cost = Budget::product([8, items, items, grammar.variables.len()]);
    for rule in &grammar.rules {
        let places = 1 + rule.body.len();
        cost = cost.saturating_add(Budget::product([8, items, places, places]));
    }
    cost
}

/// Removals, then additions, then alterations.
fn edits(grammar: &Grammar, symbols: usize, items: &[Item]) -> Vec<RuleEdit> {
    let mut edits = Vec::new();
    for rule in &grammar.rules {
        edits.push(RuleEdit { head: rule.head, old: Some(rule.body.clone()), new: None });
    }
    for (head, rules) in grammar.ids().zip(grammar.by_head()) {
        let mut bodies = IndexSet::new();
        add_short_bodies(&mut bodies, items);
        for rule in rules {
            add_mirrored(&mut bodies, &rule.body, symbols);
            add_variations(&mut bodies, &rule.body, items);
        }
        for body in bodies {
            edits.push(RuleEdit { head, old: None, new: Some(body) });
        }
    }
    for rule in &grammar.rules {
        let mut bodies = IndexSet::new();
        add_variations(&mut bodies, &rule.body, items);
        add_short_bodies(&mut bodies, items);
        for body in bodies {
            edits.push(RuleEdit { head: rule.head, old: Some(rule.body.clone()), new: Some(body) });
        }
    }
    edits
}

/// Every body of up to two items.
fn add_short_bodies(bodies: &mut IndexSet<Vec<Item>>, items: &[Item]) {
    bodies.insert(Vec::new());
    for &first in items {
        bodies.insert(vec![first]);
        for &second in items {
            bodies.insert(vec![first, second]);
        }
    }
}

/// `body` with two terminals exchanged. A missing rule often mirrors one that is there, as `bSb` does `aSa`.
fn add_mirrored(bodies: &mut IndexSet<Vec<Item>>, body: &[Item], symbols: usize) {
    for one in Symbol::all(symbols) {
        for other in Symbol::all(one.index()) {
            let exchanged = |&item: &Item| match item {
                Item::Terminal(symbol) if symbol == one => Item::Terminal(other),
                Item::Terminal(symbol) if symbol == other => Item::Terminal(one),
                _ => item,
            };
            bodies.insert(body.iter().map(exchanged).collect());
        }
    }
}

/// The bodies that differ from `body` in one item, or in the order of its items.
fn add_variations(bodies: &mut IndexSet<Vec<Item>>, body: &[Item], items: &[Item]) {
    let spliced = |at: usize, dropped: usize, new: &[Item]| [&body[..at], new, &body[at + dropped..]].concat();
    for at in 0..body.len() {
        bodies.insert(spliced(at, 1, &[]));
    }
    for at in 1..body.len() {
        bodies.insert(spliced(at - 1, 2, &[body[at], body[at - 1]]));
    }
    for &item in items {
        for at in 0..body.len() {
            bodies.insert(spliced(at, 1, &[item]));
        }
        for at in 0..=body.len() {
            bodies.insert(spliced(at, 0, &[item]));
        }
    }
    bodies.insert(body.iter().rev().copied().collect());
}
