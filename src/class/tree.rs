//! The flat list of entries, seen as the tree of folders that it came from.

use super::entry::{Entry, ZIP, is_zip};

/// A file or folder: the entries at or under it, and where its name lies in their paths.
#[derive(Clone, Copy)]
pub struct Node<'e> {
    pub entries: &'e [Entry],
    pub name: &'e str,
    /// The length of its path, with the `/` of a folder.
    pub end: usize,
    /// An archive counts as a folder.
    pub is_folder: bool,
}

impl<'e> Node<'e> {
    /// `entries` must be in order of path.
    pub fn root(entries: &'e [Entry]) -> Self {
        Self { entries, name: "", end: 0, is_folder: true }
    }

    pub fn children(self) -> impl Iterator<Item = Node<'e>> + Clone {
        let same_child = move |left: &Entry, right: &Entry| self.next_part(left) == self.next_part(right);
        self.entries.chunk_by(same_child).filter_map(move |entries| self.child(entries))
    }

    /// The part of an entry's path that follows this folder's, with its `/` if it has one.
    fn next_part(self, entry: &Entry) -> &str {
        let rest = &entry.path[self.end..];
        match rest.bytes().position(|byte| byte == b'/') {
            Some(slash) => &rest[..=slash],
            None => rest,
        }
    }

    fn child(self, entries: &'e [Entry]) -> Option<Self> {
        let part = self.next_part(&entries[0]);
        // An archive lists a folder as an entry of its own.
        if part.is_empty() {
            return None;
        }
        Some(Self {
            entries,
            name: part.trim_end_matches('/'),
            end: self.end + part.len(),
            is_folder: part.ends_with('/'),
        })
    }

    pub fn path(self) -> &'e str {
        match self.entries.first() {
            Some(entry) => &entry.path[..self.end],
            None => "",
        }
    }

    /// The path of the folder that it lies in, with its `/`; empty at the top.
    pub fn parent(self) -> &'e str {
        &self.path()[..self.end - self.name.len() - usize::from(self.is_folder)]
    }

    /// The name of the folder that it lies in; empty at the top.
    pub fn parent_name(self) -> &'e str {
        self.parent().split_terminator('/').next_back().unwrap_or_default()
    }

    /// How many folders lie above it.
    pub fn depth(self) -> usize {
        self.parent().matches('/').count()
    }

    pub fn is_archive(self) -> bool {
        self.is_folder && is_zip(self.name) && self.name.len() > ZIP.len()
    }

    /// Its name, without the `.zip` of an archive.
    pub fn title(self) -> &'e str {
        if self.is_archive() { &self.name[..self.name.len() - ZIP.len()] } else { self.name }
    }
}
