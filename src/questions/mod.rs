//! The kinds of exercise: a folder for each, and a row in [`KINDS`].

pub mod language;
#[cfg(test)]
mod test_kind;

use serde_json::{Value as Json, json};

use crate::exercise::key::{AnyKey, table_schema};
use crate::exercise::lookup::Keys;
use crate::exercise::{QuestionKind, terms};

pub const KINDS: &[QuestionKind] = &[
    language::KIND,
    #[cfg(test)]
    test_kind::KIND,
];

/// Every value of `answer`. The first is the default.
fn answers() -> Vec<&'static str> {
    KINDS.iter().flat_map(|kind| (kind.answers)()).collect()
}

/// An exercise's `answer`, and the kind that it chooses.
///
/// A value that chooses none is reported and then taken for the default, so that other faults are found too.
pub fn choose(keys: &mut Keys<'_>) -> (&'static str, &'static QuestionKind) {
    let answers = answers();
    let mut answer = answers[0];
    if let Some(found) = keys.find(&terms::ANSWER) {
        answer = keys.accept(found, found.value.one_of(&answers)).unwrap_or(answer);
    }
    let kind = KINDS.iter().find(|kind| (kind.answers)().contains(&answer));
    (answer, kind.expect("each answer is some kind's"))
}

/// The keys that an exercise of some kind takes. Where two kinds use one name, it comes twice.
pub fn all_keys() -> Vec<&'static dyn AnyKey> {
    let mut keys = terms::KEYS.to_vec();
    for kind in KINDS {
        keys.extend(kind.keys);
    }
    keys
}

/// The schema of an exercise, which serves for `[defaults]` too.
pub fn schema() -> Json {
    let mut schema = table_schema(&all_keys());
    schema["properties"][terms::ANSWER.name]["enum"] = json!(answers());
    schema
}
