//! One student's results as text: what `check` prints, and what `grade --out` saves for each.

use anstyle::Style;

use super::figures::{self, Total};
use super::screen::{BAD, BOLD, DIM, DOUBT, GOOD, PLAIN, Screen, badge};
use super::wording::{self, LONGEST_PATH, MOST_NOT_GRADED};
pub use super::wording::{examples, given, meaning, score, sentence, word};
use super::{diagnostics, review};
use crate::class::Unmatched;
use crate::exercise::{Exercise, Finding, NamedRepair, Run, Statement, Verdict};
use crate::grade::Outcome;
use crate::model::phrase::{clip, code, count, list};

/// Every result of one student, with a total if there are several.
pub fn student(outcomes: &[Outcome], exercises: &[Exercise], unmatched: &[&Unmatched]) -> Screen {
    let mut screen = Screen::default();
    let mut was_brief = true;
    for (outcome, exercise) in outcomes.iter().zip(exercises) {
        let is_brief = fits_one_line(outcome, outcomes.len());
        // Results of one line stand together, as a list.
        if !is_brief || !was_brief {
            screen.gap();
        }
        heading(&mut screen, outcome);
        if !is_brief {
            in_full(&mut screen, outcome, exercise);
        }
        was_brief = is_brief;
    }
    doubts_of_brief_results(&mut screen, outcomes);
    all_not_graded(&mut screen, unmatched);
    if outcomes.len() > 1 {
        total(&mut screen, outcomes);
    }
    screen
}

/// Whether a result needs no more than its heading, in a list of `listed` results.
fn fits_one_line(outcome: &Outcome, listed: usize) -> bool {
    let finding = &outcome.finding;
    if !finding.diagnostics.is_empty() || outcome.overruled.is_some() {
        return false;
    }
    // Missing answers tend to share their doubts, which are then told once, below the list.
    if finding.verdict == Verdict::Missing {
        return listed > 1;
    }
    finding.verdict.passes() && meaning(finding).is_none() && !outcome.is_doubtful()
}

fn heading(screen: &mut Screen, outcome: &Outcome) {
    let verdict = outcome.finding.verdict;
    let (sign, style) = badge(verdict);
    screen.put(style.bold(), &format!("{sign} ")).put(BOLD, &outcome.exercise).put(PLAIN, ": ");
    screen.put(style.bold(), &verdict.to_string());
    screen.put(PLAIN, &format!("  {}", score(outcome.score, outcome.points)));
    if outcome.is_doubtful() {
        screen.put(PLAIN, "  ").put(DOUBT, review::MARK);
    }
    let file = match &outcome.file {
        Some(file) => format!("  {file}"),
        None => String::new(),
    };
    screen.line(DIM, &file);
}

/// What follows the heading: as much of the task as is still of use, and the account of the result.
fn in_full(screen: &mut Screen, outcome: &Outcome, exercise: &Exercise) {
    let verdict = outcome.finding.verdict;
    if !verdict.passes() {
        prompt(screen, exercise);
    }
    if verdict == Verdict::Missing {
        given_and_examples(screen, &exercise.question.statement());
    }
    account(screen, outcome);
    if verdict == Verdict::Missing && outcome.file.is_none() {
        let stem = exercise.id.rsplit('/').next().unwrap_or_default();
        screen.gap().line(PLAIN, &format!("  Save your answer as {stem}.txt or {stem}.jff."));
    }
}

fn prompt(screen: &mut Screen, exercise: &Exercise) {
    if let Some(prompt) = exercise.prompt.as_ref().or(exercise.title.as_ref()) {
        screen.paragraph("  ", DIM, prompt);
    }
}

/// The rest of the task, for a student who has not yet started on it.
fn given_and_examples(screen: &mut Screen, statement: &Statement<'_>) {
    if let Some(language) = statement.given {
        screen.line(DIM, "  Given:").paragraph("    ", DIM, &given(language));
    }
    for line in examples(statement) {
        screen.paragraph("  ", DIM, &line);
    }
}

/// The other results have their doubts in their accounts.
fn doubts_of_brief_results(screen: &mut Screen, outcomes: &[Outcome]) {
    let brief = outcomes.iter().filter(|outcome| fits_one_line(outcome, outcomes.len()));
    for shared in review::shared(brief) {
        let heading = format!("In doubt: {}", list(shared.exercises(), "and"));
        screen.gap().wrapped("", BOLD, heading.split(' '));
        review::reasons(screen, "  ", shared.doubts);
        screen.paragraph("  ", DIM, review::ADVICE);
    }
}

fn all_not_graded(screen: &mut Screen, unmatched: &[&Unmatched]) {
    if unmatched.is_empty() {
        return;
    }
    screen.gap().line(BOLD, "Not graded");
    for file in unmatched.iter().take(MOST_NOT_GRADED) {
        not_graded(screen, file);
    }
    if unmatched.len() > MOST_NOT_GRADED {
        screen.line(PLAIN, &format!("  and {} more", unmatched.len() - MOST_NOT_GRADED));
    }
}

