//! Gives a grammar more variables, since a claim can only speak of what has a name. They change no language.

use rustc_hash::{FxHashMap, FxHashSet};

use super::setting::Setting;
use crate::model::{Budget, Grammar, Item, OverBudget, Rule, Variable};

/// One grammar with the variables of two.
pub struct Joined {
    pub both: Grammar,
    pub left_start: Variable,
    pub right_start: Variable,
}

/// The front of each long body becomes a variable too, as a normal form names only the tails.
pub fn joined(left: &Grammar, right: &Grammar) -> Joined {
    let shifted = |variable: Variable| Variable::new(left.variables.len() + variable.index());
    let mut both = left.clone();
    both.variables.extend(right.variables.iter().cloned());
    for rule in &right.rules {
        both.add_rule(shifted(rule.head), rule.body.iter().map(|item| item.renamed(shifted)).collect());
    }
    let mut fronts = FxHashMap::default();
    for rule in both.rules.clone() {
        let Some((front, last)) = front_and_last(&rule) else { continue };
        let front = *fronts.entry(front.to_vec()).or_insert_with(|| add_variable_for(&mut both, front.to_vec()));
        both.add_rule(rule.head, vec![Item::Variable(front), last]);
    }
    Joined { both, left_start: left.start, right_start: shifted(right.start) }
}

/// Only for a body of three or four items.
fn front_and_last(rule: &Rule) -> Option<(&[Item], Item)> {
    match &rule.body[..] {
        [front @ .., last] if matches!(front.len(), 2 | 3) => Some((front, *last)),
        _ => None,
    }
}

fn add_variable_for(grammar: &mut Grammar, body: Vec<Item>) -> Variable {
    let variable = grammar.add_variable(String::new());
    grammar.add_rule(variable, body);
    variable
}

/// Adds variables for pairs of variables, for loops turned the other way round, and for fronts
/// with a variable replaced by one that seems to have the same words.
pub fn with_lemmas(given: &Grammar, symbols: usize, budget: &mut Budget) -> Result<Grammar, OverBudget> {
    let mut lemmas = Lemmas { given, larger: given.clone(), named: FxHashSet::default() };
    lemmas.name_pairs();
    let Some(setting) = Setting::new(&lemmas.larger, symbols, budget)? else { return Ok(given.clone()) };
    lemmas.name_fronts_with_twins(&setting);
    Ok(lemmas.larger)
}

struct Lemmas<'a> {
    given: &'a Grammar,
    larger: Grammar,
    named: FxHashSet<Vec<Item>>,
}

impl Lemmas<'_> {
    fn name_pairs(&mut self) {
        for rule in &self.given.rules {
            match rule.body[..] {
                [Item::Variable(_), Item::Variable(_)] => self.name(rule.body.clone()),
                [first, second] if rule.body.contains(&Item::Variable(rule.head)) => self.name(vec![second, first]),
                _ => {}
            }
        }
    }

    /// `setting` is that of the larger grammar as it stands.
    fn name_fronts_with_twins(&mut self, setting: &Setting) {
        let candidates = self.larger.ids().map(Item::Variable);
        for rule in &self.given.rules {
            let Some((front, _)) = front_and_last(rule) else { continue };
            for (at, &item) in front.iter().enumerate() {
                if let Item::Terminal(_) = item {
                    continue;
                }
                for twin in candidates.clone().filter(|&other| seem_equal(item, other, setting)) {
                    self.name([&front[..at], &[twin], &front[at + 1..]].concat());
                }
            }
        }
    }

    /// Adds a variable whose only body is this one, unless there is such a variable.
    fn name(&mut self, body: Vec<Item>) {
        let rules = &self.given.rules;
        let is_alone = |rule: &Rule| rules.iter().filter(|other| other.head == rule.head).count() == 1;
        if self.named.contains(&body) || rules.iter().any(|rule| rule.body == body && is_alone(rule)) {
            return;
        }
        self.named.insert(body.clone());
        add_variable_for(&mut self.larger, body);
    }
}

fn seem_equal(left: Item, right: Item, setting: &Setting) -> bool {
    let left = setting.number(left);
    let right = setting.number(right);
    setting.plausible.says_within(left, right) && setting.plausible.says_within(right, left)
}
