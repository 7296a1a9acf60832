//! An exercise's keys: its own, and behind them the course's `[defaults]`.

use std::path::Path;

use crate::model::{Diagnostic, Limits, Source};
use crate::syntax::toml_tree::{self, Table, Value};
use crate::syntax::{Text, decode};

#[derive(Debug)]
pub struct TomlFile {
    pub source: Source,
    pub table: Table,
}

impl TomlFile {
    pub fn empty(name: &str) -> Self {
        Self { source: Source::new(name, ""), table: Table::default() }
    }

    pub fn read(path: &Path, name: &str, limits: &Limits, warnings: &mut Vec<Diagnostic>) -> Result<Self, Diagnostic> {
        let decoded = decode::read_file(path, name, limits)?;
        warnings.extend(decoded.warning);
        let table =
            toml_tree::parse(&Text::whole(&decoded.source.text)).map_err(|error| error.locate(&decoded.source))?;
        Ok(Self { source: decoded.source, table })
    }
}

/// A value, and the file that it stands in.
#[derive(Clone, Copy)]
pub struct Found<'a> {
    pub value: &'a Value,
    pub source: &'a Source,
    pub inherited: bool,
}

impl<'a> Found<'a> {
    /// A value inside this one.
    pub fn inner(self, value: &'a Value) -> Self {
        Self { value, ..self }
    }

    /// Points `diagnostic` at this value.
    pub fn blame(self, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.at(self.value.span).locate(self.source)
    }
}

/// Looks keys up, and collects every problem rather than stopping at the first.
pub struct Keys<'a> {
    pub own: &'a TomlFile,
    pub defaults: &'a TomlFile,
    pub problems: Vec<Diagnostic>,
}

impl<'a> Keys<'a> {
    pub fn find(&self, key: &str) -> Option<Found<'a>> {
        let look = |file: &'a TomlFile, inherited| {
            Some(Found { value: file.table.get(key)?, source: &file.source, inherited })
        };
        look(self.own, false).or_else(|| look(self.defaults, true))
    }

    /// The value of `key`, if it is there and `read` accepts it.
    pub fn get<T>(&mut self, key: &str, read: impl FnOnce(&'a Value) -> Result<T, Diagnostic>) -> Option<T> {
        self.read(self.find(key)?, read)
    }

    pub fn read<T>(&mut self, found: Found<'a>, read: impl FnOnce(&'a Value) -> Result<T, Diagnostic>) -> Option<T> {
        read(found.value).map_err(|error| self.problems.push(error.locate(found.source))).ok()
    }

    /// The table that `found` is, with its unknown keys reported.
    pub fn table(&mut self, found: Found<'a>, known: &[&str]) -> Option<&'a Table> {
        let table = self.read(found, Value::table)?;
        let unknown = table.0.iter().filter(|value| !known.contains(&value.key.as_str()));
        for (error, value) in table.unknown_keys(known, &format!("[{}]", found.value.key)).into_iter().zip(unknown) {
            let is_misplaced = super::exercise::KEYS.contains(&value.key.as_str());
            let error = if is_misplaced {
                error.help("this key belongs at the top of the file, above the first `[heading]`")
            } else {
                error
            };
            self.problems.push(error.locate(found.source));
        }
        Some(table)
    }

    pub fn has_errors(&self) -> bool {
        self.problems.iter().any(Diagnostic::is_error)
    }
}
