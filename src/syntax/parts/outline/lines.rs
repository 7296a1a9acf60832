//! Finds the statements of a text, line by line. A tuple or a set may run over several lines.

use super::header::header;
use super::line::{Key, Line, Role};
use super::role::role;
use super::signs::{has_arrow, is_call};
use super::statements::statements;
use super::tuple;
use crate::syntax::parts::plain::plain_moves;
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, Brackets, PAGE_BREAK};

/// The most brackets whose partners are sought on later lines, since each search may read the whole text.
const MOST_SEARCHES: usize = 20;
/// A set of rules may stand in a tuple, but nothing stands in that.
const MOST_DEPTH: usize = 2;
/// How many of a line's brackets are looked at. A few values may come first, as in `V = {S}, P = {`.
const MOST_BRACKETS: usize = 8;
/// The most bytes in a heading such as `G[S]:`.
const LONGEST_GRAMMAR_NAME: usize = 8;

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

/// The lines that say something, with each run of plain moves as one.
pub fn folded<'t>(reader: &Reader<'_>, text: &'t Text<'_>) -> Vec<Line<'t>> {
    let all = text.as_str();
    let has_several_lines = all.trim().contains('\n');
    let may_have_fence = has_several_lines && memchr::memchr2(b'`', b'~', all.as_bytes()).is_some();
    let mut finder = Finder {
        reader,
        has_several_lines,
        outside_fence: may_have_fence && all.lines().any(scan::is_fence),
        section: 0,
        searches: 0,
        lines: Vec::new(),
    };
    finder.add_all(all, 0);
    finder.lines
}

/// The same lines, with one for each move of a run.
pub fn unfolded<'t>(lines: &[Line<'t>]) -> Vec<Line<'t>> {
    let mut unfolded = Vec::with_capacity(lines.len());
    for line in lines {
        let Role::Run(_) = line.role else {
            unfolded.push(*line);
            continue;
        };
        for text in line.text.lines() {
            unfolded.push(Line { text, padded: text, role: role(text), ..*line });
        }
    }
    unfolded
}

struct Finder<'f, 't> {
    reader: &'f Reader<'f>,
    /// A text's only line is its answer, so it is never taken for decoration.
    has_several_lines: bool,
    outside_fence: bool,
    section: usize,
    /// How many of the [`MOST_SEARCHES`] have been made.
    searches: usize,
    lines: Vec<Line<'t>>,
}

impl<'t> Finder<'_, 't> {
    fn push(&mut self, text: &'t str, padded: &'t str, role: Role<'t>) {
        self.lines.push(Line { text, padded, role, outside_fence: self.outside_fence, section: self.section });
    }

    /// `depth` is the number of sets and tuples that `rest` stands in.
    fn add_all(&mut self, mut rest: &'t str, depth: usize) {
        while !rest.is_empty() {
            let taken = if let Some((run, moves)) = run_at_start(rest) {
                self.push(run, run, Role::Run(moves));
                run
            } else {
                let line = self.logical_line(rest);
                self.add_line(line, depth);
                line
            };
            rest = rest.get(taken.len() + 1..).unwrap_or("");
        }
    }

    /// The first line of `rest`, and any that a set or tuple which it opens runs over.
    fn logical_line(&mut self, rest: &'t str) -> &'t str {
        let line = through_line_at(rest, 0);
        if self.searches >= MOST_SEARCHES {
            return line;
        }
        let Some(open) = unclosed_bracket(line) else { return line };
        self.searches += 1;
        let Some(len) = scan::bracket_len(&rest[open..]) else { return line };
        let joined = through_line_at(rest, open + len);
        let is_set = rest[open..].starts_with('{') && !self.reader.claims("{");
        if is_set || self.has_tuple(joined) { joined } else { line }
    }

    fn has_tuple(&self, text: &str) -> bool {
        statements(self.reader, text.trim()).iter().any(|statement| role(statement).is_tuple())
    }

    fn add_line(&mut self, padded: &'t str, depth: usize) {
        if self.has_several_lines && scan::is_fence(padded) {
            self.outside_fence = !self.outside_fence;
            self.section += 1;
            return;
        }
        if padded.starts_with(PAGE_BREAK) {
            self.section += 1;
        }
        let trimmed = padded.trim();
        if trimmed.is_empty() || (self.has_several_lines && is_decoration(trimmed)) {
            return;
        }
        for statement in statements(self.reader, trimmed) {
            self.add_statement(statement, padded, depth);
        }
    }

    fn add_statement(&mut self, text: &'t str, padded: &'t str, depth: usize) {
        if self.has_several_lines && is_decoration(text) {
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
            self.add_all(inside, depth + 1);
            return;
        }
        self.push(text, padded, role);
        match role {
            Role::Tuple(inside) if depth < MOST_DEPTH => self.add_sets_of_tuple(inside, depth + 1),
            Role::Header(Key::Start, _) => self.add_further_keys(text, padded),
            _ => {}
        }
    }

    fn add_sets_of_tuple(&mut self, inside: &'t str, depth: usize) {
        for part in tuple::parts(inside) {
            if let Some(statements) = statements_in(part) {
                self.add_all(statements, depth);
            }
        }
    }

    /// A role has one key, so `q0 is the start and final state` makes a second line.
    fn add_further_keys(&mut self, text: &'t str, padded: &'t str) {
        let Some(header) = header(text) else { return };
        for &key in &header.keys[1..] {
            self.push(text, padded, Role::Header(key, header.value));
        }
    }
}

