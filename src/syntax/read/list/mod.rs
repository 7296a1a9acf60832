//! Transition lists: `start: q0`, `accept: q1`, and moves such as `q0 a -> q1`.
//!
//! `entries` finds the headers and moves among the lines, and `builder` adds the moves to a machine.

mod builder;
mod entries;

use crate::model::Form;
use crate::syntax::parts::machine::Machine;
use crate::syntax::parts::moves::Written;
use crate::syntax::parts::outline::{self, Key, Line, Role};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::parts::{label, stack};
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, Brackets};
use entries::Entry;

const HOW_TO_START: &str = "add a line such as `start: q0`";

/// Takes [folded](outline::folded) lines.
pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<Form> {
    let lines = outline::of_automaton(reader, lines);
    let lines = entries::with_bare_headers(reader, &lines);
    outline::declare_alphabet(reader, text, &lines)?;

    // One sign of a stack anywhere decides how every move is read.
    reader.expects_stack |= lines.iter().any(declares_stack);
    let entries = entries::find(reader, text, &lines);
    reader.expects_stack |= entries.iter().any(|entry| matches!(entry, Entry::Move(step) if shows_stack(reader, step)));

    let mut machine = Machine::typed();
    machine.declare_states(reader, text, &lines)?;
    builder::add_entries(reader, text, &mut machine, &entries)?;
    machine.apply_headers(reader, text, &lines)?;
    machine.guess_by_names(reader, HOW_TO_START);
    machine.finish(reader, HOW_TO_START)
}

fn declares_stack(line: &Line<'_>) -> bool {
    matches!(line.role, Role::Header(Key::Stack | Key::StackAlphabet, _))
}

/// Whether a move can only be a PDA's.
fn shows_stack(reader: &Reader<'_>, step: &Written<'_>) -> bool {
    let [_, pop] = scan::split(step.label, Brackets::Plain, |c| c == ',')[..] else {
        return stack::is_evident(reader, step.label);
    };
    // An NFA's label may list two symbols too, so it takes `δ(p, a, Z)` with a word pushed to tell.
    let pops_foreign = reader.options.closed && !label::is_label(reader, pop.trim()) && step.targets.contains(',');
    step.is_call && (step.targets.contains('(') || pops_foreign)
}
