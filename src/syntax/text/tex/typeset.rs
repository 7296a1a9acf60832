//! TeX as the plain text that it typesets.

use std::ops::Range;

use super::commands::{Command, lookup};
use super::tokens::{argument, command_name, group, option};
use crate::syntax::text::edit::replace;
use crate::syntax::text::scan::PAGE_BREAK;
use crate::syntax::text::{Edit, Text};

/// In these, `&` only aligns.
const ALIGNED: [&str; 8] = ["align", "aligned", "alignat", "flalign", "eqnarray", "gather", "split", "cases"];
/// In these, `&` may part cells. Each has so many arguments.
const TABULAR: [(&str, usize); 5] = [("tabular", 1), ("array", 1), ("longtable", 1), ("tabularx", 2), ("matrix", 0)];
/// Other environments that have an argument.
const WITH_ARGUMENT: [&str; 3] = ["alignat", "minipage", "multicols"];
/// All that is between such a start and end is a comment.
const BLOCK_COMMENTS: [(&str, &str); 2] = [("\\begin{comment}", "\\end{comment}"), ("\\iffalse", "\\fi")];
const UNITS: [&str; 6] = ["pt", "em", "ex", "mm", "cm", "in"];

/// The most bytes and groups in an argument that is typeset by itself.
const LONGEST_FLAT: usize = 200;
const MOST_FLAT_GROUPS: usize = 4;

/// Replaces the start of `rest`, up to its tail `after`.
fn replace_up_to(rest: &str, after: &str, with: &str) -> Edit {
    replace(rest.len() - after.len(), with)
}

fn keep(len: usize) -> Edit {
    Some((len, None))
}

