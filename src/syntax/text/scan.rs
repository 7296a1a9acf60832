//! Small scanners that the text notations share: quotes, brackets and lists.

use unicode_normalization::char::is_combining_mark;

/// The most bytes in a name or symbol. It keeps every search for a closing mark short.
pub const LONGEST_NAME: usize = 200;
/// A line of this stands where a heading stood.
pub const PAGE_BREAK: &str = "\u{c}";
/// The most characters that are taken for one letter and its accents.
const LONGEST_CLUSTER: usize = 8;

/// What matched brackets do to the separators between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Brackets {
    /// They hide them, so `{a, b}` is one piece.
    Group,
    /// Nothing: they are characters like any other.
    Plain,
}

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
    for (count, (at, c)) in text.char_indices().enumerate().skip(1) {
        if count == LONGEST_CLUSTER || !is_combining_mark(c) {
            return &text[..at];
        }
    }
    text
}

/// If `text` starts with a quotation: its content, and its length with the marks.
///
/// Within double quotes, `\` escapes `"` and itself. Single quotes cannot hold spaces, other
/// than one alone, so that the primes of `S' | A'` are not taken for a pair.
pub fn quoted(text: &str) -> Option<(String, usize)> {
    let mut chars = text.char_indices().peekable();
    let (_, mark @ ('"' | '\'')) = chars.next()? else { return None };
    let mut content = String::new();
    let mut is_escaped = false;
    while let Some((at, c)) = chars.next() {
        if at > LONGEST_NAME || c == '\n' {
            return None;
        }
        if is_escaped {
            content.push(c);
            is_escaped = false;
        } else if c == mark {
            let may_be_primes = mark == '\'' && content != " " && content.contains(char::is_whitespace);
            return if may_be_primes { None } else { Some((content, at + 1)) };
        } else if mark == '"' && c == '\\' && matches!(chars.peek(), Some((_, '"' | '\\'))) {
            is_escaped = true;
        } else {
            content.push(c);
        }
    }
    None
}

/// The content of `text` if all of it is one quotation.
pub fn unquote(text: &str) -> Option<String> {
    let (content, len) = quoted(text)?;
    if len == text.len() { Some(content) } else { None }
}

/// The characters of `text` that are neither quoted nor escaped, with their positions.
///
/// A `'` right after a letter or digit is a prime, unless it closes round a lone mark: `a'|'`.
pub fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut skip_to = 0;
    text.char_indices().filter(move |&(at, c)| {
        if at >= skip_to && matches!(c, '"' | '\'' | '\\') {
            skip_to = at + hidden_len(text, at);
        }
        at >= skip_to
    })
}

/// The length of the quotation or escape that starts at `at`, which is 0 if none does.
#[cold]
fn hidden_len(text: &str, at: usize) -> usize {
    let (before, rest) = text.split_at(at);
    if let [b'\\', escaped, ..] = rest.as_bytes()
        && escaped.is_ascii_punctuation()
    {
        return 2;
    }
    let Some((content, len)) = quoted(rest) else { return 0 };
    let may_be_prime = rest.starts_with('\'') && before.ends_with(|c: char| c.is_alphanumeric() || c == '\'');
    // As in `A'|B'`, what lies between two primes has both marks and letters.
    let is_mixed = content.contains(char::is_alphanumeric) && !content.chars().all(char::is_alphanumeric);
    if may_be_prime && is_mixed { 0 } else { len }
}

/// Splits at each separator that is outside quotes, and outside matched brackets if they group.
pub fn split(text: &str, brackets: Brackets, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    // A bracket that is never closed is an ordinary character, so cuts are made anyway, and undone on closing.
    let mut cuts = Vec::new();
    let mut cuts_before_open = Vec::new();
    for (at, c) in unquoted(text) {
        match c {
            _ if is_separator(c) => cuts.push(at..at + c.len_utf8()),
            '{' | '[' | '(' if brackets == Brackets::Group => cuts_before_open.push(cuts.len()),
            '}' | ']' | ')' => {
                if let Some(count) = cuts_before_open.pop() {
                    cuts.truncate(count);
                }
            }
            _ => {}
        }
    }
    cuts.push(text.len()..text.len());
    // Collecting a vector's own items lets the pieces take over its memory.
    let mut start = 0;
    let pieces = cuts.into_iter().map(|cut| {
        let piece = &text[start..cut.start];
        start = cut.end;
        piece
    });
    pieces.collect()
}

/// The items of a list that commas or spaces separate.
pub fn items(text: &str, brackets: Brackets) -> Vec<&str> {
    let mut items = split(text, brackets, |c| c == ',' || c.is_whitespace());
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
    let close = match open {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        '<' => '>',
        _ => return None,
    };
    let mut depth = 0_usize;
    let mut braces = 0_usize;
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
    if !text.starts_with(opens) || bracket_len(text)? != text.len() {
        return None;
    }
    Some(text[1..text.len() - 1].trim())
}

/// `text` without a first word that is one of `words`, in any case.
pub fn without_word<'t>(text: &'t str, words: &[&str]) -> Option<&'t str> {
    let (first, rest) = text.split_once(char::is_whitespace)?;
    let is_listed = words.iter().any(|word| word.eq_ignore_ascii_case(first));
    if is_listed { Some(rest.trim_start()) } else { None }
}

/// A name with its subscripts on the line: `q0` for `q_0` and `q₀`.
pub fn flattened(name: &str) -> String {
    name.chars().filter(|&c| c != '_').map(|c| subscript_digit(c).unwrap_or(c)).collect()
}

/// Whether `name` is written as variables are: a capital with any index or primes, or `<name>`.
pub fn is_variable_like(name: &str) -> bool {
    if let Some(inside) = enclosed(name, '<', '>') {
        return !inside.contains(['<', '>']);
    }
    let (first, index) = name.split_at(cluster(name).len());
    let is_index = index.starts_with('_') || index.chars().all(|c| c.is_numeric() || c == '\'');
    first.starts_with(char::is_uppercase) && is_index && !name.contains([' ', ','])
}

/// `text` split after its longest prefix of `wanted` characters.
pub fn take_while(text: &str, wanted: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !wanted(c)).unwrap_or(text.len()))
}

/// The characters that the inside of a class such as `a-cx` stands for, as inclusive ranges.
pub fn ranges(class: &str) -> Vec<(char, char)> {
    let chars: Vec<char> = class.chars().collect();
    let mut ranges = Vec::new();
    let mut rest = &chars[..];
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
