//! Whether an answer has the form asked for, and where it does not.
//!
//! These checks look at the answer alone, so their messages reveal nothing of the reference.

mod automaton;
mod grammar;

pub use grammar::side_asked_for;

use crate::language::construct::Method;
use crate::model::{Budget, Code, Diagnostic, Diagnostics, Family, Form, Kind, Language, OverBudget};
use crate::questions::language::demands::{Demands, Requirement};
use crate::questions::language::question::LanguageQuestion;

/// The exercise's stated demands, together with those that its method implies.
pub fn demands(question: &LanguageQuestion) -> Demands {
    let mut demands = question.demands.clone();
    let Some(method) = question.method() else { return demands };
    if is_narrowed_by(demands.kind, method.gives()) {
        demands.kind = method.gives();
    }
    demands.require.extend(implied_requirement(method));
    demands
}

/// Whether `implied` says more about an answer than `stated` does.
fn is_narrowed_by(stated: Kind, implied: Kind) -> bool {
    match stated {
        Kind::Any => true,
        Kind::Nfa => implied == Kind::Dfa,
        Kind::Cfg | Kind::RegularGrammar => implied == Kind::RightLinear,
        Kind::Dfa | Kind::Regex | Kind::RightLinear | Kind::LeftLinear | Kind::Pda => false,
    }
}

fn implied_requirement(method: Method) -> Option<Requirement> {
    match method {
        Method::Partition | Method::TableFilling => Some(Requirement::Minimal),
        Method::EpsilonFree | Method::RemoveEpsilon | Method::FinalState => Some(Requirement::EpsilonFree),
        Method::Chains
        | Method::Productions
        | Method::LrItems
        | Method::Prefix
        | Method::Window
        | Method::Subset
        | Method::Thompson
        | Method::StateElimination => None,
    }
}

/// The faults in the form of `answer`. One of the wrong kind altogether is told only that.
pub fn check(
    question: &LanguageQuestion,
    answer: &Language,
    budget: &mut Budget,
) -> Result<Vec<Diagnostic>, OverBudget> {
    let demands = demands(question);
    if !could_meet(&demands, &answer.form) {
        return Ok(vec![wrong_kind(&demands, &answer.form)]);
    }

    let alphabet = &answer.alphabet;
    let mut faults = Diagnostics::default();
    match &answer.form {
        Form::Automaton(automaton) => automaton::check(&demands, automaton, alphabet, &mut faults, budget)?,
        Form::Pushdown(pda) => faults.extend(automaton::too_many_states(&demands, &pda.control, pda.acceptance)),
        Form::Grammar(grammar) => {
            grammar::check(&demands, grammar, alphabet, &mut faults);
            if demands.has(Requirement::Unambiguous) {
                faults.extend(grammar::ambiguity(grammar, alphabet, question.min_checked_length, budget)?);
            }
        }
        Form::Regex(_) | Form::Description(_) => {}
    }
    Ok(faults.finish())
}

/// Whether `form` is of the family asked for, and all else that is asked can be asked of that family.
fn could_meet(demands: &Demands, form: &Form) -> bool {
    let asked = demands.kind.family();
    let allows = |family: Family| asked == family || asked == Family::Any;
    match form {
        Form::Automaton(_) => allows(Family::Automaton) && !demands.wants_grammar(),
        Form::Grammar(_) => allows(Family::Grammar) && !demands.wants_automaton(),
        Form::Regex(_) => allows(Family::Regex) && demands.require.is_empty() && !demands.wants_automaton(),
        Form::Pushdown(_) => asked == Family::Pushdown || (asked == Family::Any && demands.require.is_empty()),
        Form::Description(_) => false,
    }
}

fn wrong_kind(demands: &Demands, form: &Form) -> Diagnostic {
    let wanted = wanted_phrase(demands);
    let message = format!("the exercise asks for {wanted}, but this is {}", form.phrase());
    Diagnostic::error(Code::WrongKind, message).help(format!("write your answer as {wanted}"))
}

/// Where the exercise names no kind, its other demands say which will do.
fn wanted_phrase(demands: &Demands) -> &'static str {
    if demands.kind != Kind::Any {
        demands.kind.phrase()
    } else if demands.wants_dfa() {
        "a DFA"
    } else if demands.wants_automaton() {
        "an automaton"
    } else if demands.wants_grammar() {
        "a grammar"
    } else {
        "an automaton or a grammar"
    }
}
