//! `nerode lint`.

use std::path::Path;

use clap::Args;
use serde_json::json;

use super::ci::Reports;
use super::common::Common;
use super::output::print;
use super::status::{Exit, Status};
use crate::course::{Course, Listed, MANIFEST, overrides};
use crate::model::phrase::count;
use crate::model::{Code, Diagnostic, Severity};
use crate::report::platform::cases;
use crate::report::screen::{BAD, GOOD, PLAIN, Screen};
use crate::report::{self, diagnostics};

#[derive(Args)]
pub struct Arguments {
    /// Check only these exercises, or folders of exercises
    #[arg(long, value_name = "ID|FOLDER", value_delimiter = ',')]
    only: Vec<String>,
    #[command(flatten)]
    reports: Reports,
}

pub fn run(arguments: &Arguments, common: &Common) -> Status {
    // Finding faults in a course is this command's job; only not finding a course is a fault in the call.
    let course = common.course();
    let (listed, problems) = match &course {
        Ok(course) => examine(course, &arguments.only)?,
        Err(error) if error.code == Code::Usage => return Err(error.clone().into()),
        Err(error) => (Vec::new(), vec![error.clone()]),
    };
    let root = common.root(Path::new(".")).unwrap_or_default();
    arguments.reports.write("Lint", &root, || cases::of_lint(course.as_ref().ok(), &listed, &problems))?;

    if common.json {
        print(&report::json(&json!({ "format": 1, "exercises": listed.len(), "diagnostics": problems })))?;
    } else {
        arguments.reports.show(&screen(listed.len(), &problems))?;
    }
    Ok(Exit::success_if(tally(&problems, Severity::Error) == 0))
}

/// The exercises, and every problem.
fn examine(course: &Course, only: &[String]) -> Result<(Vec<Listed>, Vec<Diagnostic>), Diagnostic> {
    let all = match course.list() {
        Ok(all) => all,
        Err(error) => {
            let mut problems = course.problems.clone();
            problems.push(error);
            return Ok((Vec::new(), problems));
        }
    };
    let listed = course.select(&all, only)?;
    let (exercises, mut problems) = course.load(&listed);
    course.lint(&exercises, &mut problems);

    if let Some(path) = &course.overrides {
        match overrides::read(path, &course.show(path), &all, &exercises, &course.limits) {
            Ok(overrides) => problems.extend(overrides.warnings),
            Err(faults) => problems.extend(faults),
        }
    }
    if let Some(path) = &course.submissions
        && !path.exists()
    {
        let message = format!("`submissions` names `{}`, which does not exist yet", course.show(path));
        problems.push(Diagnostic::note(Code::Usage, message).in_file(MANIFEST));
    }
    Ok((listed, problems))
}

fn tally(problems: &[Diagnostic], severity: Severity) -> usize {
    problems.iter().filter(|problem| problem.severity == severity).count()
}

fn screen(exercises: usize, problems: &[Diagnostic]) -> Screen {
    let errors = tally(problems, Severity::Error);
    let warnings = tally(problems, Severity::Warning);
    let (style, sign) = if errors == 0 { (GOOD, "✓ ") } else { (BAD, "✗ ") };
    let found = if errors + warnings == 0 {
        "no problems".to_owned()
    } else {
        format!("{}, {}", count(errors, "error"), count(warnings, "warning"))
    };

    let mut screen = Screen::default();
    diagnostics::all(&mut screen, "", problems);
    screen.gap().put(style.bold(), sign).line(PLAIN, &format!("{}: {found}", count(exercises, "exercise")));
    screen
}
