//! The grammar of layouts: a platform, wrappers, sections, shapes of names, namesakes, teams and attempts.
//!
//! Names are strung together from syllables.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use crate::support::*;

/// Each total tells which answers were right.
pub const EXERCISES: [(&str, u32); 3] = [("q1", 1), ("q2", 2), ("q3", 4)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Platform {
    Plain,
    Canvas,
    Moodle,
    Gradescope,
    Blackboard,
    Brightspace,
}

/// The gradebook that is passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum List {
    None,
    Canvas,
    Moodle,
}

#[derive(Clone, Debug)]
pub struct Person {
    first: String,
    last: String,
    login: String,
    pub id: u32,
    /// What the gradebook has for them now.
    pub cell: &'static str,
}

/// A student or a team, with what they handed in.
#[derive(Default)]
pub struct Unit {
    pub members: Vec<usize>,
    team: Option<String>,
    /// The name of a result of theirs has one of these in it.
    names: Vec<String>,
    /// How many students' results their work makes.
    pub results: usize,
    pub to_grade: BTreeSet<String>,
    pub all_files: BTreeSet<String>,
    pub total: u32,
}

impl Unit {
    pub fn is_called(&self, student: &str) -> bool {
        self.names.iter().any(|name| student.contains(name))
    }
}

pub struct Class {
    pub people: Vec<Person>,
    pub units: Vec<Unit>,
    pub list: List,
    pub has_roster: bool,
    pub is_canvas_download: bool,
    files: BTreeMap<String, String>,
}

/// What the whole class does alike.
struct Habits {
    platform: Platform,
    wrapper: &'static str,
    sections: Vec<&'static str>,
    /// Which of a person's names a plain folder has.
    name: usize,
    around: &'static str,
    inner: usize,
    file: usize,
    next_upload: u32,
}

fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

fn word(rng: &mut Rng) -> String {
    let start = pick(rng, &["Ba", "Ko", "Mi", "Zu", "Te", "Lö", "Ra", "Du", "Ni", "Fe", "Go", "Pa"]);
    [start, pick(rng, &["ri", "mo", "za", "lu", "ke", "di", "no", "sa"]), pick(rng, &["n", "x", "l", "th", "", "k"])]
        .concat()
}

fn people(rng: &mut Rng) -> Vec<Person> {
    let mut people: Vec<Person> = Vec::new();
    let mut id = pick(rng, &[3, 40, 1000, 230_000]);
    let numbered_logins = rng.bool();
    for at in 0..pick(rng, &[2, 3, 4, 6, 9, 14, 25]) {
        id += rng.u32(1..20);
        let (mut first, mut last) = (word(rng), word(rng));
        match (people.last(), rng.u8(..30)) {
            (Some(other), 0) => (first, last) = (other.first.clone(), other.last.clone()),
            (Some(other), 1) => (first, last) = (other.last.clone(), other.first.clone()),
            (_, 2) => last = pick(rng, &["V", "New", "Work", "Late"]).to_owned(),
            _ => {}
        }
        let mut login =
            if numbered_logins { format!("s{at:02}") } else { format!("{}{last}", &first[..1]).to_lowercase() };
        while people.iter().any(|other| other.login == login) {
            login.insert(1, '.');
        }
        people.push(Person { first, last, login, id, cell: pick(rng, &["", "", "", "", "", "", "3.50", "EX"]) });
    }
    people
}

fn habits(rng: &mut Rng) -> Habits {
    use Platform::*;
    let sections: &[&str] = pick(
        rng,
        &[
            &[][..],
            &[],
            &[],
            &["section1/", "section2/"],
            &["Sec A/", "Sec B/", "Sec C/"],
            &["mon/", "tue/"],
            &["turma1/", "turma2/"],
            &["", "", "late/"],
        ],
    );
    Habits {
        platform: pick(rng, &[Plain, Plain, Plain, Plain, Canvas, Canvas, Moodle, Gradescope, Blackboard, Brightspace]),
        wrapper: pick(
            rng,
            &["", "", "", "hw1-submissions/", "Homework/", "Abgaben/", "2026/CS_301_2026_Fall/", "all.zip/"],
        ),
        sections: sections.to_vec(),
        name: rng.usize(..4),
        around: pick(rng, &["@", "@", "@", "hw1-@", "@_hw1", "@_2024_10_05", "CS_301_1_@", "automata-@", "hw_1_#_@"]),
        inner: rng.usize(..12),
        file: rng.usize(..8),
        next_upload: pick(rng, &[900, 5000, 88_000_000]),
    }
}

