//! What the name of a folder shows by itself.
//!
//! Structure decides a layout. But `ann/v1` and `ann/v2` have the very structure of `all/s1` and
//! `all/s2`, so a few words break such ties. They count only where they make up a whole name:
//! `hw1-ann` and `Anil V` are people.

use super::matching::{Matcher, VERSION_WORDS, without_copy_mark};
use crate::model::phrase::{self, code};
use crate::syntax::text::scan::{self, is_number};

/// Words for a piece of one's own work.
const WORK_WORDS: [&str; 24] = [
    "answer",
    "answers",
    "assignment",
    "attempt",
    "ex",
    "exercise",
    "exercises",
    "files",
    "homework",
    "hw",
    "jflap",
    "part",
    "problem",
    "problems",
    "question",
    "questions",
    "solution",
    "solutions",
    "src",
    "task",
    "tasks",
    "try",
    "work",
    "copy",
];
/// Words for a part of a class.
const CLASS_WORDS: [&str; 12] = [
    "class",
    "cohort",
    "download",
    "downloads",
    "late",
    "recitation",
    "sec",
    "section",
    "sections",
    "students",
    "submissions",
    "tutorial",
];
/// Words that remark on when work was handed in.
const TIMING_WORDS: [&str; 3] = ["late", "resubmission", "resubmit"];

/// A number of at most this many digits may merely count things.
const MOST_COUNTING_DIGITS: usize = 2;
/// A number of at least this many digits is taken for an id.
const FEWEST_ID_DIGITS: usize = 5;
/// It takes this many names to show that a word which they share is no surname.
const FEWEST_TO_SHARE_A_WORD: usize = 3;
const MOST_NAMES_SHOWN: usize = 3;

pub fn is_separator(c: char) -> bool {
    !c.is_alphanumeric()
}

/// The runs of letters and digits in a name.
pub fn tokens(name: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    name.split(is_separator).filter(|token| !token.is_empty())
}

/// The runs of digits in a text, empty ones included.
pub fn digit_runs(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_digit())
}

/// The runs of letters in a name.
pub fn words(name: &str) -> impl Iterator<Item = &str> + Clone {
    name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

pub fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

/// Such a number may count folders, and so names no one, though it may well be in a column of ids.
pub fn is_short_number(text: &str) -> bool {
    is_number(text) && text.len() <= MOST_COUNTING_DIGITS
}

pub fn is_long_number(text: &str) -> bool {
    is_number(text) && text.len() >= FEWEST_ID_DIGITS
}

pub fn is_among(word: &str, list: &[&str]) -> bool {
    list.iter().any(|listed| listed.eq_ignore_ascii_case(word))
}

fn is_work_word(word: &str) -> bool {
    is_among(word, &WORK_WORDS) || is_among(word, &VERSION_WORDS)
}

/// A name without the `(2)` or `copy` of saving it again.
fn uncopied(name: &str) -> &str {
    // In `s-1` and `s-2` the number is the name.
    let is_bare_number = name.ends_with(|c: char| c.is_ascii_digit());
    match without_copy_mark(name) {
        Some((shorter, _)) if !is_bare_number => shorter,
        _ => name,
    }
}

/// The same for all copies of one folder.
pub fn original(name: &str) -> String {
    uncopied(name).to_lowercase()
}

/// Whether it names a piece or a version of some work, such as `q1`, `Task 2` or `old`, and so nobody.
pub fn is_of_work(name: &str, matcher: &Matcher<'_>) -> bool {
    // With a number, this is what platforms call each student's folder.
    if name.eq_ignore_ascii_case("submission") || matcher.is_course_folder(name) {
        return true;
    }
    // A long number may be a student's, as in `hw1_20231234`.
    if digit_runs(name).any(|number| number.len() > MOST_COUNTING_DIGITS) {
        return false;
    }
    if words(name).next().is_none() {
        return false;
    }
    tokens(name).all(|token| words(token).all(is_work_word) || matcher.is_course_folder(token))
}

/// Whether it names a part of a class, such as `late` or `Section B`.
pub fn is_of_class(name: &str) -> bool {
    let mut has_class_word = false;
    for word in words(name) {
        if is_among(word, &CLASS_WORDS) {
            has_class_word = true;
        } else if word.chars().count() > 1 && !is_work_word(word) {
            return false;
        }
    }
    has_class_word
}

/// What names made to one scheme have in common: `s#` for `s01` and `s17`, `hw1…` for `hw1-ann` and `hw1-bob`.
pub fn schemes(name: &str) -> Vec<String> {
    let name = name.to_lowercase();
    if is_number(&name) {
        return vec!["#".repeat(name.len())];
    }
    let mut schemes = Vec::new();
    if has_digit(&name) {
        let between_numbers: Vec<&str> =
            name.split(|c: char| c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
        schemes.push(between_numbers.join("#") + "#");
    }
    let mut tokens = tokens(&name);
    if let Some(first) = tokens.next()
        && let Some(last) = tokens.next_back()
    {
        if is_label(first) {
            schemes.push(format!("{first}…"));
        }
        if is_label(last) {
            schemes.push(format!("…{last}"));
        }
    }
    schemes
}

/// Whether a token is such as `hw1` or `cs301`: something that many may put beside their names.
fn is_label(token: &str) -> bool {
    !is_number(token) && (has_digit(token) || is_work_word(token))
}

/// Each name without what all have around theirs: `ann` for `hw1-ann` and `CS_301_ann`.
pub fn bare_names<'a>(names: &[&'a str]) -> Vec<&'a str> {
    let split: Vec<Vec<&str>> = names.iter().map(|name| tokens(uncopied(name)).collect()).collect();
    let before = shared_tokens(&split, End::Front);
    let behind = shared_tokens(&split, End::Back);
    let mut bare = Vec::with_capacity(names.len());
    for (name, tokens) in names.iter().zip(&split) {
        let end = tokens.len() - behind;
        let kept = match tokens.get(before..end) {
            None | Some([]) => &tokens[..],
            // Without its word, `Team 2` would be whoever has the number 2.
            Some([only]) if is_number(only) && !is_long_number(only) => &tokens[before.saturating_sub(1)..end],
            Some(kept) => kept,
        };
        bare.push(span(name, kept));
    }
    bare
}

