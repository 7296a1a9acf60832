//! Finds the regex in a file: under a title, after `Answer:`, before a remark, or built from named parts.

use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Form};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::outline::{self, Line, Role};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::parts::{remark, title};
use crate::syntax::text::{Text, scan};

/// The most parts that a regex may name.
const MOST_NAMES: usize = 60;

const LETTER: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "if it is a number, remove it; if not, remove the parentheses",
    others_are_rare: true,
};

pub fn parse_file(reader: &mut Reader<'_>, text: &Text<'_>, all: &[Line<'_>]) -> Parsed<Form> {
    outline::declare_alphabet(reader, text, all)?;
    let mut lines = all.to_vec();
    lines.retain(|line| !matches!(line.role, Role::Header(..)));
    let named = take_named_parts(reader, &mut lines);
    let Some(last) = last_line(reader, &lines) else {
        return Err(Diagnostic::error(Code::EmptyFile, "this file has an alphabet, but no answer"));
    };
    let lines = title::strip(reader, text, &lines, |index, _| index == last);
    let mut parts: Vec<&str> = lines.iter().map(|line| line.text).collect();
    drop_working(reader, text, &mut parts);
    parts[0] = without_lead_in(reader, text, parts[0]);
    let is_name = |word: &str| named.iter().any(|(name, _)| *name == word);
    for part in &mut parts {
        // A sentence is no remark on its own first word.
        let first = part.split(' ').next().unwrap_or(part);
        if !first.chars().all(char::is_alphabetic) || reader.spells(first) || is_name(first) {
            *part = remark::without(reader, text, part, is_name);
        }
    }
    let last = parts.len() - 1;
    parts[last] = parts[last].trim_end_matches(|c| matches!(c, ':' | ',' | ';') && reader.rules_out(c));
    if let [only] = &mut parts[..] {
        *only = unwrapped(reader, only);
    }
    check_is_one_expression(reader, text, &parts, is_name)?;
    crate::syntax::read::regex::parse(reader, text, &parts, &named).map(Form::Regex)
}

/// Text that is said to be a regex, and so has no title or remark.
pub fn parse_lines(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<Form> {
    let mut lines = lines.to_vec();
    let named = take_named_parts(reader, &mut lines);
    let parts: Vec<&str> = lines.iter().map(|line| line.text).collect();
    crate::syntax::read::regex::parse(reader, text, &parts, &named).map(Form::Regex)
}

/// The line that ends the regex: the last, but for any sentences after it.
fn last_line(reader: &Reader<'_>, lines: &[Line<'_>]) -> Option<usize> {
    let vocabulary = title::Vocabulary::new(reader, &[]);
    let has_operator = |line: &Line<'_>| line.text.contains(['*', '|', '∪', '+']);
    let is_sentence = |line: &Line<'_>| {
        reader.options.closed
            && vocabulary.prose_words(line.text) >= if has_operator(line) { title::LONG_SENTENCE } else { 3 }
    };
    let last = lines.iter().rposition(|line| !line.outside_fence && !is_sentence(line));
    // Under a mere title, the sentence has the regex in it.
    let last = last.filter(|&last| has_operator(&lines[last]) || !lines[last..].iter().any(has_operator));
    last.or(lines.len().checked_sub(1))
}

/// Takes out each line `W = …` whose name another line uses.
fn take_named_parts<'t>(reader: &Reader<'_>, lines: &mut Vec<Line<'t>>) -> Vec<(&'t str, &'t str)> {
    if lines.len() > MOST_NAMES {
        return Vec::new();
    }
    let sides = |line: &Line<'t>| match line.role {
        Role::Definition { name, value } => Some((name.rsplit(' ').next().unwrap_or(name), value)),
        Role::Rule { head, bodies } => Some((head, bodies.trim())),
        _ => None,
    };
    let values: Vec<&str> = lines.iter().map(|line| sides(line).map_or(line.text, |(_, value)| value)).collect();
    let mut named = Vec::new();
    let mut index = 0;
    lines.retain(|line| {
        index += 1;
        let Some((name, value)) = sides(line) else { return true };
        let is_word = name.chars().filter(char::is_ascii_lowercase).count() > 1;
        let uses = |other: &str| match is_word {
            true => other.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name),
            false => other.contains(name) && !other.contains(": "),
        };
        let is_used = values.iter().enumerate().any(|(at, other)| at + 1 != index && uses(other));
        let is_part = is_used && !value.is_empty() && !reader.spells(name);
        named.extend(is_part.then_some((name, value)));
        !is_part
    });
    named
}

