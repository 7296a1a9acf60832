//! The shapes of value that keys take.

use std::collections::HashMap;
use std::marker::PhantomData;

use globset::{GlobBuilder, GlobMatcher};
use serde_json::{Value as Json, json};

use super::key::{AnyKey, Shape, names, table_schema};
use crate::model::phrase::code;
use crate::model::{Alphabet, Code, Diagnostic, Keyword, Span};
use crate::syntax::text::file_name::composed;
use crate::syntax::text::scan::LONGEST_NAME;
use crate::syntax::text::toml_tree::{Data, Value};

/// Text, exactly as it is written.
pub struct Text;

impl Shape for Text {
    type Read = String;

    fn read(&self, value: &Value) -> Result<String, Diagnostic> {
        Ok(value.string()?.to_owned())
    }

    fn schema(&self) -> Json {
        json!({ "type": "string" })
    }
}

/// Text without the space around it, which a string of several lines tends to have.
pub struct Trimmed;

impl Shape for Trimmed {
    type Read = String;

    fn read(&self, value: &Value) -> Result<String, Diagnostic> {
        Ok(value.string()?.trim().to_owned())
    }

    fn schema(&self) -> Json {
        Text.schema()
    }
}

/// A name, which may be written as a bare number.
pub struct Name;

impl Shape for Name {
    type Read = String;

    fn read(&self, value: &Value) -> Result<String, Diagnostic> {
        value.name()
    }

    fn schema(&self) -> Json {
        json!({ "type": ["string", "integer"] })
    }
}

pub struct Flag;

impl Shape for Flag {
    type Read = bool;

    fn read(&self, value: &Value) -> Result<bool, Diagnostic> {
        value.boolean()
    }

    fn schema(&self) -> Json {
        json!({ "type": "boolean" })
    }
}

/// A number from 0 up.
pub struct Number {
    pub most: f64,
}

impl Number {
    pub const POINTS: Self = Self { most: 1e6 };
    pub const SHARE: Self = Self { most: 1.0 };
}

impl Shape for Number {
    type Read = f64;

    fn read(&self, value: &Value) -> Result<f64, Diagnostic> {
        value.number(self.most)
    }

    fn schema(&self) -> Json {
        json!({ "type": "number", "minimum": 0, "maximum": self.most })
    }
}

/// The points that scores are rounded to a multiple of.
pub struct Rounding;

impl Rounding {
    /// Scores are kept in millionths.
    const FINEST: f64 = 1e-6;
}

impl Shape for Rounding {
    type Read = f64;

    fn read(&self, value: &Value) -> Result<f64, Diagnostic> {
        match Number::POINTS.read(value) {
            Ok(step) if step >= Self::FINEST => Ok(step),
            _ => Err(value.must_be("a number of points above 0, such as 0.5")),
        }
    }

    fn schema(&self) -> Json {
        json!({ "type": "number", "minimum": Self::FINEST, "maximum": Number::POINTS.most })
    }
}

/// A whole number from 1 up.
pub struct Count;

impl Shape for Count {
    type Read = u64;

    fn read(&self, value: &Value) -> Result<u64, Diagnostic> {
        value.integer(1)
    }

    fn schema(&self) -> Json {
        json!({ "type": "integer", "minimum": 1 })
    }
}

/// The length of a word.
pub struct Length;

impl Length {
    const MOST: u64 = 1000;
}

impl Shape for Length {
    type Read = usize;

    fn read(&self, value: &Value) -> Result<usize, Diagnostic> {
        match value.integer(0) {
            Ok(length) if length <= Self::MOST => Ok(length as usize),
            _ => Err(value.must_be(&format!("a length from 0 to {}", Self::MOST))),
        }
    }

    fn schema(&self) -> Json {
        json!({ "type": "integer", "minimum": 0, "maximum": Self::MOST })
    }
}

/// One of the spellings of `K`.
pub struct OneOf<K>(PhantomData<fn() -> K>);

impl<K> OneOf<K> {
    pub const ALL: Self = Self(PhantomData);
}

impl<K: Keyword> Shape for OneOf<K> {
    type Read = K;

    fn read(&self, value: &Value) -> Result<K, Diagnostic> {
        value.keyword()
    }

