//! One finding's evidence, as HTML.

use maud::{Markup, PreEscaped, html};

use super::{lines, prose};
use crate::draw::svg::{self, Highlight};
use crate::draw::{Diagram, Graph};
use crate::exercise::{Exercise, Finding, NamedRepair, Run};
use crate::grade::exhibit::Exhibit;
use crate::model::phrase::{clip, visible};
use crate::model::{Diagnostic, Language};
use crate::report::diagnostics::excerpt;
use crate::report::feedback::{self, sentence};
use crate::syntax::write;

/// The prompt, the given and the examples.
pub fn task(exercise: &Exercise) -> Markup {
    html! {
        @if let Some(prompt) = &exercise.prompt { p.prose { (lines(prompt)) } }
        @if let Some(given) = exercise.question.statement().given_to_show() {
            @match diagram(given, None) {
                Some(diagram) => figure { (diagram) figcaption { "Given" } },
                None => { p.soft { "Given:" } pre { (lines(&feedback::given(given))) } }
            }
        }
    }
}

/// An automaton that is small enough to read as a picture.
pub fn diagram(language: &Language, run: Option<&Run>) -> Option<Markup> {
    let graph = Graph::if_small(language)?;
    let frames = || run.iter().flat_map(|run| &run.frames);
    let highlight = Highlight {
        states: frames().flat_map(|frame| frame.states.clone()).collect(),
        arrows: frames().flat_map(|frame| frame.arrows.clone()).collect(),
    };
    Some(PreEscaped(svg::element(&Diagram::new(graph), &highlight)))
}

/// The answer as a diagram, with the run on it, or else as text.
pub fn answer(exhibit: &Exhibit, run: Option<&Run>) -> Markup {
    let as_text = || {
        let is_xml = exhibit.text.trim_start().starts_with("<?xml");
        exhibit.language.as_ref().filter(|_| is_xml).and_then(write::text).or((!is_xml).then(|| exhibit.text.clone()))
    };
    html! {
        @if let Some(diagram) = exhibit.language.as_ref().and_then(|language| diagram(language, run)) {
            figure { (diagram) @if let Some(run) = run { figcaption { "The run on " (word(&run.word)) " is highlighted." } } }
        } @else if let Some(text) = as_text() {
            pre { (lines(&clip(text.trim_end(), 3000))) }
        }
    }
}

pub fn word(word: &str) -> Markup {
    html! { @if word.is_empty() { code { "ε" } " (the empty word)" } @else { code { (visible(&clip(word, 300))) } } }
}

/// The misjudged words, each shown by `show`.
pub fn words(finding: &Finding, most: usize, show: fn(&str) -> Markup) -> Markup {
    html! {
        @for (label, words) in [("Wrongly rejected: ", &finding.wrongly_rejected), ("Wrongly accepted: ", &finding.wrongly_accepted)] {
            @if !words.is_empty() {
                p { strong { (label) } @for (index, each) in words.iter().take(most).enumerate() { @if index > 0 { " " } (show(each)) } }
            }
        }
    }
}

pub fn diff(diff: &str) -> Markup {
    html! {
        pre {
            @for line in lines(diff).split_inclusive('\n') {
                @if line.starts_with('-') { del { (line) } } @else if line.starts_with('+') { ins { (line) } } @else { (line) }
            }
        }
    }
}

pub fn edits(repair: &NamedRepair) -> Markup {
    html! {
        p { strong { (feedback::repair_heading(repair)) " " } @for edit in &repair.edits { (prose(&sentence(&edit.sentence))) " " } }
    }
}

pub fn hints(finding: &Finding) -> Markup {
    html! { @for hint in &finding.hints { div.aside { strong { "Hint: " } (prose(hint.message.trim_end_matches('.'))) "." (places(hint)) } } }
}

/// A drawing's XML would mean nothing to whoever drew it, so it is not quoted.
fn places(diagnostic: &Diagnostic) -> Markup {
    let is_quotable = |place: &&crate::model::Place| {
        !(place.excerpt.trim_start().starts_with("<state")
            || place.excerpt.contains("</read>")
            || place.excerpt.contains("<transition>"))
    };
    html! {
        @for (mark, place) in diagnostic.marks.iter().filter_map(|mark| Some((mark, mark.place.as_ref().filter(is_quotable)?))) {
            @let (line, range) = excerpt(place);
            pre {
                span.soft { (place.line) " │ " } (line[..range.start]) mark { (line[range.clone()]) } (line[range.end..])
                @if !mark.label.is_empty() { span.soft { "   ← " (visible(&mark.label)) } }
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

/// What the higher feedback levels add, and the diagnostics.
pub fn details(finding: &Finding) -> Markup {
    html! {
        (hints(finding))
        @if let Some(repair) = &finding.repair { (edits(repair)) (diff(&repair.diff)) }
        (diagnostics(&finding.diagnostics))
        @for (heading, text) in [("Shortest words", &finding.word_diff), ("Minimal DFAs", &finding.table_diff)] {
            @if let Some(text) = text {
                details { summary { (heading) span.soft { " (− only in the reference, + only in your answer)" } } (diff(text)) }
            }
        }
    }
}
