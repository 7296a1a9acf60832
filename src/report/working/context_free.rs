//! The working of the conversions among context-free forms.

use super::{Room, Step, grammars};
use crate::context_free::cnf::Chomsky;
use crate::model::{Alphabet, Grammar, Pushdown, Rule};
use crate::syntax::write;

pub fn chomsky(working: &Chomsky, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let mut steps = vec![
        room.step("terminals", "Set the terminals apart")
            .say("In every body of two or more items, a new variable stands in for each terminal.")
            .grammar(&working.terminals_apart, alphabet),
        room.step("long-bodies", "Cut the long bodies")
            .say("With a new variable X, the rule A → BCD becomes A → BX and X → CD.")
            .grammar(&working.short_bodies, alphabet),
    ];
    steps.extend(grammars::epsilon_free(&working.epsilon_free, alphabet, room));
    steps.push(grammars::unit_rules(&working.without_units, alphabet, room));
    steps.push(
        room.step("useless", "Drop what is useless")
            .say("Variables that derive no word, or that the start variable no longer reaches, go with their rules."),
    );
    steps
}

pub fn top_down(pda: &Pushdown, alphabet: &Alphabet, room: Room) -> Step {
    let (automaton, labels) = write::labelled(pda, alphabet);
    let rows = automaton.moves.iter().enumerate().map(|(at, step)| {
        vec![
            automaton.name(step.from).to_owned(),
            labels.name(step.label[0]).to_owned(),
            automaton.name(step.to).to_owned(),
            purpose_of_move(pda, at).to_owned(),
        ]
    });
    room.step("rule-to-move", "Follow a leftmost derivation on the stack")
        .say(
            "The stack holds what has still to be matched. A label gives what is read, what is popped, and \
             what is pushed, with the top first.",
        )
        .table(["From", "Read, pop / push", "To", "Why"], rows)
}

/// The construction makes the opening move first and the closing move last.
fn purpose_of_move(pda: &Pushdown, at: usize) -> &'static str {
    let moves = &pda.control.moves;
    if at == 0 {
        "push the start variable"
    } else if at + 1 == moves.len() {
        "nothing is left to match"
    } else if moves[at].label.is_empty() {
        "replace a variable by a body"
    } else {
        "match a terminal"
    }
}

pub fn triples(grammar: &Grammar, alphabet: &Alphabet, room: Room) -> Step {
    let by_head = grammar.by_head();
    let rows = by_head.iter().filter_map(|rules| variable_row(rules, grammar, alphabet, room));
    room.step("triples", "One variable for each way of popping a symbol")
        .say(
            "Put a mark, bottom, under the stack, and add a state, end, in which an accepting run pops all \
             that is left. The variable [p,X,q] derives what can be read on the way from p to q while X is \
             popped.",
        )
        .say(
            "A move from p to r that reads a, pops X and pushes YZ gives [p,X,q] → a [r,Y,s] [s,Z,q] for all \
             states s and q. Only the variables that some accepting run uses are kept.",
        )
        .table(["Variable", "Bodies"], rows)
}

/// One variable and its bodies; `None` if it has no rules.
fn variable_row(rules: &[&Rule], grammar: &Grammar, alphabet: &Alphabet, room: Room) -> Option<Vec<String>> {
    let head = rules.first()?.head;
    let bodies = rules.iter().map(|rule| grammar.show_items(&rule.body, alphabet));
    Some(vec![grammar.name(head).to_owned(), room.join(bodies, " | ")])
}
