//! Which exercise a file answers, going by its name alone.
//!
//! Names are compared as runs of letters and numbers, so case, separators and leading zeros do
//! not matter, while `q11` stays apart from `q1`, and `q1-2` from `q12`.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::course::Listed;
use crate::exercise::Exercise;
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

/// Words for one version of a piece of work.
pub const VERSION_WORDS: [&str; 12] =
    ["backup", "draft", "drafts", "final", "fixed", "latest", "new", "old", "revised", "scratch", "v", "version"];

/// A stem without the `(1)`, `-1` or `copy` that saving it again put on it, and that number.
pub fn without_copy_mark(stem: &str) -> Option<(&str, u32)> {
    let number = |digits: &str| digits.parse::<u32>().ok().filter(|_| digits.len() <= 2);
    let bracketed = stem.trim_end().strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    let numbered =
        bracketed.or_else(|| stem.rsplit_once('-')).and_then(|(rest, digits)| Some((rest.trim_end(), number(digits)?)));
    numbered.or_else(|| [" - Copy", " copy"].iter().find_map(|mark| Some((stem.strip_suffix(mark)?, 1))))
}

/// A stem without the `_final` or `-v2` that its writer put on it, and that number.
fn without_version_mark(stem: &str) -> Option<(&str, u32)> {
    let marked = stem.trim_end_matches(')');
    let unnumbered = marked.trim_end_matches(|c: char| c.is_ascii_digit());
    let rest = unnumbered.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let word = &unnumbered[rest.len()..];
    let number = marked[unnumbered.len()..].parse().ok();
    // Alone, `v` is the fifth part of a question.
    let is_mark =
        VERSION_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word)) && (word.len() > 1 || number.is_some());
    let rest = rest.trim_end_matches(|c: char| !c.is_alphanumeric());
    (is_mark && !rest.is_empty()).then_some((rest, number.unwrap_or(0)))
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
        let file = file_name(path);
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
        while let [.., (last, copy)] = spellings[..]
            && spellings.len() < 4
            && let Some((shorter, number)) = without_copy_mark(last).or_else(|| without_version_mark(last))
        {
            spellings.push((shorter, copy.or(Some(Reverse(number)))));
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
        self.nearest_among(path, &Vec::from_iter(0..self.exercises.len()))
    }

    /// The like, among the exercises at some positions: one whose name the file's resembles, or its path mentions.
    pub fn nearest_among(&self, path: &str, positions: &[usize]) -> Option<&'a str> {
        let key = Name::new(stem(file_name(path))).key;
        let stems: Vec<String> = positions.iter().map(|&at| Name::new(file_name(&self.exercises[at].id)).key).collect();
        let whole = Name::new(path);
        let mentioned = stems.iter().position(|stem| whole.mentions(stem));
        let near = phrase::nearest(&key, stems.iter().map(String::as_str));
        let at = mentioned.or_else(|| stems.iter().position(|stem| Some(stem.as_str()) == near))?;
        Some(&self.exercises[positions[at]].id)
    }

    /// For a file that resembles none of them: the one with its number, as `q2` for `Problem 2`, or the only one.
    pub fn likeliest_among(&self, path: &str, positions: &[usize]) -> Option<&'a str> {
        let ids = positions.iter().map(|&at| self.exercises[at].id.as_str());
        let number = last_number(stem(file_name(path)));
        let numbered: Vec<&str> = ids.clone().filter(|id| number.is_some() && last_number(id) == number).collect();
        match (&numbered[..], positions) {
            ([only], _) => Some(only),
            (_, [_]) => ids.into_iter().next(),
            _ => None,
        }
    }
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

fn last_number(name: &str) -> Option<u64> {
    name.rsplit(|c: char| !c.is_ascii_digit()).find_map(|digits| digits.parse().ok())
}
