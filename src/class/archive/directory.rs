//! The list of what a zip archive holds, with every entry of a name that comes twice.

use std::io::{Read, Seek};
use std::sync::Arc;

use zip::ZipArchive;
use zip::read::{ArchiveOffset, Config, OwnedZipFileEntry, ZipArchiveMetadata, ZipFileEntry};
use zip::result::ZipResult;
use zip::unstable::read::ZipIterable;

#[derive(Debug)]
pub enum Directory {
    Distinct(Arc<ZipArchiveMetadata>),
    /// `ZipArchive` keeps only the last entry of a name, so such an archive is listed a second time.
    Repeating(Vec<OwnedZipFileEntry>),
}

impl Directory {
    pub fn read<R: Read + Seek>(reader: &mut R) -> ZipResult<Self> {
        let archive = ZipArchive::new(&mut *reader)?;
        if !archive.has_duplicate_names() {
            return Ok(Self::Distinct(archive.metadata()));
        }
        let config = Config { archive_offset: ArchiveOffset::Known(archive.offset()) };
        let mut archive = ZipIterable::try_new(reader, config)?;
        let entries = archive.files()?.map(|entry| entry.map(OwnedZipFileEntry::from));
        Ok(Self::Repeating(entries.collect::<ZipResult<_>>()?))
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Distinct(entries) => entries.len(),
            Self::Repeating(entries) => entries.len(),
        }
    }

    /// Entries are numbered in the order in which they were added to the archive.
    pub fn entry(&self, index: usize) -> ZipFileEntry<'_> {
        match self {
            Self::Distinct(entries) => entries.entry(index).expect("the index is within the archive"),
            Self::Repeating(entries) => entries[index].as_ref(),
        }
    }
}
