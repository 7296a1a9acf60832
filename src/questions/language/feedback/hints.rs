//! What a teaching assistant would say of a wrong regular language. Each hint is proved before it is given.

use crate::language::compile::{Compiled, minimal_dfa};
use crate::language::distinguish;
use crate::model::phrase::{self, code};
use crate::model::{Budget, Code, Description, Dfa, Diagnostic, Form, Language, Source, Word, concat};
use crate::questions::language::reference::Reference;
use crate::regular::discrepancy::Discrepancy;
use crate::regular::misread;
use crate::syntax::write::english;
use crate::syntax::{self, Options, Plus};

/// If no more words than this are misjudged, a hint lists them all.
const FEW_WORDS: usize = 4;
/// Up to this length, words are counted to rule out that a language is the reference's reversal.
const COUNTED_LENGTH: usize = 8;

/// A wrong answer and its reference, both small enough to have their minimal DFAs.
pub struct Case<'a> {
    pub reference: &'a Reference,
    pub reference_dfa: &'a Dfa,
    pub answer: &'a Language,
    pub answer_dfa: &'a Dfa,
    pub discrepancy: &'a Discrepancy,
}

impl Case<'_> {
    /// A slip that accounts for everything, so that pointing at one place would mislead.
    pub fn whole_slip(&self, source: &Source, options: Options<'_>, budget: &mut Budget) -> Option<Diagnostic> {
        if let Some(hint) = self.other_plus(source, options, budget) {
            return Some(hint);
        }
        if self.has_swapped_states(budget) {
            return Some(Diagnostic::note(Code::Swapped, "the accepting and the rejecting states are swapped"));
        }

        let noun = self.answer.form.noun();
        if self.is_complement() {
            let message =
                format!("accepting and rejecting are swapped: your {noun} gives exactly the words that it should not");
            return Some(Diagnostic::note(Code::Swapped, message));
        }
        if self.is_reversal(budget) {
            let message = format!("the language is reversed: your {noun} gives the right words, spelled backwards");
            return Some(Diagnostic::note(Code::Reversed, message));
        }
        None
    }

    fn is_right(&self, language: &Language, budget: &mut Budget) -> bool {
        let Ok(compiled) = Compiled::new(language, budget) else { return false };
        compiled.canonical() == Some(self.reference_dfa)
    }

    fn other_plus(&self, source: &Source, options: Options<'_>, budget: &mut Budget) -> Option<Diagnostic> {
        let Form::Regex(_) = self.answer.form else { return None };
        if !source.text.contains('+') {
            return None;
        }
        for (plus, meant, instead) in [(Plus::Repeat, "\"one or more\"", "^+"), (Plus::Union, "a union", "|")] {
            let Ok(reading) = syntax::read(source, Options { plus: Some(plus), ..options }) else { continue };
            if self.is_right(&reading.language, budget) {
                let message = format!(
                    "your regex would be right if `+` meant {meant}, but here it does not; write `{instead}` for that"
                );
                return Some(Diagnostic::note(Code::OtherPlus, message));
            }
        }
        None
    }

    /// This differs from [`Self::is_complement`] for an NFA, and for a DFA without its dead state.
    fn has_swapped_states(&self, budget: &mut Budget) -> bool {
        let Form::Automaton(automaton) = &self.answer.form else { return false };
        // Swapping nearly always changes the verdict on the empty word, which is quick to test.
        if self.answer_dfa.accepts(Dfa::START) == self.reference_dfa.accepts(Dfa::START) {
            return false;
        }
        let mut swapped = automaton.clone();
        for state in &mut swapped.states {
            state.accepting = !state.accepting;
        }
        self.is_right(&Language { alphabet: self.answer.alphabet.clone(), form: Form::Automaton(swapped) }, budget)
    }

    fn is_complement(&self) -> bool {
        self.answer_dfa.len() == self.reference_dfa.len() && self.answer_dfa.clone().complement() == *self.reference_dfa
    }

    fn is_reversal(&self, budget: &mut Budget) -> bool {
        // A language and its reversal have as many words of each length, which is quick to refute.
        if !self.discrepancy.is_balanced(COUNTED_LENGTH, budget) {
            return false;
        }
        let reversed = self.answer_dfa.to_nfa().reversed();
        minimal_dfa(&reversed, budget).as_ref() == Ok(self.reference_dfa)
    }

    /// The description, one misreading away from the reference's, that the answer satisfies.
    pub fn misreading(&self) -> Option<&Description> {
        // To accept everything, or nothing, is no reading of any prompt.
        if self.answer_dfa.len() == 1 {
            return None;
        }
        let (_, description) = self.reference.nearby().iter().find(|(dfa, _)| dfa == self.answer_dfa)?;
        Some(description)
    }

    /// The most telling thing that can be said of the language as a whole.
    pub fn what(&self, budget: &mut Budget) -> Option<Diagnostic> {
        let few_words = self.discrepancy.all_words(FEW_WORDS, budget);
        if few_words.as_ref().is_some_and(|words| *words == [Word::new()]) {
            let should = if self.reference_dfa.accepts(Dfa::START) { "should" } else { "should not" };
            let message = format!("only the empty word is wrong: it {should} be in the language");
            return Some(Diagnostic::note(Code::OnlyEmptyWord, message));
        }
        if let Some(description) = self.misreading() {
            return Some(self.described(description));
        }
        if let Some(words) = few_words {
            return Some(self.listed(&words));
        }
        if let Ok(Some(description)) = misread::simple(self.answer_dfa, &self.answer.alphabet, budget) {
            return Some(self.described(&description));
        }
        self.one_sided()
    }

    fn verb(&self) -> &'static str {
        match self.answer.form {
            Form::Grammar(_) => "derives",
            Form::Regex(_) => "matches",
            Form::Automaton(_) | Form::Pushdown(_) | Form::Description(_) => "accepts",
        }
    }

    fn described(&self, description: &Description) -> Diagnostic {
        let words = match description {
            Description::Constant(true) => "every word".to_owned(),
            Description::Constant(false) => "no word at all".to_owned(),
            _ => format!("{}, which is not what the prompt asks", english::words(description, &self.answer.alphabet)),
        };
        Diagnostic::note(Code::Misread, format!("your {} {} {words}", self.answer.form.noun(), self.verb()))
    }

    fn listed(&self, words: &[Word]) -> Diagnostic {
        let listed = phrase::list(words.iter().map(|word| self.show(word)), "and");
        let is = if words.len() == 1 { "is" } else { "are" };
        Diagnostic::note(Code::FewWords, format!("only {listed} {is} wrong; every other word is judged rightly"))
    }

    /// For an answer that errs in one direction only.
    fn one_sided(&self) -> Option<Diagnostic> {
        let noun = self.answer.form.noun();
        let verb = self.verb();
        if !self.discrepancy.has_extra() {
            let message =
                format!("your {noun} is too strict: every word that it {verb} is right, but it leaves some out");
            return Some(Diagnostic::note(Code::TooStrict, message));
        }
        if !self.discrepancy.has_missing() {
            let message = format!("your {noun} is too lax: it {verb} all the right words, but others too");
            return Some(Diagnostic::note(Code::TooLax, message));
        }
        None
    }

    /// For a DFA that no small repair mends: two words that need different states.
    pub fn confusion(&self, budget: &mut Budget) -> Option<Diagnostic> {
        let Form::Automaton(dfa) = &self.answer.form else { return None };
        if !dfa.is_deterministic() {
            return None;
        }
        let found = distinguish::confusion(dfa, self.reference_dfa, self.answer.alphabet.len(), budget).ok()??;

        let [first, second] = &found.prefixes;
        let state = dfa.state(found.state);
        let message = format!(
            "{} and {} both lead to {}, but {} must be accepted and {} must not, so they need different states",
            self.show(first),
            self.show(second),
            code(&state.name),
            self.show(&concat(&[first, &found.suffix])),
            self.show(&concat(&[second, &found.suffix])),
        );
        Some(Diagnostic::note(Code::SameState, message).at(state.span))
    }

    fn show(&self, word: &Word) -> String {
        code(&self.answer.alphabet.show(word))
    }
}
