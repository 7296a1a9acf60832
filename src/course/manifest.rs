//! `grader.toml`: where a course's things are, its limits, and the defaults for its exercises.

use std::path::{Path, PathBuf};

use serde_json::{Map, Value as Json, json};

use super::students::Pattern;
use crate::exercise::Flags;
use crate::exercise::key::{Shape, keys, names, put, table_schema};
use crate::exercise::lookup::{Found, Keys, TomlFile};
use crate::exercise::shapes::{Format, List, Text};
use crate::model::{Code, Diagnostic, Keyword, Limit, Limits, phrase};
use crate::questions;
use crate::syntax::text::file_name;
use crate::syntax::text::toml_tree::{Table, Value};

pub const MANIFEST: &str = "grader.toml";

keys! {
    pub const KEYS;

    /// The version of the course's format.
    FORMAT = "format", Format = Format;
    /// The title of reports and packs.
    NAME = "name", Text = Text;
    /// The folder of exercises, which is searched recursively.
    EXERCISES = "exercises", Text = Text;
    /// What `grade` reads when it is given nothing.
    SUBMISSIONS = "submissions", Text = Text;
    /// Where the students are, such as `section*/{student}`.
    STUDENTS = "students", List<StudentPattern> = List { item: StudentPattern };
    /// The file of scores and comments that are set by hand.
    OVERRIDES = "overrides", Text = Text;
    /// Keys for every exercise.
    DEFAULTS = "defaults", Defaults = Defaults;
    /// Sizes past which an answer is refused, and the budget of steps.
    LIMITS = "limits", LimitTable = LimitTable;
}

#[derive(Debug)]
pub struct Course {
    pub root: PathBuf,
    pub name: Option<String>,
    pub limits: Limits,
    pub exercises_folder: PathBuf,
    pub submissions: Option<PathBuf>,
    /// Where the students are in a class, if that is not left to be worked out.
    pub students: Vec<Pattern>,
    /// The file that `overrides` names, or else `overrides.toml` if there is one.
    pub overrides: Option<PathBuf>,
    /// What is amiss in `grader.toml` itself.
    pub problems: Vec<Diagnostic>,
    pub(super) flags: Flags,
    /// `grader.toml`, cut down to its `[defaults]`.
    pub(super) defaults: TomlFile,
}

/// The nearest folder, from `start` upward, that holds a `grader.toml`.
pub fn find_root(start: &Path) -> Option<PathBuf> {
    let start = std::path::absolute(start).ok()?;
    let root = start.ancestors().find(|folder| folder.join(MANIFEST).is_file())?;
    Some(root.to_path_buf())
}

impl Course {
    /// A course with nothing set, for an exercise or a language that stands alone.
    pub fn bare(root: &Path, flags: Flags) -> Self {
        let mut limits = Limits::default();
        if let Some(steps) = flags.budget {
            limits.set(Limit::Budget, steps);
        }
        Self {
            root: root.to_path_buf(),
            name: None,
            limits,
            exercises_folder: root.join("exercises"),
            submissions: None,
            students: Vec::new(),
            overrides: None,
            problems: Vec::new(),
            flags,
            defaults: TomlFile::empty(MANIFEST),
        }
    }

    /// Reads `grader.toml`. Faults that leave the rest readable go to [`Self::problems`].
    pub fn open(root: &Path, flags: Flags) -> Result<Self, Diagnostic> {
        let path = root.join(MANIFEST);
        if !path.is_file() {
            let error = Diagnostic::error(Code::Usage, format!("there is no {MANIFEST} in `{}`", root.display()));
            return Err(error.help("give the folder of a course, or make one with `nerode init`"));
        }
        let mut course = Self::bare(root, flags);
        let file = TomlFile::read(&path, MANIFEST, &course.limits, &mut course.problems)?;
        let mut keys = Keys::new(&file, None);

        // In another format, any other key may mean something else.
        if let Some(format) = keys.find(&FORMAT) {
            FORMAT.shape.read(format.value).map_err(|error| format.blame(error))?;
        }
        let exercise_keys = names(&questions::all_keys());
        let advice = |name: &str| {
            let advice = "this is an exercise's key; put it under `[defaults]`";
            exercise_keys.contains(&name).then(|| advice.to_owned())
        };
        keys.expect_only(names(KEYS), MANIFEST, &advice);

        course.name = keys.get(&NAME);
        course.students = keys.get(&STUDENTS).unwrap_or_default();
        course.set_paths(&mut keys);
        if let Some(limits) = keys.find(&LIMITS) {
            course.set_limits(&mut keys, limits);
        }
        let defaults = keys.get(&DEFAULTS).unwrap_or_default();
        for error in defaults.unknown_keys(&exercise_keys, "[defaults]") {
            keys.report_in_file(error);
        }

        keys.problems.sort_by_key(Diagnostic::line);
        course.problems.extend(keys.problems);
        course.defaults = TomlFile { source: file.source, table: defaults };
        Ok(course)
    }

