//! TeX's punctuation, which is also other things: `$` may be a stack symbol, `&` may part cells,
//! and `\` may quote a symbol.

use super::rewrite::{Spot, rewrite_lines};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::edit::{Edit, delete, keep, replace};
use crate::syntax::text::{Text, scan, tex};

/// Takes out `$…$`, `\(…\)` and `\[…\]`, and says whether there were any.
pub fn without_delimiters(text: &Text<'_>, reader: &Reader<'_>, has_commands: bool) -> (Text<'static>, bool) {
    let all = text.as_str();
    let dollars: usize = all.lines().map(|line| dollars(line).count()).sum();
    // In real TeX a formula may run over several lines.
    let all_dollars_delimit = has_commands && dollars.is_multiple_of(2) && !all.lines().any(has_dollar_on_stack);
    let mut delimiters = Delimiters { reader, has_commands, all_dollars_delimit, last_line: None, has_math: false };
    let undelimited = rewrite_lines(text, reader, |spot| delimiters.edit(spot));
    (undelimited, delimiters.has_math)
}

struct Delimiters<'r> {
    reader: &'r Reader<'r>,
    has_commands: bool,
    all_dollars_delimit: bool,
    /// Where the line last looked at starts, and whether its dollars are delimiters. Finding out reads all of it.
    last_line: Option<(*const u8, bool)>,
    /// Whether any has been taken out.
    has_math: bool,
}

impl Delimiters<'_> {
    fn edit(&mut self, spot: Spot<'_>) -> Edit {
        match *spot.rest.as_bytes() {
            [b'$', ..] => {
                let is_delimiter = self.are_dollars_delimiters(spot.line);
                if is_delimiter { self.take_out(spot, 1) } else { None }
            }
            [b'\\', bracket @ (b'(' | b')' | b'[' | b']'), ..] if self.is_delimiter(bracket.into(), spot.line) => {
                self.take_out(spot, 2)
            }
            [b'\\', b'(' | b')' | b'[' | b']' | b'\\' | b'$', ..] => keep(2),
            _ => None,
        }
    }

    fn are_dollars_delimiters(&mut self, line: &str) -> bool {
        if self.reader.claims_char('$') {
            // Where `$` is a symbol, TeX shows itself by its commands, or by writing that symbol as `\$`.
            return line.starts_with('$') && line.ends_with('$') && (self.has_commands || line.contains("\\$"));
        }
        if let Some((start, are_delimiters)) = self.last_line
            && start == line.as_ptr()
        {
            return are_delimiters;
        }
        let are_delimiters = self.all_dollars_delimit || is_math(line, self.reader);
        self.last_line = Some((line.as_ptr(), are_delimiters));
        are_delimiters
    }

    /// Whether a bracket after a backslash opens or closes a formula, and is no quoted symbol.
    fn is_delimiter(&self, bracket: char, line: &str) -> bool {
        !self.reader.claims_char('\\') && (self.has_commands || self.reader.rules_out(bracket) || is_wrapped(line))
    }

    fn take_out(&mut self, spot: Spot<'_>, len: usize) -> Edit {
        self.has_math = true;
        // A command must not run into the letters after the delimiter, as in `$\to$a`.
        let ends_command = spot.before.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\');
        let letter_follows = spot.rest[len..].starts_with(|c: char| c.is_ascii_alphabetic());
        if ends_command && letter_follows { replace(len, " ") } else { delete(len) }
    }
}

fn dollars(line: &str) -> impl Iterator<Item = usize> {
    scan::unquoted(line).filter(|&(_, c)| c == '$').map(|(at, _)| at)
}

/// Whether the line has a `$` as a field of a PDA's move, as in `ε, $ / $`.
fn has_dollar_on_stack(line: &str) -> bool {
    let Some(at) = dollars(line).next() else { return false };
    let after = line[at + 1..].trim_start();
    let ends_field = after.is_empty() || after.starts_with(['/', ',', ';', ')', '→']) || after.starts_with("->");
    ends_field && line[..at].contains([',', ';', '/'])
}

fn is_math(line: &str, reader: &Reader<'_>) -> bool {
    let is_paired = !line.is_empty() && dollars(line).count().is_multiple_of(2);
    let looks_like_tex =
        line.contains(['\\', '^', '_']) || line.starts_with('$') || (line.ends_with('$') && line.contains(" $"));
    is_paired && !has_dollar_on_stack(line) && (reader.options.closed || looks_like_tex)
}

fn is_wrapped(line: &str) -> bool {
    let is_alone = matches!(line, "\\[" | "\\]" | "\\(" | "\\)");
    is_alone || (line.starts_with("\\[") && line.ends_with("\\]")) || (line.starts_with("\\(") && line.ends_with("\\)"))
}

