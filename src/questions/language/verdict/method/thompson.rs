//! Holds an NFA against Thompson's construction.
//!
//! Books differ in how many ε-moves join the parts, so those are not counted. What all their
//! versions share is checked: each symbol of the regex has a move between two states of its own,
//! and ε-moves let those moves follow one another just as the regex does.

use super::departure::Departure;
use crate::language::construct::remove_epsilon::closures;
use crate::language::construct::thompson::{Plus, thompson};
use crate::model::phrase::{code, count};
use crate::model::{Alphabet, Automaton, Budget, Form, Language, Move, OverBudget, Span, StateId, Symbol};
use crate::regular::isomorphism::isomorphic;

pub fn departure(given: &Language, answer: &Automaton, budget: &mut Budget) -> Result<Option<Departure>, OverBudget> {
    let Form::Regex(regex) = &given.form else { return Ok(None) };
    if let Some(step) = move_not_set_apart(answer) {
        let message = format!(
            "the method builds each symbol as one move between two new states, and does all choosing and looping \
             with ε-moves; this move from {} to {} is not built so",
            code(answer.name(step.from)),
            code(answer.name(step.to))
        );
        return Ok(Some(Departure::new(message, step.span)));
    }

    let answer_positions = positions(answer, budget)?;
    let mut variants = Vec::new();
    for plus in [Plus::Copy, Plus::Loop] {
        let variant = thompson(regex, plus, &given.alphabet, budget)?.result;
        let variant_positions = positions(&variant, budget)?;
        if isomorphic(&answer_positions, &variant_positions, budget)? {
            return Ok(None);
        }
        variants.push(variant);
    }
    Ok(Some(Departure::new(how_it_differs(answer, &variants, &given.alphabet), Span::NONE)))
}

fn symbol_moves(nfa: &Automaton) -> impl Iterator<Item = &Move> {
    nfa.moves.iter().filter(|step| !step.label.is_empty())
}

/// The first move that reads several symbols, or is not the only way out of its source and into its target.
fn move_not_set_apart(nfa: &Automaton) -> Option<&Move> {
    let mut ways_in = vec![0; nfa.states.len()];
    let mut ways_out = vec![0; nfa.states.len()];
    // Starting in a state is one more way into it, and accepting there is one more way out.
    for start in &nfa.starts {
        ways_in[start.index()] += 1;
    }
    for state in nfa.ids() {
        ways_out[state.index()] += usize::from(nfa.accepts(state));
    }
    for step in &nfa.moves {
        ways_out[step.from.index()] += 1;
        ways_in[step.to.index()] += 1;
    }
    symbol_moves(nfa)
        .find(|step| step.label.len() > 1 || ways_out[step.from.index()] > 1 || ways_in[step.to.index()] > 1)
}

/// The position automaton: a start, and a state for having just made each symbol's move.
fn positions(nfa: &Automaton, budget: &mut Budget) -> Result<Automaton, OverBudget> {
    let closures = closures(nfa, budget)?;
    let at_start: Vec<StateId> = nfa.starts.iter().flat_map(|start| &closures[start.index()]).copied().collect();
    let after_moves = symbol_moves(nfa).map(|step| &closures[step.to.index()]);

    let mut positions = Automaton { starts: vec![StateId(0)], ..Automaton::default() };
    for reached in std::iter::once(&at_start).chain(after_moves) {
        budget.spend_product([nfa.moves.len(), 1 + reached.len()])?;
        let accepts = reached.iter().any(|&state| nfa.accepts(state));
        let from = positions.add_state("", accepts);
        for (index, next) in symbol_moves(nfa).enumerate() {
            if reached.contains(&next.from) {
                // The start is state 0, so each move's state is one past its index.
                positions.add_move(from, Some(next.label[0]), StateId::new(index + 1));
            }
        }
    }
    Ok(positions)
}

/// For an answer whose positions match those of none of the `variants`, of which the usual one is first.
fn how_it_differs(answer: &Automaton, variants: &[Automaton], alphabet: &Alphabet) -> String {
    for symbol in alphabet.symbols() {
        let in_answer = moves_on(answer, symbol);
        if variants.iter().all(|variant| moves_on(variant, symbol) != in_answer) {
            return format!(
                "the method gives one move for each {} in the regex, which makes {}; your NFA has {in_answer}",
                code(alphabet.name(symbol)),
                count(moves_on(&variants[0], symbol), "move")
            );
        }
    }
    "each symbol has its move, but the ε-moves do not join them as the regex does; \
     check each star's move back and its move past"
        .to_owned()
}

fn moves_on(nfa: &Automaton, symbol: Symbol) -> usize {
    nfa.moves.iter().filter(|step| *step.label == [symbol]).count()
}
