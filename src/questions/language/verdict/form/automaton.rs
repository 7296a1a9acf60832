//! What can be asked of an automaton: that it be deterministic, ε-free, complete, minimal or small.

use crate::language::construct::transition_table;
use crate::language::construct::window::equivalent_groups;
use crate::model::phrase::{self, code, count};
use crate::model::{
    Acceptance, Alphabet, Automaton, Budget, Code, Diagnostic, Diagnostics, Move, OverBudget, StateId, Symbol,
};
use crate::questions::language::demands::{Demands, Requirement};

pub fn check(
    demands: &Demands,
    automaton: &Automaton,
    alphabet: &Alphabet,
    faults: &mut Diagnostics,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    // An ε-move is a fault in a DFA already, and is not told twice.
    if demands.wants_dfa() {
        check_deterministic(automaton, alphabet, faults);
    } else if demands.has(Requirement::EpsilonFree) {
        check_epsilon_free(automaton, faults);
    }
    if demands.has(Requirement::Complete) {
        faults.extend(missing_moves(automaton, alphabet, budget)?);
    }
    if demands.has(Requirement::Minimal) {
        check_minimal(automaton, alphabet, faults, budget)?;
    } else if demands.has(Requirement::NoUseless) {
        check_no_useless(automaton, faults);
    }
    faults.extend(too_many_states(demands, automaton, Acceptance::FinalState));
    Ok(())
}

fn name(automaton: &Automaton, state: StateId) -> String {
    code(automaton.name(state))
}

fn check_deterministic(automaton: &Automaton, alphabet: &Alphabet, faults: &mut Diagnostics) {
    if let [first, second, ..] = automaton.starts[..] {
        let reason = format!("both {} and {} are start states", name(automaton, first), name(automaton, second));
        faults.push(not_a_dfa(&reason).at(automaton.state(second).span).help("a DFA has exactly one start state"));
    }
    for (first, second) in automaton.clashes() {
        faults.push(clash(automaton, first, second, alphabet));
    }
    for step in &automaton.moves {
        let which_move = match step.label.len() {
            0 => "an ε-move".to_owned(),
            1 => continue,
            _ => format!("a move that reads all of {}", code(&alphabet.show(&step.label))),
        };
        let reason = format!("{} has {which_move}", name(automaton, step.from));
        faults.push(not_a_dfa(&reason).at(step.span).help("each move of a DFA reads exactly one symbol"));
    }
}

fn not_a_dfa(reason: &str) -> Diagnostic {
    Diagnostic::error(Code::Nondeterministic, format!("this is not a DFA: {reason}"))
}

fn clash(automaton: &Automaton, first: &Move, second: &Move, alphabet: &Alphabet) -> Diagnostic {
    let reason = format!(
        "{} has two moves on {}, to {} and to {}",
        name(automaton, first.from),
        code(&alphabet.show(&first.label)),
        name(automaton, first.to),
        name(automaton, second.to)
    );
    let fault = not_a_dfa(&reason).at(second.span).help("a DFA has at most one move from each state on each symbol");
    if first.span == second.span { fault } else { fault.label(first.span, "the other move") }
}

fn check_epsilon_free(automaton: &Automaton, faults: &mut Diagnostics) {
    for step in automaton.moves.iter().filter(|step| step.label.is_empty()) {
        let from = name(automaton, step.from);
        let message = format!("{from} has an ε-move, and the exercise allows none");
        let help = format!("give {from} the moves that it could make after this one");
        faults.push(Diagnostic::error(Code::NotEpsilonFree, message).at(step.span).help(help));
    }
}

