//! The working of the methods between grammars and automata, and of removing ε-rules.

use super::{Room, Step, automata};
use crate::context_free::epsilon_free::EpsilonRemoval;
use crate::language::construct::chains::Chains;
use crate::language::construct::final_state::FinalState;
use crate::language::construct::productions::Productions;
use crate::model::phrase::{count, set};
use crate::model::{Alphabet, Automaton, Grammar, Move, Rule};

/// `S -a→ p1 -b→ A`.
pub fn path(automaton: &Automaton, moves: &[Move], alphabet: &Alphabet) -> String {
    let steps = moves.iter().map(|step| format!(" -{}→ {}", alphabet.show(&step.label), automaton.name(step.to)));
    moves.first().map_or("", |first| automaton.name(first.from)).to_owned() + &steps.collect::<String>()
}

fn size(automaton: &Automaton) -> String {
    format!("That makes {} and {}.", count(automaton.states.len(), "state"), count(automaton.moves.len(), "move"))
}

/// Why an automaton is not a DFA, if it is not.
pub fn clash(automaton: &Automaton, alphabet: &Alphabet) -> Option<String> {
    let two = automaton.clash().map(|(first, second)| {
        format!(
            "{} has two moves on {}, to {} and to {}",
            automaton.name(first.from),
            alphabet.show(&first.label),
            automaton.name(first.to),
            automaton.name(second.to)
        )
    });
    let empty = || {
        automaton
            .moves
            .iter()
            .find(|step| step.label.is_empty())
            .map(|step| format!("{} has an ε-move", automaton.name(step.from)))
    };
    two.or_else(empty).map(|reason| format!("The result is an NFA, not a DFA: {reason}."))
}

pub fn chains(working: &Chains, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let (given, result) = (&working.given, &working.result);
    let accepting =
        result.states.iter().find(|state| state.accepting).map(|state| {
            format!("One more state, {}, accepts. Every rule without a variable leads there.", state.name)
        });
    let rows = given
        .rules
        .iter()
        .zip(&working.paths)
        .map(|(rule, moves)| vec![given.show_rule(rule, alphabet), path(result, moves, alphabet)]);
    vec![
        room.step("states", "One state for each variable")
            .say(format!("The variables {} become states, and {} starts.", set(given.ids().map(|id| given.name(id))), given.name(given.start)))
            .say_if(accepting),
        room.step("rule-to-move", "One path for each rule")
            .say("A rule A → wB becomes a path from A to B that spells w, through fresh states if w has several symbols.")
            .table(["Rule", "Moves"], rows),
        room.step("check", "Look at the result").say(size(result)).say(clash(result, alphabet).unwrap_or("No state has a choice of moves, so this is a DFA.".to_owned())),
    ]
}

pub fn epsilon_free(working: &EpsilonRemoval, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let given = &working.given;
    let nullable = room.step("nullable", "Find the nullable variables").say(format!(
        "A variable is nullable if it has an ε-rule, or a body made only of nullable variables. Here the nullable set is {}.",
        set(working.nullable.iter().map(|(variable, _)| given.name(*variable)))
    ));
    if working.nullable.is_empty() {
        return vec![nullable.say("So the grammar is ε-free already.")];
    }
    let reasons = working
        .nullable
        .iter()
        .map(|(variable, rule)| vec![given.name(*variable).to_owned(), given.show_rule(rule, alphabet)]);
    let row = |(rule, versions): (&Rule, &Vec<Vec<_>>)| {
        let bodies = versions.iter().map(|body| given.show_items(body, alphabet));
        vec![
            given.show_rule(rule, alphabet),
            if versions.is_empty() {
                "dropped".to_owned()
            } else {
                format!("{} → {}", given.name(rule.head), room.join(bodies, " | "))
            },
        ]
    };
    let (old, new) = (given.name(given.start), working.result.name(working.result.start));
    let start = match working.nullable.iter().any(|(variable, _)| *variable == given.start) {
        false => format!("{old} is not nullable, so the language does not have ε, and no ε-rule stays."),
        true if old == new => {
            format!("{old} is nullable, so the language has ε. Since {old} is in no body, it can keep its ε-rule.")
        }
        true => format!(
            "{old} is nullable, so the language has ε. Since {old} is in a body, a fresh start variable {new} takes the ε-rule, with a copy of each rule of {old}."
        ),
    };
    vec![
        nullable.table(["Variable", "Because of"], reasons),
        room.step("versions", "Leave out nullable variables in every way")
            .say("Each rule is kept, along with each version that leaves out some of its nullable variables. Empty bodies are dropped.")
            .table(["Rule", "Becomes"], given.rules.iter().zip(&working.versions).map(row)),
        room.step("start", "Keep the empty word").say(start).grammar(&working.result, alphabet),
    ]
}

