//! One student's results as text: what `check` prints, and what `grade --out` saves for each.

use super::screen::{BAD, BOLD, DIM, DOUBT, GOOD, PLAIN, Screen, badge};
use super::{decimal, diagnostics, review};
use crate::class::Unmatched;
use crate::exercise::{Exercise, Finding, NamedRepair, Run, Statement, Verdict};
use crate::grade::{Outcome, Overruled};
use crate::language::compare::Proof;
use crate::model::phrase::{clip, code, count, list};
use crate::model::{Form, Language};
use crate::syntax::write::{self, english};

/// A word from a result, with the empty one made visible.
pub fn word(word: &str) -> String {
    if word.is_empty() { "ε (the empty word)".to_owned() } else { clip(word, 300).into_owned() }
}

/// `7/10`, or `?/10` where a person has to decide.
pub fn score(score: Option<f64>, points: f64) -> String {
    format!("{}/{}", score.map_or("?".to_owned(), decimal), decimal(points))
}

/// The sum of some scores, which is unknown if any is, and the sum of their points.
pub fn total(outcomes: &[Outcome]) -> (Option<f64>, f64) {
    (outcomes.iter().map(|outcome| outcome.score).sum(), outcomes.iter().map(|outcome| outcome.points).sum())
}

/// A sentence on what a verdict means, where the evidence does not say it.
pub fn meaning(finding: &Finding) -> Option<String> {
    let checked =
        finding.checked_up_to.map(|length| format!("No word of up to {} is misjudged", count(length, "symbol")));
    let meaning = match finding.verdict {
        Verdict::Correct => match finding.proof? {
            Proof::Regular => return None,
            Proof::Renaming => "Proved: once cleaned up, the answer is a right one under other names.",
            Proof::SimpleGrammar => {
                "Proved, by making both sides simple deterministic grammars, whose equivalence can be decided."
            }
            Proof::Induction => "Proved, by induction over derivations in both directions.",
        },
        Verdict::LikelyCorrect => {
            return Some(format!("{}. That is strong evidence, but it is not a proof.", checked?));
        }
        Verdict::Incorrect if finding.wrongly_accepted.len() + finding.wrongly_rejected.len() > 0 => return None,
        Verdict::Incorrect => "The language is not the one asked for.",
        Verdict::WrongForm if checked.is_some() => {
            return Some(format!(
                "{}, so the language looks right; but the answer is not in the form asked for.",
                checked?
            ));
        }
        Verdict::WrongForm => "The language is right, but the answer is not in the form asked for.",
        Verdict::Invalid => "The answer could not be read.",
        Verdict::Missing => "No answer was found.",
        Verdict::Undecided => {
            "This could not be decided, which does not mean that it is wrong. A person has to look at it."
        }
    };
    Some(meaning.to_owned())
}

/// A construction's given, in its usual notation.
pub fn given(language: &Language) -> String {
    match &language.form {
        Form::Automaton(automaton) => write::table(automaton, &language.alphabet),
        Form::Description(description) => english::words(description, &language.alphabet),
        _ => write::text(language).unwrap_or_default(),
    }
}

/// A line of words to accept and one of words to reject, each if there are any.
pub fn examples(statement: &Statement<'_>) -> Vec<String> {
    let mut lines = Vec::new();
    for (verb, words) in [("Accept", &statement.accept), ("Reject", &statement.reject)] {
        if !words.is_empty() {
            lines.push(format!("{verb}, for example: {}", words.join(", ")));
        }
    }
    lines
}

