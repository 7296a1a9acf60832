//! Runs and repairs, in the student's own names. These types are part of the JSON format.

use schemars::JsonSchema;
use serde::Serialize;
use smallvec::SmallVec;

use crate::model::StateId;
use crate::model::phrase::clip;

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Run {
    pub word: String,
    pub accepted: bool,
    /// What the word was given to: `DFA`, `NFA`, `PDA`, `grammar`, `regex` or `description`.
    pub by: &'static str,
    /// They read as one line when joined by spaces: `q0`, `-a-> q1`, … or `S`, `⇒ aA`, ….
    pub steps: Vec<String>,
    /// Why the word is accepted or rejected.
    pub summary: String,
    /// For an automaton, what to light up on its diagram at each step.
    #[serde(skip)]
    pub frames: Vec<Frame>,
}

#[derive(Clone, Debug)]
pub struct Frame {
    /// How many symbols have been read.
    pub read: usize,
    pub states: SmallVec<[StateId; 4]>,
    /// The moves that led there.
    pub arrows: SmallVec<[(StateId, StateId); 2]>,
}

/// One edit as JSON gives it.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
pub struct NamedEdit {
    pub op: &'static str,
    #[serde(flatten)]
    pub fields: indexmap::IndexMap<&'static str, String>,
    #[serde(skip)]
    pub sentence: String,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct NamedRepair {
    pub edits: Vec<NamedEdit>,
    pub smallest: bool,
    /// Where the repaired answer is not proved right, the length up to which it was checked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub checked_up_to: Option<usize>,
    /// A unified diff of the student's text.
    pub diff: String,
}

/// Follows the file's name where a diff is of the answer written out, and not of the file itself.
pub const AS_TEXT: &str = " (as text)";

/// The first two lines of a repair's diff.
pub fn diff_header(name: &str, remark: &str) -> String {
    let name = clip(name, 400);
    format!("--- {name}{remark}\n+++ {name}{remark}\n")
}

impl NamedRepair {
    /// Makes the diff of a file that had no name what it would be had the file been called `name`.
    pub fn name_file(&mut self, name: &str) {
        for remark in ["", AS_TEXT] {
            if let Some(hunks) = self.diff.strip_prefix(&diff_header("", remark)) {
                self.diff = diff_header(name, remark) + hunks;
                return;
            }
        }
    }
}
