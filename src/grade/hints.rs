//! What a teaching assistant would say of a wrong language. Each hint is proved before it is given.
//!
//! At most two are shown: one on what is wrong, and one on where.

use crate::course::Reference;
use crate::model::phrase::{self, code};
use crate::model::{Budget, Code, Description, Dfa, Diagnostic, Form, Language, Source, Word};
use crate::regular::compile::{Compiled, minimal_dfa};
use crate::regular::discrepancy::Discrepancy;
use crate::regular::{distinguish, misread};
use crate::syntax::{self, Options, Plus, english};

/// A wrong answer and its reference, both small enough to have their minimal DFAs.
pub struct Case<'a> {
    pub reference: &'a Reference,
    pub target: &'a Dfa,
    pub answer: &'a Language,
    pub own: &'a Dfa,
    pub discrepancy: &'a Discrepancy,
}

const FEW_WORDS: usize = 4;

impl Case<'_> {
    fn is_right(&self, language: &Language, budget: &mut Budget) -> bool {
        Compiled::new(language, budget).is_ok_and(|compiled| compiled.canonical() == Some(self.target))
    }

    /// A slip that accounts for everything, so that pointing at one place would mislead.
    pub fn whole_slip(&self, source: &Source, options: Options<'_>, budget: &mut Budget) -> Option<Diagnostic> {
        let noun = self.answer.form.noun();
        if matches!(self.answer.form, Form::Regex(_)) && source.text.contains('+') {
            for (plus, meant, instead) in [(Plus::Repeat, "\"one or more\"", "^+"), (Plus::Union, "a union", "|")] {
                if syntax::read(source, Options { plus: Some(plus), ..options })
                    .is_ok_and(|reading| self.is_right(&reading.language, budget))
                {
                    let message = format!(
                        "your regex would be right if `+` meant {meant}, but here it does not; write `{instead}` for that"
                    );
                    return Some(Diagnostic::note(Code::OtherPlus, message));
                }
            }
        }
        let is_complement = self.own.len() == self.target.len() && self.own.clone().complement() == *self.target;
        if let Form::Automaton(automaton) = &self.answer.form
            && self.own.accepts(Dfa::START) != self.target.accepts(Dfa::START)
        {
            let mut swapped = automaton.clone();
            swapped.states.iter_mut().for_each(|state| state.accepting ^= true);
            if self
                .is_right(&Language { form: Form::Automaton(swapped), alphabet: self.answer.alphabet.clone() }, budget)
            {
                return Some(Diagnostic::note(Code::Swapped, "the accepting and the rejecting states are swapped"));
            }
        }
        if is_complement {
            return Some(Diagnostic::note(
                Code::Swapped,
                format!("accepting and rejecting are swapped: your {noun} gives exactly the words that it should not"),
            ));
        }
        // A language and its reversal have as many words of each length, which is quick to refute.
        let could_be_reversed = self.discrepancy.is_balanced(8, budget);
        (could_be_reversed
            && minimal_dfa(&self.own.to_nfa().reversed(), budget).is_ok_and(|reversed| reversed == *self.target))
        .then(|| {
            Diagnostic::note(
                Code::Reversed,
                format!("the language is reversed: your {noun} gives the right words, spelled backwards"),
            )
        })
    }

    /// The description, one misreading away from the reference's, that the answer satisfies.
    pub fn misreading(&self) -> Option<&Description> {
        self.reference
            .nearby()
            .iter()
            .find(|(dfa, _)| dfa == self.own && dfa.len() > 1)
            .map(|(_, description)| description)
    }

    /// The most telling thing that can be said of the language as a whole.
    pub fn what(&self, budget: &mut Budget) -> Option<Diagnostic> {
        let (noun, alphabet) = (self.answer.form.noun(), &self.answer.alphabet);
        let verb = match self.answer.form {
            Form::Grammar(_) => "derives",
            Form::Regex(_) => "matches",
            _ => "accepts",
        };
        let (strict, lax) = (!self.discrepancy.misjudges_some(false), !self.discrepancy.misjudges_some(true));
        let few = self.discrepancy.all_words(FEW_WORDS, budget);
        if few.as_ref().is_some_and(|words| *words == [Word::new()]) {
            let should = if strict { "should be in the language" } else { "should not be in the language" };
            return Some(Diagnostic::note(Code::OnlyEmptyWord, format!("only the empty word is wrong: it {should}")));
        }
        let described = |description: &Description| match description {
            Description::Constant(all) => Diagnostic::note(
                Code::Misread,
                format!("your {noun} {verb} {}", if *all { "every word" } else { "no word at all" }),
            ),
            _ => Diagnostic::note(
                Code::Misread,
                format!(
                    "your {noun} {verb} {}, which is not what the prompt asks",
                    english::words(description, alphabet)
                ),
            ),
        };
        let simple = |budget: &mut Budget| misread::simple(self.own, alphabet, budget).ok().flatten();
        if let Some(description) = self.misreading().cloned().or_else(|| simple(budget).filter(|_| few.is_none())) {
            return Some(described(&description));
        }
        if let Some(words) = few {
            let (listed, is) = (
                phrase::list(words.iter().map(|word| code(&alphabet.show(word))), "and"),
                if words.len() == 1 { "is" } else { "are" },
            );
            return Some(Diagnostic::note(
                Code::FewWords,
                format!("only {listed} {is} wrong; every other word is judged rightly"),
            ));
        }
        match (strict, lax) {
            (true, _) => Some(Diagnostic::note(
                Code::TooStrict,
                format!("your {noun} is too strict: every word that it {verb} is right, but it leaves some out"),
            )),
            (_, true) => Some(Diagnostic::note(
                Code::TooLax,
                format!("your {noun} is too lax: it {verb} all the right words, but others too"),
            )),
            _ => None,
        }
    }

    /// For a DFA that no small repair mends: two words that need different states.
    pub fn confusion(&self, budget: &mut Budget) -> Option<Diagnostic> {
        let (Form::Automaton(dfa), alphabet) = (&self.answer.form, &self.answer.alphabet) else { return None };
        let found = distinguish::confusion(
            Some(dfa).filter(|dfa| dfa.is_deterministic())?,
            self.target,
            alphabet.len(),
            budget,
        )
        .ok()??;
        let [first, second] = found.prefixes.each_ref().map(|prefix| code(&alphabet.show(prefix)));
        let [accepted, rejected] =
            found.prefixes.map(|prefix| code(&alphabet.show(&[prefix, found.suffix.clone()].concat())));
        let state = dfa.state(found.state);
        let message = format!(
            "{first} and {second} both lead to {}, but {accepted} must be accepted and {rejected} must not, so they need different states",
            code(&state.name)
        );
        Some(Diagnostic::note(Code::SameState, message).at(state.span))
    }
}
