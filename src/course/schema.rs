//! JSON Schemas for the course's files, made from the very keys that read them.

use serde_json::Value as Json;

use super::{manifest, overrides};
use crate::exercise::key::table_schema;
use crate::questions;

pub fn exercise() -> Json {
    document(questions::schema(), "A Nerode exercise")
}

pub fn course() -> Json {
    document(table_schema(manifest::KEYS), "A Nerode course: grader.toml")
}

pub fn overrides() -> Json {
    document(table_schema(overrides::KEYS), "Nerode's overrides")
}

fn document(mut schema: Json, title: &str) -> Json {
    schema["$schema"] = "https://json-schema.org/draft/2020-12/schema".into();
    schema["title"] = title.into();
    schema
}
