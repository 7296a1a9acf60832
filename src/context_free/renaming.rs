//! Proves two grammars equal by cleaning them up until they differ only in names.

use std::collections::BTreeSet;

use super::useful;
use crate::model::{Budget, Grammar, Item, OverBudget, Variable, number_by};
use crate::regular::isomorphism::isomorphic;

pub fn prove(left: &Grammar, right: &Grammar, budget: &mut Budget) -> Result<bool, OverBudget> {
    let (left, right) = (merged(left, budget)?, merged(right, budget)?);
    Ok(isomorphic(&left, &right, budget)? || isomorphic(&compact(&left, budget)?, &compact(&right, budget)?, budget)?)
}

/// The grammar with twins merged and all the variables inlined that can be without much growth.
fn compact(grammar: &Grammar, budget: &mut Budget) -> Result<Grammar, OverBudget> {
    merged(&inlined(merged(grammar, budget)?, budget)?, budget)
}

/// Drops what is useless, and merges variables whose rules are alike once like variables are.
pub fn merged(grammar: &Grammar, budget: &mut Budget) -> Result<Grammar, OverBudget> {
    let mut grammar = useful::trimmed(grammar);
    grammar.rules.retain(|rule| rule.unit() != Some(rule.head));
    let mut class = vec![0; grammar.variables.len()];
    let image = |body: &[Item], class: &[usize]| -> Vec<Item> {
        body.iter()
            .map(|&item| item.variable().map_or(item, |id| Item::Variable(Variable::new(class[id.index()]))))
            .collect()
    };
    loop {
        budget.spend(grammar.rules.iter().map(|rule| 24 + rule.body.len()).sum())?;
        let bodies = grammar
            .by_head()
            .into_iter()
            .map(|rules| rules.iter().map(|rule| image(&rule.body, &class)).collect::<BTreeSet<_>>());
        let refined = number_by(class.iter().zip(bodies));
        if std::mem::replace(&mut class, refined) == class {
            break;
        }
    }
    // Each class goes by its first member.
    let mut first = vec![usize::MAX; class.len()];
    class.iter().enumerate().rev().for_each(|(variable, &class)| first[class] = variable);
    class.iter_mut().for_each(|class| *class = first[*class]);
    grammar.start = Variable::new(class[grammar.start.index()]);
    grammar.rules.iter_mut().for_each(|rule| rule.body = image(&rule.body, &class));
    grammar.merge_duplicates();
    Ok(useful::trimmed(&grammar))
}

fn inlined(mut grammar: Grammar, budget: &mut Budget) -> Result<Grammar, OverBudget> {
    const MOST_COPIES: usize = 8;
    // Those with fewest rules go first, so that the order of writing matters as little as it can.
    let mut order: Vec<(usize, Variable)> = grammar.by_head().iter().map(Vec::len).zip(grammar.ids()).collect();
    order.sort_unstable();
    for (_, variable) in order {
        budget.spend(grammar.rules.iter().map(|rule| 2 + rule.body.len()).sum())?;
        let bodies: Vec<Vec<Item>> =
            grammar.rules.iter().filter(|rule| rule.head == variable).map(|rule| rule.body.clone()).collect();
        let uses = |body: &[Item]| body.iter().filter(|item| **item == Item::Variable(variable)).count() as u32;
        let is_modest = grammar.rules.iter().all(|rule| bodies.len().saturating_pow(uses(&rule.body)) <= MOST_COPIES);
        if variable == grammar.start || !is_modest || bodies.iter().any(|body| uses(body) > 0) {
            continue;
        }
        for rule in std::mem::take(&mut grammar.rules).into_iter().filter(|rule| rule.head != variable) {
            let mut versions = vec![Vec::new()];
            for item in rule.body {
                let choices = if item == Item::Variable(variable) { &bodies[..] } else { &[vec![item]] };
                budget.spend(
                    versions.len() * choices.iter().map(|choice| 8 + choice.len() + versions[0].len()).sum::<usize>(),
                )?;
                versions = versions
                    .iter()
                    .flat_map(|lead: &Vec<Item>| choices.iter().map(move |choice| [&lead[..], choice].concat()))
                    .collect();
            }
            versions.into_iter().for_each(|body| grammar.add_rule(rule.head, body));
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

/// The grammar with twins merged, and inlined as well if it has many variables, as a PDA's does.
pub fn tidied(grammar: &Grammar, budget: &mut Budget) -> Result<Grammar, OverBudget> {
    let grammar = merged(grammar, budget)?;
    if grammar.variables.len() > 6 { compact(&grammar, budget) } else { Ok(grammar) }
}
