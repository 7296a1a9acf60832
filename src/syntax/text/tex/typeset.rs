//! TeX as the plain text that it typesets.

use std::ops::Range;

use super::commands::{Command, lookup};
use super::{argument, command_name, group, option};
use crate::syntax::text::Text;
use crate::syntax::text::scan::PAGE_BREAK;

/// In these, `&` only aligns.
const ALIGNED: [&str; 8] = ["align", "aligned", "alignat", "flalign", "eqnarray", "gather", "split", "cases"];
/// In these, `&` may part cells. Each has so many arguments.
const TABULAR: [(&str, usize); 5] = [("tabular", 1), ("array", 1), ("longtable", 1), ("tabularx", 2), ("matrix", 0)];

/// How many bytes to replace, and with what; `None` keeps them.
type Edit = Option<(usize, Option<String>)>;

fn replace(len: usize, with: &str) -> Edit {
    Some((len, Some(with.to_owned())))
}

pub fn without_comments(text: &Text<'_>, is_symbol: impl Fn(char) -> bool) -> Text<'static> {
    let has_comments = !is_symbol('%') || text.as_str().contains("\\%");
    text.rewrite(|_, rest| {
        for (start, end) in [("\\begin{comment}", "\\end{comment}"), ("\\iffalse", "\\fi")] {
            if rest.starts_with(start) {
                return replace(rest.find(end).map_or(rest.len(), |at| at + end.len()), "");
            }
        }
        match rest.as_bytes() {
            [b'\\', escaped, ..] if escaped.is_ascii() => Some((2, None)),
            [b'%', ..] if has_comments => replace(rest.find('\n').unwrap_or(rest.len()), ""),
            _ => None,
        }
    })
}

/// Writes out the known commands and environments. `kept` gives the length of any text that is not
/// TeX's, such as a quotation. What `$`, `&` and escapes mean is left to the caller.
pub fn typeset(text: &Text<'_>, kept: impl Fn(&str) -> Option<usize>) -> Text<'static> {
    let mut page = Page::default();
    text.rewrite(|before, rest| match kept(rest) {
        Some(len) => Some((len, None)),
        None => page.edit(before.len(), rest),
    })
}

#[derive(Default)]
struct Page {
    /// What closes each group whose opening has been dropped, nearest last.
    closers: Vec<Range<usize>>,
    /// Up to here only `\\` ends a line.
    rows_end: usize,
    /// Up to here `&` only aligns.
    aligned_end: usize,
}

impl Page {
    fn edit(&mut self, at: usize, rest: &str) -> Edit {
        while self.closers.pop_if(|closer| closer.start < at).is_some() {}
        if let Some(closer) = self.closers.pop_if(|closer| closer.start == at) {
            return replace(closer.len(), "");
        }
        match rest.as_bytes() {
            [b'\n', ..] if at < self.rows_end => replace(1, " "),
            [b'&', ..] if at < self.aligned_end => replace(1, " "),
            [b'\\', b'\\', ..] => replace(rest.len() - without_gap(&rest[2..]).len(), "\n"),
            [b'\\', b'-', b'>', ..] => replace(3, "->"),
            [b'\\', escaped, ..] if escaped.is_ascii_punctuation() => Some((2, None)),
            [b'\\', ..] => self.command(at, rest),
            // In `{\bf a}` the braces only bound the font.
            [b'{', b'\\', ..] => {
                let (name, _) = command_name(&rest[1..])?;
                if !matches!(lookup(name)?, Command::Declaration | Command::Invisible(_)) {
                    return None;
                }
                let end = at + group(rest)?.1;
                self.closers.push(end - 1..end);
                replace(1, "")
            }
            _ => None,
        }
    }

    fn command(&mut self, at: usize, rest: &str) -> Edit {
        let (name, after) = command_name(rest)?;
        let up_to = |after: &str, with: &str| replace(rest.len() - after.len(), with);
        let ended = after.strip_prefix("{}").unwrap_or(after);
        match (name, lookup(name)) {
            ("begin", _) => up_to(self.environment(at + rest.len(), after)?, "\n"),
            ("end", _) => up_to(argument(after)?.1, "\n"),
            ("verb", _) => {
                let fence = after.chars().next()?;
                let (content, after) = after[fence.len_utf8()..].split_once(fence)?;
                up_to(after, content)
            }
            ("xrightarrow", _) => {
                let (label, after) = argument(option(after).1)?;
                up_to(after, &format!(" -{}-> ", flat(label)?))
            }
            ("overset" | "stackrel", _) => {
                let (label, after) = argument(after)?;
                let (arrow, after) = argument(after)?;
                (flat(arrow)? == "→").then_some(up_to(after, &format!(" -{}-> ", flat(label)?))?)
            }
            ("underbrace" | "overbrace", _) if after.starts_with('{') => {
                let (_, after) = argument(after)?;
                let note = after.strip_prefix(['_', '^']).and_then(argument);
                let note_end = at + rest.len() - note.map_or(after, |(_, after)| after).len();
                self.closers.push(at + rest.len() - after.len() - 1..note_end);
                replace(name.len() + 2, "")
            }
            ("bar" | "hat" | "tilde", _) => {
                let (letter, after) = argument(after)?;
                let accent = [("bar", '\u{304}'), ("hat", '\u{302}')].into_iter().find(|(known, _)| *known == name);
                up_to(after, &format!("{}{}", flat(letter)?, accent.map_or('\u{303}', |(_, accent)| accent)))
            }
            ("left" | "right", _) => up_to(after.strip_prefix('.').unwrap_or(after), ""),
            ("langle", _) => up_to(ended.trim_start_matches(' '), "⟨"),
            ("item", _) => up_to(option(after).1, "\n"),
            (_, Some(Command::Character(c))) => up_to(ended, &c.to_string()),
            (_, Some(Command::Text(text))) => up_to(ended, text),
            (_, Some(Command::Declaration)) => up_to(ended, ""),
            (_, Some(Command::LineBreak)) => up_to(after, "\n"),
            (_, Some(Command::Heading)) => up_to(skip(after, 1)?, &format!("\n{PAGE_BREAK}\n")),
            (_, Some(Command::Invisible(arguments))) => {
                up_to(skip(after, arguments)?, if name == "hspace" { "  " } else { "" })
            }
            (_, Some(Command::Style(before))) => {
                let styled = skip(after, before)?.trim_start_matches(' ');
                let Some((_, len)) = group(styled) else { return up_to(styled, "") };
                let end = at + rest.len() - styled.len() + len;
                self.closers.push(end - 1..end);
                up_to(&styled[1..], "")
            }
            (_, None) => None,
        }
    }

    /// Notes how far the environment reaches, and gives the text after its arguments. The text ends at `end`.
    fn environment<'t>(&mut self, end: usize, after_begin: &'t str) -> Option<&'t str> {
        let (written, after) = argument(after_begin)?;
        let name = written.trim_end_matches('*');
        let tabular = TABULAR.iter().find(|(known, _)| *known == name);
        let is_aligned = ALIGNED.contains(&name);
        let arguments = match tabular {
            Some((_, arguments)) => *arguments,
            None => usize::from(matches!(name, "alignat" | "minipage" | "multicols")),
        };
        if !is_aligned && tabular.is_none() {
            return skip(after, arguments);
        }
        let body = if arguments == 0 { after } else { skip(after, arguments)? };
        let start = end - body.len();
        // An environment within another has been seen to already, which keeps this linear.
        if start >= self.rows_end.max(self.aligned_end) {
            let len = body.find("\\end{").unwrap_or(body.len());
            self.rows_end = if body[..len].contains("\\\\") { start + len } else { 0 };
            self.aligned_end = if is_aligned { start + len } else { 0 };
        }
        Some(body)
    }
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
        (Some(gap), after) if ["pt", "em", "ex", "mm", "cm", "in"].iter().any(|unit| gap.ends_with(unit)) => after,
        _ => text,
    }
}

