//! What the page says of a text: the verdict, the places that it points at, and runs on words.

use std::sync::Arc;

use maud::{Markup, html};
use serde_json::{Value, json};

use super::subject::{NAME, Subject, plainest};
use super::{Fault, stored};
use crate::class::{Answer, Entry, Student};
use crate::exercise::{Exercise, Frame};
use crate::grade::batch::grade_answer;
use crate::language::compile::Compiled;
use crate::model::phrase::{self, code, count};
use crate::model::{Automaton, Diagnostic, Form, Source, StateId};
use crate::questions::language::feedback::run;
use crate::questions::language::refusal;
use crate::report::feedback::{meaning, score, sentence};
use crate::report::html::{finding, prose, review, verdict};
use crate::syntax;

pub fn check(subject: &Subject<'_>, text: &str) -> Value {
    let (markup, hints, diagnostics) = match subject.exercise {
        _ if stored::is_blank(subject, text) => Default::default(),
        Some(exercise) => judged(subject, exercise, text),
        None => described(subject, text),
    };
    let language = subject.language(text).ok();
    let control = language.as_ref().and_then(|language| language.form.control());
    let hinted = hints.iter().map(|hint| (hint, "hint".to_owned()));
    let all = hinted.chain(diagnostics.iter().map(|diagnostic| (diagnostic, diagnostic.severity.to_string())));
    let marks: Vec<Value> = all.flat_map(|(diagnostic, kind)| marks(diagnostic, &kind, text, control)).collect();
    json!({ "markup": markup.into_string(), "marks": marks })
}

/// What to show, the hints, and the diagnostics.
type Account = (Markup, Vec<Diagnostic>, Vec<Diagnostic>);

fn judged(subject: &Subject<'_>, exercise: &Exercise, text: &str) -> Account {
    let answer = Answer::of(Entry::in_memory(text.as_bytes(), NAME.to_owned()));
    let outcome = grade_answer(Arc::new(Student::you()), exercise, answer, subject.limits());
    let own = outcome.finding;
    let markup = html! {
        p.verdict { (verdict(own.verdict)) span.soft { (score(outcome.score, outcome.points)) } }
        (review::for_student(&own.review))
        @if let Some(meaning) = meaning(&own) { p { (meaning) } }
        @else if own.verdict.passes() { p { "Proved: it is right on every word." } }
        (finding::words(&own, usize::MAX, runnable))
        (finding::details(&own))
        @if let Some(reason) = &own.score_reason { p.soft { (reason) } }
    };
    (markup, own.hints, own.diagnostics)
}

fn runnable(word: &str) -> Markup {
    html! { button.word type="button" data-word=(word) title="Step through this word" { (finding::word(word)) } }
}

/// The scratch tab has nothing to be judged against, so it is told what it has.
fn described(subject: &Subject<'_>, text: &str) -> Account {
    let reading = match subject.read(text) {
        Ok(reading) => reading,
        Err(errors) => return (finding::diagnostics(&errors), Vec::new(), errors),
    };
    let language = plainest(&reading);
    let compiled = Compiled::new(&language, &mut subject.limits().budget()).ok();
    let alphabet = phrase::set(language.alphabet.names());
    let markup = html! {
        p { "This is " strong { (language.form.phrase()) } " over " code { (phrase::clip(&alphabet, 200)) } "." }
        @if let Some(dfa) = compiled.as_ref().and_then(Compiled::canonical) {
            p { "Its minimal complete DFA has " (count(dfa.len(), "state")) "." }
        }
        (finding::diagnostics(&reading.diagnostics))
    };
    (markup, Vec::new(), reading.diagnostics)
}

/// Each place that a diagnostic points at, in the text and on the drawing.
fn marks(diagnostic: &Diagnostic, kind: &str, text: &str, control: Option<&Automaton>) -> Vec<Value> {
    // A browser counts in UTF-16.
    let offset = |at: usize| text[..text.floor_char_boundary(at)].encode_utf16().count();
    let located = diagnostic.marks.iter().filter(|mark| mark.place.is_some());
    let marks = located.map(|mark| {
        let range = mark.span.range();
        let (mut states, mut arrows) = (Vec::new(), Vec::new());
        if let Some(control) = control {
            states.extend(control.states.iter().filter(|state| state.span == mark.span).map(|state| &state.name));
            // A state's first mention lies within a move, which is then not what is meant.
            let moves = control.moves.iter().filter(|step| states.is_empty() && step.span.range().contains(&range.start));
            arrows.extend(moves.map(|step| [control.name(step.from), control.name(step.to)]));
        }
        json!({ "kind": kind, "start": offset(range.start), "end": offset(range.end), "states": states, "arrows": arrows })
    });
    marks.collect()
}

/// The run of the student's own answer on a word. The reference has no part in it.
pub fn run(subject: &Subject<'_>, text: &str, typed: &str) -> Result<Value, Fault> {
    let mut language = subject.language(text)?;
    let word;
    (word, language.alphabet) = syntax::read_word(typed, &language.alphabet, subject.limits())?;
    let mut run = run::run(&language, &word, &Source::new(NAME, text), &mut subject.limits().budget())
        .map_err(|_| refusal::over_budget())?;
    let alphabet = &language.alphabet;
    if let Some(&foreign) = word.iter().find(|symbol| symbol.index() >= alphabet.declared()).filter(|_| !run.accepted) {
        run.summary = format!("{} is not in the alphabet", code(alphabet.name(foreign)));
    }
    let frames: Vec<Value> = match language.form.control().filter(|_| !run.frames.is_empty()) {
        Some(control) => {
            // Only a PDA's steps say more than the states, and a long run has its middle left out.
            let has_stacks = matches!(language.form, Form::Pushdown(_)) && run.steps.len() == run.frames.len();
            let caption = |at: usize, states: &[StateId]| match states {
                _ if has_stacks => run.steps[at].clone(),
                [only] => format!("in {}", control.name(*only)),
                _ => format!("in {}", control.show_set(states)),
            };
            let frame = |(at, Frame { read, states, arrows }): (usize, &Frame)| {
                let names: Vec<&str> = states.iter().map(|&id| control.name(id)).collect();
                let arrows: Vec<_> = arrows.iter().map(|&(from, to)| [control.name(from), control.name(to)]).collect();
                json!({ "read": read, "states": names, "arrows": arrows, "caption": caption(at, states) })
            };
            run.frames.iter().enumerate().map(frame).collect()
        }
        None => (1..=run.steps.len())
            .map(|shown| json!({ "read": null, "states": [], "arrows": [], "caption": run.steps[..shown].join(" ") }))
            .collect(),
    };
    let outcome = html! {
        @if run.accepted { strong.correct { "Accepted" } } @else { strong.incorrect { "Rejected" } }
        ". " (prose(&sentence(&run.summary)))
    };
    let symbols: Vec<&str> = word.iter().map(|&symbol| alphabet.name(symbol)).collect();
    Ok(json!({ "symbols": symbols, "frames": frames, "outcomeMarkup": outcome.into_string() }))
}