/// The plain moves that `text` starts with, without the last one's line break, and how many they are.
fn run_at_start(text: &str) -> Option<(&str, usize)> {
    let mut moves = 0;
    let mut len_with_breaks = 0;
    for plain in plain_moves(text) {
        moves += 1;
        len_with_breaks += plain.text.len() + 1;
    }
    if moves == 0 { None } else { Some((&text[..len_with_breaks - 1], moves)) }
}

/// `text` up to the end of the line that the place `at` is in.
fn through_line_at(text: &str, at: usize) -> &str {
    match text[at..].find('\n') {
        Some(len) => &text[..at + len],
        None => text,
    }
}

/// The inside of `set`, if it is a set of rules or moves.
pub fn statements_in(set: &str) -> Option<&str> {
    let opened = set.strip_prefix('{')?;
    let Some(len) = scan::bracket_len(set) else {
        // TeX's tall brace has no partner.
        let is_tall_brace = opened.trim().is_empty() || role(opened.trim()).is_rule();
        return if is_tall_brace { Some(opened) } else { None };
    };
    let is_alone = set[len..].trim_matches([' ', ',', '.', ';']).is_empty();
    if !is_alone {
        return None;
    }
    let inside = &set[1..len - 1];
    if has_arrow(inside) || starts_with_equation(inside) || starts_with_triple(inside) { Some(inside) } else { None }
}

/// `δ(p, a) = q` or `S = aS`, but not the `a^n : n = 2k` of a language.
fn starts_with_equation(text: &str) -> bool {
    let Some((left, _)) = text.split_once('=') else { return false };
    is_call(left.trim()) || scan::is_variable_like(left.trim())
}

/// `(p, a, q)`, or a longer move in brackets.
fn starts_with_triple(text: &str) -> bool {
    text.trim_start().starts_with(['(', '<'])
        && scan::items(text, Brackets::Group).first().is_some_and(|first| first.matches(',').count() >= 2)
}

/// The place of a bracket that opens a line or a value, and that the line does not close.
fn unclosed_bracket(line: &str) -> Option<usize> {
    // The quick search spares most lines the slow ones.
    memchr::memchr3(b'(', b'{', b'<', line.as_bytes())?;
    let mut from = 0;
    for _ in 0..MOST_BRACKETS {
        let at = from + line[from..].find(['(', '{', '<'])?;
        let before = line[..at].trim_end();
        // In the body of a rule, a bracket may be a terminal.
        if has_arrow(before) {
            return None;
        }
        match scan::bracket_len(&line[at..]) {
            Some(len) => from = at + len,
            None if before.is_empty() || before.ends_with(['=', ':']) => return Some(at),
            None => return None,
        }
    }
    None
}

fn is_decoration(line: &str) -> bool {
    is_name_of_grammar(line) || is_ruled(line) || is_heading(line)
}

/// `G[S]:` or `G(S):`.
fn is_name_of_grammar(line: &str) -> bool {
    line.starts_with('G') && line.ends_with(':') && line.len() <= LONGEST_GRAMMAR_NAME && line.contains(['(', '['])
}

/// `-----`, or the `|---|:-:|` under a table's header.
fn is_ruled(line: &str) -> bool {
    line.chars().all(|c| "-=_+|: ┼├┤┌┐└┘┬┴═╪".contains(c))
        && ["--", "==", "__", ":-", "|-|", "| - |", "-|-"].iter().any(|run| line.contains(run))
}

/// `Transitions:`, `P =` or `where`, with nothing after it.
fn is_heading(line: &str) -> bool {
    let Some(heading) = line.strip_suffix([':', '=']) else { return line == "where" };
    let heading = heading.trim_end();
    HEADINGS.contains(&heading) || HEADINGS.contains(&heading.to_lowercase().as_str())
}
