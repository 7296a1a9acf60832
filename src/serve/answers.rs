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
use crate::model::{Code, Diagnostic, Limit};
use crate::report::feedback::sentence;
use crate::report::folder;

const JFLAP: [&str; 2] = ["jff", "jflap"];
/// Any other file, such as a TeX document, holds more than an answer, and so is left alone.
const PLAIN: [&str; 2] = ["txt", "toml"];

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
    let mut class = Class::of_one(&desk.folder, &desk.course, &Matcher::new(&desk.all, &desk.exercises))?;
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
    class.unmatched.retain(|each| {
        each.may_hold_answer && each.looks_like_answer(is_whole_course) && !is_course_file(desk, &each.file)
    });
    Ok(class)
}

/// A reference may well be named like an answer, but must be neither shown nor replaced.
fn is_course_file(desk: &Desk, name: &str) -> bool {
    let Ok(path) = desk.folder.join(name).canonicalize() else { return false };
    let manifest = desk.course.root.join(MANIFEST);
    let exercises = desk.all.iter().map(|listed| &listed.path);
    let references = desk.exercises.iter().flat_map(|exercise| &exercise.named_files);
    let mut own = exercises.chain(references).chain(&desk.course.overrides).chain([&manifest]);
    own.any(|own| own.canonicalize().is_ok_and(|own| own == path))
}

fn has_extension(name: &str, extensions: &[&str]) -> bool {
    name.rsplit_once('.').is_some_and(|(_, own)| extensions.iter().any(|each| each.eq_ignore_ascii_case(own)))
}

fn slot(desk: &Desk, exercise: &Exercise) -> Result<Slot, Diagnostic> {
    let at = desk.exercises.iter().position(|own| own.id == exercise.id).expect("the exercise is the desk's own");
    let (found, limits) = (class(desk)?.submissions.remove(0).answers.remove(at).entry, &desk.course.limits);
    let target = match found.as_ref().filter(|entry| entry.read(limits).is_ok()).map(|entry| &entry.path) {
        Some(name) if has_extension(name, &JFLAP) || has_extension(name, &PLAIN) => name.clone(),
        // Beside it, where `check` prefers the text file.
        Some(name) => Path::new(name).with_extension("txt").to_string_lossy().into_owned(),
        None => format!("answers/{}.txt", exercise.id),
    };
    let path = desk.folder.join(&target);
    let written = path.is_file().then(|| Entry::on_disk(&path, target.clone()));
    let mut hash = Sha256::new();
    for entry in found.iter().chain(&written) {
        hash.update(&entry.path);
        hash.update(Sha256::digest(entry.content(limits)));
    }
    let version = hash.finalize()[..12].iter().map(|byte| format!("{byte:02x}")).collect();
    Ok(Slot { found, target, version })
}

fn exercise<'a>(subject: &Subject<'a>) -> Result<&'a Exercise, Fault> {
    subject.exercise.ok_or(Fault::Malformed("only the answer to an exercise has a file".to_owned()))
}

pub fn open(desk: &Desk, subject: &Subject<'_>) -> Result<Value, Fault> {
    let Slot { found, version, .. } = slot(desk, exercise(subject)?)?;
    let (content, notice) = match found.as_ref().map(|entry| (entry.read(subject.limits()), &entry.path)) {
        Some((Ok(decoded), _)) => (decoded.source.text, decoded.warning.map(|warning| sentence(&warning.message))),
        Some((Err(error), name)) => {
            (String::new(), Some(format!("{} is left as it is: {}.", code(name), error.message)))
        }
        None => (String::new(), None),
    };
    let file = found.map(|entry| entry.path).filter(|_| !stored::is_blank(subject, &content));
    let (document, guesses) = stored::document(subject, &content);
    let notice = notice.into_iter().chain(guesses).collect::<Vec<_>>().join(" ");
    Ok(json!({ "document": document, "file": file, "version": version, "notice": notice }))
}

pub fn save(desk: &Desk, subject: &Subject<'_>, text: &str, drawing: &Drawing, seen: &str) -> Result<Value, Fault> {
    let (exercise, limits) = (exercise(subject)?, subject.limits());
    let _alone = desk.saving.lock().unwrap_or_else(PoisonError::into_inner);
    let Slot { found, target, version } = slot(desk, exercise)?;
    let jflap = has_extension(&target, &JFLAP).then(|| stored::as_jflap(subject, text, drawing));
    let is_stopgap = matches!(jflap, Some(None));
    let content = jflap.flatten().unwrap_or_else(|| stored::as_text(subject, text, drawing));
    limits.check(Limit::FileBytes, content.len() as u64, "this answer")?;
    let path = desk.folder.join(&target);
    ensure_writable(desk, &target)?;
    if std::fs::read(&path).ok().as_deref() != Some(content.as_bytes()) {
        if version != seen {
            let name = found.as_ref().map_or(&target, |entry| &entry.path);
            return Err(Fault::Changed(format!("{} has changed on disk since it was opened here", code(name))));
        }
        folder::write_file(&path, content.as_bytes())?;
    }
    let Slot { found, version, .. } = slot(desk, exercise)?;
    let notice = match found.map(|entry| entry.path) {
        Some(name) if name == target => is_stopgap
            .then(|| format!("JFLAP's format cannot hold this answer, so {} holds it as text for now.", code(&target))),
        Some(name) => {
            Some(format!("`nerode check` grades {} instead of this answer; move that file away.", code(&name)))
        }
        None => Some(format!("`nerode check` does not take {} for this exercise's answer.", code(&target))),
    };
    Ok(json!({ "file": target, "version": version, "notice": notice }))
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
    } else if path.metadata().is_ok_and(|own| own.permissions().readonly()) {
        "it is read-only"
    } else {
        return Ok(());
    };
    Err(Diagnostic::error(Code::Unwritable, format!("cannot write {}: {reason}", code(target))))
}
