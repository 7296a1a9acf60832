//! The files under a folder, with archives opened, as one flat list.

use std::cmp::Ordering;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::archive;
use super::entry::{Content, Entry, is_zip};
use super::matching::Matcher;
use crate::model::{Diagnostic, Limits};
use crate::syntax::text::decode;
use crate::syntax::text::file_name::{composed, is_litter};

/// Folders deeper than this are not entered; no one files homework there.
const DEEPEST: usize = 64;

/// Lists a folder or a zip, in order of path. Archives within are opened only given a `matcher`.
pub fn list(
    root: &Path,
    skip: &[&Path],
    limits: &Limits,
    matcher: Option<&Matcher<'_>>,
) -> Result<Vec<Entry>, Diagnostic> {
    let name = root.display().to_string();
    let unreadable = |error: io::Error| decode::unreadable(&name, &error);
    let metadata = std::fs::metadata(root).map_err(unreadable)?;
    let mut entries = if metadata.is_dir() {
        list_folder(root, skip).map_err(unreadable)?
    } else {
        archive::list_download(root, &name, limits)?
    };
    if let Some(matcher) = matcher
        && entries.iter().any(|entry| is_zip(&entry.path))
    {
        entries = entries.into_par_iter().flat_map_iter(|entry| opened(entry, limits, matcher)).collect();
    }
    // The sort is stable, which keeps the order of an archive's entries that share a path.
    entries.par_sort_by(|left, right| part_by_part(&left.path, &right.path));
    Ok(entries)
}

/// What an archive holds, or any other entry as it is.
fn opened(entry: Entry, limits: &Limits, matcher: &Matcher<'_>) -> Vec<Entry> {
    if is_zip(&entry.path) && !matches!(entry.content, Content::EmptyFolder) {
        return archive::open_inner(entry, limits, matcher);
    }
    vec![entry]
}

/// Orders paths by their first parts, then their second, so that a folder's entries stay together.
fn part_by_part(left: &str, right: &str) -> Ordering {
    let same = left.bytes().zip(right.bytes()).take_while(|(left, right)| left == right).count();
    // Where they part, the end of a path comes first, then `/`, and then any other byte.
    let rank = |path: &str| path.as_bytes().get(same).map(|&byte| (byte != b'/', byte));
    rank(left).cmp(&rank(right))
}

fn list_folder(root: &Path, skip: &[&Path]) -> io::Result<Vec<Entry>> {
    let walk = Walk {
        root: root.canonicalize()?.into(),
        skip: skip.iter().filter_map(|path| path.canonicalize().ok()).collect(),
    };
    walk.entries_in(&walk.root, "")
}

/// Its paths are canonical, so that they can be compared.
struct Walk {
    root: Arc<Path>,
    skip: Vec<PathBuf>,
}

struct Subfolder {
    on_disk: PathBuf,
    /// From the root, with no `/` at its end.
    path: String,
}

impl Walk {
    /// `prefix` is what the paths in `folder` start with.
    fn entries_in(&self, folder: &Path, prefix: &str) -> io::Result<Vec<Entry>> {
        let mut entries = Vec::new();
        let mut subfolders = Vec::new();
        for item in std::fs::read_dir(folder)? {
            let item = item?;
            let kind = item.file_type()?;
            let name = item.file_name();
            let name = name.to_string_lossy();
            if is_litter(&name) {
                continue;
            }
            let on_disk = item.path();
            let path = [prefix, &composed(&name)].concat();

            // At the top level a linked folder is the instructor's doing, not a student's.
            if kind.is_dir() || (prefix.is_empty() && kind.is_symlink() && on_disk.is_dir()) {
                if !self.skip.contains(&on_disk) {
                    subfolders.push(Subfolder { on_disk, path });
                }
                continue;
            }
            let content = if kind.is_symlink() {
                Content::Link(on_disk, Arc::clone(&self.root))
            } else if kind.is_file() {
                Content::Disk(on_disk)
            } else {
                Content::Refused(decode::unreadable(&path, &"it is not an ordinary file").into())
            };
            entries.push(Entry { path, content });
        }
        // With each part in order, sorting the whole list takes little more than a look.
        entries.sort_by(|left, right| left.path.cmp(&right.path));
        subfolders.sort_by(|left, right| left.path.cmp(&right.path));
        entries.par_extend(subfolders.into_par_iter().flat_map_iter(|subfolder| self.enter(subfolder)));
        Ok(entries)
    }

    /// Never empty: a folder that gives no files is an entry itself, since it may be a student's.
    fn enter(&self, Subfolder { on_disk, path }: Subfolder) -> Vec<Entry> {
        let found = if path.matches('/').count() < DEEPEST {
            self.entries_in(&on_disk, &format!("{path}/"))
        } else {
            Err(io::Error::other("it lies too many folders deep"))
        };
        let content = match found {
            Ok(entries) if entries.is_empty() => Content::EmptyFolder,
            Ok(entries) => return entries,
            Err(error) => Content::Sealed(decode::unreadable(&path, &error).into()),
        };
        vec![Entry { path: path + "/", content }]
    }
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
