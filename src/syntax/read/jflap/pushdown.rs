//! The stack of a PDA that was drawn in JFLAP.

use super::drawing::Transition;
use super::field;
use super::label::{self, Spaces};
use super::states::Arrow;
use super::xml::{Element, Field};
use crate::model::{Alphabet, Automaton, Form, Limit, Move, Pushdown, Span, StackChange, Word};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::parts::stack::{self, Start, Words, Written};
use crate::syntax::text::{Text, scan};

/// No more than this many are taken from a saved stack alphabet.
const MOST_SAVED_SYMBOLS: usize = 1000;

/// What version 8 saves of the stack. Earlier versions save nothing, and always start with `Z`.
#[derive(Default)]
pub struct SavedStack<'d> {
    start: Option<&'d str>,
    symbols: Vec<String>,
}

impl<'d> SavedStack<'d> {
    pub fn version_8(structure: Element<'d>) -> Self {
        let start = structure.part_field("BOS_symbol", "value").map_or("", Element::text);
        let names = structure.listed("stack_alph", "symbol").map(Element::text);
        let usable = names.filter(|name| (1..=scan::LONGEST_NAME).contains(&name.len()));
        Self { start: Some(start), symbols: usable.take(MOST_SAVED_SYMBOLS).map(str::to_owned).collect() }
    }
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
    arrows: &[Arrow<'_>],
    saved: &SavedStack<'_>,
) -> Parsed<Form> {
    let start = saved.start.or(reader.options.stack_start).unwrap_or(stack::USUAL_START);
    // How one field splits may depend on all the others, so they are gathered first.
    let mut written = Vec::new();
    for Arrow { transition, .. } in arrows {
        let pop = stack_field(reader, transition.pop);
        let push = stack_field(reader, transition.push);
        written.push(Written { pop, push, span: transition.span });
    }
    let mut splitter = if reader.options.literal || reader.claims(" ") {
        Splitter::Literal { known: Alphabet::new(&saved.symbols), stack: Alphabet::default() }
    } else {
        Splitter::AsMeant(Words::drawn(reader, &written, start, &saved.symbols))
    };
    let initial_stack = splitter.word(reader, start, Span::NONE)?;

    let mut changes = Vec::new();
    for (&Arrow { from, to, transition }, fields) in arrows.iter().zip(&written) {
        let span = transition.span;
        let pop = splitter.word(reader, &fields.pop, span)?;
        let push = splitter.word(reader, &fields.push, span)?;
        for label in words_read(reader, transition)? {
            control.moves.push(Move { from, label, to, span });
            changes.push(StackChange { pop: pop.clone(), push: push.clone() });
        }
        reader.limit(Limit::Rules, changes.len(), "this automaton", span)?;
    }

    let stack = splitter.into_alphabet();
    let mut pda = Pushdown { control, changes, stack, initial_stack, acceptance: stack::convention(reader, None) };
    if !reader.options.literal {
        let start = if saved.start.is_some() { Start::Declared } else { Start::AsInJflap };
        stack::settle_bottom(reader, &mut pda, start);
    }
    Ok(Form::Pushdown(pda.into()))
}

fn words_read(reader: &mut Reader<'_>, transition: &Transition<'_>) -> Parsed<Vec<Word>> {
    let text = match transition.read {
        Some(read) => field::content(reader, read),
        None => Text::opaque("", transition.span),
    };
    // In JFLAP a PDA's labels have no ranges, so a `[` is a symbol wherever it can be one.
    if text.as_str().contains('[') && (reader.options.literal || !reader.rules_out('[')) {
        return Ok(vec![reader.symbols(&text, text.as_str())?]);
    }
    label::words(reader, &text, Spaces::Join)
}

/// The text of a pop or push field, with a warning where JFLAP would read it otherwise.
fn stack_field(reader: &mut Reader<'_>, field: Option<Field<'_>>) -> String {
    let Some(field) = field else { return String::new() };
    let content = field::content(reader, field).as_str().to_owned();
    if content.contains(' ') && field::is_free(reader, ' ') {
        field::warn_of_spaces(reader, field.span);
    }
    if !reader.options.literal && reader.epsilon_letter(content.trim()).is_some() {
        field::warn_of_lambda(reader, content.trim(), field.span, field::LEAVE_EMPTY);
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
            let (name, after) = field::split_symbol(rest, known);
            word.push(stack.append(name));
            reader.limit(Limit::Symbols, stack.len(), "this PDA's stack alphabet", span)?;
            rest = after;
        }
        Ok(word)
    }

    fn into_alphabet(self) -> Alphabet {
        match self {
            Self::Literal { stack, .. } => stack,
            Self::AsMeant(words) => words.into_alphabet(),
        }
    }
}
