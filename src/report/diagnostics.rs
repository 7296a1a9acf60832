//! Diagnostics in rustc's manner.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::screen::{BOLD, Screen, WIDTH};
use crate::model::phrase::visible;
use crate::model::{Diagnostic, Place, Severity};

/// The renderer cuts a quoted line that is wider than this.
const QUOTED_WIDTH: usize = WIDTH + 20;

pub fn all(screen: &mut Screen, indent: &str, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let title = level.primary_title(visible(&diagnostic.message)).id(diagnostic.code());
        screen.gap().styled(indent, &render(diagnostic, Group::with_title(title)));
    }
}

/// Hints are prose, so they are wrapped, and have no code.
pub fn hints(screen: &mut Screen, indent: &str, hints: &[Diagnostic]) {
    for hint in hints {
        // An instructor's hint may have a full stop already.
        let text = format!("Hint: {}.", visible(&hint.message).trim_end_matches('.'));
        screen.gap().paragraph(indent, BOLD, &text);
        if !hint.marks.is_empty() {
            screen.styled(indent, &render(hint, Group::with_level(Level::HELP)));
        }
    }
}

/// A place's line with control characters spelled out, and the span within it.
pub fn excerpt(place: &Place) -> (String, Range<usize>) {
    // The parts are made safe one by one, since that changes their lengths.
    let mut line = safe(&place.excerpt[..place.within.start]);
    let start = line.len();
    line += &safe(&place.excerpt[place.within.clone()]);
    let end = line.len();
    line += &safe(&place.excerpt[place.within.end..]);
    (line, start..end)
}

fn safe(text: &str) -> String {
    visible(&text.replace('\t', " ")).into_owned()
}

/// A mark whose place is known.
struct Placed<'a> {
    place: &'a Place,
    label: &'a str,
    /// Whether it is a diagnostic's first.
    is_primary: bool,
}

impl<'a> Placed<'a> {
    fn all_of(diagnostic: &'a Diagnostic) -> Vec<Self> {
        let mut placed = Vec::new();
        for mark in &diagnostic.marks {
            if let Some(place) = &mark.place {
                placed.push(Self { place, label: &mark.label, is_primary: placed.is_empty() });
            }
        }
        placed
    }

    fn shares_excerpt(&self, other: &Self) -> bool {
        self.place.line == other.place.line && self.place.excerpt == other.place.excerpt
    }

    fn annotation(&self) -> Annotation<'a> {
        let kind = if self.is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
        let (_, span) = excerpt(self.place);
        let label = if self.label.is_empty() { None } else { Some(visible(self.label)) };
        kind.span(span).label(label)
    }
}

fn render<'a>(diagnostic: &'a Diagnostic, mut group: Group<'a>) -> String {
    let file = diagnostic.file.as_deref();
    let placed = Placed::all_of(diagnostic);
    for marks in placed.chunk_by(Placed::shares_excerpt) {
        group = quote(group, file, marks);
    }
    // With no line to quote, the file is still named, but only once.
    if placed.is_empty()
        && let Some(file) = file.map(visible)
        && !diagnostic.message.contains(&*file)
    {
        group = group.element(Origin::path(file));
    }
    if let Some(help) = &diagnostic.help {
        group = group.element(Level::HELP.message(visible(help)));
    }
    Renderer::styled().term_width(QUOTED_WIDTH).render(&[group])
}

/// Adds the excerpt that `marks` share, with each of them under it.
fn quote<'a>(mut group: Group<'a>, file: Option<&'a str>, marks: &[Placed<'a>]) -> Group<'a> {
    let place = marks[0].place;
    let (line, span) = excerpt(place);
    // The renderer counts columns in the excerpt, which is wrong if that is only part of its line.
    let counts_right = line[..span.start].chars().count() + 1 == place.column;

    let mut snippet = Snippet::source(line).line_start(place.line).annotations(marks.iter().map(Placed::annotation));
    if let Some(file) = file.map(visible) {
        if counts_right {
            snippet = snippet.path(file);
        } else {
            group = group.element(Origin::path(file).line(place.line).char_column(place.column));
        }
    }
    group.element(snippet)
}
