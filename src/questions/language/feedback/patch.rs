//! A repair as a unified diff of the student's text.
//!
//! Each edit is tried in the few ways that notations spell it, and the result is read back to see
//! that it means what it should. Where none works, as in a drawing's XML, the diff is of the
//! answer written out as plain text.

use std::collections::BTreeSet;
use std::ops::Range;

use similar::TextDiff;

use crate::context_free::repair::RuleEdit;
use crate::exercise::{AS_TEXT, diff_header};
use crate::language::repair::{Edit, edited};
use crate::model::phrase::clip;
use crate::model::{Automaton, Form, Grammar, Language, Source, Span, StateId};
use crate::syntax::{self, Options, write};

/// Some bytes of the text, and what replaces them.
type Splice = (Range<usize>, String);

pub fn diff(answer: &Language, edits: &[Edit], source: &Source, options: Options<'_>) -> String {
    let after =
        |count: usize| Language { alphabet: answer.alphabet.clone(), form: edited(&answer.form, &edits[..count]) };
    let is_editable = !source.text.trim_start().starts_with("<?xml") && source.text.len() < 100_000;
    let mut patched = is_editable.then(|| (source.text.clone(), answer.clone()));
    for (index, edit) in edits.iter().enumerate().filter(|(_, edit)| !matches!(edit, Edit::AddState(_))) {
        patched = patched.and_then(|(text, current)| {
            let wanted = after(index + 1);
            splices(edit, &text, &current, &wanted).into_iter().find_map(|(range, new)| {
                let text = [text.get(..range.start)?, &new, text.get(range.end..)?].concat();
                let read = syntax::read(&Source::new("", text.as_str()), options).ok()?.language;
                (meaning(&read) == meaning(&wanted)).then_some((text, read))
            })
        });
    }
    let (remark, before, after) = match patched {
        Some((text, _)) => ("", source.text.clone(), text),
        None => {
            (AS_TEXT, write::text(answer).unwrap_or_default(), write::text(&after(edits.len())).unwrap_or_default())
        }
    };
    let hunks = TextDiff::from_lines(&before, &after).unified_diff().context_radius(2).to_string();
    let mut diff = if hunks.is_empty() { String::new() } else { diff_header(&source.name, remark) };
    hunks.lines().take(58).for_each(|line| diff.extend([&clip(line, 400), "\n"]));
    diff
}

/// What a form says, in its own names and in no particular order.
fn meaning(language: &Language) -> BTreeSet<String> {
    let alphabet = &language.alphabet;
    match &language.form {
        Form::Automaton(automaton) => {
            let starts = automaton.starts.iter().map(|&id| format!("start {}", automaton.name(id)));
            let accepting =
                automaton.states.iter().filter(|state| state.accepting).map(|state| format!("accept {}", state.name));
            starts
                .chain(accepting)
                .chain(automaton.moves.iter().map(|step| {
                    format!("{:?}", (automaton.name(step.from), alphabet.spell(&step.label), automaton.name(step.to)))
                }))
                .collect()
        }
        Form::Grammar(grammar) => grammar
            .rules
            .iter()
            .map(|rule| grammar.show_rule(rule, alphabet))
            .chain([grammar.name(grammar.start).to_owned()])
            .collect(),
        _ => write::text(language).into_iter().collect(),
    }
}

/// The whole lines that `span` lies in, with the last line end.
fn lines_of(text: &str, span: Span) -> Range<usize> {
    let Range { start, end } = span.range();
    let (start, end) = (text.floor_char_boundary(start), text.floor_char_boundary(end));
    text[..start].rfind('\n').map_or(0, |at| at + 1)..text[end..].find('\n').map_or(text.len(), |at| end + at + 1)
}

fn splices(edit: &Edit, text: &str, current: &Language, wanted: &Language) -> Vec<Splice> {
    match (edit, &current.form, &wanted.form) {
        (Edit::Part { whole, .. }, Form::Regex(own), _) => {
            let written = write::regex(whole, &wanted.alphabet);
            let with_plus = (!text.contains(['|', '∪'])).then(|| written.replace('|', "+"));
            with_plus.into_iter().chain([written]).map(|new| (own.span.range(), new)).collect()
        }
        (_, Form::Grammar(own), Form::Grammar(mended)) => rule_splices(edit, text, own, mended, wanted),
        (_, Form::Automaton(own), Form::Automaton(mended)) => move_splices(edit, text, own, mended, wanted),
        _ => Vec::new(),
    }
}

