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
        return subject.comment_marks().next().map_or(String::new(), |mark| format!("{mark} {STARTER_LINE}.\n"));
    }
    let text = format!("{}\n", text.trim_end_matches('\n'));
    let meaning = |text: &str| subject.language(text).ok().map(|own| (own.form.control().is_some(), write::text(&own)));
    let own = meaning(&text);
    let remark = match own {
        _ if drawing.states.is_empty() => return text,
        Some((false, _)) => return text,
        Some((true, _)) => {
            let places: Vec<_> = drawing.states.iter().map(|state| (&state.name, state.x, state.y)).collect();
            format!("{LAYOUT}{}", serde_json::json!(places))
        }
        None => format!("{DRAWING}{}", serde_json::json!(drawing)),
    };
    // Notations differ in what starts a comment, and the layout is never worth a change of meaning.
    let mut candidates = subject.comment_marks().map(|mark| format!("{text}{mark}{remark}\n"));
    candidates.find(|content| meaning(content) == own).unwrap_or(text)
}

/// `None` unless a JFLAP file can say exactly what the text says.
pub fn as_jflap(subject: &Subject<'_>, text: &str, drawing: &Drawing) -> Option<String> {
    let reading = subject.read(text).ok().filter(|reading| reading.alternatives.is_empty())?;
    let states = reading.language.form.control().map_or(&[][..], |control| &control.states);
    let place = |name: &str| drawing.position(name).map(|(x, y)| (x as f32, y as f32));
    let positions = states.iter().map(|state| place(&state.name)).collect::<Option<Vec<_>>>()?;
    let file = write::jff::file(&reading.language, &on_sheet(&positions)).ok()?;
    (write::text(&subject.language(&file).ok()?) == write::text(&reading.language)).then_some(file)
}

/// JFLAP shows nothing above or to the left of the origin.
fn on_sheet(positions: &[(f32, f32)]) -> Vec<(f32, f32)> {
    const MARGIN: f32 = 40.0;
    let (left, top) = positions.iter().fold((MARGIN, MARGIN), |(left, top), &(x, y)| (left.min(x), top.min(y)));
    positions.iter().map(|(x, y)| (x - left + MARGIN, y - top + MARGIN)).collect()
}

/// The document that a file holds, and what had to be guessed on the way from JFLAP to text.
///
/// Whatever cannot be read comes back as it is, to be mended.
pub fn document(subject: &Subject<'_>, content: &str) -> (Document, Vec<String>) {
    match is_jflap(content).then(|| from_jflap(subject, content)) {
        Some(Ok(read)) => read,
        _ => (from_text(subject, content), Vec::new()),
    }
}

/// As [`document`], but an unreadable JFLAP file is refused, since its XML is of no use to edit.
pub fn import(subject: &Subject<'_>, content: &str) -> Result<(Document, Vec<String>), Fault> {
    Ok(if is_jflap(content) { from_jflap(subject, content)? } else { (from_text(subject, content), Vec::new()) })
}

fn is_jflap(content: &str) -> bool {
    content.contains("</structure>")
}

fn from_jflap(subject: &Subject<'_>, content: &str) -> Result<(Document, Vec<String>), Vec<Diagnostic>> {
    let read = subject.read(content);
    // A drawing with no start state is lent one, just to be read.
    let is_unfinished = read.as_ref().is_err_and(|errors| errors.iter().any(|error| error.code == Code::NoStart));
    let reading = read.or_else(|errors| match is_unfinished {
        true => subject.read(&content.replacen("</state>", "<initial/></state>", 1)).map_err(|_| errors),
        false => Err(errors),
    })?;
    let mut document = transcribed(subject, &reading.language);
    if is_unfinished && document.undrawn.is_none() {
        document.drawing.states.iter_mut().for_each(|state| state.start = false);
        document = document::drawn(subject, &document.text, &document.drawing);
    }
    // What is also true of the text will be said by its own check.
    let (Ok(Reading { diagnostics: again, .. }) | Err(again)) = subject.read(&document.text);
    let is_lost = |own: &&Diagnostic| again.iter().all(|other| other.code != own.code);
    let guesses = reading.diagnostics.iter().filter(is_lost).take(MOST_GUESSES).map(|own| sentence(&own.message));
    Ok((document, guesses.collect()))
}

fn from_text(subject: &Subject<'_>, content: &str) -> Document {
    // The page shows the task itself, so a starter file's account of it is dropped.
    if let Some((_, rest)) = content.split_once(STARTER_LINE).filter(|_| is_blank(subject, content)) {
        let own = rest.split_once('\n').map_or("", |(_, own)| own.trim_start());
        return document::typed(subject, own, &Drawing::default());
    }
    // A line may have been added by hand below the comment.
    let lines: Vec<&str> = content.split_inclusive('\n').collect();
    match lines.iter().enumerate().rev().find_map(|(at, line)| Some((at, remarked(subject, line)?))) {
        Some((at, drawing)) => document::typed(subject, &[&lines[..at], &lines[at + 1..]].concat().concat(), &drawing),
        None => document::typed(subject, content, &Drawing::default()),
    }
}

/// A language in its usual notation, with whatever layout it has.
fn transcribed(subject: &Subject<'_>, language: &Language) -> Document {
    let none = Drawing::default();
    match Drawing::of(language, &none) {
        // Its own list would spell out a label of several symbols through new states.
        Some(drawing)
            if language.form.control().is_some_and(|own| own.moves.iter().any(|step| step.label.len() > 1)) =>
        {
            document::drawn(subject, &write::text(language).unwrap_or_default(), &drawing)
        }
        drawing => document::typed(subject, &write::text(language).unwrap_or_default(), &drawing.unwrap_or(none)),
    }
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
    drawing.validate().is_ok().then_some(drawing)
}
