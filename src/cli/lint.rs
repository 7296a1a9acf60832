//! `nerode lint`.

use std::path::Path;

use clap::Args;
use serde_json::json;

use super::ci::Reports;
use super::{Common, Status, print, show_log, usage};
use crate::course::{Course, Listed, overrides};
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
    let (exercises, root) = (listed.len(), common.root(Path::new(".")).unwrap_or_default());
    arguments.reports.write("Lint", &root, || cases::of_lint(course.as_ref().ok(), &listed, &problems))?;
    let tally = |severity: Severity| problems.iter().filter(|problem| problem.severity == severity).count();
    let (errors, warnings) = (tally(Severity::Error), tally(Severity::Warning));
    if common.json {
        print(&report::json(&json!({ "format": 1, "exercises": exercises, "diagnostics": problems })))?;
    } else {
        let mut screen = Screen::default();
        diagnostics::all(&mut screen, "", &problems);
        let (style, sign) = if errors == 0 { (GOOD, "✓ ") } else { (BAD, "✗ ") };
        let found = if errors + warnings == 0 {
            "no problems".to_owned()
        } else {
            format!("{}, {}", count(errors, "error"), count(warnings, "warning"))
        };
        show_log(
            screen.gap().put(style.bold(), sign).line(PLAIN, &format!("{}: {found}", count(exercises, "exercise"))),
            arguments.reports.is_github(),
        )?;
    }
    Ok(errors == 0)
}

/// The exercises, and every problem.
fn examine(course: &Course, only: &[String]) -> Result<(Vec<Listed>, Vec<Diagnostic>), Diagnostic> {
    let (listed, all) = match course.list() {
        Ok(all) => (course.select(&all, only)?, all),
        Err(error) => return Ok((Vec::new(), [course.problems.clone(), vec![error]].concat())),
    };
    let (exercises, mut problems) = course.load(&listed);
    course.lint(&exercises, &mut problems);
    problems.extend(course.overrides.iter().flat_map(|path| {
        match overrides::read(path, &course.show(path), &all, &exercises, &course.limits) {
            Ok(overrides) => overrides.warnings,
            Err(problems) => problems,
        }
    }));
    if let Some(path) = course.submissions.as_ref().filter(|path| !path.exists()) {
        let missing = usage(format!("`submissions` names `{}`, which does not exist yet", course.show(path)));
        problems.push(Diagnostic { severity: Severity::Note, ..missing }.in_file(crate::course::MANIFEST));
    }
    Ok((listed, problems))
}
