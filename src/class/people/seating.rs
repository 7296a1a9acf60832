//! Matches a whole class to a list, so that no line goes to two students.

use std::collections::HashMap;

use super::clues::Clues;
use super::lookup::{Confirmation, Kind, Lookup, Match};
use super::register::Register;
use super::spelling::{self, Closeness, Order};
use crate::class::student::{Person, Student};
use crate::model::phrase::{self, code};

/// How much of an id is shown beside a name.
const LONGEST_ID_SHOWN: usize = 40;

/// Where one student, or one team, stands in a list.
#[derive(Clone, Debug)]
pub enum Seat {
    Taken(Match),
    /// No line is theirs for sure. `why` goes on from their name.
    Unsure {
        rows: Vec<usize>,
        why: String,
        is_conflict: bool,
    },
    None,
}

impl Seat {
    pub fn guess(&self) -> Option<&str> {
        match self {
            Self::Taken(found) => found.guess.as_deref(),
            _ => None,
        }
    }

    pub fn rows(&self) -> &[usize] {
        match self {
            Self::Taken(found) => &found.rows,
            _ => &[],
        }
    }
}

/// How much of the name on some work was looked up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Extent {
    Whole,
    /// Without what stands around it, such as `hw1` or `late`.
    CutDown,
}

/// What the list says of one student, with no regard to the others.
struct Search {
    lookup: Lookup,
    extent: Extent,
}

/// Smaller is stronger. A name that had to be cut down to fit comes after any that fits whole.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Strength(Extent, Closeness);

/// One student's claim to a line.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    strength: Strength,
    /// The position among the students.
    student: usize,
}

/// The claims to each line, the strongest first.
struct Claims(HashMap<usize, Vec<Claim>>);

/// A seat for each student, in order.
pub fn seat(register: &Register, students: &[&Student]) -> Vec<Seat> {
    let mut searches: Vec<Search> = students.iter().map(|student| search(register, student)).collect();
    refuse_unconfirmed(&mut searches);
    refuse_mirrored(register, students, &mut searches);
    let claims = Claims::new(&searches);

    let mut seats = Vec::with_capacity(students.len());
    for (at, search) in searches.into_iter().enumerate() {
        seats.push(match search.lookup {
            Lookup::Found(found) => claims.settle(found, at, students),
            Lookup::Several(rows) => {
                let why = format!("fits {} equally well", lines(register, &rows));
                Seat::Unsure { rows, why, is_conflict: false }
            }
            Lookup::Conflict(rows) => {
                let why = format!("has a name and a number that do not agree with {}", lines(register, &rows));
                Seat::Unsure { rows, why, is_conflict: true }
            }
            Lookup::Nobody => Seat::None,
        });
    }
    seats
}

fn search(register: &Register, student: &Student) -> Search {
    let lookup = look_up_whole(register, student);
    // Only the name on a plain folder has anything around it, and a team has been sought by its members.
    if matches!(lookup, Lookup::Nobody) && student.platform.is_none() && student.members.is_empty() {
        let lookup = register.find_within(student.bare_name().unwrap_or_default());
        return Search { lookup, extent: Extent::CutDown };
    }
    Search { lookup, extent: Extent::Whole }
}

fn look_up_whole(register: &Register, student: &Student) -> Lookup {
    let has_number = student.platform.is_some_and(|platform| register.is_export_of(platform));
    // The roster knows more of them than a folder's name does, but less than the platform itself.
    if !has_number && !student.listed.is_empty() {
        let lookup = through_roster(register, student);
        if !matches!(lookup, Lookup::Nobody) {
            return lookup;
        }
    }
    let lookup = register.find(&Clues::signed(student));
    if student.members.is_empty() {
        return lookup;
    }
    // Where a team's name leads nowhere, or to only one of its members, the roster knows better.
    match lookup {
        Lookup::Conflict(_) | Lookup::Nobody => through_roster(register, student),
        Lookup::Found(Match { kind: Kind::Representative, .. }) if student.listed.len() > 1 => {
            through_roster(register, student)
        }
        Lookup::Found(_) | Lookup::Several(_) => lookup,
    }
}

