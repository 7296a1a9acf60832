//! Small scanners that the text notations share: quotes, brackets and lists.

use unicode_normalization::char::is_combining_mark;

/// The most bytes in a name or symbol. It keeps every search for a closing mark short.
pub const LONGEST_NAME: usize = 200;
/// A line of this stands where a heading stood.
pub const PAGE_BREAK: &str = "\u{c}";

/// Where `part`, which must be a slice of `whole`, starts in it.
pub fn offset(whole: &str, part: &str) -> usize {
    part.as_ptr().addr() - whole.as_ptr().addr()
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a line opens or closes a block of code in Markdown.
pub fn is_fence(line: &str) -> bool {
    line.trim_start().starts_with("```") || line.trim_start().starts_with("~~~")
}

/// The first character of `text` with any accents on it.
pub fn cluster(text: &str) -> &str {
    let end = text.char_indices().skip(1).take(8).find(|&(_, c)| !is_combining_mark(c)).map(|(at, _)| at);
    &text[..end.unwrap_or_else(|| text.char_indices().nth(8).map_or(text.len(), |(at, _)| at))]
}

/// If `text` starts with a quotation: its content, and its length with the marks.
///
/// Within double quotes, `\` escapes `"` and itself. Single quotes cannot hold spaces, other
/// than one alone, so that the primes of `S' | A'` are not taken for a pair.
pub fn quoted(text: &str) -> Option<(String, usize)> {
    let mark = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let mut content = String::new();
    let mut chars = text.char_indices().skip(1).take_while(|&(at, c)| at <= LONGEST_NAME && c != '\n').peekable();
    while let Some((at, c)) = chars.next() {
        if c == mark {
            return (mark == '"' || content == " " || !content.contains(char::is_whitespace))
                .then_some((content, at + 1));
        }
        let escaped = chars.next_if(|&(_, next)| mark == '"' && c == '\\' && matches!(next, '"' | '\\'));
        content.push(escaped.map_or(c, |(_, next)| next));
    }
    None
}

/// The content of `text` if all of it is one quotation.
pub fn unquote(text: &str) -> Option<String> {
    quoted(text).filter(|(_, len)| *len == text.len()).map(|(content, _)| content)
}

/// The characters of `text` that are neither quoted nor escaped, with their positions.
///
/// A `'` right after a letter or digit is a prime, unless it closes round a lone mark: `a'|'`.
pub fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut skip_to = 0;
    text.char_indices().filter(move |&(at, c)| {
        if at >= skip_to && matches!(c, '"' | '\'' | '\\') {
            skip_to = at + hidden_len(text, at).unwrap_or(0);
        }
        at >= skip_to
    })
}

/// The length of the quotation or escape that starts at `at`.
#[cold]
fn hidden_len(text: &str, at: usize) -> Option<usize> {
    let (before, rest) = text.split_at(at);
    if let Some(escaped) = rest.strip_prefix('\\') {
        return escaped.starts_with(|c: char| c.is_ascii_punctuation()).then_some(2);
    }
    let (content, len) = quoted(rest)?;
    let may_be_prime = rest.starts_with('\'') && before.ends_with(|c: char| c.is_alphanumeric() || c == '\'');
    let is_marks = !content.is_empty() && !content.contains(char::is_alphanumeric);
    (!may_be_prime || is_marks || content.chars().all(char::is_alphanumeric)).then_some(len)
}

/// Splits at each separator that is outside quotes and, if `nested`, outside matched brackets.
pub fn split(text: &str, nested: bool, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    // A bracket that is never closed is an ordinary character, so cuts are undone on closing.
    let (mut cuts, mut open) = (Vec::new(), Vec::new());
    for (at, c) in unquoted(text) {
        match c {
            _ if is_separator(c) => cuts.push(at..at + c.len_utf8()),
            '{' | '[' | '(' if nested => open.push(cuts.len()),
            '}' | ']' | ')' => cuts.truncate(open.pop().unwrap_or(cuts.len())),
            _ => {}
        }
    }
    cuts.push(text.len()..text.len());
    let mut start = 0;
    cuts.into_iter().map(|cut| &text[std::mem::replace(&mut start, cut.end)..cut.start]).collect()
}