    fn schema(&self) -> Json {
        json!({ "enum": K::names().collect::<Vec<_>>() })
    }
}

/// A list, or a lone value that stands for a list of one.
pub struct List<S> {
    pub item: S,
}

impl<S: Shape> Shape for List<S> {
    type Read = Vec<S::Read>;

    fn read(&self, value: &Value) -> Result<Self::Read, Diagnostic> {
        value.items().iter().map(|item| self.item.read(item)).collect()
    }

    fn schema(&self) -> Json {
        let item = self.item.schema();
        json!({ "anyOf": [item, { "type": "array", "items": item }] })
    }
}

/// A table with keys of its own, which are read one by one so that each of their faults is reported.
pub struct Section {
    pub keys: &'static [&'static [&'static dyn AnyKey]],
}

impl Shape for Section {
    type Read = ();

    fn read(&self, value: &Value) -> Result<(), Diagnostic> {
        value.table()?;
        Ok(())
    }

    fn schema(&self) -> Json {
        table_schema(&self.keys.concat())
    }

    fn inner_names(&self) -> Vec<&'static str> {
        names(&self.keys.concat())
    }
}

/// A pattern for the names of files.
pub struct FilePattern;

impl Shape for FilePattern {
    type Read = GlobMatcher;

    fn read(&self, value: &Value) -> Result<GlobMatcher, Diagnostic> {
        let pattern = composed(value.string()?);
        match GlobBuilder::new(&pattern).case_insensitive(true).literal_separator(true).build() {
            Ok(glob) => Ok(glob.compile_matcher()),
            Err(error) => {
                let wanted = format!("a list of file patterns, such as \"*q1*.jff\" ({})", error.kind());
                Err(value.must_be(&wanted))
            }
        }
    }

    fn schema(&self) -> Json {
        Text.schema()
    }
}

/// An alphabet: one or more different symbols, in order.
pub struct Symbols;

impl Shape for Symbols {
    type Read = Alphabet;

    fn read(&self, value: &Value) -> Result<Alphabet, Diagnostic> {
        if !matches!(&value.data, Data::Array(items) if !items.is_empty()) {
            return Err(value.must_be("a list of one or more symbols, such as [\"a\", \"b\"]"));
        }
        let mut names = Vec::new();
        let mut places: HashMap<String, Span> = HashMap::new();
        for item in value.items() {
            let name = symbol(item)?;
            if let Some(first) = places.insert(name.clone(), item.span) {
                let message = format!("{} is in the alphabet twice", code(&name));
                return Err(Diagnostic::error(Code::BadValue, message).at(item.span).label(first, "first here"));
            }
            names.push(name);
        }
        Ok(Alphabet::new(names))
    }

    fn schema(&self) -> Json {
        json!({ "type": "array", "items": Name.schema(), "minItems": 1, "uniqueItems": true })
    }
}

fn symbol(value: &Value) -> Result<String, Diagnostic> {
    let name = value.name()?;
    let fault = |message: String| Diagnostic::error(Code::BadValue, message).at(value.span);
    if name.is_empty() {
        let error = fault("the empty word is not a symbol".to_owned());
        return Err(error.help("remove it; ε-moves and ε-rules are allowed without it"));
    }
    // The space alone is a symbol, as in JFLAP.
    if name != " " && name.contains(|c: char| c.is_whitespace() || c.is_control()) {
        return Err(fault(format!("the symbol {} has a space or a control character in it", code(&name))));
    }
    if name.len() > LONGEST_NAME {
        return Err(fault(format!("{} is too long to be a symbol", code(&name))));
    }
    Ok(name)
}

/// The version of a file's format.
pub struct Format;

impl Format {
    /// The one that this release reads.
    pub const CURRENT: u64 = 1;
}

impl Shape for Format {
    type Read = ();

    fn read(&self, value: &Value) -> Result<(), Diagnostic> {
        if value.integer(1) == Ok(Self::CURRENT) {
            return Ok(());
        }
        let error = value.must_be(&format!("{}, the only format that this version of Nerode reads", Self::CURRENT));
        Err(error.help("a newer course needs a newer Nerode"))
    }

    fn schema(&self) -> Json {
        json!({ "const": Self::CURRENT })
    }
}
