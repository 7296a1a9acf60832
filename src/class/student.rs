//! Whose a result is.

use schemars::JsonSchema;
use serde::Serialize;

use crate::model::{Doubt, keywords};

keywords! {
    /// Where a download or a gradebook comes from.
    Platform {
        Canvas = "canvas",
        Moodle = "moodle",
        Gradescope = "gradescope",
        Blackboard = "blackboard",
        Brightspace = "brightspace",
    }
}

impl Platform {
    pub fn title(self) -> &'static str {
        match self {
            Self::Canvas => "Canvas",
            Self::Moodle => "Moodle",
            Self::Gradescope => "Gradescope",
            Self::Blackboard => "Blackboard",
            Self::Brightspace => "Brightspace",
        }
    }
}

/// Who a result belongs to.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
pub struct Student {
    /// Unique within the class: the folder's name, or the name in the download.
    pub student: String,
    /// The full name, where the download or the roster gives one that differs from `student`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The platform's number for the student.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub student_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub email: Option<String>,
    /// The submission that several students share.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub team: Option<String>,
    /// Where the result is a whole team's: those on the roster who are known to share it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub members: Vec<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub late: bool,
    /// The platform whose download held the work.
    #[serde(skip)]
    pub platform: Option<Platform>,
    /// The name on the work, before anything was added to make it unique. The absent have none.
    #[serde(skip)]
    pub signed: Option<String>,
    /// That name without what the whole class put around theirs, if that leaves another.
    #[serde(skip)]
    pub unshared_name: Option<String>,
    /// Their line of the roster; for a team, each member's.
    #[serde(skip)]
    pub listed: Vec<Person>,
    /// Why their identity, or which files are theirs, is a guess.
    #[serde(skip)]
    pub doubts: Vec<Doubt>,
}

impl Student {
    /// Whoever is checking their own work.
    pub fn you() -> Self {
        Self::named("you")
    }

    pub fn named(student: &str) -> Self {
        Self { student: student.to_owned(), ..Self::default() }
    }

    /// The name on the work, without what the whole class put around theirs.
    pub fn bare_name(&self) -> Option<&str> {
        self.unshared_name.as_deref().or(self.signed.as_deref())
    }

    /// Their name if it differs from `student`; for a team, its members' names.
    pub fn full_name(&self) -> Option<String> {
        if self.members.is_empty() { self.name.clone() } else { Some(self.members.join("; ")) }
    }

    /// The number that `platform` itself gave them, in its download.
    pub fn number_on(&self, platform: Platform) -> Option<&str> {
        if self.platform != Some(platform) {
            return None;
        }
        self.student_id.as_deref()
    }

    /// Whether the roster lists them, and no work was found under their name.
    pub fn is_absent(&self) -> bool {
        self.signed.is_none() && !self.listed.is_empty()
    }
}

/// One line of a roster or a gradebook. Any of its fields may be what a folder is named after.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Person {
    pub name: Option<String>,
    pub login: Option<String>,
    pub email: Option<String>,
    /// The first is the one that results show.
    pub ids: Vec<String>,
    /// The number that a platform's own export gives them.
    pub number: Option<(Platform, String)>,
    pub team: Option<String>,
}

impl Person {
    /// The position of the name among the labels.
    pub(super) const NAME_LABEL: usize = 1;

    /// Their fields, in the order in which they are preferred as a name for results.
    pub fn labels(&self) -> [Option<&str>; 4] {
        let mailbox = self.email.as_deref().and_then(|email| email.split('@').next());
        [self.login.as_deref(), self.name.as_deref(), self.ids.first().map(String::as_str), mailbox]
    }

    /// Whether `id` is the number that a platform gave them.
    pub(super) fn has_number(&self, id: &str) -> bool {
        matches!(&self.number, Some((_, number)) if number == id)
    }

    /// Their first label.
    pub(super) fn label(&self) -> Option<&str> {
        self.labels().into_iter().flatten().next()
    }

    /// What to call them in a message.
    pub fn shown(&self) -> &str {
        self.name.as_deref().or(self.label()).unwrap_or_default()
    }
}
