//! Finds the regex in a file: under a title, after `Answer:`, before a remark, or built from named parts.

use super::lexer::NamedPart;
use super::{expression, lead_in};
use crate::model::{Code, Diagnostic, Form};
use crate::syntax::parts::outline::{self, Line, Role};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::parts::remark;
use crate::syntax::parts::title::{self, Vocabulary};
use crate::syntax::text::{Text, scan};

/// The most lines among which parts may be named. Each name is sought on every other line.
const MOST_LINES_WITH_NAMES: usize = 60;
/// So many words of prose make a sentence of a line that has no operator.
const SHORT_SENTENCE: usize = 3;

/// Signs that carry a regex over from one line to the next.
const INFIX_SIGNS: [char; 4] = ['|', '∪', '+', '·'];

pub fn parse_file(reader: &mut Reader<'_>, text: &Text<'_>, all: &[Line<'_>]) -> Parsed<Form> {
    outline::declare_alphabet(reader, text, all)?;
    let mut lines = all.to_vec();
    lines.retain(|line| !matches!(line.role, Role::Header(..)));
    let named = take_named_parts(reader, &mut lines);
    if lines.is_empty() {
        return Err(Diagnostic::error(Code::EmptyFile, "this file has an alphabet, but no answer"));
    }
    let last = last_line(reader, &lines);
    let lines = title::strip(reader, text, &lines, |index, _| index == last);

    let mut parts: Vec<&str> = lines.iter().map(|line| line.text).collect();
    drop_working(reader, text, &mut parts);
    parts[0] = lead_in::without(reader, text, parts[0]);
    for part in &mut parts {
        *part = without_remark(reader, text, &named, part);
    }
    if let Some(last) = parts.last_mut() {
        *last = last.trim_end_matches(|c| matches!(c, ':' | ',' | ';') && reader.rules_out(c));
    }
    if let [only] = &mut parts[..] {
        *only = unwrapped(reader, only);
    }

    check_lines_join(text, &parts)?;
    if reads_like_sentence(reader, &named, parts[0]) {
        let message = "this reads like a sentence, not like an automaton, a grammar or a regex";
        return Err(unknown_notation(text, parts[0], message));
    }
    expression::parse(reader, text, &parts, &named).map(Form::Regex)
}

/// Text that is said to be a regex, and so has no title or remark.
pub fn parse_lines(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<Form> {
    let mut lines = lines.to_vec();
    let named = take_named_parts(reader, &mut lines);
    let parts: Vec<&str> = lines.iter().map(|line| line.text).collect();
    expression::parse(reader, text, &parts, &named).map(Form::Regex)
}

/// The line that ends the regex: the last, but for any sentences after it. There must be a line.
fn last_line(reader: &Reader<'_>, lines: &[Line<'_>]) -> usize {
    let vocabulary = Vocabulary::new(reader, &[]);
    for (at, line) in lines.iter().enumerate().rev() {
        let fewest_words = if has_operator(line) { title::LONG_SENTENCE } else { SHORT_SENTENCE };
        if line.outside_fence || (reader.options.closed && vocabulary.prose_words(line.text) >= fewest_words) {
            continue;
        }
        // Under a mere title, the sentence has the regex in it.
        let is_title = !has_operator(line) && lines[at..].iter().any(has_operator);
        if is_title {
            break;
        }
        return at;
    }
    lines.len() - 1
}

fn has_operator(line: &Line<'_>) -> bool {
    line.text.contains(['*', '|', '∪', '+'])
}

/// Takes out each line `W = …` whose name another line uses.
fn take_named_parts<'t>(reader: &Reader<'_>, lines: &mut Vec<Line<'t>>) -> Vec<NamedPart<'t>> {
    if lines.len() > MOST_LINES_WITH_NAMES {
        return Vec::new();
    }
    let all = std::mem::take(lines);
    let mut named = Vec::new();
    for (at, line) in all.iter().enumerate() {
        let mut others = all[..at].iter().chain(&all[at + 1..]);
        if let Some((name, value)) = definition(line)
            && !value.is_empty()
            && !reader.spells(name)
            && others.any(|other| uses(other, name))
        {
            named.push((name, value));
        } else {
            lines.push(*line);
        }
    }
    named
}

fn definition<'t>(line: &Line<'t>) -> Option<NamedPart<'t>> {
    match line.role {
        // In `Let W = …` only the last word is the name.
        Role::Definition { name, value } => Some((name.rsplit(' ').next().unwrap_or(name), value)),
        Role::Rule { head, bodies } => Some((head, bodies.trim())),
        _ => None,
    }
}

fn uses(line: &Line<'_>, name: &str) -> bool {
    let expression = match definition(line) {
        Some((_, value)) => value,
        None => line.text,
    };
    // A name such as `digit` counts only as a whole word, but `W` may stand among symbols.
    let is_word = name.chars().filter(char::is_ascii_lowercase).count() > 1;
    if is_word {
        expression.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name)
    } else {
        expression.contains(name) && !expression.contains(": ")
    }
}

