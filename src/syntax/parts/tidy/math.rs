//! TeX's punctuation, which is also other things: `$` may be a stack symbol, `&` may part cells,
//! and `\` may quote a symbol.

use super::{Spot, replace, rewrite_lines};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::{Text, scan, tex};

/// Takes out `$…$`, `\(…\)` and `\[…\]`, and says whether there were any.
pub fn without_delimiters(text: &Text<'_>, reader: &Reader<'_>, has_commands: bool) -> (Text<'static>, bool) {
    let all = text.as_str();
    let dollars: usize = all.lines().map(|line| dollars(line).count()).sum();
    // In real TeX a formula may run over several lines.
    let all_are_delimiters = has_commands && dollars.is_multiple_of(2) && !all.lines().any(has_dollar_on_stack);
    let mut has_math = false;
    // The line last looked at, and whether its dollars are delimiters.
    let mut known = (std::ptr::null(), false);
    let undelimited = rewrite_lines(text, reader, |spot| {
        let len = match spot.rest.as_bytes() {
            [b'$', ..] if reader.claims_char('$') => usize::from(is_math_with_dollar(spot.line, has_commands)),
            [b'$', ..] => {
                if known.0 != spot.line.as_ptr() {
                    known = (spot.line.as_ptr(), all_are_delimiters || is_math(spot.line, reader));
                }
                usize::from(known.1)
            }
            [b'\\', bracket @ (b'(' | b')' | b'[' | b']'), ..] => {
                let is_delimiter = has_commands || reader.rules_out(char::from(*bracket)) || is_wrapped(spot.line);
                if is_delimiter && !reader.claims_char('\\') { 2 } else { return Some((2, None)) }
            }
            [b'\\', b'\\' | b'$', ..] => return Some((2, None)),
            _ => 0,
        };
        if len == 0 {
            return None;
        }
        has_math = true;
        // A command must not run into the letters after the delimiter, as in `$\to$a`.
        let ends_command = spot.before.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\');
        let letter_follows = spot.rest[len..].starts_with(|c: char| c.is_ascii_alphabetic());
        replace(len, if ends_command && letter_follows { " " } else { "" })
    });
    (undelimited, has_math)
}

fn dollars(line: &str) -> impl Iterator<Item = usize> {
    scan::unquoted(line).filter(|&(_, c)| c == '$').map(|(at, _)| at)
}

/// Whether the line has a `$` as a field of a PDA's move, as in `ε, $ / $`.
fn has_dollar_on_stack(line: &str) -> bool {
    dollars(line).next().is_some_and(|at| {
        let (before, after) = (line[..at].trim_end(), line[at + 1..].trim_start());
        let ends_field = after.is_empty() || after.starts_with(['/', ',', ';', ')', '→']) || after.starts_with("->");
        ends_field && before.contains([',', ';', '/'])
    })
}

fn is_math(line: &str, reader: &Reader<'_>) -> bool {
    let is_paired = !line.is_empty() && dollars(line).count().is_multiple_of(2);
    let looks_like_tex =
        line.contains(['\\', '^', '_']) || line.starts_with('$') || (line.ends_with('$') && line.contains(" $"));
    is_paired && !has_dollar_on_stack(line) && (reader.options.closed || looks_like_tex)
}

/// Where `$` is a symbol, TeX shows itself by its commands, or by writing that symbol as `\$`.
fn is_math_with_dollar(line: &str, has_commands: bool) -> bool {
    line.starts_with('$') && line.ends_with('$') && (has_commands || line.contains("\\$"))
}

fn is_wrapped(line: &str) -> bool {
    let is_alone = matches!(line, "\\[" | "\\]" | "\\(" | "\\)");
    is_alone || (line.starts_with("\\[") && line.ends_with("\\]")) || (line.starts_with("\\(") && line.ends_with("\\)"))
}

