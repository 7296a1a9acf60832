//! A key of a course's files, declared once for the reader, the schema and the pack.
//!
//! The files are not read by a derived `Deserialize`, which would stop at the first fault, could not
//! say which file an inherited value came from, and would lose the places inside strings.

use serde::Serialize;
use serde_json::{Map, Value as Json, json};

use crate::model::Diagnostic;
use crate::syntax::text::toml_tree::Value;

/// What a key takes. The check and the schema stand side by side, so that they cannot drift apart unseen.
pub trait Shape: Sync {
    type Read;

    fn read(&self, value: &Value) -> Result<Self::Read, Diagnostic>;

    /// A JSON Schema that refuses nothing which [`Self::read`] takes.
    fn schema(&self) -> Json;

    /// The keys that go under it, if it is a plain `[heading]`.
    fn inner_names(&self) -> Vec<&'static str> {
        Vec::new()
    }
}

pub struct Key<S> {
    pub name: &'static str,
    pub shape: S,
    /// The comment above its declaration, which editors show.
    pub doc: &'static str,
}

/// A key of whichever shape, as a table of keys holds it.
pub trait AnyKey: Sync {
    fn name(&self) -> &'static str;

    fn inner_names(&self) -> Vec<&'static str>;

    fn schema(&self) -> Json;
}

impl<S: Shape> AnyKey for Key<S> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn inner_names(&self) -> Vec<&'static str> {
        self.shape.inner_names()
    }

    fn schema(&self) -> Json {
        let mut schema = self.shape.schema();
        schema["description"] = self.doc.trim().into();
        schema
    }
}

pub fn names(keys: &[&dyn AnyKey]) -> Vec<&'static str> {
    keys.iter().map(|key| key.name()).collect()
}

/// The schema of a table that has only these keys. A name that comes twice takes what either key does.
pub fn table_schema(keys: &[&dyn AnyKey]) -> Json {
    let mut properties = Map::new();
    for key in keys {
        let schema = match properties.remove(key.name()) {
            Some(earlier) if earlier != key.schema() => json!({ "anyOf": [earlier, key.schema()] }),
            Some(_) | None => key.schema(),
        };
        properties.insert(key.name().to_owned(), schema);
    }
    json!({ "type": "object", "properties": properties, "additionalProperties": false })
}

/// Adds a key to a table that is being written, unless its value is `None`.
pub fn put(table: &mut toml::Table, name: &str, value: Option<impl Serialize>) {
    let Some(value) = value else { return };
    let value = match toml::Value::try_from(value).expect("a key's value is TOML") {
        // People write `points = 10`, not `10.0`.
        toml::Value::Float(number) if number.fract() == 0.0 => toml::Value::Integer(number as i64),
        value => value,
    };
    table.insert(name.to_owned(), value);
}

/// Declares a constant for each key, and a table of them all.
///
/// With a function's head after the table's, it also makes that function, which writes the keys into a
/// pack. Every key must then say what is `packed`, or `None`, so that none can drop out unnoticed.
macro_rules! keys {
    (
        $visibility:vis const $table:ident;
        $($(#[doc = $doc:literal])+ $key:ident = $name:literal, $Shape:ty = $shape:expr;)+
    ) => {
        $(
            $(#[doc = $doc])+
            $visibility const $key: $crate::exercise::key::Key<$Shape> =
                $crate::exercise::key::Key { name: $name, shape: $shape, doc: concat!($($doc),+) };
        )+
        $visibility const $table: &[&dyn $crate::exercise::key::AnyKey] = &[$(&$key),+];
    };
    (
        $visibility:vis const $table:ident;
        $writer_visibility:vis fn $writer:ident($owner:ident: $Owner:ty);
        $($(#[doc = $doc:literal])+ $key:ident = $name:literal, $Shape:ty = $shape:expr, packed: $packed:expr;)+
    ) => {
        $crate::exercise::key::keys! {
            $visibility const $table;
            $($(#[doc = $doc])+ $key = $name, $Shape = $shape;)+
        }

        $writer_visibility fn $writer($owner: $Owner) -> toml::Table {
            let mut table = toml::Table::new();
            $($crate::exercise::key::put(&mut table, $name, $packed);)+
            table
        }
    };
}
pub(crate) use keys;
