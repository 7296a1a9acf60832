//! Answers typed into a platform's text box, which have no file name to go by.

use super::bundle::Handed;
use super::entry::{Content, Entry};
use super::matching::{Match, Matcher};
use crate::model::phrase::clip;
use crate::model::{Code, Diagnostic, Limits};
use crate::syntax::text::html::{self, Line};

/// In bytes. Anything longer is a part of an answer.
const LONGEST_HEADING: usize = 79;
/// How much of a line is quoted, to say where something is.
const LONGEST_QUOTE: usize = 40;

/// Whom the lines from one heading to the next are for.
#[derive(Clone, Copy)]
enum Owner {
    /// With its place among the exercises being graded.
    Exercise(usize),
    /// An exercise that is not being graded.
    Elsewhere,
}

struct Section {
    owner: Owner,
    /// The first is what follows the heading on its own line.
    lines: Vec<Line>,
}

/// The answers in a typed text, each named after its exercise.
///
/// A line such as `q1` or `q1:` starts one. With no such line, the text answers the only
/// exercise being graded, if there is just one. An answer with a picture in it is refused, and a
/// picture above the first answer comes back under a name that is no exercise's.
pub fn answers(file: &Handed, matcher: &Matcher<'_>, limits: &Limits) -> Vec<Handed> {
    let Ok(page) = file.entry.text(limits) else { return Vec::new() };
    let (mut preamble, mut sections) = split_at_headings(body(&page, &file.name), matcher);
    if sections.is_empty() {
        if matcher.exercises.len() != 1 {
            return Vec::new();
        }
        sections.push(Section { owner: Owner::Exercise(0), lines: std::mem::take(&mut preamble) });
    }

    let mut answers = Vec::new();
    for Section { owner, lines } in sections {
        let Owner::Exercise(at) = owner else { continue };
        let entry = Entry { path: file.entry.path.clone(), content: content(&lines) };
        answers.push(Handed { name: format!("{}.txt", matcher.exercises[at].id), entry, ..*file });
    }
    if let Some(what) = preamble.iter().find_map(|line| line.unread) {
        let path = format!("{} ({what} above the first answer)", file.entry.path);
        let entry = Entry { path, content: content(&preamble) };
        answers.push(Handed { name: String::new(), entry, ..*file });
    }
    answers
}

/// Canvas heads the page with the assignment and the student.
fn body<'a>(page: &'a str, file_name: &str) -> &'a str {
    if file_name == "text.html"
        && let Some((_, body)) = page.split_once("</h1>")
    {
        return body;
    }
    page
}

/// The lines above the first heading, and a section for each heading.
fn split_at_headings(body: &str, matcher: &Matcher<'_>) -> (Vec<Line>, Vec<Section>) {
    let mut preamble = Vec::new();
    let mut sections: Vec<Section> = Vec::new();
    for line in html::lines(body) {
        let (heading, rest) = line.text.split_once(':').unwrap_or((&line.text, ""));
        if let Some(owner) = owner(heading, matcher) {
            let first = Line { text: rest.trim().to_owned(), ..line };
            sections.push(Section { owner, lines: vec![first] });
        } else if let Some(section) = sections.last_mut() {
            section.lines.push(line);
        } else {
            preamble.push(line);
        }
    }
    (preamble, sections)
}

/// The exercise that `heading` names, if it is a heading at all.
fn owner(heading: &str, matcher: &Matcher<'_>) -> Option<Owner> {
    let heading = heading.trim_matches(|c: char| c.is_whitespace() || matches!(c, '#' | '.' | ')'));
    // Its number may be set as a subscript.
    let heading = match heading.strip_suffix('}') {
        Some(start) => start.replacen("_{", "", 1),
        None => heading.to_owned(),
    };
    if heading.len() > LONGEST_HEADING || !heading.chars().all(|c| c.is_alphanumeric() || " -_./".contains(c)) {
        return None;
    }
    match matcher.find(&heading) {
        Match::Answers(at, fit) if fit.is_plain() && fit.by_name_only => Some(Owner::Exercise(at)),
        Match::Elsewhere(_) if !heading.contains(' ') => Some(Owner::Elsewhere),
        _ => None,
    }
}

/// The text without what could not be read would be another answer, so then none is given.
fn content(lines: &[Line]) -> Content {
    if let Some(error) = refusal(lines) {
        return Content::Refused(error.into());
    }
    let lines: Vec<&str> = lines.iter().map(|line| line.text.as_str()).collect();
    Content::Memory(lines.join("\n").trim_matches('\n').as_bytes().into())
}

fn refusal(lines: &[Line]) -> Option<Diagnostic> {
    let at = lines.iter().position(|line| line.unread.is_some())?;
    let what = lines[at].unread?;
    let place = match lines[..=at].iter().rposition(|line| !line.text.trim().is_empty()) {
        Some(nearest) if nearest == at => format!("in the line {}", quoted(&lines[at])),
        Some(nearest) => format!("below the line {}", quoted(&lines[nearest])),
        None => "at its start".to_owned(),
    };
    let message = format!("this typed answer has {what} that Nerode cannot read, {place}");
    Some(Diagnostic::error(Code::Unsupported, message).help("a person should look at it on the platform, and grade it"))
}

fn quoted(line: &Line) -> String {
    format!("`{}`", clip(line.text.trim(), LONGEST_QUOTE))
}
