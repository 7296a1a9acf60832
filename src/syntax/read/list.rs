//! Transition lists: `start: q0`, `accept: q1`, and moves such as `q0 a -> q1`.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::model::{Diagnostic, Form, StateId};
use crate::syntax::parts::machine::{Machine, Place, named};
use crate::syntax::parts::moves::{self, Written};
use crate::syntax::parts::outline::{self, Key, Line, Role};
use crate::syntax::parts::plain::{PlainMove, plain_moves};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::parts::{label, remark, stack, title};
use crate::syntax::text::{Text, scan};

const HOW: &str = "write a move as `q0 a -> q1`, and the other lines as `start: q0` and `accept: q1, q2`";
const HOW_TO_START: &str = "add a line such as `start: q0`";

/// A move, or a run of plain ones.
enum Entry<'t> {
    Move(Written<'t>),
    Run(&'t str),
}

/// Takes [folded](outline::folded) lines.
pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<Form> {
    let lines = outline::of_automaton(reader, lines);
    let lines = with_bare_headers(reader, &lines);
    outline::declare_alphabet(reader, text, &lines)?;
    reader.expects_stack |=
        lines.iter().any(|line| matches!(line.role, Role::Header(Key::Stack | Key::StackAlphabet, _)));
    let entries = entries(reader, text, &lines);
    reader.expects_stack |= entries.iter().any(|entry| matches!(entry, Entry::Move(step) if shows_stack(reader, step)));

    let mut list = List { text, machine: Machine::typed() };
    list.machine.declare_states(reader, text, &lines)?;
    // States come in the order of their own moves, as the rows of a table would, so those are found first.
    let mut sources = Vec::new();
    for entry in &entries {
        list.find_sources(reader, entry, &mut sources)?;
    }
    list.machine.automaton.moves.reserve(sources.len());
    let mut sources = sources.into_iter();
    for entry in entries {
        match entry {
            Entry::Run(run) => list.add_run(reader, plain_moves(run).zip(&mut sources))?,
            Entry::Move(step) => {
                let from = sources.next().expect("each move has its source");
                let result = list.add(reader, from, &step);
                reader.recover(result)?;
            }
        }
    }
    list.machine.apply_headers(reader, text, &lines)?;
    list.machine.guess_by_names(reader, HOW_TO_START);
    list.machine.finish(reader, HOW_TO_START)
}

/// Takes `start -> q0`, `-> q0`, `initial q0`, `final q1 q2` and `* q1` for headers. In a table they could be rows.
fn with_bare_headers<'l, 't>(reader: &Reader<'_>, lines: &'l [Line<'t>]) -> Cow<'l, [Line<'t>]> {
    let mut lines = Cow::Borrowed(lines);
    for at in 0..lines.len() {
        let line = lines[at];
        let after = |words: &[&str]| scan::without_word(line.text, words);
        let (key, states) = match line.role {
            Role::Rule { head, bodies } if head.eq_ignore_ascii_case("start") => (Key::Start, bodies.trim()),
            Role::StartRow => (Key::Start, line.text.trim_start_matches(['-', '>', ' '])),
            Role::Other if let Some(state) = after(&["start", "initial"]) => (Key::Start, state),
            Role::Other if let Some(states) = after(&["accept", "accepting", "final", "*"]) => (Key::Accept, states),
            _ => continue,
        };
        // `start a q1` is a move, and `Final answer below` a title.
        let names = scan::items(states, true);
        let is_list =
            names.len() == 1 || (key == Key::Accept && states.contains(',') && !label::is_label(reader, names[0]));
        let is_state = |name: &&str| {
            name.ends_with(char::is_numeric)
                || lines.iter().take(1000).filter(|other| other.text.contains(*name)).count() > 1
        };
        if is_list && !states.contains([':', '*']) && names.iter().take(10).any(is_state) {
            lines.to_mut()[at].role = Role::Header(key, states);
        }
    }
    lines
}

/// The moves on the lines. Titles are skipped, and any other line is reported.
fn entries<'t>(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'t>]) -> Vec<Entry<'t>> {
    let mut entries = Vec::new();
    let mut is_read = Vec::with_capacity(lines.len());
    let mut source = None;
    for line in lines {
        let before = entries.len();
        let heading = state_heading(reader, line);
        match line.role {
            Role::Run(_) => entries.push(Entry::Run(line.text)),
            _ => entries.extend(moves::on_line(reader, line, source).into_iter().map(Entry::Move)),
        }
        // In `p: a -> q, b -> r` the later moves leave the same state.
        source = match (heading, &entries[before..]) {
            (Some(state), _) => Some(state),
            (None, [.., Entry::Move(step)]) if line.text.contains(':') || source == Some(step.from) => Some(step.from),
            _ => None,
        };
        is_read.push(entries.len() > before || heading.is_some() || matches!(line.role, Role::Header(..)));
    }
    let has_arrow = |line: &Line<'_>| matches!(line.role, Role::Rule { .. } | Role::StartRow);
    let kept = title::strip(reader, text, lines, |at, line| is_read[at] || has_arrow(line));
    let unread = lines.iter().zip(&is_read).filter(|(_, is_read)| !**is_read).map(|(line, _)| line.text.as_ptr());
    let unread: HashSet<*const u8> = unread.collect();
    for line in kept.iter().filter(|line| unread.contains(&line.text.as_ptr())) {
        reader.report(not_a_move(text, line));
    }
    entries
}

