//! Reads what an exercise asks of an answer's form, and checks that some answer can give it.

use crate::exercise::lookup::Keys;
use crate::exercise::terms::ANSWER;
use crate::language::construct::Method;
use crate::model::phrase::count;
use crate::model::{Budget, Code, Dfa, Diagnostic, Family, Kind, Word};
use crate::questions::language::demands::{Demands, Requirement};
use crate::questions::language::keys::{GIVEN, MAX_STATES, REQUIRE};
use crate::questions::language::question::Given;
use crate::questions::language::reference::Reference;
use crate::regular::words::first_words;

pub fn read(keys: &mut Keys<'_>, asked: Kind, method: Option<Method>) -> Demands {
    // Where `answer` leaves the kind open, a construction settles it.
    let kind = match method {
        Some(method) if asked == Kind::Any && keys.has(&GIVEN) => method.gives(),
        _ => asked,
    };
    let demands = Demands { kind: asked, require: requirements(keys, kind), max_states: max_states(keys, kind) };

    if demands.wants_automaton()
        && demands.wants_grammar()
        && let Some(found) = keys.find(&REQUIRE)
    {
        keys.report(found, unsatisfiable("some of the requirements need a grammar, and others an automaton"));
    }
    demands
}

fn requirements(keys: &mut Keys<'_>, kind: Kind) -> Vec<Requirement> {
    let Some(list) = keys.find(&REQUIRE) else { return Vec::new() };
    let mut requirements = Vec::new();
    for found in list.items() {
        let Some(requirement) = keys.read(found, &REQUIRE.shape.item) else { continue };
        if requirement.applies_to(kind) {
            requirements.push(requirement);
        } else {
            let error = unsatisfiable(&format!("{} cannot be `{requirement}`", kind.phrase()));
            keys.report_unless_inherited(found, error.help("change `answer`, or remove the requirement"));
        }
    }
    requirements
}

fn max_states(keys: &mut Keys<'_>, kind: Kind) -> Option<usize> {
    let found = keys.find(&MAX_STATES)?;
    let most = keys.get(&MAX_STATES)?;
    match kind.family() {
        Family::Any | Family::Automaton | Family::Pushdown => usize::try_from(most).ok(),
        Family::Regex | Family::Grammar => {
            let error = unsatisfiable(&format!("{} has no states", kind.phrase()));
            keys.report_unless_inherited(found, error.help("change `answer`, or remove `max_states`"));
            None
        }
    }
}

/// Holds the demands against the method and the language.
pub fn check(keys: &mut Keys<'_>, demands: &Demands, reference: &Reference, given: Option<&Given>) {
    if let Some(method) = given.and_then(Given::method) {
        check_method(keys, demands.kind, method);
    }
    if demands.wants_regular() && !reference.compiled.is_regular() {
        report_not_regular(keys);
    }
    // A stack can stand in for any number of states.
    if let Some(minimal) = reference.compiled.canonical()
        && demands.kind != Kind::Pda
    {
        check_size(keys, demands, minimal);
    }
}

fn check_method(keys: &mut Keys<'_>, asked: Kind, method: Method) {
    let Some(found) = keys.find(&ANSWER) else { return };
    let result = method.gives();
    if asked == Kind::Any || asked.family() == result.family() {
        return;
    }
    let error =
        unsatisfiable(&format!("`{method}` gives {}, but `answer` asks for {}", result.phrase(), asked.phrase()));
    keys.report(found, error.help("set `answer = \"any\"`, and the method decides"));
}

fn report_not_regular(keys: &mut Keys<'_>) {
    let Some(found) = keys.find(&ANSWER).or(keys.find(&REQUIRE)) else { return };
    let message = "this asks for a regular answer, but the reference's shape does not show its language to be regular";
    let error = Diagnostic::error(Code::NotRegular, message);
    keys.report(found, error.help("give a regular reference, or ask for `cfg` or `pda`"));
}

fn check_size(keys: &mut Keys<'_>, demands: &Demands, minimal: &Dfa) {
    let (Some(most), Some(found)) = (demands.max_states, keys.find(&MAX_STATES)) else { return };
    let (machine, least) =
        if demands.wants_dfa() { ("a DFA", minimal.live_states()) } else { ("even an NFA", least_nfa_states(minimal)) };
    if most >= least {
        return;
    }
    let reason =
        format!("{machine} for this language needs at least {}, not counting a dead state", count(least, "state"));
    keys.report(found, unsatisfiable(&reason).help(format!("set `max_states` to {least} or more")));
}

/// Only a lower bound: the exact number is PSPACE-hard to find.
fn least_nfa_states(mut minimal: &Dfa) -> usize {
    // An NFA of n states has at most 2^n - 1 live subsets.
    let by_subsets = (minimal.live_states() + 1).next_power_of_two().ilog2() as usize;
    // If it accepts any word, it accepts one that is shorter than n.
    let symbols = minimal.symbols();
    let (first, _) = first_words(&mut minimal, symbols, 1, &mut Budget::unlimited());
    let by_shortest_word = first.first().map_or(0, Word::len) + 1;
    by_subsets.max(by_shortest_word)
}

fn unsatisfiable(reason: &str) -> Diagnostic {
    Diagnostic::error(Code::Unsatisfiable, format!("no answer can meet this: {reason}"))
}
