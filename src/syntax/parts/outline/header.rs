//! Lines that set something by its name: `start: q0`, `Final states = {q1}`, `q0 is the start state`.

use super::Key;
use super::role::{arrows, is_call};
use crate::syntax::text::scan;

/// No key is written at more length than this.
const LONGEST_KEY: usize = 44;

/// Words that people put round a key, and that do not change it.
const FILLER: [&str; 21] = [
    "the", "a", "an", "our", "my", "its", "only", "also", "both", "all", "set", "of", "finite", "is", "are", "being",
    "be", "as", "here", "state", "states",
];

/// The keys that a line sets, and their value. `q0 is the start and final state` sets two.
pub fn header(line: &str) -> Option<(Vec<Key>, &str)> {
    // Every key is a word, and most lines have none.
    let has_word = line.as_bytes().windows(3).any(|three| three.iter().all(u8::is_ascii_alphabetic));
    if !has_word && !line.starts_with('Σ') {
        return None;
    }
    if memchr::memchr2(b':', b'=', line.as_bytes()).is_none() && line.contains("->") {
        return None;
    }
    key_first(line).or_else(|| value_first(line)).or_else(|| without_sign(line))
}

fn key_first(line: &str) -> Option<(Vec<Key>, &str)> {
    let front = &line[..line.floor_char_boundary(LONGEST_KEY)];
    let signs = [":", "=", " is ", " are ", " - "].into_iter();
    let (at, sign) = signs.filter_map(|sign| Some((front.find(sign)?, sign))).min()?;
    let (name, value) = (line[..at].trim(), line[at + sign.len()..].trim());
    if line[at + 1..].starts_with([':', '=', '>']) || name.contains("->") {
        return None;
    }
    let keys = keys(name)?;
    // In `Final states: F = {q1}` the letter says it again.
    let value = match value.split_once('=') {
        Some((letter, rest)) if is_letter(letter.trim()) && !rest.trim().is_empty() => rest.trim(),
        _ => value.strip_prefix(": ").unwrap_or(value),
    };
    // `accept - q1` is a row of a table, and `start: a -> q0` a move.
    let is_row = sign == " - " && !has_noun(name);
    let is_move = arrows(value).next().is_some();
    // `States are p, q. Z means an empty stack` goes on as prose.
    let is_prose = sign.starts_with(' ') && value.split(',').any(|item| scan::items(item, true).len() > 3);
    (!is_row && !is_prose && (!is_move || keys == [Key::Alphabet])).then_some((keys, value))
}

/// Whether a key says what it is the key of, as `start state` does. A state may be called `start`.
fn has_noun(key: &str) -> bool {
    ["state", "symbol", "variable"].iter().any(|noun| key.to_lowercase().contains(noun))
}

/// `q1 and q2 are final`, `q0 = start state` or `q1 (accepting)`.
fn value_first(line: &str) -> Option<(Vec<Key>, &str)> {
    let (value, name) = value_and_key(line)?;
    if arrows(value).next().is_some() || is_call(value.trim()) {
        return None;
    }
    let keys = keys(name.trim_end_matches([')', '.', ',']))?;
    let value = scan::without_word(value, &["state", "states"]).unwrap_or(value);
    let value = match value.split_once('=') {
        Some((letter, rest)) if is_letter(letter.trim()) => rest.trim(),
        _ => value.trim(),
    };
    // `Q is the set of states` explains a letter, and sets nothing.
    let explains = name.contains("set of") && !value.starts_with('{');
    let names = scan::items(value, true);
    let is_list = names.len() == 1 || value.contains(',') || names.contains(&"and");
    let marks_states = keys.iter().all(|key| matches!(key, Key::Start | Key::Accept | Key::Stack));
    (is_list && !explains && (marks_states || value.starts_with('{'))).then_some((keys, value))
}

