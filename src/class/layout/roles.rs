//! Decides, for all the folders at one depth together, which are students' and which hold students.
//!
//! Folders that answer the same exercises are students, and folders that answer different ones are
//! one student's. A folder whose content could be either goes by the roster, then by how its
//! company is named, then by what most of its company is.

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};

use super::company::Company;
use super::found::Role;
use super::listed::Lists;
use super::outline::{Download, Outline};
use crate::class::people::Register;

/// Fewer folders than this show nothing by their number.
const MANY: usize = 5;
const OVERWHELMING_RATIO: usize = 3;

/// The position of a folder that may as well hold students as be one.
pub struct Unclear(pub usize);

/// What the depths so far have shown of the class.
pub struct Judge<'a> {
    lists: Lists<'a>,
    /// How many students a platform, a list or the content of their folder has shown.
    sure_students: usize,
    /// How the folders of those are named.
    student_schemes: HashSet<String>,
}

/// Whether one count is so far above another that the odd ones out cannot matter.
fn overwhelms(many: usize, few: usize) -> bool {
    many >= MANY && many >= OVERWHELMING_RATIO * few
}

impl<'a> Judge<'a> {
    pub fn new(known: &'a [&'a Register]) -> Self {
        Self { lists: Lists { known }, sure_students: 0, student_schemes: HashSet::new() }
    }

    /// Counts students whom a platform has named.
    pub fn add_sure_students(&mut self, students: usize) {
        self.sure_students += students;
    }

    /// Each pass decides only what the passes before it left open, and goes by what they decided.
    pub fn roles(&mut self, folders: &[&Outline<'_, '_>]) -> Result<Vec<Role>, Unclear> {
        let mut roles = self.lists.roles(folders);

        let recurring = recurring_names(folders.iter().copied().filter(|folder| !folder.is_crowded()));
        for (folder, role) in folders.iter().zip(&mut roles) {
            if role.is_none() {
                *role = by_content(folder, &recurring);
            }
        }
        self.learn_from_students(folders, &roles);

        for (folder, role) in folders.iter().zip(&mut roles) {
            if role.is_none() {
                *role = self.by_name(folder);
            }
        }
        self.decide_crowded(folders, &mut roles)?;

        let company = Company::new(folders, &roles);
        let mut settled = Vec::with_capacity(folders.len());
        for (folder, role) in folders.iter().zip(roles) {
            settled.push(role.unwrap_or_else(|| self.by_company(folder, &company)));
        }
        Ok(settled)
    }

    fn learn_from_students(&mut self, folders: &[&Outline<'_, '_>], roles: &[Option<Role>]) {
        for (folder, role) in folders.iter().zip(roles) {
            if matches!(role, Some(Role::Student | Role::ListedStudent)) && folder.has_answers() {
                self.sure_students += 1;
                self.student_schemes.extend(folder.schemes());
            }
        }
    }

    fn is_named_like_a_student(&self, folder: &Outline<'_, '_>) -> bool {
        folder.schemes().iter().any(|scheme| self.student_schemes.contains(scheme))
    }

    /// What the names of a folder, of its members and of the sure students settle.
    fn by_name(&self, folder: &Outline<'_, '_>) -> Option<Role> {
        if self.is_named_like_a_student(folder) && !overwhelms(folder.crowd(), self.sure_students) {
            return Some(Role::Student);
        }
        let members = folder.members();
        let are_most_members_listed = 2 * self.lists.listed_members(folder) > members.len();
        if are_most_members_listed && !folder.has_direct_answers() {
            return Some(Role::Group);
        }
        if folder.download == Download::OfSeveral {
            return Some(Role::Group);
        }
        if folder.download != Download::No && is_named_as_group(folder) {
            return Some(Role::Group);
        }
        if members.is_empty() || (folder.has_direct_answers() && !folder.is_crowded()) {
            return None;
        }
        if is_named_as_group(folder) || members.iter().all(|member| self.is_named_like_a_student(member)) {
            return Some(Role::Group);
        }
        None
    }

    /// Folders whose subfolders answer the same exercises: sections, or students who kept several copies.
    fn decide_crowded(&self, folders: &[&Outline<'_, '_>], roles: &mut [Option<Role>]) -> Result<(), Unclear> {
        let open: Vec<usize> =
            (0..folders.len()).filter(|&at| roles[at].is_none() && folders[at].is_crowded()).collect();
        if open.is_empty() {
            return Ok(());
        }
        let crowded: Vec<&Outline<'_, '_>> = open.iter().map(|&at| folders[at]).collect();

        let company = Company::new(folders, roles);
        let usual = self.role_of_crowded(&crowded, &company);
        for at in open {
            let folder = folders[at];
            if overwhelms(folder.crowd(), self.sure_students) || company.has_a_group_like(folder) {
                roles[at] = Some(Role::Group);
            } else if usual.is_some() {
                roles[at] = usual;
            } else {
                return Err(Unclear(at));
            }
        }
        Ok(())
    }

    /// `None` if the two readings are evenly matched.
    fn role_of_crowded(&self, crowded: &[&Outline<'_, '_>], company: &Company) -> Option<Role> {
        // In a class that is filed by exercise, the same names recur in folders that are no students'.
        if crowded.len() > 1 && answer_different_exercises(crowded) {
            return self.by_majority(crowded, company);
        }

        // The same names in each, as in a table: its rows or its columns may be the students.
        let inner_names: HashSet<String> =
            crowded.iter().flat_map(|folder| folder.members()).map(Outline::key).collect();
        let is_table = 2 * recurring_names(crowded.iter().copied()).len() > inner_names.len();
        if is_table {
            let outer = crowded.len() + self.sure_students;
            let are_students = overwhelms(outer, inner_names.len()) || self.sure_students > crowded.len();
            return if are_students { Some(Role::Student) } else { None };
        }

        // Sections are few, and nearly all are full. Students are many, and only some keep a few copies.
        let side_by_side = company.undecided + self.sure_students;
        let largest_crowd = crowded.iter().map(|folder| folder.crowd()).max().unwrap_or(0);
        if company.groups == 0 && side_by_side >= MANY && side_by_side > largest_crowd {
            if 2 * crowded.len() <= side_by_side {
                return Some(Role::Student);
            }
            if side_by_side >= 2 * largest_crowd {
                return None;
            }
        }
        self.by_majority(crowded, company)
    }

    fn by_majority(&self, crowded: &[&Outline<'_, '_>], company: &Company) -> Option<Role> {
        let possible_groups = crowded.len() + company.groups;
        match possible_groups.cmp(&self.sure_students) {
            Ordering::Greater => Some(Role::Group),
            Ordering::Less => Some(Role::Student),
            Ordering::Equal => None,
        }
    }

    /// A folder with one student in it, or several who answer different exercises, shows it only by its company.
    fn by_company(&self, folder: &Outline<'_, '_>, company: &Company) -> Role {
        if company.has_a_group_like(folder) {
            return Role::Group;
        }
        if folder.download == Download::OfOne && self.sure_students == 0 {
            return Role::Group;
        }
        if folder.download != Download::No {
            return self.like_its_neighbours(folder, company);
        }
        if folder.has_direct_answers() {
            return Role::Student;
        }
        if is_in_pieces(folder) {
            return self.role_of_pieces(folder, company);
        }
        // It has one student's answers, so only their name is in question, and an archive is mostly a student's.
        if folder.node.is_archive() && folder.has_answers() && !has_member_for_students(folder) {
            return Role::Student;
        }
        self.like_its_neighbours(folder, company)
    }

    /// With no neighbours, it is a wrapper around the class.
    fn like_its_neighbours(&self, folder: &Outline<'_, '_>, company: &Company) -> Role {
        let is_alone = company.has_only(folder) && self.sure_students == 0;
        let is_among_groups = company.groups > 0 && company.groups >= self.sure_students;
        if is_alone || is_among_groups { Role::Group } else { Role::Student }
    }

    fn role_of_pieces(&self, folder: &Outline<'_, '_>, company: &Company) -> Role {
        let is_among_students = self.sure_students > company.groups + company.undecided;
        // A part of one's work is mostly one exercise.
        let large_parts = folder.members().iter().filter(|member| member.answered().count() > 1).count();
        if is_among_students && large_parts <= 1 { Role::Student } else { Role::PiecedTogether }
    }
}

