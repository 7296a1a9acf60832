//! `check --watch`.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::time::Duration;

use notify::{Event, EventKind, RecursiveMode, Watcher};

use super::{Status, print, show, usage, warn};
use crate::report::screen::{DIM, Screen};
use crate::syntax::text::file_name::is_litter;

/// An editor saves in several steps; this is how long it must have been quiet.
const SETTLING: Duration = Duration::from_millis(200);

/// Runs `check` now and after each change under `folders`, other than to the `ignored` files.
pub fn watch(folders: &[PathBuf], ignored: &[&Path], check: &dyn Fn() -> Status) -> Status {
    let failed = |error: notify::Error| usage(format!("cannot watch for changes: {error}"));
    let (sender, events) = std::sync::mpsc::channel::<notify::Result<Event>>();
    let mut watcher = notify::recommended_watcher(sender).map_err(failed)?;
    for folder in folders {
        watcher.watch(folder, RecursiveMode::Recursive).map_err(failed)?;
    }
    let is_noise = |path: &PathBuf| {
        let within = folders.iter().find_map(|folder| path.strip_prefix(folder).ok()).unwrap_or(path);
        within.iter().any(|part| is_litter(&part.to_string_lossy()) || part == "target")
            || ignored.iter().any(|own| path.file_name() == own.file_name())
    };
    // Checking reads the files, and that must not count as a change.
    let is_change = |event: &Event| !matches!(event.kind, EventKind::Access(_)) && !event.paths.iter().all(is_noise);
    loop {
        if std::io::stdout().is_terminal() {
            print("\x1b[2J\x1b[H")?;
        }
        if let Err(faults) = check() {
            warn(&faults);
        }
        show(Screen::default().end().line(DIM, "Watching for changes. Press Ctrl-C to stop."))?;
        if !events.iter().flatten().any(|event| is_change(&event)) {
            return Ok(true);
        }
        while events.recv_timeout(SETTLING).is_ok() {}
    }
}
