//! The fewest edits that give an answer the right language.
//!
//! Each search deepens one edit at a time, and branches only on what a misjudged word touches:
//! any repair has to change something there. Whatever is found is verified from scratch.
//!
//! The order in which candidates are tried decides which of several repairs is shown, and the steps
//! that each costs decide whether one is found at all. Partial credit depends on both.

mod dfa;
mod edges;
mod edit;
mod goal;
mod regex;

#[cfg(test)]
mod tests;

pub use edit::{Edit, Rewriting, edited};
pub use goal::{Goal, MOST_EDITS};

use self::goal::{Misjudged, Searched};
use crate::context_free;
use crate::context_free::repair::Check;
use crate::model::{Automaton, Budget, Form, Grammar, OverBudget, Regex, steps};

#[derive(Clone, Debug)]
pub struct Repair {
    pub edits: Vec<Edit>,
    /// Whether every smaller set of edits was ruled out.
    pub smallest: bool,
    /// Where the repaired answer is not proved right, the length up to which it was checked.
    pub checked_up_to: Option<usize>,
}

/// `None` if there is no repair within the goal's edits, or none was found within the budget.
pub fn repair(form: &Form, goal: Goal<'_>, budget: &mut Budget) -> Option<Repair> {
    let repair = match form {
        Form::Automaton(dfa) if dfa.is_deterministic() => repair_dfa(form, dfa, goal, budget)?,
        Form::Grammar(grammar) if !is_linear_as_wanted(form, grammar, goal) => {
            smallest(change_one_rule(grammar, goal, budget))?
        }
        Form::Automaton(_) | Form::Grammar(_) => smallest(change_edges(form, goal, goal.most_edits, budget))?,
        Form::Regex(regex) => smallest(rewrite_regex(regex, goal, budget))?,
        Form::Description(_) | Form::Pushdown(_) => return None,
    };
    let misjudged = goal.misjudged(edited(form, &repair.edits), budget).ok()?;
    assert!(misjudged.is_none(), "a repair did not survive its verification");
    Some(repair)
}

/// The repair, if any, from a search that tries fewer edits before more.
fn smallest(searched: Searched) -> Option<Repair> {
    let Ok(Some(edits)) = searched else { return None };
    Some(Repair { edits, smallest: true, checked_up_to: None })
}

/// Lets `search` make one edit, then two, and so on up to `most`, until it finds a repair.
fn deepen(most: usize, mut search: impl FnMut(usize) -> Searched) -> Searched {
    for depth in 1..=most {
        if let Some(edits) = search(depth)? {
            return Ok(Some(edits));
        }
    }
    Ok(None)
}

fn repair_dfa(form: &Form, dfa: &Automaton, goal: Goal<'_>, budget: &mut Budget) -> Option<Repair> {
    let mut search = dfa::Search::new(form, dfa, goal, budget).ok()?;
    let as_dfa =
        budget.part(steps::DETERMINISTIC_REPAIR, |budget| deepen(goal.most_edits, |depth| search.run(depth, budget)));
    if goal.deterministic {
        return smallest(as_dfa);
    }

    // Where an NFA would do, one may be nearer. Three edits are tried only on a DFA as a DFA.
    let most = match &as_dfa {
        Ok(Some(edits)) => edits.len().saturating_sub(1),
        Ok(None) | Err(OverBudget) => goal.most_edits.min(MOST_EDITS - 1),
    };
    if most == 0 {
        return smallest(as_dfa);
    }
    match change_edges(form, goal, most, budget) {
        as_nfa @ Ok(Some(_)) => smallest(as_nfa),
        Ok(None) => smallest(as_dfa),
        Err(OverBudget) => Some(Repair { smallest: false, ..smallest(as_dfa)? }),
    }
}

/// Whether a grammar is linear on the side that the goal asks for, or on either if it asks for none.
fn is_linear_as_wanted(form: &Form, grammar: &Grammar, goal: Goal<'_>) -> bool {
    match goal.side {
        Some(side) => grammar.is_linear(side),
        None => form.kind().is_regular(),
    }
}

/// Repairs an automaton as an NFA, or a linear grammar.
fn change_edges(form: &Form, goal: Goal<'_>, most: usize, budget: &mut Budget) -> Searched {
    let mut searches = edges::searches(form, goal);
    // The answer is too large to search, so nothing has been ruled out.
    if searches.is_empty() {
        return Err(OverBudget);
    }
    deepen(most, |depth| {
        let allowed = if depth < MOST_EDITS { budget.left() } else { steps::WIDEST_REPAIR };
        budget.share(allowed, |budget| first_found(&mut searches, depth, budget))
    })
}

fn first_found(searches: &mut [edges::Search<'_>], depth: usize, budget: &mut Budget) -> Searched {
    for search in searches {
        if let Some(edits) = search.run(depth, budget)? {
            return Ok(Some(edits));
        }
    }
    Ok(None)
}

/// Repairs a grammar that cannot be searched as a graph, as a context-free one is repaired.
fn change_one_rule(grammar: &Grammar, goal: Goal<'_>, budget: &mut Budget) -> Searched {
    let mut check = |candidate: &Grammar, budget: &mut Budget| check_grammar(candidate, goal, budget);
    let Some(edit) = context_free::repair::repair(grammar, goal.alphabet.declared(), &mut check, budget)? else {
        return Ok(None);
    };
    Ok(Some(vec![Edit::Rule(edit)]))
}

fn check_grammar(candidate: &Grammar, goal: Goal<'_>, budget: &mut Budget) -> Result<Check, OverBudget> {
    let candidate = Form::Grammar(candidate.clone());
    match budget.share(steps::CHANGED_RULE, |budget| goal.misjudged(candidate.clone(), budget)) {
        Ok(Some(Misjudged { word, wanted })) => Ok(Check::Misjudges(word, wanted)),
        Ok(None) => {
            let is_fit = goal.is_fit(&candidate, &[], budget)?;
            Ok(if is_fit { Check::Passes } else { Check::Fails })
        }
        // One candidate that cannot be decided within its share does not end the search.
        Err(OverBudget) => Ok(Check::Fails),
    }
}

fn rewrite_regex(regex: &Regex, goal: Goal<'_>, budget: &mut Budget) -> Searched {
    // The regex is too large to search, so nothing has been ruled out.
    let Some(mut search) = regex::Search::new(regex, goal) else { return Err(OverBudget) };
    deepen(goal.most_edits.min(regex::MOST_REWRITINGS), |depth| search.run(depth, budget))
}
