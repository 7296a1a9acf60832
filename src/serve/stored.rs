//! A document as the content of an answer file, and back.
//!
//! The file is the text, with the layout in a comment on its last line, so every command reads it
//! as it is. While the text cannot be read, that comment holds the whole drawing instead.

use super::Fault;
use super::document::{self, Document};
use super::drawing::{Drawing, State};
use super::subject::Subject;
use crate::exercise::STARTER_LINE;
use crate::model::{Code, Diagnostic, Language};
use crate::report::feedback::sentence;
use crate::syntax::{Reading, write};

const LAYOUT: &str = " layout: ";
const DRAWING: &str = " drawing: ";
/// As many as one notice has room for.
const MOST_GUESSES: usize = 3;

pub fn is_blank(subject: &Subject<'_>, text: &str) -> bool {
    subject.read(text).is_err_and(|errors| errors[0].code == Code::EmptyFile)
}

pub fn as_text(subject: &Subject<'_>, text: &str, drawing: &Drawing) -> String {
    if text.trim().is_empty() {
        // An emptied answer is then `missing` again, and not `invalid`.
        return match subject.comment_marks().next() {
            Some(mark) => format!("{mark} {STARTER_LINE}.\n"),
            None => String::new(),
        };
    }
    let text = format!("{}\n", text.trim_end_matches('\n'));
    if drawing.states.is_empty() {
        return text;
    }
    let meaning = Meaning::of(subject, &text);
    let remark = match meaning {
        Meaning::Undrawn(_) => return text,
        Meaning::Drawn(_) => {
            let places: Vec<_> = drawing.states.iter().map(|state| (&state.name, state.x, state.y)).collect();
            format!("{LAYOUT}{}", serde_json::json!(places))
        }
        Meaning::Unreadable => format!("{DRAWING}{}", serde_json::json!(drawing)),
    };
    // Notations differ in what starts a comment, and the layout is never worth a change of meaning.
    for mark in subject.comment_marks() {
        let content = format!("{text}{mark}{remark}\n");
        if Meaning::of(subject, &content) == meaning {
            return content;
        }
    }
    text
}

/// What a text is read as. A language is held in its usual notation, if it can be written, to be compared.
#[derive(PartialEq)]
enum Meaning {
    Unreadable,
    /// An automaton of either kind.
    Drawn(Option<String>),
    Undrawn(Option<String>),
}

impl Meaning {
    fn of(subject: &Subject<'_>, text: &str) -> Self {
        let Ok(language) = subject.language(text) else { return Self::Unreadable };
        let written = write::text(&language);
        if language.form.control().is_some() { Self::Drawn(written) } else { Self::Undrawn(written) }
    }
}

/// `None` unless a JFLAP file can say exactly what the text says.
pub fn as_jflap(subject: &Subject<'_>, text: &str, drawing: &Drawing) -> Option<String> {
    let reading = subject.read(text).ok()?;
    if !reading.alternatives.is_empty() {
        return None;
    }
    let mut positions = Vec::new();
    if let Some(control) = reading.language.form.control() {
        for state in &control.states {
            let (x, y) = drawing.position(&state.name)?;
            positions.push((x as f32, y as f32));
        }
    }
    let file = write::jff::file(&reading.language, &on_sheet(&positions)).ok()?;
    let read_back = subject.language(&file).ok()?;
    let says_the_same = write::text(&read_back) == write::text(&reading.language);
    says_the_same.then_some(file)
}

/// JFLAP shows nothing above or to the left of the origin.
fn on_sheet(positions: &[(f32, f32)]) -> Vec<(f32, f32)> {
    const MARGIN: f32 = 40.0;
    let mut left = MARGIN;
    let mut top = MARGIN;
    for &(x, y) in positions {
        left = left.min(x);
        top = top.min(y);
    }
    positions.iter().map(|(x, y)| (x - left + MARGIN, y - top + MARGIN)).collect()
}

/// The document that a file holds, and what had to be guessed on the way from JFLAP to text.
///
/// Whatever cannot be read comes back as it is, to be mended.
pub fn document(subject: &Subject<'_>, content: &str) -> (Document, Vec<String>) {
    if is_jflap(content)
        && let Ok(read) = from_jflap(subject, content)
    {
        return read;
    }
    (from_text(subject, content), Vec::new())
}

