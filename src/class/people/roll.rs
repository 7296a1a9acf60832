//! What calling the roster has shown, and what follows from it for those who are absent.

use std::collections::HashSet;

use super::likeness::Name;
use crate::class::student::Person;
use crate::model::{Code, Diagnostic, Doubt, phrase};

/// What matching the class has shown about the lines that no one took.
#[derive(Default)]
pub struct Roll {
    pub present: HashSet<usize>,
    /// Lines that may be someone's who handed in work.
    pub in_question: HashSet<usize>,
    /// The names on work that fits no line at all.
    pub unlisted: Vec<Name>,
    /// Teams whose other members are not known.
    pub groups: Vec<String>,
    /// How many handed in work.
    pub handed_in: usize,
    /// How many of those have no line.
    pub unplaced: usize,
    /// How often each of a person's labels is what their folder is called.
    pub votes: [usize; 4],
}

impl Roll {
    fn is_mostly_unplaced(&self) -> bool {
        2 * self.unplaced > self.handed_in
    }

    /// The absent are named by the same field as the rest of the class. Of equals, the first is taken.
    pub fn usual_label<'p>(&self, person: &'p Person) -> &'p str {
        let mut usual = None;
        let mut most_votes = 0;
        for (label, votes) in person.labels().into_iter().zip(self.votes) {
            if label.is_some() && (usual.is_none() || votes > most_votes) {
                usual = label;
                most_votes = votes;
            }
        }
        usual.unwrap_or_default()
    }

    /// Whether some work that fits no line has a name like `label`.
    pub fn has_unlisted_like(&self, label: &str) -> bool {
        let name = Name::new(label);
        self.unlisted.iter().any(|unlisted| unlisted.is_like(&name))
    }

    /// Why someone with no work under their name may have handed some in.
    pub fn may_have_work(&self, row: usize) -> Option<Doubt> {
        let cause = if self.in_question.contains(&row) {
            "some work has a name like it"
        } else if !self.groups.is_empty() {
            "some work is a group's, and its members are not known"
        } else if self.is_mostly_unplaced() {
            "most of the work was matched to no one"
        } else {
            return None;
        };
        Some(Doubt::new(Code::MaybePresent, format!("nothing was found under this name, but {cause}")))
    }

    pub fn why_no_zeros(&self) -> Option<Diagnostic> {
        if !self.groups.is_empty() {
            let groups = phrase::list(&self.groups, "and");
            let message = format!(
                "the name in the download is not the student's with that id for {groups}, which marks a group; \
                 Canvas does not say who else is in it, so no one gets a zero for being absent"
            );
            let help = "Canvas gives the grade to the whole group; a roster with a `Group` column shows who is absent";
            return Some(Diagnostic::warning(Code::GuessedStudent, message).help(help));
        }
        if self.is_mostly_unplaced() {
            let message = "most who handed in work fit no line of the roster, so no one gets a zero for being absent";
            let help = "if the folders are teams', give the roster a `Team` column; \
                        if they have more than a name, see `--students`";
            return Some(Diagnostic::warning(Code::NotOnRoster, message).help(help));
        }
        None
    }
}
