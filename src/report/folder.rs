//! Writes a set of files into a folder: all of them, or none.
//!
//! Everything is first written under temporary names, so a full disk changes nothing, and is
//! then renamed into place, which is undone if any file cannot be replaced. A list of what was
//! written, with digests, lets the next run remove what has gone stale without ever touching a
//! file that is someone else's.

mod journal;

use std::collections::{BTreeSet, HashSet};
use std::io::Write;
use std::path::{Component, Path, PathBuf};

use rayon::prelude::*;
use tempfile::TempPath;

use self::journal::{Journal, Obstacle, all_or_nothing};
use crate::model::{Code, Diagnostic, fresh_name};
use crate::regular::fingerprint::digest;

const LIST: &str = ".nerode-files";
const TEMPORARY: &str = ".nerode-partial-";

#[derive(Clone)]
pub struct File {
    /// Its path from the folder, with `/`.
    pub name: String,
    pub content: Vec<u8>,
    is_program: bool,
}

impl File {
    pub fn new(name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), content: content.into(), is_program: false }
    }

    pub fn program(name: &str, content: impl Into<Vec<u8>>) -> Self {
        Self { is_program: true, ..Self::new(name, content) }
    }
}

/// The files as a zip, with no dates, so that the same files give the same bytes.
pub fn zip(files: &[File]) -> Vec<u8> {
    let write = || {
        let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        for file in files {
            archive.start_file(
                &file.name,
                zip::write::SimpleFileOptions::default().unix_permissions(if file.is_program { 0o755 } else { 0o644 }),
            )?;
            archive.write_all(&file.content)?;
        }
        archive.finish()
    };
    write().expect("the names are distinct, and writing to memory succeeds").into_inner()
}

/// Whether the file `name` in `folder` is just as Nerode wrote it.
pub fn was_written(folder: &Path, name: &str) -> bool {
    let (list, content) =
        (std::fs::read_to_string(folder.join(LIST)).unwrap_or_default(), std::fs::read(folder.join(name)));
    content.is_ok_and(|content| list.lines().any(|line| line.ends_with(name) && line == entry(name, &content)))
}

pub fn unwritable(path: &Path, error: &std::io::Error) -> Diagnostic {
    Diagnostic::error(Code::Unwritable, format!("cannot write `{}`: {}", path.display(), error.kind()))
}

/// A file name for each of some people's names: safe on every system, and distinct in any case.
pub fn file_names<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut taken = HashSet::new();
    let name = |name: &str| {
        let safe: String =
            name.chars().map(|c| if c.is_alphanumeric() || " -_.,()".contains(c) { c } else { '_' }).collect();
        let safe = safe[..safe.floor_char_boundary(120)].trim_matches([' ', '.']);
        let stem = safe.split('.').next().unwrap_or("").to_uppercase();
        let is_device = ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str())
            || (stem.len() == 4
                && (stem.starts_with("COM") || stem.starts_with("LPT"))
                && stem.ends_with(char::is_numeric));
        let safe =
            if safe.is_empty() || safe.starts_with('-') || is_device { format!("_{safe}") } else { safe.to_owned() };
        let chosen =
            fresh_name(std::iter::once(safe.clone()).chain((2..).map(|number| format!("{safe}-{number}"))), |name| {
                taken.contains(&name.to_lowercase())
            });
        taken.insert(chosen.to_lowercase());
        chosen
    };
    names.map(name).collect()
}

fn stage(path: &Path, content: &[u8], is_program: bool) -> Result<TempPath, Diagnostic> {
    let attempt = || {
        let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Opened in the ordinary way, since a temporary file's own mode is private to its owner.
        let create = |path: &Path| std::fs::File::create_new(path);
        let mut file = tempfile::Builder::new().prefix(TEMPORARY).make_in(folder, create)?;
        file.write_all(content)?;
        #[cfg(unix)]
        if is_program {
            file.as_file().set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
        }
        Ok(file.into_temp_path())
    };
    attempt().map_err(|error: std::io::Error| unwritable(path, &error))
}

/// Writes one file, making its folder if need be.
pub fn write_file(path: &Path, content: &[u8]) -> Result<(), Diagnostic> {
    path.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(|error| unwritable(path, &error))?;
    stage(path, content, false)?.persist(path).map_err(|error| unwritable(path, &error.error))
}

fn entry(name: &str, content: &[u8]) -> String {
    format!("{} {name}", &digest(content)[..16])
}

/// Whether something is in the way of `file` that is not as Nerode wrote it.
fn is_foreign(folder: &Path, file: &File, listed: &HashSet<&str>) -> bool {
    let Ok(content) = std::fs::read(folder.join(&file.name)) else { return false };
    content != file.content && !listed.contains(entry(&file.name, &content).as_str())
}

/// Moves a file to a free name, and returns the warning that says so.
fn set_aside(folder: &Path, name: &str, journal: &mut Journal) -> Result<Diagnostic, Obstacle> {
    let path = folder.join(name);
    let free = fresh_name((1..).map(|number| format!("{name}.kept-{number}")), |name| folder.join(name).exists());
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
        let is_inside = Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        if current.contains(name) || !is_inside {
            continue;
        }
        let path = folder.join(name);
        if std::fs::read(&path).is_ok_and(|content| entry(name, &content) == line) {
            stale.push(path);
        }
    }
    stale
}

fn make_folders(folder: &Path, files: &[File]) -> Result<(), Diagnostic> {
    let folders: BTreeSet<_> = files
        .iter()
        .filter_map(|file| folder.join(&file.name).parent().map(Path::to_path_buf))
        .chain([folder.to_path_buf()])
        .collect();
    for folder in &folders {
        std::fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))?;
        // A run that was killed leaves its temporary files.
        let left = std::fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .filter(|item| item.file_name().to_string_lossy().starts_with(TEMPORARY));
        left.for_each(|item| _ = std::fs::remove_file(item.path()));
    }
    Ok(())
}

/// Returns a warning for each file that had to be moved out of the way.
pub fn write_folder(folder: &Path, files: &[File]) -> Result<Vec<Diagnostic>, Diagnostic> {
    make_folders(folder, files)?;
    let staged = files
        .par_iter()
        .map(|file| stage(&folder.join(&file.name), &file.content, file.is_program))
        .collect::<Result<Vec<_>, _>>()?;
    let list = folder.join(LIST);
    let before = std::fs::read_to_string(&list).unwrap_or_default();
    let now: String = files.par_iter().map(|file| entry(&file.name, &file.content) + "\n").collect();
    // Until the stale files are gone the list holds both sets, in case this run is killed.
    let interim_list = stage(&list, [before.as_str(), &now].concat().as_bytes(), false)?;
    let final_list = stage(&list, now.as_bytes(), false)?;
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
