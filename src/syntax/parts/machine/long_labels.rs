//! With no alphabet declared, `ab` is a word if `a` and `b` are symbols, and else one symbol.

use std::collections::BTreeMap;

use crate::model::phrase::code;
use crate::model::{Alphabet, Automaton, Code, Diagnostic, Span, Symbol, Word};
use crate::syntax::parts::reader::Reader;

/// Splits those of the `assumed` symbols that the automaton's other symbols spell.
pub fn settle(reader: &mut Reader<'_>, automaton: &mut Automaton, assumed: &BTreeMap<Symbol, Span>) {
    if assumed.is_empty() {
        return;
    }
    let words = words_among(reader, automaton, assumed);
    for step in &mut automaton.moves {
        let mut label = Word::new();
        for symbol in &step.label {
            match words.get(symbol) {
                Some(word) => label.extend_from_slice(word),
                None => label.push(*symbol),
            }
        }
        step.label = label;
    }
}

/// The word for each assumed symbol that is one. A note says what each is taken to be.
fn words_among(
    reader: &mut Reader<'_>,
    automaton: &Automaton,
    assumed: &BTreeMap<Symbol, Span>,
) -> BTreeMap<Symbol, Word> {
    let all = reader.alphabet().clone();
    let used = automaton.moves.iter().flat_map(|step| &step.label);
    let certain = Alphabet::new(used.filter(|symbol| !assumed.contains_key(symbol)).map(|&symbol| all.name(symbol)));

    let mut words = BTreeMap::new();
    for (&symbol, &span) in assumed {
        let word = certain.split(all.name(symbol));
        let taken = if word.is_some() { "several symbols in a row" } else { "one symbol" };
        let message = format!("{} is taken to be {taken}", code(all.name(symbol)));
        let note = Diagnostic::note(Code::AssumedAlphabet, message).at(span);
        reader.report(note.help("to settle it, pass `--alphabet`"));
        if let Some(word) = word {
            // The two alphabets number their symbols differently.
            words.insert(symbol, word.iter().filter_map(|&part| all.find(certain.name(part))).collect());
            reader.retire(symbol);
        }
    }
    words
}
