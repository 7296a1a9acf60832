//! Decides, for all the folders at one depth together, which are students' and which hold students.
//!
//! Folders that answer the same exercises are students, and folders that answer different ones are
//! one student's. A folder whose content could be either goes by the roster, then by how its
//! company is named, then by what most of its company is.

use std::collections::{HashMap, HashSet};

use super::found::Role;
use super::listed::Lists;
use super::outline::{Download, Outline};
use crate::class::names;
use crate::class::people::Register;

/// The position of a folder that may as well hold students as be one.
pub struct Unclear(pub usize);

/// What the depths above have shown of the class.
pub struct Judge<'a> {
    lists: Lists<'a>,
    /// How many folders are plainly students'.
    plain: usize,
    /// How those are named.
    schemes: HashSet<String>,
}

/// Whether one count is so far above another that the odd ones out cannot matter.
fn overwhelms(many: usize, few: usize) -> bool {
    many >= 5 && many >= 3 * few
}

impl<'a> Judge<'a> {
    pub fn new(known: &'a [&'a Register]) -> Self {
        Self { lists: Lists(known), plain: 0, schemes: HashSet::new() }
    }

    /// Counts students whom a platform has named.
    pub fn add_plain(&mut self, students: usize) {
        self.plain += students;
    }

    pub fn roles(&mut self, folders: &[&Outline<'_, '_>]) -> Result<Vec<Role>, Unclear> {
        let recurring = recurring_names(folders.iter().copied().filter(|folder| !folder.is_crowded()));
        let mut roles = self.lists.roles(folders);
        for (folder, role) in folders.iter().zip(&mut roles) {
            *role = role.or_else(|| by_content(folder, &recurring));
        }
        for (folder, role) in folders.iter().zip(&roles) {
            if matches!(role, Some(Role::Student | Role::ListedStudent)) && folder.has_answers() {
                self.plain += 1;
                self.schemes.extend(names::schemes(folder.node.title()));
            }
        }
        for (folder, role) in folders.iter().zip(&mut roles) {
            *role = role.or_else(|| self.by_name(folder));
        }
        self.decide_crowded(folders, &mut roles)?;
        let company = Company::new(folders, &roles);
        let settled = |(folder, role): (&&Outline<'_, '_>, Option<Role>)| {
            role.unwrap_or_else(|| self.by_company(folder, &company))
        };
        Ok(folders.iter().zip(roles).map(settled).collect())
    }

    fn is_named_like_a_student(&self, folder: &Outline<'_, '_>) -> bool {
        names::schemes(folder.node.title()).iter().any(|scheme| self.schemes.contains(scheme))
    }

    /// What the names of a folder, of its members and of the plain students settle.
    fn by_name(&self, folder: &Outline<'_, '_>) -> Option<Role> {
        let members = folder.members();
        if self.is_named_like_a_student(folder) && !overwhelms(folder.crowd(), self.plain) {
            return Some(Role::Student);
        }
        if 2 * self.lists.listed_members(folder) > members.len() && !folder.has_own_answers() {
            return Some(Role::Group);
        }
        if folder.download == Download::OfSeveral {
            return Some(Role::Group);
        }
        let is_named_as_group = names::is_of_class(folder.node.title()) || folder.names_nobody;
        if folder.download != Download::No && is_named_as_group {
            return Some(Role::Group);
        }
        if members.is_empty() || (folder.has_own_answers() && !folder.is_crowded()) {
            return None;
        }
        let holds_students = members.iter().all(|member| self.is_named_like_a_student(member));
        (holds_students || is_named_as_group).then_some(Role::Group)
    }

    /// Folders whose subfolders answer the same exercises: sections, or students who kept several copies.
    fn decide_crowded(&self, folders: &[&Outline<'_, '_>], roles: &mut [Option<Role>]) -> Result<(), Unclear> {
        let open: Vec<usize> =
            (0..folders.len()).filter(|&at| roles[at].is_none() && folders[at].is_crowded()).collect();
        let Some(&first) = open.first() else { return Ok(()) };
        let crowded: Vec<&Outline<'_, '_>> = open.iter().map(|&at| folders[at]).collect();

        let company = Company::new(folders, roles);
        let usual = self.role_of_crowded(&crowded, &company);
        for at in open {
            let is_surely_group = overwhelms(folders[at].crowd(), self.plain) || company.has_a_group_like(folders[at]);
            roles[at] = Some(if is_surely_group { Role::Group } else { usual.ok_or(Unclear(first))? });
        }
        Ok(())
    }

    /// `None` if the two readings are evenly matched.
    fn role_of_crowded(&self, crowded: &[&Outline<'_, '_>], company: &Company) -> Option<Role> {
        // The same names in each, as in a table: its rows or its columns may be the students.
        let inner: HashSet<String> = crowded.iter().flat_map(|folder| folder.members()).map(Outline::key).collect();
        let is_table = 2 * recurring_names(crowded.iter().copied()).len() > inner.len();
        let is_by_exercise = crowded.len() > 1 && answer_different_exercises(crowded);
        if is_table && !is_by_exercise {
            let outer = crowded.len() + self.plain;
            return (overwhelms(outer, inner.len()) || self.plain > crowded.len()).then_some(Role::Student);
        }
        // Sections are few, and nearly all are full. Students are many, and only some keep a few copies.
        let side_by_side = company.undecided + self.plain;
        let largest = crowded.iter().map(|folder| folder.crowd()).max().unwrap_or(0);
        if company.groups == 0 && !is_by_exercise && side_by_side >= 5 && side_by_side > largest {
            if 2 * crowded.len() <= side_by_side {
                return Some(Role::Student);
            }
            if side_by_side >= 2 * largest {
                return None;
            }
        }
        match (crowded.len() + company.groups).cmp(&self.plain) {
            std::cmp::Ordering::Greater => Some(Role::Group),
            std::cmp::Ordering::Less => Some(Role::Student),
            std::cmp::Ordering::Equal => None,
        }
    }

    /// A folder with one student in it, or several who answer different exercises, shows it only by its company.
    fn by_company(&self, folder: &Outline<'_, '_>, company: &Company) -> Role {
        if company.has_a_group_like(folder) {
            return Role::Group;
        }
        // Beside the class there may be a folder or two of the instructor's own.
        let is_only_one =
            company.folders == 1 || (folder.has_answers() && company.answering == 1 && company.folders <= 3);
        let is_alone = is_only_one && self.plain == 0;
        let is_among_groups = company.groups > 0 && company.groups >= self.plain;
        match folder.download {
            Download::No => {}
            Download::OfOne if self.plain == 0 => return Role::Group,
            _ => return if is_alone || is_among_groups { Role::Group } else { Role::Student },
        }
        if folder.has_own_answers() {
            return Role::Student;
        }
        if is_in_pieces(folder) {
            let is_among_students = self.plain > company.groups + company.undecided;
            // A part of one's work is mostly one exercise.
            let has_large_parts = folder.members().iter().filter(|member| member.answered().count() > 1).count() > 1;
            return if is_among_students && !has_large_parts { Role::Student } else { Role::PiecedTogether };
        }
        // It has one student's answers, so only their name is in question, and an archive is mostly a student's.
        let is_for_students =
            |member: &&Outline<'_, '_>| member.node.is_archive() || names::is_of_class(member.node.title());
        if folder.node.is_archive() && folder.has_answers() && !folder.members().iter().any(is_for_students) {
            return Role::Student;
        }
        if is_alone || is_among_groups { Role::Group } else { Role::Student }
    }
}

