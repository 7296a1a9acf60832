//! `lr-items`: a right-linear grammar straight to a DFA, by sets of dotted rules
//! (Senthil Kumar and Malathi). No NFA is built.
//!
//! Every state with a completed item accepts. The paper lets only the last state accept, which
//! loses words. The number of states can be exponential, so the budget applies.

use std::collections::BTreeSet;

use indexmap::IndexMap;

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
        let [before, after] =
            [before, after].map(|items| (!items.is_empty()).then(|| self.augmented.show_items(items, alphabet)));
        let parts: Vec<String> = [before, Some("·".to_owned()), after].into_iter().flatten().collect();
        format!("{}→{}", self.augmented.name(rule.head), parts.join(gap))
    }
}

pub fn lr_items(given: &Grammar, symbols: usize, budget: &mut Budget) -> Result<LrItems, OverBudget> {
    let mut augmented = given.without_rules();
    let primed = (1..).map(|primes| format!("{}{}", given.name(given.start), "'".repeat(primes)));
    augmented.start = augmented.add_variable(fresh_name(primed, |name| given.ids().any(|id| given.name(id) == name)));
    augmented.add_rule(augmented.start, vec![Item::Variable(given.start)]);
    augmented.rules.extend(given.rules.iter().cloned());
    let mut rules_of = vec![Vec::new(); augmented.variables.len()];
    for (index, rule) in augmented.rules.iter().enumerate() {
        rules_of[rule.head.index()].push(index);
    }
    let after_dot = |item: &Dotted| augmented.rules[item.rule].body.get(item.dot).copied();
    let closure = |kernel: &[Dotted], budget: &mut Budget| -> Result<Vec<Dotted>, OverBudget> {
        let (mut added, mut pending) = (BTreeSet::new(), kernel.to_vec());
        while let Some(item) = pending.pop() {
            if let Some(Item::Variable(variable)) = after_dot(&item) {
                budget.spend(8 * rules_of[variable.index()].len())?;
                let items = rules_of[variable.index()].iter().map(|&rule| Dotted { rule, dot: 0 });
                pending.extend(items.filter(|&item| added.insert(item)));
            }
        }
        Ok(added.into_iter().collect())
    };

    // CLOSURE adds only items with the dot in front, so a set is known by its kernel.
    let start = vec![Dotted { rule: 0, dot: 0 }];
    let mut sets = IndexMap::from([(start.clone(), closure(&start, budget)?)]);
    let mut result = Automaton { starts: vec![StateId(0)], ..Automaton::default() };
    let mut numbers = 0..;
    while let Some((kernel, added)) = sets.get_index(result.states.len()) {
        let mut items = [kernel.as_slice(), added].concat();
        items.sort_unstable();
        let number = if items.is_empty() { None } else { numbers.next() };
        let name = number.map_or("dead".to_owned(), |number| format!("Q{number}"));
        let from = result.add_state(name, items.iter().any(|item| after_dot(item).is_none()));
        for symbol in Symbol::all(symbols) {
            budget.spend(32 + 4 * items.len())?;
            let moved = items.iter().filter(|item| after_dot(item) == Some(Item::Terminal(symbol)));
            let kernel: Vec<Dotted> = moved.map(|item| Dotted { dot: item.dot + 1, ..*item }).collect();
            let to = match sets.get_index_of(&kernel) {
                Some(known) => known,
                None => sets.insert_full(kernel.clone(), closure(&kernel, budget)?).0,
            };
            result.add_move(from, Some(symbol), StateId::new(to));
        }
    }
    Ok(LrItems { augmented, sets: sets.into_iter().collect(), result })
}
