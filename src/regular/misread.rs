//! Finds the description that a language does satisfy.

use smallvec::smallvec;

use super::described::description_dfa;
use super::words::first_words;
use crate::model::{Alphabet, Budget, Description, Dfa, Keyword, OverBudget, Quantity, Relation, Symbol, Word, steps};

const MOST_NEARBY: usize = 200;
/// How many of the alphabet's symbols are tried in place of the one that a condition names.
const MOST_OTHER_SYMBOLS: usize = 4;
/// How many of the parts of an `and` or an `or` are tried as the one that was overlooked.
const MOST_OVERLOOKED_PARTS: usize = 8;
/// No larger DFA is given a one-condition description.
const MOST_DESCRIBED_STATES: usize = 40;

/// A condition that says where a word stands.
type Position = fn(Word) -> Description;
const POSITIONS: [Position; 4] =
    [Description::Contains, Description::EndsWith, Description::StartsWith, Description::Subsequence];

/// `and`, or `or`.
type Connective = fn(Vec<Description>) -> Description;

/// The descriptions that are one misreading away from `description`, with their minimal DFAs.
pub fn nearby(description: &Description, alphabet: &Alphabet) -> Vec<(Dfa, Description)> {
    let mut nearby = Vec::new();
    for misread in misreadings(description, alphabet.declared()).into_iter().take(MOST_NEARBY) {
        if let Ok(dfa) = description_dfa(&misread, alphabet, &mut Budget::new(steps::MISREADING)) {
            nearby.push((dfa, misread));
        }
    }
    nearby
}

/// The misreadings of the outermost condition, and then those of each of its parts.
fn misreadings(description: &Description, symbols: usize) -> Vec<Description> {
    let mut all = outermost_misread(description, symbols);
    let mut whole = description.clone();
    for at in 0..whole.children_mut().len() {
        let part = whole.children_mut()[at].clone();
        let mut misread_parts = misreadings(&part, symbols);
        misread_parts.push(Description::Not(part.clone().into()));
        misread_parts.truncate(MOST_NEARBY.saturating_sub(all.len()));
        for misread in misread_parts {
            whole.children_mut()[at] = misread;
            all.push(whole.clone());
        }
        whole.children_mut()[at] = part;
    }
    all.retain(|other| other != description);
    all
}

/// These may include `description` itself.
fn outermost_misread(description: &Description, symbols: usize) -> Vec<Description> {
    use Description as D;
    let symbols = symbols.min(MOST_OTHER_SYMBOLS);
    match description {
        D::StartsWith(word) => word_misread(D::StartsWith, word),
        D::EndsWith(word) => word_misread(D::EndsWith, word),
        D::Contains(word) => word_misread(D::Contains, word),
        D::Subsequence(word) => word_misread(D::Subsequence, word),
        D::At(position, symbol) => place_misread(*position, *symbol, symbols),
        D::Compare { quantity, modulus, relation, bound } => {
            let mut all = comparison_misread(quantity, *modulus, *relation, *bound, symbols);
            if let Quantity::Value(_) = quantity {
                // The least significant digit was taken to come first.
                all.push(D::Reverse(description.clone().into()));
            }
            all
        }
        D::And(parts) => connective_misread(parts, D::And, D::Or),
        D::Or(parts) => connective_misread(parts, D::Or, D::And),
        D::Not(inner) | D::Star(inner) | D::Reverse(inner) => vec![(**inner).clone()],
        D::Concat(parts) => vec![D::Concat(parts.iter().rev().cloned().collect()), D::And(parts.clone())],
        D::Constant(_) | D::OneOf(_) | D::Matches(_) => Vec::new(),
    }
}

/// The word in another position, backwards, alone, or just once.
fn word_misread(meant: Position, word: &Word) -> Vec<Description> {
    let mut all: Vec<Description> = POSITIONS.iter().map(|position| position(word.clone())).collect();
    all.push(meant(word.iter().rev().copied().collect()));
    all.push(Description::OneOf(vec![word.clone()]));
    if !word.is_empty() {
        let quantity = Quantity::Count(word.clone());
        all.push(Description::Compare { quantity, modulus: None, relation: Relation::Equal, bound: 1 });
    }
    all
}

/// The place counted from the other end or off by one, or another symbol there.
fn place_misread(position: i32, symbol: Symbol, symbols: usize) -> Vec<Description> {
    let mut all = Vec::new();
    for other in [-position, position + 1, position - 1] {
        if other != 0 {
            all.push(Description::At(other, symbol));
        }
    }
    for other in Symbol::all(symbols) {
        if other != symbol {
            all.push(Description::At(position, other));
        }
    }
    all
}

