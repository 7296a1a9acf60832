//! Gradescope's export, where a YAML file says whose each `submission_<id>` folder is.

use std::collections::HashMap;

use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::{Yaml, YamlLoader};

use super::tag::{Attempt, Tag};
use crate::class::student::{Platform, Student};
use crate::syntax::text::file_name::composed;

pub const METADATA: &str = "submission_metadata.yml";

const DEEPEST: usize = 64;
/// With its aliases written out, the list may be this many times as long, and [`SPARE_SIZE`] more.
const MOST_GROWTH: usize = 4;
const SPARE_SIZE: usize = 1000;

/// Ruby writes its keys with a leading colon; other writers do not.
fn get<'a>(map: &'a Yaml, key: &str) -> &'a Yaml {
    match &map[format!(":{key}").as_str()] {
        Yaml::BadValue => &map[key],
        found => found,
    }
}

/// `None` for what is blank, or is neither a string nor a whole number.
fn text(value: &Yaml) -> Option<String> {
    match value {
        Yaml::String(text) if !text.trim().is_empty() => Some(text.clone()),
        Yaml::Integer(number) => Some(number.to_string()),
        _ => None,
    }
}

/// For each folder or file of the export, one tag for each of its submitters.
pub fn submitters(metadata: &str) -> Result<HashMap<String, Vec<Tag>>, String> {
    let metadata = without_document_ends(metadata);
    expands_modestly(&metadata)?;
    let documents = YamlLoader::load_from_str(&metadata).map_err(|error| error.to_string())?;
    let mut found = HashMap::new();
    for (folder, submission) in documents.iter().filter_map(Yaml::as_hash).flatten() {
        let Some(folder) = text(folder) else { continue };
        let tags = tags(&folder, submission);
        found.insert(folder, tags);
    }
    Ok(found)
}

/// A stray `...` can stand between entries, and what follows it has no `---`.
fn without_document_ends(metadata: &str) -> String {
    let mut kept = String::with_capacity(metadata.len());
    for line in metadata.lines() {
        if line.trim_end() != "..." {
            kept.push_str(line);
            kept.push('\n');
        }
    }
    kept
}

fn tags(folder: &str, submission: &Yaml) -> Vec<Tag> {
    let Yaml::Array(people) = get(submission, "submitters") else { return Vec::new() };
    let stamp = text(get(submission, "created_at"));
    let attempt = Attempt::stamped(stamp.as_deref().unwrap_or(folder));
    // A submission that is a lone file has an extension, and the student's name for it is only in the list.
    let original = match text(get(submission, "original_filename")) {
        Some(original) if folder.contains('.') => original,
        _ => String::new(),
    };
    let mut tags = Vec::new();
    for person in people {
        let Some(mut tag) = submitter(person) else { continue };
        tag.attempt = attempt.clone();
        tag.original = original.clone();
        if people.len() > 1 {
            tag.student.team = Some(folder.to_owned());
        }
        tags.push(tag);
    }
    tags
}

/// `None` for one who has no name, address or id.
fn submitter(person: &Yaml) -> Option<Tag> {
    let name = text(get(person, "name"));
    let email = text(get(person, "email"));
    let id = text(get(person, "sid"));
    // Two people may share a name, so it is the last choice for an identity, though the first to show.
    let identity = format!("gradescope {}", first_of([&email, &id, &name])?);
    let student = Student {
        student: composed(first_of([&name, &email, &id])?),
        student_id: id,
        platform: Some(Platform::Gradescope),
        email,
        ..Student::default()
    };
    Some(Tag { identity, student, ..Tag::default() })
}

fn first_of(fields: [&Option<String>; 3]) -> Option<&str> {
    fields.into_iter().find_map(Option::as_deref)
}

/// Refuses YAML that nests deeply, or whose aliases would multiply it, before a tree is built.
fn expands_modestly(yaml: &str) -> Result<(), String> {
    let mut parser = Parser::new_from_str(yaml);
    // The size so far, with aliases written out: the bytes of the scalars, and one for each event.
    let mut size = 0;
    let mut size_by_anchor = HashMap::new();
    // For each collection that is open, its anchor and the size before it.
    let mut open = Vec::new();
    loop {
        let (event, _) = parser.next_token().map_err(|error| error.to_string())?;
        match event {
            Event::StreamEnd => return Ok(()),
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => open.push((anchor, size)),
            Event::SequenceEnd | Event::MappingEnd => {
                if let Some((anchor, size_before)) = open.pop() {
                    size_by_anchor.insert(anchor, size - size_before);
                }
            }
            Event::Scalar(text, _, anchor, _) => {
                size_by_anchor.insert(anchor, text.len());
                size += text.len();
            }
            Event::Alias(anchor) => size += size_by_anchor.get(&anchor).unwrap_or(&0),
            _ => {}
        }
        size += 1;
        if open.len() > DEEPEST || size > MOST_GROWTH * yaml.len() + SPARE_SIZE {
            return Err("it nests too deeply, or its aliases multiply it".to_owned());
        }
    }
}
