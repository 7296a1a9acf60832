//! Tells a list of moves such as `p a q` from a table or a regex, whose lines have no arrows either.

use super::line::on_line;
use super::written::Written;
use crate::syntax::parts::label::is_label;
use crate::syntax::parts::outline::{Line, Role};
use crate::syntax::parts::reader::Reader;
use crate::syntax::parts::title::Vocabulary;

/// How many moves and titles are enough to go by.
const MOST_LINES: usize = 200;
/// The fewest letters in a row that make a word, and not a state's name.
const SHORTEST_WORD: usize = 3;

/// Whether the lines that have no arrow are moves, and not the rows of a table or a regex.
///
/// With nothing else to show that the text is an automaton, one line is too few.
pub fn are_triples(reader: &Reader<'_>, lines: &[Line<'_>], is_automaton: bool) -> bool {
    let Some(moves) = first_moves(reader, lines) else { return false };
    let [first, others @ ..] = &moves[..] else { return false };
    if is_header_of_table(reader, first, others) {
        return false;
    }
    let has_operators = moves.iter().any(|step| step.line.contains(['*', '+'])) && !reader.claims_marks();
    if has_operators {
        return false;
    }
    is_automaton || (!others.is_empty() && !reader.spells(first.from))
}

/// The moves on the first lines. `None` if a line with no arrow and no key is neither a move nor a title.
fn first_moves<'t>(reader: &Reader<'_>, lines: &[Line<'t>]) -> Option<Vec<Written<'t>>> {
    let vocabulary = Vocabulary::new(reader, &[]);
    let mut moves = Vec::new();
    let mut lines_read = 0;
    for line in lines {
        let found = on_line(reader, line, None);
        if found.is_empty() {
            if line.role != Role::Other {
                continue;
            }
            if !is_title(&vocabulary, line.text) {
                return None;
            }
        }
        moves.extend(found);
        lines_read += 1;
        if lines_read == MOST_LINES {
            break;
        }
    }
    Some(moves)
}

/// A title has a real word in it, or is a mere number. `q0 q1 q2` is a row.
fn is_title(vocabulary: &Vocabulary<'_>, line: &str) -> bool {
    let has_word = line.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() >= SHORTEST_WORD);
    (has_word || !line.contains(char::is_whitespace)) && vocabulary.prose_words(line) > 0
}

/// A table over two symbols has three cells to a line too, under a header such as `δ a b`.
fn is_header_of_table(reader: &Reader<'_>, first: &Written<'_>, others: &[Written<'_>]) -> bool {
    let has_two_symbols = is_label(reader, first.targets) && first.label != first.targets;
    if !has_two_symbols || others.is_empty() {
        return false;
    }
    // If it were a move, its states would come up again. A number may be a state even so.
    let is_target_a_state = first.targets.starts_with(|c: char| c.is_ascii_digit()) || is_state(first.targets, others);
    !is_state(first.from, others) || !is_target_a_state
}

fn is_state(name: &str, moves: &[Written<'_>]) -> bool {
    moves.iter().any(|step| step.from == name || step.targets == name)
}
