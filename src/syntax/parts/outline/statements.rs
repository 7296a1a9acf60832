//! Parts a line into its statements, each without its lead-in and its stop.

use super::lead_in::{prose_and_rule, without_lead_in};
use super::line::Role;
use super::role::role;
use super::signs::{arrows, definition, is_call};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan::{self, Brackets};

/// Spaces part statements only in a line of up to this many bytes, since seeking them is quadratic.
const LONGEST_SPACED_LINE: usize = 1000;
/// At how many of its `and`s a line is tried as two headers.
const MOST_ANDS: usize = 4;

pub fn statements<'t>(reader: &Reader<'_>, line: &'t str) -> Vec<&'t str> {
    if is_long_list(line) {
        return vec![line];
    }
    let mut found = Vec::new();
    let mut line = without_lead_in(line);
    if let Some((prose, rule)) = prose_and_rule(reader, line) {
        found.push(prose);
        line = rule;
    }
    if let Some((first, second)) = parted_at_connective(line) {
        found.extend(statements(reader, first));
        found.extend(statements(reader, second));
        return found;
    }
    for part in parted_at_punctuation(line) {
        for statement in parted_at_spaces(without_lead_in(part.trim())) {
            found.push(without_stop(reader, without_lead_in(statement)));
        }
    }
    found
}

/// Whether a line is a key and very many plain names, as a large file's `accept:` is. It needs no closer look.
fn is_long_list(line: &str) -> bool {
    let Some((_, names)) = line.split_once(':') else { return false };
    names.len() > LONGEST_SPACED_LINE
        && names.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b',' | b' '))
        && !names.ends_with(',')
}

fn parted_at_connective(line: &str) -> Option<(&str, &str)> {
    // Each connective has one of these letters, which spares most lines the searches below.
    if line.len() > LONGEST_SPACED_LINE || !line.contains(['w', 'd', 'Σ']) {
        return None;
    }
    regex_and_definition(line).or_else(|| two_headers(line))
}

/// Parts `X*1, where X = 0|1` or `Σ*1, Σ = {0, 1}`.
fn regex_and_definition(line: &str) -> Option<(&str, &str)> {
    let (regex, rest) = match line.split_once(" where ") {
        Some(sides) => sides,
        None => line.split_at(line.find(", Σ")? + 1),
    };
    let rest = rest.trim();
    if !rest.contains('=') || !matches!(role(rest), Role::Definition { .. } | Role::Header(..)) {
        return None;
    }
    if !regex.contains(['*', '+', '|', '∪']) || role(regex) != Role::Other {
        return None;
    }
    Some((regex.trim_end_matches([',', ' ']), rest))
}

/// Parts `p is initial and q is final`.
fn two_headers(line: &str) -> Option<(&str, &str)> {
    for (at, and) in line.match_indices(" and ").take(MOST_ANDS) {
        let first = &line[..at];
        let second = &line[at + and.len()..];
        if is_header(first) && is_header(second) {
            return Some((first, second));
        }
    }
    None
}

fn is_header(clause: &str) -> bool {
    role(clause.trim_end_matches(['.', ','])).is_header()
}

/// Parts `S -> aA; A -> b` or `δ(p, a) = q, δ(p, b) = p`.
fn parted_at_punctuation(line: &str) -> Vec<&str> {
    for separator in [';', ','] {
        if let Some(parts) = parted_at(line, separator) {
            return parts;
        }
    }
    vec![line]
}

/// `None` unless the line starts with a statement and has another. A part that is none goes on with the one before.
fn parted_at(line: &str, separator: char) -> Option<Vec<&str>> {
    if !line.contains(separator) {
        return None;
    }
    let starts = starts_of_statements(line, separator);
    let [0, .., last] = starts[..] else { return None };
    let mut parts = Vec::new();
    for pair in starts.windows(2) {
        parts.push(&line[pair[0]..pair[1] - separator.len_utf8()]);
    }
    parts.push(&line[last..line.trim_end_matches(separator).len()]);
    Some(parts)
}

