//! Looks keys up in a file, and behind it in the course's `[defaults]`, collecting every fault.

use std::path::Path;

use super::key::{Key, Shape, names};
use super::shapes::Section;
use crate::model::{Diagnostic, Limits, Source};
use crate::syntax::text::toml_tree::{self, Data, Table, Value};
use crate::syntax::text::{Text, decode};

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
        match toml_tree::parse(&Text::whole(&decoded.source.text)) {
            Ok(table) => Ok(Self { source: decoded.source, table }),
            Err(error) => Err(error.locate(&decoded.source)),
        }
    }
}

/// A value, and the file that it stands in.
#[derive(Clone, Copy)]
pub struct Found<'a> {
    pub value: &'a Value,
    pub source: &'a Source,
    /// Whether it comes from `[defaults]`.
    pub is_inherited: bool,
}

impl<'a> Found<'a> {
    /// The items of a list; a lone value is a list of one.
    pub fn items(self) -> impl Iterator<Item = Self> {
        self.value.items().iter().map(move |value| Self { value, ..self })
    }

    /// The entries of a table, in the file's order; none if this is no table.
    pub fn entries(self) -> impl Iterator<Item = Self> {
        let entries = if let Data::Table(table) = &self.value.data { &table.0[..] } else { &[] };
        entries.iter().map(move |value| Self { value, ..self })
    }

    /// The value of `key` within this table.
    pub fn find<S>(self, key: &Key<S>) -> Option<Self> {
        self.entries().find(|entry| entry.value.key == key.name)
    }

    /// Points `diagnostic` at this value.
    pub fn blame(self, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.at(self.value.span).locate(self.source)
    }
}

/// A file that is being read. A value that is at fault is reported, and then reads as absent.
pub struct Keys<'a> {
    file: &'a TomlFile,
    defaults: Option<&'a TomlFile>,
    /// What the file takes at its top, for when one of these turns up under a heading.
    top_level: Vec<&'static str>,
    pub problems: Vec<Diagnostic>,
}

impl<'a> Keys<'a> {
    pub fn new(file: &'a TomlFile, defaults: Option<&'a TomlFile>) -> Self {
        Self { file, defaults, top_level: Vec::new(), problems: Vec::new() }
    }

    /// Reports each key at the top of the file that is not `known`, with `advice` for it if there is any.
    pub fn expect_only(&mut self, known: Vec<&'static str>, place: &str, advice: &dyn Fn(&str) -> Option<String>) {
        self.report_unknown(&self.file.table, &self.file.source, &known, place, advice);
        self.top_level = known;
    }

    fn report_unknown(
        &mut self,
        table: &Table,
        source: &Source,
        known: &[&str],
        place: &str,
        advice: &dyn Fn(&str) -> Option<String>,
    ) {
        for value in &table.0 {
            let Some(mut error) = value.if_unknown(known, place) else { continue };
            if let Some(advice) = advice(&value.key) {
                error = error.help(advice);
            }
            self.problems.push(error.locate(source));
        }
    }

    pub fn find<S>(&self, key: &Key<S>) -> Option<Found<'a>> {
        if let Some(value) = self.file.table.get(key.name) {
            return Some(Found { value, source: &self.file.source, is_inherited: false });
        }
        let defaults = self.defaults?;
        let value = defaults.table.get(key.name)?;
        Some(Found { value, source: &defaults.source, is_inherited: true })
    }

    pub fn has<S>(&self, key: &Key<S>) -> bool {
        self.find(key).is_some()
    }

    pub fn get<S: Shape>(&mut self, key: &Key<S>) -> Option<S::Read> {
        self.read(self.find(key)?, &key.shape)
    }

    /// The value of `key` within the table `section`.
    pub fn get_in<S: Shape>(&mut self, section: Found<'_>, key: &Key<S>) -> Option<S::Read> {
        self.read(section.find(key)?, &key.shape)
    }

    pub fn read<S: Shape>(&mut self, found: Found<'_>, shape: &S) -> Option<S::Read> {
        self.accept(found, shape.read(found.value))
    }

    /// What was made of `found`, for a check that needs more than a shape knows.
    pub fn accept<T>(&mut self, found: Found<'_>, made: Result<T, Diagnostic>) -> Option<T> {
        match made {
            Ok(made) => Some(made),
            Err(error) => {
                self.problems.push(error.locate(found.source));
                None
            }
        }
    }

    /// The table under `key`, with its unknown keys reported.
    pub fn section(&mut self, key: &Key<Section>) -> Option<Found<'a>> {
        self.open(self.find(key)?, &key.shape)
    }

    /// `found`, if it is a table, with its unknown keys reported.
    pub fn open(&mut self, found: Found<'a>, section: &Section) -> Option<Found<'a>> {
        let table = self.accept(found, found.value.table())?;
        // TOML puts a key that follows a heading under that heading, which surprises many.
        let top_level = self.top_level.clone();
        let advice = |name: &str| {
            let advice = "this key belongs at the top of the file, above the first `[heading]`";
            top_level.contains(&name).then(|| advice.to_owned())
        };
        let known = names(&section.keys.concat());
        self.report_unknown(table, found.source, &known, &format!("[{}]", found.value.key), &advice);
        Some(found)
    }

    /// Reports a problem with a value.
    pub fn report(&mut self, found: Found<'_>, problem: Diagnostic) {
        self.problems.push(found.blame(problem));
    }

    /// Reports a value that does not apply here. A default is for all exercises, so it is merely left out.
    pub fn report_unless_inherited(&mut self, found: Found<'_>, problem: Diagnostic) {
        if !found.is_inherited {
            self.report(found, problem);
        }
    }

    /// Reports a problem with the file as a whole.
    pub fn report_in_file(&mut self, problem: Diagnostic) {
        self.problems.push(problem.locate(&self.file.source));
    }

    pub fn error_count(&self) -> usize {
        self.problems.iter().filter(|problem| problem.is_error()).count()
    }

    pub fn has_errors(&self) -> bool {
        self.error_count() > 0
    }
}
