//! Turns a grammar into an NFA when its shape shows that its language is regular.
//!
//! That is so when each group of mutually recursive variables recurs at one end of its bodies
//! only (Nederhof's construction). Right- and left-linear grammars give an NFA of linear size;
//! others, such as `S → AB` over two regular parts, can give an exponential one.

use rustc_hash::FxHashMap;

use crate::context_free::recursion::recursive_groups;
use crate::context_free::useful;
use crate::model::{Budget, Grammar, Item, Nfa, NfaBuilder, OverBudget, Side, StateId, Variable};

/// `None` if the grammar's shape does not show it to be regular.
pub fn grammar_nfa(grammar: &Grammar, symbols: usize, budget: &mut Budget) -> Result<Option<Nfa>, OverBudget> {
    let grammar = useful::useful_rules(grammar);
    let Some(sides) = recursion_sides(&grammar) else { return Ok(None) };
    let rules = grammar.by_head();
    let mut builder = NfaBuilder::default();
    let (start, end) = (builder.add_state(), builder.add_state());
    // A right-recursive variable has one state for each state that follows it: where its words
    // begin. A left-recursive one has one for each state that precedes it: where its words end.
    let mut states: FxHashMap<(Variable, StateId), StateId> = FxHashMap::default();
    let root = [Item::Variable(grammar.start)];
    let mut pending: Vec<(StateId, &[Item], StateId)> = vec![(start, &root, end)];
    while let Some((mut from, body, last)) = pending.pop() {
        budget.spend(8 + 16 * body.len())?;
        if body.is_empty() {
            builder.add_move(from, None, last);
        }
        for (at, item) in body.iter().enumerate() {
            let to = if at + 1 == body.len() { last } else { builder.add_state() };
            match *item {
                Item::Terminal(symbol) => builder.add_move(from, Some(symbol), to),
                Item::Variable(variable) => {
                    let right = sides[variable.index()] == Side::Right;
                    let own = *states.entry((variable, if right { to } else { from })).or_insert_with(|| {
                        let own = builder.add_state();
                        let (from, to) = if right { (own, to) } else { (from, own) };
                        pending.extend(rules[variable.index()].iter().map(|rule| (from, &rule.body[..], to)));
                        own
                    });
                    if right { builder.add_move(from, None, own) } else { builder.add_move(own, None, to) }
                }
            }
            from = to;
        }
    }
    Ok(Some(builder.finish(symbols, [start], [end])))
}

/// The end at which each variable's group recurs, if every group keeps to one.
fn recursion_sides(grammar: &Grammar) -> Option<Vec<Side>> {
    const SIDES: [Side; 2] = [Side::Right, Side::Left];
    if let Some(side) = SIDES.into_iter().find(|&side| grammar.is_linear(side)) {
        return Some(vec![side; grammar.variables.len()]);
    }
    let group = recursive_groups(grammar);
    let mut allowed = vec![[true; 2]; group.len()];
    for rule in &grammar.rules {
        let own = group[rule.head.index()];
        for (allowed, side) in allowed[own].iter_mut().zip(SIDES) {
            *allowed &= rule.away_from(side).iter().filter_map(|item| item.variable()).all(|v| group[v.index()] != own);
        }
    }
    group.iter().map(|&own| allowed[own].iter().position(|&allowed| allowed).map(|at| SIDES[at])).collect()
}
