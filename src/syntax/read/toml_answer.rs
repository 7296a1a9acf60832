//! Languages in TOML: the keys `grammar`, `regex`, `language` and `automaton`.

use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Form, Source, Word};
use crate::syntax::parts::label::{self, Label};
use crate::syntax::parts::machine::Machine;
use crate::syntax::parts::outline::Key;
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::parts::{reading, stack, title};
use crate::syntax::text::toml_tree::{self, Data, Value};
use crate::syntax::text::{Text, scan};
use crate::syntax::{Notation, Options, Read};

/// The keys that each hold a language.
pub const KEYS: [&str; 5] = ["grammar", "regex", "language", "automaton", "pda"];

/// Whether `line` is a key with a quoted, listed or tabled value, or a table's heading.
fn key_of(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(|c: char| c.is_whitespace() || !c.is_ascii());
    let heading = line.strip_prefix('[').map(|rest| rest.trim_start_matches(['[', ' ']));
    let (key, rest) = scan::take_while(heading.unwrap_or(line), |c| c.is_ascii_alphanumeric() || c == '_');
    let rest = rest.trim_start();
    let assigned =
        rest.strip_prefix('=').is_some_and(|value| value.trim_start().starts_with(['"', '\'', '[', '{', '“', '‘']));
    (assigned || rest.starts_with('.') && rest.contains(['=', ']']) || (heading.is_some() && rest.starts_with(']')))
        .then_some(key)
}

/// The TOML in a file, without any title or fence around it, if it is a TOML answer.
pub fn find(text: &str) -> Option<&str> {
    let holds_language =
        |key: &str| KEYS.contains(&key) || matches!(key, "reference" | "given" | "file" | "transitions");
    text.lines().take(200).filter_map(key_of).find(|key| holds_language(key))?;
    let first = text.lines().find(|line| key_of(line).is_some())?;
    let toml = &text[scan::offset(text, first)..];
    Some(toml.split("\n```").next().unwrap_or(toml))
}

/// Whether a file is an exercise, as opposed to an answer.
pub fn is_exercise(text: &str) -> bool {
    text.lines().filter_map(key_of).any(|key| matches!(key, "reference" | "given" | "sealed"))
}

/// Reads one of [`KEYS`] from a file that has already been parsed.
pub fn read_value(value: &Value, source: &Source, options: Options<'_>) -> Read {
    reading::gather(source, options, |reader| language(reader, value))
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, toml: &str) -> Parsed<Form> {
    let (all, range) = (text.as_str(), text.range(toml));
    for line in all[..range.start].lines().chain(all[range.end..].lines()).map(str::trim) {
        if line.contains('=') && !line.starts_with('#') && !line.starts_with("==")
            || line.contains("->") && !line.starts_with('#')
        {
            return Err(crate::syntax::parts::reader::syntax_error(
                "this line is outside the TOML, but looks like part of the answer",
                text.span(line),
            )
            .help("write `key = \"value\"`, or start the line with `#` to make it a comment"));
        } else if !line.is_empty() && !line.starts_with(['#', '`']) {
            title::skip(reader, text, line);
        }
    }
    let table = toml_tree::parse(&text.part(toml))?;
    let refuse = |value: &Value, message: &str, help: &str| {
        Err(Diagnostic::error(Code::NotAnAnswer, message).at(value.key_span).help(help))
    };
    if let Some(value) = table.get("reference").or(table.get("given")) {
        return refuse(
            value,
            "this is an exercise, not an answer",
            "an answer has `grammar`, `regex` or `[automaton]` at the top level",
        );
    }
    if let Some(value) = table.get("file") {
        return refuse(value, "an answer cannot name another file", "hand in that file itself");
    }
    if let Some(value) = table.get("language").filter(|_| reader.options.is_answer) {
        return refuse(value, "an answer cannot be a description", "give an automaton, a grammar or a regex");
    }
    for error in table.unknown_keys(&["grammar", "regex", "automaton", "pda", "language", "alphabet"], "this answer") {
        reader.report(if table.get("transitions").is_some() {
            error.help("an automaton's keys go under `[automaton]` and `[automaton.transitions]`")
        } else {
            error
        });
    }
    if let Some(alphabet) = table.get("alphabet") {
        reader.declare(&alphabet.items().iter().map(Value::name).collect::<Parsed<Vec<_>>>()?, alphabet.span)?;
    }
    match table.0.iter().filter(|value| KEYS.contains(&value.key.as_str())).collect::<Vec<_>>()[..] {
        [only] => language(reader, only),
        [first, second, ..] => Err(Diagnostic::error(
            Code::NotAnAnswer,
            format!("this file has both {} and {}", code(&first.key), code(&second.key)),
        )
        .at(second.key_span)
        .label(first.key_span, "the first answer")
        .help("keep the one that is your answer")),
        [] => Err(Diagnostic::error(Code::MissingKey, "this file has no `grammar`, `regex` or `[automaton]`")),
    }
}

