//! What the page says of a text: the verdict, and the places that it points at.

use std::sync::Arc;

use maud::{Markup, html};
use serde_json::{Value, json};

use super::stored;
use super::subject::{NAME, Subject, plainest};
use crate::class::{Answer, Entry, Student};
use crate::exercise::Exercise;
use crate::grade::batch::grade_answer;
use crate::language::compile::Compiled;
use crate::model::phrase::{self, count};
use crate::model::{Automaton, Diagnostic, Span};
use crate::report::feedback::{meaning, score};
use crate::report::html::{finding, review, verdict};

/// An alphabet is shown up to this many characters.
const LONGEST_ALPHABET: usize = 200;

/// What there is to say of a text.
#[derive(Default)]
struct Account {
    markup: Markup,
    hints: Vec<Diagnostic>,
    diagnostics: Vec<Diagnostic>,
}

pub fn check(subject: &Subject<'_>, text: &str) -> Value {
    let account = if stored::is_blank(subject, text) {
        Account::default()
    } else if let Some(exercise) = subject.exercise {
        judged(subject, exercise, text)
    } else {
        described(subject, text)
    };

    let language = subject.language(text);
    let control = match &language {
        Ok(language) => language.form.control(),
        Err(_) => None,
    };
    let mut all_marks = Vec::new();
    for hint in &account.hints {
        all_marks.extend(marks(hint, "hint", text, control));
    }
    for diagnostic in &account.diagnostics {
        all_marks.extend(marks(diagnostic, &diagnostic.severity.to_string(), text, control));
    }
    json!({ "markup": account.markup.into_string(), "marks": all_marks })
}

fn judged(subject: &Subject<'_>, exercise: &Exercise, text: &str) -> Account {
    let answer = Answer::of(Entry::in_memory(text.as_bytes(), NAME.to_owned()));
    let outcome = grade_answer(Arc::new(Student::you()), exercise, answer, subject.limits());
    let finding = outcome.finding;
    let markup = html! {
        p.verdict { (verdict(finding.verdict)) span.soft { (score(outcome.score, outcome.points)) } }
        (review::for_student(&finding.review))
        @if let Some(meaning) = meaning(&finding) { p { (meaning) } }
        @else if finding.verdict.passes() { p { "Proved: it is right on every word." } }
        (finding::words(&finding, usize::MAX, runnable))
        (finding::details(&finding))
        @if let Some(reason) = &finding.score_reason { p.soft { (reason) } }
    };
    Account { markup, hints: finding.hints, diagnostics: finding.diagnostics }
}

fn runnable(word: &str) -> Markup {
    html! { button.word type="button" data-word=(word) title="Step through this word" { (finding::word(word)) } }
}

/// The scratch tab has nothing to be judged against, so it is told what it has.
fn described(subject: &Subject<'_>, text: &str) -> Account {
    let reading = match subject.read(text) {
        Ok(reading) => reading,
        Err(errors) => {
            return Account { markup: finding::diagnostics(&errors), hints: Vec::new(), diagnostics: errors };
        }
    };
    let language = plainest(&reading);
    let compiled = Compiled::new(&language, &mut subject.limits().budget()).ok();
    let alphabet = phrase::set(language.alphabet.names());
    let alphabet = phrase::clip(&alphabet, LONGEST_ALPHABET);
    let markup = html! {
        p { "This is " strong { (language.form.phrase()) } " over " code { (alphabet) } "." }
        @if let Some(dfa) = compiled.as_ref().and_then(Compiled::canonical) {
            p { "Its minimal complete DFA has " (count(dfa.len(), "state")) "." }
        }
        (finding::diagnostics(&reading.diagnostics))
    };
    Account { markup, hints: Vec::new(), diagnostics: reading.diagnostics }
}

/// Each place that a diagnostic points at, in the text and on the drawing.
fn marks(diagnostic: &Diagnostic, kind: &str, text: &str, control: Option<&Automaton>) -> Vec<Value> {
    let mut marks = Vec::new();
    for mark in &diagnostic.marks {
        if mark.place.is_none() {
            continue;
        }
        let range = mark.span.range();
        let start = browser_offset(text, range.start);
        let end = browser_offset(text, range.end);
        let Highlight { states, arrows } = match control {
            Some(control) => Highlight::of(mark.span, control),
            None => Highlight::default(),
        };
        marks.push(json!({ "kind": kind, "start": start, "end": end, "states": states, "arrows": arrows }));
    }
    marks
}

/// A browser counts in UTF-16.
fn browser_offset(text: &str, byte: usize) -> usize {
    text[..text.floor_char_boundary(byte)].encode_utf16().count()
}

/// What a span of the text is on the drawing, by the names of states.
#[derive(Default)]
struct Highlight<'a> {
    states: Vec<&'a str>,
    arrows: Vec<[&'a str; 2]>,
}

impl<'a> Highlight<'a> {
    fn of(span: Span, control: &'a Automaton) -> Self {
        let mut highlight = Self::default();
        for state in &control.states {
            if state.span == span {
                highlight.states.push(&state.name);
            }
        }
        // A state's first mention lies within a move, which is then not what is meant.
        if !highlight.states.is_empty() {
            return highlight;
        }
        for step in &control.moves {
            if step.span.range().contains(&span.range().start) {
                highlight.arrows.push([control.name(step.from), control.name(step.to)]);
            }
        }
        highlight
    }
}
