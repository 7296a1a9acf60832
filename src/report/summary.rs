//! The class at a glance: by exercise, by student, and what needs a person.

use super::figures::{self, OnExercise, Total};
use super::screen::{BOLD, DIM, DOUBT, PLAIN, Screen, badge};
use super::{decisions, diagnostics, feedback, review, wording};
use crate::exercise::{Exercise, Verdict};
use crate::grade::{Outcome, Results};
use crate::model::phrase::{clip, count, list};
use crate::model::{Code, Diagnostic, Keyword};

/// The most lines in a list of answers or files; the rest are in the JSON.
const MOST_LINES: usize = 40;
const MOST_AT_THE_TOP: usize = 5;
const MOST_WRONG_LANGUAGES: usize = 10;
/// A student's signs are set in groups, to be counted at a glance.
const SIGNS_IN_A_GROUP: usize = 5;

// The widest cells, in characters.
const LONGEST_NAME: usize = 40;
const LONGEST_REMARKS: usize = 60;
const LONGEST_REASON: usize = 110;

/// The cells of one row of a table.
type Row = Vec<Screen>;

pub fn summary(title: &str, results: &Results, exercises: &[Exercise]) -> Screen {
    let mut screen = Screen::default();
    let students = results.by_student().count();
    screen.put(BOLD, title);
    screen.line(PLAIN, &format!(": {}, {}", count(students, "student"), count(exercises.len(), "exercise")));
    if let Some(layout) = &results.layout
        && let Some(how_read) = decisions::layout(layout)
    {
        screen.paragraph("", DIM, &how_read);
    }

    // If the layout is wrong, so is all that follows.
    let (of_layout, others): (Vec<Diagnostic>, Vec<Diagnostic>) =
        results.diagnostics.iter().cloned().partition(|diagnostic| diagnostic.code == Code::GuessedLayout);
    some_of(&mut screen, &of_layout, MOST_AT_THE_TOP);

    if students > 0 {
        by_exercise(&mut screen, results, exercises);
        by_student(&mut screen, results);
    }
    commonest(&mut screen, results);
    wrong_answers(&mut screen, results);
    needs_a_person(&mut screen, results);
    not_graded(&mut screen, results);
    several_attempts(&mut screen, results);
    some_of(&mut screen, &others, MOST_LINES);
    screen
}

/// The first few and the last, which may have the help for all.
fn some_of(screen: &mut Screen, all: &[Diagnostic], most: usize) {
    if all.len() <= most {
        diagnostics::all(screen, "", all);
        return;
    }
    diagnostics::all(screen, "", &all[..most - 1]);
    diagnostics::all(screen, "", &all[all.len() - 1..]);
    screen.gap().line(DIM, &format!("and {} more, which `--json` and `--out` list", all.len() - most));
}

/// Ends a list of so many `lines`, if it was cut short.
fn more(screen: &mut Screen, lines: usize) {
    if lines > MOST_LINES {
        screen.line(DIM, &format!("  and {} more, which `--json` and `--out` list", lines - MOST_LINES));
    }
}

fn by_exercise(screen: &mut Screen, results: &Results, exercises: &[Exercise]) {
    const ID_COLUMN: usize = 1;
    let mut verdicts = Verdict::ALL.to_vec();
    verdicts.retain(|&verdict| verdict == Verdict::Correct || figures::occurs(verdict, results));

    let mut rows = vec![verdict_headings(&verdicts)];
    for (at, exercise) in exercises.iter().enumerate() {
        let answers = OnExercise::new(results, at, exercises.len());
        rows.push(exercise_row(at + 1, exercise, answers, &verdicts));
    }
    screen.gap().line(BOLD, "By exercise").table(&rows, |column| column != ID_COLUMN);
}

fn verdict_headings(verdicts: &[Verdict]) -> Row {
    // An exercise's number and id have no headings.
    let mut row = vec![Screen::default(), Screen::default()];
    for &verdict in verdicts {
        let (sign, style) = badge(verdict);
        row.push(Screen::of(style, &format!("{sign} {verdict}")));
    }
    row.push(Screen::of(PLAIN, "mean"));
    row
}

fn exercise_row(number: usize, exercise: &Exercise, answers: OnExercise<'_>, verdicts: &[Verdict]) -> Row {
    let mut row = vec![Screen::of(DIM, &number.to_string()), Screen::of(PLAIN, &exercise.id)];
    for &verdict in verdicts {
        row.push(match answers.count(verdict) {
            0 => Screen::of(DIM, "-"),
            students => Screen::of(PLAIN, &students.to_string()),
        });
    }
    row.push(match answers.mean() {
        Some(share) => Screen::of(PLAIN, &wording::percent(share)),
        None => Screen::of(PLAIN, "-"),
    });
    row
}

fn by_student(screen: &mut Screen, results: &Results) {
    const TOTAL_COLUMN: usize = 1;
    let rows: Vec<Row> = results.by_student().map(student_row).collect();
    screen.gap().put(BOLD, "By student").line(DIM, " (one sign for each exercise, in the order above)");
    screen.table(&rows, |column| column == TOTAL_COLUMN);
}

fn student_row(outcomes: &[Outcome]) -> Row {
    let name = Screen::of(PLAIN, &clip(outcomes[0].student(), LONGEST_NAME));
    let total = Screen::of(PLAIN, &Total::of(outcomes).shown());
    let remarks = match remarks(outcomes).as_str() {
        // Styled, even an empty cell would keep the spaces before it from being trimmed.
        "" => Screen::default(),
        remarks => Screen::of(DIM, &clip(remarks, LONGEST_REMARKS)),
    };
    vec![name, total, signs(outcomes), remarks]
}

