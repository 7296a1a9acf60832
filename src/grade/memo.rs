//! Lets students who typed the very same answer share the work of judging it.
//!
//! Invariant: a finding depends only on the exercise and the text, so sharing changes no result.
//! A shared one is made without a file's name, so that it holds nothing of whoever came first.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::exercise::{Exercise, Finding};
use crate::model::Limits;
use crate::syntax::text::decode::Decoded;

/// Longer texts are drawings, whose coordinates make nearly every one different.
const LONGEST_TEXT: usize = 1500;
/// Where an answer costs much more to judge than to keep, even a drawing is worth it.
const LONGEST_DEAR_TEXT: usize = 16_000;
/// This bounds memory. A common answer turns up long before so many others have.
const MOST_TEXTS: usize = 1000;

/// Whoever comes first with a text fills it, and the others wait.
type Slot = Arc<OnceLock<Finding>>;

/// The findings so far for one exercise.
pub struct Memo<'a> {
    pub exercise: &'a Exercise,
    pub limits: &'a Limits,
    findings: Mutex<HashMap<String, Slot>>,
}

impl<'a> Memo<'a> {
    pub fn new(exercise: &'a Exercise, limits: &'a Limits) -> Self {
        Self { exercise, limits, findings: Mutex::default() }
    }

    /// What [`Exercise::judge`] finds, at the exercise's own level.
    pub fn judge(&self, mut answer: Decoded) -> Finding {
        let Some(slot) = self.slot(&answer) else { return self.judge_afresh(&answer) };
        let name = std::mem::take(&mut answer.source.name);
        // Judging starts no parallel work, so a thread that waits here is not one that is waited for.
        let mut finding = slot.get_or_init(|| self.judge_afresh(&answer)).clone();
        finding.name_file(&name);
        finding
    }

    fn judge_afresh(&self, answer: &Decoded) -> Finding {
        self.exercise.judge(answer, self.exercise.feedback, self.limits)
    }

    /// `None` if the answer is not worth keeping.
    fn slot(&self, answer: &Decoded) -> Option<Slot> {
        let text = &answer.source.text;
        let longest = if self.exercise.question.is_dear_to_judge() { LONGEST_DEAR_TEXT } else { LONGEST_TEXT };
        // A warning about the encoding belongs to one file, not to all that have this text.
        if text.len() > longest || answer.warning.is_some() {
            return None;
        }

        let mut findings = self.findings.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(slot) = findings.get(text) {
            return Some(Arc::clone(slot));
        }
        if findings.len() == MOST_TEXTS {
            return None;
        }
        let slot = Slot::default();
        findings.insert(text.clone(), Arc::clone(&slot));
        Some(slot)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::text::decode::decode;
    use crate::syntax::write;
    use crate::testing::*;

    #[test]
    fn long_texts_are_kept_only_where_judging_is_dear() {
        let limits = Limits::default();
        let kept = ["S -> aS | ε", "S -> aSb | ε"].map(|grammar| {
            let exercise = exercise(&format!("alphabet = ['a', 'b']\nreference.grammar = '{grammar}'"));
            let memo = Memo::new(&exercise, &limits);
            memo.judge(decode(format!("S -> ε # {}", "x".repeat(LONGEST_TEXT)).into(), "q").unwrap());
            memo.findings.into_inner().unwrap().len()
        });
        assert_eq!(kept, [0, 1]);
    }

    #[test]
    fn a_shared_finding_is_the_one_that_each_student_would_get_alone() {
        let exercise = exercise("alphabet = ['a', 'b']\nfeedback = 'solution'\nreference.regex = '(a|b)*a'");
        let (limits, mut diffs) = (Limits::default(), Vec::new());
        let memo = Memo::new(&exercise, &limits);
        let mut texts = vec![b"(a|".to_vec(), b"a*c".to_vec(), b"(a|b)*a # \xE9t\xE9".to_vec()];
        for_seeds(25, |rng| {
            let language = random_language(rng, &alphabet("a b"));
            texts.extend(
                [write::text(&language), write::jff::file(&language, &[]).ok()].into_iter().flatten().map(Vec::from),
            );
        });
        for name in ["s01/q.txt", "s02/q (1).jff"] {
            for text in &texts {
                let decoded = decode(text.clone(), name).unwrap();
                let alone = exercise.judge(&decoded, exercise.feedback, &limits);
                assert_eq!(format!("{:?}", memo.judge(decoded)), format!("{alone:?}"));
                diffs.extend(alone.repair.map(|repair| repair.diff));
            }
        }
        assert!(
            ["--- s02/q (1).jff\n", "--- s02/q (1).jff (as text)\n"]
                .iter()
                .all(|header| diffs.iter().any(|diff| diff.starts_with(header)))
        );
        assert!((texts.len() / 2..texts.len()).contains(&memo.findings.lock().unwrap().len()));
    }
}
