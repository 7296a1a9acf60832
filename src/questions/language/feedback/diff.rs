//! The two diffs: of the shortest words, and of the canonical transition tables.

use compact_str::{CompactString, CompactStringExt, ToCompactString};
use similar::ChangeTag;

use super::lines;
use crate::language::compile::Compiled;
use crate::model::phrase::clip;
use crate::model::{Alphabet, Budget, Dfa, StateId, Symbol, Word, shortlex, steps};
use crate::regular::words::first_words;
use crate::syntax::write::aligned;

const WORDS_COMPARED: usize = 10;
const ROWS_COMPARED: usize = 40;
/// In characters.
const LONGEST_LINE: usize = 200;

/// `None` if the two lists agree for as far as they go.
///
/// Both lists are cut at the same word, so that none looks missing only because a list is full.
pub fn words(reference: &Compiled, answer: &Compiled, alphabet: &Alphabet, budget: &mut Budget) -> Option<String> {
    let expected = budget.part(steps::WORD_LIST, |budget| WordList::of(reference, alphabet, budget))?;
    let actual = budget.part(steps::WORD_LIST, |budget| WordList::of(answer, alphabet, budget))?;

    let mut cut: Option<&Word> = None;
    for list in [&expected, &actual] {
        if !list.may_go_on {
            continue;
        }
        // A list that was cut short before its first word says nothing.
        let last = list.words.last()?;
        if cut.is_none_or(|cut| shortlex(last, cut).is_lt()) {
            cut = Some(last);
        }
    }

    let expected = expected.shown_up_to(cut, alphabet);
    let actual = actual.shown_up_to(cut, alphabet);
    if expected == actual { None } else { Some(marked(&expected, &actual)) }
}

/// The first words of a language, in shortlex order.
struct WordList {
    words: Vec<Word>,
    /// Whether the list is full, or the budget ran out on it.
    may_go_on: bool,
}

impl WordList {
    fn of(language: &Compiled, alphabet: &Alphabet, budget: &mut Budget) -> Option<Self> {
        let mut recognizer = language.recognizer(budget).ok()?;
        let (words, finished) = first_words(&mut *recognizer, alphabet.len(), WORDS_COMPARED, budget);
        let may_go_on = !finished || words.len() == WORDS_COMPARED;
        Some(Self { words, may_go_on })
    }

    fn shown_up_to(&self, last: Option<&Word>, alphabet: &Alphabet) -> Vec<String> {
        let mut shown = Vec::new();
        for word in &self.words {
            if last.is_none_or(|last| shortlex(word, last).is_le()) {
                shown.push(alphabet.show(word));
            }
        }
        shown
    }
}

/// A diff of the two minimal DFAs, whose states are numbered breadth-first.
pub fn tables(reference: &Dfa, answer: &Dfa, alphabet: &Alphabet) -> String {
    let columns = reference.symbols().max(answer.symbols());

    // The two are aligned as one table, so that equal rows become equal lines.
    let mut rows = vec![header(columns, alphabet)];
    for dfa in [reference, answer] {
        rows.extend(dfa.ids().take(ROWS_COMPARED).map(|state| row(dfa, state, columns)));
    }
    let lines = aligned(&rows, "  ");
    let (expected, actual) = lines[1..].split_at(reference.len().min(ROWS_COMPARED));

    let mut diff = format!("  {}\n{}", clip(&lines[0], LONGEST_LINE), marked(expected, actual));
    if reference.len().max(answer.len()) > ROWS_COMPARED {
        diff += &format!("  … the tables have {} and {} rows\n", reference.len(), answer.len());
    }
    diff
}

fn header(columns: usize, alphabet: &Alphabet) -> Vec<CompactString> {
    let mut cells = Vec::with_capacity(1 + columns);
    cells.push(CompactString::default());
    for symbol in Symbol::all(columns) {
        cells.push(CompactString::new(alphabet.name(symbol)));
    }
    cells
}

fn row(dfa: &Dfa, state: StateId, columns: usize) -> Vec<CompactString> {
    let start_mark = if state == Dfa::START { "->" } else { "  " };
    let accept_mark = if dfa.accepts(state) { "*" } else { " " };
    let mut cells = Vec::with_capacity(1 + columns);
    cells.push([start_mark, accept_mark, &name(state)].concat_compact());
    for &target in dfa.row(state) {
        cells.push(name(target));
    }
    // The other DFA may have more symbols than this one.
    cells.resize(1 + columns, CompactString::new("-"));
    cells
}

fn name(state: StateId) -> CompactString {
    ["q", &state.0.to_compact_string()].concat_compact()
}

/// Every line, after `-` if only the reference has it and `+` if only the answer does.
fn marked(expected: &[String], actual: &[String]) -> String {
    let expected: Vec<&str> = expected.iter().map(String::as_str).collect();
    let actual: Vec<&str> = actual.iter().map(String::as_str).collect();
    let mut diff = String::with_capacity(256);
    for change in lines::changes(&expected, &actual) {
        let sign = match change.tag() {
            ChangeTag::Delete => "- ",
            ChangeTag::Insert => "+ ",
            ChangeTag::Equal => "  ",
        };
        diff.extend([sign, &clip(change.value(), LONGEST_LINE), "\n"]);
    }
    diff
}
