//! A PDA to a grammar. The variable [p X q] derives what can be read from p to q while X is popped.
//!
//! Membership is decided on this grammar, so a PDA's ε-loops cannot hang anything. Only triples
//! that some run uses are made; there can still be cubically many rules, so the budget applies.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use crate::model::{Acceptance, Budget, Grammar, Item, OverBudget, Pushdown, Span, Symbol, Variable, Word};

/// A move that pops exactly one symbol.
struct Step {
    read: Word,
    push: Vec<usize>,
    to: usize,
}

/// The PDA remade to accept by popping a bottom mark, with every move popping one symbol.
struct Plain {
    /// By state, then by the symbol popped.
    steps: Vec<Vec<Vec<Step>>>,
    bottom: usize,
    end: usize,
}

impl Plain {
    fn new(pda: &Pushdown, budget: &mut Budget) -> Result<Self, OverBudget> {
        let (bottom, end) = (pda.stack.len(), pda.control.states.len());
        budget.spend(
            8 * (bottom + 1)
                * (end + pda.changes.iter().map(|change| 1 + change.pop.len() + change.push.len()).sum::<usize>()),
        )?;
        let no_steps = || (0..=bottom).map(|_| Vec::new()).collect::<Vec<_>>();
        let mut steps: Vec<Vec<Vec<Step>>> = (0..=end).map(|_| no_steps()).collect();
        let plain = |to: usize| Step { read: Word::new(), push: Vec::new(), to };
        for (step, change) in pda.moves() {
            let (mut from, push) = (step.from.index(), change.push.iter().map(|symbol| symbol.index()));
            for symbol in &change.pop[..change.pop.len().saturating_sub(1)] {
                let next = steps.len();
                steps[from][symbol.index()].push(plain(next));
                steps.push(no_steps());
                from = next;
            }
            // A move that pops nothing pops whatever is there, and puts it back.
            for top in change.pop.last().map_or(0..=bottom, |last| last.index()..=last.index()) {
                steps[from][top].push(Step {
                    read: step.label.clone(),
                    push: push.clone().chain(change.pop.is_empty().then_some(top)).collect(),
                    to: step.to.index(),
                });
            }
        }
        for (state, row) in steps.iter_mut().enumerate().take(end + 1) {
            let emptied = match pda.acceptance {
                Acceptance::FinalState if state == end || pda.control.states[state].accepting => &mut row[..],
                Acceptance::EmptyStack if state < end => &mut row[bottom..],
                _ => &mut [],
            };
            emptied.iter_mut().for_each(|steps| steps.push(plain(end)));
        }
        Ok(Self { steps, bottom, end })
    }
}

/// For each state and symbol, the states in which that symbol can have been popped.
struct Exits(Vec<Vec<BTreeSet<usize>>>);

impl Exits {
    fn new(plain: &Plain, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut exits = Self(vec![vec![BTreeSet::new(); plain.bottom + 1]; plain.steps.len()]);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (from, top, step) in plain.steps.iter().enumerate().flat_map(|(from, row)| {
                row.iter().enumerate().flat_map(move |(top, steps)| steps.iter().map(move |step| (from, top, step)))
            }) {
                exits
                    .after(step.to, &step.push, budget)?
                    .into_iter()
                    .for_each(|to| changed |= exits.0[from][top].insert(to));
            }
        }
        Ok(exits)
    }

    fn after(&self, from: usize, stack: &[usize], budget: &mut Budget) -> Result<BTreeSet<usize>, OverBudget> {
        stack.iter().try_fold(BTreeSet::from([from]), |states, &top| {
            budget.spend(8 + states.iter().map(|&state| 2 * self.0[state][top].len()).sum::<usize>())?;
            Ok(states.iter().flat_map(|&state| &self.0[state][top]).copied().collect())
        })
    }
}

pub fn grammar_of(pda: &Pushdown, budget: &mut Budget) -> Result<Grammar, OverBudget> {
    let plain = Plain::new(pda, budget)?;
    let exits = Exits::new(&plain, budget)?;
    // A variable pops a whole row of symbols, so that a long push does not multiply the rules.
    let mut variables: IndexSet<(usize, Vec<usize>, usize)> = IndexSet::new();
    let mut grammar = Grammar { variables: vec![("S".to_owned(), Span::NONE)], start: Variable(0), rules: Vec::new() };
    let mut bodies = |from: usize, stack: &[usize], to: usize, variables: &mut IndexSet<_>| {
        let mut item = |from: usize, stack: &[usize], to: usize| {
            Item::Variable(Variable::new(1 + variables.insert_full((from, stack.to_vec(), to)).0))
        };
        let Some((&top, rest)) = stack.split_first() else { return Ok(Vec::from_iter((from == to).then(Vec::new))) };
        let mut found = Vec::new();
        for &middle in &exits.0[from][top] {
            budget.spend(32)?;
            if exits.after(middle, rest, budget)?.contains(&to) {
                found.push(
                    std::iter::once(item(from, &[top], middle))
                        .chain((!rest.is_empty()).then(|| item(middle, rest, to)))
                        .collect::<Vec<Item>>(),
                );
            }
        }
        Ok::<_, OverBudget>(found)
    };
    let initial: Vec<usize> = pda.initial_stack.iter().map(|symbol| symbol.index()).chain([plain.bottom]).collect();
    for start in &pda.control.starts {
        bodies(start.index(), &initial, plain.end, &mut variables)?
            .into_iter()
            .for_each(|body| grammar.add_rule(Variable(0), body));
    }
    let state = |id: usize| {
        pda.control.states.get(id).map_or_else(
            || if id == plain.end { "end".to_owned() } else { format!("m{}", id - plain.end) },
            |state| state.name.to_string(),
        )
    };
    while let Some((from, stack, to)) = variables.get_index(grammar.variables.len() - 1).cloned() {
        let names: String = stack
            .iter()
            .map(|&top| if top == plain.bottom { "bottom" } else { pda.stack.name(Symbol::new(top)) })
            .collect();
        let head = grammar.add_variable(format!("[{},{names},{}]", state(from), state(to)));
        let itself = [Step { read: Word::new(), push: stack.clone(), to: from }];
        for step in if let [top] = stack[..] { &plain.steps[from][top][..] } else { &itself } {
            for body in bodies(step.to, &step.push, to, &mut variables)? {
                grammar.add_rule(head, step.read.iter().map(|&symbol| Item::Terminal(symbol)).chain(body).collect());
            }
        }
    }
    grammar.merge_duplicates();
    Ok(grammar)
}
