//! Writes a set of files into a folder: all of them, or none.
//!
//! Everything is first written under temporary names, so a full disk changes nothing, and is
//! then renamed into place, which is undone if any file cannot be replaced. A list of what was
//! written, with digests, lets the next run remove what has gone stale without ever touching a
//! file that is someone else's.

mod file;
mod journal;
mod names;
mod staging;

use std::collections::{BTreeSet, HashSet};
use std::path::{Component, Path, PathBuf};

use rayon::prelude::*;

use self::file::Mode;
pub use self::file::{File, zip};
use self::journal::{Journal, Obstacle, all_or_nothing};
pub use self::names::{claim, file_names};
pub use self::staging::unwritable;
use self::staging::{clear_leftovers, stage};
use crate::model::{Code, Diagnostic, fresh_name};
use crate::regular::fingerprint::digest;

const LIST: &str = ".nerode-files";
/// How much of a file's digest the list keeps.
const DIGEST_DIGITS: usize = 16;

/// Whether the file `name` in `folder` is just as Nerode wrote it.
pub fn was_written(folder: &Path, name: &str) -> bool {
    let Ok(content) = std::fs::read(folder.join(name)) else { return false };
    let list = std::fs::read_to_string(folder.join(LIST)).unwrap_or_default();
    // The name is compared first, which saves a digest for every other line.
    list.lines().any(|line| line.ends_with(name) && line == entry(name, &content))
}

/// Writes one file, making its folder if need be.
pub fn write_file(path: &Path, content: &[u8]) -> Result<(), Diagnostic> {
    if let Some(folder) = path.parent() {
        std::fs::create_dir_all(folder).map_err(|error| unwritable(path, &error))?;
    }
    let staged = stage(path, content, Mode::Data)?;
    staged.persist(path).map_err(|error| unwritable(path, &error.error))
}

/// A file's line in the list.
fn entry(name: &str, content: &[u8]) -> String {
    format!("{} {name}", &digest(content)[..DIGEST_DIGITS])
}

/// Whether something is in the way of `file` that is not as Nerode wrote it.
fn is_foreign(folder: &Path, file: &File, listed: &HashSet<&str>) -> bool {
    let Ok(content) = std::fs::read(folder.join(&file.name)) else { return false };
    content != file.content && !listed.contains(entry(&file.name, &content).as_str())
}

/// Moves a file to a free name, and returns the warning that says so.
fn set_aside(folder: &Path, name: &str, journal: &mut Journal) -> Result<Diagnostic, Obstacle> {
    let path = folder.join(name);
    let candidates = (1..).map(|number| format!("{name}.kept-{number}"));
    let free = fresh_name(candidates, |candidate| folder.join(candidate).exists());
    journal.rename(&path, &folder.join(&free))?;
    let message = format!("`{}` was not as Nerode wrote it, and is kept as `{free}`", path.display());
    Ok(Diagnostic::warning(Code::KeptFile, message))
}

/// The files on `list` that are not written again, and that no one has changed.
fn stale(folder: &Path, list: &str, files: &[File]) -> Vec<PathBuf> {
    let current: HashSet<&str> = files.iter().map(|file| file.name.as_str()).collect();
    let mut stale = Vec::new();
    for line in list.lines() {
        let Some((_, name)) = line.split_once(' ') else { continue };
        // Anyone may have edited the list, and nothing outside the folder is to be removed.
        let is_inside = Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        if current.contains(name) || !is_inside {
            continue;
        }
        let path = folder.join(name);
        let Ok(content) = std::fs::read(&path) else { continue };
        if entry(name, &content) == line {
            stale.push(path);
        }
    }
    stale
}

fn make_folders(folder: &Path, files: &[File]) -> Result<(), Diagnostic> {
    let mut folders = BTreeSet::from([folder.to_path_buf()]);
    for file in files {
        if let Some(parent) = folder.join(&file.name).parent() {
            folders.insert(parent.to_path_buf());
        }
    }
    for folder in &folders {
        std::fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))?;
        clear_leftovers(folder);
    }
    Ok(())
}

/// Returns a warning for each file that had to be moved out of the way.
pub fn write_folder(folder: &Path, files: &[File]) -> Result<Vec<Diagnostic>, Diagnostic> {
    make_folders(folder, files)?;
    let staged = files
        .par_iter()
        .map(|file| stage(&folder.join(&file.name), &file.content, file.mode))
        .collect::<Result<Vec<_>, _>>()?;

    let list = folder.join(LIST);
    let before = std::fs::read_to_string(&list).unwrap_or_default();
    let now: String = files.par_iter().map(|file| entry(&file.name, &file.content) + "\n").collect();
    // Until the stale files are gone the list holds both sets, in case this run is killed.
    let interim_list = stage(&list, [before.as_str(), &now].concat().as_bytes(), Mode::Data)?;
    let final_list = stage(&list, now.as_bytes(), Mode::Data)?;

    let listed: HashSet<&str> = before.lines().collect();
    let foreign: Vec<&File> = files.par_iter().filter(|file| is_foreign(folder, file, &listed)).collect();
    let stale = stale(folder, &before, files);

    all_or_nothing(folder, |journal| {
        let mut warnings = Vec::new();
        for file in foreign {
            warnings.push(set_aside(folder, &file.name, journal)?);
        }
        journal.put(interim_list, &list)?;
        for (temporary, file) in staged.into_iter().zip(files) {
            journal.put(temporary, &folder.join(&file.name))?;
        }
        for path in &stale {
            journal.remove(path)?;
        }
        journal.put(final_list, &list)?;
        Ok(warnings)
    })
}
