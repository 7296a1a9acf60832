//! Diagnostics in rustc's manner.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::screen::{BOLD, Screen, WIDTH};
use crate::model::phrase::visible;
use crate::model::{Diagnostic, Place, Severity};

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
        screen.gap().paragraph(indent, BOLD, &format!("Hint: {}.", visible(&hint.message).trim_end_matches('.')));
        if !hint.marks.is_empty() {
            screen.styled(indent, &render(hint, Group::with_level(Level::HELP)));
        }
    }
}

/// A place's line with control characters spelled out, and the span within it.
pub fn excerpt(place: &Place) -> (String, std::ops::Range<usize>) {
    let safe = |text: &str| visible(&text.replace('\t', " ")).into_owned();
    let (before, inside) = (safe(&place.excerpt[..place.within.start]), safe(&place.excerpt[place.within.clone()]));
    let range = before.len()..before.len() + inside.len();
    (before + &inside + &safe(&place.excerpt[place.within.end..]), range)
}

fn render<'a>(diagnostic: &'a Diagnostic, mut group: Group<'a>) -> String {
    let file = diagnostic.file.as_deref().map(visible);
    let placed: Vec<_> =
        diagnostic.marks.iter().filter_map(|mark| Some((mark.place.as_ref()?, mark.label.as_str()))).collect();
    let annotation = |index: usize, label: &'a str, range| {
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        kind.span(range).label((!label.is_empty()).then(|| visible(label)))
    };
    let mut index = 0;
    for marks in placed.chunk_by(|left, right| (left.0.line, &left.0.excerpt) == (right.0.line, &right.0.excerpt)) {
        let (place, (line, range)) = (marks[0].0, excerpt(marks[0].0));
        // The renderer counts columns in the excerpt, which is wrong if that is only part of its line.
        let counts_right = line[..range.start].chars().count() + 1 == place.column;
        if let Some(file) = file.clone().filter(|_| !counts_right) {
            group = group.element(Origin::path(file).line(place.line).char_column(place.column));
        }
        let annotations =
            marks.iter().zip(index..).map(|(&(place, label), index)| annotation(index, label, excerpt(place).1));
        group = group.element(
            Snippet::source(line)
                .line_start(place.line)
                .path(file.clone().filter(|_| counts_right))
                .annotations(annotations),
        );
        index += marks.len();
    }
    if let Some(file) = file.filter(|file| placed.is_empty() && !diagnostic.message.contains(&**file)) {
        group = group.element(Origin::path(file));
    }
    if let Some(help) = &diagnostic.help {
        group = group.element(Level::HELP.message(visible(help)));
    }
    Renderer::styled().term_width(WIDTH + 20).render(&[group])
}
