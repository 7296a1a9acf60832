//! `chains`: a right-linear grammar to an automaton, one path for each rule (Linz).

use std::collections::HashSet;

use crate::model::{Automaton, Grammar, Move, StateId, Word, fresh_name};

#[derive(Clone, Debug)]
pub struct Chains {
    pub given: Grammar,
    /// The moves that each rule of `given` becomes.
    pub paths: Vec<Vec<Move>>,
    /// Each variable's state has the variable's id. In general it is an NFA.
    pub result: Automaton,
}

/// One state for each variable, none of them accepting, and no moves.
pub fn variable_states(grammar: &Grammar) -> Automaton {
    let mut automaton = Automaton { starts: vec![StateId(grammar.start.0)], ..Automaton::default() };
    for variable in grammar.ids() {
        automaton.add_state(grammar.name(variable), false);
    }
    automaton
}

pub fn chains(given: &Grammar) -> Chains {
    let mut result = variable_states(given);
    let taken: HashSet<&str> = given.ids().map(|variable| given.name(variable)).collect();
    let mut names = (1..).map(|number| format!("p{number}"));
    let mut accepting = None;
    let mut paths = Vec::new();
    for rule in &given.rules {
        let word: Word = rule.body.iter().filter_map(|item| item.terminal()).collect();
        let first_move = result.moves.len();
        let mut from = StateId(rule.head.0);
        for &symbol in &word[..word.len().saturating_sub(1)] {
            let name = fresh_name(&mut names, |name| taken.contains(name));
            let to = result.add_state(name, false);
            result.add_move(from, Some(symbol), to);
            from = to;
        }
        let to = match rule.variables().next() {
            Some(variable) => StateId(variable.0),
            // The rules that end a word share one accepting state, which is added with the first of them.
            None => *accepting.get_or_insert_with(|| result.add_state(result.unused_name("F"), true)),
        };
        result.add_move(from, word.last().copied(), to);
        paths.push(result.moves[first_move..].to_vec());
    }
    Chains { given: given.clone(), paths, result }
}