pub fn without_comments(text: &Text<'_>, is_symbol: impl Fn(char) -> bool) -> Text<'static> {
    // An author who writes the symbol as `\%` means a comment by a bare one.
    let has_comments = !is_symbol('%') || text.as_str().contains("\\%");
    text.rewrite(|_, rest| {
        if let Some(len) = block_comment_len(rest) {
            return replace(len, "");
        }
        match rest.as_bytes() {
            [b'\\', escaped, ..] if escaped.is_ascii() => keep(2),
            [b'%', ..] if has_comments => replace(rest.find('\n').unwrap_or(rest.len()), ""),
            _ => None,
        }
    })
}

/// One that is never ended takes all the rest.
fn block_comment_len(text: &str) -> Option<usize> {
    let (_, end) = BLOCK_COMMENTS.iter().find(|(start, _)| text.starts_with(start))?;
    match text.find(end) {
        Some(at) => Some(at + end.len()),
        None => Some(text.len()),
    }
}

/// Writes out the known commands and environments. `kept` gives the length of any text that is not
/// TeX's, such as a quotation. What `$`, `&` and escapes mean is left to the caller.
pub fn typeset(text: &Text<'_>, kept: impl Fn(&str) -> Option<usize>) -> Text<'static> {
    let mut page = Page { len: text.as_str().len(), ..Page::default() };
    text.rewrite(|_, rest| match kept(rest) {
        Some(len) => keep(len),
        None => page.edit(rest),
    })
}

/// Its methods are given tails of one text. `rest` is the one that starts at the place being edited.
#[derive(Default)]
struct Page {
    /// Of the whole text.
    len: usize,
    /// What closes each group whose opening has been dropped, nearest last.
    closers: Vec<Range<usize>>,
    /// Up to here only `\\` ends a line.
    rows_end: usize,
    /// Up to here `&` only aligns.
    aligned_end: usize,
}

impl Page {
    fn start_of(&self, tail: &str) -> usize {
        self.len - tail.len()
    }

    fn edit(&mut self, rest: &str) -> Edit {
        let at = self.start_of(rest);
        // A closer that some other edit has taken with it is never reached.
        while let Some(closer) = self.closers.last()
            && closer.start < at
        {
            self.closers.pop();
        }
        if let Some(closer) = self.closers.pop_if(|closer| closer.start == at) {
            return replace(closer.len(), "");
        }
        match rest.as_bytes() {
            [b'\n', ..] if at < self.rows_end => replace(1, " "),
            [b'&', ..] if at < self.aligned_end => replace(1, " "),
            [b'\\', b'\\', ..] => replace_up_to(rest, without_gap(&rest[2..]), "\n"),
            [b'\\', b'-', b'>', ..] => replace(3, "->"),
            [b'\\', escaped, ..] if escaped.is_ascii_punctuation() => keep(2),
            [b'\\', ..] => self.command(rest),
            [b'{', b'\\', ..] => self.font_group(rest),
            _ => None,
        }
    }

    /// In `{\bf a}` the braces only bound the font.
    fn font_group(&mut self, rest: &str) -> Edit {
        let (name, _) = command_name(&rest[1..])?;
        if !matches!(lookup(name)?, Command::Declaration | Command::Invisible(_)) {
            return None;
        }
        let inside = self.open_group(rest)?;
        replace_up_to(rest, inside, "")
    }

    /// The tail after the `{` that `tail` starts with. Its `}` will be dropped when it is reached.
    fn open_group<'t>(&mut self, tail: &'t str) -> Option<&'t str> {
        let (_, len) = group(tail)?;
        let end = self.start_of(tail) + len;
        self.closers.push(end - 1..end);
        Some(&tail[1..])
    }

    /// Commands with a syntax of their own come first, and the rest go by the tables.
    fn command(&mut self, rest: &str) -> Edit {
        let (name, after) = command_name(rest)?;
        match name {
            "begin" => replace_up_to(rest, self.environment(after)?, "\n"),
            "end" => replace_up_to(rest, argument(after)?.1, "\n"),
            "verb" => {
                let fence = after.chars().next()?;
                let (content, after) = after[fence.len_utf8()..].split_once(fence)?;
                replace_up_to(rest, after, content)
            }
            "xrightarrow" => {
                let (label, after) = argument(option(after).1)?;
                replace_up_to(rest, after, &labelled_arrow(label)?)
            }
            "overset" | "stackrel" => {
                let (label, after) = argument(after)?;
                let (arrow, after) = argument(after)?;
                if flat(arrow)? != "→" {
                    return None;
                }
                replace_up_to(rest, after, &labelled_arrow(label)?)
            }
            "underbrace" | "overbrace" => replace_up_to(rest, self.open_group_with_note(after)?, ""),
            "bar" => accented(rest, after, '\u{304}'),
            "hat" => accented(rest, after, '\u{302}'),
            "tilde" => accented(rest, after, '\u{303}'),
            // A dot stands for no bracket at all.
            "left" | "right" => replace_up_to(rest, after.strip_prefix('.').unwrap_or(after), ""),
            "langle" => replace_up_to(rest, without_empty_group(after).trim_start_matches(' '), "⟨"),
            "item" => replace_up_to(rest, option(after).1, "\n"),
            _ => self.listed_command(rest, name, after),
        }
    }

    /// `after` is the tail that follows the command's `name`.
    fn listed_command(&mut self, rest: &str, name: &str, after: &str) -> Edit {
        match lookup(name)? {
            Command::Character(c) => replace_up_to(rest, without_empty_group(after), &c.to_string()),
            Command::Text(text) => replace_up_to(rest, without_empty_group(after), text),
            Command::Declaration => replace_up_to(rest, without_empty_group(after), ""),
            Command::LineBreak => replace_up_to(rest, after, "\n"),
            Command::Heading => replace_up_to(rest, skip(after, 1)?, &format!("\n{PAGE_BREAK}\n")),
            Command::Invisible(arguments) => {
                let gap = if name == "hspace" { "  " } else { "" };
                replace_up_to(rest, skip(after, arguments)?, gap)
            }
            Command::Style(before) => {
                let styled = skip(after, before)?.trim_start_matches(' ');
                let content = self.open_group(styled).unwrap_or(styled);
                replace_up_to(rest, content, "")
            }
        }
    }

    /// As [`Self::open_group`], but the note in `{…}_{note}` will be dropped together with the `}`.
    fn open_group_with_note<'t>(&mut self, tail: &'t str) -> Option<&'t str> {
        let (_, len) = group(tail)?;
        let after_group = &tail[len..];
        let mut after_note = after_group;
        if let Some(script) = after_group.strip_prefix(['_', '^'])
            && let Some((_, after)) = argument(script)
        {
            after_note = after;
        }
        self.closers.push(self.start_of(after_group) - 1..self.start_of(after_note));
        Some(&tail[1..])
    }

    /// Notes how far the environment reaches, and gives the text after its arguments.
    fn environment<'t>(&mut self, after_begin: &'t str) -> Option<&'t str> {
        let (written, after) = argument(after_begin)?;
        let name = written.trim_end_matches('*');
        let tabular = TABULAR.iter().find(|(known, _)| *known == name);
        let is_aligned = ALIGNED.contains(&name);
        let arguments = match tabular {
            Some((_, arguments)) => *arguments,
            None => usize::from(WITH_ARGUMENT.contains(&name)),
        };
        if !is_aligned && tabular.is_none() {
            return skip(after, arguments);
        }
        // With no arguments to come, a `*` or `[` is already part of the first row.
        let body = if arguments == 0 { after } else { skip(after, arguments)? };
        let start = self.start_of(body);
        // An environment within another has been seen to already, which keeps this linear.
        if start >= self.rows_end.max(self.aligned_end) {
            let len = body.find("\\end{").unwrap_or(body.len());
            self.rows_end = if body[..len].contains("\\\\") { start + len } else { 0 };
            self.aligned_end = if is_aligned { start + len } else { 0 };
        }
        Some(body)
    }
}