/// The items of a list that commas or spaces separate.
pub fn items(text: &str, nested: bool) -> Vec<&str> {
    let mut items = split(text, nested, |c| c == ',' || c.is_whitespace());
    items.retain(|item| !item.is_empty());
    items
}

/// Whether `text` is only ASCII letters and digits, and so means the same in every notation.
pub fn is_name(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// What lies between `open` and `close`, if they enclose `text`.
pub fn enclosed(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// The length of the bracket that `text` starts with, up to its partner, which may be on a later line.
///
/// Braces hide other brackets, which in a set such as `{(, )}` need not match.
pub fn bracket_len(text: &str) -> Option<usize> {
    let open = text.chars().next()?;
    let close = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')].into_iter().find(|pair| pair.0 == open)?.1;
    let (mut depth, mut braces) = (0_usize, 0_usize);
    for (at, c) in unquoted(text) {
        match c {
            _ if c == open && braces == 0 => depth += 1,
            _ if c == close && braces == 0 => depth -= 1,
            '{' => braces += 1,
            '}' => braces = braces.checked_sub(1)?,
            _ => {}
        }
        if depth == 0 {
            return Some(at + 1);
        }
    }
    None
}

/// What lies within the bracket that `text` starts with, if that is one of `opens` and closes only at the end.
pub fn wrapped<'t>(text: &'t str, opens: &[char]) -> Option<&'t str> {
    (text.starts_with(opens) && bracket_len(text)? == text.len()).then(|| text[1..text.len() - 1].trim())
}

/// `text` without a first word that is one of `words`, in any case.
pub fn without_word<'t>(text: &'t str, words: &[&str]) -> Option<&'t str> {
    let (first, rest) = text.split_once(char::is_whitespace)?;
    words.iter().any(|word| word.eq_ignore_ascii_case(first)).then(|| rest.trim_start())
}

/// A name with its subscripts on the line: `q0` for `q_0` and `q₀`.
pub fn flattened(name: &str) -> String {
    name.chars().filter(|&c| c != '_').map(|c| subscript_digit(c).unwrap_or(c)).collect()
}

/// Whether `name` is written as variables are: a capital with any index or primes, or `<name>`.
pub fn is_variable_like(name: &str) -> bool {
    let first = cluster(name);
    let index = &name[first.len()..];
    let is_index = index.starts_with('_') || index.chars().all(|c| c.is_numeric() || c == '\'');
    let is_bracketed = enclosed(name, '<', '>').is_some_and(|inside| !inside.contains(['<', '>']));
    is_bracketed || (first.starts_with(char::is_uppercase) && is_index && !name.contains([' ', ',']))
}

/// `text` split after its longest prefix of `wanted` characters.
pub fn take_while(text: &str, wanted: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !wanted(c)).unwrap_or(text.len()))
}

/// The characters that the inside of a class such as `a-cx` stands for, as inclusive ranges.
pub fn ranges(class: &str) -> Vec<(char, char)> {
    let chars: Vec<char> = class.chars().collect();
    let (mut ranges, mut rest) = (Vec::new(), &chars[..]);
    loop {
        let (range, len) = match *rest {
            ['\\', c, ..] => ((c, c), 2),
            [low, '-', high, ..] => ((low, high), 3),
            [c, ..] => ((c, c), 1),
            [] => return ranges,
        };
        ranges.push(range);
        rest = &rest[len..];
    }
}

/// The digit that a subscript such as `₁` stands for.
pub fn subscript_digit(c: char) -> Option<char> {
    char::from_digit((c as u32).wrapping_sub('₀' as u32), 10)
}