/// Of `R = … = …`, on one line or several, keeps the last step.
fn drop_working(reader: &mut Reader<'_>, text: &Text<'_>, parts: &mut Vec<&str>) {
    if !reader.rules_out('=') {
        return;
    }
    let name = |line: &str| line.split_once('=').map(|(name, _)| name.trim().to_owned());
    let last = parts[parts.len() - 1];
    let goes_on =
        |pair: &[&str]| pair[1].starts_with('=') || (name(pair[0]).is_some() && name(pair[0]) == name(pair[1]));
    let steps: usize = parts.iter().map(|part| part.matches('=').count()).sum();
    let vocabulary = title::Vocabulary::new(reader, &[]);
    let has_prose =
        parts.iter().any(|part| vocabulary.prose_words(part.split_once('=').map_or(part, |(_, steps)| steps)) > 0);
    if has_prose || !parts.windows(2).all(goes_on) || (steps < 2 && parts.len() < 2) {
        return;
    }
    let Some((_, result)) = last.rsplit_once('=') else { return };
    let message = "only the last step is taken for the answer";
    reader.guess(Diagnostic::note(Code::SkippedText, message).at(text.span(result.trim())));
    *parts = vec![result.trim()];
}

/// The `a` of `(a)` or `a)`.
fn letter(mark: &str) -> Option<&str> {
    let letter = mark.strip_prefix('(').unwrap_or(mark).strip_suffix(')')?;
    letter.parse::<char>().is_ok_and(|c| c.is_ascii_lowercase()).then_some(letter)
}

/// Drops `regex:`, `R =` or `1.` from before the expression.
fn without_lead_in<'t>(reader: &mut Reader<'_>, text: &Text<'_>, line: &'t str) -> &'t str {
    let mut rest = line;
    for _ in 0..3 {
        let label = numbered(reader, rest).or_else(|| labelled(reader, rest));
        let Some((lead_in, after)) = label.or_else(|| after_prose(reader, rest)) else { break };
        let lead_in = lead_in.trim();
        let message = format!("{} is taken for a label, and is not part of the regex", code(lead_in));
        let note = Diagnostic::note(Code::SkippedText, message).at(text.span(lead_in));
        // Over digits, `1. 0` could be a concatenation.
        if label.is_none() || lead_in.strip_suffix('.').is_some_and(|number| reader.spells(number)) {
            reader.guess(note);
        } else if !lead_in.eq_ignore_ascii_case("regex") {
            reader.report(note);
        }
        rest = after.trim();
    }
    let is_mark = |mark: &str| letter(mark).is_some() || (reader.options.is_answer && mark == "(1)");
    let Some((mark, after)) = rest.split_once(' ').filter(|(mark, _)| is_mark(mark)) else { return rest };
    let mut meanings = [(rest, "part of the regex"), (after.trim(), "the number of the question")];
    if after.starts_with(' ') && reader.options.is_answer {
        meanings.reverse();
    }
    if !reader.options.is_answer {
        let message = format!("{} is read as part of the regex, not as the number of the question", code(mark));
        reader.report(Diagnostic::warning(LETTER.code, message).at(text.span(mark)).help(LETTER.help));
    }
    reader.choose(LETTER, &code(mark), text.span(mark), &meanings)
}

fn numbered<'t>(reader: &Reader<'_>, line: &'t str) -> Option<(&'t str, &'t str)> {
    let (mark, rest) = line.split_once(' ')?;
    let is_foreign = |name: &str| reader.options.closed && !reader.claims(name);
    let digits = mark.strip_suffix(['.', ')']).unwrap_or("");
    let digits =
        digits.strip_prefix('(').filter(|digits| reader.options.closed && !reader.spells(digits)).unwrap_or(digits);
    let is_number = digits.parse::<u8>().is_ok() && !reader.claims(&mark[mark.len() - 1..]);
    let is_bullet = matches!(mark, "-" | "*" | "·" | ">" | "->" | "=>" | "=") && is_foreign(mark);
    let is_letter = letter(mark).is_some_and(|letter| is_foreign(letter) || !mark.starts_with('('));
    // `Q1.`, `Ans.` or `a.`
    let is_name =
        |name: &str| name.starts_with(|c: char| c.is_alphabetic() && reader.rules_out(c)) && scan::is_name(name);
    let is_abbreviation = mark.strip_suffix('.').is_some_and(|name| is_name(name) && !reader.may_be_epsilon(name));
    (is_number || is_bullet || is_letter || is_abbreviation).then_some((mark, rest))
}

