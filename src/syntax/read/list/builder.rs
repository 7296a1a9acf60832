//! Adds the moves of a transition list to a machine.

use super::entries::{Entry, HOW};
use crate::model::{Span, StateId};
use crate::syntax::parts::machine::{Machine, Place, named};
use crate::syntax::parts::moves::Written;
use crate::syntax::parts::plain::{PlainMove, plain_moves};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::parts::{label, remark, stack};
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, Brackets};

/// Targets are looked up this many at a time, so that in a large file their cache misses overlap.
const BATCH: usize = 128;

pub fn add_entries(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    machine: &mut Machine,
    entries: &[Entry<'_>],
) -> Parsed<()> {
    let mut builder = Builder { text, machine };
    // States come in the order of their own moves, as the rows of a table would, so those are found first.
    let sources = builder.sources(reader, entries)?;
    builder.machine.automaton.moves.reserve(sources.len());

    let mut sources = sources.into_iter();
    for entry in entries {
        match entry {
            Entry::Run(run) => builder.add_run(reader, plain_moves(run).zip(&mut sources))?,
            Entry::Move(step) => {
                let from = sources.next().expect("each move has its source");
                let result = builder.add(reader, from, step);
                reader.recover(result)?;
            }
        }
    }
    Ok(())
}

struct Builder<'b> {
    text: &'b Text<'b>,
    machine: &'b mut Machine,
}

/// A PDA's moves that read and pop the same.
struct StackMoves<'t> {
    read: &'t str,
    pop: &'t str,
    /// Each target, with the word that is pushed on the way to it.
    results: Vec<(&'t str, &'t str)>,
}

impl Builder<'_> {
    /// The state that each move leaves.
    fn sources(&mut self, reader: &mut Reader<'_>, entries: &[Entry<'_>]) -> Parsed<Vec<StateId>> {
        let mut sources = Vec::new();
        for entry in entries {
            match entry {
                Entry::Run(run) => {
                    for PlainMove { from, .. } in plain_moves(run) {
                        sources.push(self.machine.state(reader, from, self.text.span(from))?);
                    }
                }
                Entry::Move(step) => {
                    let name = named(step.from, self.text, step.line)?;
                    sources.push(self.machine.written_state(reader, self.text, name, Place::Source)?);
                }
            }
        }
        Ok(sources)
    }

    fn add_run<'t>(
        &mut self,
        reader: &mut Reader<'_>,
        mut run: impl Iterator<Item = (PlainMove<'t>, StateId)>,
    ) -> Parsed<()> {
        loop {
            let batch: Vec<_> = run.by_ref().take(BATCH).collect();
            if batch.is_empty() {
                return Ok(());
            }
            let targets: Vec<Option<StateId>> = batch.iter().map(|(plain, _)| self.machine.find(plain.to)).collect();
            for ((plain, from), to) in batch.into_iter().zip(targets) {
                // One known symbol to a known state can mean nothing else. Any other move takes the long way.
                let result = if plain.label.len() == 1
                    && let Some(symbol) = reader.alphabet().find(plain.label)
                    && let Some(to) = to
                {
                    self.machine.add_move(reader, from, symbol, to, self.text.span(plain.text))
                } else {
                    self.add(reader, from, &as_written(plain))
                };
                reader.recover(result)?;
            }
        }
    }

    fn add(&mut self, reader: &mut Reader<'_>, from: StateId, step: &Written<'_>) -> Parsed<()> {
        let text = self.text;
        let span = text.span(step.line);
        let targets = remark::without_number(reader, step.targets.trim()).trim_end_matches([';', ',']);
        let targets = remark::without(reader, text, targets, |word| self.machine.find(word).is_some());
        if targets.is_empty() {
            return Err(syntax_error("this move leads nowhere", span).help("name the next state after the arrow"));
        }
        if let Some(moves) = stack_moves(reader, text, step, targets)? {
            return self.add_stack_moves(reader, from, moves, span);
        }

        if scan::split(targets, Brackets::Group, |c| c == ',' || c == '|').into_iter().any(lacks_comma) {
            return Err(syntax_error("these names have no comma between them", text.span(targets))
                .help(format!("{HOW}; a state's name has no spaces")));
        }
        let labels = label::parse(reader, text, step.label)?;
        // How a list splits depends on the states that are known, so all are split before any is added.
        let mut names = Vec::new();
        for list in scan::split(targets, Brackets::Group, |c| c == '|') {
            names.extend(self.machine.names(list));
        }
        for name in names {
            let to = self.machine.written_state(reader, text, name, Place::Target)?;
            self.machine.add_moves(reader, from, &labels, to, span)?;
        }
        Ok(())
    }

    fn add_stack_moves(
        &mut self,
        reader: &mut Reader<'_>,
        from: StateId,
        moves: StackMoves<'_>,
        span: Span,
    ) -> Parsed<()> {
        for (target, push) in moves.results {
            let change = stack::Written { pop: moves.pop.to_owned(), push: push.to_owned(), span };
            let labels = label::with_stack(reader, self.text, moves.read, &change)?;
            let to = self.machine.written_state(reader, self.text, target, Place::Target)?;
            self.machine.add_moves(reader, from, &labels, to, span)?;
        }
        Ok(())
    }
}

fn as_written(plain: PlainMove<'_>) -> Written<'_> {
    Written::new(plain.from, plain.label, plain.to, plain.text)
}

fn lacks_comma(names: &str) -> bool {
    scan::items(names, Brackets::Group).len() > 1 && !names.contains(" or ") && !names.contains(" and ")
}

/// The moves of `step`, if it uses the stack and does not say all of that in its label.
fn stack_moves<'t>(
    reader: &Reader<'_>,
    text: &Text<'_>,
    step: &Written<'t>,
    targets: &'t str,
) -> Parsed<Option<StackMoves<'t>>> {
    if let Some((pop, push)) = step.stack {
        return Ok(Some(StackMoves { read: step.label, pop, results: vec![(targets, push)] }));
    }
    let Some((read, pop)) = read_and_pop(reader, text, step.label, targets) else { return Ok(None) };
    Ok(Some(StackMoves { read, pop, results: stack::results(text, targets)? }))
}

/// The `a` and `Z` of `δ(p, a, Z) = (q, AZ)`, where the word pushed stands with the target.
///
/// Unless a stack is expected, `p a, b -> q, r` is an NFA's move.
fn read_and_pop<'t>(
    reader: &Reader<'_>,
    text: &Text<'_>,
    mut label: &'t str,
    targets: &str,
) -> Option<(&'t str, &'t str)> {
    let has_push = targets.contains([',', ' ']) || matches!(targets, "∅" | "{}");
    if !reader.expects_stack || !has_push || stack::labels(reader, text, label).is_some() {
        return None;
    }
    if let Some(inside) = scan::wrapped(label, &['('])
        && reader.rules_out('(')
    {
        label = inside;
    }
    let (read, pop) = match scan::split(label, Brackets::Plain, |c| c == ',')[..] {
        [read, pop] => (read, pop),
        [both] => both.split_once(char::is_whitespace)?,
        _ => return None,
    };
    Some((read, pop.trim()))
}
