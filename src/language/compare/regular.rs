//! Decides whether two regular languages are equal, and finds the first words on which they differ.
//!
//! With both DFAs at hand, their product is searched. Where one was too large to build, three searches
//! take turns: congruence, the product with its states made as they are reached, and antichains.
//!
//! Invariant: an exhausted budget means "undecided", never "different".

use super::both::Both;
use super::comparison::{Comparison, Proof};
use super::product::Search;
use super::replay::replayed;
use crate::language::compile::Compiled;
use crate::model::steps::{self, Fraction};
use crate::model::{Budget, Dfa, OverBudget, Word};
use crate::regular::antichain::Antichains;
use crate::regular::congruence::Congruence;
use crate::regular::joint::{self, Pruning};

/// Compares two regular languages whose symbols have the same ids, listing up to `most` words each way.
pub fn compare(
    reference: &Compiled,
    answer: &Compiled,
    symbols: usize,
    most: usize,
    budget: &mut Budget,
) -> Comparison {
    if reference.canonical().is_some() && reference.canonical() == answer.canonical() {
        return Comparison::Equal(Proof::Regular);
    }
    let languages = Both { reference, answer };
    if let Some(comparison) = without_dfas::<Congruence>(languages, symbols, most, steps::CONGRUENCE, budget) {
        return comparison;
    }

    let mut search = Search::default();
    let ended = budget.part(steps::PRODUCT_SEARCH, |budget| match (reference.canonical(), answer.canonical()) {
        // The usual case gets a copy of the search with no calls in it.
        (Some(mut reference), Some(mut answer)) => search.run(&mut reference, &mut answer, symbols, most, budget),
        _ => {
            let mut reference = reference.recognizer(budget)?;
            let mut answer = answer.recognizer(budget)?;
            search.run(&mut *reference, &mut *answer, symbols, most, budget)
        }
    });
    if search.found.first().is_some() {
        return replayed(search.found, languages, budget);
    }
    if ended.is_ok() {
        return Comparison::Equal(Proof::Regular);
    }

    without_dfas::<Antichains>(languages, symbols, most, steps::ANTICHAINS, budget)
        .unwrap_or(Comparison::Undecided { agree_below: search.agree_below })
}

/// Compares the NFAs, if a DFA is lacking. `None` if neither is, or if `share` was too little.
fn without_dfas<P: Pruning>(
    languages: Both<&Compiled>,
    symbols: usize,
    most: usize,
    share: Fraction,
    budget: &mut Budget,
) -> Option<Comparison> {
    if languages.reference.canonical().is_some() && languages.answer.canonical().is_some() {
        return None;
    }
    let reference = languages.reference.nfa()?;
    let answer = languages.answer.nfa()?;
    let found = budget.part(share, |budget| joint::difference::<P>(reference, answer, symbols, most, budget)).ok()?;
    if found.first().is_none() {
        return Some(Comparison::Equal(Proof::Regular));
    }
    Some(replayed(found, languages, budget))
}

/// The first word that just one side accepts. Unlike [`compare`], this replays nothing.
pub fn first_difference(
    mut left: &Dfa,
    right: &Compiled,
    symbols: usize,
    budget: &mut Budget,
) -> Result<Option<Word>, OverBudget> {
    let mut right = right.recognizer(budget)?;
    let mut search = Search::for_one_word();
    search.run(&mut left, &mut *right, symbols, 1, budget)?;
    Ok(search.found.first().cloned())
}
