//! What a PDA has beyond an automaton: the stack words on its moves, and its conventions.

mod bottom;
mod fields;
mod verbs;
mod words;
mod written;

pub use bottom::{Start, settle as settle_bottom};
pub use fields::{is_evident, labels, results};
pub use words::Words;
pub use written::{Declared, Written};

use super::reader::{Parsed, Reader, syntax_error};
use crate::model::phrase::code;
use crate::model::{Acceptance, Automaton, Code, Diagnostic, Form, Pushdown, Span, StackChange};

pub const USUAL_START: &str = "Z";

pub fn acceptance(written: &str, span: Span) -> Parsed<(Acceptance, Span)> {
    match written.to_lowercase().replace('-', " ").trim_start_matches("by ") {
        "final state" => Ok((Acceptance::FinalState, span)),
        "empty stack" => Ok((Acceptance::EmptyStack, span)),
        _ => Err(syntax_error("a PDA accepts by `final state` or by `empty stack`", span)),
    }
}

/// Puts a PDA together from a text notation. `written` has one entry for each move.
pub fn pushdown(reader: &mut Reader<'_>, control: Automaton, written: &[Written], declared: Declared) -> Parsed<Form> {
    let asked = reader.options.stack_start.unwrap_or(USUAL_START);
    let (start, start_span) = match &declared.start {
        Some((start, span)) => (start.as_str(), *span),
        None => (asked, Span::NONE),
    };
    let written: Vec<Written> = written.iter().map(|change| verbs::spelled_out(reader, change)).collect();
    let mut words = Words::typed(reader, &written, &[start, asked], &declared.symbols);

    let mut initial_stack = words.word(reader, start, start_span)?;
    // An answer may rename what the exercise starts the stack with, but no more.
    if reader.options.is_answer && reader.options.stack_start.is_some() {
        let required = words.word(reader, asked, Span::NONE)?;
        if required.len() != initial_stack.len() {
            let what = if required.is_empty() { "nothing".to_owned() } else { code(asked) };
            let message = format!("the exercise starts the stack with {what}, so that is how this PDA is judged");
            reader.report(Diagnostic::warning(Code::StackConvention, message));
            initial_stack = required;
        }
    }

    let mut changes = Vec::new();
    for change in &written {
        let pop = words.word(reader, &change.pop, change.span)?;
        let push = words.word(reader, &change.push, change.span)?;
        changes.push(StackChange { pop, push });
    }

    let acceptance = convention(reader, declared.acceptance);
    let mut pda = Pushdown { control, changes, stack: words.into_alphabet(), initial_stack, acceptance };
    let said = if declared.start.is_some() { Start::Declared } else { Start::Unsaid };
    settle_bottom(reader, &mut pda, said);
    bottom::settle_top(reader, &mut pda);
    Ok(Form::Pushdown(pda.into()))
}

/// An exercise decides for an answer; otherwise the text's own word counts first.
pub fn convention(reader: &mut Reader<'_>, declared: Option<(Acceptance, Span)>) -> Acceptance {
    let asked = reader.options.accept_by.unwrap_or(Acceptance::FinalState);
    let Some((declared, span)) = declared else { return asked };
    if !reader.options.is_answer || declared == asked {
        return declared;
    }
    let message = format!("the exercise asks for acceptance by {}, so that is how this PDA is judged", asked.phrase());
    reader.report(Diagnostic::warning(Code::StackConvention, message).at(span));
    asked
}
