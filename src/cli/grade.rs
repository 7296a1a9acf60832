//! `nerode grade [SUBMISSIONS] [--out DIR]`.

use std::io::BufWriter;
use std::path::{Path, PathBuf};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};

use super::common::Common;
use super::output::{print, show, warn, write_and_flush};
use super::status::{Exit, Status, usage};
use crate::class::matching::Matcher;
use crate::class::people::Register;
use crate::class::people::roster::Roster;
use crate::class::{Class, Guides, Platform};
use crate::course::overrides::{self, Overrides};
use crate::course::students::Pattern;
use crate::course::{Course, Listed};
use crate::exercise::Exercise;
use crate::grade::ties::Ties;
use crate::grade::{Results, batch, overrule};
use crate::model::{Code, Diagnostic, Limits, phrase};
use crate::report::folder::{self, File};
use crate::report::json::{Piece, write_pieces};
use crate::report::platform::gradebook::Gradebook;
use crate::report::platform::{canvas, moodle};
use crate::report::screen::{PLAIN, Screen};
use crate::report::{self, bundle, decisions, saved_ties, summary};

#[derive(Args)]
pub struct Arguments {
    /// A folder or zip of students' folders, or a platform's download [default: `submissions` in grader.toml]
    submissions: Option<PathBuf>,
    /// Write the report, the grades and each student's feedback into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Grade only these exercises, or folders of exercises
    #[arg(long, value_name = "ID|FOLDER", value_delimiter = ',')]
    only: Vec<String>,
    /// Where the students are, if that was worked out wrongly: 'section*/{student}_hw1'. May be repeated
    #[arg(long, value_name = "PATTERN")]
    students: Vec<String>,
    /// A list or CSV file of the whole class, so that those who handed in nothing are listed too
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// Scores and comments set by hand [default: overrides.toml in the course, if there is one]
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,
    /// Canvas's gradebook export or Moodle's grading worksheet, to be filled in
    #[arg(long, value_name = "FILE", requires = "out")]
    gradebook: Option<PathBuf>,
    /// The Canvas assignment that the grades are for [default: the course's name]
    #[arg(long, value_name = "NAME", requires = "out")]
    assignment: Option<String>,
}

/// A smaller batch is over too soon for a progress bar.
const LEAST_ANSWERS_FOR_A_BAR: usize = 500;
/// In bytes.
const OUTPUT_BUFFER: usize = 1 << 18;

pub fn run(arguments: &Arguments, common: &Common) -> Status {
    let course = common.course()?;
    let all = course.list()?;
    let chosen = course.select(&all, &arguments.only)?;
    let (exercises, warnings) = course.load_for_grading(&chosen)?;
    warn_of_doubtful_references(warnings);

    let overrides = read_overrides(arguments, &course, &all, &exercises)?;
    let mut upload = Upload::read(arguments, &course)?;
    let book = upload.as_mut().map(|upload| &mut upload.book);
    let class = read_class(arguments, &course, &all, &exercises, book)?;

    if common.json && overrides.is_none() && arguments.out.is_none() {
        grade_straight_to_json(class, &exercises, &course.limits)?;
        return Ok(Exit::Success);
    }
    let bar = progress_bar(&class, &exercises);
    let mut results = batch::grade_class(class, &exercises, &course.limits, &|| bar.inc(1));
    bar.finish_and_clear();

    let ties = arguments.out.as_deref().map(saved_ties::read).unwrap_or_default();
    if let Some(overrides) = overrides {
        overrule::apply(&mut results, &overrides, &ties, &course.limits);
    }
    let closing = match &arguments.out {
        Some(out) => {
            let files = reports(arguments, &course, &exercises, upload, &mut results);
            save(out, files, ties, &results)?
        }
        None => "Add `--out DIR` to save the report, the grades, and feedback for each student.".to_owned(),
    };
    if common.json {
        print(&report::json(&results))?;
    } else {
        show(&screen(&course, &results, &exercises, &closing))?;
    }
    // Freeing every result would only delay the exit.
    std::mem::forget(results);
    Ok(Exit::Success)
}

/// One warning stands for all of those that `lint` would take for errors.
fn warn_of_doubtful_references(mut warnings: Vec<Diagnostic>) {
    for warning in &mut warnings {
        warning.harden();
    }
    if warnings.iter().any(Diagnostic::is_error) {
        let warning = Diagnostic::warning(Code::Usage, "a reference may not mean what it was meant to");
        warn(&[warning.help("run `nerode lint` to see where")]);
    }
}

fn read_overrides(
    arguments: &Arguments,
    course: &Course,
    all: &[Listed],
    exercises: &[Exercise],
) -> Result<Option<Overrides>, Vec<Diagnostic>> {
    let Some(path) = arguments.overrides.as_ref().or(course.overrides.as_ref()) else { return Ok(None) };
    overrides::read(path, &course.show(path), all, exercises, &course.limits).map(Some)
}

/// Where nothing else needs the outcomes, each student's become text as soon as they are known.
fn grade_straight_to_json(class: Class, exercises: &[Exercise], limits: &Limits) -> Result<(), Diagnostic> {
    let bar = progress_bar(&class, exercises);
    let (frame, pieces) =
        batch::grade_in_pieces(class, exercises, limits, &|| bar.inc(1), |outcomes| Piece::new(&outcomes));
    bar.finish_and_clear();

    let out = BufWriter::with_capacity(OUTPUT_BUFFER, std::io::stdout().lock());
    write_and_flush(out, |out| write_pieces(&frame, &pieces, out))
}

