//! Proves two grammars equal by making them simple, and deciding that (Korenjak and Hopcroft).
//!
//! A grammar is simple when each variable's next terminal picks its rule. Here a variable is a
//! set of sentential forms, and its rule for a terminal is what can follow that terminal, cut into
//! pieces. An end mark is added, so that no word is a prefix of another. The cutting need not
//! end, or may meet a piece that is not prefix-free; then nothing is proved.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;

use super::useful;
use crate::model::{Budget, Grammar, Item, OverBudget, Rule, Symbol};

const END: Symbol = Symbol(u32::MAX);
const MOST_VARIABLES: usize = 200;
const LONGEST_FORM: usize = 40;

type Forms = BTreeSet<Vec<Item>>;
/// For each variable, the variables that follow each terminal.
type Rules = Vec<BTreeMap<Symbol, Vec<usize>>>;
/// A row of variables, with the first on top, which is at the end.
type Stack = Vec<usize>;

/// Both grammars must be without useless rules. Giving up is reported as running out.
pub fn prove(left: &Grammar, right: &Grammar, budget: &mut Budget) -> Result<bool, OverBudget> {
    let mut rules = Rules::new();
    let left = simplify(left, &mut rules, budget)?;
    let right = simplify(right, &mut rules, budget)?;
    let Some(norms) = norms(&rules, budget)? else { return Ok(false) };
    let mut decider = Decider { guesses: vec![None; rules.len()], rules, norms, pending: vec![(left, right)] };
    while let Some((left, right)) = decider.pending.pop() {
        if !decider.match_up(left, right, budget)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Appends a simple grammar for the language with its end mark, and returns its start.
fn simplify(grammar: &Grammar, rules: &mut Rules, budget: &mut Budget) -> Result<Stack, OverBudget> {
    let mut simplifier = Simplifier {
        rules_of: grammar.by_head(),
        nullable: useful::nullable(grammar),
        first_number: rules.len(),
        variables: IndexSet::new(),
    };
    let whole = Forms::from([vec![Item::Variable(grammar.start), Item::Terminal(END)]]);
    let mut start = simplifier.cut(&whole)?;
    start.reverse();
    // Cutting what follows a terminal can add variables, which then need rules of their own.
    while let Some(forms) = simplifier.variables.get_index(rules.len() - simplifier.first_number) {
        let mut bodies = BTreeMap::new();
        for (symbol, rests) in simplifier.after_each_terminal(forms, budget)? {
            bodies.insert(symbol, simplifier.cut(&rests)?);
        }
        rules.push(bodies);
    }
    Ok(start)
}

struct Simplifier<'a> {
    rules_of: Vec<Vec<&'a Rule>>,
    nullable: Vec<Option<usize>>,
    /// The number of the first of `variables`, as the two grammars share one table of rules.
    first_number: usize,
    variables: IndexSet<Forms>,
}

impl Simplifier<'_> {
    /// Unfolds the forms from the left until each begins with a terminal, and sorts their rests by that.
    fn after_each_terminal(&self, forms: &Forms, budget: &mut Budget) -> Result<BTreeMap<Symbol, Forms>, OverBudget> {
        let mut after = BTreeMap::<Symbol, Forms>::new();
        let mut seen = forms.clone();
        let mut pending: Vec<Vec<Item>> = forms.iter().cloned().collect();
        while let Some(form) = pending.pop() {
            budget.spend(32 + 4 * form.len())?;
            if form.len() > LONGEST_FORM || self.variables.len() > MOST_VARIABLES {
                return Err(OverBudget);
            }
            match &form[..] {
                // No variable of a simple grammar derives ε.
                [] => return Err(OverBudget),
                [Item::Terminal(symbol), rest @ ..] => {
                    after.entry(*symbol).or_default().insert(rest.to_vec());
                }
                [Item::Variable(variable), rest @ ..] => {
                    for rule in &self.rules_of[variable.index()] {
                        let unfolded = [&rule.body[..], rest].concat();
                        let is_new = seen.insert(unfolded.clone());
                        if is_new {
                            pending.push(unfolded);
                        }
                    }
                }
            }
        }
        Ok(after)
    }

    /// The forms as a row of variables: what differs among them, then their common tail, cut after
    /// each item that cannot be empty.
    fn cut(&mut self, forms: &Forms) -> Result<Vec<usize>, OverBudget> {
        let first = forms.first().expect("a set of forms is made with one in it");
        let mut pieces = Vec::new();
        let mut tail = first.len();
        if forms.len() > 1 {
            tail = self.common_tail(forms, first)?;
            pieces.push(forms.iter().map(|form| form[..form.len() - tail].to_vec()).collect());
        }
        for piece in first[first.len() - tail..].split_inclusive(|&item| !self.is_nullable(item)) {
            pieces.push(Forms::from([piece.to_vec()]));
        }
        let mut row = Vec::new();
        for piece in pieces {
            let (index, _) = self.variables.insert_full(piece);
            row.push(self.first_number + index);
        }
        Ok(row)
    }

    /// The length of the longest common tail that leaves each front ending in an item that cannot be empty.
    fn common_tail(&self, forms: &Forms, first: &[Item]) -> Result<usize, OverBudget> {
        let mut tail = usize::MAX;
        for form in forms {
            let Some(first_solid) = form.iter().position(|&item| !self.is_nullable(item)) else {
                return Err(OverBudget);
            };
            let backwards = form.iter().rev().zip(first.iter().rev());
            let shared = backwards.take_while(|(item, other)| item == other).count();
            tail = tail.min(shared).min(form.len() - first_solid - 1);
        }
        while tail > 0 && forms.iter().any(|form| self.is_nullable(form[form.len() - tail - 1])) {
            tail -= 1;
        }
        Ok(tail)
    }

    fn is_nullable(&self, item: Item) -> bool {
        matches!(item, Item::Variable(variable) if self.nullable[variable.index()].is_some())
    }
}

