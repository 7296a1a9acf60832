//! Regular expressions as text, and the choice between the meanings of `+`.

mod lex;
pub mod parse;

use super::outline::{self, Line, Role};
use super::reader::{Parsed, Reader, syntax_error};
use super::{Plus, Text, title};
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Form, Regex};
use parse::{Kind, Token};

/// A file that holds a regex, perhaps under a title or after `Answer:`.
pub fn parse_file(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<Vec<Form>> {
    outline::declare_alphabet(reader, text, lines)?;
    let mut lines = lines.to_vec();
    lines.retain(|line| !matches!(line.role, Role::Header(..)));
    let Some(last) = lines.iter().rposition(|line| !line.outside_fence).or(lines.len().checked_sub(1)) else {
        return Err(Diagnostic::error(Code::EmptyFile, "this file has an alphabet, but no answer"));
    };
    let lines = title::strip(reader, text, &lines, |index, _| index == last);
    let mut parts: Vec<&str> = lines.iter().map(|line| line.text).collect();
    parts[0] = without_lead_in(reader, text, parts[0]);
    let last = parts.len() - 1;
    if let Some(stopped) = parts[last]
        .strip_suffix('.')
        .filter(|rest| reader.options.closed && !reader.claims_char('.') && !rest.contains('.'))
    {
        let warning =
            Diagnostic::warning(Code::SkippedText, "this `.` is taken for a full stop, and is not part of the regex");
        reader.report(
            warning.at(text.span(&parts[last][stopped.len()..])).help("remove it; for any one symbol, write `Σ`"),
        );
        parts[last] = stopped;
    }
    let mut open = 0;
    for pair in parts.windows(2) {
        open += pair[0].matches('(').count() as i64 - pair[0].matches(')').count() as i64;
        if open <= 0 && !pair[0].ends_with(['|', '∪', '+']) && !pair[1].starts_with(['|', '∪', '+']) {
            return Err(unknown_notation(text, pair[0], "this is not a rule or a move, and a regex has only one line"));
        }
    }
    let has_operator = parts[0].contains(['*', '|', '+', '(', '∪']);
    if reader.options.closed && !has_operator && title::Vocabulary::new(reader, &[]).prose_words(parts[0]) >= 2 {
        return Err(unknown_notation(
            text,
            parts[0],
            "this reads like a sentence, not like an automaton, a grammar or a regex",
        ));
    }
    parse(reader, text, &parts)
}

fn unknown_notation(text: &Text<'_>, line: &str, message: &str) -> Diagnostic {
    Diagnostic::error(Code::UnknownNotation, message).at(text.span(line)).help(
        "write rules such as `S -> aA | b`, moves such as `q0 a -> q1`, a table with `->` on the start state's row, \
         or one regex such as `(a|b)*abb`; start a remark with `#`",
    )
}

/// The `a` of `(a)` or `a)`.
fn letter(mark: &str) -> Option<&str> {
    mark.strip_prefix('(')
        .unwrap_or(mark)
        .strip_suffix(')')
        .filter(|letter| letter.parse::<char>().is_ok_and(|c| c.is_ascii_lowercase()))
}

/// Drops `regex:`, `R =` or `1.` from before the expression.
fn without_lead_in<'t>(reader: &mut Reader<'_>, text: &Text<'_>, line: &'t str) -> &'t str {
    let named = line.split_once([':', '=']).filter(|(name, _)| {
        let is_name = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || matches!(c, ' ' | '_'));
        let is_known = ["regex", "answer", "r", "re", "l"].iter().any(|known| known.eq_ignore_ascii_case(name.trim()));
        is_name
            && !reader.claims(&line[name.len()..=name.len()])
            && (is_known || (reader.options.closed && name.trim().len() > 1))
    });
    let numbered = line.split_once(' ').filter(|(mark, _)| {
        let is_number = mark.strip_suffix(['.', ')']).is_some_and(|digits| digits.parse::<u8>().is_ok())
            && !reader.claims(&mark[mark.len() - 1..]);
        let is_foreign = |name: &str| reader.options.closed && !reader.claims(name);
        is_number
            || (*mark == "-" && is_foreign(mark))
            || letter(mark).is_some_and(|letter| is_foreign(letter) || !mark.starts_with('('))
    });
    if let Some((mark, _)) = line.split_once(' ').filter(|(mark, _)| numbered.is_none() && letter(mark).is_some()) {
        let warning = Diagnostic::warning(
            Code::AmbiguousSymbol,
            format!("{} is read as part of the regex, not as the number of the question", code(mark)),
        );
        reader.report(warning.at(text.span(mark)).help("if it is a number, remove it; if not, remove the parentheses"));
    }
    match named.or(numbered) {
        Some((lead_in, rest)) => {
            if !lead_in.trim().eq_ignore_ascii_case("regex") {
                let message = format!("{} is taken for a label, and is not part of the regex", code(lead_in.trim()));
                reader.report(Diagnostic::note(Code::SkippedText, message).at(text.span(lead_in.trim())));
            }
            rest.trim()
        }
        None => line,
    }
}