pub fn not_graded(screen: &mut Screen, file: &Unmatched) {
    let mut why = format!(": {}", file.reason);
    if let Some(id) = &file.nearest {
        why += &format!(" (nearest exercise: {})", code(id));
    }
    screen.put(PLAIN, &format!("  {}", clip(&file.file, LONGEST_PATH))).line(DIM, &why);
}

fn total(screen: &mut Screen, outcomes: &[Outcome]) {
    let right = figures::count_passes(outcomes);
    screen.gap().put(BOLD, &format!("Total: {}", Total::of(outcomes).shown()));
    screen.line(PLAIN, &format!(", with {right} of {} right", count(outcomes.len(), "exercise")));
}

/// The evidence for a result, and the reason for its score.
pub fn account(screen: &mut Screen, outcome: &Outcome) {
    // Doubts come first, since platforms cut a long account short.
    if outcome.is_doubtful() {
        review::doubts(screen, &outcome.finding.review);
        screen.paragraph("  ", DIM, review::ADVICE);
    }
    grounds(screen, &outcome.finding);
    // The reason is for the score that Nerode gave, and not for one that a person put in its place.
    if let Some(reason) = &outcome.finding.score_reason
        && !outcome.has_set_score()
    {
        screen.gap().paragraph("  ", PLAIN, reason);
    }
    if let Some(overruled) = &outcome.overruled {
        screen.gap().paragraph("  ", BOLD, wording::override_heading(overruled));
        if let Some(comment) = &overruled.comment {
            screen.paragraph("  ", PLAIN, comment);
        }
    }
}

/// All that a finding holds besides its verdict.
pub fn evidence(screen: &mut Screen, finding: &Finding) {
    review::doubts(screen, &finding.review);
    grounds(screen, finding);
}

fn grounds(screen: &mut Screen, finding: &Finding) {
    if let Some(meaning) = meaning(finding) {
        screen.gap().paragraph("  ", PLAIN, &meaning);
    }
    if wording::has_misjudged_words(finding) {
        screen.gap();
        misjudged(screen, "Wrongly rejected:", &finding.wrongly_rejected);
        misjudged(screen, "Wrongly accepted:", &finding.wrongly_accepted);
    }
    if let Some(run) = &finding.run {
        run_with_heading(screen, run);
    }
    diagnostics::hints(screen, "  ", &finding.hints);
    if let Some(found) = &finding.repair {
        repair(screen, found);
    }
    if let Some(words) = &finding.word_diff {
        comparison(screen, "Shortest words", words);
    }
    if let Some(tables) = &finding.table_diff {
        comparison(screen, "Minimal DFAs", tables);
    }
    diagnostics::all(screen, "  ", &finding.diagnostics);
}

fn misjudged(screen: &mut Screen, label: &str, words: &[String]) {
    let Some((first, rest)) = words.split_first() else { return };
    screen.put(PLAIN, &format!("  {label} ")).put(BOLD, &word(first));
    for other in rest {
        screen.put(PLAIN, ", ").put(PLAIN, &word(other));
    }
    screen.end();
}

fn run_with_heading(screen: &mut Screen, shown: &Run) {
    screen.gap().put(PLAIN, &format!("  What your {} does with ", shown.by));
    screen.put(BOLD, &word(&shown.word)).line(PLAIN, ":");
    run(screen, shown);
}

pub fn run(screen: &mut Screen, run: &Run) {
    if !run.steps.is_empty() {
        screen.wrapped("    ", PLAIN, run.steps.iter().map(String::as_str));
    }
    screen.paragraph("    ", PLAIN, &sentence(&run.summary));
}

fn repair(screen: &mut Screen, repair: &NamedRepair) {
    screen.gap().line(BOLD, &format!("  {}", wording::repair_heading(repair)));
    for edit in &repair.edits {
        screen.paragraph("    ", PLAIN, &sentence(&edit.sentence));
    }
    screen.gap();
    diff(screen, &repair.diff);
}

/// A diff of the reference and the answer.
fn comparison(screen: &mut Screen, heading: &str, text: &str) {
    screen.gap().put(PLAIN, &format!("  {heading} "));
    screen.line(DIM, "(- only in the reference, + only in your answer)");
    diff(screen, text);
}

fn diff(screen: &mut Screen, diff: &str) {
    // A tab would be spelled out, as every control character is.
    for line in diff.replace('\t', " ").lines() {
        screen.put(PLAIN, "    ").line(style_in_diff(line), line);
    }
}

fn style_in_diff(line: &str) -> Style {
    match line.chars().next() {
        Some('-') => BAD,
        Some('+') => GOOD,
        _ => DIM,
    }
}
