//! An open zip archive, and the bytes of one of its entries.

use std::io::{Read, Seek};
use std::sync::Arc;

use sync_file::SyncFile;
use zip::read::{ZipFileEntry, ZipReadOptions};

use super::directory::Directory;
use crate::model::{Code, Diagnostic, Limit, Limits};
use crate::syntax::text::decode;

#[derive(Debug)]
pub struct Archive<R> {
    pub directory: Directory,
    reader: R,
}

impl<R: Read + Seek> Archive<R> {
    pub fn open(mut reader: R, name: &str) -> Result<Self, Diagnostic> {
        match Directory::read(&mut reader) {
            Ok(directory) => Ok(Self { directory, reader }),
            Err(cause) => {
                let message = format!("`{name}` is not a zip archive that can be read: {cause}");
                let help = "it may have been cut short; make or download it again";
                Err(Diagnostic::error(Code::Unreadable, message).in_file(name).help(help))
            }
        }
    }

    pub fn read(&mut self, index: usize, name: &str, limit: Limit, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
        extract(self.directory.entry(index), &mut self.reader, name, limit, limits)
    }
}

/// The download itself, which stays on disk until an entry is wanted.
#[derive(Clone, Debug)]
pub struct Shared(Arc<Archive<SyncFile>>);

impl Shared {
    pub fn new(archive: Archive<SyncFile>) -> Self {
        Self(Arc::new(archive))
    }

    /// A copy of the open file has its own position, so threads read at once.
    pub fn read(&self, index: usize, name: &str, limit: Limit, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
        extract(self.0.directory.entry(index), &mut self.0.reader.clone(), name, limit, limits)
    }
}

fn extract<R: Read + Seek>(
    entry: ZipFileEntry<'_>,
    reader: &mut R,
    name: &str,
    limit: Limit,
    limits: &Limits,
) -> Result<Vec<u8>, Diagnostic> {
    let file = entry.with_reader(reader, ZipReadOptions::new()).map_err(|error| {
        decode::unreadable(name, &error).help("zip it again, with no password and ordinary compression")
    })?;
    // A declared size that is too large is believed, as that saves inflating it.
    if limit == Limit::ArchiveBytes {
        limits.check(limit, file.size(), "this archive")?;
    }
    decode::read_limited(file, name, limit, limits)
}
