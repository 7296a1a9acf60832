//! Why a construction was refused, and what to do first.

use crate::language::construct::{Method, Refusal};
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Form, Kind, Language, Side};

pub fn over_budget() -> Diagnostic {
    Diagnostic::error(Code::OverBudget, "the budget ran out before the work was done")
        .help("try again with a larger `--budget`, or `--budget unlimited`")
}

pub fn explain(refusal: Refusal, given: &Language) -> Diagnostic {
    match refusal {
        Refusal::OverBudget => over_budget(),
        Refusal::NotRegular => not_regular(given),
        // `prefix` goes by the language, so no conversion would help.
        Refusal::Input(Method::Prefix) => not_a_prefix_language(),
        Refusal::Input(method) => wrong_input(method, given),
    }
}

fn not_regular(given: &Language) -> Diagnostic {
    let message = format!("the shape of this {} does not show its language to be regular", given.form.noun());
    Diagnostic::error(Code::NotRegular, message)
        .help("only a regular language has a finite automaton, a regex or a linear grammar")
}

fn not_a_prefix_language() -> Diagnostic {
    let message = "`prefix` builds the DFA for the words that start with one given word, and this is another language";
    let help = "give it a description such as `language:starts_with(\"aba\")`, \
                or use `--to min-dfa` for any regular language";
    Diagnostic::error(Code::MethodInput, message).help(help)
}

fn wrong_input(method: Method, given: &Language) -> Diagnostic {
    let wanted = method.takes();
    let mut message = format!("`{method}` starts from {}, but this is {}", input_phrase(wanted), given.form.phrase());
    if let Some(reason) = why_it_is_not(wanted, given) {
        message += &format!(": {reason}");
    }
    Diagnostic::error(Code::MethodInput, message).help(format!("convert it first, with `nerode convert --to {wanted}`"))
}

/// A method that takes the widest kind of a family takes all of that family.
fn input_phrase(kind: Kind) -> &'static str {
    match kind {
        Kind::Nfa => "an automaton",
        Kind::Cfg => "a grammar",
        Kind::Any
        | Kind::Dfa
        | Kind::Regex
        | Kind::RegularGrammar
        | Kind::RightLinear
        | Kind::LeftLinear
        | Kind::Pda => kind.phrase(),
    }
}

/// The rule or the moves at fault, if `given` is of the right family but not of the kind `wanted`.
fn why_it_is_not(wanted: Kind, given: &Language) -> Option<String> {
    if wanted == Kind::RightLinear
        && let Form::Grammar(grammar) = &given.form
    {
        let rule = grammar.rules.iter().find(|rule| !rule.is_linear(Side::Right))?;
        return Some(format!("{} is not right-linear", code(&grammar.show_rule(rule, &given.alphabet))));
    }
    if wanted == Kind::Dfa
        && let Form::Automaton(nfa) = &given.form
    {
        let (step, _) = nfa.clash()?;
        let read = code(&given.alphabet.show(&step.label));
        return Some(format!("{} has two moves on {read}", code(nfa.name(step.from))));
    }
    None
}