/// The `p` of a line `p:` or `State p:`, under which its moves are listed.
fn state_heading<'t>(reader: &Reader<'_>, line: &Line<'t>) -> Option<&'t str> {
    let Role::Definition { name, value: "" } = line.role else { return None };
    let state = scan::without_word(name, &["state", "from"]).unwrap_or(name);
    let is_word = state.chars().filter(|c| c.is_alphabetic()).count() > 2 && state == name;
    (!state.contains(' ') && !is_word && !reader.claims(state)).then_some(state)
}

fn not_a_move(text: &Text<'_>, line: &Line<'_>) -> Diagnostic {
    let span = text.span(line.text);
    match line.role {
        Role::Rule { .. } => syntax_error("this move has no symbol before its arrow", span)
            .help("put the symbol before the arrow, as in `q0 a -> q1`; for the empty word write `q0 ε -> q1`"),
        _ => syntax_error("this line is not a move, nor a `start:` or `accept:` line", span).help(HOW),
    }
}

/// Whether a move can only be a PDA's.
fn shows_stack(reader: &Reader<'_>, step: &Written<'_>) -> bool {
    let [_, pop] = scan::split(step.label, false, |c| c == ',')[..] else {
        return stack::is_evident(reader, step.label);
    };
    let pops_foreign = reader.options.closed && !label::is_label(reader, pop.trim()) && step.targets.contains(',');
    step.is_call && (step.targets.contains('(') || pops_foreign)
}

struct List<'a> {
    text: &'a Text<'a>,
    machine: Machine,
}

