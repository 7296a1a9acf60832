//! Builds the minimal DFA of a description, from the leaves up.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::determinize::determinize;
use super::minimize::minimize;
use super::normalize::regex_nfa;
use crate::model::{
    Alphabet, Budget, Description, Dfa, Nfa, NfaBuilder, Node, OverBudget, Quantity, Regex, Relation, StateId, Symbol,
};

/// The DFA is over the declared symbols alone, so that `not` and `length` range over those.
pub fn description_dfa(description: &Description, alphabet: &Alphabet, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    let symbols = alphabet.declared();
    let dfa = match description {
        Description::Constant(value) => Dfa::tabulate(1, symbols, |_, _| 0, |_| *value),
        Description::StartsWith(word) => sequence_dfa(vec![literal(word), any().star()], alphabet, budget)?,
        Description::EndsWith(word) => sequence_dfa(vec![any().star(), literal(word)], alphabet, budget)?,
        Description::Contains(word) => sequence_dfa(vec![any().star(), literal(word), any().star()], alphabet, budget)?,
        Description::Subsequence(word) => {
            let next = |seen: usize, symbol| if word.get(seen) == Some(&symbol) { seen + 1 } else { seen };
            explore(0, symbols, next, |seen| seen == word.len(), budget)?
        }
        Description::OneOf(words) => {
            let words = words.iter().map(|word| literal(word)).collect();
            regex_dfa(&Regex::union(words), alphabet, budget)?
        }
        Description::Matches(regex) => regex_dfa(regex, alphabet, budget)?,
        Description::At(position, symbol) => regex_dfa(&at(*position, *symbol), alphabet, budget)?,
        Description::Compare { quantity, modulus, relation, bound } => {
            let test = Test { modulus: *modulus, relation: *relation, bound: u64::from(*bound) };
            quantity_dfa(quantity, test, alphabet, budget)?
        }
        Description::Not(inner) => description_dfa(inner, alphabet, budget)?.complement(),
        Description::And(parts) => connective_dfa(parts, Connective::And, alphabet, budget)?,
        Description::Or(parts) => connective_dfa(parts, Connective::Or, alphabet, budget)?,
        Description::Concat(parts) => {
            let parts: Vec<Nfa> = dfas_of(parts, alphabet, budget)?.iter().map(Dfa::to_nfa).collect();
            determinize(&join(&parts, symbols, Operator::Concat), budget)?
        }
        Description::Star(inner) => {
            let inner = description_dfa(inner, alphabet, budget)?.to_nfa();
            determinize(&join(&[inner], symbols, Operator::Star), budget)?
        }
        Description::Reverse(inner) => {
            let inner = description_dfa(inner, alphabet, budget)?.to_nfa();
            determinize(&inner.reversed(), budget)?
        }
    };
    minimize(&dfa, budget)
}

fn dfas_of(parts: &[Description], alphabet: &Alphabet, budget: &mut Budget) -> Result<Vec<Dfa>, OverBudget> {
    parts.iter().map(|part| description_dfa(part, alphabet, budget)).collect()
}

fn sequence_dfa(parts: Vec<Regex>, alphabet: &Alphabet, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    regex_dfa(&Regex::concat(parts), alphabet, budget)
}

fn regex_dfa(regex: &Regex, alphabet: &Alphabet, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    let nfa = regex_nfa(regex, alphabet, budget)?;
    let dfa = determinize(&nfa, budget)?;
    Ok(dfa.with_symbols(alphabet.declared(), |symbol| symbol))
}

/// What a comparison asks of its quantity.
#[derive(Clone, Copy)]
struct Test {
    modulus: Option<u32>,
    relation: Relation,
    bound: u64,
}

impl Test {
    /// All that has to be remembered of a value.
    fn reduce(self, value: u64) -> u64 {
        match self.modulus {
            Some(modulus) => value % u64::from(modulus),
            // No quantity ever falls, so all values past the bound are alike.
            None => value.min(self.bound + 1),
        }
    }

    fn holds(self, value: u64) -> bool {
        self.relation.holds(value, self.bound)
    }
}

