//! Keeps an answer's text and its drawing in step, whichever of the two was changed.

use serde::Serialize;

use super::drawing::Drawing;
use super::subject::Subject;
use crate::model::Code;

#[derive(Debug, Serialize)]
pub struct Document {
    pub text: String,
    pub drawing: Drawing,
    /// Set if the drawing is an earlier one, which does not show this text: the reason why.
    pub undrawn: Option<String>,
}

/// Lines that start with one of these and a colon say something that a drawing does not show.
const SETTINGS: [&str; 9] = [
    "alphabet",
    "stack",
    "initial stack",
    "stack start",
    "start stack",
    "accept by",
    "accept-by",
    "accept_by",
    "acceptance",
];

/// The document after an edit to the drawing. Of the `earlier` text, settings and lines of comment are kept.
pub fn drawn(subject: &Subject<'_>, earlier: &str, drawing: &Drawing) -> Document {
    let is_comment = |line: &str| subject.comment_marks().any(|mark| line.trim_start().starts_with(mark));
    let is_setting = |line: &str| {
        line.split_once(':').is_some_and(|(key, _)| SETTINGS.contains(&key.trim().to_lowercase().as_str()))
    };
    let kept = earlier.lines().filter(|line| is_comment(line) || (is_setting(line) && !drawing.states.is_empty()));
    let text = kept.map(|line| format!("{line}\n")).collect::<String>() + &drawing.text();
    Document { text, drawing: drawing.clone(), undrawn: None }
}

/// The document after an edit to the text. The `earlier` drawing gives the layout.
pub fn typed(subject: &Subject<'_>, text: &str, earlier: &Drawing) -> Document {
    let drawing = match subject.language(text) {
        Ok(language) => Drawing::of(&language, earlier).ok_or_else(|| match language.form.control() {
            Some(_) => "This automaton is too large to draw.".to_owned(),
            None => format!("The text is {}, which has no drawing.", language.form.phrase()),
        }),
        Err(errors) if errors[0].code == Code::EmptyFile => Ok(Drawing::default()),
        // An unfinished drawing has a text that cannot be read, and still shows it.
        Err(_) if drawn(subject, text, earlier).text.trim() == text.trim() => Ok(earlier.clone()),
        Err(_) => Err("The drawing will follow once the text can be read.".to_owned()),
    };
    let undrawn = drawing.as_ref().err().cloned();
    Document { text: text.to_owned(), drawing: drawing.unwrap_or_else(|_| earlier.clone()), undrawn }
}
