//! Markdown's decoration, and the HTML that it allows.

use super::rewrite::{Spot, rewrite_lines};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::edit::{Edit, delete, keep, replace};
use crate::syntax::text::{Text, html, scan};

/// Tags that change only how their content looks.
const STYLE_TAGS: [&str; 10] = ["b", "i", "u", "p", "em", "strong", "code", "pre", "tt", "center"];
/// As they may be written before HTML and TeX are undone.
const ARROWS: [&str; 6] = ["->", "→", "&rarr;", "\\to", "\\rightarrow", "::="];
/// The most bytes in an entity, with its `&` and `;`.
const LONGEST_ENTITY: usize = 12;

pub fn remove(text: &Text<'_>, reader: &Reader<'_>) -> Text<'static> {
    let all = text.as_str();
    let mut closed_tags = STYLE_TAGS.to_vec();
    closed_tags.retain(|tag| all.contains(&format!("</{tag}>")));
    let is_quoted = !reader.claims_char('>') && all.lines().all(is_quoted_or_blank);
    let mut markdown = Markdown { reader, is_quoted, closed_tags, end_of_bold: None };
    rewrite_lines(text, reader, |spot| markdown.edit(spot))
}

fn is_quoted_or_blank(line: &str) -> bool {
    matches!(line.trim().chars().next(), None | Some('>'))
}

struct Markdown<'r> {
    reader: &'r Reader<'r>,
    /// Whether every line starts with `>`. On only some, it may mark a start state.
    is_quoted: bool,
    /// The tags that the text closes somewhere. Without that, `<b>` may be a variable.
    closed_tags: Vec<&'static str>,
    /// Where the two stars are that close the latest bold text.
    end_of_bold: Option<usize>,
}

impl Markdown<'_> {
    fn edit(&mut self, spot: Spot<'_>) -> Edit {
        if self.end_of_bold == Some(spot.at) {
            self.end_of_bold = None;
            return delete(2);
        }
        let reader = self.reader;
        let c = spot.rest.chars().next()?;
        match c {
            '\\' if spot.rest[1..].starts_with(['*', '`', '&']) => keep(2),
            '>' if self.is_quoted && spot.before.trim().is_empty() && !spot.line.is_empty() => delete(1),
            '`' if !reader.claims_char(c) && is_code_span(spot.line) => delete(1),
            '*' if !reader.claims_char(c) => self.open_bold(spot),
            '_' if spot.rest.starts_with("__") && reader.rules_out(c) && is_underscore_bold(spot) => delete(2),
            '<' => tag(spot, &self.closed_tags),
            '&' if !reader.claims_char(c) => entity(spot.rest),
            _ => None,
        }
    }

    fn open_bold(&mut self, spot: Spot<'_>) -> Edit {
        // An end that lies behind was passed over, as within a quotation.
        let is_within_bold = self.end_of_bold.is_some_and(|end| end > spot.at);
        if is_within_bold {
            return None;
        }
        self.end_of_bold = Some(spot.at + bold_end(spot)?);
        delete(2)
    }
}

fn is_code_span(line: &str) -> bool {
    !line.is_empty() && line.matches('`').count().is_multiple_of(2)
}

/// Whether `__` has a word on one side of it, and a partner on its line.
fn is_underscore_bold(spot: Spot<'_>) -> bool {
    let follows_word = spot.before.ends_with(char::is_alphanumeric);
    let precedes_word = spot.rest[2..].starts_with(char::is_alphanumeric);
    follows_word != precedes_word && !spot.line.contains("___") && spot.line.matches("__").count().is_multiple_of(2)
}

/// If `**` opens bold text here, how far on the `**` that closes it is.
fn bold_end(spot: Spot<'_>) -> Option<usize> {
    let inside = spot.after().strip_prefix("**")?;
    // In a regex, `a**` is a star on a star.
    let follows_operand = spot.before.ends_with(|c: char| c.is_alphanumeric() || c == ')');
    let has_arrow = ARROWS.iter().any(|arrow| spot.line.contains(arrow));
    if inside.starts_with([' ', '*']) || (follows_operand && !has_arrow) {
        return None;
    }
    // The last two of a run close it, since in `**a***` the first is the regex's.
    let run = inside.find("**")?;
    let (stars, _) = scan::take_while(&inside[run..], |c| c == '*');
    Some(run + stars.len())
}

fn tag(spot: Spot<'_>, closed_tags: &[&str]) -> Edit {
    let line = spot.after();
    for (open, close, sign) in [("<sub>", "</sub>", '_'), ("<sup>", "</sup>", '^')] {
        if let Some(opened) = line.strip_prefix(open)
            && let Some((content, after)) = opened.split_once(close)
        {
            let as_in_tex = format!("{sign}{{{}}}", content.replace("\\*", "*"));
            return replace(line.len() - after.len(), &as_in_tex);
        }
    }
    if let Some(tag) = ["<br>", "<br/>", "<br />"].into_iter().find(|tag| line.starts_with(tag)) {
        // A table's row has to stay one line.
        return replace(tag.len(), if spot.line.starts_with('|') { " " } else { "\n" });
    }
    let (name, _) = line.get(1..)?.split_once('>')?;
    if closed_tags.contains(&name.trim_start_matches('/')) { delete(name.len() + "<>".len()) } else { None }
}

/// `&rarr;` or `&#949;`.
fn entity(rest: &str) -> Edit {
    let semicolon = rest.bytes().take(LONGEST_ENTITY).position(|byte| byte == b';')?;
    if !scan::is_name(rest[1..semicolon].trim_start_matches('#')) {
        return None;
    }
    let written = &rest[..=semicolon];
    let decoded = html::entities(written);
    if decoded == written { None } else { replace(written.len(), &decoded) }
}
