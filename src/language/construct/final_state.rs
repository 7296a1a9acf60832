//! `final-state`: a right-linear grammar to an automaton with one added accepting state.

use super::chains::variable_states;
use crate::context_free::epsilon_free::{EpsilonRemoval, remove_epsilon_rules};
use crate::context_free::normal::remove_unit_rules;
use crate::model::{Alphabet, Automaton, Budget, Grammar, Item, OverBudget, Side, StateId};

#[derive(Clone, Debug)]
pub struct FinalState {
    /// The grammar after its unit rules went, and after its long bodies were split, if it had any.
    pub without_units: Option<Grammar>,
    pub split: Option<Grammar>,
    pub epsilon_free: EpsilonRemoval,
    /// Each variable's state has the variable's id; the added state is last.
    pub result: Automaton,
}

/// Which of the two preparations is done first. The results differ, and books do both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum First {
    UnitRules,
    LongBodies,
}

pub fn final_state(
    given: &Grammar,
    first: First,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<FinalState, OverBudget> {
    // A preparation that has nothing to do gives `None`, and the grammar before it is passed on.
    let without_units;
    let split;
    let prepared = match first {
        First::UnitRules => {
            without_units = remove_unit_rules(given, budget)?;
            let halfway = without_units.as_ref().unwrap_or(given);
            split = split_long_bodies(halfway, alphabet);
            split.as_ref().unwrap_or(halfway)
        }
        First::LongBodies => {
            split = split_long_bodies(given, alphabet);
            let halfway = split.as_ref().unwrap_or(given);
            without_units = remove_unit_rules(halfway, budget)?;
            without_units.as_ref().unwrap_or(halfway)
        }
    };
    let epsilon_free = remove_epsilon_rules(prepared, alphabet, budget)?;
    let result = automaton_of(&epsilon_free.result);
    Ok(FinalState { without_units, split, epsilon_free, result })
}

/// The automaton of a grammar whose rules are all `A → aB`, `A → a` or `A → ε`.
pub fn automaton_of(grammar: &Grammar) -> Automaton {
    let mut automaton = variable_states(grammar);
    let added = automaton.add_state(automaton.unused_name("D"), true);
    for rule in &grammar.rules {
        let to = match rule.variables().next() {
            Some(variable) => StateId(variable.0),
            None => added,
        };
        match rule.body.first() {
            Some(item) => automaton.add_move(StateId(rule.head.0), item.terminal(), to),
            None => automaton.states[rule.head.index()].accepting = true,
        }
    }
    automaton
}

/// Turns `A → abB` into `A → aX1` and `X1 → bB`. `None` if no body is long.
fn split_long_bodies(grammar: &Grammar, alphabet: &Alphabet) -> Option<Grammar> {
    let mut result = grammar.without_rules();
    let mut fresh_name = grammar.fresh_names("X", alphabet);
    for rule in &grammar.rules {
        let mut head = rule.head;
        let mut body = &rule.body[..];
        while let [first, Item::Terminal(_), ..] = body {
            let next = result.add_variable(fresh_name());
            result.add_rule(head, vec![*first, Item::Variable(next)]);
            head = next;
            body = &body[1..];
        }
        result.add_rule(head, body.to_vec());
    }
    assert!(result.is_linear(Side::Right));
    let any_was_split = result.rules.len() > grammar.rules.len();
    any_was_split.then_some(result)
}
