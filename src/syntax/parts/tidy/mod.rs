//! Undoes what word processors, web pages, Markdown and TeX do to plain text.
//!
//! A character that the alphabet claims is never touched, nor is anything in double quotes.
//! Only known decoration is taken out: the rest stays, for a reader to use or refuse.

mod comments;
mod look_alikes;
mod markdown;
mod math;
mod rewrite;

pub use look_alikes::plain;

use super::reader::{Parsed, Reader};
use crate::model::{Code, Diagnostic, Span};
use crate::syntax::text::characters::name;
use crate::syntax::text::{Text, tex};
use rewrite::quotation;

/// A text in ASCII has no decoration unless it has one of these, or is quoted with `>`.
const MARKUP: [&str; 9] = ["\\", "$", "`", "_", "&", "**", "</", "<br", "^'"];
/// A label with a comma and more characters than this is taken for a list or a PDA's fields.
const LONGEST_LONE_LABEL: usize = 4;

/// A grammar, regex, transition list or table, in its plainest spelling and without comments.
pub fn notation<'t>(text: &'t Text<'_>, reader: &mut Reader<'_>) -> Parsed<Text<'t>> {
    let all = text.as_str();
    let tidied = if may_be_decorated(all) { undecorated(text, reader)? } else { text.part(all) };
    Ok(comments::remove(tidied, reader))
}

/// These quick searches spare a large plain file the passes that rewrite it.
fn may_be_decorated(text: &str) -> bool {
    !text.is_ascii()
        || text.trim_start().starts_with('>')
        || MARKUP.iter().any(|mark| memchr::memmem::find(text.as_bytes(), mark.as_bytes()).is_some())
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
    let has_several_fields = label.as_str().contains(',') && label.as_str().chars().count() > LONGEST_LONE_LABEL;
    if reader.options.closed || has_several_fields { plain(&label, reader) } else { label }
}

fn undecorated(text: &Text<'_>, reader: &mut Reader<'_>) -> Parsed<Text<'static>> {
    let mut text = markdown::remove(text, reader);
    let has_commands = has_commands(text.as_str(), reader);
    if has_commands {
        warn_of_tight_comment(&text, reader);
        let uncommented = tex::without_comments(&text, |c| reader.claims_char(c));
        text = tex::expand(reader.options.limits, &uncommented)?;
    }
    let (mut text, has_math) = math::without_delimiters(&text, reader, has_commands);
    reader.is_tex |= has_commands || has_math;
    if has_commands {
        text = typeset_body(&text, reader);
    }
    let text = math::without_escapes(&text, reader);
    // Arrows have to be plain by now, since alignment is told by where they stand.
    let text = plain(&text, reader);
    Ok(math::without_alignment(text, reader))
}

/// What TeX would show, without any preamble.
fn typeset_body(text: &Text<'_>, reader: &Reader<'_>) -> Text<'static> {
    let body = match text.as_str().split_once("\\begin{document}") {
        Some((_, body)) => body,
        None => text.as_str(),
    };
    tex::typeset(&text.part(body), |rest| quotation_len(reader, rest))
}

fn quotation_len(reader: &Reader<'_>, text: &str) -> Option<usize> {
    let (_, len) = quotation(reader, text)?;
    Some(len)
}

/// In `a%b` the sign starts a comment of TeX's, but looks more like a symbol.
fn warn_of_tight_comment(text: &Text<'_>, reader: &mut Reader<'_>) {
    if reader.claims_char('%') {
        return;
    }
    let all = text.as_str();
    for (at, sign) in all.match_indices('%') {
        let touches_before = all[..at].ends_with(|c: char| !c.is_whitespace() && !"\\%".contains(c));
        if touches_before && starts_with_non_space(&all[at + 1..]) {
            let warning = Diagnostic::warning(Code::Comment, "the rest of this line is read as a comment");
            reader.guess(warning.at(text.span(sign)).help("if it is a comment, set it apart with a space"));
            return;
        }
    }
}

fn starts_with_non_space(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_whitespace())
}

/// Whether the text has a TeX command or line break outside quotes.
fn has_commands(text: &str, reader: &Reader<'_>) -> bool {
    if reader.claims_char('\\') {
        return false;
    }
    let mut rest = text;
    while let Some(at) = rest.find(['\\', '"']) {
        rest = &rest[at..];
        if tex::command_name(rest).is_some() || rest.starts_with("\\->") {
            return true;
        }
        if let Some(after) = rest.strip_prefix("\\\\") {
            // With no alphabet to go by, `a\\b` may have the symbol `\` in it.
            if reader.options.closed || !starts_with_non_space(after) {
                return true;
            }
            rest = after;
        } else {
            rest = &rest[quotation_len(reader, rest).unwrap_or(1)..];
        }
    }
    false
}
