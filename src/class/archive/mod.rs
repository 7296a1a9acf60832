//! Zip archives, read in memory and never unpacked.
//!
//! The sizes that an archive declares are not trusted: limits count the bytes actually read.
//! Each archive within the download has an allowance of its own, so one cannot starve another.
//!
//! Entries that share a path are all listed, the last added first. They compete like any two files,
//! and a tie goes to the one that unpacking the archive would leave.

mod directory;
mod reader;

use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::Path;

use sync_file::SyncFile;
use zip::read::ZipFileEntry;

pub use reader::Shared;

use super::entry::{Content, Entry, is_zip, link_refusal};
use super::matching::{Match, Matcher, file_name};
use super::platform;
use crate::model::{Code, Diagnostic, Limit, Limits};
use crate::syntax::text::decode;
use crate::syntax::text::file_name::{composed, is_litter};
use directory::Directory;
use reader::Archive;

/// Typed answers and Gradescope's list of submitters, which are not named after exercises.
const PLATFORM_ENDINGS: [&str; 2] = [".html", ".yml"];

/// An entry of an archive, before it is read.
struct Member {
    index: usize,
    path: String,
    /// `None` for an ordinary file, which has bytes to read.
    stand_in: Option<Content>,
}

/// Each entry that is not litter, in the order in which they were added.
fn members(directory: &Directory, prefix: &str) -> Vec<Member> {
    let mut members = Vec::new();
    for index in 0..directory.len() {
        let file = directory.entry(index);
        let name = name_of(&file);
        let parts: Vec<&str> = name.split('/').filter(|part| !part.is_empty() && *part != ".").collect();
        if parts.contains(&"..") {
            // Joined by `\`, its parts make one file's name, and none is taken for a folder.
            let path = format!("{prefix}{}", parts.join("\\"));
            let error = Diagnostic::error(Code::Link, "its path climbs out of its folder with `..`");
            members.push(Member { index, path, stand_in: Some(Content::Refused(error.into())) });
            continue;
        }
        if parts.is_empty() || parts.iter().any(|part| is_litter(part)) {
            continue;
        }
        let path = format!("{prefix}{}", parts.join("/"));
        if name.ends_with('/') {
            members.push(Member { index, path: path + "/", stand_in: Some(Content::EmptyFolder) });
        } else if file.is_symlink() {
            members.push(Member { index, path, stand_in: Some(Content::Refused(link_refusal().into())) });
        } else {
            members.push(Member { index, path, stand_in: None });
        }
    }
    members
}

/// macOS writes UTF-8 without saying so, and some Windows programs write `\`.
fn name_of(file: &ZipFileEntry<'_>) -> String {
    let name = match std::str::from_utf8(file.name_raw()) {
        Ok(name) => name.to_owned(),
        Err(_) => file.name().map(Into::into).unwrap_or_default(),
    };
    composed(&name.replace('\\', "/"))
}

pub fn list_download(path: &Path, name: &str, limits: &Limits) -> Result<Vec<Entry>, Diagnostic> {
    let file = File::open(path).map_err(|error| decode::unreadable(name, &error))?;
    let archive = match Archive::open(SyncFile::from(file), name) {
        Ok(archive) => archive,
        Err(error) if is_zip(name) => return Err(error),
        Err(error) => {
            return Err(
                error.help("give a folder of students' folders, or a zip; `nerode check` takes a single answer")
            );
        }
    };
    let count = archive.directory.len() as u64;
    limits.check(Limit::ArchiveEntries, count, "this archive").map_err(|error| error.in_file(name))?;

    let members = members(&archive.directory, "");
    let shared = Shared::new(archive);
    let mut entries = Vec::with_capacity(members.len());
    for Member { index, path, stand_in } in members.into_iter().rev() {
        let content = stand_in.unwrap_or_else(|| Content::Archived(shared.clone(), index));
        entries.push(Entry { path, content });
    }
    Ok(entries)
}

/// Replaces an archive by its entries, or if it is refused, by one entry that says why.
pub fn open_inner(entry: Entry, limits: &Limits, matcher: &Matcher<'_>) -> Vec<Entry> {
    let mut unpacker = Unpacker { limits, matcher, entries: Vec::new(), entries_seen: 0, bytes_read: 0 };
    match unpacker.unpack_outermost(&entry) {
        Ok(()) => unpacker.entries.into_iter().rev().collect(),
        Err(error) => vec![sealed(entry.path, error)],
    }
}

/// An archive counts as a folder, even one that could not be opened.
fn sealed(path: String, error: Diagnostic) -> Entry {
    Entry { path: path + "/", content: Content::Sealed(error.into()) }
}

