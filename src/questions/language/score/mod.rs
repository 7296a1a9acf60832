//! What an answer that is not right has earned. `docs/feedback.md` gives the formula.
//!
//! A score depends only on the answer's language, on its useful parts up to names and order, and
//! on its form; never on the feedback level.

mod context_free;
pub mod copied;
mod measures;
mod regular;

use super::feedback::allowance;
use super::feedback::diagnosis::{Diagnosis, Footing};
use super::question::{LanguageQuestion, Partial};
use super::verdict::method::unchanged;
use crate::exercise::{Finding, Verdict};
use crate::model::{Code, Diagnostic, Doubt, OverBudget};
use measures::Share;

pub fn award(finding: &mut Finding, question: &LanguageQuestion, diagnosis: &Diagnosis<'_>) {
    if let Some(mistake) = diagnosis.mistake()
        && let Some(score) = mistake.score
    {
        finding.earned = score;
        finding.score_reason = Some("The instructor has set this score for this particular mistake.".to_owned());
        return;
    }

    let Some(weights) = &question.partial else { return };
    let mut scorer = Scorer { question, weights, diagnosis, doubts: &mut finding.review };
    let share = match finding.verdict {
        Verdict::WrongForm => scorer.wrong_form(),
        Verdict::Incorrect => scorer.wrong_language(),
        _ => return,
    };
    finding.earned = share.points(question.points, weights.round);
    // Rounding must not make a wrong answer look right.
    let percent = (100.0 * share.fraction).min(99.0);
    finding.score_reason = Some(format!("{percent:.0}% of the points: {}.", share.reason));
}

struct Scorer<'a> {
    question: &'a LanguageQuestion,
    weights: &'a Partial,
    diagnosis: &'a Diagnosis<'a>,
    doubts: &'a mut Vec<Doubt>,
}

impl Scorer<'_> {
    fn wrong_form(&mut self) -> Share {
        // The given always has the right language, so the answer earns nothing until it is known to be more.
        let is_the_given = unchanged::is_the_given(self.question, self.diagnosis.answer(), &mut allowance());
        if or_doubt(is_the_given, "is the given", self.doubts) != Some(false) {
            return Share::nothing("this is the given, unchanged");
        }
        let reason = match self.diagnosis.decision.checked_up_to {
            Some(_) => "no misjudged word was found, but the form is wrong",
            None => "the language is right, but the form is not",
        };
        Share::new(self.weights.wrong_form, reason)
    }

    /// What the measures give, less what was not earned.
    fn wrong_language(&mut self) -> Share {
        if self.only_lists_words() {
            return Share::nothing("the answer only lists words, such as the published examples");
        }
        let Some(measured) = self.measure() else {
            return Share::nothing("the answer is too large to measure");
        };
        if measured.fraction <= 0.0 {
            return measured;
        }

        // The given earns nothing, so neither does spoiling it.
        let is_ill_formed = self.is_ill_formed();
        let could_be_the_given = is_ill_formed || unchanged::asks_only_for_a_change(self.question);
        if could_be_the_given && self.is_the_given_spoilt() {
            return Share::nothing("this is the given, hardly changed");
        }

        // A wrong language must not earn more for skipping the form than the right one would.
        if is_ill_formed {
            let reason = format!("{}; it is also not in the form asked for", measured.reason);
            return Share::new(measured.fraction * self.weights.wrong_form, reason);
        }
        measured
    }

    fn measure(&self) -> Option<Share> {
        match self.diagnosis.footing {
            Footing::Regular { .. } => Some(regular::share(&self.diagnosis.case()?, self.weights)),
            Footing::ContextFree { reference } => context_free::share(self.diagnosis, reference, self.weights),
            Footing::None => None,
        }
    }

    fn is_ill_formed(&self) -> bool {
        let faults = &self.diagnosis.decision.diagnostics;
        if !faults.iter().all(may_come_of_a_slip) {
            return true;
        }
        // A method is checked only on a right language. Of a wrong one, a repair that follows it is the evidence.
        let is_unproven = self.question.method().is_some() || !faults.is_empty();
        is_unproven && self.diagnosis.repair().is_none()
    }

    fn only_lists_words(&mut self) -> bool {
        let Some(compiled) = &self.diagnosis.decision.compiled else { return false };
        let answer = self.diagnosis.answer();
        let check =
            copied::repeats_examples(self.question, &answer.form, compiled, answer.alphabet.len(), &mut allowance());
        or_doubt(check, "only lists words", self.doubts) == Some(true)
    }

    fn is_the_given_spoilt(&mut self) -> bool {
        let check = unchanged::is_the_given_spoilt(self.question, self.diagnosis.answer(), &mut allowance());
        or_doubt(check, "is the given, hardly changed", self.doubts) == Some(true)
    }
}

/// One wrong move can cut states off or make two of them equivalent, and mending it mends that too.
fn may_come_of_a_slip(fault: &Diagnostic) -> bool {
    matches!(fault.code, Code::NotMinimal | Code::Useless)
}

/// The result of a check that the score rests on. If its steps ran out, the score is for a person to confirm.
fn or_doubt(check: Result<bool, OverBudget>, claim: &str, doubts: &mut Vec<Doubt>) -> Option<bool> {
    if check.is_err() {
        let message = format!("the steps ran out before it was known whether the answer {claim}");
        doubts.push(Doubt::new(Code::OverBudget, message));
    }
    check.ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_check_that_runs_out_of_steps_puts_the_score_in_doubt() {
        let mut review = Vec::new();
        assert_eq!(or_doubt(Ok(false), "is the given", &mut review), Some(false));
        assert!(review.is_empty());
        assert_eq!(or_doubt(Err(OverBudget), "is the given", &mut review), None);
        assert_eq!(review.len(), 1);
        assert_eq!(review[0].code(), "over-budget");
    }
}