fn rule_splices(edit: &Edit, text: &str, own: &Grammar, mended: &Grammar, wanted: &Language) -> Vec<Splice> {
    let Edit::Rule(RuleEdit { head, old, new }) = edit else { return Vec::new() };
    let alphabet = &wanted.alphabet;
    let mut siblings = own.rules.iter().filter(|rule| own.name(rule.head) == mended.name(*head));
    let shown = |body: &Vec<_>| mended.show_items(body, alphabet);
    match (
        old.as_ref().and_then(|old| siblings.find(|rule| own.show_items(&rule.body, alphabet) == shown(old))),
        new.as_ref().map(shown),
    ) {
        (Some(rule), Some(new)) => vec![(rule.span.range(), new)],
        (Some(rule), None) => {
            let Range { start, end } = rule.span.range();
            let before = text
                .get(..start)
                .and_then(|before| before.trim_end().strip_suffix('|'))
                .map(|before| before.trim_end().len()..end);
            let after = text
                .get(end..)
                .and_then(|after| after.trim_start().strip_prefix('|'))
                .map(|after| start..text.len() - after.trim_start().len());
            before
                .into_iter()
                .chain(after)
                .chain([lines_of(text, rule.span)])
                .map(|range| (range, String::new()))
                .collect()
        }
        (None, new) => {
            let (new, end) =
                (new.unwrap_or_default(), |rule: &crate::model::Rule| rule.span.range().end..rule.span.range().end);
            let own_line = own.rules.last().map(|last| (end(last), format!("\n{} -> {new}", mended.name(*head))));
            siblings.next_back().map(|last| (end(last), format!(" | {new}"))).into_iter().chain(own_line).collect()
        }
    }
}

fn move_splices(edit: &Edit, text: &str, own: &Automaton, mended: &Automaton, wanted: &Language) -> Vec<Splice> {
    let alphabet = &wanted.alphabet;
    let find = |id: StateId| own.states.iter().find(|state| state.name == mended.name(id));
    // Every line that could be a header is tried; reading back rules out the wrong ones.
    let headers = |states: Vec<StateId>| {
        let names: Vec<&str> = states.iter().map(|&id| mended.name(id)).collect();
        let values = [
            (": ", names.join(", ")),
            ("= ", write::toml::strings(names.iter().copied())),
            ("= ", write::toml::string(&names.concat())),
        ];
        let lines = text
            .match_indices([':', '='])
            .take(6)
            .map(|(at, _)| at..text[at..].find(['\n', ';']).map_or(text.len(), |len| at + len));
        lines
            .flat_map(|range| values.iter().map(move |(sign, value)| (range.clone(), format!("{sign}{value}"))))
            .filter(|(range, new)| text[range.clone()].starts_with(&new[..1]))
            .collect::<Vec<_>>()
    };
    match edit {
        Edit::Start(state) => headers(vec![*state]),
        Edit::Accept(state) | Edit::Reject(state) => {
            let mark = find(*state).and_then(|state| {
                let (at, line) = (state.span.range().start, lines_of(text, state.span).start);
                let before = text.get(line..at)?;
                Some(before.rfind('*').map_or((at - usize::from(before.ends_with(' '))..at, "*".to_owned()), |star| {
                    (line + star..line + star + 1, " ".to_owned())
                }))
            });
            headers(mended.ids().filter(|&id| mended.accepts(id)).collect()).into_iter().chain(mark).collect()
        }
        Edit::Move { from, label, old, new } => {
            let statement = |label: &[_], to: &str| format!("{} {} -> {to}", mended.name(*from), alphabet.show(label));
            let added = new.map(|to| statement(label, mended.name(to)));
            let mut from_here = own.moves.iter().filter(|step| own.name(step.from) == mended.name(*from));
            let Some(step) = old
                .and_then(|old| from_here.find(|step| step.label == *label && own.name(step.to) == mended.name(old)))
            else {
                let end = from_here.next_back().or(own.moves.last()).map(|last| last.span.range().end);
                return end.zip(added).map(|(end, added)| (end..end, format!("\n{added}"))).into_iter().collect();
            };
            let (range, name) = (step.span.range(), own.name(step.to));
            let renamed = text.get(range.clone()).and_then(|written| written.rfind(name)).map(|at| {
                (range.start + at..range.start + at + name.len(), new.map_or("-", |to| mended.name(to)).to_owned())
            });
            let others = own
                .moves
                .iter()
                .filter(|other| other.span == step.span && !std::ptr::eq(*other, step))
                .map(|other| statement(&other.label, own.name(other.to)));
            let rewritten = others.chain(added).collect::<Vec<_>>().join("\n");
            let whole = if rewritten.is_empty() { (lines_of(text, step.span), rewritten) } else { (range, rewritten) };
            if new.is_some() {
                renamed.into_iter().chain([whole]).collect()
            } else {
                [whole].into_iter().chain(renamed).collect()
            }
        }
        _ => Vec::new(),
    }
}