impl List<'_> {
    /// Adds the state that each of the entry's moves leaves to `sources`.
    fn find_sources(&mut self, reader: &mut Reader<'_>, entry: &Entry<'_>, sources: &mut Vec<StateId>) -> Parsed<()> {
        let Self { text, ref mut machine } = *self;
        match entry {
            Entry::Run(run) => {
                for PlainMove { from, .. } in plain_moves(run) {
                    sources.push(machine.state(reader, from, text.span(from))?);
                }
            }
            Entry::Move(step) => {
                sources.push(machine.written_state(reader, text, named(step.from, text, step.line)?, Place::Source)?)
            }
        }
        Ok(())
    }

    fn add_run<'t>(
        &mut self,
        reader: &mut Reader<'_>,
        mut run: impl Iterator<Item = (PlainMove<'t>, StateId)>,
    ) -> Parsed<()> {
        loop {
            // Targets are looked up many at a time, so that in a large file their cache misses overlap.
            let batch: Vec<_> = run.by_ref().take(128).collect();
            let targets: Vec<Option<StateId>> = batch.iter().map(|(plain, _)| self.machine.find(plain.to)).collect();
            if batch.is_empty() {
                return Ok(());
            }
            for ((plain, from), to) in batch.into_iter().zip(targets) {
                let result = match reader.alphabet().find(plain.label).filter(|_| plain.label.len() == 1).zip(to) {
                    Some((symbol, to)) => self.machine.add_move(reader, from, symbol, to, self.text.span(plain.text)),
                    None => {
                        let PlainMove { text: line, from: name, label, to: targets } = plain;
                        self.add(
                            reader,
                            from,
                            &Written { from: name, label, targets, stack: None, is_call: false, line },
                        )
                    }
                };
                reader.recover(result)?;
            }
        }
    }

    fn add(&mut self, reader: &mut Reader<'_>, from: StateId, step: &Written<'_>) -> Parsed<()> {
        let Self { text, ref mut machine } = *self;
        let span = text.span(step.line);
        let targets = remark::without_number(reader, step.targets.trim()).trim_end_matches([';', ',']);
        let targets = remark::without(reader, text, targets, |word| machine.find(word).is_some());
        if targets.is_empty() {
            return Err(syntax_error("this move leads nowhere", span).help("name the next state after the arrow"));
        }
        let with_stack = match (step.stack, read_and_pop(reader, text, step.label, targets)) {
            (Some((pop, push)), _) => Some((step.label, pop, vec![(targets, push)])),
            (None, Some((read, pop))) => Some((read, pop, stack::results(text, targets)?)),
            (None, None) => None,
        };
        if let Some((read, pop, results)) = with_stack {
            for (name, push) in results {
                let change = stack::Written { pop: pop.to_owned(), push: push.to_owned(), span };
                let labels = label::with_stack(reader, text, read, &change)?;
                let to = machine.written_state(reader, text, name, Place::Target)?;
                machine.add_moves(reader, from, &labels, to, span)?;
            }
            return Ok(());
        }
        let lacks_comma =
            |part: &&str| scan::items(part, true).len() > 1 && !part.contains(" or ") && !part.contains(" and ");
        if scan::split(targets, true, |c| c == ',' || c == '|').iter().any(lacks_comma) {
            return Err(syntax_error("these names have no comma between them", text.span(targets))
                .help(format!("{HOW}; a state's name has no spaces")));
        }
        let labels = label::parse(reader, text, step.label)?;
        let lists = scan::split(targets, true, |c| c == '|');
        let names: Vec<&str> = lists.into_iter().flat_map(|list| machine.names(list)).collect();
        for name in names {
            let to = machine.written_state(reader, text, name, Place::Target)?;
            machine.add_moves(reader, from, &labels, to, span)?;
        }
        Ok(())
    }
}

/// The `a` and `Z` of `δ(p, a, Z) = (q, AZ)`, where the word pushed stands with the target.
///
/// Unless a stack is expected, `p a, b -> q, r` is an NFA's move.
fn read_and_pop<'t>(reader: &Reader<'_>, text: &Text<'_>, label: &'t str, targets: &str) -> Option<(&'t str, &'t str)> {
    let has_push = targets.contains([',', ' ']) || matches!(targets, "∅" | "{}");
    if !reader.expects_stack || !has_push || stack::labels(reader, text, label).is_some() {
        return None;
    }
    let label = scan::wrapped(label, &['(']).filter(|_| reader.rules_out('(')).unwrap_or(label);
    let fields = scan::split(label, false, |c| c == ',');
    match fields[..] {
        [read, pop] => Some((read, pop.trim())),
        [both] => both.split_once(char::is_whitespace).map(|(read, pop)| (read, pop.trim())),
        _ => None,
    }
}
