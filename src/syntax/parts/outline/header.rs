//! Lines that set something by its name: `start: q0`, `Final states = {q1}`, `q0 is the start state`.

use super::keys::{LONGEST_KEY, has_noun, is_letter, keys};
use super::line::Key;
use super::signs::{has_arrow, is_call};
use crate::syntax::text::scan::{self, Brackets};

const SIGNS_AFTER_KEY: [&str; 5] = [":", "=", " is ", " are ", " - "];
/// In the order tried.
const SIGNS_AFTER_VALUE: [&str; 9] = [" is ", " are ", " as ", " be ", " being ", " = ", ": ", " - ", " ("];
/// The most bytes in a line whose value comes before its key.
const LONGEST_SENTENCE: usize = 200;
/// More words than this between two commas are prose, and no list of names.
const MOST_WORDS_IN_ITEM: usize = 3;

pub struct Header<'t> {
    /// At least one. `q0 is the start and final state` sets two.
    pub keys: Vec<Key>,
    pub value: &'t str,
}

pub fn header(line: &str) -> Option<Header<'_>> {
    // Every key is a word, and most lines have none.
    let has_word = line.as_bytes().windows(3).any(|three| three.iter().all(u8::is_ascii_alphabetic));
    if !has_word && !line.starts_with('Σ') {
        return None;
    }
    let has_sign = memchr::memchr2(b':', b'=', line.as_bytes()).is_some();
    if !has_sign && line.contains("->") {
        return None;
    }
    if let Some(header) = key_first(line) {
        return Some(header);
    }
    if let Some(header) = value_first(line) {
        return Some(header);
    }
    without_sign(line)
}

/// As much of a line as can hold the key that it starts with.
fn front(line: &str) -> &str {
    &line[..line.floor_char_boundary(LONGEST_KEY)]
}

/// `start: q0` or `The final states are q1, q2`.
fn key_first(line: &str) -> Option<Header<'_>> {
    let front = front(line);
    let (at, sign) = SIGNS_AFTER_KEY.into_iter().filter_map(|sign| Some((front.find(sign)?, sign))).min()?;
    let name = line[..at].trim();
    // `::=`, `:=` and `=>` are arrows.
    if line[at + 1..].starts_with([':', '=', '>']) || name.contains("->") {
        return None;
    }
    let keys = keys(name)?;

    let written = line[at + sign.len()..].trim();
    let value = match after_letter(written) {
        Some(value) if !value.is_empty() => value,
        _ => written.strip_prefix(": ").unwrap_or(written),
    };
    // `accept - q1` is a row of a table.
    if sign == " - " && !has_noun(name) {
        return None;
    }
    // `start: a -> q0` is a move.
    if has_arrow(value) && keys != [Key::Alphabet] {
        return None;
    }
    // `States are p, q. Z means an empty stack` goes on as prose.
    if sign.starts_with(' ')
        && value.split(',').any(|item| scan::items(item, Brackets::Group).len() > MOST_WORDS_IN_ITEM)
    {
        return None;
    }
    Some(Header { keys, value })
}

/// The `{q1}` of `F = {q1}`. Beside a key such as `Final states`, the letter only says it again.
fn after_letter(value: &str) -> Option<&str> {
    let (letter, rest) = value.split_once('=')?;
    if is_letter(letter.trim()) { Some(rest.trim()) } else { None }
}

/// `q1 and q2 are final`, `q0 = start state` or `q1 (accepting)`.
fn value_first(line: &str) -> Option<Header<'_>> {
    let (written, name) = value_and_key(line)?;
    if has_arrow(written) || is_call(written.trim()) {
        return None;
    }
    let keys = keys(name.trim_end_matches([')', '.', ',']))?;

    let written = scan::without_word(written, &["state", "states"]).unwrap_or(written);
    let value = after_letter(written).unwrap_or(written.trim());
    let is_set = value.starts_with('{');
    // `Q is the set of states` explains a letter, and sets nothing.
    if name.contains("set of") && !is_set {
        return None;
    }
    let names = scan::items(value, Brackets::Group);
    let is_list = names.len() == 1 || value.contains(',') || names.contains(&"and");
    let takes_bare_names = keys.iter().all(|key| matches!(key, Key::Start | Key::Accept | Key::Stack));
    if is_list && (takes_bare_names || is_set) { Some(Header { keys, value }) } else { None }
}

fn value_and_key(line: &str) -> Option<(&str, &str)> {
    if line.len() > LONGEST_SENTENCE {
        return None;
    }
    for sign in SIGNS_AFTER_VALUE {
        if let Some((value, key)) = line.split_once(sign) {
            return if may_be_key_after(sign, key) { Some((value, key)) } else { None };
        }
    }
    // `q0 initial`. With more words it could be a move to a state called `final`.
    let (value, key) = line.split_once(' ')?;
    if value.ends_with(char::is_numeric) && !key.trim().contains(' ') { Some((value, key)) } else { None }
}

fn may_be_key_after(sign: &str, key: &str) -> bool {
    match sign {
        // `δ(p, a) = final` is a move.
        " = " | ": " | " - " => has_noun(key),
        // `A (final)  B  C` is a row of a table.
        " (" => matches!(key.split_once(')'), Some((_, "" | "."))),
        _ => true,
    }
}

/// `start state q0`. One word before the value is too little to go by.
fn without_sign(line: &str) -> Option<Header<'_>> {
    let front = front(line).to_ascii_lowercase();
    // `States q0 (start), q1 (final)`.
    if front.starts_with("states ") && line.contains(',') && line.contains(" (") {
        return Some(Header { keys: vec![Key::States], value: &line["states ".len()..] });
    }
    let nouns = [" states ", " state ", " symbol ", " variable "];
    let end_of_key = nouns.into_iter().find_map(|noun| Some(front.find(noun)? + noun.len()))?;
    let keys = keys(&line[..end_of_key])?;
    let value = line[end_of_key..].trim();
    let is_list = scan::items(value, Brackets::Group).len() == 1 || value.contains(',');
    let marks_states = keys.iter().all(|key| matches!(key, Key::Start | Key::Accept));
    if is_list && marks_states { Some(Header { keys, value }) } else { None }
}
