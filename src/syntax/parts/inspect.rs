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
        let message = "no state accepts, so this automaton accepts no word";
        let warning = Diagnostic::warning(Code::NoAcceptingState, message).help("mark the accepting (final) states");
        reader.guess_if(reader.may_have_missed_accepting, warning);
    }
    let reachable = automaton.reachable();
    for (index, state) in automaton.states.iter().enumerate() {
        if !reachable[index] {
            let message = format!("no word leads to the state {}", code(&state.name));
            let warning = Diagnostic::warning(Code::UnreachableState, message).at(state.span);
            reader.report(warning.help("add the move that should lead here, or remove the state"));
        }
    }
}

fn variables(reader: &mut Reader<'_>, grammar: &Grammar) {
    look_alikes(reader, grammar.variables.iter().map(|(name, span)| (name.as_str(), *span)));
    let productive = useful::productive(grammar);
    let reachable = useful::reachable(grammar);
    let rules = grammar.by_head();
    for variable in grammar.ids() {
        if rules[variable.index()].is_empty() {
            continue;
        }
        let name = grammar.name(variable);
        let span = grammar.span(variable);
        if !reachable[variable.index()] {
            reader.report(unreachable_variable(name, span, grammar.name(grammar.start)));
        } else if !productive[variable.index()] {
            reader.report(unproductive_variable(name, span));
        }
    }
}

fn unreachable_variable(name: &str, span: Span, start: &str) -> Diagnostic {
    let start = code(start);
    let message = format!("no derivation from {start} reaches the variable {}", code(name));
    let help = format!(
        "use it in a rule, or remove it; if {start} is not the start variable, put the start variable's rules first"
    );
    Diagnostic::warning(Code::UnreachableVariable, message).at(span).help(help)
}

fn unproductive_variable(name: &str, span: Span) -> Diagnostic {
    let message = format!("the variable {} never finishes, so it derives no word", code(name));
    Diagnostic::warning(Code::UnproductiveVariable, message)
        .label(span, "whichever rule is used, a variable always remains")
        .help("give it a rule that ends the derivation, with only terminals or `ε` in its body")
}

/// Warns where this reading keeps `q₁`, `q_1` and `q1` apart, as some authors mean them to be.
fn look_alikes<'a>(reader: &mut Reader<'_>, names: impl Iterator<Item = (&'a str, Span)> + Clone) {
    // This spares most answers a copy of every name.
    if !names.clone().any(|(name, _)| has_subscript(name)) {
        return;
    }
    let mut seen = HashMap::new();
    for (name, span) in names {
        let earlier = seen.insert(scan::flattened(name), (name, span));
        let Some((other, other_span)) = earlier else { continue };
        let message = format!("{} and {} look alike, but are read as different names", code(name), code(other));
        let warning = Diagnostic::warning(Code::LookAlike, message).at(span).label(other_span, "the other one");
        reader.guess(warning.help("if they are the same, spell them the same way"));
    }
}

fn has_subscript(name: &str) -> bool {
    !scan::is_name(name) && name.contains(|c| matches!(c, '_' | '₀'..='₉'))
}
