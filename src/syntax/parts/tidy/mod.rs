//! Undoes what word processors, web pages, Markdown and TeX do to plain text.
//!
//! A character that the alphabet claims is never touched, nor is anything in double quotes.
//! Only known decoration is taken out: the rest stays, for a reader to use or refuse.

mod comments;
mod look_alikes;
mod markdown;
mod math;

pub use look_alikes::plain;

use super::reader::{Parsed, Reader};
use crate::model::{Code, Diagnostic, Span};
use crate::syntax::text::characters::name;
use crate::syntax::text::{Text, tex};

/// A grammar, regex, transition list or table, in its plainest spelling and without comments.
pub fn notation<'t>(text: &'t Text<'_>, reader: &mut Reader<'_>) -> Parsed<Text<'t>> {
    let all = text.as_str();
    let has = |mark: &&str| memchr::memmem::find(all.as_bytes(), mark.as_bytes()).is_some();
    let has_markup = ["\\", "$", "`", "_", "&", "**", "</", "<br", "^'"].iter().any(has);
    let is_plain = all.is_ascii() && !has_markup && !all.trim_start().starts_with('>');
    let tidied = if is_plain { text.part(all) } else { undecorated(text, reader)? };
    Ok(comments::remove(tidied, reader))
}

/// The label of a move in a drawing, which stands at `span`.
pub fn label(reader: &Reader<'_>, label: &str, span: Span) -> Text<'static> {
    let is_tex = label.len() > 2 && label.starts_with('$') && label.ends_with('$') && !reader.claims_char('$');
    let shown = if is_tex || has_commands(label, reader) { tex::plain(label) } else { label.to_owned() };
    typeset_label(reader, &shown, span)
}

/// As [`label`], for one whose TeX has been seen to.
pub fn typeset_label(reader: &Reader<'_>, label: &str, span: Span) -> Text<'static> {
    let label = Text::opaque(&name(label, |c| reader.claims_char(c)), span);
    // With no alphabet to go by, a lone look-alike is a symbol.
    if reader.options.closed || label.as_str().contains(',') && label.as_str().chars().count() > 4 {
        plain(&label, reader)
    } else {
        label
    }
}

fn undecorated(text: &Text<'_>, reader: &mut Reader<'_>) -> Parsed<Text<'static>> {
    let mut text = markdown::remove(text, reader);
    let has_commands = has_commands(text.as_str(), reader);
    if has_commands {
        warn_of_tight_comment(&text, reader);
        text = tex::expand(reader.options.limits, &tex::without_comments(&text, |c| reader.claims_char(c)))?;
    }
    let (mut text, has_math) = math::without_delimiters(&text, reader, has_commands);
    reader.is_tex |= has_commands || has_math;
    if has_commands {
        let all = text.as_str();
        let body = all.split_once("\\begin{document}").map_or(all, |(_, body)| body);
        text = tex::typeset(&text.part(body), |rest| quotation(reader, rest).map(|(_, len)| len));
    }
    let text = math::without_escapes(&text, reader);
    Ok(math::without_alignment(plain(&text, reader), reader))
}

/// In `a%b` the sign starts a comment of TeX's, but looks more like a symbol.
fn warn_of_tight_comment(text: &Text<'_>, reader: &mut Reader<'_>) {
    let all = text.as_str();
    let is_tight = |&(at, _): &(usize, &str)| {
        all[..at].ends_with(|c: char| !c.is_whitespace() && !"\\%".contains(c))
            && all[at + 1..].starts_with(|c: char| !c.is_whitespace())
    };
    if let Some((_, sign)) = all.match_indices('%').find(is_tight).filter(|_| !reader.claims_char('%')) {
        let warning = Diagnostic::warning(Code::Comment, "the rest of this line is read as a comment");
        reader.guess(warning.at(text.span(sign)).help("if it is a comment, set it apart with a space"));
    }
}

/// Whether the text has a TeX command or line break outside quotes.
fn has_commands(text: &str, reader: &Reader<'_>) -> bool {
    if reader.claims_char('\\') {
        return false;
    }
    let mut rest = text;
    while let Some(at) = rest.find(['\\', '"']) {
        rest = &rest[at..];
        // With no alphabet to go by, `a\\b` may have the symbol `\` in it.
        let breaks_line = |after: &str| reader.options.closed || !after.starts_with(|c: char| !c.is_whitespace());
        if tex::command_name(rest).is_some()
            || rest.starts_with("\\->")
            || rest.strip_prefix("\\\\").is_some_and(breaks_line)
        {
            return true;
        }
        let escape = if rest.starts_with("\\\\") { 2 } else { 1 };
        rest = &rest[quotation(reader, rest).map_or(escape, |(_, len)| len)..];
    }
    false
}

/// The quotation that `text` starts with. Single quotes count only round one character, as they may be primes.
fn quotation(reader: &Reader<'_>, text: &str) -> Option<(String, usize)> {
    if !text.starts_with(['"', '\'']) {
        return None;
    }
    reader.quotation(text).filter(|(content, _)| text.starts_with('"') || content.chars().count() == 1)
}

/// As [`Text::rewrite`], but `edit` sees the line that it is in and the rest of the text, and no quotation.
///
/// A very long line is shown as empty, since looking along it at every place would be quadratic.
fn rewrite_lines(
    text: &Text<'_>,
    reader: &Reader<'_>,
    mut edit: impl FnMut(Spot<'_>) -> Option<(usize, Option<String>)>,
) -> Text<'static> {
    let all = text.as_str();
    let mut bounds = 0..0;
    text.rewrite(|before, rest| {
        let at = before.len();
        if at >= bounds.end {
            let start = before.rfind('\n').map_or(0, |newline| newline + 1);
            bounds = start..rest.find('\n').map_or(all.len(), |newline| at + newline + 1);
        }
        if let Some((_, len)) = quotation(reader, rest) {
            return Some((len, None));
        }
        if bounds.len() > 4000 {
            return edit(Spot { at, line: "", before: "", rest });
        }
        edit(Spot { at, line: all[bounds.clone()].trim(), before: &all[bounds.start..at], rest })
    })
}

/// A place in a text that is being rewritten.
#[derive(Clone, Copy)]
struct Spot<'t> {
    at: usize,
    /// The whole line, trimmed.
    line: &'t str,
    /// The line up to here.
    before: &'t str,
    /// The text from here on.
    rest: &'t str,
}

impl<'t> Spot<'t> {
    /// The line from here on.
    fn after(self) -> &'t str {
        if self.line.is_empty() { "" } else { self.rest.lines().next().unwrap_or("") }
    }
}

fn replace(len: usize, with: &str) -> Option<(usize, Option<String>)> {
    Some((len, Some(with.to_owned())))
}
