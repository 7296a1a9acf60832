//! A list of the whole class, so that those who handed in nothing get results too.
//!
//! Invariant: whoever may have work under another name is listed as absent only with a doubt, and
//! that keeps a zero out of the gradebook. A doubt names no other student, since its owner reads it.

use std::collections::HashSet;
use std::path::Path;

use super::likeness::{Mentions, Name};
use super::register::{Kind, Match, Register};
use super::seating::{Seat, seat};
use super::{list, spelling};
use crate::class::student::{Person, Platform, Student};
use crate::class::{Answer, Class, Submission};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Doubt, Limits};
use crate::syntax::text::decode;

pub struct Roster {
    pub register: Register,
    name: String,
    warning: Option<Diagnostic>,
}

/// What matching the class has shown about the lines that no one took.
#[derive(Default)]
struct Roll {
    present: HashSet<usize>,
    /// Lines that may be someone's who handed in work.
    in_question: HashSet<usize>,
    /// The names on work that fits no line at all.
    unlisted: Vec<Name>,
    /// Teams whose other members are not known.
    groups: Vec<String>,
    /// How many of those who handed in work have no line.
    unplaced: usize,
    /// How often each of a person's labels is what their folder is called.
    votes: [usize; 4],
}

impl Roster {
    pub fn read(path: &Path, limits: &Limits) -> Result<Self, Diagnostic> {
        let name = path.display().to_string();
        let decoded = decode::read_file(path, &name, &limits.for_course_files()).map_err(|error| match error.code {
            Code::NotText => {
                Diagnostic::error(Code::NotText, "the roster is not a text file").in_file(&name).help("save it as CSV")
            }
            _ => error,
        })?;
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
        let mut roll = Roll::default();
        for (Submission { student, .. }, seat) in class.submissions.iter_mut().zip(seats) {
            class.warnings.extend(self.place(student, seat, &mut roll));
        }
        roll.in_question.extend(self.hinted_at(class, &roll));
        let absent = self.absent(class, &roll);
        class.warnings.extend(self.why_no_zeros(&roll, class.submissions.len(), &absent));
        let missing = |student| Submission { student, answers: vec![Answer::default(); exercises] };
        class.submissions.extend(absent.into_iter().map(missing));
        class.submissions.sort_by(|left, right| left.student.student.cmp(&right.student.student));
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
                let warning =
                    Diagnostic::warning(Code::AmbiguousStudent, format!("{name} {why}, so it is matched to none"));
                Some(
                    warning
                        .in_file(&self.name)
                        .help("name the folder after the student's login or id, or correct the roster"),
                )
            }
            Seat::None => {
                roll.unplaced += 1;
                roll.unlisted.push(Name::new(student.bare_name().unwrap_or(&student.student)));
                let doubt = format!("{name} is not on the roster, so this work may be under the wrong name");
                student.doubts.push(Doubt::new(Code::NotOnRoster, doubt));
                let warning =
                    Diagnostic::warning(Code::NotOnRoster, format!("{name} handed in work, but is not on the roster"));
                Some(warning.help(
                    "the work is graded all the same; if this is a misspelling, the roster's student is also listed, as missing",
                ))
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
            roll.votes[used.unwrap_or(1)] += 1;
            return fill_in(student, &person);
        }
        student.members = student.listed.iter().map(|person| person.shown().to_owned()).collect();
        student.team = Some(student.student.clone());
        if found.kind == Kind::Representative {
            roll.groups.push(code(&student.student));
        }
    }

    /// The lines that no one took, but that some work is named like, or whose person or team some path names.
    fn hinted_at(&self, class: &Class, roll: &Roll) -> Vec<usize> {
        let mut rows: Vec<usize> = (0..self.register.people.len()).filter(|row| !roll.present.contains(row)).collect();
        if rows.is_empty() {
            return rows;
        }
        let answers = class.submissions.iter().flat_map(|submission| &submission.answers);
        let graded = answers.filter_map(|answer| answer.entry.as_ref()).map(|entry| entry.path.as_str());
        let mentions = Mentions::new(graded.chain(class.unmatched.iter().map(|file| file.file.as_str())));
        let is_hinted_at = |label: &str| {
            let name = Name::new(label);
            mentions.has_person(label) || roll.unlisted.iter().any(|unlisted| unlisted.is_like(&name))
        };
        rows.retain(|&row| {
            let person = &self.register.people[row];
            person.labels().into_iter().flatten().any(is_hinted_at)
                || person.team.as_deref().is_some_and(|team| mentions.has_team(team))
        });
        rows
    }

    fn absent(&self, class: &Class, roll: &Roll) -> Vec<Student> {
        let mut taken: HashSet<String> =
            class.submissions.iter().map(|submission| submission.student.student.clone()).collect();
        let mut absent = Vec::new();

        for (row, person) in self.register.people.iter().enumerate().filter(|(row, _)| !roll.present.contains(row)) {
            // The absent are named by the same field as the rest of the class.
            let labels = person.labels().into_iter().zip(roll.votes);
            let label = labels
                .filter_map(|(label, votes)| Some((label?, votes)))
                .min_by_key(|&(_, votes)| std::cmp::Reverse(votes));
            let mut student = Student::named(label.map_or("", |(label, _)| label));

            while !taken.insert(student.student.clone()) {
                let mark = person.ids.first().cloned().unwrap_or_else(|| (row + 1).to_string());
                student.student = format!("{} ({mark})", student.student);
            }
            fill_in(&mut student, person);
            student.listed.push(person.clone());
            student.doubts.extend(may_have_work(row, roll, class.submissions.len()));
            absent.push(student);
        }
        absent
    }

    fn why_no_zeros(&self, roll: &Roll, handed_in: usize, absent: &[Student]) -> Option<Diagnostic> {
        if absent.is_empty() {
            return None;
        }
        let cause = if !roll.groups.is_empty() {
            let groups = phrase::list(&roll.groups, "and");
            let message = format!(
                "the name in the download is not the student's with that id for {groups}, which marks a group; \
                 Canvas does not say who else is in it, so no one gets a zero for being absent"
            );
            Diagnostic::warning(Code::GuessedStudent, message)
                .help("Canvas gives the grade to the whole group; a roster with a `Group` column shows who is absent")
        } else if is_mostly_unplaced(roll, handed_in) {
            let message = "most who handed in work fit no line of the roster, so no one gets a zero for being absent";
            Diagnostic::warning(Code::NotOnRoster, message)
                .help("if the folders are teams', give the roster a `Team` column; if they have more than a name, see `--students`")
        } else {
            return None;
        };
        Some(cause.in_file(&self.name))
    }
}

fn is_mostly_unplaced(roll: &Roll, handed_in: usize) -> bool {
    2 * roll.unplaced > handed_in
}

/// Why someone with no work under their name may have handed some in.
fn may_have_work(row: usize, roll: &Roll, handed_in: usize) -> Option<Doubt> {
    let cause = if roll.in_question.contains(&row) {
        "some work has a name like it"
    } else if !roll.groups.is_empty() {
        "some work is a group's, and its members are not known"
    } else if is_mostly_unplaced(roll, handed_in) {
        "most of the work was matched to no one"
    } else {
        return None;
    };
    Some(Doubt::new(Code::MaybePresent, format!("nothing was found under this name, but {cause}")))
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
