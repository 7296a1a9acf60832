//! Removes ε-rules from a grammar of any shape.
//!
//! A body with k nullable variables has up to 2^k versions, so the budget applies.

use indexmap::IndexSet;

use super::useful;
use crate::model::{Alphabet, Budget, Grammar, Item, OverBudget, Rule, Variable};

/// The working of the method.
#[derive(Clone, Debug)]
pub struct EpsilonRemoval {
    pub given: Grammar,
    /// Each nullable variable, with the rule that shows it to be.
    pub nullable: Vec<(Variable, Rule)>,
    /// For each rule of `given`, the bodies that replace it.
    pub versions: Vec<Vec<Vec<Item>>>,
    /// The result with ε left on the old start variable, before any fresh one is added.
    pub same_start: Grammar,
    pub result: Grammar,
}

pub fn remove_epsilon_rules(
    given: &Grammar,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<EpsilonRemoval, OverBudget> {
    let witnesses = useful::nullable(given);
    let mut same_start = given.without_rules();
    let mut versions = Vec::new();
    for rule in &given.rules {
        let bodies = versions_of(rule, &witnesses, budget)?;
        for body in &bodies {
            same_start.add_rule(rule.head, body.clone());
        }
        versions.push(bodies);
    }
    same_start.merge_duplicates();
    same_start.rules.sort_by_key(|rule| (rule.head, rule.body.len()));
    let has_empty_word = witnesses[given.start.index()].is_some();
    if has_empty_word {
        same_start.add_rule(given.start, Vec::new());
    }
    // Otherwise the rule that was just added would make bodies nullable again.
    let result = if has_empty_word && same_start.is_in_a_body(given.start) {
        with_fresh_start(&same_start, FreshStart::Copies, alphabet)
    } else {
        same_start.clone()
    };
    let mut nullable = Vec::new();
    for variable in given.ids() {
        if let Some(witness) = witnesses[variable.index()] {
            nullable.push((variable, given.rules[witness].clone()));
        }
    }
    Ok(EpsilonRemoval { given: given.clone(), nullable, versions, same_start, result })
}

/// The rule's body with nullable variables left out in every way, but never empty.
fn versions_of(rule: &Rule, nullable: &[Option<usize>], budget: &mut Budget) -> Result<Vec<Vec<Item>>, OverBudget> {
    let mut bodies: IndexSet<Vec<Item>> = IndexSet::from([Vec::new()]);
    for &item in &rule.body {
        budget.spend(bodies.iter().map(|body| 16 + 4 * body.len()).sum())?;
        let mut longer: IndexSet<Vec<Item>> = bodies.iter().map(|body| [&body[..], &[item]].concat()).collect();
        if let Item::Variable(variable) = item
            && nullable[variable.index()].is_some()
        {
            longer.extend(bodies);
        }
        bodies = longer;
    }
    // A rule A → A derives nothing new.
    bodies.retain(|body| !body.is_empty() && body[..] != [Item::Variable(rule.head)]);
    Ok(bodies.into_iter().collect())
}

/// The two ways in which textbooks tie a fresh start variable to the old one.
#[derive(Clone, Copy, Debug)]
pub enum FreshStart {
    /// It gets a copy of each of the old one's rules.
    Copies,
    /// It gets one unit rule.
    Unit,
}

/// Adds a start variable that is in no body, and moves the old one's ε-rule to it.
///
/// The language is kept if every body with the old start variable has its version without.
pub fn with_fresh_start(grammar: &Grammar, style: FreshStart, alphabet: &Alphabet) -> Grammar {
    let old = grammar.start;
    let mut fresh = grammar.without_rules();
    fresh.start = fresh.add_variable(grammar.fresh_names("S", alphabet)());
    if let FreshStart::Unit = style {
        fresh.add_rule(fresh.start, vec![Item::Variable(old)]);
    }
    for rule in grammar.rules.iter().filter(|rule| rule.head == old) {
        if rule.body.is_empty() || matches!(style, FreshStart::Copies) {
            fresh.add_rule(fresh.start, rule.body.clone());
        }
    }
    fresh.rules.extend(grammar.rules.iter().filter(|rule| rule.head != old || !rule.body.is_empty()).cloned());
    fresh
}
