//! What a students' pack may hold of a language exercise. No reference is in it as it was written.

use super::question::{LanguageQuestion, Mistake, Partial};
use super::reference::{Reference, Seal, Target};
use crate::exercise::{Level, PackRequest};
use crate::language::abridge;
use crate::language::compile::Compiled;
use crate::language::construct::route::numbered;
use crate::model::phrase::code;
use crate::model::{Alphabet, Code, Dfa, Diagnostic, Form, Language, Word};
use crate::regular::fingerprint::fingerprint;

pub struct Packing<'a> {
    pub question: &'a LanguageQuestion,
    pub carried: Carried<'a>,
    /// Set where what is carried has only the words up to this length.
    pub up_to: Option<usize>,
    /// Some longer words, each with whether it is to be accepted.
    pub samples: Vec<(Word, bool)>,
    pub partial: Option<&'a Partial>,
    /// Each with its minimal DFA.
    pub mistakes: Vec<(&'a Mistake, Language)>,
}

/// How a pack knows the right language.
pub enum Carried<'a> {
    /// A construction's given, which is part of the task.
    Given(&'a Language),
    /// The minimal DFA, which shows nothing of how the instructor wrote the language.
    Reference(Language),
    Seal(Seal),
}

/// `None` if the exercise cannot be packed.
pub fn choose<'a>(
    question: &'a LanguageQuestion,
    request: &PackRequest<'_>,
    remarks: &mut Vec<Diagnostic>,
) -> Option<Packing<'a>> {
    let name = code(&question.id);
    let limits = request.limits.for_course_files();

    // A context-free language has no canonical form, so the pack carries its short words.
    let context_free = context_free_reference(question);
    let mut up_to = question.reference_up_to;
    let mut short_words = None;
    if let Some(reference) = context_free {
        let length = question.min_checked_length;
        short_words = abridge::short_words(&reference.compiled, &question.alphabet, length, &mut limits.budget()).ok();
        if short_words.is_some() {
            up_to = Some(length);
            let message = format!(
                "{name} is context-free, so the pack checks only words of up to {length} symbols, \
                 and can say no more than `likely-correct`"
            );
            remarks.push(Diagnostic::note(Code::NotPacked, message));
        }
    }

    let Some(carried) = carried(question, short_words.as_ref(), request.salt) else {
        let message = format!("{name} is left out: its minimal DFA is too large to build");
        remarks.push(Diagnostic::warning(Code::NotPacked, message).help("raise `budget` under [limits]"));
        return None;
    };
    let is_sealed = request.salt.is_some();
    if is_sealed && question.given.is_some() {
        let message =
            format!("{name} is not sealed: a construction's given is part of the task, and it is the language");
        remarks.push(Diagnostic::warning(Code::NotPacked, message));
    }

    let mut packing = Packing { question, carried, up_to, samples: Vec::new(), partial: None, mistakes: Vec::new() };
    // Partial credit and mistakes are measured against the whole language.
    let is_whole = up_to.is_none();
    if is_whole && (!is_sealed || question.given.is_some()) {
        packing.partial = question.partial.as_ref();
    }
    if is_sealed {
        return Some(packing);
    }
    // The instructor's hints go only where hints are shown.
    if is_whole && request.level >= Level::Hint {
        packing.mistakes = regular_mistakes(question);
    }
    packing.samples = match context_free {
        // With these, a list of the short words fails in the pack too. The pack is of use without them.
        Some(reference) => {
            let symbols = question.alphabet.len();
            abridge::judged_samples(&reference.compiled, symbols, question.min_checked_length, &mut limits.budget())
                .unwrap_or_default()
        }
        // A pack of a pack keeps what it has.
        None => question.reference_samples.clone(),
    };
    Some(packing)
}

/// The reference, if it has to be kept from students and is not plainly regular.
fn context_free_reference(question: &LanguageQuestion) -> Option<&Reference> {
    let reference = question.target.reference()?;
    if question.given.is_some() || reference.compiled.is_regular() {
        return None;
    }
    Some(reference)
}

/// `None` if there is no minimal DFA to carry or to hash.
fn carried<'a>(
    question: &'a LanguageQuestion,
    short_words: Option<&Compiled>,
    salt: Option<&str>,
) -> Option<Carried<'a>> {
    if let Some(given) = &question.given {
        return Some(Carried::Given(&given.language));
    }
    let reference = match &question.target {
        Target::Open(reference) => reference,
        Target::Sealed(seal) => return Some(Carried::Seal(seal.clone())),
    };
    let dfa = short_words.unwrap_or(&reference.compiled).canonical()?;
    let Some(salt) = salt else {
        return Some(Carried::Reference(as_language(dfa, &question.alphabet)));
    };
    // With the id in the salt, two exercises that have one language do not show it.
    let salt = format!("{salt} {}", question.id);
    let hash = fingerprint(dfa, &question.alphabet, &salt);
    Some(Carried::Seal(Seal { salt, hash }))
}

fn regular_mistakes(question: &LanguageQuestion) -> Vec<(&Mistake, Language)> {
    let mut mistakes = Vec::new();
    for mistake in &question.mistakes {
        if let Some(dfa) = mistake.reference.compiled.canonical() {
            mistakes.push((mistake, as_language(dfa, &question.alphabet)));
        }
    }
    mistakes
}

fn as_language(dfa: &Dfa, alphabet: &Alphabet) -> Language {
    Language { alphabet: alphabet.clone(), form: Form::Automaton(numbered(dfa).trimmed()) }
}