/// The length of a variable's shortest word, and that word's first terminal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Norm {
    length: u64,
    first: Symbol,
}

/// `None` if some variable has no word, or none whose length can be counted.
fn norms(rules: &Rules, budget: &mut Budget) -> Result<Option<Vec<Norm>>, OverBudget> {
    let mut norms = vec![None; rules.len()];
    let mut changed = true;
    while changed {
        changed = false;
        for (variable, bodies) in rules.iter().enumerate() {
            budget.spend(8 * bodies.len())?;
            let norm = bodies.iter().filter_map(|(&first, body)| norm_of_rule(first, body, &norms)).min();
            changed |= norm != norms[variable];
            norms[variable] = norm;
        }
    }
    Ok(norms.into_iter().collect())
}

fn norm_of_rule(first: Symbol, body: &[usize], norms: &[Option<Norm>]) -> Option<Norm> {
    let mut length = 1_u64;
    for &variable in body {
        length = length.checked_add(norms[variable]?.length)?;
    }
    Some(Norm { length, first })
}

/// Each variable is at most once guessed to equal a lesser one followed by a rest, and the guess is
/// then checked one terminal on. So there are only so many pairs to check.
struct Decider {
    rules: Rules,
    norms: Vec<Norm>,
    guesses: Vec<Option<Stack>>,
    /// The pairs that have still to be shown equal.
    pending: Vec<(Stack, Stack)>,
}

impl Decider {
    /// Whether the two are the same once guesses are put for their variables.
    fn match_up(&mut self, mut left: Stack, mut right: Stack, budget: &mut Budget) -> Result<bool, OverBudget> {
        while let (Some(&left_top), Some(&right_top)) = (left.last(), right.last()) {
            budget.spend(4)?;
            if left_top == right_top {
                left.pop();
                right.pop();
                continue;
            }
            let (lesser, greater, stack) = if self.order(left_top) < self.order(right_top) {
                (left_top, right_top, &mut right)
            } else {
                (right_top, left_top, &mut left)
            };
            if self.guesses[greater].is_none() {
                self.guesses[greater] = self.guess(lesser, greater, budget)?;
            }
            let Some(guess) = &self.guesses[greater] else { return Ok(false) };
            stack.pop();
            stack.extend(guess);
        }
        Ok(left.len() == right.len())
    }

    fn order(&self, variable: usize) -> (u64, usize) {
        (self.norms[variable].length, variable)
    }

    /// `lesser`, followed by what is left of `greater` after a shortest word of `lesser`. `None` if
    /// that plainly differs from `greater`; otherwise the pairs that would prove it are left pending.
    fn guess(&mut self, lesser: usize, greater: usize, budget: &mut Budget) -> Result<Option<Stack>, OverBudget> {
        let mut shortest = vec![lesser];
        let mut guess = vec![greater];
        while let Some(&top) = shortest.last() {
            budget.spend(8)?;
            let symbol = self.norms[top].first;
            let Some(stacks) = self.read_on_both(shortest, guess, symbol) else { return Ok(None) };
            (shortest, guess) = stacks;
        }
        guess.push(lesser);

        let begin_alike = self.rules[lesser].keys().eq(self.rules[greater].keys());
        // With equal norms, putting the guess for the variable ends, and loses no word.
        if !begin_alike || self.shortest_length(&guess) != self.norms[greater].length {
            return Ok(None);
        }
        for &symbol in self.rules[greater].keys() {
            if let Some(pair) = self.read_on_both(vec![greater], guess.clone(), symbol) {
                self.pending.push(pair);
            }
        }
        Ok(Some(guess))
    }

    fn shortest_length(&self, stack: &[usize]) -> u64 {
        stack.iter().map(|&variable| self.norms[variable].length).sum()
    }

    fn read_on_both(&self, left: Stack, right: Stack, symbol: Symbol) -> Option<(Stack, Stack)> {
        Some((self.read(left, symbol)?, self.read(right, symbol)?))
    }

    /// What is left of `stack` after `symbol`, if it can begin with that.
    fn read(&self, mut stack: Stack, symbol: Symbol) -> Option<Stack> {
        let top = stack.pop()?;
        let body = self.rules[top].get(&symbol)?;
        stack.extend(body.iter().rev());
        Some(stack)
    }
}