/// Writes out TeX's and Markdown's escapes, spaces, subscripts and primes.
pub fn without_escapes(text: &Text<'_>, reader: &Reader<'_>) -> Text<'static> {
    rewrite_lines(text, reader, |spot| unescape(spot, reader))
}

fn unescape(spot: Spot<'_>, reader: &Reader<'_>) -> Edit {
    let c = spot.rest.chars().next()?;
    if !matches!(c, '\\' | '_' | '^' | '~' | '{') || reader.claims_char(c) {
        return None;
    }
    let after = &spot.rest[1..];
    match c {
        '\\' => backslash(spot, reader),
        '_' => subscript(after),
        '^' => raised_primes(after),
        '~' if reader.is_tex => replace(1, " "),
        // An empty group carries a raised mark, or spaces out a sign.
        '{' if reader.is_tex && after.starts_with("}^") && !spot.before.ends_with('\\') => delete(2),
        _ => None,
    }
}

/// `_{10}` as `_10`, and `_{p,q}` as `_p_q`, so that a subscript is one name. `after` follows the `_`.
fn subscript(after: &str) -> Edit {
    let (index, len) = tex::group(after)?;
    let mut name = String::from("_");
    for c in index.chars() {
        match c {
            ' ' | '{' | '}' | '\\' => {}
            ',' => name.push('_'),
            _ => name.push(c),
        }
    }
    replace(1 + len, &name)
}

/// `^'` as `'`, and `^{''}` as `''`. `after` follows the `^`.
fn raised_primes(after: &str) -> Edit {
    if after.starts_with('\'') {
        return delete(1);
    }
    let (raised, len) = tex::group(after)?;
    let are_primes = !raised.is_empty() && raised.chars().all(|c| c == '\'');
    if are_primes { replace(1 + len, raised) } else { None }
}

fn backslash(spot: Spot<'_>, reader: &Reader<'_>) -> Edit {
    let next = spot.rest[1..].chars().next().unwrap_or('\n');
    match next {
        // Markdown's line break.
        '\n' if reader.options.closed => delete(1),
        '\n' => None,
        ',' | ';' | ':' | '!' if reader.is_tex => replace(2, " "),
        _ if reader.claims_char(next) && !next.is_alphabetic() => keep(1 + next.len_utf8()),
        // Outside TeX, a backslash by itself is no space.
        ' ' if !reader.is_tex && spot.before.ends_with(' ') && !spot.rest[2..].trim_start().starts_with('|') => None,
        ',' | ';' | ':' | '!' | ' ' => replace(2, " "),
        '{' | '}' | '_' => delete(1),
        '*' | '|' | '<' | '>' | '-' | '.' if reader.options.closed => delete(1),
        _ if next.is_ascii_punctuation() => keep(2),
        _ => None,
    }
}

/// Takes out each `&` of a rule or an equation, where it only aligns. Elsewhere it parts a table's cells.
pub fn without_alignment(text: Text<'static>, reader: &Reader<'_>) -> Text<'static> {
    if reader.claims("&") || !text.as_str().contains('&') {
        return text;
    }
    let mut is_in_statement = false;
    rewrite_lines(&text, reader, |spot| match spot.rest.as_bytes() {
        [b'\\', b'&', ..] => keep(2),
        [b'&', ..] if reader.is_tex => {
            // A rule may go on in lines that start with its bar or its arrow.
            let bare = spot.line.trim_start_matches(['&', ' ']);
            let goes_on = bare.starts_with('|') || (is_in_statement && bare.starts_with("->"));
            is_in_statement = goes_on || is_aligned_statement(spot.line);
            if is_in_statement { replace(1, " ") } else { None }
        }
        // Pasted from TeX, beside the head. As a whole body it is the empty word.
        [b'&', ..] if reader.options.closed && is_aligned_statement(spot.line) => {
            let is_before_arrow = !spot.before.contains("->") && !spot.before.contains('=');
            if is_before_arrow { replace(1, " ") } else { None }
        }
        _ => None,
    })
}

/// Whether a line is a rule, or an equation that is aligned at its sign or starts with a call.
fn is_aligned_statement(line: &str) -> bool {
    if let Some((head, _)) = line.split_once("->")
        && head.contains(char::is_alphanumeric)
    {
        return true;
    }
    let Some((left, right)) = line.split_once('=') else { return false };
    let left = left.trim_end_matches([':', ' ']);
    left.ends_with(['&', ')']) || left.starts_with('&') || right.trim_start().starts_with('&')
}
