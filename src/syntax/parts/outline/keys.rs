//! The words by which people name what a header sets: `start`, `the set of final states`, `Σ`.

use super::line::Key;
use crate::syntax::text::scan;

/// No key is written at more length than this.
pub const LONGEST_KEY: usize = 44;

/// Words that people put round a key, and that do not change it.
const FILLER: [&str; 21] = [
    "the", "a", "an", "our", "my", "its", "only", "also", "both", "all", "set", "of", "finite", "is", "are", "being",
    "be", "as", "here", "state", "states",
];

/// The keys that `name` stands for, if it stands for any. `start and final state` stands for two.
pub fn keys(name: &str) -> Option<Vec<Key>> {
    if name.len() > LONGEST_KEY {
        return None;
    }
    if name == "Σ" {
        return Some(vec![Key::Alphabet]);
    }
    let spelled = in_one_spelling(name);
    let mut words: Vec<&str> = spelled.split([' ', '-', '_', '(', ')', ',']).filter(|word| !word.is_empty()).collect();
    let has_states = words.contains(&"states");
    // The `F` of `final states F` adds nothing.
    if words.len() > 1 {
        words.pop_if(|last| is_letter(last));
    }
    words.retain(|word| !FILLER.contains(word));
    match words[..] {
        [] if has_states => Some(vec![Key::States]),
        ["acceptance" | "end" | "goal"] if spelled.contains("state") => Some(vec![Key::Accept]),
        ["start" | "initial", "and", "accept" | "accepting" | "final"] => Some(vec![Key::Start, Key::Accept]),
        _ => Some(vec![key(&words)?]),
    }
}

/// `startState(s)` as `start state`, and `Non-terminals` as `nonterminals`.
fn in_one_spelling(name: &str) -> String {
    let lower = name.replace("State", " state").to_lowercase();
    lower.replace("(s)", "").replace("non-", "non").replace("non ", "non")
}

/// The key that some words name, once the filler is out of them.
fn key(words: &[&str]) -> Option<Key> {
    let key = match *words {
        ["start" | "initial" | "starting"]
        | ["start" | "initial" | "starting", "symbol" | "variable" | "nonterminal"] => Key::Start,
        ["accept" | "accepting" | "accepts" | "accepted" | "final" | "finals"] => Key::Accept,
        ["stack"]
        | ["stack", "symbol"]
        | ["initial" | "start", "stack", ..]
        | ["stack", "start" | "bottom", ..]
        | ["bottom", "stack", ..] => Key::Stack,
        ["stack", "alphabet" | "symbols"] => Key::StackAlphabet,
        ["accept", "by"] | ["acceptance"] => Key::AcceptBy,
        ["alphabet" | "alphabets" | "terminals" | "symbols" | "sigma" | "inputs"] => Key::Alphabet,
        ["input" | "terminal", "alphabet" | "alphabets" | "symbols"] => Key::Alphabet,
        ["variables" | "nonterminals"] | ["nonterminal", "symbols"] => Key::Variables,
        // In Spanish, Portuguese, French and German.
        ["inicial" | "startzustand" | "anfangszustand"] | ["estado" | "état", "inicial" | "initial"] => Key::Start,
        ["endzustand" | "endzustände"] => Key::Accept,
        ["estados" | "zustände" | "états"] => Key::States,
        ["estado" | "estados" | "état" | "états", "final" | "finales" | "finais" | "finaux"] => Key::Accept,
        _ => return None,
    };
    Some(key)
}

/// Whether a key says what it is the key of, as `start state` does. A state may be called `start`.
pub fn has_noun(name: &str) -> bool {
    let lower = name.to_lowercase();
    ["state", "symbol", "variable"].iter().any(|noun| lower.contains(noun))
}

/// A tuple's own name for a part: `F`, `q_0`, `Σ`.
pub fn is_letter(word: &str) -> bool {
    let flat = scan::flattened(word);
    flat.starts_with(char::is_alphabetic) && flat.chars().skip(1).all(|c| matches!(c, '0' | '\''))
}
