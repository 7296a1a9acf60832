//! Partial credit for a wrong regular language: the best of what its words, a misreading and a repair give.

use super::measures::{Share, agreement, closeness, percent, without_padding};
use crate::language::construct::route::numbered;
use crate::language::repair::{Goal, MOST_EDITS, repair};
use crate::model::phrase::count;
use crate::model::{Alphabet, Budget, Dfa, Form, steps};
use crate::questions::language::feedback::allowance;
use crate::questions::language::feedback::hints::Case;
use crate::questions::language::question::Partial;
use crate::regular::discrepancy::Tally;

/// Words are counted up to this length, or to twice the reference's states if that is more.
const LEAST_COUNTED_LENGTH: usize = 12;
/// Beyond this many edits, the search for anything but a DFA may be cut short at a point that depends on order.
const MOST_EXACT_EDITS: usize = 2;

pub fn share(case: &Case<'_>, weights: &Partial) -> Share {
    if accepts_everything(case.answer_dfa, case.reference_dfa.symbols()) {
        return Share::nothing("the answer accepts every word");
    }
    if case.answer_dfa.accepts_nothing() {
        return Share::nothing("the answer accepts no word");
    }

    let mut best = by_words(case, weights);
    if weights.misread > best.fraction && case.misreading().is_some() {
        best = Share::new(weights.misread, "the answer is right for a misreading of the prompt");
    }
    // Each search goes only as deep as could still raise the score.
    if let Some(better) = by_repair(case, weights, best.fraction) {
        best = better;
    }
    if let Some(better) = by_slips(case, weights, best.fraction) {
        best = better;
    }

    if best.fraction > 0.0 { best } else { Share::nothing("the answer is not near a right one") }
}

/// Whether it accepts every word over the first `symbols` symbols, which leaves out any foreign ones.
fn accepts_everything(dfa: &Dfa, symbols: usize) -> bool {
    let stays_accepting = |state| dfa.row(state)[..symbols].iter().all(|&to| dfa.accepts(to));
    dfa.accepts(Dfa::START) && dfa.ids().filter(|&state| dfa.accepts(state)).all(stays_accepting)
}

fn by_words(case: &Case<'_>, weights: &Partial) -> Share {
    let longest = LEAST_COUNTED_LENGTH.max(2 * case.reference_dfa.len());
    let mut budget = allowance();
    let tallies: Result<Vec<Tally>, _> = case.discrepancy.tallies(longest, &mut budget).collect();
    let agreement = agreement(&tallies.unwrap_or_default());
    let reason =
        format!("the answer agrees with the language by {}, counting words of each length", percent(agreement));
    Share::new(weights.words * agreement, reason)
}

/// From the edits that would mend the answer, if that gives more than `to_beat`.
fn by_repair(case: &Case<'_>, weights: &Partial, to_beat: f64) -> Option<Share> {
    let size = case.reference_dfa.len();
    let most_edits = most_worthwhile_edits(weights.repair, size, to_beat)?;
    let answer = without_padding(&case.answer.form);
    let edits = distance(&answer, case.reference_dfa, &case.answer.alphabet, most_edits)?;

    let reason = format!("the answer is {} from a right one", count(edits, "edit"));
    Some(Share::new(weights.repair * closeness(edits, size), reason))
}

/// From the edits that would spoil a right automaton into the answer, if that gives more than `to_beat`.
///
/// One slip can cut states off. They earn nothing as padding, so the slip is found from the other side.
fn by_slips(case: &Case<'_>, weights: &Partial, to_beat: f64) -> Option<Share> {
    let size = case.reference_dfa.len();
    if case.answer_dfa.len() > size + MOST_EDITS {
        return None;
    }
    let kept = (case.answer_dfa.live_states() as f64 / case.reference_dfa.live_states() as f64).min(1.0);
    let most_edits = most_worthwhile_edits(weights.repair * kept, size, to_beat)?;
    let right = Form::Automaton(numbered(case.reference_dfa).trimmed());
    let edits = distance(&right, case.answer_dfa, &case.answer.alphabet, most_edits)?;

    let mut reason = format!("{} in a right automaton would give this language", count(edits, "slip"));
    if kept < 1.0 {
        reason += ", and leave only part of it in use";
    }
    Some(Share::new(weights.repair * kept * closeness(edits, size), reason))
}

/// The most edits after which more than `to_beat` is left of `weight`; `None` if even one is too many.
fn most_worthwhile_edits(weight: f64, size: usize, to_beat: f64) -> Option<usize> {
    (1..=MOST_EDITS).rfind(|&edits| weight * closeness(edits, size) > to_beat)
}

/// The fewest edits that give `from` the language of `to`.
fn distance(from: &Form, to: &Dfa, alphabet: &Alphabet, most_edits: usize) -> Option<usize> {
    let deterministic = matches!(from, Form::Automaton(automaton) if automaton.is_deterministic());
    let most_edits = if deterministic { most_edits } else { most_edits.min(MOST_EXACT_EDITS) };
    let goal = Goal { deterministic, most_edits, ..Goal::new(to, alphabet) };
    let found = repair(from, goal, &mut Budget::new(steps::REPAIR))?;
    Some(found.edits.len())
}
