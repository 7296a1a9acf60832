//! The copy of a course that a bundle carries.
//!
//! Each file is stored under the path by which the course asks for it, not where it really is. So
//! the copy needs no links, and works where case matters even if the original was made where it
//! does not.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};

use crate::course::{Course, MANIFEST};
use crate::exercise::Exercise;
use crate::model::{Code, Diagnostic};
use crate::report::folder::File;
use crate::syntax::text::{Text, decode, toml_tree};
use crate::syntax::write::toml;

/// `grader.toml`, the exercises and the files that they name, under the folder `prefix`.
pub fn files(course: &Course, exercises: &[Exercise], prefix: &str) -> Result<Vec<File>, Diagnostic> {
    let exercises_folder = exercises_folder(course);
    let mut copy = Copy { course, files: BTreeMap::new(), passed: BTreeSet::new() };
    copy.files.insert(MANIFEST.into(), manifest(course, &exercises_folder)?);
    for exercise in exercises {
        copy.add_exercise(exercise, &exercises_folder)?;
    }
    for folder in copy.passed {
        if !copy.files.keys().any(|place| place.starts_with(&folder)) {
            copy.files.insert(folder.join(".keep"), Vec::new());
        }
    }

    let mut files = Vec::new();
    for (place, content) in copy.files {
        files.push(File::new(format!("{prefix}/{}", slashed(&place)), content));
    }
    Ok(files)
}

/// The error for a `file` key whose path would lead out of the bundle.
pub fn out_of_reach(exercise_file: &str, named: &Path) -> Diagnostic {
    let message = format!(
        "`{exercise_file}` names `{}` by a path that is absolute or leaves the course's folder, so it cannot be packed",
        named.display()
    );
    Diagnostic::error(Code::NotPacked, message)
        .help("put the file, or a link to it, in the course, and give its path from the exercise's folder")
}

struct Copy<'a> {
    course: &'a Course,
    /// Each file's content, by its place in the copy.
    files: BTreeMap<PathBuf, Vec<u8>>,
    /// Folders that a path enters and leaves by `..`. They have to exist, even with nothing in them.
    passed: BTreeSet<PathBuf>,
}

impl Copy<'_> {
    fn add_exercise(&mut self, exercise: &Exercise, exercises_folder: &Path) -> Result<(), Diagnostic> {
        let listed = exercise.path.strip_prefix(&self.course.exercises_folder).expect("it was listed from there");
        let place = exercises_folder.join(listed);
        self.add(&place, &exercise.path)?;

        let folder = exercise.path.parent().expect("a file is in a folder");
        for named in &exercise.named_files {
            let written = named.strip_prefix(folder).unwrap_or(named);
            let Some(named_place) = self.follow(&place.with_file_name(written)) else {
                return Err(out_of_reach(&self.course.show(&exercise.path), written));
            };
            self.add(&named_place, named)?;
        }
        Ok(())
    }

    /// Where `path` leads in a copy without links; `None` if that is outside.
    fn follow(&mut self, path: &Path) -> Option<PathBuf> {
        let mut place = PathBuf::new();
        for part in path.components() {
            match part {
                Component::Normal(name) => place.push(name),
                Component::CurDir => {}
                Component::ParentDir => {
                    self.passed.insert(place.clone());
                    place = place.parent()?.to_path_buf();
                }
                Component::RootDir | Component::Prefix(_) => return None,
            }
        }
        Some(place)
    }

    fn add(&mut self, place: &Path, original: &Path) -> Result<(), Diagnostic> {
        let name = self.course.show(original);
        let content = std::fs::read(original).map_err(|error| decode::unreadable(&name, &error))?;
        if let Some(other) = self.files.get(place)
            && *other != content
        {
            let message = format!("`{name}` and another file would both be `{}` in the bundle", slashed(place));
            return Err(Diagnostic::error(Code::NotPacked, message).help(
                "a bundle has no links, so `..` leads back the way that the path came; rename one of the files",
            ));
        }
        self.files.insert(place.to_path_buf(), content);
        Ok(())
    }
}

/// Where the copy keeps its exercises: where the course does, if that is within it.
fn exercises_folder(course: &Course) -> PathBuf {
    if let Ok(written) = course.exercises_folder.strip_prefix(&course.root)
        && written.components().all(|part| matches!(part, Component::Normal(_)))
    {
        return written.to_path_buf();
    }
    // A path that is absolute, or has `..`, may still lead to a folder within the course.
    if let Ok(root) = course.root.canonicalize()
        && let Ok(real) = course.exercises_folder.canonicalize()
        && let Ok(within) = real.strip_prefix(root)
    {
        return within.to_path_buf();
    }
    PathBuf::from("exercises")
}

/// `grader.toml`, naming nothing outside the copy. Overrides and submissions stay with the instructor.
///
/// The text is edited in place, since a course may have TOML that only Nerode's reader forgives.
fn manifest(course: &Course, exercises_folder: &Path) -> Result<Vec<u8>, Diagnostic> {
    let source = decode::read_file(&course.root.join(MANIFEST), MANIFEST, &course.limits.for_course_files())?.source;
    let mut values = toml_tree::parse(&Text::whole(&source.text)).map_err(|error| error.locate(&source))?.0;
    // From the end, so that an edit moves no span that is still to be used.
    values.sort_by_key(|value| std::cmp::Reverse(value.span.range().start));
    let mut text = source.text.clone();
    for value in values {
        let line = match value.key.as_str() {
            "overrides" | "submissions" => String::new(),
            "exercises" => format!("exercises = {}", toml::string(&slashed(exercises_folder))),
            _ => continue,
        };
        text.replace_range(value.key_span.join(value.span).range(), &line);
    }
    Ok(text.into_bytes())
}

fn slashed(path: &Path) -> String {
    path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}
