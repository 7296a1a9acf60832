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

/// How many hexadecimal digits of an answer's digest tie an override to it. Stored overrides hold these.
const DIGEST_DIGITS: usize = 12;

/// Whom an override is for. A narrower one is applied later, and so wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Reach {
    Group,
    Team,
    Student,
}

/// An override, and the results that it is for.
struct Aim<'a> {
    entry: &'a Override,
    reach: Reach,
    positions: Vec<usize>,
    /// Says whom a loosely spelt name was taken for, since it may be someone's who is not in the class.
    guess: Option<Diagnostic>,
}

/// An override without `answer` is tied to the answer that it first met, through `ties`.
pub fn apply(results: &mut Results, overrides: &Overrides, ties: &Ties, limits: &Limits) {
    let mut remarks = Vec::new();
    let mut aims = aim_all(results, overrides, &mut remarks);
    aims.sort_by_key(|aim| aim.reach);
    for Aim { entry, positions, guess, .. } in aims {
        if let Some(guess) = guess {
            remarks.push(guess.at(entry.span));
        }
        for at in positions {
            if let Some(remark) = overrule(&mut results.results[at], entry, ties, limits) {
                remarks.push(remark.at(entry.span));
            }
        }
    }
    settle_doubts(&mut results.results);

    results.diagnostics.extend(overrides.warnings.iter().cloned());
    for remark in remarks {
        results.diagnostics.push(remark.locate(&overrides.source));
    }
}

/// The overrides that apply. For each of the others, `remarks` gets the reason.
fn aim_all<'a>(results: &Results, overrides: &'a Overrides, remarks: &mut Vec<Diagnostic>) -> Vec<Aim<'a>> {
    let students = results.by_student().map(|outcomes| &*outcomes[0].student);
    let addressees = Addressees::new(students.collect());
    let mut aims = Vec::new();
    let mut taken = HashSet::new();
    for entry in &overrides.list {
        let aim = match aim(entry, &results.results, &addressees) {
            Ok(aim) => aim,
            Err(warning) => {
                remarks.push(warning.at(entry.span));
                continue;
            }
        };
        let Some(&first) = aim.positions.first() else {
            // With only some exercises graded, the group may be of another.
            if let Subject::Group(group) = &entry.subject
                && overrides.is_whole_course
            {
                remarks.push(unused(format!("no answer is in the group {} any more", code(group))).at(entry.span));
            }
            continue;
        };

        let outcome = &results.results[first];
        if entry.score.is_some_and(|score| score > outcome.points) {
            let exercise = code(outcome.exercise());
            let message =
                format!("this score is above the {} points of {exercise}, so it is not applied", outcome.points);
            remarks.push(unused(message).at(entry.span));
            continue;
        }
        // Two spellings of one name get past the check for repeats in the file.
        if !taken.insert((aim.reach, first)) {
            let message =
                format!("an earlier override is for {} too, so this one is not applied", code(outcome.student()));
            remarks.push(unused(message).at(entry.span));
            continue;
        }
        aims.push(aim);
    }
    aims
}

fn unused(message: String) -> Diagnostic {
    Diagnostic::warning(Code::UnusedOverride, message)
}

/// The error says why the name in the override stands for nobody.
fn aim<'a>(entry: &'a Override, outcomes: &[Outcome], addressees: &Addressees<'_>) -> Result<Aim<'a>, Diagnostic> {
    let (name, exercise) = match &entry.subject {
        Subject::Student { student, exercise } => (student, exercise),
        Subject::Group(group) => {
            let positions = positions(outcomes, |outcome| outcome.finding.group.as_ref() == Some(group));
            return Ok(Aim { entry, reach: Reach::Group, positions, guess: None });
        }
    };

    let addressed = addressees.find(name)?;
    let mut guess = None;
    if addressed.is_loose {
        let students = phrase::list(addressed.students.iter().map(|student| code(student)), "and");
        let warning = Diagnostic::warning(Code::GuessedStudent, format!("{} is taken for {students}", code(name)));
        guess = Some(warning.help("if that is right, name them as `grades.csv` does"));
    }
    let reach = if addressed.is_team { Reach::Team } else { Reach::Student };
    let is_theirs =
        |outcome: &Outcome| outcome.exercise == *exercise && addressed.students.contains(&outcome.student.student);
    Ok(Aim { entry, reach, positions: positions(outcomes, is_theirs), guess })
}

fn positions(outcomes: &[Outcome], is_wanted: impl Fn(&Outcome) -> bool) -> Vec<usize> {
    (0..outcomes.len()).filter(|&at| is_wanted(&outcomes[at])).collect()
}

/// Sets the score and the comment, and returns what there is to say about the answer that they are tied to.
fn overrule(outcome: &mut Outcome, entry: &Override, ties: &Ties, limits: &Limits) -> Option<Diagnostic> {
    // A wider override may have replaced Nerode's own score already.
    let computed_score = match &outcome.overruled {
        Some(wider) => wider.computed_score,
        None => outcome.score,
    };
    let mut overruled =
        Overruled { score: entry.score, comment: entry.comment.clone(), computed_score, answer: None, stale: false };

    // A group is a language, so its override is tied to no one answer.
    let mut remark = None;
    if let Subject::Student { .. } = entry.subject {
        let digest = digest_of(outcome, limits);
        let tied_to = tied_to(outcome, entry, ties);
        overruled.stale = tied_to.is_some_and(|earlier| earlier != digest);
        overruled.answer = Some(tied_to.unwrap_or(&digest).to_owned());
        if overruled.stale {
            remark = Some(answer_has_changed(outcome, &digest));
        } else if tied_to.is_none() {
            remark = Some(how_to_tie(&digest));
        }
    }

    outcome.score = entry.score.or(outcome.score);
    outcome.overruled = Some(Box::new(overruled));
    remark
}

/// The digest of the answer that the override was set for, if the file or an earlier run says.
fn tied_to<'a>(outcome: &Outcome, entry: &'a Override, ties: &'a Ties) -> Option<&'a str> {
    if entry.answer.is_some() {
        return entry.answer.as_deref();
    }
    let earlier = ties.of(outcome.student(), &outcome.exercise)?;
    // An override that has been edited since was set for today's answer.
    if earlier.score != entry.score || earlier.comment != entry.comment {
        return None;
    }
    earlier.answer.as_deref()
}

fn answer_has_changed(outcome: &Outcome, digest: &str) -> Diagnostic {
    let student = code(outcome.student());
    let exercise = code(outcome.exercise());
    let message =
        format!("the answer of {student} to {exercise} has changed since this override was set; it still applies");
    let help = format!("look at it again; then remove the override, or confirm it with `answer = \"{digest}\"`");
    Diagnostic::warning(Code::StaleOverride, message).help(help)
}

fn how_to_tie(digest: &str) -> Diagnostic {
    let message =
        format!("to be warned of a changed answer even without `--out`, add `answer = \"{digest}\"` to this override");
    Diagnostic::note(Code::StaleOverride, message)
}

/// A short digest of an answer's text, which saving it again in another encoding does not change.
fn digest_of(outcome: &Outcome, limits: &Limits) -> String {
    let Some(entry) = &outcome.entry else { return "missing".to_owned() };
    digest(&entry.content(limits))[..DIGEST_DIGITS].to_owned()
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
