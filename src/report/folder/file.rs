//! A file that is still to be written, to a folder or into a zip.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;

#[derive(Clone)]
pub struct File {
    /// Its path from the folder, with `/`.
    pub name: String,
    pub content: Vec<u8>,
    pub(super) mode: Mode,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Data,
    Program,
}

impl File {
    pub fn new(name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), content: content.into(), mode: Mode::Data }
    }

    pub fn program(name: &str, content: impl Into<Vec<u8>>) -> Self {
        Self { mode: Mode::Program, ..Self::new(name, content) }
    }
}

impl Mode {
    pub(super) fn unix_permissions(self) -> u32 {
        match self {
            Self::Data => 0o644,
            Self::Program => 0o755,
        }
    }
}

/// The files as a zip, with no dates, so that the same files give the same bytes.
pub fn zip(files: &[File]) -> Vec<u8> {
    try_zip(files).expect("the names are distinct, and writing to memory succeeds")
}

fn try_zip(files: &[File]) -> ZipResult<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        let options = SimpleFileOptions::default().unix_permissions(file.mode.unix_permissions());
        archive.start_file(&file.name, options)?;
        archive.write_all(&file.content)?;
    }
    Ok(archive.finish()?.into_inner())
}
