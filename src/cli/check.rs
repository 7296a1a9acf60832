//! `nerode check [EXERCISE] [FILE]`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::Value;

use super::ci::Reports;
use super::common::Common;
use super::output::{print, warn};
use super::status::{Exit, Status, usage};
use super::watch;
use crate::class::matching::{Match, Matcher};
use crate::class::{Answer, Class, Entry, Student, Submission};
use crate::course::{Course, Listed};
use crate::exercise::Exercise;
use crate::grade::{Results, batch};
use crate::model::phrase::{self, code};
use crate::model::{Diagnostic, Limit, Limits};
use crate::report::platform::{autograders, cases};
use crate::report::{self, feedback, folder};
use crate::syntax::text::decode;

#[derive(Args)]
pub struct Arguments {
    /// An exercise's id, a folder of exercises, or a file named after its exercise [default: all]
    exercise: Option<String>,
    /// The answer, or - for standard input [default: sought by name under the current folder]
    file: Option<PathBuf>,
    /// Check only these exercises, or folders of exercises
    #[arg(long, value_name = "ID|FOLDER", value_delimiter = ',')]
    only: Vec<String>,
    /// Check again whenever a file is saved
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    reports: Reports,
    /// Write Gradescope's results.json
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,
    /// Write PrairieLearn's results.json
    #[arg(long, value_name = "FILE")]
    prairielearn: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, common: &Common) -> Status {
    if !arguments.watch {
        return once(arguments, common);
    }
    if arguments.file.as_deref() == Some(Path::new("-")) {
        return Err(usage("standard input cannot be watched").into());
    }
    let folders = watched_folders(arguments, &common.course()?);
    watch::watch(&folders, &written_files(arguments), &|| once(arguments, common))
}

/// The current folder, the exercises' and the answer's, as far as they exist.
fn watched_folders(arguments: &Arguments, course: &Course) -> Vec<PathBuf> {
    let mut folders = vec![PathBuf::from("."), course.exercises_folder.clone()];
    folders.extend(folder_of_answer(arguments));
    folders.iter().filter_map(|folder| folder.canonicalize().ok()).collect()
}

fn folder_of_answer(arguments: &Arguments) -> Option<PathBuf> {
    let answer = match &arguments.file {
        Some(file) => file.as_path(),
        None => Path::new(arguments.exercise.as_ref()?),
    };
    if !answer.is_file() {
        return None;
    }
    let answer = std::path::absolute(answer).ok()?;
    Some(answer.parent()?.to_path_buf())
}

/// What a check writes, which must not set off the next one.
fn written_files(arguments: &Arguments) -> Vec<&Path> {
    let mut files = arguments.reports.files();
    files.extend(arguments.gradescope.as_deref());
    files.extend(arguments.prairielearn.as_deref());
    files
}

fn once(arguments: &Arguments, common: &Common) -> Status {
    let Checked { course, exercises, results } = match check(arguments, common) {
        Ok(checked) => checked,
        Err(faults) => {
            tell_platforms_of_failure(arguments);
            return Err(faults);
        }
    };
    write_results(arguments.gradescope.as_deref(), || autograders::gradescope(&results))?;
    write_results(arguments.prairielearn.as_deref(), || autograders::prairielearn(&results))?;
    arguments.reports.write(course.title(), Path::new("."), || cases::of_results(&results))?;
    if common.json {
        print(&report::json(&results))?;
    } else {
        let unmatched: Vec<_> = results.unmatched_details.iter().collect();
        arguments.reports.show(&feedback::student(&results.results, &exercises, &unmatched))?;
    }
    let all_pass = results.results.iter().all(|outcome| outcome.finding.verdict.passes());
    Ok(Exit::success_if(all_pass))
}

fn write_results(path: Option<&Path>, results: impl FnOnce() -> Value) -> Result<(), Diagnostic> {
    let Some(path) = path else { return Ok(()) };
    folder::write_file(path, report::json(&results()).as_bytes())
}

/// A platform shows the student nothing but its results file.
fn tell_platforms_of_failure(arguments: &Arguments) {
    let gradescope = write_results(arguments.gradescope.as_deref(), autograders::gradescope_failure);
    warn(gradescope.err().as_slice());
    let prairielearn = write_results(arguments.prairielearn.as_deref(), autograders::prairielearn_failure);
    warn(prairielearn.err().as_slice());
}

struct Checked {
    course: Course,
    exercises: Vec<Exercise>,
    results: Results,
}

fn check(arguments: &Arguments, common: &Common) -> Result<Checked, Vec<Diagnostic>> {
    let course = common.course()?;
    let all = course.list()?;
    let Choice { chosen, file } = choose(arguments, &course, &all)?;
    let (exercises, _) = course.load_for_grading(&chosen)?;

    let class = match file {
        Some(file) => class_of_file(&file, &exercises, &course.limits)?,
        None => {
            let mut class = Class::of_one(Path::new("."), &course, &Matcher::new(&all, &exercises))?;
            let is_whole_course = chosen.len() == all.len();
            keep_notable_strays(&mut class, arguments, &course, is_whole_course);
            class
        }
    };
    let results = batch::grade_class(class, &exercises, &course.limits, &|| ());
    Ok(Checked { course, exercises, results })
}

