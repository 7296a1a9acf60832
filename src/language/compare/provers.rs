//! Tries the provers of equality on two grammars. Each may fail on a pair that is equal.

use super::comparison::Proof;
use super::inclusions::Possible;
use crate::context_free::induction::{self, Goals};
use crate::context_free::{renaming, simple, useful};
use crate::language::compile::Compiled;
use crate::model::{Budget, Grammar, steps};

/// The first proof that `answer` equals one of the `references`, which divide `share` steps evenly.
pub fn against_any(
    references: &[&Compiled],
    answer: &Grammar,
    possible: Possible,
    symbols: usize,
    share: u64,
    budget: &mut Budget,
) -> Option<Proof> {
    let steps_each = share / references.len() as u64;
    for (index, reference) in references.iter().enumerate() {
        // What has been ruled out was ruled out against the first reference only.
        let possible = if index == 0 { possible } else { Possible::BOTH };
        let proof = budget.share(steps_each, |budget| prove(&reference.grammar(), answer, possible, symbols, budget));
        if proof.is_some() {
            return proof;
        }
    }
    None
}

/// The first prover to succeed.
fn prove(
    reference: &Grammar,
    answer: &Grammar,
    possible: Possible,
    symbols: usize,
    budget: &mut Budget,
) -> Option<Proof> {
    let total = budget.left();
    let reference = useful::trimmed(reference);
    let answer = useful::trimmed(answer);
    // Induction speaks only of the non-empty words.
    if has_empty_word(&reference) != has_empty_word(&answer) {
        return None;
    }

    let by_renaming = |budget: &mut Budget| renaming::prove(&reference, &answer, budget);
    if budget.share(steps::RENAMING_PROOF.of(total), by_renaming) == Ok(true) {
        return Some(Proof::Renaming);
    }

    let as_simple_grammars = |budget: &mut Budget| simple::prove(&reference, &answer, budget);
    if budget.share(steps::SIMPLE_GRAMMAR_PROOF.of(total), as_simple_grammars) == Ok(true) {
        return Some(Proof::SimpleGrammar);
    }

    let reference = tidied(reference, steps::TIDY_GRAMMAR.of(total), budget);
    let answer = tidied(answer, steps::TIDY_GRAMMAR.of(total), budget);
    let goals = Goals { left_within_right: possible.missing_words, right_within_left: possible.extra_words };
    if induction::prove(&reference, &answer, goals, symbols, budget) == Ok(true) {
        return Some(Proof::Induction);
    }
    None
}

fn has_empty_word(grammar: &Grammar) -> bool {
    useful::nullable(grammar)[grammar.start.index()].is_some()
}

/// The grammar as it is, if tidying takes more than `share` steps.
fn tidied(grammar: Grammar, share: u64, budget: &mut Budget) -> Grammar {
    budget.share(share, |budget| renaming::tidied(&grammar, budget)).unwrap_or(grammar)
}