#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

impl End {
    /// The token that lies `at` places from this end.
    fn token<'a>(self, tokens: &[&'a str], at: usize) -> &'a str {
        match self {
            Self::Front => tokens[at],
            Self::Back => tokens[tokens.len() - 1 - at],
        }
    }
}

/// How many tokens all names share at one end. It is never the whole of any name.
fn shared_tokens(names: &[Vec<&str>], end: End) -> usize {
    let [first, _, ..] = names else { return 0 };
    let shortest = names.iter().map(Vec::len).min().unwrap_or(0);
    let mut shared = 0;
    let mut shares_a_digit = false;
    while shared + 1 < shortest {
        let token = end.token(first, shared);
        if !names.iter().all(|name| end.token(name, shared).eq_ignore_ascii_case(token)) {
            break;
        }
        shared += 1;
        shares_a_digit |= has_digit(token);
    }
    // Two people may well share a surname.
    if names.len() < FEWEST_TO_SHARE_A_WORD && !shares_a_digit {
        return 0;
    }
    shared
}

/// A name without `hw1`, `late` and the like at either end, and without a date behind.
pub fn undecorated(name: &str) -> &str {
    let all: Vec<&str> = tokens(name).collect();
    let mut tokens = &all[..];
    loop {
        tokens = match tokens {
            [first, rest @ ..] if !rest.is_empty() && is_decoration(first) => rest,
            [rest @ .., last] if !rest.is_empty() && is_decoration(last) => rest,
            [rest @ .., year, month, day] if !rest.is_empty() && is_date(year, month) && is_number(day) => rest,
            _ => return span(name, tokens),
        };
    }
}

fn is_decoration(token: &str) -> bool {
    // A lone `V` is an initial.
    if token.len() <= 1 || is_number(token) {
        return false;
    }
    words(token).all(|word| is_work_word(word) || is_among(word, &TIMING_WORDS))
}

pub fn is_date(year: &str, month: &str) -> bool {
    matches!(year.parse(), Ok(2000..=2099_u32)) && matches!(month.parse(), Ok(1..=12_u32))
}

/// The piece of `name` from the first to the last of some of its own tokens.
fn span<'a>(name: &'a str, tokens: &[&'a str]) -> &'a str {
    let Some(first) = tokens.first() else { return name };
    let last = tokens[tokens.len() - 1];
    &name[scan::offset(name, first)..scan::offset(name, last) + last.len()]
}

/// The first few of some names, for a message.
pub fn a_few<'a>(names: impl Iterator<Item = &'a str>) -> String {
    phrase::list_up_to(MOST_NAMES_SHOWN, names.map(code), "and")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bare_name_is_what_tells_one_folder_from_the_next() {
        let cases: [(&[&str], &[&str]); 8] = [
            (&["hw1-s.one", "hw1-s02"], &["s.one", "s02"]),
            (&["CS_301_1_s01", "CS_301_1_s02"], &["s01", "s02"]),
            (&["s01_2026_10_05", "s02_2026_11_07"], &["s01", "s02"]),
            (&["automata-s01", "automata-s02", "automata-s03"], &["s01", "s02", "s03"]),
            (&["One Student", "Two Student"], &["One Student", "Two Student"]),
            (&["Student V", "s02_final", "hw1"], &["Student V", "s02", "hw1"]),
            (&["cs1_Team 1_2026_10_05", "cs1_Team 2_2026_10_05"], &["Team 1", "Team 2"]),
            (&["--", "s01"], &["--", "s01"]),
        ];
        for (names, bare) in cases {
            assert_eq!(bare_names(names).into_iter().map(undecorated).collect::<Vec<_>>(), bare);
        }
    }
}
