//! The working of the methods between grammars and automata, and of removing ε-rules.

use super::phrases::{arrow, last_state, path};
use super::{Room, Step, automata};
use crate::context_free::epsilon_free::EpsilonRemoval;
use crate::language::construct::chains::Chains;
use crate::language::construct::final_state::FinalState;
use crate::language::construct::productions::Productions;
use crate::model::phrase::{count, set};
use crate::model::{Alphabet, Automaton, Grammar, Item, Move, Rule};

fn size(automaton: &Automaton) -> String {
    format!("That makes {} and {}.", count(automaton.states.len(), "state"), count(automaton.moves.len(), "move"))
}

/// Why an automaton is not a DFA, if it is not.
pub fn clash(automaton: &Automaton, alphabet: &Alphabet) -> Option<String> {
    let reason = if let Some((first, second)) = automaton.clash() {
        format!(
            "{} has two moves on {}, to {} and to {}",
            automaton.name(first.from),
            alphabet.show(&first.label),
            automaton.name(first.to),
            automaton.name(second.to)
        )
    } else {
        let empty = automaton.moves.iter().find(|step| step.label.is_empty())?;
        format!("{} has an ε-move", automaton.name(empty.from))
    };
    Some(format!("The result is an NFA, not a DFA: {reason}."))
}

pub fn chains(working: &Chains, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    vec![
        state_for_each_variable(working, room),
        path_for_each_rule(working, alphabet, room),
        is_it_a_dfa(&working.result, alphabet, room),
    ]
}

fn state_for_each_variable(working: &Chains, room: Room) -> Step {
    let given = &working.given;
    let variables = set(given.ids().map(|id| given.name(id)));
    let step = room
        .step("states", "One state for each variable")
        .say(format!("The variables {variables} become states, and {} starts.", given.name(given.start)));
    let Some(added) = working.result.states.iter().find(|state| state.accepting) else { return step };
    step.say(format!("One more state, {}, accepts. Every rule without a variable leads there.", added.name))
}

fn path_for_each_rule(working: &Chains, alphabet: &Alphabet, room: Room) -> Step {
    let Chains { given, paths, result, .. } = working;
    let rules = given.rules.iter().zip(paths);
    let rows = rules.map(|(rule, moves)| vec![given.show_rule(rule, alphabet), path(result, moves, alphabet)]);
    room.step("rule-to-move", "One path for each rule")
        .say("A rule A → wB becomes a path from A to B that spells w, through fresh states if w has several symbols.")
        .table(["Rule", "Moves"], rows)
}

fn is_it_a_dfa(result: &Automaton, alphabet: &Alphabet, room: Room) -> Step {
    let step = room.step("check", "Look at the result").say(size(result));
    match clash(result, alphabet) {
        Some(why_not) => step.say(why_not),
        None => step.say("No state has a choice of moves, so this is a DFA."),
    }
}

pub fn epsilon_free(working: &EpsilonRemoval, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let mut steps = vec![nullable(working, alphabet, room)];
    if !working.nullable.is_empty() {
        steps.push(versions(working, alphabet, room));
        steps.push(keep_empty_word(working, alphabet, room));
    }
    steps
}

fn nullable(working: &EpsilonRemoval, alphabet: &Alphabet, room: Room) -> Step {
    let EpsilonRemoval { given, nullable, .. } = working;
    let names = set(nullable.iter().map(|(variable, _)| given.name(*variable)));
    let step = room.step("nullable", "Find the nullable variables").say(format!(
        "A variable is nullable if it has an ε-rule, or a body made only of nullable variables. Here the \
         nullable set is {names}."
    ));
    if nullable.is_empty() {
        return step.say("So the grammar is ε-free already.");
    }
    let rows =
        nullable.iter().map(|(variable, rule)| vec![given.name(*variable).to_owned(), given.show_rule(rule, alphabet)]);
    step.table(["Variable", "Because of"], rows)
}

fn versions(working: &EpsilonRemoval, alphabet: &Alphabet, room: Room) -> Step {
    let given = &working.given;
    let rules = given.rules.iter().zip(&working.versions);
    let rows = rules.map(|(rule, bodies)| versions_row(rule, bodies, given, alphabet, room));
    room.step("versions", "Leave out nullable variables in every way")
        .say(
            "Each rule is kept, along with each version that leaves out some of its nullable variables. Empty \
             bodies are dropped.",
        )
        .table(["Rule", "Becomes"], rows)
}

fn versions_row(rule: &Rule, bodies: &[Vec<Item>], given: &Grammar, alphabet: &Alphabet, room: Room) -> Vec<String> {
    let becomes = if bodies.is_empty() {
        "dropped".to_owned()
    } else {
        let shown = bodies.iter().map(|body| given.show_items(body, alphabet));
        format!("{} → {}", given.name(rule.head), room.join(shown, " | "))
    };
    vec![given.show_rule(rule, alphabet), becomes]
}

