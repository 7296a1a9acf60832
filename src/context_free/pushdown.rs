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
    let mut add = |name: &str| {
        let name =
            fresh_name((0..).map(|primes| format!("{name}{}", "'".repeat(primes))), |name| stack.find(name).is_some());
        stack.append(&name)
    };
    let terminals: Word = alphabet.names().map(&mut add).collect();
    let variables: Word = grammar.ids().map(|id| add(grammar.name(id))).collect();
    let marked = if initial_stack.is_empty() { smallvec![add("$")] } else { initial_stack.clone() };
    let on_stack = |item: &Item| match *item {
        Item::Terminal(symbol) => terminals[symbol.index()],
        Item::Variable(variable) => variables[variable.index()],
    };
    let (mut control, mut changes) = (Automaton::default(), Vec::new());
    let [start, work, end] =
        [("start", false), ("loop", false), ("end", true)].map(|(name, accepting)| control.add_state(name, accepting));
    control.starts = vec![start];
    let mut add_move = |from: StateId, read: Option<Symbol>, pop: Word, push: Word, to: StateId| {
        control.add_move(from, read, to);
        changes.push(StackChange { pop, push });
    };
    add_move(start, None, initial_stack.clone(), concat(&[&[variables[grammar.start.index()]], &marked[..]]), work);
    grammar.rules.iter().for_each(|rule| {
        add_move(work, None, smallvec![variables[rule.head.index()]], rule.body.iter().map(on_stack).collect(), work)
    });
    alphabet
        .symbols()
        .for_each(|symbol| add_move(work, Some(symbol), smallvec![terminals[symbol.index()]], Word::new(), work));
    add_move(work, None, marked, Word::new(), end);
    Pushdown { control, changes, stack, initial_stack, acceptance }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: StateId,
    pub read: usize,
    /// The top comes first.
    pub stack: Word,
}

/// A run: each configuration, with the move that led to it.
pub type Run<'a> = Vec<(Configuration, Option<&'a Move>)>;

/// A shortest accepting run, if the budget finds one; or else a run that got farthest. Says which.
///
/// This only illustrates. Whether the word is accepted is decided on the PDA's grammar.
pub fn run<'a>(pda: &'a Pushdown, word: &[Symbol], budget: &mut Budget) -> (Run<'a>, bool) {
    let starts = pda
        .control
        .starts
        .iter()
        .map(|&state| (Configuration { state, read: 0, stack: pda.initial_stack.clone() }, None));
    let mut seen: IndexMap<Configuration, Option<(usize, &Move)>, FxBuildHasher> = starts.collect();
    let (mut done, mut farthest, mut accepted) = (0, 0, false);
    while !accepted && let Some(here) = seen.get_index(done).map(|(here, _)| here.clone()) {
        accepted = here.read == word.len()
            && if pda.acceptance == Acceptance::FinalState {
                pda.control.accepts(here.state)
            } else {
                here.stack.is_empty()
            };
        let merit = |own: &Configuration| (own.read, std::cmp::Reverse(own.stack.len()));
        farthest = if accepted || seen.get_index(farthest).is_some_and(|(best, _)| merit(&here) > merit(best)) {
            done
        } else {
            farthest
        };
        for (step, change) in pda.moves().filter(|(step, change)| {
            step.from == here.state && word[here.read..].starts_with(&step.label) && here.stack.starts_with(&change.pop)
        }) {
            if budget.spend(pda.changes.len() + 24 + here.stack.len() + change.push.len()).is_ok() {
                let next = Configuration {
                    state: step.to,
                    read: here.read + step.label.len(),
                    stack: concat(&[&change.push, &here.stack[change.pop.len()..]]),
                };
                seen.entry(next).or_insert(Some((done, step)));
            }
        }
        done += 1;
    }
    let backwards = std::iter::successors(seen.get_index(farthest), |(_, link)| seen.get_index(link.as_ref()?.0));
    let mut run: Run<'a> = backwards.map(|(own, link)| (own.clone(), link.map(|(_, step)| step))).collect();
    run.reverse();
    (run, accepted)
}
