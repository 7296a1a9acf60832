//! `lr-items`: a right-linear grammar straight to a DFA, by sets of dotted rules
//! (Senthil Kumar and Malathi). No NFA is built.
//!
//! Every state with a completed item accepts. The paper lets only the last state accept, which
//! loses words. The number of states can be exponential, so the budget applies.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use indexmap::map::Entry;

use crate::model::{Alphabet, Automaton, Budget, Grammar, Item, OverBudget, StateId, Symbol, fresh_name};

/// A rule of the augmented grammar, with a dot before the item at `dot`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dotted {
    pub rule: usize,
    pub dot: usize,
}

#[derive(Clone, Debug)]
pub struct LrItems {
    /// The given grammar with `S' → S` as its first rule.
    pub augmented: Grammar,
    /// For each state: the items that GOTO moved the dot in, and those that CLOSURE added.
    /// Both are empty for the dead state.
    pub sets: Vec<(Vec<Dotted>, Vec<Dotted>)>,
    /// Its moves are the GOTOs, in the order computed.
    pub result: Automaton,
}

impl LrItems {
    /// `S→a·A`, or `S→a · A1` where names are long.
    pub fn show(&self, item: Dotted, alphabet: &Alphabet) -> String {
        let rule = &self.augmented.rules[item.rule];
        let gap = if self.augmented.show_items(&rule.body, alphabet).contains(' ') { " " } else { "" };
        let (before, after) = rule.body.split_at(item.dot);
        let mut parts = Vec::new();
        if !before.is_empty() {
            parts.push(self.augmented.show_items(before, alphabet));
        }
        parts.push("·".to_owned());
        if !after.is_empty() {
            parts.push(self.augmented.show_items(after, alphabet));
        }
        format!("{}→{}", self.augmented.name(rule.head), parts.join(gap))
    }
}

pub fn lr_items(given: &Grammar, symbols: usize, budget: &mut Budget) -> Result<LrItems, OverBudget> {
    let augmented = augmented(given);
    let rules = Rules::of(&augmented);

    // CLOSURE adds only items with the dot in front, so a set is known by its kernel.
    let start = vec![Dotted { rule: 0, dot: 0 }];
    let added = rules.closure(&start, budget)?;
    let mut sets = IndexMap::from([(start, added)]);
    let mut result = Automaton { starts: vec![StateId(0)], ..Automaton::default() };
    let mut next_number = 0;
    // The sets that have no state yet are the queue.
    while let Some((kernel, added)) = sets.get_index(result.states.len()) {
        let mut items = [kernel.as_slice(), added].concat();
        items.sort_unstable();
        let from = if items.is_empty() {
            result.add_state("dead", false)
        } else {
            let name = format!("Q{next_number}");
            next_number += 1;
            let has_completed_item = items.iter().any(|&item| rules.after_dot(item).is_none());
            result.add_state(name, has_completed_item)
        };
        for symbol in Symbol::all(symbols) {
            budget.spend(32 + 4 * items.len())?;
            let entry = sets.entry(rules.goto(&items, symbol));
            let to = StateId::new(entry.index());
            if let Entry::Vacant(new_set) = entry {
                let added = rules.closure(new_set.key(), budget)?;
                new_set.insert(added);
            }
            result.add_move(from, Some(symbol), to);
        }
    }
    Ok(LrItems { augmented, sets: sets.into_iter().collect(), result })
}

/// The grammar with `S' → S` as its first rule, and as many primes as make the name new.
fn augmented(given: &Grammar) -> Grammar {
    let taken: Vec<&str> = given.ids().map(|variable| given.name(variable)).collect();
    let primed = (1..).map(|primes| format!("{}{}", given.name(given.start), "'".repeat(primes)));
    let mut augmented = given.without_rules();
    augmented.start = augmented.add_variable(fresh_name(primed, |name| taken.contains(&name)));
    augmented.add_rule(augmented.start, vec![Item::Variable(given.start)]);
    augmented.rules.extend(given.rules.iter().cloned());
    augmented
}

/// A grammar's rules, as CLOSURE and GOTO look them up.
struct Rules<'a> {
    grammar: &'a Grammar,
    /// For each variable, the positions of its rules.
    by_head: Vec<Vec<usize>>,
}

impl<'a> Rules<'a> {
    fn of(grammar: &'a Grammar) -> Self {
        let mut by_head = vec![Vec::new(); grammar.variables.len()];
        for (index, rule) in grammar.rules.iter().enumerate() {
            by_head[rule.head.index()].push(index);
        }
        Self { grammar, by_head }
    }

    /// `None` for a completed item.
    fn after_dot(&self, item: Dotted) -> Option<Item> {
        self.grammar.rules[item.rule].body.get(item.dot).copied()
    }

    /// The items that CLOSURE adds to `kernel`, in order.
    fn closure(&self, kernel: &[Dotted], budget: &mut Budget) -> Result<Vec<Dotted>, OverBudget> {
        let mut added = BTreeSet::new();
        let mut pending = kernel.to_vec();
        while let Some(item) = pending.pop() {
            let Some(Item::Variable(variable)) = self.after_dot(item) else { continue };
            let rules = &self.by_head[variable.index()];
            budget.spend(8 * rules.len())?;
            for &rule in rules {
                let predicted = Dotted { rule, dot: 0 };
                let is_new = added.insert(predicted);
                if is_new {
                    pending.push(predicted);
                }
            }
        }
        Ok(added.into_iter().collect())
    }

    /// The kernel that GOTO gives: the items that expect `symbol`, with the dot moved over it.
    fn goto(&self, items: &[Dotted], symbol: Symbol) -> Vec<Dotted> {
        let mut kernel = Vec::new();
        for &item in items {
            if self.after_dot(item) == Some(Item::Terminal(symbol)) {
                kernel.push(Dotted { dot: item.dot + 1, ..item });
            }
        }
        kernel
    }
}