fn keep_empty_word(working: &EpsilonRemoval, alphabet: &Alphabet, room: Room) -> Step {
    let EpsilonRemoval { given, result, .. } = working;
    let old = given.name(given.start);
    let new = result.name(result.start);
    let is_nullable = working.nullable.iter().any(|(variable, _)| *variable == given.start);
    let text = if !is_nullable {
        format!("{old} is not nullable, so the language does not have ε, and no ε-rule stays.")
    } else if old == new {
        format!("{old} is nullable, so the language has ε. Since {old} is in no body, it can keep its ε-rule.")
    } else {
        format!(
            "{old} is nullable, so the language has ε. Since {old} is in a body, a fresh start variable {new} \
             takes the ε-rule, with a copy of each rule of {old}."
        )
    };
    room.step("start", "Keep the empty word").say(text).grammar(result, alphabet)
}

pub fn unit_rules(result: &Grammar, alphabet: &Alphabet, room: Room) -> Step {
    room.step("unit-rules", "Remove the unit rules")
        .say("In place of A → B, give A the other rules of each variable that unit rules lead to.")
        .grammar(result, alphabet)
}

pub fn final_state(working: &FinalState, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let mut steps = Vec::new();
    if let Some(grammar) = &working.without_units {
        steps.push(unit_rules(grammar, alphabet, room));
    }
    if let Some(grammar) = &working.split {
        steps.push(long_bodies(grammar, alphabet, room));
    }
    steps.extend(epsilon_free(&working.epsilon_free, alphabet, room));
    steps.push(move_for_each_rule(&working.epsilon_free.result, &working.result, alphabet, room));
    steps
}

fn long_bodies(result: &Grammar, alphabet: &Alphabet, room: Room) -> Step {
    room.step("long-bodies", "Split the long bodies")
        .say("With a fresh variable X, the rule A → abB becomes A → aX and X → bB.")
        .grammar(result, alphabet)
}

fn move_for_each_rule(grammar: &Grammar, result: &Automaton, alphabet: &Alphabet, room: Room) -> Step {
    // The moves are in the order of their rules, of which an ε-rule has none.
    let mut moves = result.moves.iter();
    let rows = grammar.rules.iter().map(|rule| {
        let step = if rule.body.is_empty() { None } else { moves.next() };
        let becomes = match step {
            Some(step) => arrow(result, step, alphabet),
            None => format!("{} accepts", grammar.name(rule.head)),
        };
        vec![grammar.show_rule(rule, alphabet), becomes]
    });
    let start = grammar.name(grammar.start);
    let added = last_state(result);
    room.step("rule-to-move", "One move for each rule")
        .say(format!("Each variable is a state, and {start} starts. One more state, {added}, accepts."))
        .say(format!("A → aB is a move from A to B, and A → a is a move from A to {added}. {}", size(result)))
        .table(["Rule", "Move"], rows)
}

pub fn productions(working: &Productions, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let mut steps = Vec::new();
    if let Some(removal) = &working.epsilon_moves {
        steps.extend(automata::remove_epsilon(removal, alphabet, room));
    }
    steps.push(rules_from_moves(working, alphabet, room));
    steps.push(rule_for_empty_word(working, alphabet, room));
    if let Some(removal) = &working.epsilon_free {
        steps.extend(epsilon_free(removal, alphabet, room));
    }
    steps
}

fn rules_from_moves(working: &Productions, alphabet: &Alphabet, room: Room) -> Step {
    let automaton = &working.automaton;
    let start = working.rules.name(working.rules.start);
    let rows = automaton.moves.iter().map(|step| rules_row(step, automaton, alphabet));
    room.step("move-to-rule", "Rules from the moves")
        .say(format!(
            "Each state is a variable, and {start} starts. A move from q to r on a gives q → a r, and also q \
             → a if r accepts."
        ))
        .table(["Move", "Rule", "As its target accepts"], rows)
}

fn rules_row(step: &Move, automaton: &Automaton, alphabet: &Alphabet) -> Vec<String> {
    let target = automaton.name(step.to);
    let ending = format!("{} → {}", automaton.name(step.from), alphabet.show(&step.label));
    // Long names would run together.
    let gap = if alphabet.has_long_symbols() || target.len() > 1 { " " } else { "" };
    let going_on = format!("{ending}{gap}{target}");
    let if_accepting = if automaton.accepts(step.to) { ending } else { String::new() };
    vec![arrow(automaton, step, alphabet), going_on, if_accepting]
}

fn rule_for_empty_word(working: &Productions, alphabet: &Alphabet, room: Room) -> Step {
    let automaton = &working.automaton;
    let start = working.rules.name(working.rules.start);
    let text = if !automaton.accepts(automaton.starts[0]) {
        format!("{start} does not accept, so there is no ε-rule.")
    } else if working.epsilon_free.is_none() {
        format!(
            "{start} accepts, which gives {start} → ε. No fresh start variable is needed, as {start} is in no \
             body."
        )
    } else {
        format!(
            "{start} accepts, which gives {start} → ε. Since {start} is in a body, the grammar has still to \
             be made ε-free."
        )
    };
    room.step("start", "The empty word").say(text).grammar(&working.rules, alphabet)
}
