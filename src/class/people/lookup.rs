//! What a look for someone in a list can find.

use super::spelling::Closeness;

#[derive(Clone, Debug)]
pub enum Lookup {
    Found(Match),
    /// These lines fit equally well.
    Several(Vec<usize>),
    /// The clues point at different lines, these; or a name and a number of one platform do not go together.
    Conflict(Vec<usize>),
    Nobody,
}

#[derive(Clone, Debug)]
pub struct Match {
    pub rows: Vec<usize>,
    pub kind: Kind,
    pub closeness: Closeness,
    /// Why it may be someone else all the same.
    pub guess: Option<String>,
    pub confirmation: Confirmation,
    /// How many lines it had before any went to a stronger claim.
    pub claimed: usize,
}

impl Match {
    pub fn new(rows: Vec<usize>, kind: Kind, closeness: Closeness) -> Self {
        Self { claimed: rows.len(), rows, kind, closeness, guess: None, confirmation: Confirmation::Untried }
    }
}

/// Whether an id or an address bears a name out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Confirmation {
    /// There is none to try, or no person's name to try it on.
    Untried,
    Confirmed,
    /// The student has some, and the list has none of them.
    Unconfirmed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Person,
    /// The lines of all its members.
    Team,
    /// A Canvas group, of which only the member who stands for it is known.
    Representative,
}
