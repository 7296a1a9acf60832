//! Proves two grammars equal by making them simple, and deciding that (Korenjak and Hopcroft).
//!
//! A grammar is simple when each variable's next terminal picks its rule. Here a variable is a
//! set of sentential forms, and its rule for a terminal is what can follow that terminal, cut into
//! pieces. An end mark is added, so that no word is a prefix of another. The cutting need not
//! end, or may meet a piece that is not prefix-free; then nothing is proved.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;

use super::useful;
use crate::model::{Budget, Grammar, Item, OverBudget, Symbol};

const END: Symbol = Symbol(u32::MAX);
const MOST_VARIABLES: usize = 200;
const LONGEST_FORM: usize = 40;

type Forms = BTreeSet<Vec<Item>>;
/// For each variable, what follows each terminal.
type Rules = Vec<BTreeMap<Symbol, Vec<usize>>>;

/// Appends a simple grammar for the language with its end mark, and returns its start as a stack.
fn simplify(grammar: &Grammar, rules: &mut Rules, budget: &mut Budget) -> Result<Vec<usize>, OverBudget> {
    let (by_head, nullable, base) = (grammar.by_head(), useful::nullable(grammar), rules.len());
    let is_nullable = |item: &Item| item.variable().is_some_and(|id| nullable[id.index()].is_some());
    let mut variables: IndexSet<Forms> = IndexSet::new();
    // The forms as a row of variables: what differs among them, then their common tail, cut after
    // each item that cannot be empty.
    let pieces = |forms: Forms, variables: &mut IndexSet<Forms>| {
        let first = forms.first().cloned().unwrap_or_default();
        let shared = |form: &Vec<Item>| {
            form.iter().rev().zip(first.iter().rev()).take_while(|(own, other)| own == other).count()
        };
        // Where the forms differ, each front must keep an item that cannot be empty.
        let room = |form: &Vec<Item>| {
            if forms.len() == 1 {
                Some(form.len())
            } else {
                form.iter().position(|item| !is_nullable(item)).map(|at| form.len() - at - 1)
            }
        };
        let mut tail = forms
            .iter()
            .try_fold(usize::MAX, |least, form| Some(least.min(shared(form)).min(room(form)?)))
            .ok_or(OverBudget)?;
        while forms.len() > 1 && tail > 0 && forms.iter().any(|form| is_nullable(&form[form.len() - tail - 1])) {
            tail -= 1;
        }
        let fronts: Forms = forms.iter().map(|form| form[..form.len() - tail].to_vec()).collect();
        let row = (forms.len() > 1).then_some(fronts).into_iter().chain(
            first[first.len() - tail..]
                .split_inclusive(|item| !is_nullable(item))
                .map(|piece| Forms::from([piece.to_vec()])),
        );
        Ok(row.map(|forms| base + variables.insert_full(forms).0).collect::<Vec<usize>>())
    };
    let start = pieces(Forms::from([vec![Item::Variable(grammar.start), Item::Terminal(END)]]), &mut variables)?;
    while let Some(forms) = variables.get_index(rules.len() - base).cloned() {
        let (mut after, mut seen, mut pending) =
            (BTreeMap::<Symbol, Forms>::new(), forms.clone(), Vec::from_iter(forms));
        while let Some(form) = pending.pop() {
            budget.spend(32 + 4 * form.len())?;
            match form
                .split_first()
                .filter(|_| form.len() <= LONGEST_FORM && variables.len() <= MOST_VARIABLES)
                .ok_or(OverBudget)?
            {
                (Item::Terminal(symbol), rest) => drop(after.entry(*symbol).or_default().insert(rest.to_vec())),
                (Item::Variable(id), rest) => pending.extend(
                    by_head[id.index()]
                        .iter()
                        .map(|rule| [&rule.body[..], rest].concat())
                        .filter(|form| seen.insert(form.clone())),
                ),
            }
        }
        rules.push(
            after
                .into_iter()
                .map(|(symbol, forms)| Ok((symbol, pieces(forms, &mut variables)?)))
                .collect::<Result<_, OverBudget>>()?,
        );
    }
    Ok(start.into_iter().rev().collect())
}

/// Both grammars must be without useless rules. Giving up is reported as running out.
pub fn prove(left: &Grammar, right: &Grammar, budget: &mut Budget) -> Result<bool, OverBudget> {
    let mut rules = Rules::new();
    let mut pending = vec![(simplify(left, &mut rules, budget)?, simplify(right, &mut rules, budget)?)];
    // The length of each variable's shortest word, and that word's first terminal.
    let mut norms: Vec<Option<(usize, Symbol)>> = vec![None; rules.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (variable, own) in rules.iter().enumerate() {
            budget.spend(8 * own.len())?;
            let norm = own
                .iter()
                .filter_map(|(&symbol, body)| {
                    Some((body.iter().try_fold(1_usize, |sum, &part| sum.checked_add(norms[part]?.0))?, symbol))
                })
                .min();
            changed |= std::mem::replace(&mut norms[variable], norm) != norm;
        }
    }
    let Some(norms) = norms.into_iter().collect::<Option<Vec<_>>>() else { return Ok(false) };
    // Forms are stacks, with the first variable on top. Each variable is at most once guessed to
    // equal a lesser one followed by a rest, and the guess is then checked one terminal on.
    let read = |form: &mut Vec<usize>, symbol: Symbol| {
        form.pop().and_then(|top| rules[top].get(&symbol)).map(|body| form.extend(body.iter().rev()))
    };
    let mut guesses: Vec<Option<Vec<usize>>> = vec![None; rules.len()];
    while let Some((mut left, mut right)) = pending.pop() {
        while let (Some(&first), Some(&second)) = (left.last(), right.last()) {
            budget.spend(4)?;
            if first == second {
                left.pop();
                right.pop();
                continue;
            }
            let (lesser, greater, form) = if (norms[first].0, first) < (norms[second].0, second) {
                (first, second, &mut right)
            } else {
                (second, first, &mut left)
            };
            if guesses[greater].is_none() {
                let (mut shortest, mut guess) = (vec![lesser], vec![greater]);
                while let Some(&top) = shortest.last() {
                    budget.spend(8)?;
                    if read(&mut shortest, norms[top].1).and(read(&mut guess, norms[top].1)).is_none() {
                        return Ok(false);
                    }
                }
                guess.push(lesser);
                // With equal norms, putting the guess for the variable ends, and loses no word.
                if !rules[lesser].keys().eq(rules[greater].keys())
                    || guess.iter().map(|&part| norms[part].0).sum::<usize>() != norms[greater].0
                {
                    return Ok(false);
                }
                for &symbol in rules[greater].keys() {
                    let mut pair = (vec![greater], guess.clone());
                    pending.extend(read(&mut pair.0, symbol).and(read(&mut pair.1, symbol)).map(|()| pair));
                }
                guesses[greater] = Some(guess);
            }
            form.pop();
            form.extend(guesses[greater].iter().flatten());
        }
        if left.len() != right.len() {
            return Ok(false);
        }
    }
    Ok(true)
}
