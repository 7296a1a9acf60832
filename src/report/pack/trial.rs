//! Tries a pack in a temporary folder, away from the course that it was made from.
//!
//! Any machine can load it. Only one like the platform's can also run its program and scripts.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde_json::Value;
use subprocess::{Capture, Exec, Redirection};
use tempfile::TempDir;

use super::binary::{self, Binary};
use super::course_copy;
use super::scripts::Site;
use crate::course::Course;
use crate::exercise::{Exercise, Flags};
use crate::model::phrase::{clip, code};
use crate::model::{Code, Diagnostic};
use crate::report::folder::{self, File};
use crate::syntax::text::file_name::composed;

/// The most characters of a program's output that a message quotes.
const LONGEST_COMPLAINT: usize = 300;
/// Reading JSON may change a number's last digit.
const TOLERANCE: f64 = 1e-6;

pub struct Trial {
    /// It stands in for the platform's root.
    root: TempDir,
}

pub struct Loaded {
    course: Course,
    exercises: Vec<Exercise>,
    /// None of them is an error.
    problems: Vec<Diagnostic>,
}

impl Trial {
    /// Writes `files` into the folder `within` of a new root.
    pub fn lay_out(within: &str, files: &[File]) -> Result<Self, Diagnostic> {
        let root = tempfile::tempdir().map_err(|error| folder::unwritable(&std::env::temp_dir(), &error))?;
        folder::write_folder(&root.path().join(within), files)?;
        Ok(Self { root })
    }

    fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    /// Loads the course in `folder` with no flags, as its receiver will, and holds it against what was `packed`.
    pub fn load(&self, folder: &str, packed: &[&Exercise]) -> Result<Loaded, Vec<Diagnostic>> {
        let loaded = match open(&self.path(folder)) {
            Ok(loaded) => loaded,
            Err(mut errors) => {
                errors.push(refusal("does not load"));
                return Err(errors);
            }
        };
        compare(&loaded.exercises, packed)?;
        for exercise in &loaded.exercises {
            // An absolute path loads here, and nowhere else.
            if let Some(named) = exercise.named_files.iter().find(|named| !named.starts_with(&loaded.course.root)) {
                return Err(course_copy::out_of_reach(&loaded.course.show(&exercise.path), named).into());
            }
        }
        Ok(loaded)
    }

    /// Loads a bundle's course, and lints it as `setup.sh` will, which not every machine can run.
    pub fn lint(&self, site: &Site, packed: &[Exercise]) -> Result<(), Vec<Diagnostic>> {
        let packed: Vec<&Exercise> = packed.iter().collect();
        let Loaded { course, exercises, mut problems } = self.load(&format!("{}/course", site.home), &packed)?;
        course.lint(&exercises, &mut problems);
        problems.retain(Diagnostic::is_error);
        if problems.is_empty() {
            return Ok(());
        }
        problems.push(refusal("does not pass `nerode lint`"));
        Err(problems)
    }

    /// Where case does not matter, `Refs/a` and `refs/b` land in one folder, and Linux then finds only one of them.
    pub fn check_spelling(&self, files: &[File]) -> Result<(), Diagnostic> {
        let Some(file) = files.iter().find(|file| !is_spelt_so(self.root.path(), &file.name)) else { return Ok(()) };
        let message = format!("`{}` has two spellings, which this machine cannot keep apart", file.name);
        Err(Diagnostic::error(Code::NotPacked, message)
            .help("in `file` keys, write each name with the capitals that it has on disk"))
    }

    /// Why the scripts cannot be tried on this machine, if they cannot.
    ///
    /// A well-formed program that does not start may be this machine's fault: an emulator, an old glibc,
    /// a temporary folder that allows no programs. One that starts and is not Nerode is an error.
    pub fn obstacle(&self, site: &Site, binary: &Binary) -> Result<Option<Diagnostic>, Diagnostic> {
        if !cfg!(all(target_os = "linux", target_arch = "x86_64")) {
            return Ok(Some(Diagnostic::note(Code::Binary, not_run("this machine is not Linux on x86-64"))));
        }
        let output = match self.execute(self.path(site.home).join("nerode"), "--version") {
            Ok(output) => output,
            Err(error) => return Ok(Some(does_not_start(binary, &error.to_string()))),
        };
        let was_killed = output.exit_status.code().is_none();
        let lacks_library = binary.is_dynamic() && !output.success() && output.stdout.is_empty();
        if was_killed || lacks_library {
            return Ok(Some(does_not_start(binary, &complaint(&output))));
        }
        if !output.stdout.starts_with(b"nerode ") {
            let message = format!("{} is a program for Linux, but it is not Nerode", binary.name);
            return Err(Diagnostic::error(Code::Binary, message).help(binary::where_to_get_one()));
        }
        if self.execute("bash", "--version").is_err() {
            return Ok(Some(Diagnostic::note(Code::Binary, not_run("this machine has no `bash`"))));
        }
        Ok(None)
    }

