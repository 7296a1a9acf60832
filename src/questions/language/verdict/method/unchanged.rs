//! Whether an answer is the given handed back, however it is dressed.
//!
//! An answer with the given's language that still has all of the given in it has added only idle parts.
//! So nothing here lists the kinds of idle part: the given is looked for in the answer as written, and
//! again with the detours taken out of both.

use super::padded_regex::pads;
use super::skeleton::{self, Skeleton};
use crate::context_free::embedding::embeds;
use crate::context_free::normal::Normal;
use crate::language::compare::Scope;
use crate::language::compare::context_free::first_difference;
use crate::model::{Budget, Code, Diagnostic, Form, Kind, Language, OverBudget};
use crate::questions::language::demands::Requirement;
use crate::questions::language::question::LanguageQuestion;
use crate::questions::language::verdict::form;

/// With fewer rules than this, all but one of them are in too many honest answers.
const LEAST_RULES_TO_SPARE_ONE: usize = 3;

/// Whether the exercise has a given, and asks for nothing that would show a conversion to have been made.
///
/// Where a property is asked for, a given that has it already is a fair trick question.
pub fn asks_only_for_a_change(question: &LanguageQuestion) -> bool {
    let demands = &question.demands;
    let asks_for_property = !demands.require.is_empty() || demands.max_states.is_some() || demands.kind == Kind::Dfa;
    question.given.is_some() && question.method().is_none() && !asks_for_property
}

/// With no method, any conversion will do, but the given itself is not one.
pub fn check(
    question: &LanguageQuestion,
    answer: &Language,
    budget: &mut Budget,
) -> Result<Option<Diagnostic>, OverBudget> {
    let Some(given) = &question.given else { return Ok(None) };
    if !asks_only_for_a_change(question) {
        return Ok(None);
    }
    // An answer of the right kind is a conversion if the given is not of that kind.
    let given_has_the_form = form::check(question, &given.language, budget)?.is_empty();
    if !given_has_the_form || !is_the_given(question, answer, budget)? {
        return Ok(None);
    }
    let message = format!("this is the given {}, unchanged", given.language.form.noun());
    let help = "the exercise asks you to convert it; other names, and parts that add no word, are no change";
    Ok(Some(Diagnostic::error(Code::Unchanged, message).help(help)))
}

/// For an answer with the right language.
pub fn is_the_given(question: &LanguageQuestion, answer: &Language, budget: &mut Budget) -> Result<bool, OverBudget> {
    has_the_given(question, answer, 0, budget)
}

/// For an answer with a wrong language: whether it is the given with parts added, or one rule or move spoilt.
pub fn is_the_given_spoilt(
    question: &LanguageQuestion,
    answer: &Language,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    has_the_given(question, answer, 1, budget)
}

/// Whether the answer has all but `spare` of the given's rules, and shows no work.
fn has_the_given(
    question: &LanguageQuestion,
    answer: &Language,
    spare: usize,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    let Some(given) = &question.given else { return Ok(false) };
    if let Form::Regex(given) = &given.language.form
        && let Form::Regex(answer) = &answer.form
    {
        return pads(answer, given, budget);
    }
    let Some([before, after]) = skeleton::of_both(&given.language.form, &answer.form) else { return Ok(false) };
    let given_rules = before.grammar.rules.len();
    let spare = if given_rules < LEAST_RULES_TO_SPARE_ONE { 0 } else { spare };

    // Deleting an ε-move makes an automaton simpler, but is no work.
    let is_one_short = spare > 0 && after.grammar.rules.len() + spare == given_rules;
    if is_one_short && embeds(&before.grammar, &after.grammar, spare, budget)? {
        return Ok(true);
    }
    if after.is_simpler_than(&before) {
        return Ok(false);
    }
    if !is_contained(&before, &after, spare, budget)? {
        return Ok(false);
    }

    // Removing ε is mostly adding. One who added all that is needed, and forgot to delete, has done the work.
    let demands = form::demands(question);
    if demands.has(Requirement::EpsilonFree) || demands.has(Requirement::Cnf) {
        let has_done_the_work = !needs_epsilon(&after, answer, budget)? && needs_epsilon(&before, answer, budget)?;
        return Ok(!has_done_the_work);
    }
    Ok(true)
}

/// Whether `answer` has all but `spare` of the given's rules as written, or all of them once detours are taken out.
fn is_contained(given: &Skeleton, answer: &Skeleton, spare: usize, budget: &mut Budget) -> Result<bool, OverBudget> {
    if embeds(&given.grammar, &answer.grammar, spare, budget)? {
        return Ok(true);
    }
    let given_core = given.core(budget)?;
    let answer_core = answer.core(budget)?;
    embeds(&given_core, &answer_core, 0, budget)
}

/// Whether some short, non-empty word is lost with the ε-rules or ε-moves. `answer` tells which are meant.
fn needs_epsilon(skeleton: &Skeleton, answer: &Language, budget: &mut Budget) -> Result<bool, OverBudget> {
    let mut without = skeleton.grammar.clone();
    match answer.form {
        Form::Grammar(_) => without.rules.retain(|rule| !rule.body.is_empty()),
        // In a skeleton, an ε-move is a unit rule.
        Form::Automaton(_) => without.rules.retain(|rule| rule.unit().is_none()),
        Form::Pushdown(_) | Form::Regex(_) | Form::Description(_) => return Ok(true),
    }
    let symbols = answer.alphabet.len();
    let scope = Scope::for_one_difference(symbols);
    // A normal form's own grammar leaves out the empty word.
    let all_words = Normal::new(&skeleton.grammar, budget)?.grammar;
    let words_left = Normal::new(&without, budget)?.grammar;
    Ok(first_difference(&all_words, &words_left, scope, budget)?.is_some())
}
