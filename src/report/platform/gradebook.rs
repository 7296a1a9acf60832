//! A gradebook that the instructor downloaded, to be filled in and handed back.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use crate::class::people::columns::{Columns, platform_of};
use crate::class::people::{Kind, Register, Seat, list, seat, squashed};
use crate::class::{Class, Platform, Student};
use crate::model::{Code, Diagnostic, Doubt, Limits};
use crate::syntax::text::{decode, sheet};

pub struct Gradebook {
    pub name: String,
    pub platform: Platform,
    pub header: Vec<String>,
    /// Each as long as the header.
    pub rows: Vec<Vec<String>>,
    pub register: Register,
    /// For each of the register's people, the position of their row.
    pub row_of: Vec<usize>,
    /// By `student`, once [`Self::seat`] has met the class.
    pub seats: HashMap<String, Seat>,
    pub warnings: Vec<Diagnostic>,
}

impl Gradebook {
    pub fn read(path: &Path, limits: &Limits) -> Result<Self, Diagnostic> {
        let name = path.display().to_string();
        let decoded = match decode::read_file(path, &name, &limits.for_course_files()) {
            Ok(decoded) => decoded,
            Err(error) if error.code == Code::NotText => return Err(unfit(&name, "the gradebook is not a text file")),
            Err(error) => return Err(error),
        };
        let mut table = sheet::read(&decoded.source.text, |cells| platform_of(cells).is_some());
        let mut header = table.header.clone().unwrap_or_default();
        let Some(platform) = platform_of(&header) else {
            let message = "this is neither a Canvas gradebook, with `ID` and `Section`, \
                           nor a Moodle worksheet, with `Identifier` and `Grade`";
            return Err(unfit(&name, message));
        };
        table.check(&decoded.source)?;
        // Exports of two sections, joined, may both have a student.
        let mut seen = HashSet::new();
        table.rows.retain(|row| seen.insert(row.cells.clone()));
        let people = list::in_table(&table, &Columns::new(&header, Some(platform)), &decoded.source)?;
        let (row_of, people) = people.into_iter().unzip();

        // The columns after the last that has a heading are dropped.
        while header.last().is_some_and(String::is_empty) {
            header.pop();
        }
        let mut rows: Vec<Vec<String>> = table.rows.into_iter().map(|row| row.cells).collect();
        for row in &mut rows {
            row.resize(header.len(), String::new());
        }
        let warnings = decoded.warning.into_iter().collect();
        Ok(Self {
            name,
            platform,
            header,
            rows,
            register: Register::new(people),
            row_of,
            seats: HashMap::new(),
            warnings,
        })
    }

    /// Finds each student's rows. It comes before grading, so that a guess can put their results in doubt.
    pub fn seat(&mut self, class: &mut Class) {
        let students: Vec<&Student> = class.submissions.iter().map(|submission| &submission.student).collect();
        let seats = seat(&self.register, &students);
        for (submission, seat) in class.submissions.iter_mut().zip(seats) {
            let student = &mut submission.student;
            if let Some(guess) = seat.guess() {
                student.doubts.push(Doubt::new(Code::GuessedStudent, format!("in the gradebook, {guess}")));
            }
            // An override may then name them as the gradebook does.
            if let Seat::Taken(found) = &seat
                && found.kind == Kind::Person
                && found.guess.is_none()
                && student.listed.is_empty()
            {
                student.listed.push(self.register.people[found.rows[0]].clone());
            }
            self.seats.insert(student.student.clone(), seat);
        }
    }

    /// `heading` is in lower case, without spaces.
    pub fn column(&self, heading: &str) -> Option<usize> {
        self.header.iter().position(|cell| squashed(cell) == heading)
    }

    pub fn warn(&mut self, diagnostic: Diagnostic) {
        let diagnostic = diagnostic.in_file(&self.name);
        if !self.warnings.contains(&diagnostic) {
            self.warnings.push(diagnostic);
        }
    }
}

fn unfit(file: &str, message: &str) -> Diagnostic {
    Diagnostic::error(Code::Unsupported, message)
        .in_file(file)
        .help("export it from Canvas or Moodle, with the interface in English, and save it as CSV")
}
