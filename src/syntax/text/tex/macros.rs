//! Macros that a file defines for itself, with `\newcommand`, `\def` or `\let`.

use std::collections::HashMap;

use super::{argument, command_name, group, option};
use crate::model::{Diagnostic, Limit, Limits};
use crate::syntax::text::Text;

/// How deep macros may use macros. One that goes deeper stays, and is refused as unknown.
const MOST_ROUNDS: usize = 8;

#[derive(Default)]
struct Macro {
    arguments: usize,
    /// If set, the first argument is optional and stands in square brackets.
    default: Option<String>,
    body: String,
}

/// `text` without its definitions, and with each use of one written out.
pub fn expand(limits: &Limits, text: &Text<'_>) -> Result<Text<'static>, Diagnostic> {
    let mut macros: HashMap<String, Macro> = HashMap::new();
    let mut expanded = text.rewrite(|_, rest| {
        if rest.starts_with("\\\\") {
            return Some((2, None));
        }
        let (name, defined, after) = definition(rest)?;
        macros.extend(name.map(|name| (name.to_owned(), defined)));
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

/// The definition that `text` starts with, and what follows it. It has no name if it cannot be followed.
fn definition(text: &str) -> Option<(Option<&str>, Macro, &str)> {
    let (command, rest) = command_name(text)?;
    let is_latex = matches!(command, "newcommand" | "renewcommand" | "providecommand" | "DeclareMathOperator");
    if !is_latex && !matches!(command, "def" | "let") {
        return None;
    }
    let (defined, rest) = argument(rest.trim_start_matches('*'))?;
    let name = command_name(defined.trim()).map(|(name, _)| name);
    if command == "def" {
        let (parameters, rest) = rest.split_at(rest.bytes().take(40).position(|byte| byte == b'{')?);
        let (body, len) = group(rest)?;
        let is_delimited = parameters.contains(|c: char| c != '#' && !c.is_ascii_digit() && !c.is_whitespace());
        let defined = Macro { arguments: parameters.matches('#').count(), default: None, body: body.to_owned() };
        return Some((if is_delimited { None } else { name }, defined, &rest[len..]));
    }
    let (arguments, rest) = option(rest.trim_start_matches([' ', '=']));
    let (default, rest) = option(rest);
    let (body, rest) = argument(rest)?;
    let arguments = arguments.map_or(Ok(0), |count| count.trim().parse::<usize>()).ok()?.min(9);
    Some((name, Macro { arguments, default: default.map(str::to_owned), body: body.to_owned() }, rest))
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
    let (mut copied, mut at) = (0, 0);
    while let Some(offset) = all[at..].find('\\') {
        let start = at + offset;
        let Some((used, arguments, after)) = call(&all[start..], macros) else {
            at = start + if all[start..].starts_with("\\\\") { 2 } else { 1 };
            continue;
        };
        at = all.len() - after.len();
        expanded.copy(text, &all[copied..start]);
        write_out(&mut expanded, limits, text, &all[start..at], used, &arguments)?;
        copied = at;
    }
    if copied == 0 {
        return Ok(None);
    }
    expanded.copy(text, &all[copied..]);
    Ok(Some(expanded))
}

/// The use of a macro that `text` starts with, its arguments and what follows them. An optional
/// argument that is left out is `None`.
fn call<'t, 'm>(
    text: &'t str,
    macros: &'m HashMap<String, Macro>,
) -> Option<(&'m Macro, Vec<Option<&'t str>>, &'t str)> {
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
    Some((used, arguments, rest.strip_prefix("{}").unwrap_or(rest)))
}

/// Appends the macro's body. Arguments keep their own places, and the rest points at the call.
fn write_out(
    expanded: &mut Text<'static>,
    limits: &Limits,
    text: &Text<'_>,
    call: &str,
    used: &Macro,
    arguments: &[Option<&str>],
) -> Result<(), Diagnostic> {
    let span = text.span(call);
    for (index, piece) in used.body.split('#').enumerate() {
        let number = piece.chars().next().and_then(|c| c.to_digit(10));
        let given = number.and_then(|number| arguments.get((number as usize).checked_sub(1)?));
        let mut rest = piece;
        match given {
            _ if index == 0 => {}
            Some(given) => {
                end_command(expanded);
                match given {
                    Some(given) => expanded.copy(text, given),
                    None => expanded.push(used.default.as_deref().unwrap_or(""), span),
                }
                end_command(expanded);
                rest = &piece[1..];
            }
            None => expanded.push("#", span),
        }
        expanded.push(rest, span);
        limits
            .check(Limit::FileBytes, expanded.as_str().len() as u64, "this text, with its macros written out,")
            .map_err(|error| error.at(span))?;
    }
    end_command(expanded);
    Ok(())
}

/// Keeps a command at the end of `text` from running into the letters that come next.
fn end_command(text: &mut Text<'static>) {
    let all = text.as_str();
    let letters = all.bytes().rev().take(40).take_while(u8::is_ascii_alphabetic).count();
    if letters > 0 && all[..all.len() - letters].ends_with('\\') {
        let end = text.span_at(all.len() - 1..all.len());
        text.push(" ", end);
    }
}
