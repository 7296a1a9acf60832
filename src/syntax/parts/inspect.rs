//! Warnings about things that are legal to write but are seldom meant.

use std::collections::HashMap;

use super::reader::Reader;
use crate::context_free::useful;
use crate::model::phrase::code;
use crate::model::{Acceptance, Automaton, Code, Diagnostic, Form, Grammar, Span};
use crate::syntax::text::scan;

pub fn inspect(reader: &mut Reader<'_>, form: &Form) {
    match form {
        Form::Automaton(automaton) => states(reader, automaton, Acceptance::FinalState),
        Form::Pushdown(pda) => states(reader, &pda.control, pda.acceptance),
        Form::Grammar(grammar) => variables(reader, grammar),
        Form::Regex(_) | Form::Description(_) => {}
    }
}

fn states(reader: &mut Reader<'_>, automaton: &Automaton, acceptance: Acceptance) {
    look_alikes(reader, automaton.states.iter().map(|state| (state.name.as_str(), state.span)));
    if acceptance == Acceptance::FinalState && !automaton.states.iter().any(|state| state.accepting) {
        let warning =
            Diagnostic::warning(Code::NoAcceptingState, "no state accepts, so this automaton accepts no word")
                .help("mark the accepting (final) states");
        if reader.may_have_missed_accepting { reader.guess(warning) } else { reader.report(warning) }
    }
    for (state, _) in automaton.states.iter().zip(automaton.reachable()).filter(|(_, reachable)| !reachable) {
        reader.report(
            Diagnostic::warning(Code::UnreachableState, format!("no word leads to the state {}", code(&state.name)))
                .at(state.span)
                .help("add the move that should lead here, or remove the state"),
        );
    }
}

fn variables(reader: &mut Reader<'_>, grammar: &Grammar) {
    look_alikes(reader, grammar.variables.iter().map(|(name, span)| (name.as_str(), *span)));
    let (productive, reachable, rules) = (useful::productive(grammar), useful::reachable(grammar), grammar.by_head());
    for variable in grammar.ids().filter(|variable| !rules[variable.index()].is_empty()) {
        let (name, span) = (|| code(grammar.name(variable)), grammar.span(variable));
        if !reachable[variable.index()] {
            let start = code(grammar.name(grammar.start));
            reader.report(Diagnostic::warning(Code::UnreachableVariable, format!("no derivation from {start} reaches the variable {}", name()))
                .at(span)
                .help(format!("use it in a rule, or remove it; if {start} is not the start variable, put the start variable's rules first")));
        } else if !productive[variable.index()] {
            reader.report(
                Diagnostic::warning(
                    Code::UnproductiveVariable,
                    format!("the variable {} never finishes, so it derives no word", name()),
                )
                .label(span, "whichever rule is used, a variable always remains")
                .help("give it a rule that ends the derivation, with only terminals or `ε` in its body"),
            );
        }
    }
}

/// Warns where this reading keeps `q₁`, `q_1` and `q1` apart, as some authors mean them to be.
fn look_alikes<'a>(reader: &mut Reader<'_>, names: impl Iterator<Item = (&'a str, Span)> + Clone) {
    let is_subscript = |c: char| matches!(c, '_' | '₀'..='₉');
    if names.clone().all(|(name, _)| scan::is_name(name) || !name.contains(is_subscript)) {
        return;
    }
    let mut seen = HashMap::new();
    for (name, span) in names {
        if let Some((other, other_span)) = seen.insert(scan::flattened(name), (name, span)) {
            reader.guess(
                Diagnostic::warning(
                    Code::LookAlike,
                    format!("{} and {} look alike, but are read as different names", code(name), code(other)),
                )
                .at(span)
                .label(other_span, "the other one")
                .help("if they are the same, spell them the same way"),
            );
        }
    }
}
