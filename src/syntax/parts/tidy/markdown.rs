//! Markdown's decoration, and the HTML that it allows.

use super::{Spot, replace, rewrite_lines};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::{Text, html, scan};

/// Tags that change only how their content looks.
const STYLE_TAGS: [&str; 10] = ["b", "i", "u", "p", "em", "strong", "code", "pre", "tt", "center"];

pub fn remove(text: &Text<'_>, reader: &Reader<'_>) -> Text<'static> {
    let all = text.as_str();
    let mut lines = all.lines().map(str::trim).filter(|line| !line.is_empty());
    let is_quoted = !reader.claims_char('>') && lines.all(|line| line.starts_with('>'));
    let closed_tags: Vec<&str> = STYLE_TAGS.into_iter().filter(|tag| all.contains(&format!("</{tag}>"))).collect();
    // Where the stars that close the current emphasis are, and how many.
    let mut closer: Option<(usize, usize)> = None;
    rewrite_lines(text, reader, |spot| {
        if let Some((_, stars)) = closer.take_if(|(at, _)| *at == spot.at) {
            return replace(stars, "");
        }
        let c = spot.rest.chars().next()?;
        match c {
            '\\' if spot.rest[1..].starts_with(['*', '`', '&']) => Some((2, None)),
            '>' if is_quoted && spot.before.trim().is_empty() && !spot.line.is_empty() => replace(1, ""),
            '`' if !reader.claims_char(c) && is_code_span(spot.line) => replace(1, ""),
            '*' if !reader.claims_char(c) && closer.is_none_or(|(at, _)| at < spot.at) => {
                closer = Some((spot.at + bold_end(spot)?, 2));
                replace(2, "")
            }
            '_' if spot.rest.starts_with("__") && reader.rules_out(c) && is_underscore_bold(spot) => replace(2, ""),
            '<' => tag(spot, &closed_tags),
            '&' if !reader.claims_char(c) => entity(spot.rest),
            _ => None,
        }
    })
}

fn is_code_span(line: &str) -> bool {
    !line.is_empty() && line.matches('`').count().is_multiple_of(2)
}

/// Whether `__` has a word on one side of it, and a partner on its line.
fn is_underscore_bold(spot: Spot<'_>) -> bool {
    let sides = [spot.before.ends_with(char::is_alphanumeric), spot.rest[2..].starts_with(char::is_alphanumeric)];
    sides[0] != sides[1] && !spot.line.contains("___") && spot.line.matches("__").count().is_multiple_of(2)
}

/// If `**` opens bold text here, how far on the `**` that closes it is.
fn bold_end(spot: Spot<'_>) -> Option<usize> {
    let inside = spot.after().strip_prefix("**")?;
    // In a regex, `a**` is a star on a star.
    let follows_operand = spot.before.ends_with(|c: char| c.is_alphanumeric() || c == ')');
    let has_arrow = ["->", "→", "&rarr;", "\\to", "\\rightarrow", "::="].iter().any(|arrow| spot.line.contains(arrow));
    if inside.starts_with([' ', '*']) || (follows_operand && !has_arrow) {
        return None;
    }
    let first = inside.find("**")?;
    let stars = scan::take_while(&inside[first..], |c| c == '*').0.len();
    Some(first + stars)
}

fn tag(spot: Spot<'_>, closed_tags: &[&str]) -> Option<(usize, Option<String>)> {
    let line = spot.after();
    for (open, close, sign) in [("<sub>", "</sub>", '_'), ("<sup>", "</sup>", '^')] {
        if let Some((content, after)) = line.strip_prefix(open).and_then(|rest| rest.split_once(close)) {
            return replace(line.len() - after.len(), &format!("{sign}{{{}}}", content.replace("\\*", "*")));
        }
    }
    if let Some(tag) = ["<br>", "<br/>", "<br />"].into_iter().find(|tag| line.starts_with(tag)) {
        return replace(tag.len(), if spot.line.starts_with('|') { " " } else { "\n" });
    }
    let (name, _) = line.get(1..)?.split_once('>')?;
    closed_tags.contains(&name.trim_start_matches('/')).then(|| (name.len() + 2, Some(String::new())))
}

/// `&rarr;` or `&#949;`.
fn entity(rest: &str) -> Option<(usize, Option<String>)> {
    let len = 1 + rest.bytes().take(12).position(|byte| byte == b';')?;
    let written = &rest[..len];
    let is_name = written[1..len - 1].trim_start_matches('#').chars().all(|c| c.is_ascii_alphanumeric());
    let decoded = html::entities(written);
    (is_name && decoded != written).then_some((len, Some(decoded)))
}
