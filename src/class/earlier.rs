//! Results of an earlier run that lie inside the class, and would pass for a student's work.

use super::entry::Entry;

/// Every run writes these, and no student has cause to.
const ALWAYS_WRITTEN: [&str; 4] = ["results.json", "report.html", "grades.csv", "junit.xml"];
const ALSO_WRITTEN: [&str; 4] = ["feedback/", "canvas.csv", "moodle.csv", "moodle-feedback.zip"];

/// Takes out what `grade --out` wrote, and returns the path of each folder that held some, with its `/`.
pub fn remove_results(entries: &mut Vec<Entry>) -> Vec<String> {
    let mut folders = Vec::new();
    for entry in entries.iter() {
        let Some(folder) = entry.path.strip_suffix(ALWAYS_WRITTEN[0]) else { continue };
        let is_folder = folder.is_empty() || folder.ends_with('/');
        if is_folder && ALWAYS_WRITTEN.iter().all(|name| holds(entries, folder, name)) {
            folders.push(folder.to_owned());
        }
    }
    for folder in &folders {
        entries.retain(|entry| !entry.path.strip_prefix(folder).is_some_and(is_written));
    }
    folders
}

fn holds(entries: &[Entry], folder: &str, name: &str) -> bool {
    entries.iter().any(|entry| entry.path.strip_prefix(folder) == Some(name))
}

/// A prefix will do, since an edited file is kept under a longer name.
fn is_written(path: &str) -> bool {
    path.is_empty() || ALWAYS_WRITTEN.iter().chain(&ALSO_WRITTEN).any(|name| path.starts_with(name))
}
