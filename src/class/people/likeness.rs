//! Names that are too far apart to match, but too near for a zero.
//!
//! Each name of one list meets each of another, so whatever can be worked out of a name is, once.

use std::collections::HashSet;

use super::spelling::{Closeness, folded, keys, squashed};
use crate::class::names::tokens;
use crate::syntax::text::scan::is_number;

/// A name may have one slip for each so many of its letters, and always one.
const LETTERS_PER_SLIP: usize = 5;
const SHORTEST_TELLING_WORD: usize = 3;
/// A platform's own numbers may be anyone's id by chance, unless they have this many digits.
const SHORTEST_TELLING_NUMBER: usize = 7;
/// A lone letter or digit is in many names by chance.
const SHORTEST_TELLING_TEAM: usize = 3;

pub struct Name {
    squashed: String,
    /// Its squashed words, the longest first, so that `ann` is not taken out of `annabel`.
    parts: Vec<String>,
    telling_words: Vec<String>,
    digits: String,
    rotations: Vec<String>,
}

impl Name {
    pub fn new(text: &str) -> Self {
        let mut parts: Vec<String> =
            text.split([' ', ',', '-']).map(squashed).filter(|part| !part.is_empty()).collect();
        parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
        Self {
            squashed: squashed(text),
            parts,
            telling_words: telling_words(text).collect(),
            digits: folded(&text.chars().filter(char::is_ascii_digit).collect::<String>()),
            rotations: keys(text, Closeness::Rotated),
        }
    }

    /// Whether it may be a slip for `other` or a part of it, or shares a word with it, as a nickname does.
    pub fn is_like(&self, other: &Self) -> bool {
        let shares_a_word = self.telling_words.iter().any(|word| other.telling_words.contains(word));
        shares_a_word || self.is_part_of_either(other) || self.is_slip_for(other)
    }

    /// Whether one is made wholly of words of the other, as when a middle name is left out.
    pub fn is_part_of_either(&self, other: &Self) -> bool {
        self.is_made_of(other) || other.is_made_of(self)
    }

    fn is_made_of(&self, fuller: &Self) -> bool {
        // Nearly all pairs end here, with nothing copied.
        if !fuller.parts.iter().any(|part| self.squashed.starts_with(part)) {
            return self.squashed.is_empty();
        }
        let mut rest = self.squashed.clone();
        for part in &fuller.parts {
            rest = rest.replacen(part, " ", 1);
        }
        rest.trim().is_empty()
    }

    /// Numbers that differ at all are different people's.
    fn is_slip_for(&self, other: &Self) -> bool {
        if self.digits != other.digits {
            return false;
        }
        let most_slips = (self.squashed.chars().count() / LETTERS_PER_SLIP).max(1);
        other.rotations.iter().any(|meant| strsim::osa_distance(meant, &self.squashed) <= most_slips)
    }
}

/// The words of a name or a path that are long enough to tell people apart.
fn telling_words(text: &str) -> impl Iterator<Item = String> {
    tokens(text).map(squashed).filter(|word| word.chars().count() >= SHORTEST_TELLING_WORD)
}

fn lowercase_tokens(text: &str) -> Vec<String> {
    tokens(text).map(str::to_lowercase).collect()
}

/// The names of a class's files and folders.
pub struct Mentions {
    words: HashSet<String>,
    whole_names: HashSet<String>,
    token_lists: Vec<Vec<String>>,
}

impl Mentions {
    pub fn new<'a>(paths: impl Iterator<Item = &'a str>) -> Self {
        let names: HashSet<&str> = paths.flat_map(|path| path.split('/')).collect();
        let mut words: HashSet<String> = names.iter().flat_map(|name| telling_words(name)).collect();
        words.retain(|word| word.len() >= SHORTEST_TELLING_NUMBER || !is_number(word));
        let whole_names = names.iter().map(|name| folded(name)).collect();
        Self { words, whole_names, token_lists: names.into_iter().map(lowercase_tokens).collect() }
    }

    pub fn has_person(&self, label: &str) -> bool {
        let label = folded(label);
        self.words.contains(label.trim_start_matches('0')) || (!is_number(&label) && self.whole_names.contains(&label))
    }

    /// Whether a longer name has all the words of `team` in a row, as `hw-team_1.zip` has `Team 1`.
    pub fn has_team(&self, team: &str) -> bool {
        let sought = lowercase_tokens(team);
        if team.len() < SHORTEST_TELLING_TEAM || sought.is_empty() {
            return false;
        }
        for name in &self.token_lists {
            if name.len() > sought.len() && name.windows(sought.len()).any(|run| run == sought) {
                return true;
            }
        }
        false
    }
}
