//! The results that different textbooks get from one method, the usual one first.

use crate::context_free::epsilon_free::{EpsilonRemoval, FreshStart, with_fresh_start};
use crate::language::construct::Working;
use crate::language::construct::final_state::{self, First};
use crate::language::construct::productions::{productions, with_epsilon_rules};
use crate::language::construct::remove_epsilon::{Closing, remove_epsilon_moves};
use crate::model::{Alphabet, Automaton, Budget, Form, Grammar, Item, Language, OverBudget};
use crate::questions::language::demands::Requirement;
use crate::questions::language::question::LanguageQuestion;

pub fn of(
    question: &LanguageQuestion,
    given: &Language,
    working: &Working,
    budget: &mut Budget,
) -> Result<Vec<Form>, OverBudget> {
    let alphabet = &given.alphabet;
    let mut variants = vec![working.result()];
    match (working, &given.form) {
        (Working::Chains(chains), _) => {
            let mut fresh = chains.result.clone();
            let start = fresh.add_state(fresh.unused_name("S'"), false);
            fresh.add_move(start, None, fresh.starts[0]);
            fresh.starts = vec![start];
            variants.push(Form::Automaton(fresh));
        }
        (Working::EpsilonFree(removal), _) => variants.extend(starts(&removal.same_start, alphabet).map(Form::Grammar)),
        (Working::FinalState(_), Form::Grammar(grammar)) => {
            for first in [First::UnitRules, First::LongBodies] {
                let EpsilonRemoval { same_start, .. } =
                    final_state::final_state(grammar, first, alphabet, budget)?.epsilon_free;
                let strict = starts(&same_start, alphabet)
                    .filter(|grammar| grammar.rules.iter().all(|rule| rule.unit().is_none()));
                variants.extend(strict.map(|grammar| Form::Automaton(final_state::automaton_of(&grammar))));
            }
        }
        (Working::Productions(working), Form::Automaton(automaton)) => {
            let closings = if working.epsilon_moves.is_some() { Closing::WITH_ONE_START.len() } else { 1 };
            // Rules may be read off the automaton as it stands, or at any stage of making it plain.
            let mut stages = vec![automaton.clone(), automaton.with_short_labels()];
            for closing in Closing::WITH_ONE_START.into_iter().take(closings) {
                let plain = productions(automaton, closing, alphabet, budget)?;
                variants.extend(starts(&plain.rules, alphabet).map(Form::Grammar));
                stages.push(plain.automaton);
            }
            if !question.demands.has(Requirement::EpsilonFree) {
                variants.extend(stages.iter().flat_map(|stage| ending_in_epsilon(stage, alphabet)));
            }
        }
        (Working::RemoveEpsilon(_), Form::Automaton(automaton)) => {
            for closing in [Closing::Both, Closing::BothKeepingAccepting, Closing::After] {
                variants.push(Form::Automaton(remove_epsilon_moves(automaton, closing, budget)?.result));
            }
        }
        _ => {}
    }
    if question.drops_epsilon {
        for variant in &mut variants {
            if let Form::Grammar(grammar) = variant {
                grammar.rules.retain(|rule| !rule.body.is_empty());
            }
        }
    }
    Ok(variants)
}

/// Sipser's and Linz's grammar for an automaton, with its own start variable and with a fresh one.
fn ending_in_epsilon(automaton: &Automaton, alphabet: &Alphabet) -> [Form; 2] {
    let grammar = with_epsilon_rules(automaton);
    let mut fresh = grammar.clone();
    fresh.start = fresh.add_variable(grammar.fresh_names("S", alphabet)());
    fresh.add_rule(fresh.start, vec![Item::Variable(grammar.start)]);
    [grammar, fresh].map(Form::Grammar)
}

/// The grammar with its own start variable, and with each kind of fresh one.
fn starts(grammar: &Grammar, alphabet: &Alphabet) -> impl Iterator<Item = Grammar> + use<> {
    let [copies, unit] = [FreshStart::Copies, FreshStart::Unit].map(|style| with_fresh_start(grammar, style, alphabet));
    [grammar.clone(), copies, unit].into_iter()
}
