//! Stack fields in words: `pop`, `push A`, `no change`.

use super::written::Written;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan;

const LEAVES_TOP: [&str; 8] = ["no change", "unchanged", "noop", "no-op", "nop", "same", "skip", "nothing"];
/// Fewer small letters in a row are likelier to be symbols than a word.
const SHORTEST_WORD: usize = 3;

/// The change with symbols in place of its verbs.
pub fn spelled_out(reader: &mut Reader<'_>, change: &Written) -> Written {
    let after_verb = scan::without_word(&change.pop, &["pop", "top"]);
    let pop = after_verb.unwrap_or(&change.pop);
    // `pop A, push B` takes the `A` off, whereas `A, push B` only looks at it.
    let kept = if after_verb.is_some() || reader.may_be_epsilon(pop) { "" } else { pop };
    let push = pushed_symbols(&change.push, pop, kept);

    // A word that is no known verb is read letter by letter, which its author is unlikely to have meant.
    if reader.options.closed && (push != change.push || has_word(reader, &change.push)) {
        let symbols = match push.trim() {
            "" => "nothing".to_owned(),
            symbols => format!("the symbols {}", code(symbols)),
        };
        let message = format!("{} is read as pushing {symbols}", code(&change.push));
        let warning = Diagnostic::warning(Code::AmbiguousSymbol, message).at(change.span);
        reader.guess(warning.help("write what takes the place of the top symbol, or `ε` to pop it"));
    }
    Written { pop: pop.to_owned(), push, span: change.span }
}

/// To `push A` is to put it over `kept`, which is what stays of the top.
fn pushed_symbols(field: &str, pop: &str, kept: &str) -> String {
    if let Some(pushed) = scan::without_word(field, &["push"]) {
        return format!("{pushed} {kept}");
    }
    let lower = field.to_lowercase();
    if lower == "pop" || scan::without_word(field, &["pop"]) == Some(pop) {
        return String::new();
    }
    if LEAVES_TOP.contains(&lower.as_str()) {
        return kept.to_owned();
    }
    field.to_owned()
}

fn has_word(reader: &Reader<'_>, field: &str) -> bool {
    for word in field.split([' ', '(']) {
        let is_word = word.len() >= SHORTEST_WORD && word.bytes().all(|byte| byte.is_ascii_lowercase());
        if is_word && !reader.spells(word) && !reader.may_be_epsilon(word) {
            return true;
        }
    }
    false
}
