//! The pipeline from a written form to tables: normalize, determinize, minimize.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use super::grammar_nfa::grammar_nfa;
use crate::context_free::earley::Earley;
use crate::context_free::membership::Membership;
use crate::context_free::normal::{self, Normal};
use crate::context_free::triples;
use crate::model::{
    Alphabet, Budget, Description, Dfa, Form, Grammar, Language, Nfa, OverBudget, Recognizer, Side, StateId, Symbol,
    steps,
};
use crate::regular::described::{description_dfa, description_nfa};
use crate::regular::determinize::determinize;
use crate::regular::minimize::minimize;
use crate::regular::normalize::{automaton_nfa, regex_nfa};
use crate::regular::subsets::Subsets;

/// A language ready to be compared.
#[derive(Clone, Debug)]
pub enum Compiled {
    Regular {
        nfa: Nfa,
        /// Missing when the DFA outgrew its share of the budget. Foreign symbols are left out
        /// unless some accepted word has one.
        canonical: Option<Dfa>,
    },
    /// A grammar, or a PDA's grammar, whose shape does not show it to be regular.
    ContextFree(Grammar),
}

impl Compiled {
    /// Keeps at least a third of the budget, for another search if the DFA proves too large.
    pub fn new(language: &Language, budget: &mut Budget) -> Result<Self, OverBudget> {
        let alphabet = &language.alphabet;
        let nfa = match &language.form {
            Form::Automaton(automaton) => automaton_nfa(automaton, alphabet.len()),
            Form::Regex(regex) => regex_nfa(regex, alphabet, budget)?,
            Form::Grammar(grammar) => return Self::of_grammar(grammar, alphabet, budget),
            Form::Pushdown(pda) => return Self::of_grammar(&triples::grammar_of(pda, budget)?, alphabet, budget),
            Form::Description(description) => return Self::of_description(description, alphabet, budget),
        };
        Ok(Self::of_nfa(nfa, alphabet, budget))
    }

    fn of_description(description: &Description, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, OverBudget> {
        let dfa = budget.part(steps::DESCRIPTION_DFA, |budget| description_dfa(description, alphabet, budget));
        Ok(match dfa {
            Ok(dfa) => Self::Regular { nfa: dfa.to_nfa(), canonical: Some(dfa) },
            Err(OverBudget) => Self::Regular { nfa: description_nfa(description, alphabet, budget)?, canonical: None },
        })
    }

    fn of_grammar(grammar: &Grammar, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, OverBudget> {
        let symbols = alphabet.len();
        let nfa = if grammar.is_linear(Side::Right) || grammar.is_linear(Side::Left) {
            grammar_nfa(grammar, symbols, budget)?
        } else {
            // Running out is no failure here, since the grammar can still be compared as a context-free one.
            budget.part(steps::NONLINEAR_GRAMMAR_NFA, |budget| nonlinear_nfa(grammar, symbols, budget)).unwrap_or(None)
        };
        Ok(match nfa {
            Some(nfa) => Self::of_nfa(nfa, alphabet, budget),
            None => Self::ContextFree(grammar.clone()),
        })
    }

    pub fn of_nfa(nfa: Nfa, alphabet: &Alphabet, budget: &mut Budget) -> Self {
        let canonical = budget.part(steps::CANONICAL_DFA, |budget| {
            let minimal = minimal_dfa(&nfa, budget)?;
            without_unused_foreign(minimal, alphabet, budget)
        });
        Self::Regular { nfa, canonical: canonical.ok() }
    }

    /// A regular language's grammar is made from its DFA, unless that is larger than its NFA by more than a dead state.
    pub fn grammar(&self) -> Cow<'_, Grammar> {
        match self {
            Self::ContextFree(grammar) => Cow::Borrowed(grammar),
            Self::Regular { canonical: Some(dfa), nfa } if dfa.len() <= nfa.len() + 1 => {
                Cow::Owned(normal::of_nfa(&dfa.to_nfa()))
            }
            Self::Regular { nfa, .. } => Cow::Owned(normal::of_nfa(nfa)),
        }
    }

    pub fn canonical(&self) -> Option<&Dfa> {
        match self {
            Self::Regular { canonical, .. } => canonical.as_ref(),
            Self::ContextFree(_) => None,
        }
    }

    /// Whether its shape shows it to be regular. One that does not may still be.
    pub fn is_regular(&self) -> bool {
        matches!(self, Self::Regular { .. })
    }

    pub fn nfa(&self) -> Option<&Nfa> {
        match self {
            Self::Regular { nfa, .. } => Some(nfa),
            Self::ContextFree(_) => None,
        }
    }

    pub fn recognizer(&self, budget: &mut Budget) -> Result<Box<dyn Recognizer + '_>, OverBudget> {
        Ok(match self {
            Self::Regular { canonical: Some(dfa), .. } => Box::new(dfa),
            Self::Regular { nfa, .. } => Box::new(Subsets::new(nfa, budget)?),
            Self::ContextFree(grammar) => Box::new(Earley::new(grammar, budget)?),
        })
    }

