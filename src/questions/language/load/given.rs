//! An exercise's `[given]`, and the working of its `method` on it.

use crate::exercise::lookup::Keys;
use crate::language::construct::{Method, construct};
use crate::model::{Code, Diagnostic, Language, Limits};
use crate::questions::language::keys::{GIVEN, METHOD};
use crate::questions::language::question::Given;
use crate::questions::language::refusal;

/// The first of `givens`, which are one language in several forms, that the method can start from.
pub fn choose(keys: &mut Keys<'_>, givens: &[Language], method: Option<Method>, limits: &Limits) -> Option<Given> {
    let Some(method) = method else {
        return Some(Given { language: givens.first()?.clone(), method: None });
    };
    let found = keys.find(&METHOD)?;

    if givens.is_empty() {
        // A `[given]` that is there but could not be read has its own error.
        if !keys.has(&GIVEN) {
            let error = Diagnostic::error(Code::MissingKey, "`method` needs a `[given]` to start from");
            keys.report_unless_inherited(found, error.help("rename `[reference]` to `[given]`"));
        }
        return None;
    }
    if method == Method::Window {
        let message =
            "`window` cannot grade, since its result need not be minimal and depends on the order of the states";
        keys.report(found, Diagnostic::error(Code::BadValue, message).help("use `partition` or `table-filling`"));
        return None;
    }

    let mut refusals = Vec::new();
    for language in givens {
        match construct(method, language, &mut limits.budget()) {
            Ok(working) => return Some(Given { language: language.clone(), method: Some((method, working)) }),
            Err(refused) => refusals.push(refusal::explain(refused, language)),
        }
    }
    keys.report(found, refusals.swap_remove(0));
    None
}
