//! Finds the statements of a text, line by line. A tuple or a set may run over several lines.

use super::header::header;
use super::role::{arrows, is_call, role};
use super::statements::statements;
use super::{Key, Line, Role};
use crate::syntax::parts::plain::plain_moves;
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, PAGE_BREAK};

/// The most brackets whose partners are sought on later lines, since each search may read the whole text.
const MOST_SEARCHES: usize = 20;
/// A set of rules may stand in a tuple, but nothing stands in that.
const MOST_DEPTH: usize = 2;

/// The lines that say something, with each run of plain moves as one.
pub fn folded<'t>(reader: &Reader<'_>, text: &'t Text<'_>) -> Vec<Line<'t>> {
    let all = text.as_str();
    let has_several = all.trim().contains('\n');
    let may_have_fence = has_several && memchr::memchr2(b'`', b'~', all.as_bytes()).is_some();
    let mut finder = Finder {
        reader,
        has_several,
        outside_fence: may_have_fence && all.lines().any(scan::is_fence),
        section: 0,
        searches: 0,
        lines: Vec::new(),
    };
    finder.add_all(all, 0);
    finder.lines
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

struct Finder<'f, 't> {
    reader: &'f Reader<'f>,
    has_several: bool,
    outside_fence: bool,
    section: usize,
    searches: usize,
    lines: Vec<Line<'t>>,
}

impl<'t> Finder<'_, 't> {
    fn push(&mut self, text: &'t str, padded: &'t str, role: Role<'t>) {
        self.lines.push(Line { text, padded, role, outside_fence: self.outside_fence, section: self.section });
    }

    fn add_all(&mut self, mut rest: &'t str, depth: usize) {
        while !rest.is_empty() {
            let (moves, length) =
                plain_moves(rest).fold((0, 0), |(moves, length), plain| (moves + 1, length + plain.text.len() + 1));
            let line = if moves > 0 { &rest[..length - 1] } else { self.logical_line(rest) };
            rest = rest.get(line.len() + 1..).unwrap_or("");
            if moves > 0 {
                self.push(line, line, Role::Run(moves));
            } else {
                self.add_line(line, depth);
            }
        }
    }

    /// The first line of `rest`, and any that a set or tuple which it opens runs over.
    fn logical_line(&mut self, rest: &'t str) -> &'t str {
        let line_end = |from: usize| rest[from..].find('\n').map_or(rest.len(), |at| from + at);
        let line = &rest[..line_end(0)];
        let Some(open) = unclosed_bracket(line).filter(|_| self.searches < MOST_SEARCHES) else { return line };
        self.searches += 1;
        let Some(len) = scan::bracket_len(&rest[open..]) else { return line };
        let joined = &rest[..line_end(open + len)];
        let is_tuple =
            || statements(self.reader, joined.trim()).iter().any(|part| matches!(role(part), Role::Tuple(_)));
        let is_set = rest[open..].starts_with('{') && !self.reader.claims("{");
        if is_set || is_tuple() { joined } else { line }
    }

    fn add_line(&mut self, padded: &'t str, depth: usize) {
        let trimmed = padded.trim();
        if self.has_several && scan::is_fence(padded) {
            self.outside_fence = !self.outside_fence;
            self.section += 1;
            return;
        }
        self.section += usize::from(padded.starts_with(PAGE_BREAK));
        if trimmed.is_empty() || (self.has_several && is_decoration(trimmed)) {
            return;
        }
        for statement in statements(self.reader, trimmed) {
            self.add_statement(statement, padded, depth);
        }
    }

    fn add_statement(&mut self, text: &'t str, padded: &'t str, depth: usize) {
        if self.has_several && is_decoration(text) {
            return;
        }
        let role = role(text);
        let set = match role {
            Role::Definition { value, .. } => value,
            _ => text,
        };
        if depth < MOST_DEPTH
            && let Some(inside) = statements_in(set)
        {
            return self.add_all(inside, depth + 1);
        }
        self.push(text, padded, role);
        match role {
            Role::Tuple(inside) if depth < MOST_DEPTH => {
                for part in scan::split(inside, true, |c| c == ',' || c == ';') {
                    self.add_all(statements_in(part.trim()).unwrap_or(""), depth + 1);
                }
            }
            Role::Header(Key::Start, value) => {
                for key in header(text).into_iter().flat_map(|(keys, _)| keys).skip(1) {
                    self.push(text, padded, Role::Header(key, value));
                }
            }
            _ => {}
        }
    }
}

/// The inside of `set`, if it is a set of rules or moves. TeX's tall brace has no partner.
pub fn statements_in(set: &str) -> Option<&str> {
    let opened = set.strip_prefix('{')?;
    let Some(len) = scan::bracket_len(set) else {
        return (opened.trim().is_empty() || matches!(role(opened.trim()), Role::Rule { .. })).then_some(opened);
    };
    let inside = &set[1..len - 1];
    let is_alone = set[len..].trim_matches([' ', ',', '.', ';']).is_empty();
    let is_of_moves = inside.trim_start().starts_with(['(', '<']) && {
        let first = scan::items(inside, true).first().map_or(0, |first| first.matches(',').count());
        first >= 2
    };
    // `{a^n : n = 2k}` is a language.
    let has_equations =
        inside.split_once('=').is_some_and(|(left, _)| is_call(left.trim()) || scan::is_variable_like(left.trim()));
    (is_alone && (arrows(inside).next().is_some() || has_equations || is_of_moves)).then_some(inside)
}

/// The place of a bracket that opens a line or a value, and that the line does not close.
fn unclosed_bracket(line: &str) -> Option<usize> {
    memchr::memchr3(b'(', b'{', b'<', line.as_bytes())?;
    let mut from = 0;
    // A few values may come first, as in `V = {S}, P = {`.
    for _ in 0..8 {
        let at = from + line[from..].find(['(', '{', '<'])?;
        let before = line[..at].trim_end();
        if arrows(before).next().is_some() {
            return None;
        }
        match scan::bracket_len(&line[at..]) {
            Some(len) => from = at + len,
            None => return (before.is_empty() || before.ends_with(['=', ':'])).then_some(at),
        }
    }
    None
}

/// A ruled line, or a heading such as `Transitions:`.
fn is_decoration(line: &str) -> bool {
    const HEADINGS: [&str; 12] = [
        "transitions",
        "transition function",
        "transition table",
        "rules",
        "productions",
        "production rules",
        "grammar",
        "moves",
        "δ",
        "delta",
        "P",
        "where",
    ];
    // `G[S]:` names the grammar.
    if line.starts_with('G') && line.ends_with(':') && line.len() <= 8 && line.contains(['(', '[']) {
        return true;
    }
    let is_ruled = line.chars().all(|c| "-=_+|: ┼├┤┌┐└┘┬┴═╪".contains(c));
    let heading = line.strip_suffix([':', '=']).map(str::trim_end).or((line == "where").then_some(line));
    (is_ruled && ["--", "==", "__", ":-", "|-|", "| - |", "-|-"].iter().any(|run| line.contains(run)))
        || heading
            .is_some_and(|heading| HEADINGS.iter().any(|known| *known == heading || *known == heading.to_lowercase()))
}
