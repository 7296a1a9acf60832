//! What a survey of a class finds: who has which file or folder.

use crate::class::platform::Tag;
use crate::class::student::Student;
use crate::class::tree::Node;
use crate::model::Diagnostic;

#[derive(Default)]
pub struct Found<'e> {
    pub places: Vec<Place<'e>>,
    /// What lies in no student's folder.
    pub strays: Vec<Node<'e>>,
    pub warnings: Vec<Diagnostic>,
}

/// What a folder that no platform named is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Student,
    /// The roster has its name, so whatever lies in it is that student's.
    ListedStudent,
    /// Taken for one student's because its folders answer different exercises, with nothing to bear that out.
    PiecedTogether,
    /// It has a team's name, and a member's folder in it, whose work may be that member's alone.
    TeamOrSection,
    /// It holds students: a section, say, or a wrapper around the class.
    Group,
}

/// A file or folder, and whose it is.
pub struct Place<'e> {
    pub node: Node<'e>,
    pub tag: Tag,
    /// Whether only its structure says that it is one student's.
    pub is_inferred: bool,
}

impl<'e> Place<'e> {
    /// One that no platform named. Those of one name in one folder, as `s01` and `s01.zip` are, are one student's.
    pub fn plain(node: Node<'e>, name: &str) -> Self {
        let tag = Tag { identity: format!("{}{name}", node.parent()), student: Student::named(name), ..Tag::default() };
        Self { node, tag, is_inferred: false }
    }

    pub fn is_plain(&self) -> bool {
        self.tag.student.platform.is_none()
    }
}