/// As [`document`], but an unreadable JFLAP file is refused, since its XML is of no use to edit.
pub fn import(subject: &Subject<'_>, content: &str) -> Result<(Document, Vec<String>), Fault> {
    if is_jflap(content) {
        return Ok(from_jflap(subject, content)?);
    }
    Ok((from_text(subject, content), Vec::new()))
}

fn is_jflap(content: &str) -> bool {
    content.contains("</structure>")
}

fn from_jflap(subject: &Subject<'_>, content: &str) -> Result<(Document, Vec<String>), Vec<Diagnostic>> {
    let (reading, document) = match subject.read(content) {
        Ok(reading) => {
            let document = transcribed(subject, &reading.language);
            (reading, document)
        }
        Err(errors) if errors.iter().any(|error| error.code == Code::NoStart) => {
            from_jflap_without_start(subject, content).ok_or(errors)?
        }
        Err(errors) => return Err(errors),
    };
    let guesses = guesses(subject, &reading, &document);
    Ok((document, guesses))
}

/// A drawing with no start state is lent one, just to be read.
fn from_jflap_without_start(subject: &Subject<'_>, content: &str) -> Option<(Reading, Document)> {
    let with_start = content.replacen("</state>", "<initial/></state>", 1);
    let reading = subject.read(&with_start).ok()?;
    let mut document = transcribed(subject, &reading.language);
    if document.undrawn.is_none() {
        for state in &mut document.drawing.states {
            state.start = false;
        }
        document = document::drawn(subject, &document.text, &document.drawing);
    }
    Some((reading, document))
}

/// What the reading of a JFLAP file remarked on. What is also true of the text will be said by its own check.
fn guesses(subject: &Subject<'_>, of_file: &Reading, document: &Document) -> Vec<String> {
    let said_of_text = match subject.read(&document.text) {
        Ok(reading) => reading.diagnostics,
        Err(errors) => errors,
    };
    let mut guesses = Vec::new();
    for diagnostic in &of_file.diagnostics {
        let is_said_again = said_of_text.iter().any(|said| said.code == diagnostic.code);
        if !is_said_again && guesses.len() < MOST_GUESSES {
            guesses.push(sentence(&diagnostic.message));
        }
    }
    guesses
}

fn from_text(subject: &Subject<'_>, content: &str) -> Document {
    // The page shows the task itself, so a starter file's account of it is dropped.
    if let Some((_, rest)) = content.split_once(STARTER_LINE)
        && is_blank(subject, content)
    {
        let (_, below) = rest.split_once('\n').unwrap_or_default();
        return document::typed(subject, below.trim_start(), &Drawing::default());
    }
    // A line may have been added by hand below the comment.
    let mut lines: Vec<&str> = content.split_inclusive('\n').collect();
    for at in (0..lines.len()).rev() {
        if let Some(drawing) = remarked(subject, lines[at]) {
            lines.remove(at);
            return document::typed(subject, &lines.concat(), &drawing);
        }
    }
    document::typed(subject, content, &Drawing::default())
}

/// A language in its usual notation, with whatever layout it has.
fn transcribed(subject: &Subject<'_>, language: &Language) -> Document {
    let text = write::text(language).unwrap_or_default();
    match Drawing::of(language, &Drawing::default()) {
        // The usual list would spell out a label of several symbols through new states.
        Some(drawing) if has_long_label(language) => document::drawn(subject, &text, &drawing),
        Some(drawing) => document::typed(subject, &text, &drawing),
        None => document::typed(subject, &text, &Drawing::default()),
    }
}

fn has_long_label(language: &Language) -> bool {
    let Some(control) = language.form.control() else { return false };
    control.moves.iter().any(|step| step.label.len() > 1)
}

/// The drawing, or just the places of its states, that a line of comment holds.
fn remarked(subject: &Subject<'_>, line: &str) -> Option<Drawing> {
    let remark = subject.comment_marks().find_map(|mark| line.strip_prefix(mark))?;
    let drawing = match remark.strip_prefix(LAYOUT) {
        Some(places) => {
            let places: Vec<(String, i32, i32)> = serde_json::from_str(places).ok()?;
            let states = places.into_iter().map(|(name, x, y)| State { name, x, y, ..State::default() });
            Drawing { states: states.collect(), ..Drawing::default() }
        }
        None => serde_json::from_str(remark.strip_prefix(DRAWING)?).ok()?,
    };
    drawing.validate().ok()?;
    Some(drawing)
}
