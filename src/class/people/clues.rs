//! What there is to go by in looking for someone in a list.

use crate::class::names::{is_long_number, is_separator};
use crate::class::student::{Person, Platform, Student};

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
        if student.platform == Some(Platform::Moodle) {
            clues.names.retain(|name| !is_blind_marked(name));
        }
        clues
    }

    /// From a name such as `20231234_s01`, in which a long number at either end is an id.
    pub fn bare(name: &'a str) -> Self {
        if let Some((first, rest)) = name.split_once(is_separator)
            && is_long_number(first)
        {
            return Self::named_beside(rest, first);
        }
        if let Some((rest, last)) = name.rsplit_once(is_separator)
            && is_long_number(last)
        {
            return Self::named_beside(rest, last);
        }
        Self::named(name)
    }

    fn named_beside(name: &'a str, id: &'a str) -> Self {
        Self { keys: vec![id], ..Self::named(name.trim_matches(is_separator)) }
    }

    /// From a line of another list.
    pub fn listed(person: &'a Person) -> Self {
        let mut clues = Self::default();
        clues.names.extend(person.login.as_deref());
        clues.names.extend(person.name.as_deref());
        clues.keys.extend(person.email.as_deref());
        if let Some((platform, number)) = &person.number {
            clues.number = Some((*platform, number));
        }
        for id in &person.ids {
            if !person.has_number(id) {
                clues.keys.push(id);
            }
        }
        clues
    }

    pub(super) fn is_from_canvas(&self) -> bool {
        self.download == Some(Platform::Canvas)
    }
}

/// With blind marking, Moodle calls everyone this.
fn is_blind_marked(name: &str) -> bool {
    name.trim_end_matches(|c: char| c.is_ascii_digit()).trim() == "Participant"
}
