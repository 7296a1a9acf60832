//! Holds a DFA against a method's DFA by walking the two together from their starts.

use std::collections::VecDeque;

use super::structural::{Step, by_name, without_traps};
use crate::language::construct::partition::Refinement;
use crate::language::construct::remove_epsilon::{Closing, remove_epsilon_moves};
use crate::language::construct::subset::{Start, Subset, subset};
use crate::language::construct::table_filling::TableFilling;
use crate::language::construct::{Working, transition_table};
use crate::model::phrase::{self, clip, code};
use crate::model::{Alphabet, Automaton, Budget, OverBudget, StateId, Symbol, Word, concat, steps};
use crate::regular::align::align;

/// A method's DFA, with what each of its states stands for.
struct Expected {
    dfa: Automaton,
    meanings: Vec<String>,
    /// How many states that no word reaches an answer may have.
    unreachable: usize,
}

/// The usual result first, then other textbooks'.
fn variants(working: &Working, alphabet: &Alphabet, budget: &mut Budget) -> Result<Vec<Expected>, OverBudget> {
    let of_subsets = |own: &Subset| Expected {
        dfa: own.result.clone(),
        meanings: own.sets.iter().map(|set| own.given.show_set(set)).collect(),
        unreachable: 2_usize.saturating_pow(own.given.states.len() as u32).saturating_sub(own.sets.len()),
    };
    let (dfa, meanings) = match working {
        Working::Subset(own) => {
            let mut all = vec![of_subsets(own)];
            if own.given.has_epsilon_moves() {
                let symbols = alphabet.declared();
                all.push(of_subsets(&subset(&own.given, Start::Bare, symbols, budget)?));
                for closing in Closing::WITH_ONE_START {
                    all.push(of_subsets(&subset(
                        &remove_epsilon_moves(&own.given, closing, budget)?.result,
                        Start::Closed,
                        symbols,
                        budget,
                    )?));
                }
            }
            return Ok(all);
        }
        Working::LrItems(own) => {
            let closure = |(kernel, _): &(Vec<_>, _)| {
                format!("the closure of {}", phrase::set(kernel.iter().map(|&item| own.show(item, alphabet))))
            };
            (&own.result, own.sets.iter().map(closure).collect())
        }
        Working::Prefix(own) => {
            let meaning = |read: usize| {
                own.prefix
                    .get(..read)
                    .map_or("the dead state".to_owned(), |part| format!("the prefix {}", code(&alphabet.show(part))))
            };
            (&own.result, (0..own.result.states.len()).map(meaning).collect())
        }
        Working::Partition(Refinement { quotient, .. }) | Working::TableFilling(TableFilling { quotient, .. }) => {
            (&quotient.result, quotient.blocks.iter().map(|block| quotient.prepared.dfa.show_set(block)).collect())
        }
        _ => return Ok(Vec::new()),
    };
    Ok(vec![Expected { dfa: dfa.clone(), meanings, unreachable: 0 }])
}

pub fn follows(
    working: &Working,
    answer: &Automaton,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    for expected in variants(working, alphabet, budget)? {
        if departure(&expected, answer, vec![None; answer.states.len()], alphabet, budget)?.is_none() {
            return Ok(true);
        }
    }
    Ok(false)
}

