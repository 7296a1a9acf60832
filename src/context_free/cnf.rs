//! Chomsky normal form. Bodies are cut short before ε-rules go, which keeps the result quadratic.

use std::collections::BTreeMap;

use super::epsilon_free::{EpsilonRemoval, remove_epsilon_rules};
use super::normal::{binarized, remove_unit_rules};
use super::useful;
use crate::model::{Alphabet, Budget, Grammar, Item, OverBudget, Rule};

/// The grammar after each step.
#[derive(Clone, Debug)]
pub struct Chomsky {
    pub terminals_apart: Grammar,
    pub short_bodies: Grammar,
    pub epsilon_free: EpsilonRemoval,
    pub without_units: Grammar,
    pub result: Grammar,
}

/// The rules that are not `A → BC`, `A → a`, or ε on a start variable that is in no body.
pub fn offending_rules(grammar: &Grammar) -> impl Iterator<Item = &Rule> {
    let is_long =
        |rule: &&Rule| !matches!(rule.body[..], [] | [Item::Terminal(_)] | [Item::Variable(_), Item::Variable(_)]);
    grammar.rules.iter().filter(is_long).chain(grammar.stray_epsilon_rules())
}

pub fn chomsky(given: &Grammar, alphabet: &Alphabet, budget: &mut Budget) -> Result<Chomsky, OverBudget> {
    let (mut terminals_apart, mut stand_ins) = (given.without_rules(), BTreeMap::new());
    let mut fresh_name = given.fresh_names("T", alphabet);
    for rule in &given.rules {
        let apart = |item: &Item| match *item {
            Item::Terminal(symbol) if rule.body.len() > 1 => {
                Item::Variable(*stand_ins.entry(symbol).or_insert_with(|| terminals_apart.add_variable(fresh_name())))
            }
            other => other,
        };
        let body = rule.body.iter().map(apart).collect();
        terminals_apart.add_rule(rule.head, body);
    }
    stand_ins
        .into_iter()
        .for_each(|(symbol, variable)| terminals_apart.add_rule(variable, vec![Item::Terminal(symbol)]));
    let short_bodies = binarized(&terminals_apart, terminals_apart.fresh_names("X", alphabet));
    let epsilon_free = remove_epsilon_rules(&short_bodies, alphabet, budget)?;
    let without_units = remove_unit_rules(&epsilon_free.result, budget)?.unwrap_or_else(|| epsilon_free.result.clone());
    Ok(Chomsky { result: useful::trimmed(&without_units), terminals_apart, short_bodies, epsilon_free, without_units })
}
