//! The symbol that a PDA's stack starts with, and which end of a word is its top. Textbooks differ on both.

use std::collections::BTreeSet;

use smallvec::smallvec;

use crate::model::phrase::code;
use crate::model::{Acceptance, Automaton, Code, Diagnostic, Pushdown, Span, Symbol};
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

/// Deals with symbols that are popped, though nothing can put them on the stack.
///
/// If the PDA has no use for the symbol that the stack starts with, and its text has not declared
/// one, a single such symbol may be its own name for it. It may also be on a move that is never made.
pub fn settle(reader: &mut Reader<'_>, pda: &mut Pushdown, said: Start) {
    let introduced =
        pda.changes.iter().flat_map(|change| change.push.iter().filter(|symbol| !change.pop.contains(symbol)));
    let present: BTreeSet<Symbol> = introduced.chain(&pda.initial_stack).copied().collect();
    let popped: BTreeSet<Symbol> = pda.changes.iter().flat_map(|change| change.pop.iter().copied()).collect();
    let absent: Vec<Symbol> = popped.difference(&present).copied().collect();
    let Some(&candidate) = absent.iter().find(|&&symbol| is_customary(pda.stack.name(symbol))).or(absent.first())
    else {
        return;
    };
    let first_pop = pda.moves().find(|(_, change)| change.pop.contains(&candidate));
    let span = first_pop.map_or(Span::NONE, |(step, _)| step.span);
    let (name, start) = (code(pda.stack.name(candidate)), code(&pda.show_stack(&pda.initial_stack)));

    let is_usual = is_customary(pda.stack.name(candidate));
    let is_start_unused = matches!(pda.initial_stack[..], [start] if !popped.contains(&start));
    let may_stand_in = is_usual || (absent.len() == 1 && reader.options.stack_start.is_none());
    if said == Start::Declared || !is_start_unused || !may_stand_in {
        let message = format!("{name} is popped, but is never on the stack, which starts as {start}");
        let warning = Diagnostic::warning(Code::StackConvention, message).at(span);
        let warning = warning.help("push it first, or check its spelling");
        return if is_usual { reader.guess(warning) } else { reader.report(warning) };
    }
    let (renamed, as_written) = ((true, "what the stack starts with"), (false, "a symbol that is never on the stack"));
    let has_other_way = reader.options.is_answer && may_accept_without(pda, candidate);
    let meanings: &[_] = match is_usual {
        false if reader.options.is_answer || said == Start::AsInJflap => &[as_written, renamed],
        true if has_other_way => &[renamed, as_written],
        _ => &[renamed],
    };
    if !reader.choose(BOTTOM, &name, span, meanings) {
        let message = format!("{name} is popped, but is never on the stack, which starts as {start}");
        return reader.report(Diagnostic::warning(Code::StackConvention, message).at(span));
    }
    pda.initial_stack = smallvec![candidate];
    let message = format!("the stack is taken to start with {name}, which this PDA pops, in place of {start}");
    reader.report(Diagnostic::note(Code::StackConvention, message).at(span));
}

/// Whether a PDA that never empties its stack has a path to acceptance on which `symbol` is not popped.
fn may_accept_without(pda: &Pushdown, symbol: Symbol) -> bool {
    let moves = pda.moves().filter(|(_, change)| !change.pop.contains(&symbol)).map(|(step, _)| step.clone()).collect();
    let rest = Automaton { moves, ..pda.control.clone() };
    pda.acceptance == Acceptance::FinalState
        && rest.states.iter().zip(rest.reachable()).any(|(state, reached)| reached && state.accepting)
}

/// Some books write the top of the stack last. A PDA shows that by pushing `ZA` over the bottom `Z`, and never `AZ`.
pub fn settle_top(reader: &mut Reader<'_>, pda: &mut Pushdown) {
    let [bottom] = pda.initial_stack[..] else { return };
    let over_bottom = || pda.moves().filter(|(_, change)| change.pop[..] == [bottom] && change.push.len() > 1);
    let Some((step, change)) = over_bottom().find(|(_, change)| change.push[0] == bottom) else { return };
    if over_bottom().any(|(_, change)| change.push.last() == Some(&bottom)) {
        return;
    }
    let meanings = [(false, "a word whose first symbol ends on top"), (true, "a word whose last symbol ends on top")];
    if reader.choose(TOP, &code(&pda.show_stack(&change.push)), step.span, &meanings) {
        for change in &mut pda.changes {
            change.pop.reverse();
            change.push.reverse();
        }
    }
}
