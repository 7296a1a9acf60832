//! Grades a class in parallel. No answer can affect the result of another.

use std::sync::Arc;

use rayon::prelude::*;

use super::isolation::isolated;
use super::memo::Memo;
use super::provenance::{Provenance, Strays};
use super::{Outcome, Results};
use crate::class::{Answer, Class, Entry, Student, Submission, Unmatched};
use crate::exercise::{Exercise, Finding, Verdict};
use crate::model::{Code, Diagnostic, Doubt, Limits};

/// Enough for the deepest nesting that a course can allow.
const STACK_BYTES: usize = 16 << 20;

/// A pool whose threads have room for that. With no `jobs`, it has a thread for each core.
pub fn pool(jobs: Option<usize>) -> Result<rayon::ThreadPool, Diagnostic> {
    let builder = rayon::ThreadPoolBuilder::new().num_threads(jobs.unwrap_or(0)).stack_size(STACK_BYTES);
    builder.build().map_err(|error| {
        Diagnostic::error(Code::Usage, format!("cannot start the threads: {error}")).help("try a smaller `--jobs`")
    })
}

/// `progress` is called once for each result.
pub fn grade_class(class: Class, exercises: &[Exercise], limits: &Limits, progress: &(dyn Fn() + Sync)) -> Results {
    let (mut results, by_student) = grade_in_pieces(class, exercises, limits, progress, |outcomes| outcomes);
    results.results.reserve_exact(by_student.len() * exercises.len());
    results.results.extend(by_student.into_iter().flatten());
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
    // One student to a task, so that a slow answer does not hold up those after it.
    let submissions = class.submissions.into_par_iter().with_max_len(1);
    let pieces = submissions.map(|submission| keep(grade_submission(submission, &memos, &strays, progress))).collect();
    (Results::new(class.unmatched, class.warnings, class.layout), pieces)
}

/// A submission has an answer for each exercise, in the order of `memos`.
fn grade_submission(
    submission: Submission,
    memos: &[Memo<'_>],
    strays: &Strays<'_>,
    progress: &(dyn Fn() + Sync),
) -> Vec<Outcome> {
    let strays = strays.of(&submission.student);
    let student = Arc::new(submission.student);
    let grade = |(answer, memo)| {
        let outcome = outcome(Arc::clone(&student), answer, memo, strays);
        progress();
        outcome
    };
    submission.answers.into_par_iter().zip(memos).map(grade).collect()
}

/// One answer outside any class, as `check` and the page have it.
pub fn grade_answer(student: Arc<Student>, exercise: &Exercise, answer: Answer, limits: &Limits) -> Outcome {
    outcome(student, answer, &Memo::new(exercise, limits), &[])
}

fn outcome(student: Arc<Student>, answer: Answer, memo: &Memo<'_>, strays: &[&Unmatched]) -> Outcome {
    let exercise = memo.exercise;
    let mut finding = match &answer.entry {
        Some(entry) => judge_file(entry, memo),
        None => Finding::new(Verdict::Missing, Vec::new()),
    };

    // These doubts are this student's alone, so they are added to a finding only after it is shared.
    let provenance = Provenance {
        student: &student,
        exercise: &exercise.id,
        answer: &answer,
        strays,
        limits: memo.limits,
        is_untouched: &|starter| judge_file(starter, memo).verdict == Verdict::Missing,
    };
    finding.review.extend(provenance.doubts(finding.verdict));
    finding.diagnostics.extend(answer.notes);

    Outcome {
        student,
        exercise: exercise.id.clone(),
        file: answer.entry.as_ref().map(|entry| entry.path.clone()),
        entry: answer.entry,
        overruled: None,
        score: exercise.score(&finding),
        points: exercise.points,
        finding,
    }
}

fn judge_file(entry: &Entry, memo: &Memo<'_>) -> Finding {
    isolated(|| match entry.read(memo.limits) {
        Ok(answer) => memo.judge(answer),
        Err(error) => unreadable(error),
    })
}

fn unreadable(error: Diagnostic) -> Finding {
    let mut finding = Finding::new(Verdict::Invalid, Vec::new());
    // A picture in a typed answer may well be right, so its zero must not reach a gradebook unseen.
    if error.code == Code::Unsupported {
        finding.review.push(Doubt::about(&error));
    }
    finding.diagnostics.push(error);
    finding
}
