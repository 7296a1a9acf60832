//! Matches a whole class to a list, so that no line goes to two students.

use std::collections::HashMap;

use super::clues::Clues;
use super::register::{Kind, Lookup, Match, Register};
use super::spelling::{self, Closeness, Order};
use crate::class::student::Student;
use crate::model::phrase::{self, code};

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

/// Smaller is stronger. A name that had to be cut down to fit comes after any that fits whole.
type Strength = (bool, Closeness);

/// A seat for each student, in order.
pub fn seat(register: &Register, students: &[&Student]) -> Vec<Seat> {
    let mut looked_up: Vec<(Lookup, bool)> = students.iter().map(|student| look_up(register, student)).collect();
    refuse_unconfirmed(&mut looked_up);
    refuse_mirrored(register, students, &mut looked_up);
    let mut claims: HashMap<usize, Vec<(Strength, usize)>> = HashMap::new();
    for (at, (lookup, is_cut_down)) in looked_up.iter().enumerate() {
        let Lookup::Found(found) = lookup else { continue };
        for &row in &found.rows {
            claims.entry(row).or_default().push(((*is_cut_down, found.closeness), at));
        }
    }
    for claimants in claims.values_mut() {
        claimants.sort_unstable();
    }

    let mut seats = Vec::with_capacity(students.len());
    for (at, (lookup, _)) in looked_up.into_iter().enumerate() {
        seats.push(match lookup {
            Lookup::Found(found) => claim(found, at, &claims, students),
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

/// The lookup, and whether the name had to be cut down for it.
fn look_up(register: &Register, student: &Student) -> (Lookup, bool) {
    let has_number = student.platform.is_some_and(|platform| register.is_export_of(platform));
    // The roster knows more of them than a folder's name does, but less than the platform itself.
    if !has_number && !student.listed.is_empty() {
        let lookup = through_roster(register, student);
        if !matches!(lookup, Lookup::Nobody) {
            return (lookup, false);
        }
    }
    let lookup = register.find(&Clues::signed(student));
    let is_team = !student.members.is_empty();
    match lookup {
        Lookup::Conflict(_) | Lookup::Nobody if is_team => (through_roster(register, student), false),
        Lookup::Found(found) if is_team && found.kind == Kind::Representative && student.listed.len() > 1 => {
            (through_roster(register, student), false)
        }
        Lookup::Nobody if student.platform.is_none() => {
            (register.find_within(student.bare_name().unwrap_or_default()), true)
        }
        lookup => (lookup, false),
    }
}

/// Where the list bears out the others' ids or addresses, one who fits by name alone is a namesake.
fn refuse_unconfirmed(looked_up: &mut [(Lookup, bool)]) {
    let is = |lookup: &Lookup, is_confirmed: bool| matches!(lookup, Lookup::Found(found) if found.is_confirmed == Some(is_confirmed));
    let [confirmed, unconfirmed] =
        [true, false].map(|wanted| looked_up.iter().filter(|(lookup, _)| is(lookup, wanted)).count());
    if confirmed < unconfirmed {
        return;
    }
    for (lookup, _) in looked_up {
        if let Lookup::Found(Match { rows, is_confirmed: Some(false), .. }) = lookup {
            *lookup = Lookup::Conflict(std::mem::take(rows));
        }
    }
}

/// Where most of the class put their names in the other order than the list, `Wei Li` may well be Li Wei.
fn refuse_mirrored(register: &Register, students: &[&Student], looked_up: &mut [(Lookup, bool)]) {
    let mut in_order = Vec::new();
    let mut reversed = 0;
    for (at, (lookup, _)) in looked_up.iter().enumerate() {
        let Lookup::Found(found @ Match { kind: Kind::Person, is_confirmed: None, .. }) = lookup else { continue };
        let (Some(name), Some(listed)) = (students[at].bare_name(), &register.people[found.rows[0]].name) else {
            continue;
        };
        match spelling::order(name, listed) {
            Some(Order::Same) => in_order.push((at, name)),
            Some(Order::Other) => reversed += 1,
            None => {}
        }
    }
    let is_mirrored = |(_, name): &(usize, &str)| register.in_any_order(name).len() > 1;
    let (mirrored, plain): (Vec<_>, Vec<_>) = in_order.into_iter().partition(is_mirrored);
    if reversed <= plain.len() {
        return;
    }
    for (at, name) in mirrored {
        looked_up[at].0 = Lookup::Several(register.in_any_order(name));
    }
}

/// A team's lines are those of its members who can be found. The caller sees from the count if any cannot.
fn through_roster(register: &Register, student: &Student) -> Lookup {
    let mut lookups = student.listed.iter().map(|person| register.find(&Clues::listed(person)));
    if student.members.is_empty() {
        return lookups.next().unwrap_or(Lookup::Nobody);
    }
    let mut team = Match::new(Vec::new(), Kind::Team, Closeness::Exact);
    for lookup in lookups {
        if let Lookup::Found(member) = lookup {
            team.rows.extend(member.rows);
            team.guess = team.guess.or(member.guess);
        }
    }
    team.rows.sort_unstable();
    team.rows.dedup();
    if team.rows.is_empty() { Lookup::Nobody } else { Lookup::Found(team) }
}

/// A line goes to the one who fits it best, and to no one if two fit it equally.
fn claim(mut found: Match, at: usize, claims: &HashMap<usize, Vec<(Strength, usize)>>, students: &[&Student]) -> Seat {
    let is_won = |row: &usize| match claims[row][..] {
        [(best, first), (next, _), ..] => first == at && best < next,
        _ => true,
    };
    let (won, lost): (Vec<usize>, Vec<usize>) = found.rows.iter().partition(|row| is_won(row));
    if !won.is_empty() {
        found.rows = won;
        return Seat::Taken(found);
    }
    let rivals = claims[&lost[0]].iter().filter(|&&(_, rival)| rival != at);
    let rivals = phrase::list(rivals.map(|&(_, rival)| code(&students[rival].student)), "and");
    Seat::Unsure { rows: lost, why: format!("fits the same line as {rivals}"), is_conflict: false }
}

/// `the lines of `Wei Li` (100) and `Wei Li` (200)`.
fn lines(register: &Register, rows: &[usize]) -> String {
    let shown = |&row: &usize| {
        let person = &register.people[row];
        match person.ids.first().or(person.login.as_ref()) {
            Some(id) if id != person.shown() => format!("{} ({})", code(person.shown()), phrase::clip(id, 40)),
            _ => code(person.shown()),
        }
    };
    let noun = if rows.len() == 1 { "line" } else { "lines" };
    format!("the {noun} of {}", phrase::list(rows.iter().map(shown), "and"))
}
