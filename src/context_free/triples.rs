//! A PDA to a grammar. The variable [p X q] derives what can be read from p to q while X is popped.
//!
//! Membership is decided on this grammar, so a PDA's ε-loops cannot hang anything. Only triples
//! that some run uses are made; there can still be cubically many rules, so the budget applies.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use crate::model::{
    Acceptance, Budget, Grammar, Item, Move, OverBudget, Pushdown, Span, StackChange, Symbol, Variable, Word,
};

/// A move that pops exactly one symbol.
struct Step {
    read: Word,
    push: Vec<usize>,
    to: usize,
}

impl Step {
    fn only_pops(to: usize) -> Self {
        Self { read: Word::new(), push: Vec::new(), to }
    }
}

/// The PDA remade to accept by popping a bottom mark, with every move popping one symbol.
struct Plain {
    /// By state, then by the symbol popped.
    steps: Vec<Vec<Vec<Step>>>,
    /// The mark, which comes after the PDA's stack symbols.
    bottom: usize,
    /// The state in which the mark has been popped. It comes after the PDA's states, and before any others.
    end: usize,
}

impl Plain {
    fn new(pda: &Pushdown, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut plain = Self { steps: Vec::new(), bottom: pda.stack.len(), end: pda.control.states.len() };
        let size_of_moves: usize = pda.changes.iter().map(|change| 1 + change.pop.len() + change.push.len()).sum();
        budget.spend_product([8, plain.bottom + 1, plain.end + size_of_moves])?;
        for _ in 0..=plain.end {
            plain.add_state();
        }
        for (step, change) in pda.moves() {
            plain.add_move(step, change);
        }
        plain.add_acceptance(pda);
        Ok(plain)
    }

    fn add_state(&mut self) -> usize {
        self.steps.push((0..=self.bottom).map(|_| Vec::new()).collect());
        self.steps.len() - 1
    }

    fn add_move(&mut self, step: &Move, change: &StackChange) {
        let mut from = step.from.index();
        let to = step.to.index();
        let push: Vec<usize> = change.push.iter().map(|symbol| symbol.index()).collect();
        let Some((last, earlier)) = change.pop.split_last() else {
            // A move that pops nothing pops whatever is there, and puts it back.
            for top in 0..=self.bottom {
                self.steps[from][top].push(Step { read: step.label.clone(), push: [&push[..], &[top]].concat(), to });
            }
            return;
        };
        for symbol in earlier {
            let next = self.add_state();
            self.steps[from][symbol.index()].push(Step::only_pops(next));
            from = next;
        }
        self.steps[from][last.index()].push(Step { read: step.label.clone(), push, to });
    }

    fn add_acceptance(&mut self, pda: &Pushdown) {
        match pda.acceptance {
            // An accepting state may go on to the end, which pops all that is left.
            Acceptance::FinalState => {
                let accepting = (0..self.end).filter(|&state| pda.control.states[state].accepting);
                for state in accepting.chain([self.end]) {
                    for steps in &mut self.steps[state] {
                        steps.push(Step::only_pops(self.end));
                    }
                }
            }
            // The PDA's own stack is empty just when the mark is on top.
            Acceptance::EmptyStack => {
                for state in 0..self.end {
                    self.steps[state][self.bottom].push(Step::only_pops(self.end));
                }
            }
        }
    }

    fn state_name(&self, state: usize, pda: &Pushdown) -> String {
        match pda.control.states.get(state) {
            Some(written) => written.name.to_string(),
            None if state == self.end => "end".to_owned(),
            None => format!("m{}", state - self.end),
        }
    }

    fn triple_name(&self, triple: &Triple, pda: &Pushdown) -> String {
        let mut stack = String::new();
        for &symbol in &triple.stack {
            stack.push_str(if symbol == self.bottom { "bottom" } else { pda.stack.name(Symbol::new(symbol)) });
        }
        format!("[{},{stack},{}]", self.state_name(triple.from, pda), self.state_name(triple.to, pda))
    }
}

/// For each state and symbol, the states in which that symbol can have been popped.
struct Exits(Vec<Vec<BTreeSet<usize>>>);

