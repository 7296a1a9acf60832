//! Zip archives, read in memory and never unpacked.
//!
//! The sizes that an archive declares are not trusted: limits count the bytes actually read.
//! Each archive within the download has an allowance of its own, so one cannot starve another.
//!
//! Entries that share a path are all listed, the last added first. They compete like any two files,
//! and a tie goes to the one that unpacking the archive would leave.

mod directory;

use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::Path;
use std::sync::Arc;

use sync_file::SyncFile;
use zip::read::{ZipFileEntry, ZipReadOptions};

use super::entry::{Content, Entry, is_zip, link_refusal};
use super::matching::{Match, Matcher};
use super::platform;
use crate::model::{Code, Diagnostic, Limit, Limits};
use crate::syntax::text::decode;
use crate::syntax::text::file_name::{composed, is_litter};
use directory::Directory;

/// The download itself, which stays on disk until an entry is wanted.
#[derive(Clone, Debug)]
pub struct Shared(Arc<Archive<SyncFile>>);

impl Shared {
    /// A copy of the open file has its own position, so threads read at once.
    pub fn read(&self, index: usize, name: &str, limit: Limit, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
        extract(self.0.directory.entry(index), &mut self.0.reader.clone(), name, limit, limits)
    }
}

#[derive(Debug)]
struct Archive<R> {
    directory: Directory,
    reader: R,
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

fn open<R: Read + Seek>(mut reader: R, name: &str) -> Result<Archive<R>, Diagnostic> {
    let directory = Directory::read(&mut reader).map_err(|error| {
        Diagnostic::error(Code::Unreadable, format!("`{name}` is not a zip archive that can be read: {error}"))
            .in_file(name)
            .help("it may have been cut short; make or download it again")
    })?;
    Ok(Archive { directory, reader })
}

/// Each entry that is not litter: its index and path, and its content if that is not a file's.
fn index(directory: &Directory, prefix: &str) -> Vec<(usize, String, Option<Content>)> {
    let mut found = Vec::new();
    for index in 0..directory.len() {
        let file = directory.entry(index);
        // macOS writes UTF-8 without saying so, and some Windows programs write `\`.
        let name = std::str::from_utf8(file.name_raw())
            .map_or_else(|_| file.name().map(Into::into).unwrap_or_default(), str::to_owned);
        let name = composed(&name.replace('\\', "/"));
        let parts: Vec<&str> = name.split('/').filter(|part| !part.is_empty() && *part != ".").collect();
        let path = format!("{prefix}{}", parts.join("/"));
        if parts.contains(&"..") {
            let error = Diagnostic::error(Code::Link, "its path climbs out of its folder with `..`");
            found.push((index, format!("{prefix}{}", parts.join("\\")), Some(Content::Refused(error.into()))));
        } else if parts.is_empty() || parts.iter().any(|part| is_litter(part)) {
        } else if name.ends_with('/') {
            found.push((index, path + "/", Some(Content::EmptyFolder)));
        } else {
            found.push((index, path, file.is_symlink().then(|| Content::Refused(link_refusal().into()))));
        }
    }
    found
}

pub fn list_download(path: &Path, name: &str, limits: &Limits) -> Result<Vec<Entry>, Diagnostic> {
    let file = File::open(path).map_err(|error| decode::unreadable(name, &error))?;
    let archive = open(SyncFile::from(file), name).map_err(|error| {
        if is_zip(name) {
            error
        } else {
            error.help("give a folder of students' folders, or a zip; `nerode check` takes a single answer")
        }
    })?;
    let count = archive.directory.len() as u64;
    limits.check(Limit::ArchiveEntries, count, "this archive").map_err(|error| error.in_file(name))?;
    let found = index(&archive.directory, "");
    let shared = Shared(Arc::new(archive));
    Ok(found
        .into_iter()
        .rev()
        .map(|(index, path, content)| Entry {
            path,
            content: content.unwrap_or_else(|| Content::Archived(shared.clone(), index)),
        })
        .collect())
}

/// Replaces an archive by its entries, or if it is refused, by one entry that says why.
pub fn open_inner(entry: Entry, limits: &Limits, matcher: &Matcher<'_>) -> Vec<Entry> {
    let mut unpacker = Unpacker { limits, matcher, entries: Vec::new(), seen: 0, bytes: 0 };
    let result = match &entry.content {
        Content::Disk(path) => File::open(path)
            .map_err(|error| decode::unreadable(&entry.path, &error))
            .and_then(|file| unpacker.unpack(BufReader::new(file), &entry.path, 1)),
        _ => entry
            .bytes(Limit::ArchiveBytes, limits)
            .and_then(|bytes| unpacker.unpack(Cursor::new(bytes), &entry.path, 1)),
    };
    match result {
        Ok(()) => unpacker.entries.into_iter().rev().collect(),
        Err(error) => vec![Entry { path: entry.path + "/", content: Content::Sealed(error.into()) }],
    }
}

struct Unpacker<'a> {
    limits: &'a Limits,
    matcher: &'a Matcher<'a>,
    entries: Vec<Entry>,
    seen: u64,
    bytes: u64,
}

