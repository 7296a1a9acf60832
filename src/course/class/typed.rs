//! Answers typed into a platform's text box, which have no file name to go by.

use super::{Entry, Handed, text_of};
use crate::course::matching::{Match, Matcher};
use crate::model::Limits;
use crate::syntax::html;

/// The answers in a typed text, each named after its exercise.
///
/// A line such as `q1` or `q1:` starts one. With no such line, the text answers the only
/// exercise being graded, if there is just one.
pub fn answers(file: &Handed, matcher: &Matcher<'_>, limits: &Limits) -> Vec<Handed> {
    let Ok(page) = text_of(&file.entry, limits) else { return Vec::new() };
    // Canvas heads the page with the assignment and the student.
    let body = page.split_once("</h1>").filter(|_| file.name == "text.html").map_or(page.as_str(), |(_, body)| body);
    let text = html::text(body);
    let mut sections: Vec<(usize, String)> = Vec::new();
    for line in text.lines() {
        let (heading, rest) = line.split_once(':').unwrap_or((line, ""));
        let heading = heading.trim_matches(|c: char| c.is_whitespace() || matches!(c, '#' | '.' | ')'));
        let is_a_name = heading.len() < 80 && heading.chars().all(|c| c.is_alphanumeric() || " -_./".contains(c));
        match (is_a_name.then(|| matcher.find(heading)), sections.last_mut()) {
            (Some(Match::Answers(at, fit)), _) if !fit.has_prefix && fit.copy.is_none() && fit.by_name_only => {
                sections.push((at, format!("{}\n", rest.trim())))
            }
            (Some(Match::Elsewhere(_)), _) if !heading.contains(' ') => sections.push((usize::MAX, String::new())),
            (_, Some((_, section))) => section.extend([line, "\n"]),
            _ => {}
        }
    }
    if sections.is_empty() && matcher.exercises.len() == 1 {
        sections.push((0, text));
    }
    let handed = |(at, section): (usize, String)| {
        let entry = Entry::in_memory(section.trim_matches('\n').as_bytes(), file.entry.path.clone());
        Some(Handed { name: format!("{}.txt", matcher.exercises.get(at)?.id), entry, ..*file })
    };
    sections.into_iter().filter_map(handed).collect()
}
