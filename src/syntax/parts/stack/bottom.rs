//! The symbol that a PDA's stack starts with, and which end of a word is its top. Textbooks differ on both.

use std::collections::BTreeSet;

use smallvec::smallvec;

use crate::model::phrase::code;
use crate::model::{Acceptance, Automaton, Code, Diagnostic, Pushdown, Span, Symbol, Word};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::Reader;

const BOTTOM: Question = Question {
    code: Code::StackConvention,
    help: "say what the stack starts with in a line such as `stack: Z`",
    others_are_rare: true,
};

const TOP: Question = Question {
    code: Code::StackConvention,
    help: "write the symbol that ends on top first, as in `a, Z / AZ`",
    others_are_rare: true,
};

/// What a text says of the symbol that its stack starts with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    Declared,
    Unsaid,
    /// It says nothing, but was drawn in a program that always starts with `Z`.
    AsInJflap,
}

pub fn is_customary(name: &str) -> bool {
    matches!(name, "Z" | "Z0" | "Zo" | "ZO" | "z" | "z0" | "zo" | "$" | "#" | "⊥")
}

/// What a symbol is that is popped, though nothing can put it on the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Absent {
    /// The author's name for the symbol that the stack starts with.
    Bottom,
    NeverThere,
}

/// Deals with symbols that are popped, though nothing can put them on the stack.
///
/// If the PDA has no use for the symbol that the stack starts with, and its text has not declared
/// one, a single such symbol may be its own name for it. It may also be on a move that is never made.
pub fn settle(reader: &mut Reader<'_>, pda: &mut Pushdown, said: Start) {
    let absent = popped_but_absent(pda);
    let customary = absent.iter().find(|&&symbol| is_customary(pda.stack.name(symbol)));
    let is_usual = customary.is_some();
    let Some(&candidate) = customary.or(absent.first()) else { return };

    let span = first_pop(pda, candidate).unwrap_or(Span::NONE);
    let name = code(pda.stack.name(candidate));
    let start = code(&pda.show_stack(&pda.initial_stack));
    let message = format!("{name} is popped, but is never on the stack, which starts as {start}");
    let never_there = Diagnostic::warning(Code::StackConvention, message).at(span);

    let is_start_unused = matches!(pda.initial_stack[..], [symbol] if first_pop(pda, symbol).is_none());
    let may_stand_in = is_usual || (absent.len() == 1 && reader.options.stack_start.is_none());
    if said == Start::Declared || !is_start_unused || !may_stand_in {
        reader.guess_if(is_usual, never_there.help("push it first, or check its spelling"));
        return;
    }
    match reader.choose(BOTTOM, &name, span, meanings(reader, pda, candidate, said)) {
        Absent::NeverThere => reader.report(never_there),
        Absent::Bottom => {
            pda.initial_stack = smallvec![candidate];
            let message = format!("the stack is taken to start with {name}, which this PDA pops, in place of {start}");
            reader.report(Diagnostic::note(Code::StackConvention, message).at(span));
        }
    }
}

/// In the order of the stack's alphabet.
fn popped_but_absent(pda: &Pushdown) -> Vec<Symbol> {
    let mut present: BTreeSet<Symbol> = pda.initial_stack.iter().copied().collect();
    let mut popped = BTreeSet::new();
    for change in &pda.changes {
        popped.extend(change.pop.iter().copied());
        // A move that pushes back what it popped cannot be the first to put it there.
        present.extend(change.push.iter().filter(|symbol| !change.pop.contains(symbol)));
    }
    popped.difference(&present).copied().collect()
}

/// Where the first move that pops `symbol` stands.
fn first_pop(pda: &Pushdown, symbol: Symbol) -> Option<Span> {
    let (step, _) = pda.moves().find(|(_, change)| change.pop.contains(&symbol))?;
    Some(step.span)
}

/// What `symbol` can be, the likeliest first.
fn meanings(reader: &Reader<'_>, pda: &Pushdown, symbol: Symbol, said: Start) -> &'static [(Absent, &'static str)] {
    const RENAMED: (Absent, &str) = (Absent::Bottom, "what the stack starts with");
    const AS_WRITTEN: (Absent, &str) = (Absent::NeverThere, "a symbol that is never on the stack");

    let is_answer = reader.options.is_answer;
    if is_customary(pda.stack.name(symbol)) {
        // Taking it as written is worth a reading only if the PDA could then accept anything.
        if is_answer && may_accept_without(pda, symbol) { &[RENAMED, AS_WRITTEN] } else { &[RENAMED] }
    } else if is_answer || said == Start::AsInJflap {
        &[AS_WRITTEN, RENAMED]
    } else {
        &[RENAMED]
    }
}

/// Whether a PDA that never empties its stack has a path to acceptance on which `symbol` is not popped.
fn may_accept_without(pda: &Pushdown, symbol: Symbol) -> bool {
    if pda.acceptance != Acceptance::FinalState {
        return false;
    }
    let mut moves = Vec::new();
    for (step, change) in pda.moves() {
        if !change.pop.contains(&symbol) {
            moves.push(step.clone());
        }
    }
    let rest = Automaton { moves, ..pda.control.clone() };
    let reachable = rest.reachable();
    rest.ids().any(|state| reachable[state.index()] && rest.accepts(state))
}

/// Some books write the top of the stack last. A PDA shows that by pushing `ZA` over the bottom `Z`, and never `AZ`.
pub fn settle_top(reader: &mut Reader<'_>, pda: &mut Pushdown) {
    let Some((pushed, span)) = push_with_bottom_first(pda) else { return };
    let meanings = [(false, "a word whose first symbol ends on top"), (true, "a word whose last symbol ends on top")];
    let is_top_last = reader.choose(TOP, &code(&pda.show_stack(pushed)), span, &meanings);
    if is_top_last {
        for change in &mut pda.changes {
            change.pop.reverse();
            change.push.reverse();
        }
    }
}

/// The first word such as `ZA` that replaces the bottom `Z`, unless any word such as `AZ` does.
fn push_with_bottom_first(pda: &Pushdown) -> Option<(&Word, Span)> {
    let [bottom] = pda.initial_stack[..] else { return None };
    let mut found = None;
    for (step, change) in pda.moves() {
        let [first, .., last] = change.push[..] else { continue };
        if change.pop[..] != [bottom] {
            continue;
        }
        if last == bottom {
            return None;
        }
        if first == bottom && found.is_none() {
            found = Some((&change.push, step.span));
        }
    }
    found
}
