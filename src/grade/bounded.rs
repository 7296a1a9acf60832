//! Feedback where a language is not known to be regular. It claims no more than was checked.

use super::credit::{self, Share};
use super::judge::{Decision, Task, decide, scope};
use super::repair::REPAIR_STEPS;
use super::{Verdict, form};
use crate::context_free::compare::Scope;
use crate::context_free::repair::{Check, repair};
use crate::context_free::{slices, useful};
use crate::course::{Partial, Reference};
use crate::model::{Budget, Code, Dfa, Diagnostic, Form, Grammar, Language};
use crate::regular::compile::Compiled;
use crate::regular::discrepancy::Discrepancy;
use crate::regular::repair::{Edit, Repair};

/// What one look at a changed answer may spend. It is enough for the usual length, and for a proof.
const CHECK_STEPS: u64 = 10_000_000;

/// The minimal DFA of a language's short words, which stands in for a canonical form.
pub fn outline(compiled: &Compiled, language: &Language, budget: &mut Budget) -> Option<Dfa> {
    let length = Scope::usual_length(language.alphabet.declared());
    slices::bounded(compiled, &language.alphabet, length, budget).ok()?.canonical().cloned()
}

fn decide_changed(task: &Task<'_>, answer: &Language, form: Form, budget: &mut Budget) -> Decision {
    decide(task.target, task.exercise, Language { alphabet: answer.alphabet.clone(), form }, budget)
}

/// One changed rule after which the answer passes, and the length checked if that is not proved.
pub fn mend(task: &Task<'_>, reference: &Reference, answer: &Language, form: &Form) -> Option<Repair> {
    let Form::Grammar(grammar) = form else { return None };
    let (mut checked_up_to, mut full_checks) = (None, 0..4);
    let mut check = |candidate: &Grammar, budget: &mut Budget| {
        let changed = Language { alphabet: answer.alphabet.clone(), form: Form::Grammar(candidate.clone()) };
        let quick = Scope { words: 1, ..scope(task.exercise, &answer.alphabet) };
        if let Some((word, wanted)) =
            crate::context_free::compare::first_difference(&reference.compiled.grammar(), candidate, quick, budget)?
        {
            return Ok(Check::Misjudges(word, wanted));
        }
        if !task
            .exercise
            .map_or(Ok(true), |exercise| form::check(exercise, &changed, budget).map(|faults| faults.is_empty()))?
            || full_checks.next().is_none()
        {
            return Ok(Check::Fails);
        }
        let decision = decide_changed(task, answer, changed.form, &mut Budget::new(CHECK_STEPS));
        checked_up_to = decision.checked_up_to;
        Ok(if decision.verdict.passes() { Check::Passes } else { Check::Fails })
    };
    let edit = repair(grammar, answer.alphabet.declared(), &mut check, &mut Budget::new(2 * REPAIR_STEPS)).ok()??;
    Some(Repair { edits: vec![Edit::Rule(edit)], smallest: true, checked_up_to })
}

/// For a PDA that passes under the convention that was not asked for.
pub fn other_convention(task: &Task<'_>, answer: &Language) -> Option<Diagnostic> {
    let Form::Pushdown(pda) = &answer.form else { return None };
    let (asked, other) = (pda.acceptance, pda.acceptance.other());
    let decision = decide_changed(
        task,
        answer,
        Form::Pushdown(crate::model::Pushdown { acceptance: other, ..(**pda).clone() }.into()),
        &mut Budget::new(CHECK_STEPS),
    );
    let is = if decision.verdict == Verdict::Correct { "is right" } else { "looks right" };
    let message =
        format!("your PDA {is} if it accepts by {}, but here it is to accept by {}", other.phrase(), asked.phrase());
    decision.verdict.passes().then(|| Diagnostic::note(Code::OtherConvention, message))
}

/// Partial credit from the short words, and from a repair of one rule.
pub fn share(
    task: &Task<'_>,
    reference: &Reference,
    answer: &Language,
    own: &Dfa,
    weights: &Partial,
    budget: &mut Budget,
) -> Option<Share> {
    let length = Scope::usual_length(answer.alphabet.declared());
    let tallies = Discrepancy::new(&outline(&reference.compiled, &reference.language, budget)?, own, budget)
        .ok()?
        .tallies(length, budget)
        .collect::<Result<Vec<_>, _>>()
        .ok()?;
    let extra = |tally: &crate::regular::discrepancy::Tally| tally.misjudged - tally.missing;
    let (nothing, everything) = (
        tallies.iter().all(|tally| tally.missing == tally.accepted && extra(tally) == 0),
        tallies.iter().all(|tally| tally.missing == 0 && extra(tally) >= tally.rejected),
    );
    if nothing || everything {
        return Some(Share::new(
            0.0,
            format!("the answer accepts {} of up to {length} symbols", if nothing { "no word" } else { "every word" }),
        ));
    }
    let agreement = credit::agreement(&tallies);
    let by_words = Share::new(
        weights.words * agreement,
        format!(
            "the answer agrees with the language by {:.0}%, counting words of up to {length} symbols",
            (100.0 * agreement).floor()
        ),
    );
    let size = match &reference.language.form {
        Form::Grammar(grammar) => useful::trimmed(grammar).rules.len(),
        Form::Pushdown(pda) => pda.changes.len(),
        _ => reference.compiled.canonical().map_or(2, Dfa::len),
    };
    let by_edit =
        Share::new(weights.repair * credit::closeness(1, size.max(1)), "the answer is one rule from one that passes");
    let slip = other_convention(task, answer)
        .map(|_| Share::new(weights.misread, "the PDA passes under the other convention of acceptance"));
    let mended = (by_edit.share > by_words.share)
        .then(|| mend(task, reference, answer, &credit::without_padding(&answer.form)))
        .flatten()
        .map(|_| by_edit);
    [Some(by_words), slip, mended].into_iter().flatten().max_by(|left, right| left.share.total_cmp(&right.share))
}
