//! The ways in which one name splits into an owner, Canvas's two numbers, and the student's own file name.

use crate::class::names;
use crate::class::platform::tag::{Part, Tag, student};
use crate::class::student::Platform;
use crate::syntax::text::scan::is_number;

const ANONYMOUS: &str = "anon";
const LATE_MARK: &str = "LATE";
const TYPED_TEXT: &str = "text.html";
const LINK: &str = "link.html";
/// Canvas has long since numbered its first hundred files.
pub const LEAST_LIKELY_ATTACHMENT: u64 = 100;

/// One way to split a name.
#[derive(Clone, Debug)]
pub struct Split<'a> {
    pub owner: String,
    is_late: bool,
    pub user: &'a str,
    /// Typed text and links have none.
    pub attachment: Option<u64>,
    original: String,
}

/// A name's splits.
pub struct Splits<'a> {
    /// At its first two numbers.
    pub left: Split<'a>,
    /// At its second and third, which leaves the first to the owner, as in `team_1`.
    pub right: Option<Split<'a>>,
}

impl<'a> Splits<'a> {
    /// `None` if Canvas cannot have given the name.
    pub fn of(name: &'a str) -> Option<Self> {
        if !name.contains('_') {
            return None;
        }
        let parts: Vec<&str> = name.split('_').collect();
        let at = (1..parts.len()).find(|&at| Split::at(&parts, at).is_some())?;
        // What follows a year and a month is the rest of a date.
        if at >= 2 && names::is_date(parts[at - 1], parts[at]) {
            return None;
        }
        let left = Split::at(&parts, at)?;
        // The late mark ends the owner's name, and the anonymous have no other.
        if left.is_late || left.owner == ANONYMOUS {
            return Some(Self { left, right: None });
        }
        match Split::at(&parts, at + 1) {
            Some(Split { attachment: Some(..LEAST_LIKELY_ATTACHMENT), .. }) => Some(Self { left, right: None }),
            right => Some(Self { left, right }),
        }
    }
}

impl<'a> Split<'a> {
    /// Takes `parts[at]` for the user.
    fn at(parts: &[&'a str], at: usize) -> Option<Self> {
        let (marked_owner, rest) = parts.split_at_checked(at)?;
        let [user, next, ref behind @ ..] = *rest else { return None };
        let owner = without_late_mark(marked_owner);
        if !is_number(user) && owner != [ANONYMOUS] {
            return None;
        }
        let (attachment, original) = match behind {
            [] if next == TYPED_TEXT || next == LINK => (None, next.to_owned()),
            [] => return None,
            _ => (Some(attachment(user, next, behind)?), behind.join("_")),
        };
        Some(Self { owner: owner.join("_"), is_late: owner.len() < marked_owner.len(), user, attachment, original })
    }

    pub fn tag(&self) -> Tag {
        let mut student = match self.owner.as_str() {
            ANONYMOUS => student(Platform::Canvas, &format!("{ANONYMOUS}_{}", self.user), None),
            owner => student(Platform::Canvas, owner, Some(self.user)),
        };
        student.late = self.is_late;
        let is_typed = self.attachment.is_none() && self.original == TYPED_TEXT;
        Tag {
            identity: format!("canvas {} {}", self.user, self.owner),
            student,
            original: self.original.clone(),
            upload: self.attachment.unwrap_or(0),
            part: if is_typed { Part::Typed } else { Part::Upload },
            ..Tag::default()
        }
    }
}

/// With nothing beside it, the mark is someone's name.
fn without_late_mark<'p, 'a>(owner: &'p [&'a str]) -> &'p [&'a str] {
    match owner {
        [rest @ .., last] if !rest.is_empty() && last.eq_ignore_ascii_case(LATE_MARK) => rest,
        [LATE_MARK, rest @ ..] if !rest.is_empty() => rest,
        _ => owner,
    }
}

/// The number in `part`, unless the parts around it make it the year or the month of a date.
fn attachment(before: &str, part: &str, behind: &[&str]) -> Option<u64> {
    if !is_number(part) || names::is_date(before, part) {
        return None;
    }
    if let [month, day, ..] = behind
        && names::is_date(part, month)
        && day.starts_with(|c: char| c.is_ascii_digit())
    {
        return None;
    }
    part.parse().ok()
}
