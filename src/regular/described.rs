//! Builds the minimal DFA of a description, from the leaves up.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::determinize::determinize;
use super::minimize::minimize;
use super::normalize::regex_nfa;
use crate::model::{
    Alphabet, Budget, Description, Dfa, Nfa, NfaBuilder, Node, OverBudget, Quantity, Regex, StateId, Symbol,
};

/// The DFA is over the declared symbols alone, so that `not` and `length` range over those.
pub fn description_dfa(description: &Description, alphabet: &Alphabet, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    let symbols = alphabet.declared();
    let literal = |word: &[Symbol]| Regex::concat(word.iter().map(|&symbol| Node::Symbol(symbol).into()).collect());
    let from_regex = |parts: Vec<Regex>, budget: &mut Budget| {
        let dfa = determinize(&regex_nfa(&Regex::concat(parts), alphabet, budget)?, budget)?;
        let next = |state, symbol| dfa.next(StateId::new(state), symbol).index();
        Ok(Dfa::tabulate(dfa.len(), symbols, next, |state| dfa.accepts(StateId::new(state))))
    };
    let each = |parts: &[Description], budget: &mut Budget| -> Result<Vec<Dfa>, OverBudget> {
        parts.iter().map(|part| description_dfa(part, alphabet, budget)).collect()
    };
    let dfa = match description {
        Description::Constant(value) => Dfa::tabulate(1, symbols, |_, _| 0, |_| *value),
        Description::StartsWith(word) => from_regex(vec![literal(word), any().star()], budget)?,
        Description::EndsWith(word) => from_regex(vec![any().star(), literal(word)], budget)?,
        Description::Contains(word) => from_regex(vec![any().star(), literal(word), any().star()], budget)?,
        Description::Subsequence(word) => {
            let next = |&seen: &usize, symbol| seen + usize::from(word.get(seen) == Some(&symbol));
            explore(0, symbols, next, |&seen| seen == word.len(), budget)?
        }
        Description::OneOf(words) => {
            from_regex(vec![Regex::union(words.iter().map(|word| literal(word)).collect())], budget)?
        }
        Description::Matches(regex) => from_regex(vec![regex.clone()], budget)?,
        Description::At(position, symbol) => from_regex(vec![at(*position, *symbol)], budget)?,
        Description::Compare { quantity, modulus, relation, bound } => {
            // No quantity ever falls, so without a modulus all values past the bound are alike.
            let reduce = |value: u64| modulus.map_or(value.min(u64::from(*bound) + 1), |m| value % u64::from(m));
            let holds = |value: u64| relation.holds(value, (*bound).into());
            match quantity {
                Quantity::Length => {
                    explore(0, symbols, |&length, _| reduce(length + 1), |&length| holds(length), budget)?
                }
                Quantity::Count(word) => {
                    let ends = description_dfa(&Description::EndsWith(word.clone()), alphabet, budget)?;
                    let next = |&(state, count): &(StateId, u64), symbol| {
                        let state = ends.next(state, symbol);
                        (state, reduce(count + u64::from(ends.accepts(state))))
                    };
                    explore((Dfa::START, 0), symbols, next, |&(_, count)| holds(count), budget)?
                }
                Quantity::Value(base) => {
                    // A word with a symbol that is not a digit has no value.
                    let next = |&value: &Option<u64>, symbol| {
                        let digit = Description::digit(alphabet.name(symbol), *base)?;
                        Some(reduce(value? * u64::from(*base) + u64::from(digit)))
                    };
                    explore(Some(0), symbols, next, |value| value.is_some_and(holds), budget)?
                }
            }
        }
        Description::Not(inner) => description_dfa(inner, alphabet, budget)?.complement(),
        Description::And(parts) | Description::Or(parts) => {
            let all = matches!(description, Description::And(_));
            let mut result = Dfa::tabulate(1, symbols, |_, _| 0, |_| all);
            for part in each(parts, budget)? {
                let product =
                    product(&result, &part, |left, right| if all { left && right } else { left || right }, budget)?;
                result = minimize(&product, budget)?;
            }
            result
        }
        Description::Concat(parts) => {
            let parts: Vec<Nfa> = each(parts, budget)?.iter().map(Dfa::to_nfa).collect();
            determinize(&join(&parts, symbols, Joint::Concat), budget)?
        }
        Description::Star(inner) => {
            determinize(&join(&[description_dfa(inner, alphabet, budget)?.to_nfa()], symbols, Joint::Star), budget)?
        }
        Description::Reverse(inner) => {
            determinize(&description_dfa(inner, alphabet, budget)?.to_nfa().reversed(), budget)?
        }
    };
    minimize(&dfa, budget)
}

