//! Which of a student's files for one exercise is graded, and why.

use std::cmp::Reverse;

use super::bundle::Handed;
use super::matching::Fit;
use super::names;
use super::submission::Standing;
use crate::syntax;

/// Of two files for one exercise, these come first, then the other notations' extensions, then any other,
/// and documents last of all. A `.txt` comes before a `.tex` or a `.dot`, since the page saves one beside those.
const PREFERRED_TYPES: [&str; 4] = ["jff", "jflap", "toml", "txt"];
const DOCUMENT_TYPES: [&str; 16] = [
    "pdf", "png", "jpg", "jpeg", "gif", "heic", "webp", "svg", "doc", "docx", "odt", "rtf", "pages", "html", "bak",
    "log",
];

const DRAFT_WORDS: [&str; 4] = ["old", "draft", "backup", "scratch"];
const FINAL_WORDS: [&str; 2] = ["final", "latest"];

/// Where a file stands among those for one exercise. Smaller is better, and the fields count in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// It takes a read to tell, so this is set only for files that compete.
    pub is_empty: bool,
    pub is_document: bool,
    is_typed: bool,
    upload: Reverse<u64>,
    staleness: Staleness,
    pub fit: Fit,
    depth: usize,
    /// The place of its extension in the order of preference.
    extension: usize,
}

/// What a file's path says about the version that it holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Staleness {
    Final,
    /// It says nothing, or both.
    Unknown,
    Draft,
}

impl Staleness {
    fn of(path: &str) -> Self {
        let says_draft = names::words(path).any(|word| names::is_among(word, &DRAFT_WORDS));
        let says_final = names::words(path).any(|word| names::is_among(word, &FINAL_WORDS));
        match (says_draft, says_final) {
            (true, false) => Self::Draft,
            (false, true) => Self::Final,
            _ => Self::Unknown,
        }
    }
}

impl Rank {
    pub fn new(file: &Handed, fit: Fit) -> Self {
        let (_, extension) = file.name.rsplit_once('.').unwrap_or_default();
        let mut types = PREFERRED_TYPES.into_iter().chain(syntax::answer_extensions());
        let preference = types.position(|known| known.eq_ignore_ascii_case(extension));
        Self {
            is_empty: false,
            is_document: names::is_among(extension, &DOCUMENT_TYPES) || file.name.ends_with('~'),
            is_typed: file.is_typed,
            upload: Reverse(file.upload),
            staleness: Staleness::of(&file.name),
            fit,
            depth: file.name.matches('/').count(),
            extension: preference.unwrap_or(usize::MAX),
        }
    }

    pub fn standing_beside(self, taken: Self) -> Standing {
        if self.is_document {
            return Standing::Document;
        }
        // `upload` is reversed, so the greater is the earlier.
        if self.upload > taken.upload || self.staleness > taken.staleness {
            return Standing::Earlier;
        }
        Standing::Equal
    }

    /// The first field that differs is the one that decided, so the reasons are in the order of the fields.
    pub fn why_better_than(self, other: Self) -> &'static str {
        let reasons = [
            (self.is_empty != other.is_empty, "the other is empty"),
            (self.is_document != other.is_document, "the other is a document, a picture or a backup"),
            (self.is_typed != other.is_typed, "a file comes before typed text"),
            (self.upload != other.upload, "it was uploaded later"),
            (self.staleness != other.staleness, "going by their names, the other is an earlier draft"),
            (self.fit.by_name_only != other.fit.by_name_only, "it fits the exercise's `files` pattern"),
            (is_another_copy(self.fit, other.fit), "it is the later copy"),
            (self.fit != other.fit, "its name is closer to the exercise's"),
            (self.depth != other.depth, "it lies higher in the folder"),
            (self.extension != other.extension, "its file type is preferred"),
        ];
        for (differs, reason) in reasons {
            if differs {
                return reason;
            }
        }
        "its name sorts last"
    }
}

/// Whether `fit` is a copy's, and only that copy's number sets it apart from `other`.
fn is_another_copy(fit: Fit, other: Fit) -> bool {
    fit.copy.is_some() && fit.copy != other.copy && Fit { copy: other.copy, ..fit } == other
}
