//! An exercise's `credit`, `[partial]` and `[[mistakes]]`.

use super::languages::{self, Loader, Stated};
use crate::exercise::key::Shape;
use crate::exercise::lookup::{Found, Keys};
use crate::model::{Code, Diagnostic};
use crate::questions::language::keys::{
    CREDIT, Credit, MESSAGE, MISREAD, MISTAKES, PARTIAL, REPAIR, ROUND, SCORE, WORDS, WRONG_FORM,
};
use crate::questions::language::question::{Mistake, Partial};
use crate::questions::language::reference::Reference;

/// `None` under all-or-nothing credit, though `[partial]` is checked for faults even then.
pub fn partial(keys: &mut Keys<'_>) -> Option<Partial> {
    let usual = Partial::USUAL;
    let weights = match keys.section(&PARTIAL) {
        Some(section) => Partial {
            repair: keys.get_in(section, &REPAIR).unwrap_or(usual.repair),
            misread: keys.get_in(section, &MISREAD).unwrap_or(usual.misread),
            words: keys.get_in(section, &WORDS).unwrap_or(usual.words),
            wrong_form: keys.get_in(section, &WRONG_FORM).unwrap_or(usual.wrong_form),
            round: keys.get_in(section, &ROUND).unwrap_or(usual.round),
        },
        None => usual,
    };
    if let Some(found) = keys.find(&PARTIAL)
        && !keys.has(&CREDIT)
    {
        let warning =
            Diagnostic::warning(Code::MissingKey, "`[partial]` has no effect, since credit is all or nothing");
        keys.report_unless_inherited(found, warning.help("add `credit = \"partial\"` above the first `[heading]`"));
    }
    match keys.get(&CREDIT)? {
        Credit::Partial => Some(weights),
        Credit::AllOrNothing => None,
    }
}

pub fn mistakes(keys: &mut Keys<'_>, loader: &mut Loader<'_, '_>, right: &Reference) -> Vec<Mistake> {
    let Some(list) = keys.find(&MISTAKES) else { return Vec::new() };
    let limits = loader.options.limits;
    let mut mistakes: Vec<Mistake> = Vec::new();
    for found in list.items() {
        let Some(mistake) = mistake(keys, loader, found) else { continue };
        let language = &mistake.reference.compiled;
        if right.is_proved_equal(language, limits) {
            let message = "this mistake has the same language as the reference";
            keys.report(found, Diagnostic::error(Code::BadValue, message));
        } else if mistakes.iter().any(|earlier| earlier.reference.is_proved_equal(language, limits)) {
            keys.report(found, Diagnostic::error(Code::BadValue, "an earlier mistake has the same language"));
        } else {
            mistakes.push(mistake);
        }
    }
    mistakes
}

fn mistake<'a>(keys: &mut Keys<'a>, loader: &mut Loader<'_, '_>, found: Found<'a>) -> Option<Mistake> {
    let section = keys.open(found, &MISTAKES.shape.item)?;
    let message = keys.get_in(section, &MESSAGE);
    let score = score(keys, section, loader.setting.points);
    let languages = loader.languages(keys, section);

    if let (Some(message), Ok([Stated { reference, .. }])) = (message, <[Stated<'_>; 1]>::try_from(languages)) {
        return Some(Mistake { reference, message, score });
    }
    // What seems to be missing may be there, with an error of its own.
    if !keys.has_errors() {
        let message = format!("a mistake needs a `message`, and one of {}", languages::key_list());
        keys.report(found, Diagnostic::error(Code::MissingKey, message));
    }
    None
}

/// A wrong answer never gets full marks, unless the exercise is worth none.
fn score(keys: &mut Keys<'_>, section: Found<'_>, points: f64) -> Option<f64> {
    let found = section.find(&SCORE)?;
    match SCORE.shape.read(found.value) {
        Ok(score) if score < points || score == 0.0 => Some(score),
        _ => {
            let wanted = format!("from 0 to less than the exercise's {points} points");
            keys.report(found, found.value.must_be(&wanted));
            None
        }
    }
}
