//! The arithmetic of partial credit, which regular and context-free answers share.

use crate::context_free::useful;
use crate::exercise::to_millionths;
use crate::model::{Form, Node, Regex};
use crate::regular::discrepancy::Tally;

/// Keeps a quotient such as 0.3 / 0.1 on the side of a whole number where it belongs.
const SLACK: f64 = 1e-9;

/// A share of the points, and the clause that explains it.
pub struct Share {
    pub fraction: f64,
    pub reason: String,
}

impl Share {
    pub fn new(fraction: f64, reason: impl Into<String>) -> Self {
        Self { fraction, reason: reason.into() }
    }

    pub fn nothing(reason: impl Into<String>) -> Self {
        Self::new(0.0, reason)
    }

    /// The points, rounded to a multiple of `step`, and always short of full marks.
    pub fn points(&self, points: f64, step: f64) -> f64 {
        let nearest = (self.fraction * points / step + SLACK).round();
        let below_full = (points / step - SLACK).ceil() - 1.0;
        let multiple = nearest.min(below_full).max(0.0);
        to_millionths(multiple * step)
    }
}

/// What `edits` leave of the credit where the reference has `size` states or rules. In a small exercise
/// everything is a few edits from everything else, so each edit costs more than the one before.
pub fn closeness(edits: usize, size: usize) -> f64 {
    let cost = (edits * (edits + 1)) as f64 / (2 * size) as f64;
    (1.0 - cost).max(0.0)
}

/// One less the misjudged share of the words, averaged over lengths.
///
/// The share is of the accepted or the rejected words, whichever are fewer, so that guessing the
/// commoner verdict earns nothing.
pub fn agreement(tallies: &[Tally]) -> f64 {
    let mut errors = 0.0;
    let mut lengths = 0.0;
    for tally in tallies {
        // To reject every word of a length that has none to accept shows no understanding.
        if tally.accepted == 0 && tally.misjudged == 0 {
            continue;
        }
        let fewer = tally.accepted.min(tally.rejected).max(1);
        errors += (tally.misjudged as f64 / fewer as f64).min(1.0);
        lengths += 1.0;
    }
    if lengths == 0.0 { 0.0 } else { 1.0 - errors / lengths }
}

/// Rounded down, so that only the right language agrees by 100%.
pub fn percent(agreement: f64) -> String {
    format!("{:.0}%", (100.0 * agreement).floor())
}

/// The answer without the parts that serve no word, in which a right answer could be hidden.
pub fn without_padding(form: &Form) -> Form {
    match form {
        Form::Automaton(automaton) => Form::Automaton(automaton.trimmed()),
        Form::Grammar(grammar) => Form::Grammar(useful::trimmed(grammar)),
        Form::Regex(regex) => Form::Regex(pruned(regex)),
        Form::Description(_) | Form::Pushdown(_) => form.clone(),
    }
}

/// The regex without whatever ∅ or a repetition of zero times makes idle.
fn pruned(regex: &Regex) -> Regex {
    let mut parts: Vec<Regex> = regex.children().iter().map(pruned).collect();
    let has_empty_part = parts.iter().any(|part| part.node == Node::Empty);
    match regex.node {
        Node::Union(_) => {
            parts.retain(|part| part.node != Node::Empty);
            Regex::union(parts)
        }
        Node::Repeat { min, max, .. } if max == Some(0) || (has_empty_part && min == 0) => Node::Epsilon.into(),
        _ if has_empty_part => Node::Empty.into(),
        Node::Concat(_) => Regex::concat(parts),
        Node::Repeat { min, max, .. } => parts.remove(0).repeat(min, max),
        _ => regex.clone(),
    }
}
