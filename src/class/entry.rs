//! The files under a folder, with archives opened, as one flat list.

use std::cmp::Ordering;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::archive::{self, Shared};
use super::matching::Matcher;
use crate::model::{Code, Diagnostic, Limit, Limits};
use crate::syntax::text::decode::{self, Decoded};
use crate::syntax::text::file_name::{composed, is_litter};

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
            Content::Disk(path) => decode::read_limited(
                std::fs::File::open(path).map_err(|error| decode::unreadable(name, &error))?,
                name,
                limit,
                limits,
            ),
            Content::Archived(archive, index) => archive.read(*index, name, limit, limits),
            Content::Memory(bytes) => decode::read_limited(&bytes[..], name, limit, limits),
            Content::Refused(error) | Content::Sealed(error) => Err((**error).clone().in_file(name)),
            Content::Link(..) | Content::EmptyFolder => Err(link_refusal().in_file(name)),
        }
    }

    pub fn read(&self, limits: &Limits) -> Result<Decoded, Diagnostic> {
        decode::decode(self.bytes(Limit::FileBytes, limits)?, &self.path)
    }

    /// Its text, or its bytes if it is no text, or its name if it cannot be read at all.
    pub fn content(&self, limits: &Limits) -> Vec<u8> {
        let bytes = || self.bytes(Limit::FileBytes, limits).unwrap_or_else(|_| self.path.clone().into_bytes());
        self.read(limits).map_or_else(|_| bytes(), |decoded| decoded.source.text.into_bytes())
    }

    /// Lets a link be read if it leads to a file within `folder`, a path from the root of the class.
    pub(super) fn confined_to(mut self, folder: &str) -> Self {
        if let Content::Link(link, root) = &self.content {
            let inside = |target: &PathBuf| {
                root.join(folder).canonicalize().is_ok_and(|folder| target.starts_with(folder)) && target.is_file()
            };
            self.content =
                link.canonicalize().ok().filter(inside).map_or(Content::Refused(link_refusal().into()), Content::Disk);
        }
        self
    }
}

pub fn link_refusal() -> Diagnostic {
    Diagnostic::error(
        Code::Link,
        "this is a link, and it does not lead to a file in the student's own folder, so it is not followed",
    )
    .help("hand in the file itself")
}

pub fn is_zip(name: &str) -> bool {
    name.get(name.len().saturating_sub(4)..).is_some_and(|end| end.eq_ignore_ascii_case(".zip"))
}

/// Lists a folder or a zip, in order of path. Archives within are opened only given a `matcher`.
pub fn list(
    root: &Path,
    skip: &[&Path],
    limits: &Limits,
    matcher: Option<&Matcher<'_>>,
) -> Result<Vec<Entry>, Diagnostic> {
    let name = root.display().to_string();
    let is_folder = std::fs::metadata(root).map_err(|error| decode::unreadable(&name, &error))?.is_dir();
    let mut entries = if is_folder {
        let real_root: Arc<Path> = root.canonicalize().map_err(|error| decode::unreadable(&name, &error))?.into();
        let skip: Vec<PathBuf> = skip.iter().filter_map(|path| path.canonicalize().ok()).collect();
        walk(&real_root, "", &Walk { root: &real_root, skip: &skip })
            .map_err(|error| decode::unreadable(&name, &error))?
    } else {
        archive::list_download(root, &name, limits)?
    };
    if let Some(matcher) = matcher
        && entries.iter().any(|entry| is_zip(&entry.path))
    {
        let open = |entry: Entry| {
            if is_zip(&entry.path) && !matches!(entry.content, Content::EmptyFolder) {
                archive::open_inner(entry, limits, matcher)
            } else {
                vec![entry]
            }
        };
        entries = entries.into_par_iter().flat_map_iter(open).collect();
    }
    entries.par_sort_by(|left, right| part_by_part(&left.path, &right.path));
    Ok(entries)
}

/// Orders paths by their first parts, then their second, so that a folder's entries stay together.
fn part_by_part(left: &str, right: &str) -> Ordering {
    let same = left.bytes().zip(right.bytes()).take_while(|(left, right)| left == right).count();
    let rank = |path: &str| path.as_bytes().get(same).map(|&byte| (byte != b'/', byte));
    rank(left).cmp(&rank(right))
}

struct Walk<'a> {
    root: &'a Arc<Path>,
    skip: &'a [PathBuf],
}

/// Folders deeper than this are not entered; no one files homework there.
const DEEPEST: usize = 64;

fn walk(folder: &Path, prefix: &str, context: &Walk<'_>) -> std::io::Result<Vec<Entry>> {
    let (mut entries, mut folders) = (Vec::new(), Vec::new());
    for item in std::fs::read_dir(folder)? {
        let item = item?;
        let (name, kind) = (item.file_name(), item.file_type()?);
        let name = name.to_string_lossy();
        if is_litter(&name) {
            continue;
        }
        let (place, path) = (item.path(), [prefix, &composed(&name)].concat());
        // At the top level a linked folder is the instructor's doing, not a student's.
        if kind.is_dir() || (prefix.is_empty() && kind.is_symlink() && place.is_dir()) {
            folders.extend((!context.skip.contains(&place)).then_some((place, path)));
        } else if kind.is_symlink() {
            entries.push(Entry { path, content: Content::Link(place, Arc::clone(context.root)) });
        } else if kind.is_file() {
            entries.push(Entry { path, content: Content::Disk(place) });
        } else {
            entries.push(Entry {
                content: Content::Refused(decode::unreadable(&path, &"it is not an ordinary file").into()),
                path,
            });
        }
    }
    // With each part in order, sorting the whole list takes little more than a look.
    entries.sort_by(|left, right| left.path.cmp(&right.path));
    folders.sort_by(|left, right| left.1.cmp(&right.1));
    let inside = folders.into_par_iter().flat_map_iter(|(place, path)| {
        let too_deep = || std::io::Error::other("it lies too many folders deep");
        let found = if path.matches('/').count() < DEEPEST {
            walk(&place, &format!("{path}/"), context)
        } else {
            Err(too_deep())
        };
        match found {
            Ok(found) if found.is_empty() => vec![Entry { path: path + "/", content: Content::EmptyFolder }],
            Ok(found) => found,
            Err(error) => {
                vec![Entry { content: Content::Sealed(decode::unreadable(&path, &error).into()), path: path + "/" }]
            }
        }
    });
    entries.par_extend(inside);
    Ok(entries)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn paths_are_ordered_as_their_parts_are() {
        for_seeds(2000, |rng| {
            let [left, right]: [String; 2] =
                [(); 2].map(|()| (0..rng.usize(..5)).map(|_| ['/', ' ', 'a', 'é'][rng.usize(..4)]).collect());
            assert_eq!(part_by_part(&left, &right), left.split('/').cmp(right.split('/')), "{left:?} {right:?}");
        });
    }
}
