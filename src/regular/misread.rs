//! Finds the description that a language does satisfy.

use smallvec::smallvec;

use super::described::description_dfa;
use super::words::first_words;
use crate::model::{Alphabet, Budget, Description, Dfa, Keyword, OverBudget, Quantity, Relation, Symbol, Word};

/// What one candidate may spend.
const STEPS_EACH: u64 = 50_000;
const MOST_NEARBY: usize = 200;

/// The descriptions that are one misreading away from `description`, with their minimal DFAs.
pub fn nearby(description: &Description, alphabet: &Alphabet) -> Vec<(Dfa, Description)> {
    let built =
        |other: Description| Some((description_dfa(&other, alphabet, &mut Budget::new(STEPS_EACH)).ok()?, other));
    misreadings(description, alphabet.declared()).into_iter().take(MOST_NEARBY).filter_map(built).collect()
}

const POSITIONS: [fn(Word) -> Description; 4] =
    [Description::Contains, Description::EndsWith, Description::StartsWith, Description::Subsequence];

fn misreadings(description: &Description, symbols: usize) -> Vec<Description> {
    use Description as D;
    let others = |own: Symbol| Symbol::all(symbols.min(4)).filter(move |&other| other != own);
    let mut all = match description {
        D::StartsWith(word) | D::EndsWith(word) | D::Contains(word) | D::Subsequence(word) => {
            let same =
                POSITIONS.into_iter().find(|position| position(word.clone()) == *description).unwrap_or(D::Contains);
            let once = (!word.is_empty()).then(|| D::Compare {
                quantity: Quantity::Count(word.clone()),
                modulus: None,
                relation: Relation::Equal,
                bound: 1,
            });
            let reversed = same(word.iter().rev().copied().collect());
            POSITIONS
                .iter()
                .map(|position| position(word.clone()))
                .chain([reversed, D::OneOf(vec![word.clone()])])
                .chain(once)
                .collect()
        }
        D::At(position, symbol) => {
            let moved = [-position, position + 1, position - 1]
                .into_iter()
                .filter(|&other| other != 0)
                .map(|other| D::At(other, *symbol));
            moved.chain(others(*symbol).map(|other| D::At(*position, other))).collect()
        }
        D::Compare { quantity, modulus, relation, bound } => {
            let compare = |quantity: &Quantity, modulus, relation, bound| D::Compare {
                quantity: quantity.clone(),
                modulus,
                relation,
                bound,
            };
            let relations = Relation::ALL
                .iter()
                .filter(|other| modulus.is_none() || matches!(other, Relation::Equal | Relation::NotEqual));
            let bounds = [bound.checked_sub(1), Some(bound + 1)]
                .into_iter()
                .flatten()
                .filter(|&other| modulus.is_none_or(|modulus| other < modulus));
            let counted =
                Symbol::all(symbols.min(4)).map(|symbol| Quantity::Count(smallvec![symbol])).chain([Quantity::Length]);
            let backwards = matches!(quantity, Quantity::Value(_)).then(|| D::Reverse(description.clone().into()));
            (relations.map(|&other| compare(quantity, *modulus, other, *bound)))
                .chain(bounds.map(|other| compare(quantity, *modulus, *relation, other)))
                .chain(counted.map(|other| compare(&other, *modulus, *relation, *bound)))
                .chain(backwards)
                .collect()
        }
        D::And(parts) | D::Or(parts) => {
            type Joint = fn(Vec<D>) -> D;
            let (same, other): (Joint, Joint) =
                if matches!(description, D::And(_)) { (D::And, D::Or) } else { (D::Or, D::And) };
            let without = |at: usize| {
                if parts.len() == 2 { parts[1 - at].clone() } else { same([&parts[..at], &parts[at + 1..]].concat()) }
            };
            (0..parts.len().min(8)).map(without).chain([other(parts.clone())]).collect()
        }
        D::Not(inner) | D::Star(inner) | D::Reverse(inner) => vec![(**inner).clone()],
        D::Concat(parts) => vec![D::Concat(parts.iter().rev().cloned().collect()), D::And(parts.clone())],
        D::Constant(_) | D::OneOf(_) | D::Matches(_) => Vec::new(),
    };
    let mut whole = description.clone();
    for at in 0..whole.children_mut().len() {
        let own = whole.children_mut()[at].clone();
        for misread in misreadings(&own, symbols)
            .into_iter()
            .chain([D::Not(own.clone().into())])
            .take(MOST_NEARBY.saturating_sub(all.len()))
        {
            whole.children_mut()[at] = misread;
            all.push(whole.clone());
        }
        whole.children_mut()[at] = own;
    }
    all.retain(|other| other != description);
    all
}

