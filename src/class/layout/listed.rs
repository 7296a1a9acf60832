//! What the roster and the gradebook say about which folders are students'.

use super::found::Role;
use super::outline::Outline;
use crate::class::names::{self, is_short_number};
use crate::class::people::{Lookup, Register};

pub struct Lists<'a> {
    pub known: &'a [&'a Register],
}

impl Lists<'_> {
    /// The role of each folder that has a listed name.
    pub fn roles(&self, folders: &[&Outline<'_, '_>]) -> Vec<Option<Role>> {
        let mut roles = Vec::with_capacity(folders.len());
        let mut teams_are_sections = false;
        for (folder, is_listed) in folders.iter().zip(self.listed(folders)) {
            if !is_listed {
                roles.push(None);
            } else if self.is_team_of_folders(folder) {
                // If two members of any one answer the same exercise, the roster's teams are its sections.
                teams_are_sections |= folder.is_crowded();
                roles.push(Some(Role::TeamOrSection));
            } else {
                roles.push(Some(Role::ListedStudent));
            }
        }
        if teams_are_sections {
            for role in &mut roles {
                if *role == Some(Role::TeamOrSection) {
                    *role = Some(Role::Group);
                }
            }
        }
        roles
    }

    pub fn listed_members(&self, folder: &Outline<'_, '_>) -> usize {
        self.listed(&folder.members()).into_iter().filter(|&is_listed| is_listed).count()
    }

    /// For each of some folders that lie side by side, whether a person or a team goes by its name.
    fn listed(&self, folders: &[&Outline<'_, '_>]) -> Vec<bool> {
        if self.known.is_empty() {
            return vec![false; folders.len()];
        }
        let titles: Vec<&str> = folders.iter().map(|folder| folder.node.title()).collect();
        let bare_names = names::bare_names(&titles);
        titles.iter().zip(bare_names).map(|(title, bare)| self.names(title) || self.has_within(bare)).collect()
    }

    fn names(&self, title: &str) -> bool {
        self.known.iter().any(|register| register.names(title))
    }

    fn has_within(&self, bare_name: &str) -> bool {
        if is_short_number(bare_name) {
            return false;
        }
        self.known.iter().any(|register| !matches!(register.find_within(bare_name), Lookup::Nobody))
    }

    /// Whether it has a team's name, and its work lies in people's folders.
    fn is_team_of_folders(&self, folder: &Outline<'_, '_>) -> bool {
        let title = folder.node.title();
        let is_team = self.names(title) && !self.known.iter().any(|register| register.names_person(title));
        is_team && !folder.has_direct_answers() && self.listed_members(folder) > 0
    }
}
