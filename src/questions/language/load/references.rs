//! An exercise's `[reference]` and `[given]`, which may state its language several times: all must agree.

use super::languages::{self, Loader, Stated};
use crate::exercise::key::Key;
use crate::exercise::lookup::Keys;
use crate::exercise::shapes::Section;
use crate::language::compare::{Comparison, Scope, compare};
use crate::language::compile::Compiled;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Difference, Language, Limits};
use crate::questions::language::keys::{GIVEN, REFERENCE};
use crate::questions::language::reference::Reference;

pub struct Agreed {
    pub reference: Reference,
    /// The language as `[given]` states it, in each form.
    pub givens: Vec<Language>,
}

/// `None` if no language could be read.
pub fn read(keys: &mut Keys<'_>, loader: &mut Loader<'_, '_>) -> Option<Agreed> {
    let errors_before = keys.error_count();
    let mut all = section(keys, loader, &GIVEN);
    let givens = all.iter().map(|stated| stated.reference.language.clone()).collect();
    all.extend(section(keys, loader, &REFERENCE));

    let Some(best) = (0..all.len()).min_by_key(|&at| cost_of_comparing(&all[at].reference.compiled)) else {
        if keys.error_count() == errors_before {
            let missing = Diagnostic::error(Code::MissingKey, "this exercise has no reference");
            keys.report_in_file(
                missing.help(format!("add `[reference]` with one or more of {}", languages::key_list())),
            );
        }
        return None;
    };
    let description = all.iter().find_map(|stated| stated.reference.description.clone());
    let chosen = all.remove(best);

    let mut others = Vec::new();
    for other in all {
        if let Some(problem) = disagreement(&chosen, &other, loader.options.limits) {
            keys.problems.push(point_at_both(problem, &chosen, &other));
        }
        // A prover may succeed against one grammar and fail against another. Between regular ones, nothing differs.
        if !other.reference.compiled.is_regular() {
            others.push(other.reference.compiled);
        }
    }

    let mut reference = chosen.reference;
    reference.description = description;
    reference.others = others;
    Some(Agreed { reference, givens })
}

fn section<'a>(keys: &mut Keys<'a>, loader: &mut Loader<'_, '_>, key: &Key<Section>) -> Vec<Stated<'a>> {
    match keys.section(key) {
        Some(section) => loader.languages(keys, section),
        None => Vec::new(),
    }
}

/// Answers are compared with the cheapest reference, and of equally cheap ones with the first.
fn cost_of_comparing(compiled: &Compiled) -> u8 {
    match compiled {
        Compiled::Regular { canonical: Some(_), .. } => 0,
        Compiled::Regular { canonical: None, .. } => 1,
        Compiled::ContextFree(_) => 2,
    }
}

fn disagreement(chosen: &Stated<'_>, other: &Stated<'_>, limits: &Limits) -> Option<Diagnostic> {
    let symbols = chosen.reference.language.alphabet.len();
    let scope = Scope::for_one_difference(symbols);
    let other_language = &other.reference.compiled;
    match compare(&[&chosen.reference.compiled], other_language, scope, &mut limits.budget()) {
        Comparison::Equal(_) => None,
        Comparison::Different(difference) => contradiction(chosen, other, &difference),
        // No budget is sure to be enough for a context-free proof, so the lack of one is no error.
        Comparison::Unrefuted { agree_below } | Comparison::Unfinished { agree_below, .. }
            if !other_language.is_regular() =>
        {
            let message = format!(
                "this agrees with the other reference on all words of up to {} symbols; \
                 beyond that, it is taken on trust",
                agree_below - 1
            );
            Some(Diagnostic::note(Code::Unproved, message))
        }
        Comparison::Undecided { .. }
        | Comparison::Unrefuted { .. }
        | Comparison::Unfinished { .. }
        | Comparison::Unconfirmed { .. } => {
            let message = format!("the budget ran out before {} and {} were proved to agree", key(chosen), key(other));
            let error = Diagnostic::error(Code::OverBudget, message);
            Some(error.help("keep one of them, or raise `budget` under [limits] in grader.toml"))
        }
    }
}

fn contradiction(chosen: &Stated<'_>, other: &Stated<'_>, difference: &Difference) -> Option<Diagnostic> {
    let word = difference.first()?;
    let is_in_chosen = difference.missing.first() == Some(word);
    let (accepter, rejecter) = if is_in_chosen { (chosen, other) } else { (other, chosen) };
    let shown = code(&chosen.reference.language.alphabet.show(word));
    let message = format!("the references disagree: {} accepts {shown}, but {} does not", key(accepter), key(rejecter));
    Some(Diagnostic::error(Code::ReferencesDisagree, message).help("mend or remove the one that is wrong"))
}

fn key(stated: &Stated<'_>) -> String {
    code(&stated.found.value.key)
}

fn point_at_both(problem: Diagnostic, chosen: &Stated<'_>, other: &Stated<'_>) -> Diagnostic {
    // Two items of one list share their key, so only their values tell them apart.
    let share_a_key = chosen.found.value.key == other.found.value.key;
    let place = |stated: &Stated<'_>| if share_a_key { stated.found.value.span } else { stated.found.value.key_span };

    let mut problem = problem.at(place(other));
    // A diagnostic can point into one file only.
    if chosen.found.is_inherited == other.found.is_inherited {
        problem = problem.label(place(chosen), "the other reference");
    }
    problem.locate(other.found.source)
}