/// Another relation, a bound that is off by one, or something else counted.
fn comparison_misread(
    quantity: &Quantity,
    modulus: Option<u32>,
    relation: Relation,
    bound: u32,
    symbols: usize,
) -> Vec<Description> {
    let compare = |quantity, relation, bound| Description::Compare { quantity, modulus, relation, bound };
    let mut all = Vec::new();
    for &other in Relation::ALL {
        if modulus.is_none() || matches!(other, Relation::Equal | Relation::NotEqual) {
            all.push(compare(quantity.clone(), other, bound));
        }
    }
    for other in [bound.checked_sub(1), Some(bound + 1)].into_iter().flatten() {
        if modulus.is_none_or(|modulus| other < modulus) {
            all.push(compare(quantity.clone(), relation, other));
        }
    }
    for symbol in Symbol::all(symbols) {
        all.push(compare(Quantity::Count(smallvec![symbol]), relation, bound));
    }
    all.push(compare(Quantity::Length, relation, bound));
    all
}

/// One part overlooked, or the other connective.
fn connective_misread(parts: &[Description], meant: Connective, other: Connective) -> Vec<Description> {
    let mut all = Vec::new();
    for overlooked in 0..parts.len().min(MOST_OVERLOOKED_PARTS) {
        let mut rest = parts.to_vec();
        rest.remove(overlooked);
        all.push(if rest.len() == 1 { rest.remove(0) } else { meant(rest) });
    }
    all.push(other(parts.to_vec()));
    all
}

/// A one-condition description of a minimal DFA's language, if it has one.
///
/// The DFA's size and its first words leave only a few candidates, each of which is then proved.
pub fn simple(dfa: &Dfa, alphabet: &Alphabet, budget: &mut Budget) -> Result<Option<Description>, OverBudget> {
    if dfa.symbols() != alphabet.declared() || dfa.len() > MOST_DESCRIBED_STATES {
        return Ok(None);
    }
    if dfa.len() == 1 {
        return Ok(Some(Description::Constant(dfa.accepts(Dfa::START))));
    }
    let mut candidates = candidates_by_first_word(dfa, budget);
    candidates.extend(candidates_by_counting(dfa));
    for candidate in candidates {
        if description_dfa(&candidate, alphabet, budget)? == *dfa {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}

/// The conditions that would give the language its first word, and a minimal DFA of this size.
fn candidates_by_first_word(dfa: &Dfa, budget: &mut Budget) -> Vec<Description> {
    // Of a language and its complement, the one without the empty word is tried.
    let is_negated = dfa.accepts(Dfa::START);
    let positive = if is_negated { dfa.clone().complement() } else { dfa.clone() };
    let (mut first, _) = first_words(&mut &positive, dfa.symbols(), 1, budget);
    let Some(word) = first.pop() else { return Vec::new() };

    let length = word.len();
    let mut candidates = Vec::new();
    // A state for each prefix of the word.
    if dfa.len() == length + 1 {
        candidates.push(Description::Contains(word.clone()));
        candidates.push(Description::EndsWith(word.clone()));
        candidates.push(Description::Subsequence(word.clone()));
    }
    // Those, and a dead state.
    if dfa.len() == length + 2 {
        candidates.push(Description::StartsWith(word.clone()));
        candidates.push(Description::At(length as i32, word[length - 1]));
    }
    // A bit for each of the last symbols.
    if dfa.len().is_power_of_two() && dfa.len().ilog2() as usize == length {
        candidates.push(Description::At(-(length as i32), word[0]));
    }
    if is_negated {
        return candidates.into_iter().map(|candidate| Description::Not(candidate.into())).collect();
    }
    candidates
}

/// If the DFA only counts, the comparisons that would give a minimal DFA of this size.
fn candidates_by_counting(dfa: &Dfa) -> Vec<Description> {
    let Some(quantity) = counted_quantity(dfa) else { return Vec::new() };
    // Breadth-first numbering gives such a DFA's states their counts for ids.
    let first_accepting = dfa.ids().find(|&state| dfa.accepts(state)).unwrap_or_default();
    let first_rejecting = dfa.ids().find(|&state| !dfa.accepts(state)).unwrap_or_default();
    let size = dfa.len() as u32;
    let compare =
        |modulus, relation, bound| Description::Compare { quantity: quantity.clone(), modulus, relation, bound };
    vec![
        compare(Some(size), Relation::Equal, first_accepting.0),
        compare(Some(size), Relation::NotEqual, first_rejecting.0),
        compare(None, Relation::AtLeast, size - 1),
        compare(None, Relation::Equal, size - 2),
        compare(None, Relation::AtMost, size - 2),
        compare(None, Relation::NotEqual, size - 2),
    ]
}

/// The length, if all symbols move alike; or the count of one symbol, if no other moves at all.
fn counted_quantity(dfa: &Dfa) -> Option<Quantity> {
    let symbols = Symbol::all(dfa.symbols());
    let counted = symbols.clone().find(|&symbol| dfa.next(Dfa::START, symbol) != Dfa::START)?;
    let mut all_move_alike = true;
    let mut others_stay = true;
    for state in dfa.ids() {
        for symbol in symbols.clone() {
            let to = dfa.next(state, symbol);
            all_move_alike &= to == dfa.next(state, counted);
            others_stay &= symbol == counted || to == state;
        }
    }
    if all_move_alike {
        Some(Quantity::Length)
    } else if others_stay {
        Some(Quantity::Count(smallvec![counted]))
    } else {
        None
    }
}
