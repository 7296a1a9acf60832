//! Finds a state by its name, however that is spelled.

use std::borrow::Cow;
use std::collections::HashMap;

use compact_str::CompactString;

use crate::model::StateId;
use crate::syntax::text::scan::{self, Brackets};

/// So many digits fit in 32 bits.
const MOST_DIGITS: usize = 9;
/// How far a state's number may exceed twice its id, and still be found by number. It keeps the table small.
const MOST_SKIPPED: usize = 64;

/// Those named `q0`, `q1`, … are found by number, which spares a large file its cache misses.
#[derive(Default)]
pub struct Names {
    /// One more than the id, or 0.
    numbered: Vec<u32>,
    others: HashMap<CompactString, StateId>,
    /// The states that are named like sets, by their members in order.
    sets: HashMap<String, StateId>,
}

impl Names {
    #[inline]
    pub fn get(&self, name: &str) -> Option<StateId> {
        if let Some(number) = number(name)
            && let Some(&entry) = self.numbered.get(number)
            && entry > 0
        {
            return Some(StateId(entry - 1));
        }
        self.others.get(&*key(name)).copied()
    }

    /// The state with the same members in any brackets or none: `m` for `{m}`, or `[m,n]` for `{n, m}`.
    pub fn get_by_members(&self, name: &str) -> Option<StateId> {
        if self.sets.is_empty() && scan::is_name(name) {
            return None;
        }
        let members = members(name);
        self.sets.get(&members).copied().or_else(|| self.get(&members))
    }

    pub fn insert(&mut self, name: &str, id: StateId) {
        if let Some(number) = number(name)
            && number < 2 * id.index() + MOST_SKIPPED
        {
            self.numbered.resize(self.numbered.len().max(number + 1), 0);
            self.numbered[number] = id.0 + 1;
            return;
        }
        self.others.insert(key(name).into(), id);
        if name.contains(['{', '[', ',', '(']) {
            self.sets.entry(members(name)).or_insert(id);
        }
    }

    pub fn has_sets(&self) -> bool {
        !self.sets.is_empty()
    }

    /// Whether every name is `q` and a number.
    pub fn are_numbered(&self) -> bool {
        self.others.is_empty()
    }
}

/// The 12 of `q12`. `q012` is another name, and has no number.
#[inline]
fn number(name: &str) -> Option<usize> {
    let digits = name.as_bytes().strip_prefix(b"q")?;
    if !matches!(digits, [_] | [b'1'..=b'9', _, ..]) || digits.len() > MOST_DIGITS {
        return None;
    }
    let mut number = 0;
    for digit in digits {
        if !digit.is_ascii_digit() {
            return None;
        }
        number = 10 * number + usize::from(digit - b'0');
    }
    Some(number)
}

/// The same for every spelling of a name: `{q1, q0}` is `{q0,q1}`.
fn key(name: &str) -> Cow<'_, str> {
    if let Some(inside) = scan::enclosed(name, '{', '}') {
        let mut members = scan::items(inside, Brackets::Group);
        if members.is_empty() {
            return "∅".into();
        }
        members.sort_unstable();
        return format!("{{{}}}", members.join(",")).into();
    }
    if name.starts_with(['(', '[']) || name.contains(',') {
        return name.replace(' ', "").into();
    }
    name.into()
}

/// A pair in parentheses keeps its order, as the states of a product do.
fn members(name: &str) -> String {
    let mut members = scan::items(scan::wrapped(name, &['{', '[', '(']).unwrap_or(name), scan::Brackets::Group);
    if !name.starts_with('(') {
        members.sort_unstable();
    }
    members.join(",")
}
