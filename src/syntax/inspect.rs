//! Warnings about things that are legal to write but are seldom meant.

use std::collections::HashMap;

use crate::context_free::useful;
use crate::model::phrase::code;
use crate::model::{Acceptance, Automaton, Code, Diagnostic, Diagnostics, Form, Grammar, Span};

/// A text with several readings is left alone: what is amiss in one may be fine in the one meant.
pub fn inspect(readings: &[Form], diagnostics: &mut Diagnostics) {
    match readings {
        [Form::Automaton(automaton)] => states(automaton, true, diagnostics),
        [Form::Pushdown(pda)] => states(&pda.control, pda.acceptance == Acceptance::FinalState, diagnostics),
        [Form::Grammar(grammar)] => variables(grammar, diagnostics),
        _ => {}
    }
}

fn states(automaton: &Automaton, needs_accepting: bool, diagnostics: &mut Diagnostics) {
    look_alikes(automaton.states.iter().map(|state| (state.name.as_str(), state.span)), diagnostics);
    if needs_accepting && !automaton.states.iter().any(|state| state.accepting) {
        diagnostics.push(
            Diagnostic::warning(Code::NoAcceptingState, "no state accepts, so this automaton accepts no word")
                .help("mark the accepting (final) states"),
        );
    }
    for (state, _) in automaton.states.iter().zip(automaton.reachable()).filter(|(_, reachable)| !reachable) {
        diagnostics.push(
            Diagnostic::warning(Code::UnreachableState, format!("no word leads to the state {}", code(&state.name)))
                .at(state.span)
                .help("add the move that should lead here, or remove the state"),
        );
    }
}

fn variables(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    look_alikes(grammar.variables.iter().map(|(name, span)| (name.as_str(), *span)), diagnostics);
    let (productive, reachable, rules) = (useful::productive(grammar), useful::reachable(grammar), grammar.by_head());
    for variable in grammar.ids().filter(|variable| !rules[variable.index()].is_empty()) {
        let (name, span) = (|| code(grammar.name(variable)), grammar.span(variable));
        if !reachable[variable.index()] {
            let start = code(grammar.name(grammar.start));
            diagnostics.push(Diagnostic::warning(Code::UnreachableVariable, format!("no derivation from {start} reaches the variable {}", name()))
                .at(span)
                .help(format!("use it in a rule, or remove it; if {start} is not the start variable, put the start variable's rules first")));
        } else if !productive[variable.index()] {
            diagnostics.push(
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

/// `q₁`, `q_1` and `q1` stay different names, since some authors mean them to be.
fn look_alikes<'a>(names: impl Iterator<Item = (&'a str, Span)> + Clone, diagnostics: &mut Diagnostics) {
    let is_subscript = |c: char| matches!(c, '_' | '₀'..='₉');
    if names.clone().all(|(name, _)| super::scan::is_name(name) || !name.contains(is_subscript)) {
        return;
    }
    let flat = |c: char| if is_subscript(c) { super::scan::subscript_digit(c) } else { Some(c) };
    let mut seen = HashMap::new();
    for (name, span) in names {
        if let Some((other, other_span)) = seen.insert(name.chars().filter_map(flat).collect::<String>(), (name, span))
        {
            diagnostics.push(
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
