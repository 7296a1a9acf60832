//! Keeps an answer's text and its drawing in step, whichever of the two was changed.

use serde::Serialize;

use super::drawing::Drawing;
use super::subject::Subject;
use crate::model::Code;
use crate::syntax::text::scan;

#[derive(Debug, Serialize)]
pub struct Document {
    pub text: String,
    pub drawing: Drawing,
    /// Set if the drawing is an earlier one, which does not show this text: the reason why.
    pub undrawn: Option<String>,
}

/// The document after an edit to the drawing. Of the `earlier` text, settings and lines of comment are kept.
pub fn drawn(subject: &Subject<'_>, earlier: &str, drawing: &Drawing) -> Document {
    let mut kept: Vec<(usize, String)> = Vec::new();
    for line in earlier.lines() {
        if subject.comment_marks().any(|mark| line.trim_start().starts_with(mark)) {
            kept.push((scan::offset(earlier, line), line.to_owned()));
        }
    }
    // With settings but no states, an emptied drawing would be an unreadable answer and not a missing one.
    if !drawing.states.is_empty() {
        kept.extend(subject.settings(earlier).into_iter().map(|setting| (setting.offset, setting.line)));
    }
    kept.sort_by_key(|(offset, _)| *offset);

    let mut text = String::new();
    for (_, line) in kept {
        text += &line;
        text += "\n";
    }
    text += &drawing.text();
    Document { text, drawing: drawing.clone(), undrawn: None }
}

/// The document after an edit to the text. The `earlier` drawing gives the layout.
pub fn typed(subject: &Subject<'_>, text: &str, earlier: &Drawing) -> Document {
    match drawing_of(subject, text, earlier) {
        Ok(drawing) => Document { text: text.to_owned(), drawing, undrawn: None },
        Err(reason) => Document { text: text.to_owned(), drawing: earlier.clone(), undrawn: Some(reason) },
    }
}

/// The error says why the text has none.
fn drawing_of(subject: &Subject<'_>, text: &str, earlier: &Drawing) -> Result<Drawing, String> {
    let language = match subject.language(text) {
        Ok(language) => language,
        Err(errors) if errors[0].code == Code::EmptyFile => return Ok(Drawing::default()),
        // An unfinished drawing has a text that cannot be read, and still shows it.
        Err(_) if drawn(subject, text, earlier).text.trim() == text.trim() => return Ok(earlier.clone()),
        Err(_) => return Err("The drawing will follow once the text can be read.".to_owned()),
    };
    if language.form.control().is_none() {
        return Err(format!("The text is {}, which has no drawing.", language.form.phrase()));
    }
    Drawing::of(&language, earlier).ok_or_else(|| "This automaton is too large to draw.".to_owned())
}
