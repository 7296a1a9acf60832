//! Proves two grammars equal by cleaning them up until they differ only in names.

use std::collections::BTreeSet;

use super::useful;
use crate::model::{Budget, Grammar, Item, OverBudget, Rule, Variable, number_by};
use crate::regular::isomorphism::isomorphic;

/// A variable is not inlined if that would turn some rule into more than this many.
const MOST_COPIES: usize = 8;
/// [`tidied`] inlines nothing in a grammar with no more variables than this.
const FEW_VARIABLES: usize = 6;

pub fn prove(left: &Grammar, right: &Grammar, budget: &mut Budget) -> Result<bool, OverBudget> {
    let left = merged(left, budget)?;
    let right = merged(right, budget)?;
    if isomorphic(&left, &right, budget)? {
        return Ok(true);
    }
    let left = compact(&left, budget)?;
    let right = compact(&right, budget)?;
    isomorphic(&left, &right, budget)
}

/// The grammar with twins merged, and inlined as well if it has many variables, as a PDA's does.
pub fn tidied(grammar: &Grammar, budget: &mut Budget) -> Result<Grammar, OverBudget> {
    let grammar = merged(grammar, budget)?;
    if grammar.variables.len() > FEW_VARIABLES { compact(&grammar, budget) } else { Ok(grammar) }
}

/// The grammar with twins merged and all the variables inlined that can be without much growth.
fn compact(grammar: &Grammar, budget: &mut Budget) -> Result<Grammar, OverBudget> {
    let grammar = merged(grammar, budget)?;
    let grammar = inlined(grammar, budget)?;
    merged(&grammar, budget)
}

/// Drops what is useless, and merges twins: variables whose rules are alike once like variables are.
pub fn merged(grammar: &Grammar, budget: &mut Budget) -> Result<Grammar, OverBudget> {
    let mut grammar = useful::trimmed(grammar);
    grammar.rules.retain(|rule| rule.unit() != Some(rule.head));
    let class_of = classes_of_twins(&grammar, budget)?;

    // Each class goes by its first member. The others are then in no body, and are trimmed.
    let mut first_of_class = vec![usize::MAX; class_of.len()];
    for (variable, &class) in class_of.iter().enumerate().rev() {
        first_of_class[class] = variable;
    }
    let first_twin: Vec<usize> = class_of.iter().map(|&class| first_of_class[class]).collect();
    grammar.start = Variable::new(first_twin[grammar.start.index()]);
    for rule in &mut grammar.rules {
        rule.body = renumbered(&rule.body, &first_twin);
    }
    grammar.merge_duplicates();
    Ok(useful::trimmed(&grammar))
}

/// Begins with one class, and splits classes by their bodies until none splits.
fn classes_of_twins(grammar: &Grammar, budget: &mut Budget) -> Result<Vec<usize>, OverBudget> {
    let rules_of = grammar.by_head();
    let mut class_of = vec![0; grammar.variables.len()];
    loop {
        budget.spend(grammar.rules.iter().map(|rule| 24 + rule.body.len()).sum())?;
        let signature = |variable: usize| {
            let bodies: BTreeSet<_> = rules_of[variable].iter().map(|rule| renumbered(&rule.body, &class_of)).collect();
            (class_of[variable], bodies)
        };
        let refined = number_by((0..class_of.len()).map(signature));
        if refined == class_of {
            return Ok(class_of);
        }
        class_of = refined;
    }
}

fn renumbered(body: &[Item], numbers: &[usize]) -> Vec<Item> {
    let rename = |variable: Variable| Variable::new(numbers[variable.index()]);
    body.iter().map(|item| item.renamed(rename)).collect()
}

fn inlined(mut grammar: Grammar, budget: &mut Budget) -> Result<Grammar, OverBudget> {
    // Those with fewest rules go first, so that the order of writing matters as little as it can.
    let rules_of = grammar.by_head();
    let mut order: Vec<Variable> = grammar.ids().collect();
    order.sort_by_key(|variable| rules_of[variable.index()].len());
    for variable in order {
        budget.spend(grammar.rules.iter().map(|rule| 2 + rule.body.len()).sum())?;
        let rules = grammar.rules.iter().filter(|rule| rule.head == variable);
        let bodies: Vec<Vec<Item>> = rules.map(|rule| rule.body.clone()).collect();
        if !can_be_inlined(&grammar, variable, &bodies) {
            continue;
        }
        for rule in std::mem::take(&mut grammar.rules) {
            if rule.head == variable {
                continue;
            }
            for body in versions(&rule, variable, &bodies, budget)? {
                grammar.add_rule(rule.head, body);
            }
        }
        grammar.merge_duplicates();
    }
    // A start variable that only passes on to another is that other.
    if let [only] = grammar.by_head()[grammar.start.index()][..]
        && let Some(next) = only.unit()
    {
        grammar.start = next;
    }
    Ok(grammar)
}

fn can_be_inlined(grammar: &Grammar, variable: Variable, bodies: &[Vec<Item>]) -> bool {
    let item = Item::Variable(variable);
    if variable == grammar.start || bodies.iter().any(|body| body.contains(&item)) {
        return false;
    }
    grammar.rules.iter().all(|rule| {
        let uses = rule.variables().filter(|&used| used == variable).count();
        bodies.len().saturating_pow(uses as u32) <= MOST_COPIES
    })
}

/// The rule's body with each use of `variable` replaced by one of its `bodies`, in every way.
fn versions(
    rule: &Rule,
    variable: Variable,
    bodies: &[Vec<Item>],
    budget: &mut Budget,
) -> Result<Vec<Vec<Item>>, OverBudget> {
    let mut versions: Vec<Vec<Item>> = vec![Vec::new()];
    for &item in &rule.body {
        let choices = if item == Item::Variable(variable) { bodies } else { &[vec![item]] };
        let cost_each = choices.iter().map(|choice| 8 + choice.len() + versions[0].len()).sum();
        budget.spend_product([versions.len(), cost_each])?;
        for front in std::mem::take(&mut versions) {
            for choice in choices {
                versions.push([&front[..], choice].concat());
            }
        }
    }
    Ok(versions)
}
