//! Where a grammar recurs, and how long its words get if it does not. Each takes linear time.

use super::normal::Normal;
use super::shortest::Place;
use crate::model::{Grammar, Item};

/// Names each variable's strongly connected component by one of its members (Kosaraju).
pub fn recursive_groups(grammar: &Grammar) -> Vec<usize> {
    let count = grammar.variables.len();
    let mut uses = vec![Vec::new(); count];
    let mut used_by = vec![Vec::new(); count];
    for rule in &grammar.rules {
        for variable in rule.variables() {
            uses[rule.head.index()].push(variable.index());
            used_by[variable.index()].push(rule.head.index());
        }
    }
    // Searching backwards from the last to finish reaches just its component, and so on down.
    let mut group = vec![usize::MAX; count];
    for &root in finishing_order(uses).iter().rev() {
        let mut pending = vec![root];
        while let Some(variable) = pending.pop() {
            if group[variable] == usize::MAX {
                group[variable] = root;
                pending.extend(&used_by[variable]);
            }
        }
    }
    group
}

/// The variables in the order that a depth-first search leaves them. It keeps its own stack, as chains can be long.
fn finishing_order(mut uses: Vec<Vec<usize>>) -> Vec<usize> {
    let mut seen = vec![false; uses.len()];
    let mut finished = Vec::new();
    for root in 0..uses.len() {
        if seen[root] {
            continue;
        }
        seen[root] = true;
        let mut path = vec![root];
        while let Some(&variable) = path.last() {
            match uses[variable].pop() {
                Some(next) if seen[next] => {}
                Some(next) => {
                    seen[next] = true;
                    path.push(next);
                }
                None => {
                    path.pop();
                    finished.push(variable);
                }
            }
        }
    }
    finished
}

/// The places in bodies from which the rule's own head can be derived again.
///
/// A normal form has no ε-rules, unit rules or useless parts, so each of these makes its language infinite.
pub fn recursive_places(normal: &Normal) -> Vec<Place<'_>> {
    let group = recursive_groups(&normal.grammar);
    let mut places = Vec::new();
    for rule in &normal.grammar.rules {
        for (index, item) in rule.body.iter().enumerate() {
            if item.variable().is_some_and(|inner| group[inner.index()] == group[rule.head.index()]) {
                places.push(Place { rule, index });
            }
        }
    }
    places
}

/// The length of the longest word, which saturates; `None` if the language is infinite.
pub fn longest_word(normal: &Normal) -> Option<u64> {
    let grammar = &normal.grammar;
    let rules_of = grammar.by_head();
    let mut users = vec![Vec::new(); grammar.variables.len()];
    let mut unknown = vec![0; grammar.variables.len()];
    for rule in &grammar.rules {
        for variable in rule.variables() {
            users[variable.index()].push(rule.head);
            unknown[rule.head.index()] += 1;
        }
    }
    // A variable is measured after all those in its bodies, so one on or above a cycle never is.
    let mut longest: Vec<Option<u64>> = vec![None; grammar.variables.len()];
    let mut ready: Vec<_> = grammar.ids().filter(|variable| unknown[variable.index()] == 0).collect();
    while let Some(variable) = ready.pop() {
        let mut most = 0;
        for rule in &rules_of[variable.index()] {
            let lengths = rule.body.iter().map(|item| match *item {
                Item::Terminal(_) => 1,
                Item::Variable(inner) => longest[inner.index()].expect("it was measured first"),
            });
            most = most.max(lengths.fold(0, u64::saturating_add));
        }
        longest[variable.index()] = Some(most);
        for &user in &users[variable.index()] {
            unknown[user.index()] -= 1;
            if unknown[user.index()] == 0 {
                ready.push(user);
            }
        }
    }
    longest[grammar.start.index()]
}
