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
    let mut unmatched: HashMap<&str, Vec<&Unmatched>> = HashMap::new();
    results
        .unmatched_details
        .iter()
        .for_each(|file| unmatched.entry(file.student.as_deref().unwrap_or("")).or_default().push(file));
    let tasks = html::Tasks::new(exercises);
    let pages = |(outcomes, name): (&&[Outcome], &String)| {
        let student = outcomes[0].student();
        let unmatched = unmatched.get(student).map_or(&[][..], Vec::as_slice);
        let mut screen = Screen::of(BOLD, &format!("{title}: {student}"));
        screen.end().gap().append(&feedback::student(outcomes, exercises, unmatched));
        [
            File::new(format!("feedback/{name}.txt"), screen.plain()),
            File::new(format!("feedback/{name}.html"), html::page(title, outcomes, &tasks, unmatched, limits)),
        ]
    };
    let pages: Vec<[File; 2]> = students.par_iter().zip(&names).map(pages).collect();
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
