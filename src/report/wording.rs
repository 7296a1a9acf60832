//! The words for a task and its result, so that the terminal, the pages and the platforms agree.
//!
//! Nothing here is escaped: that is left to the output that takes the text.

use super::decimal;
use crate::exercise::{Finding, NamedRepair, Statement, Verdict};
use crate::grade::Overruled;
use crate::language::compare::Proof;
use crate::model::phrase::{clip, count};
use crate::model::{Form, Language};
use crate::syntax::write::{self, english};

/// In characters, as are all the lengths here.
pub const LONGEST_WORD: usize = 300;
/// The longest name of a file that is shown whole.
pub const LONGEST_PATH: usize = 200;
/// A [`reason`] has to fit one line, and may have two words.
const LONGEST_WORD_IN_REASON: usize = 40;
/// The most files that one student is told were not graded.
pub const MOST_NOT_GRADED: usize = 20;

/// A clause as a sentence. One that starts with someone's name, in backticks, keeps its case.
pub fn sentence(clause: &str) -> String {
    let mut rest = clause.chars();
    match rest.next() {
        Some(first) => format!("{}{}.", first.to_uppercase(), rest.as_str()),
        None => ".".to_owned(),
    }
}

/// A word from a result, with the empty one made visible.
pub fn word(word: &str) -> String {
    if word.is_empty() { "ε (the empty word)".to_owned() } else { clip(word, LONGEST_WORD).into_owned() }
}

/// `7/10`, or `?/10` where a person has to decide.
pub fn score(score: Option<f64>, points: f64) -> String {
    match score {
        Some(score) => format!("{}/{}", decimal(score), decimal(points)),
        None => format!("?/{}", decimal(points)),
    }
}

/// A share from 0 to 1, in whole percent.
pub fn percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}

/// A construction's given, in its usual notation.
pub fn given(language: &Language) -> String {
    match &language.form {
        Form::Automaton(automaton) => write::table(automaton, &language.alphabet),
        Form::Description(description) => english::words(description, &language.alphabet),
        Form::Grammar(_) | Form::Regex(_) | Form::Pushdown(_) => write::text(language).unwrap_or_default(),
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

pub fn has_misjudged_words(finding: &Finding) -> bool {
    !finding.wrongly_rejected.is_empty() || !finding.wrongly_accepted.is_empty()
}

/// A sentence on what a verdict means, where the evidence does not say it.
pub fn meaning(finding: &Finding) -> Option<String> {
    let meaning = match finding.verdict {
        Verdict::Correct => how_proved(finding.proof?)?.to_owned(),
        Verdict::LikelyCorrect => {
            format!("{}. That is strong evidence, but it is not a proof.", none_misjudged(finding.checked_up_to?))
        }
        Verdict::Incorrect if has_misjudged_words(finding) => return None,
        Verdict::Incorrect => "The language is not the one asked for.".to_owned(),
        Verdict::WrongForm => match finding.checked_up_to {
            Some(length) => format!(
                "{}, so the language looks right; but the answer is not in the form asked for.",
                none_misjudged(length)
            ),
            None => "The language is right, but the answer is not in the form asked for.".to_owned(),
        },
        Verdict::Invalid => "The answer could not be read.".to_owned(),
        Verdict::Missing => "No answer was found.".to_owned(),
        Verdict::Undecided => {
            "This could not be decided, which does not mean that it is wrong. A person has to look at it.".to_owned()
        }
    };
    Some(meaning)
}

/// Regular languages are always compared exactly, so their proof goes without saying.
fn how_proved(proof: Proof) -> Option<&'static str> {
    match proof {
        Proof::Regular => None,
        Proof::Renaming => Some("Proved: once cleaned up, the answer is a right one under other names."),
        Proof::SimpleGrammar => {
            Some("Proved, by making both sides simple deterministic grammars, whose equivalence can be decided.")
        }
        Proof::Induction => Some("Proved, by induction over derivations in both directions."),
    }
}

fn none_misjudged(length: usize) -> String {
    format!("No word of up to {} is misjudged", count(length, "symbol"))
}

/// Why an answer has its verdict, in a few words; failing that, the verdict itself.
pub fn reason(finding: &Finding) -> String {
    cause(finding).unwrap_or_else(|| finding.verdict.to_string())
}

/// Why an answer has its verdict, if the finding holds more than the verdict.
pub fn cause(finding: &Finding) -> Option<String> {
    // What makes an answer incorrect is its words, whatever else is said of its text.
    if finding.verdict != Verdict::Incorrect
        && let Some(diagnostic) = finding.diagnostics.first()
    {
        return Some(match diagnostic.line() {
            Some(line) if finding.verdict == Verdict::Invalid => format!("line {line}: {}", diagnostic.message),
            _ => diagnostic.message.clone(),
        });
    }

    let mut faults = Vec::new();
    for (verb, words) in [("rejects", &finding.wrongly_rejected), ("accepts", &finding.wrongly_accepted)] {
        if let Some(first) = words.first() {
            faults.push(format!("{verb} {}", clip(&word(first), LONGEST_WORD_IN_REASON)));
        }
    }
    if faults.is_empty() { None } else { Some(format!("wrongly {}", faults.join(", and "))) }
}

pub fn repair_heading(repair: &NamedRepair) -> String {
    match repair.checked_up_to {
        Some(length) => format!("A repair, checked on words of up to {}:", count(length, "symbol")),
        None if repair.smallest => "The smallest repair:".to_owned(),
        None => "A repair:".to_owned(),
    }
}

pub fn override_heading(overruled: &Overruled) -> &'static str {
    if overruled.score.is_some() { "Your instructor has set this score." } else { "Your instructor comments:" }
}
