//! JFLAP's files: the classic XML of versions 4 to 7, and the unrelated XML of version 8.
//!
//! JFLAP takes every character of a label literally. Unless told to do the same, Nerode takes
//! what the student plainly meant, and warns that JFLAP itself would not.

mod automaton;
mod drawing;
mod field;
mod grammar;
mod pushdown;
mod regex;
mod saved;
mod xml;

#[cfg(test)]
pub use saved::tests::{as_jflap_saves, is_taken_rightly};

use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Form};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::Text;
use drawing::Drawing;
use xml::Element;

/// The XML in a file, without any fence around it, if it is XML. `<S> -> a` is not.
pub fn find(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let xml = match text.strip_prefix("```") {
        Some(fenced) => fenced.split_once('\n')?.1.trim().trim_end_matches('`'),
        None => text,
    };
    let first_line = || xml[..xml.floor_char_boundary(200)].split('\n').next().unwrap_or(xml);
    let is_rule = || crate::syntax::parts::outline::arrows(first_line()).next().is_some();
    let is_declared = ["<?xml", "<!--", "<!DOCTYPE", "<!doctype"].iter().any(|start| xml.starts_with(start));
    (is_declared || (["<structure", "<svg", "<html"].iter().any(|start| xml.starts_with(start)) && !is_rule()))
        .then_some(xml)
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Form> {
    reader.is_verbatim = reader.options.literal;
    if let Some(drawing) = saved::drawing(text) {
        return automaton::classic(reader, &drawing);
    }
    let document = xml::parse(text)?;
    let root = Element::root(&document, text);
    if let Some(kind) =
        root.descendants().find(|element| element.name() == "type").filter(|_| root.attribute("type").is_none())
    {
        return match kind.text().trim() {
            "fa" => automaton::classic(reader, &Drawing::classic(root, false)),
            "pda" => automaton::classic(reader, &Drawing::classic(root, true)),
            "grammar" => grammar::classic(reader, root).map(Form::Grammar),
            "re" => regex::parse(reader, root.field("expression").unwrap_or(kind)),
            other => Err(unsupported(other).at(kind.span())),
        };
    }
    const WRAPPERS: [&str; 2] = ["editor_panel", "transition_graph"];
    let mut part = root;
    while part.attribute("type").is_some_and(|kind| WRAPPERS.contains(&kind))
        && let Some(inner) = part.children("structure").next()
    {
        part = inner;
    }
    match part.attribute("type").filter(|_| part.name() == "structure") {
        Some("fsa" | "pda") => automaton::version_8(reader, root, part),
        Some("grammar") => grammar::version_8(reader, part).map(Form::Grammar),
        Some("regex") => {
            field::declare_symbols(reader, part.part("input_alph"))?;
            regex::parse(reader, part.part("exp").and_then(|exp| exp.field("exp")).unwrap_or(part))
        }
        Some(other) => Err(unsupported(other).at(part.span())),
        None if root.name() == "svg" => Err(crate::syntax::text::decode::not_text("a picture")),
        None => Err(Diagnostic::error(
            Code::Unsupported,
            "this is XML, but it holds no JFLAP automaton, grammar or regular expression",
        )
        .at(root.span())
        .help("hand in the .jff file that JFLAP saves")),
    }
}

fn unsupported(kind: &str) -> Diagnostic {
    let what = match kind {
        "turing" | "turingbb" | "block_tm" => "a Turing machine".to_owned(),
        "mealy" | "mealy_machine" => "a Mealy machine, a transducer".to_owned(),
        "moore" | "moore_machine" => "a Moore machine, a transducer".to_owned(),
        "lsystem" => "an L-system".to_owned(),
        _ if kind.ends_with("pumping lemma") => "a pumping-lemma game".to_owned(),
        _ => format!("something of the type {}", code(kind)),
    };
    Diagnostic::error(Code::Unsupported, format!("this JFLAP file holds {what}, which Nerode does not grade"))
        .help("in JFLAP, choose Finite Automaton, Pushdown Automaton, Grammar or Regular Expression")
}
