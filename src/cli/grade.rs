//! `nerode grade [SUBMISSIONS] [--out DIR]`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::{Common, Status, print, show, usage, warn};
use crate::course::Exercise;
use crate::course::class::{Class, Unmatched, roster};
use crate::course::matching::Matcher;
use crate::grade::{Outcome, Results, batch};
use crate::model::{Code, Diagnostic};
use crate::report::folder::{self, File};
use crate::report::screen::{BOLD, PLAIN, Screen};
use crate::report::{self, feedback, grades, summary};

#[derive(Args)]
pub struct Arguments {
    /// A folder or zip of students' folders, or a platform's download [default: `submissions` in grader.toml]
    submissions: Option<PathBuf>,
    /// Write results.json, grades.csv and each student's feedback into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Grade only these exercises, or folders of exercises
    #[arg(long, value_name = "ID|FOLDER", value_delimiter = ',')]
    only: Vec<String>,
    /// A list or CSV file of the whole class, so that those who handed in nothing are listed too
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, common: &Common) -> Status {
    let course = common.course()?;
    let all = course.list()?;
    let (exercises, mut warnings) = course.load_for_grading(&course.select(&all, &arguments.only)?)?;
    warnings.iter_mut().for_each(crate::grade::lint::harden);
    if warnings.iter().any(Diagnostic::is_error) {
        warn(&[Diagnostic::warning(Code::Usage, "a reference may not mean what it was meant to")
            .help("run `nerode lint` to see where")]);
    }
    let path = arguments.submissions.as_ref().or(course.submissions.as_ref()).ok_or_else(|| {
        usage("no submissions were named").help("run `nerode grade FOLDER`, or set `submissions` in grader.toml")
    })?;
    let skip: Vec<&Path> = arguments.out.iter().chain([&course.exercises_folder]).map(PathBuf::as_path).collect();
    let mut class = Class::read(path, &skip, &course, &Matcher::new(&all, &exercises))?;
    if class.submissions.is_empty() {
        class
            .warnings
            .push(Diagnostic::warning(Code::Usage, format!("no students were found in `{}`", course.show(path))).help(
            "a class is a folder for each student, or a platform's download; `nerode check` takes one student's work",
        ));
    }
    if let Some(list) = &arguments.roster {
        roster::add(&mut class, list, exercises.len(), &course.limits)?;
    }

    let bar = progress_bar(class.submissions.len() * exercises.len());
    let results = batch::grade_class(class, &exercises, &course.limits, &|| bar.inc(1));
    bar.finish_and_clear();

    let title = course.name.as_deref().unwrap_or("Results");
    if let Some(out) = &arguments.out {
        folder::write_folder(out, &files(title, &results, &exercises))?;
    }
    if common.json {
        print(&report::json(&results))?;
    } else {
        let mut screen = summary::summary(title, &results, &exercises);
        screen.gap().line(
            PLAIN,
            &match &arguments.out {
                Some(out) => format!("Wrote results.json, grades.csv and feedback/ to {}", out.display()),
                None => "Add `--out DIR` to save the grades, and feedback for each student.".to_owned(),
            },
        );
        show(&screen)?;
    }
    Ok(true)
}

/// It is drawn only on a terminal, and only for a batch that is long enough to wait for.
fn progress_bar(answers: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("Grading {bar:40} {pos}/{len}").expect("the template is valid");
    if answers < 500 { ProgressBar::hidden() } else { ProgressBar::new(answers as u64).with_style(style) }
}

fn files(title: &str, results: &Results, exercises: &[Exercise]) -> Vec<File> {
    let students: Vec<&[Outcome]> = results.by_student().collect();
    let mut unmatched: HashMap<&str, Vec<&Unmatched>> = HashMap::new();
    results
        .unmatched_details
        .iter()
        .for_each(|file| unmatched.entry(file.student.as_deref().unwrap_or("")).or_default().push(file));
    let page = |(outcomes, name): (&&[Outcome], String)| {
        let student = outcomes[0].student();
        let mut screen = Screen::of(BOLD, &format!("{title}: {student}"));
        screen.end().gap().append(&feedback::student(
            outcomes,
            exercises,
            unmatched.get(student).map_or(&[], Vec::as_slice),
        ));
        (format!("feedback/{name}.txt"), screen.plain().into_bytes())
    };
    let mut files = vec![
        ("results.json".to_owned(), report::json(results).into_bytes()),
        ("grades.csv".to_owned(), grades::grades(results, exercises).into_bytes()),
    ];
    files.par_extend(
        students.par_iter().zip(folder::file_names(students.iter().map(|outcomes| outcomes[0].student()))).map(page),
    );
    files
}
