//! Which of an answer's readings is judged, and when that is a matter for a person.

use super::decide::{Decision, Task, decide};
use crate::context_free::useful;
use crate::exercise::Verdict;
use crate::language::compile::Compiled;
use crate::model::phrase::{self, code};
use crate::model::{Acceptance, Automaton, Budget, Code, Dfa, Doubt, Form, steps};
use crate::regular::discrepancy::Discrepancy;
use crate::syntax::Reading;

/// The longest words that count in how near a wrong reading is.
const NEARNESS_LENGTH: usize = 10;
/// How much nearer a less likely reading must be, since any two wrong ones differ a little by chance.
const NEARNESS_MARGIN: f64 = 0.25;

/// The reading that suits an answer best, decided.
pub struct Judged {
    pub reading: Reading,
    pub decision: Decision,
    /// What it takes otherwise than the likeliest reading does, in words.
    pub departures: Vec<String>,
    /// The decision on the likeliest reading, if that is another.
    pub likeliest: Option<Decision>,
}

/// An answer is right if it is right under any reading, so one that is undecided leaves it open.
/// Of wrong readings the nearest is taken.
pub fn best(task: &Task<'_>, mut likeliest: Reading) -> Judged {
    let alternatives = std::mem::take(&mut likeliest.alternatives);
    let mut budget = task.options.limits.budget();
    // The others have steps of their own, so that a search on one cannot starve the one that was meant.
    let readings = 1 + alternatives.len() as u64;
    let steps_each = budget.left() / readings.min(steps::READINGS_TO_A_BUDGET);
    let first_decision = decide(task, likeliest.language.clone(), &mut budget);

    let mut better: Option<(Reading, Decision)> = None;
    for reading in alternatives {
        let best_so_far = match &better {
            Some((_, decision)) => decision,
            None => &first_decision,
        };
        if best_so_far.verdict == Verdict::Correct {
            break;
        }
        let decision = decide(task, reading.language.clone(), &mut Budget::new(steps_each));
        if is_better(task, &decision, best_so_far) {
            better = Some((reading, decision));
        }
    }

    let Some((reading, decision)) = better else {
        return Judged { reading: likeliest, decision: first_decision, departures: Vec::new(), likeliest: None };
    };
    let departures = reading.departures(&likeliest);
    Judged { reading, decision, departures, likeliest: Some(first_decision) }
}

fn merit(verdict: Verdict) -> u8 {
    match verdict {
        Verdict::Correct => 4,
        Verdict::LikelyCorrect => 3,
        Verdict::Undecided => 2,
        Verdict::WrongForm => 1,
        Verdict::Incorrect | Verdict::Invalid | Verdict::Missing => 0,
    }
}

/// The length of the first misjudged word.
fn first_error(decision: &Decision) -> usize {
    decision.difference.first().map_or(0, |word| word.len())
}

fn is_better(task: &Task<'_>, decision: &Decision, current: &Decision) -> bool {
    if decision.verdict != Verdict::Incorrect || current.verdict != Verdict::Incorrect {
        return merit(decision.verdict) > merit(current.verdict);
    }
    if first_error(decision) < first_error(current) {
        return false;
    }
    match (nearness(task, decision), nearness(task, current)) {
        (Some(other), Some(current)) => other > current + NEARNESS_MARGIN,
        // With nothing to count, the reading that is right for longer is the nearer.
        _ => first_error(decision) > first_error(current) + 1,
    }
}

/// The share of the short words in either language that are in both, if both are regular.
fn nearness(task: &Task<'_>, decision: &Decision) -> Option<f64> {
    let reference = task.target.reference()?.compiled.canonical()?;
    let answer = decision.compiled.as_ref()?.canonical()?;
    let mut budget = Budget::new(steps::NEARNESS);
    let discrepancy = Discrepancy::new(reference, answer, &mut budget).ok()?;
    let mut shares = 0.0;
    let mut lengths = 0.0;
    for tally in discrepancy.tallies(NEARNESS_LENGTH, &mut budget) {
        let tally = tally.ok()?;
        let in_either = tally.accepted + tally.extra();
        if in_either > 0 {
            shares += (tally.accepted - tally.missing) as f64 / in_either as f64;
            lengths += 1.0;
        }
    }
    if lengths > 0.0 { Some(shares / lengths) } else { None }
}

/// Why the score may be Nerode's fault. No message tells anything of the reference.
pub fn doubts(judged: &Judged) -> Vec<Doubt> {
    let Judged { reading, decision, departures, .. } = judged;
    let mut doubts = Vec::new();
    if !departures.is_empty() && !matches!(decision.verdict, Verdict::Incorrect | Verdict::Undecided) {
        let message = format!(
            "the language is right only if {}, which is not the likeliest reading",
            phrase::list(departures, "and")
        );
        doubts.push(Doubt::new(Code::OtherReading, message));
    }
    if !decision.verdict.is_wrong() {
        return doubts;
    }
    doubts.extend(reading.doubts.iter().cloned());
    if let Some(name) = foreign_symbol(decision) {
        let message = format!("it uses {}, which is not in the alphabet and may be notation", code(name));
        doubts.push(Doubt::new(Code::ForeignSymbol, message));
    }
    if decision.verdict == Verdict::Incorrect
        && decision.compiled.as_ref().is_some_and(accepts_nothing)
        && let Some(despite) = signs_of_accepting(&decision.language.form)
    {
        doubts.push(Doubt::new(Code::AcceptsNothing, format!("as read it accepts no word, though it has {despite}")));
    }
    doubts
}

/// A foreign letter in the first word that is wrongly accepted, or a foreign mark in any that is listed.
fn foreign_symbol(decision: &Decision) -> Option<&str> {
    let alphabet = &decision.language.alphabet;
    // A sealed exercise gives no words, and nor does an answer that accepts none.
    let has_no_words = decision.difference.first().is_none() || decision.compiled.as_ref().is_some_and(accepts_nothing);
    if decision.verdict == Verdict::Incorrect && has_no_words {
        return alphabet.names().nth(alphabet.declared());
    }
    // A foreign letter further down the list is a mistake among others. Punctuation is suspect anywhere.
    for (position, word) in decision.difference.extra.iter().enumerate() {
        for &symbol in word {
            let name = alphabet.name(symbol);
            let is_foreign = alphabet.is_foreign(symbol);
            let is_mark = !name.chars().all(char::is_alphanumeric);
            if is_foreign && (position == 0 || is_mark) {
                return Some(name);
            }
        }
    }
    None
}

fn accepts_nothing(compiled: &Compiled) -> bool {
    match compiled {
        Compiled::Regular { canonical, .. } => canonical.as_ref().is_some_and(Dfa::accepts_nothing),
        Compiled::ContextFree(grammar) => !useful::productive(grammar)[grammar.start.index()],
    }
}

/// What shows that its author meant it to accept something.
fn signs_of_accepting(form: &Form) -> Option<&'static str> {
    match form {
        Form::Pushdown(pda) if pda.acceptance == Acceptance::EmptyStack => {
            pda.changes.iter().any(|change| change.pop.len() > change.push.len()).then_some("moves that pop")
        }
        Form::Pushdown(pda) => accepting_states(&pda.control),
        Form::Automaton(automaton) => accepting_states(automaton),
        Form::Grammar(grammar) => {
            grammar.rules.iter().any(|rule| rule.variables().next().is_none()).then_some("rules that end")
        }
        Form::Regex(_) | Form::Description(_) => None,
    }
}

fn accepting_states(automaton: &Automaton) -> Option<&'static str> {
    automaton.states.iter().any(|state| state.accepting).then_some("accepting states")
}
