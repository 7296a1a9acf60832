//! The stack of a PDA that was drawn in JFLAP.

use super::automaton::Arrow;
use super::drawing::Transition;
use super::field;
use super::xml::Field;
use crate::model::{Alphabet, Automaton, Form, Limit, Move, Pushdown, Span, StackChange, Word};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::parts::stack::{self, Start, Words, Written};
use crate::syntax::text::{Text, scan};

/// What version 8 saves of the stack. Earlier versions save nothing, and always start with `Z`.
#[derive(Default)]
pub struct SavedStack<'d> {
    pub start: Option<&'d str>,
    pub symbols: Vec<String>,
}

/// How a field is split into stack symbols.
enum Splitter {
    /// As JFLAP does: each character is a symbol, unless it starts one of the `known` long ones.
    Literal {
        known: Alphabet,
        stack: Alphabet,
    },
    AsMeant(Words),
}

pub fn build(
    reader: &mut Reader<'_>,
    mut control: Automaton,
    moves: &[Arrow<'_>],
    saved: &SavedStack<'_>,
) -> Parsed<Form> {
    let start = saved.start.or(reader.options.stack_start).unwrap_or(stack::USUAL_START);
    let mut written = Vec::new();
    for (.., transition) in moves {
        let (pop, push) = (stack_field(reader, transition.pop), stack_field(reader, transition.push));
        written.push(Written { pop, push, span: transition.span });
    }
    let mut splitter = if reader.options.literal || reader.claims(" ") {
        Splitter::Literal { known: Alphabet::new(&saved.symbols), stack: Alphabet::default() }
    } else {
        Splitter::AsMeant(Words::drawn(reader, &written, start, &saved.symbols))
    };
    let initial_stack = splitter.word(reader, start, Span::NONE)?;
    let mut changes = Vec::new();
    for (&(from, to, &Transition { read, span, .. }), Written { pop, push, .. }) in moves.iter().zip(&written) {
        let change = StackChange { pop: splitter.word(reader, pop, span)?, push: splitter.word(reader, push, span)? };
        let text = read.map_or_else(|| Text::opaque("", span), |read| field::content(reader, read));
        // A PDA's labels have no ranges.
        let is_literal = text.as_str().contains('[') && (reader.options.literal || !reader.rules_out('['));
        let words =
            if is_literal { vec![reader.symbols(&text, text.as_str())?] } else { field::label(reader, &text, false)? };
        changes.extend(words.iter().map(|_| change.clone()));
        control.moves.extend(words.into_iter().map(|label| Move { from, label, to, span }));
        reader.limit(Limit::Rules, changes.len(), "this automaton", span)?;
    }
    let stack = match splitter {
        Splitter::Literal { stack, .. } => stack,
        Splitter::AsMeant(words) => words.into_alphabet(),
    };
    let mut pda = Pushdown { control, changes, stack, initial_stack, acceptance: stack::convention(reader, None) };
    if !reader.options.literal {
        stack::settle_bottom(reader, &mut pda, if saved.start.is_some() { Start::Declared } else { Start::AsInJflap });
    }
    Ok(Form::Pushdown(pda.into()))
}

/// The text of a pop or push field, with a warning where JFLAP would read it otherwise.
fn stack_field(reader: &mut Reader<'_>, field: Option<Field<'_>>) -> String {
    let Some(field) = field else { return String::new() };
    let content = field::content(reader, field).as_str().to_owned();
    if content.contains(' ') && field::is_free(reader, ' ') {
        field::warn_of_spaces(reader, field.span);
    }
    if !reader.options.literal && reader.epsilon_letter(content.trim()).is_some() {
        field::warn_of_lambda(reader, content.trim(), field.span, "leave the field empty");
    }
    content
}

impl Splitter {
    fn word(&mut self, reader: &mut Reader<'_>, mut rest: &str, span: Span) -> Parsed<Word> {
        let (known, stack) = match self {
            Self::AsMeant(words) => return words.word(reader, rest, span),
            Self::Literal { known, stack } => (known, stack),
        };
        let mut word = Word::new();
        while !rest.is_empty() {
            let len = known.prefixes(rest).next().map_or(scan::cluster(rest).len(), |(_, len)| len);
            word.push(stack.append(&rest[..len]));
            reader.limit(Limit::Symbols, stack.len(), "this PDA's stack alphabet", span)?;
            rest = &rest[len..];
        }
        Ok(word)
    }
}
