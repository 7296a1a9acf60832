//! Scores. `docs/feedback.md` gives the formula.
//!
//! A score depends only on the answer's language, on its useful parts up to names and order, and
//! on its form; never on the feedback level.

use super::hints::Case;
use super::repair::REPAIR_STEPS;
use crate::context_free::useful;
use crate::course::Partial;
use crate::model::phrase::count;
use crate::model::{Budget, Dfa, Form, Node, Regex};
use crate::regular::construct::route::numbered;
use crate::regular::discrepancy::Tally;
use crate::regular::repair::{Goal, MOST_EDITS, repair};

/// A share of the points, and the clause that explains it.
pub struct Share {
    pub share: f64,
    pub reason: String,
}

impl Share {
    pub fn new(share: f64, reason: impl Into<String>) -> Self {
        Self { share, reason: reason.into() }
    }

    /// The points, rounded to a multiple of `step`, and always short of full marks.
    pub fn points(&self, points: f64, step: f64) -> f64 {
        let steps = (self.share * points / step + 1e-9).round().min(((points / step) - 1e-9).ceil() - 1.0).max(0.0);
        (steps * step * 1e6).round() / 1e6
    }
}

/// What `edits` leave of the credit where the reference has `states` states. In a small exercise
/// everything is a few edits from everything else, so each edit costs more than the one before.
pub fn closeness(edits: usize, states: usize) -> f64 {
    (1.0 - (edits * (edits + 1)) as f64 / (2 * states) as f64).max(0.0)
}

/// The best of the three measures.
pub fn of_wrong_language(case: &Case<'_>, weights: &Partial, budget: &mut Budget) -> Share {
    let declared = case.target.symbols();
    let accepts_all = case.own.ids().all(|state| {
        !case.own.accepts(state) || case.own.row(state)[..declared].iter().all(|&to| case.own.accepts(to))
    }) && case.own.accepts(Dfa::START);
    if accepts_all || case.own.ids().all(|state| !case.own.accepts(state)) {
        return Share::new(0.0, format!("the answer accepts {}", if accepts_all { "every word" } else { "no word" }));
    }
    let tallies: Result<Vec<Tally>, _> = case.discrepancy.tallies((2 * case.target.len()).max(12), budget).collect();
    let agreement = agreement(&tallies.unwrap_or_default());
    let mut best = Share::new(
        weights.words * agreement,
        format!(
            "the answer agrees with the language by {:.0}%, counting words of each length",
            (100.0 * agreement).floor()
        ),
    );
    let consider = |best: &mut Share, share: Share| {
        if share.share > best.share {
            *best = share
        }
    };
    if case.misreading().is_some() {
        consider(&mut best, Share::new(weights.misread, "the answer is right for a misreading of the prompt"));
    }
    // Each search goes only as deep as could still raise the score.
    let (states, live) = (case.target.len(), |dfa: &Dfa| (dfa.len() - usize::from(dfa.trap().is_some())) as f64);
    let worthwhile = |best: &Share, scale: f64| {
        (1..=MOST_EDITS).take_while(|&edits| scale * closeness(edits, states) > best.share).count()
    };
    let distance = |from: &Form, to: &Dfa, most_edits: usize| {
        let deterministic = matches!(from, Form::Automaton(automaton) if automaton.is_deterministic());
        // Beyond two edits the other searches may be cut short, at a point that depends on order.
        let goal = Goal {
            deterministic,
            most_edits: most_edits.min(if deterministic { MOST_EDITS } else { 2 }),
            ..Goal::new(to, &case.answer.alphabet)
        };
        (most_edits > 0)
            .then(|| repair(from, goal, &mut Budget::new(REPAIR_STEPS)))
            .flatten()
            .map(|found| found.edits.len())
    };
    if let Some(edits) = distance(&without_padding(&case.answer.form), case.target, worthwhile(&best, weights.repair)) {
        consider(
            &mut best,
            Share::new(
                weights.repair * closeness(edits, states),
                format!("the answer is {} from a right one", count(edits, "edit")),
            ),
        );
    }
    // One slip can cut states off. They earn nothing as padding, so the slip is found from the other side.
    let kept = (live(case.own) / live(case.target)).min(1.0);
    let most = if case.own.len() <= states + MOST_EDITS { worthwhile(&best, weights.repair * kept) } else { 0 };
    if let Some(edits) =
        (most > 0).then(|| distance(&Form::Automaton(numbered(case.target).trimmed()), case.own, most)).flatten()
    {
        let part = if kept < 1.0 { ", and leave only part of it in use" } else { "" };
        consider(
            &mut best,
            Share::new(
                weights.repair * kept * closeness(edits, states),
                format!("{} in a right automaton would give this language{part}", count(edits, "slip")),
            ),
        );
    }
    if best.share > 0.0 { best } else { Share::new(0.0, "the answer is not near a right one") }
}

/// One less the misjudged share of the words, averaged over lengths.
///
/// The share is of the accepted or the rejected words, whichever are fewer, so that guessing the
/// commoner verdict earns nothing. A length with no word to accept counts only if it has an error.
pub fn agreement(tallies: &[Tally]) -> f64 {
    let counted = tallies.iter().filter(|tally| tally.accepted > 0 || tally.misjudged > 0);
    let errors: Vec<f64> = counted
        .map(|tally| (tally.misjudged as f64 / tally.accepted.min(tally.rejected).max(1) as f64).min(1.0))
        .collect();
    if errors.is_empty() { 0.0 } else { 1.0 - errors.iter().sum::<f64>() / errors.len() as f64 }
}

/// The answer without the parts that serve no word, in which a right answer could be hidden.
pub fn without_padding(form: &Form) -> Form {
    fn pruned(regex: &Regex) -> Regex {
        let mut parts: Vec<Regex> = regex.children().iter().map(pruned).collect();
        let has_empty = parts.iter().any(|part| part.node == Node::Empty);
        match regex.node {
            Node::Union(_) => Regex::union(parts.into_iter().filter(|part| part.node != Node::Empty).collect()),
            Node::Repeat { min, max, .. } if max == Some(0) || (has_empty && min == 0) => Node::Epsilon.into(),
            _ if has_empty => Node::Empty.into(),
            Node::Concat(_) => Regex::concat(parts),
            Node::Repeat { min, max, .. } => parts.remove(0).repeat(min, max),
            _ => regex.clone(),
        }
    }
    match form {
        Form::Automaton(automaton) => Form::Automaton(automaton.trimmed()),
        Form::Grammar(grammar) => Form::Grammar(useful::trimmed(grammar)),
        Form::Regex(regex) => Form::Regex(pruned(regex)),
        Form::Description(_) | Form::Pushdown(_) => form.clone(),
    }
}