fn units(rng: &mut Rng, people: usize, has_teams: bool) -> Vec<Unit> {
    let team_name = pick(rng, &["Team @", "team_@", "Gruppe @"]);
    let mut units = Vec::new();
    let mut next = 0;
    while next < people {
        let size = if has_teams { rng.usize(1..4).min(people - next).min(people - 1) } else { 1 };
        let team = has_teams.then(|| team_name.replace('@', &(units.len() + 1).to_string()));
        if units.len() < 2 || rng.u8(..8) > 0 {
            units.push(Unit { members: (next..next + size).collect(), team, results: 1, ..Unit::default() });
        }
        next += size;
    }
    units
}

pub fn class(rng: &mut Rng) -> Class {
    let mut habits = habits(rng);
    let mut people = people(rng);
    let has_teams = rng.u8(..4) == 0 && !matches!(habits.platform, Platform::Blackboard | Platform::Brightspace);
    let list = match habits.platform {
        _ if rng.bool() => List::None,
        Platform::Moodle => List::Moodle,
        Platform::Plain if has_teams => List::Moodle,
        Platform::Brightspace => List::None,
        _ => List::Canvas,
    };
    if list == List::Moodle {
        people.iter_mut().filter(|person| person.cell == "EX").for_each(|person| person.cell = "");
    }
    let mut class = Class {
        units: Vec::new(),
        people,
        list,
        has_roster: list != List::None && rng.bool(),
        is_canvas_download: habits.platform == Platform::Canvas,
        files: BTreeMap::new(),
    };
    let mut taken = BTreeSet::new();
    for (number, mut unit) in units(rng, class.people.len(), has_teams).into_iter().enumerate() {
        let section = habits.sections.get(rng.usize(..habits.sections.len().max(1))).unwrap_or(&"");
        let folder = format!("{}{section}", habits.wrapper);
        // Two folders of one name cannot lie side by side, so the second namesake hands in nothing.
        if habits.platform == Platform::Plain && !taken.insert((folder.clone(), class.plain_name(&unit, &habits))) {
            continue;
        }
        class.hand_in(rng, &mut habits, &mut unit, &folder, number as u32 + 1);
        class.units.push(unit);
    }
    class
}

impl Class {
    fn plain_name(&self, unit: &Unit, habits: &Habits) -> String {
        let Person { first, last, login, .. } = &self.people[unit.members[0]];
        let names = [login.clone(), login.clone(), format!("{first} {last}"), format!("{last}_{first}")];
        unit.team.clone().unwrap_or(names[habits.name].clone())
    }

    fn hand_in(&mut self, rng: &mut Rng, habits: &mut Habits, unit: &mut Unit, folder: &str, number: u32) {
        let has_attempts = !matches!(habits.platform, Platform::Moodle) && rng.u8(..6) == 0;
        let mut answered: Vec<usize> = (0..3).filter(|_| rng.u8(..6) > 0).collect();
        if answered.is_empty() {
            answered.push(rng.usize(..3));
        }
        // One in eight files their work in a way of their own.
        let inner = if rng.u8(..8) == 0 { rng.usize(..12) } else { habits.inner };
        let is_zipped = rng.u8(..5) == 0;
        for attempt in usize::from(!has_attempts)..2 {
            let mut start = self.prefix(rng, habits, unit, folder, number, attempt);
            let is_flat = !start.ends_with('/');
            if is_zipped && is_flat {
                start += "hw.zip/";
            } else if is_zipped && habits.platform == Platform::Plain {
                start = format!("{}.zip/", start.trim_end_matches('/'));
            }
            if habits.platform == Platform::Plain && has_attempts {
                start += ["old/", ""][attempt];
            }
            for &at in &answered {
                let own = self.own_path(habits, unit, at, if is_flat && !is_zipped { 0 } else { inner });
                let path = format!("{start}{own}").replace("UPLOAD", &habits.next_upload.to_string());
                habits.next_upload += u32::from(!is_zipped);
                let is_right = rng.bool();
                self.files.insert(path.clone(), if is_right { "(a|b)*a" } else { "b" }.to_owned());
                unit.all_files.insert(path.clone());
                if attempt == 1 {
                    unit.to_grade.insert(path);
                    unit.total += if is_right { EXERCISES[at].1 } else { 0 };
                }
            }
            habits.next_upload += rng.u32(1..9);
        }
    }