/// Writes out TeX's and Markdown's escapes, spaces, subscripts and primes.
pub fn without_escapes(text: &Text<'_>, reader: &Reader<'_>) -> Text<'static> {
    rewrite_lines(text, reader, |spot| {
        let c = spot.rest.chars().next().filter(|c| matches!(c, '\\' | '_' | '^' | '~' | '{'))?;
        let after = &spot.rest[1..];
        match c {
            _ if reader.claims_char(c) => None,
            '\\' => escape(spot, reader),
            '_' => tex::group(after).and_then(|(index, len)| replace(1 + len, &subscript(index))),
            '^' if after.starts_with('\'') => replace(1, ""),
            '^' => {
                let (primes, len) = tex::group(after)?;
                let are_primes = !primes.is_empty() && primes.chars().all(|c| c == '\'');
                are_primes.then(|| (1 + len, Some(primes.to_owned())))
            }
            '~' if reader.is_tex => replace(1, " "),
            // An empty group carries a raised mark, or spaces out a sign.
            '{' if reader.is_tex && after.starts_with("}^") && !spot.before.ends_with('\\') => replace(2, ""),
            _ => None,
        }
    })
}

/// `_{10}` as `_10`, and `_{p,q}` as `_p_q`, so that a subscript is one name.
fn subscript(index: &str) -> String {
    let kept = index.chars().filter(|c| !matches!(c, ' ' | '{' | '}' | '\\'));
    std::iter::once('_').chain(kept.map(|c| if c == ',' { '_' } else { c })).collect()
}

fn escape(spot: Spot<'_>, reader: &Reader<'_>) -> Option<(usize, Option<String>)> {
    let Some(next) = spot.rest[1..].chars().next().filter(|&next| next != '\n') else {
        // Markdown's line break.
        return reader.options.closed.then(|| (1, Some(String::new())));
    };
    match next {
        ',' | ';' | ':' | '!' if reader.is_tex => replace(2, " "),
        _ if reader.claims_char(next) && !next.is_alphabetic() => Some((1 + next.len_utf8(), None)),
        // Outside TeX, a backslash by itself is no space.
        ' ' if !reader.is_tex && spot.before.ends_with(' ') && !spot.rest[2..].trim_start().starts_with('|') => None,
        ',' | ';' | ':' | '!' | ' ' => replace(2, " "),
        '{' | '}' | '_' => replace(1, ""),
        '*' | '|' | '<' | '>' | '-' | '.' if reader.options.closed => replace(1, ""),
        _ if next.is_ascii_punctuation() => Some((2, None)),
        _ => None,
    }
}

/// Takes out each `&` of a rule or an equation, where it only aligns. Elsewhere it parts a table's cells.
pub fn without_alignment(text: Text<'static>, reader: &Reader<'_>) -> Text<'static> {
    if reader.claims("&") || !text.as_str().contains('&') {
        return text;
    }
    let mut follows_rule = false;
    rewrite_lines(&text, reader, |spot| match spot.rest.as_bytes() {
        [b'\\', b'&', ..] => Some((2, None)),
        [b'&', ..] if reader.is_tex => {
            let bare = spot.line.trim_start_matches(['&', ' ']);
            let goes_on = bare.starts_with('|') || (follows_rule && bare.starts_with("->"));
            follows_rule = goes_on || is_aligned_statement(spot.line);
            follows_rule.then(|| (1, Some(" ".to_owned())))
        }
        // Pasted from TeX, beside the head. As a whole body it is the empty word.
        [b'&', ..] if reader.options.closed && is_aligned_statement(spot.line) => {
            let is_before_arrow = !spot.before.contains("->") && !spot.before.contains('=');
            is_before_arrow.then(|| (1, Some(" ".to_owned())))
        }
        _ => None,
    })
}

fn is_aligned_statement(line: &str) -> bool {
    let has_head = line.split_once("->").is_some_and(|(head, _)| head.contains(char::is_alphanumeric));
    let sides = line.split_once('=');
    let aligns_sign = sides.is_some_and(|(left, right)| {
        let left = left.trim_end_matches([':', ' ']);
        left.ends_with(['&', ')']) || left.starts_with('&') || right.trim_start().starts_with('&')
    });
    has_head || aligns_sign
}