fn value_and_key(line: &str) -> Option<(&str, &str)> {
    const LONGEST_SENTENCE: usize = 200;
    if line.len() > LONGEST_SENTENCE {
        return None;
    }
    let signs = [" is ", " are ", " as ", " be ", " being ", " = ", ": ", " - ", " ("];
    let Some(((value, key), sign)) = signs.into_iter().find_map(|sign| Some((line.split_once(sign)?, sign))) else {
        // `q0 initial`. With more words it could be a move to a state called `final`.
        let (value, key) = line.split_once(' ')?;
        return (value.ends_with(char::is_numeric) && !key.trim().contains(' ')).then_some((value, key));
    };
    let is_key = match sign {
        // `δ(p, a) = final` is a move.
        " = " | ": " | " - " => has_noun(key),
        // `A (final)  B  C` is a row of a table.
        " (" => key.split_once(')').is_some_and(|(_, after)| matches!(after, "" | ".")),
        _ => true,
    };
    is_key.then_some((value, key))
}

/// `start state q0`. One word before the value is too little to go by.
fn without_sign(line: &str) -> Option<(Vec<Key>, &str)> {
    let front = line[..line.floor_char_boundary(LONGEST_KEY)].to_ascii_lowercase();
    if front.starts_with("states ") && line.contains(',') && line.contains(" (") {
        return Some((vec![Key::States], &line["states ".len()..]));
    }
    let nouns = [" states ", " state ", " symbol ", " variable "];
    let end = nouns.into_iter().find_map(|noun| Some(front.find(noun)? + noun.len()))?;
    let (keys, value) = (keys(&line[..end])?, line[end..].trim());
    let is_list = scan::items(value, true).len() == 1 || value.contains(',');
    (is_list && keys.iter().all(|key| matches!(key, Key::Start | Key::Accept))).then_some((keys, value))
}

/// A tuple's own name for a part: `F`, `q_0`, `Σ`.
fn is_letter(word: &str) -> bool {
    let flat = scan::flattened(word);
    flat.starts_with(char::is_alphabetic) && flat.chars().skip(1).all(|c| matches!(c, '0' | '\''))
}

fn keys(name: &str) -> Option<Vec<Key>> {
    if name.len() > LONGEST_KEY {
        return None;
    }
    if name == "Σ" {
        return Some(vec![Key::Alphabet]);
    }
    let lower =
        name.replace("State", " state").to_lowercase().replace("(s)", "").replace("non-", "non").replace("non ", "non");
    let mut words: Vec<&str> = lower.split([' ', '-', '_', '(', ')', ',']).filter(|word| !word.is_empty()).collect();
    let has_states = words.contains(&"states");
    if words.len() > 1 {
        words.pop_if(|last| is_letter(last));
    }
    words.retain(|word| !FILLER.contains(word));
    let key = match words[..] {
        [] if has_states => Key::States,
        ["start" | "initial" | "starting"]
        | ["start" | "initial" | "starting", "symbol" | "variable" | "nonterminal"] => Key::Start,
        ["accept" | "accepting" | "accepts" | "accepted" | "final" | "finals"] => Key::Accept,
        // The same in Spanish, Portuguese, French and German.
        ["inicial" | "startzustand" | "anfangszustand"] | ["estado" | "état", "inicial" | "initial"] => Key::Start,
        ["endzustand" | "endzustände"] => Key::Accept,
        ["estados" | "zustände" | "états"] => Key::States,
        ["estado" | "estados" | "état" | "états", "final" | "finales" | "finais" | "finaux"] => Key::Accept,
        ["acceptance" | "end" | "goal"] if lower.contains("state") => Key::Accept,
        ["start" | "initial", "and", "accept" | "accepting" | "final"] => return Some(vec![Key::Start, Key::Accept]),
        ["stack"]
        | ["initial" | "start", "stack", ..]
        | ["stack", "start" | "bottom", ..]
        | ["bottom", "stack", ..] => Key::Stack,
        ["stack", "symbol"] => Key::Stack,
        ["stack", "alphabet" | "symbols"] => Key::StackAlphabet,
        ["accept", "by"] | ["acceptance"] => Key::AcceptBy,
        ["alphabet" | "alphabets" | "terminals" | "symbols" | "sigma" | "inputs"] => Key::Alphabet,
        ["input" | "terminal", "alphabet" | "alphabets" | "symbols"] => Key::Alphabet,
        ["variables" | "nonterminals"] | ["nonterminal", "symbols"] => Key::Variables,
        _ => return None,
    };
    Some(vec![key])
}
