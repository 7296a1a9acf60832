//! Courses: `grader.toml`, its exercises, and the files that students hand in.
//!
//! This layer finds and reads. It gives no verdicts, and never takes configuration from a submission.

pub mod class;
mod drop_epsilon;
mod exercise;
mod keys;
pub mod matching;
pub mod overrides;
mod reference;
mod requirement;
pub mod schema;
mod scoring;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

pub use exercise::{Exercise, Level, Reference, Seal, Target};
pub use requirement::{Demands, Requirement};
pub use scoring::{Mistake, Partial};

use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Keyword, Limit, Limits};
use crate::syntax::toml_tree::{Table, Value};
use crate::syntax::{Plus, decode};
use class::Pattern;
use keys::TomlFile;

pub const MANIFEST: &str = "grader.toml";
/// The version of the course format that this release reads.
const FORMAT: u64 = 1;
const KEYS: [&str; 8] = ["format", "name", "exercises", "submissions", "students", "overrides", "defaults", "limits"];

/// What the command line sets over the course's own settings.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flags {
    pub plus: Option<Plus>,
    pub literal: bool,
    pub feedback: Option<Level>,
    pub budget: Option<u64>,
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
    flags: Flags,
    /// `grader.toml`, cut down to its `[defaults]`.
    defaults: TomlFile,
}

/// An exercise that has been found, but not yet read.
#[derive(Clone, Debug)]
pub struct Listed {
    pub id: String,
    pub path: PathBuf,
}

/// The nearest folder, from `start` upward, that holds a `grader.toml`.
pub fn find_root(start: &Path) -> Option<PathBuf> {
    let start = std::path::absolute(start).ok()?;
    start.ancestors().find(|folder| folder.join(MANIFEST).is_file()).map(Path::to_path_buf)
}

fn patterns(value: &Value) -> Result<Vec<Pattern>, Diagnostic> {
    value.items().iter().map(|item| Pattern::new(item.string()?).map_err(|error| error.at(item.span))).collect()
}