fn signs(outcomes: &[Outcome]) -> Screen {
    let mut signs = Screen::default();
    for (at, outcome) in outcomes.iter().enumerate() {
        if at > 0 && at % SIGNS_IN_A_GROUP == 0 {
            signs.put(PLAIN, " ");
        }
        let (sign, style) = badge(outcome.finding.verdict);
        signs.put(style, sign);
    }
    signs
}

fn remarks(outcomes: &[Outcome]) -> String {
    let student = &outcomes[0].student;
    let mut remarks = Vec::from_iter(student.full_name());
    if outcomes.iter().any(|outcome| outcome.overruled.is_some()) {
        remarks.push("overridden".to_owned());
    }
    if outcomes.iter().any(Outcome::is_doubtful) {
        remarks.push(review::MARK.to_owned());
    }
    if student.late {
        remarks.push("late".to_owned());
    }
    match &student.team {
        Some(team) if *team == student.student => remarks.push("team".to_owned()),
        Some(team) => remarks.push(format!("team {team}")),
        None => {}
    }
    remarks.join(", ")
}

fn commonest(screen: &mut Screen, results: &Results) {
    const COUNT_COLUMN: usize = 0;
    let groups = Results::groups(results.results.iter());
    let shared = groups.iter().filter(|members| members.len() > 1);
    let rows: Vec<Row> = shared.take(MOST_WRONG_LANGUAGES).map(|members| group_row(members)).collect();
    if !rows.is_empty() {
        screen.gap().line(BOLD, "Commonest wrong languages").table(&rows, |column| column == COUNT_COLUMN);
    }
}

/// A wrong language, shown by the first answer that has it.
fn group_row(members: &[&Outcome]) -> Row {
    let first = members[0];
    let mut row = vec![
        Screen::of(PLAIN, &count(members.len(), "student")),
        Screen::of(PLAIN, &first.exercise),
        Screen::of(PLAIN, &wording::reason(&first.finding)),
    ];
    if let Some(group) = &first.finding.group {
        row.push(Screen::of(DIM, &format!("group {group}")));
    }
    row
}

fn answers(screen: &mut Screen, listed: &[&Outcome]) {
    let rows: Vec<Row> = listed.iter().copied().take(MOST_LINES).map(answer_row).collect();
    screen.table(&rows, |_| false);
    more(screen, listed.len());
}

/// The student, the exercise, and why the answer has its verdict.
fn answer_row(outcome: &Outcome) -> Row {
    let (sign, style) = badge(outcome.finding.verdict);
    let mut why = Screen::of(style, sign);
    why.put(PLAIN, " ").put(PLAIN, &clip(&wording::reason(&outcome.finding), LONGEST_REASON));
    vec![Screen::of(PLAIN, &clip(outcome.student(), LONGEST_NAME)), Screen::of(PLAIN, &outcome.exercise), why]
}

fn wrong_answers(screen: &mut Screen, results: &Results) {
    let listed: Vec<&Outcome> = results.results.iter().filter(|outcome| stands_as_wrong(outcome)).collect();
    if !listed.is_empty() {
        screen.gap().line(BOLD, "Wrong answers");
        answers(screen, &listed);
    }
}

fn stands_as_wrong(outcome: &Outcome) -> bool {
    matches!(outcome.finding.verdict, Verdict::Incorrect | Verdict::WrongForm) && !outcome.has_set_score()
}

fn needs_a_person(screen: &mut Screen, results: &Results) {
    let unresolved = review::unresolved(results);
    let doubtful = review::count_doubtful(&results.results);
    if unresolved.is_empty() && doubtful == 0 {
        return;
    }
    screen.gap().line(BOLD, "Needs a person");
    answers(screen, &unresolved);
    if doubtful == 0 {
        return;
    }

    if !unresolved.is_empty() {
        screen.gap();
    }
    screen.put(DOUBT, &format!("  {}.", review::tally(doubtful))).line(DIM, &format!(" {}", review::HOW_TO_SETTLE));
    let all_shared = review::shared(&results.results);
    for shared in all_shared.iter().take(MOST_LINES) {
        shared_doubts(screen, shared);
    }
    more(screen, all_shared.len());
}

fn shared_doubts(screen: &mut Screen, shared: &review::Shared<'_>) {
    let results = list(shared.outcomes.iter().copied().map(in_brief), "and");
    let heading = format!("{}: {results}", clip(shared.student, LONGEST_NAME));
    screen.wrapped("  ", PLAIN, heading.split(' '));
    review::reasons(screen, "    ", shared.doubts);
}

/// `q1 (correct, 10/10)`.
fn in_brief(outcome: &Outcome) -> String {
    let score = wording::score(outcome.score, outcome.points);
    format!("{} ({}, {score})", outcome.exercise, outcome.finding.verdict)
}

fn not_graded(screen: &mut Screen, results: &Results) {
    let files = &results.unmatched_details;
    if files.is_empty() {
        return;
    }
    screen.gap().line(BOLD, "Not graded");
    for file in files.iter().take(MOST_LINES) {
        feedback::not_graded(screen, file);
    }
    more(screen, files.len());
}

fn several_attempts(screen: &mut Screen, results: &Results) {
    let mut lines = Vec::new();
    for outcomes in results.by_student() {
        if let Some(note) = figures::several_attempts(outcomes) {
            lines.push(format!("  {}: {}", clip(outcomes[0].student(), LONGEST_NAME), note.message));
        }
    }
    if lines.is_empty() {
        return;
    }
    screen.gap().line(BOLD, "Several attempts");
    for line in lines.iter().take(MOST_LINES) {
        screen.line(PLAIN, line);
    }
    more(screen, lines.len());
}
