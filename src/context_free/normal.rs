//! Rewritings of a grammar that keep its language.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::epsilon_free::remove_epsilon_rules;
use super::useful;
use crate::model::{Alphabet, Budget, Grammar, Item, Nfa, OverBudget, Span, StateId, Variable};

/// Gives each variable the other rules of all that its unit rules lead to. `None` if there are none.
pub fn remove_unit_rules(grammar: &Grammar, budget: &mut Budget) -> Result<Option<Grammar>, OverBudget> {
    if grammar.rules.iter().all(|rule| rule.unit().is_none()) {
        return Ok(None);
    }
    let rules_of = grammar.by_head();
    let mut result = grammar.without_rules();
    for head in grammar.ids() {
        let mut reached = IndexSet::from([head]);
        let mut done = 0;
        while let Some(&variable) = reached.get_index(done) {
            for rule in &rules_of[variable.index()] {
                budget.spend(16 + 2 * rule.body.len())?;
                if let Some(next) = rule.unit() {
                    reached.insert(next);
                } else {
                    result.add_rule(head, rule.body.clone());
                }
            }
            done += 1;
        }
    }
    result.merge_duplicates();
    Ok(Some(result))
}

/// Cuts every body to two items, with one new variable for each distinct tail.
///
/// The old variables keep their ids, and each word keeps its number of parse trees.
pub fn binarized(grammar: &Grammar, mut fresh_name: impl FnMut() -> String) -> Grammar {
    let mut result = grammar.without_rules();
    let mut tails = HashMap::new();
    // The new variables' rules are held back, so that each old rule keeps its place.
    let mut added = Vec::new();
    for rule in &grammar.rules {
        let mut body = rule.body.clone();
        while let [_, .., first, second] = body[..] {
            let tail = *tails.entry([first, second]).or_insert_with(|| {
                let tail = result.add_variable(fresh_name());
                added.push((tail, vec![first, second]));
                tail
            });
            body.splice(body.len() - 2.., [Item::Variable(tail)]);
        }
        result.add_rule(rule.head, body);
    }
    for (head, body) in added {
        result.add_rule(head, body);
    }
    result
}

/// A grammar in which every body is one terminal or two items, so each variable derives only
/// non-empty words, and each part of a body is shorter than the whole.
#[derive(Clone, Debug)]
pub struct Normal {
    pub grammar: Grammar,
    pub has_empty_word: bool,
}

impl Normal {
    /// Variables keep their ids, and their languages apart from the empty word.
    pub fn with_all_variables(grammar: &Grammar, budget: &mut Budget) -> Result<Self, OverBudget> {
        budget.spend(grammar.rules.iter().map(|rule| 8 + 8 * rule.body.len()).sum())?;
        // Bodies are cut first, so that each has at most three versions without its nullable variables.
        let binary = binarized(grammar, String::new);
        let mut free = remove_epsilon_rules(&binary, &Alphabet::default(), budget)?.same_start;
        let has_empty_word = free.rules.iter().any(|rule| rule.body.is_empty());
        free.rules.retain(|rule| !rule.body.is_empty());
        let mut grammar = remove_unit_rules(&free, budget)?.unwrap_or(free);
        let productive = useful::productive(&grammar);
        grammar.rules.retain(|rule| rule.variables().all(|variable| productive[variable.index()]));
        Ok(Self { grammar, has_empty_word })
    }

    pub fn new(grammar: &Grammar, budget: &mut Budget) -> Result<Self, OverBudget> {
        let normal = Self::with_all_variables(&useful::trimmed(grammar), budget)?;
        Ok(Self { grammar: useful::trimmed(&normal.grammar), ..normal })
    }

    /// An ordinary grammar for the whole language, the empty word included.
    pub fn into_grammar(mut self) -> Grammar {
        if self.has_empty_word {
            let old = self.grammar.start;
            let start = self.grammar.add_variable(String::new());
            self.grammar.start = start;
            self.grammar.add_rule(start, vec![Item::Variable(old)]);
            self.grammar.add_rule(start, Vec::new());
        }
        self.grammar
    }
}

/// A right-linear grammar for an NFA's language.
pub fn of_nfa(nfa: &Nfa) -> Grammar {
    let start = Variable::new(nfa.len());
    let mut grammar = Grammar { variables: vec![(String::new(), Span::NONE); nfa.len() + 1], start, rules: Vec::new() };
    let variable = |state: StateId| Item::Variable(Variable(state.0));
    for &state in nfa.starts() {
        grammar.add_rule(start, vec![variable(state)]);
    }
    for state in StateId::all(nfa.len()) {
        let head = Variable(state.0);
        for (label, to) in nfa.moves(state) {
            match label {
                Some(symbol) => grammar.add_rule(head, vec![Item::Terminal(symbol), variable(to)]),
                None => grammar.add_rule(head, vec![variable(to)]),
            }
        }
        if nfa.accepts(state) {
            grammar.add_rule(head, Vec::new());
        }
    }
    grammar
}
