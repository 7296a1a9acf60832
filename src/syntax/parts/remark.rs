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

/// `line` without its remark. `is_name` says which words the answer has defined.
pub fn without<'t>(reader: &mut Reader<'_>, text: &Text<'_>, line: &'t str, is_name: impl Fn(&str) -> bool) -> &'t str {
    if !reader.options.closed || line.len() > LONGEST_LINE {
        return line;
    }
    let starts =
        scan::unquoted(line).filter(|&(at, c)| !c.is_whitespace() && line[..at].ends_with(char::is_whitespace));
    for (at, _) in starts {
        let (answer, remark) = (line[..at].trim_end(), &line[at..]);
        let is_closed = answer.matches('(').count() <= answer.matches(')').count() || reader.claims("(");
        if answer.is_empty() || answer.ends_with(['|', '∪']) || !is_closed || !is_remark(reader, remark, &is_name) {
            continue;
        }
        let message = format!("{} is taken for a remark, and is not part of the answer", code(remark));
        let note = Diagnostic::note(Code::SkippedText, message).at(text.span(remark));
        reader.guess(note.help("start it with `#` or `//` to say so"));
        return answer.trim_end_matches(|c| matches!(c, ',' | ';' | ':') && reader.rules_out(c));
    }
    line
}

fn is_remark(reader: &Reader<'_>, remark: &str, is_name: &impl Fn(&str) -> bool) -> bool {
    let is_prose = |word: &str| {
        let is_foreign = word.chars().any(|c| c.is_lowercase() && c.is_ascii() && !reader.claims_char(c));
        let is_notation = matches!(word, "or" | "union") || reader.may_be_epsilon(word) || is_name(word);
        // `aSc` has a mistyped symbol in it.
        let is_word = word.len() >= 2 && word.chars().skip(1).all(char::is_lowercase);
        is_word && !is_notation && (is_foreign || (reader.alphabet().has_long_symbols() && !reader.spells(word)))
    };
    let stopped = remark.trim_end_matches('.');
    let leads = ["--", "<-", "- ", ":", ";", ",", "..."];
    let set_off =
        scan::wrapped(stopped, &['(', '[', '{']).or_else(|| leads.iter().find_map(|lead| remark.strip_prefix(lead)));
    let inside = set_off.unwrap_or(remark);
    let words: Vec<&str> = inside.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let prose = words.iter().filter(|word| is_prose(word)).count();
    let has_small_word = inside.split([' ', ',']).any(|word| {
        let word = word.trim_end_matches('.').to_lowercase();
        SMALL_WORDS.contains(&word.as_str()) && !reader.spells(&word) && !is_name(&word)
    });
    // Where symbols are words, a mistyped one looks like prose.
    if reader.alphabet().has_long_symbols() && !has_small_word {
        return false;
    }
    let has_long_word = words.iter().any(|word| is_prose(word) && word.len() >= 4);
    if set_off.is_some() {
        return (has_long_word || has_small_word) && (prose >= 3 || !inside.contains(['|', '*']));
    }
    let starts_with_prose =
        remark.starts_with(char::is_alphabetic) && (is_prose(words[0]) || remark.starts_with("i.e"));
    starts_with_prose && (has_small_word || (prose >= 2 && has_long_word && prose == words.len()))
}

/// `line` without a number such as `(1)` or `[2]` that stands apart at its end.
pub fn without_number<'t>(reader: &Reader<'_>, line: &'t str) -> &'t str {
    let Some((answer, last)) = line.rsplit_once(char::is_whitespace) else { return line };
    let Some(number) = scan::wrapped(last, &['(', '[']) else { return line };
    let is_number =
        !number.is_empty() && number.chars().all(|c| c.is_ascii_digit() || ".iv".contains(c) && reader.rules_out(c));
    let is_bracket_free = last.chars().next().is_some_and(|open| reader.rules_out(open));
    let answer =
        answer.trim_end_matches(|c: char| c.is_whitespace() || (matches!(c, '.' | '…') && reader.rules_out(c)));
    if is_number && is_bracket_free && !answer.is_empty() && !answer.ends_with('|') { answer } else { line }
}