/// A gradebook to fill in.
struct Upload {
    book: Gradebook,
    /// Canvas's export has a column for each assignment; Moodle's worksheet is one assignment's.
    assignment: Option<canvas::Assignment>,
}

impl Upload {
    fn read(arguments: &Arguments, course: &Course) -> Result<Option<Self>, Diagnostic> {
        let Some(path) = &arguments.gradebook else { return Ok(None) };
        let book = Gradebook::read(path, &course.limits)?;
        let mut assignment = None;
        if book.platform == Platform::Canvas {
            assignment = Some(canvas::assignment(&book, arguments.assignment.as_deref(), course.title())?);
        }
        Ok(Some(Self { book, assignment }))
    }
}

/// Finds the students, and their lines in the roster and in `book`.
fn read_class(
    arguments: &Arguments,
    course: &Course,
    all: &[Listed],
    exercises: &[Exercise],
    book: Option<&mut Gradebook>,
) -> Result<Class, Diagnostic> {
    let Some(path) = arguments.submissions.as_ref().or(course.submissions.as_ref()) else {
        let error = usage("no submissions were named");
        return Err(error.help("run `nerode grade FOLDER`, or set `submissions` in grader.toml"));
    };

    let roster = match &arguments.roster {
        Some(file) => Some(Roster::read(file, &course.limits)?),
        None => None,
    };
    let mut known: Vec<&Register> = Vec::new();
    known.extend(roster.as_ref().map(|roster| &roster.register));
    known.extend(book.as_ref().map(|book| &book.register));

    let mut given_patterns = Vec::new();
    for text in &arguments.students {
        given_patterns.push(Pattern::new(text)?);
    }
    let patterns = if given_patterns.is_empty() { &course.students } else { &given_patterns };

    // The last run's results and the exercises may lie among the submissions.
    let mut skipped = Vec::from_iter(arguments.out.as_deref());
    skipped.push(&course.exercises_folder);

    let guides = Guides { patterns, known: &known };
    let mut class = Class::read(path, &skipped, guides, course, &Matcher::new(all, exercises))?;
    if class.submissions.is_empty() {
        class.warnings.push(no_students(&course.show(path)));
    }
    if let Some(roster) = &roster {
        roster.call(&mut class, exercises.len())?;
    }
    if let Some(book) = book {
        book.seat(&mut class);
    }
    Ok(class)
}

fn no_students(submissions: &str) -> Diagnostic {
    Diagnostic::warning(Code::Usage, format!("no students were found in `{submissions}`")).help(
        "a class is a folder for each student, or a platform's download; for files such as `s01_q1.txt`, \
         pass `--students '{student}_*'`; `nerode check` takes one student's work",
    )
}

/// It is drawn only on a terminal, and only for a batch that is long enough to wait for.
fn progress_bar(class: &Class, exercises: &[Exercise]) -> ProgressBar {
    let answers = class.submissions.len() * exercises.len();
    if answers < LEAST_ANSWERS_FOR_A_BAR {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("Grading {bar:40} {pos}/{len}").expect("the template is valid");
    ProgressBar::new(answers as u64).with_style(style)
}

/// The reports and any file for a gradebook. What there is to say of that file is added to `results`.
fn reports(
    arguments: &Arguments,
    course: &Course,
    exercises: &[Exercise],
    mut upload: Option<Upload>,
    results: &mut Results,
) -> Vec<File> {
    let mut warnings = Vec::new();
    let exported = match &mut upload {
        Some(Upload { book, assignment: Some(assignment) }) => Some(canvas::from_export(results, book, assignment)),
        Some(Upload { book, assignment: None }) => Some(moodle::worksheet(results, book)),
        None => {
            let assignment = arguments.assignment.as_deref().unwrap_or(course.title());
            canvas::from_download(results, assignment, &mut warnings)
        }
    };
    let book = upload.as_ref().map(|upload| &upload.book);
    if let Some(book) = book {
        warnings.extend_from_slice(&book.warnings);
    }
    // These go first, since the reports cut a long list short, and they must be read before an upload.
    results.diagnostics.splice(0..0, warnings);

    let (gradebook, export) = exported.unzip();
    results.export = export;
    let mut files = bundle::files(course.title(), results, exercises, book, &course.limits);
    files.extend(gradebook);
    files
}

/// Writes the folder of results, and returns a sentence that says so.
fn save(out: &Path, mut files: Vec<File>, ties: Ties, results: &Results) -> Result<String, Diagnostic> {
    // The ties are for the next run and not for a person, so they go unnamed.
    let names = names_at_the_top(&files);
    if let Some(saved) = saved_ties::left_over(ties, results) {
        files.push(File::new(saved_ties::FILE, report::json(&saved)));
    }
    let warnings = folder::write_folder(out, &files)?;
    warn(&warnings);
    Ok(format!("Wrote {names} to {}", out.display()))
}

fn names_at_the_top(files: &[File]) -> String {
    let names = files.iter().map(|file| file.name.as_str()).filter(|name| !name.contains('/'));
    phrase::list(names.chain(["feedback/"]), "and")
}

fn screen(course: &Course, results: &Results, exercises: &[Exercise], closing: &str) -> Screen {
    let mut screen = summary::summary(course.title(), results, exercises);
    screen.gap().line(PLAIN, closing);
    if let Some(export) = &results.export {
        screen.paragraph("", PLAIN, &decisions::export(export));
    }
    screen
}
