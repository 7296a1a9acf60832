//! Which exercise a file answers, going by its name alone.
//!
//! Names are compared as runs of letters and numbers, so case, separators and leading zeros do
//! not matter, while `q11` stays apart from `q1`, and `q1-2` from `q12`.

mod name;
mod stem;

use std::cmp::Reverse;
use std::collections::HashMap;

pub use stem::{VERSION_WORDS, file_name, stem, without_copy_mark};

use crate::course::Listed;
use crate::exercise::Exercise;
use crate::model::phrase;
use name::Name;

/// How well a file's name fits an exercise. Smaller is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fit {
    /// None of the exercise's `files` patterns takes it.
    pub by_name_only: bool,
    /// How many of the exercise's folders the path leaves out.
    pub folders_unnamed: usize,
    /// Something other than those folders stands before the exercise's name, as in `ann_q1`.
    pub has_prefix: bool,
    /// The number in `(2)` or `-2`; a higher one was saved later.
    pub copy: Option<Reverse<u32>>,
}

impl Fit {
    const BY_PATTERN: Self = Self { by_name_only: false, folders_unnamed: 0, has_prefix: false, copy: None };

    /// Whether the file has the exercise's name, with nothing before or behind it.
    pub(super) fn is_plain(self) -> bool {
        !self.has_prefix && self.copy.is_none()
    }
}

pub enum Match<'a> {
    /// The position of the exercise among those being graded.
    Answers(usize, Fit),
    /// It answers an exercise that is not being graded.
    Elsewhere(&'a str),
    Clash(Vec<&'a str>),
    Nothing,
}

/// One of the course's exercises, as file names are held against it.
struct Target<'a> {
    id: &'a str,
    /// The keys of the folders in its id.
    folders: Vec<String>,
    /// Its position among those being graded.
    graded: Option<usize>,
}

/// An exercise whose name ends a file's.
struct Candidate<'t, 'a> {
    target: &'t Target<'a>,
    fit: Fit,
    precedence: Precedence,
}

/// Which of several exercises a file is for. Smaller is better, and the fields count in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Precedence {
    has_prefix: bool,
    /// The position among the spellings of the file's stem.
    spelling: usize,
    /// Where the exercise's name starts in the file's, so that the longest name wins.
    start: usize,
    folders_named: Reverse<usize>,
    is_not_graded: bool,
    leaves_folders_out: bool,
    /// It differs from the id in case, separators or leading zeros.
    is_respelt: bool,
}

pub struct Matcher<'a> {
    /// Those being graded.
    pub exercises: &'a [Exercise],
    /// All of the course's exercises, by the key of the last part of their ids.
    by_stem: HashMap<String, Vec<Target<'a>>>,
    /// The keys of all the course's folders.
    folders: Vec<String>,
}

impl<'a> Matcher<'a> {
    /// `all` is needed so that an answer to another exercise is not taken for one to these.
    pub fn new(all: &'a [Listed], exercises: &'a [Exercise]) -> Self {
        let mut by_stem: HashMap<String, Vec<Target<'a>>> = HashMap::new();
        let mut all_folders = Vec::new();
        for Listed { id, .. } in all {
            let mut folders: Vec<String> = id.split('/').map(key_of).collect();
            let stem = folders.pop().unwrap_or_default();
            let graded = exercises.iter().position(|exercise| exercise.id == *id);
            all_folders.extend_from_slice(&folders);
            by_stem.entry(stem).or_default().push(Target { id, folders, graded });
        }
        all_folders.sort_unstable();
        all_folders.dedup();
        Self { exercises, by_stem, folders: all_folders }
    }

    /// Whether a folder is named after one of the course's folders or exercises.
    pub fn is_course_folder(&self, name: &str) -> bool {
        let key = key_of(name);
        if self.folders.contains(&key) {
            return true;
        }
        // A bare number may as well be a student's, even if an exercise has it too.
        self.by_stem.contains_key(&key) && !key.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// `path` is within the student's own folder.
    pub fn find(&self, path: &str) -> Match<'a> {
        let by_name = self.by_name(path);
        let claimants = self.by_pattern(path);
        if claimants.is_empty() {
            return by_name;
        }
        if let Match::Answers(at, fit) = by_name {
            if claimants.contains(&at) {
                return Match::Answers(at, Fit { by_name_only: false, ..fit });
            }
            // A loose pattern does not take a file that is plainly named after another exercise.
            if fit.is_plain() {
                return by_name;
            }
        }
        match claimants[..] {
            [only] => Match::Answers(only, Fit::BY_PATTERN),
            _ => Match::Clash(claimants.iter().map(|&at| self.id(at)).collect()),
        }
    }

