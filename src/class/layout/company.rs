//! What has been decided so far of the folders at one depth.

use std::collections::HashSet;

use super::found::Role;
use super::outline::Outline;

/// Beside the class there may be a folder or two of the instructor's own.
const MOST_EXTRA_FOLDERS: usize = 2;

#[derive(Default)]
pub struct Company {
    folders: usize,
    /// How many folders hold any answer.
    answering: usize,
    /// How many of those have no role yet.
    pub undecided: usize,
    pub groups: usize,
    group_schemes: HashSet<String>,
}

impl Company {
    pub fn new(folders: &[&Outline<'_, '_>], roles: &[Option<Role>]) -> Self {
        let mut company = Self { folders: folders.len(), ..Self::default() };
        for (folder, role) in folders.iter().zip(roles) {
            if folder.has_answers() {
                company.answering += 1;
                if role.is_none() {
                    company.undecided += 1;
                }
            }
            if *role == Some(Role::Group) {
                company.groups += 1;
                // One with a single student in it may be that student's own folder, and so shows nothing of its like.
                if folder.is_crowded() {
                    company.group_schemes.extend(folder.schemes());
                }
            }
        }
        company
    }

    pub fn has_a_group_like(&self, folder: &Outline<'_, '_>) -> bool {
        folder.schemes().iter().any(|scheme| self.group_schemes.contains(scheme))
    }

    /// Whether `folder` is the only one that counts, as a wrapper around the class would be.
    pub fn has_only(&self, folder: &Outline<'_, '_>) -> bool {
        if self.folders == 1 {
            return true;
        }
        folder.has_answers() && self.answering == 1 && self.folders <= 1 + MOST_EXTRA_FOLDERS
    }
}
