//! What needs a person, and the words for a doubt, so that every output agrees on both.

use indexmap::IndexMap;

use super::screen::{DOUBT, Screen};
use super::wording::sentence;
use crate::exercise::Verdict;
use crate::grade::{Outcome, Results};
use crate::model::Doubt;
use crate::model::phrase::{self, visible};

pub const SIGN: &str = "⚑";
pub const MARK: &str = "⚑ in doubt";
/// It heads the doubts of `equiv` too, where there is no student and no score.
pub const HEADING: &str = "Nerode may not have judged what was meant:";
/// It must hold for a student's own check, which no instructor sees.
pub const ADVICE: &str = "If Nerode got this wrong, fix the file or ask your instructor. Until then the score stands.";
pub const HOW_TO_SETTLE: &str = "Each score stands; an override, even just a comment, settles the doubt.";

/// A doubt as a sentence, on one line.
pub fn reason(doubt: &Doubt) -> String {
    sentence(visible(doubt.message()).trim_end_matches('.'))
}

/// `2 results are in doubt`.
pub fn tally(doubtful: usize) -> String {
    let verb = if doubtful == 1 { "is" } else { "are" };
    format!("{} {verb} in doubt", phrase::count(doubtful, "result"))
}

/// What follows a verdict in a platform's one-line account of it.
pub fn remark(outcome: &Outcome) -> &'static str {
    if outcome.is_doubtful() { " (in doubt)" } else { "" }
}

pub fn count_doubtful(outcomes: &[Outcome]) -> usize {
    outcomes.iter().filter(|outcome| outcome.is_doubtful()).count()
}

/// Whether an answer could not be read or decided, and no one has given it a score since.
pub fn is_unresolved(outcome: &Outcome) -> bool {
    matches!(outcome.finding.verdict, Verdict::Undecided | Verdict::Invalid) && !outcome.has_set_score()
}

/// The unresolved results of a class. The undecided come first, since they hold up a total.
pub fn unresolved(results: &Results) -> Vec<&Outcome> {
    let mut unresolved: Vec<&Outcome> = results.results.iter().filter(|outcome| is_unresolved(outcome)).collect();
    unresolved.sort_by_key(|outcome| outcome.finding.verdict != Verdict::Undecided);
    unresolved
}

/// One student's results that have the very same doubts. One stray file can put twenty in doubt,
/// and a person has to look at it only once.
pub struct Shared<'a> {
    pub student: &'a str,
    pub doubts: &'a [Doubt],
    pub outcomes: Vec<&'a Outcome>,
}

impl Shared<'_> {
    pub fn exercises(&self) -> impl Iterator<Item = &str> {
        self.outcomes.iter().map(|outcome| outcome.exercise())
    }
}

/// The doubts of `outcomes`, in order of their first result.
pub fn shared<'a>(outcomes: impl IntoIterator<Item = &'a Outcome>) -> Vec<Shared<'a>> {
    let mut by_messages: IndexMap<(&str, Vec<&str>), Shared<'a>> = IndexMap::new();
    for outcome in outcomes.into_iter().filter(|outcome| outcome.is_doubtful()) {
        let student = outcome.student();
        let doubts = outcome.finding.review();
        let key = (student, doubts.iter().map(Doubt::message).collect());
        let shared = by_messages.entry(key).or_insert(Shared { student, doubts, outcomes: Vec::new() });
        shared.outcomes.push(outcome);
    }
    by_messages.into_values().collect()
}

/// Each doubt under its sign, for a terminal.
pub fn reasons(screen: &mut Screen, indent: &str, doubts: &[Doubt]) {
    for doubt in doubts {
        screen.item(indent, SIGN, &reason(doubt));
    }
}

/// The heading and the reasons, if there are any.
pub fn doubts(screen: &mut Screen, doubts: &[Doubt]) {
    if doubts.is_empty() {
        return;
    }
    screen.gap().paragraph("  ", DOUBT.bold(), HEADING);
    reasons(screen, "    ", doubts);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::Finding;
    use crate::model::Code;
    use crate::report::feedback;

    fn evidence_of_pass(doubts: Vec<Doubt>) -> String {
        let finding = Finding { review: doubts, ..Finding::new(Verdict::Correct, Vec::new()) };
        let mut screen = Screen::default();
        feedback::evidence(&mut screen, &finding);
        screen.plain()
    }

    #[test]
    fn evidence_shows_a_doubt_even_on_a_pass() {
        let doubt = Doubt::new(Code::OtherReading, "it passes only if `+` is a union.");
        assert_eq!(evidence_of_pass(vec![doubt]), format!("  {HEADING}\n    ⚑ It passes only if `+` is a union.\n"));
        assert_eq!(evidence_of_pass(Vec::new()), "");
    }

    #[test]
    fn a_long_reason_hangs_under_its_sign() {
        let evidence = evidence_of_pass(vec![Doubt::new(Code::OtherReading, "word ".repeat(25) + "\nend")]);
        assert!(evidence.ends_with("word\n      word word word word word word \\nend.\n"), "{evidence}");
    }
}
