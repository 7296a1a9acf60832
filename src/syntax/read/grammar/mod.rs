//! Grammars as text: `S -> aA | b | ε`.
//!
//! `heads` finds the rules among the lines, `alternatives` parts each at its bars, `body` splits each
//! alternative into names and symbols, `splits` chooses where there are several ways to, and `ebnf`
//! makes rules of the result. `start` and `phrases` then look over the whole grammar.

mod alternatives;
mod body;
mod ebnf;
mod habits;
mod heads;
mod phrases;
mod splits;
mod start;
mod token;
mod variables;

pub use variables::Variables;

use crate::model::{Form, Limit};
use crate::syntax::parts::outline::{self, Line};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::parts::title;
use crate::syntax::text::Text;
use habits::Habits;
use splits::Body;

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<Form> {
    let lines = outline::of_grammar(reader, lines);
    outline::declare_alphabet(reader, text, &lines)?;
    let lines = title::strip_plain(reader, text, &lines);

    // A body is split by the names of the variables, so every head is found before any body is read.
    let mut variables = Variables::default();
    let found = heads::find(reader, text, &lines, &mut variables)?;
    let habits = Habits::of(reader, text, &found.rules);
    let mut bodies = Vec::new();
    for &(head, right_side) in &found.rules {
        for written in alternatives::of(reader, text, &variables.defined, habits, right_side) {
            bodies.push(Body { head, written, splits: Vec::new() });
        }
        reader.limit(Limit::Rules, bodies.len(), "this grammar", text.span(right_side))?;
    }
    splits::find(reader, text, &variables.defined, &mut bodies)?;
    let way = splits::choose(reader, text, &bodies);

    let mut builder = ebnf::Builder::new(reader, text, &mut variables, habits);
    for (body, taken) in bodies.iter().zip(way) {
        builder.add(body.head, body.written, &body.splits[taken])?;
    }
    let rules = builder.finish();
    let mut grammar = variables.grammar(found.start, rules);
    if !found.is_start_declared {
        grammar.start = start::choose(reader, &grammar);
    }
    phrases::check(reader, &grammar, &variables.defined, &bodies)?;
    Ok(Form::Grammar(grammar))
}
