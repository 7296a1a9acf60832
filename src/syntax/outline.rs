//! Divides plain text into lines, and tells from them which notation it is in.

use super::plain::plain_moves;
use super::reader::{Parsed, Reader, syntax_error};
use super::{Text, scan};
use crate::model::{Code, Diagnostic};

/// What a line such as `start: q0` sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Start,
    Accept,
    States,
    Alphabet,
    Variables,
    /// What a PDA's stack starts with.
    Stack,
    AcceptBy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role<'t> {
    Header(Key, &'t str),
    /// One name before an arrow.
    Rule {
        head: &'t str,
        bodies: &'t str,
    },
    /// More than one name before an arrow, or `δ(q, a) = r`.
    Move {
        left: &'t str,
        right: &'t str,
    },
    /// So many plain moves, a line each. A large file is mostly this.
    Run(usize),
    /// Nothing but marks before an arrow: the start state's row of a table.
    StartRow,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub struct Line<'t> {
    /// Without its comment, its number and the spaces around it.
    pub text: &'t str,
    /// With the spaces, since a tab at either end can stand for an empty cell.
    pub padded: &'t str,
    pub role: Role<'t>,
    /// Whether the text has a Markdown fence, and this line is outside it.
    pub outside_fence: bool,
}

pub enum Shape {
    Grammar,
    List,
    Table,
    Regex,
}

/// The lines that say something.
pub fn lines<'t>(reader: &mut Reader<'_>, text: &'t Text<'_>) -> Vec<Line<'t>> {
    unfolded(&folded(reader, text))
}

pub fn unfolded<'t>(lines: &[Line<'t>]) -> Vec<Line<'t>> {
    let mut unfolded = Vec::with_capacity(lines.len());
    for line in lines {
        match line.role {
            Role::Run(_) => {
                unfolded.extend(line.text.lines().map(|text| Line { text, padded: text, role: role(text), ..*line }))
            }
            _ => unfolded.push(*line),
        }
    }
    unfolded
}

/// As [`lines`], with each run of plain moves as one.
pub fn folded<'t>(reader: &mut Reader<'_>, text: &'t Text<'_>) -> Vec<Line<'t>> {
    let is_fence = |line: &str| line.trim_start().starts_with("```") || line.trim_start().starts_with("~~~");
    let several = text.as_str().trim().contains('\n');
    let mut outside_fence = several
        && memchr::memchr2(b'`', b'~', text.as_str().as_bytes()).is_some()
        && text.as_str().lines().any(is_fence);
    let (mut lines, mut rest) = (Vec::new(), text.as_str());
    while let Some(whole) = rest.lines().next() {
        let (count, length) =
            plain_moves(rest).fold((0, 0), |(count, length), plain| (count + 1, length + plain.text.len() + 1));
        if count > 0 {
            let run = &rest[..length - 1];
            lines.push(Line { text: run, padded: run, role: Role::Run(count), outside_fence });
            rest = rest.get(length..).unwrap_or("");
            continue;
        }
        rest = rest[whole.len()..].split_once('\n').map_or("", |(_, after)| after);
        if several && is_fence(whole) {
            outside_fence = !outside_fence;
            continue;
        }
        let padded = without_comment(reader, text, whole);
        let trimmed = padded.trim();
        if trimmed.is_empty() || (several && is_decoration(trimmed)) {
            continue;
        }
        let statements = statements(without_number(trimmed).unwrap_or(trimmed));
        let ends_sentences = !reader.claims_char('.');
        lines.extend(statements.map(|text| {
            // With no alphabet to go by, a stop at the end of a rule may be a terminal.
            let has_stop = |role: Role<'_>| {
                matches!(role, Role::Header(..) | Role::Move { .. })
                    || (matches!(role, Role::Rule { .. }) && reader.options.closed)
            };
            let text = text
                .strip_suffix('.')
                .filter(|text| ends_sentences && !text.ends_with(['.', ' ']) && has_stop(role(text)))
                .unwrap_or(text);
            Line { text, padded, role: role(text), outside_fence }
        }));
    }
    lines
}

fn without_comment<'t>(reader: &mut Reader<'_>, text: &Text<'_>, line: &'t str) -> &'t str {
    if line.trim_start().starts_with('%') && !reader.claims_char('%') {
        return &line[..0];
    }
    if !line.contains(['#', '/']) {
        return line;
    }
    let starts_comment =
        |&(at, c): &(usize, char)| (c == '#' || line[at..].starts_with("//")) && !reader.claims_char(c);
    let Some((at, _)) = scan::unquoted(line).find(starts_comment) else { return line };
    let (code, comment) = line.split_at(at);
    // `a#b` and `S -> # | a` look more like a symbol than a comment.
    let expects_more =
        code.trim_end().ends_with(['|', '>', '(']) && !code.trim_start().starts_with('|') && !code.contains('<');
    if !code.trim().is_empty() && (!code.ends_with(char::is_whitespace) || expects_more) {
        reader.report(
            Diagnostic::warning(Code::Comment, "the rest of this line is read as a comment")
                .at(text.span(comment))
                .help("if it is a comment, set it apart with a space; if it is a symbol, put it in quotes"),
        );
    }
    code
}

