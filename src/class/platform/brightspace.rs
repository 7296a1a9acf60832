//! `<n>-<m> - <First Last> - <Mar 29, 2018 1205 PM>`, as a folder or before ` - <original>`.

use super::tag::{Attempt, Tag, student};
use crate::class::names::{digit_runs, tokens};
use crate::class::student::Platform;
use crate::syntax::text::scan::is_number;

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/// As a time is written, with no colon.
const NOON: u64 = 1200;

pub fn read(name: &str) -> Option<Tag> {
    let (numbers, rest) = name.split_once(" - ")?;
    let (user, assignment) = numbers.split_once('-')?;
    if !is_number(user) || !is_number(assignment) {
        return None;
    }
    let parts: Vec<&str> = rest.split(" - ").collect();
    // The student's name and the file's may have ` - ` in them too, so the date is known by its year.
    let date_at = 1 + parts[1..].iter().position(|part| has_year(part))?;
    Some(Tag {
        identity: format!("brightspace {numbers}"),
        student: student(Platform::Brightspace, &parts[..date_at].join(" - "), Some(user)),
        attempt: attempt(parts[date_at]),
        original: parts[date_at + 1..].join(" - "),
        ..Tag::default()
    })
}

fn has_year(text: &str) -> bool {
    digit_runs(text).any(|number| number.len() == 4 && number.starts_with("20"))
}

/// Hours are not padded, and there is no colon: `926 PM` is 21:26.
fn attempt(stamp: &str) -> Attempt {
    let mut attempt = Attempt { shown: stamp.to_owned(), ..Attempt::default() };
    let plain = stamp.to_lowercase().replace([':', '_'], "");
    let words: Vec<&str> = tokens(&plain).collect();
    let numbers: Vec<u64> = words.iter().filter_map(|word| word.parse().ok()).collect();
    let [day, year @ 2000..2100, mut time] = numbers[..] else { return attempt };
    if words.contains(&"am") {
        time %= NOON;
    } else if words.contains(&"pm") {
        time = time % NOON + NOON;
    }
    let month = words.iter().copied().find_map(month_named);
    if month.is_none() {
        // With no month, every word counts: one of them may be a foreign `PM`.
        attempt.foreign_month = Some(plain.chars().filter(|c| c.is_alphabetic()).collect());
    }
    attempt.order = vec![year, month.unwrap_or(0) as u64, day, time];
    attempt
}

fn month_named(word: &str) -> Option<usize> {
    MONTHS.iter().position(|month| word.starts_with(month))
}
