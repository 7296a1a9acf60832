//! `check --watch`.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::time::Duration;

use notify::{Event, EventKind, RecursiveMode, Watcher};

use super::output::{print, show, warn};
use super::status::{Exit, Status, usage};
use crate::model::Diagnostic;
use crate::report::screen::{DIM, Screen};
use crate::syntax::text::file_name::is_litter;

/// An editor saves in several steps; this is how long it must have been quiet.
const SETTLING: Duration = Duration::from_millis(200);

/// Clears a terminal, and puts the cursor at its top.
const CLEAR: &str = "\x1b[2J\x1b[H";

/// Runs `check` now and after each change under `folders`, other than to the `ignored` files.
pub fn watch(folders: &[PathBuf], ignored: &[&Path], check: &dyn Fn() -> Status) -> Status {
    let (sender, events) = std::sync::mpsc::channel::<notify::Result<Event>>();
    let mut watcher = notify::recommended_watcher(sender).map_err(cannot_watch)?;
    for folder in folders {
        watcher.watch(folder, RecursiveMode::Recursive).map_err(cannot_watch)?;
    }
    loop {
        if std::io::stdout().is_terminal() {
            print(CLEAR)?;
        }
        if let Err(faults) = check() {
            warn(&faults);
        }
        show(Screen::default().end().line(DIM, "Watching for changes. Press Ctrl-C to stop."))?;

        // This waits for a change, and finds none only if the watcher has stopped.
        let change = events.iter().flatten().find(|event| is_change(event, folders, ignored));
        if change.is_none() {
            return Ok(Exit::Success);
        }
        while events.recv_timeout(SETTLING).is_ok() {}
    }
}

fn cannot_watch(error: notify::Error) -> Diagnostic {
    usage(format!("cannot watch for changes: {error}"))
}

fn is_change(event: &Event, folders: &[PathBuf], ignored: &[&Path]) -> bool {
    // Checking reads the files, and that must not count as a change.
    if matches!(event.kind, EventKind::Access(_)) {
        return false;
    }
    event.paths.iter().any(|path| !is_noise(path, folders, ignored))
}

fn is_noise(path: &Path, folders: &[PathBuf], ignored: &[&Path]) -> bool {
    if ignored.iter().any(|file| file.file_name() == path.file_name()) {
        return true;
    }
    // The names above a watched folder do not count, whatever they look like.
    let within = folders.iter().find_map(|folder| path.strip_prefix(folder).ok()).unwrap_or(path);
    within.iter().any(|part| is_litter(&part.to_string_lossy()) || part == "target")
}
