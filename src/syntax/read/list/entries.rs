//! Sorts the lines of a transition list into headers, moves, titles and mistakes.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::model::Diagnostic;
use crate::syntax::parts::moves::{self, Written};
use crate::syntax::parts::outline::{Key, Line, Role};
use crate::syntax::parts::reader::{Reader, syntax_error};
use crate::syntax::parts::{label, title};
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, Brackets};

pub const HOW: &str = "write a move as `q0 a -> q1`, and the other lines as `start: q0` and `accept: q1, q2`";

/// How many names of a bare header are sought elsewhere, and in how many lines. These bound the work on each line.
const NAMES_SOUGHT: usize = 10;
const LINES_SEARCHED: usize = 1000;

/// A name with more letters than this may be a word, as in `Moves:`.
const MOST_LETTERS_OF_STATE: usize = 2;

/// A move, or a run of plain ones.
pub enum Entry<'t> {
    Move(Written<'t>),
    Run(&'t str),
}

/// Takes `start -> q0`, `-> q0`, `initial q0`, `final q1 q2` and `* q1` for headers. In a table they could be rows.
pub fn with_bare_headers<'l, 't>(reader: &Reader<'_>, lines: &'l [Line<'t>]) -> Cow<'l, [Line<'t>]> {
    let mut with_headers = Cow::Borrowed(lines);
    for (at, line) in lines.iter().enumerate() {
        if let Some((key, states)) = as_bare_header(line)
            && lists_states(reader, lines, key, states)
        {
            with_headers.to_mut()[at].role = Role::Header(key, states);
        }
    }
    with_headers
}

/// The key and the value that `line` would have as a header.
fn as_bare_header<'t>(line: &Line<'t>) -> Option<(Key, &'t str)> {
    match line.role {
        Role::Rule { head, bodies } if head.eq_ignore_ascii_case("start") => Some((Key::Start, bodies.trim())),
        Role::StartRow => Some((Key::Start, line.text.trim_start_matches(['-', '>', ' ']))),
        Role::Other => {
            if let Some(state) = scan::without_word(line.text, &["start", "initial"]) {
                return Some((Key::Start, state));
            }
            let states = scan::without_word(line.text, &["accept", "accepting", "final", "*"])?;
            Some((Key::Accept, states))
        }
        _ => None,
    }
}

/// `start a q1` is a move, and `Final answer below` a title.
fn lists_states(reader: &Reader<'_>, lines: &[Line<'_>], key: Key, states: &str) -> bool {
    let names = scan::items(states, Brackets::Group);
    let Some(first) = names.first() else { return false };
    let is_list = names.len() == 1 || (key == Key::Accept && states.contains(',') && !label::is_label(reader, first));
    is_list && !states.contains([':', '*']) && names.iter().take(NAMES_SOUGHT).any(|name| may_be_state(lines, name))
}

/// Whether `name` is numbered, or stands on some line besides its header.
fn may_be_state(lines: &[Line<'_>], name: &str) -> bool {
    name.ends_with(char::is_numeric)
        || lines.iter().take(LINES_SEARCHED).filter(|line| line.text.contains(name)).count() > 1
}

/// The moves on the lines. Titles are skipped, and any other line is reported.
pub fn find<'t>(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'t>]) -> Vec<Entry<'t>> {
    let mut entries = Vec::new();
    let mut is_read = Vec::with_capacity(lines.len());
    // The state that a move leaves if it names none.
    let mut source = None;
    for line in lines {
        let known = entries.len();
        match line.role {
            Role::Run(_) => entries.push(Entry::Run(line.text)),
            _ => entries.extend(moves::on_line(reader, line, source).into_iter().map(Entry::Move)),
        }
        let added = &entries[known..];
        let heading = state_heading(reader, line);
        source = match added.last() {
            _ if heading.is_some() => heading,
            // In `p: a -> q, b -> r` the later moves leave the same state.
            Some(Entry::Move(step)) if line.text.contains(':') || source == Some(step.from) => Some(step.from),
            _ => None,
        };
        is_read.push(!added.is_empty() || heading.is_some() || matches!(line.role, Role::Header(..)));
    }
    report_unread(reader, text, lines, &is_read);
    entries
}

/// The `p` of a line `p:` or `State p:`, under which its moves are listed.
fn state_heading<'t>(reader: &Reader<'_>, line: &Line<'t>) -> Option<&'t str> {
    let Role::Definition { name, value: "" } = line.role else { return None };
    let state = scan::without_word(name, &["state", "from"]).unwrap_or(name);
    let letters = state.chars().filter(|c| c.is_alphabetic()).count();
    let is_word = letters > MOST_LETTERS_OF_STATE && state == name;
    if is_word || state.contains(' ') || reader.claims(state) { None } else { Some(state) }
}

fn report_unread(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>], is_read: &[bool]) {
    // A line with an arrow was meant as a move, even if it could not be read as one.
    let kept = title::strip(reader, text, lines, |at, line| {
        is_read[at] || matches!(line.role, Role::Rule { .. } | Role::StartRow)
    });
    // Without the titles the positions have changed, so a line is known by where its text starts.
    let mut unread = HashSet::new();
    for (at, line) in lines.iter().enumerate() {
        if !is_read[at] {
            unread.insert(line.text.as_ptr());
        }
    }
    for line in kept.iter() {
        if unread.contains(&line.text.as_ptr()) {
            reader.report(not_a_move(text, line));
        }
    }
}

fn not_a_move(text: &Text<'_>, line: &Line<'_>) -> Diagnostic {
    let span = text.span(line.text);
    match line.role {
        Role::Rule { .. } => syntax_error("this move has no symbol before its arrow", span)
            .help("put the symbol before the arrow, as in `q0 a -> q1`; for the empty word write `q0 ε -> q1`"),
        _ => syntax_error("this line is not a move, nor a `start:` or `accept:` line", span).help(HOW),
    }
}
