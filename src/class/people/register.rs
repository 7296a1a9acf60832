//! Finds which line of a list is a student's.
//!
//! Each clue points at the lines that fit it most closely, and the student's line is the one that
//! all clues allow. Invariant: the order of the lines never decides.

use std::collections::BTreeSet;

use super::clues::Clues;
use super::index::{Hit, Index, Rows};
use super::likeness::Name;
use super::spelling::{self, Closeness};
use crate::class::names::{is_short_number, undecorated};
use crate::class::student::{Person, Platform};
use crate::model::phrase::code;

#[derive(Clone, Debug)]
pub enum Lookup {
    Found(Match),
    /// These lines fit equally well.
    Several(Vec<usize>),
    /// The clues point at different lines, these; or a name and a number of one platform do not go together.
    Conflict(Vec<usize>),
    Nobody,
}

#[derive(Clone, Debug)]
pub struct Match {
    pub rows: Vec<usize>,
    pub kind: Kind,
    pub closeness: Closeness,
    /// Why it may be someone else all the same.
    pub guess: Option<String>,
    /// Whether an id or an address bears the name out; `None` if there is none to try.
    pub is_confirmed: Option<bool>,
    /// How many lines it had before any went to a stronger claim.
    pub claimed: usize,
}

impl Match {
    pub fn new(rows: Vec<usize>, kind: Kind, closeness: Closeness) -> Self {
        Self { claimed: rows.len(), rows, kind, closeness, guess: None, is_confirmed: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Person,
    /// The lines of all its members.
    Team,
    /// A Canvas group, of which only the member who stands for it is known.
    Representative,
}

#[derive(Debug)]
pub struct Register {
    pub people: Vec<Person>,
    /// The platform whose export it is.
    platform: Option<Platform>,
    /// Every field but the team.
    names: Index,
    keys: Index,
    /// The platform's own numbers; in a list of the instructor's making, any id.
    numbers: Index,
    teams: Index,
}

impl Register {
    pub fn new(people: Vec<Person>) -> Self {
        let platform = people.iter().find_map(|person| person.number.as_ref()).map(|(platform, _)| *platform);
        let [names, keys, numbers, teams] = Default::default();
        let mut register = Self { people: Vec::new(), platform, names, keys, numbers, teams };
        for (row, person) in people.iter().enumerate() {
            register.index(row, person);
        }
        register.people = people;
        register
    }

    fn index(&mut self, row: usize, person: &Person) {
        let [login, name, _, mailbox] = person.labels();
        for text in [login, name, mailbox, person.email.as_deref()].into_iter().flatten() {
            self.names.add(text, row, Closeness::Rotated);
        }
        for id in &person.ids {
            // Without its punctuation, `1.2` would be the number `12`.
            let loosest = if id.contains(char::is_alphabetic) { Closeness::Squashed } else { Closeness::Folded };
            self.names.add(id, row, loosest);
            let is_own_number = person.number.as_ref().is_some_and(|(_, number)| number == id);
            if is_own_number || self.platform.is_none() {
                self.numbers.add(id, row, Closeness::Folded);
            }
            // Moodle numbers each assignment's participants afresh, so no other list has those numbers.
            if !(is_own_number && self.platform == Some(Platform::Moodle)) {
                self.keys.add(id, row, Closeness::Folded);
            }
        }
        for key in [login, person.email.as_deref()].into_iter().flatten() {
            self.keys.add(key, row, Closeness::Folded);
        }
        let Some(team) = &person.team else { return };
        self.teams.add(team, row, Closeness::Squashed);
        // Moodle before 4.1 may name a member's folder so.
        if let Some(name) = name {
            self.names.add(&format!("{team}-{name}"), row, Closeness::Squashed);
        }
    }

    pub fn is_export_of(&self, platform: Platform) -> bool {
        self.platform == Some(platform)
    }

    pub fn has_id(&self, id: &str) -> bool {
        self.numbers.closest(id).is_some()
    }

    pub fn names_person(&self, name: &str) -> bool {
        !is_short_number(name) && self.names.closest(name).is_some()
    }

    /// Whether some person or team goes by `name`.
    pub fn names(&self, name: &str) -> bool {
        self.names_person(name) || self.teams.closest(name).is_some()
    }

    /// Looks for the name in a folder's: first as it is, and then without `_v2`, `-late` and the like.
    pub fn find_within(&self, name: &str) -> Lookup {
        match self.find(&Clues::bare(name)) {
            Lookup::Nobody => self.find(&Clues::bare(undecorated(name))),
            lookup => lookup,
        }
    }

    pub fn find(&self, clues: &Clues<'_>) -> Lookup {
        let by_name: Vec<(&str, Hit)> =
            clues.names.iter().filter_map(|name| Some((*name, self.by_name(name, clues)?))).collect();
        let closest_name = by_name.iter().map(|(_, hit)| hit.closeness).min();
        if let Some(lookup) = self.as_team(clues, closest_name) {
            return lookup;
        }

        let by_number = self.by_number(clues);
        // The platform's own export would have the number that it gave.
        let lacks_number = by_number.is_none() && clues.number.is_some_and(|(platform, _)| self.is_export_of(platform));
        let by_key: Vec<Hit> = clues.keys.iter().filter_map(|key| self.by_key(key)).chain(by_number).collect();
        let hits: Vec<&Hit> = by_name.iter().map(|(_, hit)| hit).chain(&by_key).collect();
        let Some(first) = hits.first() else { return Lookup::Nobody };
        let allowed: Vec<usize> =
            first.rows.iter().copied().filter(|row| hits.iter().all(|hit| hit.rows.contains(row))).collect();

        if allowed.is_empty() || lacks_number {
            let involved: Rows = hits.iter().flat_map(|hit| &hit.rows).copied().collect();
            return Lookup::Conflict(involved.into_iter().collect());
        }
        let [row] = allowed[..] else { return Lookup::Several(allowed) };

        if by_name.is_empty() {
            return self.by_number_alone(row, clues);
        }
        if !by_key.is_empty() {
            return Lookup::Found(Match {
                is_confirmed: Some(true),
                ..Match::new(allowed, Kind::Person, Closeness::Exact)
            });
        }
        let (name, hit) = by_name.iter().min_by_key(|(_, hit)| hit.closeness).expect("some name fits");
        let guess =
            if clues.download == Some(Platform::Canvas) { None } else { self.other_login(name, hit.closeness, row) };
        let is_confirmed = (!clues.keys.is_empty()).then_some(false);
        Lookup::Found(Match { guess, is_confirmed, ..Match::new(allowed, Kind::Person, hit.closeness) })
    }

    fn by_name(&self, name: &str, clues: &Clues<'_>) -> Option<Hit> {
        // Canvas squashes every name, so an exact fit there is chance.
        if clues.download == Some(Platform::Canvas) {
            let rows = self.names.at(name, Closeness::Rotated);
            return (!rows.is_empty()).then_some(Hit { rows, closeness: Closeness::Squashed });
        }
        self.names.closest(name)
    }

    /// A list with no addresses may have the logins that they are made of.
    fn by_key(&self, key: &str) -> Option<Hit> {
        self.keys.closest(key).or_else(|| self.keys.closest(key.split_once('@')?.0))
    }

    /// The lines that have the words of `name`, in any order.
    pub fn in_any_order(&self, name: &str) -> Vec<usize> {
        self.names.at(name, Closeness::Rotated).into_iter().collect()
    }

    /// Another platform's number says nothing here.
    fn by_number(&self, clues: &Clues<'_>) -> Option<Hit> {
        let (platform, number) = clues.number?;
        if self.platform.is_some_and(|own| own != platform) {
            return None;
        }
        self.numbers.closest(number)
    }

    /// `None` if the clues do not name a team, or name a person more closely.
    fn as_team(&self, clues: &Clues<'_>, closest_name: Option<Closeness>) -> Option<Lookup> {
        let name = clues.names.first()?;
        let hit = self.teams.closest(name)?;
        // Canvas squashes a team's name too.
        let closeness = if clues.download == Some(Platform::Canvas) { Closeness::Squashed } else { hit.closeness };
        if closest_name.is_some_and(|person| person < closeness) {
            return None;
        }
        let person = self.by_name(name, clues).filter(|person| person.closeness == closeness);
        // A team of one is often named after its member.
        let rows: Rows = hit.rows.iter().chain(person.iter().flat_map(|person| &person.rows)).copied().collect();
        let teams: BTreeSet<Option<&String>> = rows.iter().map(|&row| self.people[row].team.as_ref()).collect();
        if teams.len() > 1 {
            return Some(Lookup::Several(rows.into_iter().collect()));
        }
        // Canvas files a group's work under a member's id. Moodle uses the group's own, which is in no list.
        if clues.download == Some(Platform::Canvas)
            && let Some(member) = self.by_number(clues)
            && member.rows.is_disjoint(&rows)
        {
            return Some(Lookup::Conflict(rows.union(&member.rows).copied().collect()));
        }
        Some(Lookup::Found(Match::new(rows.into_iter().collect(), Kind::Team, closeness)))
    }

    /// The number fits `row`, and the name fits no line at all.
    fn by_number_alone(&self, row: usize, clues: &Clues<'_>) -> Lookup {
        let found = |kind, guess| Lookup::Found(Match { guess, ..Match::new(vec![row], kind, Closeness::Exact) });
        let (Some(listed), Some(name)) = (&self.people[row].name, clues.names.last()) else {
            return found(Kind::Person, None);
        };
        let has_address = clues.keys.iter().any(|key| key.contains('@') && self.by_key(key).is_some());
        if has_address || Name::new(name).is_part_of_either(&Name::new(listed)) {
            return found(Kind::Person, None);
        }
        match clues.number {
            Some((Platform::Canvas, _)) if clues.download.is_some() => found(Kind::Representative, None),
            // A team's number, or another assignment's, is some participant's too.
            Some((Platform::Moodle, _)) => Lookup::Conflict(vec![row]),
            _ => found(Kind::Person, Some(format!("{} is taken for {} by the number alone", code(name), code(listed)))),
        }
    }

    /// Names are written in many ways, but `j.smith` and `jsmith` may be two accounts.
    fn other_login(&self, name: &str, closeness: Closeness, row: usize) -> Option<String> {
        if closeness < Closeness::Squashed || !spelling::is_one_word(name) {
            return None;
        }
        let person = &self.people[row];
        let sought = spelling::squashed(name);
        let is_their_name = |full: &str| spelling::keys(full, Closeness::Rotated).contains(&sought);
        if person.name.as_deref().is_some_and(|full| !spelling::is_one_word(full) && is_their_name(full)) {
            return None;
        }
        let labels = person.labels();
        let login =
            labels.into_iter().flatten().find(|label| spelling::squashed(label) == sought).unwrap_or(person.shown());
        Some(format!("{} is taken for {}, which is spelt otherwise", code(name), code(login)))
    }
}
