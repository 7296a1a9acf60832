//! Parts the right side of a rule into its bodies: at bars, or at what people write for a bar.

use super::habits::Habits;
use super::token;
use crate::model::phrase::code;
use crate::model::{Alphabet, Code, Diagnostic};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::Reader;
use crate::syntax::parts::remark;
use crate::syntax::text::Text;

const COMMA: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "write `|` between bodies, and nothing or a space within one",
    others_are_rare: false,
};
const PLUS: Question = Question {
    code: Code::AmbiguousPlus,
    help: "write `|` between bodies, and a rule of its own for a repeated part",
    others_are_rare: false,
};

// Answers to the question whether a sign is a bar.
const BAR: (bool, &str) = (true, "a bar between two bodies");
const CONCATENATION: (bool, &str) = (false, "a concatenation");
const REPETITION: (bool, &str) = (false, "\"one or more\"");

/// `names` holds the variables, whose primes are not quotation marks.
pub fn of<'t>(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    names: &Alphabet,
    habits: Habits,
    right_side: &'t str,
) -> Vec<&'t str> {
    let is_name = |word: &str| names.find(word).is_some() || names.find(&format!("<{word}>")).is_some();
    let all = remark::without_number(reader, right_side);
    let all = remark::without(reader, text, all, is_name);
    let all = without_stop(reader, habits, all);

    let mut bodies = split_at_bars(reader, text, names, habits, all);
    if bodies.len() > 1 {
        warn_if_bar_is_symbol(reader, text, all);
    }
    bodies.retain(|body| !is_empty_set(reader, body));
    bodies
}

/// Drops the punctuation that ends a rule, unless it is escaped or ends a row of dots.
fn without_stop<'t>(reader: &Reader<'_>, habits: Habits, all: &'t str) -> &'t str {
    let is_stop = |c: char| Some(c) == habits.terminator || (matches!(c, ';' | ',' | '.') && reader.rules_out(c));
    match all.strip_suffix(is_stop) {
        Some(rest) if !rest.ends_with(['\\', '.']) => rest,
        _ => all,
    }
}

/// A bar within the brackets of EBNF is left for `ebnf`.
fn split_at_bars<'t>(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    names: &Alphabet,
    habits: Habits,
    all: &'t str,
) -> Vec<&'t str> {
    let mut bodies = Vec::new();
    let mut start = 0;
    let mut at = 0;
    let mut depth = 0_usize;
    while let Some(c) = all[at..].chars().next() {
        let rest = &all[at..];
        if let Some(len) = whole_token(reader, names, rest) {
            at += len;
            continue;
        }
        if matches!(c, '(' | '[' | '{') && habits.is_operator(reader, c) {
            depth += 1;
        } else if matches!(c, ')' | ']' | '}') && habits.is_operator(reader, c) {
            depth = depth.saturating_sub(1);
        } else if depth == 0
            && let Some(len) = bar(reader, text, habits, &all[start..at], rest)
        {
            bodies.push(all[start..at].trim());
            at += len;
            start = at;
            continue;
        }
        at += c.len_utf8();
    }
    bodies.push(all[start..].trim());
    bodies
}

/// The length of a name, quotation, long symbol or escaped bar that `rest` starts with.
fn whole_token(reader: &Reader<'_>, names: &Alphabet, rest: &str) -> Option<usize> {
    if let Some((_, len)) = names.prefixes(rest).next() {
        return Some(len);
    }
    if let Some((_, len)) = reader.quotation(rest) {
        return Some(len);
    }
    if let Some((_, len)) = reader.claimed_prefix(rest)
        && len > 1
    {
        return Some(len);
    }
    if token::starts_with_escape(reader, rest) { Some(2) } else { None }
}

/// The length of the bar that `rest` starts with, if it does. `body` is the one before it.
fn bar(reader: &mut Reader<'_>, text: &Text<'_>, habits: Habits, body: &str, rest: &str) -> Option<usize> {
    let first = rest.chars().next()?;
    if first == '|' {
        return Some(1);
    }
    let is_or = rest.starts_with("or ") && body.ends_with(' ') && !reader.spells("or");
    let (sign, after) = rest.split_at(if is_or { "or".len() } else { first.len_utf8() });
    let is_between = !body.trim().is_empty() && !after.trim().is_empty() && !after.trim_start().starts_with('|');
    if !habits.allows_other_bars || !is_between || !(is_or || reader.rules_out(first)) {
        return None;
    }

    let span = text.span(sign);
    let is_bar = match sign {
        "/" | "∪" | "or" => true,
        "U" => body.ends_with(' ') && after.starts_with(' ') && !habits.has_bars,
        // ISO's EBNF puts commas between the parts of one body.
        "," if habits.has_quotes || habits.has_bars => reader.choose(COMMA, "`,`", span, &[CONCATENATION, BAR]),
        "," => reader.choose(COMMA, "`,`", span, &[BAR, CONCATENATION]),
        "+" if body.ends_with(' ') => true,
        "+" if habits.has_bars || habits.has_quotes => false,
        "+" => reader.choose(PLUS, "`+`", span, &[BAR, REPETITION]),
        _ => false,
    };
    if !is_bar {
        return None;
    }
    // A comma is always a choice, which has its own warning.
    if sign != "," {
        let message = format!("{} is not in the alphabet, and is read as a bar between two bodies", code(sign));
        let warning = Diagnostic::warning(Code::TypedOperator, message).at(span).help("write `|`");
        reader.guess_if(reader.claims_marks() || habits.has_bars, warning);
    }
    Some(sign.len())
}

fn warn_if_bar_is_symbol(reader: &mut Reader<'_>, text: &Text<'_>, bodies: &str) {
    // Whoever quotes the symbol somewhere knows the difference.
    if !reader.claims("|") || ["'|'", "\"|\"", "\\|"].iter().any(|quoted| text.as_str().contains(quoted)) {
        return;
    }
    let message = "`|` separates the bodies of this rule, though it is also a symbol";
    let warning = Diagnostic::warning(Code::AmbiguousSymbol, message).at(text.span(bodies));
    reader.guess(warning.help("write `\"|\"` for the symbol"));
}

/// The letters that look like `∅` could be symbols, unless an alphabet says that they are not.
fn is_empty_set(reader: &Reader<'_>, body: &str) -> bool {
    match body {
        "∅" => !reader.claims(body),
        "φ" | "Ø" | "ø" => reader.options.closed && !reader.claims(body),
        _ => false,
    }
}
