//! Automata drawn with TikZ's automata library: `\node[state]` and `edge`.
//!
//! No TeX is run. Macros that the file defines are written out; a picture that is built by loops or
//! by other macros is refused rather than guessed at.
//!
//! `path` cuts one statement into pieces, `picture` gathers the nodes and edges that they draw, and
//! `automaton` makes states and moves of those.

mod automaton;
mod path;
mod picture;

use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Form, Limit};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::{Text, characters, tex};
use picture::Picture;

const BEGIN: &str = "\\begin{tikzpicture}";
const END: &str = "\\end{tikzpicture}";

/// All of `text` if it has a picture, since the macros and styles around a picture bear on it.
pub fn find(text: &str) -> Option<&str> {
    // Most answers have no backslash, and are spared the other searches.
    if !text.contains('\\') {
        return None;
    }
    let has_picture = text.contains(BEGIN) || (text.contains("\\node") && text.contains("state"));
    if has_picture { Some(text) } else { None }
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Form> {
    reader.is_tex = true;
    let text = characters::punctuation(text, |c| reader.claims_char(c));
    let text = tex::expand(reader.options.limits, &tex::without_comments(&text, |_| false))?;
    check_is_one_plain_picture(&text)?;

    let mut picture = Picture::default();
    picture.gather_styles(text.as_str());
    add_statements(reader, &text, &mut picture, body(text.as_str()))?;
    automaton::of(reader, &text, picture)
}

fn check_is_one_plain_picture(text: &Text<'_>) -> Parsed<()> {
    if let Some(foreach) = text.as_str().matches("\\foreach").next() {
        return Err(Diagnostic::error(Code::Unsupported, "Nerode does not run TeX loops")
            .at(text.span(foreach))
            .help("write out each node and edge"));
    }
    if let Some(second) = text.as_str().matches(BEGIN).nth(1) {
        return Err(Diagnostic::error(Code::NotAnAnswer, "this file has a second picture")
            .at(text.span(second))
            .help("hand in one automaton in each file"));
    }
    Ok(())
}

/// The picture's statements, which may have been handed in without the environment around them.
fn body(all: &str) -> &str {
    let start = match all.find(BEGIN) {
        Some(at) => at + BEGIN.len(),
        None => all.find("\\node").unwrap_or(0),
    };
    let body = &all[start..];
    &body[..body.find(END).unwrap_or(body.len())]
}

fn add_statements<'t>(reader: &Reader<'_>, text: &Text<'_>, picture: &mut Picture<'t>, body: &'t str) -> Parsed<()> {
    // Commands within the picture's own options draw nothing.
    let mut rest = without_arguments(body, &['[']);
    while let Some(at) = rest.find('\\') {
        let Some((command, after)) = tex::command_name(&rest[at..]) else {
            // The backslash escapes one character, which may be another backslash.
            rest = &rest[rest.ceil_char_boundary(at + 2)..];
            continue;
        };
        let span = text.span(&rest[at..=at + command.len()]);
        rest = match command {
            "node" | "path" | "draw" | "coordinate" => picture.add_statement(text, command, after)?,
            "fill" | "filldraw" | "clip" | "useasboundingbox" => after_semicolon(after),
            "begin" | "end" | "tikzset" | "tikzstyle" | "definecolor" => without_arguments(after, &['[', '{']),
            _ if tex::is_layout(command) => after,
            _ => {
                let name = code(&format!("\\{command}"));
                return Err(syntax_error(format!("{name} is not defined in this file, and may draw moves"), span)
                    .help("add its `\\newcommand`, or write out what it draws"));
            }
        };
        reader.limit(Limit::Rules, picture.edges.len(), "this picture", span)?;
    }
    Ok(())
}

fn after_semicolon(rest: &str) -> &str {
    match rest.split_once(';') {
        Some((_, after)) => after,
        None => "",
    }
}

/// What follows any arguments in the brackets that `opens` lists.
fn without_arguments<'t>(mut rest: &'t str, opens: &[char]) -> &'t str {
    loop {
        // `\tikzstyle{name}+=[…]` has signs between its arguments.
        let next = rest.trim_start_matches([' ', '=', '+']);
        let close = if next.starts_with('[') { ']' } else { '}' };
        let argument = opens.iter().find_map(|&open| tex::balanced(next, open, close));
        let Some((_, len)) = argument else { return rest };
        rest = &next[len..];
    }
}
