//! Gathers each student's files from the places that are theirs, and gives each student a name of their own.

use std::collections::{BTreeMap, BTreeSet};

use super::entry::{Content, Entry};
use super::layout::Place;
use super::platform::{Attempt, Part, blackboard};
use super::{Bundle, Handed, names, text_of};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Doubt, Limits};

struct Gathered {
    identity: String,
    /// How deep in the class they were first seen.
    depth: usize,
    bundle: Bundle,
}

pub fn bundles(places: Vec<Place<'_>>, limits: &Limits) -> Vec<Bundle> {
    let mut by_identity: BTreeMap<String, (usize, BTreeMap<Attempt, Bundle>)> = BTreeMap::new();
    for place in places {
        let depth = place.node.depth();
        let (_, attempts) = by_identity.entry(place.tag.identity.clone()).or_insert((depth, BTreeMap::new()));
        let first =
            || Bundle { student: place.tag.student.clone(), is_inferred: place.is_inferred, ..Bundle::default() };
        add(attempts.entry(place.tag.attempt.clone()).or_insert_with(first), &place, limits);
    }
    let mut gathered: Vec<Gathered> = by_identity
        .into_iter()
        .map(|(identity, (depth, attempts))| Gathered { identity, depth, bundle: latest(attempts) })
        .collect();
    sign(&mut gathered);
    doubt_lookalikes(&mut gathered);
    make_names_unique(&mut gathered);
    gathered.into_iter().map(|each| each.bundle).collect()
}

fn add(bundle: &mut Bundle, Place { node, tag, .. }: &Place<'_>, limits: &Limits) {
    bundle.student.late |= tag.student.late;
    bundle.files.reserve(node.entries.len());
    for entry in node.entries.iter().filter(|entry| !matches!(entry.content, Content::EmptyFolder)) {
        let inner = &entry.path[node.end..];
        let separator = if tag.original.is_empty() || inner.is_empty() { "" } else { "/" };
        let name = [&tag.original, separator, inner].concat();
        let mut handed = Handed {
            typed: tag.part == Part::Typed && name.ends_with(".html"),
            name,
            entry: entry.clone().confined_to(node.path()),
            upload: tag.upload,
        };
        if tag.part == Part::Receipt {
            let text = text_of(entry, limits).unwrap_or_default();
            let receipt = blackboard::receipt(&text);
            if let Some((name, username)) = receipt.names {
                bundle.student.name = Some(name.to_owned());
                bundle.student.student = username.to_owned();
            }
            let Some(typed) = receipt.typed else { continue };
            handed.entry = Entry::in_memory(typed.as_bytes(), entry.path.clone());
            handed.typed = true;
        }
        bundle.files.push(handed);
    }
}

/// The last attempt, whole. The files of earlier ones are listed, but not graded.
fn latest(mut attempts: BTreeMap<Attempt, Bundle>) -> Bundle {
    let (last, mut bundle) = attempts.pop_last().expect("a student is found through an attempt");
    if attempts.is_empty() {
        return bundle;
    }
    let (count, shown) = (attempts.len() + 1, &last.shown);
    let note = if attempts.keys().all(|attempt| attempt.is_comparable_with(&last)) {
        Diagnostic::note(
            Code::SeveralAttempts,
            format!("there are {count} attempts; the latest, of {shown}, is graded"),
        )
    } else {
        let message =
            format!("there are {count} attempts, and their dates cannot be read; the one of {shown} is graded");
        Diagnostic::warning(Code::SeveralAttempts, message).help("remove the attempts that should not count")
    };
    bundle.notes.push(note);
    bundle.superseded = attempts.into_values().flat_map(|earlier| earlier.files).collect();
    bundle
}

/// Keeps the names as they stand on the work, for matching with a roster.
fn sign(gathered: &mut [Gathered]) {
    let mut plain = Vec::new();
    for Gathered { bundle: Bundle { student, .. }, .. } in gathered {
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
fn doubt_lookalikes(gathered: &mut [Gathered]) {
    let mut by_name: BTreeMap<String, Vec<&mut Gathered>> = BTreeMap::new();
    for each in gathered {
        let name = names::undecorated(each.bundle.student.bare_name().unwrap_or_default());
        by_name.entry(name.to_lowercase()).or_default().push(each);
    }
    let has_plain = |alike: &[&mut Gathered]| alike.iter().any(|each| each.bundle.student.platform.is_none());
    for alike in by_name.into_values().filter(|alike| alike.len() > 1 && has_plain(alike)) {
        let place = |each: &&mut Gathered| match each.bundle.student.platform {
            Some(platform) => format!("{}'s {}", platform.title(), code(&each.bundle.student.student)),
            None => code(&each.identity),
        };
        let places = phrase::list(alike.iter().map(place), "and");
        let message = format!("{places} are taken for different students, but may be one");
        for each in alike {
            each.bundle.student.doubts.push(Doubt::new(Code::GuessedLayout, &message));
        }
    }
}

fn make_names_unique(gathered: &mut [Gathered]) {
    fn name(each: &Gathered) -> &str {
        &each.bundle.student.student
    }
    gathered.sort_by(|left, right| {
        (name(left), left.depth, &left.identity).cmp(&(name(right), right.depth, &right.identity))
    });
    for namesakes in gathered.chunk_by_mut(|left, right| name(left) == name(right)) {
        if namesakes.len() > 1 {
            tell_apart(namesakes);
        }
    }
    // A name made above could be someone's real one.
    let mut taken = BTreeSet::new();
    for Gathered { bundle, .. } in gathered {
        while !taken.insert(bundle.student.student.clone()) {
            bundle.student.student.push('+');
        }
    }
}

/// Namesakes get their id or path added. One that lies higher than all the others keeps the name.
fn tell_apart(namesakes: &mut [Gathered]) {
    let name = namesakes[0].bundle.student.student.clone();
    let ids: BTreeSet<Option<&String>> = namesakes.iter().map(|each| each.bundle.student.student_id.as_ref()).collect();
    let ids_differ = ids.len() == namesakes.len();
    let keeps_name = usize::from(namesakes[0].depth < namesakes[1].depth);
    for Gathered { identity, bundle: Bundle { student, .. }, .. } in &mut namesakes[keeps_name..] {
        student.student = match &student.student_id {
            Some(id) if ids_differ => format!("{name} ({id})"),
            _ if student.platform.is_none() => identity.clone(),
            _ => format!("{name} ({identity})"),
        };
        student.name.get_or_insert_with(|| name.clone());
    }
}
