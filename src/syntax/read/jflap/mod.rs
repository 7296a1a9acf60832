//! JFLAP's files: the classic XML of versions 4 to 7, and the unrelated XML of version 8.
//!
//! JFLAP takes every character of a label literally. Unless told to do the same, Nerode takes
//! what the student plainly meant, and warns that JFLAP itself would not.

mod automaton;
mod drawing;
mod field;
mod grammar;
mod label;
mod pushdown;
mod regex;
mod saved;
mod states;
mod xml;

#[cfg(test)]
pub use saved::tests::{as_jflap_saves, is_taken_rightly};

use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Form};
use crate::syntax::parts::outline;
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::{Text, decode};
use drawing::{Drawing, Machine};
use xml::Element;

/// Only XML starts so.
const DECLARATIONS: [&str; 4] = ["<?xml", "<!--", "<!DOCTYPE", "<!doctype"];
/// XML may start so, but so may the name of a grammar's variable.
const ROOT_TAGS: [&str; 3] = ["<structure", "<svg", "<html"];
/// How many bytes of the first line are searched for a rule's arrow.
const RULE_HEAD: usize = 200;
/// The types of what version 8 puts round an object to save its layout.
const WRAPPERS: [&str; 2] = ["editor_panel", "transition_graph"];

/// The XML in a file, without any fence around it, if it is XML. `<S> -> a` is not.
pub fn find(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let xml = match text.strip_prefix("```") {
        Some(fenced) => fenced.split_once('\n')?.1.trim().trim_end_matches('`'),
        None => text,
    };
    if DECLARATIONS.iter().any(|start| xml.starts_with(start)) {
        return Some(xml);
    }
    if ROOT_TAGS.iter().any(|start| xml.starts_with(start)) && !starts_with_rule(xml) {
        return Some(xml);
    }
    None
}

fn starts_with_rule(text: &str) -> bool {
    let head = &text[..text.floor_char_boundary(RULE_HEAD)];
    let first_line = head.split('\n').next().unwrap_or(head);
    outline::arrows(first_line).next().is_some()
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Form> {
    reader.is_verbatim = reader.options.literal;
    if let Some(drawing) = saved::drawing(text) {
        return automaton::classic(reader, &drawing);
    }
    let document = xml::parse(text)?;
    let root = Element::root(&document, text);
    // Version 8 gives the type in an attribute, and earlier versions in an element.
    if root.attribute("type").is_none()
        && let Some(kind) = root.descendants().find(|element| element.name() == "type")
    {
        return classic(reader, root, kind);
    }
    version_8(reader, root)
}

fn classic(reader: &mut Reader<'_>, root: Element<'_>, kind: Element<'_>) -> Parsed<Form> {
    match kind.text().trim() {
        "fa" => automaton::classic(reader, &Drawing::classic(root, Machine::Finite)),
        "pda" => automaton::classic(reader, &Drawing::classic(root, Machine::Pushdown)),
        "grammar" => grammar::classic(reader, root).map(Form::Grammar),
        "re" => regex::parse(reader, root.field("expression"), kind),
        other => Err(unsupported(other).at(kind.span())),
    }
}

fn version_8(reader: &mut Reader<'_>, root: Element<'_>) -> Parsed<Form> {
    let structure = unwrapped(root);
    if structure.name() != "structure" {
        return Err(not_jflap(root));
    }
    let Some(kind) = structure.attribute("type") else { return Err(not_jflap(root)) };
    match kind {
        "fsa" => automaton::version_8(reader, root, structure, Machine::Finite),
        "pda" => automaton::version_8(reader, root, structure, Machine::Pushdown),
        "grammar" => grammar::version_8(reader, structure).map(Form::Grammar),
        "regex" => {
            field::declare_symbols(reader, structure, "input_alph")?;
            regex::parse(reader, structure.part_field("exp", "exp"), structure)
        }
        other => Err(unsupported(other).at(structure.span())),
    }
}

fn unwrapped(mut element: Element<'_>) -> Element<'_> {
    while let Some(kind) = element.attribute("type")
        && WRAPPERS.contains(&kind)
        && let Some(inner) = element.children("structure").next()
    {
        element = inner;
    }
    element
}

fn not_jflap(root: Element<'_>) -> Diagnostic {
    if root.name() == "svg" {
        return decode::not_text("a picture");
    }
    let message = "this is XML, but it holds no JFLAP automaton, grammar or regular expression";
    Diagnostic::error(Code::Unsupported, message).at(root.span()).help("hand in the .jff file that JFLAP saves")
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
