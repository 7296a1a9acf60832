//! What comes off the end of a file's name: extensions, and the marks of copies and versions.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use crate::syntax;

const EXTENSION_LENGTHS: RangeInclusive<usize> = 2..=6;

/// Words for one version of a piece of work.
pub const VERSION_WORDS: [&str; 12] =
    ["backup", "draft", "drafts", "final", "fixed", "latest", "new", "old", "revised", "scratch", "v", "version"];

const COPY_MARKS: [&str; 2] = [" - Copy", " copy"];
/// A longer number is no count of copies.
const MOST_COPY_DIGITS: usize = 2;
const MOST_MARKS: usize = 3;

/// The last part of a path.
pub fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// A file's name without `.jff` or `.jff.txt`.
pub fn stem(name: &str) -> &str {
    let Some(shorter) = without_extension(name) else { return name };
    if let Some((_, inner)) = shorter.rsplit_once('.')
        && syntax::is_answer_extension(inner)
    {
        return without_extension(shorter).unwrap_or(shorter);
    }
    shorter
}

/// In `q1.2`, `q1.a` and `ann.q1` the dot only parts the name.
fn without_extension(name: &str) -> Option<&str> {
    let (stem, extension) = name.rsplit_once('.')?;
    let is_extension = EXTENSION_LENGTHS.contains(&extension.len())
        && extension.starts_with(char::is_alphabetic)
        && !extension.ends_with(char::is_numeric);
    if is_extension { Some(stem) } else { None }
}

/// One way to read a stem: as it is, or with some marks taken off.
#[derive(Clone, Copy)]
pub struct Spelling<'a> {
    pub text: &'a str,
    /// The number in the outermost mark that was taken off.
    pub copy: Option<Reverse<u32>>,
}

/// The ways to read a stem, the likeliest first.
pub fn spellings(stem: &str) -> Vec<Spelling<'_>> {
    let mut spelling = Spelling { text: stem, copy: None };
    let mut spellings = vec![spelling];
    for _ in 0..MOST_MARKS {
        let Some((shorter, number)) = without_mark(spelling.text) else { break };
        spelling.text = shorter;
        spelling.copy.get_or_insert(Reverse(number));
        spellings.push(spelling);
    }
    // `q1 (2)` is a copy of `q1`, even if there is an exercise `q1-2`; but `q1(2)` may be that exercise.
    if spellings.len() > 1 && stem.contains(" (") {
        spellings.rotate_left(1);
    }
    spellings
}

fn without_mark(stem: &str) -> Option<(&str, u32)> {
    without_copy_mark(stem).or_else(|| without_version_mark(stem))
}

/// A stem without the `(1)`, `-1` or `copy` that saving it again put on it, and that number.
pub fn without_copy_mark(stem: &str) -> Option<(&str, u32)> {
    let numbered = match stem.trim_end().strip_suffix(')') {
        Some(unclosed) => unclosed.rsplit_once('('),
        None => stem.rsplit_once('-'),
    };
    if let Some((rest, digits)) = numbered
        && digits.len() <= MOST_COPY_DIGITS
        && let Ok(number) = digits.parse()
    {
        return Some((rest.trim_end(), number));
    }
    let rest = COPY_MARKS.iter().find_map(|mark| stem.strip_suffix(mark))?;
    Some((rest, 1))
}

/// A stem without the `_final` or `-v2` that its writer put on it, and that number.
fn without_version_mark(stem: &str) -> Option<(&str, u32)> {
    let marked = stem.trim_end_matches(')');
    let unnumbered = marked.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = marked[unnumbered.len()..].parse().ok();
    let rest = unnumbered.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let word = &unnumbered[rest.len()..];
    if !VERSION_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word)) {
        return None;
    }
    // Alone, `v` is the fifth part of a question.
    if word.len() == 1 && number.is_none() {
        return None;
    }
    let rest = rest.trim_end_matches(|c: char| !c.is_alphanumeric());
    if rest.is_empty() {
        return None;
    }
    Some((rest, number.unwrap_or(0)))
}
