//! Parts a line into its statements, each without its lead-in and its stop.

use super::Role;
use super::lead_in::{after_prose, without_lead_in};
use super::role::{arrows, definition, is_call, role};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan;

/// Spaces part statements only in a line of up to this many bytes, since seeking them is quadratic.
const LONGEST_SPACED_LINE: usize = 1000;

pub fn statements<'t>(reader: &Reader<'_>, line: &'t str) -> Vec<&'t str> {
    if is_long_list(line) {
        return vec![line];
    }
    let (prose, line) = after_prose(reader, without_lead_in(line));
    if let Some((first, second)) = parted_at_connective(line) {
        let parts = [first, second].into_iter().flat_map(|part| statements(reader, part));
        return prose.into_iter().chain(parts).collect();
    }
    let parts = parted_at(line, ';').or_else(|| parted_at(line, ',')).unwrap_or_else(|| vec![line]);
    let mut statements = Vec::from_iter(prose);
    for part in parts {
        let spaced = parted_at_spaces(without_lead_in(part.trim()));
        statements.extend(spaced.into_iter().map(|statement| without_stop(reader, without_lead_in(statement))));
    }
    statements
}

/// Whether a line is a key and very many plain names, as a large file's `accept:` is. It needs no closer look.
fn is_long_list(line: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b',' | b' ');
    let names = line.split_once(':').map_or("", |(_, names)| names);
    names.len() > LONGEST_SPACED_LINE && names.bytes().all(is_plain) && !names.ends_with(',')
}

/// Parts `X*1, where X = 0|1` or `p is initial and q is final`.
fn parted_at_connective(line: &str) -> Option<(&str, &str)> {
    // Each connective has one of these letters, which spares most lines the searches below.
    if line.len() > LONGEST_SPACED_LINE || !line.contains(['w', 'd', 'Σ']) {
        return None;
    }
    if let Some((first, second)) = line.split_once(" where ").or_else(|| line.split_at_checked(line.find(", Σ")? + 1))
        && matches!(role(second.trim()), Role::Definition { .. } | Role::Header(..))
        && second.contains('=')
        && role(first) == Role::Other
        && first.contains(['*', '+', '|', '∪'])
    {
        return Some((first.trim_end_matches([',', ' ']), second.trim()));
    }
    let is_header = |part: &str| matches!(role(part.trim_end_matches(['.', ','])), Role::Header(..));
    let mut sides = line.match_indices(" and ").take(4).map(|(at, and)| (&line[..at], &line[at + and.len()..]));
    sides.find(|(first, second)| is_header(first) && is_header(second))
}

/// Parts `S -> aA; A -> b` or `δ(p, a) = q, δ(p, b) = p`. A part that is no statement goes on with the one before.
fn parted_at(line: &str, separator: char) -> Option<Vec<&str>> {
    if !line.contains(separator) {
        return None;
    }
    let is_nested = separator == ',' || line.contains("= {") || line.contains("={");
    let mut starts: Vec<usize> = Vec::new();
    let mut follows_rule = false;
    let mut is_in_label = false;
    for part in scan::split(line, is_nested, |c| c == separator) {
        let statement = without_lead_in(part.trim());
        let role = if scan::is_name(statement) { Role::Other } else { role(statement) };
        let starts_one = match role {
            // In `p -> q: a, Z -> AZ` the label goes on.
            Role::Rule { .. } if is_in_label => false,
            Role::Other | Role::StartRow => false,
            Role::Definition { value, .. } if value.starts_with('{') => true,
            // In `S -> x, y = z` the signs are terminals, and in `p: a, Z / AZ -> q` the label goes on.
            Role::Definition { .. } => !follows_rule && (separator == ';' || statement.contains('=')),
            _ => true,
        };
        is_in_label = false;
        if starts_one {
            starts.push(scan::offset(line, part));
            follows_rule = matches!(role, Role::Rule { .. });
            let has_label =
                |bodies: &str| (bodies.contains(':') || bodies.contains(" on ")) && !bodies.contains(['"', '|']);
            is_in_label = separator == ',' && matches!(role, Role::Rule { bodies, .. } if has_label(bodies));
        }
    }
    if starts.len() < 2 || starts[0] != 0 {
        return None;
    }
    let ends = starts.iter().skip(1).map(|next| next - 1).chain([line.trim_end_matches(separator).len()]);
    Some(starts.iter().zip(ends).map(|(&start, end)| &line[start..end]).collect())
}