pub fn first_wrong_step(
    working: &Working,
    answer: &Automaton,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Option<Step>, OverBudget> {
    if !answer.is_deterministic() || follows(working, answer, alphabet, budget)? {
        return Ok(None);
    }
    // A blind walk would take a wrong move's target for a new state, and blame a later move.
    // So the states are first paired as well as they can be.
    let own = without_traps(answer);
    let mut nearest: Option<(usize, _, _)> = None;
    for expected in variants(working, alphabet, budget)? {
        let live = expected.dfa.restricted(&expected.dfa.live());
        let names: Vec<&str> = live.ids().map(|id| live.name(id)).collect();
        let guess = by_name(own.ids().map(|id| own.name(id)), &names);
        let alignment =
            budget.part(steps::STATE_PAIRING, |budget| align(&(&own).into(), &(&live).into(), &guess, budget)).ok();
        let distance =
            alignment.as_ref().map_or(usize::MAX, |alignment| alignment.missing.len() + alignment.extra.len());
        let find = |automaton: &Automaton, name: &str| automaton.ids().find(|&id| automaton.name(id) == name);
        let partner = |state: StateId| {
            find(&expected.dfa, names[alignment.as_ref()?.partner[find(&own, answer.name(state))?.index()]?])
        };
        let paired: Vec<Option<StateId>> = answer.ids().map(partner).collect();
        nearest = nearest.filter(|(best, ..)| *best <= distance).or(Some((distance, paired, expected)));
    }
    nearest.map_or(Ok(None), |(_, paired, expected)| departure(&expected, answer, paired, alphabet, budget))
}

/// The first place, breadth-first, where the answer's live states fail to mirror the method's.
///
/// `stands_for` holds any pairing that is known; other states are paired as they are met.
fn departure(
    expected: &Expected,
    answer: &Automaton,
    mut stands_for: Vec<Option<StateId>>,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Option<Step>, OverBudget> {
    let (own_table, table) =
        (transition_table(answer, alphabet.len(), budget)?, transition_table(&expected.dfa, alphabet.len(), budget)?);
    let (own_live, live) = (answer.live(), expected.dfa.live());
    let mut played_by: Vec<Option<StateId>> = vec![None; expected.dfa.states.len()];
    answer
        .ids()
        .for_each(|state| stands_for[state.index()].iter().for_each(|role| played_by[role.index()] = Some(state)));
    let (name, meaning) =
        (|state: StateId| code(answer.name(state)), |role: StateId| clip(&expected.meanings[role.index()], 200));
    let is_trap =
        |state: StateId| !answer.accepts(state) && own_table[state.index()].iter().flatten().all(|&to| to == state);
    let leads_on = |role: StateId| table[role.index()].iter().flatten().any(|&to| live[to.index()] && to != role);
    let (start, first_role) = (answer.starts[0], expected.dfa.starts[0]);
    if let Some(other) = played_by[first_role.index()].filter(|&other| other != start) {
        return Ok(Some((
            format!("your DFA should start in {}, which stands for {}", name(other), meaning(first_role)),
            answer.state(start).span,
        )));
    }
    (stands_for[start.index()], played_by[first_role.index()]) = (Some(first_role), Some(start));
    let mut seen = vec![false; answer.states.len()];
    let mut queue = VecDeque::from([(start, first_role, Word::new())]);
    while let Some((state, role, word)) = queue.pop_front() {
        if std::mem::replace(&mut seen[state.index()], true) {
            continue;
        }
        let when =
            if word.is_empty() { "at the start".to_owned() } else { format!("after {}", code(&alphabet.show(&word))) };
        let situation = format!("{when} your DFA is in {}, which stands for {}", name(state), meaning(role));
        if answer.accepts(state) != expected.dfa.accepts(role) {
            return Ok(Some((
                format!("{situation}; it should {}accept", if answer.accepts(state) { "not " } else { "" }),
                answer.state(state).span,
            )));
        }
        for symbol in Symbol::all(alphabet.declared()) {
            budget.spend(16 + word.len())?;
            let (actual, wanted) = (
                own_table[state.index()][symbol.index()],
                table[role.index()][symbol.index()].filter(|role| live[role.index()]),
            );
            let instead = match (actual, wanted) {
                (None, None) => continue,
                (Some(to), None) if !own_live[to.index()] => continue,
                (None, Some(_)) => "but it has no move".to_owned(),
                (Some(to), None) => format!("not {}", name(to)),
                (Some(to), Some(wanted)) => match (stands_for[to.index()], played_by[wanted.index()]) {
                    (Some(other), _) if other != wanted => {
                        format!("not {}, which stands for {}", name(to), meaning(other))
                    }
                    (_, Some(player)) if player != to => format!("which is your {}, not {}", name(player), name(to)),
                    (None, _) if is_trap(to) && leads_on(wanted) => {
                        format!("not the dead state {}", name(to))
                    }
                    _ => {
                        (stands_for[to.index()], played_by[wanted.index()]) = (Some(wanted), Some(to));
                        queue.push_back((to, wanted, concat(&[&word, &[symbol]])));
                        continue;
                    }
                },
            };
            let step = answer.moves.iter().find(|step| step.from == state && *step.label == [symbol]);
            let goal = wanted.map_or("a dead state".into(), meaning);
            return Ok(Some((
                format!("{situation}; on {} it should reach {goal}, {instead}", code(alphabet.name(symbol))),
                step.map_or(answer.state(state).span, |step| step.span),
            )));
        }
    }
    // What is left is dead or unreachable, and the method makes only so much of either.
    let dead = live.iter().filter(|live| !**live).count().max(1);
    let reachable = answer.reachable();
    let spare = |wanted: bool| {
        answer
            .ids()
            .filter(|id| reachable[id.index()] == wanted && !(seen[id.index()] && own_live[id.index()]))
            .collect::<Vec<_>>()
    };
    let (own_dead, unreachable) = (spare(true), spare(false));
    let unused_dead = usize::from(own_dead.is_empty() && unreachable.iter().any(|id| !own_live[id.index()]));
    let surplus = own_dead.get(dead).or(unreachable.get(expected.unreachable.saturating_add(unused_dead)));
    Ok(surplus.map(|&state| {
        (format!("the method has no state that corresponds to {}", name(state)), answer.state(state).span)
    }))
}
