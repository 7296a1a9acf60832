//! The run of a student's answer on a word, as frames that the page steps through.

use maud::html;
use serde_json::{Value, json};

use super::Fault;
use super::subject::{NAME, Subject};
use crate::exercise::{Frame, Run};
use crate::model::phrase::code;
use crate::model::{Automaton, Form, OverBudget, Source, StateId};
use crate::questions::language::feedback::run;
use crate::questions::language::refusal;
use crate::report::feedback::sentence;
use crate::report::html::prose;
use crate::syntax;

/// The run of the student's own answer on a word. The reference has no part in it.
pub fn run(subject: &Subject<'_>, text: &str, typed: &str) -> Result<Value, Fault> {
    let mut language = subject.language(text)?;
    // The word may have symbols that the alphabet lacks, which are added after the declared ones.
    let (word, alphabet) = syntax::read_word(typed, &language.alphabet, subject.limits())?;
    language.alphabet = alphabet;
    let alphabet = &language.alphabet;

    let mut run = match run::run(&language, &word, &Source::new(NAME, text), &mut subject.limits().budget()) {
        Ok(run) => run,
        Err(OverBudget) => return Err(refusal::over_budget().into()),
    };
    if !run.accepted
        && let Some(&foreign) = word.iter().find(|&&symbol| alphabet.is_foreign(symbol))
    {
        run.summary = format!("{} is not in the alphabet", code(alphabet.name(foreign)));
    }

    let frames = match language.form.control() {
        Some(control) if !run.frames.is_empty() => drawn_frames(&run, &language.form, control),
        _ => written_frames(&run),
    };
    let outcome = html! {
        @if run.accepted { strong.correct { "Accepted" } } @else { strong.incorrect { "Rejected" } }
        ". " (prose(&sentence(&run.summary)))
    };
    let symbols: Vec<&str> = word.iter().map(|&symbol| alphabet.name(symbol)).collect();
    Ok(json!({ "symbols": symbols, "frames": frames, "outcomeMarkup": outcome.into_string() }))
}

/// Frames that light up the states and arrows of `control`, which is the automaton in `form`.
fn drawn_frames(run: &Run, form: &Form, control: &Automaton) -> Vec<Value> {
    // Only a PDA's steps say more than the states, and a long run has its middle left out.
    let has_stacks = matches!(form, Form::Pushdown(_)) && run.steps.len() == run.frames.len();
    let mut frames = Vec::new();
    for (at, Frame { read, states, arrows }) in run.frames.iter().enumerate() {
        let caption = if has_stacks { run.steps[at].clone() } else { whereabouts(states, control) };
        let states: Vec<&str> = states.iter().map(|&id| control.name(id)).collect();
        let arrows: Vec<[&str; 2]> = arrows.iter().map(|&(from, to)| [control.name(from), control.name(to)]).collect();
        frames.push(json!({ "read": read, "states": states, "arrows": arrows, "caption": caption }));
    }
    frames
}

fn whereabouts(states: &[StateId], control: &Automaton) -> String {
    match states {
        [only] => format!("in {}", control.name(*only)),
        _ => format!("in {}", control.show_set(states)),
    }
}

/// Frames with nothing to light up, each of which shows one more step than the last.
fn written_frames(run: &Run) -> Vec<Value> {
    let mut frames = Vec::new();
    for shown in 1..=run.steps.len() {
        let caption = run.steps[..shown].join(" ");
        frames.push(json!({ "read": null, "states": [], "arrows": [], "caption": caption }));
    }
    frames
}
