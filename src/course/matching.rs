//! Which exercise a file answers, going by its name alone.
//!
//! Names are compared as runs of letters and numbers, so case, separators and leading zeros do
//! not matter, while `q11` stays apart from `q1`, and `q1-2` from `q12`.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::{Exercise, Listed};
use crate::model::phrase;

/// A name reduced to what matters, and the places in it where a new part starts.
#[derive(Default)]
struct Name {
    key: String,
    parts: Vec<usize>,
}

impl Name {
    fn new(text: &str) -> Self {
        let (mut name, mut previous) = (Self::default(), None::<char>);
        let mut chars = text.chars().peekable();
        while let Some(c) = chars.next() {
            let before = previous.replace(c).filter(|before| before.is_alphanumeric());
            if !c.is_alphanumeric() {
                continue;
            }
            if before.is_none() && c.is_ascii_digit() && name.key.ends_with(|last: char| last.is_ascii_digit()) {
                name.key.push('.');
            }
            // `Q` starts a part in `s17Q1` and `JaneQ1`, but `1` does not in `hw1`.
            if before.is_none_or(|before| {
                (before.is_ascii_digit() && c.is_alphabetic()) || (before.is_lowercase() && c.is_uppercase())
            }) {
                name.parts.push(name.key.len());
            }
            let is_leading_zero = c == '0'
                && !name.key.ends_with(|last: char| last.is_ascii_digit())
                && chars.peek().is_some_and(char::is_ascii_digit);
            if !is_leading_zero {
                name.key.extend(c.to_lowercase());
            }
        }
        name
    }

    /// Whether some run of whole parts spells `key`.
    fn mentions(&self, key: &str) -> bool {
        let ends_a_part =
            |end: usize| end == self.key.len() || self.parts.contains(&end) || self.key[end..].starts_with('.');
        self.parts.iter().any(|&start| self.key[start..].starts_with(key) && ends_a_part(start + key.len()))
    }
}

/// How well a file's name fits an exercise. Smaller is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fit {
    pub by_name_only: bool,
    /// How many of the exercise's folders the path leaves out.
    pub folders_unnamed: usize,
    pub has_prefix: bool,
    /// The number in `(2)` or `-2`; a higher one was saved later.
    pub copy: Option<Reverse<u32>>,
}

pub enum Match<'a> {
    /// The position of the exercise among those being graded.
    Answers(usize, Fit),
    /// It answers an exercise that is not being graded.
    Elsewhere(&'a str),
    Clash(Vec<&'a str>),
    Nothing,
}

struct Target<'a> {
    id: &'a str,
    folders: Vec<String>,
    graded: Option<usize>,
}

pub struct Matcher<'a> {
    pub exercises: &'a [Exercise],
    by_stem: HashMap<String, Vec<Target<'a>>>,
    folders: Vec<String>,
}

/// A file's name without `.jff` or `.jff.txt`. In `q1.2` and `q1.a` the dot parts the name.
pub fn stem(mut name: &str) -> &str {
    for _ in 0..2 {
        match name.rsplit_once('.') {
            Some((stem, extension))
                if (2..=6).contains(&extension.len())
                    && extension.starts_with(char::is_alphabetic)
                    && !extension.ends_with(char::is_numeric) =>
            {
                name = stem
            }
            _ => break,
        }
        if !name.rsplit_once('.').is_some_and(|(_, inner)| {
            matches!(inner.to_lowercase().as_str(), "jff" | "jflap" | "txt" | "toml" | "tex" | "dot")
        }) {
            break;
        }
    }
    name
}

/// A stem without the `(1)`, `-1` or `copy` that saving it again put on it, and that number.
fn without_copy_mark(stem: &str) -> Option<(&str, u32)> {
    let number = |digits: &str| digits.parse::<u32>().ok().filter(|_| digits.len() <= 2);
    let bracketed = stem.trim_end().strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    let numbered =
        bracketed.or_else(|| stem.rsplit_once('-')).and_then(|(rest, digits)| Some((rest.trim_end(), number(digits)?)));
    numbered.or_else(|| [" - Copy", " copy"].iter().find_map(|mark| Some((stem.strip_suffix(mark)?, 1))))
}

impl<'a> Matcher<'a> {
    /// `all` is needed so that an answer to another exercise is not taken for one to these.
    pub fn new(all: &'a [Listed], exercises: &'a [Exercise]) -> Self {
        let (mut by_stem, mut all_folders) = (HashMap::<_, Vec<_>>::new(), Vec::new());
        for Listed { id, .. } in all {
            let mut folders: Vec<String> = id.split('/').map(|part| Name::new(part).key).collect();
            let stem = folders.pop().unwrap_or_default();
            all_folders.extend(folders.iter().cloned());
            by_stem.entry(stem).or_default().push(Target {
                id,
                folders,
                graded: exercises.iter().position(|exercise| exercise.id == *id),
            });
        }
        all_folders.sort_unstable();
        all_folders.dedup();
        Self { exercises, by_stem, folders: all_folders }
    }

