//! Finds the students from the top of the class downward, one depth at a time.
//!
//! Once a folder is a student's, nothing in it can name another student, so no one can hand in
//! work under someone else's name.

use std::collections::{HashMap, HashSet};

use super::found::{Found, Place, Role};
use super::outline::Outline;
use super::roles::{Judge, Unclear};
use crate::class::entry::Entry;
use crate::class::matching::Matcher;
use crate::class::names;
use crate::class::people::Register;
use crate::class::platform::{self, Tag, gradescope};
use crate::class::student::Platform;
use crate::class::tree::Node;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Doubt, Limit, Limits};
use crate::syntax::text::decode;

pub struct Survey<'a, 'm> {
    pub matcher: &'a Matcher<'m>,
    pub known: &'a [&'a Register],
    pub limits: &'a Limits,
}

/// A file or folder in a group.
struct Child<'o, 'e, 'm> {
    node: Node<'e>,
    /// A file has none, and nor has a folder that lies too deep.
    outline: Option<&'o Outline<'e, 'm>>,
}

impl<'m> Survey<'_, 'm> {
    pub fn run<'e>(&self, root: Node<'e>) -> Result<Found<'e>, Diagnostic> {
        let outline = Outline::of_class(root, self.matcher);
        let mut found = Found::default();
        let mut judge = Judge::new(self.known);
        let mut groups = vec![&outline];
        while !groups.is_empty() {
            let before = found.places.len();
            let folders = self.take_downloads(&groups, &mut found);
            let named: HashSet<&str> = found.places[before..].iter().map(|place| place.tag.identity.as_str()).collect();
            judge.add_sure_students(named.len());

            let roles = judge.roles(&folders).map_err(|Unclear(at)| unclear(folders[at]))?;
            groups.clear();
            for (folder, role) in folders.into_iter().zip(roles) {
                if role == Role::Group {
                    groups.push(folder);
                } else {
                    found.places.push(student(folder, role));
                }
            }
        }
        Ok(found)
    }

    /// Places whatever a platform named in `groups`, and the stray files. Returns the other folders.
    fn take_downloads<'o, 'e>(
        &self,
        groups: &[&'o Outline<'e, 'm>],
        found: &mut Found<'e>,
    ) -> Vec<&'o Outline<'e, 'm>> {
        let mut children = Vec::new();
        for group in groups {
            children.extend(self.take_export(group, found));
        }
        let nodes: Vec<Node<'e>> = children.iter().map(|child| child.node).collect();
        let tags = platform::identify(&nodes, self.matcher, self.known);
        let is_download = tags.iter().any(Option::is_some);
        // If all are one Canvas student's, the names may be a class's own: `hw_1_20231234_q1.txt`.
        let owners: HashSet<&str> = tags.iter().flatten().map(Tag::owner).collect();
        let has_one_owner = owners.len() == 1;

        let mut folders = Vec::new();
        for (Child { node, outline }, tag) in children.into_iter().zip(tags) {
            let is_platforms_index = is_download && node.name == "index.html";
            if let Some(tag) = tag {
                let is_inferred = has_one_owner && tag.student.platform == Some(Platform::Canvas);
                found.places.push(Place { node, tag, is_inferred });
            } else if let Some(outline) = outline {
                folders.push(outline);
            } else if !is_platforms_index {
                found.strays.push(node);
            }
        }
        folders
    }

    /// Places what Gradescope's list in `group` names, if there is one. Returns the other children.
    fn take_export<'o, 'e>(&self, group: &'o Outline<'e, 'm>, found: &mut Found<'e>) -> Vec<Child<'o, 'e, 'm>> {
        let mut submitters = match group.node.children().find(|child| child.name == gradescope::METADATA) {
            Some(list) => self.submitters(&list.entries[0], &mut found.warnings),
            None => HashMap::new(),
        };
        let mut subfolders = group.subfolders.iter();
        let mut others = Vec::new();
        for node in group.node.children() {
            let outline = if node.is_folder { subfolders.next() } else { None };
            let tags = submitters.remove(node.name).unwrap_or_default();
            if tags.is_empty() && node.name != gradescope::METADATA {
                others.push(Child { node, outline });
            }
            for tag in tags {
                found.places.push(Place { node, tag, is_inferred: false });
            }
        }
        others
    }

    fn submitters(&self, list: &Entry, warnings: &mut Vec<Diagnostic>) -> HashMap<String, Vec<Tag>> {
        match self.read_submitters(list) {
            Ok(submitters) => submitters,
            Err(cause) => {
                let message = format!(
                    "Gradescope's list of submitters cannot be read, so students are named after their folders: {cause}"
                );
                warnings.push(Diagnostic::warning(Code::Unreadable, message).in_file(&list.path));
                HashMap::new()
            }
        }
    }

    fn read_submitters(&self, list: &Entry) -> Result<HashMap<String, Vec<Tag>>, String> {
        // It holds every test result of every student, so it is measured as an archive.
        let bytes = list.bytes(Limit::ArchiveBytes, self.limits).map_err(|error| error.message)?;
        let decoded = decode::decode(bytes, &list.path).map_err(|error| error.message)?;
        gradescope::submitters(&decoded.source.text)
    }
}

fn student<'e>(folder: &Outline<'e, '_>, role: Role) -> Place<'e> {
    let mut place = Place::plain(folder.node, folder.node.title());
    place.is_inferred = role != Role::ListedStudent;
    if let Some(guess) = guess(folder, role) {
        place.tag.student.doubts.push(Doubt::new(Code::GuessedLayout, guess));
    }
    place
}

/// Why a folder that is taken for a student's may be something else.
fn guess(folder: &Outline<'_, '_>, role: Role) -> Option<String> {
    let name = folder.node.title();
    // In `ann/ann`, the inner folder names nobody only because it repeats the outer.
    let repeats_parent = folder.node.parent_name() == name;
    match role {
        Role::PiecedTogether => Some(format!(
            "{} are taken for parts of one student's work, {}, but may be several students'",
            members(folder),
            code(name)
        )),
        Role::TeamOrSection => Some(format!(
            "the work in {} is taken for all of the team {}, but may be no team's",
            members(folder),
            code(name)
        )),
        Role::Student if folder.names_nobody && !repeats_parent => {
            Some(format!("{} is taken for a student, but is named like a part of someone's work", code(name)))
        }
        Role::Student | Role::ListedStudent | Role::Group => None,
    }
}

fn members(folder: &Outline<'_, '_>) -> String {
    names::a_few(folder.answering_members().iter().map(|member| member.node.title()))
}

fn unclear(folder: &Outline<'_, '_>) -> Diagnostic {
    let path = folder.node.path().trim_end_matches('/');
    let message = format!(
        "cannot tell whether {} is one student or holds several: in it, {} answer the same exercises",
        code(path),
        members(folder)
    );
    let above = "*/".repeat(folder.node.depth());
    let help = format!(
        "nothing was graded; pass `--students '{above}{{student}}'` if it is one student, or \
         `--students '{above}*/{{student}}'` if it holds several, with a `--students` for each depth that has any; \
         a `--roster` may settle it too"
    );
    Diagnostic::error(Code::UnclearLayout, message).help(help)
}
