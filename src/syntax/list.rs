//! Transition lists: `start: q0`, `accept: q1`, and moves such as `q0 a -> q1`.

use super::machine::{Machine, named};
use super::outline::{self, Line, Role};
use super::plain::{PlainMove, plain_moves};
use super::reader::{Parsed, Reader, syntax_error};
use super::{Text, label, scan, stack, title};
use crate::model::{Form, StateId};

const HOW: &str = "write a move as `q0 a -> q1`, and the other lines as `start: q0` and `accept: q1, q2`";

/// Takes [folded](outline::folded) lines.
pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<Vec<Form>> {
    outline::declare_alphabet(reader, text, lines)?;
    let lines = title::strip_plain(reader, text, lines);
    let has_stack = lines.iter().any(|line| matches!(line.role, Role::Header(outline::Key::Stack, _)));
    let mut list = List { text, machine: Machine::default(), has_stack };
    list.machine.declare_states(reader, text, &lines)?;
    // States come in the order of their own moves, as the rows of a table would, so those are found first.
    let (mut sources, mut sound) = (Vec::new(), Vec::new());
    for line in lines.iter() {
        let result = list.find_sources(reader, line, &mut sources).map(|()| sound.push(line));
        reader.recover(result)?;
    }
    list.machine.automaton.moves.reserve(sources.len());
    let mut sources = sources.into_iter();
    for line in sound {
        if let Role::Run(_) = line.role {
            list.add_run(reader, plain_moves(line.text).zip(&mut sources))?;
        } else if let Role::Move { left, right } = line.role
            && let Some(from) = sources.next()
        {
            let label = state_and_label(reader, left).1;
            let result = list.add(reader, from, label, right, line.text);
            reader.recover(result)?;
        }
    }
    list.machine.apply_headers(reader, text, &lines)?;
    list.machine.finish(reader, "add a line such as `start: q0`")
}

struct List<'a> {
    text: &'a Text<'a>,
    machine: Machine,
    has_stack: bool,
}

impl List<'_> {
    /// Adds the state that each of the line's moves leaves to `sources`.
    fn find_sources(&mut self, reader: &Reader<'_>, line: &Line<'_>, sources: &mut Vec<StateId>) -> Parsed<()> {
        let text = self.text;
        match line.role {
            Role::Header(..) => Ok(()),
            Role::Run(_) => plain_moves(line.text).try_for_each(|PlainMove { from, .. }| {
                self.machine.state(reader, from, text.span(from)).map(|from| sources.push(from))
            }),
            Role::Move { left, .. } => named(state_and_label(reader, left).0, text, line.text)
                .and_then(|state| self.machine.written_state(reader, text, state))
                .map(|from| sources.push(from)),
            Role::Rule { .. } => Err(syntax_error("this move has no symbol before its arrow", text.span(line.text))
                .help("put the symbol before the arrow, as in `q0 a -> q1`; for the empty word write `q0 ε -> q1`")),
            Role::StartRow | Role::Other => {
                Err(syntax_error("this line is not a move, nor a `start:` or `accept:` line", text.span(line.text))
                    .help(HOW))
            }
        }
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
                    None => self.add(reader, from, plain.label, plain.to, plain.text),
                };
                reader.recover(result)?;
            }
        }
    }

    fn add(&mut self, reader: &mut Reader<'_>, from: StateId, label: &str, targets: &str, line: &str) -> Parsed<()> {
        let Self { text, ref mut machine, has_stack } = *self;
        let targets = targets.trim().trim_end_matches([';', ',']);
        if targets.is_empty() {
            return Err(
                syntax_error("this move leads nowhere", text.span(line)).help("name the next state after the arrow")
            );
        }
        // In `δ(p, a, Z) = (q, AZ)` the word pushed stands with the target. A `stack:` line
        // makes the parentheses optional, as `p a, Z -> q, AZ` is otherwise an NFA's move.
        let is_call = line.contains('(') && !line.starts_with(machine.automaton.name(from))
            || line.starts_with(['δ', '('])
            || line.starts_with("d(");
        if let [read, pop] = scan::split(label, false, |c| c == ',')[..]
            && stack::labels(reader, label).is_none()
            && (has_stack || (is_call && targets.contains('(')))
        {
            let bare = targets
                .split_once(',')
                .filter(|_| !targets.starts_with(['(', '{']))
                .map(|(state, push)| vec![(state.trim(), push.trim())]);
            for (name, push) in bare.map_or_else(|| stack::results(text, targets), Ok)? {
                let labels = label::with_stack(
                    reader,
                    text,
                    read,
                    &stack::Written { pop: pop.trim().to_owned(), push: push.to_owned() },
                )?;
                let to = machine.written_state(reader, text, name)?;
                machine.add_moves(reader, from, &labels, to, text.span(line))?;
            }
            return Ok(());
        }
        if scan::split(targets, true, |c| c == ',' || c == '|').iter().any(|target| scan::items(target, true).len() > 1)
        {
            return Err(syntax_error("these names have no comma between them", text.span(targets))
                .help(format!("{HOW}; a state's name has no spaces")));
        }
        let labels = label::parse(reader, text, label)?;
        for name in scan::split(targets, true, |c| c == '|')
            .into_iter()
            .flat_map(|targets| machine.names(targets))
            .collect::<Vec<_>>()
        {
            let to = machine.written_state(reader, text, name)?;
            machine.add_moves(reader, from, &labels, to, text.span(line))?;
        }
        Ok(())
    }
}

/// Parts what stands before the arrow: `q0 a`, `q0, a`, `q0 -a`, `(q0, a)` or `δ(q0, a)`.
fn state_and_label<'t>(reader: &Reader<'_>, left: &'t str) -> (&'t str, &'t str) {
    let touches_arrow = !left.ends_with(char::is_whitespace);
    let left = left.trim();
    let arguments = ["δ", "delta", "d", ""].iter().find_map(|name| {
        let call = left.strip_prefix(name)?.trim_start();
        scan::enclosed(call, '(', ')').filter(|_| !name.is_empty() || scan::items(call, true).len() == 1)
    });
    let pair = arguments.unwrap_or(left).trim();
    let mut state = scan::split(pair, true, |c| c == ',' || c.is_whitespace())[0];
    if state.len() == pair.len() {
        state = scan::split(pair, true, |c| c == '-')[0];
    }
    let mut label = pair[state.len()..].trim_start();
    if label.len() > 1
        && let Some(rest) = label.strip_prefix(',')
    {
        label = rest.trim_start();
    }
    // The label may sit on the arrow's shaft, which is not to be confused with the symbol `-`.
    let dash_is_symbol = reader.claims_char('-') || !reader.options.closed;
    if arguments.is_none()
        && (touches_arrow || !dash_is_symbol)
        && label.len() > 1
        && let Some(on_shaft) = label.strip_prefix('-')
    {
        label = match scan::enclosed(on_shaft, '-', '-').filter(|inside| !inside.is_empty()) {
            _ if !dash_is_symbol => on_shaft.trim_matches('-'),
            Some(inside) => inside,
            None => on_shaft,
        };
    } else if touches_arrow && !dash_is_symbol && label.len() > 1 {
        label = label.trim_end_matches('-');
    }
    (state, label)
}
