//! Macros that a file defines for itself, with `\newcommand`, `\def` or `\let`.

use std::collections::HashMap;

use super::tokens::{argument, command_name, group, option};
use crate::model::{Diagnostic, Limit, Limits};
use crate::syntax::text::Text;

const DEFINERS: [&str; 6] = ["def", "let", "newcommand", "renewcommand", "providecommand", "DeclareMathOperator"];

/// How deep macros may use macros. One that goes deeper stays, and is refused as unknown.
const MOST_ROUNDS: usize = 8;
/// TeX's own limit, since a parameter is one digit.
const MOST_ARGUMENTS: usize = 9;
/// The most bytes that are searched for the body of a `\def`, and for the start of a command's name.
const LONGEST_PARAMETERS: usize = 40;
const LONGEST_COMMAND: usize = 40;

struct Macro {
    arguments: usize,
    /// If set, the first argument is optional and stands in square brackets.
    default: Option<String>,
    body: String,
}

struct Definition<'t> {
    /// `None` if its uses cannot be followed.
    name: Option<&'t str>,
    meaning: Macro,
    /// The text that follows it.
    after: &'t str,
}

/// One use of a macro.
struct Call<'t, 'm> {
    used: &'m Macro,
    /// An optional argument that is left out is `None`.
    arguments: Vec<Option<&'t str>>,
    /// All of it, from the backslash on.
    written: &'t str,
}

/// `text` without its definitions, and with each use of one written out.
pub fn expand(limits: &Limits, text: &Text<'_>) -> Result<Text<'static>, Diagnostic> {
    let mut macros: HashMap<String, Macro> = HashMap::new();
    let mut expanded = text.rewrite(|_, rest| {
        // The second backslash of a line break starts no command.
        if rest.starts_with("\\\\") {
            return Some((2, None));
        }
        let Definition { name, meaning, after } = definition(rest)?;
        if let Some(name) = name {
            macros.insert(name.to_owned(), meaning);
        }
        Some((rest.len() - after.len(), Some(String::new())))
    });
    for _ in 0..MOST_ROUNDS {
        match expand_once(limits, &expanded, &macros)? {
            Some(further) => expanded = further,
            None => break,
        }
    }
    Ok(expanded)
}

/// The definition that `text` starts with.
fn definition(text: &str) -> Option<Definition<'_>> {
    let (command, rest) = command_name(text)?;
    if !DEFINERS.contains(&command) {
        return None;
    }
    let (defined, rest) = argument(rest.trim_start_matches('*'))?;
    let name = command_name(defined.trim()).map(|(name, _)| name);
    if command == "def" { with_parameters(name, rest) } else { with_options(name, rest) }
}

/// What follows the name in `\def\name#1#2{body}`.
fn with_parameters<'t>(name: Option<&'t str>, text: &'t str) -> Option<Definition<'t>> {
    let body_start = text.bytes().take(LONGEST_PARAMETERS).position(|byte| byte == b'{')?;
    let (parameters, rest) = text.split_at(body_start);
    let (body, len) = group(rest)?;
    // As in `\def\pair(#1,#2)`, whose uses only TeX itself could match.
    let is_delimited = parameters.contains(|c: char| c != '#' && !c.is_ascii_digit() && !c.is_whitespace());
    let name = if is_delimited { None } else { name };
    let meaning = Macro { arguments: parameters.matches('#').count(), default: None, body: body.to_owned() };
    Some(Definition { name, meaning, after: &rest[len..] })
}

/// What follows the name in `\newcommand{\name}[2][default]{body}`, or in `\let\name=\other`.
fn with_options<'t>(name: Option<&'t str>, text: &'t str) -> Option<Definition<'t>> {
    let (count, rest) = option(text.trim_start_matches([' ', '=']));
    let (default, rest) = option(rest);
    let (body, after) = argument(rest)?;
    let count: usize = count.unwrap_or("0").trim().parse().ok()?;
    let meaning =
        Macro { arguments: count.min(MOST_ARGUMENTS), default: default.map(str::to_owned), body: body.to_owned() };
    Some(Definition { name, meaning, after })
}

/// `None` if no macro is used.
fn expand_once(
    limits: &Limits,
    text: &Text<'_>,
    macros: &HashMap<String, Macro>,
) -> Result<Option<Text<'static>>, Diagnostic> {
    if macros.is_empty() {
        return Ok(None);
    }
    let all = text.as_str();
    let mut expanded = Text::default();
    let mut copied = 0;
    let mut at = 0;
    while let Some(offset) = all[at..].find('\\') {
        let start = at + offset;
        let Some(call) = call(&all[start..], macros) else {
            at = start + if all[start..].starts_with("\\\\") { 2 } else { 1 };
            continue;
        };
        expanded.copy(text, &all[copied..start]);
        write_out(&mut expanded, limits, text, &call)?;
        at = start + call.written.len();
        copied = at;
    }
    if copied == 0 {
        return Ok(None);
    }
    expanded.copy(text, &all[copied..]);
    Ok(Some(expanded))
}

/// The use of a macro that `text` starts with.
fn call<'t, 'm>(text: &'t str, macros: &'m HashMap<String, Macro>) -> Option<Call<'t, 'm>> {
    let (name, mut rest) = command_name(text)?;
    let used = macros.get(name)?;
    let mut arguments = Vec::new();
    if used.default.is_some() {
        let (given, after) = option(rest);
        arguments.push(given);
        rest = after;
    }
    while arguments.len() < used.arguments {
        let (given, after) = argument(rest)?;
        arguments.push(Some(given));
        rest = after;
    }
    let after = rest.strip_prefix("{}").unwrap_or(rest);
    Some(Call { used, arguments, written: &text[..text.len() - after.len()] })
}

/// Appends the macro's body. Arguments keep their own places, and the rest points at the call.
fn write_out(
    expanded: &mut Text<'static>,
    limits: &Limits,
    text: &Text<'_>,
    call: &Call<'_, '_>,
) -> Result<(), Diagnostic> {
    let span = text.span(call.written);
    for (index, piece) in call.used.body.split('#').enumerate() {
        if index == 0 {
            expanded.push(piece, span);
        } else if let Some(position) = parameter(piece)
            && let Some(given) = call.arguments.get(position)
        {
            end_command(expanded);
            match given {
                Some(given) => expanded.copy(text, given),
                None => expanded.push(call.used.default.as_deref().unwrap_or(""), span),
            }
            end_command(expanded);
            expanded.push(&piece[1..], span);
        } else {
            expanded.push("#", span);
            expanded.push(piece, span);
        }
        // After every piece, since one call can repeat a long argument many times.
        let size = expanded.as_str().len() as u64;
        let checked = limits.check(Limit::FileBytes, size, "this text, with its macros written out,");
        checked.map_err(|error| error.at(span))?;
    }
    end_command(expanded);
    Ok(())
}

/// The position among the arguments that the digit after a `#` names.
fn parameter(after_hash: &str) -> Option<usize> {
    match after_hash.as_bytes() {
        [digit @ b'1'..=b'9', ..] => Some(usize::from(digit - b'1')),
        _ => None,
    }
}

/// Keeps a command at the end of `text` from running into the letters that come next.
fn end_command(text: &mut Text<'static>) {
    let all = text.as_str();
    let letters = all.bytes().rev().take(LONGEST_COMMAND).take_while(u8::is_ascii_alphabetic).count();
    if letters > 0 && all[..all.len() - letters].ends_with('\\') {
        let end = text.span_at(all.len() - 1..all.len());
        text.push(" ", end);
    }
}
