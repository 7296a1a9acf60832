//! Stack fields in words: `pop`, `push A`, `no change`.

use super::Written;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan;

const LEAVES_TOP: [&str; 8] = ["no change", "unchanged", "noop", "no-op", "nop", "same", "skip", "nothing"];

/// The change with symbols in place of its verbs. To `push A` is to put it over what was on top.
pub fn spelled_out(reader: &mut Reader<'_>, change: &Written) -> Written {
    let pop = scan::without_word(&change.pop, &["pop", "top"]).unwrap_or(&change.pop);
    // `pop A, push B` takes the `A` off.
    let top = if pop.len() < change.pop.len() || reader.may_be_epsilon(pop) { "" } else { pop };
    let lower = change.push.to_lowercase();
    let push = if let Some(pushed) = scan::without_word(&change.push, &["push"]) {
        format!("{pushed} {top}")
    } else if lower == "pop" || scan::without_word(&change.push, &["pop"]) == Some(pop) {
        String::new()
    } else if LEAVES_TOP.contains(&lower.as_str()) {
        top.to_owned()
    } else {
        change.push.clone()
    };
    let is_word = |word: &str| word.len() >= 3 && word.bytes().all(|byte| byte.is_ascii_lowercase());
    let has_word =
        change.push.split([' ', '(']).any(|word| is_word(word) && !reader.spells(word) && !reader.may_be_epsilon(word));
    if reader.options.closed && (has_word || push != change.push) {
        let symbols =
            if push.trim().is_empty() { "nothing".to_owned() } else { format!("the symbols {}", code(push.trim())) };
        let message = format!("{} is read as pushing {symbols}", code(&change.push));
        let warning = Diagnostic::warning(Code::AmbiguousSymbol, message).at(change.span);
        reader.guess(warning.help("write what takes the place of the top symbol, or `ε` to pop it"));
    }
    Written { pop: pop.to_owned(), push, span: change.span }
}
