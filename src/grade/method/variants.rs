//! The results that different textbooks get from one method, the usual one first.

use crate::context_free::epsilon_free::{EpsilonRemoval, FreshStart, with_fresh_start};
use crate::model::{Alphabet, Budget, Form, Grammar, Language, OverBudget};
use crate::regular::construct::Working;
use crate::regular::construct::final_state::{self, First};
use crate::regular::construct::productions::productions;
use crate::regular::construct::remove_epsilon::{Closing, remove_epsilon_moves};

pub fn of(given: &Language, working: &Working, budget: &mut Budget) -> Result<Vec<Form>, OverBudget> {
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
        (Working::Productions(own), Form::Automaton(automaton)) => {
            for closing in Closing::WITH_ONE_START.into_iter().take(if own.epsilon_moves.is_some() { 3 } else { 1 }) {
                variants.extend(
                    starts(&productions(automaton, closing, alphabet, budget)?.rules, alphabet).map(Form::Grammar),
                );
            }
        }
        (Working::RemoveEpsilon(_), Form::Automaton(automaton)) => {
            for closing in [Closing::Both, Closing::BothKeepingAccepting, Closing::After] {
                variants.push(Form::Automaton(remove_epsilon_moves(automaton, closing, budget)?.result));
            }
        }
        _ => {}
    }
    Ok(variants)
}

/// The grammar with its own start variable, and with each kind of fresh one.
fn starts(grammar: &Grammar, alphabet: &Alphabet) -> impl Iterator<Item = Grammar> + use<> {
    let [copies, unit] = [FreshStart::Copies, FreshStart::Unit].map(|style| with_fresh_start(grammar, style, alphabet));
    [grammar.clone(), copies, unit].into_iter()
}
