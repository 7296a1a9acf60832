//! Holds an NFA against Thompson's construction.
//!
//! Books differ in how many ε-moves join the parts, so those are not counted. What all their
//! versions share is checked: each symbol of the regex has a move between two states of its own,
//! and ε-moves let those moves follow one another just as the regex does.

use super::structural::Step;
use crate::language::construct::remove_epsilon::closures;
use crate::language::construct::thompson::{Plus, thompson};
use crate::model::phrase::{code, count};
use crate::model::{Automaton, Budget, Form, Language, Move, OverBudget, Span, StateId};
use crate::regular::isomorphism::isomorphic;

fn symbol_moves(nfa: &Automaton) -> impl Iterator<Item = &Move> + Clone {
    nfa.moves.iter().filter(|step| !step.label.is_empty())
}

/// The position automaton: a start, and a state for having just made each symbol's move.
fn positions(nfa: &Automaton, budget: &mut Budget) -> Result<Automaton, OverBudget> {
    let closures = closures(nfa, budget)?;
    let start: Vec<StateId> = nfa.starts.iter().flat_map(|start| &closures[start.index()]).copied().collect();
    let mut positions = Automaton { starts: vec![StateId(0)], ..Automaton::default() };
    for reached in std::iter::once(&start).chain(symbol_moves(nfa).map(|step| &closures[step.to.index()])) {
        budget.spend(nfa.moves.len() * (1 + reached.len()))?;
        let from = positions.add_state("", reached.iter().any(|&state| nfa.accepts(state)));
        for (index, next) in symbol_moves(nfa).enumerate().filter(|(_, next)| reached.contains(&next.from)) {
            positions.add_move(from, Some(next.label[0]), StateId::new(index + 1));
        }
    }
    Ok(positions)
}

pub fn departure(given: &Language, answer: &Automaton, budget: &mut Budget) -> Result<Option<Step>, OverBudget> {
    let Form::Regex(regex) = &given.form else { return Ok(None) };
    let (mut leaving, mut entering) = (vec![0; answer.states.len()], vec![0; answer.states.len()]);
    answer.starts.iter().for_each(|start| entering[start.index()] += 1);
    answer.ids().for_each(|state| leaving[state.index()] += usize::from(answer.accepts(state)));
    for step in &answer.moves {
        leaving[step.from.index()] += 1;
        entering[step.to.index()] += 1;
    }
    if let Some(step) = symbol_moves(answer)
        .find(|step| step.label.len() > 1 || leaving[step.from.index()] > 1 || entering[step.to.index()] > 1)
    {
        let message = format!(
            "the method builds each symbol as one move between two new states, and does all choosing and looping with ε-moves; this move from {} to {} is not built so",
            code(answer.name(step.from)),
            code(answer.name(step.to))
        );
        return Ok(Some((message, step.span)));
    }
    let own = positions(answer, budget)?;
    let mut expected = Vec::new();
    for plus in [Plus::Copy, Plus::Loop] {
        let nfa = thompson(regex, plus, &given.alphabet, budget)?.result;
        if isomorphic(&own, &positions(&nfa, budget)?, budget)? {
            return Ok(None);
        }
        expected.push(nfa);
    }
    let uses = |nfa: &Automaton, symbol| symbol_moves(nfa).filter(|step| *step.label == [symbol]).count();
    let message = match given.alphabet.symbols().find(|&symbol| expected.iter().all(|nfa| uses(nfa, symbol) != uses(answer, symbol))) {
        Some(symbol) => {
            let name = code(given.alphabet.name(symbol));
            format!("the method gives one move for each {name} in the regex, which makes {}; your NFA has {}", count(uses(&expected[0], symbol), "move"), uses(answer, symbol))
        }
        None => "each symbol has its move, but the ε-moves do not join them as the regex does; check each star's move back and its move past".to_owned(),
    };
    Ok(Some((message, Span::NONE)))
}
