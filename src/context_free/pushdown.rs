//! A grammar to a PDA, and a PDA's run on a word.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::smallvec;

use crate::model::{
    Acceptance, Alphabet, Automaton, Budget, Grammar, Item, Move, Pushdown, StackChange, StateId, Symbol, Word, concat,
    fresh_name,
};

/// The PDA that expands variables on its stack and matches terminals (top-down).
///
/// Its last move both empties the stack and enters the accepting state, so either convention will do.
pub fn of_grammar(grammar: &Grammar, alphabet: &Alphabet, bottom: &str, acceptance: Acceptance) -> Pushdown {
    let mut stack = Alphabet::default();
    let initial_stack: Word = bottom.split_whitespace().map(|name| stack.append(name)).collect();
    let terminals: Word = alphabet.names().map(|name| add_fresh(&mut stack, name)).collect();
    let variables: Word = grammar.ids().map(|id| add_fresh(&mut stack, grammar.name(id))).collect();
    // Only a mark beneath the start variable can show that the derivation has ended.
    let mark = if initial_stack.is_empty() { smallvec![add_fresh(&mut stack, "$")] } else { initial_stack.clone() };
    let on_stack = |item: &Item| match *item {
        Item::Terminal(symbol) => terminals[symbol.index()],
        Item::Variable(variable) => variables[variable.index()],
    };

    let mut control = Automaton::default();
    let start = control.add_state("start", false);
    let work = control.add_state("loop", false);
    let end = control.add_state("end", true);
    control.starts = vec![start];
    let mut changes = Vec::new();
    let mut add_move = |from: StateId, read: Option<Symbol>, pop: Word, push: Word, to: StateId| {
        control.add_move(from, read, to);
        changes.push(StackChange { pop, push });
    };
    add_move(start, None, initial_stack.clone(), concat(&[&[variables[grammar.start.index()]], &mark]), work);
    for rule in &grammar.rules {
        let body = rule.body.iter().map(on_stack).collect();
        add_move(work, None, smallvec![variables[rule.head.index()]], body, work);
    }
    for symbol in alphabet.symbols() {
        add_move(work, Some(symbol), smallvec![terminals[symbol.index()]], Word::new(), work);
    }
    add_move(work, None, mark, Word::new(), end);
    Pushdown { control, changes, stack, initial_stack, acceptance }
}

/// Adds a symbol called `name`, with as many primes as make it new.
fn add_fresh(stack: &mut Alphabet, name: &str) -> Symbol {
    let primed = (0..).map(|primes| format!("{name}{}", "'".repeat(primes)));
    let name = fresh_name(primed, |name| stack.find(name).is_some());
    stack.append(&name)
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: StateId,
    pub read: usize,
    /// The top comes first.
    pub stack: Word,
}

impl Configuration {
    fn accepts(&self, pda: &Pushdown, word: &[Symbol]) -> bool {
        if self.read < word.len() {
            return false;
        }
        match pda.acceptance {
            Acceptance::FinalState => pda.control.accepts(self.state),
            Acceptance::EmptyStack => self.stack.is_empty(),
        }
    }

    /// More of the word read is farther, and then a lower stack is.
    fn is_farther_than(&self, other: &Self) -> bool {
        self.read > other.read || (self.read == other.read && self.stack.len() < other.stack.len())
    }

    fn allows(&self, step: &Move, change: &StackChange, word: &[Symbol]) -> bool {
        step.from == self.state && word[self.read..].starts_with(&step.label) && self.stack.starts_with(&change.pop)
    }

    fn after(&self, step: &Move, change: &StackChange) -> Self {
        let stack = concat(&[&change.push, &self.stack[change.pop.len()..]]);
        Self { state: step.to, read: self.read + step.label.len(), stack }
    }
}

/// Each configuration found, breadth-first, with the index of the one before it and the move between them.
type Seen<'a> = IndexMap<Configuration, Option<(usize, &'a Move)>, FxBuildHasher>;

/// A run: each configuration, with the move that led to it.
pub type Run<'a> = Vec<(Configuration, Option<&'a Move>)>;

/// A shortest accepting run, if the budget finds one; or else a run that got farthest. Says which.
///
/// This only illustrates. Whether the word is accepted is decided on the PDA's grammar.
pub fn run<'a>(pda: &'a Pushdown, word: &[Symbol], budget: &mut Budget) -> (Run<'a>, bool) {
    let mut seen = Seen::default();
    for &state in &pda.control.starts {
        seen.insert(Configuration { state, read: 0, stack: pda.initial_stack.clone() }, None);
    }
    let mut done = 0;
    let mut farthest = 0;
    let mut accepted = false;
    while !accepted && done < seen.len() {
        let here = seen.keys()[done].clone();
        accepted = here.accepts(pda, word);
        if accepted || here.is_farther_than(&seen.keys()[farthest]) {
            farthest = done;
        }
        for (step, change) in pda.moves() {
            if !here.allows(step, change, word) {
                continue;
            }
            // When the steps run out nothing more is added, but those found are still looked at: one may accept.
            let paid = budget.spend(pda.changes.len() + 24 + here.stack.len() + change.push.len());
            if paid.is_ok() {
                seen.entry(here.after(step, change)).or_insert(Some((done, step)));
            }
        }
        done += 1;
    }
    (run_to(farthest, &seen), accepted)
}

fn run_to<'a>(mut index: usize, seen: &Seen<'a>) -> Run<'a> {
    let mut run = Vec::new();
    while let Some((configuration, link)) = seen.get_index(index) {
        let Some((before, step)) = *link else {
            run.push((configuration.clone(), None));
            break;
        };
        run.push((configuration.clone(), Some(step)));
        index = before;
    }
    run.reverse();
    run
}