    /// Whether a folder is named after one of the course's folders or exercises.
    pub fn is_course_folder(&self, name: &str) -> bool {
        let key = Name::new(name).key;
        self.folders.contains(&key)
            || (self.by_stem.contains_key(&key) && !key.bytes().all(|byte| byte.is_ascii_digit()))
    }

    /// `path` is within the student's own folder.
    pub fn find(&self, path: &str) -> Match<'a> {
        let file = path.rsplit('/').next().unwrap_or(path);
        let claims = |exercise: &Exercise| exercise.files.iter().any(|glob| glob.is_match(path) || glob.is_match(file));
        let by_name = self.by_name(path, stem(file));
        let claimants: Vec<usize> = (0..self.exercises.len()).filter(|&at| claims(&self.exercises[at])).collect();
        let fit = Fit { by_name_only: false, folders_unnamed: 0, has_prefix: false, copy: None };
        match (&claimants[..], by_name) {
            ([], by_name) => by_name,
            (_, Match::Answers(at, own)) if claimants.contains(&at) => {
                Match::Answers(at, Fit { by_name_only: false, ..own })
            }
            // A loose pattern does not take a file that is plainly named after another exercise.
            (_, Match::Answers(at, own)) if !own.has_prefix && own.copy.is_none() => Match::Answers(at, own),
            ([only], _) => Match::Answers(*only, fit),
            (several, _) => Match::Clash(several.iter().map(|&at| self.exercises[at].id.as_str()).collect()),
        }
    }

    fn by_name(&self, path: &str, stem: &str) -> Match<'a> {
        let mut spellings = vec![(stem, None)];
        while spellings.len() < 3
            && let Some((shorter, number)) = without_copy_mark(spellings[spellings.len() - 1].0)
        {
            spellings.push((shorter, spellings[spellings.len() - 1].1.or(Some(Reverse(number)))));
        }
        // `q1 (2)` is a copy of `q1`, even if there is an exercise `q1-2`; but `q1(2)` may be that exercise.
        if spellings.len() > 1 && stem.contains(" (") {
            spellings.rotate_left(1);
        }
        let whole = if self.folders.is_empty() { Name::default() } else { Name::new(path) };
        let mut candidates = Vec::new();
        for (order, (spelling, copy)) in spellings.into_iter().enumerate() {
            let name = Name::new(spelling);
            for &start in &name.parts {
                for target in self.by_stem.get(&name.key[start..]).into_iter().flatten() {
                    let named = target.folders.iter().filter(|folder| whole.mentions(folder)).count();
                    let unnamed = target.folders.len() - named;
                    let names_another = unnamed > 0
                        && self.folders.iter().any(|folder| !target.folders.contains(folder) && whole.mentions(folder));
                    let has_prefix = start > 0 && name.key[..start].trim_end_matches('.') != target.folders.concat();
                    let is_verbatim = target.id.rsplit('/').next() == Some(spelling);
                    if !names_another {
                        let rank = (
                            has_prefix,
                            order,
                            start,
                            Reverse(named),
                            target.graded.is_none(),
                            unnamed > 0,
                            !is_verbatim,
                        );
                        candidates.push((
                            rank,
                            target,
                            Fit { by_name_only: true, folders_unnamed: unnamed, has_prefix, copy },
                        ));
                    }
                }
            }
        }
        let best = candidates.iter().map(|(rank, ..)| *rank).min();
        candidates.retain(|(rank, ..)| Some(*rank) == best);
        match candidates[..] {
            [] => Match::Nothing,
            [(_, Target { graded: Some(at), .. }, fit)] => Match::Answers(*at, fit),
            [(_, Target { graded: None, id, .. }, _), ..] => Match::Elsewhere(id),
            _ => Match::Clash(candidates.iter().map(|(_, target, _)| target.id).collect()),
        }
    }

    /// The exercise that a file which matched nothing was most likely meant for.
    pub fn nearest(&self, path: &str) -> Option<&'a str> {
        let key = Name::new(stem(path.rsplit('/').next().unwrap_or(path))).key;
        let stems: Vec<String> =
            self.exercises.iter().map(|exercise| Name::new(exercise.id.rsplit('/').next().unwrap_or("")).key).collect();
        let near = phrase::nearest(&key, stems.iter().map(String::as_str))
            .and_then(|near| stems.iter().position(|stem| stem == near));
        let by_folder = || stems.iter().position(|stem| Name::new(path).mentions(stem));
        near.or_else(by_folder).map(|at| self.exercises[at].id.as_str())
    }
}