    /// Runs a script, which has to succeed.
    pub fn run(&self, script: &str) -> Result<Capture, Diagnostic> {
        let output = self.execute("bash", self.path(script));
        let output = output.map_err(|error| script_fault(script, &format!("cannot be run: {error}")))?;
        if !output.success() {
            return Err(script_fault(script, &format!("fails: {}", complaint(&output))));
        }
        Ok(output)
    }

    /// The results that a run script leaves for a submission.
    pub fn grade(&self, site: &Site, script: &str, submission: &[File]) -> Result<Value, Diagnostic> {
        // This also takes away the submission before it.
        folder::write_folder(&self.path(site.submission), submission)?;
        let output = self.run(script)?;
        let written = std::fs::read(self.path("results/results.json")).unwrap_or_default();
        match serde_json::from_slice(&written) {
            Ok(results) if results != (site.failure)() => Ok(results),
            _ => Err(script_fault(script, &format!("grades nothing: {}", complaint(&output)))),
        }
    }

    /// Not by `std::process::Command`: a Nerode that used it, built on glibc 2.39 or later, would need that
    /// version, and so could not run in the platforms' default image.
    fn execute(&self, program: impl Into<OsString>, argument: impl Into<OsString>) -> std::io::Result<Capture> {
        let command = Exec::cmd(program).arg(argument).stdin(Redirection::Null);
        let command = command.cwd(self.root.path()).env("NERODE_ROOT", self.root.path());
        // What it prints may be quoted in a message.
        command.env("NO_COLOR", "1").env_remove("CLICOLOR_FORCE").env_remove("GITHUB_ACTIONS").capture()
    }
}

fn not_run(reason: &str) -> String {
    format!("the bundle's program and scripts were not run, since {reason}")
}

fn does_not_start(binary: &Binary, cause: &str) -> Diagnostic {
    let reason = format!("{} does not start on this machine: {cause}", binary.name);
    let help = format!("if it fails on the platform too, {}", binary::where_to_get_one());
    Diagnostic::warning(Code::Binary, not_run(&reason)).help(help)
}

/// The course has loaded in this Nerode by now, so the likely cause is that the carried one differs.
pub fn script_fault(script: &str, fault: &str) -> Diagnostic {
    let version = env!("CARGO_PKG_VERSION");
    Diagnostic::error(Code::Binary, format!("the bundle's `{script}` {fault}"))
        .help(format!("carry the same Nerode as this one, {version}: {}", binary::where_to_get_one()))
}

fn open(root: &Path) -> Result<Loaded, Vec<Diagnostic>> {
    let course = Course::open(root, Flags::default())?;
    let (exercises, problems) = course.load_for_grading(&course.list()?)?;
    Ok(Loaded { course, exercises, problems })
}

fn refusal(fault: &str) -> Diagnostic {
    Diagnostic::error(Code::NotPacked, format!("the packed course {fault}, so nothing was written"))
}

fn compare(loaded: &[Exercise], packed: &[&Exercise]) -> Result<(), Diagnostic> {
    for exercise in packed {
        let id = code(&exercise.id);
        let Some(copy) = loaded.iter().find(|copy| copy.id == exercise.id) else {
            return Err(refusal(&format!("lacks {id}")));
        };
        if copy.points != exercise.points {
            return Err(refusal(&format!("gives {id} {} points, not {}", copy.points, exercise.points)));
        }
    }
    for copy in loaded {
        if !packed.iter().any(|exercise| exercise.id == copy.id) {
            return Err(refusal(&format!("has an exercise {} that was not asked for", code(&copy.id))));
        }
    }
    Ok(())
}

/// Whether each part of `name` is listed in its folder just as it is written.
fn is_spelt_so(root: &Path, name: &str) -> bool {
    let mut folder = root.to_path_buf();
    for part in name.split('/') {
        let Ok(entries) = std::fs::read_dir(&folder) else { return false };
        if !entries.flatten().any(|entry| composed(&entry.file_name().to_string_lossy()) == composed(part)) {
            return false;
        }
        folder.push(part);
    }
    true
}

/// The line of a program's output that is likeliest to say what went wrong.
fn complaint(output: &Capture) -> String {
    let stdout = output.stdout_str();
    let stderr = output.stderr_str();
    let error = stdout.lines().find(|line| line.starts_with("error"));
    match stderr.lines().find(|line| !line.is_empty()).or(error) {
        Some(line) => clip(line, LONGEST_COMPLAINT).into_owned(),
        None => output.exit_status.to_string(),
    }
}

/// Whether `tests` has just one for each exercise, with its points under `key`.
pub fn has_maxima(tests: &Value, key: &str, exercises: &[Exercise]) -> bool {
    let Some(tests) = tests.as_array() else { return false };
    tests.len() == exercises.len()
        && tests.iter().zip(exercises).all(|(test, exercise)| is_points(&test[key], exercise))
}

fn is_points(maximum: &Value, exercise: &Exercise) -> bool {
    let Some(maximum) = maximum.as_f64() else { return false };
    (maximum - exercise.points).abs() < TOLERANCE
}
