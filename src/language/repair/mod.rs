//! The fewest edits that give an answer the right language.
//!
//! Each search deepens one edit at a time, and branches only on what a misjudged word touches:
//! any repair has to change something there. Whatever is found is verified from scratch.

mod dfa;
mod edges;
mod regex;

#[cfg(test)]
mod tests;

pub use regex::Rewriting;

use super::compare::regular::first_difference;
use super::compile::Compiled;
use crate::context_free::repair::{Check, RuleEdit};
use crate::model::{Alphabet, Budget, Dfa, Form, Language, Move, OverBudget, Regex, Side, Span, StateId, Word, steps};

/// A search for a repair of at most so many edits.
type SearchTo<'a> = dyn FnMut(usize, &mut Budget) -> Result<Option<Vec<Edit>>, OverBudget> + 'a;

pub const MOST_EDITS: usize = 3;

#[derive(Clone, Debug)]
pub enum Edit {
    Accept(StateId),
    Reject(StateId),
    /// A rejecting state with no moves; it gets the next id.
    AddState(StateId),
    Start(StateId),
    /// Adds a move if there is no `old` target, removes one if there is no `new`, or else redirects it.
    Move {
        from: StateId,
        label: Word,
        old: Option<StateId>,
        new: Option<StateId>,
    },
    Rule(RuleEdit),
    /// Replaces the part `old` of a regex, which gives `whole`.
    Part {
        kind: Rewriting,
        old: Regex,
        new: Regex,
        whole: Regex,
    },
}

impl Edit {
    pub fn apply(&self, form: &mut Form) {
        match (self, form) {
            (Self::Accept(state) | Self::Reject(state), Form::Automaton(automaton)) => {
                automaton.states[state.index()].accepting = matches!(self, Self::Accept(_))
            }
            (Self::AddState(_), Form::Automaton(automaton)) => {
                _ = automaton.add_state(automaton.unused_name("new"), false)
            }
            (Self::Start(state), Form::Automaton(automaton)) => automaton.starts = vec![*state],
            (Self::Move { from, label, old, new }, Form::Automaton(automaton)) => {
                automaton.moves.retain(|step| (step.from, &step.label, Some(step.to)) != (*from, label, *old));
                automaton.moves.extend(new.map(|to| Move { from: *from, label: label.clone(), to, span: Span::NONE }));
            }
            (Self::Rule(edit), Form::Grammar(grammar)) => edit.apply(grammar),
            (Self::Part { whole, .. }, Form::Regex(regex)) => *regex = whole.clone(),
            _ => unreachable!("an edit is applied to the form that it was found for"),
        }
    }
}

pub fn edited(form: &Form, edits: &[Edit]) -> Form {
    let mut form = form.clone();
    edits.iter().for_each(|edit| edit.apply(&mut form));
    form
}

#[derive(Clone, Debug)]
pub struct Repair {
    pub edits: Vec<Edit>,
    /// Whether every smaller set of edits was ruled out.
    pub smallest: bool,
    /// Where the repaired answer is not proved right, the length up to which it was checked.
    pub checked_up_to: Option<usize>,
}

/// A further test that a repaired answer must pass.
pub type Fits<'a> = &'a dyn Fn(&Form, &mut Budget) -> Result<bool, OverBudget>;

/// What a repaired answer must be.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    /// A minimal DFA.
    pub target: &'a Dfa,
    pub alphabet: &'a Alphabet,
    pub most_edits: usize,
    /// These four spare the search what `fits` would refuse anyway.
    pub deterministic: bool,
    pub complete: bool,
    pub epsilon_free: bool,
    pub side: Option<Side>,
    pub fits: Option<Fits<'a>>,
}

impl<'a> Goal<'a> {
    /// The language, in any form.
    pub fn new(target: &'a Dfa, alphabet: &'a Alphabet) -> Self {
        Self {
            target,
            alphabet,
            most_edits: MOST_EDITS,
            deterministic: false,
            complete: false,
            epsilon_free: false,
            side: None,
            fits: None,
        }
    }

    fn is_fit(&self, form: &Form, edits: &[Edit], budget: &mut Budget) -> Result<bool, OverBudget> {
        let Some(fits) = self.fits else { return Ok(true) };
        budget.spend(2000)?;
        fits(&edited(form, edits), budget)
    }

