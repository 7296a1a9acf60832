//! Whose results an override is for.

use crate::class::people::{Closeness, Clues, Kind, Lookup, Register};
use crate::class::{Person, Student};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic};

/// The class as a list, matched as a roster is.
pub struct Addressees<'a> {
    students: Vec<&'a Student>,
    register: Register,
    /// Those who share a team's one result, and the position of that team for each.
    members: Register,
    team_of: Vec<usize>,
}

/// The students that one name stands for.
pub struct Addressed {
    pub students: Vec<String>,
    /// It names their team, so an override of their own wins over it.
    pub is_team: bool,
    /// It fits only without its accents and punctuation, or in another order.
    pub is_loose: bool,
}

impl<'a> Addressees<'a> {
    pub fn new(students: Vec<&'a Student>) -> Self {
        let register = Register::new(students.iter().map(|student| as_listed(student)).collect());
        let mut members = Vec::new();
        let mut team_of = Vec::new();
        for (at, team) in students.iter().enumerate().filter(|(_, student)| !student.members.is_empty()) {
            members.extend(team.listed.iter().map(|member| Person { team: None, ..member.clone() }));
            team_of.resize(members.len(), at);
        }
        Self { students, register, members: Register::new(members), team_of }
    }

    /// The error is a warning that the override is not applied, and why.
    pub fn find(&self, name: &str) -> Result<Addressed, Diagnostic> {
        // The name that results use is unique, and is what the manual says to write.
        if self.students.iter().any(|student| student.student == name) {
            return Ok(Addressed { students: vec![name.to_owned()], is_team: false, is_loose: false });
        }
        match self.register.find(&Clues::named(name)) {
            Lookup::Found(found) if found.guess.is_none() => Ok(Addressed {
                students: self.names(&found.rows),
                is_team: found.kind == Kind::Team,
                is_loose: found.closeness >= Closeness::Squashed,
            }),
            Lookup::Several(rows) | Lookup::Conflict(rows) => {
                let choices = phrase::list(self.names(&rows).iter().map(|name| code(name)), "or");
                let message = format!("{} fits several students, so this override is not applied", code(name));
                Err(Diagnostic::warning(Code::UnusedOverride, message).help(format!("say which: {choices}")))
            }
            // A score is never set on a guess.
            Lookup::Found(_) | Lookup::Nobody => Err(self.nobody(name)),
        }
    }

    fn names(&self, rows: &[usize]) -> Vec<String> {
        rows.iter().map(|&at| self.students[at].student.clone()).collect()
    }

    /// Why `name` stands for no student, and what to write instead.
    fn nobody(&self, name: &str) -> Diagnostic {
        if let Lookup::Found(member) = self.members.find(&Clues::named(name)) {
            let team = code(&self.students[self.team_of[member.rows[0]]].student);
            let message = format!("{} shares the result of {team}, so this override is not applied", code(name));
            return Diagnostic::warning(Code::UnusedOverride, message)
                .help("name the team, or change one member's grade in the gradebook");
        }
        let help = phrase::suggestion(name, self.students.iter().map(|student| student.student.as_str()));
        Diagnostic::warning(Code::UnusedOverride, format!("there is no student {}", code(name))).help(help)
    }
}

/// All that a student is known by, from the download and the roster, as one line of a list.
fn as_listed(student: &Student) -> Person {
    let mut person = match &student.listed[..] {
        [listed] if student.members.is_empty() => listed.clone(),
        _ => Person::default(),
    };
    // The roster's teams may be for other work. Only a shared submission makes one here.
    person.team.clone_from(&student.team);
    person.name = student.name.clone().or(student.signed.clone()).or(person.name);
    person.login = person.login.or(student.unshared_name.clone());
    person.email = student.email.clone().or(person.email);
    person.ids.extend(student.student_id.clone());
    person.ids.push(student.student.clone());
    person
}
