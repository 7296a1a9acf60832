//! A list of the whole class, so that those who handed in nothing get results too.
//!
//! Invariant: whoever may have work under another name is listed as absent only with a doubt, and
//! that keeps a zero out of the gradebook. A doubt names no other student, since its owner reads it.

use std::collections::HashSet;
use std::path::Path;

use super::likeness::{Mentions, Name};
use super::lookup::{Kind, Match};
use super::register::Register;
use super::roll::Roll;
use super::seating::{Seat, seat};
use super::{list, spelling};
use crate::class::read::Class;
use crate::class::student::{Person, Platform, Student};
use crate::class::submission::{Answer, Submission};
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Doubt, Limits};
use crate::syntax::text::decode;

pub struct Roster {
    pub register: Register,
    name: String,
    warning: Option<Diagnostic>,
}

impl Roster {
    pub fn read(path: &Path, limits: &Limits) -> Result<Self, Diagnostic> {
        let name = path.display().to_string();
        let decoded = match decode::read_file(path, &name, &limits.for_course_files()) {
            Ok(decoded) => decoded,
            Err(error) if error.code == Code::NotText => {
                let error = Diagnostic::error(Code::NotText, "the roster is not a text file");
                return Err(error.in_file(&name).help("save it as CSV"));
            }
            Err(error) => return Err(error),
        };
        let people = list::roster(&decoded.source)?;
        if people.is_empty() {
            return Err(Diagnostic::error(Code::EmptyFile, "there are no students in this roster")
                .in_file(name)
                .help("list one student on each line, or give a CSV file with a `name`, `id` or `username` column"));
        }
        Ok(Self { register: Register::new(people), name, warning: decoded.warning })
    }

    /// Describes those who handed in work, and adds the others, with `exercises` missing answers each.
    pub fn call(&self, class: &mut Class, exercises: usize) -> Result<(), Diagnostic> {
        let students: Vec<&Student> = class.submissions.iter().map(|submission| &submission.student).collect();
        if students.iter().any(|student| student.platform == Some(Platform::Canvas) && student.student_id.is_none()) {
            let message = "this download is anonymous, so everyone on the roster would be taken for absent";
            return Err(Diagnostic::error(Code::Usage, message).in_file(&self.name).help(
                "leave out `--roster`, or post the assignment's grades in Canvas and download the submissions again",
            ));
        }
        let seats = seat(&self.register, &students);
        class.warnings.extend(self.warning.clone());
        let mut roll = Roll { handed_in: class.submissions.len(), ..Roll::default() };
        for (Submission { student, .. }, seat) in class.submissions.iter_mut().zip(seats) {
            class.warnings.extend(self.place(student, seat, &mut roll));
        }
        roll.in_question.extend(self.hinted_at(class, &roll));

        let absent = self.absent(class, &roll);
        if !absent.is_empty()
            && let Some(warning) = roll.why_no_zeros()
        {
            class.warnings.push(warning.in_file(&self.name));
        }
        for student in absent {
            class.submissions.push(Submission { student, answers: vec![Answer::default(); exercises] });
        }
        class.sort_submissions();
        Ok(())
    }

    /// Returns a warning if they have no line, or only by a guess.
    fn place(&self, student: &mut Student, seat: Seat, roll: &mut Roll) -> Option<Diagnostic> {
        let name = code(&student.student);
        match seat {
            Seat::Taken(found) => {
                self.describe(student, &found, roll);
                let guess = found.guess?;
                student.doubts.push(Doubt::new(Code::GuessedStudent, format!("on the roster, {guess}")));
                Some(Diagnostic::warning(Code::GuessedStudent, guess).in_file(&self.name))
            }
            Seat::Unsure { rows, why, .. } => {
                roll.unplaced += 1;
                roll.in_question.extend(rows);
                let doubt =
                    format!("no one line of the roster is sure to be {name}'s, so this work is matched to none");
                student.doubts.push(Doubt::new(Code::AmbiguousStudent, doubt));
                let message = format!("{name} {why}, so it is matched to none");
                let help = "name the folder after the student's login or id, or correct the roster";
                Some(Diagnostic::warning(Code::AmbiguousStudent, message).in_file(&self.name).help(help))
            }
            Seat::None => {
                roll.unplaced += 1;
                roll.unlisted.push(Name::new(student.bare_name().unwrap_or(&student.student)));
                let doubt = format!("{name} is not on the roster, so this work may be under the wrong name");
                student.doubts.push(Doubt::new(Code::NotOnRoster, doubt));
                let message = format!("{name} handed in work, but is not on the roster");
                let help = "the work is graded all the same; \
                            if this is a misspelling, the roster's student is also listed, as missing";
                Some(Diagnostic::warning(Code::NotOnRoster, message).help(help))
            }
        }
    }

