//! A grammar's start variable: the one that it names, or else the one that its rules suggest.

use super::Variables;
use crate::context_free::useful;
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Grammar, Variable};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::{Text, scan};

const START: Question = Question {
    code: Code::SeveralStarts,
    help: "put the start variable's rules first, or add a line such as `start: S`",
    others_are_rare: true,
};

/// The variable that a `start:` line names as `written`. A grammar with no `rules` is how one writes ∅.
pub fn declared(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    variables: &mut Variables,
    written: &str,
    rules: &[(Variable, &str)],
) -> Parsed<Variable> {
    let name = scan::enclosed(written, '{', '}').unwrap_or(written).trim();
    let span = text.span(name);
    let is_list = name.contains([',', ' ']) && !name.starts_with(['<', '[']);
    if name.is_empty() || is_list {
        return Err(syntax_error("a grammar has exactly one start variable", span).help("write it as `start: S`"));
    }
    if variables.defined.find(name).is_none() {
        if let Some(bracketed) = variables.defined.find(&format!("<{name}>")) {
            return Ok(Variable(bracketed.0));
        }
        if !rules.is_empty() {
            let message = format!("the start variable {} has no rules, so it derives nothing", code(name));
            let help = phrase::suggestion(name, variables.names_to_compare());
            reader.guess(Diagnostic::warning(Code::UndefinedVariable, message).at(span).help(help));
        }
    }
    variables.define(reader, name, span)
}

/// The first head starts. Some people write `S` last, after the variables that it is built from.
pub fn choose(reader: &mut Reader<'_>, grammar: &Grammar) -> Variable {
    let first = grammar.start;
    let Some(rule) = grammar.rules.iter().find(|rule| matches!(grammar.name(rule.head), "S" | "<S>")) else {
        return first;
    };
    let usual = rule.head;
    if usual == first || grammar.name(first).starts_with('S') {
        return first;
    }
    let is_first_used = grammar.is_in_a_body(first);
    let reaches_usual = useful::reachable(grammar)[usual.index()];
    // `Z -> S` is a fresh start, and meant to be.
    if !is_first_used && reaches_usual {
        return first;
    }

    let first_name = code(grammar.name(first));
    let usual_name = code(grammar.name(usual));
    let mut meanings = [(first, first_name.as_str()), (usual, usual_name.as_str())];
    // Starting from the first head would leave the rules of `S` with no use.
    if reader.options.is_answer && is_first_used && !reaches_usual {
        meanings.reverse();
        let message = format!("{usual_name} is taken for the start variable, though its rules are not the first");
        reader.report(Diagnostic::note(Code::SeveralStarts, message).at(grammar.span(usual)).help(START.help));
    }
    reader.choose(START, "the start variable", grammar.span(usual), &meanings)
}
