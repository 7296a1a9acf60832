//! Gathers each student's files from the places that are theirs, and gives each student a name of their own.

use std::collections::{BTreeMap, BTreeSet};

use super::bundle::{Bundle, Handed};
use super::entry::{Content, Entry};
use super::layout::Place;
use super::names;
use super::platform::{Attempt, Part, blackboard};
use super::student::Student;
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Doubt, Limits};

/// One student's attempts, as they are being gathered.
struct Attempts {
    /// How deep in the class the student was first seen.
    depth: usize,
    bundles: BTreeMap<Attempt, Bundle>,
}

/// One student's latest attempt, and what tells them from their namesakes.
struct Gathered {
    identity: String,
    depth: usize,
    bundle: Bundle,
}

impl Gathered {
    fn student(&self) -> &Student {
        &self.bundle.student
    }

    fn name(&self) -> &str {
        &self.bundle.student.student
    }

    /// What a message calls them, so that the instructor can find their work.
    fn shown(&self) -> String {
        match self.student().platform {
            Some(platform) => format!("{}'s {}", platform.title(), code(self.name())),
            None => code(&self.identity),
        }
    }
}

pub fn bundles(places: Vec<Place<'_>>, limits: &Limits) -> Vec<Bundle> {
    let mut by_identity: BTreeMap<String, Attempts> = BTreeMap::new();
    for place in places {
        let tag = &place.tag;
        let unseen = Attempts { depth: place.node.depth(), bundles: BTreeMap::new() };
        let attempts = by_identity.entry(tag.identity.clone()).or_insert(unseen);
        let bundle = attempts.bundles.entry(tag.attempt.clone()).or_insert_with(|| empty_bundle(&place));
        add_files(bundle, &place, limits);
    }
    let mut class = Vec::with_capacity(by_identity.len());
    for (identity, Attempts { depth, bundles }) in by_identity {
        class.push(Gathered { identity, depth, bundle: latest(bundles) });
    }
    sign(&mut class);
    doubt_lookalikes(&mut class);
    make_names_unique(&mut class);
    class.into_iter().map(|gathered| gathered.bundle).collect()
}

fn empty_bundle(place: &Place<'_>) -> Bundle {
    Bundle { student: place.tag.student.clone(), is_inferred: place.is_inferred, ..Bundle::default() }
}

fn add_files(bundle: &mut Bundle, Place { node, tag, .. }: &Place<'_>, limits: &Limits) {
    bundle.student.late |= tag.student.late;
    bundle.files.reserve(node.entries.len());
    for entry in node.entries {
        if matches!(entry.content, Content::EmptyFolder) {
            continue;
        }
        let within = &entry.path[node.end..];
        let separator = if tag.original.is_empty() || within.is_empty() { "" } else { "/" };
        let name = [&tag.original, separator, within].concat();
        if tag.part == Part::Receipt {
            if let Some(typed) = read_receipt(entry, &mut bundle.student, limits) {
                bundle.files.push(Handed { name, entry: typed, upload: tag.upload, is_typed: true });
            }
            continue;
        }
        // A picture in a typed text may lie beside it, as a file of its own.
        let is_typed = tag.part == Part::Typed && name.ends_with(".html");
        let entry = entry.clone().confined_to(node.path());
        bundle.files.push(Handed { name, entry, upload: tag.upload, is_typed });
    }
}

/// Names the student as Blackboard's receipt does, and returns what they typed, if anything.
fn read_receipt(entry: &Entry, student: &mut Student, limits: &Limits) -> Option<Entry> {
    let text = entry.text(limits).ok()?;
    let receipt = blackboard::receipt(&text);
    if let Some((name, username)) = receipt.names {
        student.name = Some(name.to_owned());
        student.student = username.to_owned();
    }
    Some(Entry::in_memory(receipt.typed?.as_bytes(), entry.path.clone()))
}