impl Unpacker<'_> {
    fn unpack<R: Read + Seek>(&mut self, reader: R, path: &str, depth: u64) -> Result<(), Diagnostic> {
        self.limits.check(Limit::ArchiveDepth, depth, "this archive")?;
        let mut archive = open(reader, path)?;
        self.seen += archive.directory.len() as u64;
        self.limits.check(Limit::ArchiveEntries, self.seen, "this archive")?;
        self.entries.push(Entry { path: format!("{path}/"), content: Content::EmptyFolder });
        for (index, path, content) in index(&archive.directory, &format!("{path}/")) {
            let content = match content {
                Some(content) => content,
                None if is_zip(&path) => {
                    let inner = self.extract(&mut archive, index, &path, Limit::ArchiveBytes)?;
                    // What lies beside a bad archive is still graded.
                    if let Err(error) = inner.and_then(|bytes| self.unpack(Cursor::new(bytes), &path, depth + 1)) {
                        self.entries.push(Entry { path: path + "/", content: Content::Sealed(error.into()) });
                    }
                    continue;
                }
                None if self.may_be_read(&path) => match self.extract(&mut archive, index, &path, Limit::FileBytes)? {
                    Ok(bytes) => Content::Memory(bytes.into()),
                    Err(error) => Content::Refused(error.into()),
                },
                None => Content::Refused(
                    decode::unreadable(&path, &"it was left in its archive, since its name matches no exercise").into(),
                ),
            };
            self.entries.push(Entry { path, content });
        }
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
        self.limits.check(Limit::ArchiveBytes, self.bytes, "this archive")?;
        let entry = archive.directory.entry(index);
        let declared = entry.size();
        let bytes = extract(entry, &mut archive.reader, path, limit, self.limits);
        let refused_unread = limit == Limit::ArchiveBytes && declared > self.limits.get(limit);
        self.bytes += match &bytes {
            Ok(bytes) => bytes.len() as u64,
            Err(_) if refused_unread => 0,
            Err(error) if error.code == Code::TooLarge => self.limits.get(limit),
            Err(_) => declared.min(self.limits.get(limit)),
        };
        self.limits.check(Limit::ArchiveBytes, self.bytes, "this archive").map(|()| bytes)
    }

    /// Whether a file could be an answer, wherever its student's folder turns out to begin.
    fn may_be_read(&self, path: &str) -> bool {
        let file = path.rsplit('/').next().unwrap_or(path);
        let mut tails = path.match_indices('/').map(|(at, _)| &path[at + 1..]);
        platform::may_be_tagged(file)
            || [".html", ".yml"].iter().any(|end| file.ends_with(end))
            || tails.any(|tail| !matches!(self.matcher.find(tail), Match::Nothing))
    }
}