/// Where the list bears out the others' ids or addresses, one who fits by name alone is a namesake.
fn refuse_unconfirmed(searches: &mut [Search]) {
    let mut confirmed = 0;
    let mut unconfirmed = 0;
    for search in searches.iter() {
        let Lookup::Found(found) = &search.lookup else { continue };
        match found.confirmation {
            Confirmation::Confirmed => confirmed += 1,
            Confirmation::Unconfirmed => unconfirmed += 1,
            Confirmation::Untried => {}
        }
    }
    if confirmed < unconfirmed {
        return;
    }
    for search in searches {
        if let Lookup::Found(found) = &mut search.lookup
            && found.confirmation == Confirmation::Unconfirmed
        {
            search.lookup = Lookup::Conflict(std::mem::take(&mut found.rows));
        }
    }
}

/// Where most of the class put their names in the other order than the list, `Wei Li` may well be Li Wei.
fn refuse_mirrored(register: &Register, students: &[&Student], searches: &mut [Search]) {
    let mut in_other_order = 0;
    let mut in_same_order = 0;
    // Those whose words fit several lines, with those lines. They show nothing of the order that the class uses.
    let mut mirrored = Vec::new();
    for (at, search) in searches.iter().enumerate() {
        let Lookup::Found(found) = &search.lookup else { continue };
        if found.kind != Kind::Person || found.confirmation != Confirmation::Untried {
            continue;
        }
        let Some(name) = students[at].bare_name() else { continue };
        let Some(listed) = &register.people[found.rows[0]].name else { continue };
        let Some(order) = spelling::order(name, listed) else { continue };
        if order == Order::Other {
            in_other_order += 1;
            continue;
        }
        let rows = register.in_any_order(name);
        if rows.len() > 1 {
            mirrored.push((at, rows));
        } else {
            in_same_order += 1;
        }
    }
    if in_other_order > in_same_order {
        for (at, rows) in mirrored {
            searches[at].lookup = Lookup::Several(rows);
        }
    }
}

/// A team's lines are those of its members who can be found. The caller sees from the count if any cannot.
fn through_roster(register: &Register, student: &Student) -> Lookup {
    if student.members.is_empty() {
        let Some(person) = student.listed.first() else { return Lookup::Nobody };
        return register.find(&Clues::listed(person));
    }
    let mut team = Match::new(Vec::new(), Kind::Team, Closeness::Exact);
    for person in &student.listed {
        if let Lookup::Found(member) = register.find(&Clues::listed(person)) {
            team.rows.extend(member.rows);
            team.guess = team.guess.or(member.guess);
        }
    }
    team.rows.sort_unstable();
    team.rows.dedup();
    if team.rows.is_empty() { Lookup::Nobody } else { Lookup::Found(team) }
}

impl Claims {
    fn new(searches: &[Search]) -> Self {
        let mut by_row: HashMap<usize, Vec<Claim>> = HashMap::new();
        for (student, search) in searches.iter().enumerate() {
            let Lookup::Found(found) = &search.lookup else { continue };
            let strength = Strength(search.extent, found.closeness);
            for &row in &found.rows {
                by_row.entry(row).or_default().push(Claim { strength, student });
            }
        }
        for claims in by_row.values_mut() {
            claims.sort_unstable();
        }
        Self(by_row)
    }

    /// A line goes to the one who fits it best, and to no one if two fit it equally.
    fn is_won(&self, row: usize, student: usize) -> bool {
        match self.0[&row][..] {
            [best, next, ..] => best.student == student && best.strength < next.strength,
            _ => true,
        }
    }

    /// A team that loses some of its lines keeps the others.
    fn settle(&self, mut found: Match, student: usize, students: &[&Student]) -> Seat {
        let (won, lost): (Vec<usize>, Vec<usize>) = found.rows.iter().partition(|&&row| self.is_won(row, student));
        if !won.is_empty() {
            found.rows = won;
            return Seat::Taken(found);
        }
        let mut rivals = Vec::new();
        for claim in &self.0[&lost[0]] {
            if claim.student != student {
                rivals.push(code(&students[claim.student].student));
            }
        }
        let why = format!("fits the same line as {}", phrase::list(rivals, "and"));
        Seat::Unsure { rows: lost, why, is_conflict: false }
    }
}

/// `the lines of `Wei Li` (100) and `Wei Li` (200)`.
fn lines(register: &Register, rows: &[usize]) -> String {
    let noun = if rows.len() == 1 { "line" } else { "lines" };
    let people = rows.iter().map(|&row| name_and_id(&register.people[row]));
    format!("the {noun} of {}", phrase::list(people, "and"))
}

fn name_and_id(person: &Person) -> String {
    let name = code(person.shown());
    match person.ids.first().or(person.login.as_ref()) {
        Some(id) if id != person.shown() => format!("{name} ({})", phrase::clip(id, LONGEST_ID_SHOWN)),
        _ => name,
    }
}
