//! Which of the files that were not graded could still be an answer.
//!
//! Such a file puts results in doubt, and doubt must stay rare. So the files that come with a pack,
//! a repository or a run of TeX are told apart, by name alone.

use super::matching::file_name;

/// Compared with the name up to its first dot.
const ROUTINE_STEMS: [&str; 5] = ["readme", "license", "licence", "makefile", "changelog"];
const ROUTINE_NAMES: [&str; 2] = [crate::course::MANIFEST, "overrides.toml"];
/// What tools make or need. A PDF or a picture is not among them: it may be all that was handed in.
const ROUTINE_ENDINGS: [&str; 17] = [
    ".aux",
    ".bbl",
    ".blg",
    ".cls",
    ".fdb_latexmk",
    ".fls",
    ".log",
    ".out",
    ".sty",
    ".synctex.gz",
    ".toc",
    ".class",
    ".jar",
    ".pyc",
    ".swp",
    ".tmp",
    ":zone.identifier",
];

pub fn may_hold_answer(path: &str) -> bool {
    let name = file_name(path).to_lowercase();
    let stem = name.split('.').next().unwrap_or(&name);
    if ROUTINE_STEMS.contains(&stem) || ROUTINE_NAMES.contains(&name.as_str()) {
        return false;
    }
    !ROUTINE_ENDINGS.iter().any(|ending| name.ends_with(ending))
}
