//! The answer files in the student's folder. This is the only place where the server writes.
//!
//! Invariant: the page names an exercise, never a path; and a file is replaced only if it is
//! still the version that the page was given.

use std::path::Path;
use std::sync::PoisonError;

use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::drawing::Drawing;
use super::subject::Subject;
use super::{Desk, Fault, stored};
use crate::class::matching::Matcher;
use crate::class::{Class, Entry};
use crate::course::MANIFEST;
use crate::exercise::Exercise;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Limit, Limits};
use crate::report::feedback::sentence;
use crate::report::folder;

const JFLAP: [&str; 2] = ["jff", "jflap"];
/// Any other file, such as a TeX document, holds more than an answer, and so is left alone.
const PLAIN: [&str; 2] = ["txt", "toml"];
/// How much of a hash makes a version.
const VERSION_BYTES: usize = 12;

/// Where one exercise's answer is.
struct Slot {
    /// The file that `check` grades.
    found: Option<Entry>,
    /// The file that saving writes, from the student's folder.
    target: String,
    /// Changes whenever either of them does.
    version: String,
}

/// The student's files, matched to the exercises as `check` matches them.
fn class(desk: &Desk) -> Result<Class, Diagnostic> {
    let matcher = Matcher::new(&desk.all, &desk.exercises);
    let mut class = Class::of_one(&desk.folder, &desk.course, &matcher)?;
    for answer in &mut class.submissions[0].answers {
        answer.entry.take_if(|entry| is_course_file(desk, &entry.path));
        answer.rivals.retain(|rival| !is_course_file(desk, &rival.entry.path));
    }
    Ok(class)
}

/// As [`class`], with only those unmatched files that would make `check` doubt a missing answer.
pub fn class_to_grade(desk: &Desk) -> Result<Class, Diagnostic> {
    let mut class = class(desk)?;
    let is_whole_course = desk.exercises.len() == desk.all.len();
    class.unmatched.retain(|stray| {
        stray.may_hold_answer && stray.looks_like_answer(is_whole_course) && !is_course_file(desk, &stray.file)
    });
    Ok(class)
}

/// A reference may well be named like an answer, but must be neither shown nor replaced.
fn is_course_file(desk: &Desk, name: &str) -> bool {
    let Ok(path) = desk.folder.join(name).canonicalize() else { return false };
    let manifest = desk.course.root.join(MANIFEST);
    let exercises = desk.all.iter().map(|listed| &listed.path);
    let references = desk.exercises.iter().flat_map(|exercise| &exercise.named_files);
    for course_file in exercises.chain(references).chain(&desk.course.overrides).chain([&manifest]) {
        if course_file.canonicalize().is_ok_and(|canonical| canonical == path) {
            return true;
        }
    }
    false
}

fn has_extension(name: &str, extensions: &[&str]) -> bool {
    let Some((_, extension)) = name.rsplit_once('.') else { return false };
    extensions.iter().any(|known| known.eq_ignore_ascii_case(extension))
}

fn slot(desk: &Desk, exercise: &Exercise) -> Result<Slot, Diagnostic> {
    let limits = &desk.course.limits;
    let at = desk.exercises.iter().position(|shown| shown.id == exercise.id).expect("the exercise is on the desk");
    let mut submission = class(desk)?.submissions.remove(0);
    let found = submission.answers.remove(at).entry;
    let target = file_to_write(exercise, found.as_ref(), limits);

    let mut hash = Sha256::new();
    if let Some(entry) = &found {
        hash_file(&mut hash, entry, limits);
    }
    let path = desk.folder.join(&target);
    if path.is_file() {
        hash_file(&mut hash, &Entry::on_disk(&path, target.clone()), limits);
    }
    let version = hash.finalize()[..VERSION_BYTES].iter().map(|byte| format!("{byte:02x}")).collect();
    Ok(Slot { found, target, version })
}

/// Where to save an answer, given the file that `check` grades now.
fn file_to_write(exercise: &Exercise, found: Option<&Entry>, limits: &Limits) -> String {
    let name = match found {
        Some(entry) if entry.read(limits).is_ok() => &entry.path,
        // A file that cannot be read was never shown, and so is not replaced.
        _ => return format!("answers/{}.txt", exercise.id),
    };
    if has_extension(name, &JFLAP) || has_extension(name, &PLAIN) {
        return name.clone();
    }
    // Beside it, where `check` prefers the text file.
    Path::new(name).with_extension("txt").to_string_lossy().into_owned()
}