fn starts_of_statements(line: &str, separator: char) -> Vec<usize> {
    let is_nested = separator == ',' || line.contains("= {") || line.contains("={");
    let brackets = if is_nested { Brackets::Group } else { Brackets::Plain };
    let mut starts = Vec::new();
    let mut follows_rule = false;
    let mut is_in_label = false;
    for part in scan::split(line, brackets, |c| c == separator) {
        let statement = without_lead_in(part.trim());
        let role = if scan::is_name(statement) { Role::Other } else { role(statement) };
        let starts_one = match role {
            // In `p -> q: a, Z -> AZ` the label goes on.
            Role::Rule { .. } => !is_in_label,
            Role::Definition { value, .. } if value.starts_with('{') => true,
            // In `S -> x, y = z` the signs are terminals, and in `p: a, Z / AZ -> q` the label goes on.
            Role::Definition { .. } => !follows_rule && (separator == ';' || statement.contains('=')),
            Role::Header(..) | Role::Tuple(_) | Role::Move { .. } | Role::Run(_) => true,
            Role::Other | Role::StartRow => false,
        };
        if starts_one {
            starts.push(scan::offset(line, part));
            follows_rule = role.is_rule();
        }
        is_in_label = starts_one && separator == ',' && ends_in_label(role);
    }
    starts
}

/// Whether what looks like a rule is a move with its label last, as `p -> q: a` and `p -> q on a` are.
fn ends_in_label(role: Role<'_>) -> bool {
    let Role::Rule { bodies, .. } = role else { return false };
    (bodies.contains(':') || bodies.contains(" on ")) && !bodies.contains(['"', '|'])
}

/// Parts statements that have only spaces between them, as TeX's `\quad` leaves them.
fn parted_at_spaces(line: &str) -> Vec<&str> {
    let signs = memchr::memchr2_iter(b'=', b'>', line.as_bytes()).count();
    if signs < 2 || line.len() > LONGEST_SPACED_LINE {
        return vec![line];
    }
    let mut words = scan::split(line, Brackets::Group, char::is_whitespace);
    words.retain(|word| !word.is_empty());
    let mut statements = Vec::new();
    let mut start = 0;
    for word in words.into_iter().skip(1) {
        let at = scan::offset(line, word);
        let before = &line[start..at];
        if starts_another(before, &line[at..]) {
            let statement = before.trim_end();
            let statement = statement.strip_suffix(" and").unwrap_or(statement);
            statements.push(statement.trim_end());
            start = at;
        }
    }
    statements.push(&line[start..]);
    statements
}

/// Whether `before` is a whole statement, and `after` starts with the next.
fn starts_another(before: &str, after: &str) -> bool {
    let is_wide_gap = before.ends_with("  ") || before.ends_with('\t');
    match role(before.trim()) {
        // `p -> q: a, Z -> AZ` is one move of a PDA.
        Role::Rule { bodies, .. } if bodies.contains(':') || bodies.trim_end().ends_with([',', '|']) => false,
        Role::Rule { bodies, .. } => !bodies.trim().is_empty() && starts_with_rule(after),
        Role::Move { right, .. } if right.trim().is_empty() => false,
        Role::Move { .. } => starts_with_call(after) || (is_wide_gap && starts_with_state_and_label(after)),
        Role::Header(_, value) | Role::Definition { value, .. } => {
            let has_ended = value.ends_with('}') || (is_wide_gap && !value.is_empty());
            has_ended && starts_with_definition(after)
        }
        Role::Tuple(_) => starts_with_definition(after),
        Role::Run(_) | Role::StartRow | Role::Other => false,
    }
}

fn before_first_arrow(text: &str) -> Option<&str> {
    let arrow = arrows(text).next()?;
    Some(text[..arrow.start].trim())
}

fn starts_with_rule(text: &str) -> bool {
    before_first_arrow(text).is_some_and(scan::is_variable_like)
}

fn starts_with_state_and_label(text: &str) -> bool {
    before_first_arrow(text).is_some_and(|left| left.contains([' ', ',']))
}

/// Whether a call stands before the first sign, be that an arrow or `=`.
fn starts_with_call(text: &str) -> bool {
    let before_equals = text.split_once('=').map(|(left, _)| left.trim());
    let candidates = [before_first_arrow(text), before_equals];
    candidates.into_iter().flatten().min_by_key(|left| left.len()).is_some_and(is_call)
}

fn starts_with_definition(text: &str) -> bool {
    let Some((name, _)) = definition(text) else { return false };
    !name.contains(' ')
}

/// A statement without the full stop or comma that ends it as a sentence.
fn without_stop<'t>(reader: &Reader<'_>, mut statement: &'t str) -> &'t str {
    if let Some(before_and) = statement.strip_suffix(" and")
        && before_and.ends_with(['}', ','])
    {
        statement = before_and;
    }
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
