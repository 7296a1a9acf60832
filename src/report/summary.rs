//! The class at a glance: by exercise, by student, and what needs a person.

use super::screen::{BOLD, DIM, DOUBT, PLAIN, Screen, badge};
use super::{decisions, diagnostics, feedback, review};
use crate::exercise::{Exercise, Verdict};
use crate::grade::{Outcome, Results};
use crate::model::phrase::{clip, count, list};
use crate::model::{Code, Diagnostic, Keyword};

/// The most lines in a list of answers or files; the rest are in the JSON.
const MOST_LINES: usize = 40;
const MOST_AT_THE_TOP: usize = 5;

pub fn summary(title: &str, results: &Results, exercises: &[Exercise]) -> Screen {
    let mut screen = Screen::default();
    let students = results.by_student().count();
    screen
        .put(BOLD, title)
        .line(PLAIN, &format!(": {}, {}", count(students, "student"), count(exercises.len(), "exercise")));
    if let Some(layout) = results.layout.as_ref().and_then(decisions::layout) {
        screen.paragraph("", DIM, &layout);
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
    if !results.unmatched_details.is_empty() {
        screen.gap().line(BOLD, "Not graded");
        results.unmatched_details.iter().take(MOST_LINES).for_each(|file| feedback::not_graded(&mut screen, file));
        more(&mut screen, results.unmatched_details.len());
    }
    let repeated = |outcomes: &[Outcome]| {
        let note = outcomes[0].finding.diagnostics.iter().find(|note| note.code == Code::SeveralAttempts)?;
        Some(format!("  {}: {}", clip(outcomes[0].student(), 40), note.message))
    };
    let repeated: Vec<String> = results.by_student().filter_map(repeated).collect();
    if !repeated.is_empty() {
        screen.gap().line(BOLD, "Several attempts");
        repeated.iter().take(MOST_LINES).for_each(|line| _ = screen.line(PLAIN, line));
        more(&mut screen, repeated.len());
    }
    some_of(&mut screen, &others, MOST_LINES);
    screen
}

/// The first few and the last, which may have the help for all.
fn some_of(screen: &mut Screen, all: &[Diagnostic], most: usize) {
    if all.len() <= most {
        return diagnostics::all(screen, "", all);
    }
    diagnostics::all(screen, "", &all[..most - 1]);
    diagnostics::all(screen, "", &all[all.len() - 1..]);
    screen.gap().line(DIM, &format!("and {} more, which `--json` and `--out` list", all.len() - most));
}

fn more(screen: &mut Screen, lines: usize) {
    if lines > MOST_LINES {
        screen.line(DIM, &format!("  and {} more, which `--json` and `--out` list", lines - MOST_LINES));
    }
}

/// The share of an exercise's points that its decided answers earned on average.
pub fn mean<'a>(outcomes: impl Iterator<Item = &'a Outcome>) -> Option<f64> {
    let (earned, points) = outcomes
        .filter_map(|outcome| Some((outcome.score?, outcome.points)))
        .fold((0.0, 0.0), |sum, each| (sum.0 + each.0, sum.1 + each.1));
    (points > 0.0).then(|| earned / points)
}

fn by_exercise(screen: &mut Screen, results: &Results, exercises: &[Exercise]) {
    let occurs = |verdict: &Verdict| {
        *verdict == Verdict::Correct || results.results.iter().any(|outcome| outcome.finding.verdict == *verdict)
    };
    let verdicts: Vec<Verdict> = Verdict::ALL.iter().copied().filter(occurs).collect();
    let headings =
        verdicts.iter().map(|&verdict| Screen::of(badge(verdict).1, &format!("{} {verdict}", badge(verdict).0)));
    let mut rows = vec![
        [Screen::default(), Screen::default()]
            .into_iter()
            .chain(headings)
            .chain([Screen::of(PLAIN, "mean")])
            .collect::<Vec<_>>(),
    ];
    for (at, exercise) in exercises.iter().enumerate() {
        let outcomes = results.results.iter().skip(at).step_by(exercises.len());
        let tally =
            |&verdict: &Verdict| match outcomes.clone().filter(|outcome| outcome.finding.verdict == verdict).count() {
                0 => Screen::of(DIM, "-"),
                number => Screen::of(PLAIN, &number.to_string()),
            };
        let mean =
            Screen::of(PLAIN, &mean(outcomes.clone()).map_or("-".to_owned(), |share| format!("{:.0}%", 100.0 * share)));
        let lead = [Screen::of(DIM, &(at + 1).to_string()), Screen::of(PLAIN, &exercise.id)];
        rows.push(lead.into_iter().chain(verdicts.iter().map(tally)).chain([mean]).collect());
    }
    screen.gap().line(BOLD, "By exercise").table(&rows, |column| column != 1);
}

