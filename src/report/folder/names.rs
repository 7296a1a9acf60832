//! People's names as the names of files.

use std::collections::HashSet;

use crate::model::fresh_name;

/// In bytes.
const LONGEST_NAME: usize = 120;

/// A file name for each of some people's names: safe on every system, and distinct in any case.
pub fn file_names<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut taken = HashSet::new();
    names.map(|name| claim(&safe(name), &mut taken)).collect()
}

/// The first of `name`, `name-2`, `name-3`, … that is free. It is added to `taken`, which is in lower case.
pub fn claim(name: &str, taken: &mut HashSet<String>) -> String {
    let numbered = (2..).map(|number| format!("{name}-{number}"));
    let candidates = std::iter::once(name.to_owned()).chain(numbered);
    let chosen = fresh_name(candidates, |candidate| taken.contains(&candidate.to_lowercase()));
    taken.insert(chosen.to_lowercase());
    chosen
}

fn safe(name: &str) -> String {
    let plain: String = name.chars().map(safe_character).collect();
    let short = &plain[..plain.floor_char_boundary(LONGEST_NAME)];
    // A dot at the start would hide the file, and Windows drops dots and spaces at the end.
    let safe = short.trim_matches([' ', '.']);
    // A command would take a name that starts with a hyphen for a flag.
    if safe.is_empty() || safe.starts_with('-') || is_device(safe) { format!("_{safe}") } else { safe.to_owned() }
}

fn safe_character(c: char) -> char {
    if c.is_alphanumeric() || " -_.,()".contains(c) { c } else { '_' }
}

/// Whether Windows keeps the name for a device, as it does with any extension.
fn is_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or("").to_uppercase();
    let is_port =
        stem.len() == 4 && (stem.starts_with("COM") || stem.starts_with("LPT")) && stem.ends_with(char::is_numeric);
    is_port || ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str())
}
