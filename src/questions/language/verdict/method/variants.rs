//! The results that different textbooks get from one method, the usual one first.

use crate::context_free::epsilon_free::{FreshStart, with_fresh_start};
use crate::language::construct::Working;
use crate::language::construct::final_state::{self, First};
use crate::language::construct::productions::{Productions, productions, with_epsilon_rules};
use crate::language::construct::remove_epsilon::{Closing, remove_epsilon_moves};
use crate::model::{Alphabet, Automaton, Budget, Form, Grammar, Item, Language, OverBudget};
use crate::questions::language::demands::{Demands, Requirement};
use crate::questions::language::question::LanguageQuestion;

pub fn of(
    question: &LanguageQuestion,
    given: &Language,
    working: &Working,
    budget: &mut Budget,
) -> Result<Vec<Form>, OverBudget> {
    let mut variants = vec![working.result()];
    variants.extend(others(&question.demands, given, working, budget)?);
    if question.drops_epsilon {
        for variant in &mut variants {
            if let Form::Grammar(grammar) = variant {
                grammar.rules.retain(|rule| !rule.body.is_empty());
            }
        }
    }
    Ok(variants)
}

/// The results other than that of `working`.
fn others(
    demands: &Demands,
    given: &Language,
    working: &Working,
    budget: &mut Budget,
) -> Result<Vec<Form>, OverBudget> {
    let alphabet = &given.alphabet;
    match working {
        Working::Chains(chains) => Ok(vec![Form::Automaton(with_fresh_start_state(&chains.result))]),
        Working::EpsilonFree(removal) => Ok(with_each_start(&removal.same_start, alphabet).map(Form::Grammar).into()),
        Working::FinalState(_) => of_final_state(given, budget),
        Working::Productions(usual) => of_productions(demands, given, usual, budget),
        Working::RemoveEpsilon(_) => of_remove_epsilon(given, budget),
        // Their answers are not compared move for move.
        Working::LrItems(_)
        | Working::Prefix(_)
        | Working::Window(_)
        | Working::Subset(_)
        | Working::Partition(_)
        | Working::TableFilling(_)
        | Working::Thompson(_)
        | Working::StateElimination(_) => Ok(Vec::new()),
    }
}

fn with_fresh_start_state(automaton: &Automaton) -> Automaton {
    let mut fresh = automaton.clone();
    let start = fresh.add_state(automaton.unused_name("S'"), false);
    fresh.add_move(start, None, automaton.starts[0]);
    fresh.starts = vec![start];
    fresh
}

fn of_final_state(given: &Language, budget: &mut Budget) -> Result<Vec<Form>, OverBudget> {
    let Form::Grammar(grammar) = &given.form else { return Ok(Vec::new()) };
    let mut variants = Vec::new();
    for first in [First::UnitRules, First::LongBodies] {
        let working = final_state::final_state(grammar, first, &given.alphabet, budget)?;
        for prepared in with_each_start(&working.epsilon_free.same_start, &given.alphabet) {
            // The automaton is to have no ε-move, which is what a unit rule would be.
            if prepared.rules.iter().all(|rule| rule.unit().is_none()) {
                variants.push(Form::Automaton(final_state::automaton_of(&prepared)));
            }
        }
    }
    Ok(variants)
}

fn of_productions(
    demands: &Demands,
    given: &Language,
    usual: &Productions,
    budget: &mut Budget,
) -> Result<Vec<Form>, OverBudget> {
    let Form::Automaton(automaton) = &given.form else { return Ok(Vec::new()) };
    let alphabet = &given.alphabet;
    // With no ε-moves to remove, one way of closing is as good as another.
    let all_closings = &Closing::WITH_ONE_START;
    let closings = if usual.epsilon_moves.is_some() { all_closings } else { &all_closings[..1] };

    let mut variants = Vec::new();
    // Rules may be read off the automaton as it stands, or at any stage of making it plain.
    let mut stages = vec![automaton.clone(), automaton.with_short_labels()];
    for &closing in closings {
        let plain = productions(automaton, closing, alphabet, budget)?;
        variants.extend(with_each_start(&plain.rules, alphabet).map(Form::Grammar));
        stages.push(plain.automaton);
    }
    if !demands.has(Requirement::EpsilonFree) {
        for stage in &stages {
            variants.extend(ending_in_epsilon(stage, alphabet).map(Form::Grammar));
        }
    }
    Ok(variants)
}

fn of_remove_epsilon(given: &Language, budget: &mut Budget) -> Result<Vec<Form>, OverBudget> {
    let Form::Automaton(automaton) = &given.form else { return Ok(Vec::new()) };
    let mut variants = Vec::new();
    for closing in [Closing::Both, Closing::BothKeepingAccepting, Closing::After] {
        variants.push(Form::Automaton(remove_epsilon_moves(automaton, closing, budget)?.result));
    }
    Ok(variants)
}

/// Sipser's and Linz's grammar for an automaton, with the start variable that it has and with a fresh one.
fn ending_in_epsilon(automaton: &Automaton, alphabet: &Alphabet) -> [Grammar; 2] {
    let grammar = with_epsilon_rules(automaton);
    let mut fresh_name = grammar.fresh_names("S", alphabet);
    let mut fresh = grammar.clone();
    fresh.start = fresh.add_variable(fresh_name());
    fresh.add_rule(fresh.start, vec![Item::Variable(grammar.start)]);
    [grammar, fresh]
}

/// The grammar with the start variable that it has, and with each kind of fresh one.
fn with_each_start(grammar: &Grammar, alphabet: &Alphabet) -> [Grammar; 3] {
    [
        grammar.clone(),
        with_fresh_start(grammar, FreshStart::Copies, alphabet),
        with_fresh_start(grammar, FreshStart::Unit, alphabet),
    ]
}