/// [`plain`] for an argument. Only a short one with few groups is taken, which bounds how deep these two call each other.
fn flat(argument: &str) -> Option<String> {
    (argument.len() <= 200 && argument.matches('{').count() <= 4).then(|| plain(argument))
}

/// A label as it would look once typeset, with `,` for a line break.
pub fn plain(tex: &str) -> String {
    let typeset = typeset(&Text::whole(&tex.replace('\n', " ")), |rest| {
        // A character that TeX itself uses has to stay a command until the braces are gone.
        let (name, _) = command_name(rest)?;
        matches!(lookup(name)?, Command::Character('\\' | '{' | '}' | '~')).then_some(1 + name.len())
    });
    let mut plain = String::new();
    let mut rest = typeset.as_str();
    while let Some(c) = rest.chars().next() {
        let mut len = c.len_utf8();
        match (c, command_name(rest), rest[len..].chars().next()) {
            ('$' | '{' | '}', ..) => {}
            ('~' | '&', ..) => plain.push(' '),
            (_, Some((name, _)), _) => {
                len += name.len();
                match lookup(name) {
                    Some(Command::Character(c)) => plain.push(c),
                    _ => plain.push_str(&rest[..len]),
                }
            }
            ('\\', _, Some(escaped)) => {
                len += escaped.len_utf8();
                match escaped {
                    ',' | ';' | ':' => plain.push(' '),
                    '!' | '(' | ')' | '/' => {}
                    _ => plain.push(escaped),
                }
            }
            _ => plain.push(c),
        }
        rest = &rest[len..];
    }
    let lines: Vec<&str> = plain.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let mut label = String::new();
    for line in lines {
        let has_comma = label.len() > 1 && label.ends_with(',') && !label.ends_with(",,");
        label.extend([if label.is_empty() || has_comma { "" } else { "," }, line]);
    }
    label
}
