//! `productions`: an automaton to a right-linear grammar.

use super::remove_epsilon::{Closing, EpsilonMoveRemoval, remove_epsilon_moves};
use crate::context_free::epsilon_free::{EpsilonRemoval, remove_epsilon_rules};
use crate::model::{Alphabet, Automaton, Budget, Grammar, Item, OverBudget, Span, Variable};

#[derive(Clone, Debug)]
pub struct Productions {
    pub epsilon_moves: Option<EpsilonMoveRemoval>,
    /// What the rules are read from: one start state, one symbol on each move.
    pub automaton: Automaton,
    /// Each state's variable has the state's id.
    pub rules: Grammar,
    /// Needed when the start state accepts and some move enters it.
    pub epsilon_free: Option<EpsilonRemoval>,
}

impl Productions {
    pub fn result(&self) -> &Grammar {
        match &self.epsilon_free {
            Some(removal) => &removal.result,
            None => &self.rules,
        }
    }
}

pub fn productions(
    given: &Automaton,
    closing: Closing,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Productions, OverBudget> {
    let mut automaton = given.with_short_labels().with_one_start();
    let mut epsilon_moves = None;
    if automaton.has_epsilon_moves() {
        let removal = remove_epsilon_moves(&automaton, closing, budget)?;
        automaton = removal.result.clone();
        epsilon_moves = Some(removal);
    }
    let rules = rules_of(&automaton);
    let mut epsilon_free = None;
    if rules.stray_epsilon_rules().next().is_some() {
        epsilon_free = Some(remove_epsilon_rules(&rules, alphabet, budget)?);
    }
    Ok(Productions { epsilon_moves, automaton, rules, epsilon_free })
}

/// One variable for each state, and no rules.
fn state_variables(automaton: &Automaton) -> Grammar {
    let variables = automaton.states.iter().map(|state| (state.name.to_string(), Span::NONE)).collect();
    Grammar { variables, start: Variable(automaton.starts[0].0), rules: Vec::new() }
}

/// `p → aq` for each move, `p → a` too if `q` accepts, and `S → ε` if the start state does.
fn rules_of(automaton: &Automaton) -> Grammar {
    let start = automaton.starts[0];
    let mut rules = state_variables(automaton);
    for (state, moves) in automaton.ids().zip(automaton.outgoing()) {
        let head = Variable(state.0);
        for step in &moves {
            rules.add_rule(head, vec![Item::Terminal(step.label[0]), Item::Variable(Variable(step.to.0))]);
        }
        for step in &moves {
            if automaton.accepts(step.to) {
                rules.add_rule(head, vec![Item::Terminal(step.label[0])]);
            }
        }
        if state == start && automaton.accepts(start) {
            rules.add_rule(head, Vec::new());
        }
    }
    rules.merge_duplicates();
    rules
}

/// Sipser's and Linz's version: one rule for each move, whatever it reads, and `q → ε` for each accepting state.
pub fn with_epsilon_rules(given: &Automaton) -> Grammar {
    let automaton = given.with_one_start();
    let mut grammar = state_variables(&automaton);
    for step in &automaton.moves {
        let mut body: Vec<Item> = step.label.iter().copied().map(Item::Terminal).collect();
        body.push(Item::Variable(Variable(step.to.0)));
        grammar.add_rule(Variable(step.from.0), body);
    }
    for state in automaton.ids() {
        if automaton.accepts(state) {
            grammar.add_rule(Variable(state.0), Vec::new());
        }
    }
    grammar
}