/// Parts statements that have only spaces between them, as TeX's `\quad` leaves them.
fn parted_at_spaces(line: &str) -> Vec<&str> {
    let signs = memchr::memchr2_iter(b'=', b'>', line.as_bytes()).count();
    if signs < 2 || line.len() > LONGEST_SPACED_LINE {
        return vec![line];
    }
    let offset = |word: &str| scan::offset(line, word);
    let mut statements = Vec::new();
    let mut start = 0;
    for word in scan::split(line, true, char::is_whitespace).into_iter().filter(|word| !word.is_empty()).skip(1) {
        let (before, after) = (&line[start..offset(word)], &line[offset(word)..]);
        if starts_another(before, after) {
            let statement = before.trim_end();
            let statement = statement.strip_suffix(" and").unwrap_or(statement);
            statements.push(statement.trim_end());
            start = offset(word);
        }
    }
    statements.push(&line[start..]);
    statements
}

fn starts_another(before: &str, after: &str) -> bool {
    let next_arrow = arrows(after).next().map(|arrow| after[..arrow.start].trim());
    let is_wide_gap = before.ends_with("  ") || before.ends_with('\t');
    match role(before.trim()) {
        // `p -> q: a, Z -> AZ` is one move of a PDA.
        Role::Rule { bodies, .. } if bodies.contains(':') || bodies.trim_end().ends_with([',', '|']) => false,
        Role::Rule { bodies, .. } => !bodies.trim().is_empty() && next_arrow.is_some_and(scan::is_variable_like),
        Role::Move { right, .. } if right.trim().is_empty() => false,
        Role::Move { .. } => {
            let left = next_arrow.into_iter().chain(after.split_once('=').map(|(left, _)| left.trim()));
            let is_next_call = left.min_by_key(|left| left.len()).is_some_and(is_call);
            is_next_call || (is_wide_gap && next_arrow.is_some_and(|left| left.contains([' ', ','])))
        }
        Role::Header(_, value) | Role::Definition { value, .. } if value.ends_with('}') || is_wide_gap => {
            !value.is_empty() && definition(after).is_some_and(|(name, _)| !name.contains(' '))
        }
        Role::Tuple(_) => definition(after).is_some_and(|(name, _)| !name.contains(' ')),
        _ => false,
    }
}

/// A statement without the full stop or comma that ends it as a sentence.
fn without_stop<'t>(reader: &Reader<'_>, statement: &'t str) -> &'t str {
    let statement = statement.strip_suffix(" and").filter(|set| set.ends_with(['}', ','])).unwrap_or(statement);
    let Some(bare) = statement.strip_suffix(['.', ',', ';']) else { return statement };
    let stop = char::from(statement.as_bytes()[bare.len()]);
    if reader.claims_char(stop) || bare.ends_with(['.', '\\']) {
        return statement;
    }
    // With no alphabet to go by, a mark at the end of a rule may be a terminal.
    let has_stop = match role(bare.trim_end()) {
        Role::Header(..) | Role::Move { .. } | Role::Tuple(_) => true,
        Role::Definition { value, .. } => value.ends_with('}') || (reader.options.closed && stop != '.'),
        Role::Rule { .. } => reader.options.closed,
        Role::Run(_) | Role::StartRow | Role::Other => false,
    };
    if has_stop { bare.trim_end() } else { statement }
}
