//! Grades a class in parallel. No answer can affect the result of another.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Once};

use rayon::prelude::*;

use super::memo::Memo;
use super::provenance::{Provenance, Strays};
use super::{Finding, Outcome, Results, Verdict};
use crate::course::Exercise;
use crate::course::class::{Answer, Class, Entry, Student, Submission, Unmatched};
use crate::model::{Code, Diagnostic, Doubt, Limits, phrase};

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
    let (mut results, pieces) = grade_in_pieces(class, exercises, limits, progress, |outcomes| outcomes);
    results.results.reserve_exact(pieces.iter().map(Vec::len).sum());
    results.results.extend(pieces.into_iter().flatten());
    results
}

/// The results without their outcomes, and what `keep` made of each student's, in order.
///
/// Whatever `keep` drops is freed at once, while it is still in the cache.
pub fn grade_in_pieces<T: Send>(
    class: Class,
    exercises: &[Exercise],
    limits: &Limits,
    progress: &(dyn Fn() + Sync),
    keep: impl Fn(Vec<Outcome>) -> T + Sync,
) -> (Results, Vec<T>) {
    let memos: Vec<Memo<'_>> = exercises.iter().map(|exercise| Memo::new(exercise, limits)).collect();
    let strays = Strays::new(&class.unmatched);
    let of_student = |Submission { student, answers }| {
        let strays = strays.of(&student);
        let student = Arc::new(student);
        let grade = |(answer, memo)| {
            let outcome = graded(Arc::clone(&student), memo, answer, strays);
            progress();
            outcome
        };
        keep(answers.into_par_iter().zip(&memos).map(grade).collect())
    };
    // Small shares, so that one slow answer does not hold up those after it.
    let pieces = class.submissions.into_par_iter().with_max_len(1).map(of_student).collect();
    (Results::new(class.unmatched, class.warnings, class.layout), pieces)
}

pub fn grade_answer(student: Arc<Student>, exercise: &Exercise, answer: Answer, limits: &Limits) -> Outcome {
    graded(student, &Memo::new(exercise, limits), answer, &[])
}

fn judged(entry: &Entry, memo: &Memo<'_>) -> Finding {
    isolated(|| match entry.read(memo.limits) {
        Ok(decoded) => memo.judge(decoded),
        // A picture in a typed answer may well be right, so its zero must not reach a gradebook unseen.
        Err(error) if error.code == Code::Unsupported => {
            Finding { review: vec![Doubt::about(&error)], ..Finding::new(Verdict::Invalid, vec![error]) }
        }
        Err(error) => Finding::new(Verdict::Invalid, vec![error]),
    })
}

fn graded(student: Arc<Student>, memo: &Memo<'_>, answer: Answer, strays: &[&Unmatched]) -> Outcome {
    let exercise = memo.exercise;
    let mut finding = match &answer.entry {
        None => Finding::new(Verdict::Missing, Vec::new()),
        Some(entry) => judged(entry, memo),
    };
    // These doubts are this student's alone, so they are added to a finding only after it is shared.
    let provenance = Provenance {
        student: &student,
        exercise: &exercise.id,
        answer: &answer,
        strays,
        limits: memo.limits,
        is_untouched: &|starter| judged(starter, memo).verdict == Verdict::Missing,
    };
    finding.review.extend(provenance.doubts(finding.verdict));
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
