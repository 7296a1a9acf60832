//! Undoes what word processors, web pages and TeX do to plain text.
//!
//! A character that the alphabet claims is never touched, nor is anything in double quotes.

use unicode_normalization::UnicodeNormalization;

use super::reader::Reader;
use super::{Text, scan, tex};

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2064}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}' | '\u{AD}')
}

/// The plain spelling of a space or quotation mark.
fn plain_punctuation(c: char) -> Option<&'static str> {
    Some(match c {
        _ if is_invisible(c) => "",
        _ if c.is_whitespace() && !c.is_ascii() => " ",
        '‘' | '’' | '‚' | '′' | '´' | 'ʼ' => "'",
        '“' | '”' | '„' | '«' | '»' => "\"",
        _ => return None,
    })
}

/// The plain spelling of a character that looks like part of a notation.
fn look_alike(c: char) -> Option<String> {
    let plain = match c {
        // The last two are the arrows of Word's Wingdings and Symbol fonts.
        '→' | '⟶' | '⇒' | '⟹' | '⇾' | '↦' | '➔' | '➜' | '➝' | '➞' | '⭢' | '🡢' | '🡪' | '▶' | '\u{F0E0}' | '\u{F0AE}' => {
            "->"
        }
        '←' | '⟵' => "<-",
        '↔' | '⟷' => "<->",
        '–' | '—' | '−' | '‐' | '‑' | '‒' | '─' => "-",
        '∣' | '│' | '┃' | '¦' | 'ǀ' | '⏐' | '❘' => "|",
        '∗' | '⋆' | '✱' | '✲' | '⁎' | '★' | '﹡' => "*",
        '″' => "''",
        '⟨' | '〈' | '‹' => "<",
        '⟩' | '〉' | '›' => ">",
        '⩴' | '≔' => "::=",
        '⋃' => "∪",
        '∑' => "Σ",
        '⌀' => "∅",
        '∙' | '⋅' | '∘' | '•' => "·",
        // Full-width forms, and the italic letters of equation editors.
        '\u{FF01}'..='\u{FF5E}' | '\u{1D400}'..='\u{1D7FF}' | 'ℎ' => {
            return Some(std::iter::once(c).nfkc().collect());
        }
        _ => plain_punctuation(c)?,
    };
    Some(plain.to_owned())
}

/// Composes a letter with its accents, so that both spellings of `é` are one symbol.
fn composed(rest: &str) -> Option<(usize, Option<String>)> {
    let cluster = scan::cluster(rest);
    (!cluster.is_ascii() && !unicode_normalization::is_nfc(cluster))
        .then(|| (cluster.len(), Some(cluster.nfc().collect())))
}

/// A state's name or a symbol, from a format that has its own quoting.
pub fn name(text: &str, claims: impl Fn(char) -> bool) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let visible = text.chars().filter(|&c| !is_invisible(c) || claims(c));
    visible.map(|c| if c.is_whitespace() && !c.is_ascii() && !claims(c) { ' ' } else { c }).nfc().collect()
}

