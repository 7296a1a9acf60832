//! What the roster and the gradebook say about which folders are students'.

use super::found::Role;
use super::outline::Outline;
use crate::class::names::{self, is_short_number};
use crate::class::people::{Lookup, Register};

pub struct Lists<'a>(pub &'a [&'a Register]);

impl Lists<'_> {
    /// For each of some folders that lie side by side, whether a person or a team goes by its name.
    fn listed(&self, folders: &[&Outline<'_, '_>]) -> Vec<bool> {
        if self.0.is_empty() {
            return vec![false; folders.len()];
        }
        let titles: Vec<&str> = folders.iter().map(|folder| folder.node.title()).collect();
        let is_listed = |(title, bare): (&&str, &str)| {
            let fits_bare =
                |register: &Register| !is_short_number(bare) && !matches!(register.find_within(bare), Lookup::Nobody);
            self.0.iter().any(|register| register.names(title) || fits_bare(register))
        };
        titles.iter().zip(names::bare_names(&titles)).map(is_listed).collect()
    }

    pub fn listed_members(&self, folder: &Outline<'_, '_>) -> usize {
        self.listed(&folder.members()).into_iter().filter(|&is_listed| is_listed).count()
    }

    /// The role of each folder that has a listed name.
    pub fn roles(&self, folders: &[&Outline<'_, '_>]) -> Vec<Option<Role>> {
        let role = |(folder, is_listed): (&&Outline<'_, '_>, bool)| match is_listed {
            false => None,
            true if self.is_team_of_folders(folder) => Some(Role::TeamOrSection),
            true => Some(Role::ListedStudent),
        };
        let mut roles: Vec<Option<Role>> = folders.iter().zip(self.listed(folders)).map(role).collect();
        // If two members of any one answer the same exercise, the roster's teams are its sections.
        let are_sections =
            folders.iter().zip(&roles).any(|(folder, role)| *role == Some(Role::TeamOrSection) && folder.is_crowded());
        for role in roles.iter_mut().filter(|role| are_sections && **role == Some(Role::TeamOrSection)) {
            *role = Some(Role::Group);
        }
        roles
    }

    /// Whether it has a team's name, and its work lies in people's folders.
    fn is_team_of_folders(&self, folder: &Outline<'_, '_>) -> bool {
        let is_person =
            |folder: &Outline<'_, '_>| self.0.iter().any(|register| register.names_person(folder.node.title()));
        let is_team = self.0.iter().any(|register| register.names(folder.node.title())) && !is_person(folder);
        is_team && !folder.has_own_answers() && self.listed_members(folder) > 0
    }
}