fn hash_file(hash: &mut Sha256, entry: &Entry, limits: &Limits) {
    hash.update(&entry.path);
    hash.update(Sha256::digest(entry.content(limits)));
}

fn exercise<'a>(subject: &Subject<'a>) -> Result<&'a Exercise, Fault> {
    subject.exercise.ok_or(Fault::Malformed("only the answer to an exercise has a file".to_owned()))
}

pub fn open(desk: &Desk, subject: &Subject<'_>) -> Result<Value, Fault> {
    let Slot { found, version, .. } = slot(desk, exercise(subject)?)?;
    let mut content = String::new();
    let mut notices = Vec::new();
    if let Some(entry) = &found {
        match entry.read(subject.limits()) {
            Ok(decoded) => {
                content = decoded.source.text;
                if let Some(warning) = decoded.warning {
                    notices.push(sentence(&warning.message));
                }
            }
            Err(error) => notices.push(format!("{} is left as it is: {}.", code(&entry.path), error.message)),
        }
    }
    let file = match found {
        Some(entry) if !stored::is_blank(subject, &content) => Some(entry.path),
        _ => None,
    };
    let (document, guesses) = stored::document(subject, &content);
    notices.extend(guesses);
    Ok(json!({ "document": document, "file": file, "version": version, "notice": notices.join(" ") }))
}

pub fn save(desk: &Desk, subject: &Subject<'_>, text: &str, drawing: &Drawing, seen: &str) -> Result<Value, Fault> {
    let exercise = exercise(subject)?;
    let _alone = desk.saving.lock().unwrap_or_else(PoisonError::into_inner);
    let before = slot(desk, exercise)?;
    let target = &before.target;

    let wants_jflap = has_extension(target, &JFLAP);
    let jflap = if wants_jflap { stored::as_jflap(subject, text, drawing) } else { None };
    let is_stopgap = wants_jflap && jflap.is_none();
    let content = jflap.unwrap_or_else(|| stored::as_text(subject, text, drawing));
    subject.limits().check(Limit::FileBytes, content.len() as u64, "this answer")?;
    write(desk, &before, &content, seen)?;

    // The new file may not be the one that `check` picks, so the matching is done again.
    let after = slot(desk, exercise)?;
    let notice = match &after.found {
        None => Some(format!("`nerode check` does not take {} for this exercise's answer.", code(target))),
        Some(graded) if graded.path != *target => {
            Some(format!("`nerode check` grades {} instead of this answer; move that file away.", code(&graded.path)))
        }
        Some(_) if is_stopgap => {
            Some(format!("JFLAP's format cannot hold this answer, so {} holds it as text for now.", code(target)))
        }
        Some(_) => None,
    };
    Ok(json!({ "file": target, "version": after.version, "notice": notice }))
}

/// Writes the slot's target, if the slot is still the version that the page has `seen`.
fn write(desk: &Desk, slot: &Slot, content: &str, seen: &str) -> Result<(), Fault> {
    ensure_writable(desk, &slot.target)?;
    let path = desk.folder.join(&slot.target);
    // If the file says this already, nothing can be lost, whichever version the page has seen.
    if std::fs::read(&path).is_ok_and(|present| present == content.as_bytes()) {
        return Ok(());
    }
    if slot.version != seen {
        let name = match &slot.found {
            Some(entry) => &entry.path,
            None => &slot.target,
        };
        return Err(Fault::Changed(format!("{} has changed on disk since it was opened here", code(name))));
    }
    Ok(folder::write_file(&path, content.as_bytes())?)
}

/// Refuses what could lead outside the folder, and what the page cannot have shown.
fn ensure_writable(desk: &Desk, target: &str) -> Result<(), Diagnostic> {
    let path = desk.folder.join(target);
    let is_unreadable = || Entry::on_disk(&path, target.to_owned()).read(&desk.course.limits).is_err();
    let reason = if path.ancestors().take_while(|part| *part != desk.folder).any(Path::is_symlink) {
        "it is a link, or lies in a folder that is one"
    } else if is_course_file(desk, target) {
        "it is one of the course's own files"
    } else if path.exists() && (!path.is_file() || is_unreadable()) {
        "what is there cannot be read as text"
    } else if path.metadata().is_ok_and(|metadata| metadata.permissions().readonly()) {
        "it is read-only"
    } else {
        return Ok(());
    };
    Err(Diagnostic::error(Code::Unwritable, format!("cannot write {}: {reason}", code(target))))
}
