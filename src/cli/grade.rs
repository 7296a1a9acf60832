//! `nerode grade [SUBMISSIONS] [--out DIR]`.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};

use super::{Common, Status, print, show, usage, warn, written};
use crate::class::matching::Matcher;
use crate::class::people::Register;
use crate::class::people::roster::Roster;
use crate::class::{Class, Guides, Platform};
use crate::course::students::Pattern;
use crate::course::{Course, Listed, overrides};
use crate::exercise::Exercise;
use crate::grade::{Results, batch, overrule};
use crate::model::{Code, Diagnostic, phrase};
use crate::report::folder::{self, File};
use crate::report::json::{Piece, write_pieces};
use crate::report::platform::gradebook::Gradebook;
use crate::report::platform::{canvas, moodle};
use crate::report::screen::PLAIN;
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

pub fn run(arguments: &Arguments, common: &Common) -> Status {
    let course = common.course()?;
    let all = course.list()?;
    let (exercises, mut warnings) = course.load_for_grading(&course.select(&all, &arguments.only)?)?;
    warnings.iter_mut().for_each(Diagnostic::harden);
    if warnings.iter().any(Diagnostic::is_error) {
        warn(&[Diagnostic::warning(Code::Usage, "a reference may not mean what it was meant to")
            .help("run `nerode lint` to see where")]);
    }
    let overrides = arguments
        .overrides
        .as_ref()
        .or(course.overrides.as_ref())
        .map(|path| overrides::read(path, &course.show(path), &all, &exercises, &course.limits))
        .transpose()?;
    let mut upload = arguments.gradebook.as_ref().map(|path| Upload::read(path, arguments, &course)).transpose()?;
    let class = read_class(arguments, &course, &all, &exercises, upload.as_mut().map(|upload| &mut upload.book))?;

    let bar = progress_bar(class.submissions.len() * exercises.len());
    let progress = || bar.inc(1);
    if common.json && overrides.is_none() && arguments.out.is_none() {
        // Nothing else needs the outcomes, so each student's become text as soon as they are known.
        let (frame, pieces) =
            batch::grade_in_pieces(class, &exercises, &course.limits, &progress, |own| Piece::new(&own));
        bar.finish_and_clear();
        let mut out = BufWriter::with_capacity(1 << 18, std::io::stdout().lock());
        written(write_pieces(&frame, &pieces, &mut out).and_then(|()| out.flush()))?;
        return Ok(true);
    }
    let mut results = batch::grade_class(class, &exercises, &course.limits, &progress);
    bar.finish_and_clear();

    let ties = arguments.out.as_deref().map(saved_ties::read).unwrap_or_default();
    if let Some(overrides) = overrides {
        overrule::apply(&mut results, &overrides, &ties, &course.limits);
    }
    let closing = match &arguments.out {
        Some(out) => {
            let mut files = reports(arguments, &course, &exercises, upload, &mut results);
            let names = names_at_the_top(&files);
            files.extend(
                saved_ties::left_over(ties, &results).map(|saved| File::new(saved_ties::FILE, report::json(&saved))),
            );
            warn(&folder::write_folder(out, &files)?);
            format!("Wrote {names} to {}", out.display())
        }
        None => "Add `--out DIR` to save the report, the grades, and feedback for each student.".to_owned(),
    };
    if common.json {
        print(&report::json(&results))?;
    } else {
        let mut screen = summary::summary(course.title(), &results, &exercises);
        screen.gap().line(PLAIN, &closing);
        if let Some(export) = &results.export {
            screen.paragraph("", PLAIN, &decisions::export(export));
        }
        show(&screen)?;
    }
    // Freeing every result would only delay the exit.
    std::mem::forget(results);
    Ok(true)
}

/// A gradebook to fill in.
struct Upload {
    book: Gradebook,
    /// Canvas's export has a column for each assignment; Moodle's worksheet is one assignment's.
    assignment: Option<canvas::Assignment>,
}

impl Upload {
    fn read(path: &Path, arguments: &Arguments, course: &Course) -> Result<Self, Diagnostic> {
        let book = Gradebook::read(path, &course.limits)?;
        let assignment = match book.platform {
            Platform::Canvas => Some(canvas::assignment(&book, arguments.assignment.as_deref(), course.title())?),
            _ => None,
        };
        Ok(Self { book, assignment })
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
    let path = arguments.submissions.as_ref().or(course.submissions.as_ref()).ok_or_else(|| {
        usage("no submissions were named").help("run `nerode grade FOLDER`, or set `submissions` in grader.toml")
    })?;
    let roster = arguments.roster.as_ref().map(|path| Roster::read(path, &course.limits)).transpose()?;
    let mut known: Vec<&Register> = Vec::new();
    known.extend(roster.as_ref().map(|roster| &roster.register));
    known.extend(book.as_ref().map(|book| &book.register));
    let given = arguments.students.iter().map(|text| Pattern::new(text)).collect::<Result<Vec<_>, _>>()?;
    let guides = Guides { patterns: if given.is_empty() { &course.students } else { &given }, known: &known };

    let skip: Vec<&Path> = arguments.out.iter().chain([&course.exercises_folder]).map(PathBuf::as_path).collect();
    let mut class = Class::read(path, &skip, guides, course, &Matcher::new(all, exercises))?;
    if class.submissions.is_empty() {
        let warning = Diagnostic::warning(Code::Usage, format!("no students were found in `{}`", course.show(path)));
        class.warnings.push(warning.help(
            "a class is a folder for each student, or a platform's download; for files such as `s01_q1.txt`, \
             pass `--students '{student}_*'`; `nerode check` takes one student's work",
        ));
    }
    if let Some(roster) = &roster {
        roster.call(&mut class, exercises.len())?;
    }
    if let Some(book) = book {
        book.seat(&mut class);
    }
    Ok(class)
}

/// It is drawn only on a terminal, and only for a batch that is long enough to wait for.
fn progress_bar(answers: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("Grading {bar:40} {pos}/{len}").expect("the template is valid");
    if answers < 500 { ProgressBar::hidden() } else { ProgressBar::new(answers as u64).with_style(style) }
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
            canvas::from_download(results, arguments.assignment.as_deref().unwrap_or(course.title()), &mut warnings)
        }
    };
    let book = upload.as_ref().map(|upload| &upload.book);
    warnings.extend(book.iter().flat_map(|book| book.warnings.clone()));
    // These go first, since the reports cut a long list short, and they must be read before an upload.
    results.diagnostics.splice(0..0, warnings);
    let (gradebook, export) = exported.unzip();
    results.export = export;
    let mut files = bundle::files(course.title(), results, exercises, book, &course.limits);
    files.extend(gradebook);
    files
}

fn names_at_the_top(files: &[File]) -> String {
    let names = files.iter().map(|file| file.name.as_str()).filter(|name| !name.contains('/'));
    phrase::list(names.chain(["feedback/"]), "and")
}
