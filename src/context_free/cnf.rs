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
    let terminals_apart = with_terminals_apart(given, alphabet);
    let short_bodies = binarized(&terminals_apart, terminals_apart.fresh_names("X", alphabet));
    let epsilon_free = remove_epsilon_rules(&short_bodies, alphabet, budget)?;
    let without_units = remove_unit_rules(&epsilon_free.result, budget)?.unwrap_or_else(|| epsilon_free.result.clone());
    Ok(Chomsky { result: useful::trimmed(&without_units), terminals_apart, short_bodies, epsilon_free, without_units })
}

/// Puts a new variable for each terminal that is not alone in its body.
fn with_terminals_apart(given: &Grammar, alphabet: &Alphabet) -> Grammar {
    let mut result = given.without_rules();
    let mut fresh_name = given.fresh_names("T", alphabet);
    let mut stand_ins = BTreeMap::new();
    for rule in &given.rules {
        let mut body = rule.body.clone();
        for item in &mut body {
            if let Item::Terminal(symbol) = *item
                && rule.body.len() > 1
            {
                let stand_in = stand_ins.entry(symbol).or_insert_with(|| result.add_variable(fresh_name()));
                *item = Item::Variable(*stand_in);
            }
        }
        result.add_rule(rule.head, body);
    }
    for (symbol, variable) in stand_ins {
        result.add_rule(variable, vec![Item::Terminal(symbol)]);
    }
    result
}
