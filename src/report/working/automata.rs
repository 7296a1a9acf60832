//! The working of the methods that build a DFA, and of removing ε-moves.

use std::collections::BTreeSet;

use super::{Room, Step, headings};
use crate::language::construct::lr_items::{Dotted, LrItems};
use crate::language::construct::prefix::Prefix;
use crate::language::construct::remove_epsilon::EpsilonMoveRemoval;
use crate::language::construct::subset::Subset;
use crate::model::phrase::{count, list, set};
use crate::model::{Alphabet, Automaton, Move, StateId};

fn accepting(automaton: &Automaton) -> String {
    let names: Vec<&str> = automaton.ids().filter(|&id| automaton.accepts(id)).map(|id| automaton.name(id)).collect();
    if names.is_empty() { "none".to_owned() } else { names.join(", ") }
}

/// The moves of a DFA that was built breadth-first, each with whether it found a new state.
fn discoveries<'a>(dfa: &'a Automaton) -> Vec<(&'a Move, bool)> {
    let mut newest = StateId(0);
    let discovery = |step: &'a Move| {
        let to = step.to;
        let is_new = to > newest;
        newest = newest.max(to);
        (step, is_new)
    };
    dfa.moves.iter().map(discovery).collect()
}

pub fn lr_items(working: &LrItems, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let (grammar, dfa) = (&working.augmented, &working.result);
    let items = |items: &[Dotted]| room.join(items.iter().map(|&item| working.show(item, alphabet)), ", ");
    let mut steps = vec![
        room.step("augment", "Add a start rule").say(format!(
            "Add {}. A state is a set of rules, each with a dot that shows how much of its body has been read.",
            grammar.show_rule(&grammar.rules[0], alphabet)
        )),
        room.step("closure", "The start state")
            .say("CLOSURE adds B→·β for each variable B that follows a dot, until nothing changes.")
            .say(format!(
                "Q0 = CLOSURE({{{}}}) = {{{}}}",
                items(&working.sets[0].0),
                items(&[&working.sets[0].0[..], &working.sets[0].1].concat())
            )),
    ];
    let goto = |moves: &[(&Move, bool)]| {
        let from = dfa.name(moves[0].0.from);
        let row = |&(step, is_new): &(&Move, bool)| {
            let (kernel, added) = &working.sets[step.to.index()];
            let or_none = |text: String| if text.is_empty() { "none".to_owned() } else { text };
            let state = format!("{}{}", dfa.name(step.to), if is_new { " (new)" } else { "" });
            vec![
                format!("GOTO({from}, {})", alphabet.show(&step.label)),
                or_none(items(kernel)),
                or_none(items(added)),
                state,
            ]
        };
        let rule = (moves[0].0.from == StateId(0)).then(|| "GOTO moves the dot over one terminal, in every item that has it next, and takes the CLOSURE. An empty set is the dead state.".to_owned());
        room.step("goto", format!("Moves from {from}"))
            .say_if(rule)
            .table(["Move", "Dot moved", "CLOSURE adds", "State"], moves.iter().map(row))
    };
    let discoveries = discoveries(dfa);
    let by_state = discoveries.chunk_by(|left, right| left.0.from == right.0.from);
    let live = by_state.filter(|moves| !working.sets[moves[0].0.from.index()].0.is_empty());
    steps.extend(room.run(live.map(goto)));
    let completed = |state: StateId| {
        let (kernel, added) = &working.sets[state.index()];
        let done: Vec<Dotted> = kernel
            .iter()
            .chain(added)
            .copied()
            .filter(|item| item.dot == grammar.rules[item.rule].body.len())
            .collect();
        (!done.is_empty()).then(|| vec![dfa.name(state).to_owned(), items(&done)])
    };
    steps.push(
        room.step("accepting", "Accepting states")
            .say(format!(
                "Every state with a completed item, one whose dot is at the end, accepts: {}.",
                accepting(dfa)
            ))
            .table(["State", "Completed items"], dfa.ids().filter_map(completed)),
    );
    steps
}