/// The DFA on the values that `next` reaches from `start`.
fn explore<S: Copy + Eq + std::hash::Hash>(
    start: S,
    symbols: usize,
    next: impl Fn(&S, Symbol) -> S,
    accepts: impl Fn(&S) -> bool,
    budget: &mut Budget,
) -> Result<Dfa, OverBudget> {
    let mut states: IndexSet<S, FxBuildHasher> = IndexSet::from_iter([start]);
    let mut table = Vec::new();
    let mut done = 0;
    while let Some(&state) = states.get_index(done) {
        budget.spend(8 + 4 * symbols)?;
        table.extend(Symbol::all(symbols).map(|symbol| states.insert_full(next(&state, symbol)).0));
        done += 1;
    }
    Ok(Dfa::tabulate(
        done,
        symbols,
        |state, symbol| table[state * symbols + symbol.index()],
        |state| accepts(&states[state]),
    ))
}

/// Runs two DFAs over one alphabet side by side.
pub fn product(
    left: &Dfa,
    right: &Dfa,
    accepts: impl Fn(bool, bool) -> bool,
    budget: &mut Budget,
) -> Result<Dfa, OverBudget> {
    explore(
        (Dfa::START, Dfa::START),
        left.symbols(),
        |&(p, q), symbol| (left.next(p, symbol), right.next(q, symbol)),
        |&(p, q)| accepts(left.accepts(p), right.accepts(q)),
        budget,
    )
}

/// An NFA for a description whose DFA is too large. Only `not`, `and` and counts need their parts' DFAs.
pub fn description_nfa(description: &Description, alphabet: &Alphabet, budget: &mut Budget) -> Result<Nfa, OverBudget> {
    let symbols = alphabet.declared();
    let mut joined = |parts: &[Description], joint: Joint| {
        let parts = parts.iter().map(|part| description_nfa(part, alphabet, budget));
        Ok(join(&parts.collect::<Result<Vec<_>, _>>()?, symbols, joint))
    };
    match description {
        Description::Or(parts) => joined(parts, Joint::Union),
        Description::Concat(parts) => joined(parts, Joint::Concat),
        Description::Star(inner) => joined(std::slice::from_ref(inner), Joint::Star),
        Description::Reverse(inner) => Ok(description_nfa(inner, alphabet, budget)?.reversed()),
        Description::At(position, symbol) => regex_nfa(&at(*position, *symbol), alphabet, budget),
        Description::Matches(regex) => Ok(join(&[regex_nfa(regex, alphabet, budget)?], symbols, Joint::Union)),
        _ => Ok(description_dfa(description, alphabet, budget)?.to_nfa()),
    }
}

fn any() -> Regex {
    Node::AnyBut(Vec::new()).into()
}

fn at(position: i32, symbol: Symbol) -> Regex {
    let skipped = position.unsigned_abs() - 1;
    let mut parts = vec![any().repeat(skipped, Some(skipped)), Node::Symbol(symbol).into(), any().star()];
    if position < 0 {
        parts.reverse();
    }
    Regex::concat(parts)
}

#[derive(Clone, Copy, PartialEq)]
enum Joint {
    Union,
    Concat,
    Star,
}

/// The parts joined by ε-moves, over the first `symbols` symbols.
fn join(parts: &[Nfa], symbols: usize, joint: Joint) -> Nfa {
    let mut builder = NfaBuilder::default();
    let start = builder.add_state();
    let mut end = if joint == Joint::Union { builder.add_state() } else { start };
    for part in parts {
        let states: Vec<StateId> = (0..part.len()).map(|_| builder.add_state()).collect();
        let entry = if joint == Joint::Concat { std::mem::replace(&mut end, builder.add_state()) } else { start };
        part.starts().iter().for_each(|first| builder.add_move(entry, None, states[first.index()]));
        for state in StateId::all(part.len()) {
            for (label, to) in part.moves(state).filter(|(label, _)| label.is_none_or(|own| own.index() < symbols)) {
                builder.add_move(states[state.index()], label, states[to.index()]);
            }
            if part.accepts(state) {
                builder.add_move(states[state.index()], None, end);
            }
        }
    }
    builder.finish(symbols, [start], [end])
}
