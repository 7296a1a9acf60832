//! Small pieces of English that messages in every layer share.

use std::borrow::Cow;

/// The most characters of someone's text that are quoted, and that are compared in looking for a slip.
const LONGEST_QUOTED: usize = 60;
const LONGEST_COMPARED: usize = 100;
/// The most items that a list names.
const MOST_LISTED: usize = 14;

/// `text`, cut to `most` characters, so that a huge name cannot make a huge message.
pub fn clip(text: &str, most: usize) -> Cow<'_, str> {
    // A text has no more characters than bytes, so most need no counting.
    if text.len() <= most {
        return text.into();
    }
    match text.char_indices().nth(most) {
        Some((at, _)) => format!("{}…", &text[..at]).into(),
        None => text.into(),
    }
}

/// `text` with every character that could steer a terminal, or reorder a line, spelled out.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return text.into();
    }
    let spell = |c: char| if is_control(c) { c.escape_default().to_string() } else { c.to_string() };
    text.chars().map(spell).collect::<String>().into()
}

pub fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
}

/// Someone's text, set off in backticks.
pub fn code(text: &str) -> String {
    ["`", &clip(text, LONGEST_QUOTED), "`"].concat()
}

/// `a`, `a and b`, `a, b and c`; a long list ends in a count of the rest.
pub fn list(items: impl IntoIterator<Item = impl AsRef<str>>, conjunction: &str) -> String {
    list_up_to(MOST_LISTED, items, conjunction)
}

/// As [`list`], naming at `most` so many.
pub fn list_up_to(most: usize, items: impl IntoIterator<Item = impl AsRef<str>>, conjunction: &str) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(most).map(|item| item.as_ref().to_owned()).collect();
    match items.count() {
        0 => {}
        rest => shown.push(format!("{rest} more")),
    }
    match shown.split_last() {
        None => String::new(),
        Some((only, [])) => only.clone(),
        Some((last, lead)) => format!("{} {conjunction} {last}", lead.join(", ")),
    }
}

/// `{a, b}`, or `∅`.
pub fn set(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.as_ref().to_owned()).collect();
    if items.is_empty() { "∅".to_owned() } else { format!("{{{}}}", items.join(", ")) }
}

/// `1 state`, `2 states`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", thousands(number as u64), if number == 1 { "" } else { "s" })
}

/// `1,000,000`.
pub fn thousands(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}

/// The candidate that `text` is most likely a slip for, if any is close.
pub fn nearest<'a>(text: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let text = clip(text, LONGEST_COMPARED).to_lowercase();
    let close = candidates.into_iter().filter_map(|candidate| Some((slip(&text, candidate)?, candidate)));
    let (_, nearest) = close.min_by_key(|&(slip, _)| slip)?;
    Some(nearest)
}

/// How far a text is from a candidate. Fewer edits are nearer, and among equals, one that holds the other is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Slip {
    edits: usize,
    neither_holds_the_other: bool,
}

/// `None` if the lower-case `text` is too far from `candidate` to be a slip for it.
fn slip(text: &str, candidate: &str) -> Option<Slip> {
    let candidate = candidate.to_lowercase();
    let edits = strsim::osa_distance(text, &candidate);
    let shorter = text.len().min(candidate.len());
    let longer = text.len().max(candidate.len());
    let one_holds_the_other = shorter >= 2 && (text.contains(&candidate) || candidate.contains(text));
    if !one_holds_the_other && edits > (longer / 3).max(1) {
        return None;
    }
    Some(Slip { edits, neither_holds_the_other: !one_holds_the_other })
}

/// Help for an unknown `text`: the nearest candidate, or else all of them.
pub fn suggestion<'a>(text: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let candidates: Vec<&str> = candidates.into_iter().collect();
    match nearest(text, candidates.iter().copied()) {
        Some(near) => format!("did you mean {}?", code(near)),
        None => format!("expected {}", list(candidates.into_iter().map(code), "or")),
    }
}