    fn id(&self, position: usize) -> &'a str {
        &self.exercises[position].id
    }

    /// The positions of the exercises whose `files` patterns take the path, or its last part.
    fn by_pattern(&self, path: &str) -> Vec<usize> {
        let file = file_name(path);
        let mut claimants = Vec::new();
        for (at, exercise) in self.exercises.iter().enumerate() {
            if exercise.files.iter().any(|glob| glob.is_match(path) || glob.is_match(file)) {
                claimants.push(at);
            }
        }
        claimants
    }

    fn by_name(&self, path: &str) -> Match<'a> {
        let mut candidates = self.candidates(path);
        let Some(best) = candidates.iter().map(|candidate| candidate.precedence).min() else { return Match::Nothing };
        candidates.retain(|candidate| candidate.precedence == best);

        // Being graded is a part of the precedence, so it holds of all that are left, or of none.
        let first = &candidates[0];
        match first.target.graded {
            None => Match::Elsewhere(first.target.id),
            Some(at) if candidates.len() == 1 => Match::Answers(at, first.fit),
            Some(_) => Match::Clash(candidates.iter().map(|candidate| candidate.target.id).collect()),
        }
    }

    /// Each exercise whose name is the last parts of some spelling of the file's stem.
    fn candidates(&self, path: &str) -> Vec<Candidate<'_, 'a>> {
        // The whole path is searched only for the course's folders, and many courses have none.
        let whole_path = if self.folders.is_empty() { Name::default() } else { Name::new(path) };
        let mut candidates = Vec::new();
        for (order, spelling) in stem::spellings(stem(file_name(path))).into_iter().enumerate() {
            let name = Name::new(spelling.text);
            for &start in &name.parts {
                let (prefix, ending) = name.key.split_at(start);
                let Some(targets) = self.by_stem.get(ending) else { continue };
                for target in targets {
                    let Some(folders_unnamed) = self.folders_unnamed(target, &whole_path) else { continue };
                    // `hw1_q1` has no prefix as an answer to `hw1/q1`.
                    let has_prefix = start > 0 && prefix.trim_end_matches('.') != target.folders.concat();
                    let fit = Fit { by_name_only: true, folders_unnamed, has_prefix, copy: spelling.copy };
                    let precedence = Precedence {
                        has_prefix,
                        spelling: order,
                        start,
                        folders_named: Reverse(target.folders.len() - folders_unnamed),
                        is_not_graded: target.graded.is_none(),
                        leaves_folders_out: folders_unnamed > 0,
                        is_respelt: file_name(target.id) != spelling.text,
                    };
                    candidates.push(Candidate { target, fit, precedence });
                }
            }
        }
        candidates
    }

    /// How many of the exercise's folders a path leaves out. `None` if it names another in their
    /// place, since `hw2/q1.txt` is no answer to `hw1/q1`.
    fn folders_unnamed(&self, target: &Target<'_>, path: &Name) -> Option<usize> {
        let unnamed = target.folders.iter().filter(|folder| !path.mentions(folder)).count();
        if unnamed > 0 && self.folders.iter().any(|folder| !target.folders.contains(folder) && path.mentions(folder)) {
            return None;
        }
        Some(unnamed)
    }

    /// The exercise that a file which matched nothing was most likely meant for.
    pub fn nearest(&self, path: &str) -> Option<&'a str> {
        self.nearest_among(path, &Vec::from_iter(0..self.exercises.len()))
    }

    /// The like, among the exercises at some positions: one whose name the path mentions, or else
    /// one that the file's resembles. Of equals, the first is taken.
    pub fn nearest_among(&self, path: &str, positions: &[usize]) -> Option<&'a str> {
        let keys: Vec<String> = positions.iter().map(|&at| key_of(file_name(self.id(at)))).collect();
        let whole_path = Name::new(path);
        if let Some(mentioned) = keys.iter().position(|key| whole_path.mentions(key)) {
            return Some(self.id(positions[mentioned]));
        }
        let file_key = key_of(stem(file_name(path)));
        let near_key = phrase::nearest(&file_key, keys.iter().map(String::as_str))?;
        let resembled = keys.iter().position(|key| key == near_key)?;
        Some(self.id(positions[resembled]))
    }

    /// For a file that resembles none of them: the one with its number, as `q2` for `Problem 2`, or the only one.
    pub fn likeliest_among(&self, path: &str, positions: &[usize]) -> Option<&'a str> {
        if let [only] = *positions {
            return Some(self.id(only));
        }
        let number = last_number(stem(file_name(path)))?;
        let mut numbered: Vec<&str> = positions.iter().map(|&at| self.id(at)).collect();
        numbered.retain(|id| last_number(id) == Some(number));
        match numbered[..] {
            [only] => Some(only),
            _ => None,
        }
    }
}

fn key_of(name: &str) -> String {
    Name::new(name).key
}

fn last_number(name: &str) -> Option<u64> {
    name.rsplit(|c: char| !c.is_ascii_digit()).find_map(|digits| digits.parse().ok())
}
