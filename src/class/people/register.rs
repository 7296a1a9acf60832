//! Finds which line of a list is a student's.
//!
//! Each clue points at the lines that fit it most closely, and the student's line is the one that
//! all clues allow. Invariant: the order of the lines never decides.

use std::collections::BTreeSet;

use super::clues::Clues;
use super::index::{Hit, Index, Rows};
use super::likeness::Name;
use super::lookup::{Confirmation, Kind, Lookup, Match};
use super::spelling::{self, Closeness};
use crate::class::names::{is_short_number, undecorated};
use crate::class::student::{Person, Platform};
use crate::model::phrase::code;

/// A name among the clues, and the lines that it fits best.
struct NameHit<'a> {
    name: &'a str,
    hit: Hit,
}

#[derive(Debug, Default)]
pub struct Register {
    pub people: Vec<Person>,
    /// The platform whose export it is.
    platform: Option<Platform>,
    /// Every field but the team.
    names: Index,
    /// Ids, logins and addresses.
    keys: Index,
    /// The platform's own numbers; in a list of the instructor's making, any id.
    numbers: Index,
    teams: Index,
}

impl Register {
    pub fn new(people: Vec<Person>) -> Self {
        let mut register = Self::default();
        if let Some((platform, _)) = people.iter().find_map(|person| person.number.as_ref()) {
            register.platform = Some(*platform);
        }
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
            let is_platforms = person.has_number(id);
            if is_platforms || self.platform.is_none() {
                self.numbers.add(id, row, Closeness::Folded);
            }
            // Moodle numbers each assignment's participants afresh, so no other list has those numbers.
            if !(is_platforms && self.platform == Some(Platform::Moodle)) {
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
        let mut by_name = Vec::new();
        for &name in &clues.names {
            if let Some(hit) = self.by_name(name, clues) {
                by_name.push(NameHit { name, hit });
            }
        }
        let closest_name = by_name.iter().min_by_key(|named| named.hit.closeness);
        if let Some(lookup) = self.as_team(clues, closest_name) {
            return lookup;
        }

        let by_number = self.by_number(clues);
        // The platform's own export would have the number that it gave.
        let lacks_number = by_number.is_none() && clues.number.is_some_and(|(platform, _)| self.is_export_of(platform));
        let mut by_key: Vec<Hit> = clues.keys.iter().filter_map(|key| self.by_key(key)).collect();
        by_key.extend(by_number);

        let hits: Vec<&Hit> = by_name.iter().map(|named| &named.hit).chain(&by_key).collect();
        if hits.is_empty() {
            return Lookup::Nobody;
        }
        let allowed = rows_in_all(&hits);
        if allowed.is_empty() || lacks_number {
            return Lookup::Conflict(rows_in_any(&hits));
        }
        let [row] = allowed[..] else { return Lookup::Several(allowed) };

        let Some(closest_name) = closest_name else { return self.by_number_alone(row, clues) };
        if by_key.is_empty() {
            return Lookup::Found(self.by_name_alone(row, closest_name, clues));
        }
        // With an id to bear it out, it no longer matters how loosely the name fits.
        let found = Match::new(allowed, Kind::Person, Closeness::Exact);
        Lookup::Found(Match { confirmation: Confirmation::Confirmed, ..found })
    }

    fn by_name(&self, name: &str, clues: &Clues<'_>) -> Option<Hit> {
        if !clues.is_from_canvas() {
            return self.names.closest(name);
        }
        // Canvas squashes every name, so an exact fit there is chance.
        let rows = self.names.at(name, Closeness::Rotated);
        if rows.is_empty() {
            return None;
        }
        Some(Hit { rows, closeness: Closeness::Squashed })
    }

    fn by_key(&self, key: &str) -> Option<Hit> {
        if let Some(hit) = self.keys.closest(key) {
            return Some(hit);
        }
        // A list with no addresses may have the logins that they are made of.
        let (mailbox, _) = key.split_once('@')?;
        self.keys.closest(mailbox)
    }

    /// The lines that have the words of `name`, in any order.
    pub fn in_any_order(&self, name: &str) -> Vec<usize> {
        self.names.at(name, Closeness::Rotated).into_iter().collect()
    }

    /// Another platform's number says nothing here.
    fn by_number(&self, clues: &Clues<'_>) -> Option<Hit> {
        let (platform, number) = clues.number?;
        if self.platform.is_some() && !self.is_export_of(platform) {
            return None;
        }
        self.numbers.closest(number)
    }

    /// `None` if the clues do not name a team, or name a person more closely.
    fn as_team(&self, clues: &Clues<'_>, closest_name: Option<&NameHit<'_>>) -> Option<Lookup> {
        let name = clues.names.first()?;
        let team = self.teams.closest(name)?;
        // Canvas squashes a team's name too.
        let closeness = if clues.is_from_canvas() { Closeness::Squashed } else { team.closeness };
        if let Some(person) = closest_name
            && person.hit.closeness < closeness
        {
            return None;
        }
        // A team of one is often named after its member. Any other person of that name is a rival reading.
        let mut rows = team.rows;
        if let Some(person) = self.by_name(name, clues)
            && person.closeness == closeness
        {
            rows.extend(person.rows);
        }
        let teams: BTreeSet<Option<&String>> = rows.iter().map(|&row| self.people[row].team.as_ref()).collect();
        if teams.len() > 1 {
            return Some(Lookup::Several(rows.into_iter().collect()));
        }
        // Canvas files a group's work under a member's id. Moodle uses the group's own, which is in no list.
        if clues.is_from_canvas()
            && let Some(member) = self.by_number(clues)
            && member.rows.is_disjoint(&rows)
        {
            return Some(Lookup::Conflict(rows.union(&member.rows).copied().collect()));
        }
        Some(Lookup::Found(Match::new(rows.into_iter().collect(), Kind::Team, closeness)))
    }

    /// The name fits `row`, and no id or address fits any line.
    fn by_name_alone(&self, row: usize, NameHit { name, hit }: &NameHit<'_>, clues: &Clues<'_>) -> Match {
        let mut found = Match::new(vec![row], Kind::Person, hit.closeness);
        // That a name is squashed raises no doubt where Canvas squashed it.
        if hit.closeness >= Closeness::Squashed && !clues.is_from_canvas() {
            found.guess = other_login(name, &self.people[row]);
        }
        if !clues.keys.is_empty() {
            found.confirmation = Confirmation::Unconfirmed;
        }
        found
    }

    /// The number fits `row`, and the name fits no line at all.
    fn by_number_alone(&self, row: usize, clues: &Clues<'_>) -> Lookup {
        let mut found = Match::new(vec![row], Kind::Person, Closeness::Exact);
        // With only one of the two names, there is nothing to disagree.
        let Some(listed) = &self.people[row].name else { return Lookup::Found(found) };
        let Some(name) = clues.names.last() else { return Lookup::Found(found) };

        let has_address = clues.keys.iter().any(|key| key.contains('@') && self.by_key(key).is_some());
        if has_address || Name::new(name).is_part_of_either(&Name::new(listed)) {
            return Lookup::Found(found);
        }
        match clues.number {
            Some((Platform::Canvas, _)) if clues.download.is_some() => found.kind = Kind::Representative,
            // A team's number, or another assignment's, is some participant's too.
            Some((Platform::Moodle, _)) => return Lookup::Conflict(vec![row]),
            _ => found.guess = Some(format!("{} is taken for {} by the number alone", code(name), code(listed))),
        }
        Lookup::Found(found)
    }
}

/// `hits` must not be empty.
fn rows_in_all(hits: &[&Hit]) -> Vec<usize> {
    let mut rows: Vec<usize> = hits[0].rows.iter().copied().collect();
    for hit in &hits[1..] {
        rows.retain(|row| hit.rows.contains(row));
    }
    rows
}

fn rows_in_any(hits: &[&Hit]) -> Vec<usize> {
    let rows: Rows = hits.iter().flat_map(|hit| &hit.rows).copied().collect();
    rows.into_iter().collect()
}

/// Why a `name` that fits `person` only loosely may be someone else's.
///
/// Names are written in many ways, but `j.smith` and `jsmith` may be two accounts.
fn other_login(name: &str, person: &Person) -> Option<String> {
    if !spelling::is_one_word(name) {
        return None;
    }
    let sought = spelling::squashed(name);
    // `annlee` for `Ann Lee` is a name run together, and no login.
    if let Some(full_name) = &person.name
        && !spelling::is_one_word(full_name)
        && spelling::keys(full_name, Closeness::Rotated).contains(&sought)
    {
        return None;
    }
    let login = person.labels().into_iter().flatten().find(|label| spelling::squashed(label) == sought);
    let login = login.unwrap_or(person.shown());
    Some(format!("{} is taken for {}, which is spelt otherwise", code(name), code(login)))
}