    /// The first word that `form` misjudges, and whether it is to be accepted.
    fn misjudged(&self, form: Form, budget: &mut Budget) -> Result<Option<(Word, bool)>, OverBudget> {
        budget.spend(1000)?;
        let compiled = Compiled::new(&Language { alphabet: self.alphabet.clone(), form }, budget)?;
        let word = match compiled.canonical() {
            Some(dfa) if dfa == self.target => None,
            _ => first_difference(self.target, &compiled, self.alphabet.len(), budget)?,
        };
        let accepts = |word: &Word| {
            word.iter().try_fold(Dfa::START, |state, symbol| self.target.row(state).get(symbol.index()).copied())
        };
        Ok(word.map(|word| (word.clone(), accepts(&word).is_some_and(|state| self.target.accepts(state)))))
    }
}

/// `None` if there is no repair within the goal's edits, or none was found within the budget.
pub fn repair(form: &Form, goal: Goal<'_>, budget: &mut Budget) -> Option<Repair> {
    let deepen = |most: usize, budget: &mut Budget, search: &mut SearchTo<'_>| {
        (1..=most).find_map(|edits| search(edits, budget).transpose()).transpose()
    };
    let by_edges = |most: usize, budget: &mut Budget| {
        // A grammar with no variable beside a terminal is linear on both sides, and can become either.
        let sides =
            if matches!(form, Form::Grammar(_)) { vec![Some(Side::Right), Some(Side::Left)] } else { vec![None] };
        let mut searches: Vec<_> = sides.into_iter().filter_map(|side| edges::Search::new(form, side, goal)).collect();
        searches.first().ok_or(OverBudget)?;
        let mut run = |edits: usize, budget: &mut Budget| {
            searches.iter_mut().find_map(|search| search.run(edits, budget).transpose()).transpose()
        };
        deepen(most, budget, &mut |edits, budget| {
            budget.share(if edits < MOST_EDITS { u64::MAX } else { steps::WIDEST_REPAIR }, |budget| run(edits, budget))
        })
    };
    let repair = match form {
        Form::Automaton(automaton) if automaton.is_deterministic() => {
            let mut search = dfa::Search::new(form, automaton, goal, budget).ok()?;
            let kept_deterministic = budget.part(steps::DETERMINISTIC_REPAIR, |budget| {
                deepen(goal.most_edits, budget, &mut |edits, budget| search.run(edits, budget))
            });
            let best = kept_deterministic.clone().ok().flatten();
            // Where an NFA would do, one may be nearer. Three edits are tried only on a DFA as a DFA.
            let most = best.as_ref().map_or(goal.most_edits.min(MOST_EDITS - 1), |edits| edits.len() - 1);
            let nearer = if goal.deterministic || most == 0 { Ok(None) } else { by_edges(most, budget) };
            let smallest = nearer.is_ok() && (kept_deterministic.is_ok() || !goal.deterministic);
            Repair { edits: nearer.ok().flatten().or(best)?, smallest, checked_up_to: None }
        }
        Form::Grammar(grammar)
            if !goal.side.map_or(form.kind() != crate::model::Kind::Cfg, |side| grammar.is_linear(side)) =>
        {
            let mut check = |candidate: &crate::model::Grammar, budget: &mut Budget| {
                let candidate = Form::Grammar(candidate.clone());
                Ok(match budget.share(steps::CHANGED_RULE, |budget| goal.misjudged(candidate.clone(), budget)) {
                    Ok(Some((word, wanted))) => Check::Misjudges(word, wanted),
                    Ok(None) if goal.is_fit(&candidate, &[], budget)? => Check::Passes,
                    _ => Check::Fails,
                })
            };
            let edit =
                crate::context_free::repair::repair(grammar, goal.alphabet.declared(), &mut check, budget).ok()??;
            Repair { edits: vec![Edit::Rule(edit)], smallest: true, checked_up_to: None }
        }
        Form::Automaton(_) | Form::Grammar(_) => {
            Repair { edits: by_edges(goal.most_edits, budget).ok()??, smallest: true, checked_up_to: None }
        }
        Form::Regex(regex) => {
            let mut search = regex::Search::new(regex, goal)?;
            Repair {
                edits: deepen(goal.most_edits.min(2), budget, &mut |edits, budget| search.run(edits, budget))
                    .ok()??,
                smallest: true,
                checked_up_to: None,
            }
        }
        Form::Description(_) | Form::Pushdown(_) => return None,
    };
    let verified = goal.misjudged(edited(form, &repair.edits), budget).ok()?;
    assert!(verified.is_none(), "a repair did not survive its verification");
    Some(repair)
}
