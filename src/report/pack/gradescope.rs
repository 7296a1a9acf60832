//! The files of a Gradescope autograder.

use super::binary::Binary;
use super::scripts::Site;
use super::trial::{self, Trial};
use super::{Bundle, course_copy};
use crate::course::Course;
use crate::exercise::Exercise;
use crate::model::Diagnostic;
use crate::report::folder::File;
use crate::report::platform::autograders;

const SITE: Site = Site {
    root: "/autograder",
    home: "source",
    submission: "submission",
    flag: "--gradescope",
    failure: autograders::gradescope_failure,
};

pub fn pack(course: &Course, exercises: &[Exercise], binary: &Binary) -> Result<Bundle, Vec<Diagnostic>> {
    let mut files = vec![
        SITE.setup_script("setup.sh"),
        SITE.run_script("run_autograder", &[]),
        File::program("nerode", binary.bytes.clone()),
    ];
    files.extend(course_copy::files(course, exercises, "course")?);

    let trial = Trial::lay_out(SITE.home, &files)?;
    trial.lint(&SITE, exercises)?;
    if let Some(obstacle) = trial.obstacle(&SITE, binary)? {
        return Ok(Bundle { files, warnings: vec![obstacle], was_run: false });
    }
    trial.run("source/setup.sh")?;
    grade_nothing(&trial, exercises)?;
    Ok(Bundle { files, warnings: Vec::new(), was_run: true })
}

/// An empty submission has to get a test for each exercise, out of its points.
fn grade_nothing(trial: &Trial, exercises: &[Exercise]) -> Result<(), Diagnostic> {
    const SCRIPT: &str = "source/run_autograder";
    let results = trial.grade(&SITE, SCRIPT, &[])?;
    if results["score"] == 0.0 && trial::has_maxima(&results["tests"], "max_score", exercises) {
        return Ok(());
    }
    Err(trial::script_fault(SCRIPT, "does not grade out of the course's points"))
}