pub fn prefix(working: &Prefix, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let (prefix, dfa) = (&working.prefix, &working.result);
    let whole = alphabet.show(prefix);
    let read = |state: StateId| prefix.get(..state.index()).map_or(String::new(), |part| alphabet.show(part));
    let dead = match dfa.states.len() > prefix.len() + 1 {
        true => "One more state is dead, for the words that have gone wrong.",
        false => "No word can go wrong here, so no dead state is needed.",
    };
    let reason = |step: &Move| match (
        step.from.index().cmp(&prefix.len()),
        step.to.index() == step.from.index() + 1 && step.to.index() <= prefix.len(),
    ) {
        (std::cmp::Ordering::Less, true) => format!("{} is the next symbol of {whole}", alphabet.show(&step.label)),
        (std::cmp::Ordering::Less, false) => format!(
            "{whole} does not start with {}",
            alphabet.show(&[&prefix[..step.from.index()], &step.label].concat())
        ),
        (std::cmp::Ordering::Equal, _) => "the prefix has been read, and anything may follow".to_owned(),
        (std::cmp::Ordering::Greater, _) => "a word that has gone wrong stays wrong".to_owned(),
    };
    let cell = |step: &Move| {
        vec![dfa.name(step.from).to_owned(), alphabet.show(&step.label), dfa.name(step.to).to_owned(), reason(step)]
    };
    let row = |(state, moves): (StateId, Vec<&Move>)| {
        let name = format!("{}{}", dfa.name(state), if dfa.accepts(state) { ", accepting" } else { "" });
        [read(state), name].into_iter().chain(moves.iter().map(|step| dfa.name(step.to).to_owned())).collect()
    };
    vec![
        room.step("states", "One state for each part of the prefix")
            .say(format!(
                "The prefix {whole} has {}. State qi stands for its first i symbols, so q{} accepts.",
                count(prefix.len(), "symbol"),
                prefix.len()
            ))
            .say(format!("{dead} That makes {}.", count(dfa.states.len(), "state"))),
        room.step("cells", "Fill the table, a cell at a time")
            .table(["From", "On", "To", "Because"], dfa.moves.iter().map(cell)),
        room.step("table", "The finished table")
            .table(headings(&["Read so far", "State"], alphabet), dfa.ids().zip(dfa.outgoing()).map(row)),
    ]
}

fn closures(nfa: &Automaton, closures: &[Vec<StateId>], room: Room) -> Step {
    room.step("closures", "ε-closures")
        .say("A state's ε-closure holds the state itself and all that ε-moves alone can reach from it.")
        .table(
            ["State", "ε-closure"],
            nfa.ids().zip(closures).map(|(state, closure)| vec![nfa.name(state).to_owned(), nfa.show_set(closure)]),
        )
}

/// Where some states move on one label, before any closure.
fn targets(outgoing: &[Vec<&Move>], states: &[StateId], label: &[crate::model::Symbol]) -> Vec<StateId> {
    let moves = states.iter().flat_map(|state| &outgoing[state.index()]).filter(|step| *step.label == *label);
    moves.map(|step| step.to).collect::<BTreeSet<_>>().into_iter().collect()
}

pub fn subset(working: &Subset, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let (nfa, dfa, outgoing) = (&working.given, &working.result, working.given.outgoing());
    let has_epsilon = nfa.has_epsilon_moves();
    let shown = |state: StateId| {
        let members = nfa.show_set(&working.sets[state.index()]);
        if dfa.name(state).starts_with('D') { format!("{} = {members}", dfa.name(state)) } else { members }
    };
    let row = |(step, is_new): (&Move, bool)| {
        let reached =
            has_epsilon.then(|| nfa.show_set(&targets(&outgoing, &working.sets[step.from.index()], &step.label)));
        let from = if dfa.name(step.from).starts_with('D') { dfa.name(step.from).to_owned() } else { shown(step.from) };
        [from, alphabet.show(&step.label)]
            .into_iter()
            .chain(reached)
            .chain([shown(step.to), if is_new { "new" } else { "" }.to_owned()])
            .collect()
    };
    let columns: &[&str] =
        if has_epsilon { &["From", "On", "Moves reach", "ε-closure", ""] } else { &["From", "On", "Moves reach", ""] };
    let mut steps: Vec<Step> = has_epsilon.then(|| closures(nfa, &working.closures, room)).into_iter().collect();
    steps.extend([
        room.step("start", "The start state").say(format!("Each state of the DFA is the set of states that the NFA could be in. It starts in {}.", shown(StateId(0)))),
        room.step("subsets", "Follow each symbol from each set")
            .say("Gather the targets of all the set's moves on the symbol. A set not seen before is a new state, whose turn comes later.")
            .table(columns.iter().copied(), discoveries(dfa).into_iter().map(row)),
        room.step("accepting", "Accepting states").say(format!(
            "A set accepts if it holds any of the NFA's accepting states, {}. These do: {}.",
            set(nfa.ids().filter(|&id| nfa.accepts(id)).map(|id| nfa.name(id))),
            accepting(dfa)
        )),
    ]);
    steps
}

pub fn remove_epsilon(working: &EpsilonMoveRemoval, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let (given, result, outgoing) = (&working.given, &working.result, working.given.outgoing());
    let row = |(state, closure): (StateId, &Vec<StateId>)| {
        let cells = alphabet.symbols().map(|symbol| given.show_set(&targets(&outgoing, closure, &[symbol])));
        [given.name(state).to_owned(), given.show_set(closure)].into_iter().chain(cells).collect()
    };
    let newly: Vec<&str> =
        given.ids().filter(|&id| result.accepts(id) && !given.accepts(id)).map(|id| given.name(id)).collect();
    vec![
        closures(given, &working.closures, room),
        room.step("moves", "Each state takes the moves of its closure")
            .say("On a symbol, a state now moves wherever some member of its ε-closure does. The ε-moves are then dropped.")
            .table(headings(&["State", "ε-closure"], alphabet), given.ids().zip(&working.closures).map(row)),
        room.step("accepting", "Accepting states").say(format!(
            "A state accepts if its ε-closure holds an accepting state. That adds {}.",
            if newly.is_empty() { "no state".to_owned() } else { list(newly, "and") }
        )),
    ]
}
