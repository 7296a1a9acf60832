//! Repairs of a grammar of any shape, by one rule added, removed or altered.
//!
//! The candidates are the bodies one item away from those that are there, and all short ones.
//! Words that refuted earlier candidates are tried first, so few candidates are checked in full.

use indexmap::IndexSet;

use super::earley::Earley;
use crate::model::{Budget, Grammar, Item, OverBudget, Rule, Span, Symbol, Variable, Word};

/// Adds a rule if there is no `old` body, removes one if there is no `new`, and else alters it.
#[derive(Clone, Debug)]
pub struct RuleEdit {
    pub head: Variable,
    pub old: Option<Vec<Item>>,
    pub new: Option<Vec<Item>>,
}

impl RuleEdit {
    pub fn apply(&self, grammar: &mut Grammar) {
        let at = grammar.rules.iter().position(|rule| (rule.head, Some(&rule.body)) == (self.head, self.old.as_ref()));
        let end = grammar.rules.len();
        grammar.rules.splice(
            at.map_or(end..end, |at| at..at + 1),
            self.new.clone().map(|body| Rule { head: self.head, body, span: Span::NONE }),
        );
    }
}

/// What a full check of a candidate found.
pub enum Check {
    Passes,
    /// A word that it misjudges, and whether that word is to be accepted.
    Misjudges(Word, bool),
    Fails,
}

/// The bodies that differ from `body` in one item, or in the order of its items.
fn variations(body: &[Item], items: &[Item]) -> Vec<Vec<Item>> {
    let spliced = |at: usize, dropped: usize, new: &[Item]| [&body[..at], new, &body[at + dropped..]].concat();
    let mut all: Vec<Vec<Item>> = (0..body.len()).map(|at| spliced(at, 1, &[])).collect();
    all.extend((1..body.len()).map(|at| spliced(at - 1, 2, &[body[at], body[at - 1]])));
    for item in items {
        all.extend(
            (0..body.len())
                .map(|at| spliced(at, 1, &[*item]))
                .chain((0..=body.len()).map(|at| spliced(at, 0, &[*item]))),
        );
    }
    all.push(body.iter().rev().copied().collect());
    all
}

pub fn repair(
    grammar: &Grammar,
    symbols: usize,
    check: &mut dyn FnMut(&Grammar, &mut Budget) -> Result<Check, OverBudget>,
    budget: &mut Budget,
) -> Result<Option<RuleEdit>, OverBudget> {
    let items: Vec<Item> = Symbol::all(symbols).map(Item::Terminal).chain(grammar.ids().map(Item::Variable)).collect();
    budget.spend(
        grammar.rules.iter().map(|rule| 8 * items.len() * (1 + rule.body.len()).pow(2)).sum::<usize>()
            + 8 * items.len().pow(2) * grammar.variables.len(),
    )?;
    let short = || {
        std::iter::once(Vec::new()).chain(items.iter().flat_map(|&first| {
            std::iter::once(vec![first]).chain(items.iter().map(move |&second| vec![first, second]))
        }))
    };
    let mut edits: Vec<RuleEdit> = grammar
        .rules
        .iter()
        .map(|rule| RuleEdit { head: rule.head, old: Some(rule.body.clone()), new: None })
        .collect();
    for (head, rules) in grammar.ids().zip(grammar.by_head()) {
        // A missing rule often mirrors one that is there, as `bSb` does `aSa`.
        let mirrored = |body: &[Item], [from, to]: [Item; 2]| {
            body.iter()
                .map(|&item| {
                    if item == from {
                        to
                    } else if item == to {
                        from
                    } else {
                        item
                    }
                })
                .collect::<Vec<_>>()
        };
        let pairs = || {
            (0..symbols).flat_map(|from| (0..from).map(move |to| [from, to].map(|id| Item::Terminal(Symbol::new(id)))))
        };
        let near = rules
            .iter()
            .flat_map(|rule| pairs().map(|pair| mirrored(&rule.body, pair)).chain(variations(&rule.body, &items)));
        edits.extend(short().chain(near).collect::<IndexSet<_>>().into_iter().map(|body| RuleEdit {
            head,
            old: None,
            new: Some(body),
        }));
    }
    for rule in &grammar.rules {
        let bodies: IndexSet<Vec<Item>> = variations(&rule.body, &items).into_iter().chain(short()).collect();
        edits.extend(bodies.into_iter().map(|body| RuleEdit {
            head: rule.head,
            old: Some(rule.body.clone()),
            new: Some(body),
        }));
    }
    // Each refuting word, whether it is to be accepted, and whether the grammar as it stands accepts it.
    let mut known: Vec<(Word, bool, bool)> = Vec::new();
    for edit in edits {
        let is_there = grammar.rules.iter().any(|rule| (rule.head, Some(&rule.body)) == (edit.head, edit.new.as_ref()));
        let is_hopeless = known
            .iter()
            .any(|(_, wanted, now)| wanted != now && if *wanted { edit.new.is_none() } else { edit.old.is_none() });
        if is_there || is_hopeless {
            continue;
        }
        let mut candidate = grammar.clone();
        edit.apply(&mut candidate);
        budget.spend(32 * candidate.rules.len())?;
        let mut parser = Earley::new(&candidate, budget)?;
        let refuted = known.iter().enumerate().find_map(|(at, (word, wanted, _))| {
            parser.accepts(word, budget).map(|accepted| (accepted != *wanted).then_some(at)).transpose()
        });
        match refuted.transpose()? {
            Some(at) => known[..=at].rotate_right(1),
            None => match check(&candidate, budget)? {
                Check::Passes => return Ok(Some(edit)),
                Check::Misjudges(word, wanted) => {
                    known.insert(0, (word.clone(), wanted, Earley::new(grammar, budget)?.accepts(&word, budget)?))
                }
                Check::Fails => {}
            },
        }
    }
    Ok(None)
}