fn is_name(named: &[NamedPart<'_>], word: &str) -> bool {
    named.iter().any(|(name, _)| *name == word)
}

/// Of `R = … = …`, on one line or several, keeps the last step.
fn drop_working(reader: &mut Reader<'_>, text: &Text<'_>, parts: &mut Vec<&str>) {
    if !reader.rules_out('=') {
        return;
    }
    let has_steps = parts.len() > 1 || parts[0].matches('=').count() > 1;
    if !has_steps || !parts.windows(2).all(|pair| is_next_step(pair[0], pair[1])) {
        return;
    }
    let vocabulary = Vocabulary::new(reader, &[]);
    if parts.iter().any(|part| vocabulary.prose_words(after_first_equals(part)) > 0) {
        return;
    }
    let Some((_, result)) = parts[parts.len() - 1].rsplit_once('=') else { return };
    let result = result.trim();
    let message = "only the last step is taken for the answer";
    reader.guess(Diagnostic::note(Code::SkippedText, message).at(text.span(result)));
    *parts = vec![result];
}

/// Whether `line` starts with `=`, or has the same left side as `previous`.
fn is_next_step(previous: &str, line: &str) -> bool {
    if line.starts_with('=') {
        return true;
    }
    let Some((previous_name, _)) = previous.split_once('=') else { return false };
    let Some((name, _)) = line.split_once('=') else { return false };
    name.trim() == previous_name.trim()
}

fn after_first_equals(line: &str) -> &str {
    match line.split_once('=') {
        Some((_, steps)) => steps,
        None => line,
    }
}

fn without_remark<'t>(reader: &mut Reader<'_>, text: &Text<'_>, named: &[NamedPart<'_>], line: &'t str) -> &'t str {
    // A sentence is no remark on its own first word.
    let first = line.split(' ').next().unwrap_or(line);
    if first.chars().all(char::is_alphabetic) && !reader.spells(first) && !is_name(named, first) {
        return line;
    }
    remark::without(reader, text, line, |word| is_name(named, word))
}

/// The regex within `"…"`, `/…/` or `L(…)`.
fn unwrapped<'t>(reader: &Reader<'_>, line: &'t str) -> &'t str {
    for mark in ['"', '\'', '/'] {
        // With no operator in it, or nothing else, a quotation is a word.
        if reader.rules_out(mark)
            && let Some(inside) = scan::enclosed(line, mark, mark)
            && inside.contains(|c| "*|+(∪".contains(c) && reader.rules_out(c))
            && !inside.contains(mark)
            && inside.len() > 1
        {
            return inside;
        }
    }
    match line.strip_prefix('L') {
        Some(argument) if reader.rules_out('L') && scan::wrapped(argument, &['(']).is_some() => argument,
        _ => line,
    }
}

/// Lines are one regex only if a bracket or an operator spans each break.
fn check_lines_join(text: &Text<'_>, parts: &[&str]) -> Parsed<()> {
    let mut opened = 0;
    let mut closed = 0;
    for (line, next) in parts.iter().zip(&parts[1..]) {
        opened += line.matches('(').count();
        closed += line.matches(')').count();
        if opened <= closed && !line.ends_with(INFIX_SIGNS) && !next.starts_with(INFIX_SIGNS) {
            return Err(unknown_notation(text, line, "this is not a rule or a move, and a regex has only one line"));
        }
        if line.ends_with('|') && next.starts_with('|') {
            let message = "this looks like a table, but its first line does not list the symbols";
            return Err(unknown_notation(text, line, message));
        }
    }
    Ok(())
}

fn reads_like_sentence(reader: &Reader<'_>, named: &[NamedPart<'_>], line: &str) -> bool {
    let has_operator = line.contains(['*', '|', '+', '(', '∪']);
    // With no alphabet declared, or with one whose symbols are words, a regex can look like prose.
    if !reader.options.closed || (has_operator && reader.alphabet().has_long_symbols()) {
        return false;
    }
    let vocabulary = Vocabulary::new(reader, &[]);
    // Words have spaces round them, which the foreign symbols of a regex seldom have.
    let mut spaced_words = 0;
    for word in line.split(' ') {
        let is_notation = matches!(word, "or" | "OR" | "union") || reader.may_be_epsilon(word) || is_name(named, word);
        if word.chars().all(char::is_alphabetic) && !is_notation {
            spaced_words += vocabulary.prose_words(word);
        }
    }
    match spaced_words {
        0 => false,
        1 => !has_operator && !line.contains(" or ") && vocabulary.prose_words(line) >= 2,
        _ => true,
    }
}

/// A regex is what a text is taken for when nothing else fits, so the help names every notation.
fn unknown_notation(text: &Text<'_>, line: &str, message: &str) -> Diagnostic {
    Diagnostic::error(Code::UnknownNotation, message).at(text.span(line)).help(
        "write rules such as `S -> aA | b`, moves such as `q0 a -> q1`, a table with `->` on the start state's row, \
         or one regex such as `(a|b)*abb`; start a remark with `#`",
    )
}