pub fn unit_rules(result: &Grammar, alphabet: &Alphabet, room: Room) -> Step {
    room.step("unit-rules", "Remove the unit rules")
        .say("In place of A → B, give A the other rules of each variable that unit rules lead to.")
        .grammar(result, alphabet)
}

pub fn final_state(working: &FinalState, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let (grammar, result) = (&working.epsilon_free.result, &working.result);
    let mut steps = Vec::new();
    steps.extend(working.without_units.iter().map(|grammar| unit_rules(grammar, alphabet, room)));
    steps.extend(working.split.iter().map(|grammar| {
        room.step("long-bodies", "Split the long bodies")
            .say("With a fresh variable X, the rule A → abB becomes A → aX and X → bB.")
            .grammar(grammar, alphabet)
    }));
    steps.extend(epsilon_free(&working.epsilon_free, alphabet, room));
    let added = result.states.last().map_or("", |state| &state.name);
    let mut moves = result.moves.iter();
    let row = |rule: &Rule| {
        let step = if rule.body.is_empty() { None } else { moves.next() };
        vec![
            grammar.show_rule(rule, alphabet),
            step.map_or(format!("{} accepts", grammar.name(rule.head)), |step| {
                path(result, std::slice::from_ref(step), alphabet)
            }),
        ]
    };
    steps.push(
        room.step("rule-to-move", "One move for each rule")
            .say(format!(
                "Each variable is a state, and {} starts. One more state, {added}, accepts.",
                grammar.name(grammar.start)
            ))
            .say(format!("A → aB is a move from A to B, and A → a is a move from A to {added}. {}", size(result)))
            .table(["Rule", "Move"], grammar.rules.iter().map(row)),
    );
    steps
}

pub fn productions(working: &Productions, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let (automaton, grammar) = (&working.automaton, &working.rules);
    let mut steps =
        working.epsilon_moves.as_ref().map_or(Vec::new(), |removal| automata::remove_epsilon(removal, alphabet, room));
    let row = |step: &Move| {
        let rule = format!("{} → {}", automaton.name(step.from), alphabet.show(&step.label));
        let gap = if alphabet.has_long_symbols() || automaton.name(step.to).len() > 1 { " " } else { "" };
        vec![
            path(automaton, std::slice::from_ref(step), alphabet),
            format!("{rule}{gap}{}", automaton.name(step.to)),
            if automaton.accepts(step.to) { rule } else { String::new() },
        ]
    };
    let start = grammar.name(grammar.start);
    steps.push(
        room.step("move-to-rule", "Rules from the moves")
            .say(format!("Each state is a variable, and {start} starts. A move from q to r on a gives q → a r, and also q → a if r accepts."))
            .table(["Move", "Rule", "As its target accepts"], automaton.moves.iter().map(row)),
    );
    let empty = match (automaton.accepts(automaton.starts[0]), &working.epsilon_free) {
        (false, _) => format!("{start} does not accept, so there is no ε-rule."),
        (true, None) => format!(
            "{start} accepts, which gives {start} → ε. No fresh start variable is needed, as {start} is in no body."
        ),
        (true, Some(_)) => format!(
            "{start} accepts, which gives {start} → ε. Since {start} is in a body, the grammar has still to be made ε-free."
        ),
    };
    steps.push(room.step("start", "The empty word").say(empty).grammar(grammar, alphabet));
    steps.extend(working.epsilon_free.iter().flat_map(|removal| epsilon_free(removal, alphabet, room)));
    steps
}
