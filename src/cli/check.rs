//! `nerode check [EXERCISE] [FILE]`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::Value;

use super::ci::Reports;
use super::{Common, Status, print, show_log, usage, warn, watch};
use crate::class::matching::{Match, Matcher};
use crate::class::{Answer, Class, Entry, Student, Submission};
use crate::course::{Course, Listed};
use crate::exercise::Exercise;
use crate::grade::{Results, batch};
use crate::model::phrase::{self, code};
use crate::model::{Diagnostic, Limit};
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
    let answer =
        arguments.file.clone().or(arguments.exercise.as_ref().map(PathBuf::from)).filter(|path| path.is_file());
    let folders = [
        Some(PathBuf::from(".")),
        Some(common.course()?.exercises_folder),
        answer.and_then(|path| Some(std::path::absolute(path).ok()?.parent()?.to_path_buf())),
    ];
    let folders: Vec<PathBuf> = folders.into_iter().filter_map(|folder| folder?.canonicalize().ok()).collect();
    let written: Vec<&Path> = arguments
        .reports
        .files()
        .chain(&arguments.gradescope)
        .chain(&arguments.prairielearn)
        .map(PathBuf::as_path)
        .collect();
    watch::watch(&folders, &written, &|| once(arguments, common))
}

fn once(arguments: &Arguments, common: &Common) -> Status {
    let course = common.course().inspect_err(|_| tell_platforms_of_failure(arguments))?;
    let (results, exercises) = check(arguments, &course).inspect_err(|_| tell_platforms_of_failure(arguments))?;
    write_results(arguments.gradescope.as_deref(), || autograders::gradescope(&results))?;
    write_results(arguments.prairielearn.as_deref(), || autograders::prairielearn(&results))?;
    arguments.reports.write(course.title(), Path::new("."), || cases::of_results(&results))?;
    if common.json {
        print(&report::json(&results))?;
    } else {
        let unmatched: Vec<_> = results.unmatched_details.iter().collect();
        show_log(&feedback::student(&results.results, &exercises, &unmatched), arguments.reports.is_github())?;
    }
    Ok(results.results.iter().all(|outcome| outcome.finding.verdict.passes()))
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

fn check(arguments: &Arguments, course: &Course) -> Result<(Results, Vec<Exercise>), Vec<Diagnostic>> {
    let all = course.list()?;
    let mut chosen = course.select(&all, &arguments.only)?;
    let mut file = arguments.file.clone();
    if let Some(name) = &arguments.exercise {
        chosen = match course.select(&chosen, std::slice::from_ref(name)) {
            Err(_) if file.is_none() && Path::new(name).is_file() => {
                file = Some(name.into());
                vec![exercise_of(name, course, &all, &chosen)?]
            }
            selected => selected?,
        };
        // A file answers one exercise, so an id that is also a folder's name means the exercise.
        if file.is_some() && chosen.iter().any(|listed| listed.id == *name) {
            chosen.retain(|listed| listed.id == *name);
        }
    }
    let (exercises, _) = course.load_for_grading(&chosen)?;
    let class = match (file, &exercises[..]) {
        (Some(file), [_]) => {
            let name = file.to_string_lossy().into_owned();
            let entry = match name.as_str() {
                "-" => Entry::in_memory(
                    &decode::read_limited(std::io::stdin().lock(), "<stdin>", Limit::FileBytes, &course.limits)?,
                    "<stdin>".to_owned(),
                ),
                _ if file.is_dir() => {
                    return Err(usage(format!("{} is a folder, not an answer", code(&name)))
                        .help("run `nerode check` in it, or name one file")
                        .into());
                }
                _ => std::fs::metadata(&file)
                    .map_err(|error| decode::unreadable(&name, &error))
                    .map(|_| Entry::on_disk(&file, name))?,
            };
            let answers = vec![Answer::of(entry)];
            Class { submissions: vec![Submission { student: Student::you(), answers }], ..Class::default() }
        }
        (Some(_), several) => {
            let ids = phrase::list(several.iter().map(|exercise| code(&exercise.id)), "or");
            return Err(usage("a file answers one exercise, but this names a folder of them")
                .help(format!("name one: {ids}"))
                .into());
        }
        (None, _) => {
            let mut class = Class::of_one(Path::new("."), course, &Matcher::new(&all, &exercises))?;
            // The folder is the student's own, so only what looks like an answer is worth a mention.
            let exercises = course.exercises_folder.canonicalize().unwrap_or_default();
            let is_own = |file: &str| Path::new(file).canonicalize().is_ok_and(|path| path.starts_with(&exercises));
            let is_whole_course = chosen.len() == all.len();
            let is_handed_in = arguments.gradescope.is_some() || arguments.prairielearn.is_some();
            class
                .unmatched
                .retain(|each| (is_handed_in || each.looks_like_answer(is_whole_course)) && !is_own(&each.file));
            class
        }
    };
    Ok((batch::grade_class(class, &exercises, &course.limits, &|| ()), exercises))
}

/// The exercise that a file is named after.
fn exercise_of(file: &str, course: &Course, all: &[Listed], chosen: &[Listed]) -> Result<Listed, Diagnostic> {
    let (exercises, _) = course.load(chosen);
    let matcher = Matcher::new(all, &exercises);
    let path = file.replace('\\', "/");
    let id = match matcher.find(&path) {
        Match::Answers(at, _) => exercises[at].id.as_str(),
        Match::Elsewhere(id) => id,
        Match::Clash(ids) => {
            return Err(usage(format!(
                "{} could answer {}",
                code(file),
                phrase::list(ids.into_iter().map(code), "or")
            ))
            .help("name the exercise first: `nerode check EXERCISE FILE`"));
        }
        Match::Nothing => {
            let example = matcher.nearest(&path).unwrap_or("EXERCISE");
            return Err(usage(format!("{} is not named after any exercise", code(file)))
                .help(format!("name the exercise first: `nerode check {example} {file}`")));
        }
    };
    Ok(all.iter().find(|listed| listed.id == id).expect("the matcher knows only listed exercises").clone())
}
