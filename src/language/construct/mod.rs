//! The course's constructions, done as a textbook does them.
//!
//! Each works on named states and records its working as data. They favour clarity: verdicts
//! on languages come from the table-driven algorithms of `regular`, never from these.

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
mod table;
pub mod table_filling;
pub mod thompson;
pub mod window;

#[cfg(test)]
mod tests;

pub use table::transition_table;

use self::final_state::First;
use self::remove_epsilon::Closing;
use self::subset::Start;
use self::thompson::Plus;
use super::compile::Compiled;
use crate::context_free::epsilon_free::{EpsilonRemoval, remove_epsilon_rules};
use crate::model::{Automaton, Budget, Form, Grammar, Kind, Language, OverBudget, Regex, Side, Word, keywords};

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

/// Carries out one method. Where textbooks differ, this is where Nerode's variant is chosen.
pub fn construct(method: Method, given: &Language, budget: &mut Budget) -> Result<Working, Refusal> {
    let input = Input { method, given };
    let alphabet = &given.alphabet;
    let symbols = alphabet.len();
    Ok(match method {
        Method::Chains => Working::Chains(chains::chains(input.right_linear()?)),
        Method::EpsilonFree => {
            let working = remove_epsilon_rules(input.grammar()?, alphabet, budget)?;
            Working::EpsilonFree(Box::new(working))
        }
        Method::FinalState => {
            let working = final_state::final_state(input.right_linear()?, First::UnitRules, alphabet, budget)?;
            Working::FinalState(Box::new(working))
        }
        Method::Productions => {
            let working = productions::productions(input.nfa()?, Closing::Before, alphabet, budget)?;
            Working::Productions(Box::new(working))
        }
        Method::LrItems => Working::LrItems(lr_items::lr_items(input.right_linear()?, symbols, budget)?),
        Method::Prefix => Working::Prefix(prefix::prefix(input.prefix(budget)?, symbols)),
        Method::Window => Working::Window(window::window(input.dfa()?, symbols, budget)?),
        Method::Subset => Working::Subset(subset::subset(input.nfa()?, Start::Closed, symbols, budget)?),
        Method::RemoveEpsilon => {
            Working::RemoveEpsilon(remove_epsilon::remove_epsilon_moves(input.nfa()?, Closing::Before, budget)?)
        }
        Method::Partition => Working::Partition(partition::refine(input.dfa()?, symbols, budget)?),
        Method::TableFilling => Working::TableFilling(table_filling::fill(input.dfa()?, symbols, budget)?),
        Method::Thompson => Working::Thompson(thompson::thompson(input.regex()?, Plus::Copy, alphabet, budget)?),
        Method::StateElimination => Working::StateElimination(state_elimination::eliminate(input.nfa()?, budget)?),
    })
}

/// What a method was given. Asking for it as something that it is not gives the method's refusal.
#[derive(Clone, Copy)]
struct Input<'a> {
    method: Method,
    given: &'a Language,
}

impl<'a> Input<'a> {
    fn refusal(self) -> Refusal {
        Refusal::Input(self.method)
    }

    fn nfa(self) -> Result<&'a Automaton, Refusal> {
        let Form::Automaton(automaton) = &self.given.form else { return Err(self.refusal()) };
        Ok(automaton)
    }

    fn dfa(self) -> Result<&'a Automaton, Refusal> {
        let automaton = self.nfa()?;
        if automaton.is_deterministic() { Ok(automaton) } else { Err(self.refusal()) }
    }

    fn grammar(self) -> Result<&'a Grammar, Refusal> {
        let Form::Grammar(grammar) = &self.given.form else { return Err(self.refusal()) };
        Ok(grammar)
    }

    fn right_linear(self) -> Result<&'a Grammar, Refusal> {
        let grammar = self.grammar()?;
        if grammar.is_linear(Side::Right) { Ok(grammar) } else { Err(self.refusal()) }
    }

    fn regex(self) -> Result<&'a Regex, Refusal> {
        let Form::Regex(regex) = &self.given.form else { return Err(self.refusal()) };
        Ok(regex)
    }

    /// The word w for which the language, in whatever form, is wΣ*.
    fn prefix(self, budget: &mut Budget) -> Result<Word, Refusal> {
        let compiled = Compiled::new(self.given, budget)?;
        let minimal = compiled.canonical().ok_or(self.refusal())?;
        prefix::prefix_of(minimal).ok_or(self.refusal())
    }
}
