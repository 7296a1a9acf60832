//! Everything that `grade --out` writes.

use std::collections::HashMap;

use rayon::prelude::*;

use super::folder::{self, File};
use super::platform::gradebook::Gradebook;
use super::platform::{cases, junit, moodle};
use super::screen::{BOLD, Screen};
use super::{feedback, grades, html};
use crate::class::Unmatched;
use crate::exercise::Exercise;
use crate::grade::{Outcome, Results};
use crate::model::Limits;

/// `book` may give Moodle's numbers for the students.
pub fn files(
    title: &str,
    results: &Results,
    exercises: &[Exercise],
    book: Option<&Gradebook>,
    limits: &Limits,
) -> Vec<File> {
    let students: Vec<&[Outcome]> = results.by_student().collect();
    let names = folder::file_names(students.iter().map(|outcomes| outcomes[0].student()));
    let writer =
        PageWriter { title, exercises, tasks: html::Tasks::new(exercises), unmatched: by_owner(results), limits };
    let pages: Vec<[File; 2]> =
        students.par_iter().zip(&names).map(|(outcomes, name)| writer.pages(outcomes, name)).collect();

    let mut files = vec![
        File::new("report.html", html::report(title, results, exercises, &names, limits)),
        File::new("results.json", super::json(results)),
        File::new("grades.csv", grades::grades(results, exercises)),
        File::new("junit.xml", junit::junit(&cases::of_results(results))),
    ];
    files.extend(moodle::feedback_zip(&students, &pages, book));
    files.extend(pages.into_iter().flatten());
    files
}

/// The files that were not graded, by student.
fn by_owner(results: &Results) -> HashMap<&str, Vec<&Unmatched>> {
    let mut by_owner: HashMap<&str, Vec<&Unmatched>> = HashMap::new();
    for file in &results.unmatched_details {
        let owner = file.student.as_deref().unwrap_or("");
        by_owner.entry(owner).or_default().push(file);
    }
    by_owner
}

/// What all the students' pages are made from.
struct PageWriter<'a> {
    title: &'a str,
    exercises: &'a [Exercise],
    tasks: html::Tasks<'a>,
    unmatched: HashMap<&'a str, Vec<&'a Unmatched>>,
    limits: &'a Limits,
}

impl PageWriter<'_> {
    /// One student's feedback, as text and as HTML.
    fn pages(&self, outcomes: &[Outcome], file_name: &str) -> [File; 2] {
        let student = outcomes[0].student();
        let unmatched = self.unmatched.get(student).map(Vec::as_slice).unwrap_or_default();
        let mut screen = Screen::of(BOLD, &format!("{}: {student}", self.title));
        screen.end().gap().append(&feedback::student(outcomes, self.exercises, unmatched));
        let page = html::page(self.title, outcomes, &self.tasks, unmatched, self.limits);
        [
            File::new(format!("feedback/{file_name}.txt"), screen.plain()),
            File::new(format!("feedback/{file_name}.html"), page),
        ]
    }
}