/// Opens one archive and those within it, which all draw on one allowance.
struct Unpacker<'a> {
    limits: &'a Limits,
    matcher: &'a Matcher<'a>,
    entries: Vec<Entry>,
    entries_seen: u64,
    bytes_read: u64,
}

impl Unpacker<'_> {
    fn unpack_outermost(&mut self, entry: &Entry) -> Result<(), Diagnostic> {
        if let Content::Disk(on_disk) = &entry.content {
            let file = File::open(on_disk).map_err(|error| decode::unreadable(&entry.path, &error))?;
            return self.unpack(BufReader::new(file), &entry.path, 1);
        }
        let bytes = entry.bytes(Limit::ArchiveBytes, self.limits)?;
        self.unpack(Cursor::new(bytes), &entry.path, 1)
    }

    fn unpack<R: Read + Seek>(&mut self, reader: R, archive_path: &str, depth: u64) -> Result<(), Diagnostic> {
        self.check(Limit::ArchiveDepth, depth)?;
        let mut archive = Archive::open(reader, archive_path)?;
        self.entries_seen += archive.directory.len() as u64;
        self.check(Limit::ArchiveEntries, self.entries_seen)?;

        // Even if it holds nothing, its student has to be listed.
        let folder = format!("{archive_path}/");
        self.entries.push(Entry { path: folder.clone(), content: Content::EmptyFolder });
        for Member { index, path, stand_in } in members(&archive.directory, &folder) {
            if let Some(content) = stand_in {
                self.entries.push(Entry { path, content });
            } else if is_zip(&path) {
                self.add_archive(&mut archive, index, path, depth + 1)?;
            } else {
                self.add_file(&mut archive, index, path)?;
            }
        }
        Ok(())
    }

    fn add_archive<R: Read + Seek>(
        &mut self,
        outer: &mut Archive<R>,
        index: usize,
        path: String,
        depth: u64,
    ) -> Result<(), Diagnostic> {
        let unpacked = match self.extract(outer, index, &path, Limit::ArchiveBytes)? {
            Ok(bytes) => self.unpack(Cursor::new(bytes), &path, depth),
            Err(error) => Err(error),
        };
        // What lies beside a bad archive is still graded.
        if let Err(error) = unpacked {
            self.entries.push(sealed(path, error));
        }
        Ok(())
    }

    fn add_file<R: Read + Seek>(
        &mut self,
        archive: &mut Archive<R>,
        index: usize,
        path: String,
    ) -> Result<(), Diagnostic> {
        let bytes = if self.may_be_read(&path) {
            self.extract(archive, index, &path, Limit::FileBytes)?
        } else {
            Err(decode::unreadable(&path, &"it was left in its archive, since its name matches no exercise"))
        };
        let content = match bytes {
            Ok(bytes) => Content::Memory(bytes.into()),
            Err(error) => Content::Refused(error.into()),
        };
        self.entries.push(Entry { path, content });
        Ok(())
    }

    /// The outer error ends the whole archive; the inner one concerns this entry alone.
    fn extract<R: Read + Seek>(
        &mut self,
        archive: &mut Archive<R>,
        index: usize,
        path: &str,
        limit: Limit,
    ) -> Result<Result<Vec<u8>, Diagnostic>, Diagnostic> {
        self.check(Limit::ArchiveBytes, self.bytes_read)?;
        let declared = archive.directory.entry(index).size();
        let most = self.limits.get(limit);
        let is_refused_unread = limit == Limit::ArchiveBytes && declared > most;
        let bytes = archive.read(index, path, limit, self.limits);
        // A failed read is charged too, or many bad entries could be inflated for nothing.
        self.bytes_read += match &bytes {
            Ok(bytes) => bytes.len() as u64,
            Err(_) if is_refused_unread => 0,
            Err(error) if error.code == Code::TooLarge => most,
            Err(_) => declared.min(most),
        };
        self.check(Limit::ArchiveBytes, self.bytes_read)?;
        Ok(bytes)
    }

    fn check(&self, limit: Limit, count: u64) -> Result<(), Diagnostic> {
        self.limits.check(limit, count, "this archive")
    }

    /// Whether a file could be an answer, wherever its student's folder turns out to begin.
    fn may_be_read(&self, path: &str) -> bool {
        let file = file_name(path);
        if platform::may_be_tagged(file) || PLATFORM_ENDINGS.iter().any(|ending| file.ends_with(ending)) {
            return true;
        }
        for (slash, _) in path.match_indices('/') {
            if !matches!(self.matcher.find(&path[slash + 1..]), Match::Nothing) {
                return true;
            }
        }
        false
    }
}
