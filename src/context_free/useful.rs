//! Which variables are nullable, productive and reachable. Each takes linear time.

use crate::model::{Grammar, Item, Rule, Variable};

/// For each variable that derives ε, the index of a rule by which it does.
///
/// A witness uses only variables found before its head, so following witnesses ends.
pub fn nullable(grammar: &Grammar) -> Vec<Option<usize>> {
    witnesses(grammar, |rule| rule.body.iter().all(|item| item.variable().is_some()))
}

/// Whether each variable derives some word.
pub fn productive(grammar: &Grammar) -> Vec<bool> {
    witnesses(grammar, |_| true).iter().map(Option::is_some).collect()
}

/// The least set of variables with an `eligible` rule whose variables are all in the set.
fn witnesses(grammar: &Grammar, eligible: impl Fn(&Rule) -> bool) -> Vec<Option<usize>> {
    let mut found = vec![None; grammar.variables.len()];
    let mut waiting_on = vec![Vec::new(); grammar.variables.len()];
    // For each rule, how many of its uses of variables have not been found yet.
    let mut unknown = vec![0_usize; grammar.rules.len()];
    let mut ready = std::collections::VecDeque::new();
    for (index, rule) in grammar.rules.iter().enumerate().filter(|(_, rule)| eligible(rule)) {
        for variable in rule.variables() {
            waiting_on[variable.index()].push(index);
            unknown[index] += 1;
        }
        if unknown[index] == 0 {
            ready.push_back(index);
        }
    }
    while let Some(index) = ready.pop_front() {
        let head = grammar.rules[index].head.index();
        if found[head].is_some() {
            continue;
        }
        found[head] = Some(index);
        for &waiting in &waiting_on[head] {
            unknown[waiting] -= 1;
            if unknown[waiting] == 0 {
                ready.push_back(waiting);
            }
        }
    }
    found
}

/// Whether each variable stands in some sentential form.
pub fn reachable(grammar: &Grammar) -> Vec<bool> {
    let rules = grammar.by_head();
    let mut seen = vec![false; grammar.variables.len()];
    let mut pending = vec![grammar.start];
    while let Some(variable) = pending.pop() {
        if !seen[variable.index()] {
            seen[variable.index()] = true;
            pending.extend(rules[variable.index()].iter().flat_map(|rule| rule.variables()));
        }
    }
    seen
}

/// The grammar with only the rules that take part in deriving some word. Ids are kept.
pub fn useful_rules(grammar: &Grammar) -> Grammar {
    let productive = productive(grammar);
    let mut useful = grammar.clone();
    useful.rules.retain(|rule| rule.variables().all(|variable| productive[variable.index()]));
    // In this order, since dropping a rule that derives nothing can leave a variable unreachable.
    let reachable = reachable(&useful);
    useful.rules.retain(|rule| reachable[rule.head.index()]);
    useful
}

/// The variables, other than the start, that take part in deriving no word.
pub fn useless(grammar: &Grammar) -> Vec<Variable> {
    let reachable = reachable(&useful_rules(grammar));
    grammar.ids().filter(|variable| !reachable[variable.index()]).collect()
}

/// The grammar without its useless rules and variables.
pub fn trimmed(grammar: &Grammar) -> Grammar {
    let mut trimmed = useful_rules(grammar);
    let kept = reachable(&trimmed);
    let mut renumbered = Vec::new();
    trimmed.variables.clear();
    for variable in grammar.ids() {
        renumbered.push(Variable::new(trimmed.variables.len()));
        if kept[variable.index()] {
            trimmed.variables.push(grammar.variables[variable.index()].clone());
        }
    }
    trimmed.start = renumbered[grammar.start.index()];
    for rule in &mut trimmed.rules {
        rule.head = renumbered[rule.head.index()];
        for item in &mut rule.body {
            if let Item::Variable(variable) = item {
                *variable = renumbered[variable.index()];
            }
        }
    }
    trimmed
}
