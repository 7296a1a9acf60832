//! What is known of a decided answer. Scores and feedback ask much the same of it, so each fact is
//! found when it is first wanted, and kept.
//!
//! Every search has steps of its own, so no fact depends on which others were asked for.

use std::cell::OnceCell;

use super::hints::Case;
use super::{allowance, context_free, repair};
use crate::exercise::Verdict;
use crate::language::compile::Compiled;
use crate::language::repair::Repair;
use crate::model::{Dfa, Language};
use crate::questions::language::question::Mistake;
use crate::questions::language::reference::Reference;
use crate::questions::language::verdict::decide::{Decision, Task};
use crate::regular::discrepancy::Discrepancy;
use crate::regular::fingerprint::fingerprint;

/// How many hexadecimal digits of a language's fingerprint name its group.
const GROUP_DIGITS: usize = 10;

/// How an answer's language can be set beside the reference's. This is chosen once, and all else follows from it.
#[derive(Clone, Copy)]
pub enum Footing<'a> {
    /// Both have their minimal DFAs, so whatever is said of them is exact.
    Regular { reference: &'a Reference, reference_dfa: &'a Dfa, answer_dfa: &'a Dfa },
    /// One of them is not plainly regular, so they are measured by their short words.
    ContextFree { reference: &'a Reference },
    /// The language is not wrong, or the reference is sealed or cut short, or a DFA was too large to build.
    None,
}

pub struct Diagnosis<'a> {
    pub task: &'a Task<'a>,
    pub decision: &'a Decision,
    pub footing: Footing<'a>,
    /// The answer's language, if it is wrong and is known in full.
    wrong_language: Option<&'a Compiled>,
    outline: OnceCell<Option<Dfa>>,
    discrepancy: OnceCell<Option<Discrepancy>>,
    /// Its position among the question's.
    mistake: OnceCell<Option<usize>>,
    repair: OnceCell<Option<Repair>>,
}

impl<'a> Diagnosis<'a> {
    pub fn new(task: &'a Task<'a>, decision: &'a Decision) -> Self {
        // A pack that has only the short words of a language can say nothing of it as a whole.
        let is_cut_short = task.question.is_some_and(|question| question.reference_up_to.is_some());
        let mut wrong_language = None;
        if decision.verdict == Verdict::Incorrect && !is_cut_short {
            wrong_language = decision.compiled.as_ref();
        }
        Self {
            task,
            decision,
            footing: footing(task.target.reference(), wrong_language),
            wrong_language,
            outline: OnceCell::new(),
            discrepancy: OnceCell::new(),
            mistake: OnceCell::new(),
            repair: OnceCell::new(),
        }
    }

    pub fn answer(&self) -> &'a Language {
        &self.decision.language
    }

    /// A name that is the same for all wrong answers to one exercise that have one language.
    ///
    /// Stored overrides hold these names, so how they are made is part of the format.
    pub fn group(&self) -> Option<String> {
        let question = self.task.question?;
        let dfa = self.outline().or(self.wrong_language?.canonical())?;
        let fingerprint = fingerprint(dfa, &self.answer().alphabet, &question.id);
        Some(fingerprint[..GROUP_DIGITS].to_owned())
    }

    /// On a context-free footing, the minimal DFA of the answer's short words.
    pub fn outline(&self) -> Option<&Dfa> {
        let Footing::ContextFree { .. } = self.footing else { return None };
        let compiled = self.wrong_language?;
        let find = || context_free::outline(compiled, &self.answer().alphabet, &mut allowance());
        self.outline.get_or_init(find).as_ref()
    }

    /// On a regular footing, the two languages side by side.
    pub fn case(&self) -> Option<Case<'_>> {
        let Footing::Regular { reference, reference_dfa, answer_dfa } = self.footing else { return None };
        let find = || Discrepancy::new(reference_dfa, answer_dfa, &mut allowance()).ok();
        let discrepancy = self.discrepancy.get_or_init(find).as_ref()?;
        Some(Case { reference, reference_dfa, answer: self.answer(), answer_dfa, discrepancy })
    }

    /// The mistake that the instructor foresaw, if this is one.
    pub fn mistake(&self) -> Option<&'a Mistake> {
        let question = self.task.question?;
        let compiled = self.wrong_language?;
        let limits = self.task.options.limits;
        let find = || question.mistakes.iter().position(|mistake| mistake.reference.is_proved_equal(compiled, limits));
        let position = (*self.mistake.get_or_init(find))?;
        Some(&question.mistakes[position])
    }

    /// A few edits after which the answer passes.
    pub fn repair(&self) -> Option<&Repair> {
        let answer = self.answer();
        let find = || match self.footing {
            Footing::Regular { reference_dfa, .. } => {
                repair::find(answer, reference_dfa, self.task.question, &self.decision.diagnostics)
            }
            Footing::ContextFree { reference } => context_free::mend(self.task, reference, answer),
            Footing::None => None,
        };
        self.repair.get_or_init(find).as_ref()
    }
}

fn footing<'a>(reference: Option<&'a Reference>, answer: Option<&'a Compiled>) -> Footing<'a> {
    let (Some(reference), Some(answer)) = (reference, answer) else { return Footing::None };
    if !reference.compiled.is_regular() || !answer.is_regular() {
        return Footing::ContextFree { reference };
    }
    match (reference.compiled.canonical(), answer.canonical()) {
        (Some(reference_dfa), Some(answer_dfa)) => Footing::Regular { reference, reference_dfa, answer_dfa },
        _ => Footing::None,
    }
}
