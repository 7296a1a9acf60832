//! The DFAs that a method may give, with what each of their states stands for.

use crate::language::construct::Working;
use crate::language::construct::lr_items::LrItems;
use crate::language::construct::partition::Quotient;
use crate::language::construct::prefix::Prefix;
use crate::language::construct::remove_epsilon::{Closing, remove_epsilon_moves};
use crate::language::construct::subset::{Start, Subset, subset};
use crate::model::phrase::{self, code};
use crate::model::{Alphabet, Automaton, Budget, OverBudget};

pub struct Expected {
    pub dfa: Automaton,
    /// For each state, in words that can follow "stands for".
    pub meanings: Vec<String>,
    /// How many states that no word reaches an answer may have.
    pub most_unreachable: usize,
}

/// The usual result first, then other textbooks'.
pub fn variants(working: &Working, alphabet: &Alphabet, budget: &mut Budget) -> Result<Vec<Expected>, OverBudget> {
    Ok(match working {
        Working::Subset(usual) => subset_variants(usual, alphabet, budget)?,
        Working::LrItems(items) => vec![Expected::of_items(items, alphabet)],
        Working::Prefix(prefix) => vec![Expected::of_prefix(prefix, alphabet)],
        Working::Partition(refinement) => vec![Expected::of_quotient(&refinement.quotient)],
        Working::TableFilling(filling) => vec![Expected::of_quotient(&filling.quotient)],
        // An exercise cannot ask for `window`, and the others give no DFA.
        Working::Window(_)
        | Working::Chains(_)
        | Working::EpsilonFree(_)
        | Working::FinalState(_)
        | Working::Productions(_)
        | Working::RemoveEpsilon(_)
        | Working::Thompson(_)
        | Working::StateElimination(_) => Vec::new(),
    })
}

/// Books differ only over ε-moves: whether the start is closed under them, or how they are removed beforehand.
fn subset_variants(usual: &Subset, alphabet: &Alphabet, budget: &mut Budget) -> Result<Vec<Expected>, OverBudget> {
    let mut variants = vec![Expected::of_subsets(usual)];
    if !usual.given.has_epsilon_moves() {
        return Ok(variants);
    }
    let symbols = alphabet.declared();
    let from_bare_start = subset(&usual.given, Start::Bare, symbols, budget)?;
    variants.push(Expected::of_subsets(&from_bare_start));
    for closing in Closing::WITH_ONE_START {
        let epsilon_free = remove_epsilon_moves(&usual.given, closing, budget)?.result;
        let after_removal = subset(&epsilon_free, Start::Closed, symbols, budget)?;
        variants.push(Expected::of_subsets(&after_removal));
    }
    Ok(variants)
}

impl Expected {
    /// An answer may list every subset, and not only those that are reached.
    fn of_subsets(working: &Subset) -> Self {
        let all_subsets = 2_usize.saturating_pow(working.given.states.len() as u32);
        Self {
            dfa: working.result.clone(),
            meanings: working.sets.iter().map(|set| working.given.show_set(set)).collect(),
            most_unreachable: all_subsets.saturating_sub(working.sets.len()),
        }
    }

    fn of_items(working: &LrItems, alphabet: &Alphabet) -> Self {
        let mut meanings = Vec::new();
        for (kernel, _) in &working.sets {
            let items = kernel.iter().map(|&item| working.show(item, alphabet));
            meanings.push(format!("the closure of {}", phrase::set(items)));
        }
        Self { dfa: working.result.clone(), meanings, most_unreachable: 0 }
    }

    fn of_prefix(working: &Prefix, alphabet: &Alphabet) -> Self {
        let mut meanings = Vec::new();
        for read in 0..working.result.states.len() {
            meanings.push(match working.prefix.get(..read) {
                Some(part) => format!("the prefix {}", code(&alphabet.show(part))),
                None => "the dead state".to_owned(),
            });
        }
        Self { dfa: working.result.clone(), meanings, most_unreachable: 0 }
    }

    fn of_quotient(quotient: &Quotient) -> Self {
        let meanings = quotient.blocks.iter().map(|block| quotient.prepared.dfa.show_set(block)).collect();
        Self { dfa: quotient.result.clone(), meanings, most_unreachable: 0 }
    }
}
