//! `nerode pack --for TARGET --out PATH`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::common::{Common, keyword};
use super::output::{show, warn};
use super::status::{Exit, Status, usage};
use crate::course::{Course, MANIFEST};
use crate::exercise::Exercise;
use crate::model::phrase::count;
use crate::model::{Code, Diagnostic, keywords};
use crate::regular::fingerprint::digest;
use crate::report::pack::binary::Binary;
use crate::report::pack::{gradescope, prairielearn, students};
use crate::report::screen::{PLAIN, Screen};
use crate::report::{decimal, folder};
use crate::syntax::text::decode;

keywords! {
    Recipient {
        Students = "students",
        Gradescope = "gradescope",
        PrairieLearn = "prairielearn",
    }
}

#[derive(Args)]
pub struct Arguments {
    /// Who receives it
    #[arg(long = "for", value_name = "TARGET", value_parser = keyword::<Recipient>())]
    recipient: Recipient,
    /// The folder to write; for Gradescope, the zip file
    #[arg(long, value_name = "PATH")]
    out: PathBuf,
    /// For students: carry only a salted hash of each language, so that hints are not possible
    #[arg(long)]
    sealed: bool,
    /// For a platform: Nerode for Linux on x86-64, or a release's zip of it [default: this executable]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// For PrairieLearn: the container image to grade in
    #[arg(long, value_name = "NAME", default_value = "ubuntu:22.04")]
    image: String,
    /// Pack only these exercises, or folders of exercises
    #[arg(long, value_name = "ID|FOLDER", value_delimiter = ',')]
    only: Vec<String>,
}

const SALT_BYTES: usize = 16;

pub fn run(arguments: &Arguments, common: &Common) -> Status {
    let is_for_students = arguments.recipient == Recipient::Students;
    if is_for_students && arguments.binary.is_some() {
        return Err(usage("`--binary` is for a platform's bundle").into());
    }
    if !is_for_students && arguments.sealed {
        return Err(usage("`--sealed` is for a students' pack; a platform's bundle is not shown to students").into());
    }
    let course = common.course()?;
    let chosen = course.select(&course.list()?, &arguments.only)?;
    let (exercises, _) = course.load_for_grading(&chosen)?;
    if is_for_students {
        return for_students(arguments, &course, &exercises);
    }
    warn(&flags_left_behind(common));
    for_platform(arguments, &course, &exercises)
}

fn for_students(arguments: &Arguments, course: &Course, exercises: &[Exercise]) -> Status {
    let out = &arguments.out;
    let is_among_exercises = std::path::absolute(out).is_ok_and(|out| out.starts_with(&course.exercises_folder));
    if is_someone_elses(out, MANIFEST) || is_among_exercises {
        let message = format!("`{}` is part of a course, which the pack would overwrite", out.display());
        return Err(usage(message).help("name a new folder").into());
    }
    let salt = if arguments.sealed { Some(salt()?) } else { None };
    let mut pack = students::pack(course, exercises, salt.as_deref());
    warn(&pack.warnings);
    pack.try_out()?;

    pack.starters.retain(|starter| !is_someone_elses(out, &starter.name));
    let warnings = folder::write_folder(out, &[pack.files, pack.starters].concat())?;
    warn(&warnings);
    show(&packed(pack.exercises.len(), out, "Students run `nerode check` or `nerode serve` in it."))?;
    Ok(Exit::Success)
}

/// Whether `out` has a file of this name that is not as an earlier pack left it.
fn is_someone_elses(out: &Path, name: &str) -> bool {
    out.join(name).exists() && !folder::was_written(out, name)
}

fn for_platform(arguments: &Arguments, course: &Course, exercises: &[Exercise]) -> Status {
    let out = &arguments.out;
    let binary = binary(arguments.binary.as_deref())?;
    let (bundle, next) = if arguments.recipient == Recipient::Gradescope {
        let bundle = gradescope::pack(course, exercises, &binary)?;
        folder::write_file(out, &folder::zip(&bundle.files))?;
        (bundle, "Upload it as the assignment's autograder.")
    } else {
        let bundle = prairielearn::pack(course, exercises, &binary, &arguments.image)?;
        let warnings = folder::write_folder(out, &bundle.files)?;
        warn(&warnings);
        (bundle, "Copy its two folders into the PrairieLearn course.")
    };
    warn(binary.warning().as_slice());
    warn(&bundle.warnings);

    let points = decimal(exercises.iter().map(|exercise| exercise.points).sum());
    let scripts = if bundle.was_run { "graded a trial submission" } else { "were not tried" };
    let tried = format!("Its course loads, with a maximum score of {points}. Its program and scripts {scripts}.");
    show(packed(exercises.len(), out, next).line(PLAIN, &tried))?;
    Ok(Exit::Success)
}

fn packed(exercises: usize, out: &Path, next: &str) -> Screen {
    let mut screen = Screen::default();
    screen.line(PLAIN, &format!("Packed {} into {}. {next}", count(exercises, "exercise"), out.display()));
    screen
}

/// A bundle has the course's own files, which a flag does not change.
fn flags_left_behind(common: &Common) -> Vec<Diagnostic> {
    let flags = [
        (common.feedback.is_some(), "--feedback", "`feedback` under [defaults]"),
        (common.plus.is_some(), "--plus", "`regex_plus` under [defaults]"),
        (common.literal, "--literal", "`literal` under [defaults]"),
        (common.budget.is_some(), "--budget", "`budget` under [limits]"),
    ];
    let mut warnings = Vec::new();
    for (is_given, flag, key) in flags {
        if is_given {
            let message = format!("`{flag}` does not go into a platform's bundle");
            warnings.push(Diagnostic::warning(Code::NotPacked, message).help(format!("set {key} in {MANIFEST}")));
        }
    }
    warnings
}

fn salt() -> Result<String, Diagnostic> {
    let mut bytes = [0; SALT_BYTES];
    getrandom::fill(&mut bytes).map_err(|error| usage(format!("cannot get a random salt: {error}")))?;
    // The digest serves to spell it, with two hexadecimal digits to a byte.
    Ok(digest(&bytes)[..2 * SALT_BYTES].to_owned())
}

/// The program that goes into a bundle: the one `named`, or else this one.
fn binary(named: Option<&Path>) -> Result<Binary, Diagnostic> {
    let (path, name) = match named {
        Some(path) => (path.to_path_buf(), format!("`{}`", path.display())),
        None => {
            let path = std::env::current_exe().map_err(|error| decode::unreadable("nerode", &error))?;
            (path, "this copy of Nerode".to_owned())
        }
    };
    let bytes = std::fs::read(&path).map_err(|error| decode::unreadable(&path.display().to_string(), &error))?;
    Binary::new(name, bytes)
}
