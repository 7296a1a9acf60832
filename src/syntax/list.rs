//! Transition lists: `start: q0`, `accept: q1`, and moves such as `q0 a -> q1`.

use super::machine::{Machine, named};
use super::outline::{self, Line, Role};
use super::reader::{Parsed, Reader, syntax_error};
use super::{Text, label, scan, stack, title};
use crate::model::Form;

const HOW: &str = "write a move as `q0 a -> q1`, and the other lines as `start: q0` and `accept: q1, q2`";

pub fn parse<'t>(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'t>]) -> Parsed<Form> {
    outline::declare_alphabet(reader, text, lines)?;
    let lines = title::strip_plain(reader, text, lines);
    let mut machine = Machine::default();
    machine.declare_states(reader, text, &lines)?;
    // States come in the order of their own moves, as the rows of a table would.
    let mut moves = Vec::with_capacity(lines.len());
    let parts = |reader: &Reader<'_>, line: &Line<'t>, left: &'t str| {
        outline::plain_move(line.text).map_or_else(|| state_and_label(reader, left), |[state, label, _]| (state, label))
    };
    for line in lines.iter() {
        let result = match line.role {
            Role::Header(..) => Ok(()),
            Role::Move { left, .. } => named(parts(reader, line, left).0, text, line.text)
                .and_then(|state| machine.written_state(reader, text, state))
                .map(|from| moves.push((from, line))),
            Role::Rule { .. } => Err(syntax_error("this move has no symbol before its arrow", text.span(line.text))
                .help("put the symbol before the arrow, as in `q0 a -> q1`; for the empty word write `q0 ε -> q1`")),
            Role::StartRow | Role::Other => {
                Err(syntax_error("this line is not a move, nor a `start:` or `accept:` line", text.span(line.text))
                    .help(HOW))
            }
        };
        reader.recover(result)?;
    }
    let has_stack = lines.iter().any(|line| matches!(line.role, Role::Header(outline::Key::Stack, _)));
    for (from, line) in moves {
        let Role::Move { left, right: targets } = line.role else { continue };
        let (label, line) = (parts(reader, line, left).1, line.text);
        let mut add = || {
            if let Some([_, _, target]) = outline::plain_move(line)
                && let Some(symbol) = reader.claimed(label).filter(|_| !has_stack)
            {
                let to = machine.state(reader, target, text.span(target))?;
                return machine.add_move(reader, from, symbol, to, text.span(line));
            }
            let targets = targets.trim().trim_end_matches([';', ',']);
            if targets.is_empty() {
                return Err(syntax_error("this move leads nowhere", text.span(line))
                    .help("name the next state after the arrow"));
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
            if scan::split(targets, true, |c| c == ',' || c == '|')
                .iter()
                .any(|target| scan::items(target, true).len() > 1)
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
        };
        let result = add();
        reader.recover(result)?;
    }
    machine.apply_headers(reader, text, &lines)?;
    machine.finish(reader, "add a line such as `start: q0`")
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
