//! Feedback where a language is not known to be regular. It claims no more than was checked.

use crate::context_free::repair::{Check, repair};
use crate::exercise::Verdict;
use crate::language::abridge;
use crate::language::compare::Scope;
use crate::language::compare::context_free::first_difference;
use crate::language::compile::Compiled;
use crate::language::repair::{Edit, Repair};
use crate::model::{Alphabet, Budget, Code, Dfa, Diagnostic, Form, Grammar, Language, OverBudget, Pushdown, steps};
use crate::questions::language::reference::Reference;
use crate::questions::language::verdict::decide::{Task, decide};

/// The length of the longest words in an outline.
pub fn outline_length(alphabet: &Alphabet) -> usize {
    Scope::usual_length(alphabet.declared())
}

/// The minimal DFA of a language's short words, which stands in for a canonical form.
pub fn outline(compiled: &Compiled, alphabet: &Alphabet, budget: &mut Budget) -> Option<Dfa> {
    let short_words = abridge::short_words(compiled, alphabet, outline_length(alphabet), budget).ok()?;
    short_words.canonical().cloned()
}

/// One changed rule after which the answer passes, and the length checked if that is not proved.
pub fn mend(task: &Task<'_>, reference: &Reference, answer: &Language) -> Option<Repair> {
    let Form::Grammar(grammar) = &answer.form else { return None };
    let mut examiner = Examiner {
        task,
        reference: &reference.compiled.grammar(),
        alphabet: &answer.alphabet,
        decisions_left: steps::MOST_CHANGED_ANSWERS,
        checked_up_to: None,
    };
    let mut check = |candidate: &Grammar, budget: &mut Budget| examiner.check(candidate, budget);
    let mut budget = Budget::new(steps::GRAMMAR_REPAIR);
    let edit = repair(grammar, answer.alphabet.declared(), &mut check, &mut budget).ok()??;
    Some(Repair { edits: vec![Edit::Rule(edit)], smallest: true, checked_up_to: examiner.checked_up_to })
}

/// Tries changed grammars, with the cheapest test first.
struct Examiner<'a> {
    task: &'a Task<'a>,
    reference: &'a Grammar,
    alphabet: &'a Alphabet,
    decisions_left: u64,
    /// Of the last grammar that was decided, which is the repair if there is one.
    checked_up_to: Option<usize>,
}

impl Examiner<'_> {
    fn check(&mut self, candidate: &Grammar, budget: &mut Budget) -> Result<Check, OverBudget> {
        let scope = Scope { words: 1, ..self.task.scope(self.alphabet) };
        if let Some((word, is_wanted)) = first_difference(self.reference, candidate, scope, budget)? {
            return Ok(Check::Misjudges(word, is_wanted));
        }

        let changed = Language { alphabet: self.alphabet.clone(), form: Form::Grammar(candidate.clone()) };
        if !self.task.form_faults(&changed, budget)?.is_empty() {
            return Ok(Check::Fails);
        }

        // A decision costs more than the whole search may, so only a few are made.
        if self.decisions_left == 0 {
            return Ok(Check::Fails);
        }
        self.decisions_left -= 1;
        let decision = decide(self.task, changed, &mut Budget::new(steps::CHANGED_ANSWER));
        self.checked_up_to = decision.checked_up_to;
        Ok(if decision.verdict.passes() { Check::Passes } else { Check::Fails })
    }
}

/// For a PDA that passes under the convention that was not asked for.
pub fn other_convention(task: &Task<'_>, answer: &Language) -> Option<Diagnostic> {
    let Form::Pushdown(pda) = &answer.form else { return None };
    let asked = pda.acceptance;
    let other = asked.other();

    let changed = Pushdown { acceptance: other, ..Pushdown::clone(pda) };
    let changed = Language { alphabet: answer.alphabet.clone(), form: Form::Pushdown(Box::new(changed)) };
    let claim = match decide(task, changed, &mut Budget::new(steps::CHANGED_ANSWER)).verdict {
        Verdict::Correct => "is right",
        Verdict::LikelyCorrect => "looks right",
        _ => return None,
    };
    let message =
        format!("your PDA {claim} if it accepts by {}, but here it is to accept by {}", other.phrase(), asked.phrase());
    Some(Diagnostic::note(Code::OtherConvention, message))
}