    fn set_paths(&mut self, keys: &mut Keys<'_>) {
        // A course that was written on Windows has to open anywhere.
        let resolve = |written: String| self.root.join(written.replace('\\', "/"));
        if let Some(written) = keys.get(&EXERCISES) {
            self.exercises_folder = resolve(written);
        }
        self.submissions = keys.get(&SUBMISSIONS).map(resolve);
        self.overrides = keys.get(&OVERRIDES).map(resolve);

        let usual = self.root.join("overrides.toml");
        if self.overrides.is_none() && usual.is_file() {
            self.overrides = Some(usual);
        }
    }

    fn set_limits(&mut self, keys: &mut Keys<'_>, section: Found<'_>) {
        let Some(table) = keys.read(section, &LIMITS.shape) else { return };
        for error in table.unknown_keys(&Vec::from_iter(Limit::names()), "[limits]") {
            keys.report_in_file(error);
        }
        for entry in section.entries() {
            let Some(limit) = Limit::named(&entry.value.key) else { continue };
            if let Some(amount) = keys.read(entry, &Amount(limit)) {
                self.limits.set(limit, amount);
            }
        }
        if let Some(steps) = self.flags.budget {
            self.limits.set(Limit::Budget, steps);
        }
    }

    pub fn title(&self) -> &str {
        self.name.as_deref().unwrap_or("Results")
    }

    /// A path as messages give it: from the course's root, with `/`.
    pub fn show(&self, path: &Path) -> String {
        file_name::shown(path, &self.root)
    }
}

/// The `grader.toml` of a students' pack. It has no `[defaults]`, since each exercise there has all its keys.
pub fn for_students(name: &str, limits: &Limits) -> toml::Table {
    let mut changed = toml::Table::new();
    for &limit in Limit::ALL {
        if limits.get(limit) != limit.default_value() {
            // TOML's integers are signed.
            put(&mut changed, limit.name(), Some(limits.get(limit).min(i64::MAX as u64)));
        }
    }
    let mut manifest = toml::Table::new();
    put(&mut manifest, FORMAT.name, Some(Format::CURRENT));
    put(&mut manifest, NAME.name, Some(name));
    if !changed.is_empty() {
        put(&mut manifest, LIMITS.name, Some(changed));
    }
    manifest
}

pub struct StudentPattern;

impl Shape for StudentPattern {
    type Read = Pattern;

    fn read(&self, value: &Value) -> Result<Pattern, Diagnostic> {
        Pattern::new(value.string()?).map_err(|error| error.at(value.span))
    }

    fn schema(&self) -> Json {
        Text.schema()
    }
}

/// Its values are read with each exercise, since what applies depends on the kind.
pub struct Defaults;

impl Shape for Defaults {
    type Read = Table;

    fn read(&self, value: &Value) -> Result<Table, Diagnostic> {
        value.table().cloned()
    }

    fn schema(&self) -> Json {
        questions::schema()
    }
}

pub struct LimitTable;

impl Shape for LimitTable {
    type Read = Table;

    fn read(&self, value: &Value) -> Result<Table, Diagnostic> {
        value.table().cloned()
    }

    fn schema(&self) -> Json {
        let mut properties = Map::new();
        for &limit in Limit::ALL {
            properties.insert(limit.name().to_owned(), Amount(limit).schema());
        }
        let mut schema = table_schema(&[]);
        schema["properties"] = properties.into();
        schema
    }
}

/// The value of one limit.
struct Amount(Limit);

impl Amount {
    const UNLIMITED: &str = "unlimited";
}

impl Shape for Amount {
    type Read = u64;

    fn read(&self, value: &Value) -> Result<u64, Diagnostic> {
        let Self(limit) = *self;
        if limit == Limit::Budget && value.string() == Ok(Self::UNLIMITED) {
            return Ok(u64::MAX);
        }
        let amount = value.integer(1)?;
        if amount > limit.ceiling() {
            return Err(value.must_be(&format!("at most {}", phrase::thousands(limit.ceiling()))));
        }
        Ok(amount)
    }

    fn schema(&self) -> Json {
        let Self(limit) = *self;
        let mut amount = json!({ "type": "integer", "minimum": 1, "default": limit.default_value() });
        if limit.ceiling() < u64::MAX {
            amount["maximum"] = limit.ceiling().into();
        }
        if limit == Limit::Budget { json!({ "anyOf": [amount, { "const": Self::UNLIMITED }] }) } else { amount }
    }
}