    /// Decides membership without the DFA, so that it can check what was found through the DFA.
    pub fn replay(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool, OverBudget> {
        match self {
            Self::Regular { nfa, .. } if nfa.is_deterministic() => follow_only_run(nfa, word, budget),
            Self::Regular { nfa, .. } => {
                let mut accepted = false;
                simulate(nfa, word, budget, |read, set| {
                    accepted = read == word.len() && set.iter().any(|&state| nfa.accepts(state));
                })?;
                Ok(accepted)
            }
            Self::ContextFree(grammar) => Membership::new(grammar, budget)?.accepts(word, budget),
        }
    }
}

/// ε-rules and unit rules can hide that a grammar is regular, so it is also tried without them.
fn nonlinear_nfa(grammar: &Grammar, symbols: usize, budget: &mut Budget) -> Result<Option<Nfa>, OverBudget> {
    if let Some(nfa) = grammar_nfa(grammar, symbols, budget)? {
        return Ok(Some(nfa));
    }
    let normal = Normal::new(grammar, budget)?;
    grammar_nfa(&normal.into_grammar(), symbols, budget)
}

/// Whether an NFA that is deterministic accepts `word`.
fn follow_only_run(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Result<bool, OverBudget> {
    let mut state = nfa.starts()[0];
    for &symbol in word {
        budget.spend(1)?;
        let Some(next) = nfa.targets(state, Some(symbol)).next() else { return Ok(false) };
        state = next;
    }
    budget.spend(1)?;
    Ok(nfa.accepts(state))
}

/// The canonical DFA of an NFA's language.
pub fn minimal_dfa(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    minimize(&determinize(nfa, budget)?, budget)
}

/// Shows `visit` the length of each prefix of `word` and the ε-closed set of states after it, until that is empty.
pub(super) fn simulate(
    nfa: &Nfa,
    word: &[Symbol],
    budget: &mut Budget,
    mut visit: impl FnMut(usize, &[StateId]),
) -> Result<(), OverBudget> {
    // For each state, the length of the last prefix whose set had it, so that nothing needs clearing.
    let mut last_seen: SmallVec<[usize; 32]> = smallvec![usize::MAX; nfa.len()];
    let mut pending = SmallVec::<[StateId; 16]>::from_slice(nfa.starts());
    let mut set = SmallVec::<[StateId; 16]>::new();
    let mut read = 0;
    while !pending.is_empty() {
        while let Some(state) = pending.pop() {
            budget.spend(1)?;
            if last_seen[state.index()] == read {
                continue;
            }
            last_seen[state.index()] = read;
            set.push(state);
            for to in nfa.targets(state, None) {
                pending.push(to);
            }
        }
        if let Some(&symbol) = word.get(read) {
            for &state in &set {
                for to in nfa.targets(state, Some(symbol)) {
                    pending.push(to);
                }
            }
        }
        visit(read, &set);
        set.clear();
        read += 1;
    }
    Ok(())
}

/// Drops the foreign symbols if no accepted word has one, so that the DFA can be `==` to the reference's.
fn without_unused_foreign(minimal: Dfa, alphabet: &Alphabet, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    let declared = alphabet.declared();
    if declared == minimal.symbols() {
        return Ok(minimal);
    }
    let trap = minimal.trap();
    if minimal.ids().any(|state| minimal.row(state)[declared..].iter().any(|&to| Some(to) != trap)) {
        return Ok(minimal);
    }
    // The dead state may have been reached only by them.
    minimize(&minimal.with_symbols(declared, |symbol| symbol), budget)
}
