//! The two diffs: of the shortest words, and of the canonical transition tables.

use compact_str::{CompactString, CompactStringExt, ToCompactString};
use similar::{ChangeTag, TextDiff};

use crate::language::compile::Compiled;
use crate::model::phrase::clip;
use crate::model::{Alphabet, Budget, Dfa, StateId, Symbol, Word, shortlex, steps};
use crate::regular::words::first_words;
use crate::syntax::write::aligned;

const WORDS_COMPARED: usize = 10;
const ROWS_COMPARED: usize = 40;

/// `None` if the two lists agree for as far as they go.
///
/// Both lists are cut at the same word, so that none looks missing only because a list is full.
pub fn words(reference: &Compiled, answer: &Compiled, alphabet: &Alphabet, budget: &mut Budget) -> Option<String> {
    let mut list = |compiled: &Compiled| {
        budget.part(steps::WORD_LIST, |budget| {
            Some(first_words(&mut *compiled.recognizer(budget).ok()?, alphabet.len(), WORDS_COMPARED, budget))
        })
    };
    let lists = [list(reference)?, list(answer)?];
    let mut cut: Option<&Word> = None;
    for (words, _) in lists.iter().filter(|(words, finished)| !finished || words.len() == WORDS_COMPARED) {
        let last = words.last()?;
        cut = cut.filter(|cut| shortlex(cut, last).is_lt()).or(Some(last));
    }
    let [expected, actual] = lists.each_ref().map(|(words, _)| {
        let shown = words.iter().filter(|word| cut.is_none_or(|cut| shortlex(word, cut).is_le()));
        shown.map(|word| alphabet.show(word)).collect::<Vec<_>>()
    });
    (expected != actual).then(|| marked(&expected, &actual))
}

/// A diff of the two minimal DFAs, whose states are numbered breadth-first.
pub fn tables(reference: &Dfa, answer: &Dfa, alphabet: &Alphabet) -> String {
    let columns = reference.symbols().max(answer.symbols());
    let name =
        |marks: [&str; 2], state: StateId| [marks[0], marks[1], "q", &state.0.to_compact_string()].concat_compact();
    let rows = |dfa: &Dfa| -> Vec<Vec<CompactString>> {
        let row = |state: StateId| {
            let marks = [if state == Dfa::START { "->" } else { "  " }, if dfa.accepts(state) { "*" } else { " " }];
            let cells =
                (0..columns).map(|symbol| dfa.row(state).get(symbol).map_or("-".into(), |&to| name(["", ""], to)));
            std::iter::once(name(marks, state)).chain(cells).collect()
        };
        dfa.ids().take(ROWS_COMPARED).map(row).collect()
    };
    let header = std::iter::once("")
        .chain(Symbol::all(columns).map(|symbol| alphabet.name(symbol)))
        .map(CompactString::new)
        .collect();
    let expected = rows(reference);
    let shown = expected.len();
    let lines = aligned(&std::iter::once(header).chain(expected).chain(rows(answer)).collect::<Vec<_>>(), "  ");
    let mut diff = format!("  {}\n{}", clip(&lines[0], 200), marked(&lines[1..=shown], &lines[shown + 1..]));
    if reference.len().max(answer.len()) > ROWS_COMPARED {
        diff += &format!("  … the tables have {} and {} rows\n", reference.len(), answer.len());
    }
    diff
}

/// Every line, after `-` if only the reference has it and `+` if only the answer does.
fn marked(expected: &[String], actual: &[String]) -> String {
    let [expected, actual] = [expected, actual].map(|lines| lines.iter().map(String::as_str).collect::<Vec<_>>());
    let mut diff = String::with_capacity(256);
    for change in TextDiff::from_slices(&expected, &actual).iter_all_changes() {
        let sign = match change.tag() {
            ChangeTag::Delete => "- ",
            ChangeTag::Insert => "+ ",
            ChangeTag::Equal => "  ",
        };
        diff.extend([sign, &clip(change.value(), 200), "\n"]);
    }
    diff
}
