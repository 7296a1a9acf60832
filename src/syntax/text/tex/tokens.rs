//! The pieces of TeX's syntax: commands, groups and arguments.

use crate::syntax::text::scan;

/// The furthest that a closing bracket is sought, which keeps a text full of open ones linear.
const LONGEST_GROUP: usize = 4000;

/// The letters of the command that `text` starts with, and what follows them.
pub fn command_name(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = scan::take_while(text.strip_prefix('\\')?, |c| c.is_ascii_alphabetic());
    if name.is_empty() { None } else { Some((name, rest)) }
}

/// The content of the `{…}` that `text` starts with, and its length with the braces.
pub fn group(text: &str) -> Option<(&str, usize)> {
    balanced(text, '{', '}')
}

/// As [`group`], for any pair of brackets. Braces hide other brackets, and `\` hides anything.
pub fn balanced(text: &str, open: char, close: char) -> Option<(&str, usize)> {
    let inside = text.strip_prefix(open)?;
    let mut depth = 0_usize;
    let mut chars = inside.char_indices();
    while let Some((at, c)) = chars.next()
        && at < LONGEST_GROUP
    {
        match c {
            '\\' => drop(chars.next()),
            _ if c == close && depth == 0 => return Some((&inside[..at], at + 2)),
            '{' => depth += 1,
            '}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// A command's next argument, and what follows it. Without braces, TeX takes one token.
pub fn argument(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let first = text.chars().next()?;
    if first == '{' {
        let (content, len) = group(text)?;
        return Some((content, &text[len..]));
    }
    let len = match command_name(text) {
        Some((name, _)) => 1 + name.len(),
        None if first == '\\' => 1 + text[1..].chars().next()?.len_utf8(),
        None => first.len_utf8(),
    };
    Some(text.split_at(len))
}

/// The `[…]` that may follow a command, and what follows it.
pub fn option(text: &str) -> (Option<&str>, &str) {
    match balanced(text, '[', ']') {
        Some((content, len)) => (Some(content), &text[len..]),
        None => (None, text),
    }
}