/// The readings of the regex that `parts` spell together, the plainest first.
pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, parts: &[&str]) -> Parsed<Vec<Form>> {
    Ok(readings(reader, text, parts)?.into_iter().map(Form::Regex).collect())
}

pub fn readings(reader: &mut Reader<'_>, text: &Text<'_>, parts: &[&str]) -> Parsed<Vec<Regex>> {
    let mut tokens = Vec::new();
    for part in parts {
        lex::lex(reader, text, part, &mut tokens)?;
    }
    if tokens.is_empty() {
        return Err(syntax_error("the regex is empty", text.span(text.as_str()))
            .help("write `ε` for the empty word, or `∅` for no word at all"));
    }
    // Whoever quotes a symbol somewhere means the operator wherever it is bare.
    let quoted: std::collections::BTreeSet<_> = tokens.iter().flat_map(|token| token.quoted.clone()).collect();
    for token in &mut tokens {
        token.as_symbol = token.as_symbol.filter(|symbol| !quoted.contains(symbol));
    }
    let Some(doubtful) = tokens.iter().find(|token| token.as_symbol.is_some()) else {
        return Ok(vec![with_plus(reader, &tokens, true)?]);
    };
    let as_symbols: Vec<Token> = tokens.iter().map(Token::to_symbol).collect();
    let (as_symbols, as_operators) = match (with_plus(reader, &as_symbols, true), with_plus(reader, &tokens, false)) {
        (Ok(symbols), Ok(operators)) if symbols != operators => (symbols, operators),
        (Ok(only), _) | (_, Ok(only)) => return Ok(vec![only]),
        (Err(error), _) => return Err(error),
    };
    let name = doubtful.as_symbol.map_or("", |symbol| reader.alphabet().name(symbol)).to_owned();
    reader.report(
        Diagnostic::warning(
            Code::AmbiguousSymbol,
            format!("`{name}` is read as a symbol of the alphabet, but could be an operator"),
        )
        .at(doubtful.span)
        .help(format!("write the symbol as `\"{name}\"`; a bare `{name}` is then always the operator")),
    );
    Ok(vec![as_symbols, as_operators])
}

/// Parses with the meaning of `+` that was set, or else with the likelier one.
fn with_plus(reader: &mut Reader<'_>, tokens: &[Token], warn: bool) -> Parsed<Regex> {
    let plus = tokens.iter().find(|token| token.kind == Kind::Plus);
    let (Some(plus), None) = (plus, reader.options.plus) else {
        return parse::parse(reader, tokens, reader.options.plus.unwrap_or(Plus::Repeat));
    };
    let (union, repeat) = match (parse::parse(reader, tokens, Plus::Union), parse::parse(reader, tokens, Plus::Repeat))
    {
        (Ok(union), Ok(repeat)) if union != repeat => (union, repeat),
        (Ok(only), _) | (_, Ok(only)) => return Ok(only),
        (Err(error), _) => return Err(error),
    };
    let has_bar = tokens.iter().any(|token| token.kind == Kind::Bar);
    if warn {
        let (taken, other) = if has_bar { ("\"one or more\"", "a union") } else { ("a union", "\"one or more\"") };
        reader.report(
            Diagnostic::warning(Code::AmbiguousPlus, format!("`+` is read as {taken}, but could mean {other}"))
                .at(plus.span)
                .help(
                    "write `|` for a union and `^+` for one or more; or set the meaning with `regex_plus` or `--plus`",
                ),
        );
    }
    Ok(if has_bar { repeat } else { union })
}