fn quantity_dfa(quantity: &Quantity, test: Test, alphabet: &Alphabet, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    let symbols = alphabet.declared();
    match quantity {
        Quantity::Length => {
            explore(0, symbols, |length, _| test.reduce(length + 1), |length| test.holds(length), budget)
        }
        Quantity::Count(word) => {
            // An occurrence ends wherever this accepts, overlapping ones included.
            let ends = description_dfa(&Description::EndsWith(word.clone()), alphabet, budget)?;
            let next = |(state, count): (StateId, u64), symbol| {
                let state = ends.next(state, symbol);
                (state, test.reduce(count + u64::from(ends.accepts(state))))
            };
            explore((Dfa::START, 0), symbols, next, |(_, count)| test.holds(count), budget)
        }
        Quantity::Value(base) => {
            // A word with a symbol that is not a digit has no value.
            let next = |value: Option<u64>, symbol| {
                let digit = Description::digit(alphabet.name(symbol), *base)?;
                Some(test.reduce(value? * u64::from(*base) + u64::from(digit)))
            };
            explore(Some(0), symbols, next, |value| value.is_some_and(|value| test.holds(value)), budget)
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Connective {
    And,
    Or,
}

/// Minimizes after each part, so that the sizes multiply only where they must.
fn connective_dfa(
    parts: &[Description],
    connective: Connective,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa, OverBudget> {
    let accepts = |left, right| match connective {
        Connective::And => left && right,
        Connective::Or => left || right,
    };
    // With no parts, `and` is true and `or` is false.
    let mut result = Dfa::tabulate(1, alphabet.declared(), |_, _| 0, |_| connective == Connective::And);
    for part in dfas_of(parts, alphabet, budget)? {
        let both = product(&result, &part, accepts, budget)?;
        result = minimize(&both, budget)?;
    }
    Ok(result)
}

/// The DFA on the values that `next` reaches from `start`.
fn explore<S: Copy + Eq + std::hash::Hash>(
    start: S,
    symbols: usize,
    next: impl Fn(S, Symbol) -> S,
    accepts: impl Fn(S) -> bool,
    budget: &mut Budget,
) -> Result<Dfa, OverBudget> {
    let mut states: IndexSet<S, FxBuildHasher> = IndexSet::from_iter([start]);
    let mut table = Vec::new();
    let mut done = 0;
    while let Some(&state) = states.get_index(done) {
        budget.spend(8 + 4 * symbols)?;
        for symbol in Symbol::all(symbols) {
            let (to, _) = states.insert_full(next(state, symbol));
            table.push(to);
        }
        done += 1;
    }
    let cell = |state: usize, symbol: Symbol| table[state * symbols + symbol.index()];
    Ok(Dfa::tabulate(done, symbols, cell, |state| accepts(states[state])))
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
        |(p, q), symbol| (left.next(p, symbol), right.next(q, symbol)),
        |(p, q)| accepts(left.accepts(p), right.accepts(q)),
        budget,
    )
}

/// An NFA for a description whose DFA is too large. Only `not`, `and` and counts need their parts' DFAs.
pub fn description_nfa(description: &Description, alphabet: &Alphabet, budget: &mut Budget) -> Result<Nfa, OverBudget> {
    match description {
        Description::Or(parts) => joined_nfas(parts, Operator::Union, alphabet, budget),
        Description::Concat(parts) => joined_nfas(parts, Operator::Concat, alphabet, budget),
        Description::Star(inner) => joined_nfas(std::slice::from_ref(inner), Operator::Star, alphabet, budget),
        Description::Reverse(inner) => Ok(description_nfa(inner, alphabet, budget)?.reversed()),
        Description::At(position, symbol) => regex_nfa(&at(*position, *symbol), alphabet, budget),
        Description::Matches(regex) => {
            // A union of one part drops the moves on foreign symbols.
            let nfa = regex_nfa(regex, alphabet, budget)?;
            Ok(join(&[nfa], alphabet.declared(), Operator::Union))
        }
        _ => Ok(description_dfa(description, alphabet, budget)?.to_nfa()),
    }
}

fn joined_nfas(
    parts: &[Description],
    operator: Operator,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Nfa, OverBudget> {
    let mut nfas = Vec::new();
    for part in parts {
        nfas.push(description_nfa(part, alphabet, budget)?);
    }
    Ok(join(&nfas, alphabet.declared(), operator))
}

fn literal(word: &[Symbol]) -> Regex {
    Regex::concat(word.iter().map(|&symbol| Node::Symbol(symbol).into()).collect())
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
enum Operator {
    Union,
    Concat,
    Star,
}

/// The parts joined by ε-moves, over the first `symbols` symbols.
fn join(parts: &[Nfa], symbols: usize, operator: Operator) -> Nfa {
    let mut builder = NfaBuilder::default();
    let start = builder.add_state();
    // A star's part leads back to the start, and a concatenation ends there until it has a part.
    let mut end = if operator == Operator::Union { builder.add_state() } else { start };
    for part in parts {
        let states: Vec<StateId> = (0..part.len()).map(|_| builder.add_state()).collect();
        let mut entry = start;
        if operator == Operator::Concat {
            entry = end;
            end = builder.add_state();
        }
        for first in part.starts() {
            builder.add_move(entry, None, states[first.index()]);
        }
        for state in StateId::all(part.len()) {
            for (label, to) in part.moves(state) {
                if label.is_none_or(|symbol| symbol.index() < symbols) {
                    builder.add_move(states[state.index()], label, states[to.index()]);
                }
            }
            if part.accepts(state) {
                builder.add_move(states[state.index()], None, end);
            }
        }
    }
    builder.finish(symbols, [start], [end])
}
