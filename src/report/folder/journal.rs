//! Changes to a folder that can be taken back.
//!
//! Nothing is overwritten or deleted until every change has been made: an old file is renamed out
//! of the way. Windows refuses just that while a spreadsheet has the file open.

use std::collections::BTreeSet;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use tempfile::TempPath;

use super::staging::TEMPORARY;
use crate::model::{Code, Diagnostic, phrase};

/// A file that could not be changed.
pub struct Obstacle {
    path: PathBuf,
    cause: ErrorKind,
}

enum Change {
    Added(PathBuf),
    Renamed { from: PathBuf, to: PathBuf },
}

#[derive(Default)]
pub struct Journal {
    changes: Vec<Change>,
    /// Where the old files wait to be deleted.
    discarded: Vec<PathBuf>,
}

/// Makes all the changes that `work` asks for in `folder`, or leaves it as it was.
pub fn all_or_nothing<T>(
    folder: &Path,
    work: impl FnOnce(&mut Journal) -> Result<T, Obstacle>,
) -> Result<T, Diagnostic> {
    let mut journal = Journal::default();
    match work(&mut journal) {
        Ok(done) => {
            // The next run clears away any that will not go now.
            journal.discarded.par_iter().for_each(|path| _ = std::fs::remove_file(path));
            Ok(done)
        }
        Err(obstacle) => Err(failure(folder, &obstacle, &journal.undo())),
    }
}

impl Journal {
    pub fn rename(&mut self, from: &Path, to: &Path) -> Result<(), Obstacle> {
        std::fs::rename(from, to).map_err(|error| Obstacle::new(from, &error))?;
        self.changes.push(Change::Renamed { from: from.to_owned(), to: to.to_owned() });
        Ok(())
    }

    /// Removes the file at `path`, if there is one. A folder is never Nerode's to remove.
    pub fn remove(&mut self, path: &Path) -> Result<(), Obstacle> {
        match std::fs::symlink_metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(()),
            Err(error) => return Err(Obstacle::new(path, &error)),
            Ok(found) if found.is_dir() => return Err(Obstacle::new(path, &ErrorKind::IsADirectory.into())),
            Ok(_) => {}
        }
        let waiting = path.with_file_name(format!("{TEMPORARY}old-{}-{}", std::process::id(), self.discarded.len()));
        self.rename(path, &waiting)?;
        self.discarded.push(waiting);
        Ok(())
    }

    /// Puts `new` in the place of any file at `path`.
    pub fn put(&mut self, new: TempPath, path: &Path) -> Result<(), Obstacle> {
        self.remove(path)?;
        new.persist(path).map_err(|error| Obstacle::new(path, &error.error))?;
        self.changes.push(Change::Added(path.to_owned()));
        Ok(())
    }

    /// Returns the paths that are still not as they were.
    fn undo(self) -> BTreeSet<PathBuf> {
        let mut changed = BTreeSet::new();
        for change in self.changes.into_iter().rev() {
            let (result, path) = match change {
                Change::Added(path) => (std::fs::remove_file(&path), path),
                Change::Renamed { from, to } => (std::fs::rename(to, &from), from),
            };
            // The earliest change to a path is undone last, and decides.
            if result.is_ok() {
                changed.remove(&path);
            } else {
                changed.insert(path);
            }
        }
        changed
    }
}

impl Obstacle {
    fn new(path: &Path, error: &io::Error) -> Self {
        Self { path: path.to_owned(), cause: error.kind() }
    }
}

fn quoted(path: &Path) -> String {
    format!("`{}`", path.display())
}

fn failure(folder: &Path, obstacle: &Obstacle, changed: &BTreeSet<PathBuf>) -> Diagnostic {
    let cause = match obstacle.cause {
        ErrorKind::IsADirectory => "a folder has that name".to_owned(),
        ErrorKind::PermissionDenied | ErrorKind::ResourceBusy => "it is in use, or protected".to_owned(),
        // Windows has a code of its own for a file in use, for which Rust has no name.
        kind if cfg!(windows) => format!("it may be in use ({kind})"),
        kind => kind.to_string(),
    };
    let state = if changed.is_empty() {
        format!("nothing in {} was changed", quoted(folder))
    } else {
        let changed = phrase::list(changed.iter().map(|path| quoted(path)), "and");
        format!("{changed} could not be put back, and every other file in {} is stale", quoted(folder))
    };
    Diagnostic::error(Code::Unwritable, format!("cannot write {}: {cause}; {state}", quoted(&obstacle.path)))
        .help("close the spreadsheet or other program that has it open, or move it away, and run this again")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::folder::file::Mode;
    use crate::report::folder::staging::stage;

    #[test]
    fn what_cannot_be_put_back_is_named() {
        let folder = tempfile::tempdir().unwrap();
        let [first, second, third] = ["a.csv", "b.csv", "c.csv"].map(|name| folder.path().join(name));
        std::fs::write(&first, "old").unwrap();
        std::fs::write(&second, "old").unwrap();
        std::fs::create_dir(&third).unwrap();
        let result = all_or_nothing(folder.path(), |journal| {
            journal.put(stage(&first, b"new", Mode::Data).unwrap(), &first)?;
            journal.put(stage(&second, b"new", Mode::Data).unwrap(), &second)?;
            std::fs::remove_file(&second).unwrap();
            std::fs::create_dir(&second).unwrap();
            journal.remove(&third)
        });
        let message = result.unwrap_err().message.replace(folder.path().to_str().unwrap(), "out").replace('\\', "/");
        assert_eq!(
            message,
            "cannot write `out/c.csv`: a folder has that name; \
             `out/b.csv` could not be put back, and every other file in `out` is stale"
        );
        assert_eq!(std::fs::read_to_string(first).unwrap(), "old");
    }
}
