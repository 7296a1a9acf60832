//! Finds a course's exercises, and picks those that a command names.

use std::fs::DirEntry;
use std::path::{Path, PathBuf};

use super::manifest::{Course, MANIFEST};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic};
use crate::syntax::text::{decode, file_name};

/// Links can make a loop of folders, so the search ends at this depth.
const MOST_FOLDERS_DEEP: usize = 16;

/// An exercise that has been found, but not yet read.
#[derive(Clone, Debug)]
pub struct Listed {
    pub id: String,
    pub path: PathBuf,
}

impl Course {
    /// Every exercise, in the natural order of ids: `q2` before `q10`.
    pub fn list(&self) -> Result<Vec<Listed>, Diagnostic> {
        let mut listed = Vec::new();
        self.list_folder(&self.exercises_folder, "", &mut listed)?;
        if listed.is_empty() {
            let message = format!("there are no exercises in `{}`", self.show(&self.exercises_folder));
            let help = "each exercise is a .toml file there; `nerode init` makes a course to start from";
            return Err(Diagnostic::error(Code::MissingKey, message).help(help));
        }
        listed.sort_by(|left, right| file_name::natural_order(&left.id, &right.id));
        Ok(listed)
    }

    /// `prefix` is what the ids in `folder` start with.
    fn list_folder(&self, folder: &Path, prefix: &str, listed: &mut Vec<Listed>) -> Result<(), Diagnostic> {
        let unreadable = |error| {
            let error = decode::unreadable(&self.show(folder), &error);
            error.help("`exercises` in grader.toml names the folder of exercises")
        };
        for entry in std::fs::read_dir(folder).map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let path = entry.path();
            let name = entry.file_name().to_string_lossy().into_owned();
            // With `exercises = "."`, the manifest and the students' own TOML files lie among the exercises.
            if file_name::is_litter(&name) || name == MANIFEST || Some(&path) == self.submissions.as_ref() {
                continue;
            }
            if is_folder(&entry) && prefix.matches('/').count() < MOST_FOLDERS_DEEP {
                self.list_folder(&path, &format!("{prefix}{name}/"), listed)?;
            } else if let Some((stem, extension)) = name.rsplit_once('.')
                && extension.eq_ignore_ascii_case("toml")
            {
                listed.push(Listed { id: file_name::composed(&format!("{prefix}{stem}")), path });
            }
        }
        Ok(())
    }

    /// The exercises that `only` names by id or by folder; all of them if it names none.
    ///
    /// An id that is also a folder's name selects both, while `ID.toml` is the exercise alone.
    pub fn select(&self, all: &[Listed], only: &[String]) -> Result<Vec<Listed>, Diagnostic> {
        let mut selected = all.to_vec();
        if only.is_empty() {
            return Ok(selected);
        }
        let ids: Vec<&str> = all.iter().map(|listed| listed.id.as_str()).collect();
        let mut chosen = Vec::new();
        for typed in only {
            chosen.extend(self.named(&ids, typed)?);
        }
        selected.retain(|listed| chosen.contains(&listed.id.as_str()));
        Ok(selected)
    }

    /// The ids that one argument stands for.
    fn named<'a>(&self, ids: &[&'a str], typed: &str) -> Result<Vec<&'a str>, Diagnostic> {
        let name = file_name::composed(&typed.replace('\\', "/"));
        let name = name.trim_start_matches("./").trim_end_matches('/');
        // A shell completes an id to `exercises/hw1/q1.toml`.
        let folder = format!("{}/", self.show(&self.exercises_folder));
        let within_folder = name.strip_prefix(&folder).unwrap_or(name);

        let readings = [
            at_or_under(ids, name),
            with_file(ids, within_folder),
            with_file(ids, name),
            at_or_under(ids, within_folder.trim_end_matches(".toml")),
        ];
        if let Some(found) = readings.into_iter().find(|found| !found.is_empty()) {
            return Ok(found);
        }

        // `q1` will do for `hw1/q1`, if no other folder has one.
        let by_last_part = those(ids, |id| id.rsplit('/').next() == Some(name));
        let help = match by_last_part.len() {
            0 => phrase::suggestion(name, ids.iter().copied()),
            1 => return Ok(by_last_part),
            _ => format!("say which: {}", phrase::list(by_last_part.into_iter().map(code), "or")),
        };
        let message = format!("no exercise or folder of exercises is called {}", code(typed));
        Err(Diagnostic::error(Code::Usage, message).help(help))
    }
}

fn is_folder(entry: &DirEntry) -> bool {
    let Ok(kind) = entry.file_type() else { return false };
    kind.is_dir() || (kind.is_symlink() && entry.path().is_dir())
}

fn those<'a>(ids: &[&'a str], is_wanted: impl Fn(&str) -> bool) -> Vec<&'a str> {
    ids.iter().copied().filter(|id| is_wanted(id)).collect()
}

fn at_or_under<'a>(ids: &[&'a str], name: &str) -> Vec<&'a str> {
    let folder = format!("{name}/");
    those(ids, |id| id == name || id.starts_with(&folder))
}

fn with_file<'a>(ids: &[&'a str], file: &str) -> Vec<&'a str> {
    those(ids, |id| file.strip_suffix(".toml") == Some(id))
}