/// What the arguments ask to have checked.
struct Choice {
    chosen: Vec<Listed>,
    /// With none, answers are sought by name.
    file: Option<PathBuf>,
}

fn choose(arguments: &Arguments, course: &Course, all: &[Listed]) -> Result<Choice, Diagnostic> {
    let allowed = course.select(all, &arguments.only)?;
    let file = arguments.file.clone();
    let Some(name) = &arguments.exercise else { return Ok(Choice { chosen: allowed, file }) };

    let mut chosen = match course.select(&allowed, std::slice::from_ref(name)) {
        Ok(chosen) => chosen,
        // A lone argument that names no exercise may be the answer itself.
        Err(_) if file.is_none() && Path::new(name).is_file() => {
            let exercise = exercise_of(name, course, all, &allowed)?;
            return Ok(Choice { chosen: vec![exercise], file: Some(PathBuf::from(name)) });
        }
        Err(error) => return Err(error),
    };
    // A file answers one exercise, so an id that is also a folder's name means the exercise.
    if file.is_some() && chosen.iter().any(|listed| listed.id == *name) {
        chosen.retain(|listed| listed.id == *name);
    }
    Ok(Choice { chosen, file })
}

/// The exercise that a file is named after.
fn exercise_of(file: &str, course: &Course, all: &[Listed], allowed: &[Listed]) -> Result<Listed, Diagnostic> {
    let (exercises, _) = course.load(allowed);
    let matcher = Matcher::new(all, &exercises);
    let path = file.replace('\\', "/");
    let id = match matcher.find(&path) {
        Match::Answers(at, _) => exercises[at].id.as_str(),
        Match::Elsewhere(id) => id,
        Match::Clash(ids) => {
            let ids = phrase::list(ids.into_iter().map(code), "or");
            return Err(usage(format!("{} could answer {ids}", code(file)))
                .help("name the exercise first: `nerode check EXERCISE FILE`"));
        }
        Match::Nothing => {
            let example = matcher.nearest(&path).unwrap_or("EXERCISE");
            return Err(usage(format!("{} is not named after any exercise", code(file)))
                .help(format!("name the exercise first: `nerode check {example} {file}`")));
        }
    };
    let listed = all.iter().find(|listed| listed.id == id).expect("the matcher knows only listed exercises");
    Ok(listed.clone())
}

/// A class of one student, who hands in `file` for the one exercise.
fn class_of_file(file: &Path, exercises: &[Exercise], limits: &Limits) -> Result<Class, Diagnostic> {
    if exercises.len() != 1 {
        let ids = phrase::list(exercises.iter().map(|exercise| code(&exercise.id)), "or");
        let error = usage("a file answers one exercise, but this names a folder of them");
        return Err(error.help(format!("name one: {ids}")));
    }
    let answers = vec![Answer::of(entry_of(file, limits)?)];
    Ok(Class { submissions: vec![Submission { student: Student::you(), answers }], ..Class::default() })
}

fn entry_of(file: &Path, limits: &Limits) -> Result<Entry, Diagnostic> {
    let name = file.to_string_lossy().into_owned();
    if name == "-" {
        let bytes = decode::read_limited(std::io::stdin().lock(), "<stdin>", Limit::FileBytes, limits)?;
        return Ok(Entry::in_memory(&bytes, "<stdin>".to_owned()));
    }
    if file.is_dir() {
        let error = usage(format!("{} is a folder, not an answer", code(&name)));
        return Err(error.help("run `nerode check` in it, or name one file"));
    }
    // A file that is not there is a fault in the call, and not a wrong answer.
    if let Err(error) = std::fs::metadata(file) {
        return Err(decode::unreadable(&name, &error));
    }
    Ok(Entry::on_disk(file, name))
}

/// In the student's own folder, a file that answers no exercise is worth a mention only if it looks like an answer.
///
/// On a platform any file is, since it was handed in. The exercises' own files never are.
fn keep_notable_strays(class: &mut Class, arguments: &Arguments, course: &Course, is_whole_course: bool) {
    let is_handed_in = arguments.gradescope.is_some() || arguments.prairielearn.is_some();
    let exercises_folder = course.exercises_folder.canonicalize().unwrap_or_default();
    class.unmatched.retain(|stray| {
        let is_notable = is_handed_in || stray.looks_like_answer(is_whole_course);
        is_notable && !is_within(Path::new(&stray.file), &exercises_folder)
    });
}

/// `folder` is canonical.
fn is_within(file: &Path, folder: &Path) -> bool {
    file.canonicalize().is_ok_and(|file| file.starts_with(folder))
}
