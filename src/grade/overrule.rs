//! Applies the instructor's overrides to a class's results.

use std::collections::HashSet;

use super::addressees::Addressees;
use super::outcome::Overruled;
use super::ties::Ties;
use super::{Outcome, Results};
use crate::course::overrides::{Override, Overrides, Subject};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Limits};
use crate::regular::fingerprint::digest;

/// Whom an override is for. A narrower one is applied later, and so wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Reach {
    Group,
    Team,
    Student,
}

/// An override, and the positions of the results that it is for.
struct Aimed<'a> {
    each: &'a Override,
    reach: Reach,
    subjects: Vec<usize>,
    /// Says whom a loosely spelt name was taken for, since it may be someone's who is not in the class.
    guess: Option<Diagnostic>,
}

/// An override without `answer` is tied to the answer that it first met, through `ties`.
pub fn apply(results: &mut Results, overrides: &Overrides, ties: &Ties, limits: &Limits) {
    let mut warnings = overrides.warnings.clone();
    let mut warn =
        |each: &Override, diagnostic: Diagnostic| warnings.push(diagnostic.at(each.span).locate(&overrides.source));
    let addressees = Addressees::new(results.by_student().map(|outcomes| &*outcomes[0].student).collect());
    let mut aimed = Vec::new();
    // Two spellings of one name get past the check for repeats in the file.
    let mut taken = HashSet::new();
    for each in &overrides.list {
        let aim = match aim(each, results, &addressees) {
            Ok(aim) => aim,
            Err(warning) => {
                warn(each, warning);
                continue;
            }
        };
        match (aim.subjects.first(), &each.subject) {
            (Some(&at), _) if !taken.insert((aim.reach, at)) => {
                let message = format!(
                    "an earlier override is for {} too, so this one is not applied",
                    code(results.results[at].student())
                );
                warn(each, Diagnostic::warning(Code::UnusedOverride, message));
            }
            (None, Subject::Group(group)) if overrides.is_whole_course => {
                warn(
                    each,
                    Diagnostic::warning(
                        Code::UnusedOverride,
                        format!("no answer is in the group {} any more", code(group)),
                    ),
                );
            }
            _ => aimed.push(aim),
        }
    }
    aimed.sort_by_key(|aim| aim.reach);
    for Aimed { each, subjects, guess, .. } in aimed {
        if let Some(guess) = guess {
            warn(each, guess);
        }
        for at in subjects {
            if let Some(remark) = overrule(&mut results.results[at], each, ties, limits) {
                warn(each, remark);
            }
        }
    }
    results.diagnostics.extend(warnings);
    settle_doubts(&mut results.results);
}

/// The error says why the override applies to nothing.
fn aim<'a>(each: &'a Override, results: &Results, addressees: &Addressees<'_>) -> Result<Aimed<'a>, Diagnostic> {
    let positions = |is_subject: &dyn Fn(&Outcome) -> bool| -> Vec<usize> {
        (0..results.results.len()).filter(|&at| is_subject(&results.results[at])).collect()
    };
    let mut guess = None;
    let (reach, subjects) = match &each.subject {
        Subject::Group(group) => (Reach::Group, positions(&|outcome| outcome.finding.group.as_ref() == Some(group))),
        Subject::Student { student, exercise } => {
            let addressed = addressees.find(student)?;
            if addressed.is_loose {
                let taken = phrase::list(addressed.students.iter().map(|name| code(name)), "and");
                let warning =
                    Diagnostic::warning(Code::GuessedStudent, format!("{} is taken for {taken}", code(student)));
                guess = Some(warning.help("if that is right, name them as `grades.csv` does"));
            }
            let is_theirs = |outcome: &Outcome| {
                outcome.exercise == *exercise && addressed.students.contains(&outcome.student.student)
            };
            (if addressed.is_team { Reach::Team } else { Reach::Student }, positions(&is_theirs))
        }
    };
    if let Some(outcome) = subjects.first().map(|&at| &results.results[at])
        && each.score.is_some_and(|score| score > outcome.points)
    {
        let message = format!(
            "this score is above the {} points of {}, so it is not applied",
            outcome.points,
            code(outcome.exercise())
        );
        return Err(Diagnostic::warning(Code::UnusedOverride, message));
    }
    Ok(Aimed { each, reach, subjects, guess })
}

/// Sets the score and the comment, and returns what there is to say about the answer that they are tied to.
fn overrule(outcome: &mut Outcome, each: &Override, ties: &Ties, limits: &Limits) -> Option<Diagnostic> {
    let computed_score = outcome.overruled.as_ref().map_or(outcome.score, |wider| wider.computed_score);
    let mut overruled =
        Overruled { score: each.score, comment: each.comment.clone(), computed_score, answer: None, stale: false };
    outcome.score = each.score.or(outcome.score);
    if matches!(each.subject, Subject::Group(_)) {
        outcome.overruled = Some(overruled.into());
        return None;
    }

    let now = digest_of(outcome, limits);
    // An override that has been edited since was set for today's answer.
    let earlier = ties
        .of(outcome.student(), &outcome.exercise)
        .filter(|tie| (tie.score, &tie.comment) == (each.score, &each.comment));
    let tied_to = each.answer.as_ref().or(earlier.and_then(|tie| tie.answer.as_ref()));
    overruled.stale = tied_to.is_some_and(|answer| *answer != now);
    overruled.answer = Some(tied_to.unwrap_or(&now).clone());
    let is_stale = overruled.stale;
    outcome.overruled = Some(overruled.into());

    let pin = format!("`answer = \"{now}\"`");
    if is_stale {
        let (student, exercise) = (code(outcome.student()), code(outcome.exercise()));
        let message =
            format!("the answer of {student} to {exercise} has changed since this override was set; it still applies");
        let help = format!("look at it again; then remove the override, or confirm it with {pin}");
        return Some(Diagnostic::warning(Code::StaleOverride, message).help(help));
    }
    if tied_to.is_some() {
        return None;
    }
    Some(Diagnostic::note(
        Code::StaleOverride,
        format!("to be warned of a changed answer even without `--out`, add {pin} to this override"),
    ))
}

/// A short digest of an answer's text, which saving it again in another encoding does not change.
fn digest_of(outcome: &Outcome, limits: &Limits) -> String {
    outcome.entry.as_ref().map_or("missing".to_owned(), |entry| digest(&entry.content(limits))[..12].to_owned())
}

/// An override shows that a person has looked, unless the answer has changed since.
///
/// It waits for the last override, so that a group's does not vouch for a student's stale score.
fn settle_doubts(outcomes: &mut [Outcome]) {
    for outcome in outcomes {
        if outcome.overruled.as_ref().is_some_and(|overruled| !overruled.stale) {
            outcome.finding.review.clear();
        }
    }
}
