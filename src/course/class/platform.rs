//! The names that Canvas, Moodle, Blackboard and Brightspace give to what they hand over.

use super::{Platform, Student};

/// When an attempt was made. The numbers order attempts; the text is for people.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Attempt {
    pub order: Vec<u64>,
    pub shown: String,
}

impl Attempt {
    /// From a stamp whose numbers run from the year down.
    pub fn stamped(stamp: &str) -> Self {
        Self {
            order: stamp.split(|c: char| !c.is_ascii_digit()).filter_map(|number| number.parse().ok()).collect(),
            shown: stamp.to_owned(),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Part {
    #[default]
    Upload,
    /// Text typed into the platform, as HTML.
    Typed,
    /// Blackboard's record of an attempt.
    Receipt,
}

/// What the name of one file or folder says.
#[derive(Clone, Debug, Default)]
pub struct Tag {
    /// The same for all of one student's files, and for no one else's.
    pub identity: String,
    pub student: Student,
    pub attempt: Attempt,
    /// The student's own name for the file; empty for a folder.
    pub original: String,
    pub upload: u64,
    pub part: Part,
}

pub fn recognise(name: &str) -> Option<Tag> {
    if !name.contains(['_', '-']) {
        return None;
    }
    moodle(name).or_else(|| blackboard(name)).or_else(|| brightspace(name)).or_else(|| canvas(name))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn student(name: &str, id: Option<&str>) -> Student {
    Student { student_id: id.map(str::to_owned), ..Student::named(name) }
}

/// `<Full Name>_<N>_assignsubmission_file`, as a folder or before `_<file>`. A default team has no number.
fn moodle(name: &str) -> Option<Tag> {
    let (owner, rest) = name.split_once("_assignsubmission_")?;
    let (plugin, original) = rest.split_once('_').unwrap_or((rest, ""));
    let numbered = owner.rsplit_once('_').filter(|(_, number)| is_number(number));
    let (owner_name, number) =
        numbered.map_or((owner.trim_end_matches('_'), None), |(name, number)| (name, Some(number)));
    let is_typed = plugin == "onlinetext";
    Some(Tag {
        identity: format!("moodle {owner}"),
        student: Student { platform: number.map(|_| Platform::Moodle), ..student(owner_name, number) },
        original: original.to_owned(),
        part: if is_typed { Part::Typed } else { Part::Upload },
        ..Tag::default()
    })
}

/// `<assignment>_<username>_attempt_<stamp>_<original>`, and `….txt` for the receipt.
fn blackboard(name: &str) -> Option<Tag> {
    const STAMP: &[u8] = b"0000-00-00-00-00-00";
    let is_stamp = |text: &[u8]| {
        text.iter().zip(STAMP).all(|(&byte, &shape)| if shape == b'0' { byte.is_ascii_digit() } else { byte == shape })
    };
    let at = name.as_bytes().windows(STAMP.len() + 1).position(|window| window[0] == b'_' && is_stamp(&window[1..]))?;
    // The word before the stamp is `attempt`, or a translation of it.
    let (owner, word) = name[..at].rsplit_once('_').filter(|(_, word)| word.chars().all(char::is_alphabetic))?;
    let username = owner.rsplit_once('_').map(|(_, username)| username).or((word == "attempt").then_some(owner))?;
    let (stamp, rest) = name[at + 1..].split_at(STAMP.len());
    Some(Tag {
        identity: format!("blackboard {owner}"),
        student: student(username, None),
        attempt: Attempt::stamped(stamp),
        original: rest.strip_prefix('_').unwrap_or("").to_owned(),
        part: if rest == ".txt" { Part::Receipt } else { Part::Upload },
        upload: 0,
    })
}

/// `<n>-<m> - <First Last> - <Mar 29, 2018 1205 PM>`, as a folder or before ` - <original>`.
fn brightspace(name: &str) -> Option<Tag> {
    let parts: Vec<&str> = name.split(" - ").collect();
    let (user, _) = parts[0].split_once('-').filter(|(user, assignment)| is_number(user) && is_number(assignment))?;
    let has_year = |part: &&str| {
        part.split(|c: char| !c.is_ascii_digit()).any(|number| number.len() == 4 && number.starts_with("20"))
    };
    let at = 2 + parts.get(2..)?.iter().position(has_year)?;
    Some(Tag {
        identity: format!("brightspace {}", parts[0]),
        student: student(&parts[1..at].join(" - "), Some(user)),
        attempt: Attempt { order: brightspace_time(parts[at]).unwrap_or_default(), shown: parts[at].to_owned() },
        original: parts[at + 1..].join(" - "),
        ..Tag::default()
    })
}

/// Hours are not padded, and there is no colon: `926 PM` is 21:26.
fn brightspace_time(stamp: &str) -> Option<Vec<u64>> {
    const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let stamp = stamp.to_lowercase().replace([':', '_'], "");
    let words: Vec<&str> = stamp.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let month = words.iter().find_map(|word| MONTHS.iter().position(|month| word.starts_with(month)))?;
    let [day, year, time] = words.iter().filter_map(|word| word.parse::<u64>().ok()).collect::<Vec<_>>()[..] else {
        return None;
    };
    let time = match (words.contains(&"am"), words.contains(&"pm")) {
        (false, false) => time,
        (_, afternoon) => time % 1200 + if afternoon { 1200 } else { 0 },
    };
    Some(vec![year, month as u64, day, time])
}

/// `<name>_[LATE_]<user>_<attachment>_<original>`, `…_<user>_text.html`, or `[LATE_]anon_<id>_…`.
fn canvas(name: &str) -> Option<Tag> {
    let parts: Vec<&str> = name.split('_').collect();
    let is_entry = |part: &str| matches!(part, "text.html" | "link.html");
    let fits = |&at: &usize| {
        (is_number(parts[at + 1]) && at + 2 < parts.len()) || (is_entry(parts[at + 1]) && at + 2 == parts.len())
    };
    // In `team_1_4321_8765_q1.jff` the short number is part of the name.
    let ends_the_name = |at: usize| {
        parts[at].len() < 3
            && parts.get(at + 2).is_some_and(|part| is_number(part) && part.len() >= 3)
            && at + 3 < parts.len()
    };
    let is_user = |&at: &usize| (parts[at - 1] == "anon" && at <= 2) || (is_number(parts[at]) && !ends_the_name(at));
    let at = (1..parts.len() - 1).filter(is_user).find(fits)?;
    let owner: Vec<&str> = parts[..at]
        .iter()
        .copied()
        .filter(|part| !part.eq_ignore_ascii_case("LATE") || (at == 1 && *part != "LATE"))
        .collect();
    let student = if owner == ["anon"] {
        student(&format!("anon_{}", parts[at]), None)
    } else {
        student(&owner.join("_"), Some(parts[at]))
    };
    Some(Tag {
        identity: format!("canvas {}", parts[at]),
        student: Student {
            late: owner.len() < at,
            platform: student.student_id.as_ref().map(|_| Platform::Canvas),
            ..student
        },
        original: parts[at + 1 + usize::from(!is_entry(parts[at + 1]))..].join("_"),
        upload: parts[at + 1].parse().unwrap_or(0),
        part: if parts[at + 1] == "text.html" { Part::Typed } else { Part::Upload },
        attempt: Attempt::default(),
    })
}

/// What a Blackboard receipt holds besides boilerplate.
#[derive(Default)]
pub struct Receipt<'a> {
    /// The full name and the username.
    pub names: Option<(&'a str, &'a str)>,
    pub typed: Option<&'a str>,
}

pub fn receipt(text: &str) -> Receipt<'_> {
    let names =
        text.lines().next().and_then(|line| line.strip_prefix("Name:")?.trim().strip_suffix(')')?.rsplit_once(" ("));
    let field =
        text.split_once("Submission Field:").and_then(|(_, rest)| rest.split("\nComments:").next()).map(str::trim);
    Receipt {
        names,
        typed: field.filter(|field| !field.is_empty() && !field.starts_with("There is no student submission")),
    }
}
