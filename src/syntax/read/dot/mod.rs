//! Automata in Graphviz's DOT language, read as Graphviz would draw them.
//!
//! `lex` cuts the text into tokens, `graph` gathers the nodes and edges, and `automaton` makes states
//! and moves of them.

mod automaton;
mod graph;
mod lex;

use crate::model::Form;
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::{Text, characters, scan, tex};

/// How far down a file the graph's first line is sought.
const LINES_SEARCHED: usize = 100;

/// The graph in a file, from its first word on, if the file is DOT.
pub fn find(text: &str) -> Option<&str> {
    for line in text.lines().take(LINES_SEARCHED).map(str::trim_start) {
        let from_line = &text[scan::offset(text, line)..];
        if let Some(body) = body_of_tex_command(from_line) {
            return Some(body);
        }
        if opens_graph(line, from_line) {
            return Some(from_line);
        }
    }
    None
}

/// TeX's graphviz package has `\digraph[options]{name}{ body }`.
fn body_of_tex_command(text: &str) -> Option<&str> {
    let mut rest = text.strip_prefix("\\digraph")?;
    if let Some((_, options_len)) = tex::balanced(rest, '[', ']') {
        rest = &rest[options_len..];
    }
    let rest = rest.trim_start();
    let (_, name_len) = tex::group(rest)?;
    Some(&rest[name_len..])
}

/// Whether `line` begins `digraph name {`. The brace may be further on in `from_line`, which starts with it.
fn opens_graph(line: &str, from_line: &str) -> bool {
    let Some(after_keyword) = after_keyword(line) else { return false };
    let Some((name, _)) = from_line[line.len() - after_keyword.len()..].split_once('{') else { return false };
    let is_longer_word = name.starts_with(char::is_alphanumeric);
    let is_one_name = name.contains('"') || name.split_whitespace().count() <= 1;
    // In `graph -> {a}` the word is a state or a variable.
    !is_longer_word && is_one_name && !name.contains("->")
}

fn after_keyword(line: &str) -> Option<&str> {
    let line = line.strip_prefix("strict ").unwrap_or(line);
    for keyword in ["digraph", "graph"] {
        if let Some((word, rest)) = line.split_at_checked(keyword.len())
            && word.eq_ignore_ascii_case(keyword)
        {
            return Some(rest);
        }
    }
    None
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Form> {
    // Typographic marks are straightened only if need be, since within a string they are content.
    let tokens = match lex::tokens(text) {
        Ok(tokens) => tokens,
        Err(_) => lex::tokens(&characters::punctuation(text, |c| reader.claims_char(c)))?,
    };
    let graph = graph::parse(reader, tokens)?;
    automaton::of(reader, graph)
}