impl Exits {
    fn new(plain: &Plain, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut exits = Self(vec![vec![BTreeSet::new(); plain.bottom + 1]; plain.steps.len()]);
        let mut changed = true;
        while changed {
            changed = false;
            for (from, row) in plain.steps.iter().enumerate() {
                for (top, steps) in row.iter().enumerate() {
                    changed |= exits.add(from, top, steps, budget)?;
                }
            }
        }
        Ok(exits)
    }

    /// Adds the exits that `steps`, which pop `top` in `from`, are now known to lead to. Returns whether any is new.
    fn add(&mut self, from: usize, top: usize, steps: &[Step], budget: &mut Budget) -> Result<bool, OverBudget> {
        let mut changed = false;
        for step in steps {
            for to in self.after(step.to, &step.push, budget)? {
                changed |= self.0[from][top].insert(to);
            }
        }
        Ok(changed)
    }

    /// The states in which all of `stack` can have been popped.
    fn after(&self, from: usize, stack: &[usize], budget: &mut Budget) -> Result<BTreeSet<usize>, OverBudget> {
        let mut states = BTreeSet::from([from]);
        for &top in stack {
            let exits: usize = states.iter().map(|&state| self.0[state][top].len()).sum();
            budget.spend(8 + 2 * exits)?;
            states = states.iter().flat_map(|&state| &self.0[state][top]).copied().collect();
        }
        Ok(states)
    }
}

/// A variable. It pops a whole row of symbols, so that a long push does not multiply the rules.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Triple {
    from: usize,
    stack: Vec<usize>,
    to: usize,
}

/// The triples that some body has used. They are the grammar's variables after its start.
struct Triples {
    exits: Exits,
    used: IndexSet<Triple>,
}

impl Triples {
    fn item(&mut self, from: usize, stack: &[usize], to: usize) -> Item {
        let (index, _) = self.used.insert_full(Triple { from, stack: stack.to_vec(), to });
        Item::Variable(Variable::new(1 + index))
    }

    /// The ways to pop `stack` between two states: one for each state in which its top can have been popped.
    fn bodies(
        &mut self,
        from: usize,
        stack: &[usize],
        to: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Item>>, OverBudget> {
        let Some((&top, rest)) = stack.split_first() else {
            return Ok(if from == to { vec![Vec::new()] } else { Vec::new() });
        };
        let mut middles = Vec::new();
        for &middle in &self.exits.0[from][top] {
            budget.spend(32)?;
            if self.exits.after(middle, rest, budget)?.contains(&to) {
                middles.push(middle);
            }
        }
        let mut bodies = Vec::new();
        for middle in middles {
            let mut body = vec![self.item(from, &[top], middle)];
            if !rest.is_empty() {
                body.push(self.item(middle, rest, to));
            }
            bodies.push(body);
        }
        Ok(bodies)
    }
}

pub fn grammar_of(pda: &Pushdown, budget: &mut Budget) -> Result<Grammar, OverBudget> {
    let plain = Plain::new(pda, budget)?;
    let mut triples = Triples { exits: Exits::new(&plain, budget)?, used: IndexSet::new() };
    let mut grammar = Grammar { variables: vec![("S".to_owned(), Span::NONE)], start: Variable(0), rules: Vec::new() };
    let mut initial: Vec<usize> = pda.initial_stack.iter().map(|symbol| symbol.index()).collect();
    initial.push(plain.bottom);
    for start in &pda.control.starts {
        for body in triples.bodies(start.index(), &initial, plain.end, budget)? {
            grammar.add_rule(grammar.start, body);
        }
    }
    // The rules of one triple can use new ones, which then need rules of their own.
    while let Some(triple) = triples.used.get_index(grammar.variables.len() - 1).cloned() {
        let head = grammar.add_variable(plain.triple_name(&triple, pda));
        let [top] = triple.stack[..] else {
            for body in triples.bodies(triple.from, &triple.stack, triple.to, budget)? {
                grammar.add_rule(head, body);
            }
            continue;
        };
        for step in &plain.steps[triple.from][top] {
            for rest in triples.bodies(step.to, &step.push, triple.to, budget)? {
                let read = step.read.iter().copied().map(Item::Terminal);
                grammar.add_rule(head, read.chain(rest).collect());
            }
        }
    }
    grammar.merge_duplicates();
    Ok(grammar)
}
