//! Decides whether a context-free language lies within a regular one.
//!
//! For each variable and pair of states it finds the first word that leads from one to the other.
//! A round takes O(r·n³) time for r rules and n states.

use std::collections::BTreeMap;

use super::normal::Normal;
use crate::model::{Budget, Dfa, Item, OverBudget, StateId, Word, concat, shortlex};

/// The first word, in shortlex order, that the grammar derives and `dfa` rejects.
pub fn first_outside(normal: &Normal, dfa: &Dfa, budget: &mut Budget) -> Result<Option<Word>, OverBudget> {
    if normal.has_empty_word && !dfa.accepts(Dfa::START) {
        return Ok(Some(Word::new()));
    }
    // One more state takes the symbols that the DFA does not have.
    let (grammar, outside) = (&normal.grammar, dfa.len());
    budget.spend(8 * grammar.variables.len() * (outside + 1))?;
    let mut first: Vec<Vec<BTreeMap<usize, Word>>> = vec![vec![BTreeMap::new(); outside + 1]; grammar.variables.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (rule, from) in grammar.rules.iter().flat_map(|rule| (0..=outside).map(move |from| (rule, from))) {
            let mut reached = vec![(from, Word::new())];
            for item in &rule.body {
                for (state, word) in std::mem::take(&mut reached) {
                    match *item {
                        Item::Terminal(symbol) => {
                            let next =
                                (state < outside).then(|| dfa.row(StateId::new(state)).get(symbol.index())).flatten();
                            reached.push((next.map_or(outside, |next| next.index()), concat(&[&word, &[symbol]])));
                        }
                        Item::Variable(variable) => reached.extend(
                            first[variable.index()][state].iter().map(|(&to, rest)| (to, concat(&[&word, rest]))),
                        ),
                    }
                }
                budget.spend(4 + reached.iter().map(|(_, word)| 8 + word.len()).sum::<usize>())?;
            }
            let known = &mut first[rule.head.index()][from];
            for (to, word) in reached {
                if known.get(&to).is_none_or(|known| shortlex(&word, known).is_lt()) {
                    known.insert(to, word);
                    changed = true;
                }
            }
        }
    }
    let ends = std::mem::take(&mut first[grammar.start.index()][Dfa::START.index()]);
    Ok(ends
        .into_iter()
        .filter(|&(to, _)| to == outside || !dfa.accepts(StateId::new(to)))
        .map(|(_, word)| word)
        .min_by(|left, right| shortlex(left, right)))
}