/// A ruled line, or a heading such as `Transitions:`.
fn is_decoration(line: &str) -> bool {
    const HEADINGS: [&str; 6] = ["transitions:", "rules:", "productions:", "moves:", "δ:", "delta:"];
    let ruled = line.chars().all(|c| matches!(c, '-' | '=' | '_' | '+' | '|' | ':' | ' ' | '┼' | '├' | '┤'));
    (ruled && ["--", "==", "__", ":-", "|-|"].iter().any(|run| line.contains(run)))
        || HEADINGS.iter().any(|heading| heading.eq_ignore_ascii_case(line))
}

/// The rule, move or header that follows `1.`, `1)`, `(1)` or a bullet.
fn without_number(line: &str) -> Option<&str> {
    let numbered = || {
        let (digits, rest) = scan::take_while(line.strip_prefix(['(', '[']).unwrap_or(line), |c| c.is_ascii_digit());
        rest.strip_prefix(['.', ')', ':', ']'])
            .filter(|rest| !digits.is_empty() && !rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    let rest = ["- ", "* ", "· "].iter().find_map(|bullet| line.strip_prefix(bullet)).or_else(numbered)?.trim_start();
    match role(rest) {
        // `[3] b -> [4]` begins with the name of a state.
        Role::Rule { head, .. }
            if line.starts_with(['(', '[']) && !head.starts_with(|c: char| c.is_uppercase() || c == '<') =>
        {
            None
        }
        Role::Other | Role::StartRow => None,
        _ => Some(rest),
    }
}

/// Parts `S -> aA; A -> b` or `δ(p, a) = q, δ(p, b) = p` into its statements.
fn statements(line: &str) -> impl Iterator<Item = &str> {
    let is_statement =
        |part: &str| !scan::is_name(part.trim()) && !matches!(role(part.trim()), Role::Other | Role::StartRow);
    let parts = |separator: char| {
        let mut parts =
            scan::split(Some(line).filter(|line| line.contains(separator))?, separator == ',', |c| c == separator);
        parts.pop_if(|last| last.is_empty());
        // A part that is no statement goes on with the list before it.
        let starts: Vec<usize> = parts
            .iter()
            .filter(|part| is_statement(part))
            .map(|part| part.as_ptr().addr() - line.as_ptr().addr())
            .collect();
        let ends = starts.iter().skip(1).map(|next| next - 1).chain([line.trim_end_matches(separator).len()]);
        (starts.len() > 1 && starts[0] == 0)
            .then(|| starts.iter().zip(ends).map(|(&start, end)| &line[start..end]).collect::<Vec<_>>())
    };
    let several = parts(';').or_else(|| parts(','));
    let single = several.is_none().then_some(line);
    several.into_iter().flatten().map(str::trim).chain(single)
}

/// The places of the arrows in a line, outside quotes.
pub fn arrows(line: &str) -> impl Iterator<Item = std::ops::Range<usize>> {
    scan::unquoted(line).filter(|(_, c)| matches!(c, '-' | ':' | '=')).filter_map(|(at, _)| {
        let arrow = ["->", "::=", ":=", "=>"].iter().find(|arrow| line[at..].starts_with(*arrow))?;
        Some(at..at + arrow.len())
    })
}

fn role(line: &str) -> Role<'_> {
    if let Some((key, value)) = header(line) {
        return Role::Header(key, value);
    }
    // A spreadsheet may have put quotation marks round every cell.
    if ["\"->", "\"*->"].iter().any(|start| line.starts_with(start))
        && line.split(['"']).nth(1).is_some_and(|cell| cell.contains(char::is_alphanumeric))
    {
        return Role::StartRow;
    }
    let Some(first) = arrows(line).next() else {
        let call = ["δ", "delta", "d"]
            .iter()
            .any(|name| line.strip_prefix(name).is_some_and(|rest| rest.trim_start().starts_with('(')));
        let equals = scan::unquoted(line).filter(|&(_, c)| call && c == '=').last();
        return equals.map_or(Role::Other, |(at, _)| Role::Move { left: &line[..at], right: &line[at + 1..] });
    };
    let before = &line[..first.start];
    // The arrow may be drawn longer: `-->`.
    let head = if before.ends_with(['-', '=']) && !before.ends_with(" -")
        || before.ends_with(" -") && before.starts_with(|c: char| c.is_uppercase() || c == '<')
    {
        before.trim_end_matches(['-', '='])
    } else {
        before
    }
    .trim();
    if head
        .strip_suffix('"')
        .unwrap_or(head)
        .chars()
        .all(|c| matches!(c, '*' | '|' | ',' | ';' | '<' | '\\' | '-') || c.is_whitespace())
    {
        return Role::StartRow;
    }
    let bracketed = scan::enclosed(head, '<', '>').is_some_and(|name| !name.contains(['<', '>']));
    if bracketed || !head.contains(|c: char| c.is_whitespace() || matches!(c, ',' | '-' | '(')) {
        return Role::Rule { head, bodies: &line[first.end..] };
    }
    let last = arrows(line).last().unwrap_or(first);
    Role::Move { left: &line[..last.start], right: &line[last.end..] }
}

fn header(line: &str) -> Option<(Key, &str)> {
    let front = &line[..line.floor_char_boundary(32)];
    let (at, sign) = [":", "=", " is ", " are "].iter().filter_map(|sign| Some((front.find(sign)?, sign))).min()?;
    let (name, value) = (line[..at].trim(), line[at + sign.len()..].trim());
    if line[at + 1..].starts_with([':', '=', '>']) || name.contains("->") {
        return None;
    }
    let lower = name.to_lowercase().replace("(s)", "");
    let lower = lower.strip_prefix("the ").unwrap_or(&lower);
    let stem = [" states", " state", " symbol", " variable", " nonterminal", " non-terminal"]
        .iter()
        .find_map(|noun| lower.strip_suffix(noun))
        .unwrap_or(lower);
    let key = match (stem, name) {
        ("start" | "initial" | "starting", _) => Key::Start,
        ("accept" | "accepting" | "accepts" | "final" | "finals", _) => Key::Accept,
        ("stack" | "initial stack" | "stack start" | "start stack", _) => Key::Stack,
        ("accept by" | "accept-by" | "accept_by" | "acceptance", _) => Key::AcceptBy,
        ("states", _) => Key::States,
        ("alphabet" | "terminals" | "symbols" | "sigma", _) | (_, "Σ") => Key::Alphabet,
        ("variables" | "nonterminals" | "non-terminals", _) => Key::Variables,
        _ if !value.starts_with('{') => return None,
        (_, "F") => Key::Accept,
        (_, "Q") => Key::States,
        (_, "V") => Key::Variables,
        _ => return None,
    };
    Some((key, value))
}

pub fn shape(lines: &[Line<'_>]) -> Shape {
    let count = |wanted: fn(Role<'_>) -> bool| lines.iter().filter(|line| wanted(line.role)).count();
    let in_runs: usize = lines.iter().map(|line| if let Role::Run(moves) = line.role { moves } else { 0 }).sum();
    let (rules, moves) =
        (count(|role| matches!(role, Role::Rule { .. })), in_runs + count(|role| matches!(role, Role::Move { .. })));
    let others = count(|role| role == Role::Other);
    let is_automaton = count(|role| matches!(role, Role::Header(Key::Accept | Key::States | Key::Stack, _))) > 0;
    let has_start = count(|role| matches!(role, Role::Header(Key::Start, _))) > 0;
    let start_rows = count(|role| role == Role::StartRow);
    if rules == 0
        && moves <= start_rows
        && (start_rows > 0 || (others >= 2 && (is_automaton || has_start || is_grid(lines))))
    {
        Shape::Table
    } else if is_automaton || moves > rules {
        Shape::List
    } else if rules > 0 || has_start || count(|role| matches!(role, Role::Header(Key::Variables, _))) > 0 {
        Shape::Grammar
    } else {
        Shape::Regex
    }
}

/// Whether the last lines look like rows of a table that has no arrow in it.
fn is_grid(lines: &[Line<'_>]) -> bool {
    let marked = |line: &Line<'_>| {
        line.text.trim_start_matches(['|', ' ']).starts_with(['*', '>']) && !line.text.starts_with("**")
    };
    let width = |line: &Line<'_>| scan::items(line.text, true).len();
    lines.len() >= 2 && lines[1..].iter().any(|line| marked(line) && width(line) >= 2)
}

/// Takes note of any `alphabet:` line, before a symbol is read.
pub fn declare_alphabet(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<()> {
    for line in lines {
        if let Role::Header(Key::Alphabet, value) = line.role {
            let items = scan::items(scan::enclosed(value, '{', '}').unwrap_or(value), false);
            let names: Vec<String> =
                items.into_iter().map(|item| scan::unquote(item).unwrap_or_else(|| item.to_owned())).collect();
            reader.declare(&names, text.span(value))?;
        }
    }
    Ok(())
}

/// The error for a header that belongs to another notation.
pub fn misplaced(text: &Text<'_>, line: &Line<'_>, notation: &str) -> Diagnostic {
    syntax_error(format!("this line has no meaning in {notation}"), text.span(line.text))
        .help("an automaton has `start:`, `accept:` and `states:`; a grammar has `start:` and `variables:`")
}
