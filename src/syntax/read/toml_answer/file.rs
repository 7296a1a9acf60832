//! The top level of an answer in TOML: an optional alphabet, and exactly one language.

use super::detect::LANGUAGE_KEYS;
use super::language::{self, Recognise};
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Form};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::parts::title;
use crate::syntax::text::Text;
use crate::syntax::text::toml_tree::{self, Table, Value};

const KNOWN_KEYS: [&str; 6] = ["grammar", "regex", "automaton", "pda", "language", "alphabet"];

/// `toml` is the slice of `text` that [`find`](super::find) gave.
pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, toml: &str, recognise: Recognise) -> Parsed<Form> {
    skip_surroundings(reader, text, toml)?;
    let table = toml_tree::parse(&text.part(toml))?;
    check_is_answer(reader, &table)?;
    for mut error in table.unknown_keys(&KNOWN_KEYS, "this answer") {
        if table.get("transitions").is_some() {
            error = error.help("an automaton's keys go under `[automaton]` and `[automaton.transitions]`");
        }
        reader.report(error);
    }
    if let Some(alphabet) = table.get("alphabet") {
        let names: Vec<String> = alphabet.items().iter().map(Value::name).collect::<Parsed<_>>()?;
        reader.declare(&names, alphabet.span)?;
    }
    language::parse(reader, only_language(&table)?, recognise)
}

/// Takes the lines before and after the TOML for titles, unless one may be part of the answer.
fn skip_surroundings(reader: &mut Reader<'_>, text: &Text<'_>, toml: &str) -> Parsed<()> {
    let range = text.range(toml);
    let before = &text.as_str()[..range.start];
    let after = &text.as_str()[range.end..];
    for line in before.lines().chain(after.lines()).map(str::trim) {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        // A row of `=` underlines a title.
        let is_assignment = line.contains('=') && !line.starts_with("==");
        if is_assignment || line.contains("->") {
            let message = "this line is outside the TOML, but looks like part of the answer";
            return Err(syntax_error(message, text.span(line))
                .help("write `key = \"value\"`, or start the line with `#` to make it a comment"));
        }
        if !line.starts_with('`') {
            title::skip(reader, text, line);
        }
    }
    Ok(())
}

/// Refuses the keys that only an instructor may use.
fn check_is_answer(reader: &Reader<'_>, table: &Table) -> Parsed<()> {
    if let Some(value) = table.get("reference").or(table.get("given")) {
        return Err(not_an_answer(value, "this is an exercise, not an answer")
            .help("an answer has `grammar`, `regex` or `[automaton]` at the top level"));
    }
    if let Some(value) = table.get("file") {
        return Err(not_an_answer(value, "an answer cannot name another file").help("hand in that file itself"));
    }
    if reader.options.is_answer
        && let Some(value) = table.get("language")
    {
        return Err(
            not_an_answer(value, "an answer cannot be a description").help("give an automaton, a grammar or a regex")
        );
    }
    Ok(())
}

fn only_language(table: &Table) -> Parsed<&Value> {
    let mut languages = table.0.iter().filter(|value| LANGUAGE_KEYS.contains(&value.key.as_str()));
    let Some(first) = languages.next() else {
        return Err(Diagnostic::error(Code::MissingKey, "this file has no `grammar`, `regex` or `[automaton]`"));
    };
    if let Some(second) = languages.next() {
        let message = format!("this file has both {} and {}", code(&first.key), code(&second.key));
        return Err(not_an_answer(second, &message)
            .label(first.key_span, "the first answer")
            .help("keep the one that is your answer"));
    }
    Ok(first)
}

fn not_an_answer(value: &Value, message: &str) -> Diagnostic {
    Diagnostic::error(Code::NotAnAnswer, message).at(value.key_span)
}
