//! Why a construction was refused, and what to do first.

use crate::language::construct::{Method, Refusal};
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Form, Kind, Language, Side};

pub fn over_budget() -> Diagnostic {
    Diagnostic::error(Code::OverBudget, "the budget ran out before the work was done")
        .help("try again with a larger `--budget`, or `--budget unlimited`")
}

pub fn explain(refusal: Refusal, given: &Language) -> Diagnostic {
    let method = match refusal {
        Refusal::OverBudget => return over_budget(),
        Refusal::NotRegular => {
            return Diagnostic::error(
                Code::NotRegular,
                format!("the shape of this {} does not show its language to be regular", given.form.noun()),
            )
            .help("only a regular language has a finite automaton, a regex or a linear grammar");
        }
        Refusal::Input(Method::Prefix) => {
            return Diagnostic::error(Code::MethodInput, "`prefix` builds the DFA for the words that start with one given word, and this is another language")
                .help("give it a description such as `language:starts_with(\"aba\")`, or use `--to min-dfa` for any regular language");
        }
        Refusal::Input(method) => method,
    };
    let (wanted, target) = match method.takes() {
        Kind::Nfa => ("an automaton", Kind::Nfa),
        Kind::Cfg => ("a grammar", Kind::Cfg),
        kind => (kind.phrase(), kind),
    };
    let reason = match (&given.form, target) {
        (Form::Grammar(grammar), Kind::RightLinear) => grammar
            .rules
            .iter()
            .find(|rule| !rule.is_linear(Side::Right))
            .map(|rule| format!(": {} is not right-linear", code(&grammar.show_rule(rule, &given.alphabet)))),
        (Form::Automaton(nfa), Kind::Dfa) => nfa.clash().map(|(step, _)| {
            format!(": {} has two moves on {}", code(nfa.name(step.from)), code(&given.alphabet.show(&step.label)))
        }),
        _ => None,
    };
    Diagnostic::error(
        Code::MethodInput,
        format!("`{method}` starts from {wanted}, but this is {}{}", given.form.phrase(), reason.unwrap_or_default()),
    )
    .help(format!("convert it first, with `nerode convert --to {target}`"))
}