/// `R = …`, `L(r) = …`, `Answer: …` or `The regular expression is …`.
fn labelled<'t>(reader: &Reader<'_>, line: &'t str) -> Option<(&'t str, &'t str)> {
    let signs = [":", "=", " is ", " be "].into_iter().filter_map(|sign| Some((line.find(sign)?, sign)));
    let (at, sign) = signs.min()?;
    let (name, rest) = (&line[..at], &line[at + sign.len()..]);
    let is_part = |c: char| c.is_alphanumeric() || " _'.,()".contains(c);
    if !name.starts_with(char::is_alphabetic) || !name.chars().all(is_part) || reader.claims(sign) {
        return None;
    }
    let is_known = ["regex", "answer", "r", "re", "l"].iter().any(|known| known.eq_ignore_ascii_case(name.trim()));
    let is_label = is_known || (reader.options.closed && !reader.spells(&name.replace([' ', '(', ')'], "")));
    is_label.then_some((name, rest.trim_start_matches([':', '=', ' '])))
}

/// `So the final regex was …`, where an operator shows that a regex follows.
fn after_prose<'t>(reader: &Reader<'_>, line: &'t str) -> Option<(&'t str, &'t str)> {
    let vocabulary = title::Vocabulary::new(reader, &[]);
    let is_word = |word: &&str| word.trim_end_matches(',').chars().all(char::is_alphabetic);
    let words: Vec<&str> = line.split(' ').take(40).take_while(is_word).collect();
    let last = words.iter().rposition(|word| vocabulary.prose_words(word) == 1)?;
    let (prose, rest) = line.split_at(words[..=last].join(" ").len());
    let is_sentence =
        reader.options.closed && !reader.alphabet().has_long_symbols() && vocabulary.prose_words(prose) >= 2;
    (is_sentence && rest.contains(['*', '|', '+', '∪'])).then_some((prose, rest))
}

/// The regex within `"…"`, `/…/` or `L(…)`.
fn unwrapped<'t>(reader: &Reader<'_>, line: &'t str) -> &'t str {
    let has_operator = |inside: &&str| inside.contains(|c| "*|+(∪".contains(c) && reader.rules_out(c));
    for mark in ['"', '\'', '/'].into_iter().filter(|&mark| reader.rules_out(mark)) {
        if let Some(inside) = scan::enclosed(line, mark, mark).filter(has_operator)
            && !inside.contains(mark)
            && inside.len() > 1
        {
            return inside;
        }
    }
    line.strip_prefix('L').filter(|call| reader.rules_out('L') && scan::wrapped(call, &['(']).is_some()).unwrap_or(line)
}

fn check_is_one_expression(
    reader: &Reader<'_>,
    text: &Text<'_>,
    parts: &[&str],
    is_name: impl Fn(&str) -> bool,
) -> Parsed<()> {
    let refuse = |line: &str, message: &str| {
        Err(Diagnostic::error(Code::UnknownNotation, message).at(text.span(line)).help(
            "write rules such as `S -> aA | b`, moves such as `q0 a -> q1`, a table with `->` on the start state's row, \
             or one regex such as `(a|b)*abb`; start a remark with `#`",
        ))
    };
    let mut open = 0;
    for pair in parts.windows(2) {
        open += pair[0].matches('(').count() as i64 - pair[0].matches(')').count() as i64;
        let (ends_open, starts_open) =
            (pair[0].ends_with(['|', '∪', '+', '·']), pair[1].starts_with(['|', '∪', '+', '·']));
        if open <= 0 && !ends_open && !starts_open {
            return refuse(pair[0], "this is not a rule or a move, and a regex has only one line");
        }
        if pair[0].ends_with('|') && pair[1].starts_with('|') {
            return refuse(pair[0], "this looks like a table, but its first line does not list the symbols");
        }
    }
    let has_operator = parts[0].contains(['*', '|', '+', '(', '∪']);
    let vocabulary = title::Vocabulary::new(reader, &[]);
    // Words have spaces round them, which the foreign symbols of a regex seldom have.
    let is_word = |word: &&str| word.chars().all(char::is_alphabetic) && !matches!(*word, "or" | "OR" | "union");
    let spaced = parts[0].split(' ').filter(is_word).filter(|word| !reader.may_be_epsilon(word) && !is_name(word));
    let words: usize = spaced.map(|word| vocabulary.prose_words(word)).sum();
    let is_prose = words >= 2
        || (!has_operator && !parts[0].contains(" or ") && vocabulary.prose_words(parts[0]) >= 2 && words > 0);
    if reader.options.closed && is_prose && (!has_operator || !reader.alphabet().has_long_symbols()) {
        return refuse(parts[0], "this reads like a sentence, not like an automaton, a grammar or a regex");
    }
    Ok(())
}
