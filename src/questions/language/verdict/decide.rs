//! The verdict on one reading of an answer: first on its language, and if that passes, on its form and method.

use super::{form, method, packed, sealed, undecided};
use crate::exercise::{Level, Verdict};
use crate::language::abridge;
use crate::language::compare::{Comparison, Proof, Scope, compare};
use crate::language::compile::Compiled;
use crate::model::{Alphabet, Budget, Diagnostic, Difference, Language, OverBudget, steps};
use crate::questions::language::question::LanguageQuestion;
use crate::questions::language::reference::Target;
use crate::syntax::Options;

/// How many misjudged words are listed in each direction.
const WORDS_LISTED: usize = 5;

/// What an answer is held against.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub target: &'a Target,
    /// With none, as in `equiv`, any form will do and nothing is scored.
    pub question: Option<&'a LanguageQuestion>,
    pub level: Level,
    /// How the answer is read.
    pub options: Options<'a>,
}

impl Task<'_> {
    /// How far an answer over `alphabet` is to be compared.
    pub fn scope(&self, alphabet: &Alphabet) -> Scope {
        let least_length = match self.question {
            Some(question) => question.min_checked_length,
            None => Scope::usual_length(alphabet.declared()),
        };
        Scope { symbols: alphabet.len(), words: WORDS_LISTED, least_length }
    }

    /// What is amiss with the form of `answer`.
    pub fn form_faults(&self, answer: &Language, budget: &mut Budget) -> Result<Vec<Diagnostic>, OverBudget> {
        match self.question {
            Some(question) => form::check(question, answer, budget),
            None => Ok(Vec::new()),
        }
    }
}

/// One reading of an answer, decided.
pub struct Decision {
    pub language: Language,
    /// As it was compared, which against a pack with `reference_up_to` is only its short words.
    pub compiled: Option<Compiled>,
    pub verdict: Verdict,
    pub difference: Difference,
    pub proof: Option<Proof>,
    pub checked_up_to: Option<usize>,
    /// What is wrong with its form, or why it is undecided.
    pub diagnostics: Vec<Diagnostic>,
}

pub fn decide(task: &Task<'_>, language: Language, budget: &mut Budget) -> Decision {
    // The form is checked first, since the search for a difference can use up all that it is given.
    let form_faults = budget.part(steps::FORM_CHECK, |budget| task.form_faults(&language, budget));

    let mut decision = decide_language(task, language, budget);
    if !decision.verdict.passes() {
        // The student should hear of the form now, and not only once the language is right.
        decision.diagnostics.splice(0..0, form_faults.unwrap_or_default());
        return decision;
    }

    let faults = match form_faults {
        Ok(faults) if faults.is_empty() => method_faults(task, &decision.language, budget),
        found => found,
    };
    match faults {
        Ok(faults) if faults.is_empty() => {}
        Ok(faults) => {
            decision.verdict = Verdict::WrongForm;
            decision.diagnostics = faults;
        }
        Err(OverBudget) => {
            decision.verdict = Verdict::Undecided;
            decision.diagnostics = vec![undecided::form_unchecked()];
        }
    }
    decision
}

fn method_faults(task: &Task<'_>, answer: &Language, budget: &Budget) -> Result<Vec<Diagnostic>, OverBudget> {
    let Some(question) = task.question else { return Ok(Vec::new()) };
    // The search may have used up the budget, so the method has steps of its own.
    let mut budget = Budget::new(budget.left().max(steps::METHOD_CHECK));
    let fault = method::check(question, answer, &mut budget)?;
    Ok(Vec::from_iter(fault))
}

/// The decision if any form would do.
fn decide_language(task: &Task<'_>, language: Language, budget: &mut Budget) -> Decision {
    let (compiled, comparison) = match compile_and_compare(task, &language, budget) {
        Ok((compiled, comparison)) => (Some(compiled), comparison),
        Err(OverBudget) => (None, Comparison::Undecided { agree_below: 0 }),
    };
    let mut decision = Decision {
        language,
        compiled,
        verdict: Verdict::Undecided,
        difference: Difference::default(),
        proof: None,
        checked_up_to: None,
        diagnostics: Vec::new(),
    };
    match comparison {
        Comparison::Equal(proof) => {
            decision.verdict = Verdict::Correct;
            decision.proof = Some(proof);
        }
        Comparison::Different(difference) => {
            decision.verdict = Verdict::Incorrect;
            decision.difference = difference;
        }
        Comparison::Unrefuted { agree_below } => {
            decision.verdict = Verdict::LikelyCorrect;
            decision.checked_up_to = agree_below.checked_sub(1);
        }
        Comparison::Unfinished { check, agree_below } => {
            decision.checked_up_to = agree_below.checked_sub(1);
            decision.diagnostics.push(undecided::unfinished(check));
        }
        Comparison::Unconfirmed { length } => {
            decision.diagnostics.push(undecided::unconfirmed(length));
        }
        Comparison::Undecided { agree_below } => {
            decision.checked_up_to = agree_below.checked_sub(1);
            decision.diagnostics.push(why_not_compared(task, &decision));
        }
    }
    decision
}

fn compile_and_compare(
    task: &Task<'_>,
    answer: &Language,
    budget: &mut Budget,
) -> Result<(Compiled, Comparison), OverBudget> {
    let alphabet = &answer.alphabet;
    let compiled = Compiled::new(answer, budget)?;

    // A pack of a context-free exercise has only the short words, so the answer is cut to them too.
    if let Some(question) = task.question
        && let Some(up_to) = question.reference_up_to
    {
        let short_words = abridge::short_words(&compiled, alphabet, up_to, budget)?;
        let mut comparison = compare_with_target(task, &short_words, alphabet, budget);
        if matches!(comparison, Comparison::Equal(_)) {
            comparison = packed::compare_beyond(up_to, question, &compiled, alphabet, budget);
        }
        return Ok((short_words, comparison));
    }

    let comparison = compare_with_target(task, &compiled, alphabet, budget);
    Ok((compiled, comparison))
}

fn compare_with_target(task: &Task<'_>, answer: &Compiled, alphabet: &Alphabet, budget: &mut Budget) -> Comparison {
    match task.target {
        Target::Open(reference) => {
            let mut references = vec![&reference.compiled];
            references.extend(&reference.others);
            compare(&references, answer, task.scope(alphabet), budget)
        }
        Target::Sealed(seal) => {
            let question = task.question.expect("only an exercise has a seal");
            sealed::compare(seal, question, answer, alphabet, budget)
        }
    }
}

fn why_not_compared(task: &Task<'_>, decision: &Decision) -> Diagnostic {
    let is_answer_context_free = decision.compiled.as_ref().is_some_and(|answer| !answer.is_regular());
    let is_context_free = match task.target {
        Target::Open(reference) => is_answer_context_free || !reference.compiled.is_regular(),
        Target::Sealed(_) if is_answer_context_free => return undecided::sealed_context_free(),
        Target::Sealed(_) => false,
    };
    let least_length = task.scope(&decision.language.alphabet).least_length;
    undecided::not_compared(is_context_free.then_some(least_length), decision.checked_up_to)
}