/// A one-condition description of a minimal DFA's language, if it has one.
///
/// The DFA's size and its first words leave only a few candidates, each of which is then proved.
pub fn simple(dfa: &Dfa, alphabet: &Alphabet, budget: &mut Budget) -> Result<Option<Description>, OverBudget> {
    use Description as D;
    let (states, symbols) = (dfa.len(), dfa.symbols());
    if symbols != alphabet.declared() || states > 40 {
        return Ok(None);
    }
    if states == 1 {
        return Ok(Some(D::Constant(dfa.accepts(Dfa::START))));
    }
    let mut candidates = Vec::new();
    let (row, size) = (dfa.row(Dfa::START), states as u32);
    let moving: Vec<Symbol> = Symbol::all(symbols).filter(|symbol| row[symbol.index()] != Dfa::START).collect();
    let counts = |quantity: &Quantity| {
        let is_counted = |symbol: usize| !matches!(quantity, Quantity::Count(word) if word[0].index() != symbol);
        dfa.ids().all(|state| {
            dfa.row(state)
                .iter()
                .enumerate()
                .all(|(symbol, &to)| to == if is_counted(symbol) { dfa.next(state, moving[0]) } else { state })
        })
    };
    let quantity = [Quantity::Length, Quantity::Count(smallvec![moving[0]])].into_iter().find(counts);
    // Breadth-first numbering gives such a DFA's states their counts for ids.
    let odd_one = |accepts: bool| dfa.ids().find(|&state| dfa.accepts(state) == accepts).map_or(0, |state| state.0);
    let comparisons = [
        (Some(size), Relation::Equal, odd_one(true)),
        (Some(size), Relation::NotEqual, odd_one(false)),
        (None, Relation::AtLeast, size - 1),
        (None, Relation::Equal, size - 2),
        (None, Relation::AtMost, size - 2),
        (None, Relation::NotEqual, size - 2),
    ];
    candidates.extend(quantity.iter().flat_map(|quantity| {
        comparisons.map(|(modulus, relation, bound)| D::Compare {
            quantity: quantity.clone(),
            modulus,
            relation,
            bound,
        })
    }));
    // Of a language and its complement, the one without the empty word is tried.
    let negated = dfa.accepts(Dfa::START);
    let positive = if negated { dfa.clone().complement() } else { dfa.clone() };
    if let Some(word) = first_words(&mut &positive, symbols, 1, budget).0.pop() {
        let (length, last) = (word.len(), word[word.len() - 1]);
        let sizes = [length + 1, length + 1, length + 2, length + 1];
        let by_word =
            POSITIONS.iter().zip(sizes).filter(|(_, size)| *size == states).map(|(position, _)| position(word.clone()));
        let by_place = [
            (length + 2 == states).then_some(D::At(length as i32, last)),
            (length < 8 && 1 << length == states).then(|| D::At(-(length as i32), word[0])),
        ];
        let all =
            by_word.chain(by_place.into_iter().flatten()).map(|own| if negated { D::Not(own.into()) } else { own });
        candidates.splice(0..0, all);
    }
    for candidate in candidates {
        if description_dfa(&candidate, alphabet, budget)? == *dfa {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}