    /// What the platform puts before a file's own name.
    fn prefix(
        &mut self,
        rng: &mut Rng,
        habits: &Habits,
        unit: &mut Unit,
        folder: &str,
        number: u32,
        attempt: usize,
    ) -> String {
        let Person { first, last, login, id, .. } = self.people[unit.members[0]].clone();
        let full = format!("{first} {last}");
        let (name, prefix) = match habits.platform {
            Platform::Plain => {
                let name = self.plain_name(unit, habits);
                (name.clone(), habits.around.replace('#', &format!("2023{id:04}")).replace('@', &name) + "/")
            }
            Platform::Canvas => {
                let name = unit.team.clone().unwrap_or(format!("{last}{first}")).to_lowercase().replace(' ', "");
                (name.clone(), format!("{name}_{}{id}_UPLOAD_", if id % 7 == 0 { "LATE_" } else { "" }))
            }
            Platform::Moodle => {
                let name = unit.team.clone().unwrap_or(full).replace('_', " ");
                let number = if unit.team.is_some() { number } else { id };
                (name.clone(), format!("{name}_{number}_assignsubmission_file{}", ["/", "_/", "_"][habits.name % 3]))
            }
            Platform::Blackboard => {
                let word = ["attempt", "poging"][habits.name % 2];
                (login.clone(), format!("HW_1_{login}_{word}_2026-02-{}-10-00-00_", ["09", "10"][attempt]))
            }
            Platform::Brightspace => {
                let time = ["926 AM", "1205 PM"][attempt];
                (full.clone(), format!("{id}-55 - {full} - Mar 29, 2026 {time}{}", ["/", " - "][habits.name % 2]))
            }
            Platform::Gradescope => return self.submit(rng, unit, folder, attempt),
        };
        unit.names.push(name);
        format!("{folder}{prefix}")
    }

    fn submit(&mut self, rng: &mut Rng, unit: &mut Unit, folder: &str, attempt: usize) -> String {
        let name = format!("submission_{}", rng.u32(1_000_000..9_000_000));
        let metadata = self.files.entry(format!("{folder}assignment_7_export/submission_metadata.yml")).or_default();
        *metadata += &format!("{name}:\n  :created_at: 2026-02-1{attempt} 06:58:05 Z\n  :submitters:\n");
        for Person { first, last, login, .. } in unit.members.iter().map(|&at| &self.people[at]) {
            *metadata += &format!("  - :name: {first} {last}\n    :email: {login}@example.edu\n");
            unit.names.push(format!("{first} {last}"));
        }
        unit.results = unit.members.len();
        format!("{folder}assignment_7_export/{name}/")
    }

    /// A file's path within a student's own work.
    fn own_path(&self, habits: &Habits, unit: &Unit, exercise: usize, inner: usize) -> String {
        let Person { login, id, .. } = &self.people[unit.members[0]];
        let number = exercise + 1;
        let folder = match inner {
            6 => "src/".to_owned(),
            7 => format!("problem{number}/"),
            8 => format!("Aufgabe {number}/"),
            9 => format!("{}/", ["dfa", "regex", "grammar"][exercise]),
            10 => format!("{login}_hw1/"),
            11 => "jflap stuff/".to_owned(),
            _ => String::new(),
        };
        match habits.file {
            5 => format!("{folder}2023{id:04}_q{number}.txt"),
            6 => format!("{folder}{login}_Q{number}.txt"),
            7 => format!("{folder}{number}_q{number}.txt"),
            _ => format!("{folder}q{number}.txt"),
        }
    }

    pub fn paths(&self) -> Vec<&String> {
        self.files.keys().collect()
    }

    pub fn zip(&self) -> Vec<u8> {
        nested(self.files.iter().map(|(path, text)| (path.as_str(), text.as_str())).collect())
    }

    pub fn gradebook(&self) -> String {
        let has_teams = self.units.iter().any(|unit| unit.team.is_some());
        let mut text = match self.list {
            List::Moodle => format!(
                "Identifier,Full name,Email address,Grade,Maximum grade{}\n",
                if has_teams { ",Group" } else { "" }
            ),
            _ => "Student,ID,SIS Login ID,Section,HW (55)\n    Points Possible,,,,7.00\n".to_owned(),
        };
        for (at, Person { first, last, login, id, cell }) in self.people.iter().enumerate() {
            let team = self.units.iter().find(|unit| unit.members.contains(&at)).and_then(|unit| unit.team.as_deref());
            let team = if has_teams { format!(",{}", team.unwrap_or("Default group")) } else { String::new() };
            text += &match self.list {
                List::Moodle => format!("Participant {id},{first} {last},{login}@example.edu,{cell},7.00{team}\n"),
                _ => format!("\"{last}, {first}\",{id},{login},A,{cell}\n"),
            };
        }
        text
    }
}

/// A zip in which each folder called `….zip` is an archive of its own.
fn nested(files: Vec<(&str, &str)>) -> Vec<u8> {
    let mut entries: Vec<(String, Vec<u8>)> = Vec::new();
    let mut archives: BTreeMap<&str, Vec<(&str, &str)>> = BTreeMap::new();
    for (path, text) in files {
        match path.split_once(".zip/") {
            Some((archive, inner)) => archives.entry(archive).or_default().push((inner, text)),
            None => entries.push((path.to_owned(), text.into())),
        }
    }
    entries.extend(archives.into_iter().map(|(name, inner)| (format!("{name}.zip"), nested(inner))));
    zip(&entries)
}
