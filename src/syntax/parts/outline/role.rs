//! What one statement looks like by itself.

use std::ops::Range;

use super::Role;
use super::header::header;
use crate::syntax::text::scan;

/// The places of the arrows in a line, outside quotes.
pub fn arrows(line: &str) -> impl Iterator<Item = Range<usize>> {
    // Every arrow has one of these, and seeking them is far quicker than minding quotes.
    let searched = if memchr::memchr2(b'>', b'=', line.as_bytes()).is_some() { line } else { "" };
    let mut end = 0;
    scan::unquoted(searched).filter_map(move |(at, c)| {
        if at < end || !matches!(c, '-' | ':' | '=') {
            return None;
        }
        let arrow = ["->", "::=", ":=", "=>"].iter().find(|arrow| line[at..].starts_with(*arrow))?;
        end = at + arrow.len();
        Some(at..end)
    })
}

pub fn role(line: &str) -> Role<'_> {
    if let Some((keys, value)) = header(line) {
        return Role::Header(keys[0], value);
    }
    // A spreadsheet may have put quotation marks round every cell.
    if ["\"->", "\"*->"].iter().any(|start| line.starts_with(start))
        && line.split(['"']).nth(1).is_some_and(|cell| cell.contains(char::is_alphanumeric))
    {
        return Role::StartRow;
    }
    if let Some(inside) = tuple(line) {
        return Role::Tuple(inside);
    }
    // The arrows in `P = {S -> a}` are not the line's own.
    if let Some((name, value)) = definition(line)
        && value.starts_with('{')
        && scan::bracket_len(value).is_none_or(|len| arrows(&value[len..]).next().is_none())
    {
        return Role::Definition { name, value };
    }
    match arrows(line).next() {
        Some(first) => with_arrow(line, first),
        None => without_arrow(line),
    }
}

fn with_arrow(line: &str, first: Range<usize>) -> Role<'_> {
    let before = &line[..first.start];
    // The arrow may be drawn longer, as `-->`. In `p - -> q` the dash is a label.
    let head = before.trim_end_matches(['-', '=']).trim();
    let is_mark =
        |c: char| matches!(c, '*' | '|' | ',' | ';' | '<' | '\\' | '-' | '&' | '#' | '^') || c.is_whitespace();
    if head.strip_suffix('"').unwrap_or(head).chars().all(is_mark) {
        return Role::StartRow;
    }
    let is_bracketed = scan::is_variable_like(head) || scan::wrapped(head, &['[']).is_some();
    if is_bracketed || !head.contains(|c: char| c.is_whitespace() || matches!(c, ',' | '-' | '(' | ':')) {
        return Role::Rule { head, bodies: &line[first.end..] };
    }
    let last = arrows(line).last().unwrap_or(first);
    Role::Move { left: &line[..last.start], right: &line[last.end..] }
}

fn without_arrow(line: &str) -> Role<'_> {
    // Word's arrows turn into the last two when their font is lost.
    let sides = ["- >", " à ", " ® "].into_iter().find_map(|arrow| line.split_once(arrow));
    if let Some((head, bodies)) = sides.filter(|(head, _)| scan::is_variable_like(head.trim())) {
        return Role::Rule { head: head.trim(), bodies };
    }
    if let Some((pair, call)) = line.split_once('∈').filter(|(_, call)| is_call(call.trim())) {
        return Role::Move { left: call, right: pair };
    }
    let sides = scan::split(line, true, |c| matches!(c, '=' | '∋' | '⊢'));
    if let [first, .., last] = sides[..]
        && (is_call(first.trim()) || is_pair(first.trim()))
    {
        let left = &line[..line.len() - last.len()];
        let sign = left.chars().next_back().map_or(0, char::len_utf8);
        return Role::Move { left: &left[..left.len() - sign], right: last };
    }
    definition(line).map_or(Role::Other, |(name, value)| Role::Definition { name, value })
}