/// Plain spaces and quotation marks: all that a format with its own grammar can safely be given.
pub fn punctuation(text: &Text<'_>, claims: impl Fn(char) -> bool) -> Text<'static> {
    text.rewrite(|_, rest| {
        let c = rest.chars().next()?;
        let plain = plain_punctuation(c).filter(|_| !claims(c));
        plain.map(|plain| (c.len_utf8(), Some(plain.to_owned()))).or_else(|| composed(rest))
    })
}

/// A grammar, regex, transition list or table, in its plainest spelling.
pub fn notation<'t>(text: &'t Text<'_>, reader: &Reader<'_>) -> Text<'t> {
    let all = text.as_str();
    if all.is_ascii() && b"\\$`_".iter().all(|&mark| memchr::memchr(mark, all.as_bytes()).is_none()) {
        return text.part(all);
    }
    let quotation = |rest: &str| {
        reader.quotation(rest).filter(|(content, _)| rest.starts_with('"') || content.chars().count() == 1)
    };
    let mut line = "";
    let without_tex = text.rewrite(|before, rest| {
        if before.is_empty() || before.ends_with('\n') {
            line = all[before.len()..].lines().next().unwrap_or("").trim();
        }
        quotation(rest).map(|(_, len)| (len, None)).or_else(|| markup(reader, line, rest))
    });
    let plain = without_tex.rewrite(|_, rest| {
        if let Some((content, len)) = quotation(rest) {
            let tidy = name(&content, |c| reader.claims_char(c));
            return Some((len, (tidy != content).then(|| name(&rest[..len], |c| reader.claims_char(c)))));
        }
        let c = rest.chars().next()?;
        let plain = look_alike(c).filter(|_| !reader.claims_char(c));
        plain.map(|plain| (c.len_utf8(), Some(plain))).or_else(|| composed(rest))
    });
    if !all.contains('\\') || reader.claims("&") {
        return plain;
    }
    // In TeX, `&` beside a rule's arrow or bar is alignment. Elsewhere it parts a table's cells.
    plain.rewrite(|before, rest| {
        let (before, after) = (before.trim_end_matches(' '), rest.strip_prefix('&')?.trim_start_matches(' '));
        let aligns =
            after.starts_with("->") || after.starts_with("::=") || after.starts_with('|') || before.ends_with("->");
        aligns.then(|| (1, Some(" ".to_owned())))
    })
}

/// The TeX or Markdown at the start of `rest`, which is part of `line`, and what replaces it.
fn markup(reader: &Reader<'_>, line: &str, rest: &str) -> Option<(usize, Option<String>)> {
    let c = rest.chars().next().filter(|c| matches!(c, '\\' | '$' | '`' | '_'))?;
    let replace = |len: usize, with: &str| Some((len, Some(with.to_owned())));
    // Looking along the line for every mark would be quadratic on a huge one.
    let short = line.len() <= 2000;
    let paired = |mark: char| short && line.matches(mark).count().is_multiple_of(2);
    match c {
        // Where `$` is a symbol, TeX shows itself by writing that symbol as `\$`.
        '$' if short && line.starts_with('$') && line.ends_with('$') && line.contains("\\$") => replace(1, ""),
        _ if reader.claims_char(c) => None,
        '`' if paired('`') && !line.starts_with("```") => replace(1, ""),
        '$' if paired('$')
            && (line.contains(['\\', '^', '_'])
                || line.starts_with('$')
                || line.ends_with('$') && line.contains(" $")) =>
        {
            replace(1, "")
        }
        '_' => tex::group(&rest[1..]).and_then(|(index, len)| replace(1 + len, &format!("_{}", tex::plain(index)))),
        '\\' => match rest[1..].chars().next()? {
            '\\' if reader.options.closed || rest[2..].starts_with(char::is_whitespace) || rest.len() == 2 => {
                replace(2, "\n")
            }
            next if reader.claims_char(next) && !next.is_alphabetic() => Some((1 + next.len_utf8(), None)),
            ',' | ';' | ':' | '!' | ' ' => replace(2, " "),
            '{' | '}' | '_' => replace(1, ""),
            '[' | '('
                if line.as_ptr() == rest.as_ptr()
                    && (line.len() == 2 || line.ends_with("\\]") || line.ends_with("\\)")) =>
            {
                replace(2, "")
            }
            ']' | ')'
                if rest.lines().next().is_some_and(|end| short && end.trim().len() == 2)
                    && (line.len() == 2 || line.starts_with("\\[") || line.starts_with("\\(")) =>
            {
                replace(2, "")
            }
            next if next.is_ascii_punctuation() => Some((2, None)),
            _ => tex::command(rest).map(|(len, plain)| (len, Some(plain))),
        },
        _ => None,
    }
}