/// Every result of one student, with a total if there are several.
pub fn student(outcomes: &[Outcome], exercises: &[Exercise], unmatched: &[&Unmatched]) -> Screen {
    let mut screen = Screen::default();
    let mut was_brief = true;
    for (outcome, exercise) in outcomes.iter().zip(exercises) {
        let finding = &outcome.finding;
        let is_brief = fits_one_line(outcome, outcomes.len());
        if !(is_brief && was_brief) {
            screen.gap();
        }
        was_brief = is_brief;
        let (sign, style) = badge(finding.verdict);
        screen
            .put(style.bold(), &format!("{sign} "))
            .put(BOLD, &outcome.exercise)
            .put(PLAIN, ": ")
            .put(style.bold(), &finding.verdict.to_string());
        screen.put(PLAIN, &format!("  {}", score(outcome.score, outcome.points)));
        if outcome.is_doubtful() {
            screen.put(PLAIN, "  ").put(DOUBT, review::MARK);
        }
        screen.line(DIM, &outcome.file.as_ref().map_or(String::new(), |file| format!("  {file}")));
        if !is_brief {
            if !finding.verdict.passes() {
                prompt(&mut screen, exercise);
            }
            if finding.verdict == Verdict::Missing {
                given_and_examples(&mut screen, &exercise.question.statement());
            }
            account(&mut screen, outcome);
        }
        if finding.verdict == Verdict::Missing && !is_brief && outcome.file.is_none() {
            let stem = exercise.id.rsplit('/').next().unwrap_or_default();
            screen.gap().line(PLAIN, &format!("  Save your answer as {stem}.txt or {stem}.jff."));
        }
    }
    let brief = outcomes.iter().filter(|outcome| fits_one_line(outcome, outcomes.len()));
    for shared in review::shared(brief) {
        let exercises = list(shared.outcomes.iter().map(|outcome| outcome.exercise()), "and");
        screen.gap().wrapped("", BOLD, format!("In doubt: {exercises}").split(' '));
        review::reasons(&mut screen, "  ", shared.doubts);
        screen.paragraph("  ", DIM, review::ADVICE);
    }
    if !unmatched.is_empty() {
        screen.gap().line(BOLD, "Not graded");
        unmatched.iter().take(20).for_each(|file| not_graded(&mut screen, file));
        if unmatched.len() > 20 {
            screen.line(PLAIN, &format!("  and {} more", unmatched.len() - 20));
        }
    }
    if outcomes.len() > 1 {
        let (earned, points) = total(outcomes);
        let right = outcomes.iter().filter(|outcome| outcome.finding.verdict.passes()).count();
        screen
            .gap()
            .put(BOLD, &format!("Total: {}", score(earned, points)))
            .line(PLAIN, &format!(", with {right} of {} right", count(outcomes.len(), "exercise")));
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

pub fn not_graded(screen: &mut Screen, file: &Unmatched) {
    let nearest = file.nearest.as_ref().map_or(String::new(), |id| format!(" (nearest exercise: {})", code(id)));
    screen.put(PLAIN, &format!("  {}", clip(&file.file, 200))).line(DIM, &format!(": {}{nearest}", file.reason));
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

pub fn repair_heading(repair: &NamedRepair) -> String {
    match repair.checked_up_to {
        Some(length) => format!("A repair, checked on words of up to {}:", count(length, "symbol")),
        None => (if repair.smallest { "The smallest repair:" } else { "A repair:" }).to_owned(),
    }
}

pub fn overruled(overruled: &Overruled) -> &'static str {
    if overruled.score.is_some() { "Your instructor has set this score." } else { "Your instructor comments:" }
}

/// The evidence for a result, and the reason for its score.
pub fn account(screen: &mut Screen, outcome: &Outcome) {
    // Doubts come first, since platforms cut a long account short.
    if outcome.is_doubtful() {
        review::doubts(screen, &outcome.finding.review);
        screen.paragraph("  ", DIM, review::ADVICE);
    }
    grounds(screen, &outcome.finding);
    if let Some(reason) = &outcome.finding.score_reason
        && !outcome.has_set_score()
    {
        screen.gap().paragraph("  ", PLAIN, reason);
    }
    if let Some(own) = &outcome.overruled {
        screen.gap().paragraph("  ", BOLD, overruled(own)).paragraph("  ", PLAIN, own.comment.as_deref().unwrap_or(""));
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
    if finding.wrongly_rejected.len() + finding.wrongly_accepted.len() > 0 {
        screen.gap();
    }
    for (label, words) in
        [("Wrongly rejected:", &finding.wrongly_rejected), ("Wrongly accepted:", &finding.wrongly_accepted)]
    {
        if let Some((first, rest)) = words.split_first() {
            screen.put(PLAIN, &format!("  {label} ")).put(BOLD, &word(first));
            screen.line(PLAIN, &rest.iter().map(|each| format!(", {}", word(each))).collect::<String>());
        }
    }
    if let Some(own) = &finding.run {
        screen
            .gap()
            .put(PLAIN, &format!("  What your {} does with ", own.by))
            .put(BOLD, &word(&own.word))
            .line(PLAIN, ":");
        run(screen, own);
    }
    diagnostics::hints(screen, "  ", &finding.hints);
    if let Some(repair) = &finding.repair {
        screen.gap().line(BOLD, &format!("  {}", repair_heading(repair)));
        repair.edits.iter().for_each(|edit| _ = screen.paragraph("    ", PLAIN, &sentence(&edit.sentence)));
        diff(screen.gap(), &repair.diff);
    }
    for (heading, diff) in [("Shortest words", &finding.word_diff), ("Minimal DFAs", &finding.table_diff)] {
        if let Some(diff) = diff {
            screen
                .gap()
                .put(PLAIN, &format!("  {heading} "))
                .line(DIM, "(- only in the reference, + only in your answer)");
            self::diff(screen, diff);
        }
    }
    diagnostics::all(screen, "  ", &finding.diagnostics);
}

fn diff(screen: &mut Screen, diff: &str) {
    for line in diff.replace('\t', " ").lines() {
        screen.put(PLAIN, "    ").line(
            if line.starts_with('-') {
                BAD
            } else if line.starts_with('+') {
                GOOD
            } else {
                DIM
            },
            line,
        );
    }
}

pub fn run(screen: &mut Screen, run: &Run) {
    if !run.steps.is_empty() {
        screen.wrapped("    ", PLAIN, run.steps.iter().map(String::as_str));
    }
    screen.paragraph("    ", PLAIN, &sentence(&run.summary));
}

/// A clause as a sentence. One that starts with someone's name, in backticks, keeps its case.
pub fn sentence(clause: &str) -> String {
    let first = clause.chars().next().map_or(0, char::len_utf8);
    format!("{}{}.", clause[..first].to_uppercase(), &clause[first..])
}
