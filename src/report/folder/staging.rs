//! Files under temporary names, which wait to be renamed into place.

use std::io::{self, Write};
use std::path::Path;

use tempfile::TempPath;

use super::file::Mode;
use crate::model::{Code, Diagnostic};

/// How every temporary name starts.
pub const TEMPORARY: &str = ".nerode-partial-";

pub fn unwritable(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(Code::Unwritable, format!("cannot write `{}`: {}", path.display(), error.kind()))
}

/// Writes what is meant for `path` beside it, since a rename cannot cross to another file system.
pub(super) fn stage(path: &Path, content: &[u8], mode: Mode) -> Result<TempPath, Diagnostic> {
    let folder = match path.parent() {
        Some(parent) if !parent.as_os_str().is_empty() => parent,
        _ => Path::new("."),
    };
    write_temporary(folder, content, mode).map_err(|error| unwritable(path, &error))
}

fn write_temporary(folder: &Path, content: &[u8], mode: Mode) -> io::Result<TempPath> {
    // Opened in the ordinary way, since a temporary file's own mode is private to its owner.
    let mut file =
        tempfile::Builder::new().prefix(TEMPORARY).make_in(folder, |path| std::fs::File::create_new(path))?;
    file.write_all(content)?;
    if mode == Mode::Program {
        #[cfg(unix)]
        file.as_file().set_permissions(std::os::unix::fs::PermissionsExt::from_mode(mode.unix_permissions()))?;
    }
    Ok(file.into_temp_path())
}

/// A run that was killed leaves its temporary files. Any that will not go do no harm.
pub fn clear_leftovers(folder: &Path) {
    let Ok(items) = std::fs::read_dir(folder) else { return };
    for item in items.flatten() {
        if item.file_name().to_string_lossy().starts_with(TEMPORARY) {
            _ = std::fs::remove_file(item.path());
        }
    }
}