/// `δ(p, a)`, under any name for the function or none.
pub fn is_call(text: &str) -> bool {
    let Some(open) = text.find(['(', '[']) else { return false };
    let name = text[..open].trim();
    let is_delta = matches!(name, "δ" | "delta" | "d");
    let is_name = name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '\''));
    is_name && text.ends_with([')', ']']) && (is_delta || text[open..].contains(','))
}

/// `p, a`.
fn is_pair(text: &str) -> bool {
    let items = scan::items(text, true);
    let has_state = items.first().is_some_and(|state| !state.contains(['*', '^', '+', '|']));
    has_state
        && text.contains(',')
        && matches!(items.len(), 2 | 3)
        && items[1..].iter().all(|item| item.chars().count() == 1)
}

/// The two sides of `name = value` or `name: value`. The name may have words before it, as in `Let G`.
pub fn definition(line: &str) -> Option<(&str, &str)> {
    let front = &line[..line.floor_char_boundary(80)];
    memchr::memchr2(b'=', b':', front.as_bytes())?;
    let (at, _) = scan::unquoted(front).find(|&(_, c)| matches!(c, '=' | ':'))?;
    let name = line[..at].trim();
    let is_part = |c: char| c.is_alphanumeric() || " _'()[]".contains(c);
    let is_name = name.starts_with(char::is_alphabetic) && name.chars().all(is_part);
    (is_name || scan::is_variable_like(name)).then(|| (name, line[at + 1..].trim()))
}

/// The inside of a tuple that is all of the line but for its name.
fn tuple(line: &str) -> Option<&str> {
    memchr::memchr2_iter(b',', b';', line.as_bytes()).nth(2)?;
    let inside =
        bracketed(line).or_else(|| definition(line).map(|(_, value)| value).filter(|value| value.starts_with('{')))?;
    let parts: Vec<&str> = scan::split(inside, true, |c| c == ',' || c == ';').into_iter().map(str::trim).collect();
    // A list of symbols or a PDA's move has no set among its parts, nor the letter for one.
    let has_set = parts.iter().any(|part| part.starts_with('{'));
    let has_letter = parts.iter().any(|part| matches!(*part, "Σ" | "δ" | "P" | "R"));
    let before = &line[..scan::offset(line, inside)];
    let is_named =
        before.contains('=') && inside.starts_with(char::is_uppercase) && parts.iter().all(|part| !part.contains(' '));
    let is_tuple = match before.trim_end().chars().last() {
        // Other things in braces are sets.
        Some('{') => before.starts_with(['G', 'M']) && (has_set || parts.contains(&"Σ") || parts.contains(&"P")),
        Some('(' | '<' | '[') => has_set || has_letter || is_named,
        _ => has_letter && parts.iter().all(|part| !part.contains('=')),
    };
    (matches!(parts.len(), 4..=7) && is_tuple).then_some(inside)
}

/// What stands in the one bracket of a line that has only a name and a few words besides.
fn bracketed(line: &str) -> Option<&str> {
    let named = definition(line).map(|(_, value)| value).filter(|value| value.starts_with(['(', '<', '[', '{']));
    let mut written = match named {
        Some(value) => value,
        None => {
            let open = line[..line.floor_char_boundary(80)].find(['(', '<', '['])?;
            let is_prose = line[..open].chars().all(|c| c.is_alphanumeric() || " _'=:,-".contains(c));
            is_prose.then_some(&line[open..])?
        }
    };
    let mut len = scan::bracket_len(written)?;
    // `G = (V, Σ, R, S) = ({S}, {a}, R, S)` says more the second time.
    if let Some(again) = written[len..].trim_start().strip_prefix('=') {
        written = again.trim_start();
        len = scan::bracket_len(written)?;
    }
    let after = written[len..].trim_matches([' ', ',', '.', ':', ';']);
    let is_alone = after.chars().all(|c| c.is_alphabetic() || " ,:".contains(c));
    is_alone.then(|| written[1..len - 1].trim())
}