/// The last attempt, whole. The files of earlier ones are listed, but not graded.
fn latest(mut attempts: BTreeMap<Attempt, Bundle>) -> Bundle {
    let count = attempts.len();
    let (last, mut bundle) = attempts.pop_last().expect("a student is found through an attempt");
    if attempts.is_empty() {
        return bundle;
    }
    let date = &last.shown;
    let note = if attempts.keys().all(|attempt| attempt.is_comparable_with(&last)) {
        let message = format!("there are {count} attempts; the latest, of {date}, is graded");
        Diagnostic::note(Code::SeveralAttempts, message)
    } else {
        let message =
            format!("there are {count} attempts, and their dates cannot be read; the one of {date} is graded");
        Diagnostic::warning(Code::SeveralAttempts, message).help("remove the attempts that should not count")
    };
    bundle.notes.push(note);
    bundle.superseded = attempts.into_values().flat_map(|earlier| earlier.files).collect();
    bundle
}

/// Keeps the names as they stand on the work, for matching with a roster.
fn sign(class: &mut [Gathered]) {
    let mut plain = Vec::new();
    for gathered in class {
        let student = &mut gathered.bundle.student;
        student.signed = Some(student.student.clone());
        if student.platform.is_none() {
            plain.push(student);
        }
    }
    let signed: Vec<&str> = plain.iter().map(|student| student.student.as_str()).collect();
    let bare: Vec<String> = names::bare_names(&signed).into_iter().map(str::to_owned).collect();
    for (student, bare) in plain.into_iter().zip(bare) {
        if bare != student.student {
            student.unshared_name = Some(bare);
        }
    }
}

/// A platform knows its users apart. But `s01`, `S01_v2` and `late/s01` may be one student, filed twice.
fn doubt_lookalikes(class: &mut [Gathered]) {
    let mut by_name: BTreeMap<String, Vec<&mut Gathered>> = BTreeMap::new();
    for gathered in class {
        let name = names::undecorated(gathered.student().bare_name().unwrap_or_default());
        by_name.entry(name.to_lowercase()).or_default().push(gathered);
    }
    for alike in by_name.into_values() {
        if alike.len() == 1 || alike.iter().all(|gathered| gathered.student().platform.is_some()) {
            continue;
        }
        let places = phrase::list(alike.iter().map(|gathered| gathered.shown()), "and");
        let message = format!("{places} are taken for different students, but may be one");
        for gathered in alike {
            gathered.bundle.student.doubts.push(Doubt::new(Code::GuessedLayout, &message));
        }
    }
}

fn make_names_unique(class: &mut [Gathered]) {
    class.sort_by(|left, right| {
        (left.name(), left.depth, &left.identity).cmp(&(right.name(), right.depth, &right.identity))
    });
    for namesakes in class.chunk_by_mut(|left, right| left.name() == right.name()) {
        if namesakes.len() > 1 {
            tell_apart(namesakes);
        }
    }
    // A name made above could be someone's real one.
    let mut taken = BTreeSet::new();
    for gathered in class {
        let name = &mut gathered.bundle.student.student;
        while taken.contains(name.as_str()) {
            name.push('+');
        }
        taken.insert(name.clone());
    }
}

/// Namesakes, the highest first, get their id or path added. One that lies higher than all the others keeps the name.
fn tell_apart(namesakes: &mut [Gathered]) {
    let name = namesakes[0].name().to_owned();
    let ids: BTreeSet<&Option<String>> = namesakes.iter().map(|namesake| &namesake.student().student_id).collect();
    let ids_differ = ids.len() == namesakes.len();
    let first_keeps_name = namesakes[0].depth < namesakes[1].depth;
    let renamed = if first_keeps_name { &mut namesakes[1..] } else { namesakes };
    for Gathered { identity, bundle, .. } in renamed {
        let student = &mut bundle.student;
        student.student = match &student.student_id {
            Some(id) if ids_differ => format!("{name} ({id})"),
            // The identity of a plain folder has its name in it already.
            _ if student.platform.is_none() => identity.clone(),
            _ => format!("{name} ({identity})"),
        };
        if student.name.is_none() {
            student.name = Some(name.clone());
        }
    }
}
