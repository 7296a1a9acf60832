//! JSON Schemas for the course's files, made from the same lists of keys and values that read them.

use serde_json::{Map, Value, json};

use super::scoring::{Credit, PARTIAL_KEYS};
use super::{KEYS, Level, Requirement, exercise, overrides, reference};
use crate::model::{Acceptance, Keyword, Kind, Limit};
use crate::regular::construct::Method;
use crate::syntax::Plus;

fn table(keys: impl IntoIterator<Item = &'static str>, describe: fn(&str) -> Value) -> Value {
    let properties: Map<String, Value> = keys.into_iter().map(|key| (key.to_owned(), describe(key))).collect();
    json!({ "type": "object", "properties": properties, "additionalProperties": false })
}

fn one_of<K: Keyword>() -> Value {
    json!({ "enum": K::names().collect::<Vec<_>>() })
}

fn one_or_list(item: Value) -> Value {
    json!({ "anyOf": [item, { "type": "array", "items": item }] })
}

fn described(mut schema: Value, description: &str) -> Value {
    schema["description"] = description.into();
    schema
}

fn document(mut schema: Value, title: &str) -> Value {
    (schema["$schema"], schema["title"]) = ("https://json-schema.org/draft/2020-12/schema".into(), title.into());
    schema
}

fn language_key(key: &str) -> Value {
    let names = || one_or_list(json!({ "type": ["string", "integer"] }));
    match key {
        "automaton" | "pda" => {
            json!({ "type": ["string", "object"], "properties": { "start": names(), "accept": names(), "states": names() } })
        }
        "score" => json!({ "type": "number", "minimum": 0 }),
        "grammar" => one_or_list(json!({ "type": "string" })),
        _ => json!({ "type": "string" }),
    }
}

fn exercise_key(key: &str) -> Value {
    let (text, number) = (json!({ "type": "string" }), json!({ "type": "number", "minimum": 0 }));
    let (schema, description) = match key {
        "title" => (text, "A name for students."),
        "prompt" => (text, "The task. A description's English serves if there is none."),
        "alphabet" => (
            json!({ "type": "array", "items": { "type": ["string", "integer"] }, "minItems": 1, "uniqueItems": true }),
            "The symbols, in order.",
        ),
        "answer" => (one_of::<Kind>(), "The kind of answer asked for."),
        "require" => (one_or_list(one_of::<Requirement>()), "Properties that the answer must have."),
        "max_states" => (json!({ "type": "integer", "minimum": 1 }), "The most states, not counting a dead state."),
        "points" => (number, "What the exercise is worth."),
        "credit" => (one_of::<Credit>(), "Whether a wrong answer can earn points."),
        "partial" => (
            table(PARTIAL_KEYS, |_| json!({ "type": "number", "minimum": 0 })),
            "Weights and rounding for partial credit.",
        ),
        "feedback" => (one_of::<Level>(), "How much a result says."),
        "max_feedback" => (one_of::<Level>(), "The most that --feedback can ask for."),
        "regex_plus" => (one_of::<Plus>(), "What + means in a regex."),
        "literal" => (json!({ "type": "boolean" }), "Read JFLAP files exactly as JFLAP does."),
        "files" => (one_or_list(text), "Patterns for the names of answers."),
        "examples" => {
            (table(["accept", "reject"], |_| one_or_list(json!({ "type": "string" }))), "Words shown to students.")
        }
        "reference" => (table(reference::KEYS, language_key), "The right language, in one or more notations."),
        "given" => (table(reference::KEYS, language_key), "What a construction starts from."),
        "method" => (one_of::<Method>(), "The construction asked for."),
        "mistakes" => (
            one_or_list(table(reference::KEYS.into_iter().chain(["message", "score"]), language_key)),
            "Wrong languages, each with a hint.",
        ),
        "accept_by" => (one_of::<Acceptance>(), "How a PDA accepts."),
        "stack_start" => (text, "What a PDA's stack starts with, top first."),
        "min_checked_length" => (
            json!({ "type": "integer", "minimum": 0 }),
            "The length up to which every word must be checked for `likely-correct`.",
        ),
        "likely_correct" => (
            json!({ "type": "number", "minimum": 0, "maximum": 1 }),
            "The share of the points that `likely-correct` earns.",
        ),
        "reference_up_to" => (
            json!({ "type": "integer", "minimum": 0 }),
            "Written by `nerode pack`: the reference has only the words up to this length.",
        ),
        "reference_samples" => (
            table(["accept", "reject"], |_| one_or_list(json!({ "type": "string" }))),
            "Written by `nerode pack`: some words past `reference_up_to`, with the reference's verdicts.",
        ),
        "drop_epsilon" => (
            json!({ "type": "boolean" }),
            "Where an ε-free grammar or Chomsky normal form is asked for, the answer leaves out the empty word.",
        ),
        "sealed" => {
            (table(["salt", "hash"], language_key), "Written by `nerode pack --sealed` in place of a reference.")
        }
        _ => unreachable!("every key has a schema"),
    };
    described(schema, description)
}

pub fn exercise() -> Value {
    document(table(exercise::KEYS, exercise_key), "A Nerode exercise")
}

pub fn course() -> Value {
    let key = |key: &str| match key {
        "format" => json!({ "const": super::FORMAT }),
        "students" => {
            described(one_or_list(json!({ "type": "string" })), "Where the students are, such as `section*/{student}`.")
        }
        "defaults" => described(table(exercise::KEYS, exercise_key), "Keys for every exercise."),
        "limits" => table(Limit::names(), |name| {
            let amount =
                json!({ "type": "integer", "minimum": 1, "default": Limit::named(name).map(Limit::default_value) });
            if name == "budget" { json!({ "anyOf": [amount, { "const": "unlimited" }] }) } else { amount }
        }),
        _ => json!({ "type": "string" }),
    };
    document(table(KEYS, key), "A Nerode course: grader.toml")
}

pub fn overrides() -> Value {
    let key = |key: &str| {
        if key == "format" { json!({ "const": 1 }) } else { one_or_list(table(overrides::KEYS, language_key)) }
    };
    document(table(["format", "override"], key), "Nerode's overrides")
}