fn language(reader: &mut Reader<'_>, value: &Value) -> Parsed<Form> {
    reader.expects_stack |= value.key == "pda";
    let notation = match (value.key.as_str(), &value.data) {
        ("automaton" | "pda", Data::Table(_)) => return automaton(reader, value),
        ("automaton" | "pda", _) => {
            let text = value.text()?;
            let refusal = || value.must_be("a table, or a transition list or table in quotes");
            if find(text.as_str()).is_some() {
                return Err(refusal());
            }
            let form = crate::syntax::recognise(reader, text)?;
            return if form.control().is_some() { Ok(form) } else { Err(refusal()) };
        }
        ("grammar", _) => Notation::Grammar,
        ("regex", _) => Notation::Regex,
        _ => Notation::Description,
    };
    crate::syntax::parse(reader, notation, value.text()?)
}

fn automaton(reader: &mut Reader<'_>, value: &Value) -> Parsed<Form> {
    let table = value.table()?;
    for error in table.unknown_keys(&["start", "accept", "states", "transitions", "stack", "accept_by"], "an automaton")
    {
        reader.report(error);
    }
    let items = |key: &str| table.get(key).map_or(&[][..], Value::items);
    let rows = table.get("transitions").map(Value::table).transpose()?.map_or(&[][..], |rows| &rows.0);
    let mut machine = Machine::default();
    machine.declared.start = table.get("stack").map(|value| value.name().map(|name| (name, value.span))).transpose()?;
    machine.says_accept = true;
    machine.declared.acceptance =
        table.get("accept_by").map(|value| stack::acceptance(value.string()?, value.span)).transpose()?;
    for state in items("states") {
        machine.state(reader, &state.name()?, state.span)?;
    }
    let sources =
        rows.iter().map(|row| machine.state(reader, &row.key_name(), row.key_span)).collect::<Parsed<Vec<_>>>()?;
    for (row, from) in rows.iter().zip(sources) {
        let cells = row
            .table()
            .map_err(|error| error.help("write a state's moves as `q0 = { a = \"q1\", b = [\"q0\", \"q1\"] }`"))?;
        for cell in &cells.0 {
            let label = Text::opaque(&cell.key_name(), cell.key_span);
            let labels: Vec<Label> = if cell.key.is_empty() {
                vec![Word::new().into()]
            } else {
                label::parse(reader, &label, label.as_str())?
            };
            for target in cell.items() {
                let to = machine.state(reader, &target.name()?, target.span)?;
                machine.add_moves(reader, from, &labels, to, target.span)?;
            }
        }
    }
    for (key, name) in [(Key::Start, "start"), (Key::Accept, "accept")] {
        for state in items(name) {
            machine.mark(reader, key, |machine, reader| machine.state(reader, &state.name()?, state.span))?;
        }
    }
    machine.finish(reader, "add `start = \"q0\"` under the automaton's heading")
}
