//! What there is to go by in looking for someone in a list.

use crate::class::student::{Person, Platform, Student};
use crate::syntax::text::scan::is_number;

#[derive(Clone, Debug, Default)]
pub struct Clues<'a> {
    /// Each may be a name, a login, an id or an address.
    pub names: Vec<&'a str>,
    /// Ids and addresses.
    pub keys: Vec<&'a str>,
    pub number: Option<(Platform, &'a str)>,
    /// The platform whose download gave the names.
    pub download: Option<Platform>,
}

impl<'a> Clues<'a> {
    pub fn named(name: &'a str) -> Self {
        Self { names: vec![name], ..Self::default() }
    }

    /// From a download or a folder's name alone.
    pub fn signed(student: &'a Student) -> Self {
        let mut clues = Self { download: student.platform, ..Self::default() };
        clues.names.extend(student.signed.as_deref());
        clues.names.extend(student.name.as_deref());
        clues.names.dedup();
        clues.keys.extend(student.email.as_deref());
        match (student.platform, student.student_id.as_deref()) {
            // Gradescope's is the university's own number.
            (Some(Platform::Gradescope), Some(id)) => clues.keys.push(id),
            (Some(platform), Some(id)) => clues.number = Some((platform, id)),
            _ => {}
        }
        // With blind marking, Moodle calls everyone this.
        if student.platform == Some(Platform::Moodle) {
            clues.names.retain(|name| name.trim_end_matches(|c: char| c.is_ascii_digit()).trim() != "Participant");
        }
        clues
    }

    /// From a name such as `20231234_s01`, in which a long number is an id.
    pub fn bare(name: &'a str) -> Self {
        let is_separator = |c: char| !c.is_alphanumeric();
        let ends = [name.split_once(is_separator), name.rsplit_once(is_separator).map(|(rest, last)| (last, rest))];
        match ends.into_iter().flatten().find(|(id, _)| is_number(id) && id.len() >= 5) {
            Some((id, rest)) => Self { keys: vec![id], ..Self::named(rest.trim_matches(is_separator)) },
            None => Self::named(name),
        }
    }

    /// From a line of another list.
    pub fn listed(person: &'a Person) -> Self {
        let mut clues = Self::default();
        clues.names.extend(person.login.as_deref());
        clues.names.extend(person.name.as_deref());
        clues.keys.extend(person.email.as_deref());
        clues.number = person.number.as_ref().map(|(platform, number)| (*platform, number.as_str()));
        let is_own_number = |id: &&str| clues.number.is_some_and(|(_, number)| number == *id);
        let ids: Vec<&str> = person.ids.iter().map(String::as_str).filter(|id| !is_own_number(id)).collect();
        clues.keys.extend(ids);
        clues
    }
}
