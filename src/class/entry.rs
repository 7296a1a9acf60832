//! One file of a class, wherever its bytes are.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::archive::Shared;
use crate::model::{Code, Diagnostic, Limit, Limits};
use crate::syntax::text::decode::{self, Decoded};

pub const ZIP: &str = ".zip";

#[derive(Clone, Debug)]
pub enum Content {
    Disk(PathBuf),
    /// A symbolic link, and the root of the listing. It is not read until [`Entry::confined_to`] allows.
    Link(PathBuf, Arc<Path>),
    /// An entry of the download itself, which is read when it is graded.
    Archived(Shared, usize),
    Memory(Arc<[u8]>),
    /// Stands in for an empty folder, whose student has still to be listed.
    EmptyFolder,
    Refused(Box<Diagnostic>),
    /// An archive or folder that could not be opened, and so may hide any answer.
    Sealed(Box<Diagnostic>),
}

#[derive(Clone, Debug)]
pub struct Entry {
    /// From the root of the class, with `/`. An archive counts as a folder.
    pub path: String,
    pub(super) content: Content,
}

impl Entry {
    pub fn on_disk(path: &Path, name: String) -> Self {
        Self { path: name, content: Content::Disk(path.to_path_buf()) }
    }

    pub fn in_memory(bytes: &[u8], name: String) -> Self {
        Self { path: name, content: Content::Memory(bytes.into()) }
    }

    /// The file's bytes, unless there are more than `limit` allows.
    pub(super) fn bytes(&self, limit: Limit, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
        let name = &self.path;
        match &self.content {
            Content::Disk(path) => {
                let file = File::open(path).map_err(|error| decode::unreadable(name, &error))?;
                decode::read_limited(file, name, limit, limits)
            }
            Content::Archived(archive, index) => archive.read(*index, name, limit, limits),
            Content::Memory(bytes) => decode::read_limited(&bytes[..], name, limit, limits),
            Content::Refused(error) | Content::Sealed(error) => Err((**error).clone().in_file(name)),
            Content::Link(..) | Content::EmptyFolder => Err(link_refusal().in_file(name)),
        }
    }

    pub fn read(&self, limits: &Limits) -> Result<Decoded, Diagnostic> {
        decode::decode(self.bytes(Limit::FileBytes, limits)?, &self.path)
    }

    pub(super) fn text(&self, limits: &Limits) -> Result<String, Diagnostic> {
        Ok(self.read(limits)?.source.text)
    }

    /// Its text, or its bytes if it is no text, or its name if it cannot be read at all.
    pub fn content(&self, limits: &Limits) -> Vec<u8> {
        if let Ok(text) = self.text(limits) {
            return text.into_bytes();
        }
        match self.bytes(Limit::FileBytes, limits) {
            Ok(bytes) => bytes,
            Err(_) => self.path.clone().into_bytes(),
        }
    }

    /// Lets a link be read if it leads to a file within `folder`, a path from the root of the class.
    pub(super) fn confined_to(mut self, folder: &str) -> Self {
        if let Content::Link(link, root) = &self.content {
            self.content = match target_within(link, &root.join(folder)) {
                Some(target) => Content::Disk(target),
                None => Content::Refused(link_refusal().into()),
            };
        }
        self
    }
}

/// Where `link` leads in the end, if that is a file within `folder`.
fn target_within(link: &Path, folder: &Path) -> Option<PathBuf> {
    let target = link.canonicalize().ok()?;
    let folder = folder.canonicalize().ok()?;
    if target.starts_with(folder) && target.is_file() { Some(target) } else { None }
}

pub fn link_refusal() -> Diagnostic {
    Diagnostic::error(
        Code::Link,
        "this is a link, and it does not lead to a file in the student's own folder, so it is not followed",
    )
    .help("hand in the file itself")
}

pub fn is_zip(name: &str) -> bool {
    let start = name.len().saturating_sub(ZIP.len());
    name.get(start..).is_some_and(|ending| ending.eq_ignore_ascii_case(ZIP))
}
