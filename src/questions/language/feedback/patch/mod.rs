//! A repair as a unified diff of the student's text.
//!
//! Each edit is tried in the few ways that notations spell it, and the result is read back to see
//! that it means what it should. Where none works, as in a drawing's XML, the diff is of the
//! answer written out as plain text.

mod automaton;
mod grammar;
mod splice;

use std::collections::BTreeSet;

use super::lines;
use crate::exercise::{AS_TEXT, diff_header};
use crate::language::repair::{Edit, edited};
use crate::model::phrase::clip;
use crate::model::{Alphabet, Form, Language, Regex, Source};
use crate::syntax::{self, Options, write};
use splice::Splice;

/// In bytes. A longer text is not patched, since it would be read again for every splice that is tried.
const LONGEST_TEXT: usize = 100_000;
const LINES_OF_CONTEXT: usize = 2;
/// Below the header.
const MOST_LINES: usize = 58;
/// In characters.
const LONGEST_LINE: usize = 400;

pub fn diff(answer: &Language, edits: &[Edit], source: &Source, options: Options<'_>) -> String {
    if let Some(patched) = patched_text(answer, edits, &source.text, options) {
        return unified(&source.text, &patched, &source.name, "");
    }
    let before = write::text(answer).unwrap_or_default();
    let after = write::text(&mended(answer, edits)).unwrap_or_default();
    unified(&before, &after, &source.name, AS_TEXT)
}

/// The answer with `edits` made.
pub fn mended(answer: &Language, edits: &[Edit]) -> Language {
    Language { alphabet: answer.alphabet.clone(), form: edited(&answer.form, edits) }
}

fn unified(before: &str, after: &str, file: &str, remark: &str) -> String {
    let hunks = lines::hunks(before, after, LINES_OF_CONTEXT);
    if hunks.is_empty() {
        return String::new();
    }
    let mut diff = diff_header(file, remark);
    for line in hunks.lines().take(MOST_LINES) {
        diff.extend([&clip(line, LONGEST_LINE), "\n"]);
    }
    diff
}

/// A text and what it is read as, whose spans are therefore places in that text.
struct Draft {
    text: String,
    language: Language,
}

/// The student's text with every edit made in it, unless some edit cannot be.
fn patched_text(answer: &Language, edits: &[Edit], text: &str, options: Options<'_>) -> Option<String> {
    if text.trim_start().starts_with("<?xml") || text.len() >= LONGEST_TEXT {
        return None;
    }
    let mut draft = Draft { text: text.to_owned(), language: answer.clone() };
    for (index, edit) in edits.iter().enumerate() {
        // A new state enters the text with the first edit that names it.
        if matches!(edit, Edit::AddState(_)) {
            continue;
        }
        let wanted = mended(answer, &edits[..=index]);
        draft = draft.after(edit, &wanted, options)?;
    }
    Some(draft.text)
}

impl Draft {
    /// The first way of making `edit` that is read back as `wanted`.
    fn after(&self, edit: &Edit, wanted: &Language, options: Options<'_>) -> Option<Self> {
        let wanted_meaning = meaning(wanted);
        for splice in self.splices(edit, wanted) {
            let Some(text) = splice.applied_to(&self.text) else { continue };
            let Ok(reading) = syntax::read(&Source::new("", text.as_str()), options) else { continue };
            if meaning(&reading.language) == wanted_meaning {
                return Some(Self { text, language: reading.language });
            }
        }
        None
    }

    /// The ways in which `edit` might be spelled, in the order to try them.
    fn splices(&self, edit: &Edit, wanted: &Language) -> Vec<Splice> {
        let text = &self.text;
        let alphabet = &wanted.alphabet;
        match (&self.language.form, &wanted.form) {
            (Form::Regex(written), Form::Regex(mended)) => regex_splices(text, written, mended, alphabet),
            (Form::Grammar(written), Form::Grammar(mended)) => {
                grammar::Editor { text, written, mended, alphabet }.splices(edit)
            }
            (Form::Automaton(written), Form::Automaton(mended)) => {
                automaton::Editor { text, written, mended, alphabet }.splices(edit)
            }
            (Form::Regex(_) | Form::Grammar(_) | Form::Automaton(_) | Form::Pushdown(_) | Form::Description(_), _) => {
                Vec::new()
            }
        }
    }
}

/// A regex is written out afresh as a whole.
fn regex_splices(text: &str, written: &Regex, mended: &Regex, alphabet: &Alphabet) -> Vec<Splice> {
    let with_bars = write::regex(mended, alphabet);
    let mut splices = Vec::new();
    // A student who has no other sign for union may be writing it as `+`.
    if !text.contains(['|', '∪']) {
        splices.push(Splice::replace(written.span.range(), with_bars.replace('|', "+")));
    }
    splices.push(Splice::replace(written.span.range(), with_bars));
    splices
}

/// What a form says, in the names that it uses and in no particular order.
fn meaning(language: &Language) -> BTreeSet<String> {
    let alphabet = &language.alphabet;
    let mut facts = BTreeSet::new();
    match &language.form {
        Form::Automaton(automaton) => {
            for &start in &automaton.starts {
                facts.insert(format!("start {}", automaton.name(start)));
            }
            for state in automaton.states.iter().filter(|state| state.accepting) {
                facts.insert(format!("accept {}", state.name));
            }
            for step in &automaton.moves {
                // `Debug` quotes the three, so that no names can run together.
                let parts = (automaton.name(step.from), alphabet.spell(&step.label), automaton.name(step.to));
                facts.insert(format!("{parts:?}"));
            }
        }
        Form::Grammar(grammar) => {
            facts.insert(grammar.name(grammar.start).to_owned());
            for rule in &grammar.rules {
                facts.insert(grammar.show_rule(rule, alphabet));
            }
        }
        Form::Regex(_) | Form::Pushdown(_) | Form::Description(_) => facts.extend(write::text(language)),
    }
    facts
}