/// What a folder's own content settles.
fn by_content(folder: &Outline<'_, '_>, recurring: &HashSet<String>) -> Option<Role> {
    if folder.download != Download::No || folder.has_rivals() {
        return None;
    }
    if folder.has_direct_answers() || folder.members().is_empty() {
        return Some(Role::Student);
    }
    // Students' names differ, while many give a part of their work the same one.
    let answering = folder.answering_members();
    let has_parts = !answering.is_empty() && answering.iter().all(|member| recurring.contains(&member.key()));
    if has_parts && !is_named_as_group(folder) {
        return Some(Role::Student);
    }
    None
}

fn is_named_as_group(folder: &Outline<'_, '_>) -> bool {
    folder.is_named_as_class() || folder.names_nobody
}

/// Whether what lies in it is itself an archive, or is named as a part of a class.
fn has_member_for_students(folder: &Outline<'_, '_>) -> bool {
    folder.members().iter().any(|member| member.node.is_archive() || member.is_named_as_class())
}

/// Whether its answers lie in several folders that could be people's, however deep those begin.
fn is_in_pieces(folder: &Outline<'_, '_>) -> bool {
    let pieces: HashSet<String> = folder.answering_members().into_iter().map(Outline::key).collect();
    pieces.len() > 1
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
    holders.retain(|_, count| *count > 1);
    holders.into_keys().collect()
}

fn answer_different_exercises(folders: &[&Outline<'_, '_>]) -> bool {
    let mut seen = HashSet::new();
    for folder in folders {
        if folder.answered().any(|id| seen.contains(id)) {
            return false;
        }
        seen.extend(folder.answered());
    }
    true
}