/// What a folder's own content settles.
fn by_content(folder: &Outline<'_, '_>, recurring: &HashSet<String>) -> Option<Role> {
    if folder.download != Download::No || folder.has_rivals() {
        return None;
    }
    let members = folder.members();
    if members.is_empty() || folder.has_own_answers() {
        return Some(Role::Student);
    }
    // Students' names differ, while many give a part of their work the same one.
    let mut answering = members.iter().filter(|member| member.has_answers()).peekable();
    let has_parts = answering.peek().is_some() && answering.all(|member| recurring.contains(&member.key()));
    if has_parts && !names::is_of_class(folder.node.title()) && !folder.names_nobody {
        return Some(Role::Student);
    }
    None
}

/// Whether its answers lie in several folders that could be people's, however deep those begin.
fn is_in_pieces(folder: &Outline<'_, '_>) -> bool {
    let pieces: HashSet<String> =
        folder.members().into_iter().filter(|member| member.has_answers()).map(Outline::key).collect();
    pieces.len() > 1
}

/// What has been decided so far at one depth.
struct Company {
    folders: usize,
    groups: usize,
    /// Among those that hold any answer.
    undecided: usize,
    /// How many folders hold any answer.
    answering: usize,
    group_schemes: HashSet<String>,
}

impl Company {
    fn new(folders: &[&Outline<'_, '_>], roles: &[Option<Role>]) -> Self {
        let groups: Vec<usize> = (0..folders.len()).filter(|&at| roles[at] == Some(Role::Group)).collect();
        // One with a single student in it may be that student's own folder, and so shows nothing of its like.
        let sure_groups = groups.iter().map(|&at| folders[at]).filter(|folder| folder.is_crowded());
        Self {
            folders: folders.len(),
            groups: groups.len(),
            undecided: (0..folders.len()).filter(|&at| roles[at].is_none() && folders[at].has_answers()).count(),
            answering: folders.iter().filter(|folder| folder.has_answers()).count(),
            group_schemes: sure_groups.flat_map(|folder| names::schemes(folder.node.title())).collect(),
        }
    }

    fn has_a_group_like(&self, folder: &Outline<'_, '_>) -> bool {
        names::schemes(folder.node.title()).iter().any(|scheme| self.group_schemes.contains(scheme))
    }
}

/// The names that members have in more than one of the folders.
fn recurring_names<'o, 'e: 'o, 'm: 'o>(folders: impl Iterator<Item = &'o Outline<'e, 'm>>) -> HashSet<String> {
    let mut holders: HashMap<String, usize> = HashMap::new();
    for folder in folders {
        let names: HashSet<String> = folder.members().into_iter().map(Outline::key).collect();
        for name in names {
            *holders.entry(name).or_default() += 1;
        }
    }
    holders.into_iter().filter(|&(_, count)| count > 1).map(|(name, _)| name).collect()
}

fn answer_different_exercises(folders: &[&Outline<'_, '_>]) -> bool {
    let mut seen = HashSet::new();
    folders.iter().all(|folder| {
        let answered: HashSet<&str> = folder.answered().collect();
        answered.into_iter().all(|id| seen.insert(id))
    })
}