fn by_student(screen: &mut Screen, results: &Results) {
    let row = |outcomes: &[Outcome]| {
        let mut signs = Screen::default();
        for (at, outcome) in outcomes.iter().enumerate() {
            let (sign, style) = badge(outcome.finding.verdict);
            signs.put(PLAIN, if at > 0 && at % 5 == 0 { " " } else { "" }).put(style, sign);
        }
        let (student, (earned, points)) = (&outcomes[0].student, feedback::total(outcomes));
        let remarks = [
            student.full_name(),
            outcomes.iter().any(|outcome| outcome.overruled.is_some()).then(|| "overridden".to_owned()),
            outcomes.iter().any(Outcome::is_doubtful).then(|| review::MARK.to_owned()),
            student.late.then(|| "late".to_owned()),
            student
                .team
                .as_ref()
                .map(|team| if *team == student.student { "team".to_owned() } else { format!("team {team}") }),
        ];
        let remarks = remarks.into_iter().flatten().collect::<Vec<_>>().join(", ");
        let remarks = if remarks.is_empty() { Screen::default() } else { Screen::of(DIM, &clip(&remarks, 60)) };
        vec![
            Screen::of(PLAIN, &clip(&student.student, 40)),
            Screen::of(PLAIN, &feedback::score(earned, points)),
            signs,
            remarks,
        ]
    };
    screen.gap().put(BOLD, "By student").line(DIM, " (one sign for each exercise, in the order above)");
    screen.table(&results.by_student().map(row).collect::<Vec<_>>(), |column| column == 1);
}

/// Why an answer has its verdict, in a few words.
pub fn reason(outcome: &Outcome) -> String {
    let finding = &outcome.finding;
    let first =
        |verb: &str, words: &[String]| words.first().map(|word| format!("{verb} {}", clip(&feedback::word(word), 40)));
    let words: Vec<String> = [first("rejects", &finding.wrongly_rejected), first("accepts", &finding.wrongly_accepted)]
        .into_iter()
        .flatten()
        .collect();
    match finding.diagnostics.first().filter(|_| finding.verdict != Verdict::Incorrect) {
        Some(diagnostic) => match diagnostic.line() {
            Some(line) if outcome.finding.verdict == Verdict::Invalid => format!("line {line}: {}", diagnostic.message),
            _ => diagnostic.message.clone(),
        },
        None if words.is_empty() => finding.verdict.to_string(),
        None => format!("wrongly {}", words.join(", and ")),
    }
}

fn commonest(screen: &mut Screen, results: &Results) {
    let row = |members: &Vec<&Outcome>| {
        let cells = [count(members.len(), "student"), members[0].exercise.clone(), reason(members[0])]
            .map(|cell| Screen::of(PLAIN, &cell));
        cells
            .into_iter()
            .chain(members[0].finding.group.iter().map(|group| Screen::of(DIM, &format!("group {group}"))))
            .collect()
    };
    let rows: Vec<Vec<Screen>> =
        Results::groups(results.results.iter()).iter().filter(|members| members.len() > 1).take(10).map(row).collect();
    if !rows.is_empty() {
        screen.gap().line(BOLD, "Commonest wrong languages").table(&rows, |column| column == 0);
    }
}

/// The student, the exercise, and why the answer has its verdict.
fn answer_row(outcome: &Outcome) -> Vec<Screen> {
    let (sign, style) = badge(outcome.finding.verdict);
    let mut why = Screen::of(style, sign);
    why.put(PLAIN, " ").put(PLAIN, &clip(&reason(outcome), 110));
    vec![Screen::of(PLAIN, &clip(outcome.student(), 40)), Screen::of(PLAIN, &outcome.exercise), why]
}

fn answers(screen: &mut Screen, listed: &[&Outcome]) {
    let rows: Vec<Vec<Screen>> = listed.iter().take(MOST_LINES).map(|outcome| answer_row(outcome)).collect();
    screen.table(&rows, |_| false);
    more(screen, listed.len());
}

fn wrong_answers(screen: &mut Screen, results: &Results) {
    let is_listed = |outcome: &&Outcome| {
        matches!(outcome.finding.verdict, Verdict::Incorrect | Verdict::WrongForm) && !outcome.has_set_score()
    };
    let listed: Vec<&Outcome> = results.results.iter().filter(is_listed).collect();
    if !listed.is_empty() {
        answers(screen.gap().line(BOLD, "Wrong answers"), &listed);
    }
}

fn needs_a_person(screen: &mut Screen, results: &Results) {
    let unresolved = review::unresolved(results);
    let doubtful = review::count_doubtful(&results.results);
    if unresolved.is_empty() && doubtful == 0 {
        return;
    }
    answers(screen.gap().line(BOLD, "Needs a person"), &unresolved);
    if doubtful == 0 {
        return;
    }
    if !unresolved.is_empty() {
        screen.gap();
    }
    screen.put(DOUBT, &format!("  {}.", review::tally(doubtful))).line(DIM, &format!(" {}", review::HOW_TO_SETTLE));
    let shared = review::shared(&results.results);
    for review::Shared { student, doubts, outcomes } in shared.iter().take(MOST_LINES) {
        let result = |outcome: &&Outcome| {
            let score = feedback::score(outcome.score, outcome.points);
            format!("{} ({}, {score})", outcome.exercise, outcome.finding.verdict)
        };
        let heading = format!("{}: {}", clip(student, 40), list(outcomes.iter().map(result), "and"));
        screen.wrapped("  ", PLAIN, heading.split(' '));
        review::reasons(screen, "    ", doubts);
    }
    more(screen, shared.len());
}
