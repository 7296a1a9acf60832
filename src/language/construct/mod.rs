//! The course's constructions, done as a textbook does them.
//!
//! Each works on named states and records its working as data. They favour clarity: verdicts
//! on languages come from the table-driven algorithms one level up, never from these.

pub mod chains;
pub mod final_state;
pub mod lr_items;
pub mod partition;
pub mod prefix;
pub mod productions;
pub mod remove_epsilon;
pub mod route;
mod simplify;
pub mod state_elimination;
pub mod subset;
pub mod table_filling;
pub mod thompson;
pub mod window;

#[cfg(test)]
mod tests;

use super::compile::Compiled;
use crate::context_free::epsilon_free::{EpsilonRemoval, remove_epsilon_rules};
use crate::model::{Automaton, Budget, Form, Kind, Language, OverBudget, Side, StateId, keywords};

keywords! {
    /// The values of `--method` and of an exercise's `method` key.
    Method {
        Chains = "chains",
        EpsilonFree = "epsilon-free",
        FinalState = "final-state",
        Productions = "productions",
        LrItems = "lr-items",
        Prefix = "prefix",
        Window = "window",
        Subset = "subset",
        RemoveEpsilon = "remove-epsilon",
        Partition = "partition",
        TableFilling = "table-filling",
        Thompson = "thompson",
        StateElimination = "state-elimination",
    }
}

impl Method {
    /// The kind of thing that it starts from; `Any` for `prefix`, which goes by the language.
    pub fn takes(self) -> Kind {
        match self {
            Self::Chains | Self::FinalState | Self::LrItems => Kind::RightLinear,
            Self::EpsilonFree => Kind::Cfg,
            Self::Productions | Self::Subset | Self::RemoveEpsilon | Self::StateElimination => Kind::Nfa,
            Self::Window | Self::Partition | Self::TableFilling => Kind::Dfa,
            Self::Thompson => Kind::Regex,
            Self::Prefix => Kind::Any,
        }
    }

    /// The kind of thing that it gives.
    pub fn gives(self) -> Kind {
        match self {
            Self::Chains | Self::FinalState | Self::RemoveEpsilon | Self::Thompson => Kind::Nfa,
            Self::EpsilonFree => Kind::Cfg,
            Self::Productions => Kind::RightLinear,
            Self::LrItems | Self::Prefix | Self::Window | Self::Subset | Self::Partition | Self::TableFilling => {
                Kind::Dfa
            }
            Self::StateElimination => Kind::Regex,
        }
    }
}

/// The record that one method leaves, its result included.
#[derive(Clone, Debug)]
pub enum Working {
    Chains(chains::Chains),
    EpsilonFree(Box<EpsilonRemoval>),
    FinalState(Box<final_state::FinalState>),
    Productions(Box<productions::Productions>),
    LrItems(lr_items::LrItems),
    Prefix(prefix::Prefix),
    Window(window::Window),
    Subset(subset::Subset),
    RemoveEpsilon(remove_epsilon::EpsilonMoveRemoval),
    Partition(partition::Refinement),
    TableFilling(table_filling::TableFilling),
    Thompson(thompson::Thompson),
    StateElimination(state_elimination::StateElimination),
}

impl Working {
    pub fn result(&self) -> Form {
        let automaton = match self {
            Self::EpsilonFree(working) => return Form::Grammar(working.result.clone()),
            Self::Productions(working) => return Form::Grammar(working.result().clone()),
            Self::StateElimination(working) => return Form::Regex(working.result.clone()),
            Self::Chains(working) => &working.result,
            Self::FinalState(working) => &working.result,
            Self::LrItems(working) => &working.result,
            Self::Prefix(working) => &working.result,
            Self::Window(working) => &working.result,
            Self::Subset(working) => &working.result,
            Self::RemoveEpsilon(working) => &working.result,
            Self::Partition(working) => &working.quotient.result,
            Self::TableFilling(working) => &working.quotient.result,
            Self::Thompson(working) => &working.result,
        };
        Form::Automaton(automaton.clone())
    }
}

/// Why a construction was not carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The input is not what this method starts from.
    Input(Method),
    /// The input is not known to be regular.
    NotRegular,
    OverBudget,
}

impl From<OverBudget> for Refusal {
    fn from(_: OverBudget) -> Self {
        Self::OverBudget
    }
}

pub fn construct(method: Method, given: &Language, budget: &mut Budget) -> Result<Working, Refusal> {
    use Method as M;
    let (alphabet, symbols) = (&given.alphabet, given.alphabet.len());
    let fits = match (method.takes(), &given.form) {
        (Kind::RightLinear, Form::Grammar(grammar)) => grammar.is_linear(Side::Right),
        (Kind::Dfa, Form::Automaton(automaton)) => automaton.is_deterministic(),
        _ => true,
    };
    Ok(match (method, &given.form) {
        _ if !fits => return Err(Refusal::Input(method)),
        (M::Chains, Form::Grammar(grammar)) => Working::Chains(chains::chains(grammar)),
        (M::EpsilonFree, Form::Grammar(grammar)) => {
            Working::EpsilonFree(remove_epsilon_rules(grammar, alphabet, budget)?.into())
        }
        (M::FinalState, Form::Grammar(grammar)) => Working::FinalState(
            final_state::final_state(grammar, final_state::First::UnitRules, alphabet, budget)?.into(),
        ),
        (M::LrItems, Form::Grammar(grammar)) => Working::LrItems(lr_items::lr_items(grammar, symbols, budget)?),
        (M::Productions, Form::Automaton(automaton)) => Working::Productions(
            productions::productions(automaton, remove_epsilon::Closing::Before, alphabet, budget)?.into(),
        ),
        (M::Window, Form::Automaton(dfa)) => Working::Window(window::window(dfa, symbols, budget)?),
        (M::Subset, Form::Automaton(nfa)) => {
            Working::Subset(subset::subset(nfa, subset::Start::Closed, symbols, budget)?)
        }
        (M::RemoveEpsilon, Form::Automaton(nfa)) => {
            Working::RemoveEpsilon(remove_epsilon::remove_epsilon_moves(nfa, remove_epsilon::Closing::Before, budget)?)
        }
        (M::Partition, Form::Automaton(dfa)) => Working::Partition(partition::refine(dfa, symbols, budget)?),
        (M::TableFilling, Form::Automaton(dfa)) => Working::TableFilling(table_filling::fill(dfa, symbols, budget)?),
        (M::StateElimination, Form::Automaton(nfa)) => {
            Working::StateElimination(state_elimination::eliminate(nfa, budget)?)
        }
        (M::Thompson, Form::Regex(regex)) => {
            Working::Thompson(thompson::thompson(regex, thompson::Plus::Copy, alphabet, budget)?)
        }
        (M::Prefix, _) => {
            let compiled = Compiled::new(given, budget)?;
            let word = compiled.canonical().and_then(prefix::prefix_of).ok_or(Refusal::Input(method))?;
            Working::Prefix(prefix::prefix(word, symbols))
        }
        _ => return Err(Refusal::Input(method)),
    })
}

/// A deterministic automaton's moves, by state and then by symbol.
pub fn transition_table(
    dfa: &Automaton,
    symbols: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<Option<StateId>>>, OverBudget> {
    budget.spend(dfa.states.len() * (8 + 2 * symbols))?;
    let mut table = vec![vec![None; symbols]; dfa.states.len()];
    for step in &dfa.moves {
        table[step.from.index()][step.label[0].index()] = Some(step.to);
    }
    Ok(table)
}