fn labelled_arrow(label: &str) -> Option<String> {
    Some(format!(" -{}-> ", flat(label)?))
}

/// `accent` is a combining character.
fn accented(rest: &str, after_name: &str, accent: char) -> Edit {
    let (letter, after) = argument(after_name)?;
    replace_up_to(rest, after, &format!("{}{accent}", flat(letter)?))
}

/// In `\epsilon{}` the braces only end the name.
fn without_empty_group(text: &str) -> &str {
    text.strip_prefix("{}").unwrap_or(text)
}

/// What follows a command's star, its option and so many arguments.
fn skip(text: &str, arguments: usize) -> Option<&str> {
    let mut rest = option(text.strip_prefix('*').unwrap_or(text)).1;
    for _ in 0..arguments {
        rest = argument(rest)?.1;
    }
    Some(rest)
}

/// What follows the `[2pt]` that may come after `\\`.
fn without_gap(text: &str) -> &str {
    match option(text) {
        (Some(gap), after) if UNITS.iter().any(|unit| gap.ends_with(unit)) => after,
        _ => text,
    }
}

/// [`plain`] for an argument. Only a short one with few groups is taken, which bounds how deep the two recurse.
fn flat(argument: &str) -> Option<String> {
    if argument.len() > LONGEST_FLAT || argument.matches('{').count() > MOST_FLAT_GROUPS {
        return None;
    }
    Some(plain(argument))
}

/// A label as it would look once typeset, with `,` for a line break.
pub fn plain(tex: &str) -> String {
    let typeset = typeset(&Text::whole(&tex.replace('\n', " ")), reserved_command_len);
    lines_as_list(&without_markup(typeset.as_str()))
}

/// A command for a character that TeX itself uses has to stay a command until the braces are gone.
fn reserved_command_len(text: &str) -> Option<usize> {
    let (name, after) = command_name(text)?;
    match lookup(name)? {
        Command::Character('\\' | '{' | '}' | '~') => Some(text.len() - after.len()),
        _ => None,
    }
}

/// Resolves what [`typeset`] leaves: braces, `$`, `&`, ties, escapes and reserved characters. Unknown commands stay.
fn without_markup(mut rest: &str) -> String {
    let mut plain = String::new();
    loop {
        if let Some((name, after)) = command_name(rest) {
            match lookup(name) {
                Some(Command::Character(c)) => plain.push(c),
                _ => plain.extend(["\\", name]),
            }
            rest = after;
            continue;
        }
        let mut chars = rest.chars();
        match chars.next() {
            None => return plain,
            Some('$' | '{' | '}') => {}
            Some('~' | '&') => plain.push(' '),
            Some('\\') => match chars.next() {
                Some(',' | ';' | ':') => plain.push(' '),
                Some('!' | '(' | ')' | '/') => {}
                Some(escaped) => plain.push(escaped),
                None => plain.push('\\'),
            },
            Some(c) => plain.push(c),
        }
        rest = chars.as_str();
    }
}

fn lines_as_list(text: &str) -> String {
    let mut list = String::new();
    for line in text.lines().map(str::trim) {
        if line.is_empty() {
            continue;
        }
        // A comma that stands alone, or after another, is a symbol and parts nothing.
        let ends_in_separator = list.len() > 1 && list.ends_with(',') && !list.ends_with(",,");
        if !list.is_empty() && !ends_in_separator {
            list.push(',');
        }
        list.push_str(line);
    }
    list
}
