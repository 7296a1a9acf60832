//! Remarks at the end of a line of an answer: `(1)`, `(the base case)`, `-- ends in b`.

use super::reader::Reader;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic};
use crate::syntax::text::{Text, scan};

/// Remarks are sought only in a line of up to this many bytes, since that is quadratic.
const LONGEST_LINE: usize = 600;
/// Words that only a sentence has.
const SMALL_WORDS: [&str; 22] = [
    "the", "is", "are", "for", "where", "of", "with", "in", "that", "which", "this", "we", "it", "any", "to", "by",
    "since", "because", "means", "i.e", "e.g", "so",
];
/// What may set a remark off, other than brackets.
const LEADS: [&str; 7] = ["--", "<-", "- ", ":", ";", ",", "..."];
/// A word of prose with so many bytes is unlikely to be a few mistyped symbols.
const LONG_WORD: usize = 4;
/// With so many words of prose, a remark may have operators in it too.
const MANY_WORDS: usize = 3;

/// `line` without its remark. `is_name` says which words the answer has defined.
pub fn without<'t>(reader: &mut Reader<'_>, text: &Text<'_>, line: &'t str, is_name: impl Fn(&str) -> bool) -> &'t str {
    // With no alphabet to go by, prose cannot be told from symbols.
    if !reader.options.closed || line.len() > LONGEST_LINE {
        return line;
    }
    let Some((answer, remark)) = (Finder { reader, is_name }).answer_and_remark(line) else { return line };
    let message = format!("{} is taken for a remark, and is not part of the answer", code(remark));
    let note = Diagnostic::note(Code::SkippedText, message).at(text.span(remark));
    reader.guess(note.help("start it with `#` or `//` to say so"));
    answer.trim_end_matches(|c| matches!(c, ',' | ';' | ':') && reader.rules_out(c))
}

struct Finder<'r, IsName> {
    reader: &'r Reader<'r>,
    is_name: IsName,
}

impl<IsName: Fn(&str) -> bool> Finder<'_, IsName> {
    /// Cuts at the first word at which the answer can end and a remark can start.
    fn answer_and_remark<'t>(&self, line: &'t str) -> Option<(&'t str, &'t str)> {
        for (at, c) in scan::unquoted(line) {
            let (before, rest) = line.split_at(at);
            let starts_word = !c.is_whitespace() && before.ends_with(char::is_whitespace);
            if starts_word && self.is_complete(before.trim_end()) && self.is_remark(rest) {
                return Some((before.trim_end(), rest));
            }
        }
        None
    }

    fn is_complete(&self, answer: &str) -> bool {
        let is_closed = answer.matches('(').count() <= answer.matches(')').count() || self.reader.claims("(");
        !answer.is_empty() && !answer.ends_with(['|', '∪']) && is_closed
    }

    fn is_remark(&self, remark: &str) -> bool {
        let set_off = set_off(remark);
        let content = set_off.unwrap_or(remark);
        let has_small_word = content.split([' ', ',']).any(|word| self.is_small_word(word));
        // Where symbols are words, a mistyped one looks like prose.
        if self.reader.alphabet().has_long_symbols() && !has_small_word {
            return false;
        }
        let words: Vec<&str> = content.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let prose = words.iter().filter(|word| self.is_prose(word)).count();
        let has_long_word = words.iter().any(|word| word.len() >= LONG_WORD && self.is_prose(word));
        if set_off.is_some() {
            return (has_long_word || has_small_word) && (prose >= MANY_WORDS || !content.contains(['|', '*']));
        }
        // With nothing to set it off, it has to be prose from its first word.
        let starts_with_prose =
            remark.starts_with(char::is_alphabetic) && (self.is_prose(words[0]) || remark.starts_with("i.e"));
        let is_all_prose = prose >= 2 && prose == words.len() && has_long_word;
        starts_with_prose && (has_small_word || is_all_prose)
    }

    fn is_prose(&self, word: &str) -> bool {
        let reader = self.reader;
        // `aSc` has a mistyped symbol in it.
        let is_word = word.len() >= 2 && word.chars().skip(1).all(char::is_lowercase);
        let is_notation = matches!(word, "or" | "union") || reader.may_be_epsilon(word) || (self.is_name)(word);
        if !is_word || is_notation {
            return false;
        }
        let has_foreign_letter = word.chars().any(|c| c.is_ascii_lowercase() && !reader.claims_char(c));
        has_foreign_letter || (reader.alphabet().has_long_symbols() && !reader.spells(word))
    }

    fn is_small_word(&self, written: &str) -> bool {
        let word = written.trim_end_matches('.').to_lowercase();
        SMALL_WORDS.contains(&word.as_str()) && !self.reader.spells(&word) && !(self.is_name)(&word)
    }
}

/// What stands within brackets, or after a dash or the like.
fn set_off(remark: &str) -> Option<&str> {
    if let Some(inside) = scan::wrapped(remark.trim_end_matches('.'), &['(', '[', '{']) {
        return Some(inside);
    }
    LEADS.iter().find_map(|lead| remark.strip_prefix(lead))
}

/// `line` without a number such as `(1)` or `[2]` that stands apart at its end.
pub fn without_number<'t>(reader: &Reader<'_>, line: &'t str) -> &'t str {
    let Some((before, last)) = line.rsplit_once(char::is_whitespace) else { return line };
    if !is_bracketed_number(reader, last) {
        return line;
    }
    // Dots may lead up to it.
    let answer =
        before.trim_end_matches(|c: char| c.is_whitespace() || (matches!(c, '.' | '…') && reader.rules_out(c)));
    // With nothing before it, `(1)` is the whole of an alternative.
    if answer.is_empty() || answer.ends_with('|') { line } else { answer }
}

/// `(1)`, `[2.1]` or `(iv)`, where the bracket is no symbol.
fn is_bracketed_number(reader: &Reader<'_>, word: &str) -> bool {
    let Some(number) = scan::wrapped(word, &['(', '[']) else { return false };
    word.starts_with(|open| reader.rules_out(open))
        && !number.is_empty()
        && number.chars().all(|c| c.is_ascii_digit() || (".iv".contains(c) && reader.rules_out(c)))
}
