//! Partial credit where a language is not known to be regular: from its short words, or from one changed rule.

use super::measures::{Share, agreement, closeness, percent, without_padding};
use crate::context_free::useful;
use crate::model::{Dfa, Form, Language};
use crate::questions::language::feedback::allowance;
use crate::questions::language::feedback::context_free::{mend, other_convention, outline, outline_length};
use crate::questions::language::feedback::diagnosis::Diagnosis;
use crate::questions::language::question::Partial;
use crate::questions::language::reference::Reference;
use crate::regular::discrepancy::{Discrepancy, Tally};

/// The size that is assumed of a reference that has no rules, moves or DFA to count.
const UNKNOWN_SIZE: usize = 2;

/// `None` if even the short words are too many to count.
pub fn share(diagnosis: &Diagnosis<'_>, reference: &Reference, weights: &Partial) -> Option<Share> {
    let answer = diagnosis.answer();
    let length = outline_length(&answer.alphabet);
    let tallies = tallies(reference, diagnosis.outline()?, length)?;
    if tallies.iter().all(accepts_none) {
        return Some(Share::nothing(format!("the answer accepts no word of up to {length} symbols")));
    }
    if tallies.iter().all(accepts_all) {
        return Some(Share::nothing(format!("the answer accepts every word of up to {length} symbols")));
    }

    let agreement = agreement(&tallies);
    let reason = format!(
        "the answer agrees with the language by {}, counting words of up to {length} symbols",
        percent(agreement)
    );
    let by_words = Share::new(weights.words * agreement, reason);

    // Only a PDA has another convention, and only a grammar is mended, so at most one of these applies.
    if weights.misread >= by_words.fraction && other_convention(diagnosis.task, answer).is_some() {
        return Some(Share::new(weights.misread, "the PDA passes under the other convention of acceptance"));
    }
    let by_repair = weights.repair * closeness(1, size(reference));
    if by_repair > by_words.fraction {
        let unpadded = Language { alphabet: answer.alphabet.clone(), form: without_padding(&answer.form) };
        if mend(diagnosis.task, reference, &unpadded).is_some() {
            return Some(Share::new(by_repair, "the answer is one rule from one that passes"));
        }
    }
    Some(by_words)
}

/// How the answer fares on the words of each length up to `longest`.
fn tallies(reference: &Reference, answer_outline: &Dfa, longest: usize) -> Option<Vec<Tally>> {
    let mut budget = allowance();
    let reference_outline = outline(&reference.compiled, &reference.language.alphabet, &mut budget)?;
    let discrepancy = Discrepancy::new(&reference_outline, answer_outline, &mut budget).ok()?;
    let tallies: Result<Vec<Tally>, _> = discrepancy.tallies(longest, &mut budget).collect();
    tallies.ok()
}

fn accepts_none(tally: &Tally) -> bool {
    tally.missing == tally.accepted && tally.extra() == 0
}

/// Foreign words can make the extra ones more than there are to reject.
fn accepts_all(tally: &Tally) -> bool {
    tally.missing == 0 && tally.extra() >= tally.rejected
}

/// How many rules, moves or states the reference has.
fn size(reference: &Reference) -> usize {
    let size = match &reference.language.form {
        Form::Grammar(grammar) => useful::trimmed(grammar).rules.len(),
        Form::Pushdown(pda) => pda.changes.len(),
        Form::Automaton(_) | Form::Regex(_) | Form::Description(_) => {
            reference.compiled.canonical().map_or(UNKNOWN_SIZE, Dfa::len)
        }
    };
    size.max(1)
}
