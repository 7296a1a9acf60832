//! One finding's evidence, as HTML.

use maud::{Markup, PreEscaped, html};

use super::text::{lines, prose};
use crate::draw::svg::{self, Highlight};
use crate::draw::{Diagram, Graph};
use crate::exercise::{Exercise, Finding, NamedRepair, Run};
use crate::grade::exhibit::Exhibit;
use crate::model::phrase::{clip, visible};
use crate::model::{Diagnostic, Language, Place};
use crate::report::diagnostics::excerpt;
use crate::report::wording::{self, LONGEST_WORD, sentence};
use crate::syntax::write;

/// In characters.
const LONGEST_ANSWER: usize = 3000;

/// The prompt, and the given if there is one to show.
pub fn task(exercise: &Exercise) -> Markup {
    html! {
        @if let Some(prompt) = &exercise.prompt { p.prose { (lines(prompt)) } }
        @if let Some(language) = exercise.question.statement().given_to_show() { (given(language)) }
    }
}

fn given(language: &Language) -> Markup {
    match diagram(language, None) {
        Some(diagram) => html! { figure { (diagram) figcaption { "Given" } } },
        None => html! {
            p.soft { "Given:" }
            pre { (lines(&wording::given(language))) }
        },
    }
}

/// An automaton that is small enough to read as a picture.
pub fn diagram(language: &Language, run: Option<&Run>) -> Option<Markup> {
    let graph = Graph::if_small(language)?;
    let mut highlight = Highlight::default();
    if let Some(run) = run {
        for frame in &run.frames {
            highlight.states.extend(&frame.states);
            highlight.arrows.extend(&frame.arrows);
        }
    }
    Some(PreEscaped(svg::element(&Diagram::new(graph), &highlight)))
}

/// The answer as a diagram, with the run on it, or else as text.
pub fn answer(exhibit: &Exhibit, run: Option<&Run>) -> Markup {
    if let Some(language) = &exhibit.language
        && let Some(diagram) = diagram(language, run)
    {
        return html! {
            figure {
                (diagram)
                @if let Some(run) = run { figcaption { "The run on " (word(&run.word)) " is highlighted." } }
            }
        };
    }
    match readable_text(exhibit) {
        Some(text) => html! { pre { (lines(&clip(text.trim_end(), LONGEST_ANSWER))) } },
        None => html! {},
    }
}

/// The answer as it was typed. XML was not typed, so what it stands for is written out in its place.
fn readable_text(exhibit: &Exhibit) -> Option<String> {
    if exhibit.text.trim_start().starts_with("<?xml") {
        return write::text(exhibit.language.as_ref()?);
    }
    Some(exhibit.text.clone())
}

pub fn word(word: &str) -> Markup {
    if word.is_empty() {
        return html! { code { "ε" } " (the empty word)" };
    }
    html! { code { (visible(&clip(word, LONGEST_WORD))) } }
}

/// The misjudged words, each shown by `show`.
pub fn words(finding: &Finding, most: usize, show: fn(&str) -> Markup) -> Markup {
    html! {
        (labelled_words("Wrongly rejected: ", &finding.wrongly_rejected, most, show))
        (labelled_words("Wrongly accepted: ", &finding.wrongly_accepted, most, show))
    }
}

fn labelled_words(label: &str, words: &[String], most: usize, show: fn(&str) -> Markup) -> Markup {
    if words.is_empty() {
        return html! {};
    }
    html! {
        p {
            strong { (label) }
            @for (index, word) in words.iter().take(most).enumerate() {
                @if index > 0 { " " }
                (show(word))
            }
        }
    }
}

/// What the higher feedback levels add, and the diagnostics.
pub fn details(finding: &Finding) -> Markup {
    html! {
        @for note in &finding.hints { div.aside { (hint(note)) (places(note)) } }
        @if let Some(repair) = &finding.repair { (edits(repair)) (diff(&repair.diff)) }
        (diagnostics(&finding.diagnostics))
        @if let Some(words) = &finding.word_diff { (comparison("Shortest words", words)) }
        @if let Some(tables) = &finding.table_diff { (comparison("Minimal DFAs", tables)) }
    }
}

/// An instructor's hint may have a full stop already, and is left with just one.
pub fn hint(hint: &Diagnostic) -> Markup {
    html! { strong { "Hint: " } (prose(hint.message.trim_end_matches('.'))) "." }
}

pub fn edits(repair: &NamedRepair) -> Markup {
    html! {
        p {
            strong { (wording::repair_heading(repair)) " " }
            @for edit in &repair.edits { (prose(&sentence(&edit.sentence))) " " }
        }
    }
}

/// A diff of the reference and the answer, folded away.
fn comparison(heading: &str, text: &str) -> Markup {
    html! {
        details {
            summary { (heading) span.soft { " (− only in the reference, + only in your answer)" } }
            (diff(text))
        }
    }
}

fn diff(diff: &str) -> Markup {
    html! {
        pre {
            @for line in lines(diff).split_inclusive('\n') {
                @match line.chars().next() {
                    Some('-') => del { (line) },
                    Some('+') => ins { (line) },
                    _ => (line),
                }
            }
        }
    }
}

pub fn diagnostics(diagnostics: &[Diagnostic]) -> Markup {
    html! {
        @for diagnostic in diagnostics {
            p { strong class=(diagnostic.severity) { (diagnostic.severity) ": " } (prose(&diagnostic.message)) }
            (places(diagnostic))
            @if let Some(help) = &diagnostic.help { p.soft { (prose(&sentence(help))) } }
        }
    }
}

fn places(diagnostic: &Diagnostic) -> Markup {
    html! {
        @for mark in &diagnostic.marks {
            @if let Some(place) = &mark.place { (quotation(place, &mark.label)) }
        }
    }
}

/// A line of the answer, with the place marked in it.
fn quotation(place: &Place, label: &str) -> Markup {
    // A drawing's XML would mean nothing to whoever drew it.
    if is_jflap_xml(&place.excerpt) {
        return html! {};
    }
    let (line, marked) = excerpt(place);
    html! {
        pre {
            span.soft { (place.line) " │ " }
            (line[..marked.start])
            mark { (line[marked.clone()]) }
            (line[marked.end..])
            @if !label.is_empty() { span.soft { "   ← " (visible(label)) } }
        }
    }
}

fn is_jflap_xml(line: &str) -> bool {
    line.trim_start().starts_with("<state") || line.contains("</read>") || line.contains("<transition>")
}
