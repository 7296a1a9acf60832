//! Compares two languages of which at least one is not plainly regular, as far as can be.
//!
//! In order: every short word; the exact test that a regular side allows; the provers; every
//! word as deep as the budget goes; trials on long words. Each has a share of its own.
//!
//! Invariant: a check that ran out of steps has not been passed. Padding can make an answer
//! undecided, but it cannot make it [`Comparison::Unrefuted`].

use super::both::Both;
use super::comparison::Comparison;
use super::inclusions::Inclusions;
use super::lengths::Lengths;
use super::provers;
use super::replay::replayed;
use super::scope::Scope;
use super::trials::{Outcome, Trials};
use crate::context_free::normal::Normal;
use crate::language::compile::Compiled;
use crate::model::{Budget, Difference, Grammar, OverBudget, Word, steps};

/// `references` are said to be one language: words are judged by the first, and a proof against any will do.
pub fn compare(references: &[&Compiled], answer: &Compiled, scope: Scope, budget: &mut Budget) -> Comparison {
    let languages = Both { reference: references[0], answer };
    let grammars = Both { reference: languages.reference.grammar(), answer: answer.grammar() };
    let total = budget.left().min(steps::MOST_FOR_CONTEXT_FREE);

    let normalize = |budget: &mut Budget| normal_forms(&grammars.reference, &grammars.answer, budget);
    let Ok(normals) = budget.share(steps::NORMAL_FORMS.of(total), normalize) else {
        return Comparison::Undecided { agree_below: 0 };
    };

    let mut lengths = Lengths::new(&normals, scope);
    let short_words = budget.share(steps::SHORT_WORDS.of(total), |budget| lengths.search(scope.least_length, budget));
    if lengths.found.first().is_some() {
        return replayed(lengths.found, languages, budget);
    }

    let Inclusions { possible, outside } =
        Inclusions::test(languages, &normals, steps::EXACT_INCLUSION.of(total), budget);
    if outside.first().is_none() {
        let share = steps::PROVERS.of(total);
        if let Some(proof) = provers::against_any(references, &grammars.answer, possible, scope.symbols, share, budget)
        {
            return Comparison::Equal(proof);
        }
    }

    if short_words.is_ok() {
        // With no difference to find, this ends only when its steps do, and `agree_below` says how far it came.
        let _ = budget.share(steps::LONGER_WORDS.of(total), |budget| lengths.search(usize::MAX, budget));
    }
    let Lengths { found, agree_below, .. } = lengths;
    let found = filled_in(found, outside);
    if found.first().is_some() {
        return replayed(found, languages, budget);
    }

    let trials = Trials { languages, normals: &normals, possible, symbols: scope.symbols, agree_below };
    let share = steps::TRIALS.of(budget.left().min(steps::MOST_FOR_CONTEXT_FREE));
    let unfinished = match budget.share(share, |budget| trials.run(steps::FURTHER_TRIALS.of(total), budget)) {
        Outcome::Refuted(found) => return replayed(found, languages, budget),
        Outcome::Unfinished(check) => Some(check),
        Outcome::Passed => possible.unfinished_test(languages),
    };
    match (short_words, unfinished) {
        (Err(OverBudget), _) => Comparison::Undecided { agree_below },
        (Ok(()), Some(check)) => Comparison::Unfinished { check, agree_below },
        (Ok(()), None) => Comparison::Unrefuted { agree_below },
    }
}

fn normal_forms(reference: &Grammar, answer: &Grammar, budget: &mut Budget) -> Result<Both<Normal>, OverBudget> {
    Ok(Both { reference: Normal::new(reference, budget)?, answer: Normal::new(answer, budget)? })
}

/// A list that has words already begins with the first of its kind, so the exact test's word would only repeat it.
fn filled_in(mut found: Difference, outside: Difference) -> Difference {
    if found.missing.is_empty() {
        found.missing = outside.missing;
    }
    if found.extra.is_empty() {
        found.extra = outside.extra;
    }
    found
}

/// The first word up to the scope's length that just one grammar derives, and whether that is `left`.
pub fn first_difference(
    left: &Grammar,
    right: &Grammar,
    scope: Scope,
    budget: &mut Budget,
) -> Result<Option<(Word, bool)>, OverBudget> {
    let normals = normal_forms(left, right, budget)?;
    let mut lengths = Lengths::new(&normals, scope);
    lengths.search(scope.least_length, budget)?;
    let Some(word) = lengths.found.first() else { return Ok(None) };
    let is_in_left = lengths.found.missing.first() == Some(word);
    Ok(Some((word.clone(), is_in_left)))
}
