//! The working of the methods that merge states.

use super::{Room, Step, headings};
use crate::language::construct::partition::{Prepared, Quotient, Refinement, blocks};
use crate::language::construct::table_filling::TableFilling;
use crate::language::construct::window::{Finding, Window};
use crate::model::phrase::{count, list};
use crate::model::{Alphabet, StateId};

/// What the linear pass left undone.
pub fn shortfall(working: &Window) -> Option<String> {
    let names = |states: &[StateId]| list(states.iter().map(|&id| working.result.name(id)), "and");
    let mut faults: Vec<String> = working
        .missed
        .iter()
        .take(10)
        .map(|group| format!("{} are equivalent but were not merged", names(group)))
        .collect();
    faults
        .extend((!working.unreachable.is_empty()).then(|| format!("no word reaches {}", names(&working.unreachable))));
    (!faults.is_empty()).then(|| format!("The pass fell short, and the result is not minimal: {}. The method `partition` always reaches the minimum.", faults.join("; ")))
}

pub fn window(working: &Window, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let given = &working.given;
    let row = |&(state, other, finding): &(StateId, StateId, Finding)| {
        let outcome = match finding {
            Finding::RowsDiffer => "their rows differ".to_owned(),
            Finding::OnlyOneAccepts => "their rows are equal, but only one accepts, so they stay apart".to_owned(),
            Finding::Merged => format!("their rows are equal: merge {} into {}", given.name(other), given.name(state)),
        };
        vec![given.name(state).to_owned(), given.name(other).to_owned(), outcome]
    };
    vec![
        room.step("table", "The states, in order").automaton(given, alphabet),
        room.step("window", "Compare each state with the next two")
            .say("Merge at the first with the same row of targets and the same acceptance, and go on after the merged state.")
            .table(["State", "Against", "Finding"], working.comparisons.iter().map(row)),
        room.step("check", "Is it minimal?")
            .say(format!("The pass leaves {} of {}.", count(working.result.states.len(), "state"), given.states.len()))
            .say(shortfall(working).unwrap_or("No two of them are equivalent, so here it has reached the minimum.".to_owned())),
    ]
}

fn prepare(prepared: &Prepared, room: Room) -> Option<Step> {
    let dropped = (!prepared.dropped.is_empty())
        .then(|| format!("Drop the states that no word reaches: {}.", list(&prepared.dropped, "and")));
    let dead = prepared.added_dead.map(|dead| {
        format!("Some moves are missing, so add the state {} and send them there.", prepared.dfa.name(dead))
    });
    Some(room.step("prepare", "Make the DFA reachable and complete").say_if(dropped).say_if(dead))
        .filter(|step| !step.text.is_empty())
}

fn merge(quotient: &Quotient, room: Room) -> Step {
    let row = |(state, block): (StateId, &Vec<StateId>)| {
        vec![quotient.prepared.dfa.show_set(block), quotient.result.name(state).to_owned()]
    };
    room.step("merge", "Merge equivalent states")
        .say("Each group becomes one state, named after its first member.")
        .table(["Group", "State"], quotient.result.ids().zip(&quotient.blocks).map(row))
}

pub fn partition(working: &Refinement, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let Prepared { dfa, next, .. } = &working.quotient.prepared;
    let shown = |block: &[usize]| {
        blocks(block)
            .iter()
            .enumerate()
            .map(|(number, members)| format!("B{} = {}", number + 1, dfa.show_set(members)))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let mut steps: Vec<Step> = prepare(&working.quotient.prepared, room).into_iter().collect();
    steps.push(
        room.step("round", "Round 0")
            .say(format!("Part the accepting states from the others: {}.", shown(&working.rounds[0]))),
    );
    let round = |(round, pair): (usize, &[Vec<usize>])| {
        let name = |state: StateId| format!("B{}", pair[0][state.index()] + 1);
        let row = |state: StateId| {
            [dfa.name(state).to_owned(), name(state)]
                .into_iter()
                .chain(next[state.index()].iter().map(|&to| name(to)))
                .collect()
        };
        let outcome = match pair[0] == pair[1] {
            true => "Within each block all the rows agree, so nothing splits and the partition is final.".to_owned(),
            false => format!(
                "Note the block that each move leads to, and split a block where its rows differ. This gives {}.",
                shown(&pair[1])
            ),
        };
        room.step("round", format!("Round {}", round + 1))
            .say(outcome)
            .table(headings(&["State", "Block"], alphabet), blocks(&pair[0]).concat().into_iter().map(row))
    };
    steps.extend(room.run(working.rounds.windows(2).enumerate().map(round)));
    steps.push(merge(&working.quotient, room));
    steps
}

pub fn table_filling(working: &TableFilling, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let Prepared { dfa, next, .. } = &working.quotient.prepared;
    let pair = |p: StateId, q: StateId| dfa.show_set(&[p.min(q), p.max(q)]);
    let marks = || {
        dfa.ids().flat_map(|p| {
            StateId::all(p.index()).filter_map(move |q| Some((p, q, working.marks[p.index()][q.index()]?)))
        })
    };
    let mut steps: Vec<Step> = prepare(&working.quotient.prepared, room).into_iter().collect();
    let at_once = room.join(marks().filter(|(.., mark)| mark.round == 0).map(|(p, q, _)| pair(p, q)), ", ");
    steps.push(room.step("round", "Round 0").say(format!(
        "Mark each pair in which just one state accepts: {}.",
        if at_once.is_empty() { "there is none" } else { &at_once }
    )));
    let last = marks().map(|(.., mark)| mark.round).max().unwrap_or(0);
    let round = |round: usize| {
        let rows = marks().filter(|(.., mark)| mark.round == round).filter_map(|(p, q, mark)| {
            let symbol = mark.symbol?;
            Some(vec![
                pair(p, q),
                alphabet.name(symbol).to_owned(),
                pair(next[p.index()][symbol.index()], next[q.index()][symbol.index()]),
            ])
        });
        room.step("round", format!("Round {round}"))
            .say("Mark each pair that some symbol takes to a pair marked earlier.")
            .table(["Pair", "On", "Goes to"], rows)
    };
    steps.extend(room.run((1..=last).map(round)));
    let cell = |p: StateId, q: StateId| {
        working.marks[p.index()]
            .get(q.index())
            .map_or(String::new(), |mark| mark.map_or("=".to_owned(), |mark| mark.round.to_string()))
    };
    let columns = || StateId::all(dfa.states.len() - 1);
    steps.push(
        room.step("table", "The finished table")
            .say(format!("Round {} marks nothing. Each cell gives the round in which its pair was marked; a pair with = is equivalent.", last + 1))
            .table(std::iter::once("").chain(columns().map(|q| dfa.name(q))), dfa.ids().skip(1).map(|p| std::iter::once(dfa.name(p).to_owned()).chain(columns().map(|q| cell(p, q))).collect())),
    );
    steps.push(merge(&working.quotient, room));
    steps
}