    /// Fills in what the download did not say.
    fn describe(&self, student: &mut Student, found: &Match, roll: &mut Roll) {
        roll.present.extend(&found.rows);
        student.listed = found.rows.iter().map(|&row| self.register.people[row].clone()).collect();
        if found.kind == Kind::Person {
            let person = student.listed[0].clone();
            let signed = student.bare_name().map(spelling::squashed);
            let used = person.labels().iter().position(|label| label.map(spelling::squashed) == signed);
            // A name that fits in another order is a name all the same.
            roll.votes[used.unwrap_or(Person::NAME_LABEL)] += 1;
            fill_in(student, &person);
            return;
        }
        student.members = student.listed.iter().map(|person| person.shown().to_owned()).collect();
        student.team = Some(student.student.clone());
        if found.kind == Kind::Representative {
            roll.groups.push(code(&student.student));
        }
    }

    fn untaken_rows(&self, roll: &Roll) -> Vec<usize> {
        (0..self.register.people.len()).filter(|row| !roll.present.contains(row)).collect()
    }

    /// The lines that no one took, but that some work is named like, or whose person or team some path names.
    fn hinted_at(&self, class: &Class, roll: &Roll) -> Vec<usize> {
        let mut rows = self.untaken_rows(roll);
        // This spares a full class the reading of every path.
        if rows.is_empty() {
            return rows;
        }
        let mentions = Mentions::new(paths(class));
        rows.retain(|&row| is_hinted_at(&self.register.people[row], &mentions, roll));
        rows
    }

    fn absent(&self, class: &Class, roll: &Roll) -> Vec<Student> {
        let mut taken: HashSet<String> =
            class.submissions.iter().map(|submission| submission.student.student.clone()).collect();
        let mut absent = Vec::new();
        for row in self.untaken_rows(roll) {
            let person = &self.register.people[row];
            let mut name = roll.usual_label(person).to_owned();
            while taken.contains(&name) {
                name = match person.ids.first() {
                    Some(id) => format!("{name} ({id})"),
                    None => format!("{name} ({})", row + 1),
                };
            }
            let mut student = Student::named(&name);
            taken.insert(name);
            fill_in(&mut student, person);
            student.listed.push(person.clone());
            student.doubts.extend(roll.may_have_work(row));
            absent.push(student);
        }
        absent
    }
}

/// Those of all the class's files, graded or not.
fn paths(class: &Class) -> impl Iterator<Item = &str> {
    let answers = class.submissions.iter().flat_map(|submission| &submission.answers);
    let graded = answers.filter_map(|answer| answer.entry.as_ref()).map(|entry| entry.path.as_str());
    graded.chain(class.unmatched.iter().map(|unmatched| unmatched.file.as_str()))
}

fn is_hinted_at(person: &Person, mentions: &Mentions, roll: &Roll) -> bool {
    for label in person.labels().into_iter().flatten() {
        if mentions.has_person(label) || roll.has_unlisted_like(label) {
            return true;
        }
    }
    person.team.as_deref().is_some_and(|team| mentions.has_team(team))
}

fn fill_in(student: &mut Student, person: &Person) {
    if student.name.is_none() && person.name.as_ref() != Some(&student.student) {
        student.name.clone_from(&person.name);
    }
    // An id in a download is that platform's, and stays so even where it has none.
    if student.student_id.is_none() && !matches!(student.platform, Some(Platform::Canvas | Platform::Moodle)) {
        student.student_id = person.ids.first().cloned();
    }
    if student.email.is_none() {
        student.email.clone_from(&person.email);
    }
}