impl Course {
    /// A course with nothing set, for an exercise or a language that stands alone.
    pub fn bare(root: &Path, flags: Flags) -> Self {
        let mut limits = Limits::default();
        flags.budget.into_iter().for_each(|steps| limits.set(Limit::Budget, steps));
        let (root, exercises_folder) = (root.to_path_buf(), root.join("exercises"));
        Self {
            root,
            name: None,
            limits,
            exercises_folder,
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
        let mut course = Self::bare(root, flags);
        if !root.join(MANIFEST).is_file() {
            return Err(Diagnostic::error(Code::Usage, format!("there is no {MANIFEST} in `{}`", root.display()))
                .help("give the folder of a course, or make one with `nerode init`"));
        }
        let mut problems = Vec::new();
        let mut file = TomlFile::read(&root.join(MANIFEST), MANIFEST, &course.limits, &mut problems)?;
        if let Some(format) = file.table.get("format").filter(|format| format.integer(1) != Ok(FORMAT)) {
            return Err(format
                .must_be("1, the only format that this version of Nerode reads")
                .help("a newer course needs a newer Nerode")
                .locate(&file.source));
        }
        problems.extend(
            file.table
                .unknown_keys(&KEYS, MANIFEST)
                .into_iter()
                .zip(file.table.0.iter().filter(|value| !KEYS.contains(&value.key.as_str())))
                .map(|(error, value)| {
                    if exercise::KEYS.contains(&value.key.as_str()) {
                        error.help("this is an exercise's key; put it under `[defaults]`")
                    } else {
                        error
                    }
                }),
        );
        course.overrides = Some(root.join("overrides.toml")).filter(|path| path.is_file());
        let mut defaults = Table::default();
        for value in &file.table.0 {
            let path = || value.string().map(|path| root.join(path.replace('\\', "/")));
            let result = match value.key.as_str() {
                "name" => value.string().map(|name| course.name = Some(name.to_owned())),
                "exercises" => path().map(|path| course.exercises_folder = path),
                "submissions" => path().map(|path| course.submissions = Some(path)),
                "students" => patterns(value).map(|patterns| course.students = patterns),
                "overrides" => path().map(|path| course.overrides = Some(path)),
                "defaults" => value.table().map(|table| defaults = table.clone()),
                "limits" => value.table().map(|table| problems.extend(course.set_limits(table))),
                _ => Ok(()),
            };
            problems.extend(result.err());
        }
        problems.extend(defaults.unknown_keys(&exercise::KEYS, "[defaults]"));
        course.problems = problems.into_iter().map(|problem| problem.locate(&file.source)).collect();
        file.table = defaults;
        course.defaults = file;
        Ok(course)
    }

    fn set_limits(&mut self, table: &Table) -> Vec<Diagnostic> {
        let mut problems = table.unknown_keys(&Limit::names().collect::<Vec<_>>(), "[limits]");
        let amount = |limit: Limit, value: &Value| match value.integer(1) {
            _ if limit == Limit::Budget && value.string() == Ok("unlimited") => Ok(u64::MAX),
            Ok(amount) if amount > limit.ceiling() => {
                Err(value.must_be(&format!("at most {}", phrase::thousands(limit.ceiling()))))
            }
            other => other,
        };
        for (limit, value) in table.0.iter().filter_map(|value| Some((Limit::named(&value.key)?, value))) {
            match amount(limit, value) {
                Ok(amount) => {
                    self.limits.set(limit, self.flags.budget.filter(|_| limit == Limit::Budget).unwrap_or(amount))
                }
                Err(problem) => problems.push(problem),
            }
        }
        problems
    }

    pub fn title(&self) -> &str {
        self.name.as_deref().unwrap_or("Results")
    }

    /// A path as messages give it: from the course's root, with `/`.
    pub fn show(&self, path: &Path) -> String {
        path.strip_prefix(&self.root).unwrap_or(path).to_string_lossy().replace('\\', "/")
    }

    /// Every exercise, in order of id.
    pub fn list(&self) -> Result<Vec<Listed>, Diagnostic> {
        let (mut listed, mut folders) = (Vec::new(), vec![(self.exercises_folder.clone(), String::new())]);
        while let Some((folder, prefix)) = folders.pop() {
            let unreadable = |error| {
                decode::unreadable(&self.show(&folder), &error)
                    .help("`exercises` in grader.toml names the folder of exercises")
            };
            for entry in std::fs::read_dir(&folder).map_err(unreadable)? {
                let entry = entry.map_err(unreadable)?;
                let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
                let is_folder =
                    entry.file_type().is_ok_and(|kind| kind.is_dir() || (kind.is_symlink() && path.is_dir()));
                if class::is_litter(&name) || name == MANIFEST || Some(&path) == self.submissions.as_ref() {
                } else if is_folder && prefix.matches('/').count() < 16 {
                    folders.push((path, format!("{prefix}{name}/")));
                } else if let Some((stem, _)) =
                    name.rsplit_once('.').filter(|(_, extension)| extension.eq_ignore_ascii_case("toml"))
                {
                    listed.push(Listed { id: class::composed(&format!("{prefix}{stem}")), path });
                }
            }
        }
        if listed.is_empty() {
            return Err(Diagnostic::error(
                Code::MissingKey,
                format!("there are no exercises in `{}`", self.show(&self.exercises_folder)),
            )
            .help("each exercise is a .toml file there; `nerode init` makes a course to start from"));
        }
        listed.sort_by(|left, right| left.id.cmp(&right.id));
        Ok(listed)
    }

    /// The exercises that `only` names by id or by folder; all of them if it names none.
    ///
    /// An id that is also a folder's name selects both, while `ID.toml` is the exercise alone.
    pub fn select(&self, all: &[Listed], only: &[String]) -> Result<Vec<Listed>, Diagnostic> {
        let folder = format!("{}/", self.show(&self.exercises_folder));
        let mut chosen = vec![only.is_empty(); all.len()];
        for typed in only {
            let name = class::composed(&typed.replace('\\', "/"));
            let name = name.trim_start_matches("./").trim_end_matches('/');
            let in_folder = name.strip_prefix(&folder).unwrap_or(name);
            let as_path = in_folder.trim_end_matches(".toml");
            let by_file = |name: &str| -> Vec<usize> {
                (0..all.len()).filter(|&at| name.strip_suffix(".toml") == Some(&all[at].id)).collect()
            };
            let within = |name: &str| -> Vec<usize> {
                (0..all.len())
                    .filter(|&at| {
                        all[at].id.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
                    })
                    .collect()
            };
            let by_stem: Vec<usize> =
                (0..all.len()).filter(|&at| all[at].id.rsplit('/').next() == Some(name)).collect();
            let readings = [within(name), by_file(in_folder), by_file(name), within(as_path)];
            let found = match readings.into_iter().find(|found| !found.is_empty()) {
                Some(found) => found,
                None if by_stem.len() == 1 => by_stem,
                None => {
                    let ids = all.iter().map(|listed| listed.id.as_str());
                    let help = if by_stem.is_empty() {
                        phrase::suggestion(name, ids)
                    } else {
                        format!("say which: {}", phrase::list(by_stem.iter().map(|&at| code(&all[at].id)), "or"))
                    };
                    return Err(Diagnostic::error(
                        Code::Usage,
                        format!("no exercise or folder of exercises is called {}", code(typed)),
                    )
                    .help(help));
                }
            };
            found.into_iter().for_each(|at| chosen[at] = true);
        }
        Ok(all.iter().zip(chosen).filter(|(_, chosen)| *chosen).map(|(listed, _)| listed.clone()).collect())
    }

    /// The exercises and any warnings; or the errors, since no grading may rest on a faulty course.
    pub fn load_for_grading(&self, listed: &[Listed]) -> Result<(Vec<Exercise>, Vec<Diagnostic>), Vec<Diagnostic>> {
        let (exercises, mut problems) = self.load(listed);
        if problems.iter().any(Diagnostic::is_error) {
            problems.retain(Diagnostic::is_error);
            return Err(problems);
        }
        Ok((exercises, problems))
    }

    /// Reads and compiles exercises in parallel. Those with an error are left out, and the
    /// diagnostics hold every problem found, the course's own first.
    pub fn load(&self, listed: &[Listed]) -> (Vec<Exercise>, Vec<Diagnostic>) {
        let loaded: Vec<exercise::Loaded> = listed.par_iter().map(|listed| exercise::load(self, listed)).collect();
        // A TOML file that an exercise names as its reference is not an exercise itself.
        let named: Vec<PathBuf> =
            loaded.iter().flat_map(|each| &each.named_files).filter_map(|path| path.canonicalize().ok()).collect();
        let (mut exercises, mut problems) = (Vec::new(), self.problems.clone());
        for (each, listed) in loaded.into_iter().zip(listed) {
            if each.exercise.is_none() && listed.path.canonicalize().is_ok_and(|path| named.contains(&path)) {
                continue;
            }
            exercises.extend(each.exercise);
            for problem in each.problems {
                // A fault in `[defaults]` shows in every exercise.
                if problem.file.as_deref() != Some(MANIFEST) || !problems.contains(&problem) {
                    problems.push(problem);
                }
            }
        }
        (exercises, problems)
    }
}