fn missing_moves(
    automaton: &Automaton,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Option<Diagnostic>, OverBudget> {
    // A table has no column for ε.
    let mut without_epsilon = automaton.clone();
    without_epsilon.moves.retain(|step| !step.label.is_empty());
    let table = transition_table(&without_epsilon, alphabet.len(), budget)?;

    let mut missing = Vec::new();
    for state in automaton.ids() {
        for symbol in Symbol::all(alphabet.declared()) {
            if table[state.index()][symbol.index()].is_none() {
                missing.push((state, symbol));
            }
        }
    }
    let Some(&(first, _)) = missing.first() else { return Ok(None) };

    let named = missing
        .iter()
        .map(|&(state, symbol)| format!("from {} on {}", name(automaton, state), code(alphabet.name(symbol))));
    let message = format!("this automaton is not complete: there is no move {}", phrase::list(named, "or"));
    let help = "give every state a move on every symbol; a dead state can take those that should reject";
    Ok(Some(Diagnostic::error(Code::Incomplete, message).at(automaton.state(first).span).help(help)))
}

fn check_minimal(
    automaton: &Automaton,
    alphabet: &Alphabet,
    faults: &mut Diagnostics,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let reachable = automaton.reachable();
    let excused = excused_dead_state(automaton, &reachable, &automaton.live());
    for state in automaton.ids() {
        if !reachable[state.index()] && Some(state) != excused {
            faults.push(needless_state(Code::NotMinimal, automaton, state, UNREACHABLE));
        }
    }

    if !automaton.is_deterministic() {
        return Ok(());
    }
    // Surplus dead states are found here, since they all accept the same words.
    let used = automaton.restricted(&reachable);
    for group in equivalent_groups(&used, alphabet.len(), budget)? {
        faults.push(could_be_merged(&used, &group));
    }
    Ok(())
}

/// `group` has two states or more.
fn could_be_merged(dfa: &Automaton, group: &[StateId]) -> Diagnostic {
    let names = phrase::list(group.iter().map(|&state| name(dfa, state)), "and");
    Diagnostic::error(Code::NotMinimal, format!("this DFA is not minimal: {names} could be merged"))
        .at(dfa.state(group[1]).span)
        .label(dfa.state(group[0]).span, "exactly the same words are accepted from here")
        .help("keep one of them, and send the moves into the others to it")
}

fn check_no_useless(automaton: &Automaton, faults: &mut Diagnostics) {
    let reachable = automaton.reachable();
    let live = automaton.live();
    let excused = excused_dead_state(automaton, &reachable, &live);
    for state in automaton.ids() {
        if Some(state) == excused {
            continue;
        }
        if !reachable[state.index()] {
            faults.push(needless_state(Code::Useless, automaton, state, UNREACHABLE));
        } else if !live[state.index()] {
            faults.push(needless_state(Code::Useless, automaton, state, DEAD));
        }
    }
}

/// One dead state is never held against the student: a start state if there is such, or else a reachable one.
fn excused_dead_state(automaton: &Automaton, reachable: &[bool], live: &[bool]) -> Option<StateId> {
    let dead = automaton.ids().filter(|state| !live[state.index()]);
    dead.min_by_key(|state| (!automaton.starts.contains(state), !reachable[state.index()]))
}

const UNREACHABLE: &str = "no word leads to it";
const DEAD: &str = "no word is accepted from it, and one dead state is enough";

fn needless_state(fault: Code, automaton: &Automaton, state: StateId, reason: &str) -> Diagnostic {
    let message = format!("the state {} is not needed: {reason}", name(automaton, state));
    Diagnostic::error(fault, message).at(automaton.state(state).span).help("remove it")
}

/// `automaton` may be the control of a PDA.
pub fn too_many_states(demands: &Demands, automaton: &Automaton, acceptance: Acceptance) -> Option<Diagnostic> {
    let most = demands.max_states?;
    // A long label would otherwise be a way round the limit.
    let spelled_out = automaton.with_short_labels().states.len();
    // Under acceptance by empty stack, a state that leads to no accepting one need not be dead.
    let has_dead_state = acceptance == Acceptance::FinalState && automaton.live().contains(&false);
    let states = spelled_out - usize::from(has_dead_state);
    if states <= most {
        return None;
    }

    let counting = if spelled_out > automaton.states.len() {
        "counting those that its long labels stand for but not a dead state"
    } else {
        "not counting a dead state"
    };
    let message = format!("this automaton has {}, {counting}, and the limit is {most}", count(states, "state"));
    let help = "look for states from which the same words are accepted, and merge them";
    Some(Diagnostic::error(Code::TooManyStates, message).help(help))
}
