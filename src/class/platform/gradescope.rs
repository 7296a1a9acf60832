//! Gradescope's export, where a YAML file says whose each `submission_<id>` folder is.

use std::collections::HashMap;

use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::{Yaml, YamlLoader};

use super::tag::{Attempt, Tag};
use crate::class::student::{Platform, Student};
use crate::syntax::text::file_name::composed;

pub const METADATA: &str = "submission_metadata.yml";

/// Ruby writes its keys with a leading colon; other writers do not.
fn get<'a>(map: &'a Yaml, key: &str) -> &'a Yaml {
    match &map[format!(":{key}").as_str()] {
        Yaml::BadValue => &map[key],
        found => found,
    }
}

fn text(value: &Yaml) -> Option<String> {
    value
        .as_str()
        .map(str::to_owned)
        .or_else(|| value.as_i64().map(|number| number.to_string()))
        .filter(|text| !text.trim().is_empty())
}

/// For each folder or file of the export, one tag for each of its submitters.
pub fn submitters(metadata: &str) -> Result<HashMap<String, Vec<Tag>>, String> {
    // A stray `...` can stand between entries, and what follows it has no `---`.
    let metadata: String =
        metadata.lines().filter(|line| line.trim_end() != "...").flat_map(|line| [line, "\n"]).collect();
    expands_modestly(&metadata)?;
    let documents = YamlLoader::load_from_str(&metadata).map_err(|error| error.to_string())?;
    let mut found = HashMap::new();
    for (folder, submission) in documents.iter().filter_map(Yaml::as_hash).flatten() {
        let Some(folder) = text(folder) else { continue };
        let people = get(submission, "submitters").as_vec().map_or(&[][..], Vec::as_slice);
        let tag = |person: &Yaml| {
            let [name, email, sid] = ["name", "email", "sid"].map(|key| text(get(person, key)));
            Some(Tag {
                identity: format!("gradescope {}", email.as_ref().or(sid.as_ref()).or(name.as_ref())?),
                student: Student {
                    student: composed(name.as_ref().or(email.as_ref()).or(sid.as_ref())?),
                    team: (people.len() > 1).then(|| folder.clone()),
                    student_id: sid,
                    platform: Some(Platform::Gradescope),
                    email,
                    ..Student::default()
                },
                attempt: Attempt::stamped(&text(get(submission, "created_at")).unwrap_or_else(|| folder.clone())),
                original: text(get(submission, "original_filename"))
                    .filter(|_| folder.contains('.'))
                    .unwrap_or_default(),
                ..Tag::default()
            })
        };
        found.insert(folder.clone(), people.iter().filter_map(tag).collect());
    }
    Ok(found)
}

/// Refuses YAML that nests deeply, or whose aliases would multiply it, before a tree is built.
fn expands_modestly(yaml: &str) -> Result<(), String> {
    let mut parser = Parser::new_from_str(yaml);
    let (mut total, mut sizes, mut open) = (0_usize, HashMap::new(), Vec::new());
    loop {
        match parser.next_token().map_err(|error| error.to_string())?.0 {
            Event::StreamEnd => return Ok(()),
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => open.push((anchor, total)),
            Event::SequenceEnd | Event::MappingEnd => {
                sizes.extend(open.pop().map(|(anchor, before)| (anchor, total - before)))
            }
            Event::Scalar(text, _, anchor, _) => {
                sizes.insert(anchor, text.len());
                total += text.len();
            }
            Event::Alias(anchor) => total += sizes.get(&anchor).unwrap_or(&0),
            _ => {}
        }
        total += 1;
        if open.len() > 64 || total > 4 * yaml.len() + 1000 {
            return Err("it nests too deeply, or its aliases multiply it".to_owned());
        }
    }
}
