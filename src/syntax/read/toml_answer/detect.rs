//! Tells TOML from other text by its keys, without parsing it, so that broken TOML is reported as TOML.

use crate::syntax::text::scan;

/// The keys that each hold a language.
pub const LANGUAGE_KEYS: [&str; 5] = ["grammar", "regex", "language", "automaton", "pda"];

/// Keys that no answer has at its top level, but that show a failed attempt at one.
const MISPLACED_KEYS: [&str; 4] = ["reference", "given", "file", "transitions"];

/// How far down a file a telling key is sought.
const LINES_SEARCHED: usize = 200;

/// The TOML in a file, without any title or fence around it, if it is a TOML answer.
pub fn find(text: &str) -> Option<&str> {
    let mut keys = text.lines().take(LINES_SEARCHED).filter_map(key_of);
    if !keys.any(|key| LANGUAGE_KEYS.contains(&key) || MISPLACED_KEYS.contains(&key)) {
        return None;
    }
    let first = text.lines().find(|line| key_of(line).is_some())?;
    let toml = &text[scan::offset(text, first)..];
    match toml.split_once("\n```") {
        Some((fenced, _)) => Some(fenced),
        None => Some(toml),
    }
}

/// Whether a file is an exercise, as opposed to an answer.
pub fn is_exercise(text: &str) -> bool {
    text.lines().filter_map(key_of).any(|key| matches!(key, "reference" | "given" | "sealed"))
}

/// The first part of the key on `line`, if that has a quoted, listed or tabled value, or heads a table.
fn key_of(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(|c: char| c.is_whitespace() || !c.is_ascii());
    let is_bracketed = line.starts_with('[');
    let (key, rest) = scan::take_while(line.trim_start_matches(['[', ' ']), |c| c.is_ascii_alphanumeric() || c == '_');
    let rest = rest.trim_start();

    // A bare value does not count, since `regex = a*` is typed text.
    let is_assigned = match rest.strip_prefix('=') {
        Some(value) => value.trim_start().starts_with(['"', '\'', '[', '{', '“', '‘']),
        None => false,
    };
    let is_dotted = rest.starts_with('.') && rest.contains(['=', ']']);
    let is_heading = is_bracketed && rest.starts_with(']');
    if is_assigned || is_dotted || is_heading { Some(key) } else { None }
}
