//! An exercise's `drop_epsilon`: Hopcroft's convention, by which an ε-free grammar is one for L − {ε}.
//!
//! The reference loses the empty word when it is loaded, so verdicts, credit and seals need not know.

use crate::context_free::epsilon_free::remove_epsilon_rules;
use crate::context_free::normal::binarized;
use crate::exercise::lookup::Keys;
use crate::language::compile::Compiled;
use crate::language::construct::Method;
use crate::model::{
    Alphabet, Budget, Code, Description, Diagnostic, Form, Grammar, Kind, Language, Limits, OverBudget, Quantity,
    Relation,
};
use crate::questions::language::demands::{Demands, Requirement};
use crate::questions::language::keys::{DROP_EPSILON, GIVEN};
use crate::questions::language::reference::Reference;

/// A body of k items has up to 2^k versions without ε, so a grammar with a longer one is cut up first.
const LONGEST_BODY: usize = 8;

/// Whether the empty word is dropped.
pub fn read(keys: &mut Keys<'_>, demands: &Demands, method: Option<Method>) -> bool {
    let Some(found) = keys.find(&DROP_EPSILON) else { return false };
    if keys.get(&DROP_EPSILON) != Some(true) {
        return false;
    }
    // A default method means nothing to an exercise with no given.
    let method = if keys.has(&GIVEN) { method } else { None };
    if asks_for_epsilon_free_grammar(demands, method) {
        return true;
    }
    let error = Diagnostic::error(Code::BadValue, "`drop_epsilon` is for an exercise that asks for an ε-free grammar");
    let help = "require `cnf`, or `epsilon-free` of a grammar, or set `method = \"epsilon-free\"`; or remove this key";
    keys.report_unless_inherited(found, error.help(help));
    false
}

fn asks_for_epsilon_free_grammar(demands: &Demands, method: Option<Method>) -> bool {
    let kind = method.map_or(demands.kind, Method::gives);
    let is_grammar = kind.is_grammar() || (kind == Kind::Any && demands.wants_grammar());
    let is_epsilon_free =
        method == Some(Method::EpsilonFree) || demands.has(Requirement::EpsilonFree) || demands.has(Requirement::Cnf);
    is_grammar && is_epsilon_free
}

/// Takes the empty word out of `reference`, if it has it.
pub fn apply(keys: &mut Keys<'_>, reference: &mut Reference, limits: &Limits) {
    if take_out(reference, &mut limits.budget()).is_ok() {
        return;
    }
    let error = Diagnostic::error(Code::OverBudget, "the budget ran out while ε was being taken out of the reference")
        .help("raise `budget` under [limits] in grader.toml");
    let found = keys.find(&DROP_EPSILON).expect("the key was read");
    keys.report(found, error);
}

fn take_out(reference: &mut Reference, budget: &mut Budget) -> Result<(), OverBudget> {
    if !reference.compiled.replay(&[], budget)? {
        return Ok(());
    }
    let alphabet = reference.language.alphabet.clone();
    let grammar = match &reference.language.form {
        Form::Grammar(grammar) => grammar.clone(),
        Form::Automaton(_) | Form::Regex(_) | Form::Description(_) | Form::Pushdown(_) => {
            reference.compiled.grammar().into_owned()
        }
    };
    reference.language = without_empty_word(grammar, &alphabet, budget)?;
    reference.compiled = Compiled::new(&reference.language, budget)?;
    for other in &mut reference.others {
        let language = without_empty_word(other.grammar().into_owned(), &alphabet, budget)?;
        *other = Compiled::new(&language, budget)?;
    }
    if let Some(description) = reference.description.take() {
        let not_empty =
            Description::Compare { quantity: Quantity::Length, modulus: None, relation: Relation::AtLeast, bound: 1 };
        reference.description = Some(Description::And(vec![description, not_empty]));
    }
    Ok(())
}

/// The textbook's own result, since that is what the provers will find most like an answer.
fn without_empty_word(mut grammar: Grammar, alphabet: &Alphabet, budget: &mut Budget) -> Result<Language, OverBudget> {
    let mut fresh_name = grammar.fresh_names("X", alphabet);
    // The grammar of an automaton has no names, and commands can print a reference.
    for (name, _) in &mut grammar.variables {
        if name.is_empty() {
            *name = fresh_name();
        }
    }
    if grammar.rules.iter().any(|rule| rule.variables().count() > LONGEST_BODY) {
        grammar = binarized(&grammar, fresh_name);
    }
    let mut result = remove_epsilon_rules(&grammar, alphabet, budget)?.same_start;
    result.rules.retain(|rule| !rule.body.is_empty());
    Ok(Language { alphabet: alphabet.clone(), form: Form::Grammar(result) })
}
