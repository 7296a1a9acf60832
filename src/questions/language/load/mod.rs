//! Reads a language exercise's keys, and compiles each reference once.
//!
//! Reading goes on past a fault for as long as it can, so that one run of `lint` lists them all.

mod demands;
mod drop_epsilon;
mod examples;
mod given;
mod languages;
mod references;
mod scoring;

use super::keys::{
    ACCEPT_BY, ALPHABET, EXAMPLES, HASH, LITERAL, METHOD, MIN_CHECKED_LENGTH, REFERENCE_SAMPLES, REFERENCE_UP_TO,
    REGEX_PLUS, SALT, SEALED, STACK_START,
};
use super::question::{Conventions, Given, LanguageQuestion};
use super::reference::{Seal, Target};
use crate::exercise::Setting;
use crate::exercise::lookup::Keys;
use crate::language::compare::Scope;
use crate::language::construct::Method;
use crate::model::{Alphabet, Code, Diagnostic, Keyword, Kind, Limit, Limits};
use examples::Examiner;
use languages::Loader;

pub fn read(keys: &mut Keys<'_>, setting: &mut Setting<'_>) -> Option<LanguageQuestion> {
    let limits = setting.limits;
    let flags = setting.flags;
    let kind = Kind::named(setting.answer).expect("the kind was chosen by its answer");
    let partial = scoring::partial(keys);
    let written = conventions(keys);
    let min_checked_length = keys.get(&MIN_CHECKED_LENGTH);
    let reference_up_to = keys.get(&REFERENCE_UP_TO);
    let method = keys.get(&METHOD);
    let demands = demands::read(keys, kind, method);
    let drops_epsilon = drop_epsilon::read(keys, &demands, method);
    let alphabet = alphabet(keys, limits);

    // A flag may settle what the exercise leaves open, but cannot change what its reference means.
    let for_references = Conventions { plus: written.plus.or(flags.plus), ..written.clone() };
    let for_answers =
        Conventions { plus: flags.plus.or(written.plus), literal: flags.literal || written.literal, ..written };

    // Even without an alphabet, the references can be read for faults of their own.
    let mut loader = Loader { setting, options: for_references.options(alphabet.as_ref(), limits) };
    let (mut target, given) = target_and_given(keys, &mut loader, method);
    let alphabet = alphabet.as_ref()?;
    if drops_epsilon && let Some(Target::Open(reference)) = &mut target {
        drop_epsilon::apply(keys, reference, limits);
    }

    let reference = target.as_ref().and_then(Target::reference);
    let examiner = Examiner { alphabet, reference, reference_up_to, limits };
    let examples = examiner.judged_words(keys, &EXAMPLES);
    let reference_samples = examiner.judged_words(keys, &REFERENCE_SAMPLES);
    let mut mistakes = Vec::new();
    if let Some(reference) = reference {
        demands::check(keys, &demands, reference, given.as_ref());
        mistakes = scoring::mistakes(keys, &mut loader, reference);
    }

    Some(LanguageQuestion {
        id: setting.id.to_owned(),
        points: setting.points,
        alphabet: alphabet.clone(),
        demands,
        target: target?,
        given,
        examples,
        partial,
        mistakes,
        conventions: for_answers,
        min_checked_length: min_checked_length.unwrap_or(Scope::usual_length(alphabet.len())),
        reference_up_to,
        reference_samples,
        drops_epsilon,
    })
}

fn conventions(keys: &mut Keys<'_>) -> Conventions {
    Conventions {
        plus: keys.get(&REGEX_PLUS),
        literal: keys.get(&LITERAL).unwrap_or(false),
        accept_by: keys.get(&ACCEPT_BY),
        stack_start: keys.get(&STACK_START),
    }
}

fn alphabet(keys: &mut Keys<'_>, limits: &Limits) -> Option<Alphabet> {
    let Some(found) = keys.find(&ALPHABET) else {
        let missing = Diagnostic::error(Code::MissingKey, "this exercise has no `alphabet`");
        keys.report_in_file(missing.help("add one above the first `[heading]`, such as `alphabet = [\"a\", \"b\"]`"));
        return None;
    };
    if let Err(error) = limits.check(Limit::Symbols, found.items().count() as u64, "this alphabet") {
        keys.report(found, error);
        return None;
    }
    keys.get(&ALPHABET)
}

/// The target is `None` only if an error has been reported.
fn target_and_given(
    keys: &mut Keys<'_>,
    loader: &mut Loader<'_, '_>,
    method: Option<Method>,
) -> (Option<Target>, Option<Given>) {
    if keys.has(&SEALED) {
        return (seal(keys).map(Target::Sealed), None);
    }
    let Some(agreed) = references::read(keys, loader) else { return (None, None) };
    let given = given::choose(keys, &agreed.givens, method, loader.options.limits);
    (Some(Target::Open(Box::new(agreed.reference))), given)
}

fn seal(keys: &mut Keys<'_>) -> Option<Seal> {
    let section = keys.section(&SEALED)?;
    let (Some(salt), Some(hash)) = (section.find(&SALT), section.find(&HASH)) else {
        keys.report(section, section.value.must_be("as `nerode pack --sealed` wrote it"));
        return None;
    };
    Some(Seal { salt: keys.read(salt, &SALT.shape)?, hash: keys.read(hash, &HASH.shape)? })
}
