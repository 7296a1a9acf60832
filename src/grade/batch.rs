//! Grades a class in parallel, each answer on its own.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Once};

use rayon::prelude::*;

use super::judge::judge;
use super::{Finding, Outcome, Results, Verdict};
use crate::course::Exercise;
use crate::course::class::{Answer, Class, Student};
use crate::model::{Code, Diagnostic, Limits, phrase};

/// Enough for the deepest nesting that a course can allow.
const STACK_BYTES: usize = 16 << 20;

/// A pool whose threads have room for that. With no `jobs`, it has a thread for each core.
pub fn pool(jobs: Option<usize>) -> Result<rayon::ThreadPool, Diagnostic> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.unwrap_or(0)).stack_size(STACK_BYTES).build();
    pool.map_err(|error| {
        Diagnostic::error(Code::Usage, format!("cannot start the threads: {error}")).help("try a smaller `--jobs`")
    })
}

/// `progress` is called once for each result.
pub fn grade_class(class: Class, exercises: &[Exercise], limits: &Limits, progress: &(dyn Fn() + Sync)) -> Results {
    let mut work = Vec::with_capacity(class.submissions.len() * exercises.len());
    for submission in class.submissions {
        let student = Arc::new(submission.student);
        work.extend(
            submission
                .answers
                .into_iter()
                .zip(exercises)
                .map(|(answer, exercise)| (Arc::clone(&student), exercise, answer)),
        );
    }
    let grade = |(student, exercise, answer)| {
        let outcome = grade_answer(student, exercise, answer, limits);
        progress();
        outcome
    };
    // Small pieces, so that one slow answer does not hold up those after it.
    Results::new(work.into_par_iter().with_max_len(16).map(grade).collect(), class.unmatched, class.warnings)
}

pub fn grade_answer(student: Arc<Student>, exercise: &Exercise, answer: Answer, limits: &Limits) -> Outcome {
    let mut finding = match &answer.entry {
        None => Finding::new(Verdict::Missing, Vec::new()),
        Some(entry) => isolated(|| match entry.read(limits) {
            Ok(decoded) => judge(exercise, &decoded, exercise.feedback, limits),
            Err(error) => Finding::new(Verdict::Invalid, vec![error]),
        }),
    };
    finding.diagnostics.extend(answer.notes);
    let score = match finding.verdict {
        Verdict::Undecided => None,
        Verdict::Correct => Some(exercise.points),
        Verdict::LikelyCorrect => Some((exercise.points * exercise.likely_correct * 1e6).round() / 1e6),
        _ => Some(finding.earned),
    };
    Outcome {
        student,
        exercise: exercise.id.clone(),
        file: answer.entry.as_ref().map(|entry| entry.path.clone()),
        entry: answer.entry,
        overruled: None,
        score,
        points: exercise.points,
        finding,
    }
}

thread_local! {
    static ISOLATING: Cell<bool> = const { Cell::new(false) };
}

/// Turns a panic in `work` into an undecided result.
pub fn isolated(work: impl FnOnce() -> Finding) -> Finding {
    // The usual report would put a student's text on the terminal unescaped, in no fixed order.
    static QUIET: Once = Once::new();
    QUIET.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !ISOLATING.get() {
                usual(info)
            }
        }));
    });
    ISOLATING.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    ISOLATING.set(false);
    result.unwrap_or_else(|panic| {
        let cause = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied())
            .unwrap_or("no cause given");
        let error = Diagnostic::error(
            Code::InternalError,
            format!("Nerode failed on this answer ({})", phrase::clip(cause, 200)),
        )
        .help(
            "this is a fault in Nerode, not in the answer, which a person should grade; please report it with the file",
        );
        Finding::new(Verdict::Undecided, vec![error])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_that_answers_undecided_result_and_no_one_elses() {
        let findings: Vec<Finding> = (0..40)
            .into_par_iter()
            .map(|answer| {
                isolated(|| {
                    assert!(answer != 7, "planted");
                    Finding::new(Verdict::Correct, Vec::new())
                })
            })
            .collect();
        let failed: Vec<usize> = (0..40).filter(|&at| findings[at].verdict != Verdict::Correct).collect();
        assert_eq!(failed, [7]);
        assert_eq!(findings[7].verdict, Verdict::Undecided);
        assert_eq!(findings[7].diagnostics[0].message, "Nerode failed on this answer (planted)");
    }
}
