//! The value of a key that holds a language: a string in another notation, or an automaton as a table.

use super::detect;
use crate::model::{Form, StateId, Word};
use crate::syntax::parts::label::{self, Label};
use crate::syntax::parts::machine::Machine;
use crate::syntax::parts::outline::Key;
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::parts::stack;
use crate::syntax::read::{description, typed};
use crate::syntax::text::Text;
use crate::syntax::text::toml_tree::{Data, Table, Value};

const AUTOMATON_KEYS: [&str; 6] = ["start", "accept", "states", "transitions", "stack", "accept_by"];

/// Reads a text in whatever notation it shows. It is handed in, because TOML is itself one of those.
pub type Recognise = fn(&mut Reader<'_>, &Text<'_>) -> Parsed<Form>;

pub fn parse(reader: &mut Reader<'_>, value: &Value, recognise: Recognise) -> Parsed<Form> {
    reader.expects_stack |= value.key == "pda";
    match value.key.as_str() {
        "automaton" | "pda" => match &value.data {
            Data::Table(table) => tabled_automaton(reader, table),
            _ => quoted_automaton(reader, value, recognise),
        },
        "grammar" => typed::parse_as_grammar(reader, value.text()?),
        "regex" => typed::parse_as_regex(reader, value.text()?),
        _ => description::parse(reader, value.text()?).map(Form::Description),
    }
}

fn quoted_automaton(reader: &mut Reader<'_>, value: &Value, recognise: Recognise) -> Parsed<Form> {
    const WANTED: &str = "a table, or a transition list or table in quotes";
    let text = value.text()?;
    // Refusing TOML within TOML keeps the recursion one level deep.
    if detect::find(text.as_str()).is_some() {
        return Err(value.must_be(WANTED));
    }
    let form = recognise(reader, text)?;
    if form.control().is_none() {
        return Err(value.must_be(WANTED));
    }
    Ok(form)
}

fn tabled_automaton(reader: &mut Reader<'_>, table: &Table) -> Parsed<Form> {
    for error in table.unknown_keys(&AUTOMATON_KEYS, "an automaton") {
        reader.report(error);
    }
    let rows: &[Value] = match table.get("transitions") {
        Some(transitions) => &transitions.table()?.0,
        None => &[],
    };
    let mut machine = Machine::default();
    machine.says_accept = true;
    if let Some(bottom) = table.get("stack") {
        machine.declared.start = Some((bottom.name()?, bottom.span));
    }
    if let Some(accept_by) = table.get("accept_by") {
        machine.declared.acceptance = Some(stack::acceptance(accept_by.string()?, accept_by.span)?);
    }

    // States are numbered as they are first met, so those that are listed or have rows come before any target.
    for state in items(table, "states") {
        machine.state(reader, &state.name()?, state.span)?;
    }
    let mut sources = Vec::new();
    for row in rows {
        sources.push(machine.state(reader, &row.key_name(), row.key_span)?);
    }
    for (row, from) in rows.iter().zip(sources) {
        add_row(reader, &mut machine, from, row)?;
    }

    for (key, name) in [(Key::Start, "start"), (Key::Accept, "accept")] {
        for state in items(table, name) {
            machine.mark(reader, key, |machine, reader| machine.state(reader, &state.name()?, state.span))?;
        }
    }
    machine.finish(reader, "add `start = \"q0\"` under the automaton's heading")
}

fn items<'t>(table: &'t Table, key: &str) -> &'t [Value] {
    match table.get(key) {
        Some(value) => value.items(),
        None => &[],
    }
}

fn add_row(reader: &mut Reader<'_>, machine: &mut Machine, from: StateId, row: &Value) -> Parsed<()> {
    const HOW: &str = "write a state's moves as `q0 = { a = \"q1\", b = [\"q0\", \"q1\"] }`";
    let cells = row.table().map_err(|error| error.help(HOW))?;
    for cell in &cells.0 {
        let labels = labels(reader, cell)?;
        for target in cell.items() {
            let to = machine.state(reader, &target.name()?, target.span)?;
            machine.add_moves(reader, from, &labels, to, target.span)?;
        }
    }
    Ok(())
}

/// What the moves of a cell read. The key `""` is the empty word.
fn labels(reader: &mut Reader<'_>, cell: &Value) -> Parsed<Vec<Label>> {
    if cell.key.is_empty() {
        return Ok(vec![Word::new().into()]);
    }
    let label = Text::opaque(&cell.key_name(), cell.key_span);
    label::parse(reader, &label, label.as_str())
}
